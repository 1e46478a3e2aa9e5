"""`recalc` stores what a spreadsheet program would, or leaves the cell with no value and lists it."""

import pytest

from solarfuncs.recalc import criteria, trust
from tests.recalc import sweep
from tests.workbook.made import causes, nearly, new_book, recalculated, saved

# LibreOffice 7 lacks these, so the last test has them.
NEWER = """CHOOSECOLS CHOOSEROWS DROP FILTER HSTACK ISO.CEILING SEQUENCE SORT SORTBY TAKE TEXTAFTER TEXTBEFORE TEXTSPLIT
    TOCOL TOROW UNIQUE VSTACK XLOOKUP XMATCH""".split()  # noqa: SIM905
NOT_COMPARABLE = {"RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY", "PI", "TRUE", "FALSE", "NA", "ERROR.TYPE"}
IN_OTHER_TESTS = {"CELL", "INDIRECT", "MDETERM", "MINVERSE", "MMULT", *criteria.DATABASE_FUNCTIONS}
# Here LibreOffice departs from Excel's documentation, or from what Excel stored in public workbooks.
LIBREOFFICE_DIFFERS = {"TYPE", "ISEVEN", "ISODD", "IFERROR", "IFNA", "IFS", "SWITCH", "PERCENTRANK.EXC"}
GIVE_ARRAYS = ("LINEST", "LOGEST", "TREND", "GROWTH", "FREQUENCY", "TRANSPOSE")


def test_every_trusted_function_is_compared():
    compared = {function for function, _ in sweep.ordinary_calls()}
    assert trust.TRUSTED - compared == NOT_COMPARABLE | IN_OTHER_TESTS


def test_blanks_empty_arguments_and_text_agree_with_libreoffice(calc, tmp_path):
    contents, ranges = sweep.data()
    cases = [case for case in sweep.formulas(ranges) if case.function not in NEWER]
    for row, case in enumerate(cases, 1):
        contents[f"A{row}"] = f"{{={case.formula}}}" if case.function in GIVE_ARRAYS else f"={case.formula}"
    (tmp_path / "sweep.xlsx").write_bytes(saved(new_book(contents)))
    outcome, ours = recalculated((tmp_path / "sweep.xlsx").read_bytes())
    theirs = calc.recalculate(tmp_path / "sweep.xlsx")["S"]
    listed = causes(outcome)

    assert [case.formula for row, case in enumerate(cases, 1) if case.is_ordinary and f"A{row}" in listed] == []
    different = {}
    for row, case in enumerate(cases, 1):
        # LibreOffice has no Booleans: TRUE is its number 1, in a range and in text.
        is_comparable = case.function not in LIBREOFFICE_DIFFERS and not case.has_boolean
        # To Excel's COUNTIF and SUMIF the text "4" equals 4, and to LibreOffice's it does not.
        is_comparable &= not (case.function.endswith("IF") and ranges["XS"][4] in case.formula)
        if f"A{row}" not in listed and is_comparable:
            found, expected = ours.get(f"A{row}", ""), theirs.get(f"A{row}", "")
            if isinstance(expected, float):
                expected = pytest.approx(expected, rel=1e-7)
            if (float(found) if isinstance(found, bool) else found) != expected:
                different[case.formula] = (found, expected)
    assert different == {}, "\n".join(map(str, different.items()))

    # In a sample Excel passes over a Boolean as it does over text, which LibreOffice has just confirmed.
    results = {case.formula: ours.get(f"A{row}") for row, case in enumerate(cases, 1)}
    for case in (case for case in cases if case.has_boolean and trust.takes_only_numbers(case.function)):
        for addresses in ranges.values():
            if addresses[-1] in case.formula and results[case.formula] is not None:
                assert results[case.formula] == results[case.formula.replace(addresses[-1], addresses[3])], case.formula


TABLE = {"A1": 1, "A2": 2, "A3": 3, "A4": 4, "B1": 12, "B2": 14, "B3": 16, "B4": 18}
MIXED = {"C1": 5, "C2": True, "C3": "7", "C4": "roof", "E1": "roof", "E2": "wall", "E3": "Roof", "E4": "=1/0"}


def results(formulas):
    contents = TABLE | MIXED | {f"G{row}": f"={formula}" for row, formula in enumerate(formulas, 1)}
    outcome, values = recalculated(new_book(contents))
    no_value = {failure.place.row for failure in outcome.failures if failure.error is None}
    return {text: "no value" if row in no_value else values.get(f"G{row}") for row, text in enumerate(formulas, 1)}


def test_what_libreoffice_cannot_show_follows_excels_documentation():
    expected = {
        # B = 10 + 2·A. An empty `const` leaves the intercept free.
        "INDEX(LINEST(B1:B4,A1:A4,,TRUE),1,1)": 2,
        "ROUND(INDEX(LOGEST(B1:B4,A1:A4,,TRUE),1,1),4)": 1.1445,
        "ROUND(INDEX(TREND(B1:B4,A1:A4,5,),1,1),2)": 26.67,
        "LOOKUP(3.5,A1:A10)": 3,
        "LOOKUP(3.5,A:A,B:B)": 16,
        "LOOKUP(3.5,A1:B10)": 16,
        "LOOKUP(9.99E+307,B1:B10)": 18,
        "LOOKUP(2,1/(A1:A4<3),B1:B4)": 14,
        "XLOOKUP(3.5,A1:A10,B1:B10,,-1)": 16,
        'XLOOKUP(3.5,A1:A10,B1:B10,"none",1)': 18,
        'XLOOKUP(3.5,A1:A10,B1:B10,"none",0)': "none",
        'XLOOKUP(7,C1:C4,B1:B4,"none")': "none",
        'XLOOKUP("roof",E1:E3,B1:B3,,0,-1)': 16,
        'XMATCH("w*",E1:E3,2)': 2,
        # Booleans and text in a range are no numbers.
        "SUM(C1:C4)": 5,
        "COUNT(C1:C4)": 1,
        "AVERAGE(C1:C4)": 5,
        "SUMPRODUCT(C1:C4,A1:A4)": 5,
        "SUMPRODUCT(A1:A4>2)": 0,
        "COUNTIF(C1:C4,1)": 0,
        "COUNTIF(C1:C4,7)": 1,
        "COUNTIF(C1:C4,TRUE)": 1,
        "MATCH(6,C1:C4)": 1,
        'C2&""': "TRUE",
        "--C3": 7,
        'SUMIF(A1:A4,">2",E1:E4)': "#DIV/0!",
        "SUM(TAKE(SORT(VSTACK(A1:A4,B1:B4),,-1),2))": 34,
        "SUM(FILTER(B1:B4,A1:A4>2))": 34,
        "SUM(DROP(SEQUENCE(4),1))": 9,
        'TEXTAFTER("north roof"," ")': "roof",
        'ISNUMBER(SEARCH("x",E1))': False,
    }
    assert results(expected) == nearly(expected)


def test_database_functions_follow_excels_documentation():
    rows = [("Member", "Load", "Span"), ("beam", 12, 4), ("column", 30, 3), ("beam 2", 6, 6), ("brace", "n/a", 5)]
    contents = {f"{c}{n}": value for n, row in enumerate(rows, 1) for c, value in zip("ABC", row, strict=True)}
    # A word finds all that begin so, and a second row is an alternative: the loads are 12, 6 and n/a.
    contents |= {"E1": "member", "F1": "Span", "E2": "beam", "F3": ">4", "G1": "Span", "G2": 3}
    expected = {"DSUM": 18, "DAVERAGE": 9, "DCOUNT": 2, "DCOUNTA": 3, "DMAX": 12, "DMIN": 6, "DPRODUCT": 72}
    expected |= {"DVAR": 18, "DVARP": 9, "DSTDEV": 18**0.5, "DSTDEVP": 3, "DGET": "#NUM!"}
    contents |= {f"H{row}": f'={name}(A1:C5,"Load",E1:F3)' for row, name in enumerate(expected, 1)}
    values = recalculated(new_book(contents | {"I1": "=DGET(A:C,1,G1:G2)"}))[1]
    assert {name: values[f"H{row}"] for row, name in enumerate(expected, 1)} == nearly(expected)
    assert values["I1"] == "column"


def test_a_doubtful_call_has_no_value_even_inside_iferror():
    formulas = ["IFERROR(T.DIST(3,5.2,TRUE),0)", 'MAX("abc",1)', "IPMT(0.1,3,3,8000,0,1)", 'TEXT(A1,"0.0E+00")']
    formulas += ["MATCH(2,{3,1,4})", 'COUNTIF(A:A,"1,5")', "CEILING(-2.5,-2)", "SUM(G1:G2)"]
    assert set(results(formulas).values()) == {"no value"}
