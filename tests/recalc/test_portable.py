"""A portable copy gives the same values with no add-in, and goes on following its inputs."""

import re

import pytest
from openpyxl.formatting.rule import FormulaRule
from openpyxl.worksheet.table import Table

from solarfuncs import CATALOGUE
from solarfuncs.recalc.stored import MARK_COLOUR, STORED_SHEET
from solarfuncs.xlsx.package import RELATIONSHIPS, SPREADSHEET, Package
from tests.workbook.excel_rules import faults
from tests.workbook.made import edited, nearly, new_book, recalculated, saved
from tests.workbooks import load

INPUTS = "Inputs of the east roof"
LIVE = {
    "B1": f"=DELTA_T_STEEL(DIRECT_BEAM('{INPUTS}'!$A$1,SOLAR_DECL(day),HOUR_ANGLE(A1),30,-15),0.6)",
    "B2": f"=-SUNLIT_HOURS('{INPUTS}'!$A$1,SOLAR_DECL(day),A1*2,FROM_COMPASS(A2+90))^2",
    "B3": "=MAX(DIRECT_BEAM(lat,4,HOUR_ANGLE(A1:A3),30,15))",
    "B4": '=IFERROR(SOLAR_DECL(day*100),"none")',
    "B5": '=COS_THETA(lat,4,30,30,"SW")',
    "B6": "=noon*2",
    "C1:C3": "{=ANGSTROM_PAGE(lat,day+A1:A3,A1:A3/3)}",
}
STORED = {
    "D1": "=PEAK_BEAM(lat,30,15)/2",
    "D2": "=COS_THETA(lat,4,30,30,A4)",
    "E1:I1": "{=ERROR_STATS(A1:A3,C1:C3)}",
}


@pytest.fixture(scope="module")
def book():
    inputs = {f"{INPUTS}!A1": 50.5, f"{INPUTS}!A2": 92, "A1": 14, "A2": 10, "A3": 11, "A4": "SW", "D3": "=D1+D2"}
    names = {"lat": f"'{INPUTS}'!$A$1", "day": f"'{INPUTS}'!$A$2", "hour": "S!$A$2", "noon": "COS_ZENITH(lat,4,0)"}
    book = new_book(inputs | LIVE | STORED, names)
    book["S"].conditional_formatting.add("A1", FormulaRule(["SOLAR_DECL(day)>0"]))
    book["S"]["D1"].number_format = "0.0"
    return saved(book)


@pytest.fixture(scope="module")
def portable(book):
    return recalculated(book, portable=True)


def in_libreoffice(calc, workbook, folder, names=None):
    (folder / "book.xlsx").write_bytes(workbook)
    return {cell: getattr(v, "code", v) for cell, v in calc.recalculate(folder / "book.xlsx", names)["S"].items()}


def test_no_call_is_left_and_the_file_is_sound(portable):
    package = Package(portable[0].workbook)
    xml = "".join(map(package.text, [package.workbook, *package.worksheets().values()]))
    formulas = "".join(re.findall(r"<(?:f|formula|definedName)\b[^>]*>([^<]*)", xml))
    assert not set(re.findall(r"(\w+)\(", formulas)) & set(CATALOGUE)
    assert faults(portable[0].workbook) == [] and portable[0].warnings == []


def test_only_what_has_no_plain_formula_is_stored_and_it_is_marked(portable):
    assert {place.address for place in portable[0].stored} == {"D1", "D2", "E1"}
    book = load(portable[0].workbook)
    shaded = {cell.coordinate for row in book["S"] for cell in row if cell.fill.fgColor.rgb == f"FF{MARK_COLOUR}"}
    assert shaded == {"D1", "D2", "E1", "F1", "G1", "H1", "I1"} and book["S"]["D1"].number_format == "0.0"
    assert ("S!D1", STORED["D1"], "PEAK_BEAM has no plain formula") in [row[:3] for row in book[STORED_SHEET].values]


def test_libreoffice_gives_the_values_of_the_original(book, portable, calc, tmp_path):
    original = {cell: value for cell, value in recalculated(book)[1].items() if "!" not in cell}
    assert in_libreoffice(calc, portable[0].workbook, tmp_path) == nearly(original)


@pytest.mark.parametrize(
    ("name", "value", "stale"), [("lat", 40, "D1 D2 D3 E1 F1 G1 H1 I1"), ("hour", 9, "E1 F1 G1 H1 I1")]
)
def test_formulas_follow_a_change_and_stored_values_never_outlive_it(
    book, portable, calc, tmp_path, name, value, stale
):
    fresh = {cell: found for cell, found in recalculated(book, {name: str(value)})[1].items() if "!" not in cell}
    expected = fresh | dict.fromkeys(stale.split(), "#N/A")
    assert in_libreoffice(calc, portable[0].workbook, tmp_path, {name: value}) == nearly(expected)


def test_what_still_needs_the_addin_is_said():
    book = new_book({"A1": "=peak", "A2": "=MY_MACRO(PEAK_DAY(50,30,0))"}, {"peak": "PEAK_BEAM(50,30,0)"})
    outcome, values = recalculated(book, portable=True)
    assert ["the name peak" in outcome.warnings[0], "S!A2" in outcome.warnings[1]] == [True, True]
    assert values["A1"] == recalculated(book)[1]["A1"] and "A2" not in values


def test_the_link_to_the_addin_is_removed():
    package = Package(saved(new_book({"A1": "=[1]!SOLAR_DECL(92)"})))
    link = "xl/externalLinks/externalLink1.xml"
    key = package.add(link, "<externalLink/>", f"{SPREADSHEET}.externalLink+xml", "externalLink")
    target = (
        f'Type="{RELATIONSHIPS}/externalLinkPath" Target="file:///C:\\XLSTART\\solarfuncs.xlam" TargetMode="External"'
    )
    package.write(
        "xl/externalLinks/_rels/externalLink1.xml.rels",
        f'<Relationships><Relationship Id="a" {target}/></Relationships>',
    )
    listed = (
        f'</sheets><externalReferences><externalReference xmlns:r="{RELATIONSHIPS}" r:id="{key}"/></externalReferences>'
    )
    outcome, _ = recalculated(edited(package.to_bytes(), package.workbook, ("</sheets>", listed)), portable=True)
    assert not any(b"external" in content.lower() for content in Package(outcome.workbook).parts.values())
    assert faults(outcome.workbook, schemas=False) == []


@pytest.mark.parametrize(
    "formula", ["IFERROR(DIRECT_BEAM(50,4,A2,90,A1),0)", "SUM(IFERROR(DIRECT_BEAM(50,4,A2,90,A1:A1),0))"]
)
def test_text_that_a_plain_formula_cannot_read_is_found_where_the_value_is_the_same_today(formula):
    outcome, values = recalculated(new_book({"A1": "SW", "A2": 170, "B1": f"={formula}"}), portable=True)
    assert values["B1"] == 0 and [place.address for place in outcome.stored] == ["B1"]


def test_a_table_column_may_leave_out_its_tables_name():
    formula = "=FROM_COMPASS([[#This Row],[bearing]])"
    book = new_book({"A1": "bearing", "B1": "azimuth", "A2": 195, "A3": 90, "B2": formula, "B3": formula})
    book["S"].add_table(Table(displayName="Faces", ref="A1:B3"))
    outcome, values = recalculated(book, portable=True)
    assert (values["B2"], values["B3"], len(outcome.rewritten)) == (15, -90, 2)
