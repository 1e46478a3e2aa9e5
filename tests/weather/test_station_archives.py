"""Made-up days in the layouts of NOAA, Meteostat and BoM, and the doubts about a table that states no units."""

import zipfile

import numpy as np
import pandas as pd
import pytest

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import warnings_among
from solarfuncs.weather import Site, read_weather
from solarfuncs.weather.description import describe, site_text
from solarfuncs.weather.hours_file import hours_csv
from solarfuncs.weather.recorded import site_weather
from solarfuncs.weather.shade_air import air_extremes
from tests.weather.made import made_days, written

DAYS = made_days(1).round(1).assign(wind=3 + np.arange(365) % 5 / 10)
SITE = Site(latitude=45)
PLACE = {"LATITUDE": 45, "LONGITUDE": -93, "ELEVATION": 250}


def fahrenheit(celsius):
    return (1.8 * celsius + 32).round()


def table(columns):
    return pd.DataFrame(columns, DAYS.index).to_csv(index=False, quoting=1)


def ghcn_order(convert, wind):
    top = {"STATION": "USW00014922", "NAME": "A TOWN, MN US", "DATE": DAYS.index}
    return table(top | {"AWND": wind, "TAVG": "", "TMAX": convert(DAYS.temp_max), "TMIN": convert(DAYS.temp_min)})


def ghcn_station(flags=",,W"):
    top = {"STATION": "USW00014922", "DATE": DAYS.index, **PLACE, "NAME": "A TOWN, MN US"}
    tenths = (10 * DAYS).map("{:5.0f}".format)
    values = {"TMAX": tenths.temp_max, "TMAX_ATTRIBUTES": flags, "TMIN": tenths.temp_min, "AWND": tenths.wind}
    return table(top | values)


AIR = {"tmin": DAYS.temp_min, "tmax": DAYS.temp_max}
PARTS = {"year": DAYS.index.year, "month": DAYS.index.month, "day": DAYS.index.day}
LAYOUTS = {
    "GHCN in tenths": ghcn_station(),
    "GHCN metric": ghcn_order(lambda celsius: celsius, DAYS.wind),
    "GHCN US": ghcn_order(fahrenheit, DAYS.wind / 0.44704),
    "GSOD": table(
        {"STATION": "72658014922", "DATE": DAYS.index, **PLACE, "TEMP": 9999.9, "WDSP": DAYS.wind * 3600 / 1852}
        | {"MAX": fahrenheit(DAYS.temp_max), "MIN": fahrenheit(DAYS.temp_min)}
    ),
    "Meteostat": table(
        {"date": DAYS.index, "tavg": DAYS.temp_air, **AIR, "prcp": 0, "snow": "", "wdir": 9, "wspd": 3.6 * DAYS.wind}
    ),
    "Meteostat in bulk": table(PARTS | {"temp": DAYS.temp_air, "temp_source": "metar", **AIR, "wspd": 3.6 * DAYS.wind}),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_is_read_in_its_own_units(tmp_path, name):
    records = read_weather(written(tmp_path, LAYOUTS[name]), site=SITE).records
    for column, tolerance in (("temp_max", 0.3), ("temp_min", 0.3), ("wind", 0.001)):
        assert records[column].to_numpy() == pytest.approx(DAYS[column].to_numpy(), abs=tolerance)


def test_a_value_that_failed_a_check_of_ghcn_is_set_aside(tmp_path):
    daily = read_weather(written(tmp_path, ghcn_station(["H,,W", ",X,W", *[",,W,2400"] * 363])))
    assert [(flag.line, flag.column) for flag in daily.flagged] == [(3, "temp_max")]
    assert (daily.site.latitude, daily.site.longitude, daily.site.altitude) == (45, -93, 250)


def test_whole_degrees_of_an_arctic_station_need_their_unit(tmp_path):
    path = written(tmp_path, ghcn_order(lambda celsius: fahrenheit(celsius - 25), DAYS.wind / 0.44704))
    with pytest.raises(InputError, match="could be °F, °C or tenths"):
        read_weather(path, site=SITE)
    records = read_weather(path, site=SITE, columns={"temp_max": "TMAX (°F)"}).records
    assert records.temp_min.to_numpy() == pytest.approx(DAYS.temp_min.to_numpy() - 25, abs=0.3)
    assert records.wind.to_numpy() == pytest.approx(DAYS.wind.to_numpy())


def test_the_hours_of_meteostat_are_in_utc(tmp_path):
    text = "year,month,day,hour,temp,temp_source,cldc\n2021,6,12,18,20,metar,4\n2021,6,12,19,21,metar,4\n"
    hourly = read_weather(written(tmp_path, text), site=Site(latitude=45, longitude=-93))
    assert (hourly.site.utc_offset, hourly.records.index[0]) == (-6, pd.Timestamp("2021-06-12 12:00"))


@pytest.mark.parametrize("note", ["IDCJAC0010_066062_1800_Note.txt", "about.txt"])
def test_notes_in_an_archive_are_passed_over(tmp_path, note):
    with zipfile.ZipFile(tmp_path / "bom.zip", "w") as archive:
        archive.writestr("Data.csv", table(PARTS | {"Maximum temperature (Degree C)": DAYS.temp_max}))
        archive.writestr(note, "Notes\n\nThe columns are\nYear, Month, Day\nand the value.\n")
    assert read_weather(tmp_path / "bom.zip", site=SITE).records.temp_max.tolist() == DAYS.temp_max.tolist()


def test_the_labels_of_the_place_are_not_taken_for_the_header(tmp_path):
    text = "latitude,longitude,elevation\n45,15,420\n\ntime,temp_air\n2021-06-12 10:00,20\n2021-06-12 11:00,21\n"
    hourly = read_weather(written(tmp_path, text))
    assert (hourly.site.latitude, hourly.records.temp_air.tolist()) == (45, [20, 21])


def test_fahrenheit_with_no_unit_is_refused_in_a_cool_climate(tmp_path):
    path = written(tmp_path, table({"date": DAYS.index, "tmax": fahrenheit(DAYS.temp_max / 2 - 4)}))
    with pytest.raises(InputError, match="looks like °F"):
        read_weather(path, site=Site(latitude=65))


@pytest.mark.parametrize(("header", "factor", "warned"), [("wind", 3.6, 1), ("wind", 1, 0), ("wind (m/s)", 3.6, 0)])
def test_a_strong_wind_with_no_unit_is_doubted(tmp_path, header, factor, warned):
    daily = read_weather(written(tmp_path, table({"date": DAYS.index, **AIR, header: factor * DAYS.wind})), site=SITE)
    assert [note.about for note in warnings_among(daily.notes)] == ["wind"] * warned


def weather_of(tmp_path, days, latitude=45):
    daily = read_weather(written(tmp_path, days[["temp_max", "temp_min"]].to_csv()), site=Site(latitude=latitude))
    return site_weather(daily, needs_wind=False)


@pytest.mark.parametrize(("latitude", "warned"), [(45, False), (-45, True), (-10, False)])
def test_the_seasons_of_the_air_show_a_wrong_hemisphere(tmp_path, latitude, warned):
    assert any(note.about == "latitude" for note in weather_of(tmp_path, DAYS, latitude).notes) == warned


def test_hours_made_from_days_are_known_as_such_when_they_are_read_again(tmp_path):
    path = written(tmp_path, hours_csv(weather_of(tmp_path, DAYS[:10])).decode(), "hours.csv")
    again = site_weather(read_weather(path), needs_wind=False)
    assert again.from_days
    assert sum("cooling gradient" in note for note in again.notes) == 1


def test_a_longitude_that_was_not_given_is_not_shown(tmp_path):
    weather = weather_of(tmp_path, DAYS[:10])
    path = written(tmp_path, hours_csv(weather).decode(), "hours.csv")
    for shown in (weather, site_weather(read_weather(path), needs_wind=False)):
        assert site_text(shown) == "45.00° N, longitude not given"
        assert "at latitude 45°, on mean solar time" in describe(shown)[0]
    placed = site_weather(read_weather(path, site=Site(longitude=-3.5)), needs_wind=False)
    assert site_text(placed) == "45.00° N, 3.50° W"


def test_monthly_means_give_no_hours(tmp_path):
    with pytest.raises(InputError, match="one row a month"):
        weather_of(tmp_path, DAYS.resample("MS").mean())


def test_swapped_columns_are_named_as_the_cause(tmp_path):
    with pytest.raises(InputError, match="above the maximum on 365 days, first on line 2"):
        weather_of(tmp_path, DAYS.rename(columns={"temp_max": "temp_min", "temp_min": "temp_max"}))


def test_a_year_far_from_all_others_is_named(tmp_path):
    days = made_days(10)
    assert not warnings_among(air_extremes(weather_of(tmp_path, days)).notes)
    days.loc["2004-01-10":"2004-01-16", "temp_min"] = -10, -20, -30, -40, -30, -20, -10
    (doubt,) = warnings_among(air_extremes(weather_of(tmp_path, days)).notes)
    assert "lowest air of 2004, -40.0 °C on 2004-01-13" in doubt
