"""A SAF workbook's rows. Versions differ in the order, case and units of their columns, so all goes by header."""

import io
import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from solarfuncs.catalogue.errors import InputError, shown
from solarfuncs.tables.sources import Source
from solarfuncs.tables.table import cell_text
from solarfuncs.tables.workbooks import checked_workbook

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254, "inch": 0.0254}
_BRACKETS = r"[\[(]([^\])]*)[\])]"
_LONGEST_SHEET_NAME = 31


@cache
def key_of(header: str) -> str:
    """A header or a listed word without its unit, case, spaces and hyphens."""
    return re.sub(r"[\W_]", "", re.sub(_BRACKETS, "", header)).lower()


class SafBook:
    """`label` names the workbook in messages."""

    def __init__(self, content: bytes, label: str) -> None:
        self.label = label
        try:
            self._workbook = CalamineWorkbook.from_filelike(
                io.BytesIO(checked_workbook(Source(label, content, Path())))
            )
        except CalamineError as error:
            raise InputError(f"{label} is damaged: {error}") from None
        self._titles = {key_of(title): title for title in self._workbook.sheet_names}
        self._grids: dict[str, list[list[Any]]] = {}
        pairs = ([cell_text(cell) for cell in row if cell != ""] for row in self.grid("Model"))
        self.settings = {key_of(pair[0]): pair[1] for pair in pairs if len(pair) > 1}
        self.is_imperial = key_of(self.settings.get("systemofunits", "")) == "imperial"

    def title(self, sheet: str) -> str | None:
        """The sheet's name as this workbook spells it."""
        return self._titles.get(key_of(sheet[:_LONGEST_SHEET_NAME]))

    def grid(self, sheet: str) -> list[list[Any]]:
        """All its cells from A1, with "" for a blank. A sheet that is absent has none."""
        title = self.title(sheet)
        if title and title not in self._grids:
            try:
                self._grids[title] = self._workbook.get_sheet_by_name(title).to_python(skip_empty_area=False)
            except CalamineError as error:
                raise InputError(f"{self.label} is damaged: {title}: {error}") from None
        return self._grids[title] if title else []

    def header(self, sheet: str) -> tuple[int, list[str]]:
        """The number of the row of headers, and its text. The number is 0 where there is none."""
        for number, row in enumerate(self.grid(sheet)[:20], 1):
            if any(key_of(cell_text(cell)) == "name" for cell in row):
                return number, [cell_text(cell) for cell in row]
        return 0, []

    def rows(self, sheet: str) -> list["SafRow"]:
        """The rows under the header that are not blank."""
        first, headers = self.header(sheet)
        keys = [key_of(header) for header in headers]
        rows = enumerate(self.grid(sheet)[first:] if first else [], first + 1)
        return [
            SafRow(self, sheet, number, dict(zip(keys, cells, strict=True)))
            for number, cells in rows
            if any(map(cell_text, cells))
        ]

    def unit_of(self, sheet: str, column: str, *, metric: str, imperial: str) -> str:
        """The letters of the unit in a column's header, or else the usual one in the workbook's system."""
        for header in self.header(sheet)[1]:
            if key_of(header) == key_of(column) and (unit := re.search(_BRACKETS, header)):
                return key_of(unit[1]).replace("º", "").replace("²", "2").removeprefix("deg") or "deg"
        return imperial if self.is_imperial else metric

    def metres_in(self, sheet: str, column: str, *, small: bool = False) -> float:
        """Metres in a column's unit. A `small` length is usually in millimetres or inches."""
        unit = self.unit_of(sheet, column, metric="mm" if small else "m", imperial="in" if small else "ft")
        if unit not in METRES:
            raise InputError(f"{self.label}, {sheet}: {column} is in '{unit}'. Allowed: {', '.join(METRES)}.")
        return METRES[unit]


@dataclass(frozen=True)
class SafRow:
    """One object, with its cells by `key_of` their headers."""

    book: SafBook
    sheet: str
    line: int
    cells: dict[str, Any]

    @property
    def name(self) -> str:
        return self.text("Name")

    @property
    def place(self) -> str:
        return f"{self.book.label}, {self.sheet}, row {self.line}"

    def text(self, column: str) -> str:
        cell = self.cells.get(key_of(column), "")
        return cell.strip() if isinstance(cell, str) else cell_text(cell)

    def word(self, column: str) -> str:
        """One of the format's listed words, as `key_of` spells it."""
        return key_of(self.text(column))

    def entries(self, column: str) -> list[str]:
        """The entries of a list."""
        return [entry.strip() for entry in self.text(column).split(";") if entry.strip()]

    def number(self, column: str, blank: float | None = None) -> float:
        """A cell's number. A blank is refused, unless `blank` says what it stands for."""
        text = self.text(column)
        return blank if blank is not None and not text else self.as_number(text, column)

    def as_number(self, text: str, column: str) -> float:
        """A number that is written as text, with a decimal point or comma."""
        try:
            number = float(text.replace(",", ".").replace("−", "-"))
        except ValueError:
            number = math.nan
        if not abs(number) < 1e15:
            raise InputError(
                f"{self.place}: {column} of {self.name} is {shown(text) if text else 'blank'}, not a number"
            )
        return number
