"""Which way the member points, in words and in a picture, so that one turned the wrong way is seen at once."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solarfuncs.catalogue.arguments import COMPASS_POINTS
from solarfuncs.mechanics.profiles.names import find_profile
from solarfuncs.reports.case_input.pictures import INCHES, SMALL, cropped_png, draw_regions
from solarfuncs.section.member_analysis import COMPONENTS, UPRIGHT, MemberResult
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.weather.description import site_text

_RED = "#C00000"


def facing(vector: Floats) -> str:
    """A direction given as east, north and up, in words."""
    rise = round(float(np.degrees(np.arcsin(np.clip(vector[2], -1, 1)))))
    if abs(rise) == 90:
        return "up" if rise > 0 else "down"
    compass = COMPASS_POINTS[round(np.degrees(np.arctan2(vector[0], vector[1])) / 22.5) % 16]
    return f"{compass}, {abs(rise)}° {'up' if rise > 0 else 'down'}" if rise else compass


def describe(result: MemberResult) -> str:
    """One line from which a checker can tell a wrong section, direction or site."""
    case = result.case
    section = result.section
    name = find_profile(case["section.name"]).name if case.kind == "profile" else case.kind
    materials = " and ".join(result.properties.areas)
    lie = "upright" if case["member.slope"] == UPRIGHT else f"running {facing(result.axes.along[0])}"
    return (
        f"Section: {name}, {materials}, {section.depth:.3g} m deep and {section.width:.3g} m wide, {lie}. Its top (+y) "
        f"faces {facing(result.axes.y[0])}; its right side (+x) faces {facing(result.axes.x[0])}. "
        f"Site: {site_text(result.climate)}."
    )


def warm_side(result: MemberResult) -> str:
    """The way that the warmer side faces when the member bends most."""
    hour = result.hours.iloc[result.extreme("bow").row]
    bow = np.array([hour[f"bow_{name}"] for name in COMPONENTS])
    return facing(bow / max(np.linalg.norm(bow), 1e-30))


def member_picture(result: MemberResult) -> bytes:
    """The member from the side, and its section with the way that each side faces."""
    figure = Figure((INCHES, 2.5))
    side, across = figure.subplots(1, 2)
    _draw_side(side, result)
    _draw_section(across, result)
    return cropped_png(figure)


def _draw_side(axes: Axes, result: MemberResult) -> None:
    slope = result.case["member.slope"]
    bearing = result.case["section.axis_bearing"] % 360
    end = np.cos(np.radians(slope)), np.sin(np.radians(slope))
    axes.plot((0, end[0]), (0, end[1]), color="0.15", linewidth=4, solid_capstyle="butt")
    axes.plot((-0.3, 1.1), (0, 0), color="0.6", linewidth=0.6, linestyle="dashed", zorder=0)
    axes.annotate("start", (0, 0), (-8, -14), textcoords="offset points", ha="right", fontsize=SMALL)
    axes.text(1.1, -0.08, f"towards bearing {bearing:g}° →", ha="right", va="top", fontsize=SMALL)
    axes.set_title(f"From the side: slope {slope:g}°", fontsize=SMALL + 1)
    axes.set(aspect="equal", xlim=(-0.35, 1.15), ylim=(-0.25, max(end[1], 0.5) + 0.05))
    axes.set_axis_off()


def _draw_section(axes: Axes, result: MemberResult) -> None:
    draw_regions(axes, result.section)
    left, bottom, right, top = result.section.solid.bounds
    middle_x = (left + right) / 2
    middle_y = (bottom + top) / 2
    x = result.axes.x[0]
    y = result.axes.y[0]
    labels = [
        (f"+y: {facing(y)}", (middle_x, top), (0, 4), "center", "bottom"),
        (facing(-y), (middle_x, bottom), (0, -4), "center", "top"),
        (f"+x: {facing(x)}", (right, middle_y), (5, 0), "left", "center"),
        (facing(-x), (left, middle_y), (-5, 0), "right", "center"),
    ]
    for label, place, offset, level, upright in labels:
        axes.annotate(label, place, offset, textcoords="offset points", ha=level, va=upright, color=_RED, size=SMALL)
    for number, point in enumerate(result.case.sensors.values(), 1):
        axes.plot(*point, "o", color=_RED, markeredgecolor="white", markersize=5)
        axes.annotate(str(number), point, (3, 3), textcoords="offset points", fontsize=7)
    axes.set_title("The section, seen from the start, and where each side faces", fontsize=SMALL + 1, pad=16)
    axes.set_axis_off()
