"""The hidden page: the status cells, the drop-down lists, and the inputs that stored results were computed for."""

from functools import reduce

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import walk
from solarfuncs.workbook.blocks import Item, Line, SheetColumn, SheetTable, items_of
from solarfuncs.workbook.cell_kinds import WordsCell
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, as_cells, inputs_behind, is_stored
from solarfuncs.workbook.saved import FORMAT, FORMAT_NAME, TYPED_TIMES_NAME
from solarfuncs.workbook.status import Watch, if_error

_COPY = "COPIED PAGE: its checks, and all other pages, follow the original's inputs. Copy the whole file instead."


def add_record(form: Form, pages: list[Page], remembered: dict[str, list[str]]) -> list[Values]:
    """Add the page, and give the counts of the inputs that have changed since."""
    refs = [ref for shown in pages for ref in _refs(shown)]
    watched = list(inputs_behind(*(node for node in walk(*refs) if is_stored(node, form.addin))))
    page = Page(form, "Record", is_table=True)
    page.hidden = True
    pages.append(page)
    status = form.status
    for ref in (Ref(FORMAT, FORMAT_NAME), status.problem, status.inputs_ok, status.results_fresh, status.banner):
        page.blocks.append(Line([Item(Ref(ref.name or "banner")), Item(ref)]))
    page.blocks.append(Line([Item(Ref("reads typed times")), Item(Ref("yes", TYPED_TIMES_NAME))]))
    page.blocks += [Line([Item(Ref(label)), Item(ref)]) for label, ref in form.working]
    for key, names in remembered.items():
        if names:
            page.table().columns.append(SheetColumn(Ref(np.array(names, object), key), header=key))
    kinds = [ref.kind for ref in refs if isinstance(ref, Input)]
    for options in dict.fromkeys(form.options_of(kind) for kind in kinds if isinstance(kind, Choice)):
        page.table().columns.append(SheetColumn(options, header=options.name or ""))
    for kind in (kind for kind in kinds if isinstance(kind, WordsCell)):
        words = Ref(np.array(list(kind.words), object), kind.list_name)
        values = Ref(np.array(list(kind.words.values()), float), kind.values_name)
        page.table().columns += [SheetColumn(words, header=kind.list_name), SheetColumn(values, header="value")]
    for shown in pages[:-1]:
        _warn_on_a_copy(shown, page)
    return _watch(page, watched)


def _refs(page: Page) -> list[Ref]:
    return [item.ref for block in page.all_blocks for item in items_of(block)]


def _warn_on_a_copy(page: Page, record: Page) -> None:
    """A copy of a page gets names of its own, so its inputs can come to differ from those that `record` sees."""
    inputs = [np.sum(ref) if np.ndim(ref.value) else ref for ref in _refs(page) if isinstance(ref, Input)]
    if inputs:
        seen = Watch(as_cells([where(cell == "", "", cell) for cell in inputs]))
        record.table().columns.append(SheetColumn(seen, header=f"inputs of {page.name}"))
        same = reduce(np.logical_and, (cell == seen[n] for n, cell in enumerate(inputs)))
        page.banner.define(where(if_error(same, True), page.form.status.banner, _COPY))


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


def _total(table: SheetTable, changed: Values) -> Values:
    table.columns.append(SheetColumn(Watch(changed), header="changed"))
    return np.sum(table.columns[-1].ref)
