from datetime import datetime

import pytest

import solarfuncs as sf
from solarfuncs.catalogue import cells
from solarfuncs.catalogue.errors import CellError


def shown(function, *arguments):
    return [[getattr(cell, "code", cell) for cell in row] for row in cells.call(function, arguments)]


def test_a_row_against_a_column_gives_a_table():
    assert shown(sf.delta_t_steel, [[100.0], [200.0]], [[0.5, 1.0]], 1.0) == [[2.5, 5], [5, 10]]


def test_a_bad_cell_fails_in_its_own_position():
    column = [[100.0], [None], [-5.0], ["abc"], [CellError("#DIV/0!")], [True], ["200,0"]]
    expected = [5, "#VALUE!", "#NUM!", "#VALUE!", "#DIV/0!", "#VALUE!", 10]
    assert shown(sf.delta_t_steel, column, 1.0, 1.0) == [[cell] for cell in expected]


def test_a_blank_optional_cell_takes_the_default():
    assert shown(sf.delta_t_steel, 100.0, 1.0, [[None, "", 1.0]]) == [[3.5, 3.5, 5]]


def test_a_fraction_is_a_time_unless_the_range_holds_hours():
    assert shown(sf.hour_angle, [[0.0, 0.25, 0.75]]) == [[-180, -90, 90]]
    assert shown(sf.hour_angle, [[0.5, 14.0, "0:30"]]) == [["#VALUE!", 30, -172.5]]
    assert shown(sf.hour_angle, [[0.5, 14.0]], "hours") == [[-172.5, 30]]
    assert shown(sf.hour_angle, [[0.5, 14.0, 0.75]], "time") == [[0, "#NUM!", 90]]


def test_times_and_small_numbers_that_arrive_as_dates():
    assert shown(sf.hour_angle, [[datetime(1899, 12, 30, 14), datetime(1899, 12, 31)]]) == [[pytest.approx(30), 180]]
    assert shown(sf.solar_decl, datetime(1900, 4, 1)) == [[pytest.approx(4.413916)]]


def test_no_sunlit_period_is_not_available():
    assert shown(sf.sunlit_periods, 80.0, -20.0, 0.0, 0.0) == [["#N/A"]]


def test_ranges_that_do_not_match_or_are_too_large():
    assert "sizes do not match" in cells.call(sf.cos_zenith, [[[1.0, 2.0]], [[1.0, 2.0, 3.0]], 0.0])[0][0].reason
    assert "limit" in cells.call(sf.cos_zenith, [[[1.0] * 2000], [[1.0]] * 2000, 0.0])[0][0].reason
