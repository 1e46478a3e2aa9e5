"""The functions that the engine calls back in Python: ours, and what it lacks of Excel's behaviour."""

import functools
import json
from collections.abc import Callable
from typing import Any

import formualizer
import numpy as np

from solarfuncs.catalogue.calling_workbook import WHY
from solarfuncs.catalogue.calling_workbook import CallingWorkbook as Caller
from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.catalogue.quantities import Choice, Number, Quantity
from solarfuncs.recalc import arithmetic, criteria, guards, lookups, shown, whole_columns
from solarfuncs.recalc.builtin import MATRIX_FUNCTIONS, VALUE
from solarfuncs.recalc.grids import Doubt, Grid, as_grid, element, engine_error
from solarfuncs.recalc.pieces import SPARE_SHEET, slot
from solarfuncs.recalc.shared_ranges import Held
from solarfuncs.xlsx.areas import Area, Place
from solarfuncs.xlsx.sheet_xml import LAST_ROW, Value

CIRCULAR = "#CIRC!"
NOT_IMPLEMENTED = "#N/IMPL!"
_CODES = {
    **{"Null": "#NULL!", "Div": "#DIV/0!", "Value": "#VALUE!", "Ref": "#REF!", "Name": "#NAME?", "Num": "#NUM!"},
    **{"Na": "#N/A", "Spill": "#SPILL!", "Calc": "#CALC!", "Circ": CIRCULAR, "NImpl": NOT_IMPLEMENTED},
}
_KINDS = {code: kind for kind, code in _CODES.items()}
# The reason of an error whose cause is not known where it is met.
NO_REASON = CellError("").reason
_UFUNCS = {
    **{"RADIANS": np.radians, "DEGREES": np.degrees, "TAN": np.tan, "ACOS": np.arccos, "ASIN": np.arcsin},
    **{"SQRT": np.sqrt, "EXP": np.exp, "LN": np.log, "ABS": np.abs, "INT": np.floor},
}
_MAY_DOUBT: dict[str, Callable[..., Any]] = {
    "ARGUMENT": guards.checked_argument,
    "RESULT": guards.checked_result,
    "DIRECT": guards.direct_argument,
    "OPERAND": guards.operand,
    "END": whole_columns.checked,
    "SHOWN": shown.as_displayed,
    "POWER": lambda base, exponent: _cell_by_cell(arithmetic.power, [base, exponent]),
    "GENERAL": lambda value: _cell_by_cell(shown.in_general_format, [value]),
}
_ON_RANGES: dict[str, Callable[..., Any]] = {
    **dict.fromkeys(criteria.FUNCTIONS, criteria.summarise),
    **dict.fromkeys(criteria.DATABASE_FUNCTIONS, criteria.summarise_records),
    "SUMPRODUCT": arithmetic.sum_of_products,
    "LOOKUP": lookups.lookup,
    "VLOOKUP": lookups.vlookup,
    "HLOOKUP": lookups.hlookup,
    "MATCH": lookups.match,
    "XLOOKUP": lookups.xlookup,
    "XMATCH": lookups.xmatch,
}
_CASE = "\0"


def from_engine(value: Any) -> Any:
    """A value of the engine's as one of ours."""
    if type(value) is float:
        return value
    if isinstance(value, list):
        return [from_engine(item) for item in value]
    if isinstance(value, dict):
        return CellError(_CODES.get(value.get("kind", ""), NOT_IMPLEMENTED), value.get("message") or NO_REASON)
    return float(value) if type(value) is int else value


def to_engine(value: Value) -> Any:
    """A value of ours as the engine takes it."""
    if isinstance(value, CellError):
        return engine_error(_KINDS[value.code], value.reason)
    return value


class Callbacks:
    """Also notes, by the number of each cell, what only the calls themselves can tell."""

    def __init__(self, caller: Caller) -> None:
        self._caller = caller
        self._remembered_call = functools.lru_cache(maxsize=None, typed=True)(self._call)
        self._remembered_scratch = functools.lru_cache(maxsize=64)(self._in_scratch)
        self._held = Held()
        self.refusals: dict[int, list[CellError]] = {}
        self.arrays: dict[int, Grid] = {}
        # The shapes of the results of ours that had several values, and the cells that show only the first.
        self.shapes: dict[int, set[tuple[int, int]]] = {}
        self.truncated: set[int] = set()
        self.blocked: set[int] = set()
        # The texts that a function of ours read as a number, or as a word that is spelled otherwise.
        self.interpreted: dict[int, set[str]] = {}
        # Why a cell may not have the value that Excel would give it.
        self.doubts: dict[int, str] = {}
        self.fault: Exception | None = None

    def new_config(self) -> formualizer.EvaluationConfig:
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        config.date_system = "1904" if self._caller.date_offset else "1900"
        return config

    def register(self, engine: formualizer.Workbook) -> None:
        engine.set_temporal_egress("serial")
        engine.add_sheet(SPARE_SHEET)
        functions: dict[str, Callable[..., Any]] = {
            **{"OURS": self._ours, "FIRST": self._first, "KEEP": self._keep, "PART": self._part},
            **{"EACH": self._for_each, "TEXT": _as_text, "ROUNDED": _rounded, "BLANK": lambda: None},
            **{name: _on_matrices(compute) for name, compute in MATRIX_FUNCTIONS.items()},
            **{name: self._doubting(function) for name, function in _MAY_DOUBT.items()},
            **{"RANGES": self._doubting(self._on_ranges), "HOLD": self._held.hold, "AFRESH": self._afresh},
            **{"LAST_SUM": arithmetic.last_sum, "SUM": arithmetic.sum_of_cells, "PADDED": whole_columns.padded},
        }
        for name, function in functions.items():
            engine.register_function(f"{name}_", self._watched(function))

    def _watched(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """The engine turns an exception into #VALUE!, which a formula could catch and hide."""

        def watched(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except Exception as error:
                self.fault = error
                raise

        return watched

    def _doubting(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """A doubt is kept by the cell's number, where IFERROR cannot hide it."""

        def doubting(number: float, *arguments: Any) -> Any:
            try:
                return function(*arguments)
            except Doubt as doubt:
                self.doubts.setdefault(int(number), str(doubt))
                return to_engine(CellError("#N/A"))

        return doubting

    def _afresh(self, number: float) -> bool:
        """Only the doubts of a cell's last calculation count."""
        self.doubts.pop(int(number), None)
        return True

    def _on_ranges(self, function: str, kinds: str, *given: Any) -> Any:
        arguments = [a if kind == VALUE else self._held.range_of(a) for a, kind in zip(given, kinds, strict=True)]
        return _cell_by_cell(_ON_RANGES[function], arguments)

    def _ours(self, number: float, name: str, *given: Any) -> Any:
        arguments = from_engine(list(given))
        has_range = any(isinstance(argument, list) for argument in arguments)
        if (has_range or str in map(type, arguments)) and (texts := _interpreted(name, arguments)):
            self.interpreted.setdefault(int(number), set()).update(texts)
        rows = (self._call if has_range else self._remembered_call)(name, *arguments)
        if len(rows) == len(rows[0]) == 1 and not isinstance(rows[0][0], CellError):
            return rows[0][0]
        errors = [cell for row in rows for cell in row if isinstance(cell, CellError) and cell.reason != NO_REASON]
        self.refusals.setdefault(int(number), []).extend(errors[:1])
        if len(rows) == len(rows[0]) == 1:
            return to_engine(rows[0][0])
        self.shapes.setdefault(int(number), set()).add((len(rows), len(rows[0])))
        return [[to_engine(cell) for cell in row] for row in rows]

    def _call(self, name: str, *arguments: Any) -> Grid:
        return self._caller.why(arguments) if name == WHY else self._caller.call(CATALOGUE[name], arguments)

    def _for_each(self, call: float, formula: str, kinds: str, *arguments: Any) -> Any:
        """Calculate a formula for each cell of its array arguments, in a workbook of its own."""
        grids = [as_grid(argument) for argument in arguments]
        if len(grids) == 1 and (result := _at_once(formula.removesuffix(f"({slot(int(call), 0)})"), grids[0])):
            return result
        formula = formula.replace(slot(int(call), 0)[:-2], slot(0, 0)[:-2])
        # A plain formula repeats its parts many times.
        calculate = self._in_scratch if "RAND" in formula else self._remembered_scratch
        return calculate(formula, kinds, json.dumps(grids))

    def _in_scratch(self, formula: str, kinds: str, packed: str) -> Any:
        grids = json.loads(packed)
        varying = [grid for grid, kind in zip(grids, kinds, strict=True) if kind == VALUE]
        rows = max(len(grid) for grid in varying)
        columns = max(len(grid[0]) for grid in varying)
        count = rows * columns
        if count > LAST_ROW:
            return to_engine(CellError(NOT_IMPLEMENTED))
        config = formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=self.new_config())
        scratch = formualizer.Workbook(config=config)
        self.register(scratch)
        for index, (grid, kind) in enumerate(zip(grids, kinds, strict=True)):
            if kind == VALUE:
                grid = [[element(grid, row, column)] for row in range(rows) for column in range(columns)]
            sheet = f"argument {index}"
            shape = (len(grid), len(grid[0]))
            scratch.sheet(sheet).set_values_batch(1, 1, *shape, grid)
            cell = f"'{sheet}'!A{_CASE}" if kind == VALUE else Area.at(Place(sheet, 1, 1), shape).reference
            formula = formula.replace(slot(0, index), cell)
        formulas = [[f"=@({formula.replace(_CASE, str(n + 1))})"] for n in range(count)]
        scratch.sheet("cases").set_formulas_batch(1, 1, count, 1, formulas)
        scratch.evaluate_all()
        results = [scratch.get_value("cases", n + 1, 1) for n in range(count)]
        return results[0] if count == 1 else [results[start : start + columns] for start in range(0, count, columns)]

    def _first(self, number: float, value: Any) -> Any:
        rows = as_grid(value)
        if len(rows) * len(rows[0]) > 1:
            self.truncated.add(int(number))
        return rows[0][0]

    def _keep(self, number: float, value: Any) -> Any:
        """Keep an array formula's result for its other cells, and give its first value."""
        self.arrays[int(number)] = as_grid(value)
        return to_engine(CellError("#SPILL!")) if number in self.blocked else self._part(number, 0, 0, None)

    def _part(self, number: float, row: float, column: float, first: Any) -> Any:
        """One cell of an array formula. Taking the `first` cell makes the engine calculate that one before."""
        if int(number) not in self.arrays:
            return first
        value = element(self.arrays[int(number)], int(row), int(column))
        return 0.0 if value is None else value


def _interpreted(name: str, arguments: list[Any]) -> set[str]:
    parameters = CATALOGUE[name].parameters if name in CATALOGUE else ()
    return {
        cell
        for parameter, argument in zip(parameters, arguments, strict=False)
        for row in as_grid(argument)
        for cell in row
        if type(cell) is str and _needs_reading(parameter.quantity, cell)
    }


@functools.lru_cache(maxsize=1024)
def _needs_reading(quantity: Quantity, text: str) -> bool:
    try:
        value = quantity.read(text, "")
    except InputError:
        return False
    return isinstance(quantity, Number) or (isinstance(quantity, Choice) and value.lower() != text.lower())


def _cell_by_cell(function: Callable[..., Any], arguments: list[Any]) -> Any:
    """The function's result, or an array of its results if some arguments are arrays."""
    if list not in map(type, arguments):
        return function(*arguments)
    grids = [as_grid(argument) for argument in arguments]
    rows, columns = max(len(grid) for grid in grids), max(len(grid[0]) for grid in grids)
    if rows == columns == 1:
        return function(*(grid[0][0] for grid in grids))
    return [
        [as_grid(function(*(element(grid, row, column) for grid in grids)))[0][0] for column in range(columns)]
        for row in range(rows)
    ]


def _at_once(function: str, rows: Grid) -> Grid | None:
    """The commonest functions of an array need no workbook of their own, so long as no cell is text or blank."""
    is_number = [[type(cell) in (float, int) for cell in row] for row in rows]
    if function == "ISNUMBER":
        return is_number
    if function not in _UFUNCS or any(type(cell) not in (float, int, dict) for row in rows for cell in row):
        return None
    with np.errstate(all="ignore"):
        numbers = _UFUNCS[function](np.where(is_number, np.array(rows, object), np.nan).astype(float))
    results: Grid = numbers.tolist()
    for row, column in np.argwhere(~np.isfinite(numbers)):
        results[row][column] = to_engine(CellError("#NUM!")) if is_number[row][column] else rows[row][column]
    return results


def _rounded(value: Any) -> Any:
    if type(value) is float:
        return float(f"{value:.15g}")
    return [_rounded(item) for item in value] if isinstance(value, list) else value


def _as_text(value: Any) -> Any:
    """A number as Excel writes it when it joins text: to 15 digits."""
    if isinstance(value, bool):
        return str(value).upper()
    if type(value) is not float:
        return [_as_text(item) for item in value] if isinstance(value, list) else value
    if value == 0 or 1e-9 <= abs(value) < 1e20:
        return np.format_float_positional(_rounded(value) + 0.0, trim="-")
    return np.format_float_scientific(_rounded(value), trim="-").upper()


def _on_matrices(compute: Callable[..., Any]) -> Callable[..., Any]:
    def on_matrices(*arguments: Any) -> Any:
        matrices = [as_grid(argument) for argument in arguments]
        for cell in (cell for matrix in matrices for row in matrix for cell in row):
            if type(cell) not in (float, int):
                return cell if isinstance(cell, dict) else to_engine(CellError("#VALUE!"))
        try:
            return compute(*(np.array(matrix, float) for matrix in matrices)).tolist()
        except np.linalg.LinAlgError:
            # A square matrix can only have been refused for being singular.
            is_square = len(matrices[0]) == len(matrices[0][0])
            return to_engine(CellError("#NUM!" if is_square else "#VALUE!"))
        except (ValueError, TypeError):
            return to_engine(CellError("#VALUE!"))

    return on_matrices
