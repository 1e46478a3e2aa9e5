"""The cladding sheet, against hand calculations and measurements."""

import numpy as np
import pandas as pd
import pytest

import solarfuncs as sf
from solarfuncs.reports.cladding.sheet import build
from solarfuncs.reports.outcome import Outcome
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.weather import sample_weather
from solarfuncs.workbook.book import Book
from tests.validation.cladding import OPEN_SHEET, WALL
from tests.workbooks import default_report, differences

ROOF = {"back": "insulated", "absorptance": 0.5, "emissivity": 0.9, "metal": "aluminium", "latitude": 24.7}
ROOF |= {"tilt": 0, "temp_max": 48, "temp_min": -2, "length": 40, "install_min": 15, "install_max": 55}
PANEL = {"panel_depth": 0.1, "colour_group": 3, "temp_inner": 25, "tilt": 90, "panel_basis": "en14509"}


def results_of(*files, **settings):
    """Without laying out a workbook, which takes most of the time."""
    book = Book("cladding", settings, files)
    return Outcome(book, b"", build(book)).results


def face_file(folder, **columns):
    rows = {"time": pd.date_range("2022-06-01 10:00", periods=4, freq="h"), "irradiance": [600, 800, 900, 700]}
    path = folder / "face.csv"
    table = pd.DataFrame(rows | {"temp_air": 20, "wind": 2} | columns).dropna(axis=1, how="all")
    table.to_csv(path, index=False)
    return path


def test_an_aluminium_roof_on_the_design_day():
    results = results_of(**ROOF, clip_travel=0.075)
    assert results["temp_min"] < -2 and results["temp_max"] > 48 + 30
    assert results["expansion"] == pytest.approx(24e-6 * 40 * (results["temp_max"] - 15))
    assert results["contraction"] == pytest.approx(24e-6 * 40 * (55 - results["temp_min"]))
    assert results["longest_sheet"] == pytest.approx(40 * 0.075 / results["expansion"])
    assert (results["verdict"], results["panel_bow"], results["temperatures"]) == ("OK", None, None)
    between = (results["expansion"] + results["half_wind"]["expansion"]) / 2
    assert len(results_of(**ROOF, clip_travel=between)["warnings"]) == len(results["warnings"]) + 1
    assert results_of(**ROOF, clip_travel=0.05)["verdict"] == "NOT OK"


def test_a_metal_known_from_memory_is_an_example_until_it_is_confirmed():
    assert "alpha" in results_of(**ROOF | {"metal": "zinc"})["example_inputs"]
    assert "alpha" not in results_of(**ROOF | {"metal": "zinc", "alpha": 22e-6})["example_inputs"]


def test_the_worked_panels():
    one = results_of(**PANEL, span=6)
    assert one["panel_bow"] == pytest.approx(0.0297)
    assert one["panel"]["face_stress"] is None
    assert one["checks"]["expansion"]["verdict"] == "NOT CHECKED"
    two = results_of(**PANEL, span=3, spans=2)
    assert two["panel"]["face_stress"] == pytest.approx(65.7, abs=0.05)
    assert two["checks"]["fixing"]["demand"] == pytest.approx(1.5 * 2 * 3.283 / 3, abs=1e-3)


def test_a_panel_takes_the_hotter_summer_and_the_worse_season():
    dark = results_of(**PANEL | {"panel_basis": "hotter", "absorptance": 0.95})
    assert dark["panel"]["temp_outer"] == dark["temp_max"] > 80
    winter = {"temp_outer_winter": -45, "temp_inner_winter": 30, "colour_group": 1, "inner_thickness": 0.0004}
    checks = results_of(**PANEL | winter, span=3, spans=2, load_factor=1)["checks"]
    stiffness = 210e6 * 0.0005 * 0.0004 / 0.0009 * 0.01
    moment = 1.5 * stiffness * 12e-6 * 75 / 0.1 / (1 + 3 * stiffness / (9 * 300))
    assert checks["face_stress"]["demand"] == pytest.approx(moment / (0.1 * 0.4))
    assert checks["fixing"]["demand"] == pytest.approx(moment / 3)


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({"panel_depth": 100}, "panel_depth"),
        ({"clip_travel": 25}, "clip_travel"),
        ({"length": 12000}, "length"),
        ({"face_thickness": 0.5}, "face_thickness"),
        ({"spans": 3}, "spans"),
        ({"install_min": 50}, "install_min"),
        ({"panel_depth": 0.1, "back": "open"}, "back"),
        ({"panel_depth": 0.1, "panel_basis": "en14509"}, "colour_group"),
    ],
)
def test_bad_input_is_refused_by_name(settings, name):
    with pytest.raises(sf.InputError, match=name):
        results_of(**settings)


def test_a_typical_year_only_widens_the_design_day():
    results = results_of(weather_file=str(sample_weather()), wind=15)
    assert len(results["temperatures"]) == 8760
    assert results["temp_max"] == pytest.approx(max(results["temperatures"]), abs=1e-3)
    assert results["temp_max"] > results["design_day"]["temp_max"]
    assert results["fifty_year"] is None
    mild = results_of(sample_weather(), wind=15, basis="design day")
    assert len(mild["warnings"]) > len(results["warnings"]) > 0
    assert results_of(sample_weather(), basis="record")["verdict"] == "NOT CHECKED"


def test_ten_years_of_days_give_the_fifty_year_values(tmp_path):
    days = pd.date_range("2001-01-01", "2010-12-31")
    summer = -np.cos(2 * np.pi * (days.day_of_year.to_numpy() - 10) / 365)
    air = 12 + 10 * summer + np.random.default_rng(1).normal(0, 2, len(days))
    table = {"date": days, "temp_max": air + 5, "temp_min": air - 5, "global": 13 + 8 * summer, "wind": 2}
    pd.DataFrame(table).to_csv(tmp_path / "days.csv", index=False, float_format="%.1f")
    results = results_of(tmp_path / "days.csv", latitude=45, longitude=0, utc_offset=0)
    yearly = pd.Series(results["temperatures"]).groupby([time[:4] for time in results["times"]])
    assert results["temp_max"] == pytest.approx(yearly.max().mean() + 2.592 * yearly.max().std(), abs=0.02)
    assert results["temp_min"] == pytest.approx(yearly.min().mean() - 2.592 * yearly.min().std(), abs=0.02)
    assert results["fifty_year"]["temp_max"] == results["temp_max"]


def test_light_measured_on_the_face_is_scored_and_gives_no_verdict(tmp_path):
    absorptances = [0.7, 0.8, np.nan, 0.9]
    expected = sf.sheet_temp([600, 800, 900, 700], 20, 2, [0.7, 0.8, 0.4, 0.9], 0.9, 35, "open")
    path = face_file(tmp_path, absorptance=absorptances, temp_surface=expected - [1, 1, 1, np.nan])
    settings = {"tilt": 35, "back": "open", "absorptance": 0.4}
    results = write_report("cladding", [path], settings, tmp_path / "face.xlsx").results
    assert results["temperatures"] == pytest.approx(expected, abs=1e-3)
    assert results["measured_errors"] == pytest.approx({"rmse": 1, "mbe": 1, "peak": 1, "rows": 3, "days": 1})
    assert results["verdict"] == "NOT CHECKED"
    assert make_report(None, [tmp_path / "face.xlsx"]).results["temperatures"] == results["temperatures"]


@pytest.mark.parametrize(
    ("columns", "name"), [({"absorptance": 70}, "absorptance"), ({"temp_air": np.nan}, "temp_air")]
)
def test_a_bad_column_beside_the_face_light_is_refused(tmp_path, columns, name):
    with pytest.raises(sf.InputError, match=name):
        results_of(face_file(tmp_path, **columns))


@pytest.mark.parametrize(("measured", "largest_rmse"), [(OPEN_SHEET, 3.0), (WALL, 2.1)], ids=["open sheet", "wall"])
def test_the_measured_faces(shared, measured, largest_rmse):
    path = shared / "data/measured" / measured.file
    results = results_of(path, **measured.settings)
    errors = results["temperatures"] - pd.read_csv(path).temp_surface
    assert results["measured_errors"]["rmse"] == pytest.approx((errors**2).mean() ** 0.5, abs=1e-3)
    assert results["measured_errors"]["rmse"] <= largest_rmse
    assert abs(results["measured_errors"]["peak"]) <= 1.5


def test_libreoffice_turns_the_sheet_into_a_panel(calc, tmp_path):
    changes = {"panel_depth": 0.08, "spans": 2, "span": 2.5, "colour_group": 2, "metal": "aluminium", "tilt": 90}
    template = tmp_path / "cladding.xlsx"
    template.write_bytes(default_report("cladding", False).workbook)
    assert differences(make_report("cladding", settings=changes).workbook, calc.recalculate(template, changes)) == {}


def test_a_file_with_no_site_takes_it_from_cells_and_never_from_the_example(tmp_path):
    hours = pd.date_range("2021-06-20", periods=48, freq="h", name="time")
    light = np.maximum(800 * np.cos(np.radians(15 * (hours.hour - 12))), 0)
    pd.DataFrame({"temp_air": 20 + light / 100, "ghi": light, "wind": 2}, hours).to_csv(tmp_path / "logger.csv")
    files = [tmp_path / "mine.xlsx", tmp_path / "logger.csv"]
    write_report("cladding", [], {"longitude": 15, "utc_offset": 1}, files[0])
    with pytest.raises(sf.InputError) as refusal:
        make_report(None, files)
    assert refusal.value.about == "latitude"
    assert make_report(None, files, {"latitude": 30}).results["recorded"]["temp_max"] > 40


def warns(results, words):
    return any(words in warning for warning in results["warnings"])


def test_an_open_back_that_gets_more_sun_than_the_face_is_pointed_out():
    # At 25° N the midsummer sun is 1.55° from the zenith.
    on_top = sf.direct_beam(25, 23.45, 0, 0, 0, 0.85)
    soffit = results_of(latitude=25, tilt=180, back="open")
    assert warns(soffit, f"may be {on_top:.0f} W/m² against the face's 0.") and warns(soffit, "level and faces up")
    assert "azimuth" not in soffit["example_inputs"]
    assert warns(results_of(tilt=90, bearing="N", back="open"), "faces S (bearing 180°) and is tilted 90°")
    assert not warns(results_of(tilt=90, bearing="N", back="insulated"), "open back")
    assert not warns(results_of(tilt=20, bearing="N", back="open"), "open back")


def test_a_midnight_sun_is_called_extrapolated():
    assert warns(results_of(latitude=71.3, tilt=90, bearing="N"), "extrapolated")


def test_a_metal_that_may_be_bare_is_not_silently_taken_as_painted():
    zinc = {"metal": "zinc", "absorptance": 0.7}
    assert warns(results_of(**zinc), "that of paint") and warns(results_of(metal="copper"), "that of paint")
    assert not warns(results_of(**zinc, own_values="emissivity"), "that of paint")
    assert not warns(results_of(metal="aluminium", surface="white"), "that of paint")
    assert "elastic_modulus" not in results_of(**zinc)["example_inputs"]


def test_an_absorptance_typed_beside_an_aluminium_finish_leaves_it_aluminium(tmp_path):
    write_report("cladding", [], {"surface": "aluminium"}, tmp_path / "roof.xlsx")
    results = make_report(None, [tmp_path / "roof.xlsx"], {"absorptance": 0.3}).results
    assert results["expansion"] == pytest.approx(24e-6 * 20 * (results["temp_max"] - 5))


@pytest.mark.parametrize(("latitude", "tilt", "most_over"), [(34, 180, 0.1), (-50, 180, 0.1), (34, 135, 15)])
def test_an_overhanging_face_is_no_cooler_than_in_any_hour_of_the_season(latitude, tilt, most_over):
    days = np.arange(91, 274) if latitude > 0 else np.r_[274:366, 1:91]
    sun = latitude, sf.solar_decl(days)[:, None], np.arange(-180, 180.0)
    light = sf.direct_beam(*sun, tilt, 0, 0.85) + sf.scattered_light(sf.cos_zenith(*sun), tilt, 0.85, 0.3)
    hottest = sf.sheet_temp(light.max(), 36, 1, 0.9, 0.9, tilt, "insulated")
    found = results_of(latitude=latitude, tilt=tilt, azimuth=0, absorptance=0.9, albedo=0.3)["temp_max"]
    assert hottest > 55 and -0.01 < found - hottest < most_over
