"""Describing a page: headings, inputs, steps, checks, tables and figures, from top to bottom."""

from collections.abc import Iterable

from solarfuncs.catalogue.notes import is_warning
from solarfuncs.workbook.blocks import Block
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.rows.checks import Check, CheckRows
from solarfuncs.workbook.rows.inputs import InputRows
from solarfuncs.workbook.rows.notes import NoteRows
from solarfuncs.workbook.rows.steps import StepRows
from solarfuncs.workbook.rows.tables import TableRows
from solarfuncs.workbook.status import Watch

__all__ = ["Check", "Page", "PagePart"]


class PagePart(InputRows, StepRows, CheckRows, NoteRows, TableRows):
    """A run of rows of any kind. Any text may be a formula made with `text` or `where`."""


class Page(PagePart):
    """A worksheet. `top` is laid out first, under the title, so the answer can be described last."""

    def __init__(self, form: Form, name: str, *, is_table: bool = False, landscape: bool = False) -> None:
        super().__init__(form)
        self.name = name
        self.is_table = is_table
        self.landscape = landscape
        self.hidden = False
        self.title_block: list[Block] = []
        self.banner = Watch(form.status.banner)
        self.top = PagePart(form)

    @property
    def all_blocks(self) -> list[Block]:
        """In the order in which they stand on the page."""
        return [*self.title_block, *self.top.blocks, *self.blocks]

    def notes(self, notes: Iterable[str]) -> None:
        """Place each note by its level: a warning at the top of the page, and any other here."""
        for note in notes:
            part = self.top if is_warning(note) else self
            part.note(note)
            self.form.findings.notes.append("" if is_warning(note) else note)
