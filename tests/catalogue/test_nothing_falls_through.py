"""An unknown choice, an unknown group and a repeated name are errors, and an error knows its input."""

import numpy as np
import pytest

import solarfuncs as sf
from solarfuncs.catalogue.arguments import Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import pick
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import REFUSED, Symbol, walk

TABLES = [{"a": 1, "b": 2}, {"a": 1, "b": 2, "c": 3, "d": 4}]


class Cell(Symbol):
    value = None

    def __init__(self, value, quantity=None):
        super().__init__("A1")
        self.value = value
        self.quantity = quantity


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("choice", ["z", np.array(["a", "z"], object)])
def test_pick_refuses_an_unknown_choice(table, choice):
    with pytest.raises(sf.InputError, match='"z" is not known'):
        pick(choice, table)


@pytest.mark.parametrize("table", TABLES)
def test_a_formula_refuses_an_unknown_choice(table):
    assert pick(Cell("b"), table).value == 2
    assert np.isnan(pick(Cell("z"), table).value)
    assert np.isnan(pick(Cell("z", Choice("", options=("a", "z"))), table).value)


@pytest.mark.parametrize("table", TABLES)
def test_a_checked_choice_is_not_checked_again(table):
    formula = pick(Cell("b", Choice("", options=("a", "b"))), table)
    assert not any(part is REFUSED for part in walk(formula))


def test_a_second_function_of_one_name_and_an_unknown_group_are_refused():
    first = sf.CATALOGUE["DIRECT_BEAM"]

    def direct_beam(tilt: Tilt) -> Tilt:
        return tilt

    with pytest.raises(ValueError, match="two functions are called DIRECT_BEAM"):
        function(source="none", group="sun")(direct_beam)
    with pytest.raises(ValueError, match='group="moon" is not known'):
        function(source="none", group="moon")(direct_beam)
    assert sf.CATALOGUE["DIRECT_BEAM"] is first


@pytest.mark.parametrize("day", [400, [1, 400], "soon"])
def test_an_error_names_its_input(day):
    with pytest.raises(sf.InputError) as caught:
        sf.solar_decl(day)
    assert caught.value.about == "day"
