"""The built file, read by tools other than the one that wrote it."""

import re
import zipfile
from xml.etree import ElementTree

import olefile
import pytest
import pyvbaanalysis
import xlwings
from oletools.olevba import VBA_Parser, decompress_stream
from pyopenvba.apps.excel import ExcelApplication

from solarfuncs import CATALOGUE, InputError, addin
from solarfuncs.hosts import actions, selfcheck, vba, xlam
from tests.hosts.excel_stand_in import PYTHON, modules_of
from tests.workbook.excel_rules import faults


@pytest.fixture(scope="module")
def read_back(built_xlam):
    parser = VBA_Parser(str(built_xlam))
    try:
        return {file.rpartition(".")[0]: code.replace("\r", "") for _, _, file, code in parser.extract_macros()}
    finally:
        parser.close()


def test_the_analyser_finds_nothing(built_xlam):
    found = pyvbaanalysis.analyze_office_file(built_xlam)
    assert {"SolarFunctions", "XlwingsServer"} < set(found)
    assert not {module: problems for module, problems in found.items() if problems}


def test_a_second_tool_reads_the_same_source(built_xlam, read_back):
    assert read_back == {name: code.replace("\r", "") for name, code in modules_of(built_xlam).items()}
    assert (addin.FOLDER / "excel" / "SolarCalls.bas").read_text("ascii") in read_back["SolarCalls"]
    assert all(f"Public Function {name}(" in read_back["SolarFunctions"] for name in CATALOGUE)


def test_the_source_suits_every_code_page_and_vbas_limits(read_back):
    for code in read_back.values():
        assert code.isascii()
        assert max(map(len, code.splitlines())) < 1023
        assert not re.search(r"(.* _\n){25}", code)


def test_it_names_the_dlls_of_the_installed_xlwings(read_back):
    names = set(re.findall(r'Lib "(xlwings.*?)"', read_back["XlwingsServer"]))
    assert names == {f"xlwings{bits}-{xlwings.__version__}.dll" for bits in (32, 64)}
    assert "Zoomer Analytics" in read_back["XlwingsServer"]


def test_nothing_that_a_cell_can_call_starts_a_program(read_back):
    code = {name: re.sub(r"(?m)^\s*'.*$", "", source) for name, source in read_back.items()}
    assert not re.search(
        r"RunPython|GetConfig|Shell|CreateObject|Application\.Run|\.Exec|\.Eval", "".join(code.values())
    )
    assert all("VB_Base" in source for source in code.values() if "Declare " in source)
    assert not re.search(r"Workbook|Sheet|Caller", code["XlwingsServer"] + code["SolarConnection"])
    assert "Function" not in code["SolarRibbon"] + code["SolarReports"] + code["SolarDialogue"]


def test_every_button_has_its_action(built_xlam, read_back):
    with zipfile.ZipFile(built_xlam) as archive:
        buttons = ElementTree.fromstring(archive.read("customUI/customUI.xml")).findall(".//{*}button")
        assert b"addin.macroEnabled" in archive.read("[Content_Types].xml")
    assert [button.get("tag") for button in buttons if button.get("tag")] == [*actions.templates(), *actions.reports()]
    assert len({button.get("id") for button in buttons}) == len(buttons)
    for button in buttons:
        assert f"Public Sub {button.get('onAction')}(control As IRibbonControl)" in read_back["SolarRibbon"]
        assert button.get("tag") or f'Case "{button.get("id")}"' in read_back["SolarRibbon"]


def test_the_ribbon_and_the_project_are_declared_as_ours(built_xlam):
    with zipfile.ZipFile(built_xlam) as archive:
        assert b"/office/2006/01/customui" in archive.read("customUI/customUI.xml")
        assert b"/office/2006/relationships/ui/extensibility" in archive.read("_rels/.rels")
        macros = olefile.OleFileIO(archive.read("xl/vbaProject.bin"))
    assert b'Name="SolarFuncs"' in macros.openstream("PROJECT").read()
    assert b"SolarFuncs" in decompress_stream(bytearray(macros.openstream("VBA/dir").read()))


def test_the_file_records_what_it_was_built_for(built_xlam):
    record = xlam.record_of(built_xlam)
    assert (record["python"], record["xlwings"]) == (PYTHON, xlwings.__version__)


def test_an_xlwings_that_starts_differently_is_refused(monkeypatch):
    monkeypatch.setattr(xlam, "xlwings_version", lambda: "9.9")
    with pytest.raises(InputError, match=r"cannot build for xlwings 9\.9"):
        xlam.build(PYTHON)


@pytest.mark.parametrize("text", ["", 'C:\\a"b\n": End Function \' _', "李" * 200, "😀" * 100], ids=range(4))
def test_any_text_stays_text_in_vba(text):
    source, excel = vba.text_function("Sample", text), ExcelApplication()
    excel.add_module(source, name="Module1")
    assert source.isascii() and max(map(len, source.splitlines())) < 1023
    assert excel.run("Sample").encode("utf-16", "surrogatepass") == text.encode("utf-16")


def test_help_is_spelt_in_ascii_and_keeps_its_default():
    assert vba.help_line("ΔT at θ ≤ 90°, in °C: J₀ in W/m², Ångström's λ") == (
        "DeltaT at theta <= 90 deg, in deg C: J0 in W/m2, Angstrom's lambda"
    )
    cut = vba.help_line("Very long. " * 40 + "Default: 0.85.")
    assert len(cut) <= 255 and cut.endswith(" ... Default: 0.85.")


def test_argument_names_avoid_keywords_and_functions():
    names = ["scale", "global", "air_mass", "day", "k1"]
    assert list(map(vba.argument_name, names)) == ["scale_", "global_", "air_mass_", "day", "k1"]


def test_no_argument_keeps_the_name_of_a_function():
    names = {vba.argument_name(parameter.name) for function in CATALOGUE.values() for parameter in function.parameters}
    assert [name for name in names if name.upper() in CATALOGUE] == [], "add these to vba._ALSO_FUNCTIONS"


def test_the_self_check_is_a_valid_workbook():
    assert faults(selfcheck.workbook()) == []


def test_templates_are_offered_in_both_flavours(tmp_path, monkeypatch):
    for name in ("roof", "roof-addin", "design-day", "self-check", "lambda-library", "~$roof", "roof-kept-1"):
        (tmp_path / f"{name}.xlsx").touch()
    monkeypatch.setattr(addin, "TEMPLATES", tmp_path)
    monkeypatch.setattr(actions, "PURPOSES", {"roof": "one surface"})
    offered = {"design-day": "Design day", "roof-addin": "Roof: one surface", "roof": "Roof (plain formulas)"}
    assert actions.templates() == offered
    assert actions.reports() == {"roof": "Roof: one surface"}
