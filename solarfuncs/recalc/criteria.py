"""COUNTIFS, SUMIFS, DSUM and their relatives as Excel calculates them. The engine misreads blanks, text and errors."""

import math
import operator
import statistics
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solarfuncs.recalc.grids import Doubt, engine_error, kind_of_cell
from solarfuncs.recalc.ranges import Range
from solarfuncs.recalc.typed_text import PLAIN_NUMBER, may_be_a_value

_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_SIGNS = ("<>", *_COMPARISONS, "=")
# Each with the fewest numbers that it needs.
_SUMMARIES: dict[str, tuple[int, Callable[[list[float]], float]]] = {
    "SUM": (0, sum),
    "AVERAGE": (1, lambda numbers: sum(numbers) / len(numbers)),
    "MAX": (0, lambda numbers: max(numbers, default=0)),
    "MIN": (0, lambda numbers: min(numbers, default=0)),
    "PRODUCT": (0, lambda numbers: math.prod(numbers or [0])),
    "STDEV": (2, statistics.stdev),
    "STDEVP": (1, statistics.pstdev),
    "VAR": (2, statistics.variance),
    "VARP": (1, statistics.pvariance),
}
FUNCTIONS = ("COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS", "MAXIFS", "MINIFS")
DATABASE_FUNCTIONS = ("DCOUNT", "DCOUNTA", "DGET", *(f"D{summary}" for summary in _SUMMARIES))
UNKNOWN_SIZE = -1
_BLANK = Range([[None]])


def summarise(function: str, whole_size: float, *arguments: Any) -> Any:
    """The result of one of FUNCTIONS. Whole columns arrive without their blank end, and have `whole_size` cells."""
    summary = function.partition("IF")[0]
    if summary == "COUNT":
        values, conditions = arguments[0], arguments
    elif function.endswith("IF"):
        values, conditions = (arguments[2] if len(arguments) > 2 else arguments[0]), arguments[:2]
    else:
        values, conditions = arguments[0], arguments[1:]
    cells, *tested = map(Range.of, (values, *conditions[::2]))
    if len(conditions) % 2 or any(each.shape != cells.shape for each in tested):
        raise Doubt(f"{function} is calculated here only for ranges of one size")
    criteria = conditions[1::2]
    chosen = np.all([_meeting(criterion, each) for criterion, each in zip(criteria, tested, strict=True)], axis=0)
    if summary != "COUNT":
        return _summary(summary, cells, chosen)
    count = float(np.count_nonzero(chosen))
    if whole_size and all(_meeting(criterion, _BLANK)[0] for criterion in criteria):
        if whole_size == UNKNOWN_SIZE:
            raise Doubt(f"{function} would count the blank cells of a whole column")
        count += whole_size - len(chosen)
    return count


def summarise_records(function: str, database: Any, field: Any, criteria: Any) -> Any:
    """The result of one of DATABASE_FUNCTIONS: a record counts if it meets all that one row of `criteria` asks."""
    headers, *records = Range.of(database).rows
    labels, *alternatives = Range.of(criteria).rows
    if not records or not alternatives:
        raise Doubt(f"{function} is calculated here only when both of its ranges have rows below their labels")

    def column(label: Any) -> Range:
        found = Range([headers]).equal_to(label) if isinstance(label, str) else []
        if len(found) != 1:
            raise Doubt(f"{function} is calculated here only when each label names one column")
        return Range([[record[found[0]] for record in records]])

    chosen = np.zeros(len(records), bool)
    for row in alternatives:
        met = np.ones(len(records), bool)
        for label, criterion in zip(labels, row, strict=True):
            if criterion is not None:
                met &= _meeting(_in_database(criterion), column(label))
        chosen |= met
    is_position = kind_of_cell(field) is float and 1 <= field < len(headers) + 1
    cells = column(headers[int(field) - 1] if is_position else field)
    filled = [cell for cell, is_chosen in zip(cells.cells, chosen, strict=True) if is_chosen and cell is not None]
    if function == "DCOUNT":
        return float(sum(kind_of_cell(cell) is float for cell in filled))
    if function == "DCOUNTA":
        return float(len(filled))
    if function != "DGET":
        return _summary(function.removeprefix("D"), cells, chosen)
    if len(filled) < np.count_nonzero(chosen):
        raise Doubt("DGET is calculated here only when the cells that it finds are not blank")
    return filled[0] if len(filled) == 1 else engine_error("Num" if filled else "Value")


def _in_database(criterion: Any) -> Any:
    """Here a word with no sign before it finds every text that begins so."""
    if criterion == "":
        raise Doubt("a criterion of empty text is not calculated here")
    is_word = isinstance(criterion, str) and not criterion.startswith(_SIGNS) and isinstance(_value_of(criterion), str)
    return f"{criterion}*" if is_word else criterion


def _summary(summary: str, cells: Range, chosen: NDArray[np.bool_]) -> Any:
    for position in cells.errors:
        if chosen[position]:
            return cells.cells[position]
    numbers = cells.numbers[chosen]
    numbers = numbers[~np.isnan(numbers)]
    fewest, compute = _SUMMARIES[summary]
    return float(compute(numbers.tolist())) if len(numbers) >= fewest else engine_error("Div")


def _meeting(criterion: Any, cells: Range) -> NDArray[np.bool_]:
    """For each cell, whether it meets the criterion."""
    if isinstance(criterion, dict | list):
        raise Doubt("a criterion is calculated here only when it is a number or text")
    sign, target = "", 0.0 if criterion is None else criterion
    if isinstance(criterion, str):
        sign = next((sign for sign in _SIGNS if criterion.startswith(sign)), "")
        target = _value_of(criterion.removeprefix(sign))
    if sign in _COMPARISONS:
        if target == "":
            raise Doubt(f'the criterion "{sign}" has nothing to compare with')
        if isinstance(target, str):
            raise Doubt("the order of text depends on the computer's language")
        if isinstance(target, bool):
            return np.array([isinstance(cell, bool) and _COMPARISONS[sign](cell, target) for cell in cells.cells])
        return np.asarray(_COMPARISONS[sign](cells.numbers, target))
    equal = np.zeros(len(cells.cells), bool)
    if target == "":
        equal[cells.equal_to(None) + ([] if sign else cells.equal_to(""))] = True
    elif isinstance(target, str | bool):
        equal[cells.like(target) if isinstance(target, str) else cells.equal_to(target)] = True
    else:
        equal = cells.numbers == target
        # The text "23" both equals 23 and differs from it.
        if sign != "<>":
            equal |= cells.numbers_as_text == target
    return ~equal if sign == "<>" else equal


def _value_of(text: str) -> float | bool | str:
    if PLAIN_NUMBER.fullmatch(text):
        return float(text)
    if may_be_a_value(text) or (text.startswith("#") and text[1:2].isalpha()):
        raise Doubt(f'how the criterion "{text}" is read depends on the computer\'s language')
    return {"TRUE": True, "FALSE": False}.get(text.upper(), text)
