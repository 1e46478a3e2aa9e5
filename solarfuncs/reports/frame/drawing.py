"""The model coloured by temperature, with north and the sun, so that one turned the wrong way is seen at once."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.frame.analysis import FrameResult
from solarfuncs.frame.cases import Instant
from solarfuncs.frame.temperatures import PlacedFrame, towards_sun
from solarfuncs.reports.pictures import png
from solarfuncs.workbook.blocks import Picture

MOST_DRAWN = 12
_MOST_NAMED = 8
_LONGEST_NAME = 20
_SMALL = 7.5
_SUN = "#d98200"
_PLAN = np.array([[1.0, 0, 0], [0, 1, 0]])
# Right and up on the paper, seen from the south-south-west and from above.
_VIEW = np.array([[0.866, -0.5, 0], [0.211, 0.366, 0.906]])


def model_picture(result: FrameResult, case: Instant) -> Picture:
    """One case, in plan and from the south-west."""
    figure = _figure(3.0)
    plan, view = figure.subplots(1, 2)
    _draw(plan, result, case, _PLAN, "Plan")
    lines = _draw(view, result, case, _VIEW, "From the south-west")
    _colour_bar(figure, lines, view, f"{case.name}, {result.when(case)}: °C")
    return Picture(png(figure), f"The model's temperatures in the case {case.name}, with north and the sun")


def cases_picture(result: FrameResult) -> tuple[Picture, float]:
    """The first cases, each with its own scale, and the picture's height in points."""
    cases = result.cases[:MOST_DRAWN]
    rows = -(-len(cases) // 3)
    figure = _figure(1.75 * rows)
    for number, case in enumerate(cases, 1):
        axes = figure.add_subplot(rows, 3, number)
        _colour_bar(figure, _draw(axes, result, case, _VIEW, f"{case.name}, {result.when(case)}"), axes, "°C")
    figure.subplots_adjust(hspace=0.25, wspace=0.25, top=1 - 0.12 / rows, right=0.94)
    return Picture(png(figure), "The model's temperatures in each load case"), 126 * rows


def _figure(height: float) -> Any:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.4, height))
    figure.subplots_adjust(left=0.01, right=0.92, bottom=0.03, top=0.92, wspace=0.05)
    return figure


def _colour_bar(figure: Any, lines: Any, axes: Any, label: str) -> None:
    bar = figure.colorbar(lines, cax=axes.inset_axes((1.01, 0.05, 0.035, 0.9)))
    bar.ax.tick_params(labelsize=_SMALL - 1)
    bar.set_label(label, size=_SMALL, labelpad=1)


def _draw(axes: Any, result: FrameResult, case: Instant, view: Floats, title: str) -> Any:
    from matplotlib.collections import LineCollection, PolyCollection

    frame = result.frame
    ends = frame.ends.swapaxes(0, 1) @ view.T
    panels = [panel.outline @ frame.compass.T @ view.T for panel in frame.model.panels if frame.around.own_shade]
    boxes = [face @ view.T for faces in frame.obstacle_faces for face in faces]
    others = [np.array([beam.start, beam.end]) @ frame.compass.T @ view.T for beam in frame.unloaded]
    axes.add_collection(PolyCollection([*panels, *boxes], facecolors="#70707014", edgecolors="#a0a0a0", linewidths=0.4))
    axes.add_collection(LineCollection(others, colors="#909090", linewidths=0.7, linestyles=":"))
    temperatures = result.temperatures(case)
    middle = (temperatures.min() + temperatures.max()) / 2
    # A scale of less than 2 K would make colours of nothing.
    scale = (min(temperatures.min(), middle - 1), max(temperatures.max(), middle + 1))
    lines = LineCollection(ends.tolist(), array=temperatures, cmap="turbo", linewidths=1.8 if len(ends) < 200 else 0.7)
    lines.set_clim(*scale)
    axes.add_collection(lines)
    # A member that is seen end on would have no line.
    end_on = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) < 0.05 * frame.lengths
    axes.scatter(*ends[end_on, 0].T, s=16, color=lines.to_rgba(temperatures[end_on]), marker="s", zorder=3)

    points = np.vstack([ends.reshape(-1, 2), *panels, *others])
    size = max(float(np.ptp(points, axis=0).max()), 1.0)
    near = np.vstack([points, *boxes])
    if view is not _PLAN:
        # The plan has every obstacle whole, so a view may crop them to leave the model large enough to read.
        near = np.clip(near, points.min(axis=0) - 0.6 * size, points.max(axis=0) + 0.6 * size)
    centre = (near.min(axis=0) + near.max(axis=0)) / 2
    reach = 0.6 * max(float(np.ptp(near, axis=0).max()), 1.0)
    axes.set(xlim=(centre[0] - 1.35 * reach, centre[0] + 1.05 * reach), ylim=(centre[1] - reach, centre[1] + reach))
    axes.set_aspect("equal")
    axes.set_axis_off()
    axes.set_title(title, fontsize=_SMALL + 0.5, pad=2, y=1)

    rose = centre + reach * np.array([-1.08, 0.6])
    _arrow(axes, rose, 0.24 * reach * view[:, 1], "N", "black")
    if view is _PLAN:
        _name_obstacles(axes, frame)
        for name, axis in zip("XYZ", frame.compass.T, strict=True):
            if abs(axis[2]) < 0.5:
                _arrow(axes, rose - (0, 1.2 * reach), 0.17 * reach * view @ axis, name, "#606060")
    sun = towards_sun(result.sun(case))[0]
    if sun[2] > 0:
        towards = view @ sun / max(np.linalg.norm(view @ sun), 1e-6)
        place = centre + 0.92 * reach * towards
        axes.plot(*place, "o", color="#ffc400", markeredgecolor=_SUN, markersize=9)
        _arrow(axes, place, -0.26 * reach * towards, "", _SUN)
    return lines


def _name_obstacles(axes: Any, frame: PlacedFrame) -> None:
    if len(frame.obstacle_faces) <= _MOST_NAMED:
        for obstacle, faces in zip(frame.around.obstacles, frame.obstacle_faces, strict=True):
            east, north, _ = faces.mean(axis=(0, 1))
            name = obstacle.name[:_LONGEST_NAME]
            axes.text(east, north, name, color="#505050", size=_SMALL - 1, ha="center", va="center", parse_math=False)


def _arrow(axes: Any, start: Floats, step: Floats, label: str, colour: str) -> None:
    axes.arrow(*start, *step, color=colour, head_width=0.2 * np.linalg.norm(step), width=0, length_includes_head=True)
    axes.text(*(start + 1.35 * step), label, color=colour, fontsize=_SMALL, ha="center", va="center")
