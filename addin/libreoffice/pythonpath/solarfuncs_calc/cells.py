"""A call from a cell of Calc."""

from __future__ import annotations

import contextlib
import struct
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import uno

from . import SETTINGS
from .client import WORKER, WorkerFailure
from .results import as_any

# Calc keeps an error as a NaN that carries its number, which lets one cell of an array fail alone.
_ERROR_NUMBERS = {"#NUM!": 503, "#VALUE!": 519, "#N/A": 32767}
_ERRORS = {code: struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | n))[0] for code, n in _ERROR_NUMBERS.items()}
_listeners: list[list[str]] = []


def call(name: str, document: Any, arguments: Sequence[Any]) -> Any:
    """Ask the worker for a function's result, on behalf of a cell of the document."""
    function = SETTINGS["functions"][name]
    book = _book(document) if function["depends_on_book"] else []
    try:
        rows = WORKER.ask({"function": name, "book": book, "arguments": arguments})
    except WorkerFailure as failure:
        rows = [[str(failure) if name == SETTINGS["why"] else {"code": "#VALUE!", "reason": str(failure)}]]
    result = tuple(tuple(_error(name, cell) if isinstance(cell, dict) else cell for cell in row) for row in rows)
    return result if function["spills"] else as_any(result)


def _error(name: str, error: dict[str, str]) -> float:
    for reasons in _listeners:
        reasons.append(f"{name}: {error['reason']}")
    return _ERRORS[error["code"]]


@contextlib.contextmanager
def listening() -> Iterator[list[str]]:
    """The reasons of the calls that fail within the block."""
    _listeners.append([])
    try:
        yield _listeners[-1]
    finally:
        _listeners.pop()


def _book(document: Any) -> list[Any]:
    start = document.getPropertyValue("NullDate")
    return [folder_of(document), (date(start.Year, start.Month, start.Day) - date(1899, 12, 30)).days]


def path_of(document: Any) -> str:
    """Empty for a document that is new, remote or still loading."""
    url = document.getURL() if hasattr(document, "getURL") else ""
    return uno.fileUrlToSystemPath(url) if url.startswith("file:") else ""


def folder_of(document: Any) -> str:
    """Where relative paths in the document's cells start. Empty until it is saved."""
    path = path_of(document)
    return path and str(Path(path).parent)
