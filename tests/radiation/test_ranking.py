import numpy as np
import pandas as pd
import pytest

import solarfuncs as sf
from tests.validation.radiation_daily import STATIONS, compare, read_station
from tests.weather.made import LATITUDE, A, B, made_days

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.mark.parametrize("name", [name for name in STATIONS if name != "Seoul"])
def test_the_choice_beats_angstrom_page_by_a_tenth_on_every_long_record(shared, name):
    latitude, records = read_station(shared / "data", name)
    assert compare(latitude, records).gain >= 0.10
    alone = compare(latitude, records[["sunshine", "global"]])
    assert alone.gain >= 0.10
    if name == "De Bilt":
        assert alone.results["seasonal"].score.rmse == pytest.approx(1.26, abs=0.005)


def test_a_year_is_estimated_by_a_fit_that_left_it_out():
    days = made_days(5)
    comparison = compare(LATITUDE, days)
    seen, unseen = days[days.index.year != 2003], days.loc["2003"]
    fit = sf.angstrom_fit(LATITUDE, seen.index, seen.sunshine, seen["global"])
    expected = sf.angstrom_page(LATITUDE, unseen.index, unseen.sunshine, fit.a, fit.b)
    assert comparison.results["angstrom"].unseen[days.index.year == 2003] == pytest.approx(expected.to_numpy())
    assert list(comparison.results["angstrom"].coefficients.values()) == pytest.approx([A, B], abs=0.01)


def test_no_model_sees_the_measurements_that_score_it():
    days = made_days(7)
    spoiled, year = days.copy(), days.index.year == 2004
    spoiled.loc[year, "global"] *= 0.6
    before, after = compare(LATITUDE, days).results, compare(LATITUDE, spoiled).results
    assert "drift" in before
    for name in before:
        assert after[name].unseen[year] == pytest.approx(before[name].unseen[year], abs=1e-6), name


def test_a_model_that_wins_by_one_year_alone_is_not_chosen_for_that_year():
    """Unfitted Ångström–Page is exact in one year and a little off in the rest, where every fit is better."""
    days = made_days(5)[["sunshine"]]
    odd = days.index.year == 2003
    given = sf.angstrom_page(LATITUDE, days.index, days.sunshine).to_numpy()
    days["global"] = given * np.where(odd, 0.8, 1.05)
    comparison = compare(LATITUDE, days)
    assert comparison.best == "angstrom_given"
    assert comparison.selection.rmse > 1.05 * comparison.results["angstrom_given"].score.rmse


def test_measured_parts_of_global_are_not_used_to_predict_it():
    days = made_days(4)
    comparison = compare(LATITUDE, days.assign(direct=0.6 * days["global"], diffuse=0.4 * days["global"]))
    assert abs(comparison.gain) < 0.02


def test_gaps_are_filled_by_the_best_model_that_has_its_inputs():
    days = made_days(4)
    truth = days["global"].to_numpy().copy()
    days.iloc[100:130, days.columns.get_loc("global")] = np.nan
    days.iloc[110:130, days.columns.get_loc("sunshine")] = np.nan
    days.iloc[120:130] = np.nan
    comparison = compare(LATITUDE, days)
    assert comparison.source[[99, 100, 110, 120]].tolist() == ["measured", comparison.best, "weather_only", ""]
    assert comparison.completed[:120] == pytest.approx(truth[:120], abs=4)
    assert np.isnan(comparison.completed[120:130]).all()
    assert {result.score.points for result in comparison.results.values()} == {len(days) - 30}


def test_a_column_with_many_gaps_does_not_shrink_the_common_days():
    days = made_days(4)
    days.loc[:"2003", "temp_max"] = np.nan
    results = compare(LATITUDE, days).results
    assert (results["angstrom"].score.points, results["hargreaves"].score.points) == (1461, 366)
    assert not results["hargreaves"].ranked


def test_sunshine_alone_is_estimated_from_given_coefficients_and_says_so():
    days = made_days(1)[["sunshine"]]
    comparison = compare(LATITUDE, days)
    assert (comparison.best, comparison.results, comparison.gain) == ("angstrom_given", {}, None)
    assert comparison.completed == pytest.approx(sf.angstrom_page(LATITUDE, days.index, days.sunshine).to_numpy())
    assert "a = 0.25, b = 0.5" in comparison.notes[0]


@pytest.mark.parametrize(
    ("rows", "held_out"), [(1, ""), (9, ""), (12, "days"), (100, "months"), (730, "months"), (1095, "years")]
)
def test_short_records_hold_out_shorter_periods(rows, held_out):
    comparison = compare(LATITUDE, made_days(3).iloc[:rows])
    assert comparison.held_out == held_out
    assert ("seasonal" in comparison.results) == (rows > 365)
    assert not held_out or comparison.selection.rmse < 1.2


@pytest.mark.parametrize("latitude", [78, -90, 0])
def test_the_poles_the_equator_and_a_stuck_instrument(latitude):
    dates = pd.date_range("2001-01-01", "2007-12-31")
    sunshine = np.random.default_rng(2).random(len(dates)) * sf.day_length(latitude, sf.solar_decl(dates))
    measured = sf.angstrom_page(latitude, dates, sunshine, 0.3, 0.45)
    days = pd.DataFrame(
        {"sunshine": sunshine, "global": measured, "cloud": 8.0, "temp_max": 3.0, "temp_min": 3.0}, dates
    )
    comparison = compare(latitude, days)
    assert comparison.selection.rmse < 1e-3
    assert all(np.isfinite(result.score.rmse) for result in comparison.results.values())
