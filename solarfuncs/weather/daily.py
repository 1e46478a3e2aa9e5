"""Daily records of one station, from any of its files."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.table import missing_column
from solarfuncs.tables.units import Unit
from solarfuncs.weather.cleaning.irradiance import solar_noon_notes
from solarfuncs.weather.cleaning.pressure import to_station_pressure
from solarfuncs.weather.cleaning.quality import (
    contradictions,
    daily_limits,
    doubts,
    filled_gaps,
    refuse_wrong_hemisphere,
)
from solarfuncs.weather.cleaning.spikes import SPIKE, largest_jump, spikes
from solarfuncs.weather.cleaning.stuck import STUCK, stuck
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.formats.series import Paths, StationFiles, read_station_files
from solarfuncs.weather.formats.wrong_units import (
    Limits,
    alternatives,
    is_nines,
    outside,
    refuse_wrong_unit,
    unstated_unit_doubts,
)
from solarfuncs.weather.hourly import join_hourly
from solarfuncs.weather.quantities import DAILY, DAILY_EXTRAS, DAILY_RADIATION, MJ_PER_WATT_DAY
from solarfuncs.weather.records import Daily, Flag, Hourly, Site, day_of_year
from solarfuncs.weather.reduction import reduce_to_days

_READ = (*DAILY, "pressure_sea_level")
# A larger share of impossible days points to a cause that spoils the others too.
_MANY = 0.01


@dataclass
class _Days:
    """Rows of days on their way through quality control, each with the file and line that it came from."""

    dates: NDArray[np.datetime64]
    labels: list[str]
    files: NDArray[np.int64]
    lines: NDArray[np.int64]
    columns: dict[str, NDArray[np.float64]] = field(default_factory=dict)
    flagged: list[Flag] = field(default_factory=list)
    described: dict[str, str] = field(default_factory=dict)

    def flag(self, name: str, rows: NDArray[np.bool_], reason: str, values: NDArray[np.float64] | None = None) -> None:
        """List these rows of a column, and blank them."""
        if not rows.any():
            return
        shown = self.columns[name] if values is None else values
        self.flagged += [
            Flag(self.dates[row], name, float(shown[row]), reason, self.labels[self.files[row]], int(self.lines[row]))
            for row in np.flatnonzero(rows)
        ]
        if name in self.columns:
            self.columns[name] = np.where(rows, np.nan, self.columns[name])

    def flag_impossible(self, name: str, limits: Limits) -> None:
        """List and blank the values beyond the limits."""
        self.flag(name, self.columns[name] < limits.low, f"below {limits.low:g} {limits.unit}")
        self.flag(name, self.columns[name] > limits.high, limits.too_high)


def read_daily(paths: Paths, *, site: Site | None = None, columns: Mapping[str, str] | None = None) -> Daily:
    """Read and check the files of one station. Hourly files are reduced to days.

    What `site` gives wins over the files. `columns` names headers that would not be recognised.
    """
    return join_daily(read_station_files(paths, site or Site(), columns or {}, ()))


def join_daily(files: StationFiles, stamps: str | None = None) -> Daily:
    """Check, convert and join the files of one station as days."""
    site = files.site
    notes = list(files.notes)
    parts = [_from_table(series, site, notes) for series in files.series if series.is_daily]
    if within_days := [series for series in files.series if not series.is_daily]:
        hourly = join_hourly(files._replace(series=within_days, notes=[]), stamps=stamps)
        parts.append(_from_hours(hourly, within_days[0].table.label, notes))
        site = hourly.site
    days = _joined(parts)
    if not days.columns:
        raise missing_column(files.series[0].table.label, "sunshine", files.series[0].table.headers)
    return _finished(days, Daily(pd.DataFrame(), site, files.provider, notes, modelled=files.modelled))


def to_daily(hourly: Hourly) -> Daily:
    """Daily records from hourly ones. A quantity is blank on a day that lacks some of its hours."""
    notes: list[Note] = []
    days = _from_hours(hourly, hourly.provider, notes)
    return _finished(days, Daily(pd.DataFrame(), hourly.site, hourly.provider, notes, modelled=hourly.modelled))


def _per_day(unit: Unit) -> Unit:
    return unit if unit.is_total else unit._replace(factor=unit.factor * MJ_PER_WATT_DAY)


def _from_table(series: FileSeries, site: Site, notes: list[Note]) -> _Days:
    table = series.table
    dates = series.stamps.times.astype("datetime64[D]")
    days = _Days(dates, [table.label], np.zeros(len(table), int), table.lines)
    for name in (name for name in _READ if name in table):
        try:
            _add_column(days, series, name, site, notes)
        except InputError as error:
            if name not in DAILY_EXTRAS:
                raise
            notes.append(warning(f"{name} was left out. {error}.", about=name))
    notes += series.assumed_units({name: days.described[name] for name in days.columns})
    return days


def _add_column(days: _Days, series: FileSeries, name: str, site: Site, notes: list[Note]) -> None:
    table = series.table
    numbers_of_days = day_of_year(days.dates)
    numbers, written, is_marker, is_doubtful = series.values(name)
    unit = table.columns[name].unit
    others = alternatives(series, name)
    if name in DAILY_RADIATION:
        numbers = numbers * MJ_PER_WATT_DAY if unit and not unit.is_total else numbers
        others = list(map(_per_day, others))
    if np.isnan(numbers).all():
        return
    limits = daily_limits(name, numbers_of_days, site.latitude)
    refuse_wrong_hemisphere(table.label, name, numbers, numbers_of_days, site.latitude)
    refuse_wrong_unit(series, name, numbers, written, limits, others)
    notes += unstated_unit_doubts(series, name, numbers, site)
    days.columns[name] = numbers
    days.described[name] = series.describe(name, limits.unit)
    days.flag(name, is_marker, "missing-value marker", written)
    days.flag(
        name,
        is_doubtful,
        "marked by the provider as incomplete or doubtful",
        written * (unit.factor if unit else 1),
    )
    if (impossible := outside(numbers, limits)).any():
        days.flag(name, impossible & is_nines(written), "missing-value marker", written)
        days.flag_impossible(name, limits)
    days.flag(name, stuck(name, days.dates, days.columns[name], 86400, site.latitude), STUCK)
    days.flag(name, spikes(days.dates, days.columns[name], 86400, largest_jump(name, 86400)), SPIKE)


def _from_hours(hourly: Hourly, label: str, notes: list[Note]) -> _Days:
    reduced = reduce_to_days(hourly)
    notes += [*hourly.notes, *solar_noon_notes(hourly), *reduced.notes]
    dates = reduced.records.index.to_numpy("datetime64[D]")
    numbers_of_days = day_of_year(dates)
    days = _Days(dates, [label], np.zeros(len(dates), int), np.zeros(len(dates), int), described=reduced.described)
    for name in (name for name in reduced.records if reduced.records[name].notna().any()):
        days.columns[name] = reduced.records[name].to_numpy()
        refuse_wrong_hemisphere(label, name, days.columns[name], numbers_of_days, hourly.site.latitude)
        days.flag(name, reduced.records[name].isna().to_numpy(), "hours are missing from this day")
        days.flag_impossible(name, daily_limits(name, numbers_of_days, hourly.site.latitude))
    if not days.columns:
        raise InputError(f"{label} has no complete day in local time, so it gives no daily records")
    return days


def _joined(parts: list[_Days]) -> _Days:
    """One row a date. Files may split the years or the quantities between them; a value given twice is flagged."""
    if len(parts) == 1 and (np.diff(parts[0].dates).view(np.int64) > 0).all():
        return parts[0]
    rows = _Days(
        np.concatenate([part.dates for part in parts]),
        [part.labels[0] for part in parts],
        np.concatenate([part.files + index for index, part in enumerate(parts)]),
        np.concatenate([part.lines for part in parts]),
        flagged=[flag for part in parts for flag in part.flagged],
    )
    dates, first, day = np.unique(rows.dates, return_index=True, return_inverse=True)
    days = _Days(dates, rows.labels, rows.files[first], rows.lines[first])
    for name in dict.fromkeys(name for part in parts for name in part.columns):
        values = np.concatenate([part.columns.get(name, np.full(len(part.dates), np.nan)) for part in parts])
        days.columns[name] = _one_value_a_day(rows, name, values, day)
        days.described[name] = "; ".join(dict.fromkeys(part.described[name] for part in parts if name in part.columns))
    days.flagged = rows.flagged
    return days


def _one_value_a_day(rows: _Days, name: str, values: NDArray[np.float64], day: NDArray[np.intp]) -> NDArray[np.float64]:
    by_day = pd.Series(values).groupby(day)
    given = ~np.isnan(values)
    differ = (by_day.max() - by_day.min()).to_numpy() > 1e-6
    if differ.sum() > max(30, 0.2 * (by_day.count() > 0).sum()):
        row = int((differ[day] & given).argmax())
        other = int(np.flatnonzero((day == day[row]) & given)[-1])
        raise InputError(
            f"{differ.sum():,} dates have two different values of {name}, first {rows.dates[row]} in "
            f"{rows.labels[rows.files[row]]}, line {rows.lines[row]} and {rows.labels[rows.files[other]]}, line "
            f"{rows.lines[other]}: give one station's records, with a time of day if they are hourly"
        )
    # Files that overlap and agree are no fault.
    is_repeat = given & (pd.Series(given).groupby([day, rows.files]).cumsum().to_numpy() > 1)
    rows.flag(name, given & differ[day], "duplicate date with different values", values)
    rows.flag(name, is_repeat & ~differ[day], "duplicate date with the same value, counted once", values)
    return np.where(differ, np.nan, by_day.first().to_numpy())


def _screen(days: _Days, latitude: float) -> list[Note]:
    """Set aside what only the record as a whole shows to be wrong. Gives the warnings."""
    warnings = []
    for name in (name for name in ("sunshine", "global") if name in days.columns):
        too_high = daily_limits(name, np.ones(1, int), latitude).too_high
        count = sum(flag.column == name and flag.reason == too_high for flag in days.flagged)
        if count >= max(5, _MANY * np.count_nonzero(days.columns[name] >= 0)):
            warnings.append(
                warning(
                    f"{name} is impossible on {count:,} days at latitude {latitude:g}. "
                    "Check the latitude, the unit and the dates: the other days may be wrong too.",
                    about=name,
                )
            )
        if (filled := filled_gaps(days.dates, days.columns[name], latitude)).any():
            days.flag(name, filled, "a long run of zeros, taken as a gap")
            warnings.append(
                warning(
                    f"{name} is 0 for a month or more of long days, first from {days.dates[filled][0]}. "
                    f"That was taken as a gap in the record, and {filled.sum():,} days were set aside.",
                    about=name,
                )
            )
    return warnings + doubts(days.dates, days.columns, latitude)


def _finished(days: _Days, about: Daily) -> Daily:
    warnings = [] if about.site.latitude is None else _screen(days, about.site.latitude)
    for name, rows, reason in contradictions(days.columns):
        days.flag(name, rows, reason)
    columns = days.columns
    described = days.described
    notes = about.notes + to_station_pressure(columns, about.site) + warnings
    if (sea_level := described.pop("pressure_sea_level", None)) and "pressure" in columns:
        described.setdefault("pressure", f"{sea_level}, converted from sea level")
    if "cloud" in columns:
        columns["cloud"] = np.minimum(columns["cloud"], 8)  # 9 is a sky hidden by fog
    if "global" in columns and "diffuse" in columns and "direct" not in columns:
        columns["direct"] = np.maximum(columns["global"] - columns["diffuse"], 0)
        described["direct"] = "global − diffuse"
    if "global" not in columns and "direct" in columns and "diffuse" in columns:
        columns["global"] = columns["direct"] + columns["diffuse"]
        described["global"] = "direct + diffuse"
    if "temp_air" not in columns and "temp_max" in columns and "temp_min" in columns:
        columns["temp_air"] = (columns["temp_max"] + columns["temp_min"]) / 2
        described["temp_air"] = "the mean of the maximum and the minimum"
    index = pd.DatetimeIndex(days.dates.astype("datetime64[s]"), name="date")
    records = pd.DataFrame({name: columns[name] for name in DAILY if name in columns}, index)
    described = {name: described[name] for name in records}
    return replace(about, records=records, notes=list(dict.fromkeys(notes)), flagged=days.flagged, columns=described)
