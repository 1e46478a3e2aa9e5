"""The `climate` sheet, and the weather rows that all sheets share."""

import numpy as np
import pandas as pd
import pytest

from solarfuncs import direct_estimate
from solarfuncs.catalogue.errors import InputError
from solarfuncs.direct.functions import EXAMPLE_MODEL
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.weather import read_hourly
from solarfuncs.weather.recorded import site_weather
from tests.workbooks import differences

PEAKS = np.array([31, 33, 30, 35, 32, 31, 36, 30, 33, 34, 32, 31.0])
FROSTS = 20 - PEAKS[::-1]


@pytest.fixture(scope="module")
def days(tmp_path_factory):
    """Twelve years whose extremes are known. 2003 has no summer."""
    dates = pd.date_range("2000-01-01", "2011-12-31")
    season = -np.cos(2 * np.pi * (dates.day_of_year - 15) / 365)
    table = pd.DataFrame({"temp_min": 5 + 10 * season, "temp_max": 15 + 10 * season}, dates)
    table["sunshine"] = np.random.default_rng(1).uniform(0, 8, len(dates))
    table.loc[(dates.month == 7) & (dates.day == 15), "temp_max"] = PEAKS
    table.loc[(dates.month == 1) & (dates.day == 15), "temp_min"] = FROSTS
    path = tmp_path_factory.mktemp("climate") / "days.csv"
    table.drop(table["2003-06":"2003-08"].index).round(1).to_csv(path, index_label="date")
    return path


@pytest.fixture(scope="module")
def written(days):
    settings = {"latitude": 48, "longitude": 11, "return_period": 100, "month": "7"}
    return write_report("climate", [days], settings, days.with_name("site.xlsx"))


def test_air_extremes_leave_out_the_year_without_a_summer(written):
    results = written.results
    peaks = np.delete(PEAKS, 3)
    assert results["air_max"] == pytest.approx(peaks.mean() + 2.592 * peaks.std(ddof=1), abs=0.06)
    assert results["air_min"] == pytest.approx(FROSTS.mean() - 2.592 * FROSTS.std(ddof=1), abs=0.06)
    assert results["return_values"]["air_max"] == pytest.approx(peaks.mean() + 3.137 * peaks.std(ddof=1), abs=0.01)
    assert any("2003." in note for note in results["notes"])
    assert (results["years"], results["site"]["utc_offset"]) == (12, 1)
    erection = results["erection"]
    assert 14 < erection["low"] < erection["mean"] < erection["high"] < 26


def test_the_hours_read_back_with_their_place_and_their_gaps(written):
    table = pd.read_csv(written.results["hours_file"], skiprows=4)
    assert len(table) == 24 * 4383
    assert not table.isna().any(axis=None)
    again = site_weather(read_hourly(written.results["hours_file"]), needs_wind=False)
    assert (again.site.latitude, again.site.longitude, again.site.utc_offset) == (48, 11, 1)
    assert again.weather.temp_air.max() == 36
    assert again.left_out(0)[again.times.searchsorted("2003-07-15 12:30")]


def test_the_return_period_and_the_month_are_live(written, days, calc):
    changes = {"return_period": 10, "month": "January"}
    sheets = calc.recalculate(days.with_name("site.xlsx"), changes)
    again = make_report(None, [days.with_name("site.xlsx")], changes, days.with_name("site.xlsx"))
    assert again.results["erection"]["high"] < 6
    assert differences(again.workbook, sheets) == {}


def test_a_short_record_gives_no_design_value(days):
    results = make_report("climate", [days], {"latitude": 48, "end": "2000-03-31"}).results
    assert (results["air_max"], results["air_min"], results["erection"]["mean"]) == (None, None, "no data")
    assert len(results["warnings"]) == 1


def test_a_saved_model_gives_the_days_their_direct_radiation(tmp_path):
    dates = pd.date_range("2021-06-01", periods=3)
    weather = {"temp_min": 12, "temp_max": 24, "sunshine": 9, "humidity": 60, "pressure": 960}
    pd.DataFrame(weather, dates).to_csv(tmp_path / "june.csv", index_label="date")
    settings = {"latitude": 35, "altitude": 450, "direct_model": str(EXAMPLE_MODEL)}
    file = write_report("climate", [tmp_path / "june.csv"], settings, tmp_path / "june.xlsx").results["hours_file"]
    hours = read_hourly(file).records.loc["2021-06-02"]
    expected = direct_estimate("example", 35, 153, 9, 450, 18, 60, 960)
    assert 0.0036 * (hours.ghi - hours.dhi).sum() == pytest.approx(expected, rel=0.02)


def test_without_a_file_there_is_a_link_and_its_example_place_is_not_kept(days, tmp_path):
    link = make_report("climate", settings={"latitude": -33.9, "longitude": 18.42}).results["link"]
    assert "seriescalc?lat=-33.900&lon=18.420&angle=0&" in link
    write_report("climate", [], {}, tmp_path / "blank.xlsx")
    with pytest.raises(InputError, match="latitude"):
        make_report(None, [tmp_path / "blank.xlsx", days])
    with pytest.raises(InputError, match="missing"):
        make_report("climate", settings={"weather_file": "nowhere.csv"})


def test_the_design_day_loses_its_beam_behind_a_horizon(tmp_path, calc):
    (tmp_path / "ring.csv").write_text("bearing,elevation\n0,30\n180,30\n")
    place = {"latitude": 0, "day": 81, "tilt": 0}
    open_site = make_report("design-day", settings=place).results
    outcome = write_report("design-day", [], place | {"horizon": str(tmp_path / "ring.csv")}, tmp_path / "day.xlsx")
    shaded = outcome.results
    # On the equator at the equinox the sun passes 30° at 8:00 and 16:00.
    assert open_site["beam"][7] > 0
    assert shaded["beam"][7] == shaded["beam"][17] == 0
    assert shaded["beam"][9:16] == open_site["beam"][9:16]
    assert shaded["diffuse"] == pytest.approx(0.75 * np.array(open_site["diffuse"]))
    assert shaded["surface"]["total"] == pytest.approx(shaded["global"])
    assert differences(outcome.workbook, calc.recalculate(tmp_path / "day.xlsx")) == {}


def test_the_girder_takes_one_day_of_a_daily_file_unless_told_to_run_them_all(days, tmp_path):
    site = {"latitude": 48, "longitude": 11, "kind": "slab", "mesh_size": 0.2, "time_step": 1800}
    one = write_report("girder", [days], site, tmp_path / "one.xlsx").results
    assert one["start"][:10] == one["end"][:10]
    assert any("36.0 °C (2006-07-15)" in note for note in one["warnings"])
    period = {"whole_record": "true", "start": "2001-07-01", "end": "2001-07-03 00:00"}
    whole = make_report(None, [tmp_path / "one.xlsx"], period).results
    assert (whole["start"], whole["end"]) == ("2001-07-01T00:30:00", "2001-07-02T23:30:00")
