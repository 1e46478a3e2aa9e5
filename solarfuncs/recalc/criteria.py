"""COUNTIFS, SUMIFS and their relatives as Excel calculates them. The engine misreads blanks, text and errors."""

import functools
import operator
import re
from collections.abc import Callable
from typing import Any

from solarfuncs.recalc.grids import Doubt, as_grid, engine_error, first_error, kind_of_cell

_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_NUMBER = re.compile(r" *[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)? *", re.IGNORECASE)
# Excel may read these as a date, a time, money or an error, depending on the computer's language.
_MAY_BE_A_VALUE = re.compile(r"#.+|[\d\W]*\d[\d\W]*( ?[ap]m)?|\d+[- ][a-z]{3,9}([- ]\d+)?", re.IGNORECASE)
_SUMMARIES: dict[str, Callable[[list[float]], Any]] = {
    "SUM": lambda numbers: float(sum(numbers)),
    "AVERAGE": lambda numbers: sum(numbers) / len(numbers) if numbers else engine_error("Div"),
    "MAX": lambda numbers: float(max(numbers, default=0)),
    "MIN": lambda numbers: float(min(numbers, default=0)),
}
FUNCTIONS = ("COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS", "MAXIFS", "MINIFS")


def summarise(function: str, has_whole_column: bool, *arguments: Any) -> Any:
    """The result of one of FUNCTIONS. A whole column arrives without its blank end."""
    summary = function.partition("IF")[0]
    if summary == "COUNT":
        values, conditions = arguments[0], arguments
    elif function.endswith("IF"):
        values, conditions = (arguments[2] if len(arguments) > 2 else arguments[0]), arguments[:2]
    else:
        values, conditions = arguments[0], arguments[1:]
    grids = [as_grid(given) for given in (values, *conditions[::2])]
    if len(conditions) % 2 or len({(len(rows), len(rows[0])) for rows in grids}) > 1:
        raise Doubt(f"{function} is calculated here only for ranges of one size")
    cells, *tested = ([cell for row in rows for cell in row] for rows in grids)
    tests = [_test_for(criterion) for criterion in conditions[1::2]]
    if summary == "COUNT" and has_whole_column and all(test(None) for test in tests):
        raise Doubt(f"{function} would count the blank cells of a whole column")

    positions: Any = range(len(cells))
    for test, column in zip(tests, tested, strict=True):
        positions = [position for position in positions if test(column[position])]
    if summary == "COUNT":
        return float(len(positions))
    chosen = [cells[position] for position in positions]
    return first_error([chosen]) or _SUMMARIES[summary]([cell for cell in chosen if kind_of_cell(cell) is float])


@functools.lru_cache(maxsize=256)
def wildcard_pattern(text: str) -> re.Pattern[str]:
    """Excel's wildcards: * is any text, ? any one character, and ~ makes the next of these a plain character."""
    spelled = {"*": ".*", "?": ".", "~*": r"\*", "~?": r"\?", "~~": "~"}
    pieces = re.findall(r"~[*?~]|.", re.sub(r"(?<!~)\*+", "*", text), re.DOTALL)
    if pieces.count("*") > 4:
        raise Doubt("a pattern is matched here only with up to four * in it")
    return re.compile("".join(spelled.get(piece, re.escape(piece)) for piece in pieces), re.IGNORECASE | re.DOTALL)


def _test_for(criterion: Any) -> Callable[[Any], bool]:
    if isinstance(criterion, dict | list):
        raise Doubt("a criterion is calculated here only when it is a number or text")
    if not isinstance(criterion, str):
        return _equal_to(0.0 if criterion is None else criterion)
    sign = next((sign for sign in ("<>", *_COMPARISONS, "=") if criterion.startswith(sign)), "")
    target = _value_of(criterion.removeprefix(sign))
    if target == "":
        if sign in _COMPARISONS:
            raise Doubt(f'the criterion "{sign}" has nothing to compare with')
        blanks = (None,) if sign else (None, "")
        return lambda cell: (cell in blanks) != (sign == "<>")
    if sign in _COMPARISONS:
        if isinstance(target, str):
            raise Doubt("the order of text depends on the computer's language")
        return lambda cell: type(target) is kind_of_cell(cell) and _COMPARISONS[sign](cell, target)
    is_equal = _equal_to(target)
    if sign == "<>":
        # The text "23" both equals 23 and differs from it.
        return lambda cell: not (type(target) is kind_of_cell(cell) and is_equal(cell))
    return is_equal


def _value_of(text: str) -> float | bool | str:
    if _NUMBER.fullmatch(text):
        return float(text)
    if _MAY_BE_A_VALUE.fullmatch(text):
        raise Doubt(f'how the criterion "{text}" is read depends on the computer\'s language')
    return {"TRUE": True, "FALSE": False}.get(text.upper(), text)


def _equal_to(target: float | bool | str) -> Callable[[Any], bool]:
    if isinstance(target, str):
        pattern = wildcard_pattern(target)
        return lambda cell: isinstance(cell, str) and pattern.fullmatch(cell) is not None
    if isinstance(target, bool):
        return lambda cell: cell is target

    def equals_number(cell: Any) -> bool:
        if isinstance(cell, str):
            return _NUMBER.fullmatch(cell) is not None and float(cell) == target
        return kind_of_cell(cell) is float and cell == target

    return equals_number
