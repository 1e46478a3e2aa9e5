"""The outlines of standard shapes, from their dimensions in any one unit.

Each is a list of rings: the outside and then any hole. x runs from the middle of the width, and y up from the top.
Arcs are drawn as straight pieces that enclose the same area, `pieces` of them to a quarter of a circle.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arrays import Floats

# x, y and the radius to which the corner is rounded.
Corner = tuple[float, float, float]


class Taper(NamedTuple):
    """The slope of a flange's inner face, and how far from the flange's tip its thickness is measured."""

    slope: float = 0.0
    from_tip: float = 0.0


class Plates(NamedTuple):
    """The dimensions of an I, a channel or an angle."""

    depth: float
    width: float
    web: float
    flange: float
    root_radius: float = 0.0
    toe_radius: float = 0.0
    taper: Taper = Taper()


def i_shape(plates: Plates, pieces: int) -> list[Floats]:
    """Two equal flanges on an upright web."""
    right = _flanged_side(plates, web_face=plates.web / 2)
    return [_rounded([*right, *((-x, y, radius) for x, y, radius in reversed(right))], pieces)]


def channel_shape(plates: Plates, pieces: int) -> list[Floats]:
    """The web is on the left, and the flanges point to the right."""
    back = -plates.width / 2
    return [_rounded([*_flanged_side(plates, back + plates.web), (back, -plates.depth, 0), (back, 0, 0)], pieces)]


def angle_shape(plates: Plates, pieces: int) -> list[Floats]:
    """As the letter L: one leg upright on the left, and the other along the bottom."""
    back = -plates.width / 2
    face = back + plates.web
    floor = plates.flange - plates.depth
    inside = [(face, 0, plates.toe_radius), (face, floor, plates.root_radius), (-back, floor, plates.toe_radius)]
    return [_rounded([*inside, (-back, -plates.depth, 0), (back, -plates.depth, 0), (back, 0, 0)], pieces)]


def round_shape(diameter: float, thickness: float | None, pieces: int) -> list[Floats]:
    """A tube, or with no thickness a bar. A whole circle is given three times the pieces of a small arc."""
    count = 12 * pieces
    step = 2 * np.pi / count
    # With a flat at each quarter, the polygon is within a thousandth of the circle's depth and width.
    angles = (np.arange(count) + 0.5) * step
    circle = np.column_stack([np.cos(angles), np.sin(angles)]) * math.sqrt(step / math.sin(step))
    radii = [diameter / 2] if thickness is None else [diameter / 2, diameter / 2 - thickness]
    return [radius * circle - [0, diameter / 2 * circle[:, 1].max()] for radius in radii]


def rectangle_shape(
    depth: float, width: float, thickness: float | None, radii: tuple[float, float], pieces: int
) -> list[Floats]:
    """A hollow rectangle with its outer and inner corner radii, or with no thickness a solid one."""
    rings = []
    for inset, radius in zip([0.0] if thickness is None else [0.0, thickness], radii, strict=False):
        right = width / 2 - inset
        corners = [(right, -inset), (right, inset - depth), (-right, inset - depth), (-right, -inset)]
        rings.append(_rounded([(x, y, radius) for x, y in corners], pieces))
    return rings


def _flanged_side(plates: Plates, web_face: float) -> list[Corner]:
    """The right side, from the tip of the top flange to that of the bottom one."""
    tip = plates.width / 2
    at_tip = plates.flange - plates.taper.slope * plates.taper.from_tip
    at_root = at_tip + plates.taper.slope * (tip - web_face)
    upper = [(tip, 0.0, 0.0), (tip, -at_tip, plates.toe_radius), (web_face, -at_root, plates.root_radius)]
    return [*upper, *((x, -plates.depth - y, radius) for x, y, radius in reversed(upper))]


def _rounded(corners: Sequence[Corner], pieces: int) -> Floats:
    places = [complex(x, y) for x, y, _ in corners]
    points: list[complex] = []
    for index, (_, _, radius) in enumerate(corners):
        corner = places[index]
        arriving = corner - places[index - 1]
        leaving = places[(index + 1) % len(places)] - corner
        points += _arc(corner, arriving / abs(arriving), leaving / abs(leaving), radius, pieces) if radius else [corner]
    return np.column_stack([np.real(points), np.imag(points)])


def _arc(corner: complex, arriving: complex, leaving: complex, radius: float, pieces: int) -> list[complex]:
    turn = float(np.angle(leaving / arriving))
    start = corner - arriving * radius * math.tan(abs(turn) / 2)
    centre = start + arriving * 1j * math.copysign(radius, turn)
    step = abs(turn) / pieces
    # The ends stay on the arc, and the points between move out until the fan of triangles has the sector's area.
    between = pieces - 2
    reach = np.ones(pieces + 1)
    reach[1:-1] = (math.sqrt(1 + between * pieces * step / math.sin(step)) - 1) / between
    return list(centre + (start - centre) * reach * np.exp(1j * np.linspace(0, turn, pieces + 1)))
