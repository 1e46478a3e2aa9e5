"""The results hour by hour, and the sensors' curves. What would swamp a workbook goes to a CSV file beside it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.radiation.statistics import error_stats
from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.reports.output import hours_file
from solarfuncs.section.actions import ACTIONS
from solarfuncs.section.result import Result
from solarfuncs.section.shapes.sight import Indices
from solarfuncs.workbook.blocks import Chart, Digits, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.text import storable

# A leap year of hours fits a workbook, and three days a printed report.
MOST_ROWS = 8784
MOST_PRINTED_ROWS = 96
MOST_SENSORS = 24
_WEATHER_UNITS = {"temp_air": "°C", "wind": "m/s"}
_CHARTED_DAYS = 3
_CURVES_A_CHART = 4
_MOST_POINTS = 900
_SHOWN: dict[str, tuple[str, Digits]] = {
    "effective": ("Effective", 2),
    "linear_difference": ("Vertical linear", 2),
    "horizontal_difference": ("Horizontal linear", 2),
    "variation": ("Warmest less coolest", 2),
    "max_temperature": ("Warmest point", 2),
    "tension": ("Tension", 2),
    "compression": ("Compression", 2),
    "curvature": ("Curvature", "0.00E+00"),
    "force": ("Restraint force", 0),
    "moment": ("Restraint moment", 0),
}


def add_hours(book: Book, front: Page, sensors_page: Page, study: GirderStudy) -> dict[str, Any]:
    """Write the temperatures through time and their charts, and return their entries for JSON."""
    result = study.result
    times = study.result.climate.times
    most, days = (MOST_PRINTED_ROWS, _CHARTED_DAYS) if book.is_printed else (MOST_ROWS, 7)
    is_whole = len(times) <= most
    rows = np.arange(len(times)) if is_whole else study.result.climate.days_around(study.peak.row, days, most)
    page = book.table_page("Hourly", "Actions, hour by hour", landscape=True)
    if not result.climate.is_design_day:
        page.leave_out_of_print()
    if not is_whole:
        page.note(f"{len(rows):,} of the {len(times):,} rows, from the {days} days around the governing hour.")
    file = None
    if book.output and not (is_whole and len(result.case.sensors) <= MOST_SENSORS):
        file = hours_file(book.output)
        book.attachments[file] = _as_csv(result)
        page.note(f"Every row, sensor and web is in {file.name}.")
    _add_actions(page, front, study, rows)
    errors = _add_sensors(book, sensors_page, study)
    return {"sensor_errors": errors, "hours_file": file}


def _as_csv(result: Result) -> bytes:
    run = result.with_sun
    climate = result.climate
    table = pd.concat(
        [
            climate.weather.rename(columns=lambda name: f"{name} ({_WEATHER_UNITS.get(name, 'W/m²')})"),
            run.actions.rename(columns=lambda name: f"{name} ({ACTIONS[name][1]})"),
            run.webs.add_suffix(" (K)"),
            # A prefix also keeps a name such as =A1 from being opened as a formula.
            run.sensors.add_prefix("sensor ").add_suffix(" (°C)"),
            climate.measured.add_prefix("measured ").add_suffix(" (°C)"),
        ],
        axis=1,
    )
    values = table.to_numpy()
    stamps = np.datetime_as_string(climate.times.to_numpy(), "m").tolist()
    row = "%s" + ",%.5g" * values.shape[1] + "\n"
    body = "".join(
        row % (stamp.replace("T", " "), *cells.tolist()) for stamp, cells in zip(stamps, values, strict=True)
    )
    return (table.iloc[:0].to_csv(index_label="time", lineterminator="\n") + body.replace("nan", "")).encode(
        "utf-8-sig"
    )


def _time_column(table: SheetTable, study: GirderStudy, rows: Indices) -> Ref:
    climate = study.result.climate
    if climate.is_design_day:
        return table.column("Clock hour", range(len(climate.times)), 0)
    digits = "d mmm hh:mm" if climate.typical else "yyyy-mm-dd hh:mm"
    return table.column("Time", serial_of(climate.times[rows].to_numpy()), digits, width=17)


def _time_chart(study: GirderStudy, title: str, x: Ref, series: Mapping[str, Ref], unit: str, **more: Any) -> Chart:
    if unit == "°C":
        coldest = min(np.nanmin(cells.value, initial=np.inf) for cells in series.values())
        more["y_range"] = (5 * float(np.floor(coldest / 5)),)
    if study.result.climate.is_design_day:
        return Chart("line", title, x, series, "Clock hour", unit, (0, 24, 3), **more)
    span = float(np.floor(x.value[0])), float(np.floor(x.value[-1])) + 1, 1
    return Chart("line", title, x, series, "Day, from midnight", unit, span, x_format="d mmm", **more)


def _add_actions(page: Page, front: PagePart, study: GirderStudy, rows: Indices) -> None:
    result = study.result
    table = page.table()
    time = _time_column(table, study, rows)

    def column(header: str, values: pd.Series, digits: Digits) -> Ref:
        return table.column(
            header, study.stored(values.to_numpy()[rows].round(9 if "Curv" in header else 3)), digits, width=12
        )

    weather = result.climate.weather
    air = column("Air, °C", weather["temp_air"], 1)
    column("Global, W/m²", weather["ghi"], 0)
    shown = {
        name: column(f"{title}, {ACTIONS[name][1]}", result.with_sun.actions[name], digits)
        for name, (title, digits) in _SHOWN.items()
    }
    dark = column("Vertical linear without sun, K", result.without_sun.actions["linear_difference"], 2)
    days = study.result.climate.days_around(study.peak.row, _CHARTED_DAYS, len(result.climate.times))
    part = slice(int(rows.searchsorted(days[0])), int(rows.searchsorted(days[-1], "right")))
    temperatures = {"Warmest point": shown["max_temperature"], "Effective": shown["effective"], "Air": air}
    differences = {
        "Vertical": shown["linear_difference"],
        "Horizontal": shown["horizontal_difference"],
        "Vertical, no sun": dark,
    }
    front.heading(
        "Through the day" if result.climate.is_design_day else f"Around {result.climate.when(study.peak.time)}"
    )
    front.figures(
        *(
            _time_chart(study, title, time[part], {name: cells[part] for name, cells in series.items()}, unit)
            for title, series, unit in (("Temperatures", temperatures, "°C"), ("Linear differences", differences, "K"))
        )
    )


def _add_sensors(book: Book, page: Page, study: GirderStudy) -> dict[str, dict[str, float]]:
    result = study.result
    computed = result.with_sun.sensors
    measured = result.climate.measured
    errors = {name: _errors(computed[name], measured[name]) for name in measured}
    page.heading("Over the whole of the weather")
    _add_sensor_summary(page.table(), study, errors)
    if errors:
        page.note("Errors are computed less measured, over every row that has a measurement.")

    names = sorted(computed, key=lambda name: name not in errors)[:MOST_SENSORS]
    rows = study.result.climate.days_around(_charted_row(study), _CHARTED_DAYS, _MOST_POINTS)
    points_page = book.table_page("Curves", "The sensors' curves, °C", landscape=len(names) + len(errors) > 8)
    points_page.leave_out_of_print()
    table = points_page.table()
    time = _time_column(table, study, rows)
    charts = []
    plain = {}
    for name in names:
        curve = table.column(name, study.stored(computed[name].to_numpy()[rows].round(3)))
        if name in errors:
            points = table.column(f"{name}, measured", study.stored(measured[name].to_numpy()[rows]))
            series = {"Computed": curve, "Measured": points}
            charts.append(_time_chart(study, name, time, series, "°C", other_way=["Measured"]))
        else:
            plain[name] = curve
    items = [(storable(name), curve) for name, curve in plain.items()]
    for start in range(0, len(items), _CURVES_A_CHART):
        series = dict(items[start : start + _CURVES_A_CHART])
        charts.append(_time_chart(study, "Computed" if len(series) > 1 else items[start][0], time, series, "°C"))
    page.heading("Curves" if len(computed.columns) <= MOST_SENSORS else f"Curves of the first {MOST_SENSORS}")
    for start in range(0, len(charts), 2):
        page.figures(*charts[start : start + 2])
    return errors


def _errors(computed: pd.Series, measured: pd.Series) -> dict[str, float]:
    score = error_stats.equation(computed.to_numpy(), measured.to_numpy())
    largest = max((computed - measured).dropna(), key=abs)
    return {"rmse": score.rmse, "mbe": score.mbe, "mae": score.mae, "largest": largest, "points": score.points}


def _charted_row(study: GirderStudy) -> int:
    """The governing row; where sensors were read, the one that governs among those with readings."""
    has_reading = study.result.climate.measured.notna().any(axis=1).to_numpy()
    if not has_reading.any() or has_reading[study.peak.row]:
        return study.peak.row
    return int(np.where(has_reading, study.result.with_sun.actions["variation"], -np.inf).argmax())


def _add_sensor_summary(table: SheetTable, study: GirderStudy, errors: Mapping[str, Mapping[str, float]]) -> None:
    computed = study.result.with_sun.counted(study.result.with_sun.sensors)
    places = np.array([study.result.case.as_given(point) for point in study.result.case.sensors.values()])
    table.column("Sensor", [f"{number} {name}" for number, name in enumerate(computed, 1)], span=3)
    for header, values in zip(("x, m", "y, m"), places.T, strict=True):
        table.column(header, study.stored(values), 3)
    table.column("Lowest, °C", study.stored(computed.min().to_numpy()), 1)
    table.column("Highest, °C", study.stored(computed.max().to_numpy()), 1)
    headers = {
        "rmse": "RMSE, K",
        "mbe": "Mean error, K",
        "mae": "MAE, K",
        "largest": "Largest error, K",
        "points": "Points",
    }
    for part, header in headers.items() if errors else ():
        values = [errors[name][part] if name in errors else None for name in computed]
        table.column(header, study.stored(values), 0 if part == "points" else 2)
