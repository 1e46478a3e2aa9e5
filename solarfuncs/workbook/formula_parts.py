"""Settling the formula that each cell is written with, and the page that holds the parts of long ones."""

import numpy as np
from openpyxl.utils import get_column_letter

from solarfuncs.catalogue.symbolic import Expr
from solarfuncs.workbook.blocks import Item, Line, SheetColumn, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.layout import PageLayout, lay_out
from solarfuncs.workbook.linking import Links
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Anchor, Listed, Ref
from solarfuncs.workbook.splitting import Splitter
from solarfuncs.workbook.status import Watch

PARTS_PAGE = "Formula parts"
_ABOUT = (
    "Working, with nothing to enter. Each value is a part of a formula that was too long to read in one cell. "
    "A part may be empty, or show an error, while its formula does not need it."
)


def shorten_formulas(book: Book, layouts: dict[str, PageLayout]) -> None:
    """Set `written` on every cell that holds a formula. The pages and `layouts` gain the cells that this needs."""
    refs = [item.ref for layout in layouts.values() for item in layout.items]
    refs = sorted((ref for ref in refs if isinstance(ref.definition, Expr)), key=lambda ref: ref.serial)
    links = Links(refs, addin=book.addin)
    splitter = Splitter(links, addin=book.addin)
    for ref in refs:
        is_listed = isinstance(ref.definition, Listed)
        formulas = ref.definition.args if is_listed else [ref.definition]
        shortened = [splitter.split(ref, links.linked(ref, formula)) for formula in formulas]
        ref.written = Listed(shortened) if is_listed else shortened[0]
    parts = []
    for part, owner in splitter.parts:
        if isinstance(part, Watch) and not np.ndim(part.value):
            _add_hidden_row(layouts[owner.anchor.sheet], owner.anchor.sheet, part)
        else:
            parts.append((part, owner))
    if parts:
        layouts[PARTS_PAGE] = lay_out(_parts_page(book, parts))


def _add_hidden_row(layout: PageLayout, sheet: str, part: Ref) -> None:
    """A check of a page's inputs stays on the page, so that a copy of the page checks its own."""
    layout.heights.append(0)
    part.anchor = Anchor(sheet, len(layout.heights), 1)
    layout.items.append(Item(part, 1, "part"))


def _parts_page(book: Book, parts: list[tuple[Ref, Ref]]) -> Page:
    page = book.table_page(PARTS_PAGE, "Parts of long formulas")
    # The hidden pages stay last.
    book.pages.sort(key=lambda each: each.name == "Record")
    page.leave_out_of_print()
    page.note(_ABOUT)
    tables: dict[int, SheetTable] = {}
    for part, owner in sorted(parts, key=lambda pair: np.ndim(pair[0].value)):
        label = f"For {owner.anchor.sheet} {get_column_letter(owner.anchor.column)}{owner.anchor.row}"
        if np.ndim(part.value) == 0:
            page.blocks.append(Line([Item(Ref(label), 1, "hint"), Item(part, 0, "part")]))
        elif np.ndim(part.value) == 1:
            rows = len(part.value)
            if rows not in tables:
                tables[rows] = page.table()
            tables[rows].columns.append(SheetColumn(part, 1, "part", header=label, width=18))
        else:
            page.blocks += [Line([Item(Ref(label), 0, "hint")]), Line([Item(part, 1, "part")])]
    return page
