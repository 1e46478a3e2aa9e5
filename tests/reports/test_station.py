import io
import json
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest

from solarfuncs import InputError
from solarfuncs.reports.run import make_report, write_report
from tests.weather.made import LATITUDE, A, B, astronomy, made_days, written

DAYS = made_days(4)[["sunshine", "global", "temp_max", "temp_min"]]


def report(folder, frame, **settings):
    return make_report("station", [written(folder, frame.to_csv())], {"latitude": LATITUDE} | settings)


def rows_of(outcome, sheet):
    rows = openpyxl.load_workbook(io.BytesIO(outcome.workbook), data_only=True)[sheet].values
    return [row for row in rows if hasattr(row[0], "year")]


def test_de_bilt(shared):
    results = make_report("station", [shared / "data/knmi/etmgeg_260.txt"], {"latitude": 52.1}).results
    assert (results["days_read"], results["days_used"]) == (14610, 14610)
    assert [results["angstrom"][name] for name in "ab"] == pytest.approx([0.181, 0.576], abs=0.001)
    assert [results["angstrom"]["monthly"][name] for name in "ab"] == pytest.approx([0.149, 0.668], abs=0.001)
    assert results["johnson_woodward"]["f"] == pytest.approx(0.78, abs=0.005)
    assert results["scores"]["angstrom"]["rmse"] == pytest.approx(1.45, abs=0.01)
    assert results["selection"]["rmse"] < 0.9 * results["scores"]["angstrom"]["rmse"]


def test_bad_days_are_listed_and_completed(tmp_path):
    days = DAYS.copy()
    days.loc["2002-06-01", "global"], days.loc["2002-01-05", "sunshine"] = -999, 15
    outcome = report(tmp_path, days)
    results = json.loads(json.dumps(outcome.results, allow_nan=False))
    assert (results["days_read"], results["days_used"], results["held_out"]) == (1461, 1459, "years")
    assert (results["angstrom"]["a"], results["angstrom"]["b"]) == pytest.approx((A, B), abs=0.005)
    assert results["best"] == min(results["scores"], key=lambda name: results["scores"][name]["rmse"])
    assert [(flag["date"], flag["line"]) for flag in results["flags"]] == [("2002-01-05", 371), ("2002-06-01", 518)]
    assert [row[3] for row in rows_of(outcome, "Flags")] == ["sunshine longer than the day", "missing-value marker"]
    completed = rows_of(outcome, "Days")[516]
    length, outside = astronomy(152)
    assert completed[4] == pytest.approx(outside * (A + B * completed[1] / length), abs=0.6)
    assert (completed[2], completed[5]) == (None, results["best"])


def test_sunshine_alone_uses_the_given_coefficients_and_says_so(tmp_path):
    outcome = report(tmp_path, DAYS[["sunshine"]].iloc[:200], a=0.18, b=0.6)
    results = outcome.results
    assert (results["angstrom"]["a"], results["angstrom"]["fitted"], results["scores"]) == (0.18, False, {})
    assert any("NOT FITTED" in line and "a = 0.180" in line for line in outcome.printout)
    length, outside = astronomy(np.arange(1, 201))
    expected = outside * (0.18 + 0.6 * DAYS.sunshine.to_numpy()[:200] / length)
    assert [row[3] for row in rows_of(outcome, "Days")] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("columns", "days", "best", "fitted"),
    [
        (["global", "temp_max", "temp_min"], 400, {"hargreaves", "bristow_campbell", "weather_only"}, True),
        (["temp_max", "temp_min"], 40, {"hargreaves_given"}, False),
        (["global"], 40, {None}, False),
        (["sunshine", "global"], 1, {"angstrom_given"}, False),
    ],
)
def test_whatever_the_columns_allow(tmp_path, columns, days, best, fitted):
    results = report(tmp_path, DAYS[columns].iloc[:days]).results
    assert results["best"] in best
    assert (bool(results["scores"]), results["days_used"]) == (fitted, days)


def test_an_ageing_pyranometer_is_found(tmp_path):
    days = made_days(12)[["sunshine", "global"]]
    days["global"] *= np.linspace(1, 0.85, len(days))
    outcome = report(tmp_path, days)
    assert outcome.results["drift"]["residual"]["runs"] == 2
    assert any("finds drift" in line for line in outcome.printout)


def test_a_small_drift_is_listed_without_a_warning(tmp_path):
    days = made_days(12)[["sunshine", "global"]]
    days["global"] *= np.linspace(1, 0.94, len(days))
    outcome = report(tmp_path, days)
    assert outcome.results["drift"]["residual"]["p_value"] < 0.05
    assert not any("finds drift" in line for line in outcome.printout)


def test_a_column_that_could_be_the_missing_one_is_named_at_the_top(tmp_path):
    outcome = report(tmp_path, DAYS.iloc[:60].rename(columns={"global": "Strahlung"}))
    assert any("'Strahlung'" in line and "column.global" in line for line in outcome.printout)


def test_radiation_of_other_days_is_not_passed_quietly(tmp_path):
    days = DAYS.iloc[:365].assign(sunshine=lambda days: days.sunshine.shift(1).fillna(0))
    assert any("The fit is unusual" in line for line in report(tmp_path, days).printout)


def test_the_example_is_labelled():
    outcome = make_report("station")
    assert outcome.printout[0].startswith("EXAMPLE")
    assert (outcome.results["days_read"], outcome.results["site"]["latitude"]) == (365, 36.1)


def test_a_saved_sheet_runs_again_and_goes_stale(tmp_path, calc):
    source = written(tmp_path, DAYS.iloc[:60, :1].rename(columns={"sunshine": "Sonne"}).to_csv(), "сонце.csv")
    first = write_report("station", [source], {"latitude": LATITUDE, "column.sunshine": "Sonne"}, tmp_path / "a.xlsx")
    again = write_report(None, [tmp_path / "a.xlsx"], {"a": 0.2}, tmp_path / "b.xlsx")
    assert again.results["days_used"] == 60
    assert again.results["months"][0]["mean"] < first.results["months"][0]["mean"]
    for changes, is_stale in (({}, False), ({"latitude": 40}, True), ({"b": 0.4}, True)):
        cells = calc.recalculate(tmp_path / "a.xlsx", changes)["Station"].values()
        assert any(str(cell).startswith("STALE") for cell in cells) == is_stale


@pytest.mark.parametrize(
    ("frame", "settings", "message"),
    [
        (DAYS, {"latitude": ""}, "--set latitude="),
        (DAYS * pd.Series({"sunshine": 1, "global": 100}), {}, "looks like J/cm²"),
        (DAYS[["temp_max"]], {}, "radiation is estimated from sunshine"),
        (DAYS, {"a": 0.6}, r"a \+ b is above 1"),
    ],
)
def test_bad_input_is_named(tmp_path, frame, settings, message):
    with pytest.raises(InputError, match=message):
        report(tmp_path, frame, **settings)


def test_a_record_from_before_the_spreadsheets_first_date(tmp_path):
    outcome = report(tmp_path, made_days(4, first_year=1898)[["sunshine", "global"]])
    assert [outcome.results["angstrom"]["monthly"][name] for name in "ab"] == pytest.approx([A, B], abs=0.02)
    dates = [row[0] for row in openpyxl.load_workbook(io.BytesIO(outcome.workbook))["Days"].values]
    assert {"1898-01-01", "1900-02-28", datetime(1900, 3, 1)} <= set(dates)
