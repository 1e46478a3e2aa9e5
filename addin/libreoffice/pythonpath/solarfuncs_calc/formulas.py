"""Binding the calls in an .xlsx file to the add-in, which LibreOffice 7.4 does only on a second reading."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from typing import Any

from com.sun.star.lang import IllegalArgumentException

from . import SETTINGS

_NAMES = "|".join(SETTINGS["functions"]).lower()
# Calc shows a name that it did not recognise in lower case.
_UNBOUND = rf"\b(?:{_NAMES})\("
# Excel saves a call with a prefix that stands for its own add-in.
_PREFIXED = rf"(?:\[\d+\]!|_xll\.|_xludf\.|'[^']*solarfuncs\.xlam'!|solarfuncs\.xlam!)(?=(?:{_NAMES})\()"
_TEXT_OR_PREFIX = re.compile(rf'("[^"]*")|{_PREFIXED}')
_PASSING_NAME = "solarfuncs_binding"


def is_spreadsheet(model: Any) -> bool:
    """Whether an open document is one of Calc's."""
    return hasattr(model, "supportsService") and model.supportsService("com.sun.star.sheet.SpreadsheetDocument")


def bind(document: Any) -> None:
    """Bind the calls that Calc did not recognise. Any other document is left alone."""
    if _unbound_names(document) or any(_find(sheet, _UNBOUND) for sheet in document.Sheets):
        enter_again(document)


def enter_again(document: Any) -> None:
    """Enter the formulas that call our functions again, so that LibreOffice binds them to the add-in."""
    with _without_trace(document):
        for sheet in document.Sheets:
            if prefixed := _find(sheet, _PREFIXED):
                _enter(sheet, list(prefixed.Cells))
        for name in _unbound_names(document):
            name.setContent(_without_prefixes(name.getContent()))
        # A new name makes Calc read again every formula with an unknown word, on protected sheets too.
        origin = document.Sheets[0].getCellByPosition(0, 0).getCellAddress()
        document.NamedRanges.addNewByName(_PASSING_NAME, "0", origin, 0)
        document.NamedRanges.removeByName(_PASSING_NAME)
        document.calculateAll()


def calculate_again(document: Any, cell: Any) -> None:
    """Make Calc repeat the calls in one cell, which only entering it does."""
    with _without_trace(document):
        _enter(cell.Spreadsheet, [cell])
        cell.getValue()


def _unbound_names(document: Any) -> list[Any]:
    scopes = [document.NamedRanges, *(sheet.NamedRanges for sheet in document.Sheets)]
    return [name for scope in scopes for name in scope if re.search(_UNBOUND, name.getContent())]


def _find(sheet: Any, pattern: str) -> Any:
    search = sheet.createSearchDescriptor()
    search.SearchString = pattern
    search.SearchRegularExpression = True
    search.SearchCaseSensitive = True
    return sheet.findAll(search)


def _enter(sheet: Any, cells: list[Any]) -> None:
    arrays = set()
    with contextlib.suppress(IllegalArgumentException), _unprotected(sheet):
        for cell in (cell for cell in cells if cell.Type.value == "FORMULA"):
            formula = _without_prefixes(cell.getFormula())
            if not formula.startswith("{"):
                cell.setFormula(formula)
                continue
            array = sheet.createCursorByRange(cell)
            array.collapseToCurrentArray()
            if array.AbsoluteName not in arrays:
                arrays.add(array.AbsoluteName)
                array.setArrayFormula(formula[1:-1])


def _without_prefixes(formula: str) -> str:
    return _TEXT_OR_PREFIX.sub(lambda match: match[1] or "", formula)


@contextlib.contextmanager
def _unprotected(sheet: Any) -> Iterator[None]:
    """Protection with no password only guards against slips, and is put back. One with a password raises."""
    protected = sheet.isProtected()
    if protected:
        sheet.unprotect("")
    try:
        yield
    finally:
        if protected:
            sheet.protect("")


@contextlib.contextmanager
def _without_trace(document: Any) -> Iterator[None]:
    """Changes that work in a read-only document, stay off the undo list and do not ask to be saved."""
    modified = document.isModified()
    changeable = document.IsChangeReadOnlyEnabled
    document.IsChangeReadOnlyEnabled = True
    document.getUndoManager().lock()
    try:
        yield
    finally:
        document.getUndoManager().unlock()
        document.IsChangeReadOnlyEnabled = changeable
        document.setModified(modified)
