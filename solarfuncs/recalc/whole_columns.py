"""Whole columns and rows, such as A:A, in array arithmetic.

They are worked through as far as the first row that nothing uses, and that row stands for the million below it. A
function may take such an array only if that last row cannot change its result, however often it is repeated.
"""

import enum
from collections.abc import Callable
from typing import Any

from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.recalc import lookups, trust
from solarfuncs.recalc.grids import Doubt, Grid, as_grid, kind_of_cell


class End(enum.IntFlag):
    """How an array goes on past what is calculated of it."""

    CLOSED = 0
    DOWN = enum.auto()
    ACROSS = enum.auto()
    # What it is made from: blank cells, which are all alike, or the numbers that ROW and COLUMN give.
    BLANKS = enum.auto()
    NUMBERED = enum.auto()


def _is_no_number(cell: Any) -> bool:
    return kind_of_cell(cell) is not float


def _adds_nothing(cell: Any) -> bool:
    return _is_no_number(cell) or cell == 0


def _is_never_found(cell: Any) -> bool:
    return cell is None or isinstance(cell, dict)


_HARMLESS: dict[str, Callable[[Any], bool]] = {
    **dict.fromkeys((name for name in trust.TRUSTED if trust.takes_only_numbers(name)), _is_no_number),
    **dict.fromkeys(("SUM", "SUMSQ", "SUMPRODUCT"), _adds_nothing),
    **dict.fromkeys(lookups.FUNCTIONS, _is_never_found),
    **dict.fromkeys(("CONCAT", "TEXTJOIN"), lambda cell: cell in (None, "")),
    "FILTER": lambda cell: not cell,
    "MAX": _adds_nothing,
}
# One blank row gives these the same result as a million.
IGNORE_REPEATS = ("MAX", "MIN", "AND", "OR")


def refusal(function: str) -> str:
    """Why a call gets no value."""
    return f"{function} would count the blank end of a whole column or row. Give it a range such as A1:A1000"


def checked(function: str, end: float, value: Any) -> Any:
    """The array, if its end is nothing to the function."""
    if isinstance(value, list):
        rows = as_grid(value)
        goes_on = End(int(end))
        last = [*(rows[-1] if End.DOWN in goes_on else ()), *(row[-1] for row in rows if End.ACROSS in goes_on)]
        is_harmless = _is_no_number if function in CATALOGUE else _HARMLESS.get(function)
        if not (is_harmless and End.BLANKS in goes_on and all(map(is_harmless, last))):
            raise Doubt(refusal(function))
    return value


def padded(rows: float, value: Any) -> Any:
    """Whole columns that INDIRECT found, which the engine ends at their last value, with blank rows to that length."""
    if isinstance(value, dict):
        return value
    found: Grid = value if isinstance(value, list) and value else [[None if value == [] else value]]
    return found + [[None] * len(found[0])] * (int(rows) - len(found))
