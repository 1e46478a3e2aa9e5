"""Numbers as people write them. The decimal mark is settled by a whole column, never by one cell."""

import math
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.parsing import tidy

BLANKS = frozenset(
    ["", "-", "--", "---", ".", "...", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "missing"]
) | {"***", "///", "×", "#nv", "#н/д"}


class UnreadableCell(Exception):
    """A cell that cannot be read. The table adds the place."""

    def __init__(self, row: int, problem: str) -> None:
        super().__init__(problem)
        self.row = row


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:e[-+]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


@lru_cache(maxsize=65536)
def readings(text: str) -> dict[str, float]:
    """What a text means under each decimal mark that can read it.

    >>> readings("12,5"), readings("1,234")
    ({',': 12.5}, {'.': 1234.0, ',': 1.234})
    """
    found = {}
    for mark, pattern in _PATTERNS.items():
        if pattern.fullmatch(text):
            value = float(re.sub(rf"[^-+\de{mark}]", "", text).replace(",", "."))
            if math.isfinite(value):
                found[mark] = value
    return found


def marks_shown(cells: Iterable[Any]) -> set[str]:
    """The decimal marks that some cell proves."""
    options = (readings(tidy(cell)) for cell in cells if isinstance(cell, str))
    return {mark for option in options if len(option) == 1 for mark in option}


def to_numbers(
    cells: NDArray[Any], table_marks: Callable[[], set[str]], delimiter: str, is_unit: Callable[[str], bool]
) -> NDArray[np.float64]:
    """A column as floats, with NaN for blanks. `is_unit` accepts text that may follow a number, as in "30°"."""
    if cells.dtype.kind in "iuf" and not is_unit("h:mm"):
        if (endless := np.isinf(cells)).any():
            raise UnreadableCell(int(endless.argmax()), "infinity is not a measured value")
        return cells.astype(float)
    codes, distinct = pd.factorize(cells)
    options = [_options(cell, is_unit) for cell in distinct]
    if is_unit("h:mm"):
        # Under such a header, 6.45 could be 6:45.
        options = [{} if any(x > 0 for x in option.values()) else option for option in options]
    if is_unit("h") or is_unit("h:mm"):
        options = [option or _hours(cell) for option, cell in zip(options, distinct, strict=True)]

    def refuse(index: int, problem: str) -> UnreadableCell:
        return UnreadableCell(int((codes == index).argmax()), f"'{str(distinct[index])[:40]}' {problem}")

    if {} in options:
        wanted = "hours and minutes, as in 6:45" if is_unit("h:mm") else "a number"
        raise refuse(options.index({}), f"is not {wanted}: correct it or leave the cell empty")
    unsure = [index for index, option in enumerate(options) if len(option) == 2 and abs(option["."] - option[","]) > 0]
    mark = _decimal_mark(options, str(distinct[unsure[0]]), table_marks, delimiter) if unsure else "."
    if mark is None:
        either = " or ".join(f"{value:g}" for value in options[unsure[0]].values())
        raise refuse(
            unsure[0], f"could be {either}: save the numbers without thousands separators, with decimal points"
        )
    values = [option[mark] if mark in option else next(iter(option.values())) for option in options]
    return np.array([*values, np.nan])[codes]


def _options(cell: Any, is_unit: Callable[[str], bool]) -> dict[str, float]:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return dict.fromkeys(".,", float(cell)) if math.isfinite(cell) else {}
    if not isinstance(cell, str):
        return {}
    text = tidy(cell)
    if text in BLANKS:
        return dict.fromkeys(".,", math.nan)
    if found := readings(text):
        return found
    suffixed = re.fullmatch(r"([-+\d.,]+)\s*(\D.*)", text)
    return readings(suffixed[1]) if suffixed and is_unit(suffixed[2]) else {}


def _hours(cell: Any) -> dict[str, float]:
    """A duration such as 6:45, as text or as a time-formatted cell."""
    parts = re.fullmatch(r"(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?", tidy(str(cell)))
    return dict.fromkeys(".,", int(parts[1]) + int(parts[2]) / 60 + int(parts[3] or 0) / 3600) if parts else {}


def _decimal_mark(
    options: list[dict[str, float]], example: str, table_marks: Callable[[], set[str]], delimiter: str
) -> str | None:
    """The mark for cells like 1,234: the column's, the table's, or the usual one if nothing hints at thousands."""
    shown = {mark for option in options if len(option) == 1 for mark in option}
    if shown:
        return shown.pop() if len(shown) == 1 else None
    written = "." if "." in example else ","
    shown = table_marks()
    if len(shown) == 1:
        return next(iter(shown))
    hundreds = any(option["."] == option[","] and 100 <= abs(option["."]) < 1000 for option in options)
    return written if not shown and not hundreds and (written == "." or delimiter == ";") else None
