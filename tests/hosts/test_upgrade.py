"""The add-ins as version 0.1 built them, talking to today's Python. Never build the files in addins-v1 again."""

import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from pyopenvba.apps.excel import Workbook
from pyopenvba.interpreter._values import VBAArray

from solarfuncs import CATALOGUE, addin, solar_decl
from solarfuncs.catalogue.calendar import Moment
from solarfuncs.catalogue.calling_workbook import CallingWorkbook
from solarfuncs.catalogue.errors import CellError
from solarfuncs.catalogue.examples import example_arguments
from solarfuncs.catalogue.quantities import File
from solarfuncs.hosts import xlam
from solarfuncs.hosts.offered import fingerprint
from solarfuncs.hosts.protocol import MARK, read_call
from tests.hosts.excel_stand_in import Excel, Machine, modules_of
from tests.hosts.report_user import ReportUser

RELEASED = Path(__file__).with_name("addins-v1")
MODULES = modules_of(RELEASED / "solarfuncs.xlam")
# The number of arguments of each function, and whether the workbook is sent after them.
WRAPPERS = {
    name: (arguments.count(",") + 1, with_book == "True")
    for name, arguments, with_book in re.findall(r'SolarCall\("(\w+)", Array\((.*)\), (\w+)', MODULES["SolarFunctions"])
}
FUNCTIONS = [name for name in WRAPPERS if name != "SOLAR_WHY"]


@pytest.fixture
def excel(xlwings_path, monkeypatch):
    files = ["C:\\solar\\Scripts\\pythonw.exe", "C:\\solar\\xlwings64-0.37.8.dll"]
    return Excel(MODULES, Machine(xlwings_path, files), monkeypatch)


def test_the_released_excel_addin_gives_todays_numbers(excel):
    assert len(FUNCTIONS) == 110
    for name in FUNCTIONS:
        function = CATALOGUE[name]
        arguments = example_arguments(function)[: WRAPPERS[name][0]]
        passed = [VBAArray([(1, len(a))], items=list(a)) if isinstance(a, list) else a for a in arguments]
        result, expected = excel.run(name, *passed), function(*arguments)
        if function.spills:
            result = result[0] if isinstance(result[0], list) else result
            row = expected if isinstance(expected, tuple) else expected[0]
            expected = [CellError("#N/A") if x != x else x for x in row]
        assert result == pytest.approx(expected, rel=1e-12), name


def test_it_keeps_its_dates_errors_and_reasons(excel):
    excel.give(Workbook, Date1904=lambda _: True)
    assert excel.value("SOLAR_DECL(40634#)") == solar_decl("2015-04-02")
    assert excel.value('SOLAR_WHY("SOLAR_DECL", 40634#)') == "OK"
    excel.sheet.set_value("A40", 400)
    assert excel.value('SOLAR_DECL(Range("A1:A40"))') == [[CellError("#VALUE!")]] * 39 + [[CellError("#NUM!")]]


@pytest.mark.parametrize("added", range(4))
def test_an_added_argument_never_receives_the_workbook(added):
    for name, (count, with_book) in WRAPPERS.items():
        own = [1.0] * count
        book = ["C:\\jobs", 1462.0]
        released = read_call(name, own + book * with_book, count + added)
        assert (list(released.arguments), released.book) == (own, CallingWorkbook(*book * with_book))
        marked = read_call(name, [*own, *book, MARK], count + added)
        assert (list(marked.arguments), marked.book) == (own, CallingWorkbook(*book))


def test_no_released_argument_has_come_to_need_a_workbook_that_is_not_sent():
    for name in FUNCTIONS:
        count, with_book = WRAPPERS[name]
        assert with_book or not any(isinstance(p.quantity, Moment | File) for p in CATALOGUE[name].parameters[:count])


def test_doctor_can_tell_that_it_is_old():
    assert xlam.record_of(RELEASED / "solarfuncs.xlam")["functions"] != fingerprint()


def test_the_released_libreoffice_extension_gives_todays_numbers(tmp_path):
    zipfile.ZipFile(RELEASED / "solarfuncs.oxt").extractall(tmp_path)
    calls = {}
    for name in FUNCTIONS:
        count, with_book = WRAPPERS[name]
        given = [[a] if isinstance(a, list) else a for a in example_arguments(CATALOGUE[name])[:count]]
        calls[name] = {
            "function": name,
            "book": ["", 0] * with_book,
            "arguments": given + [None] * (count - len(given)),
        }
    script = (
        "import json, sys; from solarfuncs_calc.client import Worker; worker = Worker(sys.executable)\n"
        "print(json.dumps([worker.ask(request) for request in json.load(sys.stdin)]))"
    )
    requests = json.dumps(list(calls.values()))
    replies = subprocess.check_output(
        [sys.executable, "-c", script], input=requests, text=True, cwd=tmp_path / "pythonpath"
    )
    for (name, call), rows in zip(calls.items(), json.loads(replies), strict=True):
        expected = CallingWorkbook().call(CATALOGUE[name], call["arguments"])
        assert not isinstance(rows[0][0], dict), (name, rows)
        assert rows == [[vars(cell) if isinstance(cell, CellError) else cell for cell in row] for row in expected], name


def test_its_report_button_still_works(excel, tmp_path):
    user = ReportUser(excel, shutil.copy(addin.TEMPLATES / "roof.xlsx", tmp_path), tmp_path / "result.xlsx")
    assert user.click("solarReport") == "" and user.opened == [tmp_path / "result.xlsx"]
    assert {path.name for path in tmp_path.iterdir()} == {"roof.xlsx", "result.xlsx"}
