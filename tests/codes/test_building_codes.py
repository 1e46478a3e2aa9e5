import csv
from pathlib import Path

import numpy as np
import pytest

import solarfuncs as sf
from solarfuncs import InputError, codes, heat
from solarfuncs.catalogue.sourced_tables import tables_beside


def test_sp20_hand_check():
    theta4 = sf.sp20_theta4(sf.sp20_smax(48, 90, "E"), 0.5, sf.sp20_k("steel"))
    warm = sf.sp20_temp_warm(sf.sp20_air_warm(32, 10.1), theta4, sf.sp20_theta1())
    cold = sf.sp20_temp_cold(sf.sp20_air_cold(-35.5, 6))
    assert (theta4, warm, cold) == pytest.approx((13.3, 48.25, -36.5))
    assert sf.sp20_delta_t_warm(warm, sf.sp20_closure_cold(19.1, -7.8)) == pytest.approx(50.67)
    assert sf.sp20_delta_t_cold(cold, sf.sp20_closure_warm(19.1, -7.8)) == pytest.approx(-50.22)


@pytest.mark.parametrize(
    ("exposure", "building", "warm", "cold"),
    [
        ("sunlit", "heated", 48, -13),
        ("sunlit", "climate-controlled", 42, -13),
        ("protected", "open", 30, -30),
        ("protected", "heated", 30, 20),
        ("protected", "climate-controlled", 20, 20),
    ],
)
def test_sp20_mean_temperatures_of_other_buildings(exposure, building, warm, cold):
    kind = {"exposure": exposure, "building": building, "indoor_temp": 20}
    assert (sf.sp20_temp_warm(30, 10, **kind), sf.sp20_temp_cold(-30, **kind)) == pytest.approx((warm, cold))


def test_dbn_hand_check():
    theta4 = sf.dbn_theta4(sf.dbn_smax(), 0.7, sf.dbn_k())
    assert (theta4, sf.dbn_delta_t_warm(theta4), sf.dbn_delta_t_cold()) == pytest.approx((21.8, 57.8, -39), abs=0.01)
    assert (sf.dbn_delta_t_warm(theta4, exposure="protected"), sf.dbn_delta_t_cold(exposure="protected")) == (28, -35)


def test_between_orientations_the_larger_neighbour_governs():
    assert sf.sp20_smax(49, [0, 30, 90, 90, 90, 90], [0, 15, 0, 15, 170, -180]).tolist() == [
        *(885.5, 885.5, 527.5, 762.5, 762.5, 208.5)
    ]
    assert sf.sp20_smax(68, 45, [0, 90, 180]).tolist() == [767, 817, 711]
    tilts, azimuths = [30, 90, 90, 90, 90, 90], [180, 0, 45, 90, -45, -90]
    assert sf.dbn_smax(tilts, azimuths) * sf.dbn_k(tilts, azimuths) == pytest.approx([890, 540, 702, 702, 546, 546])
    assert sf.en1991_increment("light", [90, 90, 90, 45], ["NE", "SW", "E", "NE"]).tolist() == [2, 30, 30, 30]


def test_en1991():
    classes = ["bright", "light", "dark"]
    assert sf.en1991_increment(classes).tolist() == [18, 30, 42]
    assert sf.en1991_increment(classes, 90, "north-east").tolist() == [0, 2, 4]
    assert sf.en1991_delta_tu(-20) == -30
    assert sf.en1991_delta_tu(34, 42, 10, indoor_temp=20) == 38


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sf.sp20_smax(37.9), "38 to 68"),
        (lambda: sf.sp20_smax(-50), "38 to 68"),
        (lambda: sf.sp20_smax(50, 100), "not covered"),
        (lambda: sf.dbn_smax(90, "NW"), "no north wall"),
        (lambda: sf.dbn_k(120), "not covered"),
        (lambda: sf.en1991_increment("dark", 91), "not covered"),
        (lambda: sf.sp20_temp_cold(-30, building="heated"), "indoor_temp"),
        (lambda: sf.sp20_closure_warm(-7.8, 19.1), "swapped"),
        (lambda: sf.absorptance("steel"), "not known"),
    ],
)
def test_outside_a_table_the_function_refuses(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_absorptance_by_everyday_names():
    names = ["White steel", "green", "dark red steel", "Galvanized", "dark steel", "aluminum", "Concrete"]
    assert sf.absorptance(names).tolist() == [0.45, 0.6, 0.8, 0.65, 0.9, 0.5, 0.7]


def test_the_sp20_tables_match_their_transcription(shared):
    folder = shared / "reference" / "tables"
    with (folder / "sp20_absorptance.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            assert sf.absorptance(row["surface"]) == float(row["rho"])
    table = np.loadtxt(folder / "sp20_smax.csv", delimiter=",", skiprows=1)
    assert (sf.sp20_smax(table[:, :1], [0, 90, 90, 90], [0, 0, 90, 180]) == table[:, 1:]).all()
    assert (table[:, 3] > table[:, [2, 4]].max(axis=1)).all()


def test_every_table_is_sourced_and_only_those_that_the_user_confirms_are_from_memory():
    files = [file for package in (codes, heat) for file in Path(package.__file__).parent.rglob("*.toml")]
    assert files
    for file in files:
        confirmed_on_the_sheet = ("from memory",) if file.name in ("metals.toml", "emissivities.toml") else ()
        for table in tables_beside(file, file.name).values():
            assert table.clause and table.origin
            assert table.grade in ("one secondary source", "two sources agree", *confirmed_on_the_sheet)


def test_other_spellings_of_a_finish():
    names = ["Sheet steel, painted white", "steel green", "dark gray silicate paint"]
    assert sf.absorptance(names).tolist() == [0.45, 0.6, 0.7]
