"""A workbook that calls every function and compares it with what Python gave."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import openpyxl
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

import solarfuncs
from solarfuncs.catalogue import cells
from solarfuncs.catalogue.calling_workbook import WHY
from solarfuncs.catalogue.examples import example_arguments
from solarfuncs.catalogue.formulas import constant
from solarfuncs.catalogue.function import CATALOGUE, Function
from solarfuncs.workbook.styles import GREEN, RED, STYLES

VERDICT = "A3"
FIRST_ROW = 7
_ADVICE = (
    "If the line above is empty, click Enable Editing. If the results are #NAME?, choose Re-enter formulas on the "
    "Solar tab or menu. If that is missing or anything else fails, run: solarfuncs doctor"
)


@dataclass(frozen=True)
class _Check:
    label: str
    formula: str
    expected: float | str


def workbook() -> bytes:
    """The .xlsx file. It stores no results, so that it cannot pass without calculating."""
    book = openpyxl.Workbook()
    sheet = book.active
    series = book.create_sheet("Series")
    sheet.title = "Self-check"
    checks = [*_conventions(series), *(_example(CATALOGUE[name], series) for name in sorted(CATALOGUE))]
    last = FIRST_ROW + len(checks) - 1
    _write_top(sheet, f'COUNTIF(D{FIRST_ROW}:D{last},"OK")', len(checks))
    for row, check in enumerate(checks, FIRST_ROW):
        is_text = isinstance(check.expected, str)
        agrees = f"EXACT(B{row},C{row})" if is_text else f"ABS(B{row}-C{row})<=1E-9*MAX(1,ABS(C{row}))"
        _put(sheet, f"A{row}", check.label, "text")
        _put(sheet, f"B{row}", f"={check.formula}", "number")
        _put(sheet, f"C{row}", check.expected, "number")
        _put(sheet, f"D{row}", f'=IF(IFERROR({agrees},FALSE),"OK","FAILS")', "centred")
    for area, passes in ((f"D{FIRST_ROW}:D{last}", f'D{FIRST_ROW}="OK"'), (VERDICT, f'LEFT({VERDICT},2)="OK"')):
        sheet.conditional_formatting.add(area, FormulaRule([passes], font=Font(color=GREEN, bold=True)))
        sheet.conditional_formatting.add(area, FormulaRule([f"NOT({passes})"], font=Font(color=RED, bold=True)))
    for page in (sheet, series):
        page.page_setup.paperSize = page.PAPERSIZE_A4
        page.page_setup.fitToHeight = 0
        page.sheet_properties.pageSetUpPr.fitToPage = True
    series.sheet_state = "hidden"
    book.properties.creator = "solarfuncs"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _write_top(sheet: Worksheet, passed: str, count: int) -> None:
    verdict = (
        f'=IF({passed}={count},"OK: all {count} checks pass","NOT OK: "&({count}-{passed})&" of {count} checks fail")'
    )
    lines = [
        ("Self-check of the solar functions", "title"),
        (f"Each result is calculated by the add-in and compared with solarfuncs {solarfuncs.__version__}.", "subtitle"),
        (verdict, "answer_label"),
        (_ADVICE, "subtitle"),
    ]
    for row, (text, style) in enumerate(lines, 1):
        _put(sheet, f"A{row}", text, style)
        sheet.merge_cells(f"A{row}:D{row}")
        sheet.row_dimensions[row].height = STYLES[style].height * (2 if text is _ADVICE else 1)
    headers = [("Check", "text_header", 42), ("Result", "number_header", 22), ("Expected", "number_header", 22)]
    for column, (text, style, width) in zip("ABCD", [*headers, ("Verdict", "header", 10)], strict=True):
        _put(sheet, f"{column}{FIRST_ROW - 1}", text, style)
        sheet.column_dimensions[column].width = width
    sheet.freeze_panes = f"A{FIRST_ROW}"
    sheet.print_title_rows = f"{FIRST_ROW - 1}:{FIRST_ROW - 1}"
    sheet.sheet_view.showGridLines = False


def _put(sheet: Worksheet, address: str, value: Any, style: str) -> None:
    sheet[address] = value
    STYLES[style].apply(sheet[address], stored=False)


def _conventions(series: Worksheet) -> Iterator[_Check]:
    """What depends on the host rather than on a function."""
    days = _column(series, [92, 172, 0])
    declination = solarfuncs.solar_decl
    yield _Check(
        "A bad input gives a real error", 'IF(ISERROR(SOLAR_DECL(0))*ISNUMBER(SOLAR_DECL(1)),"error","no")', "error"
    )
    yield _Check("The reason for an error is given", f'LEFT({WHY}("SOLAR_DECL",0),7)', "day = 0")
    yield _Check("A range gives a range", f"INDEX(SOLAR_DECL({days}),2,1)", declination(172))
    yield _Check("A bad cell of a range fails alone", f"SUMPRODUCT(1*ISNUMBER(SOLAR_DECL({days})))", 2)
    yield _Check("A date is read", "SOLAR_DECL(DATE(2015,4,2))", declination(92))
    yield _Check("Text with symbols is read", 'COS_ZENITH("50°30′N",0,0)', solarfuncs.cos_zenith(50.5, 0, 0))


def _example(function: Function, series: Worksheet) -> _Check:
    given = [np.ravel(np.array(value, object)).tolist() for value in example_arguments(function)]
    typed = [_column(series, values) if len(values) > 1 else _argument(values[0]) for values in given]
    rows = cells.call(function, [[[value] for value in values] for values in given])
    column, expected = next((n, cell) for n, cell in enumerate(rows[0], 1) if isinstance(cell, float | str))
    formula = f"{function.name}({','.join(typed)})"
    return _Check(function.name, f"INDEX({formula},1,{column})" if len(rows) * len(rows[0]) > 1 else formula, expected)


def _argument(value: Any) -> str:
    """None is an argument that is left out, which is not the same as empty text."""
    return "" if value is None else constant(value)[0]


def _column(series: Worksheet, values: list[Any]) -> str:
    column = series.max_column + 1
    for row, value in enumerate(values, 1):
        series.cell(row, column, value)
    return f"{series.title}!{get_column_letter(column)}1:{get_column_letter(column)}{len(values)}"
