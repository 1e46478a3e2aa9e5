"""Redraws signs.png, the figure of the sign conventions."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from PIL import Image

Point = tuple[float, float] | np.ndarray
TitleAndCaption = tuple[str, str]

INK = "#1f3864"
ANGLE = "#c55a11"
GUIDE = "#7f7f7f"
SOLID = "#d9e1f2"
SUN = "#f4b400"


def polar(degrees: float, radius: float = 1.0) -> np.ndarray:
    """The point at that angle anticlockwise from the right of the page."""
    return radius * np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def write(axes: Axes, point: Point, words: str, colour: str = INK, align: str = "center") -> None:
    axes.text(point[0], point[1], words, color=colour, ha=align, va="center", fontsize=10)


def line(axes: Axes, *points: Point, colour: str = GUIDE, width: float = 0.9, style: str = "--") -> None:
    axes.plot(*np.array(points).T, color=colour, linewidth=width, linestyle=style, solid_capstyle="butt")


def arrow(axes: Axes, start: Point, end: Point, colour: str = INK) -> None:
    look = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0, "linewidth": 1.4}
    axes.annotate("", xy=(end[0], end[1]), xytext=(start[0], start[1]), arrowprops=look)


def angle(axes: Axes, centre: Point, radius: float, start: float, end: float, colour: str = ANGLE) -> None:
    """An arc with an arrow's head at its end."""
    points = [np.add(centre, polar(degrees, radius)) for degrees in np.linspace(start, end, 40)]
    line(axes, *points[:-1], colour=colour, width=1.4, style="-")
    arrow(axes, points[-3], points[-1], colour)


def solid(axes: Axes, points: Sequence[Point], colour: str = SOLID) -> None:
    axes.add_patch(Polygon(np.array(points), facecolor=colour, edgecolor=INK))


def tilt(axes: Axes) -> TitleAndCaption:
    foot = np.array([-0.9, -0.5])
    line(axes, foot, (1.1, -0.5))
    line(axes, foot, foot + polar(35, 1.9), colour=INK, width=4, style="-")
    middle = foot + polar(35, 1.1)
    arrow(axes, middle, middle + polar(125, 0.6))
    write(axes, (-0.55, 0.8), "the way it faces")
    angle(axes, foot, 1.0, 0, 34)
    write(axes, (0.2, -0.2), "tilt = 35°", ANGLE, "left")
    return "Tilt, in section", "0 faces up, 90 is a wall, 180 faces down"


def azimuth_and_bearing(axes: Axes) -> TitleAndCaption:
    for letter, degrees in (("N", 90), ("E", 0), ("S", 270), ("W", 180)):
        line(axes, (0, 0), polar(degrees, 0.9))
        write(axes, polar(degrees, 1.02), letter, GUIDE)
    line(axes, polar(135, 0.3), polar(315, 0.3), colour=INK, width=4, style="-")
    arrow(axes, (0, 0), polar(225, 1.1))
    write(axes, (-1.2, -0.55), "the way\nit faces")
    angle(axes, (0, 0), 0.45, 90, -135, INK)
    write(axes, (0.4, 0.45), "bearing = 225°", INK, "left")
    angle(axes, (0, 0), 0.8, 270, 225)
    write(axes, (0.08, -0.78), "azimuth = +45°", ANGLE, "left")
    return "Azimuth and bearing, in plan", "Azimuth is from south, west positive.\nBearing is from north, clockwise"


def hour_angle(axes: Axes) -> TitleAndCaption:
    centre = np.array([0, -0.55])
    line(axes, (-1.35, -0.55), (1.35, -0.55), style="-")
    line(axes, *(centre + polar(degrees, 1.1) for degrees in range(181)))
    for degrees, words in ((135, "9:00\n−45°"), (90, "12:00\n0°"), (45, "15:00\n+45°")):
        line(axes, centre, centre + polar(degrees, 1.1))
        axes.add_patch(Circle(tuple(centre + polar(degrees, 1.1)), 0.08, color=SUN, zorder=3))
        write(axes, centre + polar(degrees, 1.42), words)
    angle(axes, centre, 0.6, 90, 45)
    write(axes, (-1.1, -0.7), "east", GUIDE)
    write(axes, (1.1, -0.7), "west", GUIDE)
    return "Hour angle, along the sun's path", "0 at solar noon, negative in the morning,\n15° an hour"


def section_axes(axes: Axes) -> TitleAndCaption:
    half = [(1.3, 0.2), (1.3, 0.08), (0.7, 0), (0.6, -0.65)]
    solid(axes, half + [(-x, y) for x, y in reversed(half)])
    solid(axes, [(-0.55, 0.03), (0.55, 0.03), (0.48, -0.53), (-0.48, -0.53)], "white")
    axes.add_patch(Circle((0, 0.2), 0.04, color=ANGLE, zorder=3))
    arrow(axes, (0, 0.2), (0.8, 0.2), ANGLE)
    arrow(axes, (0, 0.2), (0, 0.85), ANGLE)
    write(axes, (0.8, 0.35), "x", ANGLE)
    write(axes, (0.13, 0.85), "y", ANGLE)
    write(axes, (-1.05, -0.3), "left", GUIDE)
    write(axes, (1.05, -0.3), "right", GUIDE)
    return "A section, looking along axis_bearing", "y = 0 is the top of the structure,\nso depths are negative"


def slope_and_roll(axes: Axes) -> TitleAndCaption:
    start = np.array([-1.45, -0.45])
    line(axes, start, (-0.1, -0.45))
    line(axes, start, start + polar(45, 1.5), colour=INK, width=4, style="-")
    angle(axes, start, 0.6, 0, 43)
    write(axes, (-0.8, -0.2), "slope", ANGLE, "left")
    write(axes, (-1.35, -0.6), "start")
    arrow(axes, (-1.0, -0.6), (-0.15, -0.6), GUIDE)
    write(axes, (-0.6, -0.77), "axis_bearing", GUIDE)

    centre = np.array([0.75, -0.05])
    right = polar(-30)
    top = polar(60)
    half = [(0.28, 0.36), (0.28, 0.29), (0.035, 0.29), (0.035, -0.29), (0.28, -0.29), (0.28, -0.36)]
    solid(axes, [centre + x * right + y * top for x, y in half + [(-x, y) for x, y in reversed(half)]])
    line(axes, centre, centre + polar(90, 0.85))
    for name, direction, length in (("x", right, 0.6), ("y", top, 0.85)):
        arrow(axes, centre, centre + length * direction)
        write(axes, centre + (length + 0.12) * direction, name)
    angle(axes, centre, 0.68, 90, 60)
    write(axes, (0.52, 0.65), "roll", ANGLE)
    write(axes, (0.8, -0.77), "seen from the start", GUIDE)
    return "A member's slope and roll", "Slope 0 is level and 90 upright.\nRoll turns the section clockwise"


def structural_signs(axes: Axes) -> TitleAndCaption:
    along = np.linspace(-0.8, 0.8, 30)
    shape = along**2 / 0.64 - 1
    line(axes, *zip(along - 0.55, 0.75 + 0.16 * shape, strict=True), colour=INK, width=4, style="-")
    write(axes, (0.4, 0.7), "moment:\nsagging +", ANGLE, "left")
    line(axes, *zip(along - 0.55, 0.0 - 0.16 * shape, strict=True), colour=INK, width=4, style="-")
    axes.add_patch(Circle((-0.55, 0.34), 0.07, color=SUN))
    write(axes, (0.4, 0.05), "curvature:\ntop longer +", ANGLE, "left")
    line(axes, (-1.0, -0.6), (-0.1, -0.6), colour=INK, width=4, style="-")
    arrow(axes, (-1.0, -0.6), (-1.35, -0.6), ANGLE)
    arrow(axes, (-0.1, -0.6), (0.25, -0.6), ANGLE)
    write(axes, (0.4, -0.6), "stress:\ntension +", ANGLE, "left")
    return "Bending and stress", "A warm top curves a free beam upwards.\nHolding it straight takes a sagging moment"


if __name__ == "__main__":
    figure = Figure(figsize=(11, 7), dpi=100, layout="constrained")
    panels = (tilt, azimuth_and_bearing, hour_angle, section_axes, slope_and_roll, structural_signs)
    for axes, draw in zip(figure.subplots(2, 3).flat, panels, strict=True):
        title, caption = draw(axes)
        axes.set(xlim=(-1.6, 1.6), ylim=(-1.55, 1.15), aspect="equal", xticks=[], yticks=[])
        axes.set_title(title, color=INK, fontsize=11, fontweight="bold")
        axes.spines[:].set_color(SOLID)
        write(axes, (0, -1.33), caption, "black")
    path = Path(__file__).with_name("signs.png")
    figure.savefig(path)
    Image.open(path).convert("RGB").quantize(128).save(path, optimize=True)
