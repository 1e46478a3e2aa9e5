"""A workbook being described: its pages, and the files that it was made from."""

import os
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.workbook.blocks import Table
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.inputs import Answers
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.record import add_record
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
        self.saved, self.output = saved, output
        if today:
            self.answers.settings.setdefault("sheet_date", today.isoformat())
        self.pages: list[Page] = []
        # Every file read, none of which may be overwritten; and the files to write beside the workbook.
        self.read_paths: list[Path] = [*files, *([saved.path] if saved else [])]
        self.attachments: dict[Path, bytes] = {}
        self._files, self._files_taken = files, False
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
        """The headers named by --set column.NAME=HEADER, now or when the saved workbook was made."""
        recalled = dict(pair.split("=", 1) for pair in self.recall("source_columns") if "=" in pair)
        names = ({} if self._files else recalled) | self.answers.with_prefix("column.")
        self.remembered["source_columns"] = [f"{name}={header}" for name, header in names.items()]
        return names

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
        self.answers.refuse_unknown()
        if self._files and not self._files_taken:
            raise InputError(f"{self._files[0]} is not a {self.report} workbook, and this report reads no other file")

    def finish(self) -> None:
        self.inputs_done()
        for page in self.pages:
            for block in page.all_blocks:
                if isinstance(block, Table):
                    self.status.watch_rows(block)
        self.status.finish(add_record(self, self.pages, self.remembered))

    def recall(self, key: str) -> list[str]:
        """What was `remembered` when the saved workbook was made."""
        return [str(cell) for cell in self.saved.cells(key) if cell] if self.saved and key in self.saved else []

    def _add(self, page: Page, title: str, method: str) -> Page:
        page.title_block = title_block(page, title, method, is_first=not self.pages)
        self.pages.append(page)
        return page
