import numpy as np
import pytest

from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.mechanics.checks import overall_verdict, utilisation_of, verdict_of
from solarfuncs.workbook.references import Ref

as_number_and_formula = pytest.mark.parametrize("held", [lambda value: value, Ref], ids=["number", "formula"])


@as_number_and_formula
@pytest.mark.parametrize(
    ("demand", "limit", "utilisation", "verdict"),
    [
        (10, 20, 0.5, "OK"),
        (20, 20, 1, "OK"),
        (-30, 20, 1.5, "NOT OK"),
        (0, 0, "–", "OK"),
        (1, 0, "–", "NOT OK"),
        ("not covered", 20, "–", "NOT CHECKED"),
        (10, "none", "–", "NOT CHECKED"),
        (np.nan, 20, "–", "NOT CHECKED"),
    ],
)
def test_one_check(held, demand, limit, utilisation, verdict):
    assert value_of(utilisation_of(held(demand), held(limit))) == utilisation
    assert value_of(verdict_of(held(demand), held(limit))) == verdict


def test_a_column_of_utilisations():
    assert list(verdict_of(np.array([0.99, 1, 1.01, np.nan]))) == ["OK", "OK", "NOT OK", "NOT CHECKED"]


@as_number_and_formula
@pytest.mark.parametrize(
    ("needed", "optional", "overall"),
    [
        (["OK", "OK"], [], "OK"),
        (["OK", "NOT CHECKED"], [], "NOT CHECKED"),
        (["NOT CHECKED", "NOT OK"], [], "NOT OK"),
        (["OK"], ["NOT CHECKED"], "OK"),
        (["OK"], ["NOT OK"], "NOT OK"),
        ([], ["OK"], "NOT CHECKED"),
    ],
)
def test_several_checks(held, needed, optional, overall):
    assert value_of(overall_verdict(map(held, needed), map(held, optional))) == overall
