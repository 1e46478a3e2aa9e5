"""Buildings and walls nearby, as boxes."""

import math
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Bearing
from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Quantity, Text, quantity_of
from solarfuncs.frame.member_table import COORDINATE, Columns, checked_rows, columns_of
from solarfuncs.frame.model import FrameModel
from solarfuncs.tables.headers import Field
from solarfuncs.tables.reader import read_table
from solarfuncs.tables.units import DEGREES, LENGTH

MOST_OBSTACLES = 200
_LARGEST = 2000.0  # m
LIMITS = tuple(f"{axis}_{end}" for axis in "xyz" for end in ("min", "max"))
OBSTACLE_KINDS: dict[str, Quantity] = {
    "name": Text("Name of the obstacle"),
    **dict.fromkeys(LIMITS, COORDINATE),
    "bearing": quantity_of(Bearing),
}
OBSTACLE_FIELDS = {
    "name": Field(("obstacle", "building", "label")),
    **{name: Field((name.replace("_", ""), f"{name[2:]} {name[0]}"), LENGTH) for name in LIMITS},
    "bearing": Field((), DEGREES),
}
# The corners of each face, among those of `product`.
_FACES = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]


class Obstacle(NamedTuple):
    """`limits` is [axis, least and most] in the model's axes. A `bearing` turns the box about its own middle."""

    name: str
    limits: Floats
    bearing: float | None

    def faces(self, model: FrameModel, north: float) -> Floats:
        """As [face, corner, east north up], anticlockwise from outside. `bearing` is that of its own +Y."""
        middle = self.limits.mean(axis=1)
        corners = np.array(list(product(*self.limits))) - middle
        own = model.compass(north if self.bearing is None else self.bearing)
        return (corners @ own.T + model.compass(north) @ middle)[_FACES]


def read_obstacles(path: Path) -> tuple[list[Obstacle], list[str]]:
    """The obstacles in a file's table, and notes on the reading."""
    table = read_table(path, OBSTACLE_FIELDS, required=LIMITS, takes_overrides=False)
    return obstacles_of(columns_of(table, OBSTACLE_KINDS, LIMITS), table.where), [*table.notes, *table.unused_columns()]


def obstacles_of(columns: Columns, where: Callable[[int], str]) -> list[Obstacle]:
    """`where` gives the place of a row, counted from 0."""
    obstacles: list[Obstacle] = []
    for row, cells in checked_rows(columns, OBSTACLE_KINDS, LIMITS, where).items():
        name = cells["name"] or f"Obstacle {row + 1}"
        limits = np.reshape([float(cells[key]) for key in LIMITS], (3, 2))
        sizes = limits[:, 1] - limits[:, 0]
        fault = ""
        if sizes.min() < 0:
            fault = f"has {LIMITS[2 * sizes.argmin()]} above {LIMITS[2 * sizes.argmin() + 1]}"
        elif np.count_nonzero(sizes) < 2:
            fault = "is a line or a point, and casts no shadow"
        elif sizes.max() > _LARGEST:
            fault = (
                f"is {math.ceil(sizes.max()):,} m across. Is it in millimetres? Give metres; hills go in a horizon file"
            )
        elif len(obstacles) == MOST_OBSTACLES:
            fault = f"passes the limit of {MOST_OBSTACLES} obstacles"
        if fault:
            raise InputError(f"{where(row)}: {name} {fault}", about="obstacles")
        obstacles.append(Obstacle(name, limits, cells["bearing"]))
    return obstacles
