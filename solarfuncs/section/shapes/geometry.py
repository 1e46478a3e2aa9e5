"""A section as regions of material."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Polygon

from solarfuncs.heat.materials import Material
from solarfuncs.section.shapes.sight import Floats, exposure

Point = tuple[float, float]

# Lengths are in metres. Corners are rounded to the grid, so that neighbours share them exactly.
GRID = 1e-7
THINNEST = 4e-4
WIDEST = 200.0
ON_THE_FACE = 1e-3
SHARP = np.radians(25)


@dataclass(frozen=True)
class Region:
    """A piece of one material. Only structural regions count in the actions."""

    polygon: Polygon
    material: Material
    structural: bool = True


@dataclass(frozen=True)
class Web:
    """The two faces of a web at about mid-depth. `outer` is the one farther from the centre, or the right one."""

    name: str
    outer: Point
    inner: Point

    def across(self, shares: Floats) -> Floats:
        """Points at these shares of the way from the inner face to the outer."""
        return self.inner + np.outer(shares, np.subtract(self.outer, self.inner))


@dataclass(frozen=True)
class Sunny:
    """Where the field is sharpest: corners in the sun, and faces that the edge of a shadow moves across."""

    corners: Floats
    shadowed: shapely.MultiLineString


@dataclass(frozen=True)
class Section:
    """A cross-section in metres, with x to the right and y up.

    The sun reaches a level girder from above only. A section that is `lit_all_round` may be turned any way.
    """

    regions: tuple[Region, ...]
    lit_all_round: bool = field(default=False, kw_only=True)

    @cached_property
    def solid(self) -> Polygon:
        """Everything, with the overlay."""
        return _merged([region.polygon for region in self.regions])

    @cached_property
    def structure(self) -> Polygon:
        """What carries load."""
        return _merged([region.polygon for region in self.regions if region.structural])

    @cached_property
    def cells(self) -> list[Polygon]:
        """The closed cavities."""
        return [Polygon(ring) for ring in self.solid.interiors]

    @cached_property
    def sunny(self) -> Sunny:
        outline = segments(shapely.orient_polygons(self.solid).exterior)
        lit, shadowed = exposure(outline)
        if self.lit_all_round:
            lit, shadowed = np.logical_or((lit, shadowed), exposure(-outline))
        turn = turns(outline)
        before = np.roll(lit, 1)
        corners = outline[(turn > SHARP) & (lit | before) | (turn < -SHARP) & lit & before, 0]
        return Sunny(corners, shapely.MultiLineString(list(outline[shadowed])))

    @property
    def top(self) -> float:
        return self.structure.bounds[3]

    @property
    def depth(self) -> float:
        return self.top - self.structure.bounds[1]

    @property
    def width(self) -> float:
        return self.structure.bounds[2] - self.structure.bounds[0]

    @cached_property
    def webs(self) -> list[Web]:
        """The webs from left to right: the upright pieces that a level cut near mid-depth passes through."""
        left, _, right, _ = self.structure.bounds
        levels = [self.top - share * self.depth for share in (0.5001, 0.6001, 0.7001, 0.4001, 0.8501)]
        cuts = [self.structure.intersection(LineString([(left - 1, y), (right + 1, y)])) for y in levels]
        cut = next(cut for cut in cuts if cut.length <= 1.5 * min(other.length for other in cuts))
        pieces = sorted(piece.bounds for piece in shapely.get_parts(cut) if 0 < piece.length < 0.75 * self.depth)
        return [
            Web(f"web_{number}", *(((x0, y), (x1, y)) if x0 + x1 < left + right - 1e-6 else ((x1, y), (x0, y))))
            for number, (x0, y, x1, _) in enumerate(pieces, 1)
        ]


def segments(lines: shapely.Geometry) -> Floats:
    """The straight pieces of lines, as [piece, end, coordinate]."""
    points, line = shapely.get_coordinates(shapely.get_parts(lines), return_index=True)
    return np.stack([points[:-1], points[1:]], axis=1)[line[:-1] == line[1:]]


def turns(edges: Floats) -> Floats:
    """The angle to the left by which a ring turns at the start of each edge."""
    run = (edges[:, 1] - edges[:, 0]) @ [1, 1j]
    return np.angle(run / np.roll(run, 1))


def mean_thickness(polygon: Polygon) -> float:
    """That of a long plate with the same area and the same length of edge."""
    return 2 * polygon.area / polygon.length


def snapped(polygon: Polygon) -> Polygon:
    """The polygon with its corners on the grid."""
    return shapely.set_precision(polygon, GRID, mode="pointwise").simplify(GRID)


def _merged(polygons: list[Polygon]) -> Polygon:
    """The union, closed over the hairline gaps that rounding leaves along sloping joints."""
    if len(polygons) == 1:
        return shapely.set_precision(polygons[0], 0)
    grown = shapely.buffer(shapely.set_precision(polygons, 0), 4 * GRID, join_style="mitre")
    merged = shapely.union_all(grown).buffer(-4 * GRID, join_style="mitre").simplify(4 * GRID)
    return shapely.transform(merged, lambda points: np.round(points / GRID) * GRID)
