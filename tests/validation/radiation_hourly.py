"""The design day against measured hours on clear days, beside Xue's correlations.

Give the folder of records as the argument; the default is ../shared/data.
"""

import sys
from pathlib import Path

import numpy as np

from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.radiation.design_day import design_day
from solarfuncs.radiation.statistics import error_stats
from solarfuncs.weather import Site, read_hourly
from solarfuncs.weather.measured_day import MeasuredDays
from tests.conftest import SHARED

FILES = {
    "Lyngby": ("dtu/dtu_2018_07.csv", Site(None, 55.791, 12.525, 50)),
    "Alamosa": ("surfrad/surfrad-slv16001.dat", None),
    "Interlaken": ("meteoswiss/ogd-smn_int_h_recent.csv", None),
    "Bernina": ("meteoswiss/ogd-smn_beh_h_recent.csv", None),
    "Zermatt": ("meteoswiss/ogd-smn_zer_h_recent.csv", None),
}
PARTS = ("global", "beam", "diffuse")


def clear_days(folder, name):
    """Chosen by the records alone: a fifth of diffuse at most, and 90 % of the longest sunshine within ten days."""
    file, site = FILES[name]
    records = MeasuredDays(read_hourly(folder / file, site=site))
    days = records.days
    longest = days.sunshine.rolling("21D", center=True).max()
    clear = (days.direct >= 0.8 * days["global"]) & (days.sunshine >= 0.9 * longest)
    return [records.on(serial_of(date)) for date in days.index[clear]]


def scores(day, *, from_totals=False):
    """The statistics of global, beam and diffuse."""
    given = {"global_": day.total, "direct": day.direct} if from_totals else {"sunshine": day.sunshine}
    sky = design_day(day.site.latitude, day.date, day.site.altitude, **given).at(day.hours.solar_time)
    return [error_stats(estimated, day.hours[part]) for part, estimated in zip(PARTS, sky, strict=False)]


def main(folder=SHARED / "data"):
    print("| site | days | from | R global | R beam | R diffuse | RMSE of the three, W/m² |\n" + "|---" * 7 + "|")
    print("| Xue, lowest of eight cities | 8 | sunshine | 0.989 | 0.974 | 0.948 | |")
    for name in FILES:
        days = clear_days(folder, name)
        for source in ("sunshine", "totals"):
            found = np.array([scores(day, from_totals=source == "totals") for day in days])
            correlations = " | ".join(f"{np.median(r):.3f} ({r.min():.3f})" for r in found[:, :, 3].T)
            errors = ", ".join(f"{rmse:.0f}" for rmse in np.median(found[:, :, 0], axis=0))
            print(f"| {name} | {len(days)} | {source} | {correlations} | {errors} |")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
