import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarfuncs import InputError, day_length, direct_estimate, extraterrestrial, solar_decl, yang_direct
from solarfuncs.catalogue import cells
from solarfuncs.direct.atmosphere import ClearSky, precipitable_water, typical_turbidity
from solarfuncs.direct.inputs import INPUTS
from solarfuncs.direct.model_file import encode_model
from solarfuncs.weather import read_hourly


def minute_by_minute(latitude, day, sunshine, altitude, temp_air, humidity, pressure):
    """The published equations, summed over the minutes of the day."""
    phi, delta = math.radians(latitude), math.radians(23.45 * math.sin(2 * math.pi * (284 + day) / 365))
    kelvin = temp_air + 273.15
    water = 0.00493 * humidity / kelvin * math.exp(26.23 - 5416 / kelvin)
    season = day if day < 300 else day - 366
    ozone = 0.44 - 0.16 * math.sqrt(((latitude - 80) / 60) ** 2 + ((season - 120) / (263 - latitude)) ** 2)
    beta = (0.025 + 0.1 * math.cos(phi) ** 2) * math.exp(-0.7 * altitude / 1000)
    energy = hours = 0
    for minute in range(1440):
        sine = math.sin(phi) * math.sin(delta) - math.cos(phi) * math.cos(delta) * math.cos(
            math.pi * (minute + 0.5) / 720
        )
        if sine <= 0:
            continue
        m = 1 / (sine + 0.15 * (57.296 * math.asin(sine) + 3.885) ** -1.253)
        mc = m * pressure / 1013
        tau = math.exp(-0.0117 * mc**0.3139) * math.exp(-0.0365 * (m * ozone) ** 0.7136)
        tau *= math.exp(-0.008735 * mc * (0.547 + 0.014 * mc - 0.00038 * mc**2 + 4.6e-6 * mc**3) ** -4.08)
        tau *= math.exp(-m * beta * (0.6777 + 0.1464 * m * beta - 0.00626 * (m * beta) ** 2) ** -1.3)
        tau *= min(1, 0.909 - 0.036 * math.log(m * water))
        normal = 1367 * (1 + 0.033 * math.cos(2 * math.pi * day / 365)) * max(0, tau - 0.013)
        energy, hours = energy + 60e-6 * normal * sine, hours + (normal > 120) / 60
    return energy * min(1, sunshine / hours)


@pytest.mark.parametrize(
    "arguments",
    [
        (39.8, 172, 10, 31, 25, 60, 1002),
        (29.67, 15, 9, 3649, -1, 25, 652),
        (1.3, 80, 3, 10, 28, 85, 1010),
        (60, 340, 2, 50, -5, 90, 1000),
        (71.3, 172, 20, 10, 3, 85, 1015),
    ],
)
def test_yang_agrees_with_its_equations_summed_by_the_minute(arguments):
    assert yang_direct(*arguments) == pytest.approx(minute_by_minute(*arguments), rel=0.006)


def test_the_clear_sky_is_close_to_a_measured_clear_day(shared):
    records = read_hourly(shared / "data/surfrad/surfrad-slv16001.dat").records
    measured = (records.ghi - records.dhi).clip(lower=0).sum() * 60e-6
    water = precipitable_water(records.temp_air.mean(), records.humidity.mean())
    sky = ClearSky(37.7, 1, records.pressure.mean(), water, typical_turbidity(37.7, 2317))
    assert sky.direct() == pytest.approx(measured, rel=0.1)


def test_yang_has_the_seasons_of_the_south():
    north, south = (yang_direct(*place, 8) / extraterrestrial(*place) for place in ((40, 100), (-40, 282.5)))
    assert south == pytest.approx(north, rel=0.01)


@given(st.floats(-90, 90), st.integers(1, 366), st.floats(0, 1), st.floats(-400, 6000), st.floats(-70, 50))
def test_yang_lies_between_nothing_and_h0_and_grows_with_sunshine(latitude, day, share, altitude, temp_air):
    longest = day_length(latitude, solar_decl(day))
    none, some, full = yang_direct(latitude, day, [0, share * longest, longest], altitude, temp_air, 50)
    assert 0 == none <= some <= full <= extraterrestrial(latitude, day) + 1e-9


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((50, 355, 12), "sunshine = 12 is longer than day 355"),
        ((30, 100, 5, 3649, 5, 40, 1013), "pressure = 1013 does not suit an altitude of 3649 m"),
        ((30, 100, 5, 0, 5, 0.65), "Write 65 for 65 %"),
        ((30, 100, 5, 0, 288), "temp_air = 288"),
    ],
)
def test_impossible_weather_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        yang_direct(*arguments)
    with pytest.raises(InputError, match=message):
        direct_estimate("example", *arguments)


@pytest.fixture
def saved(models, tmp_path):
    path = tmp_path / "модель 1.json"
    path.write_bytes(encode_model(models["m5"]))
    return path


def test_a_saved_model_gives_its_estimates(saved, models, data):
    columns = [data.days[name] for name in INPUTS]
    expected = models["m5"].estimate(data.days)
    assert direct_estimate(saved, *columns).to_numpy() == pytest.approx(expected)
    assert direct_estimate(f'"{saved}"', *(column[7] for column in columns)) == pytest.approx(expected[7])


def test_a_model_saved_again_is_read_again(saved, models, data):
    day = data.days[list(INPUTS)].iloc[7].tolist()
    before = direct_estimate(saved, *day)
    saved.write_bytes(encode_model(models["yang"]))
    assert before != direct_estimate(saved, *day) == pytest.approx(yang_direct(*day))


def test_an_input_that_the_model_needs_is_asked_for():
    with pytest.raises(InputError, match="the model needs humidity"):
        direct_estimate("example", 40, 172, 10, 31, 25)


def test_extrapolation_is_refused_until_it_is_asked_for():
    with pytest.raises(InputError, match="latitude = 70 is outside the -45 to 62"):
        direct_estimate("example", 70, 172, 10, 31, 5, 60, 1002)
    assert 0 < direct_estimate("example", 70, 172, 10, 31, 5, 60, 1002, "yes") < extraterrestrial(70, 172)


def test_a_training_stations_rounded_latitude_is_no_extrapolation(tmp_path, models):
    (path := tmp_path / "model.json").write_bytes(encode_model(models["yang"]))
    assert models["yang"].ranges["latitude"][1] == 43.67
    assert direct_estimate(path, 43.7, 172, 10, 300, 15, 60, 975) == pytest.approx(
        yang_direct(43.7, 172, 10, 300, 15, 60, 975)
    )
    with pytest.raises(InputError, match=r"latitude = 43\.8 is outside"):
        direct_estimate(path, 43.8, 172, 10, 300, 15, 60, 975)


def test_in_a_sheet_each_bad_cell_fails_alone():
    paths = [["example"], ["example"], ["example"], ["no such file.json"], ["example"]]
    humidity = [[60.0], [None], [2.0], [60.0], [60.0]]
    rows = cells.call(direct_estimate, [paths, 40, 172, 10, 31, 25, humidity, 1002])
    good, blank, outside, absent, last = (row[0] for row in rows)
    assert good == last == pytest.approx(direct_estimate("example", 40, 172, 10, 31, 25, 60, 1002))
    assert (blank.code, outside.code, absent.code) == ("#N/A", "#NUM!", "#VALUE!")


def test_in_python_a_gap_gives_nan():
    estimates = direct_estimate("example", 40, 172, [10, 10, np.nan], 31, 25, [60, np.nan, 60], 1002)
    assert np.isnan(estimates).tolist() == [False, True, True]


def test_an_estimate_loads_nothing_heavier_than_numpy():
    code = (
        "import sys, solarfuncs; solarfuncs.direct_estimate('example', 40, 172, 10, 31, 25, 60, 1002);"
        "print(*{'sklearn', 'scipy', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.strip() == ""
