"""The first page under the verdict: the section, its extremes, its contours, and what was assumed."""

import numpy as np
import pandas as pd

from solarfuncs.reports.case_input.fields import cell_name
from solarfuncs.reports.girder import drawings
from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.section.case.keys import KEYS
from solarfuncs.section.defaults import Default
from solarfuncs.section.half_wind import with_half_the_wind
from solarfuncs.section.properties import PROPERTIES, section_properties
from solarfuncs.section.result import EXTREMES, Result
from solarfuncs.weather.description import site_text
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.workbook.blocks import Picture
from solarfuncs.workbook.page import Page

# Each way that a designer needs: its column, and a factor with its sign to a unit that suits two decimals.
_RESTRAINT = {
    "Free curvature, top longer": ("curvature", 1e6, "10⁻⁶/m"),
    "Free curvature, bottom longer": ("curvature", -1e6, "10⁻⁶/m"),
    "Force of full restraint, compression": ("force", 1e-3, "MN"),
    "Force of full restraint, tension": ("force", -1e-3, "MN"),
    "Moment of full restraint, top warmer: not a design moment": ("moment", 1e-3, "MN·m"),
    "Moment of full restraint, bottom warmer: not a design moment": ("moment", -1e-3, "MN·m"),
    "Moment of full restraint in plan, right side warmer": ("horizontal_moment", 1e-3, "MN·m"),
    "Moment of full restraint in plan, left side warmer": ("horizontal_moment", -1e-3, "MN·m"),
}
_MOST_WEBS = 6
_LIMITS = (
    "Heat flows in the plane of the section only. Shade comes from the section itself and any horizon, not from "
    "traffic or parapets that are not drawn. There is no rain, snow or heat of hydration.",
    "Stresses, forces and moments are elastic and uncracked, with no creep and no load factor. The overlay conducts "
    "heat and carries no load; results leave it out unless they say otherwise. Times are local standard time.",
)


def describe(result: Result) -> str:
    """One line from which a checker can tell a wrong site, bearing or size."""
    case = result.case
    section = result.section
    climate = result.climate
    thickness = case["overlay.thickness"]
    overlay = f", under {1000 * thickness:g} mm of {case.material('overlay').name}" if thickness else ""
    weather = f"{climate.times[0]:%Y-%m-%d} to {climate.times[-1]:%Y-%m-%d}"
    if climate.is_design_day:
        weather = f"design day {climate.times[0]:%Y-%m-%d}"
    elif climate.typical:
        weather = f"a typical year, {climate.times[0]:%d %b} to {climate.times[-1]:%d %b}"
    files = ", ".join(path.name for path in case.weather_files[:3]) + (", …" if len(case.weather_files) > 3 else "")
    return (
        f"Section: {case.kind}, {section.width:.4g} m wide and {section.depth:.4g} m deep{overlay}. "
        f"{drawings.sides_text(case['section.axis_bearing'])} Site: {site_text(climate)}. "
        f"Weather: {weather}{f', from {files}' if files else ''}."
    )


def add_section(page: Page, study: GirderStudy) -> None:
    """A drawing of the section with its sensors."""
    case = study.result.case
    page.heading("Section and sensors")
    picture = drawings.outline(study.result.section, case.sensors, case["section.axis_bearing"])
    page.figures(Picture(picture, "The section with its sensors"), height=200)


def add_extremes(page: Page, study: GirderStudy) -> None:
    """The table of extremes, with and without the sun."""
    lit = study.result.with_sun
    dark = study.result.without_sun
    rows = [
        (extreme.description, extreme.unit, *((peak.value, peak.time) for peak in (lit.peaks[n], dark.peaks[n])))
        for n, extreme in EXTREMES.items()
    ]
    for description, (name, scale, unit) in _RESTRAINT.items():
        rows.append(
            (description, unit, *(_largest((scale * run.counted(run.actions[name])).clip(0)) for run in (lit, dark)))
        )
    webs = lit.counted(lit.webs).abs().max().nlargest(_MOST_WEBS).index
    for name in (name for name in lit.webs if name in webs):
        description = f"Through {name.replace('_', ' ')} from the left, outer less inner"
        rows.append((description, "K", *(_largest(run.counted(run.webs[name])) for run in (lit, dark))))
    page.heading("Extremes")
    table = page.table()
    table.column("Quantity", [row[0] for row in rows], span=5)
    table.column("Unit", [row[1] for row in rows])
    for header, peaks in (("With sun", [row[2] for row in rows]), ("Without", [row[3] for row in rows])):
        table.column(header, study.stored([float(value) + 0.0 for value, _ in peaks]))
        times = (
            study.result.climate.when(time) if round(float(value), 2) or row[1] == "°C" else "–"
            for row, (value, time) in zip(rows, peaks, strict=True)
        )
        table.column("at", study.stored(list(times)), span=2)
    page.note(
        "A moment of full restraint is EI · κ, which would hold the girder perfectly straight. It is NOT a design "
        "moment: over the pier of two equal spans the moment is 1.5 times it, and a haunched bridge can have more. "
        + ("The Bridge page has the moments." if study.result.case["bridge.spans"] else "Enter spans to get them.")
    )
    _add_stresses(page, study)


def _largest(series: pd.Series) -> tuple[float, pd.Timestamp]:
    """The value that is largest in size, with its sign, and its time."""
    row = int(np.abs(series.to_numpy()).argmax())
    return series.iloc[row], series.index[row]


def _add_stresses(page: Page, study: GirderStudy) -> None:
    page.heading("Self-equilibrating stress of the whole field, by material")
    peaks = {
        f"{material.capitalize()}, largest {sense}": peak
        for material, senses in study.result.with_sun.stresses.items()
        for sense, peak in senses.items()
    }
    x, y = np.round([study.result.case.as_given((peak.x, peak.y)) for peak in peaks.values()], 4).T + 0.0
    table = page.table()
    table.column("Stress", list(peaks), span=5)
    table.column("MPa", study.stored([peak.value for peak in peaks.values()]))
    table.column("x, m", study.stored(x), 3, span=2)
    table.column("y, m", study.stored(y), 3, span=2)
    table.column("at", study.stored([study.result.climate.when(peak.time) for peak in peaks.values()]), span=2)


def add_half_wind(page: Page, study: GirderStudy) -> dict[str, float] | None:
    """The headline values beside those in half the wind, which it returns for JSON."""
    calmer = with_half_the_wind(study.result)
    if calmer is None:
        return None
    page.heading("With half the wind, as on a sheltered site")
    table = page.table()
    table.column(
        f"{RETURN_PERIOD}-year value" if study.is_characteristic else "Extreme",
        [EXTREMES[name].description for name in calmer],
        span=5,
    )
    table.column("Unit", [EXTREMES[name].unit for name in calmer])
    given = table.column("This wind", study.stored([study.design_value(name) for name in calmer]), span=2)
    halved = table.column("Half of it", study.stored(list(calmer.values())), span=2)
    table.column("Change, K", halved - given, span=2)
    return {name: round(value, 3) for name, value in calmer.items()}


def add_properties(page: Page, study: GirderStudy) -> None:
    """The table of the section's properties. A section of one material needs no transformed area."""
    properties = section_properties(study.result.section)
    names = [name for name in PROPERTIES if len(properties.areas) > 1 or name != "transformed_area"]
    page.heading("Section properties: what carries load, uncracked")
    table = page.table()
    table.column("Property", [PROPERTIES[name][0] for name in names], span=7)
    values = [getattr(properties, name) for name in names]
    table.column("Value", study.stored([float(f"{value:.5g}") for value in values]), "General", span=3)
    table.column("Unit", [PROPERTIES[name][1] for name in names], span=2)


def add_contours(page: Page, study: GirderStudy) -> None:
    """The temperatures across the section at the hour of each extreme that is drawn."""
    for name in study.drawn:
        peak = study.result.with_sun.peaks[name]
        description = EXTREMES[name].description
        page.heading(f"At {study.result.climate.when(peak.time)}: {description[0].lower()}{description[1:]}")
        page.figures(Picture(drawings.contours(study.result, peak), "Contours with and without sun"), height=470)


def add_assumptions(page: Page, study: GirderStudy, notes: list[str]) -> None:
    """The notes, the method's limits and the defaults that had an effect."""
    page.assumptions((*notes, *_LIMITS))
    page.heading("Defaults that had an effect")
    defaults = study.result.defaults
    table = page.table()
    table.column("Assumed", [default.description for default in defaults], span=5)
    table.column("Input", [cell_name(KEYS[d.key]) if d.key in KEYS else "" for d in defaults], span=3)
    table.column("Value", study.stored([_default_text(default) for default in defaults]), span=4)


def _default_text(default: Default) -> str:
    if isinstance(default.value, bool):
        return "yes" if default.value else "no"
    return default.value if isinstance(default.value, str) else f"{default.value:g} {default.unit}".strip()
