"""The places of the `sites` sheet: from a user's table, from the saved workbook, or the example."""

from pathlib import Path
from typing import Any

from solarfuncs.catalogue.arguments import Altitude, Latitude, Longitude, Sunshine
from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.quantities import Text, is_missing, quantity_of
from solarfuncs.radiation.angstrom import AngstromA, AngstromB
from solarfuncs.radiation.stations import FUJIAN
from solarfuncs.weather import DURATION, Field, read_table
from solarfuncs.weather.stations.station_list import PLACE_FIELDS
from solarfuncs.workbook.book import Book

MOST_PLACES = 20_000
REQUIRED = ("name", "latitude", "longitude", "altitude")
# Each column's header and quantity.
COLUMNS = {
    "name": ("Place", Text("Name of the place")),
    "latitude": ("Latitude, ° N", Latitude),
    "longitude": ("Longitude, ° E", Longitude),
    "altitude": ("Altitude, m", Altitude),
    "sunshine": ("Sunshine, h", Sunshine),
    "a": ("a", AngstromA),
    "b": ("b", AngstromB),
}
_FIELDS = {
    "name": Field(("place", "site", "city", "station")),
    **PLACE_FIELDS,
    "sunshine": Field(("sunshine hours", "sunshine duration", "sun"), DURATION),
    "a": Field(("angstrom a",)),
    "b": Field(("angstrom b",)),
}
EXAMPLE_NOTE = "Example: Fujian, with Xue's a and b. The coordinates are approximate and the sunshine is made up."
_EXAMPLE = (
    ("Fu'an", 27.09, 119.65, 50, None),
    ("Jian'ou", 27.02, 118.31, 150, None),
    ("Fuzhou", 26.08, 119.30, 84, 12.4),
    ("Ninghua", 26.26, 116.65, 360, None),
    ("Zhangping", 25.29, 117.42, 205, None),
    ("Anxi", 25.06, 118.19, 70, None),
    ("Hua'an", 25.00, 117.53, 160, None),
    ("Zhangzhou", 24.51, 117.65, 30, None),
    ("Nanping", 26.64, 118.18, 125, 12.2),
    ("Yong'an", 25.97, 117.36, 205, 12.0),
    ("Xiamen", 24.48, 118.09, 140, 12.6),
)

# A place by column, with None for a blank, and under "where" its place in the file.
Row = dict[str, Any]


def _example_rows() -> list[Row]:
    rows = [(*row, *FUJIAN.get(row[0], (None, None))) for row in _EXAMPLE]
    return [dict(zip(COLUMNS, row, strict=True), where=row[0]) for row in rows]


def read_rows(book: Book, table: Path | None) -> tuple[list[Row], list[Note]]:
    """The places, checked, and what a reader must know about the table."""
    columns = book.column_names()
    notes: list[Note] = []
    if table:
        rows, notes = _from_table(table, columns)
    elif book.saved:
        cells = book.saved.rows([f"site_{key}" for key in COLUMNS])
        place = book.saved.place("site_name")
        rows = [dict(zip(COLUMNS, row, strict=True), where=f"{place}, row {n}") for n, row in enumerate(cells, 1)]
    else:
        rows = _example_rows()
    rows = [_checked(book, row) for row in rows if not all(_is_empty(row[key]) for key in COLUMNS)]
    if not rows:
        raise InputError("the table has no places")
    is_example = [[row[key] for key in COLUMNS] for row in rows] == [list(row.values())[:-1] for row in _example_rows()]
    return rows, [Note(EXAMPLE_NOTE)] if is_example else notes


def _from_table(path: Path, columns: dict[str, str]) -> tuple[list[Row], list[Note]]:
    table = read_table(path, _FIELDS, required=REQUIRED, columns=columns)
    if len(table) > MOST_PLACES:
        raise InputError(f"{table.label} has {len(table):,} rows; the limit is {MOST_PLACES:,}")
    cells = {"name": table.text("name")} | {key: table.numbers(key).tolist() for key in list(COLUMNS)[3:]}
    for key in ("latitude", "longitude"):
        # No coordinate has thousands, so its comma is a decimal mark.
        cells[key] = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in table.cells(key)]
    rows = [{key: cells[key][n] for key in COLUMNS} | {"where": table.where(n)} for n in range(len(table))]
    return rows, [*table.notes, *table.unused_columns()]


def _is_empty(cell: Any) -> bool:
    return is_blank(cell) or is_missing(cell)


def _checked(book: Book, row: Row) -> Row:
    for key, (_, kind) in COLUMNS.items():
        cell = book.answers.read(quantity_of(kind), f"{row['where']}: {key}", row[key])
        row[key] = None if cell == "" else cell
        if row[key] is None and key in REQUIRED:
            raise InputError(f"{row['where']}: {key} is blank")
    if (row["a"] is None) != (row["b"] is None):
        raise InputError(f"{row['where']}: a and b are fitted as a pair, so give both or neither")
    return row
