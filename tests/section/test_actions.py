"""The split of a field or a profile, against sums by hand."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from solarfuncs import InputError
from solarfuncs.mechanics.strain_split import rectangle, split_profile
from solarfuncs.section.actions import layers
from solarfuncs.section.case.building import build_section
from solarfuncs.section.from_case import body_of
from solarfuncs.section.solver.gauges import Gauges
from solarfuncs.weather.extremes import YEAR, return_value, whole_years
from tests.section.cases import COMPOSITE, FUZHOU, SLAB, changed


def actions_of(case, field):
    body = body_of(case)
    equation = SimpleNamespace(shapes=field(*body.elements.points.T)[:, None], reference=0.0, mirror=None)
    readings = Gauges(body, equation, {}, case["section.restraint_temperature"]).read(np.ones((1, 1)))
    actions = {name: column[0] for name, column in readings.actions.items()}
    return SimpleNamespace(**actions, webs=np.ravel(list(readings.webs.values())))


def drawn(*polygons):
    return changed(SLAB | {"section": {"kind": "polygons", "polygons": list(polygons)}, "sensors": {}})


def test_clarks_stresses_from_a_meshed_field():
    depths, temperatures = [0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5]
    material = {"elastic_modulus": 28_000, "expansion": 12e-6}
    bands = itertools.pairwise(depths)
    case = drawn(
        *({"points": [[0, -top], [1, -top], [1, -low], [0, -low]], "material": material} for top, low in bands)
    )
    found = actions_of(case, lambda _, y: 10 + np.interp(-y, depths, temperatures))
    assert (found.compression, found.tension) == pytest.approx((2.288, 0.682), abs=1e-3)
    assert (found.effective, found.linear_difference) == pytest.approx((11.540, 4.898), abs=1e-3)
    assert (found.force, found.moment, found.curvature) == pytest.approx((517.4, 137.1, 5.878e-5), rel=5e-4)


def test_a_plane_field_in_an_unsymmetric_section_is_free_of_stress():
    angle = drawn({"points": [[0, 0], [2, 0], [2, -0.3], [0.3, -0.3], [0.3, -1], [0, -1]]})
    found = actions_of(angle, lambda x, y: 20 + 3 * x + 5 * y)
    assert (found.linear_difference, found.horizontal_difference, *found.webs) == pytest.approx((5, 6, -0.9), abs=1e-5)
    assert (found.curvature, found.horizontal_curvature) == pytest.approx((5e-5, 3e-5))
    assert (found.tension, found.compression) == pytest.approx((0, 0), abs=1e-5)
    assert (found.max_temperature, found.min_temperature, found.variation) == pytest.approx((26, 15, 11))


def test_the_overlay_carries_no_load():
    found = actions_of(changed(FUZHOU), lambda _, y: 20 + 100 * np.maximum(y, 0))
    assert (found.effective, found.linear_difference, found.max_temperature) == pytest.approx((20, 0, 20), abs=1e-6)
    assert (found.max_temperature_with_overlay, found.variation_with_overlay) == pytest.approx((28, 8))


def test_a_warm_deck_on_steel_girders():
    deck, steel = 9 * 0.25 * 0.34, 3 * (0.4 * 0.025 + 0.014 * 1.485 + 0.6 * 0.04) * 2.52
    parts = split_profile([0, 0.25, 0.25, 1.8], [10, 10, 0, 0], layers(build_section(changed(COMPOSITE))))
    assert (parts.uniform, parts.force) == pytest.approx((10 * deck / (deck + steel), 10_000 * deck))
    above, below = parts.stress[np.isclose(parts.depths, 0.25)]
    strain = parts.force / 1000 / (deck / 1e-5 + steel / 1.2e-5) + parts.curvature * (parts.centroid - 0.25)
    assert (above, below) == pytest.approx((34_000 * (strain - 1e-4), 210_000 * strain))


@pytest.mark.parametrize("tables", [FUZHOU, COMPOSITE])
def test_a_profile_and_the_same_field_split_alike(tables):
    case, depths = changed(tables), np.linspace(0, 2, 2001)
    found = actions_of(case, lambda _, y: 10 + (2 + y) ** 3)
    parts = split_profile(depths, (2 - depths) ** 3, layers(build_section(case)))
    expected = parts.uniform + 10, parts.linear_difference, parts.curvature, parts.force, parts.moment
    assert (found.effective, found.linear_difference, found.curvature, found.force, found.moment) == pytest.approx(
        expected, rel=1e-4
    )
    assert (found.tension, found.compression) == pytest.approx((parts.stress.max(), -parts.stress.min()), rel=0.01)


@pytest.mark.parametrize(
    ("depths", "temperatures"), [([0], [1]), ([0, 1], [1]), ([1, 0], [1, 2]), ([0, np.nan], [1, 2]), ([-1, 0], [1, 2])]
)
def test_an_impossible_profile_is_refused(depths, temperatures):
    with pytest.raises(InputError, match="profile"):
        split_profile(depths, temperatures, rectangle(1))


def test_fifty_year_values_cover_the_true_one_as_often_as_stated():
    truth = stats.gumbel_r(30, 2)
    fits = [return_value(sample, YEAR, 1) for sample in truth.rvs((400, 30), random_state=1)]
    values = np.array([fit.value for fit in fits])
    assert values.mean() == pytest.approx(truth.ppf(0.98), abs=0.25)
    assert np.mean([fit.standard_error for fit in fits]) == pytest.approx(values.std(), rel=0.1)
    assert np.mean([fit.low < truth.ppf(0.98) < fit.high for fit in fits]) > 0.88


def test_minima_fall_below_the_yearly_ones_and_a_part_year_is_left_out():
    series = np.zeros((11, 12))
    series[:, 1] = [-5, -7, -6, -8, -5, -9, -6, -7, -5, -6, -99]
    fit = return_value(series.ravel()[:-6], YEAR / 12, -1)
    assert fit.yearly == pytest.approx(series[:10, 1])
    assert fit.value == pytest.approx(-6.4 - 2.592 * 1.3499, abs=0.01)
    assert (whole_years(87_600, 3600), whole_years(86_000, 3600)) == (10, 9)
