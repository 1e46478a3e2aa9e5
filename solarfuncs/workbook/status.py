"""The cells that watch a sheet: whether its inputs are valid, and whether its stored results still belong to them."""

from functools import reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Quantity
from solarfuncs.catalogue.symbolic import Operation, is_number, value_of
from solarfuncs.sun.time import solar_decl
from solarfuncs.workbook.blocks import SheetColumn, SheetTable
from solarfuncs.workbook.cell_kinds import has_fitting_format
from solarfuncs.workbook.references import Input, Ref, Stored

INVALID = "INVALID"
BUTTON = "Solar > Run this sheet's report"
RUN_AGAIN = f"Press {BUTTON}; or save, and run: solarfuncs report THIS_FILE.xlsx -o NEW.xlsx"
_STALE = f"STALE: inputs have changed since the stored results (in italics) and pictures were made. {RUN_AGAIN}"
_ROWS_CHANGED = (
    "rows of a table were inserted or deleted, which its formulas cannot follow. "
    f"Undo that, or make the sheet again. {RUN_AGAIN}"
)
_NOT_ALLOWED = (
    "No results: an input is blank or not allowed. See INVALID. If it shows a % or a time, clear its format. "
    f"If it has a unit, such as 6.5 ft, press {BUTTON} to convert it."
)
_NO_ADDIN = (
    "No results: the solarfuncs add-in is missing or not working. Install it, or use the plain sheet: "
    "the template without -addin in its name, or the report made with --formulas plain."
)
_rows_below = Operation(lambda header, cells: float(len(cells)), "(ROW(INDEX({1},ROWS({1})))-ROW({0}))", ranges=(0, 1))
NOT_USED = "not used"
# The source of a cell that may be blank only where another input leaves it unused.
NEEDED = "needed"
_rows = Operation(lambda cells: float(len(cells)), "ROWS({0})", ranges=(0,))
_count = Operation(lambda cells, word: float(np.sum(cells == word)), "COUNTIF({0},{1})", ranges=(0,))
if_error = Operation(lambda value, _: value, "IFERROR({0},{1})")


class Watch(Ref):
    """A cell that stays alive when the inputs are invalid, and so reads no cell that does not."""

    def define(self, definition: Values) -> None:
        self.args = (definition,)


class Reading(Watch):
    """What an input cell means, such as 5.5 for a typed 5:30. Formulas use it in the cell's place."""

    def __init__(self, cell: Input, kind: Quantity, meaning: Values) -> None:
        super().__init__(if_error(where(cell == "", "", meaning), ""), f"{cell.key}_as_read")
        self.cell = cell
        self.key = cell.key
        self.kind = kind
        self.optional = cell.optional


def is_valid(cell: Input) -> Values:
    """The condition that a cell holds an allowed value, in a format that does not change its meaning."""
    fits = has_fitting_format(cell, cell.kind)
    return cell.valid if fits is True else where(cell == "", cell.optional, cell.kind.accepts(cell) & fits)


class Status:
    """Collects what must hold for results to be shown, and defines the cells that say whether it does."""

    def __init__(self) -> None:
        self.problem = Watch("", "input_problem")
        self.inputs_ok = Watch(True, "inputs_ok")
        self.results_fresh = Watch(True, "results_fresh")
        self.banner = Watch("")
        # For an input with an example's value, the cell that says whether it still is one.
        self.examples: dict[Input, Watch] = {}
        # And the condition under which that value would be one. Otherwise it is an ordinary default.
        self.example_conditions: dict[Input, Values] = {}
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

    def watch_rows(self, table: SheetTable) -> None:
        """Give a table with input columns a last column that marks each bad row, and count its rows."""
        cells = [column.ref for column in table.columns if isinstance(column.ref, Input)]
        if not cells:
            return
        empty = reduce(np.logical_and, (cell == "" for cell in cells))
        marks = Watch(if_error(where(empty | reduce(np.logical_and, map(is_valid, cells)), "", INVALID), INVALID))
        for row in np.flatnonzero(marks.value == INVALID):
            blank = next(cell.key for cell in cells if not cell.optional and cell.value[row] == "")
            raise InputError(f"{blank}, row {row + 1} is blank")
        first = next(column for column in table.columns if isinstance(column.ref, Input))
        intact = [_rows(cell) == table.rows for cell in cells] + [_rows_below(first.title, first.ref) == table.rows]
        self._tables_intact += intact
        table.columns.append(SheetColumn(marks, 1, "unit", header="Inputs", width=9))
        self._all_valid.append(_count(marks, INVALID) == 0)

    def finish(self, changes: list[Values], *, addin: bool) -> None:
        """`changes` count the cells that differ from what the stored results were computed for."""
        for note, cell, default, source in self._notes:
            origin = _origin(cell, default, source, self.examples.get(cell))
            counts = self.example_conditions.get(cell, True)
            origin = where(counts, origin, _origin(cell, default, source, None))
            note.define(if_error(where(is_valid(cell), origin, INVALID), INVALID))
            self._all_valid.append(note != INVALID)
        problem: Values = ""
        for condition, message in reversed(self._requirements):
            problem = where(condition, problem, f"No results: {message}")
        all_valid = reduce(np.logical_and, self._all_valid, True)
        # Some inputs are checked by the add-in's functions, so without it good ones look invalid.
        has_functions = is_number(solar_decl(Stored(1))) if addin else True
        problem = where(all_valid, problem, where(has_functions, _NOT_ALLOWED, _NO_ADDIN))
        if self._tables_intact:
            intact = if_error(reduce(np.logical_and, self._tables_intact), False)
            problem = where(intact, problem, f"No results: {_ROWS_CHANGED}")
        self.problem.define(problem)
        self.inputs_ok.define(self.problem == "")
        self.results_fresh.define(if_error(sum(changes) == 0, False) if changes else True)
        self.banner.define(where(self.inputs_ok, where(self.results_fresh, "", _STALE), self.problem))


def _origin(cell: Input, default: Any, source: str, is_example: Watch | None) -> Values:
    if is_example is not None:
        origin = where(is_example, source if "example" in source else f"example: {source}".strip(": "), "entered")
    elif default is REQUIRED:
        origin = "entered"
    elif default is None:
        while_blank = source if source == NEEDED else f"optional: {source}".removesuffix(": ")
        origin = where(cell == "", while_blank, "entered")
    else:
        origin = where(
            cell == cell.kind.read(default, cell.key), f"default: {source}" if source else "default", "entered"
        )
    return where(cell.overridden, NOT_USED, origin)
