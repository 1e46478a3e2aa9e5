"""What a real deck has beyond its main dimensions: fillets, ribs, kerbs, barriers and a fall across it.

Each detail takes a deck's parts and returns them changed. `with_details` adds its dimensions to a kind of section.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np
import shapely
from shapely import Polygon

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.section.shapes.declaration import Part, ShapeDimension, length
from solarfuncs.section.shapes.dimensions import BottomThickness, Depth, TopThickness
from solarfuncs.section.shapes.sight import Floats

Parts = Callable[..., list[Part]]

_A_RATIO = "Give 0.025 for 2.5 %."
CrossFall = Annotated[
    float,
    ShapeDimension(Number("Fall of the whole deck to the right, as a ratio", "", -0.12, 0.12, hint=_A_RATIO), "level"),
]
Crown = Annotated[
    float, ShapeDimension(Number("Or its fall both ways from the centre line", "", -0.12, 0.12, hint=_A_RATIO), "level")
]
FilletWidth = Annotated[float, length("Width of the fillets between the deck and the webs", 5, "no fillets")]
FilletDepth = Annotated[float, length("Depth of those fillets", 2, "fillet_width")]
KerbWidth = Annotated[float, length("Width of the kerb at each edge", 5, "no kerbs")]
KerbHeight = Annotated[float, length("Height of the kerbs above the structure's top", 0.6, "no kerbs")]
BarrierWidth = Annotated[float, length("Width of the solid barrier at each edge", 1.1, "no barriers")]
BarrierHeight = Annotated[float, length("Height of the barriers, above any kerb", 3, "no barriers")]
Barriers = Annotated[
    str,
    ShapeDimension(
        Choice("Whether kerbs and barriers carry load", options=("non-structural", "structural")), "non-structural"
    ),
]
RibSpacing = Annotated[float, length("Spacing of the ribs under a steel deck", 3, "no ribs")]
RibDepth = Annotated[float, length("Depth of a rib below the deck plate", 1, "no ribs")]
RibThickness = Annotated[float, length("Thickness of a rib's plate", 0.06, "no ribs")]
RibWidth = Annotated[float, length("Width of a closed rib at the deck; half that at its foot", 1, "flat ribs")]

# The least room, in metres, that a detail must leave.
_CLEAR = 0.002


def with_details(shape: Parts, *details: Parts) -> Parts:
    """The shape with each detail applied in turn. It takes the keyword arguments of them all."""
    arguments: dict[str, inspect.Parameter] = {}
    for step in (shape, *details):
        arguments |= {name: each for name, each in _keywords(step).items() if name not in arguments}

    @functools.wraps(shape)
    def detailed(**dimensions: Any) -> list[Part]:
        def taken_by(step: Parts) -> dict[str, Any]:
            return {name: dimensions[name] for name in _keywords(step) if name in dimensions}

        parts = shape(**taken_by(shape))
        for detail in details:
            parts = detail(parts, **taken_by(detail))
        return parts

    detailed.__signature__ = inspect.Signature(list(arguments.values()))  # type: ignore[attr-defined]
    return detailed


def _keywords(step: Parts) -> dict[str, inspect.Parameter]:
    return {name: each for name, each in inspect.signature(step).parameters.items() if each.kind is each.KEYWORD_ONLY}


def fillets(
    parts: list[Part],
    *,
    top_thickness: TopThickness,
    fillet_width: FilletWidth | None = None,
    fillet_depth: FilletDepth | None = None,
) -> list[Part]:
    """A triangle in each corner where a web meets the underside of the deck."""
    if not _all_given(fillet_width=fillet_width, fillet_depth=fillet_depth or fillet_width):
        return parts
    size = np.array([fillet_width, fillet_depth or fillet_width])
    outline = shapely.orient_polygons(parts[0].polygon.simplify(1e-9))
    shell, *holes = (_filleted(_corners(ring), -top_thickness, size) for ring in shapely.get_rings(outline))
    return [Part(Polygon(shell, holes))]


def _filleted(corners: Floats, level: float, size: Floats) -> list[Floats]:
    """A ring that has the solid on its left, with its inside corners at that level filled."""
    ahead = np.roll(corners, -1, axis=0) - corners
    behind = -np.roll(ahead, 1, axis=0)
    is_inside = behind[:, 0] * ahead[:, 1] - behind[:, 1] * ahead[:, 0] > 0
    is_filled = is_inside & np.isclose(corners[:, 1], level)
    # A fillet runs its depth down the edge that falls the more, which is the web, and its width along the other.
    is_web_ahead = ahead[:, 1] < behind[:, 1]
    reach_ahead = is_filled * _share(ahead, size, is_web_ahead)
    reach_behind = is_filled * _share(behind, size, ~is_web_ahead)
    if ((1 - reach_ahead - np.roll(reach_behind, -1)) * np.hypot(*ahead.T) < _CLEAR / 2).any():
        raise InputError(
            f"section.fillet_width = {size[0]:g} with section.fillet_depth = {size[1]:g} does not fit in a cell, "
            "between two webs or under an overhang",
            about="section.fillet_width",
        )
    starts = corners + reach_behind[:, None] * behind
    ends = corners + reach_ahead[:, None] * ahead
    return [point for pair in zip(starts, ends, strict=True) for point in pair]


def _share(edges: Floats, size: Floats, is_web: Floats) -> Floats:
    shares = size / np.maximum(np.abs(edges), 1e-9)
    return np.where(is_web, shares[:, 1], shares[:, 0])


def ribs(
    parts: list[Part],
    *,
    top_thickness: TopThickness,
    rib_spacing: RibSpacing | None = None,
    rib_depth: RibDepth | None = None,
    rib_thickness: RibThickness | None = None,
    rib_width: RibWidth | None = None,
) -> list[Part]:
    """Ribs at even spacing about the centre line. One that would touch a web or pass the edge is left out."""
    sizes = {"rib_spacing": rib_spacing, "rib_depth": rib_depth, "rib_thickness": rib_thickness}
    if not _all_given(**sizes, **({"rib_width": rib_width} if rib_width else {})):
        return parts
    assert rib_spacing and rib_depth and rib_thickness
    width = rib_width or rib_thickness
    if width + _CLEAR > rib_spacing or (rib_width and rib_width < 6 * rib_thickness):
        raise InputError(
            f"a rib {width:g} m wide must be narrower than section.rib_spacing = {rib_spacing:g}, and a closed one at "
            "least six times section.rib_thickness",
            about="section.rib_spacing",
        )
    deck = parts[0].polygon
    left, _, right, _ = deck.bounds
    foot = -top_thickness - rib_depth
    foot_width = width / 2 if rib_width else width
    # A rib starts inside the plate, which may be thinner at its tip.
    right_half = [(width / 2, -_CLEAR / 4), (width / 2, -top_thickness), (foot_width / 2, foot)]
    rib = Polygon(right_half + [(-x, y) for x, y in reversed(right_half)])
    if rib_width:
        open_topped = rib.union(shapely.box(-width / 2, -top_thickness, width / 2, 1))
        rib = rib.difference(open_topped.buffer(-rib_thickness, join_style="mitre"))
    count = int((right - left) / rib_spacing + 1e-9)
    webs = deck.intersection(shapely.box(left, foot - 1, right, -top_thickness - rib_depth / 10))
    placed = [shapely.affinity.translate(rib, (number - (count - 1) / 2) * rib_spacing) for number in range(count)]
    clear = [each for each in placed if each.envelope.distance(webs) > 10 * _CLEAR]
    if not clear:
        raise InputError(
            f"no rib fits under the deck with section.rib_depth = {rib_depth:g} and section.rib_spacing = "
            f"{rib_spacing:g}",
            about="section.rib_depth",
        )
    return [Part(shapely.union_all([deck, *clear], grid_size=1e-9))]


def upstands(
    parts: list[Part],
    *,
    kerb_width: KerbWidth | None = None,
    kerb_height: KerbHeight | None = None,
    barrier_width: BarrierWidth | None = None,
    barrier_height: BarrierHeight | None = None,
    barriers: Barriers | None = None,
) -> list[Part]:
    """A kerb along each edge, and a barrier on its outer side."""
    edge = parts[0].polygon.bounds[2]
    _all_given(kerb_width=kerb_width, kerb_height=kerb_height)
    _all_given(barrier_width=barrier_width, barrier_height=barrier_height)
    blocks = []
    if kerb_width and kerb_height:
        blocks.append(shapely.box(edge - kerb_width, 0, edge, kerb_height))
    if barrier_width and barrier_height:
        blocks.append(shapely.box(edge - barrier_width, 0, edge, (kerb_height or 0) + barrier_height))
    if not blocks:
        return parts
    right = shapely.union_all(blocks)
    if right.bounds[0] < edge / 2:
        name = "kerb_width" if (kerb_width or 0) >= (barrier_width or 0) else "barrier_width"
        raise InputError(
            f"section.{name} = {edge - right.bounds[0]:g} on each side covers over half of a deck {2 * edge:g} m wide",
            about=f"section.{name}",
        )
    left = shapely.transform(right, lambda points: points * [-1, 1])
    return [*parts, *(Part(side, structural=barriers == "structural") for side in (left, right))]


def fall(parts: list[Part], *, cross_fall: CrossFall | None = None, crown: Crown | None = None) -> list[Part]:
    """Everything follows the deck's fall, so each beam and slab keeps its depth."""
    return _fallen(parts, cross_fall, crown, level_below=-np.inf)


def fall_over_level_soffit(
    parts: list[Part],
    *,
    depth: Depth,
    bottom_thickness: BottomThickness,
    cross_fall: CrossFall | None = None,
    crown: Crown | None = None,
) -> list[Part]:
    """The bottom slab stays level, so `depth` holds at the centre line."""
    return _fallen(parts, cross_fall, crown, level_below=bottom_thickness - depth + 1e-6)


def _fallen(parts: list[Part], cross_fall: float | None, crown: float | None, level_below: float) -> list[Part]:
    if cross_fall and crown:
        raise InputError(
            "give section.cross_fall for a deck that falls one way, or section.crown for both ways, but not both",
            about="section.crown",
        )
    if not cross_fall and not crown:
        return parts

    def moved(ring: shapely.LinearRing) -> Floats:
        x, y = _with_centre_line(_corners(ring)).T
        drop = crown * np.abs(x) if crown else (cross_fall or 0) * x
        return np.column_stack([x, y - (y > level_below) * drop])

    fallen = []
    for part in parts:
        shell, *holes = map(moved, shapely.get_rings(part.polygon))
        fallen.append(part._replace(polygon=Polygon(shell, holes)))
    if not all(part.polygon.is_valid for part in fallen):
        key = "section.crown" if crown else "section.cross_fall"
        raise InputError(f"{key} = {crown or cross_fall:g} leaves no web on the low side of the box", about=key)
    return fallen


def _with_centre_line(corners: Floats) -> Floats:
    """A corner more wherever an edge crosses x = 0, so that it can bend there."""
    points = []
    for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        points.append(start)
        if start[0] * end[0] < 0:
            points.append(start + (end - start) * start[0] / (start[0] - end[0]))
    return np.array(points)


def _corners(ring: shapely.LinearRing) -> Floats:
    return shapely.get_coordinates(ring)[:-1]


def _all_given(**sizes: float | None) -> bool:
    """False if none is given. Some without the others are refused."""
    missing = [name for name, size in sizes.items() if size is None]
    if 0 < len(missing) < len(sizes):
        given = next(name for name in sizes if name not in missing)
        raise InputError(f"section.{given} needs section.{missing[0]} too", about=f"section.{missing[0]}")
    return not missing
