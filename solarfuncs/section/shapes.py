"""The outline of each kind of section from its dimensions. x runs from the centre line, y up from the deck's top."""

import math

import numpy as np
import shapely
from shapely import Polygon, box

from solarfuncs.catalogue.errors import InputError
from solarfuncs.section.case import Case

THICKEST_PLATE = 0.5
CLEAR = 0.002

Parts = list[tuple[Polygon, str]]


def parts(case: Case) -> Parts:
    """Polygons of a section that is given by dimensions, each with the table that names its material."""
    builders = {"slab": _slab, "box": _box, "steel-box": _box, "multi-box": _multi_box, "tee": _tee}
    _check_plates(case)
    return builders.get(case.kind, _composite)(case)


def _slab(case: Case) -> Parts:
    width, depth = _sizes(case, "width", "depth")
    return [(box(-width / 2, -depth, width / 2, 0), "material")]


def _box(case: Case) -> Parts:
    depth, deck, base, top = _sizes(case, "depth", "top_width", "bottom_width", "top_thickness")
    neck, tip = case["section.box_top_width"] or base, case["section.tip_thickness"] or top
    _check_depth(case, "top_thickness", "bottom_thickness")
    _check_depth(case, "tip_thickness")
    _at_most(case, "box_top_width" if case["section.box_top_width"] else "bottom_width", "top_width")
    overhang = [(deck / 2, -tip)] if deck > neck else []
    right = [(deck / 2, 0.0), *overhang, (neck / 2, -top), (base / 2, -depth)]
    return [(Polygon(right + [(-x, y) for x, y in reversed(right)], _cells(case, neck)), "material")]


def _cells(case: Case, neck: float) -> list[list[tuple[float, float]]]:
    """Cells between sloping outer webs and upright inner ones, evenly spaced at the cells' mid-height."""
    depth, base, top, web, bottom = _sizes(
        case, "depth", "bottom_width", "top_thickness", "web_thickness", "bottom_thickness"
    )
    count, inner = case["section.cells"], case["section.inner_web_thickness"] or web
    slope = (neck - base) / 2 / (depth - top)
    across = web * math.hypot(1, slope)
    upper, lower = neck / 2 - across, base / 2 + slope * bottom - across
    pitch = (upper + lower + inner) / count
    webs = [(number - count / 2) * pitch for number in range(1, count)]
    lefts = [(-upper, -lower), *((x + inner / 2,) * 2 for x in webs)]
    rights = [*((x - inner / 2,) * 2 for x in webs), (upper, lower)]
    if np.min(np.subtract(rights, lefts)) < CLEAR:
        inside = f" with section.cells = {count} and section.inner_web_thickness = {inner:g}" if count > 1 else ""
        raise InputError(
            f"section.web_thickness = {web:g}{inside} leaves no cell in a box {min(base, neck):g} m wide "
            "(section.bottom_width)"
        )
    return [
        [(left[0], -top), (left[1], bottom - depth), (right[1], bottom - depth), (right[0], -top)]
        for left, right in zip(lefts, rights, strict=True)
    ]


def _multi_box(case: Case) -> Parts:
    width, depth, top, web, bottom = _sizes(
        case, "girder_width", "depth", "top_thickness", "web_thickness", "bottom_thickness"
    )
    _check_depth(case, "top_thickness", "bottom_thickness")
    if 2 * web + CLEAR > width:
        raise InputError(f"section.web_thickness = {web:g} leaves no cell in section.girder_width = {width:g}")
    half, clear = _deck_width(case) / 2, width / 2 - web
    cells = [box(x - clear, bottom - depth, x + clear, -top).exterior for x in _centres(case)]
    return [(Polygon(box(-half, -depth, half, 0).exterior, cells), "material")]


def _tee(case: Case) -> Parts:
    return [(shapely.union_all([_deck(case), *_beams(case)], grid_size=1e-9), "material")]


def _composite(case: Case) -> Parts:
    return [(_deck(case), "material"), *((beam, "steel") for beam in _beams(case))]


def _deck(case: Case) -> Polygon:
    return box(-_deck_width(case) / 2, -case["section.top_thickness"], _deck_width(case) / 2, 0)


def _beams(case: Case) -> list[Polygon]:
    """What hangs under the deck: a web, with a bottom flange or bulb and a top flange where given."""
    depth, top, web, spacing = _sizes(case, "depth", "top_thickness", "web_thickness", "girder_width")
    _check_depth(case, "top_thickness", "bottom_thickness", "flange_thickness")
    if web + CLEAR > spacing:
        raise InputError(f"section.web_thickness = {web:g} must be less than section.girder_width = {spacing:g}")
    upper_width, upper = _flange(case, "flange_width", "flange_thickness")
    lower_width, lower = _flange(case, "bottom_width", "bottom_thickness")
    centres = _centres(case)
    if _deck_width(case) < 2 * centres[-1] + upper_width - 1e-9:
        raise InputError(f"section.top_width = {_deck_width(case):g} does not cover the outer girders")
    steps = [(upper_width, -top), (upper_width, -top - upper), (web, -top - upper)]
    steps += [(web, lower - depth), (lower_width, lower - depth), (lower_width, -depth)]
    outline = [(width / 2, y) for width, y in steps] + [(-width / 2, y) for width, y in reversed(steps)]
    return [Polygon([(centre + x, y) for x, y in dict.fromkeys(outline)]) for centre in centres]


def _flange(case: Case, width_key: str, thickness_key: str) -> tuple[float, float]:
    width, thickness = _sizes(case, width_key, thickness_key)
    if (width is None) != (thickness is None):
        raise InputError(f"section.{width_key} and section.{thickness_key} go together: give both or neither")
    if width is None:
        return case["section.web_thickness"], 0.0
    _at_most(case, "web_thickness", width_key)
    _at_most(case, width_key, "girder_width")
    return width, thickness


def _centres(case: Case) -> list[float]:
    count, spacing = _sizes(case, "count", "girder_width")
    return [(number - (count - 1) / 2) * spacing for number in range(int(count))]


def _deck_width(case: Case) -> float:
    return case["section.top_width"] or case["section.count"] * case["section.girder_width"]


def _sizes(case: Case, *names: str) -> list[float]:
    return [case[f"section.{name}"] for name in names]


def _at_most(case: Case, name: str, limit: str) -> None:
    size, largest = _sizes(case, name, limit)
    if size > largest:
        raise InputError(f"section.{name} = {size:g} is more than section.{limit} = {largest:g}")


def _check_depth(case: Case, *names: str) -> None:
    given = {name: size for name, size in zip(names, _sizes(case, *names), strict=True) if size}
    if sum(given.values()) + CLEAR > case["section.depth"]:
        terms = " plus ".join(f"section.{name} = {size:g}" for name, size in given.items())
        raise InputError(f"{terms} leaves no web within section.depth = {case['section.depth']:g}")


def _check_plates(case: Case) -> None:
    """Millimetres are the habit for steel, and 2 or 12 would pass as the size of a concrete member."""
    names = ["web_thickness", "bottom_thickness"] if case.kind == "composite" else []
    if case.material("material").is_metal:
        names = ["depth"] if case.kind == "slab" else ["top_thickness", "web_thickness", "bottom_thickness"]
    for name, size in zip(names, _sizes(case, *names), strict=True):
        if size and size > THICKEST_PLATE:
            raise InputError(
                f"section.{name} = {size:g} is too thick for steel: lengths are in metres, not millimetres"
            )
