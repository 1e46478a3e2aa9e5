from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from solarfuncs import InputError
from solarfuncs.direct import fitting
from solarfuncs.direct.comparison import compare, mean_impact, ranking
from solarfuncs.direct.estimators import ClearnessModel, Yang
from solarfuncs.direct.fitting import fit_model, tuned_settings
from solarfuncs.direct.inputs import ESSENTIAL, INPUTS
from solarfuncs.direct.model import KINDS
from solarfuncs.direct.splits import random_days, unseen_stations, unseen_years
from solarfuncs.direct.training import read_station, training_set
from solarfuncs.radiation.statistics import ErrorStats
from solarfuncs.weather import Site, Station
from tests.direct.networks import MANNHEIM, SWISS, generated_records, generated_set, public_set, typical_years


def without(daily, *columns):
    return replace(daily, records=daily.records.drop(columns=list(columns)))


class TestTrainingSet:
    def test_uses_the_inputs_that_all_stations_have_and_says_so(self):
        first, second = generated_records(2, 1)
        second.records.iloc[:200, second.records.columns.get_loc("pressure")] = np.nan
        data = training_set([without(first, "humidity"), second])
        assert data.inputs == (*ESSENTIAL, "altitude", "temp_air")
        assert len(data.days) == 730
        assert data.notes == [
            "Humidity is not used: it covers under 80% of the days at S000.",
            "Station pressure is not used: it covers under 80% of the days at S001.",
        ]

    def test_a_station_with_no_direct_is_left_out_and_does_not_limit_the_inputs(self):
        first, second = generated_records(2, 1)
        data = training_set([without(first, "direct", "humidity"), second])
        assert data.inputs == tuple(INPUTS)
        assert [use.days_used for use in data.stations] == [0, 365]
        assert "S000 is left out: it has no direct irradiation" in data.notes[0]

    def test_a_wanted_input_leaves_out_the_stations_that_lack_it(self):
        first, second = generated_records(2, 1)
        data = training_set([without(first, "humidity"), second], ["humidity"])
        assert data.inputs == (*ESSENTIAL, "humidity")
        assert data.stations[0].left_out == "it has no humidity"

    def test_too_few_rows(self):
        with pytest.raises(InputError, match=r"too few rows: 73 usable days .* at least 100"):
            generated_set(1, 1, every=5)
        with pytest.raises(InputError, match="S000: it has no sunshine"):
            training_set([without(generated_records(1, 1)[0], "sunshine")])


def test_a_readers_advice_points_to_the_station_list(shared):
    notes = read_station(Station(Site("A"), (shared / "data/pvgis/tmy_45.000_8.000_2005_2023.csv",), None, 2), {}).notes
    assert any("add utc_offset to the station list" in note for note in notes)


class TestSplits:
    def test_random_is_70_to_30(self, data):
        ((train, test),) = random_days(data.days, 0)
        assert (train.sum(), test.sum(), (train & test).sum()) == (307, 131, 0)
        assert not np.array_equal(test, random_days(data.days, 1)[0].test)

    @pytest.mark.parametrize(
        ("split", "group", "count"),
        [(unseen_years, lambda days: days.date.dt.year, 5), (unseen_stations, lambda days: days.station, 10)],
    )
    def test_every_day_is_scored_once_by_a_model_that_never_saw_its_group(self, split, group, count):
        days = generated_set(12, 7, every=30).days
        folds = split(days, 0)
        assert len(folds) == count
        assert (sum(fold.test for fold in folds) == 1).all()
        assert all(set(group(days)[train]).isdisjoint(group(days)[test]) for train, test in folds)

    def test_single_years_of_different_stations_are_not_unseen_years(self):
        first, second = generated_records(2, 2)
        data = training_set(
            [replace(first, records=first.records[:365]), replace(second, records=second.records[180:545])]
        )
        assert unseen_years(data.days, 0) == []

    def test_one_station_has_no_unseen_station(self):
        assert unseen_stations(generated_set(1, 1).days, 0) == []


def test_the_random_split_does_not_choose_the_best():
    def scores(**errors):
        return {name: ErrorStats(rmse, 0, 0, 0, 0, 1) for name, rmse in errors.items()}

    random = {"random": scores(m5=1, yang=9)}
    assert ranking(random | {"years": scores(m5=2, yang=3), "stations": scores(m5=5, yang=3)}) == ["yang", "m5"]
    assert ranking(random) == ["m5", "yang"]


def test_tuning_never_sees_the_days_that_score_it(data, monkeypatch):
    monkeypatch.setattr(fitting, "TUNING_DAYS", 200)
    spoiled = data.days.assign(direct=data.days.direct.where(data.days.station != "S001", data.days.direct / 3))
    before, after = (
        compare(replace(data, days=days), ["grnn"], tune=True).estimates["stations"]["grnn"]
        for days in (data.days, spoiled)
    )
    held_out = (data.days.station == "S001").to_numpy()
    assert np.array_equal(before[held_out], after[held_out])
    assert not np.allclose(before[~held_out], after[~held_out])


def test_tuning_finds_the_wide_kernel_for_noise(data):
    noise = data.days.assign(direct=np.random.default_rng(0).uniform(0, 2, len(data.days)))
    assert tuned_settings("grnn", noise, data.inputs, 0)["bandwidth"] in (0.8, None)
    assert tuned_settings("mars", noise[::2], ESSENTIAL, 0).keys() == {"max_terms", "max_degree"}


def test_mean_impact_of_a_plane_is_a_fifth_of_slope_times_mean(data):
    days = data.days.assign(humidity=data.days.humidity * 0.9)
    days["direct"] = 2 + 0.2 * days.sunshine - 0.01 * days.humidity
    first, second, *others = mean_impact(fit_model("mars", days, data.inputs), days)
    assert (first.input, first.mean) == ("sunshine", pytest.approx(0.04 * days.sunshine.mean(), rel=0.01))
    assert (second.input, second.mean) == ("humidity", pytest.approx(-0.002 * days.humidity.mean(), rel=0.01))
    assert [impact.mean for impact in others] == pytest.approx([0] * 4, abs=1e-9)


def test_scores_by_group_add_up_to_the_whole(data):
    result = compare(data, ["yang"])
    months = result.scores_by(data.days.date.dt.month, "random", "yang").values()
    whole = result.scores["random"]["yang"]
    assert sum(month.points * month.rmse**2 for month in months) == pytest.approx(whole.points * whole.rmse**2)
    assert result.saved.scores["random"]["rmse"] == whole.rmse


class TestClearness:
    def test_recovers_the_effect_of_humidity_and_a_stations_own_factor(self):
        days = generated_set(3, 4).days
        x, dull = days[list(INPUTS)], days.station == "S001"
        dry = ClearnessModel(humidity_prior=1e-6, weather_prior=1e-6).fit(x, days.direct).predict(x)
        truth = dry * np.exp(-0.005 * (days.humidity - 70)) * np.where(dull, 0.8, 1)
        fitted = ClearnessModel().fit(x, truth)
        assert fitted.model_.slopes[0] / 15 == pytest.approx(-0.005, rel=0.02)
        assert fitted.predict(x) == pytest.approx(truth, abs=0.05)
        elsewhere = x[dull].assign(latitude=x.latitude[dull] + 0.01)
        assert fitted.predict(elsewhere).mean() > 1.1 * truth[dull].mean()

    def test_one_lowland_station_still_gives_more_on_a_plateau(self):
        days = generated_set(1, 1).days
        x = days[[*ESSENTIAL, "altitude"]]
        fitted = ClearnessModel().fit(x, days.direct)
        assert 1.05 < fitted.predict(x.assign(altitude=3600)).mean() / fitted.predict(x).mean() < 1.4

    def test_the_order_of_rows_and_columns_does_not_matter(self, data):
        x = data.days[list(INPUTS)]
        shuffled = x.sample(frac=1, random_state=0).iloc[:, ::-1]
        again = ClearnessModel().fit(shuffled, data.days.direct[shuffled.index]).predict(shuffled)
        assert again == pytest.approx(ClearnessModel().fit(x, data.days.direct).predict(x)[shuffled.index])

    @pytest.mark.parametrize("estimator", [ClearnessModel, Yang])
    def test_needs_named_columns(self, estimator):
        with pytest.raises(InputError, match="needs a DataFrame with the columns latitude, day"):
            estimator().fit(pd.DataFrame({"sunshine": [1.0]}), [1.0])


class TestPublicRecords:
    """The six other models on the nine sites take too long here: tests/validation/direct.py has them."""

    def test_nine_typical_years_on_unseen_stations(self, shared):
        data = public_set(shared, typical_years(shared))
        assert (data.days.station.nunique(), data.inputs) == (9, tuple(INPUTS))
        assert compare(data, ["clearness"]).scores["stations"]["clearness"].rmse < 2.45

    def test_mannheim_on_unseen_years(self, shared):
        data = public_set(shared, MANNHEIM)
        assert data.inputs == (*ESSENTIAL, "altitude")
        assert compare(data, ["clearness"]).scores["years"]["clearness"].rmse < 1.40

    def test_it_beats_all_six_at_unseen_swiss_stations(self, shared):
        result = compare(public_set(shared, SWISS))
        assert (result.saved.name, set(result.scores["stations"])) == ("clearness", set(KINDS))


def test_one_station_under_two_names_is_found():
    first, second, third = generated_records(3, 1)
    copy = replace(first, site=Site("Copy", 10, 10, 0))
    renamed = replace(third, site=replace(second.site, name="Renamed"))
    assert training_set([first, second, third]).twins() == []
    assert training_set([first, second, copy, renamed]).twins() == [("S000", "Copy"), ("S001", "Renamed")]
