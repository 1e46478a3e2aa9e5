"""One day of a file's hourly records, in the form that a design day is compared with."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarfuncs.catalogue.calendar import dates_of
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.sun.time import hours_from_hour_angle
from solarfuncs.weather.cleaning.irradiance import ESTIMATED_SPLIT, consistent_irradiance, sun_positions
from solarfuncs.weather.daily import to_daily
from solarfuncs.weather.records import Hourly, Site

FEWEST_HOURS = 3


@dataclass(frozen=True)
class MeasuredDay:
    """`hours` has `solar_time`, `global`, and `beam` and `diffuse` if measured. Unknown totals are NaN."""

    date: pd.Timestamp
    site: Site
    hours: pd.DataFrame
    sunshine: float
    total: float
    direct: float
    notes: list[Note]


class MeasuredDays:
    """Hourly means of the irradiance that a file measures, and its days' totals."""

    def __init__(self, hourly: Hourly) -> None:
        closed = consistent_irradiance(hourly)
        rows = pd.DataFrame({"global": closed.records.ghi})
        split = hourly.records.reindex(columns=["dni", "dhi", "direct"]).notna().any(axis=1)
        if split.any():
            rows["beam"] = (closed.records.ghi - closed.records.dhi).where(split)
            rows["diffuse"] = closed.records.dhi.where(split)
        if hourly.step < pd.Timedelta(hours=1):
            rows = _hourly_means(rows, hourly.step)
        sun = sun_positions(rows.index, hourly.site)
        self.hours = rows.assign(solar_time=hours_from_hour_angle(sun.hour_angle))[
            (sun.cos_zenith > 0) & rows["global"].notna()
        ]
        self.site = hourly.site
        self.typical = hourly.typical
        self.notes = [note for note in closed.notes if note.topic != ESTIMATED_SPLIT]
        if hourly.modelled:
            self.notes.append(Note("The radiation in this file is modelled, not measured.", about="ghi"))
        self.days = _days(hourly)

    def on(self, day: float | None) -> MeasuredDay:
        """A date by its serial number, the first such day of the year, or with None the day of most radiation."""
        date = self._date(day)
        hours = self.hours[self.hours.index.normalize() == date]
        if len(hours) < FEWEST_HOURS:
            raise InputError(f"the records have {len(hours)} hours of daylight on {date:%Y-%m-%d}: choose another day")
        split = hours.dropna()
        hours = split if len(split) >= max(FEWEST_HOURS, len(hours) / 2) else hours.dropna(axis=1)
        sunshine, total, direct = self.days.reindex([date]).iloc[0]
        return MeasuredDay(date, self.site, hours, sunshine, total, direct, self.notes)

    def _date(self, day: float | None) -> pd.Timestamp:
        dates = self.hours.index.normalize()
        if dates.empty:
            raise InputError("the records have no global irradiance by daylight: check longitude and utc_offset")
        if day is None:
            totals = self.days["global"].dropna()
            return (totals if len(totals) else self.hours["global"].groupby(dates).sum()).idxmax()
        if day <= 366:
            wanted = f"day {day:g} of the year"
            found = dates.day_of_year == int(day)
        else:
            date = pd.Timestamp(dates_of(day))
            wanted = f"{date:%Y-%m-%d}"
            found = (dates.month == date.month) & (dates.day == date.day) & (self.typical | (dates.year == date.year))
        if not found.any():
            span = f"{dates[0]:%Y-%m-%d} to {dates[-1]:%Y-%m-%d}"
            raise InputError(f"day: the records have no daylight on {wanted}, only from {span}")
        return dates[found][0]


def _hourly_means(rows: pd.DataFrame, step: pd.Timedelta) -> pd.DataFrame:
    """Means of the clock hours that have three quarters of their rows, each at the mean of its times."""
    hours = rows.index.floor("h")
    groups = rows.groupby(hours)
    means = groups.mean().where(groups.count() >= 0.75 * (pd.Timedelta(hours=1) / step))
    return means.set_axis(pd.DatetimeIndex(rows.index.to_series().groupby(hours).mean()))


def _days(hourly: Hourly) -> pd.DataFrame:
    try:
        days = to_daily(hourly).records
    except InputError:  # no day is complete, so its hours can be compared but its totals are unknown
        days = pd.DataFrame(index=pd.DatetimeIndex([]))
    return days.reindex(columns=["sunshine", "global", "direct"]).astype(np.float64)
