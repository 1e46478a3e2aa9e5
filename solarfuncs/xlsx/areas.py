"""References to cells: as rectangles, and as text that follows a formula to another cell."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from solarfuncs.xlsx.sheet_xml import LAST_COLUMN, LAST_ROW, Position, column_letters, column_number

_COLUMN = r"\$?[A-Za-z]{1,3}"
_ROW = r"\$?\d{1,7}"
_AREA = rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}"
_TEXT = r'"[^"]*"'
_QUOTED_SHEET = r"'(?:[^']|'')*'"
_TABLE_COLUMNS = r"\[(?:'.|[^]\['])*]"
_IN_FORMULA = re.compile(rf"{_TEXT}|{_QUOTED_SHEET}|{_TABLE_COLUMNS}|(?<![\w.$\\])({_AREA})(?![\w.(!\[]|:\w+!)")
_QUALIFIED = re.compile(rf"{_TEXT}|({_QUOTED_SHEET})!({_AREA})")
_COORDINATE = re.compile(r"(\$?)(?:([A-Za-z]+)|(\d+))")


class Place(NamedTuple):
    """A cell of a workbook."""

    sheet: str
    row: int
    column: int

    @property
    def position(self) -> Position:
        return self.row, self.column

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    def __str__(self) -> str:
        return f"{self.sheet if self.sheet.isidentifier() else quoted(self.sheet)}!{self.address}"


class Area(NamedTuple):
    """A rectangle of cells on one sheet, with its edges included."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, corner: Place, shape: tuple[int, int] = (1, 1)) -> "Area":
        return cls(*corner, corner.row + shape[0] - 1, corner.column + shape[1] - 1)

    @property
    def corner(self) -> Place:
        return Place(self.sheet, self.top, self.left)

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    @property
    def address(self) -> str:
        return self._corners("")

    @property
    def reference(self) -> str:
        """Absolute, and with its sheet."""
        return f"{quoted(self.sheet)}!{self._corners('$')}"

    def _corners(self, mark: str) -> str:
        corners = dict.fromkeys([(self.top, self.left), (self.bottom, self.right)])
        return ":".join(f"{mark}{column_letters(column)}{mark}{row}" for row, column in corners)

    def places(self) -> Iterator[Place]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield Place(self.sheet, row, column)

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return self.sheet == other.sheet and rows and self.left <= other.right and other.left <= self.right


def quoted(sheet: str) -> str:
    """A sheet's name as a formula writes it."""
    return "'" + sheet.replace("'", "''") + "'"


def _unquoted(sheet: str) -> str:
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet


def split_sheet(reference: str) -> tuple[str, str]:
    """The sheet's name, empty where there is none, and what follows it."""
    found = re.match(rf"({_QUOTED_SHEET}|(?:\[\d+])?[^'!\[]*)!(.*)", reference, re.S)
    return (_unquoted(found[1]), found[2]) if found else ("", reference)


def area_of(sheet: str, address: str) -> Area | None:
    """The cells of A1, $A$1:B2, A:B or 1:2. None for anything else, such as a name."""
    if not re.fullmatch(_AREA, address):
        return None
    found = _COORDINATE.findall(address)
    rows = [int(digits) for _, _, digits in found if digits] or [1, LAST_ROW]
    columns = [column_number(letters) for _, letters, _ in found if letters] or [1, LAST_COLUMN]
    if min(rows) < 1 or max(rows) > LAST_ROW or max(columns) > LAST_COLUMN:
        return None
    return Area(sheet, min(rows), min(columns), max(rows), max(columns))


def areas_in(formula: str) -> list[Area]:
    """The references that carry a quoted sheet name."""
    found = (area_of(_unquoted(sheet), address) for sheet, address in _QUALIFIED.findall(formula) if sheet)
    return [area for area in dict.fromkeys(found) if area]


class Pattern(NamedTuple):
    """A formula apart from its cell. A formula and the copies that are filled from it have equal patterns.

    `offsets` has, for each relative row or column: whether it is a column, its distance, and the text after it.
    """

    start: str
    offsets: tuple[tuple[bool, int, str], ...]

    @classmethod
    def of(cls, formula: str, position: Position) -> "Pattern":
        texts = []
        offsets = []
        done = 0
        for reference in _IN_FORMULA.finditer(formula):
            for part in _COORDINATE.finditer(formula, *reference.span(1)) if reference[1] else ():
                fixed, letters, digits = part.groups()
                if letters and column_number(letters) > LAST_COLUMN:
                    break
                if not fixed:
                    texts.append(formula[done : part.start()])
                    by = column_number(letters) - position[1] if letters else int(digits) - position[0]
                    offsets.append((bool(letters), by))
                    done = part.end()
        texts.append(formula[done:])
        return cls(texts[0], tuple((*offset, text) for offset, text in zip(offsets, texts[1:], strict=True)))

    def at(self, position: Position) -> str:
        """The formula for a cell. References wrap round the sheet's edges, as those of a defined name do."""
        row = position[0] - 1
        column = position[1] - 1
        return self.start + "".join(
            [
                (column_letters((column + by) % LAST_COLUMN + 1) if across else str((row + by) % LAST_ROW + 1)) + text
                for across, by, text in self.offsets
            ]
        )


class Patterns:
    """Finds patterns quickly where a formula is filled down from the one above it, as most are."""

    def __init__(self) -> None:
        self._above: dict[int, Pattern] = {}

    def of(self, formula: str, place: Place) -> Pattern:
        pattern = self._above.get(place.column)
        if pattern is None or pattern.at(place.position) != formula:
            pattern = self._above[place.column] = Pattern.of(formula, place.position)
        return pattern
