"""Look-ups as Excel calculates them. The engine loses its way among blanks, and takes "3" for 3."""

from typing import Any

from solarfuncs.recalc.grids import Doubt, engine_error, first_error, kind_of_cell
from solarfuncs.recalc.ranges import Range

FUNCTIONS = ("LOOKUP", "VLOOKUP", "HLOOKUP", "MATCH", "XMATCH", "XLOOKUP")
_EXACT, _OR_SMALLER, _OR_LARGER, _WILDCARDS = 0, -1, 1, 2
_NOT_FOUND = engine_error("Na")


def lookup(wanted: Any, searched: Any, results: Any = ...) -> Any:
    """The result beside the last cell that is not above `wanted`. Cells of another kind are passed over."""
    if isinstance(wanted, dict):
        return wanted
    table = Range.of(searched)
    table = table.transposed if table.shape[1] > table.shape[0] else table
    if results is not ... and len(_line(results).cells) != len(table.rows):
        raise Doubt("LOOKUP is calculated here only for ranges of one size")
    position = match(wanted, table.first_column)
    if isinstance(position, dict):
        return position
    return table.rows[int(position) - 1][-1] if results is ... else _line(results).cells[int(position) - 1]


def vlookup(wanted: Any, table: Any, column: Any, is_sorted: Any = True) -> Any:
    """The cell in a table's `column`, counted from 1, of the row that its first column finds."""
    if error := first_error([[wanted, column, is_sorted]]):
        return error
    if kind_of_cell(column) is not float or isinstance(is_sorted, str | list):
        raise Doubt("a table is searched here only with numbers for its column and its way of matching")
    table = Range.of(table)
    position = match(wanted, table.first_column, 1 if is_sorted else 0)
    if isinstance(position, dict):
        return position
    if not 1 <= column < table.shape[1] + 1:
        return engine_error("Value" if column < 1 else "Ref")
    return table.rows[int(position) - 1][int(column) - 1]


def hlookup(wanted: Any, table: Any, row: Any, is_sorted: Any = True) -> Any:
    """As `vlookup`, along a table's first row."""
    return vlookup(wanted, Range.of(table).transposed, row, is_sorted)


def match(wanted: Any, searched: Any, order: Any = 1) -> Any:
    """The position of `wanted`, from 1: exactly if `order` is 0, else in a rising (1) or falling (-1) range."""
    if isinstance(wanted, dict):
        return wanted
    if wanted is None:
        return _NOT_FOUND
    if order not in (None, -1, 0, 1):
        raise Doubt("MATCH is calculated here only with -1, 0 or 1 as its last argument")
    if not order:
        return xmatch(wanted, searched, _WILDCARDS)
    position = _line(searched).comparable_with(wanted).last_reached(wanted, rising=order > 0)
    return _NOT_FOUND if position is None else position + 1.0


def xmatch(wanted: Any, searched: Any, mode: Any = None, direction: Any = None) -> Any:
    """The position of `wanted`, counted from 1."""
    if isinstance(wanted, dict):
        return wanted
    line = _line(searched)
    mode = _EXACT if mode is None else mode
    if wanted is None or mode not in (_EXACT, _OR_SMALLER, _OR_LARGER, _WILDCARDS) or direction not in (None, 1, -1):
        raise Doubt("a blank value, a binary search and a regular expression are not looked up here")
    found = line.like(wanted) if mode == _WILDCARDS and isinstance(wanted, str) else line.equal_to(wanted)
    if not found and mode in (_OR_SMALLER, _OR_LARGER):
        candidates = line.comparable_with(wanted)
        nearest = candidates.nearest(wanted, larger=mode == _OR_LARGER)
        if nearest is not None:
            found = line.equal_to(nearest)
        elif len(candidates.positions) < len(line.cells):
            raise Doubt("Excel may take a blank, or a cell of another kind, as the nearest here")
    return found[-1 if direction == -1 else 0] + 1.0 if found else _NOT_FOUND


def xlookup(has_fallback: bool, wanted: Any, searched: Any, results: Any, fallback: Any = None, *options: Any) -> Any:
    """The row or column of `results` at the position that XMATCH finds."""
    searched = _line(searched)
    is_column = searched.shape[0] > 1
    lines = (Range.of(results) if is_column else Range.of(results).transposed).rows
    if len(lines) != len(searched.cells):
        raise Doubt("XLOOKUP is calculated here only for ranges of one length")
    position = xmatch(wanted, searched, *options)
    if isinstance(position, dict):
        return fallback if has_fallback and position is _NOT_FOUND else position
    line = lines[int(position) - 1]
    if len(line) == 1:
        return line[0]
    return [line] if is_column else [[cell] for cell in line]


def _line(value: Any) -> Range:
    line = Range.of(value)
    if min(line.shape) > 1:
        raise Doubt("a value is looked up here only in one row or one column")
    return line
