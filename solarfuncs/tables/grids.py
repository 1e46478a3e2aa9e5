"""A text file or a worksheet as rows of cells, before anything is known about their meaning."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.errors import InputError
from solarfuncs.tables.sheet_formats import Merge, ods_merges
from solarfuncs.tables.sources import MAX_COLUMNS, MAX_LINE_LETTERS, MAX_ROWS, Source, decode
from solarfuncs.tables.workbooks import checked_workbook

HEAD_ROWS = 300
SPACES = " "
Row = tuple[int, list[Any]]  # the line number, from 1, and the cells


@dataclass(frozen=True)
class TextGrid:
    """Text, split at one candidate delimiter."""

    label: str
    text: str
    delimiter: str
    row_word = "line"

    def rows(self) -> Iterator[Row]:
        """Every row, with the line on which it starts."""
        lines = (found[0] for found in re.finditer(r"[^\n]*\n|[^\n]+", self.text))
        if self.delimiter == SPACES:
            yield from enumerate((line.lstrip("# ").split() for line in lines), 1)
            return
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                if reader.line_num > line + 20 or len(cells) > MAX_COLUMNS:
                    raise csv.Error
                yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f"{self.label}, line {line}: a quotation mark is never closed, or the row is beyond the limit of "
                f"{MAX_COLUMNS:,} columns"
            ) from error

    def rows_from(self, first_line: int) -> Iterator[Row]:
        return (row for row in self.rows() if row[0] >= first_line)

    def lines_before(self, line: int) -> list[str]:
        """The lines above a header, as they were written."""
        return self.text[: self._offset(line)].splitlines()

    def lines_after(self, line: int) -> list[str]:
        """The lines below the last row of data."""
        count = self.text.count("\n") + 1 - line
        return self.text.rsplit("\n", count)[1:] if count > 0 else []

    def full_rows(self, first_line: int, width: int) -> bytes | None:
        """The lines from here to a blank one or the end, if each has `width` cells with no delimiter inside quotes."""
        start = self._offset(first_line)
        end = self.text.find("\n\n", start)
        body = self.text[start : end if end >= 0 else None].rstrip("\n").encode() + b"\n"
        return body if self.delimiter != SPACES and _equal_rows(body, self.delimiter, width) else None

    def rectangle(self, first_line: int, width: int, wanted: Collection[int]) -> dict[int, NDArray[Any]] | None:
        """The wanted columns through pandas' fast parser, if every line is a full row; otherwise None."""
        body = self.full_rows(first_line, width)
        if body is None:
            return None
        dates = _leading_dates(body, self.delimiter) if 0 in wanted and len(wanted) > 1 else None
        frame = pd.read_csv(
            io.BytesIO(body),
            sep=self.delimiter,
            header=None,
            usecols=sorted(wanted)[dates is not None :],
            # Only between commas is a point sure to be the decimal mark.
            dtype=None if self.delimiter == "," else object,
            keep_default_na=False,
            na_values=[""],
            skipinitialspace=True,
            skip_blank_lines=False,
            low_memory=False,
        )
        columns = {position: np.asarray(cells.array) for position, cells in frame.items()}
        return columns if dates is None else {0: dates} | columns

    def _offset(self, line: int) -> int:
        position = 0
        for _ in range(line - 1):
            position = self.text.find("\n", position) + 1 or len(self.text)
        return position


def _equal_rows(body: bytes, delimiter: str, width: int) -> bool:
    skeleton = body.translate(None, bytes(set(range(256)) - {ord("\n"), ord('"'), ord(delimiter)})).replace(b'""', b"")
    return width > 1 and skeleton == (delimiter * (width - 1) + "\n").encode() * (len(skeleton) // width)


def _leading_dates(body: bytes, delimiter: str) -> NDArray[np.datetime64] | None:
    """The first column, if it is all like 2015-04-02. Making a string of each date would double the time to read."""
    letters = np.frombuffer(body + bytes(11), np.uint8)
    starts = np.r_[0, np.flatnonzero(letters == ord("\n"))[:-1] + 1]
    cells = np.lib.stride_tricks.sliding_window_view(letters, 11)[starts]
    lowest, highest = (np.frombuffer(f"{text}{delimiter}".encode(), np.uint8) for text in ("1000-00-00", "2999-19-39"))
    if (cells - lowest > highest - lowest).any():
        return None
    try:
        return np.ascontiguousarray(cells[:, :10]).view("S10").ravel().astype("datetime64[D]")
    except ValueError:
        return None


@dataclass(frozen=True)
class SheetGrid:
    """One worksheet."""

    label: str
    load: Callable[[], list[list[Any]]]
    merges: Callable[[], list[Merge]]
    delimiter = ""
    row_word = "row"

    @cached_property
    def _cells(self) -> list[list[Any]]:
        # As they come, TRUE and FALSE would pass for 1 and 0. The errors of an .xls file come as these too.
        return [
            ["an error, TRUE or FALSE" if type(cell) is bool else cell for cell in row]
            if bool in map(type, row)
            else row
            for row in self.load()
        ]

    def rows(self) -> Iterator[Row]:
        """Every row, with its number."""
        return enumerate(self._cells, 1)

    def rows_from(self, first_line: int) -> Iterator[Row]:
        """The rows of data. A cell that is merged over several holds for each that has anything else."""
        cells = self._cells
        for top, bottom, column in self.merges():
            for row in cells[top + 1 : bottom + 1] if top + 1 >= first_line else ():
                if column < len(row) and not all(map(holds_nothing, row)):
                    row[column] = cells[top][column]
        return enumerate(cells[first_line - 1 :], first_line)

    def lines_before(self, line: int) -> list[str]:
        """The rows above a header, as text."""
        return ["\t".join(map(str, cells)) for cells in self._cells[: line - 1]]

    def lines_after(self, line: int) -> list[str]:
        """The rows below the last row of data, as text."""
        return ["\t".join(map(str, cells)) for cells in self._cells[line:]]

    def rectangle(self, first_line: int, width: int, wanted: Collection[int]) -> None:
        """A sheet has no faster path than its rows."""


Grid = TextGrid | SheetGrid


def head(grid: Grid) -> Iterator[Row]:
    """The rows among which a header is looked for."""
    return islice(grid.rows(), HEAD_ROWS)


def holds_nothing(cell: Any) -> bool:
    """Whether a cell is blank, or is the NaN or NaT by which pandas stores a blank in a column."""
    return is_blank(cell) or cell != cell


def candidate_grids(source: Source, known_words: Callable[[str], int]) -> list[Grid]:
    """Each visible sheet of a workbook, or each way to split a text."""
    if source.is_workbook:
        return _sheets(source)
    text = decode(source, known_words)
    if len(text) > MAX_ROWS and text.count("\n") > MAX_ROWS:
        raise InputError(f"{source.label} has more than the limit of {MAX_ROWS:,} rows")
    _check_line_lengths(text, source.label)
    start = text[:30_000]
    return [TextGrid(source.label, text, mark) for mark in ("\t", ";", ",", "|", SPACES) if mark in start + SPACES]


def _check_line_lengths(text: str, label: str) -> None:
    start = 0
    while len(text) - start > MAX_LINE_LETTERS:
        last_end = text.rfind("\n", start, start + MAX_LINE_LETTERS + 1)
        if last_end < 0:
            line = text.count("\n", 0, start) + 1
            raise InputError(
                f"{label} has a line longer than the limit of {MAX_LINE_LETTERS:,} characters: line {line}"
            )
        start = last_end + 1


def _sheets(source: Source) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def guarded(action: Callable[[], Any]) -> Any:
        try:
            return action()
        except (CalamineError, OSError) as error:
            raise InputError(f"{source.label} is damaged, has a password or is not a workbook: {error}") from error

    def sheet(name: str) -> Grid:
        loaded = cache(lambda: guarded(lambda: book.get_sheet_by_name(name)))

        def merges() -> list[Merge]:
            ranges = loaded().merged_cell_ranges
            if ranges is not None:
                return [(top, bottom, column) for (top, column), (bottom, _) in ranges]
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                is_ods = "content.xml" in archive.namelist()
                return ods_merges(archive.read("content.xml"), book.sheet_names.index(name)) if is_ods else []

        return SheetGrid(f"{source.label}, sheet '{name}'", lambda: loaded().to_python(skip_empty_area=False), merges)

    content = checked_workbook(source)
    book = guarded(lambda: CalamineWorkbook.from_filelike(io.BytesIO(content)))
    return [
        sheet(about.name)
        for about in book.sheets_metadata
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
    ]
