"""The design-day sheet's comparison with measured hours: the overlay, and a live score for each model."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import Operation
from solarfuncs.radiation.design_day import spread
from solarfuncs.radiation.gaussian import gauss_curve, gauss_fit
from solarfuncs.radiation.hourly import hourly_fraction
from solarfuncs.radiation.statistics import error_stats
from solarfuncs.reports.design_day.horizon import Skyline, behind
from solarfuncs.reports.design_day.hours import TIME_AXIS, WHOLE_DAY, Hours, TheDay, add_clear_skies, add_hours
from solarfuncs.weather.measured_day import MeasuredDay
from solarfuncs.workbook.blocks import Chart, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored

_TITLES = {
    "design_day": "This design day",
    "collares_pereira": "Collares-Pereira–Rabl",
    "liu_jordan": "Liu–Jordan",
    "gaussian": "Gaussian, fitted to these hours",
    "hottel_split": "Split by Hottel's beam",
    "erbs_split": "Split by Erbs's correlation",
    "hottel": "Clear sky: Hottel with Liu–Jordan",
    "ashrae": "Clear sky: ASHRAE",
}


def _statistic(name: str, spelling: str) -> Operation:
    def compute(estimated: np.ndarray, measured: np.ndarray) -> Any:
        value = getattr(error_stats.equation(np.asarray(estimated, float), np.asarray(measured, float)), name)
        return "–" if np.isnan(value) else value

    return Operation(compute, spelling, ranges=(0, 1))


_STATISTICS = {
    "rmse": ("RMSE, W/m²", 1, _statistic("rmse", "SQRT(SUMXMY2({0},{1})/COUNT({1}))")),
    "mbe": ("MBE, W/m²", 1, _statistic("mbe", "(AVERAGE({0})-AVERAGE({1}))")),
    "mae": ("MAE, W/m²", 1, _statistic("mae", "(SUMPRODUCT(ABS({0}-{1}))/COUNT({1}))")),
    "r": ("R", 3, _statistic("r", 'IF(AND(MAX({0})>MIN({0}),MAX({1})>MIN({1})),CORREL({0},{1}),"–")')),
}


def add_comparison(
    book: Book, day: TheDay, whole_day: Hours, measured: MeasuredDay, chosen_by: list[Values], skyline: Skyline | None
) -> dict[str, Any]:
    """`chosen_by` are the inputs that decide which hours were taken from the file, and their solar times."""
    page = book.page("Scores", f"Against the records of {measured.date:%Y-%m-%d}")
    working = book.page("Measured", "The records, and each model at their times")
    working.note("Hours of daylight. Finer records are averaged by the hour, and each model is taken at its middle.")
    table = working.table()
    time = table.column("Solar time t, h", Stored(measured.hours.solar_time, chosen_by))
    records = {
        part: table.column(f"Measured {part}, W/m²", Stored(values, chosen_by), 1)
        for part, values in measured.hours.drop(columns="solar_time").items()
    }
    working.heading("This design day")
    hours = add_hours(working.table(), day, time, whole_day)
    ours = hours
    if skyline:
        working.heading("Behind the horizon")
        ours = behind(working.table(), day, hours, skyline)
    working.heading("The other models, W/m²")
    others = working.table()
    models = {
        "design_day": {"global": ours.global_, "beam": ours.beam, "diffuse": ours.diffuse},
        **_other_models(others, day, hours),
    }
    gaussian = _add_gaussian(working, others, time, records["global"], chosen_by)
    models |= {"gaussian": {"global": gaussian["curve"]}} if gaussian else {}

    curves = {"global": whole_day.global_, "beam": whole_day.beam, "diffuse": whole_day.diffuse}
    points = {f"Measured {part}": (time, values) for part, values in records.items()}
    series: dict[str, Any] = points | {part.capitalize(): values for part, values in curves.items()}
    title = "The design day and the records"
    page.figures(
        Chart("line", title, whole_day.time, series, TIME_AXIS, "W/m²", WHOLE_DAY, (0,), list(points)), height=300
    )
    scores = {part: _add_scores(page, part, models, values) for part, values in records.items()}
    for note in measured.notes:
        page.note(note)
    return {
        "measured": {"date": f"{measured.date:%Y-%m-%d}", "hours": time, **records, "gaussian": gaussian or None},
        "scores": scores,
        "notes": measured.notes,
    }


def _other_models(table: SheetTable, day: TheDay, hours: Hours) -> dict[str, dict[str, Ref]]:
    table.column("Solar time t, h", hours.time)
    models = {}
    for model, header in (("collares-pereira", "Collares global"), ("liu-jordan", "Liu global")):
        share = hourly_fraction(day.latitude, day.declination, hours.hour_angle, model)
        models[model.replace("-", "_")] = {"global": table.column(header, spread(day.total, share, 1), 1)}
    for name, beam in (("Hottel", hours.hottel), ("Erbs", hours.erbs)):
        diffuse = table.column(f"G less {name}", hours.global_ - beam, 1)
        models[f"{name.lower()}_split"] = {"beam": beam, "diffuse": diffuse}
    return models | add_clear_skies(table, day, hours)


def _add_gaussian(page: Page, table: SheetTable, time: Ref, global_: Ref, chosen_by: list[Values]) -> dict[str, Ref]:
    page.heading("Guo's Gaussian, fitted to the measured global")
    try:
        fit = gauss_fit(time.value, global_.value)
    except InputError as error:
        page.note(f"Not fitted: {error}.")
        return {}
    rows = (("a", "Peak", "a", "W/m²", 1), ("b", "Steepness", "b", "1/h²", 5), ("t0", "Time of the peak", "t₀", "h", 2))
    steps = {
        key: page.step(
            None, description, Stored(getattr(fit, key), chosen_by), symbol=symbol, equation="least squares",
            unit=unit, source=gauss_fit.source, digits=digits,
        )
        for key, description, symbol, unit, digits in rows
    }  # fmt: skip
    return steps | {"curve": table.column("Gauss global", gauss_curve.equation(time, **steps), 1)}


def _add_scores(page: Page, part: str, models: dict[str, dict[str, Ref]], measured: Ref) -> dict[str, Any]:
    scored = {name: parts[part] for name, parts in models.items() if part in parts}
    page.heading(f"{part.capitalize()} on the horizontal, {len(measured.value)} hours")
    table = page.table()
    table.column("Model", [_TITLES[name] for name in scored], span=4)
    columns = {
        key: table.column(header, [statistic(values, measured) for values in scored.values()], digits, span=2)
        for key, (header, digits, statistic) in _STATISTICS.items()
    }
    return {
        name: {key: None if column.value[row] == "–" else column[row] for key, column in columns.items()}
        for row, name in enumerate(scored)
    }
