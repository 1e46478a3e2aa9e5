"""The built add-in's VBA, run by pyOpenVBA's interpreter and model of Excel against the real Python functions.

Only what leaves VBA is stood in for: the Declare lines, which `Machine` answers, and COM's conversion of values.
"""

import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, Workbook
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING, VBAArray, VBAErrorValue, VBAInt, error

from solarfuncs.catalogue.errors import CellError
from tests.hosts.xlwings_path import COM_ERRORS, OMITTED

PYTHON = "C:\\Users\\Олена 李\\solar & co\\.venv\\Scripts\\pythonw.exe"
_ERROR_BASE = -2146828288
_CODES = {number - _ERROR_BASE: code for code, number in COM_ERRORS.items()}
_DECLARED = """
Function XLPyDLLActivateAuto(ByRef result, command, mode)
    XLPyDLLActivateAuto = 0
    If mode <> 1 Then Exit Function
    If Machine.Launch(command) Then
        Set result = Machine
    Else
        result = "Python process exited."
        XLPyDLLActivateAuto = &H80004005
    End If
End Function
Function LoadLibraryW(file)
    LoadLibraryW = IIf(Machine.Has(file), 1, 0)
End Function
Function GetFileAttributesW(file)
    GetFileAttributesW = IIf(Machine.Has(file), 32, -1)
End Function
Function GetCurrentDirectoryW(size, ByRef buffer)
    buffer = Machine.Folder()
End Function
Function SetCurrentDirectoryW(folder)
    SetCurrentDirectoryW = Machine.Enter(folder)
End Function
Function ExpandEnvironmentStringsW(source, ByRef buffer, size)
    buffer = Machine.Expand(source) & vbNullChar
End Function
Function SetEnvironmentVariableW(variable, content)
    Machine.Define variable, content
End Function
Function MessageBoxW(owner, text, title, style)
    MessageBoxW = Machine.Tell(text)
End Function
"""


def _to_com(value):
    if isinstance(value, VBAArray):
        if value.dimensions == 1:
            return tuple(map(_to_com, value.elements()))
        rows, columns = (range(low, high + 1) for low, high in value.bounds)
        return tuple(tuple(_to_com(value.get([row, column])) for column in columns) for row in rows)
    if isinstance(value, VBAErrorValue):
        return _ERROR_BASE + value.number
    assert not isinstance(value, VBAObject), "an object would cost a round trip for each of its properties"
    return None if value is EMPTY else OMITTED if value is MISSING else int(value) if type(value) is VBAInt else value


def _from_com(value):
    if not isinstance(value, list):
        return VBAInt(value, "Long") if type(value) is int else value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(map(_from_com, value)))
    by_column = [_from_com(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


class Machine(VBAObject):
    """Windows, and the COM server once it is launched."""

    def __init__(self, xlwings_path, files):
        self.xlwings_path, self.files = xlwings_path, set(files)
        self.folder, self.launches, self.messages = "C:\\Downloads", [], []
        self.python_starts, self.alive = True, False
        self.says_yes = True
        self.environment = {"LOCALAPPDATA": "C:\\Local", "TEMP": "C:\\Users\\Олена 龍\\Temp"}

    @method
    def Has(self, file):
        return file in self.files

    @method
    def Folder(self):
        return self.folder

    @method
    def Enter(self, folder):
        self.folder = folder
        return 1

    @method
    def Tell(self, text):
        self.messages.append(text.strip())
        return VBAInt(6 if self.says_yes else 7)

    @method
    def Expand(self, text):
        return re.sub(r"%(\w+)%", lambda name: self.environment.get(name[1], name[0]), text)

    @method
    def Define(self, variable, content):
        self.environment[variable] = content

    @method
    def Launch(self, command):
        self.launches.append((self.folder, command))
        self.alive = self.python_starts
        return self.alive

    @method
    def CallUDF(self, module, name, arguments, workbook, caller):
        assert workbook is NOTHING and caller is NOTHING
        if not self.alive:
            raise error(-2147023174, "The RPC server is unavailable.")
        try:
            return _from_com(self.raw(module, name, _to_com(arguments)))
        except RuntimeError as failure:
            raise error(-2147467259, f"Unexpected Python Error: {failure}") from None

    def raw(self, module, name, arguments):
        return self.xlwings_path.raw(module, name, arguments)


def modules_of(path):
    with ExcelFile(path) as book:
        return book.vba_modules()


class Excel:
    def __init__(self, modules, machine, monkeypatch, *, bits=64):
        self.machine, self.monkeypatch = machine, monkeypatch
        self.app = ExcelApplication()
        self.book = self.app.add_workbook()
        self.sheet = self.app.sheet(1)
        self.globals = {"machine": machine}
        host = self.app.interpreter.host
        builtin = host.global_object
        host.global_object = lambda name: self.globals.get(name) or builtin(name)
        self.give(Application, Caller=lambda _: self.sheet.sheet.vba_get("Range", ["A1"]), Hwnd=lambda _: 0)
        self.give(Workbook, Date1904=lambda _: False, LinkSources=lambda _, kind: EMPTY)
        self.app.add_module(_DECLARED, name="Declared")
        for name, source in modules.items():
            source = re.sub(r"(?m)^ *Private Declare .*$", "", re.sub(r"StrPtr\((\w+)\)", r"\1", source))
            source = source.replace("#If Win64", f"#If {bits == 64}")
            kind = "document" if name == "ThisWorkbook" else "class" if "VB_Base" in source else "standard"
            if not name.startswith("Sheet"):
                self.app.add_module(source, name=name, kind=kind)

    def give(self, kind, **members):
        """Add members that the model of Excel lacks. Named arguments arrive in the order of the lambda's own."""
        for name, getter in members.items():
            parameters = getter.__code__.co_varnames[1 : getter.__code__.co_argcount]
            spec = MemberSpec(name, "method", getter, parameters=parameters)
            self.monkeypatch.setitem(kind._vba_members, name.lower(), spec)

    def watch(self, kind, name, values):
        """Add a property, and collect what it is set to."""
        spec = MemberSpec(name, "property", setter=lambda _, value: values.append(value))
        self.monkeypatch.setitem(kind._vba_members, name.lower(), spec)

    def value(self, expression):
        """What a VBA expression gives, with errors as their codes."""
        return _shown(self.app.evaluate(expression))

    def run(self, name, *arguments):
        return _shown(self.app.run(name, *arguments))

    def click(self, identifier, tag=""):
        """Press a ribbon button; gives what the user is told."""
        control = type("IRibbonControl", (VBAObject,), {})()
        self.give(type(control), ID=lambda _: identifier, Tag=lambda _: tag)
        self.machine.messages.clear()
        self.app.run("SolarButton", control)
        return "\n".join(self.machine.messages)


def _shown(value):
    if isinstance(value, list):
        return [_shown(item) for item in value]
    return CellError(_CODES[value.number]) if isinstance(value, VBAErrorValue) else value
