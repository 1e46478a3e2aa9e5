"""The properties of a section that is given by its name."""

import math
from functools import lru_cache
from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice, Number, Rows, Text
from solarfuncs.mechanics.profiles.names import find_profile

_SOURCE = "Integrated over the outline; rolled dimensions from structuralcodes 0.7.2 (Apache-2.0)"
# To a quarter of a circle. Doubling them changes no property by 0.01 %.
_PIECES = 32


class ProfileProperties(NamedTuple):
    """In metres. The axis x is level and y upright, through the centroid, so `inertia_x` is an I's strong axis."""

    area: float
    depth: float
    width: float
    inertia_x: float
    inertia_y: float
    least_radius: float
    perimeter: float


ProfileName = Annotated[Values, Text("Name of a section, such as HEB 400, UB 457x191x67, W14x90 or CHS 219.1x8")]
PropertyName = Annotated[Values, Choice("Which property", options=ProfileProperties._fields)]


@function(source=_SOURCE, group="section", closed_form=False)
def section_properties(
    name: ProfileName,
) -> Annotated[Values, Rows("The section's properties", columns=ProfileProperties._fields)]:
    """A steel section's properties as a row: area, depth, width, I about x, I about y, least radius, perimeter.

    All are in metres: m², m and m⁴. x is level and y upright, so the first I is that of an I-section's strong axis.
    The least radius of gyration is about the weakest axis, which is skew in an angle. The perimeter is the outside's.

    >>> row = section_properties("HEB 400")
    >>> round(row.area * 1e4, 1), round(row.inertia_x * 1e8), round(row.least_radius, 3)
    (197.8, 57681, 0.074)
    """
    return _properties(name)


@function(source=_SOURCE, group="section", closed_form=False)
def section_property(
    name: ProfileName, which: PropertyName
) -> Annotated[Values, Number("The property, in m, m² or m⁴", "", 0, 1e4)]:
    """One of SECTION_PROPERTIES, in metres: area, depth, width, inertia_x, inertia_y, least_radius or perimeter.

    >>> round(section_property("CHS 219.1x8", "least_radius"), 4)
    0.0747
    """
    return np.vectorize(lambda each, wanted: getattr(_properties(each), wanted), otypes=[float])(name, which)


@lru_cache(maxsize=1024)
def _properties(name: str) -> ProfileProperties:
    outside, *holes = find_profile(name).rings(_PIECES)
    moments = _moments(outside) - sum(_moments(hole) for hole in holes)
    area = moments[0, 0]
    central = moments[1:, 1:] - np.outer(moments[0, 1:], moments[0, 1:]) / area
    width, depth = np.ptp(outside, axis=0)
    return ProfileProperties(
        area=float(area),
        depth=round(float(depth), 5),
        width=round(float(width), 5),
        inertia_x=float(central[1, 1]),
        inertia_y=float(central[0, 0]),
        least_radius=math.sqrt(np.linalg.eigvalsh(central)[0] / area),
        perimeter=float(np.hypot(*(outside - np.roll(outside, 1, axis=0)).T).sum()),
    )


def _moments(ring: Floats) -> Floats:
    """∫ u·v dA inside a ring, for u and v each of 1, x and y.

    Each edge makes a triangle with the origin, over which the middles of the sides integrate a quadratic exactly.
    """
    following = np.roll(ring, -1, axis=0)
    areas = (ring[:, 0] * following[:, 1] - following[:, 0] * ring[:, 1]) / 2
    middles = np.vstack([ring, ring + following, following]) / 2
    plane = np.column_stack([np.ones(len(middles)), middles])
    return plane.T * np.tile(areas / 3, 3) @ plane * np.sign(areas.sum())
