"""Users' workbooks, made for a test."""

import io

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from solarfuncs.recalc.run import recalculate
from solarfuncs.xlsx.package import Package
from tests.workbooks import cells


def new_book(contents, names=None):
    """`contents` are by address, on the sheet S unless it says otherwise. "{=...}" is an array formula."""
    book = openpyxl.Workbook()
    book.active.title = "S"
    for place, content in contents.items():
        title, _, address = place.rpartition("!")
        sheet = book[title or "S"] if (title or "S") in book else book.create_sheet(title)
        is_array = isinstance(content, str) and content.startswith("{=")
        sheet[address.partition(":")[0]] = ArrayFormula(address, content[1:-1]) if is_array else content
    for name, formula in (names or {}).items():
        title, _, name = name.rpartition("!")
        (book[title] if title else book).defined_names[name] = DefinedName(name, attr_text=formula)
    return book


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def edited(workbook, part, *replacements):
    """The workbook with its XML changed, to what another program would have written."""
    package = Package(workbook)
    text = package.text(part)
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new)
    package.write(part, text)
    return package.to_bytes()


def recalculated(book, settings=None, **options):
    """The outcome, and the stored values by address."""
    outcome = recalculate(Package(book if isinstance(book, bytes) else saved(book)), settings, **options)
    values = cells(outcome.workbook, values=True)
    return outcome, {f"{sheet}!{address}".removeprefix("S!"): value for (sheet, address), value in values.items()}


def nearly(value):
    """For comparing a cell's value, or a dict of them, whether they are numbers or text."""
    if isinstance(value, dict):
        return {key: nearly(item) for key, item in value.items()}
    return value if isinstance(value, str) else pytest.approx(value, rel=1e-9)


def causes(outcome):
    return {str(failure.place).removeprefix("S!"): failure.cause for failure in outcome.failures}
