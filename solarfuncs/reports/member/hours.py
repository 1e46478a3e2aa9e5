"""The member hour by hour: the table, its charts and its extremes. A long record goes to a CSV file too."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.mechanics.beams import member_deflection, member_rotation
from solarfuncs.radiation.statistics import error_stats
from solarfuncs.reports.member.drawing import facing
from solarfuncs.reports.member.effects import MILLIMETRES, MemberEffects
from solarfuncs.reports.member.study import MemberStudy
from solarfuncs.reports.output import hours_file
from solarfuncs.section.actions import ACTIONS
from solarfuncs.section.member_analysis import COMPONENTS, MemberResult
from solarfuncs.section.shapes.sight import Indices
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.workbook.blocks import Chart, Digits
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref

SHOWN_DAYS = 3
MOST_ROWS = 300
MOST_SENSORS = 8
_MICRO = 1e6


def add_hours(book: Book, front: Page, study: MemberStudy, effects: MemberEffects) -> dict[str, Any]:
    """Write the table and its charts, and give the entries for JSON."""
    result = study.result
    times = result.climate.times
    rows = result.climate.days_around(result.extreme("bow").row, SHOWN_DAYS, MOST_ROWS)
    page = book.table_page("Hours", "The member, hour by hour", landscape=True)
    if not result.climate.is_design_day:
        page.leave_out_of_print()
    if len(rows) < len(times):
        page.note(f"{len(rows):,} of the {len(times):,} rows, from the days around the largest curvature.")
    file = None
    if book.output and (len(rows) < len(times) or len(result.case.sensors) > MOST_SENSORS):
        file = hours_file(book.output)
        book.attachments[file] = _as_csv(result)
        page.note(f"Every row and sensor is in {file.name}.")
    page.note("The deflection and rotation are those of temperature alone, before any axial force magnifies them.")
    _add_table(page, front, study, effects, rows)
    columns = {name: result.hours[name] for name in ("effective", "linear_difference", "horizontal_difference")}
    lists = {name: values.round(6).tolist() for name, values in (columns | dict(result.movements().items())).items()}
    return {"hours": {"time": np.datetime_as_string(times.to_numpy(), "s").tolist(), **lists}, "hours_file": file}


def _add_table(page: Page, front: Page, study: MemberStudy, effects: MemberEffects, rows: Indices) -> None:
    result = study.result
    climate = result.climate
    table = page.table()
    if climate.is_design_day:
        time = table.column("Clock hour", range(len(rows)), 0)
    else:
        digits = "d mmm hh:mm" if climate.typical else "yyyy-mm-dd hh:mm"
        time = table.column("Time", serial_of(climate.times[rows].to_numpy()), digits, width=17)

    def column(header: str, values: pd.Series, digits: Digits) -> Ref:
        return table.column(header, study.stored(values.to_numpy()[rows].round(4) + 0.0), digits, width=12)

    hours = result.hours
    temperatures = {
        "Air": column("Air, °C", climate.weather["temp_air"], 1),
        "Effective": column("Effective, °C", hours["effective"], 1),
        "Warmest point": column("Warmest point, °C", hours["max_temperature"], 1),
    }
    differences = {
        f"+y ({facing(result.axes.y[0])})": column("+y less −y, K", hours["linear_difference"], 1),
        f"+x ({facing(result.axes.x[0])})": column("+x less −x, K", hours["horizontal_difference"], 1),
    }
    bow = column("Curvature, 10⁻⁶/m", _MICRO * hours["bow"], 1)
    parts = {name: column(f"of it {name}, 10⁻⁶/m", _MICRO * hours[f"bow_{name}"], 1) for name in COMPONENTS}

    def deflected(curvature: Ref) -> Any:
        return MILLIMETRES * member_deflection(curvature / _MICRO, effects.length, effects.supports)

    deflections = {"Whole": table.column("Deflection, mm", np.abs(deflected(bow)), 1, width=12)}
    for name, part in parts.items():
        cells = table.column(f"of it {name}, mm", deflected(part), 1, width=12)
        if np.any(part.value):
            deflections[name.capitalize()] = cells
    turned = member_rotation(bow / _MICRO, effects.length, effects.supports)
    rotation = {"Rotation": table.column("Rotation, °", turned, 3, width=12)}
    for name in list(result.sensors)[:MOST_SENSORS]:
        column(f"Sensor {name}, °C", result.sensors[name], 1)

    def chart(title: str, series: Mapping[str, Ref], unit: str, **more: Any) -> Chart:
        if climate.is_design_day:
            return Chart("line", title, time, series, "Clock hour", unit, (0, 24, 3), **more)
        span = float(np.floor(time.value[0])), float(np.floor(time.value[-1])) + 1, 1
        return Chart("line", title, time, series, "Day, from midnight", unit, span, x_format="d mmm", **more)

    coldest = 5 * math.floor(min(cells.value.min() for cells in temperatures.values()) / 5)
    front.heading("Through the day" if climate.is_design_day else "Around the largest curvature")
    front.figures(
        chart("Temperatures", temperatures, "°C", y_range=(coldest,)),
        chart("Linear differences: that face less the opposite one", differences, "K"),
    )
    front.figures(chart("Deflection", deflections, "mm"), chart("Rotation", rotation, "degrees"))


def add_extremes(page: Page, study: MemberStudy) -> dict[str, Any]:
    """The table of extremes, and of any sensors. Gives their entries for JSON."""
    result = study.result
    y = result.axes.y[0]
    x = result.axes.x[0]
    wanted = {
        "effective_max": ("Effective temperature, highest", "effective", 1),
        "effective_min": ("Effective temperature, lowest", "effective", -1),
        "max_temperature": ("Warmest point", "max_temperature", 1),
        "min_temperature": ("Coolest point", "min_temperature", -1),
        "variation": ("Warmest less coolest point, at one time", "variation", 1),
        "linear_difference_max": (f"+y ({facing(y)}) less −y, highest", "linear_difference", 1),
        "linear_difference_min": (f"+y ({facing(y)}) less −y, lowest", "linear_difference", -1),
        "horizontal_difference_max": (f"+x ({facing(x)}) less −x, highest", "horizontal_difference", 1),
        "horizontal_difference_min": (f"+x ({facing(x)}) less −x, lowest", "horizontal_difference", -1),
        "tension": ("Self-equilibrating tension", "tension", 1),
        "compression": ("Self-equilibrating compression", "compression", 1),
    }
    found = {key: result.extreme(column, sign) for key, (_, column, sign) in wanted.items()}
    page.heading("Extremes")
    table = page.table()
    table.column("Quantity", [description for description, _, _ in wanted.values()], span=5)
    table.column("Unit", [ACTIONS[column][1] for _, column, _ in wanted.values()])
    table.column("Value", study.stored([extreme.value for extreme in found.values()]), 1)
    table.column("at", study.stored([study.when(extreme.row) for extreme in found.values()]), span=2)
    fifty_year = {key: extreme.fit.value for key, extreme in found.items() if extreme.fit}
    if fifty_year:
        table.column(f"{RETURN_PERIOD}-year", study.stored([fifty_year.get(key) for key in found]), 1)
    values = {key: extreme.value for key, extreme in found.items()}
    return values | {"fifty_year": fifty_year or None, "sensors": _add_sensors(page, study)}


def _add_sensors(page: Page, study: MemberStudy) -> dict[str, dict[str, float]]:
    computed = study.result.sensors
    measured = study.result.climate.measured
    sensors = {name: {"lowest": computed[name].min(), "highest": computed[name].max()} for name in computed}
    for name in measured:
        score = error_stats.equation(computed[name].to_numpy(), measured[name].to_numpy())
        sensors[name] |= {"rmse": score.rmse, "mbe": score.mbe}
    if not sensors:
        return sensors
    headers = {"lowest": "Lowest, °C", "highest": "Highest, °C"}
    if len(measured.columns):
        headers |= {"rmse": "RMSE, K", "mbe": "Mean error, K"}
    page.heading("Sensors")
    table = page.table()
    table.column("Sensor", [f"{number} {name}" for number, name in enumerate(sensors, 1)], span=4)
    for part, header in headers.items():
        table.column(header, study.stored([sensor.get(part) for sensor in sensors.values()]), 1)
    return sensors


def _action_header(name: str) -> str:
    """The solver's forces are those of full restraint, whatever the member's own supports are."""
    condition = " if fully held" if name in ("force", "moment", "horizontal_moment") else ""
    return f"{name}{condition} ({ACTIONS[name][1]})"


def _as_csv(result: MemberResult) -> bytes:
    movements = result.movements()
    table = pd.concat(
        [
            result.climate.weather["temp_air"].rename("temp_air (°C)"),
            result.hours[list(ACTIONS)].rename(columns=_action_header),
            movements.rename(columns=lambda name: f"{name} ({'°' if name == 'rotation' else 'm'})"),
            # A prefix also keeps a name such as =A1 from being opened as a formula.
            result.sensors.add_prefix("sensor ").add_suffix(" (°C)"),
        ],
        axis=1,
    )
    text = table.to_csv(index_label="time", date_format="%Y-%m-%d %H:%M", float_format="%.5g", lineterminator="\n")
    return text.encode("utf-8-sig")
