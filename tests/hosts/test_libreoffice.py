"""The extension in a real, headless LibreOffice."""

import io
import shutil
from datetime import date

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from solarfuncs import CATALOGUE, InputError, addin, cos_zenith
from solarfuncs.catalogue.errors import CellError
from solarfuncs.direct.functions import EXAMPLE_MODEL
from solarfuncs.hosts import actions, selfcheck
from solarfuncs.hosts.offered import calls_in
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.xlsx.cached import store_values

APRIL, JUNE = pytest.approx(4.414, abs=5e-4), pytest.approx(23.45, abs=5e-4)
NUM, VALUE, NA = CellError("#NUM!"), CellError("#VALUE!"), CellError("#N/A")


def test_the_self_check_calls_every_function_and_passes(calc, tmp_path):
    (tmp_path / "check.xlsx").write_bytes(selfcheck.workbook())
    sheet = calc.open(tmp_path / "check.xlsx")["sheets"]["Self-check"]
    assert [sheet["A" + cell[1:]] for cell, value in sheet.items() if value == "FAILS"] == []
    assert sheet[selfcheck.VERDICT].startswith("OK: all")
    assert set(CATALOGUE) < set(sheet.values())


def test_the_self_check_cannot_pass_without_right_answers(calc, tmp_path):
    content = selfcheck.workbook()
    assert openpyxl.load_workbook(io.BytesIO(content), data_only=True).active[selfcheck.VERDICT].value is None
    book = openpyxl.load_workbook(io.BytesIO(content))
    last = book.active.max_row
    book.active[f"C{last}"] = book.active[f"C{last}"].value * (1 + 1e-7)
    book.active[f"B{last - 1}"] = "=UNKNOWN_FUNCTION(1)"
    book.save(tmp_path / "check.xlsx")
    assert calc.open(tmp_path / "check.xlsx")["sheets"]["Self-check"][selfcheck.VERDICT].startswith("NOT OK: 2 of")


def test_the_function_wizard_has_every_name_and_its_help(calc):
    calc.enter(["=SOLAR_DECL(1)"])
    described = calc.descriptions()
    for name, function in CATALOGUE.items():
        summary, arguments = described[name]
        assert summary.startswith(function.summary.replace("`", ""))
        assert arguments == [[p.name, "Required. " * p.required + p.help.replace("`", "")] for p in function.parameters]


def test_errors_are_real_and_stay_in_their_own_cells(calc):
    column = [[92], [400], ["soon"], [None], [date(2015, 6, 21)]]
    assert calc.call([("SOLAR_DECL", [column]), ("SOLAR_DECL", [NA])]) == [
        [[APRIL], [NUM], [VALUE], [VALUE], [JUNE]],
        [[NA]],
    ]
    assert calc.enter(["=IFERROR(SOLAR_DECL(0);7)", "=COS_ZENITH(0;SOLAR_DECL(0);0)", "=SOLAR_DECL()"]) == [
        7,
        NUM,
        VALUE,
    ]


def test_one_result_acts_as_a_value_inside_other_functions(calc):
    nested = ['=IF(SOLAR_DECL(172)>0;IF(A1="";1;2);3)', '=IF(SOLAR_DECL(92)>0;SOLAR_DECL(IF(A1="";172;1));3)']
    assert calc.enter(nested) == [1, JUNE]


def test_arrays_follow_their_inputs_and_equal_ones_stay_apart(calc, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    for row, day in enumerate([92, 172], 1):
        sheet[f"A{row}"] = sheet[f"B{row}"] = day
    sheet["C1"], sheet["D1"] = ArrayFormula("C1:C2", "=SOLAR_DECL(A1:A2)"), ArrayFormula("D1:D2", "=SOLAR_DECL(B1:B2)")
    sheet["E1"] = "=C1-D1"
    book.defined_names["day"] = DefinedName("day", attr_text="Sheet!$A$1")
    book.save(tmp_path / "in.xlsx")
    changed = calc.open(tmp_path / "in.xlsx", {"day": 172}, save_as=tmp_path / "out.ods")["sheets"]["Sheet"]
    assert [changed[cell] for cell in ("C1", "D1", "E1")] == [JUNE, APRIL, pytest.approx(23.45 - 4.414, abs=1e-3)]
    assert calc.open(tmp_path / "out.ods", {"day": 92})["sheets"]["Sheet"]["E1"] == 0


def test_what_calc_cannot_do(calc):
    lone_blank, blank_as_range = calc.enter(["=COS_ZENITH(A1;0;0)", "=COS_ZENITH(A1:A1;0;0)"])
    assert (lone_blank, blank_as_range) == (1, VALUE)
    assert calc.call([("FROM_COMPASS", [True])]) == [[[-179]]]
    assert calc.call([("SOLAR_DECL", [[[92, NA]]])]) == [[[CellError("Err:504")]]]
    assert calc.enter(["=SOLAR_DECL(A1:A2)"], {"A1": 92, "A2": 172}) == [APRIL]


def test_the_reason_is_pythons_in_a_cell_and_from_the_menu(calc):
    with pytest.raises(InputError) as refusal:
        cos_zenith(95, 0, 0)
    assert calc.enter(['=SOLAR_WHY("COS_ZENITH";95;0;0)']) == [str(refusal.value)]
    assert calc.menu("why", {"A1": "=1+COS_ZENITH(95;0;0)"}) == [f"COS_ZENITH: {refusal.value}", []]
    assert calc.menu("why", {"A1": "=COS_ZENITH(50;0;0)"}) == ["This cell has no error.", []]


def test_the_menu_opens_copies(calc):
    message, [opened] = calc.menu("self-check")
    assert message is None and opened["url"] == ""
    assert opened["sheets"]["Self-check"][selfcheck.VERDICT].startswith("OK: all")
    assert "there is no template" in calc.menu("template=../elsewhere")[0]
    for stem in list(actions.templates())[:1]:
        message, [opened] = calc.menu(f"template={stem}")
        assert message is None and opened["url"] == ""


def _workbook(path):
    book = openpyxl.Workbook()
    sheet, locked = book.active, book.create_sheet("Locked")
    sheet["A1"], sheet["A2"] = 92, 172
    prefixes = ["", "[1]!", "_xludf.", "'C:\\Users\\x\\solarfuncs.xlam'!", "ORG.SOLARFUNCS.FUNCTIONS."]
    for row, prefix in enumerate(prefixes, 1):
        sheet[f"B{row}"] = f"={prefix}SOLAR_DECL(day)"
    sheet["C1"] = ArrayFormula("C1:C2", "=SOLAR_DECL(A1:A2)")
    sheet["D1"], sheet["D2"] = '=IFERROR(ROUND(SOLAR_DECL(day),1),"?")&"_xludf.solar_decl("', "=declination"
    book.defined_names["day"] = DefinedName("day", attr_text="Sheet!$A$1")
    book.defined_names["declination"] = DefinedName("declination", attr_text="SOLAR_DECL(Sheet!$A$1)")
    locked["A1"], locked.protection.password = "=SOLAR_DECL(day)", "secret"
    stream = io.BytesIO()
    book.save(stream)
    path.write_bytes(store_values(stream.getvalue(), {"Sheet": {"B1": -1.0, "D1": "stale"}, "Locked": {"A1": -1.0}}))
    return path


@pytest.mark.parametrize("read_only", [False, True])
def test_calls_in_an_xlsx_bind_as_it_opens(calc, tmp_path, read_only):
    opened = calc.open(_workbook(tmp_path / "Київ 1.xlsx"), read_only=read_only)
    sheet = opened["sheets"]["Sheet"]
    assert [sheet[cell] for cell in ("B1", "B2", "B3", "B4", "B5", "C1", "D2", "C2")] == [APRIL] * 7 + [JUNE]
    assert sheet["D1"] == "4.4_xludf.solar_decl(" and opened["sheets"]["Locked"]["A1"] == APRIL
    assert not opened["modified"]


def test_binding_leaves_names_and_passwords_as_they_were(calc, tmp_path):
    calc.open(_workbook(tmp_path / "in.xlsx"), save_as=tmp_path / "out.xlsx")
    saved = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert set(saved.defined_names) == {"day", "declination"}
    assert saved["Locked"].protection.sheet and saved["Locked"].protection.password
    assert calc.open(tmp_path / "out.xlsx", {"day": 172})["sheets"]["Sheet"]["B1"] == JUNE


def test_an_addin_calc_sheet_follows_its_inputs_and_its_report_runs_again(calc, tmp_path):
    book, again = tmp_path / "roof.xlsx", tmp_path / "again.xlsx"
    write_report("roof", [], {}, book, addin=True)
    [(sheet, cell)] = openpyxl.load_workbook(book).defined_names["delta_t"].destinations
    expected = pytest.approx(make_report("roof", settings={"tilt": "60"}).results["delta_t"], rel=1e-9)
    assert calc.open(book, {"tilt": 60})["sheets"][sheet][cell.replace("$", "")] == expected
    assert "choose another name" in calc.menu(f"report={book}", path=book)[0]
    message, [opened] = calc.menu(f"report={again}", {"tilt": "60"}, book)
    assert message is None and opened["sheets"][sheet][cell.replace("$", "")] == expected
    assert calls_in(again) == calls_in(book) > 0
    assert set(tmp_path.iterdir()) == {book, again}


def test_calc_goes_on_working_while_a_report_runs_and_then_opens_it(calc, tmp_path):
    result = tmp_path / "result.xlsx"
    assert calc.menu(f"report={result}", path=shutil.copy(addin.TEMPLATES / "roof.xlsx", tmp_path), wait=False) == [
        None,
        [],
    ]
    assert not result.exists() and calc.enter(["=SOLAR_DECL(92)"]) == [APRIL]
    assert calc.close_when_open(result)


def test_a_1904_workbook_and_a_file_beside_it(calc, tmp_path):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    shutil.copy(EXAMPLE_MODEL, tmp_path / "модель.json")
    estimate = '=DIRECT_ESTIMATE("{}",39.8,172,10,31,25,60,1002)'
    book.active.append(
        [date(2015, 4, 2), "=SOLAR_DECL(A1)", estimate.format("модель.json"), estimate.format("example")]
    )
    book.save(tmp_path / "mac.xlsx")
    sheet = calc.open(tmp_path / "mac.xlsx")["sheets"]["Sheet"]
    assert sheet["A1"] == 40634 and sheet["B1"] == APRIL
    assert sheet["C1"] == sheet["D1"] > 0
