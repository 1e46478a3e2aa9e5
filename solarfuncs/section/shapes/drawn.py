"""A section of any shape, drawn as polygons."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from solarfuncs.catalogue.errors import InputError
from solarfuncs.heat.materials import Material
from solarfuncs.mechanics.profile_limits import DEEPEST
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import (
    GRID,
    ON_THE_FACE,
    THINNEST,
    WIDEST,
    Point,
    Region,
    Section,
    mean_thickness,
    snapped,
)
from solarfuncs.section.shapes.sight import MOST_FACETS


@dataclass(frozen=True)
class Outline:
    """One entry of `section.polygons`."""

    label: str
    points: list[Point]
    holes: list[list[Point]]
    material: Material
    structural: bool


def drawn_regions(outlines: list[Outline]) -> list[Region]:
    """The regions of polygons, which must join into one piece without overlapping."""
    polygons = [_polygon(outline) for outline in outlines]
    for first, second in zip(*shapely.STRtree(polygons).query(polygons, predicate="intersects"), strict=True):
        shared = polygons[first].intersection(polygons[second])
        if first < second and shared.area > 4 * GRID * shared.length:
            x, y = shared.representative_point().coords[0]
            raise InputError(
                f"{outlines[first].label} and {outlines[second].label} overlap near [{x:g}, {y:g}]",
                about="section.polygons",
            )
    polygons = _thinned(polygons)
    regions = [Region(p, outline.material, outline.structural) for p, outline in zip(polygons, outlines, strict=True)]
    if not any(region.structural for region in regions):
        raise InputError("section.polygons has no structural polygon", about="section.polygons")
    _check_whole(Section(tuple(regions)))
    return regions


def origin_of(outlines: list[Outline]) -> Point:
    """The point of the given coordinates that becomes the section's origin: the middle of the deck or top.

    Polygons that are drawn as a deck is, around the origin and hanging from y = 0, stay where they are.
    """
    points = np.vstack([outline.points for outline in outlines])
    if points[:, 1].min() < 0 <= points[:, 1].max() + ON_THE_FACE and np.abs(points).max() <= WIDEST / 2:
        return 0.0, 0.0
    try:
        section = Section(tuple(drawn_regions(outlines)))
    except InputError:
        # Building the section reports the fault, in the coordinates that were given.
        return 0.0, 0.0
    left, _, right, _ = section.structure.bounds
    return (left + right) / 2, deck_top(section).highest


def _thinned(polygons: list[Polygon]) -> list[Polygon]:
    """Curves with more points than the solver can give faces keep only those that their shape needs."""
    if shapely.get_num_coordinates(shapely.get_rings(polygons)).max() <= MOST_FACETS:
        return polygons
    size = np.ptp(shapely.get_coordinates(polygons), axis=0).max()
    return list(shapely.coverage_simplify(polygons, min(size / 300, 3 * min(map(mean_thickness, polygons)))))


def _polygon(outline: Outline) -> Polygon:
    holes = ((f"holes[{number}]", Polygon(hole)) for number, hole in enumerate(outline.holes, 1))
    polygon = Polygon(outline.points, outline.holes)
    for name, part in (("points", Polygon(outline.points)), *holes):
        if not part.is_valid:
            raise InputError(
                f"{outline.label}.{name} crosses or touches itself: {shapely.is_valid_reason(part)}",
                about=f"{outline.label}.{name}",
            )
    if not polygon.is_valid or not polygon.boundary.is_simple:
        raise InputError(
            f"{outline.label}.holes must lie inside the polygon, clear of its edge and of each other",
            about=f"{outline.label}.holes",
        )
    if mean_thickness(polygon) < THINNEST:
        raise InputError(
            f"{outline.label}.points is thinner than {THINNEST * 1000:g} mm", about=f"{outline.label}.points"
        )
    return snapped(polygon)


def _check_whole(section: Section) -> None:
    for whole in (section.solid, section.structure):
        if whole.geom_type != "Polygon" or whole.buffer(-THINNEST / 8, join_style="mitre").geom_type != "Polygon":
            raise InputError(
                "section.polygons are not joined into one piece: neighbours must share an edge",
                about="section.polygons",
            )
    if section.depth > DEEPEST or section.width > WIDEST:
        size = f"{section.depth:g} m deep" if section.depth > DEEPEST else f"{section.width:g} m wide"
        raise InputError(f"section.polygons is {size}: give metres, not millimetres", about="section.polygons")
    closed = section.solid.buffer(THINNEST, join_style="mitre").buffer(-THINNEST, join_style="mitre")
    for gap in shapely.get_parts(closed.difference(section.solid)):
        if gap.length > 0.1 and gap.area > 20 * GRID * gap.length:
            x, y = gap.representative_point().coords[0]
            raise InputError(
                f"section.polygons leaves a hairline gap near [{x:g}, {y:g}]: give both sides the same points",
                about="section.polygons",
            )
