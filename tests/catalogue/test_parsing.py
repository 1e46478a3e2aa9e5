import contextlib
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

import solarfuncs as sf
from solarfuncs.catalogue import cells, parsing
from solarfuncs.catalogue.arguments import Absorptance, Irradiance, Latitude, Longitude, UtcOffset
from solarfuncs.catalogue.quantities import quantity_of


@pytest.mark.parametrize(
    ("kind", "typed", "number"),
    [
        *((Latitude, typed, 50.5) for typed in ("50,5", " 50.5° ", "50°30′N", "N 50°30'", "50º 30' 00\"", "５０．５")),
        *((Latitude, typed, -33.75) for typed in ("33°45′S", "33.75 s", "−33,75", "-33°45'")),
        (Latitude, "50,450", 50.45),
        (Latitude, "-0°30′", -0.5),
        (Longitude, "105°10′30″W", -105.175),
        (Absorptance, "60 %", 0.6),
        (Irradiance, "1\u00a0020,5", 1020.5),
        (Irradiance, "1,020.5", 1020.5),
        (Irradiance, "891.5 W/m2", 891.5),
    ],
)
def test_numbers_as_typed(kind, typed, number):
    assert quantity_of(kind).read(typed, "x") == pytest.approx(number)


@pytest.mark.parametrize(
    "typed", ["", "nan", "inf", "1e999", "5_0", "50°75′", "-33 S", "50 30", "5,0,5", "0x10", "50 m"]
)
def test_text_that_is_no_latitude(typed):
    with pytest.raises(sf.InputError, match="latitude"):
        sf.cos_zenith(typed, 0, 0)


@pytest.mark.parametrize(
    "typed", ["02.04.2015", "2/4/15", "2.4", "2/4", "2 Apr 15", "April 2015", "2015-02-30", "20150402"]
)
def test_text_that_is_no_certain_day(typed):
    with pytest.raises(sf.InputError, match="day"):
        sf.solar_decl(typed)


@given(st.dates(date(1950, 1, 1), date(2100, 1, 1)), st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%Y-%m-%d"]))
def test_a_date_is_read_rightly_or_refused(day, layout):
    if layout.startswith("%Y") or day.day > 12 or day.day == day.month:
        assert parsing.moment(day.strftime(layout)) == datetime(day.year, day.month, day.day)
    else:
        with pytest.raises(ValueError, match="ambiguous"):
            parsing.moment(day.strftime(layout))


@given(st.integers(0, 89), st.integers(0, 59), st.integers(0, 59), st.sampled_from([("N", 1), ("S", -1)]))
def test_degrees_minutes_and_seconds(degrees, minutes, seconds, hemisphere):
    (read,) = parsing.angle_readings(f"{degrees}°{minutes:02}′{seconds}″{hemisphere[0]}", "ns")
    assert read == pytest.approx(hemisphere[1] * (degrees + minutes / 60 + seconds / 3600))


@given(st.text("0123456789.,:-/°′ eNSapm%²٣", max_size=12) | st.text(max_size=20))
def test_any_text_gives_a_valid_number_or_an_input_error(typed):
    for function, rest, bound in ((sf.solar_decl, (), 23.45), (sf.hour_angle, (), 180), (sf.cos_zenith, (0, 0), 1)):
        with contextlib.suppress(sf.InputError):
            assert abs(function(typed, *rest)) <= bound


@pytest.mark.parametrize(
    ("typed", "day"),
    [
        *((typed, 92) for typed in ("Thursday, April 2, 2015", "Thu 2 Apr", "2015年4月2日", "4月2日")),
        *((typed, 92) for typed in ("2015-04-02T23:00:00Z", "2015-04-02 00:30+09:00")),
        ("29 Feb", 60),
        ("1 March", 60),
    ],
)
def test_days_as_typed(typed, day):
    assert sf.solar_decl(typed) == sf.solar_decl(day)


@pytest.mark.parametrize(
    ("typed", "hours"),
    [("+05:30", 5.5), ("5:45", 5.75), ("UTC-3:30", -3.5), ("GMT +2", 2), ("-0700", -7), ("UTC", 0)],
)
def test_clock_offsets_as_typed(typed, hours):
    assert quantity_of(UtcOffset).read(typed, "x") == hours


@pytest.mark.parametrize("typed", ["2003-10-17T19:30:30Z", "2003-10-17 12:30:30-07:00", "2003-10-18 01:00:30 +0530"])
def test_a_time_with_its_zone_is_one_instant(typed):
    # The example of NREL's solar position algorithm has an hour angle of 11.106°.
    assert sf.clock_hour_angle(typed, -105.1786, [-7, 0, 9]) == pytest.approx([11.106] * 3, abs=0.15)
    (row,) = cells.call(sf.clock_hour_angle, [typed, -105.1786, [[-7.0, None]]])
    assert row[0] == pytest.approx(11.106, abs=0.15)
    assert "utc_offset is blank" in row[1].reason
