"""Calls through xlwings' own CallUDF, in a separate process in which Windows' COM modules are stood in for."""

import contextlib
import ctypes
import pickle
import subprocess
import sys
from datetime import UTC, date, datetime
from pathlib import Path
from unittest.mock import MagicMock

from solarfuncs.catalogue.errors import CellError

MODULE = "solarfuncs.addin.udfs"
# What COM makes of an argument that is left out, and of Excel's errors.
OMITTED = -2147352572
COM_ERRORS = {
    "#NULL!": -2146826288,
    "#DIV/0!": -2146826281,
    "#VALUE!": -2146826273,
    "#REF!": -2146826265,
    "#NAME?": -2146826259,
    "#NUM!": -2146826252,
    "#N/A": -2146826246,
    "#SPILL!": -2146826243,
    "#CALC!": -2146826238,
}
WINDOWS_MODULES = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
    win32com.client win32com.server win32com.server.util win32com.server.policy win32com.server.dispatcher"""


def load_call_udf():
    """xlwings' CallUDF. This patches ctypes for good, so it belongs in a process of its own."""
    import xlwings as xw

    if sys.platform != "win32":
        sys.modules.update({name: MagicMock(__file__="") for name in WINDOWS_MODULES.split()})
        sys.modules["pywintypes"].TimeType = type("TimeType", (), {})
        ctypes.oledll = ctypes.windll = ctypes.PyDLL = MagicMock()
        from xlwings import _xlwindows, udfs

        sys.modules["win32com"].server.util.unwrap = _not_wrapped
        xw.engines.add(xw.Engine(impl=_xlwindows.engine))
        xw.engines.active = xw.engines["excel"]
        xw.func, xw.arg, xw.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    from xlwings import com_server

    return com_server.XLPython().CallUDF


def _not_wrapped(value):
    raise ValueError


def to_com(value):
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(to_com, value))
    if isinstance(value, CellError):
        return COM_ERRORS[value.code]
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime(value.year, value.month, value.day)
        return moment.replace(tzinfo=UTC)
    return float(value) if type(value) is int and value != OMITTED else value


def from_com(result):
    rows = [[result]] if not isinstance(result, list) else result if isinstance(result[0], list) else [result]
    return [[_cell(cell) for cell in row] for row in rows]


def _cell(value):
    code, _, reason = value.partition(" ") if isinstance(value, str) else (None, None, None)
    return CellError(code, reason) if code in COM_ERRORS else value


class XlwingsPath:
    def __init__(self, process):
        self._process = process

    def _ask(self, *request):
        pickle.dump(request, self._process.stdin)
        self._process.stdin.flush()
        failure, result = pickle.load(self._process.stdout)
        if failure:
            raise RuntimeError(failure)
        return result

    def call(self, calls):
        """The rows that each (name, arguments) gives. Arguments and results are those of `cells.call`."""
        return [from_com(self.raw(MODULE, name, to_com(arguments))) for name, arguments in calls]

    def raw(self, module, name, arguments):
        """CallUDF with COM's values, in and out."""
        return self._ask("call", module, name, arguments)

    def stock_vba(self):
        """What xlwings' own Import Functions writes, and the help that it would register."""
        return self._ask("stock")


@contextlib.contextmanager
def session():
    command = [sys.executable, "-m", "tests.hosts.xlwings_path"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]
    ) as process:
        yield XlwingsPath(process)


def _stock():
    import importlib
    import io
    from types import SimpleNamespace

    from xlwings import udfs

    module, source = importlib.import_module(MODULE), io.StringIO()
    udfs.generate_vba_wrapper(MODULE, module, source, SimpleNamespace(Name="solarfuncs.xlam"))
    return source.getvalue(), {name: f.__xlfunc__ for name, f in vars(module).items() if hasattr(f, "__xlfunc__")}


def main():
    methods = {"call": load_call_udf(), "stock": _stock}
    while sys.stdin.buffer.peek(1):
        method, *arguments = pickle.load(sys.stdin.buffer)
        try:
            reply = None, methods[method](*arguments)
        except Exception as error:
            reply = repr(error), None
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
