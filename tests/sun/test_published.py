"""Kordun's examples, recomputed without rounding, to the digits of the reference tables."""

import numpy as np
import pytest

import solarfuncs as sf


def to_digits(figure):
    return pytest.approx(float(figure), abs=0.5001 * 10 ** -len(figure.partition(".")[2]))


def test_kiev_roof():
    declination, omega = sf.solar_decl(92), sf.hour_angle(14)
    zenith = sf.cos_zenith(50.5, declination, omega)
    mass = sf.air_mass(zenith)
    beam = sf.direct_beam(50.5, declination, omega, 30, 15)
    assert declination == to_digits("4.413916")
    assert zenith == to_digits("0.608611")
    assert sf.cos_theta(50.5, declination, omega, 30, 15) == to_digits("0.889724")
    assert mass == to_digits("1.640905")
    assert sf.transparency(mass) == to_digits("0.912450")
    assert sf.normal_beam(mass) == to_digits("1178.765")
    assert beam == to_digits("891.4595")
    assert sf.delta_t_steel(beam, 0.6) == to_digits("18.72065")


def test_the_printed_beam_follows_from_the_printed_steps():
    assert 0.85 * sf.normal_beam(1.643) * 0.890 == to_digits("891.594")


def test_sun_in_the_zenith():
    assert sf.direct_beam(0, 0, 0, 0, 0, gamma=1) == to_digits("1241.58")


def test_largest_beam_on_a_wall():
    # At noon on the equinox the zenith angle is the latitude.
    zenith = np.arange(60, 75, 0.001)
    beam = sf.direct_beam(zenith, 0, 0, 90, 0, gamma=1)
    assert beam.max() == to_digits("1018.40")
    assert zenith[beam.argmax()] == to_digits("67.755")


def test_moscow_roof():
    declination = sf.solar_decl(92)
    for root, before in ((-83.894, -1), (100.538, 1)):
        signs = np.sign(sf.cos_theta(56, declination, [root - 0.0005, root + 0.0005], 30, 15))
        assert signs.tolist() == [before, -before]
    assert sf.sunset_angle(56, declination) == to_digits("96.571")
    assert sf.sunlit_periods(56, declination, 30, 15).tolist() == [[to_digits("-83.894"), to_digits("96.571")]]
    lit = sf.sunlit_hours(56, declination, 30, 15)
    assert lit == to_digits("12.031")
    assert 100 * lit / sf.day_length(56, declination) == to_digits("93.44")


def test_kiev_south_wall_by_season():
    assert sf.cos_theta(50.5, sf.solar_decl([1, 182]), 0, 90, 0).tolist() == [
        to_digits("0.95888"),
        to_digits("0.45988"),
    ]


def test_kiev_north_wall_is_lit_twice():
    wall = (50.5, sf.solar_decl(172), 90, "north")
    (dawn, morning), (evening, dusk) = sf.sunlit_periods(*wall)
    assert sf.sunlit_hours(*wall) == to_digits("7.027")
    assert dawn < morning < 0
    assert (evening, dusk) == pytest.approx((-morning, -dawn))


def test_duffie_and_beckman_example_1_6_1():
    assert sf.cos_theta(43, -14, sf.hour_angle("10:30"), 45, 15) == to_digits("0.817")


def test_dbn_hand_check_with_both_factors():
    assert sf.delta_t_steel(890, 0.7) == to_digits("21.8")
    assert sf.delta_t_steel(780, 0.7, k1=0.7, k=0.9) == pytest.approx(0.05 * 0.7 * 780 * 0.9 * 0.7)
