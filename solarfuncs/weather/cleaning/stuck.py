"""An instrument that has stopped, so that its logger repeats one value for longer than weather does."""

import numpy as np
from numpy.typing import NDArray

from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather.records import day_of_year

# Our own limits. Whole degrees can hold through two days of fog, and as a tropical island's maxima for two weeks.
_DAYS_FOR_HOURLY_AIR = 3
_DAYS_OTHERWISE = 20
_WATCHED = ("temp_air", "temp_max", "temp_min", "wind")
# With the noon sun lower than this cos λ, a pyranometer may truly read nothing.
_DARK_NOON = 0.1

STUCK = "one value for days on end, as from a stuck instrument"


def stuck(
    name: str, times: NDArray[np.datetime64], values: NDArray[np.float64], step: int, latitude: float | None
) -> NDArray[np.bool_]:
    """Which readings of a quantity lie in too long a run of one value. The rows may be in any order."""
    found = np.zeros(len(values), bool)
    is_daily = step >= 23 * 3600
    is_sunlight = name == "global" and not is_daily and latitude is not None
    if name not in _WATCHED and not is_sunlight:
        return found
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.argsort(times[rows], kind="stable")]
    lengths = np.diff(np.flatnonzero(np.r_[True, np.diff(values[rows]) != 0, True]))
    days = _DAYS_FOR_HOURLY_AIR if name == "temp_air" and not is_daily else _DAYS_OTHERWISE
    rows_in_long_runs = rows[np.repeat(lengths * step >= days * 86400, lengths)]
    # A column that is mostly steady was typed in, such as an assumed wind.
    if not 0 < len(rows_in_long_runs) < len(rows) / 2:
        return found
    found[rows_in_long_runs] = True
    if is_sunlight:
        found &= cos_zenith.equation(latitude, solar_decl.equation(day_of_year(times)), 0) > _DARK_NOON
    return found
