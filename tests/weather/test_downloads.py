"""Each provider's variants, written from one made-up sky whose radiation is centred on solar noon."""

import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from solarfuncs.catalogue.errors import InputError
from solarfuncs.weather import Daily, Site, read_daily, read_hourly, read_weather
from solarfuncs.weather.quantities import ASSUMED_UNIT
from tests.weather.made import written

# On 13 June the equation of time is zero, so that at 15° E solar noon is at 11:00 UTC.
UTC = pd.date_range("2021-06-12", periods=72, freq="h")


def sun(times, minutes=0):
    hours = times.hour + (times.minute + minutes) / 60
    return np.maximum(0, 800 * np.cos(np.radians(15 * (np.asarray(hours) - 11)))).round(1)


def minutes_from_noon(hourly):
    times = hourly.records.index
    angle = 2 * np.pi * (times.day_of_year - 81) / 364
    equation_of_time = 9.87 * np.sin(2 * angle) - 7.53 * np.cos(angle) - 1.5 * np.sin(angle)
    solar = times.hour * 60 + times.minute + 4 * hourly.site.longitude - 60 * hourly.site.utc_offset + equation_of_time
    return np.average(np.asarray(solar) % 1440 - 720, weights=hourly.records.ghi.fillna(0))


def rows(columns, **options):
    return pd.DataFrame(columns).to_csv(index=False, lineterminator="\n", **options)


def open_meteo(offset=0, unix=False, instant=False, wind=("km/h", 7.2), air=("°C", 20), below=""):
    top = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
    top += f"47.5,15,420,{offset},A/B,X\n\n"
    local = (UTC + pd.Timedelta(seconds=offset)).strftime("%Y-%m-%dT%H:%M")
    columns = {
        "time": UTC.as_unit("s").astype(int) if unix else local,
        f"temperature_2m ({air[0]})": air[1],
        f"windspeed_10m ({wind[0]})": wind[1],
        f"shortwave_radiation{'_instant' * instant} (W/m²)": sun(UTC, 0 if instant else -30),
    }
    return top + rows(columns) + below


def era5(summed=False, every=1, longitude=15):
    joules = pd.Series(3600 * sun(UTC, -30))
    if summed:
        joules = joules.groupby((UTC - pd.Timedelta(hours=1)).date).cumsum()
    columns = {"valid_time": UTC, "u10": 1.2, "v10": -1.6, "t2m": 293.15, "ssrd": joules}
    return rows(pd.DataFrame(columns | {"latitude": 47.5, "longitude": longitude})[::every])


def nsrdb(zone):
    top = f"Source,Location ID,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\nNSRDB,1,47.5,15,{zone},420,1\n"
    local = UTC + pd.Timedelta(hours=zone)
    dates = {"Year": local.year, "Month": local.month, "Day": local.day, "Hour": local.hour, "Minute": 30}
    return top + rows(dates | {"Temperature": 20, "Clearsky GHI": 900, "GHI": sun(UTC, 30), "Wind Speed": 2})


def pvgis(components=False, slope="0 deg. "):
    top = "Latitude (decimal degrees):\t47.500\nLongitude (decimal degrees):\t15.000\nElevation (m):\t420\n"
    top += f"Radiation database:\tPVGIS-SARAH3\n\n\nSlope: {slope}\nAzimuth: 0 deg. \n"
    ghi = sun(UTC, 10)
    light = {"Gb(i)": 0.75 * ghi, "Gd(i)": 0.25 * ghi, "Gr(i)": 0} if components else {"G(i)": ghi}
    table = rows({"time": UTC.strftime("%Y%m%d:%H10")} | light | {"H_sun": 0, "T2m": 20, "WS10m": 2, "Int": 0})
    return top + table + "\nT2m: 2-m air temperature (degree Celsius)\n\nPVGIS (c) European Union, 2001-2026"


def toa5(light=("SlrW_Avg", "W/m^2", "Avg", 1), wind=("WS_ms_S_WVT", "meters/second", "WVc", 2)):
    top = '"TOA5","Pier 3","CR1000"\n'
    top += f'"TIMESTAMP","RECORD","PTemp_C_Avg","AirTC_Avg","{wind[0]}","{light[0]}","deck_Avg"\n'
    top += f'"TS","RN","Deg C","Deg C","{wind[1]}","{light[1]}","Deg C"\n'
    top += f'"","","Avg","Avg","{wind[2]}","{light[2]}","Avg"\n'
    ghi = light[3] * sun(UTC, 0 if light[2] == "Smp" else -30)
    local = UTC + pd.Timedelta(hours=1)
    return top + "".join(f'"{time}",1,35,20,{wind[3]},{value},27\n' for time, value in zip(local, ghi, strict=True))


DOWNLOADS = {
    "Open-Meteo in UTC": open_meteo(),
    "Open-Meteo in summer time": open_meteo(7200),
    "Open-Meteo in Unix time": open_meteo(7200, unix=True),
    "Open-Meteo's instants": open_meteo(3600, instant=True),
    "Open-Meteo in US units": open_meteo(wind=("mp/h", 4.474), air=("°F", 68)),
    "Open-Meteo in knots": open_meteo(wind=("kn", 3.888)),
    "Open-Meteo with days below": open_meteo(below="\ntime,temperature_2m_max (°C)\n2021-06-12,25\n2021-06-13,25\n"),
    "ERA5": era5(),
    "ERA5-Land, summed from midnight": era5(summed=True),
    "ERA5 every second hour": era5(every=2),
    "NSRDB in UTC": nsrdb(0),
    "NSRDB in local time": nsrdb(1),
    "PVGIS": pvgis(),
    "PVGIS in components": pvgis(components=True),
    "Campbell means": toa5(),
    "Campbell samples": toa5(("SlrW", "W/m^2", "Smp", 1), ("WS_mph", "miles/hour", "Smp", 4.474)),
    "Campbell kilowatts": toa5(("SlrkW_Avg", "kW/m^2", "Avg", 0.001)),
    "Campbell totals": toa5(("SlrMJ_Tot", "MJ/m^2", "Tot", 0.0036)),
}


@pytest.mark.parametrize("saved_again", [False, True])
@pytest.mark.parametrize("name", DOWNLOADS)
def test_a_download_gives_its_place_units_and_clock(tmp_path, name, saved_again):
    text = DOWNLOADS[name].replace(",", ";").replace("\n", "\r\n") if saved_again else DOWNLOADS[name]
    site = Site(latitude=47.5, longitude=15, utc_offset=1) if "Campbell" in name else None
    hourly = read_weather(written(tmp_path, text), site=site)
    assert (hourly.site.latitude, hourly.site.longitude) == (47.5, 15)
    assert abs(minutes_from_noon(hourly)) < 3
    assert hourly.records[["temp_air", "wind"]].mean().tolist() == pytest.approx([20, 2], abs=0.001)
    assert hourly.records.ghi.mean() == pytest.approx(800 / np.pi, rel=0.02)
    assert not hourly.typical
    assert not any(note.topic == ASSUMED_UNIT or note.is_warning for note in hourly.notes)


@pytest.mark.parametrize("slope", ["35 deg. (optimum)", "- deg."])
def test_radiation_on_a_slope_or_a_tracker_is_refused(tmp_path, slope):
    with pytest.raises(InputError, match="slope of 0"):
        read_weather(written(tmp_path, pvgis(slope=slope)), columns={"ghi": "G(i) (W/m2)"})


@pytest.mark.parametrize("name", ["PVGIS", "NSRDB in UTC", "Campbell means", "ERA5"])
@pytest.mark.parametrize("line", [1, 3, 20])
def test_a_blank_line_changes_nothing(tmp_path, name, line):
    lines = DOWNLOADS[name].splitlines(keepends=True)
    clean = read_hourly(written(tmp_path, DOWNLOADS[name]))
    spaced = read_hourly(written(tmp_path, "".join([*lines[:line], "\n", *lines[line:]])))
    pd.testing.assert_frame_equal(spaced.records, clean.records, check_like=True)
    assert spaced.site == clean.site


def test_named_columns_and_stamps_win_over_the_provider(tmp_path):
    path = written(tmp_path, open_meteo())
    columns = {"ghi": "shortwave_radiation", "temp_air": "temperature_2m", "wind": "windspeed_10m"}
    assert minutes_from_noon(read_hourly(path, columns=columns, stamps="end")) == pytest.approx(0, abs=2)
    assert minutes_from_noon(read_hourly(path, stamps="instant")) == pytest.approx(30, abs=2)


def test_open_meteo_days(tmp_path):
    top = open_meteo(7200).partition("time,temp")[0]
    names = "temperature_2m_max (°F),sunshine_duration (s),shortwave_radiation_sum (MJ/m²),wind_speed_10m_mean (km/h)"
    for first, second in (("2021-06-12", "2021-06-13"), (1623448800, 1623535200)):
        daily = read_weather(written(tmp_path, f"{top}time,{names}\n{first},77,36000,25,18\n{second},77,0,9,18\n"))
        assert isinstance(daily, Daily)
        assert daily.records.loc["2021-06-12"].to_dict() == pytest.approx(
            {"sunshine": 10, "global": 25, "temp_max": 25, "wind": 5}
        )


def test_a_loggers_day_is_the_one_before_its_stamp(tmp_path):
    text = "TOA5,Pier\nTIMESTAMP,RECORD,AirTC_Avg,AirTC_Max\nTS,RN,Deg C,Deg C\n,,Avg,Max\n"
    daily = read_daily(written(tmp_path, text + "2021-06-13 00:00:00,1,20,27\n2021-06-14 00:00:00,2,NAN,INF\n"))
    assert daily.records.temp_max.dropna().to_dict() == {pd.Timestamp("2021-06-12"): 27}


def test_a_loggers_sensor_is_found_under_its_processed_name(tmp_path):
    assert read_hourly(written(tmp_path, toa5()), extra=["deck"]).records.deck.mean() == 27


def test_archives(tmp_path):
    whole = pd.read_csv(io.StringIO(era5(longitude=285)))
    with zipfile.ZipFile(tmp_path / "era5.zip", "w") as archive:
        archive.writestr("air.csv", rows(whole.drop(columns="ssrd")))
        archive.writestr("radiation.csv", rows(whole.drop(columns=["t2m", "u10", "v10"])))
        archive.writestr("readme.txt", "Thank you for your order")
    (tmp_path / "era5.csv.gz").write_bytes(gzip.compress(rows(whole).encode()))
    zipped, packed = (read_hourly(tmp_path / name) for name in ("era5.zip", "era5.csv.gz"))
    assert zipped.site.longitude == -75
    pd.testing.assert_frame_equal(zipped.records, packed.records, check_like=True)
    (tmp_path / "cut.gz").write_bytes(gzip.compress(era5().encode())[:200])
    with pytest.raises(InputError, match="cut short"):
        read_hourly(tmp_path / "cut.gz")


# The place that a file lacks, and its number of rows.
MADE_UP = {
    "open_meteo_gmt.csv": (None, 96),
    "open_meteo_gmt+2.csv": (None, 96),
    "open_meteo_india.csv": (None, 96),
    "pvgis_series_flat.csv": (None, 96),
    "pvgis_utc_rows.epw": (None, 96),
    "dwd_10min_1999_2000.txt": (Site(None, 50, 10), 1440),
    "nsrdb_no_leap_day.csv": (None, 144),
    "era5_timeseries.csv": (None, 96),
    "toa5_hourly.dat": (Site(None, 47.5, 8.5, None, 1), 72),
    "kma_hourly.csv": (Site(None, 37.5, 127), 72),
    "meteoswiss_10min_wind_in_kmh_only.csv": (Site(None, 47, 7.5), 432),
    "cams_hourly.csv": (None, 72),
}


@pytest.mark.parametrize("name", MADE_UP)
def test_the_made_up_files_share_one_sky(shared, name):
    site, count = MADE_UP[name]
    hourly = read_weather(shared / "faults/weather" / name, site=site)
    assert len(hourly.records) == count
    assert abs(minutes_from_noon(hourly)) < 2
    if not name.startswith(("dwd", "cams")):
        assert hourly.records.wind.to_numpy() == pytest.approx(2)


@pytest.mark.parametrize(
    ("name", "column", "value"),
    [
        ("faults/weather/eccc_hourly.csv", "wind", 7 / 3.6),
        ("faults/weather/eccc_daily.csv", "temp_max", 23),
        ("faults/weather/rp5_en.csv", "pressure", 999.92),
        ("faults/weather/dwd_daily_with_protokoll.zip", "wind", 3),
        ("faults/weather/kma_hourly.csv", "cloud", 4),
        ("data/dwd/tageswerte_KL_03987_akt.zip", "sunshine", 13.45),
        ("data/eccc/eng-daily-01012014-12312014.csv", "temp_min", -22),
        ("data/cams/cams_radiation_1min_verbose.csv", "ghi", 13.5893 * 60),
        ("data/toa5/oensingen_1min.dat", "ghi", 501.22),
        ("data/open_meteo/minnesota_2023.csv", "temp_dew", -9.05),
        ("data/rp5/48647.01.01.2016.23.09.2016.1.0.0.en.ansi.00000000.csv.gz", "cloud", 7),
    ],
)
def test_the_first_value_of_a_file(shared, name, column, value):
    assert read_weather(shared / name).records[column].iloc[0] == pytest.approx(value, abs=0.01)


@pytest.mark.parametrize("pattern", ["open_meteo/minn*", "nsrdb/*", "pvgis_other/Time*", "nasa_power_hourly/*"])
def test_real_years_are_centred_on_noon_and_are_not_typical(shared, pattern):
    hourly = read_weather(next((shared / "data").glob(pattern)))
    assert abs(minutes_from_noon(hourly)) < 6
    assert not hourly.typical
    assert not hourly.flagged


def test_one_component_of_the_wind_is_not_its_speed(shared):
    with pytest.raises(InputError, match="both u10 and v10"):
        read_weather(next((shared / "data/era5").iterdir()))


def test_pvgis_gives_one_year_as_epw_and_as_csv(shared):
    epw = read_hourly(shared / "data/pvgis_other/tmy_45.000_8.000_2005_2023.epw").records
    csv = read_hourly(shared / "data/pvgis/tmy_45.000_8.000_2005_2023.csv").records
    pd.testing.assert_frame_equal(epw[["ghi", "temp_air"]], csv[["ghi", "temp_air"]], atol=0.01)


def test_leap_years(shared):
    actual = read_hourly(shared / "faults/weather/amy_leap_year_without_29feb.epw")
    assert set(actual.records.index.year) == {2020}
    typical = read_hourly(shared / "faults/weather/tmy_with_29feb.epw")
    assert typical.typical
    assert typical.records.index.equals(pd.date_range("2000-01-01 00:30", periods=8784, freq="h"))


def epw(conditions):
    top = f"LOCATION,Town,-,X,made up,1,50.4,30.5,2,179\nDESIGN CONDITIONS,{conditions}\nDATA PERIODS,1\n"
    return top + "".join(f"2021,6,12,{hour},60,?,15,10,55,96500,0,0,330{',0' * 8},2{',0' * 13}\n" for hour in (1, 2))


@pytest.mark.parametrize("wet_bulb", ["", "31,"])
def test_design_extremes_are_counted_from_the_end_and_checked(tmp_path, wet_bulb):
    line = f"1,Handbook,,Extremes,9,8,7,{wet_bulb}-20,34,3,2,-22.2,35.4,-23.9,36.6,-25.6,37.7,-27.8,39.2"
    extremes = read_hourly(written(tmp_path, epw(line))).design_extremes
    assert (extremes.minima[50], extremes.maxima[10], extremes.deviation_min) == (-27.8, 36.6, 3)
    for other in ("0", line + ",1"):
        assert read_hourly(written(tmp_path, epw(other))).design_extremes is None


def test_days_from_hours_that_are_off_solar_noon_are_warned_of(tmp_path):
    path = written(tmp_path, rows({"time": UTC, "ghi (W/m2)": 0.9 * sun(UTC)}))
    for utc_offset, is_off in ((0, False), (2, True)):
        notes = read_daily(path, site=Site(None, 47.5, 15, None, utc_offset)).notes
        assert any(note.is_warning for note in notes) == is_off
