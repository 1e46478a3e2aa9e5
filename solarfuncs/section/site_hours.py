"""The hours for work on site: when a member stands straightest, and when it is at the temperature for closing it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.section.shapes.sight import Floats

MINUTES_IN_A_DAY = 1440


class Window(NamedTuple):
    """Clock hours. A window that passes midnight has its `end` before its `start`, and all day is 0 to 24."""

    start: float
    end: float


def at_whole_hours(values: pd.Series, counted: Floats) -> pd.Series:
    """Values on the hour, which an EPW's half-past rows are not. None is next to a row that does not count."""
    times = values.index
    hours = pd.date_range(times[0].ceil("h"), times[-1], freq="h")
    wanted, known = ((each - times[0]).total_seconds() for each in (hours, times))
    on_the_hour = pd.Series(np.interp(wanted, known, values), hours)
    weight = np.interp(wanted, known, counted)
    return on_the_hour[weight == weight.max()]


def mean_by_clock_hour(values: pd.Series) -> pd.Series:
    """The mean over the days, of values `at_whole_hours`."""
    return values.groupby(values.index.hour).mean()


def quiet_hour(bow: pd.Series) -> int:
    """The clock hour at which the size of the curvature is least; over many days, least on average."""
    return int(mean_by_clock_hour(bow).idxmin())


def closure_windows(temperatures: Floats, target: float, tolerance: float) -> list[Window]:
    """When a day that repeats is within `tolerance` of `target`. Its temperatures are evenly spaced from midnight.

    >>> closure_windows(np.array([10, 16, 22, 16]), target=11, tolerance=2)
    [Window(start=21.0, end=3.0)]
    """
    minutes = np.arange(MINUTES_IN_A_DAY)
    known = np.arange(len(temperatures)) * MINUTES_IN_A_DAY / len(temperatures)
    inside = np.abs(np.interp(minutes, known, temperatures, period=MINUTES_IN_A_DAY) - target) <= tolerance + 1e-9
    if inside.all():
        return [Window(0.0, 24.0)]
    starts = np.flatnonzero(inside & ~np.roll(inside, 1))
    ends = np.flatnonzero(inside & ~np.roll(inside, -1))
    following = np.searchsorted(ends, starts) % max(len(ends), 1)
    return [Window(float(start / 60), float(end / 60)) for start, end in zip(starts, ends[following], strict=True)]


def closure_chances(temperatures: pd.Series, target: float, tolerance: float) -> pd.DataFrame:
    """The share of a record's days that are within `tolerance` of `target`, by clock hour down and month across."""
    inside = (temperatures - target).abs() <= tolerance
    return inside.groupby(inside.index.month).apply(mean_by_clock_hour).unstack(0)
