"""Gaps in hourly records: short ones are filled and reported, long ones refused."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.weather.irradiance import LOW_SUN, sun_positions
from solarfuncs.weather.quantities import SOLAR
from solarfuncs.weather.records import Hourly
from solarfuncs.weather.sources import MAX_ROWS

LONGEST_GAP_HOURS = 6


def with_every_step(hourly: Hourly) -> pd.DataFrame:
    """The records with a blank row for each one that is absent, and zero for blank sunlight at night."""
    times, step = hourly.records.index.to_numpy("datetime64[s]").astype(np.int64), hourly.step.total_seconds()
    counts = np.maximum(np.round(np.diff(times) / step).astype(np.int64), 1)
    if counts.sum() > 2 * MAX_ROWS:
        index, after = hourly.records.index, int(counts.argmax())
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


def fill_gaps(hourly: Hourly, columns: Sequence[str], longest_hours: float = LONGEST_GAP_HOURS) -> Hourly:
    """Records with a value of each of `columns` at every step. Other columns stay blank in the rows that are added."""
    for name in columns:
        if name not in hourly.records:
            raise InputError(
                f"the weather has no values of {name}, only of {', '.join(hourly.records)}. "
                f'If its column has another name, add --set column.{name}="NAME"'
            )
    records, notes = with_every_step(hourly), []
    for name in columns:
        missing = records[name].isna().to_numpy()
        if not missing.any():
            continue
        starts, ends = np.flatnonzero(np.diff(np.r_[False, missing, False])).reshape(-1, 2).T
        hours = (ends - starts) * hourly.step.total_seconds() / 3600
        spans = [
            f"{records.index[start]:%Y-%m-%d %H:%M} to {records.index[end - 1]:%Y-%m-%d %H:%M}"
            for start, end in zip(starts, ends, strict=True)
        ]
        if (long := np.flatnonzero(hours > longest_hours)).size or missing.all():
            listed = "; ".join(spans[gap] for gap in long[:3]) or spans[0]
            more = f" and in {long.size - 3} more gaps" if long.size > 3 else ""
            raise InputError(
                f"the weather has no {name} from {listed}{more}. "
                f"Only gaps of up to {longest_hours:g} h are filled: complete the file, or choose a start and end"
            )
        records[name] = _interpolated(records[name].to_numpy(), _shape(records.index, name, hourly))
        notes.append(
            f"{missing.sum():,} missing values of {name} were interpolated; the longest of {len(starts):,} gaps is "
            f"{hours.max():.3g} h, {spans[hours.argmax()]}."
        )
    return hourly.with_records(records, *notes)


def _shape(times: pd.Index, name: str, hourly: Hourly) -> NDArray[np.float64]:
    """What a quantity follows across a gap: a straight line would cut the top off the sun's day."""
    if name in ("ghi", "dhi", "direct") and hourly.site.knows("latitude", "longitude", "utc_offset"):
        return np.maximum(sun_positions(times, hourly.site).cos_zenith.to_numpy(), 0)
    return np.ones(len(times))


def _interpolated(values: NDArray[np.float64], shape: NDArray[np.float64]) -> NDArray[np.float64]:
    known = ~np.isnan(values)
    telling = known & (shape > LOW_SUN)
    if not telling.any():
        telling, shape = known, np.ones(len(values))
    ratio = np.interp(np.arange(len(values)), np.flatnonzero(telling), values[telling] / shape[telling])
    return np.where(known, values, ratio * shape)
