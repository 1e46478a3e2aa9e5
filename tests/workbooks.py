"""Reading workbooks back in tests."""

import functools
import io
import os
from datetime import date, time
from pathlib import Path
from unittest import mock

import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.merge import MergedCellRange

from solarfuncs.files import write_atomically
from solarfuncs.reports.run import make_report
from solarfuncs.workbook.blocks import items_of
from solarfuncs.workbook.notices import CONTINUED
from solarfuncs.workbook.references import Input


def load(workbook, *, values=False):
    source = io.BytesIO(workbook) if isinstance(workbook, bytes) else workbook
    # Copying borders round each merged range would take most of the time.
    with mock.patch.multiple(MergedCellRange, format=lambda self: None, _get_borders=lambda self: None):
        return openpyxl.load_workbook(source, data_only=values)


def _streamed(workbook, values=False):
    """Several times faster than `load`, since it makes nothing of merged cells, charts and pictures."""
    return openpyxl.load_workbook(io.BytesIO(workbook), data_only=values, read_only=True)


def _bytes_of(workbook):
    return workbook if isinstance(workbook, bytes) else Path(workbook).read_bytes()


def cells(workbook, *, values=False):
    """{(sheet, address): content} for every cell that is not empty."""
    return dict(_cells(_bytes_of(workbook), values))


@functools.lru_cache(maxsize=8)
def _cells(workbook, values):
    return {
        (sheet.title, cell.coordinate): to_excel(cell.value) if isinstance(cell.value, date | time) else cell.value
        for sheet in _streamed(workbook, values)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }


@functools.lru_cache(maxsize=8)
def defined_names(workbook):
    return _streamed(workbook).defined_names


def place_of(workbook, name):
    ((sheet, address),) = defined_names(_bytes_of(workbook))[name].destinations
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
    return _without_overflow(found)


def _without_overflow(found):
    """The box of warnings fits the inputs that it was made for. Under others, the same text may go on at the foot."""
    for whole, shown in list(found.values()):
        if isinstance(shown, str) and shown.endswith(CONTINUED) and ("", whole) in found.values():
            return {place: pair for place, pair in found.items() if pair not in ((whole, shown), ("", whole))}
    return found


@functools.cache
def default_report(name, addin):
    outcome = make_report(name, addin=addin)
    if path := _shared_copy(name, addin):
        write_atomically(path, outcome.workbook)
    return outcome


def default_workbook(name, addin):
    """The bytes alone, which another of pytest's workers may have made already."""
    path = _shared_copy(name, addin)
    return path.read_bytes() if path and path.exists() else default_report(name, addin).workbook


def _shared_copy(name, addin):
    folder = os.environ.get("SOLARFUNCS_TEST_RUN")
    return Path(folder, f"{name}-{addin}.xlsx") if folder else None
