"""Sections by name, against the tables of EN 10365, EN 10210-2, EN 10056-1, SCI's Blue Book and AISC's Manual."""

import pytest
import shapely

import solarfuncs as sf
from solarfuncs.mechanics.profiles.names import find_profile, rolled_names

INCH = 2.54  # cm


@pytest.mark.parametrize(
    ("name", "area", "strong", "weak", "least_radius"),
    [
        ("HEB 400", 197.8, 57_680, 10_820, 7.40),
        ("HEA 200", 53.83, 3692, 1336, 4.98),
        ("HEM 300", 303.1, 59_200, 19_400, 8.00),
        ("IPE 300", 53.81, 8356, 603.8, 3.35),
        ("IPN 200", 33.4, 2140, 117, 1.87),
        ("UB 457x191x67", 85.5, 29_400, 1450, 4.12),
        ("UC 203x203x46", 58.7, 4570, 1550, 5.13),
        ("W14x90", 26.5 * INCH**2, 999 * INCH**4, 362 * INCH**4, 3.70 * INCH),
        ("W24x55", 16.2 * INCH**2, 1350 * INCH**4, 29.1 * INCH**4, 1.34 * INCH),
        ("UPN 200", 32.2, 1910, 148, 2.14),
        ("UPE 200", 29.0, 1909, 187.3, 2.54),
        ("L 100x100x10", 19.2, 177, 177, 1.95),
        ("L 150x90x10", 23.2, 533, 146, 1.95),
        ("CHS 219.1x8", 53.1, 2960, 2960, 7.47),
        ("RHS 200x100x8", 44.8, 2234, 739, 4.06),
        ("SHS 100x5", 18.7, 279, 279, 3.86),
        ("CFSHS 100x5", 18.4, 271, 271, 3.84),
        ("HSS8x4x1/4", 5.24 * INCH**2, 42.5 * INCH**4, 14.4 * INCH**4, 1.66 * INCH),
        ("HSS6.625x0.280", 5.20 * INCH**2, 26.4 * INCH**4, 26.4 * INCH**4, 2.25 * INCH),
        ("RECT 200x30", 60, 2000, 45, 0.866),
    ],
)
def test_properties_are_the_published_ones(name, area, strong, weak, least_radius):
    found = sf.section_properties(name)
    in_cm = found.area * 1e4, found.inertia_x * 1e8, found.inertia_y * 1e8, found.least_radius * 100
    # The table's W and UC sections have a mill's root radii, which differ a little from the manuals'.
    assert in_cm == pytest.approx(
        (area, strong, weak, least_radius), rel=0.02 if name.startswith(("W", "UC")) else 0.006
    )


def test_every_rolled_section_is_a_sound_outline_with_the_mass_in_its_name():
    names = rolled_names()
    assert len(names) == 824
    for name in names:
        found = find_profile(name)
        outline = shapely.Polygon(found.rings()[0])
        assert (found.name, outline.is_valid) == (name, True)
        if name.split()[0] in ("UB", "UC", "UBP", "W", "HD", "HP"):
            assert 7850 * outline.area == pytest.approx(float(name.rpartition("x")[2]), rel=0.03), name


@pytest.mark.parametrize(
    ("usual", "spellings"),
    [
        ("HEB 400", ["HE400B", "HE 400 B", "heb400", "HE-B 400", "HEB-400", "IPB 400", " HE 400B "]),
        ("IPE 300", ["IPE300", "ipe_300"]),
        ("UB 457x191x67", ["UB457X191X67", "457x191x67 UB", "457 × 191 UB 67", "UKB 457/191/67", "UB 457x191x67.1"]),
        ("W 360x370x134", ["W14x90", "W 14 X 90", "W360x134"]),
        ("W 150x150x22.5", ["W6x15"]),
        ("UPN 200", ["UNP200", "U 200"]),
        ("L 100x100x10", ["L100x10", "L 100*100*10", "100x100x10 EA"]),
        ("L 101.6x101.6x12.7 without fillets", ["L4x4x1/2"]),
        ("CHS 219.1x8", ["CHS219,1x8", "CHS219.1/8.0", "219.1x8 CHS", "RO 219.1x8 mm"]),
        ("HSS 3.5x3.5x0.25", ["HSS3-1/2x3-1/2x1/4", "HSS 3 1/2 x 3.5 x .25"]),
    ],
)
def test_names_as_people_spell_them(usual, spellings):
    assert {find_profile(spelling).name for spelling in spellings} == {usual}


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("HEB 410", "HEB 400"),
        ("HE 400", "is not a section"),
        ("HE 400 AA", "is not a section"),
        ("IPE 300 A", "is not a section"),
        ("1/2 IPE 300", "not in the table"),
        ("W14x91", "W 360x370x134"),
        ("UB 457x191", "not in the table"),
        ("CHS 0.2191x0.008", "mm"),
        ("CHS 8x219.1", "too thick"),
        ("RHS 200x100", "too thick"),
        ("C10x20", "depth, width, web and flange"),
        ("200x90x30 PFC", "only channels are UPN and UPE"),
        ("UC 356x406x235", "ends at UC 305x305x107"),
        ("W150x13", "not in the table"),
        ("C 200x70x20x2.5", "lip.*C 200x70x2.5x2.5"),
        ("2L4x4x1/2", "side by side"),
        ("CHS 12.75x0.5", "For inches write HSS"),
        ("RHS 8x4x0.5", "For inches write HSS"),
        ("HSS8x4x1/0", "no number"),
        ("", "is not a section"),
    ],
)
def test_an_unknown_name_is_refused_and_not_guessed(name, advice):
    with pytest.raises(sf.InputError, match=advice):
        find_profile(name)


def test_a_small_hss_with_a_thick_wall_is_in_millimetres():
    assert sf.section_property(["HSS 25x25x2.5", "HSS 20x20x7/8"], "depth").tolist() == [0.025, 0.508]


def test_one_property_of_a_column_of_names():
    assert sf.section_property(["IPE 300", "HEB 400", "CHS 219.1x8"], "depth").tolist() == [0.3, 0.4, 0.2191]
