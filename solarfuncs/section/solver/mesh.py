"""Triangles in layers that thicken away from each face, long where little changes along it.

Every region is peeled like an onion, the lines are divided, and each layer is triangulated between its own points.
A metal plate is one element thick, so thin plates cost no more than their length.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import Polygon

from solarfuncs.catalogue.errors import InputError
from solarfuncs.heat.materials import CONCRETE
from solarfuncs.section.shapes.geometry import GRID, SHARP, Region, Section, segments, turns
from solarfuncs.section.shapes.sight import Floats, Indices

MOST_TRIANGLES = 10_000

# Lengths along a face, in units of the mesh size.
AT_AN_EDGE = 0.4
AT_A_CORNER = 3.2
UNDER_A_SHADOW = 1.6
LONGEST = 20.0
# An edge grows by this share of its distance from such a place, and faster beyond FAR metres.
GROWTH = 0.55
FAR = 0.7
# A region with no core still gets a line under its face if it is this many layers thick.
SKIN = 1.1


@dataclass(frozen=True)
class Mesh:
    """Counter-clockwise triangles, each with the index of its region."""

    points: Floats
    triangles: Indices
    region: Indices


def build_mesh(section: Section, size: float, fillings: Sequence[Region] = ()) -> Mesh:
    """Mesh the section, and after its regions any that fill its cells. A symmetric section gets a symmetric mesh."""
    regions = [*section.regions, *fillings]
    polygons = shapely.set_precision([region.polygon for region in regions], 0)
    symmetric = _is_symmetric(regions)
    lines = [polygon.boundary for polygon in polygons]
    lines += [
        ring
        for region, polygon in zip(regions, polygons, strict=True)
        for ring in _layers(polygon, region, size, section)
    ]
    if symmetric:
        lines.append(shapely.LineString([(0, section.solid.bounds[1] - 1), (0, section.solid.bounds[3] + 1)]))
    edges = segments(_noded(lines))
    if symmetric:
        edges = edges[edges[..., 0].min(axis=1) >= 0]
    pieces = _divided(edges, _Spacing(section, size))
    # There are at least as many triangles as pieces of line, within a few.
    _check_count(len(pieces) * (1 + symmetric), size)
    corners = _triangulated(pieces, polygons)
    if symmetric:
        corners = np.concatenate([corners, corners * [-1, 1] + 0.0])
    _check_count(len(corners), size)
    return _indexed(corners, polygons)


def _check_count(triangles: int, size: float) -> None:
    if triangles > MOST_TRIANGLES:
        raise InputError(
            f"section.mesh_size = {size:g} needs over {MOST_TRIANGLES:,} elements here: make it larger. "
            "They are of the fourth order, so the default is finer than it looks",
            about="section.mesh_size",
        )


def _is_symmetric(regions: list[Region]) -> bool:
    def has_twin(region: Region) -> bool:
        image = shapely.normalize(shapely.transform(region.polygon, lambda points: points * [-1, 1]))
        alike = (
            other for other in regions if (other.material, other.structural) == (region.material, region.structural)
        )
        return any(image.equals_exact(shapely.normalize(other.polygon), 3 * GRID) for other in alike)

    return all(has_twin(region) for region in regions)


def _layers(polygon: Polygon, region: Region, size: float, section: Section) -> list[shapely.Geometry]:
    """Lines parallel to a region's faces. Shrinking too far and growing back leaves no sliver of a core."""
    material = region.material
    diffusivity = material.conductivity / material.capacity / (CONCRETE.conductivity / CONCRETE.capacity)
    thickness = size * max(np.sqrt(diffusivity), 0.4)
    depth = thickness
    rings: list[shapely.Geometry] = []
    while True:
        core = polygon.buffer(-depth - 0.3 * thickness, join_style="mitre", mitre_limit=2)
        if core.is_empty:
            return rings or _skin(polygon, thickness, section)
        core = core.buffer(0.3 * thickness, join_style="mitre", mitre_limit=1.5)
        rings.append(core.simplify(0.1 * thickness).boundary)
        thickness *= 2
        depth += thickness


def _skin(polygon: Polygon, thickness: float, section: Section) -> list[shapely.Geometry]:
    """For a region too thin for a core, such as an overlay: one line under its outer face."""
    mean = 2 * polygon.area / polygon.length
    if mean < SKIN * thickness:
        return []
    inside = Polygon(section.solid.exterior).buffer(-0.35 * mean, join_style="mitre", mitre_limit=2)
    return [line for line in shapely.get_parts(inside.boundary & polygon) if line.length]


def _noded(lines: list[shapely.Geometry]) -> shapely.Geometry:
    """Lines split wherever they meet, also where a corner lies a rounding error off a sloping edge."""
    corners = shapely.extract_unique_points(shapely.GeometryCollection(lines))
    return shapely.union_all(shapely.snap(lines, corners, 10 * GRID), grid_size=GRID)


class _Spacing:
    """The wanted length of an edge: short at corners and on faces that shadows cross, and growing away from them."""

    def __init__(self, section: Section, size: float) -> None:
        self.size = size
        rings = shapely.get_rings([section.solid, *(region.polygon for region in section.regions)])
        corners = np.concatenate([edges[np.abs(turns(edges)) > SHARP, 0] for edges in map(segments, rings)])
        shaded = shapely.get_coordinates(shapely.segmentize(section.sunny.shadowed, size))
        sources = ((section.sunny.corners, AT_AN_EDGE), (corners, AT_A_CORNER), (shaded, UNDER_A_SHADOW))
        self.sources = [(KDTree(points), length * size) for points, length in sources if len(points)]
        self.longest = min(LONGEST * size, 3 * size * max(section.solid.length, 1e-3))
        self.growth = GROWTH * min(1, np.sqrt(size / 0.06))

    def __call__(self, points: Floats) -> Floats:
        spacing = np.full(points.shape[:-1], self.longest)
        for tree, length in self.sources:
            distance = tree.query(points)[0]
            spacing = np.minimum(spacing, length + self.growth * distance * (1 + distance / FAR))
        return spacing


def _divided(edges: Floats, spacing: _Spacing) -> Floats:
    """Edges cut into pieces of about the wanted length."""
    run = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(*run.T)
    samples = (3 * lengths / spacing.size).astype(int) + 1
    edge, along = _shares(samples)
    middles = edges[edge, 0] + (along + 0.5 / samples[edge])[:, None] * run[edge]
    # The running count of wanted lengths, over all edges laid end to end, is cut evenly within each edge.
    running = np.cumsum(np.append(0, (lengths / samples)[edge] / spacing(middles)))
    bounds = running[np.cumsum(np.append(0, samples))]
    owner, share = _shares(np.maximum(np.diff(bounds) + 0.9, 1).astype(int))
    cuts = np.interp(bounds[owner] + share * np.diff(bounds)[owner], running, np.append(edge + along, len(edges)))
    tails = edges[owner, 0] + np.where(share > 0, cuts - owner, 0)[:, None] * run[owner]
    is_last = np.append(np.diff(owner) > 0, True)[:, None]
    return np.stack([tails, np.where(is_last, edges[owner, 1], np.roll(tails, -1, axis=0))], axis=1)


def _shares(counts: Indices) -> tuple[Indices, Floats]:
    """For items cut into so many equal parts: the item of each part, and the share of it that comes before."""
    item = np.repeat(np.arange(len(counts)), counts)
    return item, (np.arange(len(item)) - (np.cumsum(counts) - counts)[item]) / counts[item]


def _triangulated(pieces: Floats, polygons: Sequence[Polygon]) -> Floats:
    """The corners of the triangles that fill the solid between the lines."""
    faces = shapely.get_parts(shapely.polygonize(shapely.linestrings(pieces)))
    solid, _ = shapely.STRtree(polygons).query(shapely.point_on_surface(faces), predicate="within")
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(faces[np.unique(solid)]))
    return shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]


def _indexed(corners: Floats, polygons: Sequence[Polygon]) -> Mesh:
    """A mesh from loose triangles: shared corners are merged, and each is turned counter-clockwise."""
    places = corners @ [1, 1j]
    area = ((places[:, 1] - places[:, 0]).conj() * (places[:, 2] - places[:, 0])).imag / 2
    places[area < 0] = places[area < 0, ::-1]
    points, triangles = np.unique(places, return_inverse=True)
    region = shapely.STRtree(polygons).nearest(shapely.points(corners.mean(axis=1)))
    if np.abs(area).min() < 1e-14 or not np.isclose(np.abs(area).sum(), shapely.area(polygons).sum(), rtol=1e-3):
        raise InputError(
            "the section could not be meshed: look for slivers in it, or try another section.mesh_size",
            about="section.mesh_size",
        )
    return Mesh(np.column_stack([points.real, points.imag]), triangles.reshape(-1, 3), region)
