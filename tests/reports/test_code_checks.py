import pytest

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.reports.code_checks import build
from solarfuncs.reports.run import make_report, plain
from solarfuncs.workbook.book import Book
from tests.workbooks import default_report, differences

SP_HAND_CHECK = {"latitude": 48, "tilt": 90, "azimuth": -90, "absorptance": 0.5, "temp_max": 32, "temp_min": -35.5}
SYDNEY_NORTH_WALL = {"latitude": -33.87, "tilt": 90, "bearing": 0}


def results_of(**settings):
    """Without laying out a workbook, which takes most of the time."""
    return plain(build(Book("code-checks", settings)))


def report(**settings):
    return make_report("code-checks", settings=settings)


def printed(outcome):
    return "\n".join(outcome.printout)


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    path = tmp_path_factory.mktemp("checks") / "code-checks.xlsx"
    path.write_bytes(default_report("code-checks", False).workbook)
    return path


def changes_by(results, code):
    return [results[key][code] for key in ("delta_t", "delta_t_warm", "delta_t_cold")]


def test_the_codes_hand_checks():
    assert changes_by(results_of(**SP_HAND_CHECK), "sp20") == pytest.approx([13.3, 50.67, -50.22])
    results = results_of(tilt=0, absorptance=0.7, en1991_surface="light")
    assert changes_by(results, "dbn") == pytest.approx([21.8, 57.8, -39], abs=0.01)
    assert changes_by(results, "en1991") == [30, 36 + 30 - 10, -24 - 10]
    assert changes_by(results, "kordun") == pytest.approx([0.0245 * 930.10, 36 + 0.0245 * 930.10, -39], abs=0.001)


def test_the_checks_take_the_whole_factored_change():
    member = {"length": 50, "restraint": 0.5, "thickness": 0.006, "width": 0.6, "movement_limit": 0.04}
    results = results_of(method="DBN", tilt=0, absorptance=0.7, **member)
    demands = {key: check["demand"] for key, check in results["checks"].items()}
    change = 1.1 * 57.805
    assert demands == pytest.approx(
        {"movement": 0.6 * change, "stress": 1.26 * change, "buckling": change / 2, "buckling_in_shade": 1.1 * 21.805}
    )
    assert results["checks"]["buckling"]["limit"] == pytest.approx(30.13, abs=0.005)
    assert [check["verdict"] for check in results["checks"].values()] == ["OK", "OK", "NOT OK", "OK"]
    assert results["verdict"] == "NOT OK"
    assert results["utilisations"]["dbn"] == pytest.approx(results["checks"]["buckling"]["utilisation"])


def test_cooling_governs_movement_in_a_cold_climate_and_the_eurocode_has_its_own_factor():
    checks = results_of(method="en1991", temp_max=20, temp_min=-50, en1991_surface="bright")["checks"]
    assert checks["stress"]["demand"] == pytest.approx(2.52 * 1.5 * 60)
    assert checks["buckling"]["demand"] == pytest.approx(1.5 * 28)


def test_a_south_wall_gets_most_in_winter_when_the_codes_give_nothing():
    outcome = report(tilt=90, azimuth="S")
    results = outcome.results
    assert (
        results["delta_t"]["kordun"] == results["increment_cold"]["kordun"] == pytest.approx(0.021 * 865.64, abs=1e-3)
    )
    assert results["increment_warm"]["kordun"] == pytest.approx(0.021 * sf.peak_beam(50.5, 90, 0, 0.85, 91, 273))
    assert [results["increment_cold"][code] for code in ("sp20", "dbn", "en1991")] == [0, 0, 0]
    assert "in the cold season, when the codes give nothing" in printed(outcome)


@pytest.mark.parametrize(
    ("settings", "uncovered"),
    [
        ({"latitude": 30}, {"sp20"}),
        ({"tilt": 90, "bearing": 0}, {"dbn"}),
        (SYDNEY_NORTH_WALL, {"sp20", "dbn"}),
        ({"tilt": 180}, {"sp20", "dbn", "en1991"}),
        ({"latitude": 30, "sp20_s_max": 1000}, set()),
    ],
)
def test_only_the_code_that_does_not_cover_a_case_has_no_value(settings, uncovered):
    results = results_of(**settings)
    for key in ("delta_t", "delta_t_warm", "delta_t_cold"):
        assert {code for code, value in results[key].items() if value is None} == uncovered


def test_a_code_that_does_not_cover_the_case_gives_no_verdict():
    outcome = report(latitude=30, method="sp20")
    assert outcome.results["verdict"] == "NOT CHECKED"
    assert "does not cover" in printed(outcome)


def test_the_southern_hemisphere_mirrors_the_northern():
    outcome = report(**SYDNEY_NORTH_WALL)
    north = results_of(latitude=33.87, tilt=90, bearing=180)
    assert outcome.results["increment_cold"]["kordun"] == pytest.approx(north["increment_cold"]["kordun"], abs=0.05)
    assert outcome.results["increment_warm"]["kordun"] < outcome.results["increment_cold"]["kordun"]
    assert "faces N (bearing 0°)" in printed(outcome)
    assert "air temperatures are Ukraine's" in printed(outcome)
    assert results_of(latitude=-33.87, tilt=90, bearing="SE")["delta_t"]["en1991"] == 4


def test_the_heat_balance_warns_when_it_exceeds_the_chosen_method():
    assert "not an upper bound" in printed(report(back="insulated"))
    assert "not an upper bound" not in printed(report(wind=5))


@pytest.mark.parametrize(
    "changes",
    [
        SP_HAND_CHECK | {"method": "sp20", "held": "both"},
        SYDNEY_NORTH_WALL | {"method": "dbn", "surface": "galvanised roofing steel", "back": "insulated"},
        {"latitude": 80, "tilt": 120, "method": "en1991", "en1991_t_solar": 12, "emissivity": 0, "warm_last_day": 200},
    ],
)
def test_libreoffice_follows_changed_inputs(calc, template, changes):
    assert differences(report(**changes).workbook, calc.recalculate(template, changes)) == {}


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"temp_max": -30}, "temp_min"),
        ({"thickness": 6}, "metres"),
        ({"azimuth": 195}, "FROM_COMPASS|bearing"),
        ({"surface": "white steel", "absorptance": 0.5}, "would not be used"),
        ({"method": "aisc"}, "kordun"),
    ],
)
def test_bad_inputs_name_their_cause(settings, cause):
    with pytest.raises(InputError, match=cause):
        report(**settings)


def test_the_heat_balance_takes_the_air_temperature_by_its_argument_name():
    own, all_methods = results_of(air_temp=25), results_of(temp_max=25)
    assert own["delta_t_warm"]["heat_balance"] == all_methods["delta_t_warm"]["heat_balance"]
    assert own["delta_t_warm"]["en1991"] == 36 + 42 - 10


@pytest.mark.parametrize(
    ("settings", "caution"),
    [({"method": "dbn", "temp_max": 41}, "DBN does not use"), ({"method": "en", "closure_cold": 5}, "EN initial_temp")],
)
def test_an_entered_temperature_that_the_chosen_code_does_not_use_is_pointed_out(settings, caution):
    assert caution in printed(report(**settings))


def test_a_verdict_against_the_example_limits_says_so():
    assert "The limits and the plate are examples" in printed(default_report("code-checks", False))
