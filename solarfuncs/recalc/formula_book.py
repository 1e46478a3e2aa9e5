"""What a recalculation needs of a workbook: its formulas, names and tables."""

import functools
import itertools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from solarfuncs.catalogue.calling_workbook import CallingWorkbook
from solarfuncs.catalogue.errors import InputError
from solarfuncs.xlsx.areas import Area, Pattern, Place, area_of
from solarfuncs.xlsx.formats import Look, looks
from solarfuncs.xlsx.package import MAIN, RELATIONSHIPS, SPREADSHEET, Package
from solarfuncs.xlsx.sheet_xml import (
    MOST_CELLS,
    Cell,
    SheetXml,
    check_count,
    count_tags,
    plain_text,
    shared_strings,
    stored_text,
    xml_text,
)

MOST_FORMULAS = 1_000_000


@dataclass(slots=True)
class Formula:
    """`extent` is the cells that an array formula fills. A `dynamic` one spills, so its extent may change."""

    text: str
    extent: Area | None = None
    dynamic: bool = False


class Name(NamedTuple):
    """A defined name. `sheet` is empty for one that the whole workbook sees."""

    name: str
    sheet: str
    formula: str


class NamedTable(NamedTuple):
    """An Excel table, which formulas refer to by its name and its columns' names."""

    area: Area
    columns: list[str]
    header_rows: int
    total_rows: int


class FormulaBook:
    """A workbook's formulas, values and names, as a recalculation reads and edits them."""

    def __init__(self, package: Package, folder: str = "") -> None:
        """`folder` is where the relative paths in cells start."""
        self.package = package
        self.parts = package.worksheets()
        self._sheet_names = {name.lower(): name for name in self.parts}
        self._sheets: dict[str, SheetXml] = {}
        self._last_cells: dict[tuple[str, int], tuple[int, int]] = {}
        self.changed: set[str] = set()
        # What one calculation has restated for the engine, and the next can use again.
        self.translations: dict[Any, Any] = {}
        root = package.tree(package.workbook)
        self.caller = CallingWorkbook(folder, package.date_offset)
        self.calculation = package.options("calcPr")
        self.keeps_only_displayed_digits = self.calculation.get("fullPrecision") in ("0", "false")
        formulas = {name: count_tags(package, part, "f") for name, part in self.parts.items()}
        check_count(package, sum(count_tags(package, part, "c") for part in self.parts.values()), MOST_CELLS, "cells")
        check_count(package, sum(formulas.values()), MOST_FORMULAS, "formulas")
        self.formulas: dict[Place, Formula] = {}
        try:
            self.names = {(name.sheet, name.name.lower()): name for name in self._read_names(root)}
            self.tables = {name: table for sheet in self.parts for name, table in self._read_tables(sheet).items()}
            for name in self.parts:
                if formulas[name]:
                    self._read_formulas(name)
        except InputError:
            raise
        except (ValueError, LookupError) as error:
            raise package.damaged(f"a name, table or formula cannot be read ({error})") from None
        self.check_arrays()

    def check_arrays(self) -> None:
        filled = sum(formula.extent.size for formula in self.formulas.values() if formula.extent)
        check_count(self.package, filled, MOST_FORMULAS, "cells in array formulas")

    def _read_names(self, root: Element) -> list[Name]:
        tabs = list(self.package.sheets())
        return [
            Name(e.attrib["name"], tabs[int(e.attrib["localSheetId"])] if e.get("localSheetId") else "", e.text or "")
            for e in root.iter(f"{{{MAIN}}}definedName")
        ]

    def _read_tables(self, sheet: str) -> dict[str, NamedTable]:
        return {
            table.attrib["displayName"].lower(): NamedTable(
                _area(sheet, table.attrib["ref"]),
                [plain_text(column.attrib["name"]).lower() for column in table.iter(f"{{{MAIN}}}tableColumn")],
                int(table.get("headerRowCount", 1)),
                int(table.get("totalsRowCount", 0)),
            )
            for table in map(self.package.tree, self.package.related(self.parts[sheet], "table"))
        }

    def _read_formulas(self, sheet: str) -> None:
        cells = {position: cell for position, cell in self.sheet(sheet).cells.items() if cell.formula is not None}
        shared = {
            cell.formula_attributes["si"]: Pattern.of(cell.formula, position)
            for position, cell in cells.items()
            if cell.formula and cell.formula_attributes.get("t") == "shared"
        }
        for position, cell in cells.items():
            place = Place(sheet, *position)
            attributes = cell.formula_attributes
            kind = attributes.get("t")
            if kind in ("array", "dataTable"):
                extent = _area(sheet, attributes.get("ref", place.address))
                text = "TABLE()" if kind == "dataTable" else cell.formula or ""
                self.formulas[place] = Formula(text, Area.at(place, extent.shape), "cm" in cell.attributes)
            elif cell.formula or kind == "shared":
                self.formulas[place] = Formula(cell.formula or shared[attributes["si"]].at(position))

    def sheet(self, name: str) -> SheetXml:
        if name not in self._sheets:
            self._sheets[name] = SheetXml(self.package, self.parts[name])
        return self._sheets[name]

    def has_read(self, sheet: str) -> bool:
        return sheet in self._sheets

    def sheet_called(self, name: str) -> str | None:
        """The sheet's own spelling of its name."""
        return self._sheet_names.get(name.lower())

    def last_cell(self, sheet: str) -> tuple[int, int]:
        cells = self.sheet(sheet).cells
        if (sheet, len(cells)) not in self._last_cells:
            rows, columns = zip(*cells or [(1, 1)], strict=True)
            self._last_cells[sheet, len(cells)] = max(rows), max(columns)
        return self._last_cells[sheet, len(cells)]

    @functools.cached_property
    def _shared_strings(self) -> list[str]:
        return shared_strings(self.package)

    def cells_with_text(self, test: Callable[[str], bool]) -> Iterator[Place]:
        """The constants whose text passes a test."""
        indexes = {str(index) for index, text in enumerate(self._shared_strings) if test(text)}
        for sheet, part in self.parts.items():
            # A long sheet of numbers is slow to read, and need not be.
            if not (indexes or self.has_read(sheet) or re.search(r"inlineStr|t=.str", self.package.text(part))):
                continue
            for position, cell in self.sheet(sheet).cells.items():
                kind = cell.attributes.get("t")
                if kind in ("s", "str", "inlineStr") and cell.formula is None:
                    content = stored_text(cell.stored)
                    if content.strip() in indexes if kind == "s" else test(content):
                        yield Place(sheet, *position)

    def used_part(self, area: Area) -> Area:
        """The area without what lies beyond the first unused row and column."""
        row, column = self.last_cell(area.sheet)
        return area._replace(
            bottom=min(area.bottom, max(area.top, row + 1)), right=min(area.right, max(area.left, column + 1))
        )

    def merged(self, sheet: str) -> list[Area]:
        addresses = re.findall(r"<mergeCell ref=.([A-Z\d:]+)", self.sheet(sheet).tail)
        return [area for address in addresses if (area := area_of(sheet, address))]

    def name(self, name: str, sheet: str) -> Name | None:
        """The defined name as a formula on `sheet` sees it."""
        return self.names.get((sheet, name.lower())) or self.names.get(("", name.lower()))

    @functools.cached_property
    def _looks(self) -> dict[str, Look]:
        return looks(self.package)

    def look(self, place: Place) -> Look:
        cell = self.sheet(place.sheet).cells.get(place.position)
        return self._looks[cell.attributes.get("s", "0")] if cell else Look()

    def edit(self, place: Place) -> Cell:
        self.changed.add(place.sheet)
        return self.sheet(place.sheet).cell(place.position)

    def define(self, name: Name, formula: str) -> None:
        """Give a defined name another formula."""
        self.translations.clear()
        index = list(self.names).index((name.sheet, name.name.lower()))
        self.names[name.sheet, name.name.lower()] = name._replace(formula=formula)
        text = self.package.text(self.package.workbook)
        found = list(re.finditer(r"(<definedName\s[^>]*?)(?:/>|>[^<]*</definedName>)", text))[index]
        element = f"{found[1]}>{xml_text(formula)}</definedName>"
        self.package.write(self.package.workbook, text[: found.start()] + element + text[found.end() :])

    def set_formula(self, place: Place, formula: Formula) -> None:
        cell = self.edit(place)
        if cell.formula_attributes.get("t") == "shared":
            self._unshare(place.sheet)
        self.formulas[place] = formula
        cell.formula = formula.text
        cell.formula_attributes = {"t": "array", "ref": formula.extent.address} if formula.extent else {}

    def add_sheet(self, wanted: str, widths: list[int]) -> str:
        """Add an empty last sheet that prints one page wide, and give its name."""
        package = self.package
        taken = {name.lower() for name in package.sheets()}
        name = next(n for n in (wanted, *(f"{wanted} {n + 2}" for n in range(len(taken)))) if n.lower() not in taken)
        part = next(p for n in itertools.count(1) if (p := f"xl/worksheets/sheet{n}.xml") not in package.parts)
        columns = "".join(f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(widths, 1))
        xml = (
            f'<worksheet xmlns="{MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><cols>{columns}</cols>'
            '<sheetData/><pageSetup paperSize="9" fitToHeight="0"/></worksheet>'
        )
        key = package.add(part, xml, f"{SPREADSHEET}.worksheet+xml", "worksheet")
        text = package.text(package.workbook)
        number = max(map(int, re.findall(r"sheetId=.(\d+)", text)), default=0) + 1
        tab = f'<sheet xmlns:r="{RELATIONSHIPS}" name="{name}" sheetId="{number}" r:id="{key}"/>'
        package.write(package.workbook, text.replace("</sheets>", f"{tab}</sheets>", 1))
        self.parts[name] = part
        self._sheet_names[name.lower()] = name
        return name

    def calculate_on_opening(self) -> None:
        """Ask the spreadsheet program to calculate the workbook when it opens it."""
        text = self.package.text(self.package.workbook)
        if "<calcPr" not in text:
            *_, last = re.finditer(r"</(sheets|functionGroups|externalReferences|definedNames)>|<definedNames/>", text)
            text = f"{text[: last.end()]}<calcPr/>{text[last.end() :]}"
        text = re.sub(r"\sfullCalcOnLoad=\S\w+\S", "", text).replace("<calcPr", '<calcPr fullCalcOnLoad="1"', 1)
        self.package.write(self.package.workbook, text)

    def _unshare(self, sheet: str) -> None:
        for position, cell in self.sheet(sheet).cells.items():
            if cell.formula_attributes.get("t") == "shared":
                cell.formula = self.formulas[Place(sheet, *position)].text
                cell.formula_attributes = {}

    def save(self) -> None:
        for name in self.changed:
            self.sheet(name).save()


def _area(sheet: str, address: str) -> Area:
    area = area_of(sheet, address)
    if area is None:
        raise ValueError(f"{address[:30]} is not a range")
    return area
