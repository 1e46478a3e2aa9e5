"""Published benchmarks. The problems are stated in problems.py."""

import numpy as np
import pytest

from solarfuncs.mechanics.strain_split import rectangle, split_profile
from tests.section import problems


def test_nafems_t2_radiating_bar():
    assert problems.nafems_t2() == pytest.approx(927.0, abs=0.1)


def test_nafems_t3_transient_bar():
    assert problems.nafems_t3() == pytest.approx(36.60, abs=0.1)


def test_nafems_t4_convecting_plate():
    assert problems.nafems_t4() == pytest.approx(18.25, abs=0.05)


def test_iso_10211_column():
    assert problems.iso_column() == pytest.approx(problems.ISO_COLUMN, abs=0.1)


def test_iso_10211_roof_of_four_materials():
    temperatures, flow = problems.iso_roof()
    assert temperatures == pytest.approx(list(problems.ISO_ROOF.values()), abs=0.1)
    assert flow == pytest.approx(9.5, abs=0.1)


def test_periodic_slab():
    (amplitude, lag), (exact_amplitude, exact_lag) = problems.periodic_slab()
    assert exact_amplitude == pytest.approx([9.046, 6.226, 4.285, 2.029, 0.455], abs=1e-3)
    assert amplitude == pytest.approx(exact_amplitude, abs=0.02)
    assert lag == pytest.approx(exact_lag, abs=0.05)


@pytest.mark.parametrize(("emissivity", "mean", "first"), [(0, 13.369, 13.696), (0.9, 13.369, 10.511)])
def test_tube_lit_from_one_side(emissivity, mean, first):
    computed, series = problems.tube(emissivity)
    assert computed == pytest.approx(series, abs=0.15)
    assert computed.mean() == pytest.approx(mean, rel=0.005)
    assert 2 * np.mean(computed * np.cos(problems.TUBE_ANGLES)) == pytest.approx(first, rel=0.02)


def test_clarks_slab():
    parts = split_profile([0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5], rectangle(1, 1, 28_000, 12e-6))
    assert 1000 * parts.stress == pytest.approx([-2288, 287, 682, 23, -1145], abs=1)
    assert (parts.force, parts.moment, parts.curvature) == pytest.approx((517.4, 137.1, 5.878e-5), rel=5e-4)
