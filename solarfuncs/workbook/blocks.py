"""What a page is made of, once described: lines, tables and figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np
from openpyxl.worksheet.cell_range import CellRange

from solarfuncs.catalogue.quantities import quantity_of
from solarfuncs.catalogue.symbolic import Values
from solarfuncs.workbook.inputs import Answers, cell_format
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
    # False for the upper line of a row that has two.
    is_ruled: bool = field(default=True, kw_only=True)

    @property
    def cell_range(self) -> str:
        """Such as "B4:D9", once the page is laid out."""
        rows, columns = self.ref.extent
        start = self.ref.anchor
        last_column = start.column + columns * self.span - 1
        return CellRange(None, start.column, start.row, last_column, start.row + rows - 1).coord


@dataclass
class Line:
    """One row of a page. With `keep_with_next`, no page break falls after it."""

    items: list[Item]
    keep_with_next: bool = False
    # How the line reads in a terminal.
    spoken: Values = None
    # Whether it stands at the head of every printed page.
    is_repeated: bool = field(default=False, kw_only=True)
    # In points, where the text is not to decide it. 0 hides the row.
    height: float | None = field(default=None, kw_only=True)


@dataclass(kw_only=True)
class StepLine(Line):
    """A step of the calculation. `equation` and `value` are two of its items."""

    equation: Item
    value: Item


@dataclass
class SheetColumn(Item):
    """A column of a table, with its header."""

    header: str = ""
    # In characters, on a table page.
    width: float | None = None

    @cached_property
    def title(self) -> Ref:
        """The header's cell. Over inputs it has a name, since a row inserted just below it joins no range."""
        return Ref(self.header, header_name(self.ref.key) if isinstance(self.ref, Input) else None)


@dataclass
class SheetTable:
    """Columns of one length. A column's formula may use the columns before it, and any single cell."""

    answers: Answers
    columns: list[SheetColumn] = field(default_factory=list)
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
        self.columns.append(SheetColumn(ref, span, style, digits, header, width))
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
        ref = self.answers.column(key, quantity_of(kind), values, optional=optional)
        self.columns.append(SheetColumn(ref, span, "input", cell_format(ref.kind), header, width))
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
    # For a plan or a section: a unit is as long on one axis as on the other. Both ranges must be given.
    equal_scales: bool = False


# "sun" marks its points and draws no line.
Pen = Literal["outline", "line", "guide", "angle", "ray", "sun"]


@dataclass
class Stroke:
    """A line of a drawing, through the points in two columns."""

    pen: Pen
    x: Ref
    y: Ref


@dataclass
class Label:
    """The text of a cell, centred on a point of a drawing."""

    text: Ref
    x: Ref
    y: Ref


@dataclass
class Drawing:
    """A sketch that follows the inputs."""

    title: str
    strokes: Sequence[Stroke]
    labels: Sequence[Label]
    x_range: tuple[float, float]
    y_range: tuple[float, float]


@dataclass
class Picture:
    """An image, drawn when the workbook is written."""

    png: bytes
    description: str


@dataclass
class Figures:
    """Charts or pictures side by side across the page. Pictures keep their proportions within `height`, in points."""

    figures: Sequence[Chart | Drawing | Picture]
    height: float


Block = Line | SheetTable | Grid | Figures


def items_of(block: Block) -> list[Item]:
    """The cells of a block. Figures have none."""
    if isinstance(block, Grid):
        return [block.rows, block.columns, block.body]
    return block.items if isinstance(block, Line) else [*block.columns] if isinstance(block, SheetTable) else []
