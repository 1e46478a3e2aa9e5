"""Starting and calling the server as the Excel add-in does, through xlwings' DLL and COM. Windows only.

`doctor` runs this module with an interpreter's path and xlwings' version, and reads one line of JSON.
"""

import contextlib
import ctypes
import json
import os
import sys
import time
from ctypes import POINTER, byref, c_long, c_uint, c_ushort, c_void_p, c_wchar_p
from pathlib import Path
from typing import Any

from solarfuncs.hosts import launch
from solarfuncs.hosts.protocol import MARK
from solarfuncs.hosts.variants import Variant, library

FUNCTIONS = "solarfuncs.addin.udfs"
_START = 1
_STOP = -1
# Places in the table of IDispatch's methods, and how VBA invokes one: as a method or property, in US English.
_GET_IDS_OF_NAMES = 5
_INVOKE = 6
_METHOD_OR_PROPERTY = 3
_ENGLISH = 1033
_NO_INTERFACE = (ctypes.c_byte * 16)()


class ComError(Exception):
    """A call that COM could not make. `code` is what VBA would have in Err.Number."""

    def __init__(self, code: int, text: str) -> None:
        super().__init__(text or f"COM error {code & 0xFFFFFFFF:#x}")
        self.code = code


class _Parameters(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


class _Exception(ctypes.Structure):
    _fields_ = (
        ("reserved", c_ushort * 2),
        ("source", c_wchar_p),
        ("description", c_wchar_p),
        ("help_file", c_void_p),
        ("help_context", c_uint),
        ("deferred", c_void_p * 2),
        ("code", c_long),
    )


class ComServer:
    """A running server. `seconds` is what the last call took, less the packing of its values."""

    def __init__(self, folder: Path, command: str, xlwings_version: str) -> None:
        library("ole32").CoInitialize(None)
        name = f"xlwings{8 * ctypes.sizeof(c_void_p)}-{xlwings_version}.dll"
        dll = folder / name if (folder / name).is_file() else folder.parent / name
        self._activate = library(str(dll)).XLPyDLLActivateAuto
        self._command = command.encode("mbcs")
        self.seconds = 0.0
        server = Variant()
        with contextlib.chdir(folder):
            status = self._activate(byref(server), self._command, _START)
        if status:
            raise ComError(status, str(server.get()).strip())
        self._server = c_void_p(server.pointer)

    def call(self, module: str, name: str, arguments: tuple[Any, ...]) -> Any:
        """The result of xlwings' CallUDF."""
        # COM takes the last parameter first.
        caller, workbook, values, function, script = given = (Variant * 5)()
        caller.put_nothing()
        workbook.put_nothing()
        values.put_list(arguments)
        function.put(name)
        script.put(module)
        try:
            return self.invoke("CallUDF", given)
        finally:
            for variant in (values, function, script):
                variant.clear()

    def invoke(self, method: str, given: "ctypes.Array[Variant]") -> Any:
        """The result of any method of the server."""
        result = Variant()
        began = time.perf_counter()
        self._invoke(method, _Parameters(given, None, len(given), 0), result)
        self.seconds = time.perf_counter() - began
        try:
            return result.get()
        finally:
            result.clear()

    def stop(self) -> None:
        self._activate(byref(Variant()), self._command, _STOP)

    def _invoke(self, method: str, parameters: _Parameters, result: Variant) -> None:
        number = c_long()
        raised = _Exception()
        status = self._method(_GET_IDS_OF_NAMES, c_void_p, c_void_p, c_uint, c_uint, c_void_p)(
            self._server, _NO_INTERFACE, byref(c_wchar_p(method)), 1, _ENGLISH, byref(number)
        )
        if not status:
            invoke = self._method(_INVOKE, c_long, c_void_p, c_uint, c_ushort, *[c_void_p] * 4)
            outputs = (byref(result), byref(raised), byref(c_uint()))
            status = invoke(
                self._server, number, _NO_INTERFACE, _ENGLISH, _METHOD_OR_PROPERTY, byref(parameters), *outputs
            )
        if status:
            raise ComError(raised.code or status, (raised.description or "").strip())

    def _method(self, place: int, *parameters: Any) -> Any:
        table = ctypes.cast(self._server, POINTER(POINTER(c_void_p)))[0]
        return ctypes.WINFUNCTYPE(c_long, c_void_p, *parameters)(table[place])  # type: ignore[attr-defined,unused-ignore]


def first_answer(python: Path, xlwings_version: str) -> dict[str, Any]:
    """Start the server, and give the declination of 2 April, the "first_seconds" until it came, and a call's."""
    os.environ[launch.FOLDERS_VARIABLE] = launch.encoded(os.environ)
    call = (FUNCTIONS, "SOLAR_DECL", (92.0, "", 0.0, MARK))
    began = time.perf_counter()
    server = ComServer(python.parent, launch.command(python.name, 1), xlwings_version)
    try:
        declination = server.call(*call)
        first_seconds = time.perf_counter() - began
        server.call(*call)
        return {"declination": declination, "first_seconds": first_seconds, "seconds": server.seconds}
    finally:
        server.stop()


if __name__ == "__main__":
    try:
        print(json.dumps(first_answer(Path(sys.argv[1]), sys.argv[2])))
    except (ComError, OSError) as error:
        sys.exit(" ".join(str(error).split()))
