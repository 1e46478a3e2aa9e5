"""The workbook that gives the closed-form functions to Excel with no add-in, as named LAMBDAs."""

import contextlib
import io
import textwrap
from typing import Any

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.catalogue import cells, reference
from solarfuncs.catalogue.declaration import Parameter
from solarfuncs.catalogue.examples import example_arguments
from solarfuncs.catalogue.formulas import constant
from solarfuncs.catalogue.function import CATALOGUE, Function
from solarfuncs.hosts.lambdas import lambda_formula
from solarfuncs.recalc.run import recalculate
from solarfuncs.version import __version__
from solarfuncs.workbook import styles
from solarfuncs.workbook.marks import verdict_rules
from solarfuncs.workbook.sharing import TooLong
from solarfuncs.xlsx.package import MAIN, SPREADSHEET, Package
from solarfuncs.xlsx.sheet_xml import SheetXml

_COLUMNS = {"Function and what it gives": 62, "Example": 44, "Result": 13, "Unit": 9, "Check": 9}
_INSTRUCTIONS = (
    "These functions need no add-in and no macros. They need Microsoft 365 (Windows, Mac or web) or Excel 2024. "
    "LibreOffice and older Excel cannot calculate them, and show NOT OK.",
    "To use them in a workbook of your own, open both, right-click this sheet's tab, choose Move or Copy, pick your "
    "workbook and tick Create a copy. The functions go with the sheet. On the web, start from a copy of this file.",
    "A range as an argument gives a range of results. A value out of range gives #NUM!. A blank, or text in place of "
    "a number or a time, gives #VALUE!. The sheet Arguments says what each argument allows.",
    "Keep workbooks that hold these functions apart from those that use the add-in, which has the same names.",
)
_LINE_HEIGHT = 13.5
# Marks a formula as one that may spill. Without it Excel shows the examples with an @ before the name.
_DYNAMIC_ARRAYS = (
    f'<metadata xmlns="{MAIN}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" '
    'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" '
    'coerce="1" cellMeta="1"/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>'
    '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/>'
    '</ext></extLst></bk></futureMetadata><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)


def definitions() -> dict[str, str]:
    """The LAMBDA of each function that has one, by name."""
    found: dict[str, str] = {}
    for function in CATALOGUE.values():
        with contextlib.suppress(TooLong):
            found |= {function.name: lambda_formula(function)} if function.closed_form else {}
    return found


def library() -> bytes:
    """The .xlsx file. The values that it stores come from calculating the LAMBDAs."""
    book = openpyxl.Workbook()
    formulas = definitions()
    for name, formula in formulas.items():
        book.defined_names[name] = DefinedName(name, attr_text=formula, comment=CATALOGUE[name].summary[:255])
    groups = {group: [f for f in members if f.name in formulas] for group, members in reference.by_group().items()}
    _list_functions(book.active, {group: members for group, members in groups.items() if members})
    _list_arguments(book.create_sheet(), [function for members in groups.values() for function in members])
    book.properties.creator = "solarfuncs"
    stream = io.BytesIO()
    book.save(stream)
    package = Package(stream.getvalue())
    for part in package.worksheets().values():
        package.restore_line_ends(part)
    return recalculate(mark_arrays_dynamic(package)).workbook


def mark_arrays_dynamic(package: Package) -> Package:
    """Make every array formula one that spills."""
    package.add("xl/metadata.xml", _DYNAMIC_ARRAYS, f"{SPREADSHEET}.sheetMetadata+xml", "sheetMetadata")
    for part in package.worksheets().values():
        sheet = SheetXml(package, part)
        for cell in sheet.cells.values():
            if cell.formula_attributes.get("t") == "array":
                cell.attributes["cm"] = "1"
        sheet.save()
    return package


class _Lines:
    """Writes a sheet from the top, with each row as high as its text needs."""

    def __init__(self, sheet: Worksheet, name: str, widths: list[int]) -> None:
        self.sheet = sheet
        self.widths = widths
        self.row = 0
        sheet.title = name
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.fitToHeight = 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.oddFooter.right.text = "Page &P of &N"
        for letter, width in zip("ABCDE", widths, strict=False):
            sheet.column_dimensions[letter].width = width

    def add(self, *items: tuple[Any, str]) -> None:
        """A row of values with their styles. A single one spans the page."""
        self.row += 1
        widths = self.widths if len(items) > 1 else [sum(self.widths)]
        height = 0.0
        for column, ((value, style), width) in enumerate(zip(items, widths, strict=True), 1):
            cell = self.sheet.cell(self.row, column, value)
            styles.STYLES[style].apply(cell, stored=False)
            lines = sum(len(textwrap.wrap(line, width)) for line in value.split("\n")) if isinstance(value, str) else 1
            height = max(height, styles.STYLES[style].height, lines * _LINE_HEIGHT + 3)
        if len(items) == 1:
            self.sheet.merge_cells(None, self.row, 1, self.row, len(self.widths))
        self.sheet.row_dimensions[self.row].height = height

    def array(self, column: str, formula: str) -> ArrayFormula:
        """A formula for the next row."""
        return ArrayFormula(f"{column}{self.row + 1}", f"={formula}")


def _list_functions(sheet: Worksheet, groups: dict[str, list[Function]]) -> None:
    lines = _Lines(sheet, "Solar functions", list(_COLUMNS.values()))
    lines.add(("Solar functions for Excel, with no add-in", "title"))
    lines.add((f"solarfuncs {__version__}. Each check compares the example with what Python gives.", "subtitle"))
    for instruction in _INSTRUCTIONS:
        lines.add((instruction, "note"))
    for group, members in groups.items():
        lines.add((None, "gap"))
        lines.add((group, "heading"))
        headers = ("text_header", "unit_header", "number_header", "unit_header", "header")
        lines.add(*zip(_COLUMNS, headers, strict=True))
        for function in members:
            _add_example(lines, function)
    for rule in verdict_rules("E1"):
        sheet.conditional_formatting.add(f"E1:E{lines.row}", rule)
    listed = {function.name for members in groups.values() for function in members}
    lines.add((None, "gap"))
    lines.add(("Only in the add-in and in Python", "heading"))
    lines.add((", ".join(name for name in CATALOGUE if name not in listed), "note"))


def _add_example(lines: _Lines, function: Function) -> None:
    given = [_as_typed(*pair) for pair in zip(function.parameters, example_arguments(function), strict=False)]
    typed = [constant(value)[0] for value in given]
    expected = cells.call(function, given)[0][0]
    result = f"C{lines.row + 1}"
    # The last digits of a computed value differ from one machine to another.
    wanted = constant(float(f"{expected:.12g}") if isinstance(expected, float) else expected)[0]
    agrees = f"{result}={wanted}" if isinstance(expected, str) else f"ABS({result}-{wanted})<=1E-9*(1+ABS({wanted}))"
    lines.add(
        (f"{function.usage}\n{function.summary}", "text"),
        (f"{function.name}({', '.join(typed)})", "unit"),
        (lines.array("C", f"{function.name}({','.join(typed)})"), "number"),
        (function.result.unit or None, "unit"),
        (lines.array("E", f'IF(IFERROR({agrees},FALSE),"OK","NOT OK")'), "symbol"),
    )


def _as_typed(parameter: Parameter, value: Any) -> Any:
    """A LAMBDA reads no numbers from text, so it gets them as Python has read them."""
    value = None if value is None else parameter.quantity.read(value, parameter.name)
    return float(f"{value:.10g}") if isinstance(value, float) else value


def _list_arguments(sheet: Worksheet, functions: list[Function]) -> None:
    lines = _Lines(sheet, "Arguments", [24, 113])
    lines.add(("Arguments", "title"))
    for function in functions:
        lines.add((f"{function.name}  ·  {function.source}", "text_header"))
        for parameter in function.parameters:
            lines.add((parameter.name, "unit"), (parameter.help, "text"))
