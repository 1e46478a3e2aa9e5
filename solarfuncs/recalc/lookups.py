"""Look-ups as Excel calculates them. The engine loses its way among blanks, and takes "3" for 3."""

from typing import Any

from solarfuncs.recalc.criteria import wildcard_pattern
from solarfuncs.recalc.grids import Doubt, Grid, as_grid, engine_error, first_error, kind_of_cell

_EXACT, _OR_SMALLER, _OR_LARGER, _WILDCARDS = 0, -1, 1, 2
_NOT_FOUND = engine_error("Na")


def lookup(wanted: Any, searched: Any, results: Any = ...) -> Any:
    """The result beside the last cell that is not above `wanted`. Cells of another kind are passed over."""
    if isinstance(wanted, dict):
        return wanted
    rows = as_grid(searched)
    lines = rows if len(rows[0]) > len(rows) else _transposed(rows)
    answers = lines[-1] if results is ... else _line(as_grid(results))
    if len(answers) != len(lines[0]):
        raise Doubt("LOOKUP is calculated here only for ranges of one size")
    position = match(wanted, [lines[0]])
    return position if isinstance(position, dict) else answers[int(position) - 1]


def vlookup(wanted: Any, table: Any, column: Any, is_sorted: Any = True) -> Any:
    """The cell in a table's `column`, counted from 1, of the row that its first column finds."""
    if error := first_error([[wanted, column, is_sorted]]):
        return error
    if kind_of_cell(column) is not float or isinstance(is_sorted, str | list):
        raise Doubt("a table is searched here only with numbers for its column and its way of matching")
    rows = as_grid(table)
    position = match(wanted, [[row[0] for row in rows]], 1 if is_sorted else 0)
    if isinstance(position, dict):
        return position
    if not 1 <= column < len(rows[0]) + 1:
        return engine_error("Value" if column < 1 else "Ref")
    return rows[int(position) - 1][int(column) - 1]


def hlookup(wanted: Any, table: Any, row: Any, is_sorted: Any = True) -> Any:
    """As `vlookup`, along a table's first row."""
    return vlookup(wanted, _transposed(as_grid(table)), row, is_sorted)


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
    candidates = _comparable(wanted, _line(as_grid(searched)))
    target = _folded(wanted)
    reached = [position for position, cell in candidates if (cell <= target if order > 0 else cell >= target)]
    # Excel's search halves the range, so on unsorted cells its answer depends on where it happens to look.
    if reached != [position for position, _ in candidates[: len(reached)]]:
        raise Doubt("the nearest value is looked up here only in a sorted range")
    return reached[-1] + 1.0 if reached else _NOT_FOUND


def xmatch(wanted: Any, searched: Any, mode: Any = None, direction: Any = None) -> Any:
    """The position of `wanted`, counted from 1."""
    if isinstance(wanted, dict):
        return wanted
    cells = _line(as_grid(searched))
    mode = _EXACT if mode is None else mode
    if wanted is None or mode not in (_EXACT, _OR_SMALLER, _OR_LARGER, _WILDCARDS) or direction not in (None, 1, -1):
        raise Doubt("a blank value, a binary search and a regular expression are not looked up here")
    order = -1 if direction == -1 else 1
    if mode == _WILDCARDS and isinstance(wanted, str):
        pattern = wildcard_pattern(wanted)
        found = [n for n, cell in enumerate(cells) if isinstance(cell, str) and pattern.fullmatch(cell)]
    else:
        target = _folded(wanted)
        equal = [n for n, cell in enumerate(cells) if _folded(cell) == target]
        found = [n for n in equal if kind_of_cell(cells[n]) is kind_of_cell(wanted)]
    if not found and mode in (_OR_SMALLER, _OR_LARGER):
        found = _nearest(wanted, cells, mode)
    return found[::order][0] + 1.0 if found else _NOT_FOUND


def xlookup(has_fallback: bool, wanted: Any, searched: Any, results: Any, fallback: Any = None, *options: Any) -> Any:
    """The row or column of `results` at the position that XMATCH finds."""
    is_column = len(as_grid(searched)) > 1
    lines = as_grid(results) if is_column else _transposed(as_grid(results))
    if len(lines) != len(_line(as_grid(searched))):
        raise Doubt("XLOOKUP is calculated here only for ranges of one length")
    position = xmatch(wanted, searched, *options)
    if isinstance(position, dict):
        return fallback if has_fallback and position is _NOT_FOUND else position
    line = lines[int(position) - 1]
    if len(line) == 1:
        return line[0]
    return [line] if is_column else _transposed([line])


def _nearest(wanted: Any, cells: list[Any], side: int) -> list[int]:
    """The positions of the nearest value on one side."""
    candidates = _comparable(wanted, cells)
    target = _folded(wanted)
    beyond = [cell for _, cell in candidates if (cell > target if side == _OR_LARGER else cell < target)]
    if not beyond:
        if len(candidates) < len(cells):
            raise Doubt("Excel may take a blank, or a cell of another kind, as the nearest here")
        return []
    nearest = min(beyond) if side == _OR_LARGER else max(beyond)
    return [position for position, cell in candidates if cell == nearest]


def _comparable(wanted: Any, cells: list[Any]) -> list[tuple[int, Any]]:
    """The cells of the same kind as `wanted`, with their positions."""
    found = [(n, _folded(cell)) for n, cell in enumerate(cells) if kind_of_cell(cell) is kind_of_cell(wanted)]
    texts = [text for text in (wanted, *(cell for _, cell in found)) if isinstance(text, str)]
    if not all(text.isascii() and text.replace(" ", "a").isalnum() for text in texts):
        raise Doubt("the order of such text depends on the computer's language")
    return found


def _folded(cell: Any) -> Any:
    return cell.lower() if isinstance(cell, str) else cell


def _line(rows: Grid) -> list[Any]:
    if len(rows) > 1 and len(rows[0]) > 1:
        raise Doubt("a value is looked up here only in one row or one column")
    return [cell for row in rows for cell in row]


def _transposed(rows: Grid) -> Grid:
    return [list(column) for column in zip(*rows, strict=True)]
