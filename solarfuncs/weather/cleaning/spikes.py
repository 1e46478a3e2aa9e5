"""Readings that jump away from their neighbours and back by more than weather can, alone or several in a row."""

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.weather.cleaning.gaps import runs_of

# Our own limits, in the product's units, set above the jumps of fronts, föhn and thunderstorms.
_IN_AN_HOUR = {
    "temp_air": 10,
    "temp_max": 10,
    "temp_min": 10,
    "temp_cavity": 10,
    "temp_dew": 15,
    "humidity": 60,
    # TMYx files put a station's three-hourly pressure between hours of a standard one, up to 45 hPa away.
    "pressure": 50,
    "pressure_sea_level": 50,
    "wind": 20,
    "longwave": 160,
}
_IN_A_DAY = {
    "temp_air": 20,
    "temp_max": 25,
    "temp_min": 25,
    "temp_dew": 30,
    "pressure": 50,
    "pressure_sea_level": 50,
    "wind": 25,
}
# Thin metal follows every cloud.
SENSOR_JUMP = 45
# Clouds can make any jump by day, so only a short bright spell between dark readings is a spike. In W/m².
_DARK = 1
_BRIGHT = 150
_LONGEST_FLASH = 3 * 3600
_DAY = 23 * 3600
_MOST_STEPS_APART = 3
_AROUND = np.array([-3, -2, -1, 1, 2, 3])
# A run is compared with so many days on each side, and must pass them by this share of the largest jump.
_SEASON_DAYS = 30
_MARGIN = 0.5
# Föhn can start and stop within an hour, and be far warmer than the rest of its month.
_FOEHN_MARGIN = 1.5
_ROWS_AT_AN_END = 3
_PASSES = 5

SPIKE = "a spike, far from the readings before and after it"


def largest_jump(name: str, step: int) -> float:
    """The most by which a real reading stands out from those `step` seconds before and after it."""
    if step >= _DAY:
        return _IN_A_DAY.get(name, np.inf)
    return float(_IN_AN_HOUR.get(name, np.inf) * np.sqrt(max(1, step / 3600)))


def spikes(times: NDArray[np.datetime64], values: NDArray[np.float64], step: int, jump: float) -> NDArray[np.bool_]:
    """Which values jump away by more than `jump` and back, alone or as a run. The rows may be in any order."""
    found = np.zeros(len(values), bool)
    if not np.isfinite(jump):
        return found
    # One fault can hide another beside it.
    for _ in range(_PASSES):
        rows, before, after = _rises(times, np.where(found, np.nan, values), step)
        if len(rows) < 5 or not (abs(before) > jump).any():
            break
        new = _lone(values[rows], before, after, jump)
        if not new.any():
            days = times[rows].astype("datetime64[D]").view(np.int64)
            days -= days[0]
            high_margin = jump * (_FOEHN_MARGIN if step < _DAY else _MARGIN)
            new = _high_runs(days, values[rows], before, after, jump, high_margin)
            new |= _high_runs(days, -values[rows], -before, -after, jump, jump * _MARGIN)
        if not new.any():
            break
        found[rows[new]] = True
    return found


def _lone(readings: Floats, before: Floats, after: Floats, jump: float) -> NDArray[np.bool_]:
    """Which readings are more than `jump` above both neighbours, or below both."""
    # Beside a gap or an end of the record, the one neighbour counts for both.
    before, after = np.where(np.isnan(before), after, before), np.where(np.isnan(after), before, after)
    found = (np.minimum(before, after) > jump) | (np.maximum(before, after) < -jump)
    suspects = np.flatnonzero(found)
    # A good reading between two spikes also differs from both, but it agrees with those further off.
    around = suspects[:, None] + _AROUND
    around = np.where((around < 0) | (around >= len(readings)), suspects[:, None] - _AROUND, around)
    usual = np.median(readings[around.clip(0, len(readings) - 1)], axis=1)
    found[suspects] = abs(readings[suspects] - usual) > jump
    return found


def _high_runs(
    days: NDArray[np.int64], readings: Floats, before: Floats, after: Floats, jump: float, margin: float
) -> NDArray[np.bool_]:
    """Which readings lie in a run that jumps up, jumps down again, and is above all the weather of its season.

    Two fronts can enclose a run too. So it must stand out by `margin`, unless its jumps are twice what weather makes.
    """
    starts = np.flatnonzero(~(abs(before) <= jump))
    ends = np.r_[starts[1:], len(readings)]
    rise = before[starts]
    fall = after[ends - 1]
    smaller_jump = np.fmin(rise, fall)
    is_abrupt = smaller_jump > 2 * jump
    # A run that a gap cuts off shows one jump only, as a front does. So does a step in a made-up record.
    is_at_an_end = (starts == 0) | (ends == len(readings))
    is_cut_off = is_abrupt & (~is_at_an_end | (ends - starts <= _ROWS_AT_AN_END))
    is_suspect = np.where(np.isnan(rise + fall), is_cut_off, smaller_jump > jump)
    is_weather = ~np.repeat(is_suspect, ends - starts)
    highest = np.full(days[-1] + 1, -np.inf)
    np.maximum.at(highest, days[is_weather], readings[is_weather])
    counts = np.bincount(days, is_weather)
    found = np.zeros(len(readings), bool)
    for start, end, abrupt in zip(starts[is_suspect], ends[is_suspect], is_abrupt[is_suspect], strict=True):
        season = slice(max(days[start] - _SEASON_DAYS, 0), days[end - 1] + _SEASON_DAYS + 1)
        stands_out = readings[start:end].min() > highest[season].max() + (0 if abrupt else margin)
        found[start:end] = stands_out and end - start < counts[season].sum()
    return found


def flashes(times: NDArray[np.datetime64], radiation: NDArray[np.float64], step: int) -> NDArray[np.bool_]:
    """Which values are bright for a short time between two dark ones. Rows hours apart can show a winter day so."""
    found = np.zeros(len(radiation), bool)
    if step <= 3600:
        rows, before, after = _rises(times, radiation, step)
        own = radiation[rows]
        starts, ends = runs_of(own > _BRIGHT)
        is_in_the_dark = ((own - before)[starts] <= _DARK) & ((own - after)[ends - 1] <= _DARK)
        for start, end in zip(starts[is_in_the_dark], ends[is_in_the_dark], strict=True):
            from_dark_to_dark = times[rows[end]] - times[rows[start - 1]]
            found[rows[start:end]] = from_dark_to_dark <= np.timedelta64(_LONGEST_FLASH + step, "s")
    return found


def _rises(
    times: NDArray[np.datetime64], values: NDArray[np.float64], step: int
) -> tuple[NDArray[np.intp], NDArray[np.float64], NDArray[np.float64]]:
    """The rows with values, in time, and how far each is above the one before and the one after; NaN over a gap."""
    seconds = times.astype("datetime64[s]").view(np.int64)
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.argsort(seconds[rows], kind="stable")]
    apart = np.diff(seconds[rows])
    changes = np.where((apart > 0) & (apart <= _MOST_STEPS_APART * step), np.diff(values[rows]), np.nan)
    return rows, np.r_[np.nan, changes][: len(rows)], -np.r_[changes, np.nan][: len(rows)]
