import io
import re
import shutil
import tomllib
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from openpyxl.utils import get_column_letter

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.reports.case_input import examples, inputs_page
from solarfuncs.reports.case_input.sketches import sketch
from solarfuncs.reports.girder import drawings
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.keys import KEYS, KINDS
from solarfuncs.section.case.reading import case_from_dict, load_case
from solarfuncs.section.shapes.deck import deck_facts
from solarfuncs.weather import sample_weather
from solarfuncs.xlsx.package import Package
from tests.weather import made
from tests.workbooks import default_report, input_cells

ROOT = Path(__file__).parents[2]
VERSION_1 = ROOT / "tests/compatibility/girder-case-v1.toml"
HEADLINES = ("max_temperature", "vertical_variation", "linear_difference", "linear_difference_cooling")
HEADLINES += ("effective_max", "effective_min")
SLAB = """
[site]
latitude = 45
longitude = 0
utc_offset = 0
[section]
kind = "slab"
width = 1
depth = 0.4
mesh_size = 0.2
time_step = 3600
[weather]
date = 2001-06-21
sunshine = 12
temp_min = 15
temp_max = 30
wind = 2
[sensors]
Top = [0, 0]
"""


@pytest.fixture
def slab(tmp_path):
    return made.written(tmp_path, SLAB, "плита 1.toml")


@pytest.fixture
def no_pictures(monkeypatch):
    """Drawing takes longer than solving a slab, and most tests do not look at the pictures."""
    default_report("girder", False)  # Other tests share it, so it must be cached with its real pictures.
    picture = (ROOT / "docs/reports/girder/slab.png").read_bytes()
    for module, name in ((drawings, "outline"), (drawings, "contours"), (inputs_page, "sketch")):
        monkeypatch.setattr(module, name, lambda *_: picture)


def edited(path, **changes):
    """The default workbook, saved with these values under these names; a list runs down a column."""
    outcome = default_report("girder", False)
    package = Package(outcome.workbook)
    anchors = {cell.name: cell.anchor for cell in input_cells(outcome.book)}
    for name, values in changes.items():
        at = anchors[name]
        part = package.worksheets()[at.sheet]
        xml = package.text(part)
        for row, value in enumerate(values if isinstance(values, list) else [values], at.row):
            address = f"{get_column_letter(at.column)}{row}"
            content = f' t="inlineStr"><is><t>{value}</t></is>' if isinstance(value, str) else f"><v>{value}</v>"
            xml, count = re.subn(f'<c r="{address}"[^>]*?(/>|>.*?</c>)', f'<c r="{address}"{content}</c>', xml, count=1)
            assert count
        package.write(part, xml)
    path.write_bytes(package.to_bytes())
    return path


def rows_of(workbook, sheet):
    book = openpyxl.load_workbook(io.BytesIO(workbook), read_only=True, data_only=True)
    return [[cell for cell in row if cell.value is not None] for row in book[sheet].iter_rows()]


def hours(days, **columns):
    """Weather with a clear sun at 45° N on the meridian, and air that follows the day and the year."""
    times = pd.date_range("2001-01-01", periods=24 * days, freq="h", name="time")
    day, hour = times.day_of_year.to_numpy(), times.hour.to_numpy()
    sun = np.maximum(sf.cos_zenith(45, sf.solar_decl(day), 15 * (hour - 12)), 0)
    clearness = np.random.default_rng(2).uniform(0.3, 0.75, days).repeat(24)
    air = 12 - 10 * np.cos(2 * np.pi * day / 365) - 5 * np.cos(2 * np.pi * (hour - 3) / 24)
    return pd.DataFrame({"temp_air": air, "wind": 2, "ghi": 1300 * clearness * sun, **columns}, times).round(1)


def test_the_example_is_labelled_and_has_the_promised_keys():
    outcome = default_report("girder", False)
    results = outcome.results
    assert outcome.printout[0].startswith("EXAMPLE") and "top_width" in outcome.printout[1]
    assert all(isinstance(run[key], float) for run in (results, results["without_sun"]) for key in HEADLINES)
    assert {len(values) for values in results["sensors"].values()} == {24}
    assert results["standing"] == "indicative" and results["codes"]["en1991"]["linear_difference"] == 9.4
    parts = Package(outcome.workbook).parts
    assert (sum("/media/" in part for part in parts), sum("/charts/chart" in part for part in parts)) == (3, 5)


def test_no_example_value_goes_unlisted(tmp_path, no_pictures):
    coarse = {"mesh_size": 0.3, "time_step": 3600}
    box = {"depth": 1, "top_width": 4, "bottom_width": 3, "top_thickness": 0.2, "web_thickness": 0.3}
    own = make_report("girder", settings=coarse | box | {"bottom_thickness": 0.2, "longitude": 119})
    cells = {name: cell.value for name, cell in own.book.inputs.items()}
    assert [cells[name] for name in ("box_top_width", "tip_thickness", "altitude", "utc_offset")] == ["", "", "", 8]
    assert own.results["codes"]["en1991"]["linear_difference"] == 8  # unsurfaced
    listed = ["latitude", "utc_offset", "date", "sunshine", "temp_min", "temp_max", "wind"]
    assert own.results["example_inputs"] == listed and ", ".join(listed) in own.results["notes"][0]

    book = edited(tmp_path / "slab.xlsx", kind="slab", width=1, overlay_thickness=0.08, **coarse)
    listed = make_report(None, [book]).results["example_inputs"]
    assert {"depth", "overlay_name"} <= set(listed) and not {"width", "overlay_thickness"} & set(listed)
    bare = make_report(None, [book], {"example_inputs": "", "overlay_thickness": ""}).results
    assert bare["example_inputs"] == [] and bare["codes"]["en1991"]["linear_difference"] == 12


def test_a_code_value_of_the_other_sign_allows_nothing(slab, no_pictures):
    # The code's lowest temperature is 12 + 8 = 20 °C, above T0, and a dark day at 15 °C ends below both.
    cold = {"sunshine": 0, "temp_max": 15, "air_min": 12, "restraint_temperature": 19}
    outcome = make_report("girder", [slab], cold)
    check = next(row for row in rows_of(outcome.workbook, "Girder") if row and row[0].value == "Contraction from T0")
    assert [cell.value for cell in check[2:]] == [0, "K", "–", "NOT OK"]
    assert check[1].value == pytest.approx(19 - outcome.results["effective_min"], abs=0.001)
    assert "The limits are for this deck: concrete slab, 0 mm of surfacing." in outcome.printout


def test_a_pdf_prints_only_the_inputs_that_were_given(slab, tmp_path, no_pictures):
    workbook = make_report("girder", [slab], output=tmp_path / "slab.pdf").workbook
    hints = {str(cell.value).partition(":")[0] for row in rows_of(workbook, "Inputs") for cell in row}
    assert {"width", "depth", "sunshine"} <= hints and not {"top_width", "steel_density", "file"} & hints


def test_a_version_1_case_opens_and_its_workbook_stands_in_for_it(tmp_path, no_pictures):
    first = write_report("girder", [VERSION_1], {}, tmp_path / "first.xlsx")
    assert list(first.results["sensors"]) == ["deck", "Web, right"]
    assert "Site: 33.90° S, 18.40° E" in " ".join(first.printout) and "EXAMPLE" not in " ".join(first.printout)
    assert make_report(None, [tmp_path / "first.xlsx"]).results == first.results
    assert deck_facts(build_section(load_case(VERSION_1))) == ("composite", 0.07, 0.07, 0.25)


def test_the_docs_case_opens_and_every_key_is_listed():
    page = (ROOT / "docs/reports/girder.md").read_text(encoding="utf-8")
    whole, polygons = map(tomllib.loads, re.findall(r"```toml\n(.*?)```", page, re.DOTALL))
    assert build_section(case_from_dict(whole)).depth == pytest.approx(2.4)
    assert build_section(case_from_dict(whole | {"section": polygons["section"] | {"kind": "polygons"}})).cells
    assert [key.path for key in KEYS.values() if key.table not in ("steel", "overlay") and key.path not in page] == []


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "dxf"])
def test_each_kind_is_recognised_and_sketched(kind):
    decks = {"slab": "concrete slab", "tee": "concrete beam", "steel-box": "steel box", "composite": "composite"}
    decks |= {"profile": "steel girder", "i-section": "steel girder", "tube": "steel box", "round": "concrete slab"}
    deck = decks.get(kind, "concrete box")
    case = case_from_dict(examples.example_weather() | examples.example_section(kind))
    section = build_section(case)
    facts = deck_facts(section)
    assert (facts.deck, facts.surfacing, facts.slab) == (deck, case["overlay.thickness"], {"composite": 0.26}.get(kind))
    assert sketch(case, section).startswith(b"\x89PNG")


def test_the_sheets_split_of_each_code_profile(no_pictures):
    codes = make_report("girder", settings={"kind": "composite", "zone": 1, "mesh_size": 0.3}).results["codes"]
    assert codes["en1991_non_linear"]["linear_difference_cooling"] == 0
    depths = np.array([0, 0.26, 0.26, 0.3, 0.3, 1.85, 1.85, 1.9])
    widths = np.repeat([8.2, 1.2, 0.036, 1.6], 2)
    profiles = {
        "en1991_non_linear": lambda case: sf.en1991_profile("composite", 1.9, 0.06, case, 0.26),
        "aashto": lambda case: sf.aashto_profile(1, 1.9, case, "asphalt", 0.26),
        "jtg": lambda case: sf.jtg_profile(0.06, 1.9, case, 0.26),
    }
    z = (np.arange(19_000) + 0.5) / 10_000
    modulus, expansion = np.where(z < 0.26, 34_000, 210_000), np.where(z < 0.26, 1e-5, 1.2e-5)
    elastic = np.interp(z, depths, widths) * modulus
    for code, profile in profiles.items():
        for case in ("heating", "cooling"):
            field = np.interp(z, *profile(case).T)
            line = np.polyfit(z, field, 1, w=np.sqrt(elastic * expansion))
            strain = np.polyfit(z, expansion * field, 1, w=np.sqrt(elastic))
            stress = modulus * (np.polyval(strain, z) - expansion * field)
            expected = [np.average(field, weights=elastic * expansion), -1.9 * line[0], stress.max(), -stress.min()]
            assert list(codes[code][case].values()) == pytest.approx(expected, abs=0.01)
            effects = codes[code]["effects"][case]
            assert effects["curvature"] == pytest.approx(-strain[0], rel=1e-3)
            assert effects["stresses"]["concrete"]["tension"] == pytest.approx(max(stress[z < 0.26].max(), 0), abs=0.01)


def test_code_values_act_at_once(calc, slab, tmp_path, no_pictures):
    path = tmp_path / "girder.xlsx"
    path.write_bytes(make_report("girder", [slab]).workbook)
    changes = {"code": "AASHTO", "zone": 4, "aashto_top": 5, "k_sur_heat": 0.5, "air_max": 36, "en_cool_1": -3}
    again, live = make_report("girder", [slab], changes), calc.recalculate(path, changes)
    assert again.results["verdict"] == "NOT OK" and again.results["codes"]["en1991"]["expansion"] == 28
    for sheet in ("Girder", "Codes", "Profiles"):
        expected = {
            cell.coordinate: cell.value for row in rows_of(again.workbook, sheet) for cell in row if cell.value != ""
        }
        for address, value in expected.items():
            wanted = float(value) if isinstance(value, bool) else value
            assert live[sheet].get(address) == pytest.approx(wanted, abs=1e-6), (sheet, address)


def test_beyond_a_table_there_is_no_verdict_until_a_value_is_entered(slab, no_pictures):
    thick = {"overlay_thickness": 0.25, "overlay.name": "asphalt"}
    results = make_report("girder", [slab], thick).results
    assert results["verdict"] == "NOT CHECKED"
    assert [code["linear_difference"] is None for code in results["codes"].values()] == [True, True, False, True]
    results = make_report(
        "girder", [slab], thick | {"k_sur_heat": 0.5, "k_sur_cool": 1, "jtg_top": 14, "jtg_below": 5.5}
    ).results
    assert results["codes"]["en1991"]["linear_difference"] == 7.5
    assert not [entry for entry in results["not_checked"] if "top warmer" in entry]
    assert results["codes"]["jtg"]["heating"]["uniform"] == pytest.approx((9.75 * 0.1 + 2.75 * 0.3) / 0.4)


def test_a_spreadsheet_user_draws_polygons_and_names_a_weather_file(slab, tmp_path, no_pictures):
    expected = make_report("girder", [slab, sample_weather()], {"start": "1990-07-01", "end": "1990-07-02"}).results
    shutil.copy(sample_weather(), tmp_path / "my weather.csv")
    corners = {"corner_polygon": [1] * 4, "corner_x": [-0.5, 0.5, 0.5, -0.5], "corner_y": [0, 0, "-0,4", -0.4]}
    cells_typed = {"kind": "polygons", "overlay_thickness": 0, "mesh_size": 0.2, "time_step": 3600, **corners}
    cells_typed |= {"sensor_name": "Top", "sensor_x": 0, "sensor_y": 0}
    cells_typed |= {"file": "my weather.csv", "start": "1990-07-01", "end": 33056}
    book = edited(tmp_path / "mine.xlsx", **cells_typed)
    (tmp_path / "out").mkdir()
    outcome = write_report(None, [book], {}, tmp_path / "out/new.xlsx")
    assert outcome.results["sensors"]["Top"] == pytest.approx(expected["sensors"]["Top"], abs=0.01)
    assert "Site: 36.10° N, 79.95° W" in " ".join(outcome.printout)
    assert any(note.startswith("Warning: the records were made 6,551 km") for note in expected["notes"])
    assert outcome.book.inputs["file"].value == "../my weather.csv"


def test_a_stations_days_give_the_design_day(slab, tmp_path, no_pictures):
    days = made.made_days(2)
    days["direct"] = (0.6 * days["global"]).round(2)
    days.to_csv(tmp_path / "days.csv")

    def inputs(*files, **settings):
        return {name: cell.value for name, cell in make_report("girder", files, settings).book.inputs.items()}

    taken = inputs(slab, tmp_path / "days.csv")
    names = ["global", "direct", "temp_min", "temp_max"]
    assert [taken[name] for name in names] == days.loc["2001-06-21", names].tolist()
    assert (taken["a"], taken["b"]) == pytest.approx((made.A, made.B), abs=0.01)
    assert inputs(slab, tmp_path / "days.csv", date="")["global"] == days["global"].max()
    dull = make_report("girder", [slab, tmp_path / "days.csv"], {"date": "2001-12-21"}).printout
    assert f"had {days.loc['2001-12-21', 'global'] / days['global'].max():.0%} of the sun" in " ".join(dull)
    with pytest.raises(InputError, match="2001-01-01 to 2002-12-31"):
        inputs(slab, tmp_path / "days.csv", date="2010-07-01")
    with pytest.raises(InputError, match="--set latitude"):
        inputs(tmp_path / "days.csv")


def test_another_date_on_a_stations_day_brings_that_days_weather(slab, tmp_path, no_pictures):
    days, first = made.made_days(1), tmp_path / "first.xlsx"
    days.to_csv(tmp_path / "days.csv")
    first.write_bytes(make_report("girder", [slab, tmp_path / "days.csv"], output=first).workbook)
    assert "From days.csv come the design day's global" in " ".join(make_report(None, [first]).results["notes"])
    cells = make_report(None, [first], {"date": "2001-07-25", "temp_min": 3}).book.inputs
    names = ["global", "temp_max"]
    assert [cells[name].value for name in [*names, "temp_min"]] == [*days.loc["2001-07-25", names], 3]
    (tmp_path / "days.csv").unlink()
    with pytest.raises(InputError, match=r"still those of 2001-06-21 in .*days\.csv, which is missing"):
        make_report(None, [first], {"date": "2001-07-25"})


def test_an_extreme_made_by_impossible_sun_is_pointed_out(slab, tmp_path, no_pictures):
    table = hours(5)
    table.to_csv(tmp_path / "true.csv")
    # Straight after daylight, so that these hours are no spike.
    table.loc["2001-01-03 17:00":"2001-01-03 18:00", "ghi"] = 900
    table.to_csv(tmp_path / "false.csv")
    true, false = (
        " ".join(make_report("girder", [slab, tmp_path / name]).printout) for name in ("true.csv", "false.csv")
    )
    assert "sun can give" not in true
    assert "Warning: 2 of the weather's rows" in false and "linear_difference (2001-01-03)" in false


def test_sun_in_the_night_is_listed_and_makes_no_extreme(slab, tmp_path, no_pictures):
    table = hours(5)
    table.to_csv(tmp_path / "true.csv")
    table.loc["2001-01-03 18:00":"2001-01-03 19:00", "ghi"] = 900
    table.to_csv(tmp_path / "false.csv")
    true, false = (make_report("girder", [slab, tmp_path / name]) for name in ("true.csv", "false.csv"))
    assert false.printout[0] == true.printout[0] and "top warmer" in true.printout[0]
    assert any("900 W/m² on 2001-01-03 18:00 (line 68)" in note for note in false.results["notes"])


def test_measurements_are_compared(slab, tmp_path, no_pictures):
    hours(5).to_csv(tmp_path / "hours.csv")
    computed = np.array(make_report("girder", [slab, tmp_path / "hours.csv"]).results["sensors"]["Top"])
    measured = computed + np.resize([1, 3, np.nan], 120)
    hours(5).assign(probe=measured).to_csv(tmp_path / "hours.csv")
    outcome = make_report("girder", [slab, tmp_path / "hours.csv"], {"column.Top": "probe"})
    expected = {"rmse": 5**0.5, "mbe": -2, "mae": 2, "largest": -3, "points": 80}
    assert outcome.results["sensor_errors"]["Top"] == pytest.approx(expected, abs=0.002)


def test_ten_years_are_characteristic_and_their_hours_go_beside_the_workbook(slab, tmp_path, no_pictures):
    hours(3653).to_csv(tmp_path / "decade.csv")
    outcome = write_report("girder", [slab, tmp_path / "decade.csv"], {"return_period": 100}, tmp_path / "decade.xlsx")
    results, table = outcome.results, pd.read_csv(tmp_path / "decade-hours.csv", encoding="utf-8-sig")
    assert results["standing"] == "characteristic" and len(rows_of(outcome.workbook, "Hourly")) < 200
    assert f"{results['fifty_year']['linear_difference']['value']:.2f} K against 12.00 K" in " ".join(outcome.printout)
    assert table["sensor Top (°C)"].to_numpy() == pytest.approx(np.array(results["sensors"]["Top"]), abs=0.002)
    frost = next(row[2] for row in rows_of(outcome.workbook, "Girder") if row and row[0].value == "Lowest temperature")
    assert frost.value < 0 and frost.number_format == "0.00"
    assert table["time"].iloc[-1] == "2011-01-01 23:00"
    yearly = table.filter(like="linear_difference").iloc[:, 0].groupby(table["time"].str[:4]).max()[:10]
    # Gumbel's frequency factor for 100 years is 3.137.
    rare = results["site_gradient"]["linear_difference"]
    assert rare == results["return_values"]["linear_difference"]["value"]
    assert rare == pytest.approx(yearly.mean() + 3.137 * yearly.std(), abs=0.005)


def test_any_text_names_a_sensor(tmp_path):
    names = ["=1+1", "顶板", "$x_{", "a\\u0001b"]
    case = made.written(tmp_path, SLAB + "".join(f'"{name}" = [0, -0.1]\n' for name in names), "case.txt")
    outcome = make_report("girder", [case], {"sensors.top": "", "sensors.low": "0,1; -0,3"})
    assert list(outcome.results["sensors"]) == [*names[:3], "a\x01b", "low"]
    assert [cell.data_type for row in rows_of(outcome.workbook, "Inputs") for cell in row if cell.value == "=1+1"] == [
        "s"
    ]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"depth": 2400}, "depth = 2400 .* not millimetres"),
        ({"web_thickness": 2.9}, "section.web_thickness"),
        ({"sensors.inside": "0,-1"}, "sensors.inside .* in a cell"),
        ({"sensors.inside": "0"}, "x,y"),
        ({"width": 5}, "section.width does not belong to a box"),
        ({"dept": 2}, "Did you mean depth"),
        ({"depth": 2, "section.depth": 3}, "twice"),
        ({"kind": "steel-box", "depth": 2}, "absorptance"),
        ({"date": "02/04/2015"}, "ambiguous"),
        ({"date": 2015}, "out of range"),
        ({"start": "2015-04-02"}, "weather.file is not given"),
        ({"file": "nowhere.epw"}, "nowhere.epw"),
        ({"zone": 5}, "zone"),
        ({"air_max": -10, "air_min": 30}, "air_min is above air_max"),
        ({"date": "2021-12-21"}, "Still the example's: sunshine"),
    ],
)
def test_bad_settings_are_refused_by_name(settings, cause, no_pictures):
    with pytest.raises(InputError, match=cause):
        make_report("girder", settings=settings)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"sensor_name": "a", "sensor_x": 0}, "sensor_y, row 1 is blank"),
        ({"sensor_name": ["a", "a"], "sensor_x": [0, 1], "sensor_y": [0, 0]}, "twice"),
        ({"corner_polygon": 1, "corner_x": 0, "corner_y": 0}, "set kind to polygons"),
        ({"depth": "deep"}, r"Inputs!\w+: depth"),
    ],
)
def test_bad_cells_are_refused_by_place(changes, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        make_report(None, [edited(tmp_path / "bad.xlsx", **changes)])
