"""Text that follows the inputs. Numbers go through FIXED, since TEXT's format codes differ by language."""

import re
import string
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import IF, Expr, Node, Operation, bracket, item_at, value_of
from solarfuncs.workbook.references import Listed

NOT_COVERED = "not covered"
LONGEST_TEXT = 32767
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MONTH_STARTS = (1, 32, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335)


def _plain(value: Any) -> str:
    return value if isinstance(value, str) else f"{value + 0.0:.15g}"


def _fixed(value: Any, digits: int) -> Any:
    if isinstance(value, str) or not np.isfinite(value):
        return np.nan
    return f"{Decimal(_plain(value)).quantize(Decimal(10) ** -digits, ROUND_HALF_UP) + 0:f}"


def _join(first: Any, second: Any) -> Any:
    return np.nan if first != first or second != second else _plain(first) + _plain(second)


def _round(value: Any, digits: int) -> float:
    return float(_fixed(value, digits))


_ROUND = Operation(np.frompyfunc(_round, 2, 1), "ROUND({0},{1})")
_JOIN = Operation(np.frompyfunc(_join, 2, 1), "&", 2)
# Without ROUND, LibreOffice's FIXED gives 9.55 for the 9.555 that a cell shows as 9.56.
_FIXED = Operation(np.frompyfunc(_fixed, 2, 1), "FIXED(ROUND({0},{1}),{1},TRUE)")


def text(template: str, *values: Values) -> Values:
    """Like str.format, with {} for text and whole numbers and {:.1f} for other numbers."""
    pieces = []
    waiting = iter(values)
    for literal, field, spec, _ in string.Formatter().parse(template):
        pieces += [literal] if literal else []
        if field is not None:
            pieces.append(_FIXED(next(waiting), int(spec[1:-1])) if spec else next(waiting))
    return reduce(_JOIN, pieces) if len(pieces) > 1 else _JOIN(pieces[0], "")


def rounded_text(value: Values, digits: int) -> Values:
    """A number to at most so many decimals, with no zeros at its end. It must be joined to other text."""
    return _ROUND(value, digits)


def clock_text(hours: Values) -> Values:
    """14.5 as "14:30"."""
    minutes = np.floor(60 * hours + 0.5)
    return text("{}:{}{}", np.floor(minutes / 60), where(minutes % 60 < 10, "0", ""), minutes % 60)


def day_text(day: Values) -> Values:
    """92 as "2 Apr", in a year that is not a leap year."""
    day = np.minimum(np.floor(day), 365)
    month = bracket(day, _MONTH_STARTS)
    return text("{} {}", day - item_at(_MONTH_STARTS, month) + 1, item_at(MONTHS, month))


def first_that_holds(messages: Sequence[tuple[Values, Values]]) -> Values:
    """The text of the first (condition, text) whose condition holds, and "" if none does."""
    result: Values = ""
    for condition, message in reversed(messages):
        result = where(condition, message, result)
    return result


def longest_text(item: Values) -> str:
    """The most that a cell may have to show when the inputs change."""
    if isinstance(item, Node) and item.operation is IF:
        return max(map(longest_text, item.args[1:]), key=len)
    if isinstance(item, Node) and item.operation is _JOIN:
        return "".join(longest_text(piece) or "000" for piece in item.args)
    if isinstance(item, Node) and item.operation is _ROUND:
        return "000000"
    if isinstance(item, Listed):
        return max(map(longest_text, item.args), key=len, default="")
    definition = getattr(item, "definition", None)
    if isinstance(definition, Expr):
        return longest_text(definition)
    return max(
        (cell for cell in np.ravel(np.asarray(value_of(item), object)) if isinstance(cell, str)), key=len, default=""
    )


def needs_quote(content: str) -> bool:
    """Whether a spreadsheet would take the text for a formula or an error once its cell is edited."""
    return content.startswith(("=", "+", "-", "@", "#"))


def storable(content: str) -> str:
    """The text without the control characters that XML forbids, and no longer than a cell can hold."""
    return _FORBIDDEN.sub("\ufffd", content)[:LONGEST_TEXT]
