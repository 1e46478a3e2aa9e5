"""Temperature actions of EN 1991-1-5:2003 on buildings, with its recommended values."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature, Azimuth, Latitude, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.codes.arguments import Change, ClosureTemperature, IndoorTemperature, refuse_overhang
from solarfuncs.heat.increment import Increment

EN1991 = tables_beside(__file__, "buildings.toml")
NORTH_EAST = -135
SOUTH_WEST = 45
# The latitudes north that table 5.2 is meant for. They are from memory, so they raise a warning and no more.
TABLE_LATITUDES = (45, 55)

SurfaceClass = Annotated[
    Values,
    Choice(
        "Class of the surface: bright and reflective, light in colour, or dark",
        options=tuple(EN1991["south_west"].values),
        aliases={"bright light": "bright", "reflective": "bright", "light coloured": "light", "light colored": "light"},
    ),
]
TableColumn = Annotated[
    Values,
    Choice(
        "Column of table 5.2: for walls that face north-east, or for south-west walls and horizontal surfaces",
        options=("north-east", "south-west"),
        aliases={"NE": "north-east", "SW": "south-west", "horizontal": "south-west"},
    ),
]


def faces_north_east(tilt: Values, azimuth: Values) -> Values:
    """Whether a surface is the one wall that the table's lower column is for."""
    return (tilt == 90) & (azimuth == NORTH_EAST)


@function(source="Symmetry about the equator; not a clause of EN 1991-1-5", group="steel")
def en1991_azimuth(latitude: Latitude, azimuth: Azimuth) -> Azimuth:
    """The azimuth to give EN1991_INCREMENT, whose table is for the northern hemisphere.

    South of the equator north and south change places, and east and west stay. North of it nothing changes.

    >>> en1991_azimuth(-34, -45)
    -135.0
    """
    mirrored = where(azimuth < 0, -180, 180) - azimuth
    return where(latitude < 0, mirrored, azimuth)


@function(source=EN1991["south_west"].clause, group="steel")
def en1991_increment(surface: SurfaceClass, tilt: Tilt = 0, azimuth: Azimuth = 0) -> Increment:
    """Summer solar increment T3, T4 or T5 of EN 1991-1-5, for the northern hemisphere, K.

    The table has a column for north-east walls, and one for south-west walls and horizontal surfaces. Any other
    surface lies between them and takes the larger. South of the equator, take the azimuth from EN1991_AZIMUTH.
    From memory, the table is meant for latitudes of 45 to 55° N.

    >>> en1991_increment("dark")
    42.0
    """
    refuse_overhang(tilt, "EN 1991-1-5")
    shaded = pick(surface, EN1991["north_east"].values)
    sunlit = pick(surface, EN1991["south_west"].values)
    return where(faces_north_east(tilt, azimuth), shaded, sunlit)


@function(source="EN 1991-1-5:2003, section 5", group="steel")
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
