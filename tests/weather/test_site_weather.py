"""From a record to a site's weather: hours from days, the sky, gaps, extremes and the horizon."""

import datetime
import json

import numpy as np
import pandas as pd
import pvlib
import pytest
from scipy import stats

from solarfuncs import dew_point, gumbel_value, sky_temp
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import warnings_among
from solarfuncs.radiation.design_day import design_day
from solarfuncs.sun.horizon import Horizon
from solarfuncs.weather import Daily, Hourly, Site, read_hourly, sample_weather
from solarfuncs.weather.description import facts_of
from solarfuncs.weather.extremes import YEAR, yearly_extremes
from solarfuncs.weather.forcing import design_day_weather
from solarfuncs.weather.horizon_file import read_horizon
from solarfuncs.weather.recorded import site_weather
from solarfuncs.weather.shade_air import air_extremes, shifted_estimate
from tests.validation.climate import measured_structure

SITE = Site(latitude=45, longitude=0, altitude=0, utc_offset=0)
SIGMA = 5.670374e-8


def sun_by_pvlib(times, site=SITE):
    return pvlib.solarposition.get_solarposition(
        times - pd.Timedelta(hours=site.utc_offset), site.latitude, site.longitude
    )


def clear_hours(days=6, start="2021-06-01 00:30", **columns):
    times = pd.date_range(start, periods=24 * days, freq="h")
    ghi = pvlib.clearsky.haurwitz(sun_by_pvlib(times).zenith).ghi.to_numpy()
    air = 20 - 5 * np.cos(np.radians(15 * (times.hour - 3)))
    return pd.DataFrame({"temp_air": air, "wind": 2.0, "ghi": ghi}, times).assign(**columns)


def weather_of(records, **options):
    return site_weather(Hourly(records, SITE, "made up"), **options)


def days_of(count=20, site=SITE, start="2021-06-01", **columns):
    random = np.random.default_rng(1)
    base = {"temp_min": random.uniform(8, 14, count), "temp_max": random.uniform(18, 30, count), "wind": 3.0}
    return Daily(pd.DataFrame(base | columns, pd.date_range(start, periods=count, unit="s")), site, "made up")


@pytest.mark.parametrize("site", [SITE, Site(None, -34, 151, 0, 10), Site(None, 43.8, 87.6, 900, 8), Site(latitude=52)])
def test_hours_keep_each_days_total_and_extremes(site):
    totals = np.linspace(3, 11, 20)
    daily = days_of(site=site, direct=0.4 * totals, **{"global": totals})
    weather = site_weather(daily)
    hours = weather.weather
    assert hours.ghi.resample("D").sum().to_numpy() * 0.0036 == pytest.approx(totals)
    beam = weather.sun.beam * weather.sun.direction.up
    assert beam.sum() * 0.0036 == pytest.approx(0.4 * totals.sum(), rel=0.02)
    assert hours.temp_air.resample("D").max().to_numpy() == pytest.approx(daily.records.temp_max)
    assert np.isin(daily.records.temp_min.round(9), hours.temp_air.round(9)).all()
    assert hours.temp_air.min() == pytest.approx(daily.records.temp_min.min())
    assert abs(hours.temp_air.diff()[hours.index.hour == 0]).max() < 2
    assert not warnings_among(weather.notes)


def test_hours_follow_a_recorded_daily_mean():
    for mean in (13.0, 17.0):
        air = site_weather(days_of(temp_min=10.0, temp_max=20.0, temp_air=mean, sunshine=8.0)).weather.temp_air
        assert (air.min(), air.mean(), air.max()) == pytest.approx((10, mean, 20), abs=0.05)


def test_a_day_of_a_record_is_the_design_day():
    ours = site_weather(days_of(sunshine=14.0), start="2021-06-10", end="2021-06-10")
    solar_hours = 12 + ours.series.hour_angle[ours.series.reported] / 15
    single = design_day(45, 161, sunshine=14).at(solar_hours)
    assert ours.weather.ghi.to_numpy() == pytest.approx(single.global_, abs=3)
    assert ours.weather.dni.to_numpy()[7:17] == pytest.approx(single.normal[7:17], abs=3)


def test_polar_days_and_nights_have_hours():
    weather = site_weather(days_of(365, Site(None, 78, 15, 0, 1), "2021-01-01", cloud=4.0))
    assert np.isfinite(weather.weather.to_numpy()).all()
    assert weather.weather.ghi["2021-12"].max() == 0
    assert weather.weather.ghi["2021-06"].min() > 0


def test_temperatures_alone_give_hargreaves_radiation_and_a_warning():
    weather = site_weather(days_of(temp_min=10.0, temp_max=26.0))
    # FAO-56: 41.9 MJ/m² reach the atmosphere at 45° in mid-June, and 0.16 · √16 of that the ground.
    assert weather.weather.ghi["2021-06-15"].sum() * 0.0036 == pytest.approx(0.64 * 41.9, rel=0.01)
    assert [note.about for note in warnings_among(weather.notes)] == ["global"]


def test_what_a_record_lacks_is_named():
    daily = days_of(temp_air=15.0)
    with pytest.raises(InputError, match="no temp_max or temp_min, and no radiation, sunshine or cloud"):
        site_weather(Daily(daily.records[["temp_air", "wind"]], SITE, ""))
    with pytest.raises(InputError, match="no radiation, and no sunshine or cloud"):
        weather_of(clear_hours().drop(columns="ghi"))
    calm = clear_hours().drop(columns="wind")
    with pytest.raises(InputError, match="no values of wind"):
        weather_of(calm)
    assert (weather_of(calm, wind=1.5).weather.wind == 1.5).all()
    assert facts_of(weather_of(calm, needs_wind=False))["mean_wind"] is None


@pytest.mark.parametrize(
    ("columns", "share"), [({"cloud": 0.0}, 1), ({"cloud": 8.0}, 0.25), ({"sunshine": 0.0}, 1 / 3)]
)
def test_hours_without_radiation_take_it_from_cloud_or_sunshine(columns, share):
    records = clear_hours(**columns)
    weather = weather_of(records.drop(columns="ghi"))
    assert weather.weather.ghi.sum() == pytest.approx(share * records.ghi.sum(), rel=0.01)
    assert [note.about for note in warnings_among(weather.notes)] == ["ghi"]


def test_cloud_comes_from_the_cover_or_else_from_the_radiation():
    records = clear_hours(temp_air=20.0)
    clear = 5.31e-13 * 293.15**6  # Swinbank's own form
    overcast = SIGMA * 293.15**4
    dull = records.assign(ghi=0.4 * records.ghi)
    for hours, options, cloud in (
        (records, {}, 0),
        (dull, {}, 0.6),
        (dull, {"sky": "clear"}, 0),
        (dull.assign(cloud=2.0), {}, 0.25),
    ):
        expected = cloud * overcast + (1 - cloud) * clear
        assert weather_of(hours, **options).weather.longwave.to_numpy() == pytest.approx(expected, rel=0.01)
    assert (weather_of(dull.assign(longwave=300.0)).weather.longwave == 300).all()
    assert sky_temp(20, cloud=1) == pytest.approx(20)
    assert dew_point(25, 60) == pytest.approx(16.7, abs=0.05)  # psychrometric tables


def test_a_long_gap_is_filled_and_neither_it_nor_its_memory_counts():
    records = clear_hours(12)
    weather = weather_of(records.drop(records.index[100:130]))
    assert weather.weather.temp_air.to_numpy() == pytest.approx(records.temp_air, abs=0.01)
    assert weather.weather.ghi.sum() == pytest.approx(records.ghi.sum(), rel=0.01)
    assert np.flatnonzero(weather.left_out(0)).tolist() == list(range(100, 130))
    assert np.flatnonzero(weather.left_out(24)).tolist() == list(range(100, 154))
    tempting = np.zeros(len(records))
    tempting[[20, 110, 140]] = 1, 3, 2
    assert [weather.extreme_row(tempting, 1, hours) for hours in (0, 24)] == [140, 20]


def test_a_missing_leap_day_is_no_gap_and_an_unfilled_end_is_cut():
    records = clear_hours(10, "2020-02-25 00:30")
    records.loc["2020-03-04":, ["temp_air", "ghi"]] = np.nan
    weather = weather_of(records[records.index.day != 29])
    assert weather.record.gaps == []
    assert set(weather.times[weather.left_out(0)].day) == {29}
    assert weather.times[-1] == pd.Timestamp("2020-03-03 23:30")


def test_a_year_without_its_summer_is_left_out_of_the_maxima_only():
    day = np.arange(round(12 * 365.2425))
    values = -10 * np.cos(2 * np.pi * (day - 20) / 365.2425) + np.random.default_rng(2).normal(0, 1, len(day))
    lacking = (day > 3 * 365 + 150) & (day < 3 * 365 + 250)
    highest = yearly_extremes(np.where(lacking, 99, values), 86_400, 1, lacking)
    assert highest.years_left_out == (3,)
    assert highest.values.max() < 20
    assert yearly_extremes(values, 86_400, -1, lacking).years_left_out == ()


def test_return_values_are_gumbels():
    truth = stats.gumbel_r(30, 2)
    assert gumbel_value(truth.mean(), truth.std(), 200) == pytest.approx(truth.ppf(1 - 1 / 200))
    sample = truth.ppf((np.arange(2000) + 0.5) / 2000)
    assert yearly_extremes(sample, YEAR, 1).return_value(10).value == pytest.approx(truth.ppf(0.9), abs=0.02)
    assert yearly_extremes(sample[:9], YEAR, 1).return_value() is None


def test_air_extremes_come_from_an_epws_header_and_not_from_a_typical_year(shared):
    kyiv = site_weather(read_hourly(shared / "data/epw/UKR_KC_Kyiv.333450_TMYx.2009-2023.epw"))
    assert air_extremes(kyiv)[:3] == (39.0, -29.0, "header")
    assert air_extremes(kyiv, 100).highest > 39.5
    assert shifted_estimate(kyiv, 60, 1) == pytest.approx(60 + 39.0 - 32.8)
    typical = site_weather(read_hourly(sample_weather()))
    assert not air_extremes(typical).is_return_value
    assert shifted_estimate(typical, 60, 1) is None


def test_light_on_a_face_is_pvlibs():
    weather = weather_of(clear_hours(2))
    sun = sun_by_pvlib(weather.times)
    light = weather.sun
    theirs = pvlib.irradiance.get_total_irradiance(
        70, 250, sun.zenith.to_numpy(), sun.azimuth.to_numpy(), light.beam, light.global_, light.diffuse, albedo=0.3
    )
    assert weather.on_face(70, 70, 0.3) == pytest.approx(theirs["poa_global"], abs=5)


def test_a_ridge_in_the_east_hides_the_morning_sun():
    ridge = Horizon(np.array([0, 0.001, 180, 180.001]), np.array([0, 30, 30, 0]))
    day = design_day(45, 152, sunshine=14), SITE, datetime.date(2021, 6, 1)
    for make in (
        lambda horizon: weather_of(clear_hours(1), horizon=horizon),
        lambda horizon: design_day_weather(*day, temp_min=10, temp_max=20, horizon=horizon),
    ):
        shaded = make(ridge)
        open_site = make(None)
        sun = sun_by_pvlib(shaded.times)
        hidden = ((sun.azimuth < 180) & (sun.elevation < 30)).to_numpy()
        assert open_site.sun.beam[hidden].max() > 300
        assert shaded.sun.beam == pytest.approx(np.where(hidden, 0, open_site.sun.beam))
        assert shaded.sun.diffuse == pytest.approx((1 + 0.75) / 2 * open_site.sun.diffuse)
        assert (shaded.weather.longwave >= open_site.weather.longwave).all()
    # A wall sees the band up to h as (h + sin h · cos h) / π of its view, of which a half is sky.
    assert ridge.sky_share(90, -90) == pytest.approx(1 - 2 * (np.pi / 6 + 0.75**0.5 / 2) / np.pi, abs=0.002)
    assert ridge.sky_share(90, 90) == pytest.approx(1)


@pytest.mark.parametrize(
    "content",
    [
        "bearing,elevation\n0,0\n90,20\n180,5\n270,10\n",
        "Bearing (°);Elevation (°)\n270;10,0\n0;0\n90;20,0\n180;5\n",
        "0\n20\n5\n10\n",
        "Latitude (deg.): 45.000\n\nA\t\tH_hor\t\tA_sun(w)\t\tH_sun(w)\n-180.0\t\t0.0\t\t-180.0\t\t0.0\n"
        "-90.0\t\t20.0\t\t-90.0\t\t0.0\n0.0\t\t5.0\t\t0.0\t\t21.6\n90.0\t\t10.0\t\t90\t\t0\n180.0\t\t0.0\t\t180\t\t0\n"
        "\nA: Azimuth (0 = S, 90 = W, -90 = E) (degree)\n",
        json.dumps(
            {
                "outputs": {
                    "horizon_profile": [{"A": a, "H_hor": h} for a, h in ((-180, 0), (-90, 20), (0, 5), (90, 10))]
                }
            }
        ),
    ],
)
def test_every_horizon_file_puts_the_hill_in_the_east(content, tmp_path):
    (tmp_path / "horizon.csv").write_text(content, "utf-8")
    horizon = read_horizon(tmp_path / "horizon.csv")
    assert horizon.elevation_at(np.array([90, 135, 315])) == pytest.approx([20, 12.5, 5])


@pytest.mark.parametrize(
    ("rows", "named"),
    [("-90,10\n0,5", "bearing of -90"), ("0,10\n90,1200", "elevation of 1200"), ("0,10\n90,", "blank")],
)
def test_a_bad_horizon_is_refused(rows, named, tmp_path):
    (tmp_path / "horizon.csv").write_text(f"bearing,elevation\n{rows}\n")
    with pytest.raises(InputError, match=named):
        read_horizon(tmp_path / "horizon.csv")


@pytest.mark.parametrize(
    ("header", "advice"), [("Berg", "change its header to elevation"), ("elevation (gon)", "in the header")]
)
def test_a_horizons_header_is_mended_in_the_file_since_no_setting_reaches_it(header, advice, tmp_path):
    (tmp_path / "horizon.csv").write_text(f"bearing,{header}\n0,10\n90,20\n")
    with pytest.raises(InputError, match=advice) as refusal:
        read_horizon(tmp_path / "horizon.csv")
    assert "--set" not in str(refusal.value)


def test_an_end_with_a_time_stops_then():
    for end, last in (("2021-06-03 00:00", "2021-06-02 23:30"), ("2021-06-03", "2021-06-03 23:30")):
        assert weather_of(clear_hours(), end=end).times[-1] == pd.Timestamp(last)


def test_the_nibelungen_bridge_is_within_a_kelvin(shared):
    _, errors = measured_structure(shared / "data/measured/nibelungen", "cloudy")
    assert np.sqrt((errors**2).mean()).mean() < 1.0
