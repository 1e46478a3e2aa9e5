import shutil

import numpy as np
import pandas as pd
import pytest

from solarfuncs import InputError, yang_direct
from solarfuncs.direct.model_file import encode_model
from solarfuncs.direct.reconstruction import file_stems, reconstruct
from tests.direct.networks import generated_site, write_list, write_network


@pytest.fixture
def run(tmp_path, models):
    listed, model = write_network(tmp_path, 3, 2), tmp_path / "model.json"
    model.write_bytes(encode_model(models["yang"]))
    return lambda folder=tmp_path / "вывод 1", **options: reconstruct(listed, model, folder, **options)


def edit(path, change):
    change(pd.read_csv(path)).to_csv(path, index=False)


def test_daily_files_and_means_are_the_models_estimates(run, tmp_path):
    station, site, weather = run().stations[1], generated_site(1), pd.read_csv(tmp_path / "S001.csv")
    dates = pd.DatetimeIndex(weather.date)
    columns = weather.temp_air, weather.humidity, weather.pressure
    expected = yang_direct(site.latitude, dates.day_of_year.to_numpy(), weather.sunshine, site.altitude, *columns)
    written = pd.read_csv(station.file)
    assert written.date.tolist() == weather.date.tolist()
    assert written["direct (MJ/m2)"].to_numpy() == pytest.approx(expected, abs=0.00051)
    assert station.climate.yearly == pytest.approx(expected.groupby(dates.year).mean().to_dict(), abs=1e-4)
    assert station.climate.monthly[6] == pytest.approx(expected[dates.month == 7].mean(), abs=1e-4)


def test_gaps_are_blank_and_inputs_outside_the_range_are_marked(run, tmp_path):
    def spoil(table):
        table.loc[3:12, "humidity"] = np.nan
        # The heat builds up over days, since a jump would be set aside as a spike.
        table.loc[498:500, "temp_air"] = 30, 43, 55
        table.loc[501:502, "temp_air"] = 43, 30
        table.loc[500, "humidity"] = 3
        table.loc[501, "sunshine"] = 23
        return table.drop(range(600, 604))

    edit(tmp_path / "S000.csv", spoil)
    station = run().stations[0]
    written = pd.read_csv(station.file)
    assert np.flatnonzero(written["direct (MJ/m2)"].isna()).tolist() == [*range(3, 13), 501]
    assert written.outside_range[500] == "temp_air humidity"
    assert station.record.days_outside_range == written.outside_range.notna().sum()
    assert station.record.flagged == {"sunshine: sunshine longer than the day": 1}
    assert list(station.climate.yearly) == [1961]


def test_an_interrupted_run_resumes_to_the_same_result(run, tmp_path):
    def interrupt(outcomes, total, done):
        yield next(iter(outcomes))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(track=interrupt)
    half_written = tmp_path / "вывод 1" / "daily" / ".solarfuncs-0a.tmp"
    half_written.touch()
    resumed, fresh = run(), run(tmp_path / "fresh")
    assert not half_written.exists()
    assert (resumed.resumed, fresh.resumed, run().resumed) == (1, 0, 3)
    assert [s.record for s in resumed.stations] == [s.record for s in fresh.stations]


def test_whatever_changed_is_done_again(run, tmp_path, models):
    first = run()
    edit(tmp_path / "S000.csv", lambda table: table.assign(sunshine=table.sunshine / 2))
    first.stations[1].file.write_text("date")
    second = run()
    assert second.resumed == 1
    assert second.stations[0].climate.mean < 0.6 * first.stations[0].climate.mean
    edit(tmp_path / "stations.csv", lambda table: table.assign(latitude=table.latitude + np.array([0, 0, 0.1])))
    assert run().resumed == 2
    (tmp_path / "model.json").write_bytes(encode_model(models["m5"]))
    assert run().resumed == 0


@pytest.mark.parametrize("workers", [1, 2])
def test_bad_stations_are_reported_and_the_others_finish(run, tmp_path, workers):
    earlier = run()
    edit(tmp_path / "S000.csv", lambda table: table.drop(columns="humidity"))
    (tmp_path / "S001.csv").write_bytes(bytes(range(256)))
    shutil.rmtree(earlier.stations[0].file.parents[1] / "progress")
    result = run(workers=workers)
    assert result.failed["S000"] == "the model needs humidity, which S000.csv lacks"
    assert "S001.csv" in result.failed["S001"]
    assert [station.record for station in result.stations] == [earlier.stations[2].record]
    assert [station.file.exists() for station in earlier.stations] == [False, False, True]


def test_unknown_headers_of_the_list_and_of_the_files_can_be_named(run, tmp_path):
    expected = [station.climate.mean for station in run().stations]
    edit(tmp_path / "stations.csv", lambda table: table.rename(columns={"name": "Wo"}))
    for path in tmp_path.glob("S0*.csv"):
        edit(path, lambda table: table.rename(columns={"sunshine": "Hell"}))
    with pytest.raises(InputError, match="a station list is needed"):
        run()
    assert [station.climate.mean for station in run(columns={"name": "Wo", "sunshine": "Hell"}).stations] == expected


def test_when_every_station_fails_nothing_is_left(run, tmp_path):
    write_list(tmp_path, [["A", 30, 100, 0, "absent.csv", ""]])
    with pytest.raises(InputError, match=r"no station .* could be reconstructed. A: .*absent.csv"):
        run(tmp_path / "new" / "deep")
    assert not (tmp_path / "new").exists()


def test_when_every_station_fails_the_earlier_run_is_kept(run):
    run()
    with pytest.raises(InputError, match="no station"):
        run(columns={"sunshine": "mistyped"})
    assert run().resumed == 3


def test_daily_files_of_stations_no_longer_listed_are_named(run, tmp_path):
    assert run().other_files == []
    edit(tmp_path / "stations.csv", lambda table: table[1:])
    assert run().other_files == ["S000.csv"]


def test_a_gap_filled_with_zeros_is_no_dark_year(run, tmp_path):
    edit(tmp_path / "S000.csv", lambda t: t.assign(sunshine=t.sunshine.mask(t.date.str.match("1961-0[67]"), 0)))
    edit(tmp_path / "S001.csv", lambda t: t.assign(sunshine=t.sunshine.mask(t.date.str.match("1961-0[12]"), 0)))
    filled, dull_winter, _ = run().stations
    assert (list(filled.climate.yearly), list(dull_winter.climate.yearly)) == ([1960], [1960, 1961])
    assert filled.record.days_read - filled.record.days_estimated == pytest.approx(61, abs=3)
    assert "taken as a gap" in filled.record.notes[-1]


def test_the_polar_night_needs_no_record(run, tmp_path):
    dates = pd.date_range("2001-01-01", "2001-12-31", name="date")
    sunshine = np.array([12, 12, 3, 0, 0, np.nan, 0, 0, 1, 3, 12, 12])[dates.month - 1]
    weather = {"sunshine": sunshine, "temp_air": -20, "humidity": 70, "pressure": 990}
    pd.DataFrame(weather, dates).to_csv(tmp_path / "ice.csv")
    write_list(tmp_path, [["Halley", -75.6, -26, 30, "ice.csv", ""]])
    climate = run().stations[0].climate
    assert (climate.monthly[5], list(climate.yearly)) == (0, [2001])


def test_an_input_is_never_overwritten(run, tmp_path):
    (tmp_path / "daily").mkdir()
    original = (tmp_path / "S000.csv").rename(tmp_path / "daily" / "A.csv").read_bytes()
    write_list(tmp_path, [["A", 30, 100, 0, "daily/A.csv", ""]])
    with pytest.raises(InputError, match="also an input"):
        run(tmp_path)
    assert (tmp_path / "daily" / "A.csv").read_bytes() == original
    with pytest.raises(InputError, match="is a file"):
        run(tmp_path / "S001.csv")


def test_file_names_are_legal_and_distinct_everywhere():
    stems = file_stems(
        ["Київ", "St. Gallen", "../up", "a/b", "a:b", "Bern", "BERN", "nul", "con.x", "end.", "長" * 300]
    )
    assert stems[:2] == ["Київ", "St. Gallen"]
    assert len({stem.lower() for stem in stems}) == 11
    assert all(len(stem.encode()) < 240 and not set(stem) & set("/:.") and stem != "nul" for stem in stems[2:])
