from datetime import date

import pandas as pd
import pytest
from pvlib import irradiance, solarposition

from solarfuncs import InputError
from solarfuncs.catalogue.errors import CellError
from solarfuncs.reports.run import make_report
from tests.workbooks import cells, differences, load, place_of

SYDNEY = {"latitude": -33.87, "longitude": 151.21, "utc_offset": 11, "bearing": 340, "tilt": 20}


@pytest.fixture(scope="module")
def kiev(tmp_path_factory):
    path = tmp_path_factory.mktemp("roof") / "roof.xlsx"
    path.write_bytes(make_report("roof").workbook)
    return path


def test_the_default_is_the_kiev_roof(kiev):
    results = make_report().results
    expected = {"declination": 4.413916, "cos_zenith": 0.608611, "cos_theta": 0.889724, "air_mass": 1.640905}
    expected |= {"direct_beam": 891.4595, "delta_t": 18.72065}
    assert {key: results[key] for key in expected} == pytest.approx(expected, rel=1e-6)
    assert pd.read_excel(kiev, header=None, engine="openpyxl").isin([results["delta_t"]]).any(axis=None)


def test_the_paper_page_keeps_the_papers_inputs():
    stored = cells(make_report("roof", settings={"latitude": -10}).workbook, values=True)
    numbers = {round(v, 3) for (sheet, _), v in stored.items() if sheet == "Paper" and isinstance(v, float)}
    assert numbers >= {18.721, 891.459, -83.894, 100.538, 96.571, 12.031, 0.959, 0.46}


def test_a_clock_time_and_a_bearing_in_sydney():
    results = make_report("roof", settings=SYDNEY | {"local_time": "2024-01-15 15:30"}).results
    sun = solarposition.spa_python(pd.DatetimeIndex(["2024-01-15 15:30+11:00"]), -33.87, 151.21).iloc[0]
    assert results["cos_theta"] == pytest.approx(irradiance.aoi_projection(20, 340, sun.zenith, sun.azimuth), abs=0.003)
    assert results["faces"] == "faces NNW (bearing 340°)"
    by_day = make_report("roof", settings=SYDNEY | {"day": "15 Jan", "local_time": "15:30"}).results
    numbers = {key: value for key, value in results.items() if not isinstance(value, list)}
    assert {key: by_day[key] for key in numbers} == pytest.approx(numbers)


@pytest.mark.parametrize(
    "changes",
    [
        {"latitude": 56, "absorptance": 0.9, "limit": 20},
        {"day": 172, "tilt": 90, "azimuth": 180, "solar_time": 19},
        {"latitude": 78, "day": 172, "tilt": 90, "azimuth": -150, "solar_time": 24},
        {"latitude": -80, "day": 172},
        {"day": 366, "tilt": 120, "gamma": 1, "k": 0.9},
        SYDNEY | {"local_time": 45306.65},
    ],
)
def test_libreoffice_follows_changed_inputs(calc, kiev, changes):
    expected = make_report("roof", settings=changes).workbook
    assert differences(expected, calc.recalculate(kiev, changes)) == {}


def test_a_date_typed_into_the_day_cell(calc, kiev):
    sheet, cell = place_of(kiev, "delta_t")
    assert calc.recalculate(kiev, {"day": date(2024, 4, 1)})[sheet][cell] == pytest.approx(18.72065, abs=1e-5)


def test_a_time_typed_with_a_colon_is_not_read_as_hours(calc, kiev):
    sheet, cell = place_of(kiev, "delta_t")
    assert calc.recalculate(kiev, {"solar_time": 14 / 24})[sheet][cell] == pytest.approx(18.72065, abs=1e-5)
    assert make_report("roof", settings={"solar_time": "0:30"}).results["hour_angle"] == pytest.approx(-172.5)


@pytest.mark.parametrize(
    "changes",
    [{"latitude": 95}, {"latitude": None}, {"gamma": "high"}, {"day": 2015}, {"bearing": 400}, {"local_time": 0.5}],
)
def test_a_bad_input_cell_leaves_no_number_and_no_verdict(calc, kiev, changes):
    sheets = calc.recalculate(kiev, changes)
    assert sheets["Roof"][place_of(kiev, "delta_t")[1]] == CellError("#N/A")
    assert "OK" not in sheets["Roof"].values()
    assert any(str(cell).startswith("No results") for cell in sheets["Roof"].values())


def test_the_verdict_and_its_caution():
    assert make_report("roof", settings={"limit": 18}).results["verdict"] == "NOT OK"
    morning = make_report("roof", settings={"limit": 18, "solar_time": 8})
    assert morning.results["verdict"] == "OK"
    assert "exceeded at another hour" in " ".join(morning.results["warnings"])


@pytest.mark.parametrize(
    ("longitude", "utc_offset", "is_odd"),
    [(151.2, -11, True), (-151.2, 11, True), (13.4, -1, True), (-74, 5, True), (-171.8, 13, False), (-8.5, 2, False)],
)
def test_a_wrong_sign_on_the_clock(longitude, utc_offset, is_odd):
    settings = {"longitude": longitude, "utc_offset": utc_offset, "local_time": "14:00"}
    warnings = make_report("roof", settings=settings).results["warnings"]
    assert ("check both signs" in " ".join(warnings)) == is_odd


def test_night_has_no_air_mass():
    results = make_report("roof", settings={"solar_time": 23}).results
    assert (results["air_mass"], results["delta_t"]) == (None, 0)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"azimuth": 10, "bearing": 200}, "azimuth would not be used"),
        ({"local_time": "14:00"}, "needs longitude and utc_offset"),
        (SYDNEY | {"local_time": "2027-01-15"}, "has no time of day"),
        ({"latitud": 3}, "Did you mean latitude"),
        ({"tilt": ""}, "tilt is blank"),
    ],
)
def test_inputs_that_do_not_go_together(settings, message):
    with pytest.raises(InputError, match=message):
        make_report("roof", settings=settings)


def test_an_edited_workbook_is_an_input(kiev, tmp_path):
    def edited(**changes):
        book = load(kiev)
        for name, value in changes.items():
            sheet, cell = place_of(kiev, name)
            book[sheet][cell] = value
        book.save(tmp_path / "edited.xlsx")
        return [tmp_path / "edited.xlsx"]

    files = edited(k1_=0.35, solar_time=14 / 24, day=date(2015, 4, 2), latitude="50,5")
    assert make_report(None, files).results["delta_t"] == pytest.approx(18.72065 / 2)
    assert make_report("roof", files, {"k1": 0.7}).results["delta_t"] == pytest.approx(18.72065)
    for changes, message in (
        ({"latitude": 95}, r"Roof!I\d+: latitude = 95"),
        ({"tilt": None}, "tilt is blank"),
        ({"bearing": "=100+95"}, "formula with no stored value"),
        ({"gamma": "#REF!"}, "holds the error"),
        ({"solarfuncs_format": 99}, "upgrade solarfuncs"),
        ({"solarfuncs_report": "os"}, "not an input of any report"),
    ):
        with pytest.raises(InputError, match=message):
            make_report(None, edited(**changes))


@pytest.mark.parametrize("typed", ["=1+1", "#N/A", "+44 Silo & <b>", "Київ"])
def test_title_text_stays_text(typed):
    workbook = make_report("roof", settings={"project": typed}).workbook
    sheet, cell = place_of(workbook, "project")
    written = load(workbook)[sheet][cell]
    assert (written.value, written.data_type) == (typed, "s")


@pytest.mark.parametrize("key", ["longitude", "utc_offset"])
def test_a_place_on_the_clock_is_not_ignored_beside_a_solar_time(key):
    with pytest.raises(InputError, match=f"{key} would not be used"):
        make_report("roof", settings={key: 3})
