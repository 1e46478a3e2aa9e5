import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pvlib import irradiance, solarposition

import solarfuncs as sf

latitudes, declinations = st.floats(-90, 90), st.floats(-23.45, 23.45)
angles, tilts = st.floats(-180, 180), st.floats(0, 180)


@pytest.mark.parametrize("size", [200, 50_000])
def test_agrees_with_pvlib(size):
    rng = np.random.default_rng(size)
    day = rng.integers(1, 366, size)
    latitude, omega, tilt, azimuth = (
        rng.uniform(*span, size) for span in ((-89, 89), (-179, 179), (0, 180), (-180, 180))
    )
    declination = solarposition.declination_cooper69(day)
    zenith = solarposition.solar_zenith_analytical(np.radians(latitude), np.radians(omega), declination)
    bearing = np.degrees(
        solarposition.solar_azimuth_analytical(np.radians(latitude), np.radians(omega), declination, zenith)
    )
    sun = (latitude, sf.solar_decl(day), omega)
    assert sun[1] == pytest.approx(np.degrees(declination), abs=1e-11)
    assert np.allclose(sf.cos_zenith(*sun), np.cos(zenith), rtol=0, atol=1e-12)
    # pvlib snaps a cosine within 1e-8 of 1 to it, which moves the azimuth by up to 0.008°.
    assert np.allclose(sf.sun_azimuth(*sun), bearing - 180, rtol=0, atol=0.01)
    projection = irradiance.aoi_projection(tilt, azimuth + 180, np.degrees(zenith), bearing)
    difference = np.abs(sf.cos_theta(*sun, tilt, azimuth) - projection)
    assert difference.max() < 2e-4
    assert np.quantile(difference, 0.99) < 1e-11


@pytest.mark.parametrize(
    ("longitude", "zone"), [(30.5, "Europe/Kyiv"), (151.2, "Australia/Sydney"), (-171.8, "Pacific/Apia")]
)
def test_clock_hour_angle_agrees_with_the_spa(longitude, zone):
    times = pd.date_range("2023-01-01", periods=300, freq="1753min", tz=zone)
    equation = solarposition.spa_python(times, 0, longitude)["equation_of_time"]
    expected = solarposition.hour_angle(times.tz_convert("UTC"), longitude, equation)
    offsets = [time.utcoffset().total_seconds() / 3600 for time in times]
    for ours in (
        sf.clock_hour_angle(times.tz_localize(None), longitude, offsets),
        sf.clock_hour_angle(times, longitude, 5),
    ):
        assert np.abs(ours).max() <= 180
        assert np.abs((ours - expected + 180) % 360 - 180).max() < 0.25


def test_polar_day_and_night():
    assert sf.day_length([80, -80, 90, -90], 20).tolist() == [24, 0, 24, 0]
    assert sf.sunlit_periods(80, -20, 90, 0).shape == (0, 2)
    assert sf.sunlit_periods(80, 20, 5, 40).tolist() == [[-180, 180]]
    assert sf.sunlit_hours(90, 20, 90, 30) == pytest.approx(12)
    assert sf.direct_beam(80, 20, 180, 90, "N") > 0
    assert sf.direct_beam(80, -20, 0, 90, 0) == 0


def test_a_soffit_gets_no_beam():
    assert sf.sunlit_hours(50, 10, 180, 0) == pytest.approx(0, abs=1e-9)
    assert sf.sunlit_periods(50, 10, 180, 0).size == 0
    assert not sf.direct_beam(50, 10, np.linspace(-180, 180, 721), 180, 0).any()


@given(latitudes, declinations, tilts, angles)
def test_sunlit_time_is_the_time_with_a_beam(latitude, declination, tilt, azimuth):
    omega = np.arange(-179.99, 180, 0.02)
    sun = (latitude, declination, omega)
    margin = np.minimum(sf.cos_zenith(*sun), sf.cos_theta(*sun, tilt, azimuth))
    hours = sf.sunlit_hours(latitude, declination, tilt, azimuth)
    assert 24 * (margin > 1e-9).mean() - 0.01 <= hours <= 24 * (margin > -1e-9).mean() + 0.01
    periods = sf.sunlit_periods(latitude, declination, tilt, azimuth)
    assert np.diff(periods).sum() / 15 == pytest.approx(hours, abs=1e-5)
    assert (np.diff(periods.ravel()) >= 0).all()


@given(latitudes, declinations, angles, tilts, angles)
def test_beam_is_bounded_and_symmetric(latitude, declination, omega, tilt, azimuth):
    beam = sf.direct_beam(latitude, declination, omega, tilt, azimuth, 1)
    assert 0 <= beam <= 1241.58
    assert sf.direct_beam(latitude, declination, -omega, tilt, -azimuth, 1) == pytest.approx(beam, abs=1e-6)
    other_hemisphere = np.copysign(180, azimuth) - azimuth
    assert sf.direct_beam(-latitude, -declination, omega, tilt, other_hemisphere, 1) == pytest.approx(beam, abs=1e-6)
