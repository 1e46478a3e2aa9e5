"""Checks, made while the engine calculates, that a call stays within what `trust` allows."""

import math
from typing import Any

from solarfuncs.recalc import trust
from solarfuncs.recalc.grids import Doubt, Grid, as_grid, first_error, kind_of_cell


def checked_argument(function: str, index: float, value: Any) -> Any:
    """The argument as the engine should get it. An error passes."""
    letter = trust.domain_of(function, int(index)) or "*"
    wanted, accepts = trust.DOMAINS[letter]
    takes_range = letter.isupper() or letter == "*"
    if isinstance(value, dict):
        return value
    if value is None and not takes_range:
        value = "" if letter == "x" and function != "TEXT" else 0.0
    cells = [cell for row in as_grid(value) for cell in row]
    if letter == "R" and (error := first_error([cells])):
        return error
    # Excel passes over text and Booleans in a range but reads those given directly, and the two look alike here.
    is_lone_text = letter == "R" and len(cells) == 1 and isinstance(cells[0], str | bool)
    if is_lone_text or not all(map(accepts, cells)) or (letter == "S" and cells != sorted(set(cells))):
        raise Doubt(f"{function} is calculated here only when argument {index + 1:g} is {wanted}")
    if letter == "R":
        return _numbers_among(function, cells)
    if letter == "d" and not isinstance(value, list):
        return float(math.floor(value))
    return as_grid(value) if letter.isupper() else value


def _numbers_among(function: str, cells: list[Any]) -> Grid:
    """The engine would take a blank that comes from Python as 0."""
    numbers = [[cell] for cell in cells if kind_of_cell(cell) is float]
    if not numbers:
        raise Doubt(f"{function} is calculated here only when each of its ranges holds a number")
    return numbers


def factors(value: Any) -> Grid:
    """An argument of SUMPRODUCT, in which all that is not a number counts as 0. The engine would read "3" as 3."""
    return [[cell if kind_of_cell(cell) in (float, dict) else 0.0 for cell in row] for row in as_grid(value)]


def checked_result(function: str, value: Any) -> Any:
    """The engine refuses some calls that Excel answers, so its errors are not trusted."""
    if first_error(as_grid(value)):
        raise Doubt(f"the engine gives an error for this call of {function}, where Excel may not")
    return value


def direct_argument(function: str, value: Any) -> Any:
    """An argument of SUM, MAX and the like that is not a reference."""
    if isinstance(value, str):
        raise Doubt(f"{function} is calculated here only when its text comes from cells")
    return value
