"""The cell that names a file's columns, as --set column.NAME=HEADER does."""

import csv
from collections.abc import Iterable, Mapping

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Text
from solarfuncs.workbook.inputs import input_name

COLUMN_NAMES = "column_names"
COLUMN_NAMES_KIND = Text(
    "Headers of the file's columns, such as temp_air=T2; wind=FF. Run the report again to use them"
)


def split_entries(cell: str) -> list[str]:
    """The entries between semicolons. One that holds a semicolon stands in double quotes."""
    entries = next(csv.reader([" ".join(cell.splitlines())], delimiter=";", skipinitialspace=True), [])
    return [entry.strip() for entry in entries if entry.strip()]


def read_column_names(entries: Iterable[str]) -> dict[str, str]:
    """The headers by our names, from entries such as wind=FF."""
    names = {}
    for entry in entries:
        name, equals, header = entry.partition("=")
        if not equals:
            raise InputError(f'{COLUMN_NAMES}: "{entry}" is not of the form name=Header', about=COLUMN_NAMES)
        names[input_name(name).removeprefix("column.")] = header.strip()
    return names


def spell_column_names(names: Mapping[str, str]) -> str:
    """The cell's text for these headers."""
    entries = (f"{name}={header}" for name, header in names.items())
    return "; ".join('"' + entry.replace('"', '""') + '"' if ";" in entry else entry for entry in entries)
