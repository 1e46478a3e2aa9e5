"""Bridge decks from their dimensions, in metres. x runs from the centre line, and y up from the top of the deck."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from solarfuncs.catalogue.errors import InputError
from solarfuncs.section.shapes.deck_details import fall, fall_over_level_soffit, fillets, ribs, upstands, with_details
from solarfuncs.section.shapes.declaration import Part, section_kind
from solarfuncs.section.shapes.dimensions import (
    BottomThickness,
    BottomWidth,
    BoxTopWidth,
    CellCount,
    Depth,
    FlangeThickness,
    FlangeWidth,
    GirderCount,
    GirderWidth,
    InnerWebThickness,
    TipThickness,
    TopThickness,
    TopWidth,
    WebThickness,
    Width,
)
from solarfuncs.section.shapes.geometry import Point

# The least room, in metres, that a cell or a web must be left.
CLEAR = 0.002


class _Flange(NamedTuple):
    width: float
    thickness: float


def slab(*, width: Width, depth: Depth) -> list[Part]:
    """A solid rectangle."""
    return [Part(_centred_rectangle(width, depth))]


def box(
    *,
    depth: Depth,
    top_width: TopWidth,
    bottom_width: BottomWidth,
    top_thickness: TopThickness,
    web_thickness: WebThickness,
    bottom_thickness: BottomThickness,
    box_top_width: BoxTopWidth | None = None,
    tip_thickness: TipThickness | None = None,
    inner_web_thickness: InnerWebThickness | None = None,
    cells: CellCount = 1,
) -> list[Part]:
    """A box with overhangs. Its outer webs may slope; the inner ones are upright, and evenly spaced at mid-height."""
    _check_depth(depth, top_thickness=top_thickness, bottom_thickness=bottom_thickness)
    _check_depth(depth, tip_thickness=tip_thickness)
    neck = box_top_width or bottom_width
    _check_at_most("box_top_width" if box_top_width else "bottom_width", neck, "top_width", top_width)
    overhang = [(top_width / 2, -(tip_thickness or top_thickness))] if top_width > neck else []
    right_half = [(top_width / 2, 0.0), *overhang, (neck / 2, -top_thickness), (bottom_width / 2, -depth)]

    inner_web = inner_web_thickness or web_thickness
    slope = (neck - bottom_width) / 2 / (depth - top_thickness)
    level_web_thickness = web_thickness * math.hypot(1, slope)
    upper_x = neck / 2 - level_web_thickness
    lower_x = bottom_width / 2 + slope * bottom_thickness - level_web_thickness
    pitch = (upper_x + lower_x + inner_web) / cells
    web_centres = [(number - cells / 2) * pitch for number in range(1, cells)]
    # Each side of a cell is its x at the ceiling and its x at the floor.
    lefts = [(-upper_x, -lower_x), *((x + inner_web / 2,) * 2 for x in web_centres)]
    rights = [*((x - inner_web / 2,) * 2 for x in web_centres), (upper_x, lower_x)]
    if np.min(np.subtract(rights, lefts)) < CLEAR:
        inside = f" with section.cells = {cells} and section.inner_web_thickness = {inner_web:g}" if cells > 1 else ""
        raise InputError(
            f"section.web_thickness = {web_thickness:g}{inside} leaves no cell in a box "
            f"{min(bottom_width, neck):g} m wide (section.bottom_width)",
            about="section.web_thickness",
        )
    ceiling = -top_thickness
    floor = bottom_thickness - depth
    holes = [
        [(left[0], ceiling), (left[1], floor), (right[1], floor), (right[0], ceiling)]
        for left, right in zip(lefts, rights, strict=True)
    ]
    return [Part(Polygon(_mirrored(right_half), holes))]


def multi_box(
    *,
    count: GirderCount,
    girder_width: GirderWidth,
    depth: Depth,
    top_thickness: TopThickness,
    web_thickness: WebThickness,
    bottom_thickness: BottomThickness,
) -> list[Part]:
    """Rectangular boxes side by side, with no gap between them."""
    _check_depth(depth, top_thickness=top_thickness, bottom_thickness=bottom_thickness)
    if 2 * web_thickness + CLEAR > girder_width:
        raise InputError(
            f"section.web_thickness = {web_thickness:g} leaves no cell in section.girder_width = {girder_width:g}",
            about="section.web_thickness",
        )
    half_cell = girder_width / 2 - web_thickness
    holes = [
        shapely.box(x - half_cell, bottom_thickness - depth, x + half_cell, -top_thickness).exterior
        for x in _centres(count, girder_width)
    ]
    return [Part(Polygon(_centred_rectangle(count * girder_width, depth).exterior, holes))]


def tee(
    *,
    count: GirderCount,
    girder_width: GirderWidth,
    depth: Depth,
    top_thickness: TopThickness,
    web_thickness: WebThickness,
    top_width: TopWidth | None = None,
    bottom_width: BottomWidth | None = None,
    bottom_thickness: BottomThickness | None = None,
) -> list[Part]:
    """T-beams of one material with their deck, with or without a bulb at the foot."""
    _check_depth(depth, top_thickness=top_thickness, bottom_thickness=bottom_thickness)
    bulb = _flange("bottom", bottom_width, bottom_thickness, web_thickness, girder_width)
    no_flange = _Flange(web_thickness, 0.0)
    deck, *beams = _deck_on_beams(count, girder_width, depth, top_width, top_thickness, web_thickness, no_flange, bulb)
    return [Part(shapely.union_all([deck, *beams], grid_size=1e-9))]


def composite(
    *,
    count: GirderCount,
    girder_width: GirderWidth,
    depth: Depth,
    top_thickness: TopThickness,
    web_thickness: WebThickness,
    bottom_width: BottomWidth,
    bottom_thickness: BottomThickness,
    top_width: TopWidth | None = None,
    flange_width: FlangeWidth | None = None,
    flange_thickness: FlangeThickness | None = None,
) -> list[Part]:
    """A slab on steel plate girders."""
    _check_depth(
        depth, top_thickness=top_thickness, bottom_thickness=bottom_thickness, flange_thickness=flange_thickness
    )
    upper = _flange("flange", flange_width, flange_thickness, web_thickness, girder_width)
    lower = _flange("bottom", bottom_width, bottom_thickness, web_thickness, girder_width)
    deck, *beams = _deck_on_beams(count, girder_width, depth, top_width, top_thickness, web_thickness, upper, lower)
    return [Part(deck), *(Part(beam, "steel") for beam in beams)]


def _deck_on_beams(
    count: int,
    spacing: float,
    depth: float,
    top_width: float | None,
    top_thickness: float,
    web_thickness: float,
    upper: _Flange,
    lower: _Flange,
) -> list[Polygon]:
    """The deck, and then each beam that hangs under it."""
    deck_width = top_width or count * spacing
    centres = _centres(count, spacing)
    if deck_width < 2 * centres[-1] + upper.width - 1e-9:
        raise InputError(
            f"section.top_width = {deck_width:g} does not cover the outer girders", about="section.top_width"
        )
    web_top = -top_thickness - upper.thickness
    web_foot = lower.thickness - depth
    widths_and_levels = [
        (upper.width, -top_thickness),
        (upper.width, web_top),
        (web_thickness, web_top),
        (web_thickness, web_foot),
        (lower.width, web_foot),
        (lower.width, -depth),
    ]
    corners = dict.fromkeys(_mirrored([(width / 2, y) for width, y in widths_and_levels]))
    beams = [Polygon([(centre + x, y) for x, y in corners]) for centre in centres]
    return [_centred_rectangle(deck_width, top_thickness), *beams]


def _flange(prefix: str, width: float | None, thickness: float | None, web_thickness: float, spacing: float) -> _Flange:
    """The flange of the keys `prefix`_width and `prefix`_thickness. One that is left out is as wide as the web."""
    if web_thickness + CLEAR > spacing:
        raise InputError(
            f"section.web_thickness = {web_thickness:g} must be less than section.girder_width = {spacing:g}",
            about="section.web_thickness",
        )
    if width is None and thickness is None:
        return _Flange(web_thickness, 0.0)
    if width is None or thickness is None:
        missing = "width" if width is None else "thickness"
        raise InputError(
            f"section.{prefix}_width and section.{prefix}_thickness go together: give both or neither",
            about=f"section.{prefix}_{missing}",
        )
    _check_at_most("web_thickness", web_thickness, f"{prefix}_width", width)
    _check_at_most(f"{prefix}_width", width, "girder_width", spacing)
    return _Flange(width, thickness)


def _centred_rectangle(width: float, depth: float) -> Polygon:
    return shapely.box(-width / 2, -depth, width / 2, 0)


def _mirrored(right_half: list[Point]) -> list[Point]:
    return right_half + [(-x, y) for x, y in reversed(right_half)]


def _centres(count: int, spacing: float) -> list[float]:
    return [(number - (count - 1) / 2) * spacing for number in range(count)]


def _check_at_most(name: str, size: float, limit_name: str, limit: float) -> None:
    if size > limit:
        raise InputError(
            f"section.{name} = {size:g} is more than section.{limit_name} = {limit:g}", about=f"section.{name}"
        )


def _check_depth(depth: float, **thicknesses: float | None) -> None:
    given = {name: size for name, size in thicknesses.items() if size}
    if given and sum(given.values()) + CLEAR > depth:
        terms = " plus ".join(f"section.{name} = {size:g}" for name, size in given.items())
        raise InputError(f"{terms} leaves no web within section.depth = {depth:g}", about="section.depth")


section_kind("slab", example={"width": 5.5, "depth": 0.65}, plates=("depth",))(with_details(slab, upstands, fall))

section_kind(
    "box",
    example={
        "depth": 2.4,
        "top_width": 11.5,
        "bottom_width": 5.6,
        "box_top_width": 6.8,
        "top_thickness": 0.32,
        "tip_thickness": 0.2,
        "web_thickness": 0.42,
        "bottom_thickness": 0.26,
    },
)(with_details(box, fillets, upstands, fall_over_level_soffit))

section_kind(
    "multi-box",
    example={
        "count": 4,
        "girder_width": 1.4,
        "depth": 1.05,
        "top_thickness": 0.15,
        "web_thickness": 0.17,
        "bottom_thickness": 0.14,
    },
)(with_details(multi_box, fillets, upstands, fall))

section_kind(
    "tee",
    example={
        "count": 3,
        "girder_width": 2.3,
        "depth": 1.7,
        "top_thickness": 0.22,
        "web_thickness": 0.24,
        "bottom_width": 0.6,
        "bottom_thickness": 0.28,
    },
)(with_details(tee, fillets, upstands, fall))

section_kind(
    "steel-box",
    example={
        "depth": 2.2,
        "top_width": 10.5,
        "bottom_width": 5.2,
        "box_top_width": 6.6,
        "top_thickness": 0.016,
        "web_thickness": 0.014,
        "bottom_thickness": 0.02,
    },
    material="steel",
)(with_details(box, ribs, fall_over_level_soffit))

section_kind(
    "composite",
    example={
        "count": 2,
        "girder_width": 4.4,
        "top_width": 8.2,
        "depth": 1.9,
        "top_thickness": 0.26,
        "web_thickness": 0.018,
        "bottom_width": 0.8,
        "bottom_thickness": 0.05,
        "flange_width": 0.6,
        "flange_thickness": 0.04,
    },
    steel_plates=("web_thickness", "bottom_thickness"),
)(with_details(composite, upstands, fall))
