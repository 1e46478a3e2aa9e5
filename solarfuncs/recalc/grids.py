"""Values as the engine hands them to Python: a cell, or rows of cells. A blank is None and an error a dict."""

from typing import Any

Grid = list[list[Any]]


class Doubt(Exception):
    """A call may not give what Excel would, so its cell gets no value. The message says why."""


def engine_error(kind: str, message: str = "") -> dict[str, str]:
    """An error by the engine's name for it, such as Na or Div."""
    return {"type": "Error", "kind": kind, "message": message}


def as_grid(value: Any) -> Grid:
    """Rows of cells, for a single value too."""
    if not isinstance(value, list):
        return [[value]]
    return value if value and value[0] else [[engine_error("Calc", "the array is empty")]]


def first_error(rows: Grid) -> dict[str, str] | None:
    """The first error among the cells, if there is one."""
    return next((cell for row in rows for cell in row if isinstance(cell, dict)), None)


def kind_of_cell(cell: Any) -> type:
    """Excel compares a cell only with one of its own kind: number, text or Boolean."""
    return float if type(cell) is int else type(cell)


def element(rows: Grid, row: int, column: int) -> Any:
    """A single row or column repeats. Past the end of any other there is #N/A."""
    try:
        return rows[row if len(rows) > 1 else 0][column if len(rows[0]) > 1 else 0]
    except IndexError:
        return engine_error("Na", "the array formula fills more cells than its result has")
