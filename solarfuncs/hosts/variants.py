"""COM's values, with ctypes alone: what VBA would hand to the server, and what it would get back. Windows only."""

import ctypes
from ctypes import POINTER, byref, c_double, c_long, c_short, c_ushort, c_void_p, c_wchar_p
from typing import Any

from solarfuncs.hosts.com import ERROR_BASE

_EMPTY = 0
_NULL = 1
_LONG = 3
_DOUBLE = 5
_TEXT = 8
_OBJECT = 9
_ERROR = 10
_BOOLEAN = 11
_VARIANT = 12
_ARRAY = 0x2000 | _VARIANT


def library(name: str) -> Any:
    """A DLL, by its name or path."""
    return ctypes.WinDLL(name)  # type: ignore[attr-defined,unused-ignore]


_automation = library("oleaut32")
_automation.SysAllocString.restype = c_void_p
_automation.SafeArrayCreate.restype = c_void_p


class _Content(ctypes.Union):
    _fields_ = (("double", c_double), ("short", c_short), ("long", c_long), ("pointer", c_void_p), ("_", c_void_p * 2))


class Variant(ctypes.Structure):
    """A VARIANT."""

    _anonymous_ = ("content",)
    _fields_ = (("kind", c_ushort), ("reserved", c_ushort * 3), ("content", _Content))

    def put(self, value: Any) -> None:
        """Hold a cell, a tuple of values, or a tuple of rows as in a range. An error is its COM number."""
        if isinstance(value, tuple):
            self._put_array(value)
        elif isinstance(value, str):
            self.kind = _TEXT
            self.pointer = _automation.SysAllocString(c_wchar_p(value))
        elif isinstance(value, bool):
            self.kind = _BOOLEAN
            self.short = -value
        elif isinstance(value, int):
            self.kind = _ERROR if value < ERROR_BASE + 0x10000 else _LONG
            self.long = value
        elif value is not None:
            self.kind = _DOUBLE
            self.double = value

    def put_nothing(self) -> None:
        """Hold VBA's Nothing."""
        self.kind = _OBJECT

    def put_list(self, values: tuple[Any, ...]) -> None:
        """Hold what VBA's Array() makes: one dimension, whose items may be arrays."""
        self._fill(values, [len(values), 0])

    def get(self) -> Any:
        """The value, with an array as a list, or as a list of rows."""
        if self.kind == _ARRAY:
            return self._get_array()
        if self.kind == _TEXT:
            return ctypes.wstring_at(self.pointer) if self.pointer else ""
        return {_EMPTY: None, _NULL: None, _DOUBLE: self.double, _LONG: self.long}[self.kind]

    def clear(self) -> None:
        """Give back the memory of a text or an array."""
        _automation.VariantClear(byref(self))

    def _put_array(self, rows: tuple[Any, ...]) -> None:
        if not isinstance(rows[0], tuple):
            self.put_list(rows)
            return
        # A range is counted from 1, and stored column by column.
        by_column = tuple(cell for column in zip(*rows, strict=True) for cell in column)
        self._fill(by_column, [len(rows), 1, len(rows[0]), 1])

    def _fill(self, values: tuple[Any, ...], bounds: list[int]) -> None:
        self.kind = _ARRAY
        self.pointer = _automation.SafeArrayCreate(_VARIANT, len(bounds) // 2, (c_long * len(bounds))(*bounds))
        items = self._items()
        for n, value in enumerate(values):
            items[n].put(value)

    def _get_array(self) -> list[Any]:
        array = c_void_p(self.pointer)
        sizes = []
        for dimension in range(1, _automation.SafeArrayGetDim(array) + 1):
            last = c_long()
            _automation.SafeArrayGetUBound(array, dimension, byref(last))
            sizes.append(last.value + 1)
        items = self._items()
        if len(sizes) == 1:
            return [items[n].get() for n in range(sizes[0])]
        rows, columns = sizes
        return [[items[row + column * rows].get() for column in range(columns)] for row in range(rows)]

    def _items(self) -> Any:
        data = c_void_p()
        _automation.SafeArrayAccessData(c_void_p(self.pointer), byref(data))
        _automation.SafeArrayUnaccessData(c_void_p(self.pointer))
        return ctypes.cast(data, POINTER(Variant))
