"""The kinds of argument for which the engine is trusted, by the letters that `trust` gives them."""

import math
import re
import statistics
from collections.abc import Callable
from typing import Any, NamedTuple

from solarfuncs.recalc.grids import as_grid, first_error, kind_of_cell
from solarfuncs.recalc.typed_text import DATE, TIME, is_misread

# Excel counts a 29 February 1900 and the engine does not.
_FIRST_SHARED_DAY = 61
_AFTER_LAST_DAY = 2_958_466
_DIGITS = r'(#,##|#)?0+(\.0+#*|\.#+)?[%°]?( ?"[^"]*")?'
_NUMBER_FORMAT = rf"{_DIGITS}(;\(0\))?|\+{_DIGITS};-{_DIGITS}"
_DATE_FORMAT = r"(\[h\])?[-/.,: ymdhs]+|[-/. YMD]+|h+:mm(:ss)? AM/PM"


class Domain(NamedTuple):
    """`accepts` tests each cell of an argument, and `accepts_together` the list of them. `blank` is an empty cell."""

    description: str
    accepts: Callable[[Any], bool]
    blank: Any = 0.0
    for_engine: Callable[[Any], Any] = lambda value: value
    accepts_together: Callable[[list[Any]], bool] = lambda cells: True


def _is_number(cell: Any) -> bool:
    return kind_of_cell(cell) is float


def _number(description: str, test: Callable[[float], bool]) -> Domain:
    return Domain(description, lambda cell: _is_number(cell) and test(cell))


def _whole(description: str, least: float = -math.inf, most: float = math.inf) -> Domain:
    return _number(description, lambda x: x == int(x) and least <= x <= most)


def _rounded_down(domain: Domain) -> Domain:
    """Excel drops the fraction."""
    return domain._replace(for_engine=lambda value: value if isinstance(value, list) else float(math.floor(value)))


def _text(description: str, pattern: str) -> Domain:
    return Domain(description, lambda cell: isinstance(cell, str) and bool(re.fullmatch(pattern, cell, re.DOTALL)))


def _range(description: str, accepts: Callable[[Any], bool]) -> Domain:
    return Domain(description, accepts, blank=None, for_engine=as_grid)


def _only_numbers(value: Any) -> Any:
    """The engine would take a blank that comes from Python as 0."""
    rows = as_grid(value)
    return first_error(rows) or [[cell] for row in rows for cell in row if _is_number(cell)]


def _has_one_mode(cells: list[Any]) -> bool:
    """Of several, Excel gives the first and the engine the smallest."""
    return len(statistics.multimode(filter(_is_number, cells))) == 1


def _is_read_alike(cell: Any) -> bool:
    return _is_number(cell) or (isinstance(cell, str) and not is_misread(cell))


_COUNT = _whole("a whole number of 0 or more", 0)
_DAY = _whole("a date with no time", _FIRST_SHARED_DAY, _AFTER_LAST_DAY - 1)
# Excel passes over text and Booleans in a range but reads those given directly, and the two look alike here.
SAMPLE = Domain(
    "a number, or a range that holds one",
    lambda cell: True,
    blank=None,
    for_engine=_only_numbers,
    accepts_together=lambda cells: any(_is_number(cell) or isinstance(cell, dict) for cell in cells),
)

# A small letter takes one value, and a capital a range.
DOMAINS = {
    "*": Domain("anything", lambda cell: True, blank=None),
    "n": Domain("a number", _is_number),
    "+": _number("a number above 0", lambda x: x > 0),
    "z": _number("a number of 0 or more", lambda x: x >= 0),
    "0": _number("0", lambda x: x == 0),
    "r": _number("a rate above -1", lambda x: x > -1),
    "p": _number("a number between 0 and 1", lambda x: 0 < x < 1),
    "q": _number("a number from 0 to 1000", lambda x: 0 < x <= 1000),
    "h": _number("a time", lambda x: 0 <= x < _AFTER_LAST_DAY),
    "i": _whole("a whole number"),
    "w": _COUNT,
    "c": _whole("a whole number of 1 or more", 1),
    "g": _rounded_down(_number("a number of 0 or more", lambda x: x >= 0)),
    "j": _rounded_down(_number("a number of 1 or more", lambda x: x >= 1)),
    # °, ± and µ have these codes in the Western, Central European and Cyrillic versions of Windows alike.
    "k": _number("an ASCII code, or that of °, ± or µ", lambda x: x in range(1, 128) or x in (176, 177, 181)),
    "y": _whole("a year from 1901", 1901, 9999),
    "m": _whole("a whole number of months within 50 years", -600, 600),
    "d": _rounded_down(_number("a date after February 1900", lambda x: _FIRST_SHARED_DAY <= x < _AFTER_LAST_DAY)),
    "e": _DAY,
    "b": Domain("TRUE or FALSE", lambda cell: isinstance(cell, bool) or (_is_number(cell) and cell in (0, 1))),
    "x": Domain("text, a number or a blank", lambda cell: not isinstance(cell, bool), blank=""),
    "#": Domain("a number or text", lambda cell: not isinstance(cell, bool)),
    "v": Domain("a plain number, or text that is no date, time or money", _is_read_alike),
    "$": _text("text or a blank", ".*")._replace(blank=""),
    "t": _text("text", ".+"),
    "a": _text("ASCII text", "[ -~].*"),
    "s": _text("text without ~", "[^~]+"),
    "f": _text("a plain number format or date format", f"{_NUMBER_FORMAT}|{_DATE_FORMAT}"),
    "o": _text("a date such as 2015-04-02", DATE),
    "l": _text("a time such as 14:30", TIME),
    "u": _text('"y", "m" or "d"', "[ymdYMD]"),
    "R": SAMPLE,
    "M": SAMPLE._replace(description="numbers of which one is the commonest", accepts_together=_has_one_mode),
    "N": _range("numbers, with no blank or text among them", _is_number),
    "W": _range("whole numbers", _COUNT.accepts),
    "D": _range("a range of dates", _DAY.accepts),
    "S": _range("rising numbers", _is_number)._replace(accepts_together=lambda cells: cells == sorted(set(cells))),
    "B": _range("TRUE, FALSE or numbers", lambda cell: isinstance(cell, bool) or _is_number(cell)),
    "F": _range("numbers and text, with no blank", lambda cell: isinstance(cell, str) or _is_number(cell)),
}
