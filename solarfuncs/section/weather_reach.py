"""Which of a deck's yearly extremes some weather can show at all."""

import numpy as np

from solarfuncs.section.result import Result
from solarfuncs.sun.daylight import extraterrestrial

# A clear day brings about 0.7 of what reaches the top of the air. This share of the year's most is a sunny summer day.
SUNNY_SUMMER_DAY = 0.5
# The least share of the real hours' cooling gradient that hours made from days have given: see docs/validation.md.
COOLING_FROM_DAYS = 0.6


def why_no_yearly_extreme(result: Result) -> str:
    """Why the weather cannot show an extreme that may fall in any season or spell; or else an empty text."""
    if result.years and result.climate.left_out(0).mean() < 0.5:
        return ""
    if result.years:
        return "most of this weather was filled in"
    return f"{'a design day' if result.climate.is_design_day else 'less than a year of weather'} cannot show it"


def why_no_heating_extreme(result: Result) -> str:
    """The top is warmest against the bottom under a high sun, so one sunny summer day can show that."""
    climate = result.climate
    if not why_no_yearly_extreme(result):
        return ""
    ghi = np.where(climate.left_out(0), 0, climate.weather["ghi"])
    day = np.unique(climate.times.normalize(), return_inverse=True)[1]
    sunniest = np.bincount(day, ghi).max() * climate.interval / 1e6
    most = extraterrestrial.equation(climate.site.latitude, np.arange(1, 366)).max()
    return "" if sunniest >= SUNNY_SUMMER_DAY * most else "this weather has no sunny summer day"
