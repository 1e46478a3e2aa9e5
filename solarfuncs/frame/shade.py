"""How much of each member the sun and the sky reach. Vectors are (east, north, up).

Whatever shades is cut into convex plane screens. The shadow of one on a straight member is a single stretch, whose
ends are found exactly. The stretches are joined on 64 equal parts of the length, kept as the bits of one integer.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.frame.model import Panel
from solarfuncs.sun.horizon import Horizon

_PARTS = 64
_FIRST_PARTS = np.array([2**count - 1 for count in range(_PARTS + 1)], np.uint64)
# A member this near a screen's plane is not shaded by it, m.
_TOUCHING = 0.005
# A model puts a beam in the plane of the roof that it carries. The roof is raised by this, to lie on the beam.
_ROOF_RISE = 0.05
_SKY_PATCHES = 300
_PAIRS_AT_ONCE = 60_000


class Screen(NamedTuple):
    """A convex plane polygon, anticlockwise about `normal`. Of a solid, only the faces that a ray leaves by count."""

    corners: Floats
    normal: Floats
    is_of_a_solid: bool = False


def area_vector(corners: Floats) -> Floats:
    """A polygon's normal, as long as its area."""
    spokes = corners - corners[0]
    return np.cross(spokes, np.roll(spokes, -1, axis=0)).sum(axis=0) / 2


def box_screens(faces: Floats) -> list[Screen]:
    """The screens of an obstacle's faces."""
    areas = [(face, area_vector(face)) for face in faces]
    return [Screen(face, area / np.linalg.norm(area), True) for face, area in areas if np.linalg.norm(area) > 1e-9]


def panel_screens(panel: Panel, compass: Floats) -> list[Screen]:
    """The screens of a panel without its openings. One that is not plane is flattened to its mean plane."""
    outline = panel.outline @ compass.T
    area = area_vector(outline)
    if np.linalg.norm(area) < 1e-6:
        return []
    normal = area / np.linalg.norm(area)
    across = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    across /= np.linalg.norm(across)
    plane = np.array([across, np.cross(normal, across)])
    middle = outline.mean(axis=0)

    def flat(corners: Floats) -> shapely.Geometry:
        return shapely.make_valid(shapely.Polygon((corners - middle) @ plane.T), method="structure").simplify(1e-6)

    solid = flat(outline)
    for opening in panel.openings:
        solid -= flat(opening @ compass.T)
    is_convex = solid.convex_hull.area - solid.area < 1e-6
    parts = [solid.convex_hull] if is_convex else shapely.get_parts(shapely.constrained_delaunay_triangles(solid))
    rise = (0, 0, _ROOF_RISE if abs(normal[2]) > 0.2 else 0)
    rings = [shapely.orient_polygons(part).exterior.coords[:-1] for part in parts if part.area > 1e-8]
    return [Screen(np.array(ring) @ plane + middle + rise, normal) for ring in rings]


def open_shares(starts: Floats, ends: Floats, towards: Floats, screens: Sequence[Screen]) -> NDArray[np.float32]:
    """The share of each member's length that sees out in each direction, as [member, direction]."""
    shares = np.ones((len(starts), len(towards)), np.float32)
    at_once = max(1, _PAIRS_AT_ONCE // max(len(towards), 1))
    for first in range(0, len(starts) if screens else 0, at_once):
        some = slice(first, first + at_once)
        hidden = np.zeros(shares[some].shape, np.uint64)
        for screen in screens:
            for side in (1,) if screen.is_of_a_solid else (1, -1):
                _hide(hidden, starts[some], ends[some], towards, screen, side)
        shares[some] -= np.bitwise_count(hidden) / np.float32(_PARTS)
    return shares


def _hide(hidden: NDArray[np.uint64], starts: Floats, ends: Floats, towards: Floats, screen: Screen, side: int) -> None:
    """Mark what the screen hides from the rays that pass it along its normal, or for a `side` of −1 against it."""
    normal = side * screen.normal
    behind = (screen.corners[0] - np.array([starts, ends])) @ normal - _TOUCHING
    members = np.flatnonzero(behind.max(axis=0) > 0)
    rays = np.flatnonzero(towards @ normal > 1e-9)
    if not (len(members) and len(rays)):
        return
    starts = starts[members]
    spans = ends[members] - starts
    low = np.zeros((len(members), len(rays)))
    high = np.ones_like(low)

    def keep_positive(at_start: Floats, change: Floats) -> None:
        """Narrow the stretch to where a quantity that is linear along the member is positive."""
        # The small terms settle a member that runs exactly along a shadow's edge.
        change = change + 1e-30
        crossing = (at_start + 1e-12) / -change
        np.maximum(low, crossing, out=low, where=change > 0)
        np.minimum(high, crossing, out=high, where=change < 0)

    keep_positive(behind[0, members, None], (behind[1] - behind[0])[members, None])
    edges = np.roll(screen.corners, -1, axis=0) - screen.corners
    inwards = side * np.cross(towards[rays], edges[:, None])
    for corner, inward in zip(screen.corners, inwards, strict=True):
        keep_positive((starts - corner) @ inward.T, spans @ inward.T)
    member, ray = np.nonzero(high > low)
    first, last = (np.rint(_PARTS * end[member, ray]).astype(np.intp) for end in (low, high))
    hidden[members[member], rays[ray]] |= _FIRST_PARTS[last] ^ _FIRST_PARTS[first]


def sky_and_ground(
    starts: Floats, ends: Floats, screens: Sequence[Screen], horizon: Horizon | None = None
) -> tuple[Floats, Floats]:
    """The open share of the sky above the horizon, and of the ground's light, for each member as a round bar.

    The ground is taken to be no better lit than the member's sky is open.
    """
    if not screens:
        return np.ones(len(starts)), np.ones(len(starts))
    # A Fibonacci spiral cuts the sky into equal patches.
    patch = np.arange(_SKY_PATCHES)
    up = (patch + 0.5) / _SKY_PATCHES
    bearing = patch * np.pi * (3 - np.sqrt(5)) % (2 * np.pi)
    level = np.sqrt(1 - up**2)
    sky = np.column_stack([level * np.sin(bearing), level * np.cos(bearing), up])
    along = (ends - starts) / np.linalg.norm(ends - starts, axis=1, keepdims=True)

    def open_share(towards: Floats) -> Floats:
        seen = np.sqrt(np.maximum(1 - (along @ towards.T) ** 2, 0))
        return (seen * open_shares(starts, ends, towards, screens)).sum(axis=1) / np.maximum(seen.sum(axis=1), 1e-9)

    is_sky = up > 0 if horizon is None else np.degrees(np.arcsin(up)) > horizon.elevation_at(np.degrees(bearing))
    above = open_share(sky[is_sky])
    return above, np.minimum(above, open_share(-sky))
