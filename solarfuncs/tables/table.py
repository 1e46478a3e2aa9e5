"""A table that has been read: its recognised columns as text or numbers, and the place of each cell."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.grids import HEAD_ROWS, holds_nothing
from solarfuncs.tables.headers import Layout
from solarfuncs.tables.numbers import UnreadableCell, marks_shown, to_numbers
from solarfuncs.tables.units import RATIO, Unit, Units, find_unit

# The topics of the notes that reading a table gives.
UNUSED_COLUMNS = "Columns that were not used"
UNREAD_TABLES = "Tables that were not read"
NEAR_MISS = "Columns whose names are nearly known"


class Column(NamedTuple):
    """A column that was recognised. `remark` is the text in its header's brackets."""

    header: str
    cells: NDArray[Any]
    unit: Unit | None = None
    remark: str = ""
    units: Units | None = None
    fault: str = ""  # raised only if the column is used


@dataclass(frozen=True)
class Table:
    """The recognised columns of a table, by field, with the line of each row."""

    label: str
    layout: Layout
    columns: dict[str, Column]
    lines: NDArray[np.int64]
    headers: Sequence[str] = ()
    preamble: Sequence[str] = ()
    delimiter: str = ","
    row_word: str = "line"
    notes: list[Note] = field(default_factory=list)
    footer: Sequence[str] = ()

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(self.lines)

    def where(self, row: int, name: str | None = None) -> str:
        """The place of a row, counted from 0, or of one of its cells, for a message."""
        column = f", column '{self.columns[name].header}'" if name in self.columns else ""
        return f"{self.label}, {self.row_word} {self.lines[row]}{column}"

    def cells(self, name: str) -> list[Any]:
        """A column as it was stored, unless its unit needs converting, with None for blanks and absent columns."""
        if name not in self:
            return [None] * len(self)
        column = self.columns[name]
        cells = column.cells.tolist()
        if column.fault or (column.unit and (column.unit.factor, column.unit.offset) != (1, 0)):
            cells = [cell if np.isnan(x) else x for cell, x in zip(cells, self.numbers(name).tolist(), strict=True)]
        return [None if holds_nothing(cell) else cell.strip() if isinstance(cell, str) else cell for cell in cells]

    def text(self, name: str) -> list[str]:
        """A column as text, with "" for blanks."""
        return [cell_text(cell) for cell in self.cells(name)]

    def numbers(self, name: str) -> NDArray[np.float64]:
        """A column in the product's unit, with NaN for blanks."""
        values = self.numbers_as_written(name)
        unit = self.columns[name].unit if name in self else None
        if unit and unit.factor < 0 and (values < 0).any():
            place = self.where(int((values < 0).argmax()), name)
            raise InputError(f"{place}: give a sign or {unit.label}, not both", about=name)
        if unit == RATIO["%"] and (values > 0).any() and not (values > 1).any():
            place = self.where(int((values > 0).argmax()), name)
            raise InputError(
                f"{place}: no value is above 1 %. If they are fractions, take the % out of the header", about=name
            )
        return values * unit.factor + unit.offset if unit else values

    def numbers_as_written(self, name: str) -> NDArray[np.float64]:
        """A column in its own unit, with NaN for blanks."""
        if name not in self:
            return np.full(len(self), np.nan)
        column = self.columns[name]
        if column.fault:
            raise InputError(column.fault, about=name)

        def is_unit(text: str) -> bool:
            units = column.units or {}
            return bool(units) and find_unit(text, units) == (column.unit or next(iter(units.values())))

        try:
            return to_numbers(column.cells, self._decimal_marks, self.delimiter, is_unit)
        except UnreadableCell as error:
            raise InputError(f"{self.where(error.row, name)}: {error}", about=name) from None

    def _decimal_marks(self) -> set[str]:
        texts = (column.cells for column in self.columns.values() if column.cells.dtype == object)
        return {mark for cells in texts for mark in marks_shown(set(cells))}

    def unused_columns(self) -> list[Note]:
        """A note, if there are any: a column under an unknown name would give way to a default in silence."""
        used = {column.header for column in self.columns.values()}
        others = [f"'{header[:30]}'" for header in self.headers if header and header not in used]
        listed = ", ".join(others[:12]) + " and more" * (len(others) > 12)
        return [Note(f"{UNUSED_COLUMNS}: {listed}.", topic=UNUSED_COLUMNS), *self._near_misses(used)] if others else []

    def _near_misses(self, used: set[str]) -> list[Note]:
        """Warnings on unused columns that look like a field which the table otherwise lacks."""
        resembled = {header: self.layout.resembled(header) for header in self.headers[:100] if header not in used}
        return [
            warning(
                f"the column '{header[:40]}' of {self.label} was not used. If it is {name}, rename it so"
                f"{self.layout.or_override(name, header[:40])}.",
                about=name,
                topic=NEAR_MISS,
            )
            for header, name in resembled.items()
            if name and name not in self
        ]

    def require(self, *names: str) -> None:
        """Refuse a table that lacks one of these columns."""
        for name in names:
            if name not in self:
                raise missing_column(self.label, name, self.headers, takes_overrides=self.layout.takes_overrides)


class MissingColumn(InputError):
    """A column that is needed was not found."""


def missing_column(label: str, name: str, headers: Sequence[str], *, takes_overrides: bool = True) -> MissingColumn:
    """The error for a table that lacks `name`, with the columns that it has."""
    found = ", ".join(f"'{header[:40]}'" for header in [header for header in headers if header][:15]) or "none"
    remedy = f'add --set column.{name}="NAME"' if takes_overrides else f"change its header to {name}"
    return MissingColumn(
        f"{label} has no column for {name}. Its columns are {found}. "
        f"If it is one of them, {remedy}. The header must be in the first {HEAD_ROWS} rows",
        about=name,
    )


def cell_text(cell: Any) -> str:
    """A cell as text. A spreadsheet stores the name 12 as 12.0."""
    if holds_nothing(cell):
        return ""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else " ".join(str(cell).split())
