import numpy as np
import pytest

from solarfuncs.catalogue.formulas import Speller, legal_name
from solarfuncs.catalogue.maths import where
from solarfuncs.catalogue.symbolic import Symbol

x, y, z = map(Symbol, "xyz")


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (-(x**2), "-(x^2)"),
        ((-x) ** 2, "(-x)^2"),
        (x ** (y**z), "x^(y^z)"),
        (x**-2, "x^(-2)"),
        (x - (y - z), "x-(y-z)"),
        (x / (y * z), "x/(y*z)"),
        ((x + y) * 1e-7, "(x+y)*1E-07"),
        (where((x > 0) & (y > 0) & (z > 0), 'say "hi"', np.nan), 'IF(AND(x>0,y>0,z>0),"say ""hi""",NA())'),
    ],
)
def test_spelling_keeps_pythons_meaning(formula, text):
    assert Speller().text(formula) == text


def test_a_python_branch_on_a_formula_is_an_error():
    with pytest.raises(TypeError, match="where"):
        max(x, y)


def test_names_that_read_as_cells():
    assert [legal_name(name) for name in ("k1", "sp20", "r", "C", "r1c1", "k", "en1991_x")] == [
        *("k1_", "sp20_", "r_", "C_", "r1c1_", "k", "en1991_x")
    ]
