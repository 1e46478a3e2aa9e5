"""Faults planted in made-up weather are set aside, and abrupt weather and changes of step are not."""

import numpy as np
import pandas as pd
import pytest

from solarfuncs.catalogue.errors import InputError
from solarfuncs.weather import Site, read_weather
from solarfuncs.weather.recorded import site_weather
from tests.weather.made import made_days, written

HOURS = pd.date_range("2021-06-01", periods=24 * 60, freq="h")


def made_hours():
    """Air between 9 and 23 °C, and a sun that rises at 6:00."""
    turn = 2 * np.pi * np.asarray(HOURS.hour) / 24
    slow = np.sin(np.arange(len(HOURS)) / 50)
    columns = {"temp_air": 16 - 5 * np.cos(turn) + 2 * slow, "wind": 3 + slow, "ghi": -700 * np.cos(turn)}
    return pd.DataFrame(columns, HOURS.rename("time")).clip(lower=0).round(1)


def lines_set_aside(tmp_path, table, latitude=45):
    read = read_weather(written(tmp_path, table.to_csv()), site=Site(latitude=latitude))
    return [flag.line - 2 for flag in read.flagged]


@pytest.mark.parametrize(
    ("name", "first", "fault"),
    [
        ("temp_air", 500, [-40, -40]),
        ("temp_air", 500, [-39.6, -40, -39.8]),
        ("temp_air", 500, [-40, -40, -70, -70]),
        ("temp_air", 492, [0] * 5),
        ("temp_air", 500, [55, 55]),
        ("temp_air", 500, -40 + np.arange(200) % 2),
        ("temp_air", 0, [-40, -40]),
        ("temp_air", len(HOURS) - 3, [-40] * 3),
        ("temp_air", 500, [14.25] * 80),
        ("temp_air", 500, [75]),
        ("wind", 500, [60, 60, 61]),
        ("wind", 500, [0] * 500),
        ("ghi", 481, [900, 900]),
        ("ghi", 492, [0] * 504),
    ],
)
def test_a_fault_of_several_hours_is_set_aside_and_listed(tmp_path, name, first, fault):
    table = made_hours()
    table.loc[HOURS[first : first + len(fault)], name] = fault
    assert lines_set_aside(tmp_path, table) == list(range(first, first + len(fault)))


def test_good_hours_between_faults_are_kept_and_a_fault_before_a_gap_is_not(tmp_path):
    table = made_hours()
    faults = [100, 101, 105, 106, 107, *range(300, 310)]
    table.loc[HOURS[faults], "temp_air"] = -40
    table.loc[HOURS[310:340], "temp_air"] = np.nan
    assert lines_set_aside(tmp_path, table) == faults


@pytest.mark.parametrize(
    ("rows", "change"),
    [
        pytest.param(slice(490, 496), 14, id="föhn that comes and goes within an hour"),
        pytest.param(slice(491, 494), -12, id="a thunderstorm's cold air"),
        pytest.param(slice(492, 700), -16, id="a cold spell between two fronts"),
        pytest.param(slice(48, None), 25, id="a step that stays"),
    ],
)
def test_abrupt_weather_is_kept(tmp_path, rows, change):
    table = made_hours()
    table.loc[HOURS[rows], "temp_air"] += change
    assert lines_set_aside(tmp_path, table) == []


def test_an_assumed_wind_and_the_polar_night_are_no_stuck_instruments(tmp_path):
    table = made_hours().assign(wind=np.where(HOURS.month == 6, 2, 3))
    table.loc[HOURS[:600], "ghi"] = 0
    assert lines_set_aside(tmp_path, table.rename(columns={"ghi": "ghi (W/m2)"}), latitude=-75) == []


@pytest.mark.parametrize(
    ("name", "fault"), [("temp_min", [-40, -40]), ("temp_max", [58, 57, 58]), ("temp_air", [9.5] * 25)]
)
def test_a_fault_of_several_days_is_set_aside(tmp_path, name, fault):
    table = made_days(1)
    table.loc[table.index[100 : 100 + len(fault)], name] = fault
    assert lines_set_aside(tmp_path, table) == list(range(100, 100 + len(fault)))


def test_an_arctic_outbreak_is_kept(tmp_path):
    table = made_days(1)
    table.loc[table.index[20:24], ["temp_air", "temp_max", "temp_min"]] -= np.array([[18], [30], [28], [15]])
    assert lines_set_aside(tmp_path, table) == []


EVERY_THIRD_HOUR = HOURS.hour % 3 == 0


def test_a_part_in_finer_steps_does_not_lengthen_the_record(tmp_path):
    table = made_hours()
    path = written(tmp_path, table[EVERY_THIRD_HOUR | (HOURS >= "2021-07-21")].to_csv())
    weather = site_weather(read_weather(path, site=Site(latitude=45, longitude=0, utc_offset=0)))
    assert weather.times[:-1].tolist() == HOURS[EVERY_THIRD_HOUR].tolist()
    assert weather.series.air[:-1].tolist() == table.temp_air[EVERY_THIRD_HOUR].tolist()
    assert any("159 that lie between" in note for note in weather.notes)


def test_special_reports_between_the_hours_are_passed_over(tmp_path):
    table = made_hours().shift(53, freq="min")
    specials = pd.concat([table[5:-5:7].shift(minutes, freq="min") for minutes in (4, 30, 41)])
    path = written(tmp_path, pd.concat([table, specials]).sort_index().to_csv())
    weather = site_weather(read_weather(path, site=Site(latitude=45, longitude=0, utc_offset=1)))
    assert weather.times.tolist() == table.index.tolist()


def test_totals_over_rows_of_two_lengths_are_refused(tmp_path):
    table = made_hours()[EVERY_THIRD_HOUR | (HOURS >= "2021-07-21")].rename(columns={"ghi": "ghi (Wh/m2)"})
    with pytest.raises(InputError, match="closer, first at 2021-07-21T01:00"):
        lines_set_aside(tmp_path, table)


def test_days_in_a_part_of_coarser_steps_are_no_flashes(tmp_path):
    assert lines_set_aside(tmp_path, made_hours()[EVERY_THIRD_HOUR | (HOURS >= "2021-06-21")]) == []
