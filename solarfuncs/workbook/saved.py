"""Reading the inputs back from a report's own workbook."""

import io
from functools import cache
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.formulas import legal_name
from solarfuncs.workbook.package import read_package

# The version of what a workbook stores: its defined names and what they mean.
FORMAT = 1
REPORT_NAME, FORMAT_NAME = "solarfuncs_report", "solarfuncs_format"


class SavedWorkbook:
    """The named cells of a workbook, as it was last saved."""

    def __init__(self, path: Path) -> None:
        self.path = path
        read_package(path)
        content = path.read_bytes()
        self._book = cache(lambda values: openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values))
        self._rows = cache(self._read_rows)
        try:
            self._names = {name.lower(): defined for name, defined in self._book(True).defined_names.items()}
        except Exception as error:  # openpyxl has no one exception for a damaged file
            raise InputError(f"{path} is damaged and cannot be read ({error})") from error

    def report(self) -> str | None:
        """The report that wrote this workbook, if one did."""
        if REPORT_NAME not in self:
            return None
        version = self.cells(FORMAT_NAME)[0] if FORMAT_NAME in self else None
        if not isinstance(version, float) or version > FORMAT:
            raise InputError(
                f"{self.path} has workbook format {version}, and this version reads {FORMAT}: upgrade solarfuncs"
            )
        return str(self.cells(REPORT_NAME)[0])

    def __contains__(self, key: str) -> bool:
        return legal_name(key) in self._names

    def place(self, key: str) -> str:
        sheet, cells = self._destination(key)
        return f"{self.path.name}, {sheet}!{cells}"

    def cells(self, key: str) -> list[Any]:
        """The values under a name, top to bottom; None where blank."""
        found = self._column(key, values=True)
        for cell in found:
            if cell.data_type == "e":
                raise InputError(f"{self.place(key)}: {key} holds the error {cell.value}")
        if any(cell.value is None for cell in found):
            for cell, typed in zip(found, self._column(key, values=False), strict=True):
                if cell.value is None and cell.data_type == "n" and typed.data_type == "f":
                    raise InputError(
                        f"{self.place(key)}: {key} is a formula with no stored value: run solarfuncs recalc"
                    )
        return [float(cell.value) if type(cell.value) is int else cell.value for cell in found] or [None]

    def _destination(self, key: str) -> tuple[str, str]:
        for sheet, cells in self._names[legal_name(key)].destinations:
            if cells and sheet.replace("''", "'") in self._book(True).sheetnames:
                return sheet.replace("''", "'"), cells.replace("$", "")
        raise InputError(f"{self.path}: the cell named {key} has been deleted; start again from a new sheet")

    def _column(self, key: str, *, values: bool) -> list[Any]:
        sheet, cells = self._destination(key)
        column, first, _, last = openpyxl.utils.range_boundaries(cells)
        rows = self._rows(sheet, values)
        numbers = range((first or 1) - 1, last or len(rows))
        column = (column or 1) - 1
        return [rows[n][column] if n < len(rows) and column < len(rows[n]) else EMPTY_CELL for n in numbers]

    def _read_rows(self, sheet: str, values: bool) -> list[Any]:
        try:
            worksheet = self._book(values)[sheet]
            # Some programs save a size that is too small.
            worksheet.reset_dimensions()
            return list(worksheet.iter_rows())
        except Exception as error:
            raise InputError(f"{self.path}: the sheet {sheet} is damaged and cannot be read ({error})") from error
