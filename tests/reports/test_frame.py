"""The frame sheet, against the member sheet's solver through CalculiX, and as a user drives it."""

import datetime

import numpy as np
import openpyxl
import pytest

from solarfuncs.catalogue.errors import InputError
from solarfuncs.reports.frame import drawing
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.section.case.reading import case_from_dict
from solarfuncs.section.member_analysis import analyse_member
from solarfuncs.weather import sample_weather
from tests.frame import parsers

HEADER = "name,x1,y1,z1,x2,y2,z2,section"
POST = f"{HEADER}\nPost,0,0,0,0,0,6,RECT 100x100\n"
SITE = {"latitude": 50, "longitude": 15, "utc_offset": 1, "altitude": 0}
DAY = {"date": datetime.date(2021, 4, 15), "sunshine": 12, "temp_min": 5, "temp_max": 20, "wind": 1}


def table(folder, text, name="model.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def case_at(results, time):
    return next(case for case in results["cases"] if time in case["time"])


def test_calculix_bends_cantilevers_as_the_member_sheet_says(tmp_path):
    """The model's +Y points to bearing 30°. An upright member's roll follows from the two sheets' own rules."""
    directions = [(0, 0, 0), (110, 0, 90), (250, 35, 25), (40, 70, -130), (0, 90, 40)]
    rows, tips = [], []
    for n, (bearing, slope, roll) in enumerate(directions):
        b, s = np.radians([bearing - 30, slope])
        tips.append(np.array([30 * n, 0, 0]) + 8 * np.array([np.sin(b) * np.cos(s), np.cos(b) * np.cos(s), np.sin(s)]))
        # Upright, the table's z starts at bearing 120° and the member's y at 180°. Both turn anticlockwise in plan.
        rows.append(
            f"M{n},{30 * n},0,0,{','.join(map(str, tips[-1].round(6)))},RHS 300x200x8,{roll - 60 * (slope == 90)}"
        )
    model = table(tmp_path, "\n".join([f"{HEADER},rotation", *rows]))
    given = SITE | DAY | {"north": 30, "absorptance": 0.8, "times": "10:00", "export": "calculix", "cases": 2}
    results = write_report("frame", [model], given, tmp_path / "out.xlsx").results
    steps = parsers.run_calculix((tmp_path / "out-calculix.inp").read_bytes(), tmp_path)
    moved = steps[results["cases"].index(case_at(results, "T10:00"))]
    cosine, sine = np.cos(np.radians(30)), np.sin(np.radians(30))
    to_compass = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
    for n, (bearing, slope, roll) in enumerate(directions):
        section = {"kind": "profile", "name": "RHS 300x200x8", "axis_bearing": bearing}
        member = {"length": 8, "slope": slope, "roll": roll, "supports": "cantilever"}
        tables = {"site": SITE, "weather": DAY, "section": section, "surface": {"absorptance": 0.8}, "member": member}
        alone = analyse_member(case_from_dict(tables))
        expected = alone.movements().iloc[10][["east", "north", "up"]].to_numpy(float)
        tip = to_compass @ moved[min(moved, key=lambda place: np.linalg.norm(place - tips[n]))]
        along = to_compass @ (tips[n] - (30 * n, 0, 0)) / 8
        assert np.linalg.norm(tip - along * (tip @ along) - expected) < 0.005 * np.linalg.norm(expected)
        assert tip @ along == pytest.approx(12e-6 * 8 * (alone.hours["effective"].iloc[10] - 10), rel=0.005)


def test_the_sunny_face_is_the_warm_one_and_a_wall_takes_its_share(tmp_path):
    """A post's z is east and its y south. At noon the sun is 49.5° high, so the wall shades half of one post."""
    rows = [f"{name},{x},0,0,{x},0,6,RECT 100x100" for name, x in (("Open", 0), ("Half", 200), ("Hidden", 400))]
    height = 3 + 10 * np.tan(np.radians(49.5))
    walls = f"name,x_min,x_max,y_min,y_max,z_min,z_max\nA,195,205,-11,-10,0,{height}\nB,395,405,-11,-10,0,19\n"
    files = [table(tmp_path, walls, "walls.csv"), table(tmp_path, "\n".join([HEADER, *rows]))]
    results = make_report("frame", files, SITE | DAY | {"times": "8:30; 12:00", "cases": 2}).results
    assert case_at(results, "T08:30")["loads"]["Open"]["delta_z"] > 0.3
    noon = [load["delta_y"] for load in case_at(results, "T12:00")["loads"].values()]
    assert noon[0] > 0.3 and np.divide(noon, noon[0]) == pytest.approx([1, 0.5, 0], abs=0.04)


def test_the_hall_goes_through_to_every_format(shared, tmp_path):
    hall = shared / "data/saf/SAF_example_STEEL_HALL_metrix_ZYX_210.xlsx"
    given = {"export": "all", "indoor": "Purlin; b5*", "cases": 3, "section.CS7": "IPE 360"}
    results = write_report("frame", [hall], given, tmp_path / "hall.xlsx").results
    assert (results["members_in_model"], results["members"]) == (47, 47 - 16 - 1 - 8)
    hottest = results["cases"][0]["loads"]
    in_saf = parsers.read_saf((tmp_path / "hall-saf.xlsx").read_bytes(), 0.2, 0.19)
    # The column's z is −X and its y is +Y.
    load = hottest["B1"]
    assert in_saf["Hottest", "B1"] == pytest.approx(
        [load["uniform"], -load["delta_z"] / 0.19, load["delta_y"] / 0.2, 0], abs=0.01
    )
    in_sap = parsers.sap_tables((tmp_path / "hall-sap2000.s2k").read_bytes())["FRAME LOADS - TEMPERATURE"]
    assert {row["Frame"] for row in in_sap} == set(hottest)
    assert any("B1, " in warning and "SAP2000" in warning for warning in results["warnings"])
    assert "element 33 is B33" in (tmp_path / "hall-midas.mct").read_text()


def test_a_record_gives_cases_that_hold_its_extremes(tmp_path):
    given = {"start": "06-01", "end": "06-05"}
    given = {key: f"2001-{day}" for key, day in given.items()} | {"times": "1999-06-03 15:00", "closure_temp": 0}
    results = make_report("frame", [sample_weather(), table(tmp_path, POST)], given).results
    uniform = [case["loads"]["Post"]["uniform"] for case in results["cases"]]
    assert [max(uniform), min(uniform)] == pytest.approx([results["effective_max"], results["effective_min"]], abs=1e-3)
    assert case_at(results, "06-03T15:00")["name"] == "Asked-1"
    assert results["half_wind"]["effective_max"] > results["effective_max"]


def test_the_plan_holds_a_far_obstacle_and_doubtful_materials_are_warned_of(tmp_path, monkeypatch):
    drawn = []
    as_png = drawing.png
    monkeypatch.setattr(drawing, "png", lambda figure: drawn.append(figure) or as_png(figure))
    rows = f"{HEADER},material\nPier,0,0,0,0,0,6,RECT 300x200,\nRail,0,0,6,2,0,6,CHS 48.3x3.2,stainless\n"
    tower = "name,x_min,x_max,y_min,y_max,z_min,z_max\nTower,-10,10,-120,-100,0,200\n"
    results = make_report("frame", [table(tmp_path, rows), table(tmp_path, tower, "near.csv")], {"cases": 2}).results
    plan = drawn[0].axes[0]
    assert plan.get_ylim()[0] < -120 and "Tower" in [label.get_text() for label in plan.texts]
    assert any("RECT 300x200" in warning and "solid steel" in warning for warning in results["warnings"])
    assert {"closure_temp", "emissivity"} <= set(results["example_inputs"])


def retyped(path, **typed):
    workbook = openpyxl.load_workbook(path)
    for name, (row, value) in typed.items():
        ((sheet, cells),) = workbook.defined_names[name].destinations
        workbook[sheet][cells.split(":")[0].replace("$", "")].offset(row).value = value
    workbook.save(path)
    return path


def test_an_unknown_section_is_listed_and_then_mapped_in_the_sheet(tmp_path):
    model = table(tmp_path, f"{POST}=Odd,3,0,0,3,0,6,Special 7\n")
    first = write_report("frame", [model], {"cases": 2}, tmp_path / "a.xlsx").results
    assert list(first["left_out"]) == ["=Odd"] and any("=Odd" in warning for warning in first["warnings"])
    wall = {f"obstacle_{key}": (0, value) for key, value in zip(("x_min", "y_min", "z_min"), (50, 0, 0), strict=True)}
    wall |= {f"obstacle_{axis}_max": (0, 51) for axis in "xyz"}
    second = make_report(None, [retyped(tmp_path / "a.xlsx", section_profiles=(1, "RECT 100x100"), **wall)]).results
    loads = second["cases"][0]["loads"]
    assert loads["=Odd"] == pytest.approx(loads["Post"], abs=0.1)
    assert second["by_member"]["Post"]["sky_percent"] < 99


def test_a_saved_example_takes_its_place_from_a_weather_file_that_is_added(tmp_path):
    write_report("frame", [], {"cases": 2}, tmp_path / "a.xlsx")
    saved = retyped(tmp_path / "a.xlsx", weather_file=(0, str(sample_weather())), member_name=(0, "Mine"))
    results = make_report(None, [saved], {"start": "2001-06-01", "end": "2001-06-02"}).results
    assert any("latitude 36.1" in note for note in results["notes"]) and "Mine" in results["by_member"]


@pytest.mark.parametrize(
    ("row", "given", "said"),
    [
        ("Stub,1,1,1,1,1,1,IPE 200", {}, "line 3.*Stub has no length"),
        ("Long,0,0,0,6000,0,0,IPE 200", {}, "line 3.*Long.*millimetres"),
        ("Post,0,0,0,6,0,0,IPE 200", {}, "line 3.*Post is used twice"),
        ("Gap,0,0,,6,0,0,IPE 200", {}, "line 3.*z1 is blank"),
        ("", {"times": "25:00"}, "25:00"),
        ("", {"times": "2021-12-21 12:00"}, "2021-12-21"),
        ("", {"indoor": "Pots"}, "Did you mean Post"),
        ("", {"indoor": "*"}, "no member can take a load"),
        ("", {"export": "staad"}, "staad"),
        ("", {"section.RECT 100x100": "HEB 401"}, "HEB 400"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(tmp_path, row, given, said):
    model = table(tmp_path, POST + row)
    with pytest.raises(InputError, match=said):
        write_report("frame", [model], given, tmp_path / "out.xlsx")
    assert list(tmp_path.iterdir()) == [model]
