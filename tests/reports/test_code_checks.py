import pytest
from pvlib import iotools

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.reports.code_checks.sheet import build
from solarfuncs.reports.run import make_report, plain
from solarfuncs.weather import sample_weather
from solarfuncs.workbook.book import Book
from tests.workbooks import default_report, differences, load

SP_HAND_CHECK = {"latitude": 48, "tilt": 90, "azimuth": -90, "absorptance": 0.5, "temp_max": 32, "temp_min": -35.5}
SYDNEY_NORTH_WALL = {"latitude": -33.87, "tilt": 90, "bearing": 0}
MADRID_ROOF = {"latitude": 40.42, "tilt": 5, "bearing": 180, "absorptance": 0.9, "temp_max": 42, "temp_min": -13}
MADRID_ROOF |= {"length": 60, "restraint": 0, "movement_limit": 0.06}
NO_PLATE = {"check_buckling": "no", "check_buckling_in_shade": "no"}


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
        {"movement": 0.6 * change, "stress": 1.26 * change, "buckling_in_shade": 1.1 * 21.805}
        | {"member_buckling": change / 2, "buckling": change / 2}
    )
    assert results["checks"]["buckling"]["limit"] == pytest.approx(30.13, abs=0.005)
    assert [check["verdict"] for check in results["checks"].values()] == ["OK", "OK", "NOT CHECKED", "NOT OK", "OK"]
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
        SP_HAND_CHECK | {"method": "sp20", "held": "both", "radius_of_gyration": 0.1, "metal": "copper"},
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
        ({"surface": "galvanised", "metal": "aluminium"}, "another metal"),
        ({"radius_of_gyration": 74}, "metres"),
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
    outcome = default_report("code-checks", False)
    assert "Verdict: OK against an example limit" in printed(outcome)
    ukraines = {"temp_max", "temp_min", "closure_warm", "closure_cold", "load_factor"}
    assert ukraines | {"back", "stress_limit"} <= set(outcome.results["example_inputs"])


def test_a_verdict_is_green_once_all_that_it_rests_on_is_entered():
    site = {"temp_max": 36, "temp_min": -13, "closure_warm": 25, "closure_cold": 5, "load_factor": 1.2}
    outcome = report(**MADRID_ROOF | site | {"movement_limit": 0.1, "back": "open"} | NO_PLATE)
    assert outcome.results["example_inputs"] == []
    assert "Verdict: OK" in outcome.printout


def test_an_insulated_roof_gets_no_ok_from_a_method_for_open_steel():
    outcome = report(**MADRID_ROOF, back="insulated")
    results = outcome.results
    assert results["checks"]["movement"]["demand"] == pytest.approx(58.9, abs=0.05)
    assert (results["checks"]["movement"]["verdict"], results["verdict"]) == ("NOT CHECKED", "NOT CHECKED")
    assert any("Heat balance gives a change" in warning for warning in results["warnings"])
    by_balance = results_of(**MADRID_ROOF, back="insulated", method="heat_balance")
    assert by_balance["checks"]["movement"]["demand"] > 75
    assert by_balance["verdict"] == "NOT OK"


@pytest.mark.parametrize(
    ("settings", "alpha", "modulus"),
    [
        ({"surface": "aluminium"}, 24e-6, 70_000),
        ({"metal": "aluminum"}, 24e-6, 70_000),
        ({"metal": "stainless"}, 16e-6, 200_000),
        ({"metal": "zinc", "alpha": 1.2e-5, "elastic_modulus": 90_000}, 12e-6, 90_000),
    ],
)
def test_the_metal_sets_its_properties_unless_they_are_entered(settings, alpha, modulus):
    results = results_of(**settings)
    change = 1.1 * results["delta_t_warm"]["kordun"]
    assert results["checks"]["movement"]["demand"] == pytest.approx(alpha * change * 12_000)
    assert results["checks"]["stress"]["demand"] == pytest.approx(alpha * change * modulus)


def test_bare_metal_runs_hotter_and_constants_from_memory_wait_for_confirmation():
    bare = report(surface="galvanised", metal="zinc").results
    painted = results_of(absorptance=0.65)["steel_max"]["heat_balance"]
    assert bare["steel_max"]["heat_balance"] > painted + 15
    assert {"emissivity", "alpha", "elastic_modulus"} <= set(bare["example_inputs"])
    assert results_of(surface="galvanised", emissivity=0.9)["steel_max"]["heat_balance"] == pytest.approx(painted)


def test_a_held_heb_400_buckles_at_31_kelvin():
    results = results_of(radius_of_gyration=0.074, thickness=0.0135, width=0.352)
    assert results["checks"]["member_buckling"]["limit"] == pytest.approx(31.3, abs=0.05)
    assert results["verdict"] == "NOT OK"
    assert results_of(radius_of_gyration=0.074, buckling_length=6)["verdict"] == "OK"
    assert any("whole member" in entry for entry in default_report("code-checks", False).results["not_checked"])


def test_a_check_that_does_not_apply_can_be_switched_off():
    thin = {"thickness": 0.0007, "restraint": 0}
    assert results_of(**thin)["verdict"] == "NOT OK"
    results = results_of(**thin, check_buckling_in_shade="no")
    assert (results["verdict"], results["checks"]["buckling_in_shade"]["verdict"]) == ("OK", "NOT CHECKED")
    assert results["utilisations"]["kordun"] == pytest.approx(results["checks"]["movement"]["utilisation"])


def test_movement_and_strength_have_their_own_factors():
    checks = results_of(method="en", movement_factor=1)["checks"]
    assert (checks["movement"]["demand"], checks["stress"]["demand"]) == pytest.approx((0.144 * 68, 2.52 * 1.5 * 68))


def test_the_highest_and_lowest_temperature_of_the_steel():
    results = results_of(**SP_HAND_CHECK)
    assert [results["steel_max"][code] for code in ("sp20", "dbn", "en1991")] == pytest.approx([48.25, 45.555, 74])
    assert [results["steel_min"][code] for code in ("sp20", "dbn", "kordun")] == pytest.approx([-36.5, -24, -35.5])


@pytest.mark.parametrize(
    "site",
    [
        {"method": "dbn", "latitude": 40.42},
        {"method": "sp20", "latitude": 40.42},
        {"method": "dbn", "latitude": 48.85, "longitude": 2.35},
        {"method": "en1991", "latitude": 25.2},
    ],
)
def test_a_code_abroad_shows_its_value_and_gives_no_verdict(site):
    results = results_of(**site)
    assert results["delta_t"][site["method"]] > 0
    assert {results["verdict"], *(check["verdict"] for check in results["checks"].values())} == {"NOT CHECKED"}


def test_the_eurocodes_column_may_be_chosen_and_its_latitudes_are_watched():
    results = report(method="en", latitude=40.42, tilt=90, bearing=40, en1991_column="NE").results
    assert results["delta_t"]["en1991"] == 4
    assert any("45 to 55" in warning for warning in results["warnings"])


def test_weather_named_in_a_saved_workbook_replaces_ukraines_air_and_kievs_latitude(template):
    outcome = make_report(None, [template], {"weather_file": str(sample_weather()), "back": "insulated"})
    results = outcome.results
    records, _ = iotools.read_tmy3(sample_weather())
    assert results["steel_min"]["kordun"] == pytest.approx(records.temp_air.min())
    assert results["steel_max"]["en1991"] == pytest.approx(records.temp_air.max() + 42)
    assert "36.10° N" in printed(outcome)
    assert {"temp_max", "temp_min"} <= set(results["example_inputs"])
    recorded = results["recorded"]
    assert recorded["half_wind_max"] >= recorded["steel_max"] > results["steel_max"]["kordun"]
    assert any("The weather gives the metal a highest" in warning for warning in results["warnings"])


def test_the_verdict_itself_names_a_held_members_unchecked_buckling():
    held = report(own_values="all")
    assert held.results["verdict"] == "OK"
    assert "Verdict: OK, but the member's buckling is NOT CHECKED" in held.printout
    assert "Verdict: OK" in report(own_values="all", restraint=0).printout


def test_a_list_cell_says_what_to_choose(template):
    refusals = {rule.errorTitle: rule.error for rule in load(template)["Checks"].data_validations.dataValidation}
    assert refusals["metal"].startswith("Choose from the list") and refusals["metal"].endswith('"zinc", "copper".')
    assert "galvanised roofing steel" in refusals["surface"] and "concrete" not in refusals["surface"]
