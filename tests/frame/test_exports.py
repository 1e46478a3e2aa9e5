"""Each export, read back or run, against the physical field that it was made from."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import warnings_among
from solarfuncs.frame.exports.bands import bands_of
from solarfuncs.frame.exports.formats import FORMATS, export_files, one_member_test, read_formats
from solarfuncs.frame.exports.plain import plain_table
from solarfuncs.frame.loads import Beam, BeamLoad, LoadCase, LoadSet, Support, beam_section
from solarfuncs.heat.materials import CONCRETE, STEEL
from solarfuncs.section.shapes.geometry import Region, Section
from tests.frame import parsers

SECTION = one_member_test().beams[0].section
READERS = {
    "sap2000": parsers.read_sap2000,
    "midas": parsers.read_midas,
    "saf": lambda content: parsers.read_saf(content, 0.2, 0.4),
    "table": parsers.read_plain,
}


def in_a_field():
    """Cantilevers in many directions, and for each its uniform change and a gradient square to it."""
    random = np.random.default_rng(3)
    directions = [(1, 0, 0), (0, 0, 1), (0, 0, -1), (0, -1, 0), *random.normal(size=(4, 3))]
    beams, loads, fields = [], [], []
    for n, direction in enumerate(directions, 1):
        x = parsers.unit(direction)
        z = parsers.unit(np.cross(x, random.normal(size=3)))
        gradient = np.cross(x, random.normal(size=3)) * 30
        start = np.array([30.0 * n, 0, 0])
        beams.append(Beam(str(n), tuple(start), tuple((start + 10 * x).round(4)), SECTION, tuple(z)))
        loads.append(BeamLoad(5.0 * n, 0.2 * gradient @ np.cross(z, x), 0.4 * gradient @ z))
        fields.append(np.array([5.0 * n, *gradient]))
    return LoadSet(beams, [LoadCase("Noon", "made up", loads)], with_model=True), fields


@pytest.mark.parametrize("name", READERS)
def test_each_export_gives_back_the_field(name):
    loads, fields = in_a_field()
    found = READERS[name](FORMATS[name].write(loads) if name in FORMATS else plain_table(loads))
    assert [found["Noon", str(n + 1)] for n in range(len(fields))] == [pytest.approx(f, abs=0.02) for f in fields]


@pytest.mark.parametrize("name", ["saf", "sap2000", "midas"])
def test_the_one_member_test_is_warmer_on_top_and_towards_y(name):
    file = export_files(in_a_field()[0], [name], Path("a.xlsx")).files[Path(f"a-{name}-test{FORMATS[name].suffix}")]
    assert READERS[name](file)["Test", "1"] == pytest.approx([20, 0, 50, 50])


def test_calculix_bends_away_from_the_warm_face(tmp_path):
    loads, fields = in_a_field()
    (moved,) = parsers.run_calculix(FORMATS["calculix"].write(loads), tmp_path)
    for beam, field in zip(loads.beams, fields, strict=True):
        span = np.subtract(beam.end, beam.start)
        tip = min(moved, key=lambda place: np.linalg.norm(np.subtract(place, beam.end)))
        expected = 12e-6 * (field[0] * span - field[1:] * 10**2 / 2)
        assert np.linalg.norm(moved[tip] - expected) < 0.005 * np.linalg.norm(expected)


def test_calculix_moves_the_one_member_test_as_stated(tmp_path):
    (moved,) = parsers.run_calculix(FORMATS["calculix"].write(one_member_test()), tmp_path)
    assert 1000 * moved[10, 0, 0] == pytest.approx([2.4, -30, -30], rel=0.005)


def test_calculix_keeps_joined_members_temperatures_apart(tmp_path):
    """A column that bends carries a cold arm round with it."""
    beams = [Beam("column", (0, 0, 0), (0, 0, 8), SECTION), Beam("arm", (0, 0, 8), (6, 0, 8), SECTION)]
    loads = LoadSet(beams, [LoadCase("A", "", [BeamLoad(30, 0, 20), BeamLoad(-10)])], [Support((0, 0, 0))])
    (moved,) = parsers.run_calculix(FORMATS["calculix"].write(loads), tmp_path)
    curvature = 12e-6 * 50
    expected = [-curvature * 32 - 12e-6 * 60, 0, 12e-6 * 240 + curvature * 8 * 6]
    assert moved[6, 0, 8] == pytest.approx(expected, rel=0.01, abs=1e-6)


@pytest.mark.parametrize("rise", [0, 0.02, 1, 3])
def test_calculix_takes_a_slight_kink_a_branch_and_too_few_supports(tmp_path, rise):
    """With one curvature throughout, each length turns all that lies beyond it about its own middle."""
    beams = [Beam("a", (0, 0, 0), (6, 0, rise), SECTION), Beam("b", (6, 0, rise), (12, 0, 0), SECTION)]
    branch = Beam("c", (3, 0, rise / 2), (3, 4, rise / 2), SECTION)
    loads = LoadSet(beams, [LoadCase("A", "", [BeamLoad(0, 0, 20)] * 2)], [Support((0, 0, 0))], unloaded=[branch])
    apart = Beam("pinned", (0, 9, 0), (5, 9, 0), SECTION)
    loads = replace(loads, unloaded=[branch, apart], supports=[*loads.supports, Support((0, 9, 0), (1, 2, 3))])
    (moved,) = parsers.run_calculix(FORMATS["calculix"].write(loads), tmp_path)
    turn = 12e-6 * 50 * np.hypot(6, rise)
    assert moved[12, 0, 0] == pytest.approx([-turn * rise, 0, -turn * 12], abs=0.01 * turn * 12)
    assert moved[5, 9, 0] == pytest.approx([0, 0, 0], abs=1e-9)


def test_names_stay_text_and_apart(tmp_path):
    names = ['=1+1, "a"', "*STEP\n;x", "梁", "柱", "a b", "A_b", "x" * 200, "x" * 201]
    loads, fields = in_a_field()
    beams = [replace(beam, name=name) for beam, name in zip(loads.beams, names, strict=True)]
    loads = replace(loads, beams=beams, cases=[loads.cases[0]._replace(name="=A, *b", description='"x"\n*END')])
    for name, read in READERS.items():
        found = read(FORMATS[name].write(loads) if name in FORMATS else plain_table(loads))
        assert list(found.values()) == [pytest.approx(field, abs=0.02) for field in fields]
        assert not any(text.startswith("=") for key in found for text in key)
    assert len(parsers.run_calculix(FORMATS["calculix"].write(loads), tmp_path)) == 1


def test_calculix_takes_a_small_section_on_a_national_grid(tmp_path):
    outline = shapely.box(-0.013, -0.037, 0.013, 0)
    section = beam_section("bar", Section((Region(outline, STEEL),)))
    points = [(512_345.6781 + 0.6 * n, 5_412_345.6783 + 0.8 * n, 0) for n in range(3)]
    beams = [Beam(str(n), points[n], points[n + 1], section) for n in range(2)]
    loads = LoadSet(beams, [LoadCase("A", "", [BeamLoad(0, 5, 0)] * 2)])
    (moved,) = parsers.run_calculix(FORMATS["calculix"].write(loads), tmp_path)
    assert max(map(np.linalg.norm, moved.values())) == pytest.approx(12e-6 * 5 / 0.026 * 2**2 / 2, rel=0.002)


@pytest.mark.parametrize(
    ("names", "said"),
    [(("B1", "B7"), []), (("B1", "C1"), ["counts them from 1"]), (("Балка 1", "B2"), ["to Balka_1"])],
)
def test_loads_that_would_miss_their_members_are_warned_of(names, said):
    beams = [Beam(name, (0, n, 0), (6, n, 0), SECTION) for n, name in enumerate(names)]
    loads = LoadSet(beams, [LoadCase("A", "", [BeamLoad(5)] * 2)])
    for each, expected in ((loads, said), (replace(loads, with_model=True), [])):
        found = warnings_among(export_files(each, ["sap2000", "midas"], Path("a.xlsx")).notes)
        assert all(part in text for part, text in zip(expected, found, strict=True))


def test_bands_give_back_force_and_moment():
    deck = shapely.Polygon([(-3, 0), (3, 0), (3, -0.15), (0.5, -0.4), (-0.5, -0.4), (-3, -0.15)])
    section = Section((Region(deck, CONCRETE), Region(shapely.box(-0.01, -2, 0.01, -0.4), STEEL)))
    depths, changes = [0, 0.1, 0.4, 0.4, 2], [23, 6, 1, 5, 5]
    load = BeamLoad(0, bands=bands_of(section, depths, changes))
    test = one_member_test()
    content = FORMATS["midas"].write(replace(test, cases=[LoadCase("Sun", "", [load])]))
    head, *bands = [fields for _, command, fields in parsers.midas_rows(content) if command == "*BSTEMPER"]
    assert int(head[3]) == len(bands) and b"*ELTEMPER" not in content
    found = np.zeros(2)
    for kind, modulus, alpha, *rest in bands:
        width, top, at_top, bottom, at_bottom = map(float, rest)
        stress = float(modulus) * float(alpha) / 1000 if kind == "INPUT" else 210_000 * 12e-6
        moment = (at_top * (2 * top + bottom) + at_bottom * (top + 2 * bottom)) / 6
        found += stress * width * (bottom - top) * np.array([(at_top + at_bottom) / 2, moment])
    depth = (np.arange(20_000) + 0.5) / 10_000
    weight = np.where(depth < 0.4, 0.34 * np.interp(depth, [0.15, 0.4], [6, 1]), 2.52 * 0.02)
    force = weight * np.interp(depth, depths, changes) / 10_000
    assert found == pytest.approx([force.sum(), force @ depth], rel=0.003)


def test_an_unknown_format_is_refused():
    with pytest.raises(InputError, match="Did you mean midas"):
        read_formats("saf, midaz")


def test_calculix_gives_the_reactions_of_two_spans(tmp_path):
    """Each end is pushed up by 1.5 · EI · κ / L."""
    beams = [Beam(str(n), (5 * n, 0, 0), (5 * n + 5, 0, 0), SECTION) for n in range(4)]
    supports = [Support((0, 0, 0), (1, 2, 3, 4)), Support((10, 0, 0), (2, 3)), Support((20, 0, 0), (2, 3))]
    loads = LoadSet(beams, [LoadCase("A", "", [BeamLoad(9, 0, 20)] * 4)], supports)
    parsers.run_calculix(FORMATS["calculix"].write(loads), tmp_path)
    upwards = np.array((tmp_path / "job.dat").read_text().split("forces")[1].split("\n\n")[1].split(), float)[3::4]
    end = 1.5 * 210e9 * 0.2 * 0.4**3 / 12 * 12e-6 * 50 / 10
    assert upwards == pytest.approx([end, 0, -2 * end, 0, end], abs=0.005 * end)
