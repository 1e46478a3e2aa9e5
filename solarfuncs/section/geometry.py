"""A section as regions of material, checked before anything is solved."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Polygon

from solarfuncs.catalogue.errors import InputError
from solarfuncs.section import shapes
from solarfuncs.section.case import Case, Outline
from solarfuncs.section.code_shapes import DEEPEST
from solarfuncs.section.materials import Material
from solarfuncs.section.sight import Floats, exposure
from solarfuncs.section.values import Point

GRID = 1e-7
THINNEST = 4e-4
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
    regions: tuple[Region, ...]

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
        turn, before = turns(outline), np.roll(lit, 1)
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


def build_section(case: Case) -> Section:
    """The case's regions. An impossible shape, or a sensor outside it, is refused by its key."""
    if case.kind == "polygons":
        regions = _drawn(case.outlines())
    else:
        regions = [Region(_snapped(polygon), case.material(table)) for polygon, table in shapes.parts(case)]
    for region in regions:
        if region.structural and not (region.material.elastic_modulus and region.material.expansion):
            raise InputError(
                f"material.elastic_modulus and material.expansion are needed for {region.material.name} that "
                "carries load"
            )
    section = Section((*regions, *_overlay(case, regions)))
    _check_sensors(case, section)
    return section


def segments(lines: shapely.Geometry) -> Floats:
    """The straight pieces of lines, as [piece, end, coordinate]."""
    points, line = shapely.get_coordinates(shapely.get_parts(lines), return_index=True)
    return np.stack([points[:-1], points[1:]], axis=1)[line[:-1] == line[1:]]


def turns(edges: Floats) -> Floats:
    """The angle to the left by which a ring turns at the start of each edge."""
    run = (edges[:, 1] - edges[:, 0]) @ [1, 1j]
    return np.angle(run / np.roll(run, 1))


def _snapped(polygon: Polygon) -> Polygon:
    return shapely.set_precision(polygon, GRID, mode="pointwise").simplify(GRID)


def _merged(polygons: list[Polygon]) -> Polygon:
    """The union, closed over the hairline gaps that rounding leaves along sloping joints."""
    if len(polygons) == 1:
        return shapely.set_precision(polygons[0], 0)
    grown = shapely.buffer(shapely.set_precision(polygons, 0), 4 * GRID, join_style="mitre")
    merged = shapely.union_all(grown).buffer(-4 * GRID, join_style="mitre").simplify(4 * GRID)
    return shapely.transform(merged, lambda points: np.round(points / GRID) * GRID)


def _drawn(outlines: list[Outline]) -> list[Region]:
    polygons = [_polygon(outline) for outline in outlines]
    for first, second in zip(*shapely.STRtree(polygons).query(polygons, predicate="intersects"), strict=True):
        shared = polygons[first].intersection(polygons[second])
        if first < second and shared.area > 4 * GRID * shared.length:
            x, y = shared.representative_point().coords[0]
            raise InputError(f"{outlines[first].label} and {outlines[second].label} overlap near [{x:g}, {y:g}]")
    regions = [Region(p, outline.material, outline.structural) for p, outline in zip(polygons, outlines, strict=True)]
    if not any(region.structural for region in regions):
        raise InputError("section.polygons has no structural polygon")
    _check_whole(Section(tuple(regions)))
    return regions


def _polygon(outline: Outline) -> Polygon:
    holes = ((f"holes[{number}]", Polygon(hole)) for number, hole in enumerate(outline.holes, 1))
    polygon = Polygon(outline.points, outline.holes)
    for name, part in (("points", Polygon(outline.points)), *holes):
        if not part.is_valid:
            raise InputError(f"{outline.label}.{name} crosses or touches itself: {shapely.is_valid_reason(part)}")
    if not polygon.is_valid or not polygon.boundary.is_simple:
        raise InputError(f"{outline.label}.holes must lie inside the polygon, clear of its edge and of each other")
    if 2 * polygon.area / polygon.length < THINNEST:
        raise InputError(f"{outline.label}.points is thinner than {THINNEST * 1000:g} mm")
    return _snapped(polygon)


def _check_whole(section: Section) -> None:
    for whole in (section.solid, section.structure):
        if whole.geom_type != "Polygon" or whole.buffer(-THINNEST / 8, join_style="mitre").geom_type != "Polygon":
            raise InputError("section.polygons are not joined into one piece: neighbours must share an edge")
    if section.depth > DEEPEST:
        raise InputError(f"section.polygons is {section.depth:g} m deep: give metres, not millimetres")
    _, bottom, _, top = section.solid.bounds
    if not bottom < 0 <= top + ON_THE_FACE:
        raise InputError(
            f"section.polygons runs from y = {bottom:g} to {top:g}: put the top of the deck at y = 0, with depths "
            "negative"
        )
    closed = section.solid.buffer(THINNEST, join_style="mitre").buffer(-THINNEST, join_style="mitre")
    for gap in shapely.get_parts(closed.difference(section.solid)):
        if gap.length > 0.1 and gap.area > 20 * GRID * gap.length:
            x, y = gap.representative_point().coords[0]
            raise InputError(
                f"section.polygons leaves a hairline gap near [{x:g}, {y:g}]: give both sides the same points"
            )


def _overlay(case: Case, regions: list[Region]) -> list[Region]:
    """A layer on every part of the structure's top that lies at y = 0."""
    thickness = case["overlay.thickness"]
    if not thickness:
        return []
    if thickness < THINNEST:
        raise InputError(f"overlay.thickness = {thickness:g} is thinner than {THINNEST * 1000:g} mm: give 0 for none")
    solid = Section(tuple(regions)).solid
    ring = shapely.get_coordinates(shapely.orient_polygons(solid).exterior)
    flat = (np.abs(ring[:-1, 1]) < GRID) & (np.abs(ring[1:, 1]) < GRID) & (ring[1:, 0] < ring[:-1, 0])
    layers = [shapely.box(x0, 0, x1, thickness) for x0, x1 in zip(ring[1:, 0][flat], ring[:-1, 0][flat], strict=True)]
    if not layers:
        raise InputError(
            "overlay.thickness needs a level deck at y = 0: draw this overlay in section.polygons, with "
            "structural = false"
        )
    pieces = shapely.get_parts(shapely.difference(layers, solid))
    return [Region(_snapped(piece), case.material("overlay"), structural=False) for piece in pieces]


def _check_sensors(case: Case, section: Section) -> None:
    for name, (x, y) in case.sensors.items():
        point = shapely.Point(x, y)
        distance = section.solid.distance(point)
        if distance > ON_THE_FACE:
            where = "in a cell, " if any(cell.contains(point) for cell in section.cells) else ""
            raise InputError(
                f"sensors.{name} = [{x:g}, {y:g}] is {where}{distance:.3g} m outside the section: x runs from the "
                "centre line and y up from the top of the deck, in metres"
            )
