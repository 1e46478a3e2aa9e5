"""Workbooks as Excel, LibreOffice and openpyxl save them get the values that a spreadsheet program gives."""

from datetime import datetime
from pathlib import Path

import pytest
from openpyxl.utils.datetime import MAC_EPOCH
from openpyxl.worksheet.table import Table

from solarfuncs.hosts import selfcheck
from solarfuncs.hosts.lambda_library import definitions, library, mark_arrays_dynamic
from solarfuncs.xlsx.package import Package
from tests.workbook.excel_rules import faults
from tests.workbook.made import causes, edited, nearly, new_book, recalculated, saved
from tests.workbooks import cells, default_report, differences, load

SHEET = "xl/worksheets/sheet1.xml"
# Kordun 2015, section 6: the declination on 2 April.
APRIL_2 = pytest.approx(4.414, abs=5e-4)


def spilling(contents):
    return mark_arrays_dynamic(Package(saved(new_book(contents)))).to_bytes()


def test_everyday_formulas_agree_with_libreoffice(calc, tmp_path):
    rows = [(1.5, "roof", 1, 2, 5), (3.25, "wall", 2, 4.5, None), (2, "roof", 3, None, 1), (7, "Wall", 4, "n/a", 2)]
    rows += [(5.5, "roof", 5, 9, 7), (4, "door", 6, 1, 4)]
    contents = {f"{c}{n}": value for n, row in enumerate(rows, 1) for c, value in zip("ABCDE", row, strict=True)}
    formulas = Path(__file__).with_name("everyday_formulas.txt").read_text(encoding="utf-8").split()
    for row, formula in enumerate(formulas, 1):
        contents |= {f"G{row}": f"={formula}", f"H{row}": f"{{={formula}}}"}
    names = {"days": "S!$A$1:$A$6", "grown": "OFFSET(S!$A$1,0,0,COUNT(S!$C:$C))", "rate": "0.85", "pair": "{4,5}"}
    book = saved(new_book(contents | {"T!A1": 10}, names | {"own": "S!$A$1", "S!own": "S!$A$2"}))
    (tmp_path / "book.xlsx").write_bytes(book)
    ours, theirs = recalculated(book)[1], calc.recalculate(tmp_path / "book.xlsx")["S"]
    different = {}
    for row, formula in enumerate(formulas, 1):
        for address in (f"G{row}", f"H{row}"):
            found, expected = ours.get(address), getattr(theirs[address], "code", theirs[address])
            if (float(found) if isinstance(found, bool) else found) != nearly(expected):
                different[formula] = (found, expected)
    assert different == {}, "\n".join(map(str, different.items()))


@pytest.mark.parametrize(
    "name",
    [
        "solar_decl",
        "_xludf.SOLAR_DECL",
        "[1]!SOLAR_DECL",
        "solarfuncs.xlam!SOLAR_DECL",
        r"'C:\Users\Олена П\XLSTART\solarfuncs.xlam'!SOLAR_DECL",
        "ORG.SOLARFUNCS.FUNCTIONS.SOLAR_DECL",
    ],
)
def test_a_call_is_known_under_every_name_that_it_is_saved_by(name):
    assert recalculated(new_book({"A1": f"={name}( 92 )"}))[1]["A1"] == APRIL_2


def test_a_workbook_saved_by_libreoffice(calc, tmp_path):
    contents = {"A1": 10, "A2": 20, "B1": "=DAY_LENGTH(50,SOLAR_DECL(day))", "C1:C2": "{=SOLAR_DECL(A1:A2)}"}
    (tmp_path / "made.xlsx").write_bytes(saved(new_book(contents, {"day": "S!$A$1"})))
    calc.recalculate(tmp_path / "made.xlsx", save_as=tmp_path / "saved.xlsx")
    expected = calc.recalculate(tmp_path / "saved.xlsx", {"day": 92})["S"]
    for portable in (False, True):
        outcome, values = recalculated((tmp_path / "saved.xlsx").read_bytes(), {"day": "92"}, portable=portable)
        assert values == pytest.approx(expected) and values["C1"] == APRIL_2
    assert b"SOLAR" not in Package(outcome.workbook).parts[SHEET]


def test_nested_calls_with_a_gap_among_the_arguments():
    formula = '=DELTA_T_STEEL(DIRECT_BEAM(50.5,SOLAR_DECL(A1),HOUR_ANGLE("14:00"),30,15,),0.6,,1)'
    assert recalculated(new_book({"A1": datetime(2015, 4, 2), "B1": formula}))[1]["B1"] == pytest.approx(18.7, abs=0.05)


def test_shared_formulas_are_filled_and_stay_shared():
    book = saved(new_book({"A1": 1, "A2": 92, "B1": "=first", "B2": "=second", "C1": 2}))
    first = '<f t="shared" ref="B1:B2" si="0">SOLAR_DECL(A1)*$C$1/2+LEN("A1")-2</f>'
    shared = edited(book, SHEET, ("<f>first</f>", first), ("<f>second</f>", '<f t="shared" si="0"/>'))
    outcome, values = recalculated(shared)
    assert values["B2"] == APRIL_2
    assert Package(outcome.workbook).parts[SHEET].count(b't="shared"') == 2
    assert recalculated(shared, portable=True)[1] == pytest.approx(values)


def test_prefixed_xml_with_no_addresses():
    book = saved(new_book({"A1": 92, "B1": "=SOLAR_DECL(A1)"}))
    plain = edited(book, SHEET, (' r="A1"', ""), (' r="B1"', ""), (' r="1"', ""))
    prefixed = edited(plain, SHEET, ("<", "<x:"), ("<x:/", "</x:"), ("xmlns=", "xmlns:x="))
    assert recalculated(prefixed)[1]["B1"] == APRIL_2


def test_tables():
    formula = "=SOLAR_DECL(Days[[#This Row],[day '# of year]])"
    contents = {"A1": "day # of year", "B1": "decl", "A2": 1, "A3": 92, "B2": formula, "B3": formula}
    book = new_book(contents | {"T!A1": "=MAX(Days[decl])", "T!A2": "=ROWS(Days[#All])&COUNT(Days)"})
    book["S"].add_table(Table(displayName="Days", ref="A1:B3"))
    values = recalculated(book)[1]
    assert (values["B3"], values["T!A1"], values["T!A2"]) == (APRIL_2, APRIL_2, "34")


def test_relative_names_lambdas_and_let():
    names = {"left": "S!XFD1", "twice": "_xlfn.LAMBDA(_xlpm.x,_xlop.y,_xlpm.x*IF(_xlfn.ISOMITTED(_xlpm.y),2,_xlpm.y))"}
    contents = {"B5": 46, "C5": "=SOLAR_DECL(twice(left))", "D1": "=_xlfn.LET(_xlpm.x,1+2,twice(_xlpm.x+1,_xlpm.x))"}
    values = recalculated(new_book(contents, names))[1]
    assert (values["C5"], values["D1"]) == (APRIL_2, 12)


def test_1904_dates():
    book = new_book({"A1": datetime(2016, 4, 1), "A2": 92, "B1": "=SOLAR_DECL(A1)", "B2": "=SOLAR_DECL(A2)"})
    book.epoch, book["S"]["B3"], book["S"]["B4"] = MAC_EPOCH, "=SOLAR_DECL(DATE(2015,4,2))", "=YEAR(A1)"
    for portable in (False, True):
        outcome, values = recalculated(book, portable=portable)
        assert [values[f"B{row}"] for row in (1, 2, 3, 4)] == [APRIL_2] * 3 + [2016] and not outcome.stored


def test_an_array_formula_keeps_its_size_and_each_bad_cell_fails_alone():
    outcome, values = recalculated(new_book({"A1": 92, "A2": 400, "B1:B3": "{=SOLAR_DECL(A1:A2)}", "C1": "=B1"}))
    assert [values[cell] for cell in ("B1", "B2", "B3", "C1")] == [APRIL_2, "#NUM!", "#N/A", APRIL_2]
    assert causes(outcome)["B2"].startswith("day = 400 is out of range")


def test_a_spill_grows_and_shrinks_and_its_readers_follow():
    contents = {
        "A1": 3,
        "B1:B2": "{=_xlfn.SEQUENCE(A1)}",
        "B2": 9,
        "C1": "{=_xlfn.ANCHORARRAY(B1)*2}",
        "D1": "=SUM(C:C)",
    }
    outcome, values = recalculated(spilling(contents))
    assert (values["B3"], values["C3"], values["D1"]) == (3, 6, 12)
    assert load(outcome.workbook)["S"]["C1"].value.ref == "C1:C3" and faults(outcome.workbook, schemas=False) == []
    assert recalculated(edited(outcome.workbook, SHEET, ('"A1" t="n"><v>3', '"A1"><v>1')))[1] == {
        "A1": 1,
        "B1": 1,
        "C1": 2,
        "D1": 2,
    }


def test_a_blocked_spill_overwrites_nothing():
    outcome, values = recalculated(spilling({"B1": "{=SOLAR_DECL({1;2;3})}", "B3": "mine"}))
    assert values == {"B1": "#VALUE!", "B3": "mine"}
    assert causes(outcome) == {"B1": "other cells are in the way of the array"}


def test_a_range_in_an_ordinary_formula_gives_its_first_result_and_a_warning():
    outcome, values = recalculated(new_book({"A1": 92, "A2": 1, "B1": "=SOLAR_DECL(A1:A2)"}))
    assert (values["B1"], "B2" in values) == (APRIL_2, False)
    assert "not an array formula: S!B1" in outcome.warnings[0]


def test_failures_are_listed_with_their_causes_first():
    contents = {"A1": "=B1*2", "B1": "=SOLAR_DECL(400)", "C1": "=1/0", "D1": "=NA()", "E1": "#REF!", "F1": "=E1"}
    outcome, _ = recalculated(new_book(contents | {"G1": "=IFERROR(SOLAR_DECL(0),0)"}))
    assert [(str(f.place), f.error, f.cause[:25]) for f in outcome.failures] == [
        ("S!B1", "#NUM!", "day = 400 is out of range"),
        ("S!C1", "#DIV/0!", "division by zero"),
        ("S!F1", "#REF!", "S!E1 holds this error"),
        ("S!A1", "#NUM!", "depends on S!B1"),
    ]


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("IFERROR(MY_MACRO(1),0)", "lacks the function MY_MACRO"),
        ("SOLAR_DEC(1)", "Did you mean SOLAR_DECL?"),
        ("IFERROR(nowhere,0)", "the name nowhere is not defined"),
        ("[1]Loads!A1", "in another workbook"),
        ("IFERROR(A1,0)+1", "circular reference"),
        ("endless(1)", "refers to itself"),
        ("SUM(1", "cannot be read"),
        ("1+", "cannot"),
    ],
)
def test_what_cannot_be_calculated_is_named_and_nothing_that_reads_it_gets_a_value(formula, cause):
    readers = {"B1": "=IFERROR(A1,5)", "B2": "=COUNT(A:A)", "B3": "=N(OFFSET(C3,-2,-1))", "B4": '=ISNA(INDIRECT("A1"))'}
    contents = {"A1": f"={formula}", **readers, "C1": "=1+1", "C2": "=OFFSET(C2,-1,0)"}
    book = saved(new_book(contents, {"endless": "_xlfn.LAMBDA(_xlpm.x,endless(_xlpm.x))"}))
    stale = edited(book, SHEET, ("<v />", "<v>99</v>"))
    outcome, values = recalculated(edited(stale, "xl/workbook.xml", (' fullCalcOnLoad="1"', "")))
    assert values == {"C1": 2, "C2": 2}
    assert cause in causes(outcome)["A1"] and set(causes(outcome)) == {"A1", *readers}
    assert b'fullCalcOnLoad="1"' in Package(outcome.workbook).parts["xl/workbook.xml"]


def test_a_circle_is_iterated_where_the_workbook_asks_for_it():
    book = new_book({"A1": "=1+B1/2", "B1": "=A1"})
    book.calculation.iterate, book.calculation.iterateDelta = True, 1e-9
    assert recalculated(book)[1]["A1"] == pytest.approx(2)


def test_a_subtotal_over_hidden_rows_is_not_guessed():
    book = new_book({"A1": 1, "A2": 2, "A3": 4, "B1": "=SUBTOTAL(109,A1:A3)", "C1": "=SUBTOTAL(109,A1:A2)"})
    book["S"].row_dimensions[3].hidden = True
    outcome, values = recalculated(book)
    assert values["C1"] == 3 and "B1" not in values and "hidden" in causes(outcome)["B1"]


def test_deep_nesting():
    assert recalculated(new_book({"A1": "=" + "IF(B1=0,1+" * 30 + "0" + ")" * 30}))[1]["A1"] == 30


def test_whole_columns_give_the_fit_of_the_cells_that_are_filled():
    contents = {f"{column}{row}": row**power for row in range(1, 5) for column, power in (("A", 1), ("B", 2))}
    formulas = {"D1": "=INDEX(ERROR_STATS(A:A,B:B),1,3)", "D2": "=INDEX(ERROR_STATS(A1:A1048576,B1:B1048576),1,3)"}
    values = recalculated(new_book(contents | formulas))[1]
    assert values["D1"] == values["D2"] == (0 + 2 + 6 + 12) / 4


def test_a_long_chain_of_calls():
    chain = {f"A{row}": f"=FROM_COMPASS(A{row - 1}+180)" for row in range(2, 3001)}
    assert recalculated(new_book({"A1": 15} | chain))[1]["A3000"] == 15


def test_the_self_check_passes():
    assert recalculated(selfcheck.workbook())[1][f"Self-check!{selfcheck.VERDICT}"].startswith("OK")


def test_every_example_of_the_lambda_library_checks():
    checks = [value for (_, address), value in cells(library(), values=True).items() if address[0] == "E"]
    assert checks.count("OK") == len(definitions()) and "NOT OK" not in checks


def test_a_lambda_of_the_library_spills():
    names = {name: definitions()[name] for name in ("COS_ZENITH", "COS_THETA")}
    values = recalculated(new_book({"A1": 60, "A2": 91, "B1:C2": "{=COS_ZENITH(A1:A2,0,{0,60})}"}, names))[1]
    assert [values[cell] for cell in ("B1", "C1", "B2")] == [pytest.approx(0.5), pytest.approx(0.25), "#NUM!"]
    assert recalculated(new_book({"A1": '=COS_THETA(0,0,90,90,"West")'}, names))[1]["A1"] == pytest.approx(1)


@pytest.mark.parametrize("report", ["roof", "code-checks", "design-day"])
def test_a_calc_sheet_gets_the_values_that_its_report_stored(report):
    workbook = default_report(report, True).workbook
    outcome, _ = recalculated(workbook, portable=True)
    sheets = {}
    for (sheet, address), value in cells(outcome.workbook, values=True).items():
        sheets.setdefault(sheet, {})[address] = value
    assert differences(workbook, sheets) == {} and not outcome.warnings
