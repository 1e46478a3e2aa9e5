import csv

import numpy as np
import pytest
from scipy.integrate import quad

import solarfuncs as sf
from solarfuncs.reports.cylinder.sheet import build
from solarfuncs.reports.run import make_report, plain
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.formula_parts import PARTS_PAGE
from tests.workbooks import cells, default_report, differences

ODESA_SILO = {"latitude": 46.5, "height": 30, "diameter": 8, "surface": "dark steel", "method": "DBN"}
GRAIN_SILO = {"height": 10, "diameter": 10.006, "thickness": "6 mm", "contents": "grain", "yield_strength": 235}
MONOPOLE = {"height": 30, "diameter": 0.9, "top_diameter": 0.3, "thickness": 0.006, "surface": "dark steel"}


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
    assert results["verdict"] == "NOT CHECKED"
    assert "beam theory does not hold" in " ".join(results["not_checked"])


def test_a_concrete_pier_is_sent_to_the_member_sheet():
    with pytest.raises(sf.InputError, match="member"):
        results_of(surface="concrete")


def test_the_heat_balance_takes_the_cold_day_when_that_is_worse():
    sides = sf.sheet_temp(np.array([865.64, 0]), -24, 1, 0.6, 0.9, 90, "insulated")
    assert results_of(method="heat_balance")["delta_t"] == pytest.approx(sides[0] - sides[1], abs=0.01)


def test_the_metal_sets_the_expansion_and_the_modulus():
    results = results_of(height=60, diameter=3, delta_t=20, metal="aluminium")
    assert (results["bow"], results["tension"]) == pytest.approx((0.288, 0.3183 * 70_000 * 24e-6 * 20), rel=1e-4)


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
        {"diameter": 0.9, "top_diameter": 0.3, "thickness": 0.006, "rotation_limit": 0.5, "axial_stress": 120},
    ):
        found = differences(report(**changes).workbook, calc.recalculate(template, changes))
        # Long formulas are cut elsewhere when their values are text, so that page's rows do not pair up.
        assert {place: pair for place, pair in found.items() if place[0] != PARTS_PAGE} == {}


def test_a_small_tube_conducts_most_of_the_difference_away():
    results = results_of(height=6, diameter=0.1, thickness=0.005, surface="dark steel")
    assert (results["delta_t_thin_sheet"], results["delta_t"]) == pytest.approx((27.3, 5.6), abs=0.05)
    assert results["bow"] == pytest.approx(1.2e-5 * 5.59 * 36 / 0.2, rel=0.002)


def test_a_monopole_conducts_more_as_it_narrows():
    results = results_of(**MONOPOLE, rotation_limit=0.5, limit_ratio=100)

    def curvature(z):
        diameter = 0.9 - 0.02 * z
        absorbed = 0.9 * 865.64
        return 1.2e-5 * absorbed / (1 / 0.035 + 50 * 0.006 / (diameter / 2 - 0.003) ** 2) / diameter

    rotation = np.degrees(quad(curvature, 0, 30)[0])
    assert results["rotation"] == pytest.approx(rotation, rel=1e-4)
    assert results["bow"] == pytest.approx(quad(lambda z: curvature(z) * (30 - z), 0, 30)[0], rel=1e-4)
    assert (results["verdict"], results["utilisation"]) == ("NOT OK", pytest.approx(rotation / 0.5, rel=1e-4))
    assert results["shell"] is None


def test_a_mast_is_green_once_what_its_method_uses_is_entered():
    assert report(**MONOPOLE, rotation_limit=1.5, limit_ratio=100).results["example_inputs"] == []


def test_a_grain_silo_is_judged_as_a_shell_and_exported(tmp_path):
    outcome = make_report("cylinder", settings=GRAIN_SILO | {"delta_t": 42}, output=tmp_path / "silo.xlsx")
    shell = outcome.results["shell"]
    assert (1000 * shell["cooling_pressure"], shell["buckling_stress"]) == pytest.approx((27.71, 25.65), abs=0.005)
    assert outcome.results["utilisation"] == pytest.approx(-1.5 * shell["axial_compression"] / 25.65, rel=1e-3)
    assert {"cooling_factor", "solid_poisson", "axial_stress"} <= set(outcome.results["example_inputs"])
    rows = list(csv.DictReader(outcome.book.attachments[tmp_path / "silo-temperatures.csv"].decode().splitlines()))
    towards_sun = np.array([float(row["x_towards_sun_m"]) for row in rows])
    changes = [float(row["outer_face_change_K"]) for row in rows]
    assert changes == pytest.approx(42 * np.maximum(towards_sun / 5, 0), abs=1e-4)
    assert b"TYPE=S8R" in outcome.book.attachments[tmp_path / "silo-shell.inp"]


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"limit_ratio": 10_000}, "OK"),
        ({"axial_stress": 20}, "NOT OK"),
        ({"hoop_stress": 210}, "NOT OK"),
        ({"top": "open", "distortion_limit": 0.001}, "NOT OK"),
        ({"contents": ""}, "NOT CHECKED"),
        ({"metal": "aluminium"}, "NOT CHECKED"),
        ({"top_diameter": 9}, "NOT CHECKED"),
        ({"latitude": -33.9, "method": "sp20"}, "NOT CHECKED"),
    ],
)
def test_what_decides_a_silos_verdict(changes, verdict):
    # With an insulated back, the heat balance would withhold every OK here.
    assert results_of(**GRAIN_SILO | {"back": "open"} | changes)["verdict"] == verdict


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({"thickness": 6}, "thickness"),
        ({"diameter": 0.2, "thickness": 0.15}, "thickness"),
        ({"diameter": 0.9, "top_diameter": 0.2, "thickness": 0.12}, "thickness"),
        ({"diameter": 0.4, "top_diameter": 150}, "top_diameter"),
        ({"height": 6, "diameter": 114.3, "thickness": 0.004}, "diameter"),
    ],
)
def test_impossible_sizes_are_refused_by_name(settings, name):
    with pytest.raises(sf.InputError, match=name):
        results_of(**settings)


def test_a_year_of_weather_drives_the_heat_balance(shared):
    weather = shared / "data/epw/UKR_KC_Kyiv.333450_TMYx.2009-2023.epw"
    results = results_of(weather_file=weather, method="heat_balance")
    assert results["delta_t"] == results["recorded"]["delta_t"] < results["half_wind"]["delta_t"]
    # The strongest beam in still air, against radiation alone, is a bound.
    assert 15 < results["delta_t"] < 0.6 * 1000 / 4
    assert 60 <= results["recorded"]["bearing"] <= 300


@pytest.mark.parametrize(("days", "is_a_year"), [(357, False), (358, True)])
def test_a_record_may_stop_a_week_short_of_a_year(shared, tmp_path, days, is_a_year):
    lines = (shared / "data/epw/UKR_KC_Kyiv.333450_TMYx.2009-2023.epw").read_bytes().splitlines(keepends=True)
    (tmp_path / "short.epw").write_bytes(b"".join(lines[: 8 + 24 * days]))
    results = results_of(weather_file=tmp_path / "short.epw", method="heat_balance")
    assert (results["delta_t"] == results["recorded"]["delta_t"]) == is_a_year


def test_no_empirical_method_passes_a_full_silo_that_the_heat_balance_buckles():
    silo = {"height": 18, "diameter": 12, "thickness": 0.008, "absorptance": 0.65, "axial_stress": 8}
    full = results_of(**silo, contents="solid")
    hot = results_of(**silo, contents="solid", method="heat_balance")
    empty = make_report("cylinder", settings=silo | {"contents": "empty"}).results
    assert (full["verdict"], hot["verdict"], empty["verdict"]) == ("NOT CHECKED", "NOT OK", "OK")
    assert any(f"{hot['utilisation']:.2f}" in warning for warning in empty["warnings"])


def test_a_code_abroad_gets_no_verdict_on_its_own_parallel_either():
    assert results_of(method="dbn", latitude=45, longitude=8, limit_ratio=100)["verdict"] == "NOT CHECKED"
    assert results_of(method="dbn", latitude=46.5, longitude=30.7, limit_ratio=100)["verdict"] == "OK"
    assert results_of(method="en1991", latitude=1.3, limit_ratio=100)["verdict"] == "NOT CHECKED"


def test_a_mast_that_only_the_heat_balance_fails_is_warned_of():
    mast = MONOPOLE | {"limit_ratio": 20, "rotation_limit": 1}
    by_balance = results_of(**mast, method="heat_balance")["rotation"]
    outcome = report(**mast)
    assert outcome.results["verdict"] == "OK"
    failing = [warning for warning in outcome.results["warnings"] if "fails" in warning]
    assert failing == [f"By the heat balance the rotation fails, at a utilisation of {by_balance:.2f}."]


def test_an_open_top_can_fail_the_buckling_rule_but_not_pass_it():
    tank = GRAIN_SILO | {"contents": "empty", "top": "open"}
    assert results_of(**tank)["verdict"] == "NOT CHECKED"
    assert results_of(**tank, axial_stress=30)["verdict"] == "NOT OK"
