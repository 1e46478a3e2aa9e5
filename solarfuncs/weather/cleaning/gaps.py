"""Gaps in hourly records. A short one is bridged, and a long one takes the record's usual day for its month."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.sources import MAX_ROWS
from solarfuncs.weather.cleaning.irradiance import LOW_SUN, sun_positions
from solarfuncs.weather.quantities import SOLAR
from solarfuncs.weather.records import Hourly

LONGEST_GAP_HOURS = 6
# The topic of the notes on what was filled.
FILLED = "filled"
# A long gap starts and ends at the readings beside it, and fades to the usual day with this time constant.
_FADE_HOURS = 24
# Wind that is reported every third hour has no gaps.
_WIND_REPORT_HOURS = 3
_MUCH = 0.1
# Rows in true solar hours, or from a logger whose clock drifts, stay further apart than this share of a step.
_CROWDED = 0.75


class Gap(NamedTuple):
    """A run of rows in which a column had no value."""

    column: str
    first: pd.Timestamp
    last: pd.Timestamp
    hours: float


class Unbroken(NamedTuple):
    """Records with no gap. `filled` says, for each column, which rows were made up."""

    hourly: Hourly
    filled: dict[str, NDArray[np.bool_]]
    gaps: list[Gap]


def runs_of(rows: NDArray[np.bool_]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first row of each run of True, and the row after its last."""
    edges = np.flatnonzero(np.diff(np.r_[False, rows, False]))
    return edges[::2], edges[1::2]


def with_every_step(hourly: Hourly) -> pd.DataFrame:
    """The records with one row a step, blank where it is absent, and with zero for blank sunlight at night."""
    times = hourly.records.index.to_numpy("datetime64[s]").astype(np.int64)
    step = hourly.step.total_seconds()
    if crowded_rows(times, step).any():
        times, counts = _one_a_step(times, step)
    else:
        counts = np.round(np.diff(times) / step).astype(np.int64)
    if counts.sum() > 2 * MAX_ROWS:
        index = pd.DatetimeIndex(times.astype("datetime64[s]"))
        after = int(counts.argmax())
        raise InputError(
            f"the weather has no rows from {index[after]:%Y-%m-%d %H:%M} to {index[after + 1]:%Y-%m-%d %H:%M}"
        )
    places = np.concatenate([[0], counts.cumsum()])
    filled = np.interp(np.arange(places[-1] + 1), places, times).round().astype("datetime64[s]")
    records = hourly.records.reindex(pd.DatetimeIndex(filled, name="time"))
    solar = [name for name in SOLAR if name in records and records[name].isna().any()]
    if solar and hourly.site.knows("latitude", "longitude", "utc_offset"):
        is_night = sun_positions(records.index, hourly.site).cos_zenith <= 0
        for name in solar:
            records[name] = records[name].mask(is_night & records[name].isna(), 0)
    return records


def crowded_rows(seconds: NDArray[np.int64], step: float) -> NDArray[np.bool_]:
    """Which of these times, from the second on, come well under a step after the one before."""
    return np.diff(seconds) < _CROWDED * step


def _one_a_step(seconds: NDArray[np.int64], step: float) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The time nearest to each beat of the record's usual rhythm, and the number of steps from each to the next."""
    turns = np.exp(2j * np.pi * (seconds % step) / step)
    beats = (seconds - round(np.angle(turns.sum()) * step / (2 * np.pi))) / step
    nearest = np.floor(beats + 0.5).astype(np.int64)
    order = np.lexsort((abs(beats - nearest), nearest))
    kept, first = np.unique(nearest[order], return_index=True)
    return seconds[order[first]], np.diff(kept)


def fill_gaps(hourly: Hourly, columns: Sequence[str], longest_hours: float = LONGEST_GAP_HOURS) -> Hourly:
    """Records with a value of each of `columns` at every step. A gap of over `longest_hours` is refused.

    Other columns stay blank in the rows that are added.
    """
    unbroken = fill_any_gaps(hourly, columns)
    if long := [gap for gap in unbroken.gaps if gap.hours > longest_hours]:
        long = [gap for gap in long if gap.column == long[0].column]
        more = f" and in {len(long) - 3} more gaps" if len(long) > 3 else ""
        raise InputError(
            f"the weather has no {long[0].column} from {'; '.join(map(_span, long[:3]))}{more}. "
            f"Only gaps of up to {longest_hours:g} h are filled: complete the file, or choose a start and end"
        )
    return unbroken.hourly


def fill_any_gaps(hourly: Hourly, columns: Sequence[str]) -> Unbroken:
    """Records with a value of each of `columns` at every step, however long the gaps, and what was filled."""
    for name in columns:
        if name not in hourly.records:
            raise InputError(
                f"the weather has no values of {name}, only of {', '.join(hourly.records)}. "
                f'If its column has another name, add --set column.{name}="NAME"',
                about=name,
            )
    records = with_every_step(hourly)
    times = pd.DatetimeIndex(records.index)
    hours_per_row = hourly.step.total_seconds() / 3600
    notes = []
    if unused := np.count_nonzero(~hourly.records.index.isin(times)):
        text = f"Most rows are {60 * hours_per_row:g} min apart. {unused:,} that lie between such rows were not used."
        notes.append(Note(text, about="time"))
    filled = {}
    gaps: list[Gap] = []
    for name in columns:
        missing = records[name].isna().to_numpy()
        filled[name] = missing
        if not missing.any():
            continue
        if missing.all():
            whole = Gap(name, times[0], times[-1], len(times) * hours_per_row)
            raise InputError(f"the weather has no {name} from {_span(whole)}: choose a start and end", about=name)
        gap_hours = _gap_lengths(missing) * hours_per_row
        records[name] = _bridged(name, records[name].to_numpy(), gap_hours > LONGEST_GAP_HOURS, times, hourly)
        if name == "wind":
            filled[name] = gap_hours > _WIND_REPORT_HOURS
        starts, ends = runs_of(missing & ~_is_absent_leap_day(times, hourly))
        own = [
            Gap(name, first, last, rows * hours_per_row)
            for first, last, rows in zip(times[starts], times[ends - 1], ends - starts, strict=True)
        ]
        if own:
            notes.append(_gap_note(own, int((ends - starts).sum()), filled[name].mean()))
        gaps += own
    return Unbroken(hourly.with_records(records, *notes), filled, gaps)


def _span(gap: Gap) -> str:
    return f"{gap.first:%Y-%m-%d %H:%M} to {gap.last:%Y-%m-%d %H:%M}"


def _gap_note(gaps: list[Gap], rows: int, share: float) -> Note:
    longest = max(gaps, key=lambda gap: gap.hours)
    how = "interpolated" if longest.hours <= LONGEST_GAP_HOURS else "filled from the record's usual day"
    length = f"{longest.hours:.3g} h" if longest.hours < 100 else f"{longest.hours / 24:,.0f} days"
    which = "the one gap" if len(gaps) == 1 else f"the longest of {len(gaps):,} gaps"
    text = f"{rows:,} missing values of {longest.column} were {how}; {which} is {length}, {_span(longest)}."
    if share > _MUCH and longest.hours > LONGEST_GAP_HOURS:
        return warning(f"{text} That is {share:.0%} of the rows.", about=longest.column, topic=FILLED)
    return Note(text, about=longest.column, topic=FILLED)


def _gap_lengths(missing: NDArray[np.bool_]) -> NDArray[np.float64]:
    """For each row, the number of rows in its gap."""
    starts, ends = runs_of(missing)
    lengths = np.zeros(len(missing))
    lengths[missing] = np.repeat(ends - starts, ends - starts)
    return lengths


def _is_absent_leap_day(times: pd.DatetimeIndex, hourly: Hourly) -> NDArray[np.bool_]:
    """Some providers leave out 29 February. On another clock, that day reaches into the one before or after."""
    absent = ~times.isin(hourly.records.index)
    starts, ends = runs_of(absent)
    for start, end in zip(starts, ends, strict=True):
        is_a_day = (end - start) * hourly.step == pd.Timedelta(days=1)
        absent[start:end] = is_a_day and "02-29" in (f"{times[start]:%m-%d}", f"{times[end - 1]:%m-%d}")
    return absent


def _bridged(
    name: str, values: NDArray[np.float64], is_long: NDArray[np.bool_], times: pd.DatetimeIndex, hourly: Hourly
) -> NDArray[np.float64]:
    shape = _shape(times, name, hourly)
    bridged = _interpolated(values, shape)
    if not is_long.any():
        return bridged
    if name in SOLAR:
        sunlit = np.where(shape > LOW_SUN, values, np.nan)
        usual = shape * _usual(sunlit / np.maximum(shape, LOW_SUN), times)
    else:
        usual = _usual(values, times)
        usual += _fading(values - usual, rows_to_fade=_FADE_HOURS * 3600 / hourly.step.total_seconds())
    return np.where(is_long, np.clip(usual, np.nanmin(values), np.nanmax(values)), bridged)


def _usual(values: NDArray[np.float64], times: pd.DatetimeIndex) -> NDArray[np.float64]:
    """The mean for each row's month and hour. Where the record has none, that for the hour, or of all."""
    series = pd.Series(values)
    by_month = series.groupby(np.asarray(24 * times.month + times.hour)).transform("mean")
    by_hour = series.groupby(np.asarray(times.hour)).transform("mean")
    return by_month.fillna(by_hour).fillna(series.mean()).fillna(0).to_numpy(copy=True)


def _fading(departures: NDArray[np.float64], rows_to_fade: float) -> NDArray[np.float64]:
    rows = np.arange(len(departures))
    known = np.flatnonzero(~np.isnan(departures))
    nearest = np.rint(np.interp(rows, known, np.arange(len(known)))).astype(int)
    return np.interp(rows, known, departures[known]) * np.exp(-abs(rows - known[nearest]) / rows_to_fade)


def _shape(times: pd.Index, name: str, hourly: Hourly) -> NDArray[np.float64]:
    """What a quantity follows across a gap: a straight line would cut the top off the sun's day."""
    if name in ("ghi", "dhi", "direct") and hourly.site.knows("latitude", "longitude", "utc_offset"):
        return np.maximum(sun_positions(times, hourly.site).cos_zenith.to_numpy(), 0)
    return np.ones(len(times))


def _interpolated(values: NDArray[np.float64], shape: NDArray[np.float64]) -> NDArray[np.float64]:
    known = ~np.isnan(values)
    telling = known & (shape > LOW_SUN)
    if not telling.any():
        telling = known
        shape = np.ones(len(values))
    ratio = np.interp(np.arange(len(values)), np.flatnonzero(telling), values[telling] / shape[telling])
    return np.where(known, values, ratio * shape)
