"""A range as the look-ups and the COUNTIFS family search it. What one search works out, the next can use again."""

import bisect
import functools
import itertools
import math
import re
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solarfuncs.recalc.grids import Doubt, Grid, as_grid, kind_of_cell
from solarfuncs.recalc.typed_text import PLAIN_NUMBER

_ERROR = object()


class Range:
    """Positions count from 0, row by row."""

    def __init__(self, rows: Grid) -> None:
        self.rows = rows
        self.shape = len(rows), len(rows[0])
        self._ordered: dict[type, Ordered] = {}
        self._matches: dict[re.Pattern[str], list[int]] = {}

    @classmethod
    def of(cls, value: Any) -> "Range":
        return value if isinstance(value, Range) else cls(as_grid(value))

    @functools.cached_property
    def cells(self) -> list[Any]:
        return list(itertools.chain.from_iterable(self.rows))

    @functools.cached_property
    def transposed(self) -> "Range":
        return Range([list(column) for column in zip(*self.rows, strict=True)])

    @functools.cached_property
    def first_column(self) -> "Range":
        return Range([[row[0] for row in self.rows]])

    @functools.cached_property
    def numbers(self) -> NDArray[np.float64]:
        """NaN stands for each cell that is not a number."""
        return np.array([cell if type(cell) in (float, int) else math.nan for cell in self.cells], float)

    @functools.cached_property
    def numbers_as_text(self) -> NDArray[np.float64]:
        """NaN stands for each cell that is not a text such as "23"."""
        numbers = np.full(len(self.cells), math.nan)
        for text, positions in self._positions.items():
            if isinstance(text, str) and PLAIN_NUMBER.fullmatch(text):
                numbers[positions] = float(text)
        return numbers

    @functools.cached_property
    def errors(self) -> list[int]:
        return [position for position, cell in enumerate(self.cells) if type(cell) is dict]

    @functools.cached_property
    def _positions(self) -> dict[Any, list[int]]:
        positions = defaultdict(list)
        for position, cell in enumerate(self.cells):
            positions[cell.lower() if type(cell) is str else _key(cell)].append(position)
        return positions

    def equal_to(self, wanted: Any) -> list[int]:
        """The positions of the cells of the same kind and value, whatever their capitals."""
        return self._positions.get(_key(wanted), [])

    def like(self, text: str) -> list[int]:
        """The positions of the texts that match one with wildcards."""
        if not re.search("[*?~]", text):
            return self.equal_to(text)
        pattern = _wildcard_pattern(text)
        if pattern not in self._matches:
            found = (at for key, at in self._positions.items() if isinstance(key, str) and pattern.fullmatch(key))
            self._matches[pattern] = sorted(itertools.chain.from_iterable(found))
        return self._matches[pattern]

    def comparable_with(self, wanted: Any) -> "Ordered":
        kind = kind_of_cell(wanted)
        if kind not in self._ordered:
            self._ordered[kind] = Ordered(self.cells, kind)
        return self._ordered[kind]


class Ordered:
    """The cells of one kind, which are all that Excel compares when it looks for the nearest value."""

    def __init__(self, cells: list[Any], kind: type) -> None:
        self.positions = [position for position, cell in enumerate(cells) if kind_of_cell(cell) is kind]
        self._values = [_comparable(cells[position]) for position in self.positions]
        self._extremes: dict[bool, tuple[list[Any], list[Any]]] = {}

    @functools.cached_property
    def _sorted(self) -> list[Any]:
        return sorted(self._values)

    def last_reached(self, wanted: Any, *, rising: bool) -> int | None:
        """The position of the last cell that does not go beyond `wanted`."""
        target = _comparable(wanted)
        if rising not in self._extremes:
            furthest, least = (max, min) if rising else (min, max)
            from_the_end = list(itertools.accumulate(reversed(self._values), least))
            self._extremes[rising] = list(itertools.accumulate(self._values, furthest)), from_the_end[::-1]
        furthest_so_far, least_to_come = self._extremes[rising]

        def is_beyond(value: Any) -> bool:
            return bool(value > target if rising else value < target)

        count = bisect.bisect_left(furthest_so_far, True, key=is_beyond)
        # Excel's search halves the range, so on unsorted cells its answer depends on where it happens to look.
        if count < len(self._values) and not is_beyond(least_to_come[count]):
            raise Doubt("the nearest value is looked up here only in a sorted range")
        return self.positions[count - 1] if count else None

    def nearest(self, wanted: Any, *, larger: bool) -> Any:
        """The nearest value on one side of one that is not there. None if there is none."""
        index = bisect.bisect_left(self._sorted, _comparable(wanted)) - (not larger)
        return self._sorted[index] if 0 <= index < len(self._sorted) else None


def _key(cell: Any) -> Any:
    """To Python, but not to Excel, TRUE equals 1."""
    if isinstance(cell, str):
        return cell.lower()
    return (cell,) if isinstance(cell, bool) else _ERROR if isinstance(cell, dict) else cell


def _comparable(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    if not (cell.isascii() and cell.replace(" ", "a").isalnum()):
        raise Doubt("the order of such text depends on the computer's language")
    return cell.lower()


@functools.lru_cache(maxsize=256)
def _wildcard_pattern(text: str) -> re.Pattern[str]:
    """Excel's wildcards: * is any text, ? any one character, and ~ makes the next of these a plain character."""
    spelled = {"*": ".*", "?": ".", "~*": r"\*", "~?": r"\?", "~~": "~"}
    pieces = re.findall(r"~[*?~]|.", re.sub(r"(?<!~)\*+", "*", text.lower()), re.DOTALL)
    if pieces.count("*") > 4:
        raise Doubt("a pattern is matched here only with up to four * in it")
    return re.compile("".join(spelled.get(piece, re.escape(piece)) for piece in pieces), re.DOTALL)
