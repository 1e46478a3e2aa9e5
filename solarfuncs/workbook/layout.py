"""Where each block of a page goes: column widths, row heights and page breaks."""

import textwrap
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from solarfuncs.workbook.blocks import GRID, Block, Figures, Grid, Item, Line, Picture, SheetColumn, SheetTable
from solarfuncs.workbook.charts import picture_size
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Anchor, Ref
from solarfuncs.workbook.styles import STYLES, header_over
from solarfuncs.workbook.text import longest_text

# A column's width is counted in digits of the workbook's default font, which are 5.25 points wide.
POINTS_PER_DIGIT = 5.25
GRID_WIDTH = 10.6
NARROWEST_PAGE = 90.0
A4 = (595.0, 842.0)
SIDE_MARGIN = 36.0
END_MARGIN = 46.0
# A section up to this tall is not split between pages.
_KEPT_WHOLE = 330.0
_TALLEST_REPEATED = 150.0
# A longer table on a table page repeats its header, so only such a table is split by choice.
LONG_TABLE = 40
# Rows beyond this many in one table share one height and are left to the spreadsheet's own page breaks.
_MEASURED_ROWS = 400


@dataclass
class PageLayout:
    """A page once it is laid out. Widths are in digits of the default font, and heights in points."""

    widths: list[float]
    items: list[Item] = field(default_factory=list)
    figures: list[tuple[Figures, int]] = field(default_factory=list)
    heights: list[float] = field(default_factory=list)
    # The rows after which a new page starts, and the header row of the longest table with its length.
    breaks: list[int] = field(default_factory=list)
    longest_table: tuple[int, int] = (0, 0)
    printed_rows: int = 0
    # The first and last of the rows that every printed page begins with.
    repeated_rows: tuple[int, int] = (1, 1)

    @property
    def points(self) -> float:
        return sum(self.widths) * POINTS_PER_DIGIT


def lay_out(page: Page) -> PageLayout:
    """Gives every reference on the page its anchor."""
    layout = PageLayout(_table_page_widths(page) if page.is_table else [GRID_WIDTH] * GRID)
    unbroken: set[int] = set()
    sections: list[int] = []
    previous: Block | None = None
    unprinted = set() if page.printed_blocks is None else set(map(id, page.blocks[page.printed_blocks :]))
    for block in page.all_blocks:
        if isinstance(previous, SheetTable | Grid) and isinstance(block, SheetTable | Grid | Figures):
            layout.heights.append(STYLES["text"].height)
        start = len(layout.heights)
        previous = block
        if isinstance(block, Figures):
            layout.figures.append((block, start + 1))
            height = _figures_height(block, layout.points) + 8
            layout.heights += [height / np.ceil(height / 200)] * int(np.ceil(height / 200))
        else:
            for items in _strips(block, page, len(layout.widths)):
                _place(items, page.name, layout)
        if isinstance(block, Line) and block.height is not None:
            layout.heights[-1] = block.height
        end = len(layout.heights)
        if page.printed_blocks != 0 and id(block) not in unprinted:
            layout.printed_rows = end
        if isinstance(block, SheetTable) and end - start > layout.longest_table[1]:
            layout.longest_table = (start + 1, end - start)
        is_over_a_page = sum(layout.heights[start:end]) > _room(layout, page.landscape)
        runs_on = isinstance(block, SheetTable) and (is_over_a_page or (page.is_table and end - start > LONG_TABLE))
        unbroken.update(range(start + 1, start + 3 if runs_on else end))
        if isinstance(block, Line) and block.keep_with_next:
            unbroken.add(end)
        if isinstance(block, Line) and block.items[0].style == "gap":
            sections.append(start)
    for start, end in pairwise([*sections, len(layout.heights)]):
        if sum(layout.heights[start:end]) <= _KEPT_WHOLE:
            unbroken.update(range(start + 1, end))
    layout.repeated_rows = _repeated_rows(page, layout)
    layout.breaks = _page_breaks(layout, page.landscape, unbroken)
    return layout


def _repeated_rows(page: Page, layout: PageLayout) -> tuple[int, int]:
    """The title, project and element, and a long table's header. They can only be one run of rows."""
    header, length = layout.longest_table
    if page.is_table and length > LONG_TABLE and header <= layout.printed_rows:
        return (1 if sum(layout.heights[:header]) <= _TALLEST_REPEATED else header), header
    names_the_job = [isinstance(line, Line) and line.is_repeated for line in page.title_block]
    return 1, max(sum(names_the_job), 1)


def _strips(block: Line | SheetTable | Grid, page: Page, columns: int) -> list[list[Item]]:
    """The block as runs of items that sit side by side."""
    if isinstance(block, Line):
        return [block.items]
    if isinstance(block, Grid):
        return [[Item(Ref(block.corner), 1, "header"), block.columns], [block.rows, block.body]]
    if page.is_table:
        for column in block.columns:
            column.span = 1
    else:
        _share_out(block.columns, columns)
    return [[Item(c.title, c.span, header_over(c.style)) for c in block.columns], [*block.columns]]


def _share_out(columns: list[SheetColumn], available: int) -> None:
    spare = available - sum(column.span for column in columns)
    if spare < 0:
        raise ValueError(f"a table spans more than {available} columns: put it on a table page")
    for _ in range(spare):
        max(columns, key=lambda c: max(len(c.header), len(longest_text(c.ref)), 8) / c.span).span += 1


def _place(items: list[Item], sheet: str, layout: PageLayout) -> None:
    rows = max(item.ref.extent[0] for item in items)
    heights = np.full(rows, max(STYLES[item.style].height for item in items))
    column = 0
    for item in items:
        item.span = item.span or len(layout.widths) - column
        item.ref.anchor = Anchor(sheet, len(layout.heights) + 1, column + 1)
        width = sum(layout.widths[column : column + item.span]) * POINTS_PER_DIGIT
        if not STYLES[item.style].wraps:
            texts = []
        elif rows == 1:
            texts = [longest_text(item.ref)]
        else:
            texts = np.ravel(item.ref.value).tolist() if item.style != "number" or rows <= _MEASURED_ROWS else []
        needed = {text: _text_height(text, width, item) for text in set(texts) if isinstance(text, str)}
        for row, text in enumerate(texts[:rows] if needed else []):
            heights[row] = max(heights[row], needed.get(text, 0))
        column += item.span * item.ref.extent[1]
    layout.items += items
    layout.heights += heights.tolist()


def _text_height(text: str, width: float, item: Item) -> float:
    style = STYLES[item.style]
    if item.style == "banner":
        return style.height * (3 if width < 560 else 2 if width < 1100 else 1)
    per_line = max(int((width - 3 - 7 * style.indent) / (style.size * (0.5 if style.bold else 0.465))), 1)
    if len(text) <= per_line and text.isprintable():
        return 0
    lines = sum(len(textwrap.wrap(paragraph, per_line)) or 1 for paragraph in text.split("\n"))
    return min(lines * style.size * 1.25 + 2, 409) if lines > 1 else 0


def _table_page_widths(page: Page) -> list[float]:
    widths: list[float] = []
    for block in page.all_blocks:
        wanted = [_column_width(column) for column in block.columns] if isinstance(block, SheetTable) else []
        if isinstance(block, Grid):
            wanted = [12.0] + [6.0] * block.columns.ref.extent[1]
        widths = [max(widths[n : n + 1] + wanted[n : n + 1]) for n in range(max(len(widths), len(wanted)))]
    # A line needs a column for each of its items.
    needed = max(len(block.items) if isinstance(block, Line) else 1 for block in page.all_blocks)
    widths += [NARROWEST_PAGE / needed] * (needed - len(widths))
    return [width * max(1, NARROWEST_PAGE / sum(widths)) for width in widths]


def _column_width(column: SheetColumn) -> float:
    if column.width:
        return column.width
    cells = np.ravel(column.ref.value)
    longest = (
        max((len(cell) for cell in set(cells.tolist()) if isinstance(cell, str)), default=0)
        if cells.dtype.kind in "OU"
        else 0
    )
    dated = len(column.digits) + 1 if isinstance(column.digits, str) and "y" in column.digits else 0
    return max(10, dated, min(0.95 * longest + 2, 48), max(map(len, column.header.split()), default=0) + 1)


def _figures_height(block: Figures, page_width: float) -> float:
    share = page_width / len(block.figures)
    return max(
        picture_size(f, share, block.height)[1] if isinstance(f, Picture) else block.height for f in block.figures
    )


def _room(layout: PageLayout, landscape: bool) -> float:
    """The height of the rows that surely fit on a printed page."""
    paper_width, paper_height = A4[::-1] if landscape else A4
    scale = min(1.0, (paper_width - 2 * SIDE_MARGIN) / layout.points)
    return 0.96 * (paper_height - 2 * END_MARGIN) / scale


def _page_breaks(layout: PageLayout, landscape: bool, unbroken: set[int]) -> list[int]:
    """Break a little early, where it splits no chart, so that the spreadsheet never has to choose."""
    room = _room(layout, landscape)
    header, length = layout.longest_table
    last = min(header, layout.printed_rows) if length > _MEASURED_ROWS else layout.printed_rows
    breaks = []
    top = 0
    first_repeated, last_repeated = layout.repeated_rows
    repeated = sum(layout.heights[first_repeated - 1 : last_repeated])
    for row in range(1, last + 1):
        if sum(layout.heights[top:row]) + (repeated if top >= last_repeated else 0) > room:
            top = next((n for n in range(row - 1, top, -1) if n not in unbroken), row - 1)
            breaks.append(top)
    return breaks
