import numpy as np
import pytest

import solarfuncs as sf
from solarfuncs.mechanics.bars import magnified_by_force, stiffness_left


def test_plate_buckling():
    assert sf.plate_buckling_temp(0.006, 0.6, ["length", "both"]) == pytest.approx([30.13, 5.27], abs=0.005)


def test_the_stress_round_a_tube():
    assert sf.tube_stress(20, [0, 90, 180]) / (210_000 * 1.2e-5 * 20) == pytest.approx(
        [-0.1817, 0.3183, -0.1817], abs=5e-5
    )


def test_the_stress_has_no_force_or_moment_and_the_bow_follows_from_the_temperatures():
    angles = np.arange(0, 360, 0.1)
    stress, lever = sf.tube_stress(20, angles), 1.5 * np.cos(np.radians(angles))
    assert (stress.mean(), (stress * lever).mean()) == pytest.approx((0, 0), abs=1e-4)
    curvature = 1.2e-5 * (sf.tube_temp(20, angles) * lever).sum() / (lever**2).sum()
    assert sf.solar_bow(60, 3, 20) == pytest.approx(curvature * 60**2 / 2)


def test_a_bar():
    assert sf.thermal_movement(10, -40) == pytest.approx(-0.0048)
    assert sf.restrained_stress(-40, 0.5, 200_000, 1e-5) == pytest.approx(-40)


@pytest.mark.parametrize(
    ("call", "hint"),
    [
        (lambda: sf.plate_buckling_temp(6, 600, "length"), "metres"),
        (lambda: sf.plate_buckling_temp(0.2, 0.006, "length"), "swapped"),
        (lambda: sf.restrained_stress(40, 1, 210), "MPa"),
        (lambda: sf.solar_bow(60, 3, 20, 12), "1.2E-5"),
        (lambda: sf.solar_bow(60, 0, 20), "diameter"),
    ],
)
def test_slips_of_unit_are_refused(call, hint):
    with pytest.raises(sf.InputError, match=hint):
        call()


@pytest.mark.parametrize("load_ratio", [0.1, 0.5, 0.8])
def test_the_magnified_bow_is_near_the_secant_formula(load_ratio):
    """A pinned strut with a uniform free curvature bows 2 (sec u − 1) / u² times as far, with u = π/2 · √(N / N_cr)."""
    u = np.pi / 2 * np.sqrt(load_ratio)
    stiffness = stiffness_left(80 * load_ratio, 0.5, 40)
    assert magnified_by_force(1, stiffness) == pytest.approx(2 * (1 / np.cos(u) - 1) / u**2, rel=0.03)


def test_a_buckled_member_has_no_stiffness_left():
    assert stiffness_left(50, 1, 40) == 0
