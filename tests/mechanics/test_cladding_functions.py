"""Roof travel and sandwich panels, against worked values and a beam solved by finite elements."""

import numpy as np
import pytest

import solarfuncs as sf


def test_the_worked_panel():
    assert sf.panel_bow(6, 0.1, 80, 25) == pytest.approx(0.0297)
    stiffness = sf.panel_stiffness(0.1, 0.0005, 0.0005, 210_000)
    factor = sf.panel_shear_factor(3, 0.1, stiffness, 3)
    moment = sf.panel_support_moment(sf.panel_curvature(0.1, 80, 25), stiffness, factor)
    assert factor == pytest.approx(0.5833, abs=5e-5)
    assert moment == pytest.approx(3.283, abs=5e-4)
    assert sf.panel_face_stress(moment, 0.1, 0.0005) == pytest.approx(65.7, abs=0.05)
    assert [sf.en14509_face_temp(group) for group in (1, 2, "dark")] == [55, 65, 80]


def timoshenko_beam(span, bending, shear, curvature, elements=60):
    """The largest deflection and the middle reaction of two spans that would curve freely."""
    h = 2 * span / elements
    phi = 12 * bending / (shear * h**2)
    near, far = (4 + phi) * h**2, (2 - phi) * h**2
    shape = [[12, 6 * h, -12, 6 * h], [6 * h, near, -6 * h, far], [-12, -6 * h, 12, -6 * h], [6 * h, far, -6 * h, near]]
    matrix = np.zeros((2 * elements + 2,) * 2)
    for n in range(0, 2 * elements, 2):
        matrix[n : n + 4, n : n + 4] += bending / (h**3 * (1 + phi)) * np.array(shape)
    loads = np.zeros(len(matrix))
    loads[[1, -1]] = bending * curvature, -bending * curvature
    free = np.setdiff1d(np.arange(len(matrix)), [0, elements, 2 * elements])
    moved = np.zeros(len(matrix))
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], loads[free])
    return moved[::2].max(), -(matrix @ moved)[elements]


@pytest.mark.parametrize(("span", "depth", "core"), [(3, 0.1, 3), (1.5, 0.2, 2), (6, 0.04, 8)])
def test_two_spans_agree_with_finite_elements(span, depth, core):
    areas = np.array([0.0006, 0.0004])
    heights = np.array([depth, 0])
    bending = 210e6 * (areas * (heights - np.average(heights, weights=areas)) ** 2).sum()
    curvature = 12e-6 * 55 / depth
    bow, reaction = timoshenko_beam(span, bending, 1000 * core * depth, curvature)
    stiffness = sf.panel_stiffness(depth, *areas)
    factor = sf.panel_shear_factor(span, depth, stiffness, core)
    assert sf.panel_two_span_bow(curvature, span, factor) == pytest.approx(bow, rel=2e-3)
    moment = sf.panel_support_moment(curvature, stiffness, factor)
    assert sf.panel_fixing_force(moment, span) == pytest.approx(reaction)


def test_the_longest_sheet_just_uses_its_clips_whichever_way_governs():
    assert sf.longest_sheet(0.03, 80, -20, 5, 30) == pytest.approx(0.03 / (12e-6 * 75))
    length = sf.longest_sheet(0.03, 50, -40, 5, 30)
    assert sf.sheet_contraction(length, -40, 30) == pytest.approx(0.03)
    assert sf.sheet_expansion(length, 50, 5) == pytest.approx(0.03 * 45 / 70)
    assert sf.sheet_expansion(10, 30, 40) == 0


@pytest.mark.parametrize(
    ("function", "arguments", "name"),
    [
        (sf.panel_bow, (6, 100, 80, 25), "depth"),
        (sf.panel_bow, (6000, 0.1, 80, 25), "span"),
        (sf.panel_bow, (0.1, 0.4, 80, 25), "depth"),
        (sf.panel_stiffness, (0.1, 0.5, 0.0005), "outer_thickness"),
        (sf.sheet_expansion, (12000, 80, 5), "length"),
        (sf.longest_sheet, (25, 80, -20, 5, 30), "clip_travel"),
        (sf.longest_sheet, (0.025, 80, -20, 30, 5), "install_max"),
        (sf.en14509_face_temp, (2.5,), "colour_group"),
    ],
)
def test_impossible_arguments_are_refused_by_name(function, arguments, name):
    with pytest.raises(sf.InputError, match=name):
        function(*arguments)
