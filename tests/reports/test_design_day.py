import numpy as np
import pandas as pd
import pytest

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.catalogue.errors import CellError
from solarfuncs.radiation.design_day import design_day
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.weather import sample_weather
from tests.workbook.excel_rules import faults
from tests.workbooks import differences, place_of

PLACE = {"latitude": 40, "longitude": 0, "utc_offset": 0}
DAYS = [
    {"sunshine": 3, "latitude": -35, "day": 20, "bearing": 10, "tilt": 30},
    {"global": 26, "direct": 23, "model": "liu-jordan", "climate": "tropical"},
    {"global": 25, "latitude": 80, "altitude": 3650},
    {"latitude": -80},
]


def report(settings=None, *files):
    return make_report("design-day", files, settings)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("day") / "day.xlsx"
    path.write_bytes(report().workbook)
    return path


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    """Quarter hours in two Junes. Global is 1000 · cos λ in the first and half that in the second."""
    times = pd.date_range("2019-06-20", periods=288, freq="15min").union(
        pd.date_range("2020-06-20", periods=288, freq="15min")
    )
    ghi = np.maximum(sf.cos_zenith(40, sf.solar_decl(times), sf.clock_hour_angle(times, 0, 0)), 0)
    ghi *= np.where(times.year == 2019, 1000, 500)
    path = tmp_path_factory.mktemp("records") / "hours.csv"
    pd.DataFrame({"time": times, "ghi": ghi}).to_csv(path, index=False)
    return path


@pytest.mark.parametrize("changes", DAYS)
def test_libreoffice_follows_changed_inputs_and_agrees_with_the_method(calc, example, changes):
    outcome = report(changes)
    assert differences(outcome.workbook, calc.recalculate(example, changes)) == {}
    given = {"latitude": 26.08, "day": 172, "altitude": 0} | changes
    given["global_"] = given.pop("global", None)
    if given["global_"] is None:
        given.setdefault("sunshine", sf.day_length(given["latitude"], sf.solar_decl(given["day"])))
    day = design_day(**{key: value for key, value in given.items() if key not in ("bearing", "tilt")})
    sky, results = day.at(range(24), steps=24), outcome.results
    assert np.array([results[part] for part in ("global", "beam", "diffuse")]) == pytest.approx(np.array(sky[:3]))
    assert (results["split"], 0.0036 * sum(results["global"])) == (day.split, pytest.approx(day.total))


def test_the_surface_and_the_gaussian():
    results = report({"tilt": 60, "azimuth": "SE", "albedo": 0.5, "date": "2023-06-21"}).results
    sun = 26.08, sf.solar_decl(172), 15 * (np.array(results["hours"]) - 12)
    expected = sf.tilted_irradiance(*sun, 60, -45, results["beam"], results["diffuse"], 0.5)
    assert results["surface"]["total"] == pytest.approx(expected)
    assert sf.gauss_total(results["gaussian"]["a"], results["gaussian"]["b"]) == pytest.approx(results["daily_global"])


@pytest.mark.parametrize("changes", [{"sunshine": 16}, {"global": 45}, {"global": 10, "direct": 12}])
def test_an_impossible_day_is_refused_and_leaves_no_number_on_the_sheet(calc, example, changes):
    with pytest.raises(InputError):
        report(changes)
    sheet, cell = place_of(example, "daily_beam")
    assert calc.recalculate(example, changes)[sheet][cell] == CellError("#N/A")


def test_the_date_picks_its_own_year_and_liu_jordan_fits_a_cosine_day(records):
    first, second = (report(PLACE | {"day": f"{year}-06-21"}, records).results for year in (2019, 2020))
    assert second["daily_global"] == pytest.approx(first["daily_global"] / 2, rel=0.01)
    assert list(first["scores"]) == ["global"]
    assert first["scores"]["global"]["liu_jordan"]["rmse"] < 6 < first["scores"]["global"]["collares_pereira"]["rmse"]
    with pytest.raises(InputError, match="no daylight on 2021-06-21"):
        report(PLACE | {"day": "2021-06-21"}, records)


def test_records_bring_their_place_and_their_scores_stay_live(calc, example, tmp_path):
    path = tmp_path / "greensboro.xlsx"
    outcome = write_report("design-day", [example, sample_weather()], {}, path)
    assert faults(outcome.workbook) == []
    assert outcome.book.inputs["latitude"].value == ""
    assert outcome.results["scores"]["beam"]["design_day"]["r"] > 0.974
    changed = report({"sunshine": 4}, path)
    assert changed.results["measured"]["date"] == outcome.results["measured"]["date"]
    assert differences(changed.workbook, calc.recalculate(path, {"sunshine": 4})) == {}
    assert any(str(cell).startswith("STALE") for cell in calc.recalculate(path, {"day": 170})["Scores"].values())


def test_part_of_a_day_can_be_compared_once_sunshine_is_given(records, tmp_path):
    path = tmp_path / "morning.csv"
    pd.read_csv(records).iloc[24:56].to_csv(path, index=False)
    with pytest.raises(InputError, match="give sunshine or global"):
        report(PLACE, path)
    assert len(report(PLACE | {"sunshine": 14}, path).results["measured"]["hours"]) == 8


def test_sunshine_that_looks_like_a_time_cell_draws_a_warning():
    assert any("type 7.5" in line for line in report({"sunshine": 7.5 / 24}).printout)
    assert not any("type 7.5" in line for line in report({"sunshine": 0}).printout)


def test_coefficients_are_not_ignored_when_the_records_own_global_is_taken(tmp_path):
    rows = [f"2021-06-15 {hour:02}:00,{max(0, round(800 * np.cos((hour - 12) * np.pi / 14)))}" for hour in range(24)]
    path = tmp_path / "global.csv"
    path.write_text("\n".join(["time,ghi", *rows]))
    with pytest.raises(InputError, match="a would not be used"):
        report(PLACE | {"a": 0.3}, path)
    total = report(PLACE | {"a": 0.3, "sunshine": 0}, path).results["daily_global"]
    assert total == pytest.approx(0.3 * sf.extraterrestrial(40, "2021-06-15"))
