"""Models from SAF workbooks of many kinds, and from tables."""

import io
import re
import zipfile
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.exports.formats import one_member_test
from solarfuncs.frame.exports.mismatches import mismatches
from solarfuncs.frame.exports.saf import saf_file
from solarfuncs.frame.loads import BeamLoad, LoadCase, LoadSet
from solarfuncs.frame.member_table import read_member_table
from solarfuncs.frame.saf.curves import chain_of
from solarfuncs.frame.saf.reading import read_saf
from solarfuncs.frame.temperatures import FrameSetting, PlacedFrame
from tests.frame.parsers import saf_sheets

HEADER = "name,x1,y1,z1,x2,y2,z2,section"


def saf(folder, nodes=((0, 0, 0), (6, 0, 0)), model=None, member=None, section=None, units=("m", "mm")):
    """One member, with its columns in an order of their own and in lower case."""
    large, small = (f" [{unit}]" if unit else "" for unit in units)
    line = {"lcs": "z by vector", "nodes": "; ".join(f"N{n}" for n in range(len(nodes))), "segments": "Line"}
    line |= {"cross section": "CS", "name": "B1"} | dict.fromkeys(("coordinate x", "coordinate y"), 0)
    shape = {"name": "CS", "material": "M", "cross-section type": "Parametric", "shape": "T section"}
    sheets = {
        "StructuralCurveMember": [line | {"coordinate z": 1} | (member or {})],
        "StructuralCrossSection": [shape | {f"parameters{small}": "40;20;4;2"} | (section or {})],
        "StructuralMaterial": [{"type": "Steel", "name": "M"}],
        "StructuralPointConnection": [
            {**{f"coordinate {axis}{large}": value for axis, value in zip("xyz", node, strict=True)}, "name": f"N{n}"}
            for n, node in enumerate(nodes)
        ],
    }
    workbook = openpyxl.Workbook()
    workbook.active.title = "Model"
    for pair in ({"Global coordinate system": "Z vertical", "SAF Version": "1.0.5"} | (model or {})).items():
        workbook.active.append(pair)
    for title, records in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in (records[0], *(record.values() for record in records)):
            sheet.append(list(row))
    workbook.save(folder / "model.xlsx")
    return folder / "model.xlsx"


def placed(path, north=0):
    return PlacedFrame(read_saf(path) if path.suffix == ".xlsx" else read_member_table(path), FrameSetting(north))


@pytest.mark.parametrize(
    ("rule", "given_", "rotation", "z"),
    [
        ("Z by vector", (5, 0, 1), 0, (0, 0, 1)),
        ("Z by vector", (0, 0, 1), 90, (0, -1, 0)),
        ("Y by vector", (0, 0, 1), 0, (0, -1, 0)),
        ("y by point", (3, 1, 9), 0, (0, 0, -1)),
        ("Z by point", (3, 5, 12), 0, (0, 0.6, 0.8)),
    ],
)
def test_each_rule_for_local_axes(tmp_path, rule, given_, rotation, z):
    member = {"lcs": rule, "LCS Rotation [deg]": rotation}
    member |= {f"coordinate {axis}": value for axis, value in zip("xyz", given_, strict=True)}
    assert placed(saf(tmp_path, ((0, 2, 8 + rule.islower()), (6, 2, 8 + rule.islower())), member=member)).beams[
        0
    ].z == pytest.approx(z)


@pytest.mark.parametrize(
    ("convention", "flange"),
    [("ZYX", (0, 1)), ("MinusYZX", (-1, 0)), ("MinusZMinusYX", (0, -1)), ("YMinusZX", (1, 0)), ("YZMinusX", (1, 0))],
)
def test_a_tees_flange_is_where_the_convention_puts_the_top(tmp_path, convention, flange):
    outline = placed(saf(tmp_path, model={"LCS of cross-section": convention})).beams[0].section.outline
    middle = np.reshape(outline.bounds, (2, 2)).mean(axis=0)
    assert -middle / np.linalg.norm(middle) == pytest.approx(flange, abs=1e-6)


@pytest.mark.parametrize(
    ("vertical", "top"), [("Y vertical", (0, 6, 0)), ("minus Z vertical", (0, 0, -6)), ("X vertical", (6, 0, 0))]
)
def test_other_vertical_axes(tmp_path, vertical, top):
    member = dict.fromkeys(("coordinate x", "coordinate y"), 1)
    frame = placed(saf(tmp_path, ((0, 0, 0), top), {"Global coordinate system": vertical}, member), north=30)
    assert frame.axes.along[0] == pytest.approx([0, 0, 1])
    assert np.linalg.det(frame.compass) == pytest.approx(1)


@pytest.mark.parametrize("units", [("ft", "in"), ("", "")])
def test_an_imperial_workbook_is_read_in_feet_and_loaded_in_fahrenheit(tmp_path, units):
    frame = placed(saf(tmp_path, model={"System of units": "Imperial"}, units=units))
    assert (frame.lengths[0], frame.beams[0].section.depth) == pytest.approx((1.8288, 1.016))
    loads = LoadSet(frame.beams, [LoadCase("Hot", "", [BeamLoad(10, 0, 5)])], saf=frame.model.saf)
    (row,) = saf_sheets(saf_file(loads))["StructuralCurveActionThermal"]
    assert [row[f"Temp{face} [°F]"] for face in "LRTB"] == [18, 18, 22.5, 13.5]


def test_an_arch_is_cut_into_pieces_whose_tops_face_outwards(tmp_path):
    frame = placed(saf(tmp_path, ((-5, 0, 0), (0, 0, 5), (5, 0, 0)), member={"segments": "Circular Arc"}))
    middles = frame.ends.mean(axis=0)
    assert frame.lengths.sum() == pytest.approx(5 * np.pi, rel=0.005)
    assert frame.axes.y == pytest.approx(middles / np.linalg.norm(middles, axis=1, keepdims=True))


@pytest.mark.parametrize(
    ("lcs", "end", "z"),
    [("Standard", (0, 3, 4), (0, -0.8, 0.6)), (None, (-6, 0, 0), (0, 0, 1)), ("Standard", (0, 0, 5), (-1, 0, 0))],
)
def test_the_first_versions_standard_axes(tmp_path, lcs, end, z):
    """The format's text: y is level and z upwards, and an upright member's y is the model's Y."""
    frame = placed(saf(tmp_path, ((0, 0, 0), end), member={"lcs": lcs, "coordinate z": None}))
    assert frame.beams[0].z == pytest.approx(z)
    assert any("no local axes for B1" in note for note in frame.model.notes)


def test_a_spline_that_does_not_count_its_nodes():
    nodes = np.array([(0, 0, 0), (0, 0, 3), (2, 0, 4), (4, 0, 4), (6, 0, 3)], float)
    assert chain_of(nodes, ["Line", "Spline"]) == pytest.approx(chain_of(nodes, ["Line", "Spline-4"]))


@pytest.mark.parametrize(("line", "height"), [("Centre", 0), ("Top left", -0.15), ("Bottom", 0.15)])
def test_the_system_line_moves_the_section(tmp_path, line, height):
    frame = placed(saf(tmp_path, member={"system line": line}, section=rolled("IPE300")))
    assert frame.ends[:, 0, 2] == pytest.approx([height, height])


def rolled(profile, **cells):
    return {"cross-section type": "Manufactured", "profile": profile, **cells}


@pytest.mark.parametrize(("form", "side"), [(5, 1), (13, -1)])
def test_a_channel_opens_as_its_form_code_says(tmp_path, form, side):
    """The tips of a UPN 200's flanges are 75 − 20.1 mm from its centroid."""
    (beam,) = placed(saf(tmp_path, section=rolled("UPN200", formcode=form))).beams
    assert max(beam.section.outline.bounds[::2], key=abs) == pytest.approx(side * 0.0549, abs=3e-4)


@pytest.mark.parametrize(
    ("section", "doubt"),
    [
        (rolled("IPE 300 | EN 10365", **{"A [m2]": 53.8e-4, "Iy": 8356e-8, "Iz": 604e-8}), "^$"),
        (rolled("W(Imp)14X90", **{"A [ft²]": 26.5 / 144}), "^$"),
        (rolled("IPE300", A="n/a"), "^$"),
        (rolled("W(Imp)14X90", **{"A [ft²]": 13 / 144}), "83.9 cm² in the workbook"),
        (rolled("FL100X10", A=1e-3, Iy=8.3e-9, Iz=8.3e-7), "local z in the workbook"),
        (rolled("L100x10", formcode=11), "form code 11"),
    ],
)
def test_a_section_that_disagrees_with_its_workbook_is_doubted(tmp_path, section, doubt):
    found = read_saf(saf(tmp_path, section=section)).sections["CS"]
    assert found.outline and re.search(doubt, found.doubt)


@pytest.mark.parametrize(
    ("shape", "sizes", "area"),
    [
        ("Cold formed Channel with lips", "200;70;2;3;20", 2 * (200 + 2 * 68 + 2 * 18)),
        ("I Section with haunch Asymmetric", "900;400;100;50;600;150;60;120", 400 * 100 + 600 * 150 + 650 * 120),
    ],
)
def test_parametric_areas(tmp_path, shape, sizes, area):
    (beam,) = placed(saf(tmp_path, section={"shape": shape, "parameters [mm]": sizes})).beams
    assert 1e6 * beam.section.area == pytest.approx(area)


def test_units_that_contradict_the_headers_are_warned_of(tmp_path):
    model = read_saf(saf(tmp_path, model={"System of units": "Imperial"}))
    assert any("headed [m]" in note for note in model.notes)


def test_a_workbook_that_would_pass_over_the_loads(tmp_path):
    def said(**model):
        frame = placed(saf(tmp_path, model=model))
        return " ".join(mismatches(LoadSet(frame.beams, [], saf=frame.model.saf), ["saf"]))

    assert "SAF 1.0.5" in said()
    assert "StructuralLoad among" in said(**{"Ignored groups": "SupportsAndHinges; StructuralLoad"})
    assert not said(**{"SAF Version": "2.0.0", "Ignored objects": "StructuralLoadCombination"})


def test_a_parabola_and_its_bezier_curve():
    nodes = np.array([[-1.0, 0, 1], [0, 0, 0], [1, 0, 1]])
    controls = np.array([nodes[0], [-1 / 3, 0, -1 / 3], [1 / 3, 0, -1 / 3], nodes[2]])
    for x, _, z in (chain_of(nodes, ["Parabolic Arc"]).T, chain_of(controls, ["Bezier"]).T):
        assert len(x) > 4 and z == pytest.approx(x**2)


@pytest.mark.parametrize(
    "changes",
    [
        {"member": {"nodes": "N0;N7"}},
        {"member": {"coordinate x": 1, "coordinate z": 0}},
        {"member": {"segments": "Clothoid"}},
        {"member": {"cross section": "other"}},
        {"section": {"shape": "Double box"}},
        {"section": {"parameters [mm]": "40;20"}},
        {"section": {"parameters [mm]": "0.4;0.2;0.04;0.02"}},
        {"section": {"material": "cheese"}},
    ],
)
def test_what_cannot_be_placed_is_listed(tmp_path, changes):
    assert list(placed(saf(tmp_path, **changes)).left_out) == ["B1"]


@pytest.mark.parametrize(("end", "said"), [((0, 0, 0), "no length"), ((6000, 0, 0), "millimetres")])
def test_a_workbook_is_refused_with_the_members_name_and_row(tmp_path, end, said):
    with pytest.raises(InputError, match=f"row 2.*B1.*{said}"):
        read_saf(saf(tmp_path, ((0, 0, 0), end)))


def test_the_house_is_read_whole_and_keeps_all_that_it_had(shared):
    path = shared / "data/saf/SAF_example_HOUSE_metric_ZYX_220.xlsx"
    frame = placed(path)
    model = frame.model
    assert (len(model.members), frame.left_out, len(model.panels)) == (42, {}, 11)
    assert sum(len(panel.openings) for panel in model.panels) == 7
    cases = [LoadCase("LC1", "", [BeamLoad(5)] * len(frame.beams))]
    written = saf_file(LoadSet(frame.beams, cases, saf=model.saf))
    before, after = saf_sheets(model.saf), saf_sheets(written)
    assert all(after[title][: len(rows)] == rows for title, rows in before.items())
    assert after["StructuralLoadCase"][-1]["Name"] == "LC1_2"
    parts = [row for row in after["StructuralCurveActionThermal"][4:] if row["Member"] == "B45"]
    assert sum(row["End point [m]"] - row["Start point [m]"] for row in parts) == pytest.approx(1)
    old, new = (zipfile.ZipFile(io.BytesIO(content)) for content in (model.saf, written))
    changed = [name for name in old.namelist() if old.read(name) != new.read(name) and "table" not in name]
    assert len(changed) == 3


def test_our_own_workbook_is_read_back(tmp_path):
    (tmp_path / "test.xlsx").write_bytes(saf_file(replace(one_member_test())))
    (beam,) = placed(tmp_path / "test.xlsx").beams
    assert (beam.length, beam.section.depth, beam.section.width) == pytest.approx((10, 0.4, 0.2))


def test_a_title_that_names_another_unit_is_not_passed_over(tmp_path):
    path = tmp_path / "members.csv"
    path.write_text(f"All dimensions in feet\n{HEADER}\nA,0,0,0,20,0,0,W8x10\n")
    with pytest.raises(InputError, match=r"mentions feet.*x1 \[ft\]"):
        read_member_table(path)
    path.write_text(re.sub(r",([xyz][12])", r",\1 [ft]", path.read_text()))
    assert placed(path).beams[0].length == pytest.approx(6.096)


@given(st.tuples(*[st.integers(-9, 9)] * 3).filter(any), st.integers(-360, 360), st.sampled_from(["m", "mm", "ft"]))
@settings(max_examples=25, derandomize=True, deadline=None)
def test_a_tables_axes_follow_its_rule_in_any_unit(tmp_path_factory, end, rotation, unit):
    path = tmp_path_factory.mktemp("table") / "members.csv"
    scale = {"m": 1, "mm": 1000, "ft": 1 / 0.3048}[unit]
    header = ",".join(f"{name} [{unit}]" if name[1] in "12" else name for name in HEADER.split(","))
    path.write_text(f"{header},rotation\nA,0,0,0,{','.join(str(scale * v) for v in end)},IPE 200,{rotation}\n")
    (beam,) = placed(path).beams
    x = np.array(end) / np.linalg.norm(end)
    y = np.cross((0, 0, 1) if any(end[:2]) else (1, 0, 0), x)
    y /= np.linalg.norm(y)
    angle = np.radians(rotation)
    assert beam.end == pytest.approx(end)
    assert beam.axes[1] == pytest.approx(y * np.cos(angle) + np.cross(x, y) * np.sin(angle), abs=1e-9)
