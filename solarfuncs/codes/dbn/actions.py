"""Temperature actions of DBN V.1.2-2:2006, section 11, on open metal structures."""

from collections.abc import Mapping

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, Azimuth, Irradiance, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.codes.arguments import Change, ClosureTemperature, DailySwing, Exposure, refuse_overhang
from solarfuncs.codes.sp20.actions import MeanAir, sp20_temp_cold, sp20_temp_warm
from solarfuncs.heat.increment import Increment, MaterialFactor, OrientationFactor, delta_t_steel

DBN = tables_beside(__file__, "dbn.toml")
_METAL = DBN["metal"].values
_AIR = DBN["air"].values
_CLOSURE = DBN["closure"].values
_SECTION = DBN["metal"].clause


def dbn_column(tilt: Values, azimuth: Values, entries: Mapping[str, Values]) -> Values:
    """The entry for the neighbour with the larger S_max · k, which falls in the order horizontal, west, east, south."""
    wall = where(azimuth > 0, entries["west"], where(azimuth < 0, entries["east"], entries["south"]))
    return where(tilt < 90, entries["horizontal"], wall)


def _tabled(name: str, tilt: Values, azimuth: Values) -> Values:
    refuse_overhang(tilt, "DBN V.1.2-2")
    refuse(
        (tilt == 90) & (np.abs(azimuth) > 90),
        "azimuth = {:g} is not covered: our DBN table has no north wall. Allowed for a wall: -90 to 90°.",
        azimuth,
    )
    return dbn_column(tilt, azimuth, DBN[name].values)


@function(source=DBN["s_max"].clause, group="steel")
def dbn_smax(tilt: Tilt = 0, azimuth: Azimuth = 0) -> Irradiance:
    """Largest radiation S_max by DBN V.1.2-2, for Ukraine, W/m².

    Between the table's orientations (horizontal, east, south, west) it is the neighbour with the larger S_max · k.
    A wall that faces north of east or west is refused.

    >>> dbn_smax(90, 90)
    780.0
    """
    return _tabled("s_max", tilt, azimuth)


@function(source=DBN["k"].clause, group="steel")
def dbn_k(tilt: Tilt = 0, azimuth: Azimuth = 0) -> OrientationFactor:
    """Orientation factor k of DBN V.1.2-2, to go with DBN_SMAX and not with DIRECT_BEAM.

    >>> dbn_k(90, 90)
    0.9
    """
    return _tabled("k", tilt, azimuth)


@function(source=_SECTION, group="steel", symbols="S_max, ρ, k, k₁")
def dbn_theta4(
    s_max: Irradiance, absorptance: Absorptance, k: OrientationFactor, k1: MaterialFactor = _METAL["k1"]
) -> Increment:
    """Solar increment θ4 by DBN V.1.2-2, K.

    θ4 = 0.05 · ρ · S_max · k · k₁; k is from DBN_K

    >>> round(dbn_theta4(890, 0.7, 1), 1)
    21.8
    """
    return delta_t_steel.equation(s_max, absorptance, k1, k)


@function(source=_SECTION, group="steel", symbols="θ4, t_ew, t_0c, θ1, -")
def dbn_delta_t_warm(
    theta4: Increment,
    air_warm: MeanAir = _AIR["warm"],
    closure_cold: ClosureTemperature = _CLOSURE["cold"],
    theta1: DailySwing = _METAL["theta1"],
    exposure: Exposure = "sunlit",
) -> Change:
    """Change Δt_w of an open metal structure from closure to the warm season by DBN, with no load factor, K.

    Δt_w = t_ew + θ1 + θ4 − t_0c; if protected, t_ew − t_0c

    >>> round(dbn_delta_t_warm(21.8), 1)
    57.8
    """
    return sp20_temp_warm.equation(air_warm, theta4, theta1, exposure, "open", np.nan) - closure_cold


@function(source=_SECTION, group="steel", symbols="t_ec, t_0w, θ1, -")
def dbn_delta_t_cold(
    air_cold: MeanAir = _AIR["cold"],
    closure_warm: ClosureTemperature = _CLOSURE["warm"],
    theta1: DailySwing = _METAL["theta1"],
    exposure: Exposure = "sunlit",
) -> Change:
    """Change Δt_c of an open metal structure from closure to the cold season by DBN, with no load factor, K.

    Δt_c = t_ec − 0.5 · θ1 − t_0w; if protected, t_ec − t_0w

    >>> dbn_delta_t_cold(-20)
    -39.0
    """
    return sp20_temp_cold.equation(air_cold, theta1, exposure, "open", np.nan) - closure_warm
