"""Checks, made while the engine calculates, that a call stays within what `trust` allows."""

from typing import Any

from solarfuncs.recalc import trust, typed_text
from solarfuncs.recalc.grids import Doubt, as_grid, first_error


def checked_argument(function: str, index: float, value: Any) -> Any:
    """The argument as the engine should get it. An error passes."""
    if isinstance(value, dict):
        return value
    domain = trust.domain_of(function, int(index))
    assert domain is not None
    if value is None:
        value = domain.blank
    cells = [cell for row in as_grid(value) for cell in row]
    if not (all(map(domain.accepts, cells)) and domain.accepts_together(cells)):
        raise Doubt(f"{function} is calculated here only when argument {index + 1:g} is {domain.description}")
    return domain.for_engine(value)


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


def operand(value: Any) -> Any:
    """What is about to be used as a number. The engine would take 1/2/2024 for 2 January, and refuse 1,5 or $5."""
    for row in as_grid(value):
        for cell in row:
            if type(cell) is str and typed_text.is_misread(cell) and not typed_text.is_date_or_time(cell):
                raise Doubt(f'how the text "{cell}" is read as a value depends on the computer\'s language')
    return value
