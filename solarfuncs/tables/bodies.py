"""The rows of data under a header: without blank rows, comments and footers, and all of the right length."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.tables.grids import SPACES, Grid, TextGrid, holds_nothing

_SUMMARY = re.compile(r"(grand )?(totals?|sum|summe|gesamt|mean|average|итого|всего|разом|合计|合計)\W*", re.I)
FOOTER = "Footer"  # the topic of the note on a line that was left out
_REMARK = re.compile(r"[#*`©]|(source|notes?|generated|exported)\b", re.I)


class NoRows(InputError):
    """Nothing under what was taken for a header is a row of data."""


class DataRows(NamedTuple):
    """The wanted columns by position, and the line of each row."""

    columns: dict[int, NDArray[Any]]
    lines: NDArray[np.int64]
    notes: list[Note]


class _Row(NamedTuple):
    line: int
    cells: list[Any]  # the wanted ones
    length: int
    filled: int  # the length without trailing blanks
    first: str
    is_lone: bool


def read_body(
    grid: Grid, first_line: int, names: Sequence[str], wanted: Collection[int], keys: Sequence[int]
) -> DataRows:
    """Read from `first_line` on. `keys` are the positions of the date columns, if the rows are dated."""
    positions = sorted(wanted)
    if keys and (body := _rectangular_body(grid, first_line, names, positions, keys[0])):
        return body
    rows = _rows(grid, first_line, names, positions)
    end = _end_of_dated(rows, positions.index(keys[0])) if keys else _end_of_schedule(rows)
    notes = _footer_notes(grid, [row for row in rows[end:] if not (keys and row.is_lone)])
    rows = rows[:end]
    if not rows:
        raise NoRows(f"{grid.label} has column names but no rows of data")
    if grid.delimiter:
        _check_lengths(grid, rows, names, strict=bool(keys))
    cells = np.empty((len(rows), len(positions)), object)
    cells[:] = [row.cells for row in rows]
    return DataRows(dict(zip(positions, cells.T, strict=True)), np.array([row.line for row in rows]), notes)


def _footer_notes(grid: Grid, rows: list[_Row]) -> list[Note]:
    return [
        Note(
            f"{grid.label}, {grid.row_word} {row.line} ('{row.first[:30]}') was taken for a footer and left out.",
            topic=FOOTER,
        )
        for row in rows[:3]
    ]


def _rectangular_body(
    grid: Grid, first_line: int, names: Sequence[str], positions: list[int], key: int
) -> DataRows | None:
    """The usual case of a long file with nothing to leave out but a footer after a blank line."""
    columns = grid.rectangle(first_line, len(names), positions)
    if columns is None or any(_SUMMARY.fullmatch(str(cells[-1])) for cells in columns.values()):
        return None
    dates = columns[key]
    if dates.dtype == object:
        # Digits sort between the signs that start a comment and the letters that start a repeated header.
        try:
            is_clean = min(dates)[:1].isdigit() and max(dates)[:1].isdigit() and _is_dated(dates[-1])
        except TypeError:
            is_clean = False
    else:
        is_clean = not np.isnan(dates).any()
    if not is_clean:
        return None
    last = first_line + len(dates) - 1
    below = _rows(TextGrid(grid.label, "\n".join(grid.lines_after(last)), grid.delimiter), 1, names, positions)
    if _end_of_dated(below, positions.index(key)):
        return None
    footer = [row._replace(line=last + row.line) for row in below if not row.is_lone]
    return DataRows(columns, np.arange(first_line, last + 1), _footer_notes(grid, footer))


def _rows(grid: Grid, first_line: int, names: Sequence[str], positions: list[int]) -> list[_Row]:
    rows = []
    header = [names[position] for position in positions]
    for line, cells in grid.rows_from(first_line):
        filled = len(cells)
        while filled and holds_nothing(cells[filled - 1]):
            filled -= 1
        if not filled:
            continue
        start = next(position for position, cell in enumerate(cells) if not holds_nothing(cell))
        first = str(cells[start]).strip()
        is_lone = start == filled - 1
        kept = [cells[position] if position < filled else "" for position in positions]
        is_comment = first.startswith(("# ", "```")) and is_lone
        if not is_comment and [str(cell).strip("# ") for cell in kept] != header:
            rows.append(_Row(line, kept, len(cells), filled, first, is_lone))
    return rows


def _is_dated(cell: Any) -> bool:
    return not isinstance(cell, str) or re.match(r"\s*(\d|[^\W\d]{3,9}\.?,?[ -]\d)", cell) is not None


def _end_of_dated(rows: list[_Row], key: int) -> int:
    """Rows after the last date are a footer."""
    end = len(rows)
    while end and (not _is_dated(rows[end - 1].cells[key]) or _SUMMARY.fullmatch(rows[end - 1].first)):
        end -= 1
    return end


def _end_of_schedule(rows: list[_Row]) -> int:
    """A row that lacks its values is an error, not a footer, unless a gap or its wording sets it apart."""
    end = len(rows)
    for index in reversed(range(1, len(rows))):
        row = rows[index]
        if not row.is_lone and not _SUMMARY.fullmatch(row.first):
            break
        if not row.is_lone or row.line > rows[index - 1].line + 1 or _REMARK.match(row.first):
            end = index
    return end


def _check_lengths(grid: Grid, rows: list[_Row], names: Sequence[str], *, strict: bool) -> None:
    """A cell too many or too few shifts its neighbours into the wrong columns."""
    usual = Counter(row.length for row in rows).most_common(1)[0][0]
    named = max(position for position, name in enumerate(names) if name) + 1
    for row in rows:
        too_long = row.filled > len(names) or (row.length > max(usual, len(names)) and strict)
        too_short = row.length < named and not row.is_lone and (grid.delimiter == SPACES or (strict and usual >= named))
        if too_long or too_short:
            hint = "a decimal comma, or a comma in a text, needs quotation marks" if grid.delimiter == "," else ""
            advice = hint if too_long and hint else "keep a separator for each empty cell, and no more"
            raise InputError(
                f"{grid.label}, line {row.line} has {row.length} cells under {named} column names: {advice}"
            )
