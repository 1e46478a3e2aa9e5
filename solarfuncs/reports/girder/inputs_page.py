"""The Inputs page: a cell for every key of a case, so that the workbook can stand in for the case file."""

from functools import reduce
from itertools import groupby
from pathlib import Path

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Text
from solarfuncs.reports.girder.draft import FROM_EXAMPLE, Draft
from solarfuncs.reports.girder.fields import FIELDS, cell_quantity, to_cell
from solarfuncs.reports.girder.point_tables import add_sensor_table
from solarfuncs.reports.girder.sketches import sketch
from solarfuncs.section.case import Case
from solarfuncs.section.geometry import Section
from solarfuncs.section.keys import KINDS, Key
from solarfuncs.workbook.blocks import Item, Line, Picture
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input

_HEADINGS = {
    "site": "Site",
    "section": "Section",
    "weather": "Weather: a file, or else a design day",
    "overlay": "Overlay",
    "surface": "Outer faces",
    "cavity": "Closed cells",
    "material": "Material",
    "steel": "Steel of a composite section",
}
_ABOUT_FILES = (
    "file takes the path of an hourly file such as an EPW, from this workbook's folder; put ; between several. It "
    "replaces the design day and brings its own site. A station's daily file fills in the design day instead."
)


def add_inputs(book: Book, page: Page, unprinted: Page, draft: Draft, case: Case, section: Section) -> list[Input]:
    """Gives the cells that the solution depends on. Those with nothing to say on paper go on `unprinted`."""
    unprinted.note("Change the yellow cells, save, and run: solarfuncs report THIS_FILE.xlsx -o NEW.xlsx")
    book.answers.settings[FROM_EXAMPLE] = ", ".join(draft.example_inputs())
    page.figures(Picture(sketch(case, section), "The section with the names of its dimensions"), height=190)
    order = list(_HEADINGS)
    fields = sorted(FIELDS.items(), key=lambda item: order.index(item[1].table))
    for table, group in groupby(fields, key=lambda item: item[1].table):
        places = [(page if key.path in case.given else unprinted, name, key) for name, key in group]
        if any(place is page for place, _, _ in places):
            page.heading(_HEADINGS[table])
        if table == "weather":
            unprinted.note(_ABOUT_FILES)
        for place, name, key in places:
            _add_input(book, place, name, key, case)
    for name, key in fields:
        book.inputs[name].overridden = _is_unused(key, book)
    return [*(book.inputs[name] for name in FIELDS), *add_sensor_table(page, case)]


def _add_input(book: Book, page: Page, name: str, key: Key, case: Case) -> None:
    value = case[key.path]
    if key.form == "files" and value:
        value = [book.path_for_cell(Path(file)) for file in value]
    book.answers.settings[name] = to_cell(key, value)
    source = key.otherwise if key.default is None else ""
    if key.required_for:
        source = "needed" if case.kind in key.required_for or not source else source
    page.input(name, key.help, cell_quantity(key), to_cell(key, key.default), source=source)


def _is_unused(key: Key, book: Book) -> Values:
    kind, file = book.inputs["kind"], book.inputs["file"]
    other_kind = key.kinds != KINDS and reduce(np.logical_and, (kind != name for name in key.kinds))
    other_source = {"any": False, "file": key.form != "files" and file == "", "design day": file != ""}[key.source]
    return np.logical_or(other_kind, other_source)


def add_example_warning(page: Page) -> None:
    """A list that the user can clear, since only they know whether a value that they kept is also their own."""
    names = page.form.new_input(FROM_EXAMPLE, Text("Inputs that are still the example's"), None)
    if names.value:
        page.top.warning(
            names != "", "EXAMPLE: these inputs are made up. Change them, or clear this list if they are right."
        )
        page.top.blocks.append(Line([Item(names, 0, "input", "@")], spoken=names))
