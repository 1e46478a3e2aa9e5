"""A workbook being described: its pages, and the files that it was made from."""

import os
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.workbook.blocks import SheetTable
from solarfuncs.workbook.column_names import (
    COLUMN_NAMES,
    COLUMN_NAMES_KIND,
    read_column_names,
    spell_column_names,
    split_entries,
)
from solarfuncs.workbook.examples import OWN_VALUES
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.inputs import Answers
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.record import add_record
from solarfuncs.workbook.rows.checks import add_unlisted_reasons
from solarfuncs.workbook.rows.options import add_option_rows
from solarfuncs.workbook.saved import SavedWorkbook
from solarfuncs.workbook.title import title_block


class Book(Form):
    """`files` are the inputs on the command line, and `saved` the report's own workbook if it was one of them."""

    def __init__(
        self,
        report: str,
        settings: Mapping[str, Any] | None = None,
        files: tuple[Path, ...] = (),
        saved: SavedWorkbook | None = None,
        output: Path | None = None,
        *,
        addin: bool = False,
        today: date | None = None,
    ) -> None:
        super().__init__(report, Answers(settings or {}, saved), addin=addin)
        self.saved = saved
        self.output = output
        if today:
            self.answers.settings.setdefault("sheet_date", today.isoformat())
        self.pages: list[Page] = []
        # Every file read, none of which may be overwritten; and the files to write beside the workbook.
        self.read_paths: list[Path] = [*files, *([saved.path] if saved else [])]
        self.attachments: dict[Path, bytes] = {}
        self._files = files
        self._files_taken = False
        # Lists of text that a rerun from the saved workbook finds again.
        self.remembered: dict[str, list[str]] = {}

    @property
    def is_printed(self) -> bool:
        return self.output is not None and self.output.suffix.lower() == ".pdf"

    def page(self, name: str, title: str, method: str = "") -> Page:
        """A calc page. The first has the title block, which states the `method`."""
        return self._add(Page(self, name), title, method)

    def table_page(self, name: str, title: str, *, landscape: bool = False) -> Page:
        """A page whose columns are those of its widest table or grid. It takes no inputs, steps or checks."""
        return self._add(Page(self, name, is_table=True, landscape=landscape), title, "")

    def files(self, *, remember: bool = True) -> tuple[Path, ...]:
        """The input files. With `remember`, a rerun from the saved workbook finds them again."""
        self._files_taken = True
        if not remember:
            return self._files
        files = self._files or tuple(self.path_in_cell(name) for name in self.recall("source_files"))
        for file in files:
            if not file.exists():
                raise InputError(f"{file}, which this workbook was made from, is missing: give it after the workbook")
        self.remembered["source_files"] = [self.path_for_cell(file) for file in files]
        return files

    def column_names(self) -> dict[str, str]:
        """The headers named by --set column.NAME=HEADER, or in the `column_names` cell, which this adds."""
        if COLUMN_NAMES not in self.options:
            # A workbook of release 0.1.0 has them on its hidden page. Those of a saved sheet are for its own files.
            typed = str(self.answers.take(COLUMN_NAMES, COLUMN_NAMES_KIND, None))
            is_for_other_files = self._files and COLUMN_NAMES not in self.answers.given and not self._is_retyped(typed)
            kept = [] if is_for_other_files else split_entries(typed) or self.recall("source_columns")
            names = read_column_names(kept) | self.answers.with_prefix("column.")
            self.answers.settings[COLUMN_NAMES] = spell_column_names(names)
            self.remembered["columns_used"] = [spell_column_names(names)] * bool(names)
            self.option(COLUMN_NAMES, "Headers that are not recognised", "name=Header; …", COLUMN_NAMES_KIND, None)
        return read_column_names(split_entries(self.inputs[COLUMN_NAMES].value))

    def _is_retyped(self, column_names: str) -> bool:
        return bool(column_names) and [column_names] != self.recall("columns_used")

    def path_in_cell(self, name: str) -> Path:
        """The file that a cell of the saved workbook names; a relative path starts at the workbook."""
        path = (self.saved.path.parent if self.saved else Path()) / name
        self.read_paths.append(path)
        return path

    def path_for_cell(self, path: Path) -> str:
        """How a cell of the new workbook names a file."""
        try:
            return Path(os.path.relpath(path, self.output.parent if self.output else Path())).as_posix()
        except ValueError:  # on another drive
            return path.absolute().as_posix()

    def inputs_done(self) -> None:
        """Refuse unknown --set names and unused files now, rather than after a long calculation."""
        self.answers.refuse_unknown(also=[OWN_VALUES] if self._example_values else [])
        if self._files and not self._files_taken:
            raise InputError(f"{self._files[0]} is not a {self.report} workbook, and this report reads no other file")

    def finish(self) -> None:
        add_option_rows(self, self.pages[0].blocks)
        add_unlisted_reasons(self)
        self.inputs_done()
        for page in self.pages:
            for block in page.all_blocks:
                if isinstance(block, SheetTable):
                    self.status.watch_rows(block)
        self.status.finish(add_record(self, self.pages, self.remembered), addin=self.addin)

    def recall(self, key: str) -> list[str]:
        """What was `remembered` when the saved workbook was made."""
        return [str(cell) for cell in self.saved.cells(key) if cell] if self.saved and key in self.saved else []

    def _add(self, page: Page, title: str, method: str) -> Page:
        page.title_block = title_block(page, title, method, is_first=not self.pages)
        self.pages.append(page)
        self.first_top = self.pages[0].top
        return page
