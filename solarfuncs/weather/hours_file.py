"""A record's clean table as a file in our own layout, which every sheet reads again."""

from typing import Literal

import numpy as np

from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.hourly import FROM_DAYS_TITLE, STAND_IN_TITLE
from solarfuncs.weather.records import COORDINATES

_HEADERS = {
    "temp_air": "temp_air (°C)",
    "wind": "wind (m/s)",
    "ghi": "ghi (W/m²)",
    "dni": "dni (W/m²)",
    "dhi": "dhi (W/m²)",
    "longwave": "longwave (W/m²)",
    "temp_dew": "temp_dew (°C)",
}
_ROWS_AT_ONCE = 50_000


def hours_csv(weather: SiteWeather) -> bytes:
    """The place, then a row for each time, as on an open site. `filled` is 1 in the rows that were made up."""
    if weather.record is None:
        raise ValueError("a design day has no record")
    series = weather.series
    records = weather.record.hourly.records.assign(longwave=series.open_longwave).iloc[series.reported]
    names = [name for name in _HEADERS if name in records]
    site = weather.site
    lines = [f"{name}: {getattr(site, name):.7g}\n" for name in COORDINATES if site.knows(name)]
    if not weather.known_site.knows("longitude"):
        lines.append(f"{STAND_IN_TITLE}\n")
    if weather.from_days:
        lines.append(f"{FROM_DAYS_TITLE}\n")
    lines.append(",".join(["time", *(_HEADERS[name] for name in names), "filled"]) + "\n")
    layout = "%s" + "".join(",%.1f" if "W/m²" in _HEADERS[name] else ",%.2f" for name in names) + ",%d\n"
    times = weather.times.to_numpy("datetime64[s]")
    precision: Literal["s", "m"] = "s" if (times.view(np.int64) % 60).any() else "m"
    columns = [np.datetime_as_string(times, precision), *(records[name].to_numpy() for name in names)]
    columns.append(weather.left_out(0))
    for start in range(0, len(times), _ROWS_AT_ONCE):
        rows = zip(*(column[start : start + _ROWS_AT_ONCE].tolist() for column in columns), strict=True)
        lines.append("".join(layout % row for row in rows).replace("T", " ").replace("nan", ""))
    return "".join(lines).encode("utf-8-sig")
