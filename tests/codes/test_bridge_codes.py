import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.catalogue import cells
from solarfuncs.catalogue.errors import CellError
from solarfuncs.codes.en1991.bridge_linear import DECKS

CLARK = [0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5]


def test_uniform_and_linear_components():
    assert sf.en1991_effective(DECKS, 30).tolist() == [46, 46, 34, 32, 32, 32]
    assert sf.en1991_effective(DECKS, -20, "cooling").tolist() == [-23, -23, -16, -12, -12, -12]
    assert sf.en1991_delta_tn("composite", [30, -20], ["heating", "cooling"], 15).tolist() == [19, 31]
    assert sf.en1991_delta_tm(DECKS).tolist() == [18, 18, 15, 10, 15, 15]
    assert sf.en1991_delta_tm(DECKS, "cool").tolist() == [13, 13, 18, 5, 8, 8]


def test_surfacing_factor():
    thicknesses = [0, 0.025, 0.05, 0.08, 3 * 0.05]
    assert sf.en1991_k_sur("concrete box", thicknesses) == pytest.approx([0.8, 1.25, 1, 0.82, 0.5])
    assert sf.en1991_k_sur(DECKS[1:4], 0, "heating", "waterproofed").tolist() == [1.6, 1.1, 1.5]
    assert sf.en1991_k_sur(DECKS[1:4], 0.75, "cooling", "ballast").tolist() == [1.4, 1.2, 1]


def test_acting_together():
    assert sf.en1991_combined([100, -100, 10], [20, -200, -100]) == pytest.approx([107, -275, -92.5])
    expected = [[10, 14], [7.5, 40], [10, -7], [7.5, -20], [-8, 14], [-6, 40], [-8, -7], [-6, -20]]
    assert sf.en1991_combinations(10, 8, 40, 20) == pytest.approx(np.array(expected))


def test_fifty_years_is_the_given_temperature():
    assert sf.en1991_return_temp([37, -24], 50, ["heating", "cooling"]) == pytest.approx([37, -24], abs=0.05)


@pytest.mark.parametrize(
    ("name", "arguments", "depths", "temperatures"),
    [
        ("en1991", ("steel box", 2, 0.04), [0, 0.1, 0.3, 0.6, 2], [24, 14, 8, 4, 0]),
        ("en1991", ("steel box", 2, 0, "cooling"), [0, 0.5, 2], [-8, 0, 0]),
        ("en1991", ("steel girder", 2, 0.03), [0, 0.5, 2], [22, 0, 0]),
        ("en1991", ("steel girder", 2, 0.04, "cooling"), [0, 0.1, 2], [-5, 0, 0]),
        ("en1991", ("composite", 2, 0.1, "heating", 0.25), [0, 0.15, 0.65, 2], [14.5, 4, 0, 0]),
        ("en1991", ("composite", 2, 0.1, "cooling", 0.2), [0, 0.12, 0.2, 0.6, 2], [-3.5, 0, 0, -8, -8]),
        ("en1991", ("composite", 0.4, 0.1, "cooling", 0.2), [0, 0.12, 0.2, 0.4], [-3.5, 0, 0, -4]),
        ("en1991", ("concrete slab", 0.2, 0.1), [0, 0.06, 0.16, 0.2], [8.5, 3.5, 0, 0.5]),
        ("en1991", ("concrete box", 3, 0.075), [0, 0.15, 0.4, 2.825, 3], [15.65, 3.5, 0, 0, 2.3]),
        ("en1991", ("concrete box", 2, 0.1, "cooling"), [0, 0.25, 0.45, 1.55, 1.75, 2], [-8.4, -0.5, 0, 0, -1, -6.5]),
        ("aashto", (1, 0.3), [0, 0.1, 0.3], [30, 7.8, 0]),
        ("aashto", (4, 2, "cooling", "asphalt", None, 3), [0, 0.1, 0.4, 1.8, 2], [-4.2, -1, 0, 0, -0.6]),
        ("aashto", (3, 2, "heating", "plain", 0.25), [0, 0.1, 0.25, 1.8, 2], [23, 6, 3, 3, 3]),
        ("jtg", (0, 1), [0, 0.1, 0.4, 0.8, 1], [25, 6.7, 0, 0, 0]),
        ("jtg", (0.05, 1, "negative", 0.25), [0, 0.1, 0.25, 0.8, 1], [-10, -3.35, -1.675, -1.675, -1.675]),
    ],
)
def test_profiles(name, arguments, depths, temperatures):
    assert pytest.approx(np.array([depths, temperatures])) == getattr(sf, f"{name}_profile")(*arguments).T
    assert getattr(sf, f"{name}_gradient")(depths, *arguments) == pytest.approx(temperatures)


@pytest.mark.parametrize(("deck", "file"), [("composite", "type2"), ("concrete beam", "type3")])
def test_every_row_of_annex_b(shared, deck, file):
    with (shared / f"reference/tables/en1991_1_5_{file}.csv").open(encoding="utf-8") as stream:
        rows = list(csv.reader(stream))[1:]
    for depth, cover, *values in rows:
        surfacing, finish = int(cover) / 1000 if cover.isdigit() else 0, cover if "water" in cover else "surfacing"
        size, slab = (2, float(depth)) if deck == "composite" else (float(depth), None)
        heat, cool = (sf.en1991_profile(deck, size, surfacing, case, slab, finish)[:, 1] for case in ("heat", "cool"))
        found = [heat[0], cool[0]] if deck == "composite" else [*heat[[0, 1, -1]], *cool[[0, 1, -2, -1]]]
        assert found == pytest.approx([float(value) for value in values])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sf.en1991_k_sur("concrete box", 0.19), "surfacing = 0.19 is not covered"),
        (lambda: sf.en1991_k_sur("concrete box", 50), "not millimetres"),
        (lambda: sf.en1991_profile("steel box", 2, 0.08), "0 to 0.04 m"),
        (lambda: sf.en1991_profile("steel box", 0.5, 0), "depth = 0.5"),
        (lambda: sf.en1991_profile("composite", 2, 0.1), "slab is needed"),
        (lambda: sf.en1991_profile("composite", 2, 0.1, slab=0.35), "0.2 to 0.3 m"),
        (lambda: sf.en1991_profile("concrete box", 2, 0.75, finish="ballast"), "ballast"),
        (lambda: sf.en1991_return_temp(3, 10, "cooling"), "below 0"),
        (lambda: sf.aashto_t1(2.5), "whole number"),
        (lambda: sf.aashto_gradient(2.1, 1, 2), "under the section"),
        (lambda: sf.aashto_profile(1, 0.3, slab=0.3), "less than depth"),
        (lambda: sf.jtg_t1(0.04), "not covered"),
        (lambda: sf.jtg_gradient(0, [0.1, 0.12], 2), "asphalt = 0.12"),
        (lambda: sf.profile_split([0.1, 1], [5, 0]), "start at 0"),
        (lambda: sf.profile_split([0, 1, 0.5], [5, 0, 1]), "increase"),
        (lambda: sf.profile_split([0, 1], 5), "one for each"),
        (lambda: sf.profile_split([0, None, 1], [5, 2, 0]), "row 2 is blank"),
        (lambda: sf.profile_split([0, 0.5, 1], [5, 2, None]), "temperatures is blank"),
        (lambda: sf.profile_split([0, 1], [5, 0], 0), "widths is 0"),
        (lambda: sf.profile_split([0, 1], [5, 0], 1, 34), "GPa"),
        (lambda: sf.profile_split([0, 1], [5, 0], 1, [34000, 210000]), "repeat the depth"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_bad_cell_fails_alone():
    (row,) = cells.call(sf.jtg_gradient, [[[0.0, 3.0, 0.0, 0.1]], [[0.05, 0.05, 0.2, 0.1]], 2.0])
    assert [cell.code if isinstance(cell, CellError) else cell for cell in row] == [20, "#NUM!", "#NUM!", 5.5]


def test_clarks_slab():
    parts = sf.profile_split(*CLARK, modulus=28_000, expansion=12e-6)
    assert parts == pytest.approx((1.54, 4.898, 5.878e-5, 517.4, 137.1, 0.682, 2.288), rel=1e-3)
    table = sf.profile_parts(*CLARK, modulus=28_000, expansion=12e-6)
    assert 1000 * table[:, 4] == pytest.approx([-2288, 287, 682, 23, -1145], abs=1)
    assert table[:, 1:4].sum(axis=1) == pytest.approx(CLARK[1])


def test_ranges_with_blank_rows_and_a_single_width():
    depths, temperatures = ([[float(value)] for value in column] + [[None]] for column in CLARK)
    (row,) = cells.call(sf.profile_split, [depths, temperatures, 2.0, None, 12e-6])
    assert row[:4] == pytest.approx([1.54, 4.898, 5.878e-5, 2 * 34_000 * 12e-3 * 1.54], rel=1e-3)


def test_warm_flange_of_a_tee():
    # Flange 2 × 0.2 and web 0.5 × 0.8: equal areas, centroid 0.35 down, I = 0.0726667.
    parts = sf.profile_split([0, 0.2, 0.2, 0.6, 1], [10, 10, 0, None, 0], [2, 2, 0.5, None, 0.5])
    assert (parts.uniform, parts.linear_difference) == pytest.approx((5, 10 * 0.4 * 0.25 / 0.0726667))


@given(st.floats(-50, 50), st.floats(-50, 50), st.floats(0.05, 0.95), st.floats(0.01, 20))
def test_a_straight_profile_has_no_remainder_on_any_section(top, bottom, joint, width):
    moduli = [34_000, 34_000, 210_000, 210_000]
    parts = sf.profile_split([0, joint, joint, 1], [top, None, None, bottom], [width, width, 0.1, 0.3], moduli)
    assert (parts.linear_difference, parts.tension) == pytest.approx((top - bottom, 0), abs=1e-6)


def test_a_thin_slab_reaches_zero_at_its_soffit():
    assert sf.aashto_profile(1, 0.18).tolist() == [[0, 30], [0.1, 7.8], [0.18, 0]]
    assert sf.jtg_gradient(0.14, 0, 0.18) == pytest.approx(6.7 / 2)
