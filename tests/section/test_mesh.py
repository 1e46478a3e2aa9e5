import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solarfuncs import InputError
from solarfuncs.section.case.building import build_section
from solarfuncs.section.from_case import body_of
from tests.section.cases import FUZHOU, SECTIONS, SLAB, STEEL_BOX, changed


def check(case):
    """The triangles fill each region, and meet edge to edge: a crack would add to the boundary."""
    body = body_of(case)
    section = body.section
    mesh = body.elements.mesh
    areas = np.bincount(mesh.region, shapely.area(shapely.polygons(mesh.points[mesh.triangles])))
    assert areas == pytest.approx([region.polygon.area for region in body.regions], rel=1e-4)
    outline = section.solid.exterior if case["cavity.model"] == "still-air" else section.solid
    assert body.boundary.lengths.sum() == pytest.approx(outline.length, rel=1e-5)
    x, y = body.elements.points.T
    slope = body.elements.stiffness(np.ones(len(mesh.triangles)), len(x))
    assert (x + 2 * y) @ slope @ (x + 2 * y) == pytest.approx(5 * areas.sum(), rel=1e-5)
    return body


@pytest.mark.parametrize("kind", SECTIONS)
def test_every_kind_is_meshed_whole(kind):
    check(changed(SECTIONS[kind]))


def test_thin_plates_need_few_elements():
    assert len(check(changed(STEEL_BOX)).elements.nodes) < 500


@settings(max_examples=25)
@given(
    st.floats(0.8, 6),
    st.floats(0.6, 1.8),
    st.floats(0.01, 0.5),
    st.floats(0.01, 0.35),
    st.integers(1, 3),
    st.sampled_from(["exchange", "still-air"]),
)
def test_boxes_of_any_proportions(depth, flare, web, top, cells, model):
    sizes = {"depth": depth, "box_top_width": 6.5 * flare, "web_thickness": web, "top_thickness": top, "cells": cells}
    check(changed(FUZHOU | {"sensors": {}}, section=sizes, cavity={"model": model}))


@settings(max_examples=25)
@given(st.lists(st.floats(0.3, 1.5), min_size=5, max_size=14), st.floats(0.05, 0.2), st.floats(-1, 1))
def test_star_shapes_with_a_round_void_and_a_sloping_joint(radii, void, tilt):
    angles = np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    star = shapely.Polygon(np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])) - shapely.Point(
        0, 0
    ).buffer(void, 6)
    half = shapely.Polygon([(0.26 - 3 * tilt, -3), (0.26 + 3 * tilt, 3), (9, 3), (9, -3)])
    polygons = [
        {
            "points": list(part.exterior.coords),
            "holes": [list(ring.coords) for ring in part.interiors],
            "material": material,
        }
        for side, material in ((star - half, "concrete"), (star & half, "steel"))
        for part in shapely.get_parts(side)
        if part.area
    ]
    case = changed(SLAB | {"section": {"kind": "polygons", "polygons": polygons}, "sensors": {}})
    try:
        build_section(case)
    except InputError:
        assume(False)
    check(case)
