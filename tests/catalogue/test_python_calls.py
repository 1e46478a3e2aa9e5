import pickle
import subprocess
import sys
from datetime import date, datetime, time, timedelta

import numpy as np
import pandas as pd
import pytest

import solarfuncs as sf

KIEV_DECLINATION = pytest.approx(4.413916, abs=1e-6)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sf.cos_zenith(95, 0, 0), ["latitude", "95", "-90 to 90"]),
        (lambda: sf.direct_beam(50, 0, 0, 0, 0, 85), ["gamma", "85", "0 to 1"]),
        (lambda: sf.delta_t_steel(800, 60), ["absorptance", "60", "0 to 1", "percentage"]),
        (lambda: sf.cos_theta(50, 0, 0, 30, 195), ["azimuth", "195", "-180 to 180", "FROM_COMPASS"]),
        (lambda: sf.hour_angle(["1:00", 2, 3], ["hours", "time"]), ["solar_time is 3", "unit is 2"]),
        (lambda: sf.clock_hour_angle(["2015-04-02 14:00Z"] * 2, 0, [1, 2, 3]), ["local_time is 2", "utc_offset is 3"]),
        (lambda: sf.angstrom_fit(50, [1, 2], [1, 2], [3, 4], pd.NA), ["scale", "missing"]),
        (lambda: sf.solar_decl(0), ["day", "0", "1 to 366"]),
        (lambda: sf.solar_decl(400), ["day", "400"]),
        (lambda: sf.solar_decl(2015), ["day", "2015"]),
        (lambda: sf.solar_decl("02/04/2015"), ["day", "ambiguous", "2015-04-02"]),
        (lambda: sf.delta_t_steel(np.inf, 0.6), ["irradiance", "inf", "0 to 2000"]),
        (lambda: sf.solar_decl([1, 2, np.inf]), ["day[2]", "inf"]),
        (lambda: sf.solar_decl(10**400), ["day"]),
        (lambda: sf.solar_decl(True), ["day", "True"]),
        (lambda: sf.solar_decl([1, True]), ["day[1]"]),
        (lambda: sf.solar_decl(np.array([True])), ["day[0]"]),
        (lambda: sf.solar_decl(None), ["day", "None"]),
        (lambda: sf.solar_decl(time(14)), ["day"]),
        (lambda: sf.solar_decl(1j), ["day"]),
        (lambda: sf.air_mass(-0.2), ["cos_zenith", "horizon"]),
        (lambda: sf.cos_zenith("50°30′E", 0, 0), ["latitude"]),
        (lambda: sf.cos_zenith(date(2015, 4, 2), 0, 0), ["latitude"]),
        (lambda: sf.delta_t_steel("1,020", 0.6), ["irradiance", "ambiguous", "1.02", "1020"]),
        (lambda: sf.hour_angle(14, "time"), ["solar_time", "0 to 1"]),
        (lambda: sf.hour_angle(14, "minutes"), ["unit", '"hours", "time"']),
        (lambda: sf.hour_angle("25:00"), ["solar_time", "0 to 24"]),
        (lambda: sf.clock_hour_angle(14, 30, 2), ["local_time"]),
        (lambda: sf.clock_hour_angle("2015-04-02", 30, 2), ["local_time", "no time of day"]),
        (lambda: sf.cos_zenith([1, 2], [1, 2, 3], 0), ["latitude is 2", "declination is 3"]),
        (lambda: sf.cos_zenith(pd.Series([1, 2]), pd.Series([1, 2], index=[1, 0]), 0), ["different indexes"]),
    ],
)
def test_refusals_name_the_argument_and_what_is_allowed(call, words):
    with pytest.raises(sf.InputError) as refusal:
        call()
    assert isinstance(refusal.value, ValueError)
    assert [word for word in words if word not in str(refusal.value)] == []


@pytest.mark.parametrize(
    "day",
    [
        *(92, 92.0, np.int16(92), "92", 42096, 42096.9, "42096", date(2015, 4, 2), datetime(2015, 4, 2, 23, 59)),
        *(date(2016, 4, 1), date(1942, 4, 2), np.datetime64("2015-04-02"), pd.Timestamp("2015-04-02 23:00-08:00")),
        *("2015-04-02", "2015/4/2", "2 April 2015", "Apr 2, 2015", "2nd april", "02-Apr-2015", "2015-04-02T14:00"),
    ],
)
def test_ways_to_give_a_day(day):
    assert sf.solar_decl(day) == KIEV_DECLINATION
    assert sf.solar_decl([day, day]).tolist() == [KIEV_DECLINATION] * 2


@pytest.mark.parametrize(
    "given", [14, "14", "14:00", "14:00:00", "2 pm", "2:00 PM", "14,0", time(14), timedelta(hours=14)]
)
def test_ways_to_give_a_time(given):
    assert sf.hour_angle(given) == 30


def test_a_number_is_hours_unless_the_unit_says_otherwise():
    assert sf.hour_angle(0.5) == -172.5
    assert sf.hour_angle([0.5, "14:00", 1], "time").tolist() == [0, 30, 180]


def test_words_for_directions():
    assert sf.from_compass(["N", "south-west", "East", 195, 360]).tolist() == [180, 45, -90, 15, 180]
    assert sf.cos_theta(50, 0, 30, 90, "SW") == sf.cos_theta(50, 0, 30, 90, 45)


def test_scalars_arrays_and_series():
    assert type(sf.solar_decl(np.int64(92))) is type(sf.solar_decl("92")) is type(sf.solar_decl(92)) is float
    assert sf.cos_zenith([[0], [60]], 0, [0, 60, 90]) == pytest.approx(np.array([[1, 0.5, 0], [0.5, 0.25, 0]]))
    assert sf.solar_decl([]).shape == (0,)
    days = pd.Series(pd.to_datetime(["2015-04-02", None]), index=["a", "b"])
    assert sf.solar_decl(days).to_dict() == {"a": KIEV_DECLINATION, "b": pytest.approx(np.nan, nan_ok=True)}
    assert sf.hour_angle(pd.Series(["14:00"], index=[7])).to_dict() == {7: 30}
    assert sf.delta_t_steel(absorptance=0.5, irradiance=1000, k=0.5) == pytest.approx(8.75)


@pytest.mark.parametrize("gap", [np.nan, pd.NA, None])
def test_a_missing_value_is_never_a_zero_beam(gap):
    beam = sf.direct_beam([gap, 0], 0, 0, 0, 0, 1)
    assert np.isnan(beam[0])
    assert beam[1] == pytest.approx(1241.58, abs=0.005)
    assert np.isnan(sf.direct_beam(50, 0, 180, 0, 0, np.nan))
    assert np.isnan(sf.solar_decl(np.ma.masked_array([92, 0], [False, True]))).tolist() == [False, True]


def test_a_function_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(sf.solar_decl)) is sf.solar_decl


def test_the_whole_catalogue_loads_nothing_heavier_than_numpy():
    script = "import sys; from solarfuncs import *; print(*{m.partition('.')[0] for m in sys.modules})"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert {name for name in loaded if name not in sys.stdlib_module_names and name[0] != "_"} == {
        "numpy",
        "solarfuncs",
    }


def test_empty_text_is_a_gap_in_a_list_and_the_default_for_an_option():
    assert sf.solar_decl([92, ""]).tolist() == [KIEV_DECLINATION, pytest.approx(np.nan, nan_ok=True)]
    assert sf.delta_t_steel(1000, 0.6, "") == pytest.approx(21)
    assert sf.hour_angle(0.5, "") == -172.5


def test_no_unit_applies_to_an_array_of_clock_times():
    assert sf.hour_angle(np.array(["2020-01-01T14:00"], "M8[ns]"), "time").tolist() == [30]
