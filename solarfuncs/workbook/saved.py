"""Reading the inputs back from a report's own workbook."""

from collections.abc import Sequence
from datetime import timedelta
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from openpyxl.styles.numbers import is_date_format

from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.calendar import EPOCH, FIRST_SERIAL, LAST_SERIAL
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.formulas import legal_name
from solarfuncs.xlsx.areas import Area, Place, area_of, split_sheet
from solarfuncs.xlsx.formats import Look, looks
from solarfuncs.xlsx.number_formats import OTHER, format_letter
from solarfuncs.xlsx.package import MAIN, read_package
from solarfuncs.xlsx.sheet_xml import Cell, SheetXml, shared_strings, stored_text

# The version of what a workbook stores: its defined names and what they mean.
FORMAT = 1
REPORT_NAME = "solarfuncs_report"
FORMAT_NAME = "solarfuncs_format"
TYPED_TIMES_NAME = "solarfuncs_typed_times"


def header_name(key: str) -> str:
    """The defined name of the header over a column of inputs."""
    return f"solarfuncs_above_{key}"


class Formatted(float):
    """A cell's number, with the `code` of a format that may change its meaning: a percentage or a time."""

    code: str


class SavedWorkbook:
    """The named cells of a workbook, as it was last saved."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._package = package = read_package(path)
        self.date_offset = package.date_offset
        self._parts = package.worksheets()
        self._sheet = cache(lambda name: SheetXml(package, self._parts[name]))
        # A copy of a page gets names of its own, which the workbook's formulas do not use.
        defined = package.tree(package.workbook).iter(f"{{{MAIN}}}definedName")
        self._names = {e.get("name", "").lower(): e.text or "" for e in defined if "localSheetId" not in e.attrib}

    def report(self) -> str | None:
        """The report that wrote this workbook, if one did."""
        if REPORT_NAME not in self:
            return None
        version = self.cells(FORMAT_NAME)[0]
        if not isinstance(version, float) or version > FORMAT:
            raise InputError(
                f"{self.path} has workbook format {version}, and this version reads {FORMAT}: upgrade solarfuncs"
            )
        return str(self.cells(REPORT_NAME)[0])

    @property
    def reads_typed_times(self) -> bool:
        """Whether its formulas take 24:00 and an offset of 5:30 as times, which those of release 0.1.0 did not."""
        return TYPED_TIMES_NAME in self

    def __contains__(self, key: str) -> bool:
        return legal_name(key) in self._names

    def place(self, key: str) -> str:
        area = self._area(key)
        return f"{self.path.name}, {area.sheet}!{area.address}"

    def cells(self, key: str) -> list[Any]:
        """The values under a name, top to bottom; None where blank."""
        area = self._area(key)
        try:
            return [self._value(place, key) for place in area._replace(right=area.left).places()]
        except InputError:
            raise
        except (ValueError, LookupError) as error:
            raise self._package.damaged(f"the cell named {key} cannot be read ({error})") from None

    def rows(self, keys: Sequence[str]) -> list[list[Any]]:
        """A table with a named column for each key, without the blank rows at its end."""
        columns = [self.cells(key) for key in keys]
        if len(set(map(len, columns))) > 1:
            raise InputError(f"{self.place(keys[0])}: the columns differ in length; insert and delete whole rows")
        rows = [list(row) for row in zip(*columns, strict=True)]
        while rows and all(map(is_blank, rows[-1])):
            rows.pop()
        return rows

    def _area(self, key: str) -> Area:
        area = self._named(key)
        if area is None:
            raise InputError(f"{self.path}: the cell named {key} has been deleted; start again from a new sheet")
        header = self._named(header_name(key))
        is_below = header and header.sheet == area.sheet and header.top < area.top
        return area._replace(top=header.top + 1) if header and is_below else area

    def _named(self, key: str) -> Area | None:
        area = area_of(*split_sheet(self._names.get(legal_name(key), "").removeprefix("=")))
        return area if area and area.sheet in self._parts else None

    def _value(self, place: Place, key: str) -> Any:
        cell = self._sheet(place.sheet).cells.get(place.position)
        if cell is None:
            return None
        kind = cell.attributes.get("t", "n")
        content = stored_text(cell.stored)
        where = f"{self.path.name}, {place.sheet}!{place.address}: {key}"
        if kind == "e":
            raise InputError(f"{where} holds the error {content}")
        if not content:
            if kind == "n" and cell.formula is not None:
                raise InputError(f"{where} is a formula with no stored value: run solarfuncs recalc")
            return None
        if kind == "n":
            return self._number(cell, float(content))
        return self._strings[int(content)] if kind == "s" else content in ("1", "true") if kind == "b" else content

    def _number(self, cell: Cell, number: float) -> Any:
        """A day of the year or an hour stays the number that formulas see, but tells of its format."""
        code = self._looks[cell.attributes.get("s", "0")].number_format
        serial = number + self.date_offset
        if FIRST_SERIAL <= serial <= LAST_SERIAL and is_date_format(code):
            return EPOCH + timedelta(seconds=round(86400 * serial))
        if format_letter(code) == OTHER:
            return number
        formatted = Formatted(number)
        formatted.code = code
        return formatted

    @cached_property
    def _looks(self) -> dict[str, Look]:
        return looks(self._package)

    @cached_property
    def _strings(self) -> list[str]:
        return shared_strings(self._package)
