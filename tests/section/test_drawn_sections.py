"""Sections from DXF drawings, and polygons wherever they are drawn."""

import math

import ezdxf
import numpy as np
import pytest

from solarfuncs.catalogue.errors import InputError
from solarfuncs.reports.case_input.examples import example_weather
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import case_from_dict
from solarfuncs.section.shapes.dxf import read_outline

MILLIMETRES = 4
# 400 mm between the centres of its round ends, 200 mm deep, with a hole of 80 mm.
STADIUM_AREA = 0.4 * 0.2 + math.pi * (0.1**2 - 0.04**2)
ANGLE = [(0, 0), (100, 0), (100, 10), (10, 10), (10, 150), (0, 150)]
BORDER = [(-200, -100), (220, -100), (220, 197), (-200, 197)]


def as_polyline(space):
    space.add_lwpolyline([(5000, 900, 0), (5400, 900, 1), (5400, 1100, 0), (5000, 1100, 1)], "xyb", close=True)
    space.add_circle((5300, 1000), 40)


def as_loose_pieces(space):
    """With a line drawn twice, ends that miss by 0.01 mm, a mirrored arc, and writing."""
    space.add_line((0, 0), (400, 0))
    space.add_line((400, 0), (0, 0))
    space.add_line((0.01, 200), (400, 200))
    space.add_arc((400, 100), 100, -90, 90)
    space.add_arc((0, 100), 100, -90, 90, dxfattribs={"extrusion": (0, 0, -1)})
    space.add_ellipse((300, 100), (40, 0), 1)
    space.add_text("Section A")
    space.add_linear_dim((0, -50), (0, 0), (400, 0)).render()


def as_block(space):
    as_polyline(space.doc.blocks.new("pier"))
    space.add_blockref("pier", (-70, 30))


def saved(tmp_path, draw, units=MILLIMETRES, form="asc"):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(tmp_path / "section.dxf", fmt=form)
    return tmp_path / "section.dxf"


@pytest.mark.parametrize(("draw", "form"), [(as_polyline, "bin"), (as_loose_pieces, "asc"), (as_block, "asc")])
def test_arcs_and_holes_however_they_are_drawn(tmp_path, draw, form):
    outline = read_outline(saved(tmp_path, draw, form=form))
    assert outline.area == pytest.approx(STADIUM_AREA, rel=0.002)
    assert outline.bounds == pytest.approx((-0.3, -0.2, 0.3, 0), abs=2e-4)
    assert outline.interiors[0].centroid.coords[0] == pytest.approx((0.1, -0.1), abs=2e-4)


@pytest.mark.parametrize("ending", [b"\r", b"\r\n", b"\r\r\n", b"  \n", b" \t\r\n"])
def test_a_drawing_is_read_however_its_lines_end(tmp_path, ending):
    path = saved(tmp_path, as_polyline)
    path.write_bytes(ending.join([*path.read_bytes().splitlines(), b""]))
    assert read_outline(path).area == pytest.approx(STADIUM_AREA, rel=0.002)


def test_a_layer_and_a_unit_can_be_chosen(tmp_path):
    def with_frame(space):
        as_polyline(space)
        space.add_lwpolyline([(0, 0), (9000, 0), (9000, 2000), (0, 2000)], close=True, dxfattribs={"layer": "Frame"})

    path = saved(tmp_path, with_frame, units=0)
    assert read_outline(path, "0", "cm").area == pytest.approx(100 * STADIUM_AREA, rel=0.002)
    with pytest.raises(InputError, match="layers 0, Frame"):
        read_outline(path, unit="mm")
    with pytest.raises(InputError, match="Those are 0, Frame"):
        read_outline(path, "Outline", "mm")


@pytest.mark.parametrize(
    ("draw", "units", "message"),
    [
        (lambda space: space.add_lwpolyline([(5, 0), (400, 0), (400, 200), (5, 200)]), 4, "open.* x = 5, y = 0"),
        (as_polyline, 0, "does not say what unit"),
        (as_polyline, 6, "600 m wide"),
        (lambda space: space.add_circle((0, 0), 0.6), 4, "too small"),
        (lambda space: space.add_text("A"), 4, "no lines"),
        (lambda space: [space.add_circle((x, 0), 100) for x in (0, 300)], 4, "one piece"),
        (lambda space: [space.add_circle((x, 0), 100) for x in (0, 150)], 4, "cross"),
        (lambda space: space.add_polyline3d([(x, 0.6 * y, 0.8 * y) for x, y in ANGLE], close=True), 4, "XY plane"),
        (lambda space: [space.add_lwpolyline(ring, close=True) for ring in (ANGLE, BORDER)], 4, 'frame.*layer = "0"'),
    ],
)
def test_a_drawing_that_is_no_section_is_refused_by_name(tmp_path, draw, units, message):
    with pytest.raises(InputError, match=message) as refusal:
        read_outline(saved(tmp_path, draw, units))
    assert "section.dxf" in str(refusal.value)


def test_a_file_that_is_no_drawing_is_refused(tmp_path):
    (tmp_path / "section.dxf").write_bytes(b"AC1032\0\0\0\x01\x02")
    with pytest.raises(InputError, match=r"section\.dxf"):
        read_outline(tmp_path / "section.dxf")


def polygons(points, sensor, overlay=0.0):
    section = {"kind": "polygons", "polygons": [{"points": np.asarray(points).tolist()}], "mesh_size": 0.2}
    tables = {"section": section, "sensors": {"a": list(sensor)}, "overlay": {"thickness": overlay}}
    return case_from_dict(example_weather() | tables)


def test_polygons_and_their_sensors_may_have_any_origin():
    kerbed = np.array([[-2, -0.5], [2, -0.5], [2, 0.3], [1.7, 0.3], [1.7, 0], [-2, 0]])
    shift = np.array([1250.5, 312.25])
    here, there = (
        analyse(polygons(kerbed + origin, np.add(origin, [1.0, -0.1]).tolist(), 0.05)).with_sun
        for origin in (0 * shift, shift)
    )
    assert there.sensors["a"].to_numpy() == pytest.approx(here.sensors["a"].to_numpy(), abs=0.01)
    assert there.actions["linear_difference"].max() == pytest.approx(here.actions["linear_difference"].max(), abs=0.01)


def test_a_circle_of_the_most_points_allowed_is_solved():
    def circle(count):
        angles = np.arange(count) * 2 * np.pi / count
        return polygons(0.6 * np.column_stack([np.cos(angles), np.sin(angles)]), (0.0, 0.0))

    assert build_section(circle(3000)).solid.area == pytest.approx(math.pi * 0.36, rel=0.002)
    assert 20 < analyse(circle(3000)).with_sun.sensors["a"].mean() < 35
    with pytest.raises(InputError, match="the limit is 3000"):
        build_section(circle(3001))
