"""Writing a described workbook with openpyxl, with a value stored in every formula cell."""

import gc
import io
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np
import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.catalogue.errors import CellError
from solarfuncs.catalogue.formulas import legal_name
from solarfuncs.workbook import styles
from solarfuncs.workbook.blocks import Grid, Item, SheetColumn
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.figures import draw_figures
from solarfuncs.workbook.formula_parts import shorten_formulas
from solarfuncs.workbook.layout import PageLayout, lay_out
from solarfuncs.workbook.long_columns import is_long_column, long_column
from solarfuncs.workbook.marks import add_marks
from solarfuncs.workbook.notices import gather_notices
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.page_setup import set_up_page
from solarfuncs.workbook.references import Input, address, is_stored
from solarfuncs.workbook.spelling import FIRST_DATE, contents, date_as_text
from solarfuncs.workbook.substitution import add_substitutions
from solarfuncs.workbook.text import LONGEST_TEXT, needs_quote, storable
from solarfuncs.workbook.typography import like_symbols, typeset
from solarfuncs.workbook.validation import add_validation
from solarfuncs.xlsx.cached import store_values
from solarfuncs.xlsx.sheet_xml import ColumnXml, FurtherCells, escaped


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Writing makes a great many objects that all live to its end, so searching them for garbage only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def write_workbook(book: Book) -> bytes:
    """The .xlsx file of a described workbook."""
    book.finish()
    add_substitutions(book)
    gather_notices(book.pages[0])
    layouts = {page.name: lay_out(page) for page in book.pages}
    shorten_formulas(book, layouts)
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator = "solarfuncs"
    values = {}
    further = {}
    known_styles: dict[tuple[Any, ...], _CellStyle] = {}
    names = _names_kept_as_typed(book, layouts.values())
    for page in book.pages:
        layout = layouts[page.name]
        sheet = workbook.create_sheet(page.name)
        writer = _SheetWriter(book, sheet, known_styles, names)
        values[page.name] = writer.write(page, layout)
        further[page.name] = writer.further
        set_up_page(sheet, page, layout)
    for ref in (item.ref for layout in layouts.values() for item in layout.items):
        if ref.name:
            name = legal_name(ref.name)
            if name in workbook.defined_names:
                raise ValueError(f"the name {name} is defined twice")
            workbook.defined_names[name] = DefinedName(name, attr_text=address(ref))
    stream = io.BytesIO()
    workbook.save(stream)
    return store_values(stream.getvalue(), values, further)


def _names_kept_as_typed(book: Book, layouts: Iterable[PageLayout]) -> set[str]:
    """Words that a sentence may quote and that are no symbols, such as a member B_1 or a file a_roof-hours.csv."""
    texts = [path.name for path in (*book.read_paths, *book.attachments)]
    for item in (item for layout in layouts for item in layout.items):
        is_typed = isinstance(item.ref, Input)
        if is_typed or (isinstance(item, SheetColumn) and item.style != "number"):
            cells = [cell for cell in np.ravel(item.ref.value).tolist() if isinstance(cell, str)]
            # In a column of results, only a lone word is a name. Our own descriptions have symbols too.
            texts += cells if is_typed else [cell for cell in cells if " " not in cell]
    return {*book.inputs, *like_symbols(texts)}


class _CellStyle(NamedTuple):
    """As openpyxl's cells hold it, and as the worksheet's XML numbers it."""

    array: Any
    number: int


class _SheetWriter:
    def __init__(
        self, book: Book, sheet: Worksheet, known_styles: dict[tuple[Any, ...], _CellStyle], names: set[str]
    ) -> None:
        self.book = book
        self.sheet = sheet
        self.formula_values: dict[str, Any] = {}
        self.further = FurtherCells()
        self._styles = known_styles
        self._names = names

    def write(self, page: Page, layout: PageLayout) -> dict[str, Any]:
        for item in layout.items:
            self._write_item(item)
        for figures, row in layout.figures:
            draw_figures(self.sheet, figures, row, layout)
        for block in page.all_blocks:
            if isinstance(block, Grid) and block.shaded:
                self.sheet.conditional_formatting.add(block.body.cell_range, styles.heat_rule())
        return self.formula_values

    def _write_item(self, item: Item) -> None:
        ref = item.ref
        stored = is_stored(ref.definition, self.book.addin)
        write = self._write_long_column if is_long_column(item) else self._write_cells
        write(item, self._style(item, stored))
        if isinstance(ref, Input):
            add_validation(self.sheet, self.book, item, ref)
        if item.style == "notice":
            self.sheet.conditional_formatting.add(item.cell_range, styles.all_current_rule(f"A{ref.anchor.row}"))
        if item.style == "caption":
            self.sheet.conditional_formatting.add(item.cell_range, styles.stale_picture_rule())
        add_marks(self.sheet, item, stored=stored)

    def _write_long_column(self, item: Item, style: _CellStyle) -> None:
        quoted = openpyxl.cell.Cell(self.sheet, style_array=style.array)
        quoted.quotePrefix = True
        cells = long_column(self.book, item, style.number, quoted.style_id, len(self.further.columns))
        start = item.ref.anchor
        self.further.columns.append(ColumnXml(start.row, start.column, item.ref.extent[0], cells))

    def _write_cells(self, item: Item, style: _CellStyle) -> None:
        ref = item.ref
        sheet = self.sheet
        top = ref.anchor.row
        left = ref.anchor.column
        for row, column, formula, value in contents(self.book, ref):
            cell = sheet.cell(top + row, left + column)
            cell._style = copy(style.array)
            for spanned in range(1, item.span):
                self.further.blanks[top + row, left + column + spanned] = style.number
            if item.span > 1:
                # merge_cells compares each new range with all the others, which is quadratic.
                sheet.merged_cells.ranges.add(CellRange(None, left, top + row, left + item.span - 1, top + row))
            is_gap = isinstance(value, float) and not math.isfinite(value)
            if formula is not None:
                cell.value = f"={storable(formula)}"
                if isinstance(value, str):
                    value = value[:LONGEST_TEXT]
                elif isinstance(value, np.generic):
                    value = value.item()
                self.formula_values[cell.coordinate] = CellError("#N/A") if is_gap else value
            elif isinstance(value, str):
                _write_text(cell, value)
                # A table's rows may hold users' own text, which stays as it was typed.
                if ref.extent == (1, 1) and not isinstance(item, SheetColumn) and cell.value == value and not ref.name:
                    self._typeset(cell, item)
            elif isinstance(value, datetime) and value < FIRST_DATE:
                _write_text(cell, date_as_text(value))
            elif not is_gap:
                cell.value = value

    def _typeset(self, cell: Any, item: Item) -> None:
        if rich := typeset(cell.value or "", styles.STYLES[item.style], self._names):
            cell.value = rich

    def _style(self, item: Item, stored: bool) -> _CellStyle:
        key = (item.style, item.digits, item.is_ruled, stored)
        if key not in self._styles:
            sample = openpyxl.cell.Cell(self.sheet)
            style = styles.STYLES[item.style]
            style = style if item.is_ruled else replace(style, border="")
            (replace(style, align="left") if item.digits == "@" else style).apply(sample, stored=stored)
            digits = item.digits
            sample.number_format = digits if isinstance(digits, str) else "0" + "." * bool(digits) + "0" * digits
            self._styles[key] = _CellStyle(sample._style, sample.style_id)
        return self._styles[key]


def _write_text(cell: Any, text: str) -> None:
    """Text stays text, even when it looks like a formula or an error, and after the cell is edited."""
    if text:
        cell.value = escaped(text[:LONGEST_TEXT])
        cell.data_type = "s"
        if needs_quote(text):
            cell.quotePrefix = True
