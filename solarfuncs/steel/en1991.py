"""Temperature actions of EN 1991-1-5:2003 on buildings, with its recommended values."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.units import AirTemperature, Azimuth, Tilt
from solarfuncs.steel.code_tables import Change, ClosureTemperature, IndoorTemperature, code_tables, refuse_overhang
from solarfuncs.steel.increment import Increment

EN1991 = code_tables("en1991")
NORTH_EAST = -135

SurfaceClass = Annotated[
    Values,
    Choice(
        "Class of the surface: bright and reflective, light in colour, or dark",
        options=tuple(EN1991["south_west"].values),
        aliases={"bright light": "bright", "reflective": "bright", "light coloured": "light", "light colored": "light"},
    ),
]


def faces_north_east(tilt: Values, azimuth: Values) -> Values:
    return (tilt == 90) & (azimuth == NORTH_EAST)


@function(source=EN1991["south_west"].clause)
def en1991_increment(surface: SurfaceClass, tilt: Tilt = 0, azimuth: Azimuth = 0) -> Increment:
    """Summer solar increment T3, T4 or T5 of EN 1991-1-5, for the northern hemisphere, K.

    The table has a column for north-east walls, and one for south-west walls and horizontal surfaces. Any other
    surface lies between them and takes the larger.

    >>> en1991_increment("dark")
    42.0
    """
    refuse_overhang(tilt, "EN 1991-1-5")
    shaded, sunlit = (pick(surface, EN1991[facing].values) for facing in ("north_east", "south_west"))
    return where(faces_north_east(tilt, azimuth), shaded, sunlit)


@function(source="EN 1991-1-5:2003, section 5")
def en1991_delta_tu(
    air_temp: AirTemperature,
    increment: Increment = 0,
    initial_temp: ClosureTemperature = EN1991["initial_temp"].values["default"],
    indoor_temp: IndoorTemperature = None,
) -> Change:
    """Uniform temperature component ΔT_u of a single-layer element by EN 1991-1-5, with no load factor, K.

    ΔT_u = T − T0, with T_out = T_max + increment in summer and T_min in winter. T is T_out for an open structure,
    and (T_in + T_out) / 2 when `indoor_temp` is given.

    >>> en1991_delta_tu(35, 30)
    55.0
    """
    outer = air_temp + increment
    return where(np.isnan(indoor_temp), outer, (indoor_temp + outer) / 2) - initial_temp
