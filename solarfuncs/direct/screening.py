"""Faults of a sunshine record that no single day shows, and that would pass for climate."""

from dataclasses import replace

import numpy as np

from solarfuncs.sun.daylight import day_length
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather import Daily
from solarfuncs.weather.records import Flag, day_of_year

# Winter can be sunless for months, under fog or behind a mountain, so only long days count.
SUNLESS_DAYS, LONG_DAY_HOURS = 30, 11.9
IMPOSSIBLE_SHARE, LEAST_IMPOSSIBLE_DAYS = 0.01, 5
_STUCK = "a long run of zeros, taken as a gap"


def screened(daily: Daily) -> Daily:
    """The record without gaps that were filled with 0, and with a warning if its latitude looks wrong."""
    if "sunshine" not in daily.records:
        return daily
    return _without_filled_gaps(replace(daily, notes=[*daily.notes, *_latitude_warning(daily)]))


def _latitude_warning(daily: Daily) -> list[str]:
    count = sum(flag.reason == "sunshine longer than the day" for flag in daily.flagged)
    if count < LEAST_IMPOSSIBLE_DAYS or count < IMPOSSIBLE_SHARE * daily.records.sunshine.count():
        return []
    return [
        f"Warning: on {count:,} days the sunshine is longer than the day at latitude {daily.site.latitude:g}. "
        "Check the latitude and the dates: the other days may be wrong too."
    ]


def _without_filled_gaps(daily: Daily) -> Daily:
    sunshine, dates = daily.records.sunshine.to_numpy(), daily.records.index.to_numpy()
    zeros = np.flatnonzero(sunshine == 0)
    spell = np.cumsum(sunshine > 0)[zeros]
    if np.bincount(spell).max(initial=0) < SUNLESS_DAYS:
        return daily
    is_long = day_length.equation(daily.site.latitude, solar_decl.equation(day_of_year(dates[zeros]))) > LONG_DAY_HOURS
    filled = zeros[np.bincount(spell, is_long)[spell] >= SUNLESS_DAYS]
    if not len(filled):
        return daily
    sunshine, days = sunshine.copy(), dates[filled].astype("datetime64[D]")
    sunshine[filled] = np.nan
    warning = (
        f"Warning: sunshine is 0 for a month or more of long days, first from {days[0]}. "
        f"That was taken as a gap in the record, and {len(days):,} days were set aside."
    )
    return replace(
        daily,
        records=daily.records.assign(sunshine=sunshine),
        notes=[*daily.notes, warning],
        flagged=[*daily.flagged, *(Flag(day, "sunshine", 0.0, _STUCK, "", 0) for day in days)],
    )
