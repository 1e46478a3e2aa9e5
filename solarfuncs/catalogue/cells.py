"""Calling a function from a sheet: cells and ranges in, a grid of values and errors out."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import zip_longest
from typing import Any

import numpy as np

from solarfuncs.catalogue import arrays
from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.catalogue.declaration import Declaration, Parameter
from solarfuncs.catalogue.errors import CellError, InputError, RangeError
from solarfuncs.catalogue.quantities import Number

# Room for a whole column, and for a year of hours against 200 surfaces.
MOST_CELLS = 2_000_000

Grid = list[list[float | str | CellError]]


def call(function: Declaration, arguments: Sequence[Any]) -> Grid:
    """The rows of the result. Never raises for bad input: the cells that fail hold a CellError with the cause.

    An argument is a cell or a sequence of rows of cells. A cell is a number, text, a bool, a date or time, a
    CellError, or None or "" when blank. Trailing optional arguments may be left out.
    """
    try:
        if len(arguments) > len(function.parameters):
            raise InputError(f"too many arguments for {function.usage}")
        if math.isfinite(single := _single_number(function, arguments)):
            return [[single]]
        grids = [_grid(argument) for argument in arguments]
        grids += [_grid(None)] * (len(function.parameters) - len(grids))
        values, errors = evaluate(function, grids)
    except InputError as error:
        return [[CellError.of(error)]]
    rows = values.tolist()
    for (row, column), cell_error in errors.items():
        rows[row][column] = cell_error
    return rows


def evaluate(function: Declaration, grids: list[np.ndarray]) -> tuple[np.ndarray, dict[tuple[int, ...], CellError]]:
    """The result for arrays of cells, with NaN and an entry among the errors wherever it fails."""
    shape = arrays.common_shape(function.parameters, grids)
    _check_size(math.prod(shape))
    if function.prepare:
        grids = function.prepare(grids, True)
    values = []
    failures = np.full(shape, None, object)
    failed = np.zeros(shape, bool)
    for parameter, grid in zip(function.parameters, grids, strict=True):
        value, errors = _read(parameter, grid)
        values.append(value)
        if errors is not None:
            bad = errors.astype(bool)
            if parameter.quantity.whole or function.spills:
                return np.full((1, 1), math.nan), {(0, 0): errors[bad][0]}
            failures = np.where(bad & ~failed, errors, failures)
            failed = failed | bad
    if function.spills:
        return _mark_gaps(function, _rows(arrays.evaluate(function, values)), {})
    failures = failures.ravel()
    result = _run_where_valid(function, arrays.flatten(function, values, shape), np.flatnonzero(~failed), failures)
    failures = failures.reshape(shape)
    found = {tuple(index): failures[tuple(index)] for index in np.argwhere(failures.astype(bool)).tolist()}
    return _mark_gaps(function, result.reshape(shape), found)


def _single_number(function: Declaration, arguments: Sequence[Any]) -> float:
    """The result of the commonest call, single valid cells that give a number, with no arrays. NaN for any other."""
    if function.prepare or function.takes_series or not isinstance(function.result, Number):
        return math.nan
    values = []
    for parameter, cell in zip_longest(function.parameters, arguments):
        value = parameter.fallback if cell is None and not parameter.required else cell
        if not parameter.quantity.is_plain(value):
            return math.nan
        values.append(value if type(value) is str else np.float64(value))
    try:
        return float(arrays.run(function, values))
    except InputError:
        return math.nan


def _check_size(cells: int) -> None:
    if cells > MOST_CELLS:
        raise InputError(f"the range has {cells:,} cells; the limit is {MOST_CELLS:,}")


def _grid(argument: Any) -> np.ndarray:
    if not isinstance(argument, list | tuple):
        argument = [[argument]]
    _check_size(len(argument) * len(argument[0]))
    grid = arrays.as_array(argument)
    if grid.dtype == object and any(issubclass(kind, datetime) for kind in set(map(type, grid.flat))):
        return np.frompyfunc(without_date_format, 1, 1)(grid)
    return grid


def without_date_format(cell: Any) -> Any:
    """A time, or a small number in a cell formatted as a date, arrives as a date near 1900."""
    if isinstance(cell, datetime) and cell.year <= 1901:
        serial = float(serial_of(cell))
        return timedelta(days=serial) if 0 <= serial <= 1 else serial
    return cell


def _read(parameter: Parameter, grid: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    """The values for the equation, and the errors of the cells that have none."""
    quantity = parameter.quantity
    values = np.full(grid.shape, math.nan, quantity.dtype)
    by_hand = np.ones(grid.shape, bool)
    if isinstance(quantity, Number):
        numbers = grid
        if grid.dtype == object:
            is_float = np.frompyfunc(lambda cell: type(cell) is float, 1, 1)(grid)
            numbers = np.where(is_float, grid, math.nan)
        numbers = np.asarray(numbers, float)
        by_hand = np.asarray(quantity.outside(numbers) | np.isnan(numbers))
        values[~by_hand] = quantity.read_array(numbers[~by_hand], parameter.name)
    errors = None
    known = {}
    for index in map(tuple, np.argwhere(by_hand).tolist()):
        key = (type(grid[index]), grid[index])
        if key not in known:
            known[key] = _read_cell(parameter, grid[index])
        if isinstance(known[key], CellError):
            errors = np.full(grid.shape, None, object) if errors is None else errors
            errors[index] = known[key]
        else:
            values[index] = known[key]
    return values, errors


def _read_cell(parameter: Parameter, cell: Any) -> Any:
    quantity = parameter.quantity
    if isinstance(cell, CellError):
        return cell
    if is_blank(cell):
        if not parameter.required:
            return parameter.fallback
        if quantity.whole:
            return quantity.absent
        return CellError("#VALUE!", f"{parameter.name} is blank. Allowed: {quantity.allowed}.")
    if cell != cell and not quantity.whole:
        return CellError("#N/A", f"{parameter.name} has no value")
    try:
        return quantity.read(cell, parameter.name)
    except InputError as error:
        return CellError.of(error)


def _run_where_valid(function: Declaration, flat: list[Any], valid: np.ndarray, failures: np.ndarray) -> np.ndarray:
    """Run the equation on the valid cells. Those that it refuses get their error, and the others run again."""
    result = np.full(failures.size, math.nan, function.result.dtype)
    waiting = list(valid[:, None]) if function.takes_series else [valid]
    while waiting:
        cells = waiting.pop()
        if not cells.size:
            continue
        which = cells if cells.size > 1 else cells[0]
        try:
            result[which] = arrays.run(function, arrays.select(function, flat, which))
        except InputError as error:
            messages = error.messages if isinstance(error, RangeError) else ()
            if cells.size == 1:
                failures[cells] = CellError.of(error)
            elif len(messages) == cells.size:
                failures[cells] = [message and CellError(error.cell_error, message) for message in messages]
                waiting.append(cells[[message is None for message in messages]])
            else:
                waiting += np.array_split(cells, 2)
    return result


def _rows(result: Any) -> np.ndarray:
    rows = np.atleast_2d(np.array(result, object))
    if not rows.size:
        return np.full((1, 1), math.nan)
    return np.frompyfunc(lambda cell: cell if isinstance(cell, str) else float(cell), 1, 1)(rows)


def _mark_gaps(
    function: Declaration, result: np.ndarray, errors: dict[tuple[int, ...], CellError]
) -> tuple[np.ndarray, dict[tuple[int, ...], CellError]]:
    none = CellError("#N/A", f"{function.name} has no value for these arguments")
    infinite = CellError("#NUM!", f"{function.name} is not finite for these arguments")
    for marked, error in ((result != result, none), ((result == math.inf) | (result == -math.inf), infinite)):
        for index in np.argwhere(marked).tolist():
            errors.setdefault(tuple(index), error)
    return result, errors
