"""Real decks from their dimensions, and a code's profile on them against a plain sum over small fibres."""

from itertools import pairwise

import numpy as np
import pytest
import shapely

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.codes.bilinear_gradient import bilinear_shape
from solarfuncs.section.case.building import build_section
from solarfuncs.section.deck_split import deck_weights, upstand_share
from solarfuncs.section.from_case import body_of
from solarfuncs.section.properties import section_properties
from solarfuncs.section.shapes.deck import deck_facts, why_no_deck
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.site_gradient import site_gradient
from tests.section.cases import SLAB, changed
from tests.section.test_actions import actions_of

BOX = {"kind": "box", "depth": 2, "top_width": 12, "bottom_width": 6, "top_thickness": 0.3}
BOX |= {"web_thickness": 0.4, "bottom_thickness": 0.25}
TEE = {"kind": "tee", "count": 3, "girder_width": 2.5, "depth": 1.5, "top_thickness": 0.2, "web_thickness": 0.3}
GIRDERS = TEE | {"kind": "composite", "web_thickness": 0.02, "bottom_width": 0.6, "bottom_thickness": 0.04}
STEEL = BOX | {"kind": "steel-box", "top_thickness": 0.014, "web_thickness": 0.014, "bottom_thickness": 0.02}
RIBS = {"rib_spacing": 0.6, "rib_depth": 0.25, "rib_thickness": 0.008}
UPSTANDS = {"kerb_width": 0.8, "kerb_height": 0.2, "barrier_width": 0.3, "barrier_height": 0.9}


def case_of(section, **tables):
    return changed(SLAB | {"section": section, "sensors": {}, "surface": {"absorptance": 0.7}} | tables)


def section_of(section, **tables):
    return build_section(case_of(section, **tables))


def fibres(section):
    """Upright strips, each cut into pieces of a few millimetres: x, y, area, E and α."""
    found = []
    for region in (region for region in section.regions if region.structural):
        corners = np.unique(shapely.get_coordinates(region.polygon)[:, 0].round(6))
        edges = np.unique([np.linspace(a, b, 25) for a, b in pairwise(corners)])
        for left, right in pairwise(edges):
            x = (left + right) / 2
            for piece in shapely.get_parts(region.polygon.intersection(shapely.LineString([(x, -30), (x, 30)]))):
                _, low, _, high = piece.bounds
                levels = np.linspace(low, high, int((high - low) / 0.002) + 2)
                y = (levels[1:] + levels[:-1]) / 2
                properties = x, y, np.diff(levels) * (right - left), region.material.elastic_modulus
                found.append(np.broadcast_arrays(*properties, region.material.expansion))
    return np.hstack(found)


def equilibrium(x, y, area, modulus, expansion, change):
    """The plane of strain about the origin that leaves no force or moment, and the stress at each fibre."""
    plane = np.column_stack([np.ones_like(x), x, y])
    root = np.sqrt(area * modulus)
    strain = np.linalg.lstsq(plane * root[:, None], expansion * change * root)[0]
    return strain, modulus * (plane @ strain - expansion * change)


def random_deck(seed):
    random = np.random.default_rng(seed)
    section = dict([BOX, TEE, GIRDERS, {"kind": "slab", "width": 9}][seed % 4], depth=random.uniform(1.2, 2.5))
    slope = random.uniform(-0.05, 0.05)
    is_crowned = seed % 3 == 0
    section |= {
        "crown" if is_crowned else "cross_fall": slope,
        "barriers": random.choice(["structural", "non-structural"]),
    }
    section |= {name: size * random.uniform(0.5, 1.2) for name, size in UPSTANDS.items()}
    return section, lambda x: -slope * (np.abs(x) if is_crowned else x)


@pytest.mark.parametrize("seed", range(12))
def test_a_profile_on_a_random_deck_against_fibres(seed):
    dimensions, top = random_deck(seed)
    section = section_of(dimensions)
    depths = np.array([0, 0.1, 0.4, 1.0, 1.2])
    temperatures = np.random.default_rng(seed).uniform([15, 4, 0, -3, 0], [30, 8, 2, 0, 3])
    found = deck_weights(section, depths).effects(temperatures)

    every = fibres(section)
    x, y, area, modulus, expansion = every[:, every[1] < top(every[0])]
    strain, stress = equilibrium(x, y, area, modulus, expansion, np.interp(top(x) - y, depths, temperatures))
    assert (found.horizontal_curvature, found.curvature) == pytest.approx(tuple(strain[1:]), rel=0.005, abs=1e-8)
    for material, stiffness in (("concrete", 34_000), ("steel", 210_000)):
        if (own := stress[modulus == stiffness]).size:
            largest = [found.largest(material, sense).value for sense in ("tension", "compression")]
            # No fibre lies on a face, so each misses a little of the peak.
            assert largest == pytest.approx([max(own.max(), 0), max(-own.min(), 0)], abs=0.08, rel=0.02)
    assert (upstand_share(section) > 0) == (dimensions["barriers"] == "structural")

    x, y, area, modulus, _ = every
    properties = section_properties(section)
    centroid = np.average(y, weights=area * modulus)
    expected = area.sum(), centroid, (area * modulus) @ (y - centroid) ** 2
    assert (properties.area, properties.centroid_y, properties.bending_stiffness) == pytest.approx(expected, rel=1e-3)


def test_a_field_on_a_tilted_composite_deck_with_barriers_against_fibres():
    case = case_of(GIRDERS | UPSTANDS | {"cross_fall": 0.04, "barriers": "structural", "mesh_size": 0.5})

    def field(x, y):
        return 35 + 2 * x + 4 * y + 3 * y**2

    found = actions_of(case, field)
    x, y, *rest = fibres(build_section(case))
    strain, stress = equilibrium(x, y, *rest, field(x, y) - 10)
    assert (found.horizontal_curvature, found.curvature) == pytest.approx(tuple(strain[1:]), rel=1e-3)
    assert (found.tension, found.compression) == pytest.approx((stress.max(), -stress.min()), rel=0.02)


def test_a_slab_on_steel_bends_under_a_uniform_change():
    depths = [0, 0.25, 0.25, 1.75]
    section = [3, 3, 0.04, 0.04], [34_000, 34_000, 210_000, 210_000], [1e-5, 1e-5, 1.2e-5, 1.2e-5]
    uniform = sf.profile_split(depths, [30] * 4, *section)
    assert (uniform.curvature, uniform.tension, uniform.compression) == pytest.approx((-4.946e-5, 5.44, 10.14), 1e-3)
    heated = sf.profile_split([0, 0.1, *depths[1:]], [23, 6, 3, 3, 3], *([each[0], *each] for each in section))
    assert (heated.curvature, heated.tension, heated.compression) == pytest.approx((5.119e-5, 8.65, 7.47), 1e-3)


def test_the_depth_of_a_tilted_slab_is_its_thickness():
    section = section_of(
        {"kind": "slab", "width": 12, "depth": 0.6, "cross_fall": 0.05, "barriers": "structural"} | UPSTANDS
    )
    assert deck_top(section).depth == pytest.approx(0.6)
    assert deck_facts(section).deck == "concrete slab"


@pytest.mark.parametrize(
    ("section", "details", "added"),
    [
        (BOX, {"fillet_width": 0.6, "fillet_depth": 0.2}, 4 * 0.06),
        (TEE, {"fillet_width": 0.1}, 6 * 0.005),
        (BOX, {"crown": 0.02}, -2 * 0.4 * 2.8 * 0.02),
        (TEE, {"crown": 0.03} | UPSTANDS, 0),
        (GIRDERS, {"cross_fall": 0.03, "barriers": "structural"} | UPSTANDS, 2 * (0.16 + 0.27)),
        (STEEL, RIBS, 20 * 0.25 * 0.008),
        (STEEL, RIBS | {"rib_width": 0.3, "crown": 0.02}, 20 * 0.008 * (2 * 0.261 + 0.15 - 0.014) - 0.0017),
    ],
)
def test_details_add_their_area_and_can_be_meshed(section, details, added):
    case = case_of(section | details | {"mesh_size": 0.5}, overlay={"thickness": 0.06})
    body = body_of(case)
    assert body.section.structure.area - section_of(section).structure.area == pytest.approx(added, rel=0.02, abs=1e-5)
    assert deck_facts(body.section)[:2] == (deck_facts(section_of(section)).deck, 0.06)


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        (BOX | {"crown": 2.5}, "0.025 for 2.5"),
        (BOX | {"crown": 0.02, "cross_fall": 0.02}, "not both"),
        (BOX | {"depth": 0.7, "cross_fall": 0.1}, "cross_fall = 0.1 leaves no web"),
        (BOX | {"fillet_width": 2.7, "fillet_depth": 0.2}, "fillet_width = 2.7 .* does not fit"),
        (BOX | {"fillet_depth": 0.2}, "needs section.fillet_width"),
        (BOX | {"kerb_width": 4, "kerb_height": 0.2}, "kerb_width = 4"),
        (BOX | {"barrier_height": 1}, "needs section.barrier_width"),
        (STEEL | RIBS | {"rib_width": 0.7}, "rib_spacing"),
    ],
)
def test_an_impossible_detail_is_refused_by_its_key(section, cause):
    with pytest.raises(InputError, match=cause):
        section_of(section)


@pytest.mark.parametrize(
    ("section", "material", "is_deck"),
    [
        (TEE, {}, True),
        ({"kind": "slab", "width": 0.3, "depth": 1}, {}, True),
        ({"kind": "slab", "width": 6, "depth": 0.4}, {"density": 500, "conductivity": 0.13}, False),
        (STEEL, {"name": "aluminium"}, False),
        ({"kind": "hollow-rectangle", "width": 6, "depth": 4, "thickness": 0.5}, {}, False),
        ({"kind": "polygons", "polygons": [{"points": [[0, 0], [0.5, 0], [0.5, -0.5], [0, -0.5]]}]}, {}, False),
        ({"kind": "polygons", "polygons": [{"points": [[0, 0], [2, -1], [-2, -1]]}]}, {}, False),
    ],
)
def test_what_is_a_deck(section, material, is_deck):
    assert (not why_no_deck(section_of(section, material=material), section["kind"])) == is_deck


def test_the_sites_gradient_finds_a_codes_own_and_keeps_the_parts_of_any_other():
    section = section_of(BOX | {"crown": 0.025})
    shape = bilinear_shape(2, np.nan)
    depths = np.linspace(0, 2, 41)
    weights = deck_weights(section, depths)
    own = 3 + np.interp(depths, [0, 0.1, 0.4], [20, 6, 0])
    found = site_gradient(section, weights, own, shape, 1.5 * weights.linear_difference @ own)
    assert (found.t1, found.t2, found.misfit) == pytest.approx((30, 9, 0), abs=1e-5)

    other = 25 * np.maximum(1 - depths / 1.2, 0) ** 5
    found = site_gradient(section, weights, other, shape, weights.linear_difference @ other)
    fitted = weights.effects(found.base + np.interp(depths, [0, 0.1, 0.4], [found.t1, found.t2, 0]))
    assert fitted[:2] == pytest.approx(weights.effects(other)[:2]) and found.misfit > 0.1
