import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarfuncs import direct_beam, hour_angle, peak_beam, peak_day, peak_hour, solar_decl
from solarfuncs.sun.beam import clear_beam
from tests.sun.exhaustive import exhaustive_peak, season_days


@pytest.mark.parametrize(
    ("tilt", "azimuth", "beam"),
    [(30, 15, 1042.92), (0, 0, 930.10), (90, 0, 865.64), (90, 90, 865.64), (90, 180, 345.32)],
)
def test_yearly_peaks_at_kiev(tilt, azimuth, beam):
    assert peak_beam(50.5, tilt, azimuth) == pytest.approx(beam, abs=0.005)


@pytest.mark.parametrize(
    ("tilt", "azimuth", "hour"), [(30, 15, 12.50), (0, -70, 12), (90, 180, 19.26), (90, -180, 19.26)]
)
def test_midsummer_cases_at_kiev(tilt, azimuth, hour):
    assert peak_day(50.5, tilt, azimuth) == 172
    assert peak_hour(50.5, tilt, azimuth) == pytest.approx(hour, abs=0.005)


def test_a_tie_goes_to_the_day_nearer_the_warmest_month():
    assert 274 < peak_day(50.5, 90, 0) < 355
    assert 196 < peak_day(50.5, 90, 90) < 244
    assert 15 < peak_day(-50.5, 90, 90) < 60
    assert 105 < peak_day(50.5, 90, 90, last_day=172) < 152


def test_an_east_wall_peaks_in_the_morning():
    assert peak_hour(50.5, 90, -90) == pytest.approx(24 - peak_hour(50.5, 90, 90))
    assert peak_hour(50.5, 90, -90) < 8


def test_the_beam_is_log_concave_in_the_cosine_as_the_search_assumes():
    assert (np.diff(np.log(clear_beam(np.linspace(0, 1, 2001))), 2) < 0).all()


@given(
    latitude=st.floats(-90, 90),
    tilt=st.floats(0, 180) | st.just(90),
    azimuth=st.floats(-180, 180),
    season=st.tuples(st.integers(1, 366), st.integers(1, 366)) | st.just((1, 365)),
)
def test_the_search_matches_an_exhaustive_one_and_its_own_day_and_hour(latitude, tilt, azimuth, season):
    case = (latitude, tilt, azimuth, 1, *season)
    beam = peak_beam(*case)
    assert beam == pytest.approx(exhaustive_peak(*case, steps=721), abs=0.15)
    if beam:
        day, hour = peak_day(*case), peak_hour(*case)
        assert day in season_days(*season)
        assert direct_beam(latitude, solar_decl(day), hour_angle(hour), tilt, azimuth, 1) == pytest.approx(beam)


@pytest.mark.parametrize(
    "case",
    [
        (50.5, 90, 180, 1, 83, 83),
        (50.5, 178, -60, 1, 1, 365),
        (70, 178, 0, 1, 1, 365),
        (90, 179, 0, 1, 1, 365),
        (-90, 90, 40, 1, 1, 365),
        (80, 90, 180, 1, 1, 365),
        (50.5, 90, 0, 1, 335, 31),
        (50.5, 0, 0, 1, 360, 366),
    ],
)
def test_peaks_at_sunrise_at_midnight_at_the_poles_and_over_the_new_year(case):
    assert peak_beam(*case) == pytest.approx(exhaustive_peak(*case), abs=0.15)
    assert peak_beam(*case) > 1
    assert peak_day(*case) in season_days(*case[-2:])


@pytest.mark.parametrize("case", [(50.5, 180, 0), (80, 0, 0, 0.85, 340, 10), (50.5, 90, 180, 0.85, 300, 40)])
def test_a_surface_that_is_never_lit_has_no_governing_moment(case):
    assert peak_beam(*case) == 0
    assert math.isnan(peak_day(*case))
    assert math.isnan(peak_hour(*case))


def test_arguments_broadcast_and_seasons_take_dates():
    table = peak_beam(50.5, [[0], [90]], ["S", "N"], [[0.85], [1]])
    assert table == pytest.approx(np.array([[930.10, 930.10], [1018.40, 345.32 / 0.85]]), abs=0.02)
    assert peak_day(50.5, 0, 0, first_day="2015-09-01", last_day="2015-10-01") == 244
    assert peak_beam(50.5, 0, 0, [0.85, 1]) == pytest.approx([930.10, 930.10 / 0.85], abs=0.01)
