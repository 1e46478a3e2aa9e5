"""Tubes that taper and conduct, shells, and their buckling and cooling."""

import shutil

import numpy as np
import pytest
from scipy.integrate import quad

import solarfuncs as sf
from solarfuncs.mechanics.shell_model import ShellModel
from solarfuncs.mechanics.shells import Shell, solve_shell
from tests.validation.shells import ALPHA, MODULUS, RISE, SHELLS, by_calculix, by_theory


@pytest.mark.parametrize(("base", "top", "bow", "rotation"), [(1, None, 0.4255, 0.813), (1.5, 0.5, 0.3836, 0.893)])
def test_the_worked_masts(base, top, bow, rotation):
    assert sf.solar_bow(60, base, 19.7, top_diameter=top) == pytest.approx(bow, abs=5e-5)
    assert sf.solar_rotation(60, base, 19.7, top_diameter=top) == pytest.approx(rotation, abs=5e-4)


@pytest.mark.parametrize("top", [0.05, 0.998, 0.9995, 1, 1 + 1e-9, 1.002, 2])
def test_a_taper_is_the_integral_of_the_curvature(top):
    def curvature(z):
        return 1.2e-5 * 20 / (1 + (top - 1) * z / 30)

    bow = quad(lambda z: curvature(z) * (30 - z), 0, 30)[0]
    assert sf.solar_bow(30, 1, 20, 1.2e-5, top) == pytest.approx(bow, rel=1e-8)
    assert sf.solar_rotation(30, 1, 20, 1.2e-5, top) == pytest.approx(np.degrees(quad(curvature, 0, 30)[0]), rel=1e-8)


@pytest.mark.parametrize(("diameter", "thickness"), [(0.1, 0.005), (0.6, 0.008), (3, 0.012)])
def test_conduction_matches_a_ring_of_finite_differences(diameter, thickness):
    angles = np.arange(0, 360, 0.5)
    conductance = 50 * thickness / (np.pi * (diameter - thickness) / len(angles)) ** 2
    same = np.eye(len(angles))
    balance = same / 0.035 + conductance * (2 * same - np.roll(same, 1, 0) - np.roll(same, -1, 0))
    ring = np.linalg.solve(balance, 780 * np.maximum(np.cos(np.radians(angles)), 0))
    number = sf.tube_conduction(diameter, thickness)
    assert sf.tube_temp(27.3, angles, number) == pytest.approx(ring, abs=0.002)
    assert sf.tube_delta_t(27.3, number) == pytest.approx(ring[0] - ring[360], abs=0.002)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.parametrize("name", ["squat", "middling", "tall"])
def test_calculix_agrees_on_the_exported_model(name, tmp_path):
    theirs = by_calculix(ShellModel(SHELLS[name], RISE).deck(MODULUS, ALPHA), tmp_path)
    for key, ours in by_theory(SHELLS[name]).items():
        assert ours == pytest.approx(theirs[key], rel=0.05, abs=0.2 if key.startswith("top") else 1), key


def test_the_worked_tank():
    found = by_theory(SHELLS["squat"])
    assert (found["axial_compression"], found["hoop_compression"]) == pytest.approx((-1.3, -105.8), abs=0.05)
    assert found["top_outwards"] == pytest.approx(31, abs=1)


@pytest.mark.parametrize("top", ["open", "round"])
def test_a_tall_shell_tends_to_beam_theory(top):
    field = solve_shell(Shell(0.5, 0.01, 100, top))
    beam = 1 / np.pi + np.cos(np.radians(field.angles)) / 2 - np.maximum(np.cos(np.radians(field.angles)), 0)
    assert field.axial[len(field.levels) // 2] == pytest.approx(beam, abs=0.005)
    assert field.bow == pytest.approx(100**2 / 2, rel=0.002)


def test_a_fixed_base_bends_the_wall_as_in_timoshenko():
    """So much conduction leaves a uniform rise of 1 / π. The bending stress is √(3 / (1 − ν²)) · E α T."""
    field = solve_shell(Shell(5, 0.005, 10, "open", "fixed", conduction=1e9))
    axial = np.sqrt(3 / 0.91)
    hoop = 0.3 * axial - 1
    assert np.pi * field.surface.max() == pytest.approx(np.sqrt(axial**2 - axial * hoop + hoop**2), rel=0.005)


@pytest.mark.parametrize(("size", "stress"), [((5, 0.006, 10), 25.65), ((1, 0.01, 3), 177.36), ((1, 0.01, 30), 157.63)])
def test_the_worked_buckling_stresses(size, stress):
    assert sf.shell_buckling_stress(*size, 235) == pytest.approx(stress, abs=0.005)


def test_the_other_branches_of_the_buckling_rule():
    assert sf.shell_length_factor(1, 0.01, 0.1) == pytest.approx(1.36 - 1.83 + 2.07)
    assert sf.shell_length_factor(1, 0.01, 20, 6) == pytest.approx(0.9)
    assert sf.shell_buckling_stress(0.1, 0.01, 0.1, 235) == pytest.approx(235 / 1.1)


def test_the_worked_silo():
    pressure = sf.silo_cooling_pressure(5, 0.006, 30, 20, 3, 0.3)
    assert (1000 * pressure, sf.pressure_hoop_stress(pressure, 5, 0.006)) == pytest.approx((27.71, 23.10), abs=0.005)


@pytest.mark.parametrize("thickness", [6, 0.06])
def test_a_wall_in_millimetres_or_thicker_than_its_radius_is_refused(thickness):
    with pytest.raises(sf.InputError, match="thickness"):
        sf.shell_buckling_stress(0.05, thickness, 1, 235)
    with pytest.raises(sf.InputError, match="thickness"):
        sf.tube_conduction(0.1, thickness)
