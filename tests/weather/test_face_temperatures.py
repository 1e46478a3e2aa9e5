import numpy as np
import pandas as pd
import pytest
from pvlib import iotools, irradiance, solarposition

import solarfuncs as sf
from solarfuncs.sun.horizon import Horizon
from solarfuncs.weather import Site, read_hourly, read_weather, sample_weather
from solarfuncs.weather.faces.temperatures import FaceWeather, ThinFace
from solarfuncs.weather.recorded import site_weather
from tests.heat.test_thin_sheet import errors


@pytest.fixture(scope="module")
def greensboro():
    return FaceWeather(site_weather(read_hourly(sample_weather())))


@pytest.mark.parametrize(("tilt", "bearing"), [(0, 180), (30, 200), (90, 270), (90, 0), (135, 90)])
def test_the_light_on_a_face_is_pvlibs(greensboro, tilt, bearing):
    records, site = iotools.read_tmy3(sample_weather())
    times = records.index - np.timedelta64(30, "m")
    sun = solarposition.ephemeris(times, site["latitude"], site["longitude"])
    expected = irradiance.get_total_irradiance(
        tilt, bearing, sun.zenith.values, sun.azimuth.values, records.dni.values, records.ghi.values,
        records.dhi.values, irradiance.get_extra_radiation(times).values, albedo=0.2, model="perez",
    )["poa_global"]  # fmt: skip
    is_high = sun.zenith.values < 80
    difference = (greensboro.light_on(tilt, bearing - 180) - np.nan_to_num(expected))[is_high]
    assert np.abs(difference).mean() < 4


def test_each_hour_is_sheet_temp_and_a_year_gives_no_50_year_value(greensboro):
    hours = greensboro.weather.weather
    sky = (hours.longwave / 5.670374419e-8) ** 0.25 - 273.15
    expected = sf.sheet_temp(greensboro.light_on(20, 0), hours.temp_air, hours.wind / 2, 0.9, 0.3, 20, "open", sky)
    computed = greensboro.with_wind(0.5).temperatures(ThinFace(20, 0, 0.9, 0.3, "open"))
    assert computed == pytest.approx(expected.to_numpy())
    highest, lowest = greensboro.extremes(computed)
    assert (highest.design, lowest.design, highest.fit) == (computed.max(), computed.min(), None)
    january = np.asarray(greensboro.weather.times.month == 1)
    assert greensboro.extremes(computed, within=january).highest.value == computed[january].max()


def test_the_measured_wall(shared):
    path = shared / "data/measured/west-wall-holzkirchen.csv"
    site = Site(latitude=47.874, longitude=11.728, utc_offset=1, altitude=680)
    weather = site_weather(read_hourly(path, site=site))
    computed = pd.Series(FaceWeather(weather).temperatures(ThinFace(90, 90, 0.23)), weather.times)
    measured = pd.read_csv(path, index_col=0, parse_dates=True).temp_surface
    rmse, peak = errors(computed, measured)
    assert rmse <= 2.1
    assert abs(peak) <= 1.5


def test_light_recorded_at_dusk_is_no_stronger_than_the_sun(shared):
    """This file has 195 W/m² with the sun 1° high, which Perez's model alone turns into 4,800 on a west wall."""
    lhasa = FaceWeather(site_weather(read_hourly(shared / "data/epw/CHN_Tibet.Lhasa.555910_CSWD.epw")))
    assert 900 < lhasa.light_on(90, 90).max() < 1361


@pytest.mark.parametrize("tilt", [90, 135])
def test_a_flat_horizon_leaves_a_face_its_light(tilt):
    """It loses only Perez's band at the horizon, which is about 5 W/m² on a wall."""
    record = read_weather([sample_weather()])
    flat = Horizon(np.array([0.0, 180]), np.zeros(2))
    in_the_open, behind = (FaceWeather(site_weather(record, horizon=h)).light_on(tilt, 180) for h in (None, flat))
    assert behind.mean() == pytest.approx(in_the_open.mean(), abs=6)
