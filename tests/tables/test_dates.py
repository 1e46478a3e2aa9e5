import datetime as dt

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarfuncs import InputError
from solarfuncs.weather import Site, read_daily, read_hourly
from tests.weather.made import written

FORMATS = ["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%b-%Y", '"%B %d, %Y"', "%d-%b-%y"]
FORMATS += ["%m/%d/%y", "%d.%m.%y", "%Y-%m-%dT00:00+01:00", "%d.%m.%Y 00:00", "%a %d %b %Y"]


def days_of(folder, cells, header="date"):
    text = f"{header},humidity\n" + "".join(f"{cell},50\n" for cell in cells)
    return read_daily(written(folder, text)).records.index


@given(st.dates(dt.date(1950, 1, 1), dt.date(2020, 1, 1)), st.sampled_from(FORMATS))
def test_any_spelling_of_a_month_of_days(tmp_path_factory, first, spelling):
    days = pd.date_range(first, periods=33)
    assert days_of(tmp_path_factory.mktemp("d"), days.strftime(spelling)).tolist() == days.tolist()


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("date", "42096"),
        ("date", "20150402.0"),
        ("date", "2015年4月2日"),
        ("date", "2. April 2015"),
        ("date (MM/DD/YYYY)", "04/02/2015"),
        ("date (MM.DD.YYYY)", "04.02.2015"),
        ("date", "02.04.2015 г."),
        ("date", "2 квітня 2015 р."),
        ("date", "02.апр.15"),
        ("date", "Thu 02.04.2015"),
        ("date", "2015 04 02"),
        ("Year,Month,Day", "2015,4,2"),
        ("YEAR,DOY", "2015,92"),
        ("", "2015-04-02"),
        ("Day", "2015-04-02"),
        ("day,date", "Thu,2015-04-02"),
    ],
)
def test_other_ways_to_give_a_day(tmp_path, header, cell):
    assert days_of(tmp_path, [cell], header).tolist() == [pd.Timestamp("2015-04-02")]


def test_short_years_run_through_the_century(tmp_path):
    days = pd.date_range("1921-01-13", "2024-01-13", freq="400D")
    assert days_of(tmp_path, days.strftime("%d-%b-%y")).tolist() == days.tolist()


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["02/04/2015", "03/04/2015"], "line 2, column 'date': '02/04/2015' is ambiguous"),
        (["13/04/2015", "14/04/2015", "04/15/2015"], "line 4.*no date in the order"),
        (["2015-02-28", "2015-02-30"], "line 3.*2015-02-30"),
        (["20150228", "20151301"], "line 3.*month 13"),
        (["1015-02-28"], "line 2"),
        (["92", "93"], "'92' is not a date"),
        (["2015-02-28", "", "2015-03-02"], "line 3.*missing"),
        (["2015-02-28", "soon", "2015-03-02"], "line 3.*'soon' is not a date"),
        (["2015-02", "2015-03"], "not a date"),
    ],
)
def test_dates_are_never_guessed(tmp_path, cells, message):
    with pytest.raises(InputError, match=message):
        days_of(tmp_path, cells)


def test_a_spreadsheet_that_swapped_day_and_month_is_caught(tmp_path):
    book = openpyxl.Workbook()
    for row in (["date", "humidity"], [dt.date(2015, 12, 4), 50], ["13/04/2015", 50]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="swapped day and month"):
        read_daily(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("time", "2015-04-02 23:00", "2015-04-02 24:00"),
        ("time", "42096.95833", "42097"),
        ("time", "2015040223", "2015040300"),
        ("time", "2 Apr 2015 11:00 PM", "3 Apr 2015 12:00 AM"),
        ("time", "2015-04-02T21:00Z", "2015-04-03T01:00:00+03:00"),
        ("Time (UTC+1)", "2015-04-02 22:00", "2015-04-02 23:00"),
        ("date,time", "2015-04-02,23:00", "2015-04-03,0:00"),
        ("date,time", "2015-04-02,2300", "2015-04-02,2400"),
        ("date,time", "2015-04-02,0.958333", "2015-04-03,0"),
        ("year,month,day,hour", "2015,4,2,23", "2015,4,2,24"),
    ],
)
def test_times(tmp_path, header, first, second):
    hourly = read_hourly(written(tmp_path, f"{header},temp_air\n{first},5\n{second},6\n"), site=Site(utc_offset=2))
    assert hourly.records.index.tolist() == [pd.Timestamp("2015-04-02 23:00"), pd.Timestamp("2015-04-03")]
