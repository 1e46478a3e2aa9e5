"""What physics requires of the results, whatever the inputs."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import solarfuncs as sf
from solarfuncs.sun.horizon import Horizon

AIR = st.integers(-40, 50)
WIND = st.floats(0, 20)
TILT = st.integers(0, 180)
BACK = st.sampled_from(["open", "insulated"])
SHARE = st.floats(0.05, 1)


@given(AIR, WIND, SHARE, TILT, BACK)
def test_a_sheet_in_the_dark_under_a_sky_as_warm_as_the_air_is_at_the_air(air, wind, emissivity, tilt, back):
    assert sf.sheet_temp(0, air, wind, 0.6, emissivity, tilt, back, air) == pytest.approx(air, abs=1e-6)


@given(AIR, WIND, SHARE, TILT, BACK)
def test_more_light_warms_a_sheet_and_at_night_it_is_between_sky_and_air(air, wind, emissivity, tilt, back):
    temperatures = sf.sheet_temp(np.arange(0, 1100, 100), air, wind, 0.6, emissivity, tilt, back)
    assert (np.diff(temperatures) > 0).all()
    assert sf.sky_temp(air) <= temperatures[0] <= air + 1e-6


@given(st.integers(0, 1000), AIR, SHARE, TILT, BACK)
def test_wind_brings_a_sheet_towards_the_air(light, air, emissivity, tilt, back):
    temperatures = sf.sheet_temp(light, air, np.arange(0, 20, 2), 0.6, emissivity, tilt, back)
    assert (np.diff(np.abs(temperatures - air)) <= 1e-6).all()


@given(st.lists(st.integers(5, 100), min_size=2, max_size=6), st.integers(-100, 100))
def test_the_reactions_of_a_heated_deck_balance_each_other_and_its_moments(spans, curvature):
    reactions = np.ravel(sf.continuity_reactions(spans, curvature * 1e-6, 1e5))
    moments = np.ravel(sf.continuity_moments(spans, curvature * 1e-6, 1e5))
    supports = np.cumsum([0, *spans])
    from_the_left = np.maximum(supports[:, None] - supports, 0) @ reactions
    assert reactions.sum() == pytest.approx(0, abs=1e-9)
    assert from_the_left == pytest.approx([0, *moments, 0], abs=1e-9)


@given(st.floats(5, 100), st.floats(0.3, 5), st.floats(0.2, 1), st.floats(1, 40))
def test_a_tapered_tube_bends_as_the_sum_of_its_slices(height, diameter, taper, delta_t):
    up = (np.arange(4000) + 0.5) / 4000
    turns = 1.2e-5 * delta_t / (diameter * (1 + (taper - 1) * up)) * height / 4000
    tube = (height, diameter, delta_t, 1.2e-5, taper * diameter)
    assert sf.solar_rotation(*tube) == pytest.approx(np.degrees(turns.sum()), rel=1e-4)
    assert sf.solar_bow(*tube) == pytest.approx(turns @ (height * (1 - up)), rel=1e-4)


@given(st.floats(1, 10), st.floats(0.004, 0.03), st.floats(3, 30), st.integers(235, 460))
def test_a_shell_buckles_below_yield_and_sooner_if_it_is_worse_made(radius, thickness, length, strength):
    best, middle, worst = sf.shell_buckling_stress(radius, thickness, length, strength, ["A", "B", "C"])
    assert strength >= best >= middle >= worst > 0


@given(st.lists(st.integers(0, 60), min_size=8, max_size=8), st.integers(0, 120), st.integers(-180, 180))
def test_a_higher_horizon_never_gives_more_sky_or_sun(heights, tilt, azimuth):
    low, high = (Horizon(np.arange(0.0, 360, 45), np.add(heights, rise)) for rise in (0.0, 10.0))
    assert 0 <= high.sky_share(tilt, azimuth) <= low.sky_share(tilt, azimuth) + 1e-4 <= 1.0001
    assert high.hours_of_sun(45, 10) <= low.hours_of_sun(45, 10) <= sf.day_length(45, 10) + 1 / 30
