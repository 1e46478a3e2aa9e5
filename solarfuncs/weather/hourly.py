"""Hourly or finer records of one station, on its local standard time."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.parsing import COMMON_YEAR
from solarfuncs.radiation.hourly import extraterrestrial_irradiance
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import solar_decl, usual_offset
from solarfuncs.weather.pressure import to_station_pressure
from solarfuncs.weather.quality import absolute_limits
from solarfuncs.weather.quantities import HOURLY_NAMES, QUANTITIES, SENSOR
from solarfuncs.weather.records import Hourly, Site, day_of_year
from solarfuncs.weather.series import Paths, Series, StationFiles, read_station_files
from solarfuncs.weather.tables import missing_column
from solarfuncs.weather.units import RADIATION, Unit
from solarfuncs.weather.wrong_units import Limits, alternatives, outside, refuse_wrong_unit

_SHIFTS = {"instant": 0.0, "end": -0.5, "start": 0.5}
# With the sun this high at noon, some hour of so many days has this share of the light outside the atmosphere.
_HIGH_NOON, _LONGEST_DULL_SPELL, _BRIGHT = 0.25, 30, 0.35


class _Part(NamedTuple):
    series: Series
    records: pd.DataFrame
    described: dict[str, str]
    typical: bool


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
    if stamps is not None and stamps not in _SHIFTS:
        raise InputError(f"stamps = '{stamps}' is not one of {', '.join(_SHIFTS)}")
    files = read_station_files(paths, site or Site(), columns or {}, extra)
    for series in files.series:
        if series.is_daily:
            raise InputError(f"{series.table.label} has one row a day or fewer: hourly records with a time are needed")
    return join_hourly(files, extra, stamps)


def join_hourly(files: StationFiles, sensors: Sequence[str] = (), stamps: str | None = None) -> Hourly:
    """Check, convert and join series of less than a day's step."""
    notes = list(files.notes)
    site = _with_clock(files, notes)
    parts = [_part(series, site, sensors, stamps or series.provider.stamps, notes) for series in files.series]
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
        notes.append("This is taken as a typical year: its number is nominal, and it holds no rare extremes.")
    records = pd.DataFrame(columns, records.index).rename_axis("time")
    return Hourly(records, site, files.provider, list(dict.fromkeys(notes)), step, typical, described, files.modelled)


def _with_clock(files: StationFiles, notes: list[str]) -> Site:
    """The site, with a clock if the stamps fix their instants. Any clock will do, as long as the index keeps to it."""
    site, first = files.site, files.series[0]
    offsets = first.stamps.offsets
    if site.utc_offset is not None or (offsets is None and not (first.provider.signatures and site.knows("longitude"))):
        return site
    offset = 0.0 if offsets is None else float(np.min(offsets))
    if offset == 0 and site.longitude is not None:
        offset = usual_offset(site.longitude)
    notes.append(f"Times are given on the clock UTC{offset:+g}. For another, add --set utc_offset=.")
    return replace(site, utc_offset=offset)


def _part(series: Series, site: Site, sensors: Sequence[str], stamps: str, notes: list[str]) -> _Part:
    table = series.table
    columns, described = {}, {}
    for name in (name for name in table.columns if name in QUANTITIES or name in sensors):
        numbers, limits = _checked(series, name, site, notes)
        if not np.isnan(numbers).all():
            columns[HOURLY_NAMES.get(name, name)] = numbers
            described[HOURLY_NAMES.get(name, name)] = series.describe(name, limits.unit)
    times, typical = _in_one_year(
        series.stamps.times + np.timedelta64(round(_SHIFTS[stamps] * series.step), "s"), series
    )
    if series.stamps.offsets is not None and site.utc_offset is not None:
        times = times + np.round(3600 * (site.utc_offset - np.asarray(series.stamps.offsets))).astype("timedelta64[s]")
    if stamps != "instant":
        notes.append(f"Each value is a mean over {series.step / 60:g} min, and is placed at the middle of that time.")
    return _Part(series, pd.DataFrame(columns, pd.DatetimeIndex(times)), described, typical)


def _checked(series: Series, name: str, site: Site, notes: list[str]) -> tuple[np.ndarray, Limits]:
    numbers, written, _, is_doubtful = series.values(name)
    column, others = series.table.columns[name], alternatives(series, name)
    limits = absolute_limits(name) if name in QUANTITIES else Limits(SENSOR.low, SENSOR.high, "°C", "above 120 °C")
    if name == "sunshine":
        limits = limits._replace(high=1.02 * series.step / 3600, too_high="longer than the interval")
    if name in QUANTITIES and QUANTITIES[name].units is RADIATION:
        numbers = numbers * 1e6 / series.step if column.unit and column.unit.is_total else numbers
        others = [_as_power(unit, series.step) for unit in others[:-2]]
        if name == "global" and abs(site.latitude or 0) < 60 and series.step * len(numbers) >= 86400:
            limits = limits._replace(peak=0.003, enough=6)
    refuse_wrong_unit(series, name, numbers, written, limits, others)
    if name == "global" and not column.unit:
        _check_brightness(series, numbers, site, notes)
    for rows, reason in ((outside(numbers, limits), "impossible"), (is_doubtful, "marked as doubtful by the provider")):
        if rows.any():
            row = int(rows.argmax())
            notes.append(
                f"{rows.sum():,} of the values of {HOURLY_NAMES.get(name, name)} are {reason} and were left out, "
                f"first {written[row]:g} in {series.table.where(row, name)}."
            )
            numbers = np.where(rows, np.nan, numbers)
    highest = {"cloud": 8, "sunshine": series.step / 3600}.get(name, np.inf)
    return np.clip(numbers, 0 if limits.unit == "W/m²" else -np.inf, highest), limits


def _check_brightness(series: Series, ghi: np.ndarray, site: Site, notes: list[str]) -> None:
    """An hour's J/cm² is 0.36 of its W/m², so it passes every limit, as a spell of dull weather does."""
    if site.latitude is None:
        return
    days = day_of_year(series.stamps.times)
    noon = cos_zenith.equation(site.latitude, solar_decl.equation(days), 0)
    telling = (noon > _HIGH_NOON) & (ghi > 0)
    share = ghi[telling] / extraterrestrial_irradiance.equation(days[telling], noon[telling])
    if not share.size or share.max() >= _BRIGHT:
        return
    header = series.table.columns["global"].header
    doubt = (
        f"{series.table.label}, column '{header}' never reaches {_BRIGHT:.0%} of the sun at noon. "
        f'If it is in J/cm², name it "{header} (J/cm2)"; if it is in W/m², "{header} (W/m2)".'
    )
    if np.unique(days[telling]).size >= _LONGEST_DULL_SPELL:
        raise InputError(doubt)
    notes.append(f"Warning: {doubt}")


def _as_power(unit: Unit, step: int) -> Unit:
    return unit._replace(factor=unit.factor * 1e6 / step) if unit.is_total else unit


def _in_one_year(times: np.ndarray, series: Series) -> tuple[np.ndarray, bool]:
    """A typical year's months on one calendar; other records as they are."""
    jumps = np.diff(times).astype(np.int64)
    if not (abs(jumps) > 300 * 86400).any():
        is_year = series.provider.modelled and bool(series.provider.reader) and len(times) * series.step == 365 * 86400
        if not is_year or (jumps == series.step).all():
            return times, is_year
    index = pd.DatetimeIndex(times)
    after_leap_day = index.is_leap_year & (index.month > 2)
    elapsed = times - times.astype("datetime64[Y]") - after_leap_day.astype("timedelta64[D]")
    folded = np.datetime64(f"{COMMON_YEAR}-01-01", "s") + elapsed
    # Stamps of 1:00 to 24:00 end at the next new year, and pass through a leap day at its first instant.
    folded[-1] += np.timedelta64(365, "D") * (folded[-1] < folded[0])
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


def _joined(parts: list[_Part], main: _Part, notes: list[str]) -> pd.DataFrame:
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
        notes.append(f"{group[0].series.table.label} was interpolated to the times of {main.series.table.label}.")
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


def _one_after_another(parts: list[_Part], notes: list[str]) -> pd.DataFrame:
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
        notes.append(f"{repeats.sum():,} rows repeat earlier ones and were counted once.")
    if not records.index.is_monotonic_increasing and len(parts) == 1 and not repeats.any():
        notes.append("The rows were not in the order of their times, and were sorted.")
    return records[~repeats].sort_index()


def _at_times(values: pd.Series, times: pd.Index, step: int) -> np.ndarray:
    known, wanted = (index.to_numpy("datetime64[s]").astype(np.int64) for index in (values.index, times))
    after = np.clip(known.searchsorted(wanted), 0, len(known) - 1)
    nearest = np.minimum(abs(known[after] - wanted), abs(known[np.maximum(after - 1, 0)] - wanted))
    return np.where(nearest <= step / 2, np.interp(wanted, known, values.to_numpy()), np.nan)
