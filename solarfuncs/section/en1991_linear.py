"""The uniform and linear temperature components of bridges by EN 1991-1-5:2003, with its recommended values."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number, Rows
from solarfuncs.catalogue.units import AirTemperature
from solarfuncs.section.code_shapes import IN_METRES, ROUNDING, Difference, LoadCase
from solarfuncs.steel.code_tables import Change, ClosureTemperature, Temperature, code_tables

BRIDGES = code_tables("en1991_bridges")
DECKS = tuple(BRIDGES["linear"].values["heating"])
_TOGETHER = BRIDGES["together"].values
_INITIAL = code_tables("en1991")["initial_temp"].values["default"]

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
        'What covers the deck: "surfacing" of the given thickness, dark waterproofing alone, or 750 mm of ballast',
        options=("surfacing", "waterproofed", "ballast"),
    ),
]
SurfacingFactor = Annotated[Values, Number("Factor for the surfacing", "", 0, 3, above_low=True)]
Reduction = Annotated[Values, Number("Reduction factor of the accompanying component", "", 0, 1)]
Effect = Annotated[Values, Number("A force, moment, stress or movement, with its sign")]
Size = Annotated[Values, Number("A temperature component, without its sign", "K", 0, 200)]
ReturnPeriod = Annotated[Values, Number("Return period", "years", 2, 200)]


def _by_material(deck: Values, table: dict[str, Values]) -> Values:
    if all(isinstance(entry, int | float) for entry in table.values()):
        return pick(deck, {name: table[name.split()[0]] for name in DECKS})
    is_steel = (deck == "steel box") | (deck == "steel girder")
    return where(is_steel, table["steel"], where(deck == "composite", table["composite"], table["concrete"]))


@function(source=BRIDGES["effective"].clause)
def en1991_effective(deck: Deck, air_temp: AirTemperature, load_case: LoadCase = "heating") -> Temperature:
    """Extreme uniform temperature T_e of a bridge by EN 1991-1-5, °C.

    Heating gives T_e,max from the highest shade air temperature, and cooling T_e,min from the lowest.

    >>> en1991_effective("concrete box", 37)
    39.0
    """
    return air_temp + pick(load_case, {n: _by_material(deck, row) for n, row in BRIDGES["effective"].values.items()})


@function(source="EN 1991-1-5:2003, section 6")
def en1991_delta_tn(
    deck: Deck, air_temp: AirTemperature, load_case: LoadCase = "heating", initial_temp: ClosureTemperature = _INITIAL
) -> Change:
    """Range ΔT_N of a bridge's uniform temperature by EN 1991-1-5, K.

    Heating: ΔT_N,exp = T_e,max − T0. Cooling: ΔT_N,con = T0 − T_e,min, which is positive, as in the code.

    >>> en1991_delta_tn("concrete box", -24, "cooling")
    26.0
    """
    return where(load_case == "heating", 1, -1) * (en1991_effective.equation(deck, air_temp, load_case) - initial_temp)


@function(source=BRIDGES["k_sur"].clause)
def en1991_k_sur(
    deck: Deck, surfacing: Surfacing, load_case: LoadCase = "heating", finish: Finish = "surfacing"
) -> SurfacingFactor:
    """Factor k_sur of EN 1991-1-5 on the linear difference, for a surfacing other than 50 mm.

    Linear between the table's thicknesses, and refused above 0.15 m. Under 0.05 m it runs to the waterproofed value;
    only 0 is unsurfaced.

    >>> en1991_k_sur("concrete box", 0.1)
    0.7
    """
    table = BRIDGES["k_sur"].values
    thicknesses = [0, *table["surfacing"]]
    refuse(
        (finish == "surfacing") & (surfacing > thicknesses[-1] + ROUNDING),
        f"surfacing = {{:g}} is not covered by table 6.2 of EN 1991-1-5. Allowed: 0 to {thicknesses[-1]} m.",
        surfacing,
    )

    def read(row: list[float]) -> Values:
        surfaced = where(surfacing == 0, row[0], np.interp(surfacing, thicknesses, row[1:-1]))
        return pick(finish, {"waterproofed": row[1], "ballast": row[-1], "surfacing": surfaced})

    def factor(name: str) -> Values:
        return _by_material(deck, {material: read(row) for material, row in table[name].items()})

    return where(load_case == "heating", factor("heating"), factor("cooling"))


@function(source=BRIDGES["linear"].clause)
def en1991_delta_tm(deck: Deck, load_case: LoadCase = "heating", k_sur: SurfacingFactor = 1) -> Difference:
    """Vertical linear difference ΔT_M of a bridge by EN 1991-1-5, K.

    The table is for 50 mm of surfacing: for any other, pass EN1991_K_SUR as `k_sur`. Cooling, with the bottom warmer,
    is positive, as in the code.

    >>> en1991_delta_tm("concrete box", "heating", 0.7)
    7.0
    """
    return k_sur * pick(load_case, {name: pick(deck, row) for name, row in BRIDGES["linear"].values.items()})


@function(source=BRIDGES["together"].clause)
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
    first, second = linear_effect + omega_n * uniform_effect, omega_m * linear_effect + uniform_effect
    return where(np.abs(first) >= np.abs(second), first, second)


def combinations(
    heating: Values, cooling: Values, expansion: Values, contraction: Values, omega_n: Values, omega_m: Values
) -> list[tuple[Values, Values]]:
    return [
        (on_linear * linear, on_uniform * uniform)
        for linear in (heating, -cooling)
        for uniform in (expansion, -contraction)
        for on_linear, on_uniform in ((1, omega_n), (omega_m, 1))
    ]


@function(source=BRIDGES["together"].clause)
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


@function(source=BRIDGES["return_period"].clause)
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
