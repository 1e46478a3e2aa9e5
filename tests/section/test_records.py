"""Whole cases under hourly records."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest

from solarfuncs import InputError
from solarfuncs.heat.steady_balance import steel_temp
from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case_weather import load_climate
from solarfuncs.weather import read_hourly, sample_weather
from tests.section import checks
from tests.section.cases import FUZHOU, SLAB, STEEL_BOX, on_file

GREENSBORO = {"site": {"latitude": 36.1, "longitude": -79.95, "utc_offset": -5}}
THIN = GREENSBORO | {"section": {"kind": "slab", "width": 1, "depth": 0.15}, "sensors": {"top": [0, 0]}}


@pytest.fixture(scope="module")
def year():
    return read_hourly(sample_weather()).records[["temp_air", "wind", "ghi", "dni", "dhi"]]


@pytest.fixture
def case_on(tmp_path):
    def build(tables, records, **changes):
        records.to_csv(tmp_path / "weather.csv", index_label="time")
        return on_file(tables | GREENSBORO, tmp_path / "weather.csv", own_site=True, **changes)

    return build


def steady(days, **columns):
    times = pd.date_range("2021-06-01", periods=24 * days, freq="h")
    return pd.DataFrame({"temp_air": 20.0, "wind": 1.0, "ghi": 0.0, "longwave": black_body(20.0)} | columns, times)


@pytest.mark.parametrize("tables", [FUZHOU, STEEL_BOX])
def test_the_reduced_model_follows_the_whole_mesh_through_gusts_and_clouds(tables, year, case_on):
    records = year.iloc[24 * 105 : 24 * 107 + 1].assign(longwave=330.0)
    records.iloc[:25] = [12, 3, 0, 0, 0, black_body(12.0)]
    case = case_on(tables, records)
    ours = analyse(case).with_sun.sensors.to_numpy()[25:]
    assert np.ptp(ours) > 10
    assert ours == pytest.approx(checks.unreduced(case, 24), abs=0.12)


@pytest.mark.parametrize("tables", [FUZHOU, STEEL_BOX, THIN | {"surface": {"emissivity": 0}}])
def test_surroundings_at_one_temperature_leave_the_section_at_it(tables, case_on):
    actions = analyse(case_on(tables, steady(1))).with_sun.actions
    assert actions[["max_temperature", "min_temperature"]].to_numpy() == pytest.approx(20, abs=1e-3)


def test_a_measured_cell_draws_heat_through_the_walls(case_on):
    case = case_on(
        FUZHOU, steady(1, temp_cavity=40.0), cavity={"model": "measured"}, surface={"convection": 10, "emissivity": 0}
    )
    flux = 20 / (1 / 3.5 + 0.25 / 1.5 + 1 / 10)
    assert analyse(case).with_sun.sensors.bottom_outer.to_numpy() == pytest.approx(
        20 + flux * (1 / 10 + 0.03 / 1.5), abs=0.01
    )


def test_a_steel_plate_in_steady_sun_has_the_temperature_of_its_heat_balance(case_on):
    plate = THIN | {"section": {"kind": "slab", "width": 4, "depth": 0.001}, "material": {"name": "steel"}}
    noon = np.tile(600 * np.clip(5 - np.abs(np.arange(24) - 12), 0, 1), 2)
    case = case_on(
        plate,
        steady(2, ghi=noon, wind=2.0).drop(columns="longwave"),
        surface={"absorptance": 0.7},
        site={"albedo": 0},
        weather={"sky": "clear"},
    )
    assert analyse(case).with_sun.sensors.top.iloc[38] == pytest.approx(steel_temp(600, 20, 2, 0.7), abs=0.05)


def test_a_part_of_a_year_is_the_same_as_that_part_of_the_whole():
    shares = []
    whole = analyse(on_file(SLAB | {"surface": {}}, sample_weather()), shares.append).with_sun.sensors
    part = analyse(
        on_file(SLAB | {"surface": {}}, sample_weather(), weather={"start": "2021-07-10", "end": "2021-07-13"})
    ).with_sun.sensors
    assert (len(whole), len(part)) == (8760, 96)
    assert np.abs(whole.loc[part.index] - part).to_numpy().max() < 0.05
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_a_repeated_day_is_periodic_from_the_first_row_and_across_lanes(year, case_on):
    records = pd.concat([year.iloc[24 * 170 : 24 * 171][["temp_air", "wind"]]] * 120).assign(ghi=0.0)
    records.index = pd.date_range("2021-01-01", periods=len(records), freq="h")
    days = analyse(case_on(SLAB | {"surface": {}}, records)).with_sun.sensors.middle.to_numpy().reshape(-1, 24)
    assert np.ptp(days, axis=0).max() < 0.01 < np.ptp(days[0])


def test_ten_years_give_fifty_year_values_without_keeping_fields(year, case_on):
    records = pd.concat([year.assign(temp_air=year.temp_air + offset) for offset in (0, 1, 3, 0, 2, 1, 0, 4, 1, 2)])
    records.index = pd.date_range(year.index[0], periods=len(records), freq="h")
    case = case_on(THIN, records, section={"mesh_size": 0.02, "time_step": 1800, "width": 3})
    climate = load_climate(case)
    tracemalloc.start()
    result = analyse(case, climate=climate)
    memory = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    fit = result.with_sun.fifty_year["effective_max"]
    assert np.argmax(fit.yearly) == 7
    assert fit.low < fit.value < fit.high
    assert fit.value == pytest.approx(fit.yearly.mean() + 2.592 * fit.yearly.std(ddof=1), abs=0.01)
    assert result.with_sun.fifty_year["effective_min"].value < result.with_sun.peaks["effective_min"].value + 0.5
    assert result.summary()["characteristic"]
    assert memory < len(records) * len(result.points) * 4 / 3


def test_a_gap_is_filled_and_a_long_one_gives_its_dates(year, case_on):
    records = year.iloc[: 24 * 6]
    result = analyse(case_on(THIN, records.drop(records.index[30:32])))
    assert len(result.with_sun.sensors) == len(records)
    assert any("interpolated" in note for note in result.notes)
    holed = records.drop(records.index[24:48])
    span = f"{records.index[24]:%Y-%m-%d %H:%M} to {records.index[47]:%Y-%m-%d %H:%M}"
    assert any(span in note for note in load_climate(case_on(THIN, holed)).notes)
    assert len(analyse(case_on(THIN, holed, weather={"start": f"{records.index[72]:%Y-%m-%d}"})).with_sun.sensors) == 72


def test_finer_rows_give_the_same_hours(year, case_on):
    hourly = year.iloc[24 * 150 : 24 * 153][["temp_air", "wind", "ghi"]].assign(longwave=350.0)
    coarse, fine = (
        analyse(case_on(THIN | {"section": {"kind": "slab", "width": 6, "depth": 0.15}}, records)).with_sun.sensors.top
        for records in (hourly, hourly.resample("5min").interpolate())
    )
    assert np.abs(fine[coarse.index] - coarse).max() < 0.1


def test_the_sky_comes_from_the_file_then_the_dew_point_then_the_air(case_on):
    records = steady(1, temp_air=30.0, temp_dew=15.0, top=25.0)
    records.iloc[1:3, records.columns.get_loc("longwave")] = np.nan
    records.iloc[2, records.columns.get_loc("temp_dew")] = np.nan
    climate = load_climate(case_on(THIN, records, weather={"sky": "clear"}))
    assert climate.weather.longwave.iloc[:3].to_numpy() == pytest.approx(
        black_body(np.array([20, 16.1, 18.2])), abs=0.3
    )
    assert climate.measured.top.tolist() == [25] * 24


@pytest.mark.parametrize(
    ("records", "changes", "named"),
    [
        (steady(1).iloc[:6], {}, "weather.file has 6 rows"),
        (steady(1).drop(columns="wind"), {}, "wind"),
        (steady(1), {"site": {"latitude": None}}, "site.latitude"),
        (steady(1), {"weather": {"start": "2020-01-01"}}, "weather.start"),
    ],
)
def test_weather_that_cannot_serve_is_refused(records, changes, named, case_on):
    with pytest.raises(InputError, match=named):
        analyse(case_on(THIN, records, **changes))
