"""Handing a result to Calc.

One value must go back as a value: as an array of one cell it breaks a formula such as IF(F(x) > 0; IF(...)). So a
function is declared to return `any`. But Python cannot return an array there, because its bridge loses the array's
type. Only the event of a volatile result keeps it, so an array travels in one, which never changes.
"""

from __future__ import annotations

import hashlib
import pickle
from typing import Any

import uno
import unohelper
from com.sun.star.sheet import ResultEvent, XVolatileResult

Rows = Any
# Calc keeps each volatile result until its document closes. Equal arrays share one, so recalculating adds none.
_in_use: dict[bytes, Array] = {}


class Array(unohelper.Base, XVolatileResult):
    """A result of several cells, in the form in which LibreOffice takes it."""

    def __init__(self, key: bytes, rows: Rows) -> None:
        self._key = key
        self._rows = rows

    def addResultListener(self, listener: Any) -> None:
        _in_use[self._key] = self
        event = ResultEvent()
        event.Value = uno.Any("[][]any", self._rows)
        listener.modified(event)

    def removeResultListener(self, listener: Any) -> None:
        _in_use.pop(self._key, None)


def as_any(rows: Rows) -> Any:
    """One cell as its value, and several as an Array."""
    if len(rows) == len(rows[0]) == 1:
        return rows[0][0]
    key = hashlib.sha256(pickle.dumps(rows)).digest()
    return _in_use.get(key) or Array(key, rows)
