"""The cells of a long column, as the worksheet's XML holds them.

openpyxl makes an object of every cell and cannot store a formula's value, so a long column would be serialised,
parsed and serialised again. Its cells are therefore added in the pass that stores the values.
"""

import math
from collections.abc import Iterator
from datetime import datetime
from typing import Any

import numpy as np
from openpyxl.utils.datetime import to_excel

from solarfuncs.workbook.blocks import Item
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import Listed
from solarfuncs.workbook.spelling import FIRST_DATE, cell_values, contents, date_as_text, filled_down
from solarfuncs.workbook.text import LONGEST_TEXT, needs_quote, storable
from solarfuncs.xlsx.sheet_xml import column_letters, xml_text

_FEWEST_ROWS = 300


def is_long_column(item: Item) -> bool:
    """Whether an item's cells are written here."""
    rows, columns = item.ref.extent
    return rows >= _FEWEST_ROWS and columns * item.span == 1 and not isinstance(item.ref.definition, Listed)


def long_column(book: Book, item: Item, style: int, quoted_style: int, number: int) -> Iterator[str]:
    """Each cell's XML. `number` tells the column's shared formula from the others on its sheet."""
    ref = item.ref
    letter = column_letters(ref.anchor.column)
    top = ref.anchor.row
    values = [row[0] for row in cell_values(ref)]
    if shared := filled_down(book, ref):
        # As a spreadsheet itself saves a formula that was filled down: once, with the range that it covers.
        first = f'<f t="shared" ref="{item.cell_range}" si="{number}">{xml_text(storable(shared))}</f>'
        formulas = iter([first] + [f'<f t="shared" si="{number}"/>'] * (len(values) - 1))
    elif next(contents(book, ref))[2] is None:
        formulas = iter([""] * len(values))
    else:
        formulas = (f"<f>{xml_text(storable(formula or ''))}</f>" for _, _, formula, _ in contents(book, ref))
    for row, (formula, value) in enumerate(zip(formulas, values, strict=True), top):
        if type(value) is float and math.isfinite(value):
            yield f'<c r="{letter}{row}" s="{style}">{formula}<v>{value + 0.0!r}</v></c>'.replace(".0</v>", "</v>")
        else:
            is_quoted = not formula and isinstance(value, str) and needs_quote(value)
            yield f'<c r="{letter}{row}" s="{quoted_style if is_quoted else style}"{_rest(formula, value)}'


def _rest(formula: str, value: Any) -> str:
    """What follows a cell's address and style."""
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, datetime):
        value = date_as_text(value) if value < FIRST_DATE else to_excel(value)
    if isinstance(value, str):
        content = xml_text(value[:LONGEST_TEXT])
        if formula:
            return f' t="str">{formula}<v xml:space="preserve">{content}</v></c>'
        return f' t="inlineStr"><is><t xml:space="preserve">{content}</t></is></c>' if value else "/>"
    if isinstance(value, bool):
        return f' t="b">{formula}<v>{int(value)}</v></c>'
    if value is not None and not isinstance(value, int | float):
        value = to_excel(value)
    if value is None or not math.isfinite(value):
        return f' t="e">{formula}<v>#N/A</v></c>' if formula else "/>"
    return f">{formula}<v>{value!r}</v></c>"
