"""Hourly or finer records of one station, on its local standard time."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.parsing import COMMON_YEAR, LEAP_YEAR
from solarfuncs.sun.time import usual_offset
from solarfuncs.tables.table import missing_column
from solarfuncs.weather.cleaning.hourly_column import checked_readings
from solarfuncs.weather.cleaning.pressure import to_station_pressure
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.formats.series import Paths, StationFiles, read_station_files
from solarfuncs.weather.quantities import HOURLY_NAMES, QUANTITIES
from solarfuncs.weather.records import Flag, Hourly, Site

ASSUMED_CLOCK = "assumed clock"
# A line above our own clean table, so that such hours do not pass for measured ones when they are read again.
FROM_DAYS_TITLE = "Made from daily records"
# Without a longitude, the clock's own meridian stands in. This note, and this line above our table, say so.
MEAN_SOLAR_TIME = Note("The longitude is not known, so times are mean solar time.", about="longitude")
STAND_IN_TITLE = "On mean solar time: the meridian above is the clock's, not the station's"
_SHIFTS = {"instant": 0.0, "end": -0.5, "start": 0.5}


class _Part(NamedTuple):
    series: FileSeries
    records: pd.DataFrame
    described: dict[str, str]
    typical: bool
    flagged: list[Flag]


def read_hourly(
    paths: Paths,
    *,
    site: Site | None = None,
    columns: Mapping[str, str] | None = None,
    extra: Sequence[str] = (),
    stamps: str | None = None,
) -> Hourly:
    """Read the files of one station. Impossible values are blanked and noted.

    `extra` names columns of measured temperatures to keep if they are there. `stamps` is "end" or "start" for a
    table of means over intervals, where the provider's convention or "instant" would otherwise hold.
    """
    files = read_station_files(paths, site or Site(), columns or {}, extra)
    for series in files.series:
        if series.is_daily:
            raise InputError(f"{series.table.label} has one row a day or fewer: hourly records with a time are needed")
    return join_hourly(files, extra, stamps)


def join_hourly(files: StationFiles, sensors: Sequence[str] = (), stamps: str | None = None) -> Hourly:
    """Check, convert and join series of less than a day's step."""
    if stamps is not None and stamps not in _SHIFTS:
        raise InputError(f"stamps = '{stamps}' is not one of {', '.join(_SHIFTS)}")
    notes = list(files.notes)
    site = _with_clock(files, notes)
    parts = [
        _part(series, site, sensors, stamps or series.marks or series.provider.stamps, notes) for series in files.series
    ]
    main = next((part for part in parts if "ghi" in part.records), parts[0])
    records = _joined(parts, main, notes)
    if records.columns.empty:
        raise missing_column(main.series.table.label, "ghi", main.series.table.headers)
    columns = dict(records.items())
    notes += to_station_pressure(columns, site)
    described = {name: text for part in reversed(parts) for name, text in part.described.items()}
    step = pd.Timedelta(seconds=main.series.step)
    typical = main.typical and records.index[-1] - records.index[0] < pd.Timedelta(days=366)
    if typical:
        notes.append(Note("This is taken as a typical year: its number is nominal, and it holds no rare extremes."))
    if any(STAND_IN_TITLE in line for line in main.series.table.preamble) and _is_on_its_meridian(site):
        notes.append(MEAN_SOLAR_TIME)
    records = pd.DataFrame(columns, records.index).rename_axis("time")
    notes = list(dict.fromkeys(notes))
    flagged = [flag for part in parts for flag in part.flagged]
    return Hourly(
        records,
        site,
        files.provider,
        notes,
        step,
        typical,
        described,
        files.modelled,
        flagged,
        main.series.design_extremes,
        from_days=any(FROM_DAYS_TITLE in line for line in main.series.table.preamble),
    )


def _is_on_its_meridian(site: Site) -> bool:
    return site.longitude is not None and (site.longitude - 15 * (site.utc_offset or 0)) % 360 == 0


def assumed_clock_note(utc_offset: float, remedy: str = "--set utc_offset=") -> Note:
    """Says which clock was chosen for the records, and what to add for another."""
    text = f"Times are given on the clock UTC{utc_offset:+g}. For another, add {remedy}."
    return Note(text, about="utc_offset", topic=ASSUMED_CLOCK)


def _with_clock(files: StationFiles, notes: list[Note]) -> Site:
    """The site, with a clock if the stamps fix their instants. Any clock will do, as long as the index keeps to it."""
    site = files.site
    first = files.series[0]
    offsets = first.stamps.offsets
    if site.utc_offset is not None or (offsets is None and not (first.provider.signatures and site.knows("longitude"))):
        return site
    offset = 0.0 if offsets is None else float(np.min(offsets))
    if offset == 0 and site.longitude is not None:
        offset = usual_offset(site.longitude)
    notes.append(assumed_clock_note(offset))
    return replace(site, utc_offset=offset)


def _part(series: FileSeries, site: Site, sensors: Sequence[str], stamps: str, notes: list[Note]) -> _Part:
    table = series.table
    columns = {}
    described = {}
    flagged: list[Flag] = []
    interval = series.interval or series.step
    times, typical = _in_one_year(series.stamps.times + np.timedelta64(round(_SHIFTS[stamps] * interval), "s"), series)
    if series.stamps.offsets is not None and site.utc_offset is not None:
        times = times + np.round(3600 * (site.utc_offset - np.asarray(series.stamps.offsets))).astype("timedelta64[s]")
    for name in (name for name in table.columns if name in QUANTITIES or name in sensors):
        readings = checked_readings(series, name, times, site)
        notes += readings.notes
        flagged += readings.flagged
        if not np.isnan(readings.numbers).all():
            columns[readings.column] = readings.numbers
            described[readings.column] = series.describe(name, readings.unit)
    used = (name for name in table.columns if HOURLY_NAMES.get(name, name) in described)
    notes += series.assumed_units({name: described[HOURLY_NAMES.get(name, name)] for name in used})
    if stamps != "instant":
        notes.append(
            Note(
                f"Each value is a mean over {interval / 60:g} min, and is placed at the middle of that time.",
                about="stamps",
            )
        )
    return _Part(series, pd.DataFrame(columns, pd.DatetimeIndex(times)), described, typical, flagged)


def _in_one_year(times: np.ndarray, series: FileSeries) -> tuple[np.ndarray, bool]:
    """A typical year's months on one calendar; other records as they are."""
    jumps = np.diff(times).astype(np.int64)
    if not (abs(jumps) > 300 * 86400).any():
        # An actual leap year without its 29 February has 365 days too, and keeps its dates.
        is_year = series.provider.typical and len(times) * series.step == 365 * 86400
        return times, is_year and bool((jumps == series.step).all())
    index = pd.DatetimeIndex(times)
    has_leap_day = np.count_nonzero((index.month == 2) & (index.day == 29)) * series.step > 86400 / 2
    leap_days = (index.is_leap_year.astype(int) - has_leap_day) * (index.month > 2)
    elapsed = times - times.astype("datetime64[Y]") - leap_days.astype("timedelta64[D]")
    folded = np.datetime64(f"{LEAP_YEAR if has_leap_day else COMMON_YEAR}-01-01", "s") + elapsed
    # Stamps of 1:00 to 24:00 end at the next new year, and pass through a leap day at its first instant.
    folded[-1] += np.timedelta64(365 + has_leap_day, "D") * (folded[-1] < folded[0])
    steps = np.diff(folded).astype(np.int64)
    is_typical = (steps > 0).all() and (steps == series.step).mean() > 0.95 and steps.max() < 28 * 86400
    if is_typical and not series.provider.modelled:
        # The months of a typical year change their years at their ends; a slip of the pen does so anywhere.
        for row in (np.flatnonzero(abs(jumps) > 300 * 86400) + 1).tolist():
            if index[row].day != 1 and not (index[row].is_month_end and row < len(index) - 24):
                raise InputError(
                    f"{series.table.where(row)}: the year jumps from {index[row - 1].year} to {index[row].year} "
                    "in the middle of a month"
                )
    return (folded, True) if is_typical else (times, False)


def _joined(parts: list[_Part], main: _Part, notes: list[Note]) -> pd.DataFrame:
    """Files with the main file's quantities follow each other; others add their quantities at the same times."""
    alike = [part for part in parts if part is main or _continues(part, main)]
    records = _one_after_another(alike, notes)
    others = [part for part in parts if not any(part is same for same in alike)]
    while others:
        group = [part for part in others if part is others[0] or _continues(part, others[0])]
        others = [part for part in others if not any(part is same for same in group)]
        added = _one_after_another(group, notes)
        for name in added.columns.difference(records.columns, sort=False):
            records[name] = _at_times(added[name].dropna(), records.index, group[0].series.step)
        notes.append(Note(f"{group[0].series.table.label} was interpolated to the times of {main.series.table.label}."))
    return records


def _continues(part: _Part, first: _Part) -> bool:
    if not part.records.columns.intersection(first.records.columns).difference(["sunshine"]).size:
        return False
    if part.series.step != first.series.step:
        raise InputError(
            f"{first.series.table.label} has a row every {first.series.step / 60:g} min and {part.series.table.label} "
            f"every {part.series.step / 60:g} min: give files of one step"
        )
    return True


def _one_after_another(parts: list[_Part], notes: list[Note]) -> pd.DataFrame:
    records = pd.concat([part.records for part in parts])
    repeats = records.index.duplicated()
    if repeats.any():
        same = records.reset_index().duplicated().to_numpy()
        if (clash := repeats & ~same).any():
            places = [(part.series.table, row) for part in parts for row in range(len(part.records))]
            rows = int((records.index == records.index[clash.argmax()]).argmax()), int(clash.argmax())
            first, second = (places[row][0].where(places[row][1]) for row in rows)
            raise InputError(
                f"{first} and {second} give different values for one time. "
                "Times must be in standard time all year, without summer time, and of one station"
            )
        notes.append(Note(f"{repeats.sum():,} rows repeat earlier ones and were counted once.", about="time"))
    if not records.index.is_monotonic_increasing and len(parts) == 1 and not repeats.any():
        notes.append(Note("The rows were not in the order of their times, and were sorted.", about="time"))
    return records[~repeats].sort_index()


def _at_times(values: pd.Series, times: pd.Index, step: int) -> np.ndarray:
    known, wanted = (index.to_numpy("datetime64[s]").astype(np.int64) for index in (values.index, times))
    after = np.clip(known.searchsorted(wanted), 0, len(known) - 1)
    nearest = np.minimum(abs(known[after] - wanted), abs(known[np.maximum(after - 1, 0)] - wanted))
    return np.where(nearest <= step / 2, np.interp(wanted, known, values.to_numpy()), np.nan)
