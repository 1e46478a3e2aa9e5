"""A continuous bridge against closed forms, a worked case, and a solid model in CalculiX."""

import shutil
import subprocess
from itertools import pairwise, product

import numpy as np
import pytest
import shapely

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.catalogue import cells
from solarfuncs.codes.fifth_order.gradient import fifth_order_shape
from solarfuncs.frame.bridge_loads import BridgeSegments, deck_bands
from solarfuncs.mechanics.continuity import Stations
from solarfuncs.section.analysis import analyse
from solarfuncs.section.bridge.computed import computed_cases
from solarfuncs.section.bridge.layout import Bridge
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import case_from_dict

DAY = {
    "site": {"latitude": 45, "longitude": 0, "utc_offset": 0},
    "weather": {"date": "2001-06-21", "sunshine": 12, "temp_min": 15, "temp_max": 30, "wind": 2},
    "material": {"elastic_modulus": 34_000, "expansion": 1e-5},
}
BOX = {"kind": "box", "depth": 2, "top_width": 13, "bottom_width": 6.5, "top_thickness": 0.3, "tip_thickness": 0.22}
BOX |= {"web_thickness": 0.45, "bottom_thickness": 0.25}
HAUNCH = {"spans": [45, 70, 45], "pier_depth": 4, "pier_bottom_thickness": 0.7, "haunch_length": 35}
SLAB = {"kind": "slab", "width": 1, "depth": 0.5, "mesh_size": 0.2, "time_step": 3600}
COMPOSITE = {"kind": "composite", "count": 1, "girder_width": 2, "depth": 1.24, "top_thickness": 0.2}
COMPOSITE |= {"web_thickness": 0.02, "bottom_width": 0.4, "bottom_thickness": 0.04}
STEEL = {"steel": {"elastic_modulus": 210_000, "expansion": 1.2e-5}}
GRADIENT = np.array([[0, 25], [0.1, 6.7], [0.2, 4], [0.7, 0], [9, 0]])


def bridge_of(section, bridge, **tables):
    case = case_from_dict(DAY | {"section": section, "bridge": bridge} | tables)
    return Bridge(case, build_section(case))


def linear(bridge, difference):
    return bridge.under_profile(lambda cut: cut.linear_shape().corners([difference]))


def test_closed_forms():
    assert sf.continuity_moments([25, 25], 0.002, 3000).ravel() == pytest.approx([1.5 * 6])
    assert sf.continuity_reactions([25, 25], 0.002, 3000).ravel() == pytest.approx(np.array([1, -2, 1]) * 9 / 25)
    assert sf.continuity_moments([30, 40, 30], 1, 1).ravel() == pytest.approx([1.16667] * 2, rel=1e-5)
    # Three moments: M · (L1 / EI1 + L2 / EI2) / 3 = (κ1 · L1 + κ2 · L2) / 2.
    assert sf.continuity_moments([10, 30], [0.1, 0.3], [2, 5]).item() == pytest.approx(3 * 5 / 11)
    for arguments in ([30], 1, 1), ([30, 0], 1, 1), ([30, 30, 30], [1, 1], 1):
        with pytest.raises(InputError):
            sf.continuity_moments(*arguments)


def test_one_cell_serves_every_span():
    for spans in [[30], [40], [30]], [[30, 40, 30, None]]:
        moments = cells.call(sf.continuity_moments, [spans, [[4e-5]], [[150_000]]])
        assert np.ravel(moments) == pytest.approx([7, 7])
        reactions = cells.call(sf.continuity_reactions, [spans, [[4e-5]], [[150_000]]])
        assert np.ravel(reactions) == pytest.approx(np.array([1, -1, -1, 1]) * 7 / 30)


def test_code_values():
    assert sf.en1991_delta_tn("concrete box", -20, "cooling", 10, 5) == 27
    assert sf.en1991_delta_tn("concrete box", 35, "heating", 10, 5, 2) == 34
    assert sf.bearing_movement(1e-5, 100, sf.en1991_bearing_range(26)) == pytest.approx(0.046)
    assert sf.en1991_bearing_range(29, "specified") == 39
    assert sf.fifth_order_gradient(32, [0.2, 0.3, 0.6, 2]) == pytest.approx([12.860, 7.594, 1, 0], abs=1e-3)
    depths, temperatures = fifth_order_shape(2).corners([32, 0]).T
    assert np.trapezoid(temperatures, depths) == pytest.approx(32 * 1.2 / 6, rel=0.003)


def test_the_haunched_box():
    bridge = bridge_of(BOX, HAUNCH)
    effects = linear(bridge, 7.5)
    assert [bridge.at(share).stiffness / 34_000 for share in (0.0, 1.0)] == pytest.approx([3.766, 27.30], rel=1e-3)
    assert effects.moments == pytest.approx([0, 8.55, 8.55, 0], rel=0.01)
    assert effects.reactions == pytest.approx([0.19, -0.19, -0.19, 0.19], rel=0.01)
    assert effects.stress[2, 1] == pytest.approx(2.85, rel=0.01)

    # The exported segments, as a stepped beam, have that moment too.
    segments = BridgeSegments(bridge)
    starts = [beam.start[0] for beam in segments.beams]
    stations = Stations(bridge.spans, starts)
    piece = np.searchsorted(starts, stations.x) - 1
    sections = [beam.section for beam in segments.beams]
    loads = segments.loads(effects.states)
    assert np.array([load[:3] for load in loads]) == pytest.approx(np.tile([0, 0, 7.5], (len(loads), 1)), abs=0.02)
    curvature = np.array([1e-5 * load.delta_z / section.depth for load, section in zip(loads, sections, strict=True)])
    stiffness = np.array([section.modulus * section.inertia_y for section in sections])
    assert stations.moments(curvature[piece], stiffness[piece])[1] == pytest.approx(8.55, rel=0.01)


def test_one_span_turns_and_slides():
    effects = linear(bridge_of(SLAB, {"spans": 20}), 10)
    curvature = 1e-5 * 10 / 0.5
    assert effects.rotations == pytest.approx([curvature * 10, -curvature * 10])
    assert effects.movements == pytest.approx([0, -1e-5 * 5 * 20])  # the soffit is 5 K cooler
    assert not effects.reactions.any() and abs(effects.stress).max() < 1e-9


def test_a_cross_fall_does_not_stiffen_a_wide_slab():
    effects = linear(bridge_of(SLAB | {"width": 12, "cross_fall": 0.03}, {"spans": [15, 15]}), 10)
    assert effects.moments[1] == pytest.approx(1.5 * 34_000 * 12 * 0.5**3 / 12 * 1e-5 * 10 / 0.5, rel=1e-3)
    assert effects.stress[1] == pytest.approx([-2.55, 2.55], rel=1e-3)


def test_the_computed_field_is_taken_at_one_hour():
    bridge = bridge_of(SLAB, {"spans": [10, 14], "pier_depth": 1, "haunch_length": 6})
    cases = computed_cases(bridge, analyse(bridge.case))
    # Whole analyses of other sections, and a plain sum along the beam at every hour.
    shares = [0, 0.1, 0.3, 0.6, 1]
    curvatures = np.array([analyse(bridge.case_at(s)).with_sun.actions["curvature"] for s in shares])
    x = np.arange(0.01, 24, 0.02)
    share = np.maximum(1 - abs(x - 10) / 6, 0) ** 2
    unit = np.interp(x, [0, 10, 24], [0, 1, 0])
    flexibility = (unit**2 / (34_000 * (0.5 + 0.5 * share) ** 3 / 12)).sum()
    moments = np.array([unit @ np.interp(share, shares, hour) for hour in curvatures.T]) / flexibility
    assert cases["heating"].effects.moments[1] == pytest.approx(moments.max(), rel=0.02)
    assert cases["cooling"].effects.moments[1] == pytest.approx(moments.min(), abs=0.02 * moments.max())
    assert abs(cases["heating"].effects.reactions.sum()) < 1e-12


@pytest.mark.parametrize(
    "section",
    [BOX, BOX | {"crown": 0.025}, COMPOSITE | {"count": 3, "cross_fall": 0.04}],
    ids=["box", "crown", "steel"],
)
def test_bands_give_back_force_and_moment(section):
    cut = bridge_of(section, {"spans": [30]}).midspan
    width, top, upper, bottom, lower, modulus, expansion = np.array(deck_bands(cut, GRADIENT)).T
    centroid = cut.section.top - cut.properties.centroid_y
    forces = modulus * expansion * width * (bottom - top)
    force = forces @ (upper + lower) / 2
    moment = forces @ ((upper + lower) / 2 * (centroid - (top + bottom) / 2) + (upper - lower) * (bottom - top) / 12)
    # Upright strips of the section, each summed down from its own top.
    expected = np.zeros(2)
    for region in cut.section.regions:
        edges = np.unique(shapely.get_coordinates(region.polygon)[:, 0])
        for left, right in (pair for ends in pairwise(edges) for pair in pairwise(np.linspace(*ends, 9))):
            x = (left + right) / 2
            surface = -section.get("crown", 0) * abs(x) - section.get("cross_fall", 0) * x
            for line in shapely.get_parts(region.polygon & shapely.LineString([(x, -9), (x, 9)])):
                if line.length:
                    y = line.bounds[1] + line.length * (np.arange(200) + 0.5) / 200
                    heat = np.interp(surface - y, *GRADIENT.T) * (right - left) * line.length / 200
                    heat *= region.material.elastic_modulus * region.material.expansion
                    expected += heat.sum(), heat @ (y - cut.properties.centroid_y)
    assert [force, moment] == pytest.approx(expected, rel=0.01)


def test_bands_bend_a_deck_with_barriers_as_they_do_one_without():
    barriers = {"barrier_width": 0.3, "barrier_height": 1, "barriers": "structural"}
    cut = bridge_of(SLAB | {"width": 8} | barriers, {"spans": [30]}).midspan
    width, top, upper, bottom, lower, modulus, expansion = np.array(deck_bands(cut, GRADIENT)).T
    lever = cut.section.top - cut.properties.centroid_y - (top + bottom) / 2
    forces = modulus * expansion * width * (bottom - top)
    moment = forces @ ((upper + lower) / 2 * lever + (upper - lower) * (bottom - top) / 12)
    depths = np.linspace(0, 0.5, 501)
    curvature = 1e-5 * np.trapezoid(np.interp(depths, *GRADIENT.T) * (0.25 - depths), depths) * 12 / 0.5**3
    assert moment / cut.stiffness == pytest.approx(curvature, rel=0.01)


def solid_end_reactions(profiles, folder, span=20):
    """COMPOSITE in bricks: one of two equal spans, with a plane of symmetry over the pier. In MN."""
    across = [-1, -0.6, -0.2, -0.01, 0.01, 0.2, 0.6, 1]
    down = [0, 0.05, 0.1, 0.15, 0.2, 0.45, 0.7, 0.95, 1.2, 1.24]
    along = np.linspace(0, span, 41)
    nodes = {}
    bricks = {"SLAB": [], "STEEL": []}
    for x, y, z in product(pairwise(along), pairwise(across), pairwise(down)):
        half_width = 1 if z[1] <= 0.2 else 0.01 if z[1] <= 1.2 else 0.2
        if max(map(abs, y)) <= half_width:
            corners = [(x[i], y[j], -z[k]) for k in (1, 0) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
            bricks["SLAB" if z[1] <= 0.2 else "STEEL"].append([nodes.setdefault(c, len(nodes) + 1) for c in corners])
    lines = ["*NODE, NSET=NALL", *(f"{n}, {x:g}, {y:g}, {z:g}" for (x, y, z), n in nodes.items())]
    numbers = iter(range(1, 10**6))
    for name, elastic, expansion in (("SLAB", "34000, 0.2", 1e-5), ("STEEL", "210000, 0.3", 1.2e-5)):
        lines.append(f"*ELEMENT, TYPE=C3D8I, ELSET={name}")
        lines += [", ".join(map(str, [next(numbers), *brick])) for brick in bricks[name]]
        lines += [f"*MATERIAL, NAME={name}", "*ELASTIC", elastic, "*EXPANSION", f"{expansion:.7f}"]
        lines.append(f"*SOLID SECTION, ELSET={name}, MATERIAL={name}")
    lines += ["*NSET, NSET=END", str(nodes[0, 0.01, -1.24]), str(nodes[0, -0.01, -1.24])]
    lines += ["*BOUNDARY", "END, 3, 3", *(f"{nodes[span, y, -1.24]}, 3, 3" for y in (-0.01, 0.01))]
    lines += [f"{nodes[x, 0.01, z]}, 2, 2" for x in (0, span) for z in (0, -1.24)]
    lines += [f"{n}, 1, 1" for (x, _, _), n in nodes.items() if x == span]
    lines += ["*INITIAL CONDITIONS, TYPE=TEMPERATURE", "NALL, 0"]
    for profile in profiles:
        lines += ["*STEP", "*STATIC", "*TEMPERATURE"]
        lines += [f"{n}, {np.interp(-z, *profile.T):g}" for (_, _, z), n in nodes.items()]
        lines += ["*NODE PRINT, NSET=END, TOTALS=ONLY", "RF", "*END STEP"]
    (folder / "job.inp").write_text("\n".join(lines) + "\n")
    subprocess.run(["ccx", "job"], cwd=folder, check=True, capture_output=True, timeout=300)
    rows = [line.split() for line in (folder / "job.dat").read_text().splitlines()]
    return [float(row[2]) for row in rows if len(row) == 3]


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
def test_composite_reactions_agree_with_calculix(tmp_path):
    profiles = [np.array([[0, 30], [9, 30]]), GRADIENT]
    bridge = bridge_of(COMPOSITE, {"spans": [20, 20]}, **STEEL)
    ours = [bridge.under_profile(lambda _, corners=corners: corners).reactions[0] for corners in profiles]
    theirs = solid_end_reactions(profiles, tmp_path)
    assert ours == pytest.approx(theirs, rel=0.03)


@pytest.mark.parametrize(
    "typed", ["30; 40; 30", "30+40+30", "30, 40, 30", "30,40,30", "30 40 30", "[30, 40, 30]", "3000, 4000, 3000 cm"]
)
def test_spans_as_people_type_them(typed):
    assert bridge_of(SLAB, {"spans": typed}).case["bridge.spans"] == (30, 40, 30)


def test_spans_in_feet():
    for typed in "100 ft; 100 ft", "2 x 100 ft", "100, 100 ft", "100'-0\"; 100'", ["100 ft", 30.48]:
        assert bridge_of(SLAB, {"spans": typed}).spans == pytest.approx([30.48, 30.48])


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"spans": [45, 0, 45]}, "spans"),
        ({"spans": []}, "spans"),
        ({"spans": "45,5"}, "spans"),
        ({"spans": "150 ft; 70; 45"}, "spans"),
        ({"spans": None}, "spans"),
        ({"haunch_length": 46}, "haunch_length"),
        ({"haunch_length": 36}, "haunch_length"),
        ({"haunch_length": None}, "haunch_length"),
        ({"spans": [45]}, "haunch_length"),
        ({"fixed_support": 5}, "fixed_support"),
        ({"fixed_support": 0}, "fixed_support"),
        ({"pier_bottom_thickness": 3.9}, "pier_bottom_thickness"),
    ],
)
def test_refusals_name_their_key(changes, key):
    with pytest.raises(InputError) as caught:
        bridge_of(BOX, HAUNCH | changes)
    assert caught.value.about == f"bridge.{key}" and f"bridge.{key}" in str(caught.value)
