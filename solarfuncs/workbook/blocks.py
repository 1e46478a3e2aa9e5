"""What a page is made of, once described: lines, tables and figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from solarfuncs.catalogue.quantities import quantity_of
from solarfuncs.catalogue.symbolic import Values
from solarfuncs.workbook.inputs import Answers, cell_format, in_cell_terms
from solarfuncs.workbook.references import Input, Ref, as_cells
from solarfuncs.workbook.saved import header_name

# A calc page is this many equal columns, and everything on it spans some of them.
GRID = 12

# Decimal places, or a number format such as "yyyy-mm-dd".
Digits = int | str


@dataclass
class Item:
    """Cells under one style. A `span` of 0 takes the rest of the line."""

    ref: Ref
    span: int = 1
    style: str = "text"
    digits: Digits = "General"


@dataclass
class Line:
    items: list[Item]
    keep_with_next: bool = False
    # How the line reads in a terminal.
    spoken: Values = None


@dataclass
class Column(Item):
    header: str = ""
    # In characters, on a table page.
    width: float | None = None

    @cached_property
    def title(self) -> Ref:
        """The header's cell. Over inputs it has a name, since a row inserted just below it joins no range."""
        return Ref(self.header, header_name(self.ref.key) if isinstance(self.ref, Input) else None)


@dataclass
class Table:
    """Columns of one length. A column's formula may use the columns before it, and any single cell."""

    answers: Answers
    columns: list[Column] = field(default_factory=list)
    # How each row reads in a terminal.
    spoken: Values = None

    def column(
        self,
        header: str,
        values: Values,
        digits: Digits = 2,
        *,
        span: int = 1,
        width: float | None = None,
        gaps: bool = False,
    ) -> Ref:
        """Add a column of formulas, stored results or constants. A list may hold a different formula for each row.

        NaN is an empty cell among constants. In a formula it is refused, unless `gaps` allows #N/A.
        """
        ref = Ref(as_cells(values), gaps=gaps)
        is_text = all(isinstance(cell, str) or cell is None for cell in np.ravel(ref.value)[:50])
        style = "number" if not is_text else "unit" if self.columns else "text"
        self.columns.append(Column(ref, span, style, digits, header, width))
        return ref

    def input(
        self,
        key: str,
        header: str,
        kind: Any,
        values: Sequence[Any],
        *,
        optional: bool = False,
        span: int = 1,
        width: float | None = None,
    ) -> Input:
        """Add a column that the user types into, under the defined name `key`. None is a blank.

        A row is either wholly blank or has all its required cells; the table gets a last column that says so.
        """
        quantity = in_cell_terms(quantity_of(kind))
        cells = [self.answers.read(quantity, f"{key}, row {n}", value) for n, value in enumerate(values, 1)]
        ref = Input(key, quantity, np.array(cells, dtype=object), optional=optional)
        self.columns.append(Column(ref, span, "input", cell_format(quantity), header, width))
        return ref

    @property
    def rows(self) -> int:
        return max(column.ref.extent[0] for column in self.columns)


@dataclass
class Grid:
    """A value for each pair of a row heading and a column heading. `rows` and `columns` broadcast in formulas."""

    corner: str
    rows: Item
    columns: Item
    body: Item
    shaded: bool


@dataclass
class Chart:
    """A native chart. "line" and "points" need numbers along x; "bar" and "radar" take categories."""

    kind: Literal["line", "points", "bar", "radar"]
    title: str
    x: Ref
    # Label to y, or to (x, y) for a series with its own x.
    series: Mapping[str, Ref | tuple[Ref, Ref]]
    x_title: str
    y_title: str
    # (minimum, maximum) or (minimum, maximum, step); None leaves one to the spreadsheet.
    x_range: Sequence[float | None] = ()
    y_range: Sequence[float | None] = ()
    # Labels of the series that are drawn the other way: points in a line chart, lines among points.
    other_way: Sequence[str] = ()
    x_format: str = "General"


@dataclass
class Picture:
    png: bytes
    description: str


@dataclass
class Figures:
    """Charts or pictures side by side across the page. Pictures keep their proportions within `height`, in points."""

    figures: Sequence[Chart | Picture]
    height: float


Block = Line | Table | Grid | Figures


def items_of(block: Block) -> list[Item]:
    if isinstance(block, Grid):
        return [block.rows, block.columns, block.body]
    return block.items if isinstance(block, Line) else [*block.columns] if isinstance(block, Table) else []
