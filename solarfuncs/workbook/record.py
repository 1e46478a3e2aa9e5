"""The hidden page: the status cells, the drop-down lists, and the inputs that stored results were computed for."""

from typing import TYPE_CHECKING

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import walk
from solarfuncs.workbook.blocks import Column, Item, Line, Table
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, as_cells, inputs_behind, is_stored
from solarfuncs.workbook.saved import FORMAT, FORMAT_NAME
from solarfuncs.workbook.status import Watch

if TYPE_CHECKING:
    from solarfuncs.workbook.book import Book


def add_record(book: "Book") -> list[Values]:
    """Add the page, and give the counts of the inputs that have changed since."""
    watched = list(inputs_behind(*(node for node in walk(*book.refs()) if is_stored(node, book.addin))))
    page = Page(book, "Record", is_table=True)
    page.hidden = True
    book.pages.append(page)
    status = book.status
    for ref in (Ref(FORMAT, FORMAT_NAME), status.problem, status.inputs_ok, status.results_fresh, status.banner):
        page.blocks.append(Line([Item(Ref(ref.name or "banner")), Item(ref)]))
    for key, names in book.remembered.items():
        if names:
            page.table().columns.append(Column(Ref(np.array(names, object), key), header=key))
    kinds = [ref.kind for ref in book.refs() if isinstance(ref, Input)]
    for options in dict.fromkeys(book.options_of(kind) for kind in kinds if isinstance(kind, Choice)):
        page.table().columns.append(Column(options, header=options.name or ""))
    return _watch(page, watched)


def _watch(page: Page, inputs: list[Input]) -> list[Values]:
    changes = []
    for length in sorted({cell.extent[0] for cell in inputs if np.ndim(cell.value)}):
        table = page.table()
        columns = [cell for cell in inputs if np.shape(cell.value) == (length,)]
        changes.append(_total(table, sum(_changed(cell, table.column(cell.key, cell.value)) for cell in columns)))
    if singles := [cell for cell in inputs if not np.ndim(cell.value)]:
        table = page.table()
        table.column("input", [cell.key for cell in singles])
        then = table.column("computed for", np.array([cell.value for cell in singles], object), "General")
        changes.append(_total(table, as_cells([_changed(cell, then[n]) for n, cell in enumerate(singles)])))
    return changes


def _changed(now: Input, then: Ref) -> Values:
    # To a spreadsheet a blank equals 0, but an optional input that is blank means something else.
    return where((now == then) & ((now == "") == (then == "")), 0, 1)


def _total(table: Table, changed: Values) -> Values:
    table.columns.append(Column(Watch(changed), header="changed"))
    return np.sum(table.columns[-1].ref)
