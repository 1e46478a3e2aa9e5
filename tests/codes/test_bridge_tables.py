"""Every row of the bridge codes' tables, typed from the transcriptions. Annex B's are in test_bridge_codes.py."""

import numpy as np
import pytest

import solarfuncs as sf
from solarfuncs import InputError

STEEL = "steel box", "steel girder"
CONCRETE = "concrete box", "concrete beam", "concrete slab"
CASES = "heating", "cooling"
# Heating and cooling: unsurfaced, waterproofed, 50, 100 and 150 mm, and ballast.
K_SUR = {
    STEEL: [(0.7, 0.9), (1.6, 0.6), (1.0, 1.0), (0.7, 1.2), (0.7, 1.2), (0.6, 1.4)],
    ("composite",): [(0.9, 1.0), (1.1, 0.9), (1.0, 1.0), (1.0, 1.0), (1.0, 1.0), (0.8, 1.2)],
    CONCRETE: [(0.8, 1.1), (1.5, 1.0), (1.0, 1.0), (0.7, 1.0), (0.5, 1.0), (0.6, 1.0)],
}
COVERS = [(0, "surfacing"), (0, "waterproofed"), (0.05, "surfacing"), (0.1, "surfacing"), (0.15, "surfacing")]
COVERS += [(0.75, "ballast")]


@pytest.mark.parametrize(
    ("decks", "row"),
    [
        (STEEL, [16, -3, 18, 13]),
        (["composite"], [4, 4, 15, 18]),
        (CONCRETE[:1], [2, 8, 10, 5]),
        (CONCRETE[1:], [2, 8, 15, 8]),
    ],
)
def test_uniform_offsets_and_linear_differences(decks, row):
    for deck in decks:
        assert [*sf.en1991_effective(deck, 0, CASES), *sf.en1991_delta_tm(deck, CASES)] == row


@pytest.mark.parametrize(("deck", "row"), [(deck, row) for decks, row in K_SUR.items() for deck in decks])
def test_k_sur(deck, row):
    found = [sf.en1991_k_sur(deck, thickness, CASES, finish) for thickness, finish in COVERS]
    assert np.array(found) == pytest.approx(np.array(row))


@pytest.mark.parametrize(
    ("deck", "surfacing", "heating", "cooling"),
    [
        ("steel box", 0.04, [24, 14, 8, 4, 0], -6),
        ("steel box", 0.02, [27, 15, 9, 5, 0], -6),
        ("steel box", 0, [30, 16, 6, 3, 0], -8),
        ("steel girder", 0.04, [21, 0, 0], -5),
        ("steel girder", 0.02, [23, 0, 0], -5),
        ("steel girder", 0, [25, 0, 0], -6),
    ],
)
def test_steel_profiles(deck, surfacing, heating, cooling):
    assert sf.en1991_profile(deck, 2, surfacing)[:, 1].tolist() == heating
    assert sf.en1991_profile(deck, 2, surfacing, "cooling")[:, 1].tolist() == [cooling, 0, 0]


@pytest.mark.parametrize("slab", [0.2, 0.3])
@pytest.mark.parametrize(("surfacing", "finish"), [*COVERS[:5], (0.2, "surfacing")])
def test_the_composite_profiles_second_values(slab, surfacing, finish):
    assert sf.en1991_gradient(0.6 * slab, "composite", 2, surfacing, "heating", slab, finish) == pytest.approx(4)
    assert sf.en1991_gradient(2, "composite", 2, surfacing, "cooling", slab, finish) == -8


def test_return_periods():
    variate = np.log(-np.log(1 - 1 / 5))
    expected = [40 * (0.781 - 0.056 * variate), -20 * (0.393 - 0.156 * variate)]
    assert sf.en1991_return_temp([40, -20], 5, CASES) == pytest.approx(expected)


@pytest.mark.parametrize(("zone", "t1", "t2"), [(1, 30, 7.8), (2, 25, 6.7), (3, 23, 6), (4, 21, 5)])
def test_aashto(zone, t1, t2):
    for case, paving, factor in (("heating", "plain", 1), ("cooling", "plain", -0.3), ("cooling", "asphalt", -0.2)):
        found = sf.aashto_gradient([0, 0.1, 0.4, 2], zone, 2, case, paving)
        assert found == pytest.approx([factor * t1, factor * t2, 0, 0])


@pytest.mark.parametrize(("asphalt", "t1", "t2"), [(0, 25, 6.7), (0.05, 20, 6.7), (0.1, 14, 5.5)])
def test_jtg(asphalt, t1, t2):
    for case, factor in zip(CASES, (1, -0.5), strict=True):
        assert sf.jtg_gradient([0, 0.1, 0.4], asphalt, 2, case) == pytest.approx([factor * t1, factor * t2, 0])


def test_t3_is_for_concrete_decks_of_600_mm_or_more():
    assert sf.aashto_profile(1, 1.5, slab=0.2, soffit=3)[-1] == pytest.approx([1.5, 5.2])
    assert sf.aashto_profile(1, 0.6, soffit=3)[-1].tolist() == [0.6, 3]
    with pytest.raises(InputError, match=r"needs a depth of 0\.6 m"):
        sf.aashto_profile(1, 0.5, soffit=3)
    with pytest.raises(InputError, match="soffit"):
        sf.aashto_profile(1, 2, soffit=3.1)


def test_a_thin_pale_surfacing_runs_from_the_unsurfaced_row():
    assert sf.en1991_k_sur("concrete slab", [0.001, 0.025, 0.1], "heating", "pale") == pytest.approx([0.804, 0.9, 0.7])
    assert sf.en1991_profile("concrete slab", 0.6, 0.025, finish="pale")[0, 1] == pytest.approx((15.2 + 17.6) / 2)
    assert sf.en1991_profile("concrete slab", 0.6, 0.025)[0, 1] == pytest.approx((23.6 + 17.6) / 2)
