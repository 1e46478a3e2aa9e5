"""The `direct` report and the `reconstruct` command, as a user runs one after the other."""

import io
import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from solarfuncs import InputError, direct_estimate
from solarfuncs.cli import app
from solarfuncs.direct.example import generated_days
from solarfuncs.direct.fitting import fit_model
from solarfuncs.direct.model_file import encode_model, load_model
from solarfuncs.reports.reconstruct import write_reconstruction
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.weather import Site
from tests.direct.networks import WEATHER, generated_set, write_list, write_network
from tests.workbook.excel_rules import faults

MODELS = {"bp", "genetic", "grnn", "m5", "mars", "yang", "clearness"}


def run_json(*words):
    result = CliRunner().invoke(app, [*map(str, words), "--json"], catch_exceptions=False)
    return json.loads(result.stdout), result.stderr


def rows_of(workbook, page):
    source = io.BytesIO(workbook) if isinstance(workbook, bytes) else workbook
    rows = openpyxl.load_workbook(source, data_only=True)[page].iter_rows(values_only=True)
    return [cells for row in rows if (cells := [cell for cell in row if cell not in (None, "")])]


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    folder = tmp_path_factory.mktemp("мережа 1")
    listed = write_network(folder, 2, 2, [*WEATHER, "direct"], every=6)
    table = pd.read_csv(folder / "S000.csv")
    table.loc[3, "direct"] = 48
    table.to_csv(folder / "S000.csv", index=False)
    return folder, run_json("report", "direct", listed, "-o", folder / "fit.xlsx")[0]


def test_the_report_scores_seven_models_on_three_splits_and_saves_the_best(trained):
    folder, results = trained
    assert {split: set(models) for split, models in results["scores"].items()} == dict.fromkeys(
        ("random", "years", "stations"), MODELS
    )
    unseen = {name: sum(results["scores"][split][name]["rmse"] for split in ("years", "stations")) for name in MODELS}
    assert results["best"] == min(unseen, key=unseen.get)
    assert results["model_file"] == str(folder / "fit.model.json")
    model = load_model(results["model_file"])
    assert (model.name, model.scores["stations"]) == (results["best"], results["scores"]["stations"][model.name])
    assert model.ranges["latitude"] == (35.33, 43.67)
    assert results["impact"][0]["input"] == "sunshine"
    assert set(results["by_station"]["years"]["m5"]) == {"S000", "S001"}
    assert len(results["by_month"]["stations"]["m5"]) == 12


def test_the_workbook_shows_the_scores_and_what_was_set_aside(trained):
    folder, results = trained
    first_yang = next(row for row in rows_of(folder / "fit.xlsx", "Models") if row[1:2] == ["yang"])
    assert first_yang[2:] == pytest.approx(list(results["scores"]["stations"]["yang"].values()))
    assert rows_of(folder / "fit.xlsx", "Flags")[-1][:4] == ["S000", "1960-01-19", "direct", 48]
    assert results["days_used"] == 2 * 122 - 1


def test_one_short_record_is_scored_at_random_with_a_warning(tmp_path):
    listed = write_network(tmp_path, 1, 1, [*WEATHER, "direct"], every=3)
    results = make_report("direct", [listed], {"inputs": "Humidity", "save": "m5"}).results
    assert (list(results["scores"]), results["saved"]) == (["random"], "m5")
    assert results["inputs"] == ["latitude", "day", "sunshine", "humidity"]
    assert "Only a random split was possible" in results["notes"][0]


def test_a_score_that_rests_on_a_few_days_of_a_twin_says_so(tmp_path):
    write_network(tmp_path, 1, 1, [*WEATHER, "direct"], every=4)
    pd.read_csv(tmp_path / "S000.csv")[:40].to_csv(tmp_path / "b.csv", index=False)
    listed = write_list(tmp_path, [["A", 43.67, 100, 284, "S000.csv", ""], ["B", 43.67, 100, 284, "b.csv", ""]])
    notes = " ".join(make_report("direct", [listed], {}).results["notes"])
    assert "A and B have the same place" in notes and "rest on 40 days" in notes


@pytest.mark.parametrize(
    ("row", "settings", "message"),
    [
        (["A", 40, 100, 0, "S000.csv", ""], {}, "too few rows: 37 usable days"),
        (["A", 40, 100, 0, "absent.csv", ""], {}, r"station A \(.*stations.csv, line 2\): .*absent.csv"),
        (["A", "", 100, 0, "S000.csv", ""], {}, "latitude"),
        (["A", 40, 100, 0, "S000.csv", ""], {"inputs": "humid"}, "Did you mean humidity"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(tmp_path, row, settings, message):
    write_network(tmp_path, 1, 1, [*WEATHER, "direct"], every=10)
    with pytest.raises(InputError, match=message):
        write_report("direct", [write_list(tmp_path, [row])], settings, tmp_path / "out.xlsx")
    assert not list(tmp_path.glob("out*"))


def test_reconstruction_finds_a_planted_trend_and_reports_a_bad_station(trained, tmp_path):
    model = trained[1]["model_file"]
    dates = pd.date_range("1990-07-01", "2005-03-31")
    weather = pd.DataFrame({"sunshine": 8 - 0.2 * (dates.year - 1990), "temp_air": 10, "humidity": 60}, dates)
    weather.assign(pressure=980).rename_axis("date").to_csv(tmp_path / "a.csv")
    rows = [["=A1", 40, 100, 300, "a.csv", "Dry"], ["B", 41, 101, 300, "a.csv", ""], ["C", 41, 99, 0, "no.csv", "Dry"]]
    results, messages = run_json("reconstruct", write_list(tmp_path, rows), "--model", model, "-o", tmp_path / "out")

    daily = direct_estimate(model, 40, dates.day_of_year.to_numpy(), weather.sunshine, 300, 10, 60, 980, "yes")
    yearly = daily["1991":"2004"].groupby(lambda date: date.year).mean()
    station = results["stations"][0]
    assert station["trend"]["per_decade"] == pytest.approx(10 * np.polyfit(yearly.index, yearly, 1)[0], abs=1e-4)
    assert station["trend"]["low"] < station["trend"]["per_decade"] < station["trend"]["high"] < 0
    assert results["zones"]["Dry"]["seasonal"] == pytest.approx(station["seasonal"])
    assert [failure["name"] for failure in results["failed"]] == ["C"]
    assert "3/3" in messages and "Skipped C" in messages
    listed = next(row for row in rows_of(results["output"], "Stations") if row[:2] == [1, "=A1"])
    assert (listed[9], listed[-3:]) == (pytest.approx(station["mean"]), [14, 1991, 2004])
    assert rows_of(results["output"], "Problems")[2][1].startswith("FAILED")
    assert len(openpyxl.load_workbook(results["output"])["Maps"]._images) == 6
    assert faults((tmp_path / "out" / "reconstruction.xlsx").read_bytes()) == []


def test_a_learner_used_in_the_other_hemisphere_is_warned_of(tmp_path):
    data = generated_set(stations=1, years=1, every=3)
    (tmp_path / "m5.json").write_bytes(encode_model(fit_model("m5", data.days, data.inputs)))
    generated_days(Site("Sydney", -33.9, 151, 39), 2001, 1, 0)[:20].to_csv(tmp_path / "a.csv")
    listed = write_list(tmp_path, [["Sydney", -33.9, 151, 39, "a.csv", ""]])
    notes = write_reconstruction(listed, tmp_path / "m5.json", tmp_path / "out").results["notes"]
    assert any("m5 does not know how the sun changes with latitude" in note for note in notes)


def test_a_few_weeks_give_daily_estimates_but_no_mean_or_trend(trained, tmp_path):
    listed = write_network(tmp_path, 1, 1)
    pd.read_csv(tmp_path / "S000.csv")[:20].to_csv(tmp_path / "S000.csv", index=False)
    outcome = write_reconstruction(listed, trained[0] / "fit.model.json", tmp_path / "out")
    results = outcome.results
    assert (results["days"], results["network"]["mean"], results["network"]["trend"]) == (20, None, None)
    assert ["All stations", 0, 0] in rows_of(outcome.workbook, "Summary")
    assert "No trend is given: it needs 10 complete years." in outcome.printout
