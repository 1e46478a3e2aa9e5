"""Reading workbooks back in tests."""

import functools
import io
from datetime import date, time

import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel

from solarfuncs.reports.run import make_report
from solarfuncs.workbook.blocks import items_of
from solarfuncs.workbook.references import Input


def load(workbook, *, values=False):
    return openpyxl.load_workbook(io.BytesIO(workbook) if isinstance(workbook, bytes) else workbook, data_only=values)


def cells(workbook, *, values=False):
    """{(sheet, address): content} for every cell that is not empty."""
    return {
        (sheet.title, cell.coordinate): to_excel(cell.value) if isinstance(cell.value, date | time) else cell.value
        for sheet in load(workbook, values=values)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }


def place_of(workbook, name):
    ((sheet, address),) = load(workbook).defined_names[name].destinations
    return sheet, address.replace("$", "")


def input_cells(book):
    """Single cells and tables' columns alike."""
    refs = (item.ref for page in book.pages for block in page.all_blocks for item in items_of(block))
    return [ref for ref in refs if isinstance(ref, Input)]


def differences(workbook, sheets, tolerance=1e-9):
    """The formula cells whose stored value is not what a spreadsheet program calculated."""
    stored = cells(workbook, values=True)
    found = {}
    for (sheet, address), content in cells(workbook).items():
        if isinstance(content, str) and content.startswith("="):
            ours, theirs = stored.get((sheet, address), ""), sheets[sheet].get(address, "")
            expected = ours if isinstance(ours, str) else pytest.approx(float(ours), rel=tolerance, abs=tolerance)
            if getattr(theirs, "code", theirs) != expected:
                found[sheet, address] = (ours, theirs)
    return found


@functools.cache
def default_report(name, addin):
    return make_report(name, addin=addin)
