"""Whatever is typed or drawn is read rightly, or refused with an InputError."""

import contextlib
import math

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import solarfuncs as sf
from solarfuncs.catalogue.units import readings_in, unit_named
from solarfuncs.mechanics.profiles.names import find_profile
from solarfuncs.section.shapes.dxf import read_outline
from solarfuncs.weather.horizon_file import read_horizon

SPACE = st.sampled_from(["", " "])
METRES = {"mm": 0.001, "cm": 0.01, "m": 1, "in": 0.0254, "ft": 0.3048}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("parsers")


@given(st.integers(1, 99_999), SPACE, st.sampled_from(list(METRES)), st.sampled_from(".,"))
def test_a_length_in_any_unit(hundredths, space, unit, mark):
    typed = f"{hundredths // 100}{mark}{hundredths % 100:02}{space}{unit}"
    assert readings_in(unit_named("m"), typed) == pytest.approx([hundredths / 100 * METRES[unit]])


@given(
    st.integers(0, 99), st.integers(0, 11), st.integers(1, 15), st.sampled_from(["{}'-{} {}/16\"", "{} ft {} {}/16 in"])
)
def test_feet_inches_and_sixteenths(feet, inches, sixteenths, layout):
    expected = 0.0254 * (12 * feet + inches + sixteenths / 16)
    assert readings_in(unit_named("m"), layout.format(feet, inches, sixteenths)) == pytest.approx([expected])


@given(st.integers(-40, 120), SPACE)
def test_fahrenheit_has_a_zero_only_as_a_temperature(degrees, space):
    typed = f"{degrees}{space}°F"
    assert sf.sky_temp(typed) == pytest.approx(sf.sky_temp((degrees - 32) / 1.8))
    assert sf.thermal_movement(1, typed, 1e-5) == pytest.approx(1e-5 * degrees / 1.8)


@given(
    st.lists(st.sampled_from(["1", "0", "25", "e9", ".", ",", "-", " ", "/", "'", '"', "ft", "in", "mm", "°F", "½"]))
)
@settings(max_examples=100)
def test_any_typed_length_is_finite_or_refused(pieces):
    with contextlib.suppress(sf.InputError):
        assert math.isfinite(sf.thermal_movement("".join(pieces) or "1", 10))


@given(
    st.integers(100, 2000),
    st.integers(2, 40),
    st.sampled_from(["x", " X ", "×", "*", "/"]),
    SPACE,
    st.sampled_from(".,"),
)
def test_a_tube_by_name_has_the_area_of_its_ring(diameter, wall, times, space, mark):
    outside, hole = find_profile(f"chs{space}{diameter}{mark}5{times}{wall}").rings(32)
    expected = math.pi * (diameter + 0.5 - wall) * wall / 1e6
    assert shapely.Polygon(outside, [hole]).area == pytest.approx(expected, rel=0.002)


@given(
    st.sampled_from(["HEB", "W", "UB", "L", "U", "I", "C", "CHS", "RHS", "CFRHS", "HSS", "ROUND", "RECT", "Z", ""]),
    st.lists(
        st.sampled_from(["0", "1", "4", "8", "20", "100", "400", "1/4", "3-1/2", ".5", "1e3", "-", ""]), max_size=5
    ),
)
@settings(max_examples=200)
def test_any_name_gives_a_sound_outline_or_is_refused(family, sizes):
    with contextlib.suppress(sf.InputError):
        outside, *holes = find_profile(f"{family} {'x'.join(sizes)}").rings()
        outline = shapely.Polygon(outside, holes)
        assert outline.is_valid
        assert outline.area > 0


@given(
    radii=st.lists(st.integers(200, 900), min_size=3, max_size=12),
    origin=st.tuples(*[st.integers(-5_000_000, 5_000_000)] * 2),
    unit=st.sampled_from([(1, "in"), (4, "mm"), (6, "m")]),
    random=st.randoms(use_true_random=False),
)
@settings(max_examples=15)
def test_loose_lines_in_any_order_enclose_the_same_area(folder, radii, origin, unit, random):
    turn = 2 * math.pi / len(radii)
    in_metres = [np.array([math.cos(n * turn), math.sin(n * turn)]) * radius / 1000 for n, radius in enumerate(radii)]
    corners = [tuple(origin + corner / METRES[unit[1]]) for corner in in_metres]
    lines = [random.sample([corners[n - 1], corners[n]], 2) for n in range(len(radii))]
    random.shuffle(lines)
    document = ezdxf.new(units=unit[0])
    for line in lines:
        document.modelspace().add_line(*line)
    document.saveas(folder / "star.dxf")
    triangles = np.dot(radii, np.roll(radii, 1)) * math.sin(turn) / 2e6
    assert read_outline(folder / "star.dxf").area == pytest.approx(triangles)


@given(st.floats(0, 1), st.sampled_from([b"", b"x\n", b"0\n", b"nan\n", b"1e300\n"]), st.booleans())
@settings(max_examples=25)
def test_a_damaged_drawing_is_read_or_refused(folder, where, line, is_cut_short):
    path = folder / "damaged.dxf"
    document = ezdxf.new("R12")
    document.modelspace().add_circle((0, 0), 200)
    document.modelspace().add_polyline2d([(0, 0), (50, 0), (50, 50)], close=True)
    document.saveas(path)
    lines = path.read_bytes().splitlines(keepends=True)
    first = next(n for n, text in enumerate(lines) if text.strip() == b"ENTITIES")
    damaged = first + int(where * (len(lines) - first))
    path.write_bytes(b"".join([*lines[:damaged], line, *([] if is_cut_short else lines[damaged + 1 :])]))
    with contextlib.suppress(sf.InputError):
        assert 0 < read_outline(path, unit="mm").area < 0.126


def as_table(points):
    return "bearing;elevation\n" + "".join(f"{bearing};{height}\n" for bearing, height in points)


def as_pvgis(points):
    return "A;H_hor\n" + "".join(f"{bearing - 180};{height}\n" for bearing, height in points)


@given(
    tenths=st.lists(st.integers(0, 600), min_size=9, max_size=9),
    layout=st.sampled_from([as_table, as_pvgis]),
    order=st.sampled_from([1, -1]),
    mark=st.sampled_from(".,"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_a_horizon_keeps_its_upright_edges_however_it_is_saved(folder, tenths, layout, order, mark, line_end, encoding):
    """There is an edge at north, and one at south."""
    heights = np.array(tenths) / 10
    points = list(zip([0, 45, 90, 180, 180, 225, 270, 315, 360], heights, strict=True))[::order]
    path = folder / "horizon.csv"
    path.write_bytes(layout(points).replace(".", mark).replace("\n", line_end).encode(encoding))
    beside = np.array([0.001, 45, 90, 179.999, 180.001, 225, 270, 315, 359.999])
    assert read_horizon(path).elevation_at(beside) == pytest.approx(heights, abs=0.002)
