"""Hours made from days against the real hours, and the solver against a bridge and a rail that were measured.

Nothing here is fitted or tuned. `python -m tests.validation.climate structures` runs one part.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from solarfuncs.section.analysis import analyse
from solarfuncs.section.case.reading import case_from_dict
from solarfuncs.section.case.toml_file import read_case_file
from solarfuncs.section.case_weather import from_record
from solarfuncs.weather import Site, read_daily, read_hourly, to_daily
from solarfuncs.weather.faces.temperatures import FaceWeather, ThinFace
from solarfuncs.weather.months import by_month
from solarfuncs.weather.recorded import site_weather
from tests.validation.section import table

SHARED = Path(__file__).parents[3] / "shared"
DE_BILT = Site(latitude=52.10, longitude=5.18, altitude=2, utc_offset=1)
HOOGEVEEN = Site(latitude=52.75, longitude=6.574, altitude=16, utc_offset=1)
BOX = {
    "linear_difference": "top warmer, K",
    "linear_difference_cooling": "bottom warmer, K",
    "effective_max": "effective max, °C",
    "effective_min": "effective min, °C",
}
DARK_ROOF = ThinFace(0, 0, 0.9, 0.9, "insulated")


def measured_structure(folder, sky):
    """The result for a case of data/measured, and its error at each sensor and time."""
    tables = read_case_file(folder / "case.toml")
    tables["weather"] |= {"file": str(folder / "weather.csv"), "sky": sky}
    result = analyse(case_from_dict(tables))
    return result, result.with_sun.sensors - result.climate.measured


def structures():
    rows = []
    for name in ("nibelungen", "rail"):
        for sky in ("cloudy", "clear"):
            result, errors = measured_structure(SHARED / "data/measured" / name, sky)
            rmse = np.sqrt((errors**2).mean())
            each = ", ".join(f"{sensor} {value:.2f}" for sensor, value in rmse.items())
            both = result.with_sun.sensors, result.climate.measured
            peaks = [(t.deck - t.bottom).max() if "deck" in t else t.web.max() for t in both]
            rows.append(
                [
                    name,
                    sky,
                    each,
                    f"{rmse.mean():.2f}",
                    f"{errors.mean().mean():+.2f}",
                    "{:.1f} / {:.1f}".format(*peaks),
                ]
            )
    table(["Structure", "Sky", "RMSE, K", "Mean", "Bias", "Deck less bottom, or peak: ours / measured"], rows)


def fifty_year(record):
    """The Fuzhou box and a dark insulated roof under a record."""
    tables = read_case_file(SHARED / "cases/fuzhou-box.toml") | {"site": {}, "weather": {"file": "given"}}
    case = case_from_dict(tables)
    weather = from_record(case, record)
    fits = analyse(case, climate=weather).with_sun.fifty_year
    faces = FaceWeather(weather)
    roof = faces.extremes(faces.temperatures(DARK_ROOF))
    return [*(f"{fits[name].value:.2f}" for name in BOX), *(f"{side.design:.1f}" for side in roof)]


def without(daily, *names):
    return replace(daily, records=daily.records.drop(columns=list(names), errors="ignore"))


def between(daily, first, last):
    return replace(daily, records=daily.records.loc[first:last])


def de_bilt():
    """The real hours, and the days that they add up to."""
    hours = read_hourly(sorted((SHARED / "data/knmi").glob("uurgeg_260_*.zip")), site=DE_BILT)
    hours = hours.between("2011-01-01", "2024-12-31")
    return hours, between(to_daily(hours), "2011", "2024")


def days_against_hours():
    header = ["50-year values from", *BOX.values(), "roof max, °C", "roof min, °C"]
    hours, days = de_bilt()
    routes = {
        "De Bilt 2011–2024, the real hours": hours,
        "days with radiation": days,
        "days with sunshine": without(days, "global"),
        "days with cloud": without(days, "global", "sunshine"),
        "days with temperatures and wind": without(days, "global", "sunshine", "cloud", "humidity", "temp_dew"),
        "hours with cloud, no radiation": hours.with_records(hours.records.drop(columns=["ghi", "sunshine"])),
    }
    table(header, [[name, *fifty_year(record)] for name, record in routes.items()])
    # There are no hours for Hoogeveen, so its days with radiation are the reference.
    days = between(read_daily(SHARED / "data/knmi/etmgeg_279.txt", site=HOOGEVEEN), "2011", "2024")
    routes = {"Hoogeveen 2011–2024, days with radiation": days, "days with sunshine": without(days, "global")}
    table(header, [[name, *fifty_year(record)] for name, record in routes.items()])


def other_climates():
    """One year is too short for a fit, so these are the year's own extremes: from its hours / from its days."""
    files = ["tmy3/723170TYA.CSV", "open_meteo/minnesota_2023.csv", "pvgis/tmy_45.000_8.000_2005_2023.csv"]
    tables = read_case_file(SHARED / "cases/fuzhou-box.toml") | {"site": {}, "weather": {"file": "given"}}
    case = case_from_dict(tables)
    rows = []
    for file in files:
        hours = read_hourly(SHARED / "data" / file)
        peaks = [analyse(case, climate=from_record(case, r)).with_sun.peaks for r in (hours, to_daily(hours))]
        rows.append([file, *(" / ".join(f"{each[name].value:.2f}" for each in peaks) for name in BOX)])
    table(["Year", *BOX.values()], rows)


def erection():
    """The air in working hours, from days less from the real hours, over the twelve months."""
    from_hours, from_days = (by_month(site_weather(record)) for record in de_bilt())
    errors = (from_days - from_hours)[["working_low", "working_mean", "working_high"]]
    rows = [[name, f"{column.min():+.1f}", f"{column.max():+.1f}"] for name, column in errors.items()]
    table(["De Bilt 2011–2024", "least error, K", "greatest error, K"], rows)


PARTS = {"structures": structures, "days": days_against_hours, "climates": other_climates, "erection": erection}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
