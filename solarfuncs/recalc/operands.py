"""Resolving an address or a table's name to a reference that carries its sheet."""

import re

from solarfuncs.recalc.formula_book import FormulaBook
from solarfuncs.recalc.pieces import Piece, Unsupported
from solarfuncs.recalc.tables import table_reference
from solarfuncs.recalc.whole_columns import End
from solarfuncs.xlsx.areas import Area, Place, area_of, areas_in, quoted, split_sheet
from solarfuncs.xlsx.sheet_xml import LAST_COLUMN, LAST_ROW, Position, column_letters


def reference(book: FormulaBook, text: str, place: Place, reach: Position = (1, 1)) -> Piece | None:
    """None where `text` is not an address or a table, and so may be a defined name.

    Whole columns and rows are bounded beyond their sheet's last cell, and beyond the row and column of `reach`.
    """
    sheet, rest = split_sheet(text)
    if "]" in sheet and sheet != "[0]":
        raise Unsupported(f"{text} is in another workbook")
    name, bracket, specifier = rest.partition("[")
    around = (table for table in book.tables.values() if table.area.overlaps(Area.at(place)))
    if table := book.tables.get(name.lower()) if name else next(around, None):
        resolved = table_reference(table, bracket + specifier, place.row)
        return Piece(resolved, ":" in resolved, refers=True)
    area = area_of(sheet, rest)
    if area is None:
        return None
    own = book.sheet_called(sheet or place.sheet)
    if own is None:
        raise Unsupported(f"{text} spans several sheets" if ":" in sheet else f"there is no sheet {sheet}")
    first, _, last = rest.upper().partition(":")
    # One blank row or column more than is used, where data that is added later will show. The whole is written with
    # both of its corners, or the engine would end it at its last value.
    if area.bottom == LAST_ROW and area.top <= 2 and re.search("[A-Za-z]", rest):
        left, right = (re.sub(r"\$?\d+", "", corner) for corner in (first, last))
        start = f"{quoted(own)}!{left}${area.top}:{right}$"
        row = min(max(book.last_cell(own)[0], reach[0]) + 1, LAST_ROW)
        return Piece(f"{start}{LAST_ROW}", True, True, f"{start}{row}", end=End.DOWN | End.BLANKS)
    if not re.search("[A-Za-z]", rest):
        column = min(max(book.last_cell(own)[1], reach[1]) + 1, LAST_COLUMN)
        whole, bounded = (f"{quoted(own)}!$A{first}:${column_letters(edge)}{last}" for edge in (LAST_COLUMN, column))
        return Piece(whole, True, True, bounded, end=End.ACROSS | End.BLANKS)
    return Piece(f"{quoted(own)}!{rest.upper()}", ":" in rest, True)


def check_none_hidden(book: FormulaBook, call: Piece) -> None:
    """SUBTOTAL and AGGREGATE may pass over hidden rows, which the engine counts."""
    for area in areas_in(call.text):
        rows = book.sheet(area.sheet).rows if area.sheet in book.parts else {}
        if any(area.top <= row <= area.bottom and given.get("hidden") in ("1", "true") for row, given in rows.items()):
            raise Unsupported("the engine lacks SUBTOTAL and AGGREGATE over hidden or filtered rows")


def on_each_sheet(book: FormulaBook, text: str) -> list[str]:
    """A reference such as Jan:Dec!B2 as one for each sheet. Any other is given back alone."""
    sheets, rest = split_sheet(text)
    ends = [book.sheet_called(name) for name in sheets.split(":")]
    if len(ends) != 2 or ends[0] is None or ends[1] is None:
        return [text]
    order = list(book.parts)
    first, last = sorted((order.index(ends[0]), order.index(ends[1])))
    return [f"{quoted(sheet)}!{rest}" for sheet in order[first : last + 1]]
