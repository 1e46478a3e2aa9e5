"""A section's outline from a DXF drawing: lines, arcs, circles, ellipses, polylines and splines, also in blocks."""

import contextlib
import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from solarfuncs.catalogue.errors import InputError
from solarfuncs.mechanics.profile_limits import DEEPEST
from solarfuncs.section.shapes.geometry import THINNEST, WIDEST, mean_thickness
from solarfuncs.section.shapes.sight import Floats

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
LARGEST_FILE = 20_000_000
MOST_CURVES = 5000
# As shares of the drawing's size: how far a chord may stray from its curve, and how near two ends count as joined.
SAG = 1 / 1500
JOINED = 1e-4

_UNIT_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE")
_DEEPEST_BLOCK = 8
_FARTHEST = 1e12
_MOST_RISE = 0.02
# A hole fills more than this share of its convex hull. What fills less is more likely an I, an angle or a rail.
_HOLLOW_SHARE = 0.8


def read_outline(path: Path, layer: str | None = None, unit: str | None = None) -> shapely.Polygon:
    """The outline with its holes in metres, moved so that the middle of its top is the origin."""
    document = _opened(path)
    unit = unit or _UNIT_CODES.get(document.header.get("$INSUNITS", 0))
    if unit is None:
        raise InputError(
            f"{path.name} does not say what unit it is drawn in: give section.unit, one of {', '.join(METRES)}",
            about="section.unit",
        )
    by_layer = _chosen(_curves_by_layer(document, path), layer, path)
    several = f" It has lines on the layers {', '.join(by_layer)}: choose with section.layer." * (len(by_layer) > 1)
    curves = [curve for curves in by_layer.values() for curve in curves]
    _check_level(curves, path)
    polygon = _enclosed(_flattened(curves), path, several)
    if not layer and np.isclose(shapely.Polygon(polygon.exterior).area, polygon.envelope.area):
        holes = map(shapely.Polygon, polygon.interiors)
        if several or any(hole.area < _HOLLOW_SHARE * hole.convex_hull.area for hole in holes):
            advice = several or f' Delete it, or if it is the outline give section.layer = "{next(iter(by_layer))}".'
            raise InputError(f"{path.name} may have a frame round the section.{advice}", about="section.layer")
    left, _, right, top = polygon.bounds
    polygon = shapely.transform(polygon, lambda points: (points - [(left + right) / 2, top]) * METRES[unit])
    _check_size(polygon, path, unit)
    return polygon


def _opened(path: Path) -> Any:
    # Importing ezdxf takes half a second, which no other kind of section should wait for.
    import ezdxf
    from ezdxf import recover
    from ezdxf.lldxf.validator import is_binary_dxf_file

    try:
        if path.stat().st_size > LARGEST_FILE:
            raise InputError(
                f"{path.name} is over {LARGEST_FILE // 1_000_000} MB: save the section alone", about="section.file"
            )
        return ezdxf.readfile(path) if is_binary_dxf_file(str(path)) else recover.read(_plain_lines(path))[0]
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}", about="section.file") from None
    except (ezdxf.DXFError, ValueError, IndexError, StopIteration):
        raise InputError(
            f"{path.name} is not a DXF drawing, or is damaged. Save a DWG as DXF first", about="section.file"
        ) from None


def _plain_lines(path: Path) -> io.BytesIO:
    """ezdxf finds nothing in a file whose lines end in spaces, or in a carriage return alone."""
    lines = path.read_bytes().replace(b"\r\r\n", b"\n").splitlines()
    return io.BytesIO(b"".join(line.rstrip(b" \t") + b"\n" for line in lines))


def _curves_by_layer(document: Any, path: Path) -> dict[str, list[Any]]:
    hidden = {layer.dxf.name.lower() for layer in document.layers if layer.is_off() or layer.is_frozen()}
    found: dict[str, list[Any]] = {}
    for count, (layer, entity) in enumerate(_drawn(document.modelspace(), "0", 0)):
        if count >= MOST_CURVES:
            raise InputError(
                f"{path.name} has over {MOST_CURVES:,} objects: save the section alone", about="section.file"
            )
        is_mesh = entity.dxftype() == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
        is_shown = layer.lower() not in {*hidden, "defpoints"}
        if entity.dxftype() in _CURVES and is_shown and not is_mesh and len(curve := _curve(entity, path)):
            found.setdefault(layer, []).append(curve)
    return found


def _curve(entity: Any, path: Path) -> Any:
    """ezdxf would go on for ever dividing a curve whose points are no numbers."""
    from ezdxf.path import make_path

    with contextlib.suppress(TypeError, ValueError, ArithmeticError):
        curve = make_path(entity)
        if (np.abs([point.xyz for point in curve.control_vertices()]) < _FARTHEST).all():
            return curve
    raise InputError(
        f"{path.name} is damaged: a {entity.dxftype()} on layer {entity.dxf.layer} has a missing or impossible point",
        about="section.file",
    )


def _drawn(entities: Iterable[Any], parents_layer: str, depth: int) -> Iterator[tuple[str, Any]]:
    """Each object with its layer. Within a block, layer 0 means the layer on which the block is placed."""
    for entity in entities:
        layer = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
        layer = parents_layer if layer == "0" else layer
        yield layer, entity
        if entity.dxftype() == "INSERT" and depth < _DEEPEST_BLOCK:
            for placed in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _drawn(placed.virtual_entities(), layer, depth + 1)


def _chosen(by_layer: dict[str, list[Any]], layer: str | None, path: Path) -> dict[str, list[Any]]:
    if not by_layer:
        raise InputError(
            f"{path.name} shows no lines, arcs or polylines in its model space. Explode a region or a hatch first",
            about="section.file",
        )
    if not layer:
        return by_layer
    wanted = {name.strip().lower() for name in layer.split(";")} - {""}
    if not wanted or wanted - {name.lower() for name in by_layer}:
        raise InputError(
            f'section.layer = "{layer}" is not a layer with lines in {path.name}. Those are {", ".join(by_layer)}',
            about="section.layer",
        )
    return {name: curves for name, curves in by_layer.items() if name.lower() in wanted}


def _check_level(curves: list[Any], path: Path) -> None:
    """An outline in another plane would be foreshortened. Curves may lie at different heights."""
    extents = np.array([np.ptp([point.xyz for point in curve.control_vertices()], axis=0) for curve in curves])
    if extents[:, 2].max() > _MOST_RISE * extents.max():
        raise InputError(
            f"{path.name} has lines that rise out of the XY plane: lay the section flat in it", about="section.file"
        )


def _flattened(curves: list[Any]) -> list[Floats]:
    """The curves as chains of points, with ends that nearly meet made the same."""
    size = np.ptp([point.xyz[:2] for curve in curves for point in curve.control_vertices()], axis=0).max() or 1.0
    chains = [np.array([point.xyz[:2] for point in curve.flattening(SAG * size, segments=2)]) for curve in curves]
    ends = KDTree([chain[end] for chain in chains for end in (0, -1)])
    near = ends.sparse_distance_matrix(ends, JOINED * size, output_type="coo_matrix")
    near.data[:] = 1
    _, joint = connected_components(near)
    places = ends.data[np.unique(joint, return_index=True)[1]]
    for chain, joints in zip(chains, joint.reshape(-1, 2), strict=True):
        chain[[0, -1]] = places[joints]
    return chains


def _enclosed(chains: list[Floats], path: Path, several: str) -> shapely.Polygon:
    # The union drops a line that is drawn twice.
    lines = shapely.get_parts(shapely.line_merge(shapely.union_all([shapely.LineString(chain) for chain in chains])))
    loose = shapely.get_coordinates(shapely.boundary(lines))
    if len(loose):
        places, meeting = np.unique(loose, axis=0, return_counts=True)
        x, y = places[meeting.argmin()]
        fault = "is open: a line ends" if meeting.min() == 1 else "has lines that cross or branch"
        raise InputError(
            f"the outline in {path.name} {fault} at x = {x:.7g}, y = {y:.7g}.{several}", about="section.file"
        )
    area = shapely.build_area(shapely.GeometryCollection(list(lines)))
    if area.geom_type != "Polygon" or not area.boundary.is_simple:
        raise InputError(
            f"{path.name} must show one piece, with its holes clear of its edge and of each other. It shows "
            f"{shapely.get_num_geometries(area)}.{several}",
            about="section.file",
        )
    return area


def _check_size(polygon: shapely.Polygon, path: Path, unit: str) -> None:
    left, bottom, right, top = polygon.bounds
    too_thin = mean_thickness(polygon) < THINNEST or max(right - left, top - bottom) < 0.01
    if too_thin or top - bottom > DEEPEST or right - left > WIDEST:
        raise InputError(
            f"in {unit}, the section in {path.name} is {right - left:.4g} m wide and {top - bottom:.4g} m deep, which "
            f"is too {'small or thin' if too_thin else 'large'}: give the right section.unit, one of "
            f"{', '.join(METRES)}",
            about="section.unit",
        )
