"""A section drawn with the names of its dimensions, for the Inputs page and the docs."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solarfuncs.reports.case_input.pictures import INCHES, MOST_LABELS, SMALL, cropped_png, draw_regions
from solarfuncs.reports.pictures import can_draw
from solarfuncs.section.case.reading import Case
from solarfuncs.section.case.values import Point
from solarfuncs.section.shapes.geometry import Section

_THIN = {"linewidth": 0.6, "color": "#1F3864", "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7}
_TEXT: dict[str, Any] = {
    "fontsize": SMALL,
    "color": "#1F3864",
    "bbox": {"facecolor": "white", "edgecolor": "none", "pad": 0.6},
}


class Span(NamedTuple):
    """A width between two x at the level y, written that many rows above the section, or below if negative."""

    name: str
    start: float
    end: float
    y: float
    row: int


def sketch(case: Case, section: Section) -> bytes:
    """The drawing as a PNG."""
    figure = Figure((INCHES, 3.6))
    axes = figure.subplots()
    draw_regions(axes, section)
    left, bottom, right, top = section.solid.bounds
    row = 0.034 * max(right - left, 2.5 * (top - bottom))
    if not any(case[f"section.{name}"] for name in ("top_width", "count")):
        # A narrow section is drawn small, so its labels need more room.
        row = 0.034 * max(right - left, 3.5 * (top - bottom))
    spans = list(_spans(case, section))
    pointers = dict(_pointers(case, section))
    for span in spans:
        level = (top if span.row > 0 else bottom) + span.row * row
        _dimension(axes, (span.start, level), (span.end, level), [(span.start, span.y), (span.end, span.y)])
        axes.text(
            (span.start + span.end) / 2, level + 0.12 * row, _label(case, span.name), ha="center", va="bottom", **_TEXT
        )
    if case["section.depth"]:
        _dimension(axes, (left - row, 0), (left - row, bottom), [(left, 0), (left, bottom)])
        axes.text(
            left - 1.2 * row, bottom / 2, _label(case, "depth").replace(" ", "\n"), ha="right", va="center", **_TEXT
        )
    ordered = sorted(pointers.items(), key=lambda item: -item[1][1])
    pitch = max(row, (top - bottom + row) / max(len(ordered), 1))
    for n, (label, point) in enumerate(ordered):
        at = right + 1.5 * row, top + row / 2 - n * pitch
        axes.annotate(
            label,
            point,
            at,
            va="center",
            parse_math=False,
            arrowprops={**_THIN, "arrowstyle": "->", "relpos": (0, 0.5)},
            **_TEXT,
        )
    for name, tip in (("x", (1.6 * row, 0.0)), ("y", (0.0, top + 1.1 * row))):
        axes.annotate("", tip, (0, 0), arrowprops={**_THIN, "arrowstyle": "-|>", "color": "#C00000", "linewidth": 1})
        axes.text(tip[0] + 0.2 * row, top + (0.2 if name == "x" else 0.7) * row, name, color="#C00000", fontsize=SMALL)
    axes.set(xlim=(left - 2 * row, right + 2 * row), ylim=(bottom - 2.6 * row, top + 2.8 * row))
    axes.set_axis_off()
    return cropped_png(figure)


def _dimension(axes: Axes, start: Point, end: Point, feet: list[Point]) -> None:
    axes.annotate("", start, end, arrowprops={**_THIN, "arrowstyle": "<->"}, annotation_clip=False)
    for tip, foot in zip((start, end), feet, strict=True):
        axes.plot(*zip(tip, foot, strict=True), color="0.55", linewidth=0.4, zorder=0)


def _label(case: Case, name: str) -> str:
    return f"{name} {case[f'section.{name}'] or case['section.count'] * case['section.girder_width']:g}"


def _spans(case: Case, section: Section) -> Iterator[Span]:
    def size(name: str) -> float:
        return case[f"section.{name}"]

    left, bottom, right, _ = section.structure.bounds
    for name in ("width", "top_width", "diameter"):
        if size(name):
            yield Span(name, left, right, 0, 2)
    if size("count"):
        first = -(size("count") - 1) / 2 * size("girder_width")
        start = left if case.kind == "multi-box" or size("count") == 1 else first
        yield Span("girder_width", start, start + size("girder_width"), bottom, -1)
        if size("bottom_width"):
            yield Span("bottom_width", -first - size("bottom_width") / 2, -first + size("bottom_width") / 2, bottom, -2)
        return
    for name, y, row in (("bottom_width", bottom, -1), ("box_top_width", -(size("top_thickness") or 0), -2)):
        if size(name):
            yield Span(name, -size(name) / 2, size(name) / 2, y, row)


def _pointers(case: Case, section: Section) -> Iterator[tuple[str, Point]]:
    """A label and a point of the part that it measures, on the right of the section."""
    _, bottom, right, _ = section.structure.bounds
    if case["overlay.thickness"]:
        yield f"overlay_thickness {case['overlay.thickness']:g}", (right, case["overlay.thickness"] / 2)
    if case.kind == "polygons":
        yield from list(_polygon_pointers(case))[:MOST_LABELS]
    middle = _right_edge(section, bottom / 2)
    if case.kind in ("profile", "dxf"):
        name = case["section.name"] or case.dimensions["file"].name
        yield f"{name if can_draw(name) else case.kind}: {section.depth:.4g} deep, {section.width:.4g} wide", middle
    if case["section.thickness"]:
        yield _label(case, "thickness"), middle
    if case.kind == "i-section":
        yield _label(case, "web_thickness"), middle
        yield _label(case, "flange_thickness"), (right, -case["section.flange_thickness"] / 2)
    if not case["section.top_thickness"] or not section.webs:
        return
    top = case["section.top_thickness"]
    last = section.webs[-1]
    tip = case["section.tip_thickness"]
    foot = _right_edge(section, bottom + (case["section.bottom_thickness"] or 0.002) / 2)
    flange = _right_edge(section, -top - (case["section.flange_thickness"] or 0) / 2)
    places = {
        "top_thickness": (0.8 * last.inner[0], -top) if tip else (right, -top / 2),
        "tip_thickness": (right, -(tip or 0) / 2),
        "flange_width": flange,
        "web_thickness": last.outer,
        "inner_web_thickness": section.webs[-2 if len(section.webs) > 1 else 0].outer,
        "bottom_thickness": foot,
    }
    for name, point in places.items():
        if case[f"section.{name}"]:
            both = f"\n{_label(case, 'flange_thickness')}" if name == "flange_width" else ""
            yield _label(case, name) + both, point


def _right_edge(section: Section, y: float) -> Point:
    left, _, right, _ = section.structure.bounds
    return section.structure.intersection(shapely.LineString([(left, y), (right, y)])).bounds[2], y


def _polygon_pointers(case: Case) -> Iterator[tuple[str, Point]]:
    for number, outline in enumerate(case.outlines(), 1):
        for hole, ring in enumerate((outline.points, *outline.holes)):
            x, y = max(ring, key=lambda point: (point[0], -point[1]))
            place = ", ".join(f"{each:g}" for each in case.as_given((x, y)))
            yield f"polygon {number}{f', hole {hole}' if hole else ''}: [{place}]", (x, y)
