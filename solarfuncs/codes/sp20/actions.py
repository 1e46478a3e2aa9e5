"""Temperature actions of SP 20.13330.2016, section 13."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, AirTemperature, Azimuth, Irradiance, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.codes.arguments import (
    Change,
    ClosureTemperature,
    DailySwing,
    Exposure,
    IndoorTemperature,
    Temperature,
    refuse_overhang,
)
from solarfuncs.heat.increment import Increment, MaterialFactor, delta_t_steel

SP20 = tables_beside(__file__, "sp20.toml")
_S_MAX = SP20["s_max"].values
_FACINGS = ("horizontal", "south", "east_west", "north")
_METAL = {name: SP20[name].values["metal"] for name in ("theta1", "theta2", "k")}
_SECTION = "SP 20.13330.2016, section 13"
_MEANS = "SP 20.13330.2016, table 13.1"

TabledLatitude = Annotated[
    Values,
    Number(
        "Latitude north",
        "°",
        _S_MAX["latitude"][0],
        _S_MAX["latitude"][-1],
        hemispheres="ns",
        hint="The tables of SP 20.13330 cover no other latitude.",
    ),
]
Structure = Annotated[
    Values, Choice("Material and thickness", options=tuple(SP20["k"].values), aliases={"steel": "metal"})
]
Building = Annotated[
    Values,
    Choice(
        'Kind of building; "open" includes unheated ones',
        options=("open", "heated", "climate-controlled"),
        aliases={"unheated": "open"},
    ),
]
DailyRange = Annotated[Values, Number("Mean daily range of the air temperature in that month", "K", 0, 40)]
MeanAir = Annotated[Values, Number("Mean air temperature of the design day", "°C", -110, 80)]
JulyMean = Annotated[Values, Number("Long-term mean air temperature of July", "°C", -90, 60)]
JanuaryMean = Annotated[Values, Number("Long-term mean air temperature of January", "°C", -90, 60)]


@function(source=SP20["s_max"].clause, group="steel")
def sp20_smax(latitude: TabledLatitude, tilt: Tilt = 0, azimuth: Azimuth = 0) -> Irradiance:
    """Largest hourly radiation S_max of July by SP 20.13330, W/m².

    Linear between latitudes. Between the table's orientations (horizontal, south, east or west, north) it is the
    larger neighbour.

    >>> sp20_smax(48, 90, 90)
    760.0
    """
    refuse_overhang(tilt, "SP 20.13330")
    at_latitude = {facing: np.interp(latitude, _S_MAX["latitude"], _S_MAX[facing]) for facing in _FACINGS}
    # East and west walls have more than south and north ones at every latitude.
    wall = where(np.abs(azimuth) == 180, at_latitude["north"], at_latitude["east_west"])
    wall = where(azimuth == 0, at_latitude["south"], wall)
    return np.maximum(where(tilt < 90, at_latitude["horizontal"], 0), where(tilt > 0, wall, 0))


@function(source=SP20["theta1"].clause, group="steel")
def sp20_theta1(structure: Structure = "metal") -> DailySwing:
    """Increment θ1 of SP 20.13330: the daily swing of the mean temperature of an open structure, K.

    >>> sp20_theta1("metal")
    8.0
    """
    return pick(structure, SP20["theta1"].values)


@function(source=SP20["theta2"].clause, group="steel")
def sp20_theta2(structure: Structure = "metal") -> DailySwing:
    """Increment θ2 of SP 20.13330: the daily swing of the mean temperature of a building's envelope, K.

    >>> sp20_theta2("metal")
    6.0
    """
    return pick(structure, SP20["theta2"].values)


@function(source=SP20["theta3"].clause, group="steel")
def sp20_theta3(structure: Structure = "metal") -> DailySwing:
    """Increment θ3 of SP 20.13330: the daily swing of the difference across a building's envelope, K.

    >>> sp20_theta3("metal")
    4.0
    """
    return pick(structure, SP20["theta3"].values)


@function(source=SP20["k"].clause, group="steel")
def sp20_k(structure: Structure = "metal") -> MaterialFactor:
    """Material factor k of SP 20.13330, which Kordun and DBN call k₁.

    >>> sp20_k("metal")
    0.7
    """
    return pick(structure, SP20["k"].values)


@function(source=_SECTION, group="steel", symbols="S_max, ρ, k₁")
def sp20_theta4(s_max: Irradiance, absorptance: Absorptance, k1: MaterialFactor = _METAL["k"]) -> Increment:
    """Solar increment θ4 of the mean temperature by SP 20.13330, K.

    θ4 = 0.05 · ρ · S_max · k₁; the code writes k for k₁

    >>> round(sp20_theta4(760, 0.5), 1)
    13.3
    """
    return delta_t_steel.equation(s_max, absorptance, k1)


@function(source=_SECTION, group="steel", symbols="S_max, ρ, k₁")
def sp20_theta5(s_max: Irradiance, absorptance: Absorptance, k1: MaterialFactor = _METAL["k"]) -> Increment:
    """Solar increment θ5 of the difference across the section by SP 20.13330, K.

    θ5 = 0.05 · ρ · S_max · (1 − k₁); the code writes k for k₁

    >>> round(sp20_theta5(760, 0.5), 1)
    5.7
    """
    return delta_t_steel.equation(s_max, absorptance, 1 - k1)


@function(source=_SECTION, group="steel", symbols="t_max, A_VII")
def sp20_air_warm(temp_max: AirTemperature, daily_range: DailyRange) -> MeanAir:
    """Mean air temperature t_ew of the warm design day by SP 20.13330, °C.

    t_ew = t_max − 0.5 · A_VII

    >>> round(sp20_air_warm(32, 10.1), 2)
    26.95
    """
    return temp_max - 0.5 * daily_range


@function(source=_SECTION, group="steel", symbols="t_min, A_I")
def sp20_air_cold(temp_min: AirTemperature, daily_range: DailyRange) -> MeanAir:
    """Mean air temperature t_ec of the cold design day by SP 20.13330, °C.

    t_ec = t_min + 0.5 · A_I

    >>> sp20_air_cold(-35.5, 6)
    -32.5
    """
    return temp_min + 0.5 * daily_range


def _indoors(needed: Values, indoor_temp: Values) -> Values:
    refuse(needed & np.isnan(indoor_temp), "indoor_temp is needed for this kind of building.")
    return indoor_temp


@function(source=_MEANS, group="steel")
def sp20_temp_warm(
    air_warm: MeanAir,
    theta4: Increment,
    theta1: DailySwing = _METAL["theta1"],
    exposure: Exposure = "sunlit",
    building: Building = "open",
    indoor_temp: IndoorTemperature = None,
    theta2: DailySwing = _METAL["theta2"],
) -> Temperature:
    """Mean temperature t_w of a structure in the warm season by SP 20.13330, °C.

    Sunlit: t_ew + θ1 + θ4, or t_iw + 0.6 · (t_ew − t_iw) + θ2 + θ4 if climate-controlled. Protected: t_ew, or t_iw.

    >>> round(sp20_temp_warm(26.95, 13.3), 2)
    48.25
    """
    controlled = building == "climate-controlled"
    inside = _indoors(controlled, indoor_temp)
    sunlit = where(controlled, inside + 0.6 * (air_warm - inside) + theta2, air_warm + theta1) + theta4
    return where(exposure == "sunlit", sunlit, where(controlled, inside, air_warm))


@function(source=_MEANS, group="steel")
def sp20_temp_cold(
    air_cold: MeanAir,
    theta1: DailySwing = _METAL["theta1"],
    exposure: Exposure = "sunlit",
    building: Building = "open",
    indoor_temp: IndoorTemperature = None,
    theta2: DailySwing = _METAL["theta2"],
) -> Temperature:
    """Mean temperature t_c of a structure in the cold season by SP 20.13330, °C.

    Sunlit: t_ec − 0.5 · θ1, or t_ic + 0.6 · (t_ec − t_ic) − 0.5 · θ2 if heated. Protected: t_ec, or t_ic if heated.

    >>> sp20_temp_cold(-32.5)
    -36.5
    """
    heated = building != "open"
    inside = _indoors(heated, indoor_temp)
    sunlit = where(heated, inside + 0.6 * (air_cold - inside) - 0.5 * theta2, air_cold - 0.5 * theta1)
    return where(exposure == "sunlit", sunlit, where(heated, inside, air_cold))


def _closure(same_season: Values, other_season: Values) -> Values:
    return 0.8 * same_season + 0.2 * other_season


def _refuse_swapped(july: Values, january: Values) -> None:
    refuse(july < january, "temp_july = {:g} is below temp_january = {:g}: are they swapped?", july, january)


@function(source=_SECTION, group="steel", symbols="t_VII, t_I")
def sp20_closure_warm(temp_july: JulyMean, temp_january: JanuaryMean) -> ClosureTemperature:
    """Closure temperature t_0w in the warm season by SP 20.13330, °C.

    t_0w = 0.8 · t_VII + 0.2 · t_I

    >>> round(sp20_closure_warm(19.1, -7.8), 2)
    13.72
    """
    _refuse_swapped(temp_july, temp_january)
    return _closure(temp_july, temp_january)


@function(source=_SECTION, group="steel", symbols="t_VII, t_I")
def sp20_closure_cold(temp_july: JulyMean, temp_january: JanuaryMean) -> ClosureTemperature:
    """Closure temperature t_0c in the cold season by SP 20.13330, °C.

    t_0c = 0.2 · t_VII + 0.8 · t_I

    >>> round(sp20_closure_cold(19.1, -7.8), 2)
    -2.42
    """
    _refuse_swapped(temp_july, temp_january)
    return _closure(temp_january, temp_july)


@function(source=_SECTION, group="steel", symbols="t_w, t_0c")
def sp20_delta_t_warm(temp_warm: Temperature, closure_cold: ClosureTemperature) -> Change:
    """Change Δt_w from closure in the cold season to the warm season by SP 20.13330, with no load factor, K.

    Δt_w = t_w − t_0c

    >>> round(sp20_delta_t_warm(48.25, -2.42), 2)
    50.67
    """
    return temp_warm - closure_cold


@function(source=_SECTION, group="steel", symbols="t_c, t_0w")
def sp20_delta_t_cold(temp_cold: Temperature, closure_warm: ClosureTemperature) -> Change:
    """Change Δt_c from closure in the warm season to the cold season by SP 20.13330, with no load factor, K.

    Δt_c = t_c − t_0w

    >>> round(sp20_delta_t_cold(-36.5, 13.72), 2)
    -50.22
    """
    return temp_cold - closure_warm
