"""Pictures of the section: its outline with the sensors, and contours of its temperature."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from solarfuncs.catalogue.arguments import COMPASS_POINTS
from solarfuncs.mechanics.strain_split import Floats
from solarfuncs.reports.case_input.pictures import INCHES, MOST_LABELS, SMALL, cropped_png, draw_regions, polygon_patch
from solarfuncs.reports.pictures import can_draw, png
from solarfuncs.section.case.values import Point
from solarfuncs.section.result import Peak, Result
from solarfuncs.section.shapes.geometry import Section

_COLOURS = "YlOrRd"
# A section more than this many times as wide as it is deep also has a part drawn larger.
_SLENDER = 3.5
# In inches: the room for the labels on each side of a plot of contours, and the height of the colour bar.
_LEFT = 0.8
_RIGHT = 0.25
_ABOVE = 0.3
_BELOW = 0.47
_BAR = 0.14
# The space around the section in a plot, as a share of its depth.
_MARGIN = 0.06


def _label_axes(axes: Axes, x_label: str = "x, m") -> None:
    axes.set_xlabel(x_label, fontsize=SMALL)
    axes.set_ylabel("y, m", fontsize=SMALL)
    axes.tick_params(labelsize=SMALL)


def _compass(bearing: float) -> str:
    return f"{COMPASS_POINTS[round(bearing / 22.5) % 16]} (bearing {bearing % 360:g}°)"


def sides_text(axis_bearing: float) -> str:
    """Which way the two sides face, in words."""
    return f"The left side faces {_compass(axis_bearing - 90)} and the right side {_compass(axis_bearing + 90)}."


def outline(section: Section, sensors: Mapping[str, Point], axis_bearing: float) -> bytes:
    """Sensors are named in a row under the section, or numbered as on the Sensors page where they are many."""
    figure = Figure((INCHES, 3.2))
    axes = figure.subplots()
    draw_regions(axes, section)
    left, bottom, right, top = section.solid.bounds
    size = max(right - left, 3 * (top - bottom))
    start = (left + right - size) / 2
    end = (left + right + size) / 2
    ordered = sorted(enumerate(sensors.items(), 1), key=lambda item: (item[1][1][0], -item[1][1][1]))
    for place, (number, (name, point)) in enumerate(ordered):
        axes.plot(*point, "o", color="#C00000", markeredgecolor="white", markersize=5.5, zorder=5)
        if len(sensors) <= MOST_LABELS:
            at = start + size * (place + 0.5) / len(sensors), bottom - size * (0.04 + 0.028 * (place % 2))
            leader = {"arrowstyle": "-", "linewidth": 0.5, "color": "0.35"}
            label = f"{number} {name[:20]}" if can_draw(name) else str(number)
            axes.annotate(label, point, at, ha="center", va="top", fontsize=8, arrowprops=leader, parse_math=False)
        elif len(sensors) <= 5 * MOST_LABELS:
            axes.annotate(str(number), point, (3, 3), textcoords="offset points", fontsize=7)
    axes.set(xlim=(start - 0.05 * size, end + 0.05 * size), ylim=(bottom - 0.1 * size, top + 0.02 * size))
    _label_axes(axes, f"x, m, looking {_compass(axis_bearing)}")
    return cropped_png(figure)


def contours(result: Result, peak: Peak) -> bytes:
    """The field with and without sun, on one scale."""
    section = result.section
    triangles = result.triangles()
    fields = {"With sun": peak.field, "Without sun": peak.field_without_sun}
    shown = np.array([field[np.unique(triangles)] for field in fields.values()])
    levels = np.asarray(MaxNLocator(14).tick_values(shown.min() - 0.01, shown.max() + 0.01))
    left, bottom, right, top = section.solid.bounds
    width = right - left
    depth = top - bottom
    is_slender = width > _SLENDER * depth
    whole = (INCHES - _LEFT - _RIGHT) * (1 + 2 * _MARGIN) * depth / (width + 2 * _MARGIN * depth)
    # The height of each row of plots, and how many stand side by side in it.
    rows = [(whole, 1), (whole, 1), (2.1, 2)] if is_slender else [(min(whole / 2, 3.5), 2)]
    figure, plots, bar_axes = _laid_out(rows)
    for n, (title, field) in enumerate(fields.items()):
        with_range = f"{title}: {shown[n].min():.1f} to {shown[n].max():.1f} °C"
        filled = _draw_field(plots[n], result, field, levels, with_range)
        if is_slender:
            enlarged = plots[n + 2]
            _draw_field(enlarged, result, field, levels, f"{title}, enlarged")
            enlarged.set_xlim(*_warmer_web(result, peak, 1.8 * depth))
    bar = figure.colorbar(filled, cax=bar_axes, orientation="horizontal", ticks=levels)
    bar.set_label("Temperature, °C", fontsize=SMALL)
    bar.ax.tick_params(labelsize=SMALL)
    return png(figure)


def _laid_out(rows: list[tuple[float, int]]) -> tuple[Figure, list[Axes], Axes]:
    """A figure, its plots in reading order, and the place of the colour bar below them.

    The margins are fixed, because Matplotlib takes longer to find them than to draw the contours.
    """
    figure_height = sum(_ABOVE + height + _BELOW for height, _ in rows) + _BAR + _BELOW + 0.1
    figure = Figure((INCHES, figure_height))

    def place(left: float, bottom: float, width: float, height: float) -> Axes:
        return figure.add_axes((left / INCHES, bottom / figure_height, width / INCHES, height / figure_height))

    plots = []
    top = figure_height
    for height, count in rows:
        share = (INCHES - _RIGHT) / count
        bottom = top - _ABOVE - height
        plots += [place(column * share + _LEFT, bottom, share - _LEFT, height) for column in range(count)]
        top = bottom - _BELOW
    return figure, plots, place(_LEFT, _BELOW, INCHES - _LEFT - _RIGHT, _BAR)


def _warmer_web(result: Result, peak: Peak, span: float) -> tuple[float, float]:
    """The range of x around the outer web with the warmer face; the right edge of a section that has no web."""
    left, _, right, _ = result.section.solid.bounds
    faces = np.array([web.outer for web in result.section.webs])
    centre = faces[result.temperature_at(peak.field, faces).argmax(), 0] if len(faces) else right
    centre = np.clip(centre, left + 0.45 * span, right - 0.45 * span)
    return centre - span / 2, centre + span / 2


def _draw_field(axes: Axes, result: Result, field: Floats, levels: Floats, title: str) -> Any:
    section = result.section
    points = result.points
    mesh = Triangulation(points[:, 0], points[:, 1], result.triangles())
    filled = axes.tricontourf(mesh, field, levels, cmap=_COLOURS)
    axes.tricontour(mesh, field, levels, colors="0.25", linewidths=0.25, linestyles="solid")
    for region in section.regions:
        if region.material.is_metal:
            # A plate is too thin to show a colour, so its edge carries it.
            for ring in shapely.get_rings(
                shapely.segmentize(region.polygon, max(section.depth / 30, section.width / 300))
            ):
                edge = shapely.get_coordinates(ring)
                lines = LineCollection(list(np.stack([edge[:-1], edge[1:]], 1)), linewidths=2.6, zorder=4)
                lines.set(cmap=_COLOURS, norm=BoundaryNorm(levels, 256), capstyle="projecting")
                lines.set_array(result.temperature_at(field, (edge[:-1] + edge[1:]) / 2))
                axes.add_collection(lines)
        width = 3.6 if region.material.is_metal else 0.5
        axes.add_patch(polygon_patch(region.polygon, fill=False, edgecolor="black", linewidth=width, zorder=3))
    left, bottom, right, top = section.solid.bounds
    margin = _MARGIN * (top - bottom)
    axes.set(aspect="equal", xlim=(left - margin, right + margin), ylim=(bottom - margin, top + margin))
    axes.set_title(title, fontsize=9.5, y=1)
    _label_axes(axes)
    return filled
