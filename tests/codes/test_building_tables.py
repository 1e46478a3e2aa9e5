"""Every row of the building codes' tables, against values typed from the transcriptions that they cite."""

import pytest

import solarfuncs as sf
from solarfuncs.heat.finishes import ABSORPTANCES

# Latitude, horizontal, south, east or west, north.
SP20_RADIATION = [
    (38, 987, 389, 731, 209),
    (40, 968, 415, 737, 209),
    (42, 950, 440, 742, 205),
    (44, 931, 465, 748, 203),
    (46, 913, 490, 754, 204),
    (48, 895, 515, 760, 206),
    (50, 876, 540, 765, 211),
    (52, 858, 566, 771, 219),
    (54, 839, 591, 777, 228),
    (56, 821, 616, 783, 240),
    (58, 803, 641, 789, 254),
    (60, 784, 666, 794, 270),
    (62, 766, 691, 800, 288),
    (64, 748, 717, 806, 309),
    (66, 729, 742, 812, 331),
    (68, 711, 767, 817, 356),
]
FINISHES = {
    "aluminium": 0.5,
    "chrysotile-cement sheet": 0.65,
    "asphalt concrete": 0.9,
    "concrete": 0.7,
    "unpainted wood": 0.6,
    "light gravel on roll roofing": 0.65,
    "red clay brick": 0.7,
    "sand-lime brick": 0.6,
    "white natural stone facing": 0.45,
    "dark grey silicate paint": 0.7,
    "white limewash": 0.3,
    "ceramic facing tile": 0.8,
    "blue glass facing tile": 0.6,
    "white or pale yellow facing tile": 0.45,
    "sanded roofing felt": 0.9,
    "sheet steel painted white": 0.45,
    "sheet steel painted dark red": 0.8,
    "sheet steel painted green": 0.6,
    "galvanised roofing steel": 0.65,
    "facing glass": 0.7,
    "dark grey or terracotta lime render": 0.7,
    "light blue cement render": 0.3,
    "dark green cement render": 0.6,
    "cream cement render": 0.4,
    "black or dark blue paint": 0.9,
    "weathered galvanised steel": 0.8,
}


def test_sp20_tables_13_4_and_13_5():
    for latitude, horizontal, south, east_or_west, north in SP20_RADIATION:
        found = sf.sp20_smax(latitude, [0, 90, 90, 90, 90], [0, 0, -90, 90, 180]).tolist()
        assert found == [horizontal, south, east_or_west, east_or_west, north]


def test_the_absorptance_of_every_finish():
    assert {name: sf.absorptance(name) for name in ABSORPTANCES} == FINISHES


@pytest.mark.parametrize(
    ("structure", "row"),
    [
        ("metal", [8, 6, 4, 0.7]),
        ("concrete to 15 cm", [8, 6, 4, 0.6]),
        ("concrete 15 to 39 cm", [6, 4, 6, 0.4]),
        ("concrete over 40 cm", [2, 2, 4, 0.3]),
    ],
)
def test_sp20_tables_13_2_and_13_6(structure, row):
    assert [column(structure) for column in (sf.sp20_theta1, sf.sp20_theta2, sf.sp20_theta3, sf.sp20_k)] == row


@pytest.mark.parametrize(
    ("tilt", "azimuth", "radiation", "k"), [(0, 0, 890, 1), (90, "S", 540, 1), (90, "W", 780, 0.9), (90, "E", 780, 0.7)]
)
def test_dbn_tables_11_3_and_11_4(tilt, azimuth, radiation, k):
    assert (sf.dbn_smax(tilt, azimuth), sf.dbn_k(tilt, azimuth)) == (radiation, k)


def test_dbns_air_closure_swing_and_material_factor():
    assert sf.dbn_delta_t_warm(0, closure_cold=0, exposure="protected") == 28
    assert sf.dbn_delta_t_cold(closure_warm=0, exposure="protected") == -20
    assert sf.dbn_delta_t_warm(0, air_warm=0, exposure="protected") == 0
    assert sf.dbn_delta_t_cold(0, exposure="protected") == -15
    assert sf.dbn_delta_t_warm(0, air_warm=0, closure_cold=0) == 8
    assert sf.dbn_theta4(20, 1, 1) == pytest.approx(0.7)


@pytest.mark.parametrize(
    ("surface", "north_east", "south_west"), [("bright", 0, 18), ("light", 2, 30), ("dark", 4, 42)]
)
def test_en_table_5_2(surface, north_east, south_west):
    assert sf.en1991_increment(surface, [90, 90, 0], [-135, 45, 0]).tolist() == [north_east, south_west, south_west]


def test_the_initial_temperature_and_the_load_factors():
    assert sf.en1991_delta_tu(0) == -10
    assert sf.temp_load_factor(["dbn", "en1991"]).tolist() == [1.1, 1.5]


def test_the_expansion_of_the_metals():
    found = sf.metal_expansion(["steel", "stainless", "aluminium", "zinc", "copper"])
    assert 1e6 * found == pytest.approx([12, 16, 24, 22, 17])


def test_the_emissivity_of_paint_and_zinc():
    assert sf.surface_emissivity(["white steel", "galvanised", "weathered galvanised"]).tolist() == [0.9, 0.13, 0.28]
