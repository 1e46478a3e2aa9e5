"""What the girder's verdict rests on, and what its weather can and cannot show."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from solarfuncs import InputError
from solarfuncs.reports.run import make_report
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case.reading import load_case
from solarfuncs.section.half_wind import with_half_the_wind
from solarfuncs.weather import sample_weather
from tests.reports.test_girder import SLAB, hours, no_pictures, rows_of, slab  # noqa: F401
from tests.weather import made

pytestmark = pytest.mark.usefixtures("no_pictures")
TEE = SLAB.replace('"slab"\nwidth = 1', '"tee"\ncount = 1\ngirder_width = 1\ntop_thickness = 0.1\nweb_thickness = 0.15')
WIDE_LIMITS = {"air_max": 50, "air_min": -30, "horizontal_limit": 50, "web_limit": 50, "delta_tm_heat": 40}


def checks_of(outcome):
    """The first page's verdicts, by the start of their rows."""
    rows = rows_of(outcome.workbook, "Girder")
    verdicts = ("OK", "NOT OK", "NOT CHECKED", "OK against an example limit")
    return {row[0].value: row[-1].value for row in rows if len(row) > 2 and row[-1].value in verdicts}


def test_each_limit_alone_fails_the_verdict_from_the_first_page(calc, tmp_path):
    hours(365).to_csv(tmp_path / "year.csv")
    files = [made.written(tmp_path, TEE, "tee.toml"), tmp_path / "year.csv"]
    outcome = make_report("girder", files, WIDE_LIMITS, tmp_path / "few_rows.pdf")
    assert outcome.results["verdict"] == "OK" and list(checks_of(outcome).values()) == ["OK"] * 6
    path = tmp_path / "year.xlsx"
    path.write_bytes(outcome.workbook)
    tight = {"air_max": 20, "air_min": 5, "horizontal_limit": 0.01, "web_limit": 0.01, "delta_tm_cool": 0.01}
    for name, value in tight.items():
        words = list(calc.recalculate(path, {name: value})["Girder"].values())
        assert (words.count("OK"), words.count("NOT OK")) == (5, 2), name


def test_a_narrow_pass_in_cooling_on_daily_records_is_warned_of(calc, tmp_path):
    by_day = hours(365).resample("D")
    days = {"temp_min": by_day["temp_air"].min(), "temp_max": by_day["temp_air"].max(), "wind": 2}
    pd.DataFrame(days | {"global": by_day["ghi"].sum() * 0.0036}).rename_axis("date").to_csv(tmp_path / "days.csv")
    files = [made.written(tmp_path, SLAB, "slab.toml"), tmp_path / "days.csv"]
    outcome = make_report("girder", files, {"whole_record": "yes", "k_sur_cool": 1}, tmp_path / "few_rows.pdf")
    path = tmp_path / "days.xlsx"
    path.write_bytes(outcome.workbook)
    for margin, is_warned in ((0.9, False), (1.6, True), (1.7, False)):
        limit = margin * outcome.results["linear_difference_cooling"]
        cells = calc.recalculate(path, {"delta_tm_cool": limit})["Girder"].values()
        assert any("could fail on an hourly record" in str(cell) for cell in cells) == is_warned, margin


def test_short_weather_gives_no_ok_but_can_fail(slab, tmp_path):  # noqa: F811
    hours(3).to_csv(tmp_path / "winter.csv")
    winter = make_report("girder", [slab, tmp_path / "winter.csv"], {"air_max": 40, "air_min": -20})
    assert set(checks_of(winter).values()) == {"NOT CHECKED"} and winter.results["verdict"] == "NOT CHECKED"
    assert "no sunny summer day" in winter.results["not_checked"][0]

    thin = {"overlay_thickness": 0.001, "delta_tm_heat": 25, "air_max": 20}
    summer = make_report("girder", [slab], thin)
    assert list(checks_of(summer).values())[:3] == ["OK", "NOT CHECKED", "NOT OK"]
    assert summer.results["verdict"] == "NOT OK"
    assert summer.results["codes"]["en1991"]["linear_difference"] == pytest.approx(25 * 0.804)


def test_a_typical_year_gives_no_air_extremes(slab):  # noqa: F811
    outcome = make_report("girder", [slab, sample_weather()], {"return_period": 100}, slab.with_suffix(".pdf"))
    results = outcome.results
    assert results["codes"]["en1991"]["contraction"] is None and results["return_values"] is None
    assert any("no 100-year values" in warning for warning in results["warnings"])
    peak = datetime.fromisoformat(results["peak_times"]["linear_difference"])
    headings = [str(row[0].value) for row in rows_of(outcome.workbook, "Girder") if row]
    for start in ("At", "Around"):
        assert any(heading.startswith(f"{start} {peak.day} {peak:%b}") for heading in headings)


def test_a_tube_is_no_deck():
    results = make_report("girder", settings={"kind": "tube", "mesh_size": 0.2, "time_step": 3600}).results
    assert results["verdict"] == "NOT CHECKED" and results["site_gradient"] is None
    assert all(code["linear_difference"] is None for code in results["codes"].values())
    assert any("no bridge deck" in entry for entry in results["not_checked"])


def test_t3_is_refused_in_a_thin_deck(slab):  # noqa: F811
    with pytest.raises(InputError, match="aashto_soffit"):
        make_report("girder", [slab], {"aashto_soffit": 2})


def test_wind_factor_and_half_the_wind_are_the_same_as_less_wind(tmp_path):
    def solved(wind):
        return analyse(load_case(made.written(tmp_path, SLAB.replace("wind = 2", wind), "case.toml")))

    full, factored, calm = solved("wind = 2"), solved("wind = 2\nwind_factor = 0.5"), solved("wind = 1")
    halved = with_half_the_wind(full)
    expected = {name: calm.with_sun.peaks[name].value for name in halved}
    assert halved == pytest.approx(expected, abs=0.02)
    assert {name: factored.with_sun.peaks[name].value for name in halved} == pytest.approx(expected)
    assert expected["effective_max"] > full.with_sun.peaks["effective_max"].value + 1


def test_half_the_wind_of_a_record_with_calm_hours_is_the_same_as_less_wind(tmp_path):
    table = hours(160)[24 * 150 :]
    table["wind"] = np.resize([0, 3, 6, 4, 1], len(table))
    table.to_csv(tmp_path / "hours.csv")

    def solved(more):
        text = SLAB[: SLAB.index("date =")] + f'file = "hours.csv"\n{more}'
        return analyse(load_case(made.written(tmp_path, text, "case.toml")))

    full, calm = solved(""), solved("wind_factor = 0.5")
    halved = with_half_the_wind(full)
    assert halved == pytest.approx({name: calm.with_sun.peaks[name].value for name in halved}, abs=0.02)
    assert halved["effective_max"] > full.with_sun.peaks["effective_max"].value + 1


def test_no_extreme_comes_from_filled_hours(tmp_path):
    table = hours(180)[24 * 150 :]
    case = made.written(tmp_path, SLAB[: SLAB.index("date =")] + 'file = "hours.csv"\n', "case.toml")
    table.drop(table.loc["2001-06-20":"2001-06-27"].index).to_csv(tmp_path / "hours.csv")
    result = analyse(load_case(case))
    run = result.with_sun
    filled = result.climate.left_out()
    assert filled.sum() >= 8 * 24 and not any(filled[peak.row] for peak in run.peaks.values())
    assert run.peaks["effective_min"].value == run.actions["effective"][~filled].min()
    assert len(run.counted(run.actions)) == (~filled).sum()
