import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pvlib import irradiance

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.radiation.design_day import design_day
from solarfuncs.radiation.hourly import day_of_shares
from tests.validation.radiation_hourly import clear_days, scores

MINUTES = np.arange(1440) / 4 - 180
# 1 J/(cm²·min) in W/m².
LANGLEY_RATE = 1e4 / 60


def test_duffie_and_beckman_example_2_8_1():
    zenith = sf.cos_zenith(43, sf.solar_decl(234), -7.5)
    transmittance = sf.hottel_transmittance(zenith, 270, "Mid-latitude summer")
    assert transmittance == pytest.approx(0.6198, abs=1e-4)
    assert transmittance * sf.extraterrestrial_irradiance(234) == pytest.approx(829.6, abs=0.1)
    assert transmittance * sf.extraterrestrial_irradiance(234, zenith) == pytest.approx(701.5, abs=0.1)
    assert sf.hottel_transmittance(zenith, 270) == pytest.approx(0.1541 + 0.7364 * math.exp(-0.3635 / zenith), abs=1e-4)


def test_duffie_and_beckman_examples_1_6_1_and_2_13_1():
    assert sf.cos_theta(43, -14, -22.5, 45, 15) == pytest.approx(0.8174, abs=1e-4)
    assert sf.hourly_fraction(-38, sf.solar_decl(17), -52.5) == pytest.approx(0.0759, abs=1e-4)


@pytest.mark.parametrize(("latitude", "declination"), [(0, 0), (52, 23), (60, -23), (80, 20), (-90, -10)])
def test_the_shares_add_up(latitude, declination):
    assert sf.hourly_fraction(latitude, declination, MINUTES, "liu-jordan").sum() / 60 == pytest.approx(1, abs=1e-4)
    total = sf.hourly_fraction(latitude, declination, MINUTES).sum() / 60
    assert day_of_shares(latitude, declination) == pytest.approx(total, abs=1e-4)


def test_nothing_shines_at_night():
    at_night = sf.hourly_fraction(80, -20, 0), sf.hottel_transmittance(-0.2), sf.ashrae_beam(40, 1, -0.1)
    assert at_night == (0, 0, 0)


def test_erbs_and_the_tilted_surface_agree_with_pvlib():
    peer = irradiance.erbs(np.linspace(10, 1150, 40), 30, 100)
    fraction = sf.erbs_diffuse_fraction(peer["kt"])
    assert fraction * np.linspace(10, 1150, 40) == pytest.approx(peer["dhi"])
    tilts, azimuths = np.meshgrid([0, 30, 90, 150], [-120, 0, 45, 180])
    zenith, bearing = sf.cos_zenith(-34, -15, 40), sf.sun_azimuth(-34, -15, 40) + 180
    sun = math.degrees(math.acos(zenith)), bearing
    peer = irradiance.get_total_irradiance(tilts, azimuths + 180, *sun, 600 / zenith, 750, 150, albedo=0.3)
    assert sf.tilted_irradiance(-34, -15, 40, tilts, azimuths, 600, 150, 0.3) == pytest.approx(peer["poa_global"])


def test_the_ashrae_table_and_its_seasons_in_the_south():
    assert sf.ashrae_beam(40, "2015-01-21", 0.5) == pytest.approx(1230 * math.exp(-0.142 / 0.5))
    assert sf.ashrae_diffuse(40, 202, 1) == pytest.approx(0.136 * 1085 * math.exp(-0.207))
    assert sf.ashrae_beam(-40, 21, 1) == pytest.approx(1230 * math.exp(-0.207), rel=1e-3)


def test_guos_two_totals():
    assert 100 * sf.gauss_total(5.332115 * LANGLEY_RATE, 0.058574) == pytest.approx(2343.0, abs=0.05)
    assert 100 * sf.gauss_total(6.476026 * LANGLEY_RATE, 0.052586) == pytest.approx(3003.3, abs=0.05)
    assert sf.gauss_total(991, 0.251004**2) == pytest.approx(25.2, abs=0.05)


def test_the_energy_of_a_span_is_the_curves_integral():
    hours = np.linspace(7, 13.5, 2000)
    integral = 0.0036 * np.trapezoid(900 * np.exp(-0.06 * (hours - 12.3) ** 2), hours)
    assert sf.gauss_span_total(900, 0.06, 12.3, "7:00", 13.5) == pytest.approx(integral, rel=1e-6)


def test_the_gaussian_fit_is_least_squares_on_the_readings_themselves():
    hours = np.arange(24.0)
    readings = np.maximum(900 * np.cos(np.radians(15 * (hours - 12.4))), 0)
    fit = sf.gauss_fit([*hours, 5, None], [*readings, None, 300])

    def error(a, b, t0):
        return np.sum((a * np.exp(-b * (hours - t0) ** 2) - readings) ** 2)

    nudges = 1 + 1e-3 * np.vstack([np.eye(3), -np.eye(3)])
    assert all(error(*(nudge * fit[:3])) > error(*fit[:3]) for nudge in nudges)
    assert fit[3:] == pytest.approx((1 - error(*fit[:3]) / (24 * readings.var()), (error(*fit[:3]) / 24) ** 0.5, 24))


def test_three_readings_fix_the_curve():
    hours = np.array([8.5, 11, 16])
    assert sf.gauss_three_point(hours, 870 * np.exp(-0.07 * (hours - 12.6) ** 2)) == pytest.approx((870, 0.07, 12.6))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sf.gauss_fit([0.375, 0.5, 0.625], [400, 800, 400]), "by 24"),
        (lambda: sf.gauss_fit([9, 12, 15], [0, 0, 0]), "fewer than three"),
        (lambda: sf.gauss_fit([9, 11, 13, 15], [500] * 4), "does not rise"),
        (lambda: sf.gauss_three_point([9, 12, 15], [800, 400, 800]), "does not rise"),
        (lambda: sf.gauss_three_point([9, 12, 14, 15], [400, 800, 600, 400]), "exactly three"),
        (lambda: sf.hottel_transmittance(0.8, 3600), "ERBS"),
        (lambda: sf.tilted_irradiance(50, 0, 85, 90, 90, 600, 50), "more than the sun gives"),
        (lambda: design_day(50, 172), "either sunshine"),
        (lambda: design_day(50, 355, global_=20), "top of the atmosphere"),
        (lambda: design_day(50, 172, global_=20, direct=25), "above global"),
    ],
)
def test_impossible_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


@given(st.floats(-90, 90), st.integers(1, 366), st.floats(0, 5000), st.floats(0, 1), st.none() | st.floats(0, 1))
def test_a_design_day_keeps_its_totals_anywhere(latitude, day, altitude, share, direct_share):
    sunshine = share * sf.day_length(latitude, sf.solar_decl(day))
    total = sf.angstrom_page(latitude, day, sunshine)
    direct = None if direct_share is None else direct_share * total
    sky = design_day(latitude, day, altitude, sunshine=sunshine, direct=direct).at(np.arange(1440) / 60)
    assert 60e-6 * sky.global_.sum() == pytest.approx(total, abs=1e-6)
    assert min(sky.beam.min(), sky.diffuse.min()) >= 0
    assert sky.normal.max() < 1412
    if direct is not None:
        assert 60e-6 * sky.beam.sum() == pytest.approx(direct, abs=1e-6)


def test_hottels_beam_is_for_clear_days_below_2500_m():
    days = [design_day(30, 172, altitude, sunshine=hours) for altitude, hours in ((0, 13), (0, 2), (3600, 13))]
    assert [day.split for day in days] == ["hottel", "erbs", "erbs"]
    assert design_day(30, 172, global_=30).split == "erbs"
    dull = days[1].at(12)
    assert dull.diffuse > 0.85 * dull.global_


def test_a_sun_that_barely_rises_has_no_strong_beam():
    sky = design_day(66, 355, 3000, sunshine=1.7).at(12, steps=24)
    assert sky.normal == pytest.approx(sf.normal_beam(sf.air_mass(sky.cos_zenith)))


@pytest.mark.parametrize("site", ["Lyngby", "Alamosa"])
def test_clear_days_under_an_open_horizon_reach_xues_correlations(shared, site):
    found = np.array([[score.r for score in scores(day)] for day in clear_days(shared / "data", site)])
    assert (np.median(found, axis=0)[:2] >= [0.989, 0.974]).all()
    # Diffuse is a small difference of two large estimates, and reaches Xue's 0.948 only on the best days.
    assert np.median(found[:, 2]) > 0.85


def test_shares_at_the_pole_and_on_the_shortest_days():
    assert sf.hourly_fraction(90, 23, [0, 90, 180]) == pytest.approx([1 / 24] * 3)
    # The whole of a day of 12 minutes lies in the hour centred on noon.
    assert sf.hourly_fraction(66.54, -23.45, [0, 15]).tolist() == [1, 0]
    assert design_day(-90, 355, sunshine=24).at([0, 12]).global_ == pytest.approx(
        [0.75 * sf.extraterrestrial_irradiance(355, math.sin(math.radians(23.45)))] * 2, rel=1e-4
    )
