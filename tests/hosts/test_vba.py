"""The VBA of the built add-in, executed."""

import ntpath
from pathlib import Path

import openpyxl
import pytest
from pyopenvba.apps.excel import Application, Range, Workbook
from pyopenvba.apps.excel._model import Workbooks
from pyopenvba.interpreter._values import NOTHING, VBAArray, VBAErrorValue, error

from solarfuncs import CATALOGUE, InputError, cos_zenith, solar_decl
from solarfuncs.catalogue.errors import CellError
from solarfuncs.catalogue.examples import example_arguments
from solarfuncs.hosts import actions, launch, xlam
from solarfuncs.hosts.offered import offered
from tests.hosts.excel_stand_in import PYTHON, Excel, Machine, modules_of

SCRIPTS = ntpath.dirname(PYTHON)
NUM, VALUE, NA = CellError("#NUM!"), CellError("#VALUE!"), CellError("#N/A")
KIEV = pytest.approx(4.414, abs=5e-4)


def dll(bits, folder=SCRIPTS + "\\.."):
    return ntpath.normpath(f"{folder}\\xlwings{bits}-{xlam.xlwings_version()}.dll")


@pytest.fixture(scope="module")
def modules(built_xlam):
    return modules_of(built_xlam)


@pytest.fixture
def excel(modules, xlwings_path, monkeypatch):
    return Excel(modules, Machine(xlwings_path, [PYTHON, dll(64)]), monkeypatch)


def test_every_wrapper_gives_what_python_gives(excel):
    for name, function in CATALOGUE.items():
        arguments = example_arguments(function)
        passed = [VBAArray([(1, len(a))], items=list(a)) if isinstance(a, list) else a for a in arguments]
        result, expected = excel.run(name, *passed), function(*arguments)
        if function.spills:
            result = result[0] if isinstance(result[0], list) else result
            expected = [NA if x != x else x for x in (expected if isinstance(expected, tuple) else expected[0])]
        assert result == pytest.approx(expected, rel=1e-12), name
    assert len(excel.machine.launches) == 1


def test_errors_are_real_in_a_cell_a_row_and_a_column(excel):
    for address, value in {"A1": 92, "A2": 400, "B1": "soon", "A4": "=NA()"}.items():
        excel.sheet.set_value(address, value)
    assert excel.value('SOLAR_DECL(Range("A2"))') == NUM
    assert excel.value('SOLAR_DECL(Range("A1:B1"))') == [KIEV, VALUE]
    assert excel.value('SOLAR_DECL(Range("A1:A4"))') == [[KIEV], [NUM], [VALUE], [NA]]
    assert excel.value("SOLAR_DECL(CVErr(2045))") == CellError("#SPILL!")


def test_an_omitted_or_blank_optional_argument_takes_the_default(excel):
    for call in ("1000, 0.6", "1000, 0.6, , 1", '1000, 0.6, Range("A1")'):
        assert excel.value(f"DELTA_T_STEEL({call})") == pytest.approx(0.05 * 0.6 * 1000 * 0.7)


def test_a_currency_format_does_not_round_an_argument(excel):
    excel.sheet.set_value("A1", 50.123456789)
    excel.sheet.sheet.vba_get("Range", ["A1"]).vba_set("NumberFormat", "$#,##0.00")
    assert excel.value('COS_ZENITH(Range("A1"), 0, 0)') == pytest.approx(cos_zenith(50.123456789, 0, 0), rel=1e-14)


def test_a_range_of_two_blocks_is_refused_rather_than_half_read(excel):
    excel.sheet.set_value("A1:C1", 92)
    assert excel.value('SOLAR_DECL(Range("A1,C1"))') == VALUE


def test_dates_in_a_1904_workbook(excel):
    excel.give(Workbook, Date1904=lambda _: True)
    assert excel.value("SOLAR_DECL(40634#)") == solar_decl("2015-04-02")
    assert excel.value("SOLAR_DECL(92#)") == KIEV


def test_a_macro_may_call_the_functions(excel):
    excel.give(Application, Caller=lambda _: VBAErrorValue(2023))
    assert excel.value("SOLAR_DECL(92)") == KIEV


def test_python_is_started_from_its_own_folder_by_a_command_that_no_workbook_shapes(excel):
    excel.run("SOLAR_DECL", 92.0)
    command = '".\\pythonw.exe" -E -P -c "from solarfuncs.addin.server import serve; serve(\'$(CLSID)\', 1)"'
    assert excel.machine.launches == [(SCRIPTS, command)]
    assert excel.machine.folder == "C:\\Downloads"


def test_32_bit_excel_loads_the_32_bit_dll_from_beside_the_interpreter(modules, xlwings_path, monkeypatch):
    excel = Excel(modules, Machine(xlwings_path, [PYTHON, dll(32, SCRIPTS)]), monkeypatch, bits=32)
    assert excel.run("SOLAR_DECL", 92.0) == KIEV


def test_an_interpreters_path_may_name_an_environment_variable(xlwings_path, monkeypatch, tmp_path):
    (tmp_path / "it.xlam").write_bytes(xlam.build("%LOCALAPPDATA%\\solar\\pythonw.exe"))
    machine = Machine(xlwings_path, ["C:\\Local\\solar\\pythonw.exe", dll(64, "C:\\Local\\solar")])
    assert Excel(modules_of(tmp_path / "it.xlam"), machine, monkeypatch).run("SOLAR_DECL", 92.0) == KIEV


def test_a_server_that_dies_is_replaced(excel):
    excel.run("SOLAR_DECL", 1.0)
    excel.machine.alive = False
    assert excel.run("SOLAR_DECL", 92.0) == KIEV
    assert len(set(excel.machine.launches)) == 2


def test_the_users_folders_reach_python_in_ascii(excel):
    excel.run("SOLAR_DECL", 92.0)
    folders = dict(excel.machine.environment)
    passed = folders.pop(launch.FOLDERS_VARIABLE)
    assert passed.isascii() and launch.decoded(passed) == folders and passed == launch.encoded(folders)


def test_errors_far_down_a_column_or_along_a_row_are_real_too(excel):
    excel.sheet.set_value("A60", 92)
    excel.sheet.set_value("AZ60", "soon")
    assert excel.value('SOLAR_DECL(Range("A1:A60"))') == [[VALUE]] * 59 + [[KIEV]]
    assert excel.value('SOLAR_DECL(Range("A60:AZ60"))') == [KIEV] + [VALUE] * 51


@pytest.mark.parametrize(("lost", "cause"), [(PYTHON, "no Python at"), (dll(64), "Could not load"), ("", "exited")])
def test_a_broken_installation_is_explained_and_tried_once(excel, lost, cause):
    excel.machine.files.discard(lost)
    excel.machine.python_starts = False
    assert [excel.run("SOLAR_DECL", 92.0) for _ in range(3)] == [VALUE] * 3
    reason = excel.run("SOLAR_WHY", "SOLAR_DECL", 92.0)
    assert cause in reason and "solarfuncs doctor" in reason
    assert len(excel.machine.launches) == (0 if lost else 1)


def test_the_why_button_gives_pythons_message(excel):
    with pytest.raises(InputError) as refusal:
        cos_zenith(95, 0, 0)
    excel.give(Range, Calculate=lambda _: excel.app.run("COS_ZENITH", 95.0, 0.0, 0.0))
    assert excel.click("solarWhy") == f"COS_ZENITH: {refusal.value}"
    excel.give(Range, Calculate=lambda _: excel.app.run("COS_ZENITH", 50.0, 0.0, 0.0))
    assert excel.click("solarWhy") == "This cell has no error."


@pytest.mark.parametrize("must_be_shown", [False, True])
def test_help_is_registered_as_soon_as_a_workbook_is_visible(excel, must_be_shown):
    registered, timers, is_addin = {}, [], [True]

    def macro_options(_, Macro, Category, Description, ArgumentDescriptions):
        if must_be_shown and is_addin[-1]:
            raise error(1004, "Cannot edit a macro on a hidden workbook.")
        registered[Macro.partition("!")[2]] = Category, [Description, *ArgumentDescriptions.elements()]

    excel.give(Application, MacroOptions=macro_options, OnTime=lambda _, when, macro: timers.append(macro))
    excel.give(Application, ActiveWorkbook=lambda _: excel.book if timers else NOTHING)
    excel.watch(Workbook, "IsAddin", is_addin)
    excel.app.run("ThisWorkbook.Workbook_Open")
    assert not registered
    excel.app.run(timers[0].partition("!")[2])
    assert len(timers) == 1 and is_addin[-1]
    assert set(registered) == set(offered())
    for name, (category, texts) in registered.items():
        assert category == "Solar" and len(texts) == 1 + len(offered()[name].arguments)
        assert all(0 < len(text) <= 255 for text in texts)
    assert registered["DIRECT_BEAM"][1][-1].endswith("Default: 0.85.")


def test_re_entering_mends_other_programs_names_and_leaves_text_alone(excel):
    changed = []
    links = VBAArray([(1, 2)], items=["D:\\old\\solarfuncs.xlam", "D:\\loads.xlsx"])
    excel.give(Workbook, LinkSources=lambda _, kind: links, ChangeLink=lambda _, old, new, kind: changed.append(old))
    excel.sheet.set_value("A1", '=ORG.SOLARFUNCS.FUNCTIONS.SOLAR_DECL(1)&"_xludf."')
    excel.sheet.set_value("A2", "=1+1")
    assert excel.click("solarEnterAgain") == "Formulas entered again: 1."
    assert excel.sheet.formula("A1") == '=SOLAR_DECL(1)&"_xludf."'
    assert changed == ["D:\\old\\solarfuncs.xlam"]
    assert excel.value("Application.Calculation = xlCalculationAutomatic")


def test_buttons_that_open_files(excel):
    opened = []
    excel.give(Workbooks, Add=lambda _, file: opened.append(Path(file)) or excel.book)
    excel.give(Workbook, FollowHyperlink=lambda _, file: opened.append(Path(file)))
    excel.sheet.set_value("A1", "=DIRECT_BEAM(1,2,3,4,5)")
    assert excel.click("solarSelfCheck") == excel.click("solarHelp") == ""
    assert openpyxl.load_workbook(opened[0]).sheetnames[0] == "Self-check"
    assert "<details open><summary><b>DIRECT_BEAM" in opened[1].read_text("utf-8")
    assert "there is no template" in excel.click("solarNew0", "../elsewhere")
    for stem in actions.templates():
        assert excel.click("solarNew0", stem) == ""
        assert opened[-1].name == f"{stem}.xlsx" and opened[-1].is_file()


def test_an_array_is_entered_once(excel):
    excel.sheet.sheet.vba_get("Range", ["A1:A3"]).vba_set("FormulaArray", "=_xludf.SOLAR_DECL(B1:B3)")
    assert excel.click("solarEnterAgain") == "Formulas entered again: 1."
    assert excel.sheet.formula("A1") == "=SOLAR_DECL(B1:B3)"


@pytest.mark.parametrize(("text", "is_mended"), [("x" * 250, True), ("_xludf." + "x" * 240, False)])
def test_a_long_array_formula_is_mended_unless_its_text_would_change(excel, text, is_mended):
    replaced = []
    formula = f'=_xludf.SOLAR_DECL(B1:B3)&"{text}"'
    excel.sheet.sheet.vba_get("Range", ["A1:A3"]).vba_set("FormulaArray", "=SOLAR_DECL(B1:B3)")
    excel.give(
        Range, Formula=lambda _: formula, Replace=lambda _, What, Replacement, LookAt, MatchCase: replaced.append(What)
    )
    told = excel.click("solarEnterAgain")
    assert ("_xludf." in replaced) == is_mended == ("Ctrl+Shift+Enter" not in told)
