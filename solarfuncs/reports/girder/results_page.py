"""The first page under the verdict: the section, its extremes, its contours, and what was assumed."""

import numpy as np
import pandas as pd

from solarfuncs.reports.girder import drawings
from solarfuncs.reports.girder.fields import cell_name
from solarfuncs.reports.girder.study import Study
from solarfuncs.section.defaults import Default
from solarfuncs.section.keys import KEYS
from solarfuncs.section.result import EXTREMES, Result
from solarfuncs.section.return_values import RETURN_PERIOD
from solarfuncs.workbook.blocks import Picture
from solarfuncs.workbook.page import Page

# Each way that a designer needs: its column, and a factor with its sign to a unit that suits two decimals.
_RESTRAINT = {
    "Free curvature, top longer": ("curvature", 1e6, "10⁻⁶/m"),
    "Free curvature, bottom longer": ("curvature", -1e6, "10⁻⁶/m"),
    "Force of full restraint, compression": ("force", 1e-3, "MN"),
    "Force of full restraint, tension": ("force", -1e-3, "MN"),
    "Moment of full restraint, top warmer": ("moment", 1e-3, "MN·m"),
    "Moment of full restraint, bottom warmer": ("moment", -1e-3, "MN·m"),
    "Moment of full restraint in plan, right side warmer": ("horizontal_moment", 1e-3, "MN·m"),
    "Moment of full restraint in plan, left side warmer": ("horizontal_moment", -1e-3, "MN·m"),
}
_MOST_WEBS = 6
_LIMITS = (
    "Heat flows in the plane of the section only. Shade comes from the section itself, not from terrain, traffic or "
    "parapets that are not drawn. There is no rain, snow or heat of hydration.",
    "Stresses, forces and moments are elastic and uncracked, with no creep and no load factor. The overlay conducts "
    "heat and carries no load; results leave it out unless they say otherwise. Times are local standard time.",
)


def describe(result: Result) -> str:
    """One line from which a checker can tell a wrong site, bearing or size."""
    case, section, climate = result.case, result.section, result.climate
    latitude, longitude = climate.site.require("latitude", "longitude")
    thickness = case["overlay.thickness"]
    overlay = f", under {1000 * thickness:g} mm of {case.material('overlay').name}" if thickness else ""
    weather = f"{climate.times[0]:%Y-%m-%d} to {climate.times[-1]:%Y-%m-%d}"
    if climate.is_design_day:
        weather = f"design day {climate.times[0]:%Y-%m-%d}"
    elif climate.typical:
        weather = f"a typical year, {climate.times[0]:%d %b} to {climate.times[-1]:%d %b}"
    files = ", ".join(path.name for path in case.weather_files[:3]) + (", …" if len(case.weather_files) > 3 else "")
    return (
        f"Section: {case.kind}, {section.width:g} m wide and {section.depth:g} m deep{overlay}. "
        f"{drawings.sides_text(case['section.axis_bearing'])} Site: {abs(latitude):.2f}° {'NS'[latitude < 0]}, "
        f"{abs(longitude):.2f}° {'EW'[longitude < 0]}. Weather: {weather}{f', from {files}' if files else ''}."
    )


def add_section(page: Page, study: Study) -> None:
    case = study.result.case
    page.heading("Section and sensors")
    picture = drawings.outline(study.result.section, case.sensors, case["section.axis_bearing"])
    page.figures(Picture(picture, "The section with its sensors"), height=200)


def add_extremes(page: Page, study: Study) -> None:
    lit, dark = study.result.with_sun, study.result.without_sun
    rows = [
        (extreme.description, extreme.unit, *((peak.value, peak.time) for peak in (lit.peaks[n], dark.peaks[n])))
        for n, extreme in EXTREMES.items()
    ]
    for description, (name, scale, unit) in _RESTRAINT.items():
        rows.append((description, unit, *(_largest((scale * run.actions[name]).clip(0)) for run in (lit, dark))))
    webs = lit.webs.abs().max().nlargest(_MOST_WEBS).index
    for name in (name for name in lit.webs if name in webs):
        description = f"Through {name.replace('_', ' ')} from the left, outer less inner"
        rows.append((description, "K", *(_largest(run.webs[name]) for run in (lit, dark))))
    page.heading("Extremes")
    table = page.table()
    table.column("Quantity", [row[0] for row in rows], span=5)
    table.column("Unit", [row[1] for row in rows])
    for header, peaks in (("With sun", [row[2] for row in rows]), ("Without", [row[3] for row in rows])):
        table.column(header, study.stored([float(value) + 0.0 for value, _ in peaks]))
        times = (
            study.when(time) if round(float(value), 2) or row[1] == "°C" else "–"
            for row, (value, time) in zip(rows, peaks, strict=True)
        )
        table.column("at", study.stored(list(times)), span=2)
    if study.is_characteristic:
        _add_return_values(page, study)


def _largest(series: pd.Series) -> tuple[float, pd.Timestamp]:
    """The value that is largest in size, with its sign, and its time."""
    row = int(np.abs(series.to_numpy()).argmax())
    return series.iloc[row], series.index[row]


def _add_return_values(page: Page, study: Study) -> None:
    fits = study.result.with_sun.fifty_year
    page.heading(f"{RETURN_PERIOD}-year values: Gumbel's distribution fitted to {study.result.years} yearly extremes")
    table = page.table()
    table.column("Quantity", [EXTREMES[name].description for name in fits], span=5)
    table.column("Unit", [EXTREMES[name].unit for name in fits])
    headers = {"value": "Value", "standard_error": "Standard error", "low": "95 % from", "high": "to"}
    for part, header in headers.items():
        table.column(header, study.stored([getattr(fit, part) for fit in fits.values()]))


def add_contours(page: Page, study: Study) -> None:
    description = EXTREMES[study.governing].description
    page.heading(f"At the governing hour, {study.when(study.peak.time)}: {description[0].lower()}{description[1:]}")
    page.figures(Picture(drawings.contours(study.result, study.peak), "Contours with and without sun"), height=470)


def add_assumptions(page: Page, study: Study, notes: list[str]) -> None:
    page.assumptions((*notes, *_LIMITS))
    page.heading("Defaults that had an effect")
    defaults, table = study.result.defaults, page.table()
    table.column("Assumed", [default.description for default in defaults], span=5)
    table.column("Input", [cell_name(KEYS[d.key]) if d.key in KEYS else "" for d in defaults], span=3)
    table.column("Value", study.stored([_default_text(default) for default in defaults]), span=4)


def _default_text(default: Default) -> str:
    if isinstance(default.value, bool):
        return "yes" if default.value else "no"
    return default.value if isinstance(default.value, str) else f"{default.value:g} {default.unit}".strip()
