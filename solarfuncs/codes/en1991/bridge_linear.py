"""The uniform and linear temperature components of bridges by EN 1991-1-5:2003, with its recommended values."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number, Rows
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.codes.arguments import Change, ClosureTemperature, Temperature
from solarfuncs.codes.vertical_profiles import ROUNDING, Difference, LoadCase
from solarfuncs.mechanics.profile_limits import IN_METRES

BRIDGES = tables_beside(__file__, "bridges.toml")
DECKS = tuple(BRIDGES["linear"].values["heating"])
_TOGETHER = BRIDGES["together"].values
_INITIAL = tables_beside(__file__, "buildings.toml")["initial_temp"].values["default"]
PALE = "pale surfacing"

Deck = Annotated[
    Values,
    Choice(
        'Kind of deck; "steel girder" is a steel deck on trusses or plate girders',
        options=DECKS,
        aliases={"1a": "steel box", "1b": "steel girder", "2": "composite", "steel truss": "steel girder"},
    ),
]
Surfacing = Annotated[Values, Number("Thickness of the surfacing; 0 for none", "m", 0, 1, hint=IN_METRES)]
Finish = Annotated[
    Values,
    Choice(
        'What covers the deck: "surfacing" or "pale surfacing" of the given thickness, dark waterproofing alone, or '
        "750 mm of ballast",
        options=("surfacing", "waterproofed", "ballast", PALE),
        aliases={"pale": PALE},
    ),
]
SurfacingFactor = Annotated[Values, Number("Factor for the surfacing", "", 0, 3, above_low=True)]
Reduction = Annotated[Values, Number("Reduction factor of the accompanying component", "", 0, 1)]
Effect = Annotated[Values, Number("A force, moment, stress or movement, with its sign")]
Size = Annotated[Values, Number("A temperature component, without its sign", "K", 0, 200)]
ReturnPeriod = Annotated[Values, Number("Return period", "years", 2, 200)]
InitialRange = Annotated[Values, Number("Range ΔT0 either side of the initial temperature; 2025 edition", "K", 0, 30)]
ClimateTerm = Annotated[
    Values, Number("Term for climate change, added to the air's extreme; 2025 edition", "K", -15, 15)
]


def is_surfaced(finish: Values) -> Values:
    """Whether the finish goes by its thickness."""
    return (finish == "surfacing") | (finish == PALE)


def _by_material(deck: Values, table: dict[str, Values]) -> Values:
    if all(isinstance(entry, int | float) for entry in table.values()):
        return pick(deck, {name: table[name.split()[0]] for name in DECKS})
    is_steel = (deck == "steel box") | (deck == "steel girder")
    return where(is_steel, table["steel"], where(deck == "composite", table["composite"], table["concrete"]))


@function(source=BRIDGES["effective"].clause, group="section")
def en1991_effective(deck: Deck, air_temp: AirTemperature, load_case: LoadCase = "heating") -> Temperature:
    """Extreme uniform temperature T_e of a bridge by EN 1991-1-5, °C.

    Heating gives T_e,max from the highest shade air temperature, and cooling T_e,min from the lowest.

    >>> en1991_effective("concrete box", 37)
    39.0
    """
    return air_temp + pick(load_case, {n: _by_material(deck, row) for n, row in BRIDGES["effective"].values.items()})


@function(source="EN 1991-1-5:2003, section 6", group="section")
def en1991_delta_tn(
    deck: Deck,
    air_temp: AirTemperature,
    load_case: LoadCase = "heating",
    initial_temp: ClosureTemperature = _INITIAL,
    initial_range: InitialRange = 0,
    climate_change: ClimateTerm = 0,
) -> Change:
    """Range ΔT_N of a bridge's uniform temperature by EN 1991-1-5, K.

    Heating: ΔT_N,exp = T_e,max − T0. Cooling: ΔT_N,con = T0 − T_e,min, which is positive, as in the code. The
    2025 edition adds `climate_change` to the air temperature and `initial_range` to the result; both are national.

    >>> en1991_delta_tn("concrete box", -24, "cooling")
    26.0
    >>> en1991_delta_tn("concrete box", 35, "heating", 10, 5)
    32.0
    """
    extreme = en1991_effective.equation(deck, air_temp + climate_change, load_case)
    return where(load_case == "heating", 1, -1) * (extreme - initial_temp) + initial_range


@function(source=BRIDGES["bearings"].clause, group="section")
def en1991_bearing_range(
    delta_tn: Change,
    setting: Annotated[
        Values, Choice("Whether the setting temperature is specified", options=("unspecified", "specified"))
    ] = "unspecified",
) -> Change:
    """Expansion or contraction for bearings and joints by EN 1991-1-5, K.

    It is ΔT_N plus 20 K, or plus 10 K where the temperature at which they are set is specified.

    >>> en1991_bearing_range(29)
    49.0
    """
    return delta_tn + pick(setting, BRIDGES["bearings"].values)


@function(source=BRIDGES["k_sur"].clause, group="section")
def en1991_k_sur(
    deck: Deck, surfacing: Surfacing, load_case: LoadCase = "heating", finish: Finish = "surfacing"
) -> SurfacingFactor:
    """Factor k_sur of EN 1991-1-5 on the linear difference, for a surfacing other than 50 mm.

    Linear between the table's thicknesses, and refused above 0.15 m. Under 0.05 m it runs to the value for dark
    waterproofing, and only 0 is unsurfaced. A pale surfacing, such as concrete, runs to the unsurfaced value.

    >>> en1991_k_sur("concrete box", 0.1)
    0.7
    """
    table = BRIDGES["k_sur"].values
    thicknesses = [0, *table["surfacing"]]
    refuse(
        is_surfaced(finish) & (surfacing > thicknesses[-1] + ROUNDING),
        f"surfacing = {{:g}} is not covered by table 6.2 of EN 1991-1-5. Allowed: 0 to {thicknesses[-1]} m.",
        surfacing,
    )

    def read(row: list[float]) -> Values:
        thinnest = where((surfacing == 0) | (finish == PALE), row[0], row[1])
        thin = thinnest + (row[2] - thinnest) * surfacing / thicknesses[1]
        surfaced = where(surfacing < thicknesses[1], thin, np.interp(surfacing, thicknesses[1:], row[2:-1]))
        return where(finish == "waterproofed", row[1], where(finish == "ballast", row[-1], surfaced))

    def factor(name: str) -> Values:
        return _by_material(deck, {material: read(row) for material, row in table[name].items()})

    return where(load_case == "heating", factor("heating"), factor("cooling"))


@function(source=BRIDGES["linear"].clause, group="section")
def en1991_delta_tm(deck: Deck, load_case: LoadCase = "heating", k_sur: SurfacingFactor = 1) -> Difference:
    """Vertical linear difference ΔT_M of a bridge by EN 1991-1-5, K.

    The table is for 50 mm of surfacing: for any other, pass EN1991_K_SUR as `k_sur`. Cooling, with the bottom warmer,
    is positive, as in the code.

    >>> en1991_delta_tm("concrete box", "heating", 0.7)
    7.0
    """
    return k_sur * pick(load_case, {name: pick(deck, row) for name, row in BRIDGES["linear"].values.items()})


@function(source=BRIDGES["together"].clause, group="section")
def en1991_combined(
    linear_effect: Effect,
    uniform_effect: Effect,
    omega_n: Reduction = _TOGETHER["omega_n"],
    omega_m: Reduction = _TOGETHER["omega_m"],
) -> Effect:
    """The effects of ΔT_M and of ΔT_N acting together by EN 1991-1-5, in their own unit.

    E_M + ω_N · E_N or ω_M · E_M + E_N, whichever is larger in size

    >>> en1991_combined(200, 100)
    250.0
    """
    first = linear_effect + omega_n * uniform_effect
    second = omega_m * linear_effect + uniform_effect
    return where(np.abs(first) >= np.abs(second), first, second)


def combinations(
    heating: Values, cooling: Values, expansion: Values, contraction: Values, omega_n: Values, omega_m: Values
) -> list[tuple[Values, Values]]:
    """The eight pairs of linear difference and uniform change, with their signs."""
    return [
        (on_linear * linear, on_uniform * uniform)
        for linear in (heating, -cooling)
        for uniform in (expansion, -contraction)
        for on_linear, on_uniform in ((1, omega_n), (omega_m, 1))
    ]


@function(source=BRIDGES["together"].clause, group="section")
def en1991_combinations(
    heating: Size,
    cooling: Size,
    expansion: Size,
    contraction: Size,
    omega_n: Reduction = _TOGETHER["omega_n"],
    omega_m: Reduction = _TOGETHER["omega_m"],
) -> Annotated[Values, Rows("Eight load cases, with their signs, K", columns=("delta_tm", "delta_tn"))]:
    """The eight load cases of EN 1991-1-5 in which ΔT_M and ΔT_N act together, as rows: ΔT_M, ΔT_N.

    Give ΔT_M,heat, ΔT_M,cool, ΔT_N,exp and ΔT_N,con without signs. In the result, cooling and contraction are negative.

    >>> en1991_combinations(10, 5, 30, 20)[:2].tolist()
    [[10.0, 10.5], [7.5, 30.0]]
    """
    return np.array(combinations(heating, cooling, expansion, contraction, omega_n, omega_m), float) + 0.0


@function(source=BRIDGES["return_period"].clause, group="section")
def en1991_return_temp(air_temp: AirTemperature, years: ReturnPeriod, load_case: LoadCase = "heating") -> Temperature:
    """Extreme shade air temperature for another return period, from the 50-year one, by EN 1991-1-5, °C.

    With L = ln(−ln(1 − 1/years)): T_max · (0.781 − 0.056 L), or T_min · (0.393 − 0.156 L). These scale in °C, so a
    maximum must be above 0 and a minimum below.

    >>> round(en1991_return_temp(37, 100), 1)
    38.4
    """
    refuse(
        where(load_case == "heating", air_temp <= 0, air_temp >= 0),
        "air_temp = {:g} is out of range. Allowed: above 0 °C for heating, below 0 °C for cooling.",
        air_temp,
    )
    variate = np.log(-np.log(1 - 1 / years))
    return air_temp * pick(load_case, {n: a - b * variate for n, (a, b) in BRIDGES["return_period"].values.items()})
