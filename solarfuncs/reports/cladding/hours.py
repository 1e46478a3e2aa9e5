"""The face row by row: the days around its highest temperature, the measurements, and a CSV file of every row."""

import math
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.reports.cladding.record import Recorded
from solarfuncs.reports.output import hours_file
from solarfuncs.weather.faces.through_record import daily_peaks, measured_errors
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref

_SHOWN_DAYS = 3
_MOST_ROWS = 220
_MOST_PEAKS = 400
# Twice the error on the measured faces, K. More suggests that the inputs are not those of the measured face.
_POOR_FIT = 5
_HEADERS = {
    "temp_air": "Air, °C",
    "wind": "Wind, m/s",
    "irradiance": "Light on the face, W/m²",
    "computed": "Computed, °C",
    "measured": "Measured, °C",
}


def add_hours(book: Book, page: Page, recorded: Recorded) -> dict[str, Any]:
    """Write the Hours page, with its charts and any scores on `page`. Gives the entries for the JSON."""
    rows = recorded.run.rows
    hours = book.table_page("Hours", "The face, row by row")
    hours.leave_out_of_print()
    shown = _around_the_highest(rows)
    hours.note(f"{len(shown):,} of the {len(rows):,} rows, from the days around the highest temperature.")
    file = None
    if book.output:
        file = hours_file(book.output)
        book.attachments[file] = _as_csv(rows)
        hours.note(f"Every row is in {file.name}.")
    page.figures(_days_chart(hours, shown, recorded))
    return {
        "measured_errors": _add_scores(book, page, recorded),
        "hours_file": file,
        "times": np.datetime_as_string(rows.index.to_numpy(), "s").tolist(),
        "temperatures": rows["computed"].round(4).tolist(),
    }


def _around_the_highest(rows: pd.DataFrame) -> pd.DataFrame:
    peak = rows["computed"].idxmax()
    day = pd.Timedelta(days=1)
    latest_start = rows.index[-1].normalize() - (_SHOWN_DAYS - 1) * day
    start = max(min(peak.normalize() - day, latest_start), rows.index[0].normalize())
    days = rows[(rows.index >= start) & (rows.index < start + _SHOWN_DAYS * day)].dropna(subset="computed")
    stride = math.ceil(len(days) / _MOST_ROWS)
    return days.iloc[days.index.get_loc(peak) % stride :: stride]


def _days_chart(hours: Page, shown: pd.DataFrame, recorded: Recorded) -> Chart:
    table = hours.table()
    serials = serial_of(shown.index.to_numpy())
    time = table.column("Time", serials, "d mmm hh:mm" if recorded.is_typical else "yyyy-mm-dd hh:mm", width=17)
    columns = {}
    for name, values in shown.round(2).items():
        cells = recorded.stored(values.to_numpy()) if name in ("irradiance", "computed") else values.to_numpy()
        columns[name] = table.column(_HEADERS[name], cells, 1, width=14)
    series = {"Computed": columns["computed"], "Air": columns["temp_air"]}
    if "measured" in shown and shown["measured"].notna().any():
        series["Measured"] = columns["measured"]
    # A line across a missing night would show temperatures that nobody computed.
    steps = np.diff(serials)
    has_gaps = len(steps) == 0 or steps.max() > 3 * steps.min()
    span = float(np.floor(serials[0])), float(np.floor(serials[-1])) + 1, 1
    return Chart(
        "points" if has_gaps else "line", "The days around the highest temperature", time, series,
        "Day, from midnight", "°C", span, other_way=() if has_gaps else ("Measured",), x_format="d mmm",
    )  # fmt: skip


def _add_scores(book: Book, page: Page, recorded: Recorded) -> dict[str, Any] | None:
    rows = recorded.run.rows
    errors = measured_errors(rows)
    if errors is None:
        return None
    page.heading("Against the measurements: computed less measured, with nothing fitted")
    for description, value, basis in (
        ("Root mean square error", errors.rmse, f"{errors.rows:,} rows"),
        ("Mean error", errors.mbe, ""),
        ("Mean error of the daily peaks", errors.peak, f"{errors.days:,} days"),
    ):
        page.step(None, description, recorded.stored(value), equation=basis, unit="K")
    top = book.pages[0].top
    top.answer("Against the measurements: RMSE", recorded.stored(errors.rmse), "K")
    top.answer("    mean error of the daily peaks, computed less measured", recorded.stored(errors.peak), "K")
    top.warning(
        errors.rmse > _POOR_FIT,
        "The measurements are far from the model: check back, absorptance, emissivity, the direction and the clock.",
    )
    peaks = daily_peaks(rows).nlargest(_MOST_PEAKS, "measured").sort_index().round(2)
    listing = book.table_page("Peaks", f"Each day's highest temperature, for up to {_MOST_PEAKS} of the hottest days")
    listing.leave_out_of_print()
    table = listing.table()
    table.column("Day", serial_of(peaks.index.to_numpy()), "yyyy-mm-dd", width=14)
    measured = table.column("Measured, °C", peaks["measured"].to_numpy(), 1, width=14)
    computed = table.column("Computed, °C", recorded.stored(peaks["computed"].to_numpy()), 1, width=14)
    span = 10 * math.floor(peaks.min().min() / 10), 10 * math.floor(peaks.max().max() / 10) + 10
    equal = listing.table().column("Line of equality, °C", list(span), 0)
    series: dict[str, Ref | tuple[Ref, Ref]] = {"A day": computed, "Equal": (equal, equal)}
    page.figures(
        Chart("points", "Daily peaks", measured, series, "Measured, °C", "Computed, °C", span, span, ("Equal",))
    )
    return errors._asdict()


def _as_csv(rows: pd.DataFrame) -> bytes:
    units = {"wind": "m/s", "irradiance": "W/m2"}
    table = rows.round(2).rename(columns=lambda name: f"{name} ({units.get(name, '°C')})")
    table.index = np.char.replace(np.datetime_as_string(rows.index.to_numpy(), "s"), "T", " ")
    return table.to_csv(index_label="time", lineterminator="\n").encode("utf-8-sig")
