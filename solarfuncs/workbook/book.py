"""A workbook being described: its pages, its inputs, and the files that it was made from."""

import os
from collections.abc import Iterator, Mapping
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice, Quantity, Text
from solarfuncs.catalogue.symbolic import value_of, walk
from solarfuncs.version import __version__
from solarfuncs.workbook.blocks import Block, Column, Grid, Item, Line, Table
from solarfuncs.workbook.inputs import Answers, in_cell_terms
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, as_cells, inputs_behind, is_stored
from solarfuncs.workbook.saved import FORMAT, FORMAT_NAME, REPORT_NAME, SavedWorkbook
from solarfuncs.workbook.status import Status, Watch
from solarfuncs.workbook.text import text

_TITLE_TEXT = Text("Text for the title block")


class Book:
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
        self.report, self.saved, self.output, self.addin = report, saved, output, addin
        self.answers = Answers(settings or {}, saved)
        if today:
            self.answers.settings.setdefault("sheet_date", today.isoformat())
        self.status = Status()
        self.pages: list[Page] = []
        self.inputs: dict[str, Input] = {}
        self.spoken: dict[Ref, str] = {}
        # Every file read, none of which may be overwritten; and the files to write beside the workbook.
        self.read_paths: list[Path] = [*files, *([saved.path] if saved else [])]
        self.attachments: dict[Path, bytes] = {}
        self._files, self._files_taken = files, False
        self._options: dict[tuple[str, ...], Ref] = {}
        self._remembered: dict[str, list[str]] = {}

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
        files = self._files or tuple(self.path_in_cell(name) for name in self._recall("source_files"))
        for file in files:
            if not file.exists():
                raise InputError(f"{file}, which this workbook was made from, is missing: give it after the workbook")
        self._remembered["source_files"] = [self.path_for_cell(file) for file in files]
        return files

    def column_names(self) -> dict[str, str]:
        """The headers named by --set column.NAME=HEADER, now or when the saved workbook was made."""
        recalled = dict(pair.split("=", 1) for pair in self._recall("source_columns") if "=" in pair)
        names = ({} if self._files else recalled) | self.answers.with_prefix("column.")
        self._remembered["source_columns"] = [f"{name}={header}" for name, header in names.items()]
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

    def new_input(self, key: str, quantity: Quantity, default: Any) -> Input:
        quantity = in_cell_terms(quantity)
        self.inputs[key] = Input(key, quantity, self.answers.take(key, quantity, default), optional=default is None)
        return self.inputs[key]

    def require(self, condition: Values, message: str) -> None:
        """Inputs that must agree: refused now, and the sheet shows the message and no results if they cease to."""
        self.status.require(condition, message)

    def override(self, key: str, *, by: str, when: Values | None = None) -> None:
        """Mark an input as not used while the optional input `by` is filled in."""
        cell = self.inputs[key]
        cell.overridden = self.inputs[by] != "" if when is None else when
        if key in self.answers.settings and value_of(cell.overridden):
            raise InputError(
                f"{key} would not be used, because {by} is given too: drop one, or clear it with --set {by}="
            )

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
        self.status.finish(self._add_record())

    def refs(self) -> Iterator[Ref]:
        return (item.ref for page in self.pages for block in page.all_blocks for item in items_of(block))

    def options_of(self, choice: Choice) -> Ref:
        """The cells that a drop-down list shows. Written into the rule itself, they could not pass 255 characters."""
        name = f"options_{len(self._options) + 1}"
        return self._options.setdefault(choice.options, Ref(np.array(choice.options, object), name))

    def _recall(self, key: str) -> list[str]:
        return [str(cell) for cell in self.saved.cells(key) if cell] if self.saved and key in self.saved else []

    def _add(self, page: Page, title: str, method: str) -> Page:
        page.title_block.append(Line([Item(Ref(title), 0, "title")]))
        if self.pages:
            project, element = self.inputs["project"], self.inputs["element"]
            between = where((project == "") | (element == ""), "", " · ")
            page.title_block.append(Line([Item(Watch(text("{}{}{}", project, between, element)), 0, "subtitle")]))
        else:
            page.title_block += self._title_block(method)
        page.title_block.append(Line([Item(Watch(self.status.banner), 0, "banner")]))
        self.pages.append(page)
        return page

    def _title_block(self, method: str) -> list[Block]:
        def field(label: str, content: str | Ref, span: int) -> list[Item]:
            if isinstance(content, Ref):
                return [Item(Ref(label), 1, "label"), Item(content, span, "field")]
            return [Item(Ref(label), 1, "label"), Item(self.new_input(content, _TITLE_TEXT, None), span, "input", "@")]

        return [
            Line(field("Project", "project", 7) + field("Made by", "made_by", 3)),
            Line(field("Element", "element", 7) + field("Checked by", "checked_by", 3)),
            Line(field("Method", Ref(method), 7) + field("Date", "sheet_date", 3)),
            Line(
                field("Sheet", Ref(self.report, REPORT_NAME), 7) + field("Version", Ref(f"solarfuncs {__version__}"), 3)
            ),
        ]

    def _add_record(self) -> list[Values]:
        """A hidden page with the status cells and the inputs that the stored results were computed for."""
        stored = [node for node in walk(*self.refs()) if is_stored(node, self.addin)]
        watched = list(inputs_behind(*stored))
        page = Page(self, "Record", is_table=True)
        page.hidden = True
        self.pages.append(page)
        status = self.status
        for ref in (Ref(FORMAT, FORMAT_NAME), status.problem, status.inputs_ok, status.results_fresh, status.banner):
            page.blocks.append(Line([Item(Ref(ref.name or "banner")), Item(ref)]))
        for key, names in self._remembered.items():
            if names:
                page.table().columns.append(Column(Ref(np.array(names, object), key), header=key))
        kinds = [ref.kind for ref in self.refs() if isinstance(ref, Input)]
        for options in dict.fromkeys(self.options_of(kind) for kind in kinds if isinstance(kind, Choice)):
            page.table().columns.append(Column(options, header=options.name or ""))
        changes = []
        for length in sorted({cell.extent[0] for cell in watched if np.ndim(cell.value)}):
            table = page.table()
            columns = [cell for cell in watched if np.shape(cell.value) == (length,)]
            changed = Watch(sum(where(cell == table.column(cell.key, cell.value), 0, 1) for cell in columns))
            table.columns.append(Column(changed, header="changed"))
            changes.append(np.sum(changed))
        if singles := [cell for cell in watched if not np.ndim(cell.value)]:
            table = page.table()
            table.column("input", [cell.key for cell in singles])
            then = table.column("computed for", np.array([cell.value for cell in singles], object), "General")
            changed = Watch(as_cells([where(cell == then[n], 0, 1) for n, cell in enumerate(singles)]))
            table.columns.append(Column(changed, header="changed"))
            changes.append(np.sum(changed))
        return changes


def items_of(block: Block) -> list[Item]:
    if isinstance(block, Grid):
        return [block.rows, block.columns, block.body]
    return block.items if isinstance(block, Line) else [*block.columns] if isinstance(block, Table) else []
