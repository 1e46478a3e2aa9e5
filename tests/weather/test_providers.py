"""The providers' own files, and short made-up ones in their other layouts. Expected values are read off the files."""

import csv
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

from solarfuncs import InputError
from solarfuncs.weather import Site, consistent_irradiance, read_daily, read_hourly, sample_weather
from solarfuncs.weather.cleaning.irradiance import noon_offset
from tests.weather.made import written

DAILY = [
    ("knmi/*260.txt", 14610, None, "1980-01-01", {"sunshine": 2.3, "global": 2.53, "temp_min": -0.8}),
    ("dwd/produkt*", 13757, 49.5063, "2022-08-31", {"sunshine": 4.5, "global": 10.27, "direct": 2.92}),
    ("meteoswiss/*GVE*", 25933, 46.247519, "2020-12-31", {"global": 2.0736, "cloud": 7.68, "pressure": 958.5}),
    ("met_eireann/*", 28794, 53.428, "2020-10-31", {"sunshine": 4.1, "global": 5.09, "temp_max": 15.2}),
    ("hko/*merged*", 11887, None, "1992-07-01", {"sunshine": 10.7, "global": 20.1, "humidity": 80}),
    ("hko/*GSR*", 17076, None, "1978-12-01", {"global": 17.66}),
    ("jma/*", 10398, None, "2011-01-01", {"sunshine": 7.9, "global": 10.19, "temp_max": 10.8, "cloud": 4}),
    ("kma/*", 3287, None, "2010-01-02", {"sunshine": 0.8, "global": 3.56, "pressure": 1006.2}),
    ("geosphere/*", 7986, None, "2000-01-01", {"global": 3, "temp_min": -5.8}),
    ("nasa_power/*", 9132, 32.9348, "2000-01-01", {"global": 12.672, "diffuse": 3.384, "pressure": 965.8}),
]
HOURLY = [
    ("meteoswiss/*_int_*", 5760, "2025-01-01 00:30", 7.87045, {"temp_air": -2.4, "wind": 1.7, "ghi": 2}),
    ("surfrad/*", 1440, "2015-12-31 16:59:30", -105.92, {"temp_air": -7.6, "longwave": 186.3, "ghi": 0}),
    ("epw/UKR*", 8760, "2001-01-01 00:30", 30.5355, {"temp_air": -9, "pressure": 990.16, "longwave": 204}),
    ("tmy3/700*", 8760, "2001-01-01 00:30", -156.62, {"temp_air": -19.4, "wind": 13.4, "cloud": 8}),
    ("pvgis/*", 8760, "2001-01-01 01:10:34", 8, {"temp_air": 2.04, "pressure": 998.7, "longwave": 283.58}),
]


def files(shared, pattern):
    return sorted((shared / "data").glob(pattern))


def assert_row(row, expected):
    assert {name: row[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(("pattern", "days", "latitude", "date", "expected"), DAILY)
def test_daily_files(shared, pattern, days, latitude, date, expected):
    daily = read_daily(files(shared, pattern))
    assert (len(daily.records), daily.site.latitude) == (days, latitude)
    assert_row(daily.records.loc[date], expected)


@pytest.mark.parametrize(("pattern", "rows", "first", "longitude", "expected"), HOURLY)
def test_hourly_files_are_continuous_and_centred_on_noon(shared, pattern, rows, first, longitude, expected):
    hourly = read_hourly(files(shared, pattern))
    times = hourly.records.index
    assert (len(times), times[0], hourly.site.longitude) == (rows, pd.Timestamp(first), longitude)
    assert (np.diff(times) == hourly.step).all()
    assert_row(hourly.records.iloc[0], expected)
    if rows > 1440:
        records = consistent_irradiance(hourly).records
        assert abs(noon_offset(records.ghi.to_numpy(), records.hour_angle.to_numpy(), times)) < 25


def test_codes_and_flags_of_providers(shared):
    knmi = read_daily(files(shared, "knmi/*260.txt"), site=Site(latitude=52.1))
    assert knmi.flags.empty
    assert np.isclose(knmi.records.temp_min, -9.9).sum() == 3
    hko = read_daily(files(shared, "hko/*GSR*"))
    assert hko.flags.iloc[-1][["date", "value"]].tolist() == [pd.Timestamp("2025-08-31"), 15.54]
    with pytest.raises(InputError, match="give the files of one station"):
        read_daily(files(shared, "knmi/*"))


def test_the_fuzhou_year_is_made_consistent(shared):
    hourly = consistent_irradiance(read_hourly(files(shared, "epw/*Fuzhou*")))
    assert hourly.records.dni.max() < 1242
    for words in ("after solar noon", "of its global − diffuse", "below 5°", "capped"):
        assert any(words in note for note in hourly.notes)


def resaved(source, folder, kind):
    """The start of a file as a spreadsheet saves it: padded rows, true numbers, and its own separators."""
    encoding = "cp949" if "kma" in source.parts else "utf-8-sig"
    lines = source.read_text(encoding).splitlines()[:150]
    rows = list(csv.reader(lines, delimiter=";" if ";" in lines[-1] else ","))
    short = written(folder, "\n".join(lines), source.name)
    is_number = re.compile(r" *-?\d*\.?\d+ *").fullmatch
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([float(cell) if is_number(cell) else cell for cell in row])
        book.save(copy := folder / f"{source.stem}.xlsx")
        return short, copy
    width = max(map(len, rows))
    with (copy := folder / f"{source.stem}.2.csv").open("w", encoding="utf-16", newline="") as stream:
        for row in rows:
            cells = [cell.strip().replace(".", ",") if is_number(cell) else cell for cell in row]
            csv.writer(stream, delimiter=";").writerow(cells + [""] * (width - len(row)))
    return short, copy


@pytest.mark.parametrize("kind", ["xlsx", "semicolons"])
@pytest.mark.parametrize("pattern", [case[0] for case in DAILY + HOURLY if case[0] != "surfrad/*"])
def test_a_file_saved_again_reads_the_same(shared, tmp_path, pattern, kind):
    read = read_daily if any(pattern == case[0] for case in DAILY) else read_hourly
    original, copy = map(read, resaved(files(shared, pattern)[0], tmp_path, kind))
    pd.testing.assert_frame_equal(copy.records, original.records, check_like=True)
    assert (copy.site, copy.provider) == (original.site, original.provider)


def test_tmy3_reads_the_same_through_pvlib_and_the_table_reader(tmp_path):
    original = read_hourly(sample_weather())
    titled = read_hourly(written(tmp_path, "Weather for the bridge\n" + sample_weather().read_text("utf-8")))
    pd.testing.assert_frame_equal(titled.records, original.records, check_like=True)
    assert titled.site == original.site
    assert original.between("1999-07-01", "1999-07-02").records.index[0] == pd.Timestamp("2001-07-01 00:30")


EPW_TOP = "LOCATION,Town,,,,,10,20,1,30\nDESIGN CONDITIONS,0\n" + "COMMENTS,x\n" * 5 + "DATA PERIODS,1,1\n"


def epw_row(hour, air="12", ghi="0"):
    return f"2005,1,1,{hour},0,?,{air},5,80,101000,0,0,300,{ghi},0,0,0,0,0,0,0,3,5{',0' * 12}\n"


def test_epw_markers_and_faults(tmp_path):
    records = read_hourly(written(tmp_path, EPW_TOP + epw_row(1) + epw_row(2, "99.9", "9999"))).records
    assert records[["temp_air", "ghi"]].isna().to_numpy().tolist() == [[False, False], [True, True]]
    for rows, message in ((epw_row(3, "warm"), "line 11, column 'temp_air'"), (epw_row(3)[:30], "line 11 has")):
        with pytest.raises(InputError, match=message):
            read_hourly(written(tmp_path, EPW_TOP + epw_row(1) + epw_row(2) + rows))


NASA = (
    "-BEGIN HEADER-\nDates (month/day/year): x in {}\nLocation: Latitude  -33.9   Longitude 151.2 \n{}\n-END HEADER-\n"
)
OTHER_HOURLY = [
    (
        "# STN LON(east) LAT(north) ALT(m) NAME\n# 260:  5.180  52.100  1.90  DE BILT\n"
        "# STN,YYYYMMDD,   HH,   DD,   FH,    T,   SQ,    Q\n 260,20200601,11,200,30,215,10,270\n"
        " 260,20200601,12,200,30,220,-1,280\n",
        ("2020-06-01 11:30", 52.1, {"ghi": 750, "temp_air": 21.5, "wind": 3, "sunshine": 1}),
    ),
    (
        "STATIONS_ID;MESS_DATUM;QN_592;FD_LBERG;FG_LBERG;SD_LBERG;MESS_DATUM_WOZ;eor\n"
        "5906;2020060111:24;1;36.0;270.0;30;2020060112:00;eor\n5906;2020060112:24;1;-999;280.0;60;2020060113:00;eor\n",
        ("2020-06-01 11:54", None, {"ghi": 750, "dhi": 100, "sunshine": 0.5}),
    ),
    (
        NASA.format("UTC", "ALLSKY_SFC_SW_DWN  Irradiance (Wh/m^2) ")
        + "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN\n2020,1,1,1,750\n2020,1,1,2,800\n",
        ("2020-01-01 11:30", -33.9, {"ghi": 750}),
    ),
    (
        "ダウンロードした時刻：2021/01/10 15:53:37\n\n,東京,東京,東京,東京,東京\n"
        "年月日時,日射量(MJ/㎡),日射量(MJ/㎡),風速(m/s),風速(m/s),風速(m/s)\n,,,,,風向\n,,品質情報,,品質情報,\n"
        "2020/6/1 12:00:00,2.7,8,2.4,8,北\n2020/6/1 13:00:00,2.8,8,2.5,8,北\n",
        ("2020-06-01 11:30", None, {"ghi": 750, "wind": 2.4}),
    ),
    (
        "지점,일시,기온(°C),일사(MJ/m2)\n108,2020-06-01 12:00,21.5,2.7\n108,2020-06-01 13:00,22,2.8\n",
        ("2020-06-01 11:30", None, {"ghi": 750, "temp_air": 21.5}),
    ),
]
OTHER_DAILY = [
    "STATIONS_ID;MESS_DATUM;QN_4; SDK;  NM; TXK;eor\n 44;20200601;3;7.5;4.0;25;eor\n",
    "station_abbr;reference_timestamp;gre000d0;sre000d0\nBAS;01.06.2020 00:00;250;450\n",
    "time,station,cglo_j,so_h,tlmax\n2020-06-01T00:00+00:00,30,2160,7.5,25\n",
    "Daily Total Bright Sunshine (hours) at King's Park\n"
    "年/Year,月/Month,日/Day,數值/Value\n2020,6,1,7.5\n2020,6,2,***\n",
    "date,ind,maxtp,sun,glorad\n01-Jun-20,0,25,7.5,2160\n",
    ",福岡\n,日照時間(時間)\n2020年6月1日,7.5\n",
    "지점,지점명,일시,가조시간(hr),합계 일조시간(hr),합계 일사량(MJ/m2)\n108,서울,2020-06-01,14.6,7.5,21.6\n",
]


@pytest.mark.parametrize(("text", "expected"), OTHER_HOURLY)
def test_other_hourly_layouts(tmp_path, text, expected):
    hourly = read_hourly(written(tmp_path, text, encoding="cp932" if "東京" in text else "utf-8"))
    assert (hourly.records.index[0], hourly.site.latitude) == (pd.Timestamp(expected[0]), expected[1])
    assert_row(hourly.records.iloc[0], expected[2])


@pytest.mark.parametrize("text", OTHER_DAILY)
def test_other_daily_layouts(tmp_path, text):
    daily = read_daily(written(tmp_path, text))
    assert daily.provider != "own table"
    day = daily.records.loc["2020-06-01"]
    assert (day.sunshine, day.get("global", 21.6)) == pytest.approx((7.5, 21.6))


def test_a_unit_or_quantity_that_the_file_has_lost_is_asked_for(tmp_path):
    rows = "YEAR,DOY,ALLSKY_SFC_SW_DWN\n2020,1,5\n"
    daily = read_daily(written(tmp_path, NASA.format("LST", "ALLSKY_SFC_SW_DWN  Irradiance (MJ/m^2/day)") + rows))
    assert daily.records["global"].iloc[0] == 5
    with pytest.raises(InputError, match="lost the header"):
        read_daily(written(tmp_path, rows))
    nameless = written(tmp_path, "年/Year,月/Month,日/Day,數值/Value\n2020,6,1,7.5\n")
    with pytest.raises(InputError, match="does not say what its values are"):
        read_daily(nameless)
    assert read_daily(nameless, columns={"global": "數值/Value"}).records["global"].iloc[0] == 7.5


def test_nasas_local_time_and_its_hourly_megajoules(tmp_path):
    text = NASA.format("LST", "ALLSKY_SFC_SW_DWN  Irradiance (MJ/hr) ")
    path = written(tmp_path, text + "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN\n2020,1,1,11,2.7\n2020,1,1,12,2.8\n")
    for site, time in ((None, "11:30"), (Site(utc_offset=9.5), "11:00")):
        ghi = read_hourly(path, site=site).records.ghi
        assert (ghi.index[0], ghi.iloc[0]) == (pd.Timestamp(f"2020-01-01 {time}"), pytest.approx(750))


def test_two_japanese_stations_are_not_joined(tmp_path):
    files = [
        written(tmp_path, f",{station}\n年月日,日照時間(時間)\n2020/6/{day},7.5\n", f"{day}.csv")
        for day, station in enumerate(("東京", "大阪"), 1)
    ]
    with pytest.raises(InputError, match=r"東京 and 2\.csv of station 大阪"):
        read_daily(files)


def test_an_archive_as_dwd_sends_it(tmp_path):
    with zipfile.ZipFile(tmp_path / "tageswerte.zip", "w") as archive:
        archive.writestr("produkt_klima_tag.txt", OTHER_DAILY[0])
        archive.writestr("Metadaten_Geraete.txt", "Stations_ID;Geraetetyp\n44;x\n")
        header = "Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;Stationsname\n"
        places = "44;50;52.9;8.2;20070101;Großenkneten\n44;40;52.8;8.1;19690101;Alt\n"
        archive.writestr("Metadaten_Geographie_00044.txt", (header + places).encode("cp1252"))
    assert read_daily(tmp_path / "tageswerte.zip").site == Site("Großenkneten", 52.9, 8.2, 50, 1)
