"""Rows of a record with more radiation than the sun can give, and the extremes that they may have made."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from solarfuncs.section.climate import Climate
from solarfuncs.section.result import Peak
from solarfuncs.sun.daylight import SOLAR_CONSTANT
from solarfuncs.sun.geometry import cos_zenith

# An hour of the sun's path, in degrees: a row may be a mean, and its clock a little out.
_GRACE = 15
# How long a girder remembers a row's heat.
_MEMORY = pd.Timedelta(hours=24)


def impossible_sun_notes(climate: Climate, peaks: Mapping[str, Peak]) -> list[str]:
    """By the physically possible limit of Long and Dutton's tests for the BSRN. The rows are used as they are."""
    series = climate.series
    rows = slice(series.first, None, series.stride)
    from_noon = np.maximum(np.abs((series.hour_angle[rows] + 180) % 360 - 180) - _GRACE, 0)
    cosine = np.maximum(cos_zenith.equation(series.latitude, series.declination[rows], from_noon), 0)
    times = climate.times[series.ghi[rows] > 1.5 * SOLAR_CONSTANT * cosine**1.2 + 100]
    if times.empty:
        return []
    found = f"{len(times):,} of the weather's rows have more global radiation than the sun can give, and were used"
    after = {name: peak.time for name, peak in peaks.items() if _follows(peak.time, times)}
    if not after:
        return [f"{found}; the first is {times[0]:%Y-%m-%d %H:%M}. No extreme comes within a day of one."]
    listed = ", ".join(f"{name} ({time:%Y-%m-%d})" for name, time in after.items())
    return [
        f"Warning: {found}. These extremes come within a day of one, and may be false: {listed}. "
        "Correct the file, or choose a start and end."
    ]


def _follows(time: pd.Timestamp, times: pd.DatetimeIndex) -> bool:
    return bool(((times <= time) & (times >= time - _MEMORY)).any())
