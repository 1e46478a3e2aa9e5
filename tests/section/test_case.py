"""Reading cases, and refusing impossible ones by key before anything is solved."""

import datetime
import re

import numpy as np
import pytest

from solarfuncs import InputError
from solarfuncs.section import analysis
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.keys import KEYS
from solarfuncs.section.case.reading import Case, case_from_dict, load_case
from solarfuncs.section.case.values import read_value
from tests.section.cases import COMPOSITE, FUZHOU, SLAB, STEEL_BOX, YONGCHUN, ZHANGZHOU, changed

SQUARE = [[-1, 0], [1, 0], [1, -1], [-1, -1]]
TEXT = """
[site]
latitude = 45
longitude = 0
utc_offset = 0
[section]
kind = "slab"
width = 6
depth = 0.4
[weather]
date = 2021-06-21
sunshine = 14
temp_min = 15
temp_max = 30
wind = 1
[sensors]
"верх" = [0, 0]
"""


def drawn(*polygons):
    return SLAB | {"section": {"kind": "polygons", "polygons": list(polygons)}, "sensors": {}}


@pytest.mark.parametrize(
    ("tables", "changes", "named"),
    [
        (FUZHOU, {"section": {"web_thickness": 2.9, "bottom_width": 5}}, "section.web_thickness"),
        (FUZHOU, {"section": {"web_thickness": 7}}, "section.web_thickness"),
        (FUZHOU, {"section": {"cells": 15}}, "section.cells"),
        (FUZHOU, {"section": {"depth": 2000}}, "section.depth = 2000 is out of range"),
        (FUZHOU, {"section": {"top_thickness": 280}}, "280 mm is 0.28"),
        (FUZHOU, {"overlay": {"thickness": 80}}, "overlay.thickness"),
        (FUZHOU, {"section": {"depth": 0.5}}, "section.depth"),
        (FUZHOU, {"section": {"depth": -2}}, "section.depth"),
        (FUZHOU, {"section": {"depth": float("nan")}}, "section.depth"),
        (FUZHOU, {"section": {"depth": True}}, "section.depth"),
        (FUZHOU, {"section": {"depth": None}}, "section.depth is missing"),
        (FUZHOU, {"section": {"bottom_width": 13}}, "section.bottom_width"),
        (FUZHOU, {"section": {"web_thikness": 0.4}}, "Did you mean web_thickness"),
        (FUZHOU, {"section": {"count": 2}}, "section.count does not belong"),
        (FUZHOU, {"section": {"kind": "arch"}}, "section.kind"),
        (FUZHOU, {"surfaces": {"emissivity": 1}}, "surfaces is not a known key"),
        (FUZHOU, {"version": 2}, "version = 2"),
        (FUZHOU, {"site": 3}, "site must be a table"),
        (FUZHOU, {"site": {"utc_offset": None}}, "site.utc_offset"),
        (FUZHOU, {"sensors": {"lost": [5, -1]}}, "sensors.lost"),
        (FUZHOU, {"sensors": {"hung": [0, -1]}}, "sensors.hung = [0, -1] is in a cell"),
        (FUZHOU, {"sensors": {"far": [3220, -1000]}}, "sensors.far"),
        (FUZHOU, {"sensors": {"flat": [1]}}, "sensors.flat"),
        (FUZHOU, {"material": {"elastic_modulus": 34}}, "material.elastic_modulus"),
        (FUZHOU, {"material": {"name": "asphalt"}}, "material.elastic_modulus"),
        (FUZHOU, {"overlay": {"thickness": None, "name": "asphalt"}}, "overlay.thickness"),
        (FUZHOU, {"surface": {"absorptance": 65}}, "surface.absorptance"),
        (FUZHOU, {"cavity": {"model": "measured"}}, "cavity.model"),
        (FUZHOU, {"weather": {"date": "02/08/2010"}}, "weather.date"),
        (FUZHOU, {"weather": {"temp_min": 40}}, "weather.temp_min"),
        (FUZHOU, {"weather": {"sunshine": 20}}, "weather.sunshine"),
        (FUZHOU, {"weather": {"global": 20}}, "weather.global"),
        (FUZHOU, {"weather": {"wind": None}}, "weather.wind"),
        (FUZHOU, {"weather": {"file": "a.csv"}}, "weather.date belongs to"),
        (ZHANGZHOU, {"section": {"web_thickness": 0.7}}, "section.web_thickness"),
        (ZHANGZHOU, {"section": {"count": 2.5}}, "section.count"),
        (ZHANGZHOU, {"section": {"mesh_size": 0.004}}, "section.mesh_size"),
        (YONGCHUN, {"section": {"bottom_width": 0.1}}, "section.bottom_width"),
        (YONGCHUN, {"section": {"bottom_thickness": None}}, "section.bottom_thickness"),
        (YONGCHUN, {"section": {"top_width": 5}}, "section.top_width"),
        (STEEL_BOX, {"surface": {"absorptance": None}}, "surface.absorptance"),
        (STEEL_BOX, {"section": {"web_thickness": 2}}, "section.web_thickness"),
        (COMPOSITE, {"section": {"bottom_thickness": 1}}, "section.bottom_thickness"),
        (drawn({"points": [[0, 0], [1, -1], [1, 0], [0, -1]]}), {}, "section.polygons[1].points crosses"),
        (drawn({"points": [[0, 0], [1, 0], [2, 0]]}), {}, "section.polygons[1].points"),
        (drawn({"points": [[0, 0], [6000, 0], [0, -400]]}), {}, "give metres, not millimetres"),
        (drawn({"points": SQUARE, "holes": [[[0, -0.5], [3, -0.5], [3, -0.6]]]}), {}, "section.polygons[1].holes"),
        (drawn({"points": SQUARE, "material": {"densty": 1}}), {}, "section.polygons[1].material.densty"),
        (drawn({"points": SQUARE}, {"points": [[0, 0], [2, 0], [2, -1]]}), {}, "section.polygons[2] overlap"),
        (drawn({"points": SQUARE}, {"points": [[2, 0], [3, 0], [3, -1]]}), {}, "not joined"),
        (drawn({"points": SQUARE}, {"points": [[1, 0], [3, 0], [3, -1]]}), {}, "not joined"),
        (drawn({"points": [[0, 0], [1, -1], [-1, -1]]}), {"overlay": {"thickness": 0.1}}, "overlay.thickness"),
    ],
)
def test_refused_by_key_before_solving(tables, changes, named, monkeypatch):
    monkeypatch.setattr(analysis, "_solve", lambda *_: pytest.fail("it was solved"))
    with pytest.raises(InputError, match=re.escape(named)):
        analysis.analyse(changed(tables, **changes))


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_a_case_file_as_editors_save_it(tmp_path, encoding, newline):
    path = tmp_path / "міст 1.toml"
    path.write_text(TEXT, encoding, newline=newline)
    case = load_case(path)
    assert (case["section.depth"], case["weather.date"], case.sensors) == (
        0.4,
        datetime.date(2021, 6, 21),
        {"верх": (0, 0)},
    )
    assert (case["site.albedo"], case["cavity.model"]) == (0.2, "exchange")


def test_a_faulty_file_is_named_with_its_line(tmp_path):
    path = tmp_path / "case.toml"
    path.write_text(TEXT.replace("0.4", "0,4"), "utf-8")
    with pytest.raises(InputError, match=r"case\.toml.*line 9"):
        load_case(path)
    with pytest.raises(InputError, match=r"cannot read .*absent\.toml"):
        load_case(tmp_path / "absent.toml")


def test_weather_files_are_beside_the_case(tmp_path):
    case = case_from_dict(SLAB | {"weather": {"file": ["a.csv", "b.csv"]}}, tmp_path)
    assert case.weather_files == [tmp_path / "a.csv", tmp_path / "b.csv"]


def test_cells_as_a_sheet_gives_them():
    case = changed(
        FUZHOU,
        section={"depth": "2,5", "kind": " Box", "underside_lit": "no", "tip_thickness": ""},
        site={"latitude": "26°30′S"},
    )
    assert [
        case[path] for path in ("section.depth", "section.underside_lit", "section.tip_thickness", "site.latitude")
    ] == [2.5, False, None, -26.5]


def test_every_default_is_within_its_own_range():
    assert all(
        read_value(key, key.default, key.path) == key.default for key in KEYS.values() if key.default is not None
    )


@pytest.mark.parametrize(
    ("path", "typed", "value"),
    [
        ("site.utc_offset", "+05:30", 5.5),
        ("site.utc_offset", "5,5", 5.5),
        ("site.utc_offset", "-3.5", -3.5),
        ("section.axis_bearing", "S", 180),
        ("section.axis_bearing", -30, -30),
        ("weather.wind", 70, 70),
    ],
)
def test_keys_read_what_the_functions_read(path, typed, value):
    table, name = path.split(".")
    assert changed(FUZHOU, **{table: {name: typed}})[path] == value


@pytest.mark.parametrize(
    ("name", "value"), [("depth", 2000), ("depth", None), ("web_thickness", 2.9), ("kind", "arch"), ("count", 2)]
)
def test_an_error_says_which_key_it_is_about(name, value):
    with pytest.raises(InputError) as refusal:
        build_section(changed(FUZHOU, section={name: value} | {"bottom_width": 5}))
    assert refusal.value.about == f"section.{name}"


def test_an_unknown_kind_is_not_built_as_another(tmp_path):
    with pytest.raises(InputError, match="arch"):
        build_section(Case(changed(COMPOSITE).given | {"section.kind": "arch"}, {}, tmp_path))


@pytest.mark.parametrize(
    ("tables", "area", "cells", "webs"),
    [
        (SLAB, 2.4, 0, 0),
        (FUZHOU, 6.5 * 2 - 5.6 * 1.47 + 2 * 2.75 * 0.23, 1, 2),
        (ZHANGZHOU, 11 * (1.25 * 0.95 - 0.93 * 0.71), 11, 12),
        (YONGCHUN, 4 * (2.2 * 0.16 + 0.2 * 1.54 + 0.5 * 0.3), 0, 4),
        (COMPOSITE, 9 * 0.25 + 3 * (0.4 * 0.025 + 0.014 * 1.485 + 0.6 * 0.04), 0, 3),
    ],
)
def test_areas_by_hand(tables, area, cells, webs):
    section = build_section(changed(tables))
    assert (section.structure.area, len(section.cells), len(section.webs)) == pytest.approx(
        (area, cells, webs), rel=1e-5
    )


def test_a_sloping_web_has_its_thickness_square_to_its_face():
    section = build_section(changed(STEEL_BOX))
    left, middle, _ = section.webs
    assert left.inner[0] - left.outer[0] == pytest.approx(0.012 * np.hypot(1, 1 / 2.486), rel=1e-4)
    assert middle.outer[0] - middle.inner[0] == pytest.approx(0.012, rel=1e-4)


def test_an_overlay_lies_between_the_kerbs():
    points = [[-3, 0.3], [-2.5, 0.3], [-2.5, 0], [2.5, 0], [2.5, 0.3], [3, 0.3], [3, -0.4], [-3, -0.4]]
    overlay = build_section(changed(drawn({"points": points}), overlay={"thickness": 0.1})).regions[-1]
    assert overlay.polygon.bounds == pytest.approx((-2.5, 0, 2.5, 0.1))
    assert not overlay.structural


def test_the_cases_in_the_tests_are_those_given(shared):
    for name, tables in {
        "fuzhou-box": FUZHOU,
        "zhangzhou-multi-box": ZHANGZHOU,
        "yongchun-tee": YONGCHUN,
        "slab": SLAB,
    }.items():
        given, ours = load_case(shared / "cases" / f"{name}.toml"), changed(tables)
        assert build_section(given).solid.equals(build_section(ours).solid)
        assert all(given[path] == ours[path] for path in KEYS if path.startswith(("site", "weather", "cavity")))


def test_a_list_in_a_cell_keeps_a_semicolon_within_an_entry():
    files = KEYS["weather.file"].quantity
    assert files.to_cell(("a;b.epw", "c.epw"), "file") == '"a;b.epw"; c.epw'
    assert files.from_cell('"a;b.epw"; c.epw', "file") == ["a;b.epw", "c.epw"]


def test_a_case_takes_typed_units():
    corners = [["0 ft", 0], ["5 ft 6 in", 0], [0, "-400 mm"]]
    case = changed(drawn({"points": corners}), weather={"temp_max": "113 °F"}, sensors={"a": ["4 in", "-1 in"]})
    assert case["weather.temp_max"] == pytest.approx(45)
    assert [*case.outlines()[0].points[1], *case.sensors["a"]] == pytest.approx([1.6764, 0, 0.1016, -0.0254])
