"""Rows of a record with more radiation than the sun can give, and the extremes that they may have made."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.section.result import Peak
from solarfuncs.sun.daylight import SOLAR_CONSTANT
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.weather.forcing import SiteWeather

# An hour of the sun's path, in degrees: a row may be a mean, and its clock a little out.
_GRACE = 15
# How long a girder remembers a row's heat.
_MEMORY = pd.Timedelta(hours=24)


def impossible_sun_notes(climate: SiteWeather, peaks: Mapping[str, Peak]) -> list[Note]:
    """Say which rows pass the physically possible limit of Long and Dutton's BSRN tests. They are still used."""
    series = climate.series
    rows = series.reported
    from_noon = np.maximum(np.abs((series.hour_angle[rows] + 180) % 360 - 180) - _GRACE, 0)
    cosine = np.maximum(cos_zenith.equation(series.latitude, series.declination[rows], from_noon), 0)
    times = climate.times[series.ghi[rows] > 1.5 * SOLAR_CONSTANT * cosine**1.2 + 100]
    if times.empty:
        return []
    found = f"{len(times):,} of the weather's rows have more global radiation than the sun can give, and were used"
    after = {name: peak.time for name, peak in peaks.items() if _follows(peak.time, times)}
    if not after:
        text = f"{found}; the first is {times[0]:%Y-%m-%d %H:%M}. No extreme comes within a day of one."
        return [Note(text, about="weather.file")]
    listed = ", ".join(f"{name} ({time:%Y-%m-%d})" for name, time in after.items())
    return [
        warning(
            f"{found}. These extremes come within a day of one, and may be false: {listed}. "
            "Correct the file, or choose a start and end.",
            about="weather.file",
        )
    ]


def _follows(time: pd.Timestamp, times: pd.DatetimeIndex) -> bool:
    return bool(((times <= time) & (times >= time - _MEMORY)).any())
