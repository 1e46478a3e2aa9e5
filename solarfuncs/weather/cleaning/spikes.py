"""Single readings that jump away from both of their neighbours by more than weather can."""

import numpy as np
from numpy.typing import NDArray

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
# Clouds can make any jump by day, so only a lone bright reading between dark ones is a spike. In W/m².
_DARK = 1
_BRIGHT = 150
_MOST_STEPS_APART = 3
_AROUND = np.array([-3, -2, -1, 1, 2, 3])

SPIKE = "a spike, far from the readings before and after it"


def largest_jump(name: str, step: int) -> float:
    """The most by which a real reading stands out from those `step` seconds before and after it."""
    if step >= 23 * 3600:
        return _IN_A_DAY.get(name, np.inf)
    return float(_IN_AN_HOUR.get(name, np.inf) * np.sqrt(max(1, step / 3600)))


def spikes(times: NDArray[np.datetime64], values: NDArray[np.float64], step: int, jump: float) -> NDArray[np.bool_]:
    """Which values are more than `jump` above both neighbours, or below both. The rows may be in any order."""
    found = np.zeros(len(values), bool)
    if not np.isfinite(jump):
        return found
    rows, before, after = _rises(times, values, step)
    if len(rows) < 5:
        return found
    # Beside a gap or an end of the record, the one neighbour counts for both.
    before, after = np.where(np.isnan(before), after, before), np.where(np.isnan(after), before, after)
    suspects = np.flatnonzero((np.minimum(before, after) > jump) | (np.maximum(before, after) < -jump))
    # A good reading between two spikes also differs from both, but it agrees with those further off.
    around = suspects[:, None] + _AROUND
    around = np.where((around < 0) | (around >= len(rows)), suspects[:, None] - _AROUND, around)
    usual = np.median(values[rows[around.clip(0, len(rows) - 1)]], axis=1)
    found[rows[suspects]] = abs(values[rows[suspects]] - usual) > jump
    return found


def flashes(times: NDArray[np.datetime64], radiation: NDArray[np.float64], step: int) -> NDArray[np.bool_]:
    """Which values are bright between two dark ones. Rows hours apart can show a short winter day so."""
    found = np.zeros(len(radiation), bool)
    if step <= 3600:
        rows, before, after = _rises(times, radiation, step)
        own = radiation[rows]
        found[rows] = (own > _BRIGHT) & (own - before <= _DARK) & (own - after <= _DARK)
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
