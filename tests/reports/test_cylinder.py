import numpy as np
import pytest

import solarfuncs as sf
from solarfuncs.reports.cylinder import build
from solarfuncs.reports.run import make_report, plain
from solarfuncs.workbook.book import Book
from tests.workbooks import cells, default_report, differences

ODESA_SILO = {"latitude": 46.5, "height": 30, "diameter": 8, "surface": "dark steel", "method": "DBN"}


def results_of(**settings):
    """Without laying out a workbook, which takes most of the time."""
    return plain(build(Book("cylinder", settings)))


def report(**settings):
    return make_report("cylinder", settings=settings)


def column(outcome, sheet, letter):
    found = cells(outcome.workbook, values=True).items()
    return np.array([v for (name, cell), v in found if name == sheet and cell[0] == letter and not isinstance(v, str)])


def test_the_reference_chimney():
    results = results_of(height=60, diameter=3, delta_t=20)
    assert (results["bow"], results["bow_limit"], results["verdict"]) == (pytest.approx(0.144), 0.12, "NOT OK")
    assert (results["compression"], results["tension"]) == pytest.approx((-0.1817 * 50.4, 0.3183 * 50.4), abs=0.002)
    assert results["temperatures"] == pytest.approx(20 * np.maximum(np.cos(np.radians(results["angles"])), 0))


@pytest.mark.parametrize("latitude", [0, 50.5, -33.9, 90])
def test_the_yearly_worst_is_that_of_the_worst_wall(latitude):
    walls = sf.peak_beam(latitude, 90, np.arange(-180, 180))
    assert results_of(latitude=latitude)["delta_t"] == pytest.approx(0.021 * walls.max(), abs=0.001)


def test_a_dark_silo_in_odesa_to_dbn_and_en():
    outcome = report(**ODESA_SILO)
    results, dbn = outcome.results, 0.05 * 0.9 * 780 * 0.9 * 0.7
    assert (results["delta_t"], results["delta_t_by_method"]["en1991"]) == pytest.approx((dbn, 42))
    assert results["bow_by_method"]["en1991"] == pytest.approx(1.2e-5 * 42 * 900 / 16)
    assert results["verdict"] == "OK"
    assert "beam theory is rough" in " ".join(outcome.printout)


@pytest.mark.parametrize(("latitude", "at_noon"), [(50.5, 1), (-33.9, -1)])
def test_the_tip_leans_away_from_the_sun(latitude, at_noon):
    outcome = report(latitude=latitude)
    east, north = column(outcome, "Day", "G"), column(outcome, "Day", "H")
    assert east[16] < 0 < east[32]
    assert np.sign(north[24]) == at_noon
    assert np.hypot(east, north).max() == pytest.approx(1000 * outcome.results["bow"], rel=0.01)


def test_the_polar_chart_is_the_beam_on_each_wall():
    rises = column(report(day=92, solar_time=14), "Round", "E")
    beams = sf.direct_beam(50.5, sf.solar_decl(92), 30, 90, sf.from_compass(np.arange(0, 360, 15)))
    assert rises == pytest.approx(0.021 * beams)


def test_a_code_that_does_not_cover_the_site_gives_no_bow():
    results = results_of(latitude=-33.9, method="sp20")
    assert [results[key] for key in ("delta_t", "bow", "temperatures", "verdict")] == [None, None, None, "NOT CHECKED"]


def test_libreoffice_follows_changed_inputs(calc, tmp_path):
    template = tmp_path / "cylinder.xlsx"
    template.write_bytes(default_report("cylinder", False).workbook)
    for changes in (
        {"latitude": -33.9, "method": "sp20"},
        {"latitude": 80, "day": 172, "solar_time": 23, "delta_t": 30},
    ):
        assert differences(report(**changes).workbook, calc.recalculate(template, changes)) == {}
