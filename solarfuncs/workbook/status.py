"""The cells that watch a sheet: whether its inputs are valid, and whether its stored results still belong to them."""

from functools import reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Operation, value_of
from solarfuncs.workbook.blocks import Column, Table
from solarfuncs.workbook.references import Input, Ref

INVALID = "INVALID"
_STALE = (
    "STALE: inputs have changed since the stored results (in italics) were computed. "
    "Save, then run: solarfuncs report THIS_FILE.xlsx -o NEW.xlsx"
)
_ROWS_CHANGED = (
    "rows of a table were inserted or deleted, which its formulas cannot follow. "
    "Undo that, or save and run: solarfuncs report THIS_FILE.xlsx -o NEW.xlsx"
)
_rows_below = Operation(lambda header, cells: float(len(cells)), "(ROW(INDEX({1},ROWS({1})))-ROW({0}))", ranges=(0, 1))
NOT_USED = "not used"
_rows = Operation(lambda cells: float(len(cells)), "ROWS({0})", ranges=(0,))
_count = Operation(lambda cells, word: float(np.sum(cells == word)), "COUNTIF({0},{1})", ranges=(0,))
if_error = Operation(lambda value, _: value, "IFERROR({0},{1})")


class Watch(Ref):
    """A cell that stays alive when the inputs are invalid, and so reads no cell that does not."""

    def define(self, definition: Values) -> None:
        self.args = (definition,)


class Status:
    def __init__(self) -> None:
        self.problem = Watch("", "input_problem")
        self.inputs_ok = Watch(True, "inputs_ok")
        self.results_fresh = Watch(True, "results_fresh")
        self.banner = Watch("")
        self._notes: list[tuple[Watch, Input, Any, str]] = []
        self._all_valid: list[Values] = []
        self._tables_intact: list[Values] = []
        self._requirements: list[tuple[Values, str]] = []

    def note_on(self, cell: Input, default: Any, source: str) -> Watch:
        """The cell beside an input, which says where its value comes from, or that it is invalid."""
        self._notes.append((Watch(""), cell, default, source))
        return self._notes[-1][0]

    def require(self, condition: Values, message: str) -> None:
        if not np.all(value_of(condition)):
            raise InputError(message)
        self._requirements.append((condition, message))

    def watch_rows(self, table: Table) -> None:
        """Give a table with input columns a last column that marks each bad row, and count its rows."""
        cells = [column.ref for column in table.columns if isinstance(column.ref, Input)]
        if not cells:
            return
        empty = reduce(np.logical_and, (cell == "" for cell in cells))
        marks = Watch(if_error(where(empty | reduce(np.logical_and, (c.valid for c in cells)), "", INVALID), INVALID))
        for row in np.flatnonzero(marks.value == INVALID):
            blank = next(cell.key for cell in cells if not cell.optional and cell.value[row] == "")
            raise InputError(f"{blank}, row {row + 1} is blank")
        first = next(column for column in table.columns if isinstance(column.ref, Input))
        intact = [_rows(cell) == table.rows for cell in cells] + [_rows_below(first.title, first.ref) == table.rows]
        self._tables_intact += intact
        table.columns.append(Column(marks, 1, "unit", header="Inputs", width=9))
        self._all_valid.append(_count(marks, INVALID) == 0)

    def finish(self, changes: list[Values]) -> None:
        """`changes` count the cells that differ from what the stored results were computed for."""
        for note, cell, default, source in self._notes:
            note.define(if_error(where(cell.valid, _origin(cell, default, source), INVALID), INVALID))
            self._all_valid.append(note != INVALID)
        problem: Values = ""
        for condition, message in reversed(self._requirements):
            problem = where(condition, problem, f"No results: {message}")
        all_valid = reduce(np.logical_and, self._all_valid, True)
        problem = where(all_valid, problem, "No results: an input is blank or not allowed. See INVALID.")
        if self._tables_intact:
            intact = if_error(reduce(np.logical_and, self._tables_intact), False)
            problem = where(intact, problem, f"No results: {_ROWS_CHANGED}")
        self.problem.define(problem)
        self.inputs_ok.define(self.problem == "")
        self.results_fresh.define(if_error(sum(changes) == 0, False) if changes else True)
        self.banner.define(where(self.inputs_ok, where(self.results_fresh, "", _STALE), self.problem))


def _origin(cell: Input, default: Any, source: str) -> Values:
    if default is REQUIRED:
        origin = "entered"
    elif default is None:
        origin = where(cell == "", f"optional: {source}" if source else "optional", "entered")
    else:
        origin = where(
            cell == cell.kind.read(default, cell.key), f"default: {source}" if source else "default", "entered"
        )
    return where(cell.overridden, NOT_USED, origin)
