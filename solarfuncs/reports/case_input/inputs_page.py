"""The Inputs page: a cell for every key of a case, so that the workbook can stand in for the case file."""

from functools import reduce
from itertools import groupby
from pathlib import Path

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Text
from solarfuncs.reports.case_input.draft import FROM_EXAMPLE, MADE_UP, MADE_UP_OFFSET, Draft
from solarfuncs.reports.case_input.fields import to_cell
from solarfuncs.reports.case_input.forms import CaseForm
from solarfuncs.reports.case_input.point_tables import add_sensor_table
from solarfuncs.reports.case_input.sketches import sketch
from solarfuncs.section.case.keys import KINDS, Key
from solarfuncs.section.case.quantities import FileList, FileName
from solarfuncs.section.case.reading import Case
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.section.shapes.kinds import SECTION_KINDS
from solarfuncs.workbook.blocks import Item, Line, Picture
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input
from solarfuncs.workbook.status import RUN_AGAIN

_OTHER_KINDS = "Dimensions of the other kinds of section"
# Keys that few cases set, as are a material's properties but for these.
_RARE = (
    *("section.underside_lit", "section.mesh_size", "section.time_step", "cavity.model", "cavity.convection"),
    *("surface.emissivity", "surface.convection", "surface.sheltered_convection", "weather.a", "weather.b"),
)
_NAMING = ("name", "thickness", "elastic_modulus", "expansion")
# These open up a weather file, all the days of a station, or a bridge.
_ALWAYS_IN_VIEW = ("weather.file", "weather.whole_record", "bridge.spans")
_ABOUT_FILES = (
    "file takes the path of a weather file such as an EPW, from this workbook's folder; put ; between several. It "
    "replaces the design day and brings its own site. A daily file gives one design day, or with whole_record all."
)


def add_inputs(
    book: Book, page: Page, unprinted: Page, draft: Draft, case: Case, section: Section, unused: Page | None = None
) -> list[Input]:
    """Gives the cells that the solution depends on.

    Those with nothing to say on paper go on `unprinted`, and those that the case has no use for, or that
    few cases set, on `unused`.
    """
    unprinted.note(f"Change the yellow cells. {RUN_AGAIN}")
    if unused:
        unprinted.note(f"Cells for other kinds of section or weather, and those seldom changed, are on {unused.name}.")
        unused.note(
            "A cell that you fill in here moves to the Inputs page with the next run, if the case then uses it."
        )
    book.answers.settings[FROM_EXAMPLE] = ", ".join(draft.example_inputs())
    book.remembered[MADE_UP] = draft.example_inputs()
    if draft.is_example("site.utc_offset"):
        book.remembered[MADE_UP_OFFSET] = [f"UTC{case['site.utc_offset']:+g}"]
    page.figures(Picture(sketch(case, section), "The section with the names of its dimensions"), height=190)
    headings = draft.form.headings
    order = [*headings, _OTHER_KINDS]
    fields = sorted(draft.form.fields.items(), key=lambda item: order.index(_group_of(item[1], draft.form, case)))
    for table, group in groupby(fields, key=lambda item: _group_of(item[1], draft.form, case)):
        places = [
            (page if key.path in case.given else unused if unused and _is_spare(key, case) else unprinted, name, key)
            for name, key in group
        ]
        for headed in (page, unused):
            if headed and any(place is headed for place, _, _ in places):
                headed.heading(headings.get(table, table))
        if table == "weather":
            unprinted.note(_ABOUT_FILES)
        for place, name, key in places:
            _add_input(book, place, name, key, case)
    for name, key in fields:
        book.inputs[name].overridden = _is_unused(key, book)
    for name in draft.example_inputs():
        book.mark_example(name, book.inputs[name].value)
    return [*(book.inputs[name] for name, _ in fields), *add_sensor_table(page, case)]


def _is_spare(key: Key, case: Case) -> bool:
    if key.path in _ALWAYS_IN_VIEW:
        return False
    is_rare = key.path in _RARE or (key.table in ("material", "steel", "overlay") and key.name not in _NAMING)
    return is_rare or not case.applies(key) or (key.table == "bridge" and not case["bridge.spans"])


def _group_of(key: Key, form: CaseForm, case: Case) -> str:
    """Its table; but the dimensions of sections that the sheet is seldom used for come last."""
    usual = {case.kind, *(name for name, kind in SECTION_KINDS.items() if kind.is_deck == form.is_for_decks)}
    return _OTHER_KINDS if key.table == "section" and usual.isdisjoint(key.kinds) else key.table


def _add_input(book: Book, page: Page, name: str, key: Key, case: Case) -> None:
    value = case[key.path]
    if isinstance(key.quantity, FileList) and value:
        value = [book.path_for_cell(Path(file)) for file in value]
    if isinstance(key.quantity, FileName) and value:
        value = book.path_for_cell(Path(value))
    book.answers.settings[name] = to_cell(key, value)
    source = key.otherwise if key.default is None else ""
    if key.table == "site" and source:
        source = f"if blank, {source}"
    if key.required_for:
        source = "needed" if case.kind in key.required_for or not source else source
    page.input(name, key.help, key.quantity, to_cell(key, key.default), source=source)


def _is_unused(key: Key, book: Book) -> Values:
    kind = book.inputs["kind"]
    file = book.inputs["file"]
    other_kind = key.kinds != KINDS and reduce(np.logical_and, (kind != name for name in key.kinds))
    other_source = {"any": False, "file": key.path not in _ALWAYS_IN_VIEW and file == "", "design day": file != ""}[
        key.source
    ]
    no_spans = key.table == "bridge" and key.name != "spans" and book.inputs["spans"] == ""
    return np.logical_or(np.logical_or(other_kind, other_source), no_spans)


def add_example_warning(page: Page) -> None:
    """A list that the user can clear, since only they know whether a value that they kept is also their own."""
    names = page.form.new_input(FROM_EXAMPLE, Text("Inputs that are still the example's"), None)
    if names.value:
        page.top.warning(
            names != "", "EXAMPLE: these inputs are made up. Change them, or clear this list if they are right."
        )
        page.top.blocks.append(Line([Item(names, 0, "input", "@")], spoken=names))
