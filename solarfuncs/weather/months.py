"""A record's weather by calendar month, and the temperatures to expect on site while a structure is put up."""

import numpy as np
import pandas as pd

from solarfuncs.weather.forcing import SiteWeather

# Clock hours, local standard time.
WORKING_HOURS = (7, 18)
# The likely range leaves out this share of the time at each end.
TAIL = 0.05
_MJ_PER_WATT_DAY = 0.0864


def by_month(weather: SiteWeather) -> pd.DataFrame:
    """A row for each month from 1 to 12, blank where the record has none. Filled values are left out.

    Temperatures are of shade air in °C, `global` is in MJ/m² a day on the horizontal, and `wind` in m/s.
    """
    table = weather.weather
    air = table["temp_air"].mask(weather.left_out(0, "temp_air"))
    ghi = table["ghi"].mask(weather.left_out(0, "ghi"))
    has_wind = weather.record is None or "wind" in weather.record.filled
    wind = table["wind"].mask(weather.left_out(0, "wind")) if has_wind else table["wind"] * np.nan
    rows_in_a_day = 86_400 / weather.interval
    days = air.resample("D").agg(["mean", "min", "max", "count"])
    days = days[days["count"] >= 0.9 * rows_in_a_day]
    sunny_days = ghi.resample("D").agg(["mean", "count"])
    sunny_days = sunny_days[sunny_days["count"] >= int(rows_in_a_day)]
    working = air[(air.index.hour >= WORKING_HOURS[0]) & (air.index.hour < WORKING_HOURS[1])]

    def monthly(values: pd.Series) -> pd.api.typing.SeriesGroupBy:
        return values.groupby(values.index.month)

    columns = {
        "days": monthly(days["mean"]).count(),
        "lowest": monthly(air).min(),
        "mean_min": monthly(days["min"]).mean(),
        "mean": monthly(air).mean(),
        "mean_max": monthly(days["max"]).mean(),
        "highest": monthly(air).max(),
        "global": _MJ_PER_WATT_DAY * monthly(sunny_days["mean"]).mean(),
        "most_global": _MJ_PER_WATT_DAY * monthly(sunny_days["mean"]).max(),
        "wind": monthly(wind).mean(),
        "working_low": monthly(working).quantile(TAIL),
        "working_mean": monthly(working).mean(),
        "working_high": monthly(working).quantile(1 - TAIL),
        "daily_low": monthly(days["mean"]).quantile(TAIL),
        "daily_high": monthly(days["mean"]).quantile(1 - TAIL),
    }
    return pd.DataFrame(columns).reindex(range(1, 13))
