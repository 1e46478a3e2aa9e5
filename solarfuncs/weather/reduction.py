"""From hourly or finer records to days."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.notes import Note
from solarfuncs.radiation.daily import ROUNDING_HOURS, SUNSHINE_THRESHOLD, longest_sunshine
from solarfuncs.weather.cleaning.gaps import with_every_step
from solarfuncs.weather.cleaning.irradiance import consistent_irradiance
from solarfuncs.weather.quantities import MJ_PER_WATT_DAY
from solarfuncs.weather.records import Hourly

_FORGIVEN_SECONDS = 15 * 60
# Daily quantity: the hourly column, its statistic, and the factor from that to the daily unit.
_STATISTICS = {
    "global": ("ghi", "mean", MJ_PER_WATT_DAY),
    "direct": ("direct", "mean", MJ_PER_WATT_DAY),
    "diffuse": ("dhi", "mean", MJ_PER_WATT_DAY),
    "temp_air": ("temp_air", "mean", 1),
    "temp_max": ("temp_air", "max", 1),
    "temp_min": ("temp_air", "min", 1),
    "humidity": ("humidity", "mean", 1),
    "pressure": ("pressure", "mean", 1),
    "cloud": ("cloud", "mean", 1),
    "wind": ("wind", "mean", 1),
    "temp_dew": ("temp_dew", "mean", 1),
}


class Reduced(NamedTuple):
    """Daily values, blank where a day is incomplete, and how each was made."""

    records: pd.DataFrame
    described: dict[str, str]
    notes: list[Note]


def reduce_to_days(hourly: Hourly) -> Reduced:
    """Totals, means and extremes of each local day that lacks no more than 15 minutes."""
    step = hourly.step.total_seconds()
    records = with_every_step(_padded(hourly))
    notes: list[Note] = [Note(f"Days were made from rows of {step / 60:g} min.")]
    statistics = dict(_STATISTICS)
    origins = dict(hourly.columns)
    if "sunshine" not in records and (beam := _normal_beam(hourly.with_records(records))) is not None:
        records["sunshine"] = (beam > SUNSHINE_THRESHOLD).where(beam.notna()).astype(float) * step / 3600
        origins["sunshine"] = f"the time with DNI above {SUNSHINE_THRESHOLD} W/m²"
        notes.append(Note(f"Sunshine is not recorded, so it is {origins['sunshine']}.", about="sunshine"))
    statistics["sunshine"] = ("sunshine", "mean", 86400 / step)
    days = records.groupby(records.index.normalize())
    whole = days.count() * step >= 86400 - _FORGIVEN_SECONDS
    daily = {}
    described = {}
    for name, (column, statistic, factor) in statistics.items():
        if column in records:
            daily[name] = (days[column].agg(statistic) * factor).where(whole[column])
            described[name] = f"daily {statistic if factor == 1 else 'total'} of {origins.get(column, column)}"
    if "sunshine" in daily and "sunshine" not in hourly.records and hourly.site.latitude is not None:
        # Whole hours are counted, which can overshoot at both ends of a clear day.
        longest = longest_sunshine(hourly.site.latitude, whole.index.day_of_year.to_numpy()) - ROUNDING_HOURS
        daily["sunshine"] = np.minimum(daily["sunshine"], np.maximum(longest, 0))
    present = _wrapped(hourly).index.normalize().unique()
    return Reduced(pd.DataFrame(daily, present), described, notes)


def _wrapped(hourly: Hourly) -> pd.DataFrame:
    """A typical year stamped in UTC spills over the new year in local time; it closes on itself."""
    if not hourly.typical:
        return hourly.records
    times = hourly.records.index
    middle = times[len(times) // 2]
    years_over = times.year - middle.year
    records = hourly.records.set_axis(times - pd.to_timedelta((365 + middle.is_leap_year) * years_over, unit="D"))
    return records[~records.index.duplicated()].sort_index()


def _padded(hourly: Hourly) -> Hourly:
    """With blank rows out to the first and last midnight, where a record of daylight alone is known to be dark."""
    records = _wrapped(hourly)
    first = records.index[0]
    last = records.index[-1]
    step = hourly.step
    before = first - (first - first.normalize()) // step * step
    after = last + (last.normalize() + pd.Timedelta(seconds=86399) - last) // step * step
    return replace(hourly, records=records.reindex(records.index.union(pd.DatetimeIndex([before, after]).unique())))


def _normal_beam(hourly: Hourly) -> pd.Series | None:
    records = hourly.records
    if "dni" in records:
        return records.dni
    if "ghi" in records and "dhi" in records and hourly.site.knows("latitude", "longitude", "utc_offset"):
        return consistent_irradiance(hourly).records.dni.where(records.dhi.notna(), np.nan)
    return None
