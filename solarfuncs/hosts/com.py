"""Cells as they cross COM between Excel's VBA and Python.

An error comes in as an integer. None can go back as one, so it returns as text such as "#NUM! day = 0 is out of
range", which the add-in's VBA turns into the real error.
"""

from collections import Counter
from itertools import chain
from typing import Any

from solarfuncs.catalogue.cells import Grid
from solarfuncs.catalogue.errors import CellError

# The numbers that VBA's CVErr takes.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
# COM adds this to an error's number: 0x800A0000 as a signed integer.
ERROR_BASE = -2146828288
_ERRORS = {ERROR_BASE + number: CellError(code) for code, number in ERROR_NUMBERS.items()}
MOST_REPEATS = 20
MOST_REASONS = 1000
_NEWER_ERROR = CellError("#VALUE!", "an argument holds an error")


def from_excel(value: Any) -> Any:
    """A cell or rows of cells. An array constant such as {1,2,3} arrives flat, and is a row."""
    if not isinstance(value, list | tuple):
        return _cell(value)
    if not value:
        return None
    rows = value if isinstance(value[0], list | tuple) else [value]
    if int in set(map(type, chain.from_iterable(rows))):
        return [[_cell(cell) for cell in row] for row in rows]
    return rows


def _cell(value: Any) -> Any:
    if type(value) is int and 0 <= value - ERROR_BASE <= 0xFFFF:
        return _ERRORS.get(value, _NEWER_ERROR)
    return value


def to_excel(rows: Grid, *, errors_as_numbers: bool = False) -> list[list[Any]]:
    """The rows with each error as text: its code, then its reason.

    A reason that is repeated down a long range is left out, since text crosses COM slowly. Such an error is its bare
    code, or its number for an add-in that reads one.
    """
    if CellError not in set(map(type, chain.from_iterable(rows))):
        return rows
    repeats: Counter[str] = Counter()

    def marked(error: CellError) -> str | int:
        repeats[error.reason] += 1
        if repeats[error.reason] <= MOST_REPEATS and len(repeats) <= MOST_REASONS:
            return f"{error.code} {error.reason}"
        return ERROR_NUMBERS[error.code] if errors_as_numbers else error.code

    return [[marked(cell) if isinstance(cell, CellError) else cell for cell in row] for row in rows]
