"""Writing a described workbook with openpyxl, with a value stored in every formula cell."""

import io
import math
from copy import copy
from dataclasses import replace
from datetime import datetime
from typing import Any

import numpy as np
import openpyxl
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.catalogue.errors import CellError
from solarfuncs.catalogue.formulas import Speller, legal_name
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.catalogue.symbolic import Expr, Symbol
from solarfuncs.version import __version__
from solarfuncs.workbook import styles
from solarfuncs.workbook.blocks import Figures, Grid, Item, Picture
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.cached import store_values
from solarfuncs.workbook.charts import EMU_PER_POINT, native_chart, picture_size
from solarfuncs.workbook.layout import END_MARGIN, LONG_TABLE, POINTS_PER_DIGIT, SIDE_MARGIN, Layout, lay_out
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, address, is_stored
from solarfuncs.workbook.spelling import contents
from solarfuncs.workbook.status import NOT_USED
from solarfuncs.workbook.text import storable

_POINTS_PER_INCH = 72
# Excel shows an earlier date as ###, or a day away from LibreOffice's.
_FIRST_DATE = datetime(1900, 3, 1)


def write_workbook(book: Book) -> bytes:
    book.finish()
    layouts = [lay_out(page) for page in book.pages]
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator = "solarfuncs"
    values = {}
    for page, layout in zip(book.pages, layouts, strict=True):
        sheet = workbook.create_sheet(page.name)
        values[page.name] = _SheetWriter(book, sheet).write(page, layout)
        _set_up_page(sheet, page, layout)
    for ref in (item.ref for layout in layouts for item in layout.items):
        if ref.name:
            name = legal_name(ref.name)
            if name in workbook.defined_names:
                raise ValueError(f"the name {name} is defined twice")
            workbook.defined_names[name] = DefinedName(name, attr_text=address(ref))
    stream = io.BytesIO()
    workbook.save(stream)
    return store_values(stream.getvalue(), values)


class _SheetWriter:
    def __init__(self, book: Book, sheet: Worksheet) -> None:
        self.book, self.sheet = book, sheet
        self.formula_values: dict[str, Any] = {}
        self._styles: dict[tuple[Any, ...], Any] = {}

    def write(self, page: Page, layout: Layout) -> dict[str, Any]:
        for item in layout.items:
            self._write_item(item)
        for figures, row in layout.figures:
            self._draw(figures, row, layout)
        for block in page.all_blocks:
            if isinstance(block, Grid) and block.shaded:
                self.sheet.conditional_formatting.add(_cells(block.body), styles.heat_rule())
        return self.formula_values

    def _write_item(self, item: Item) -> None:
        ref, sheet = item.ref, self.sheet
        stored = is_stored(ref.definition, self.book.addin)
        top, left = ref.anchor.row, ref.anchor.column
        style = self._style(item, stored)
        for row, column, formula, value in contents(self.book, ref):
            for spanned in reversed(range(item.span)):
                cell = sheet.cell(top + row, left + column + spanned)
                cell._style = copy(style)
            if item.span > 1:
                # merge_cells compares each new range with all the others, which is quadratic.
                sheet.merged_cells.ranges.add(CellRange(None, left, top + row, left + item.span - 1, top + row))
            is_gap = isinstance(value, float) and not math.isfinite(value)
            if formula is not None:
                cell.value = f"={storable(formula)}"
                value = (
                    storable(value)
                    if isinstance(value, str)
                    else value.item()
                    if isinstance(value, np.generic)
                    else value
                )
                self.formula_values[cell.coordinate] = CellError("#N/A") if is_gap else value
            elif isinstance(value, str):
                _write_text(cell, value)
            elif isinstance(value, datetime) and value < _FIRST_DATE:
                _write_text(cell, value.isoformat(" ", "minutes").removesuffix(" 00:00"))
            elif not is_gap:
                cell.value = value
        if isinstance(ref, Input):
            self._validate(item, ref)
            if ref.overridden is not False:
                sheet.conditional_formatting.add(_cells(item), styles.unused_rule(top, NOT_USED))
        elif stored and ref.definition.args:
            sheet.conditional_formatting.add(_cells(item), styles.stale_rule())
        if item.style == "verdict" or (
            item.style in ("text", "unit", "source", "answer") and isinstance(ref.definition, Expr)
        ):
            for rule in styles.verdict_rules(f"{get_column_letter(left)}{top}"):
                sheet.conditional_formatting.add(_cells(item), rule)

    def _style(self, item: Item, stored: bool) -> Any:
        key = (item.style, item.digits, stored)
        if key not in self._styles:
            sample = openpyxl.cell.Cell(self.sheet)
            style = styles.STYLES[item.style]
            (replace(style, align="left") if item.digits == "@" else style).apply(sample, stored=stored)
            digits = item.digits
            sample.number_format = digits if isinstance(digits, str) else "0" + "." * bool(digits) + "0" * digits
            self._styles[key] = sample._style
        return self._styles[key]

    def _validate(self, item: Item, cell: Input) -> None:
        quantity = cell.kind
        if isinstance(quantity, Choice):
            rule = DataValidation("list", formula1=legal_name(self.book.options_of(quantity).name or ""))
        elif isinstance(quantity, Number):
            first = Symbol(f"{get_column_letter(cell.anchor.column)}{cell.anchor.row}")
            rule = DataValidation("custom", formula1=Speller().text(quantity.accepts(first)))
        else:
            return
        rule.allow_blank = rule.showErrorMessage = rule.showInputMessage = True
        rule.errorTitle, rule.error = cell.key[:32], f"Allowed: {quantity.allowed}. {quantity.hint}"[:225].strip()
        rule.promptTitle, rule.prompt = cell.key[:32], quantity.help[:255]
        rule.add(_cells(replace(item, span=1)))
        self.sheet.add_data_validation(rule)

    def _draw(self, block: Figures, row: int, layout: Layout) -> None:
        share = layout.points / len(block.figures)
        edges = np.cumsum([0, *layout.widths]) * POINTS_PER_DIGIT
        for n, figure in enumerate(block.figures):
            # Short of the right edge, so that a rounding error cannot add a page.
            size = (share - 6, block.height)
            size = picture_size(figure, *size) if isinstance(figure, Picture) else size
            left = n * share + (share - size[0]) / 2
            column = int(np.searchsorted(edges, left, "right")) - 1
            marker = AnchorMarker(column, _emu(left - edges[column]), row - 1, _emu(4))
            anchor = OneCellAnchor(marker, XDRPositiveSize2D(*map(_emu, size)))
            if isinstance(figure, Picture):
                self.sheet.add_image(Image(io.BytesIO(figure.png)), anchor)
            else:
                self.sheet.add_chart(native_chart(figure), anchor)


def _write_text(cell: Any, text: str) -> None:
    """Text stays text, even when it looks like a formula or an error, and after the cell is edited."""
    if text:
        cell.value = storable(text)
        cell.data_type = "s"
        if text[0] in "=+-@#":
            cell.quotePrefix = True


def _cells(item: Item) -> str:
    (rows, columns), start = item.ref.extent, item.ref.anchor
    return CellRange(None, start.column, start.row, start.column + columns * item.span - 1, start.row + rows - 1).coord


def _emu(points: float) -> int:
    return int(points * EMU_PER_POINT)


def _set_up_page(sheet: Worksheet, page: Page, layout: Layout) -> None:
    for n, width in enumerate(layout.widths, 1):
        sheet.column_dimensions[get_column_letter(n)].width = width
    usual = styles.STYLES["text"].height
    sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = usual, True
    for n, height in enumerate(layout.heights, 1):
        if height != usual or n <= 1000:
            sheet.row_dimensions[n].height = height
    sheet.sheet_view.showGridLines = False
    if page.hidden:
        sheet.sheet_state = "hidden"
        return
    header, length = layout.longest_table
    if page.is_table and length > LONG_TABLE:
        sheet.print_title_rows = f"{header}:{header}"
        if header < 12:
            sheet.freeze_panes = f"A{header + 1}"
    sheet.print_area = f"A1:{get_column_letter(len(layout.widths))}{len(layout.heights)}"
    for row in layout.breaks:
        sheet.row_breaks.append(Break(row))
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.paperSize, setup.orientation = sheet.PAPERSIZE_A4, "landscape" if page.landscape else "portrait"
    sheet.sheet_properties.pageSetUpPr.fitToPage, setup.fitToWidth, setup.fitToHeight = True, 1, 0
    margins.left = margins.right = SIDE_MARGIN / _POINTS_PER_INCH
    margins.top = margins.bottom = END_MARGIN / _POINTS_PER_INCH
    margins.header = margins.footer = 0.3
    for part, content in (
        (sheet.oddFooter.left, f"solarfuncs {__version__} · &A"),
        (sheet.oddFooter.right, "Page &P of &N"),
    ):
        part.text, part.size, part.font = content, 8, f"{styles.FONT},Regular"
