"""The member sheet, against the closed form of a tube, a pier by finite differences, and hand calculations."""

import io
import re

import ezdxf
import numpy as np
import openpyxl
import pandas as pd
import pytest
import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.section.site_hours import at_whole_hours, closure_chances, closure_windows

PIER = """
[site]
latitude = 45
longitude = 0
utc_offset = 0
[weather]
date = 2021-06-21
sunshine = 15
temp_min = 15
temp_max = 30
[section]
kind = "hollow-rectangle"
width = 6.5
depth = 4
thickness = 0.6
[surface]
convection = 15
emissivity = 0
[member]
length = 90
slope = 90
"""
TUBE = """
[site]
latitude = 90
longitude = 0
utc_offset = 0
albedo = 0
[section]
kind = "tube"
diameter = 1
thickness = 0.01
[material]
density = 7850
specific_heat = 460
[surface]
absorptance = 0.8
convection = 12
emissivity = 0
[cavity]
convection = 0
[member]
length = 30
slope = 90
supports = "cantilever"
"""
BEAM = {"profile": "HE 400 B", "length": 12, "absorptance": 0.7, "restraint_temperature": 20}


def case_file(folder, text):
    (folder / "case.toml").write_text(text)
    return folder / "case.toml"


def pole_weather(folder, days=2):
    times = pd.date_range("2021-06-20", periods=24 * days, freq="h", name="time")
    columns = {"temp_air": 0, "wind": 1, "dni": 800, "ghi": 800 * np.sin(np.radians(23.44))}
    pd.DataFrame(columns, times).to_csv(folder / "pole.csv")
    return folder / "pole.csv"


@pytest.fixture(scope="module")
def beam(tmp_path_factory):
    path = tmp_path_factory.mktemp("member") / "beam.xlsx"
    return path, write_report("member", [], BEAM, path).results


def test_the_upright_tube_bows_as_its_closed_form_says(tmp_path):
    results = make_report("member", [case_file(tmp_path, TUBE), pole_weather(tmp_path)]).results
    assert (results["deflection"], results["rotation"]) == pytest.approx((0.2246, 0.858), rel=0.005)
    assert results["effective_max"] == pytest.approx(15.58, rel=0.005)
    hours = pd.DataFrame(results["hours"]).set_index("time")
    # The sun is in the south at 12:02, and the tip leans away from where it was 42 minutes before.
    noon = hours.loc["2021-06-21T12:00:00"]
    assert np.degrees(np.arctan2(noon["east"], noon["north"])) == pytest.approx(-44 / 4, abs=0.5)
    assert not hours["up"].any()
    assert results["verdict"] == "NOT CHECKED"


def test_the_hollow_pier_has_the_rough_figures_of_finite_differences(tmp_path):
    """The reference gives neither its sunlight nor how heat crossed the cell, so only rough agreement is due."""
    results = make_report("member", [case_file(tmp_path, PIER)]).results
    deflection = 1000 * np.array(results["hours"]["deflection"])
    assert deflection.max() == pytest.approx(20, abs=2.5)
    assert deflection.argmax() == 15
    assert deflection[[22, 0, 2]].mean() == pytest.approx(10, abs=2.5)
    assert deflection.min() == pytest.approx(4.6, abs=2.5)
    assert results["quiet_hour"] == 7


def test_a_held_beam_by_hand(beam):
    _, results = beam
    rise = results["effective_max"] - 20
    assert results["buckling_rise"] == pytest.approx(31.3, abs=0.1)
    assert results["force_compression"] == pytest.approx(197.8e-4 * 210e6 * 1.2e-5 * rise, rel=0.002)
    assert 1.5 * rise > 31.3
    assert (results["checks"]["buckling"], results["verdict"]) == ("NOT OK", "NOT OK")
    # A pinned beam bows towards its warmer face: up at noon, and east in the morning, as it runs north.
    hours = results["hours"]
    assert hours["up"][12] == pytest.approx(1.2e-5 * hours["linear_difference"][12] / 0.4 * 12**2 / 8, rel=0.002)
    assert min(hours["up"][12], hours["east"][8], -hours["east"][17]) > 0


def test_a_held_member_has_no_ok_until_its_stress_is_checked():
    short = BEAM | {"length": 3}
    assert make_report("member", settings=short).results["verdict"] == "NOT CHECKED"
    results = make_report("member", settings=short | {"stress_limit": 235}).results
    assert results["verdict"] == "OK"
    assert {"latitude", "temp_max"} <= set(results["example_inputs"])
    assert results["stress"] > 1.5 * 2.52 * (results["effective_max"] - 20)


def test_bracing_of_the_weak_axis_alone_is_not_taken_for_granted():
    """HEB 400 has i = 171 mm about its strong axis, so 30 m of it buckles that way at 26.7 K."""
    results = make_report("member", settings=BEAM | {"length": 30, "buckling_length": 3}).results
    assert results["checks"]["buckling"] == "OK"
    assert any("only the weak axis" in warning and "26.7 K" in warning for warning in results["warnings"])


def test_a_block_that_is_taken_as_steel_is_warned_of():
    results = make_report("member", settings=BEAM | {"profile": "RECT 300x200"}).results
    assert any("solid steel" in warning for warning in results["warnings"])


def test_everything_can_be_done_from_cells(beam, tmp_path):
    drawing = ezdxf.new(units=4)
    for radius in (500, 490):
        drawing.modelspace().add_circle((2000, 700), radius)
    drawing.saveas(tmp_path / "mast.dxf")
    pole_weather(tmp_path)
    cells = {"kind": "dxf", "dxf_file": "mast.dxf", "material": "steel", "density": 7850, "specific_heat": 460}
    cells |= {"length": 30, "slope": 90, "absorptance": 0.8, "convection": 12, "emissivity": 0, "cavity_convection": 0}
    cells |= {"file": "pole.csv", "latitude": 90, "longitude": 0, "utc_offset": 0, "albedo": 0, "rotation_limit": 0.5}
    workbook = openpyxl.load_workbook(beam[0])
    for name, value in cells.items():
        ((page, address),) = workbook.defined_names[name].destinations
        workbook[page][address.replace("$", "")] = value
    workbook.save(tmp_path / "mine.xlsx")
    results = make_report(None, [tmp_path / "mine.xlsx"]).results
    assert results["deflection"] == pytest.approx(0.2246, rel=0.01)
    assert (results["supports"], results["verdict"]) == ("cantilever", "NOT OK")


def test_a_long_record_goes_to_a_file_with_every_hour(tmp_path):
    files = [case_file(tmp_path, TUBE), pole_weather(tmp_path, days=5)]
    outcome = make_report("member", files, {"closure_temp": 15}, tmp_path / "m.xlsx")
    table = pd.read_csv(io.BytesIO(outcome.book.attachments[tmp_path / "m-hours.csv"]))
    assert table["deflection (m)"].to_numpy() == pytest.approx(np.full(120, 0.2246), rel=0.01)
    assert set(outcome.results["closure"]["chances"]["Jun"].values()) == {1}


def test_the_hours_for_closing_a_joint():
    day = 20 - 10 * np.cos(np.radians(15 * np.arange(24)))
    # Half-way between the extremes, the temperature moves by 2.59 K an hour.
    windows = closure_windows(day, 20, 1.294)
    assert np.ravel(windows) == pytest.approx([5.5, 6.5, 17.5, 18.5], abs=0.02)
    assert closure_windows(day, 40, 2) == []
    assert closure_windows(day, 20, 11) == [(0, 24)]
    record = pd.Series([*day, *(day + 5)], pd.date_range("2021-03-01", periods=48, freq="h"))
    assert closure_chances(record, 20, 1)[3].loc[[4, 6, 12]].tolist() == [0.5, 0.5, 0]


def test_rows_at_half_past_are_read_on_the_hour():
    rows = pd.Series([10.0, 12, 16, 99], pd.date_range("2021-03-01 05:30", periods=4, freq="h"))
    on_the_hour = at_whole_hours(rows, np.array([True, True, True, False]))
    assert dict(zip(on_the_hour.index.hour, on_the_hour, strict=True)) == {6: 11, 7: 14}


@pytest.mark.parametrize(
    ("before", "after", "message"),
    [
        ("length = 90", "", "member.length is missing"),
        ("length = 90", "length = 0", "member.length = 0"),
        ("length = 90", "length = 90000", "90000 mm is 90"),
        ("length = 90", "length = 2", "less than the section's own size"),
        ("width = 6.5", "width = 6500", "6500 mm is 6.5"),
        ("thickness = 0.6", "thickness = 2", "leaves no room"),
        ("thickness = 0.6", "thickness = 0.012", "surface.absorptance is missing"),
        ("depth = 4", "depth = 4\nunderside_lit = false", "is for a level deck"),
    ],
)
def test_a_bad_case_is_refused_and_nothing_is_written(tmp_path, before, after, message):
    with pytest.raises(InputError, match=re.escape(message)):
        write_report("member", [case_file(tmp_path, PIER.replace(before, after))], {}, tmp_path / "out.xlsx")
    assert [path.name for path in tmp_path.iterdir()] == ["case.toml"]


def test_the_girder_refuses_a_member_that_slopes(tmp_path):
    with pytest.raises(InputError, match="use the member report"):
        make_report("girder", [case_file(tmp_path, PIER)])


def test_a_wide_thin_plate_is_drawn_with_few_pieces(monkeypatch):
    counts = []
    divide = shapely.segmentize

    def counted(*arguments):
        divided = divide(*arguments)
        counts.append(len(shapely.get_coordinates(divided)))
        return divided

    monkeypatch.setattr(shapely, "segmentize", counted)
    plate = {"kind": "slab", "width": 100, "depth": 0.001, "material": "steel", "absorptance": 0.65}
    assert make_report("girder", settings=plate).results["linear_difference"] < 0.1
    assert max(counts) < 5000


RAIL = {"profile": "CHS 48.3x3.2", "material": "stainless", "absorptance": 0.4, "length": 30, "restraint": 0}


def test_one_day_can_fail_a_joint_but_not_pass_it():
    tight = make_report("member", settings=RAIL | {"movement_limit": 0.005}).results
    assert tight["travel"] == pytest.approx(16e-6 * 30 * (tight["effective_max"] - tight["effective_min"]))
    assert tight["checks"]["movement"] == "NOT OK"
    assert {"restraint_temperature", "emissivity"} <= set(tight["example_inputs"])
    roomy = make_report("member", settings=RAIL | {"movement_limit": 0.05, "emissivity": 0.2}).results
    assert (roomy["checks"]["movement"], roomy["verdict"]) == ("NOT CHECKED", "NOT CHECKED")
    assert roomy["effective_max"] > tight["effective_max"] + 2
    assert len(roomy["warnings"]) == len(tight["warnings"]) - 1


def test_the_first_page_has_the_length_and_the_warm_side(beam):
    cells = [cell for row in openpyxl.load_workbook(beam[0], data_only=True)["Member"].values for cell in row]
    page = " ".join(cell for cell in cells if isinstance(cell, str))
    assert "Length: 12.00 m. Supports: pinned" in page
    # The beam runs north, so the sun warms its east side before noon and its west side after.
    hour, side = re.search(r"bends most at (\d+):00, when its warm side faces (\w+)", page).groups()
    assert side == ("E" if int(hour) < 12 else "W")
