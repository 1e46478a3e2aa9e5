"""Where the engine alone would store a plausible number that Excel would not."""

from tests.workbook.made import causes, nearly, new_book, recalculated

NO_VALUE = "no value"
LOADS = {"A": ["Case", "x", "y", "x", "z", "x"], "B": [None, 10, 20, -30, 40, 50], "T!A": list(range(1, 16))}


def check(columns, expected):
    """The formulas stand on a sheet of their own, and `#` is the sheet of the data."""
    contents = {f"{column}{row}": value for column, cells in columns.items() for row, value in enumerate(cells, 1)}
    for row, formula in enumerate(expected, 1):
        text = formula.replace("#", "S!")
        contents[f"F!A{row}"] = f"{{={text[1:]}" if text.startswith("{") else f"={text}"
    outcome, values = recalculated(new_book(contents))
    values |= {str(failure.place): NO_VALUE for failure in outcome.failures if failure.error is None}
    assert {formula: values.get(f"F!A{row}") for row, formula in enumerate(expected, 1)} == nearly(expected)


def test_a_whole_column_keeps_its_value_where_its_blank_end_adds_nothing():
    expected = {
        'SUMPRODUCT((#A:A="x")*#B:B)': 30,
        'SUMPRODUCT(--(#A:A="x"),--(#B:B<20))': 2,
        'SUMPRODUCT((#A:A="x")*T!A:A)': 12,
        'SUMPRODUCT((INDEX(#A:B,0,1)="x")*#B:B)': 30,
        'SUMIF(INDIRECT("S!A:A"),"x",INDIRECT("T!A:A"))': 12,
        '{AVERAGE(IF(#A:A="x",#B:B))}': 10,
        '{MAX((#A:A<>"")*ROW(#A:A))}': 6,
        '{MATCH(TRUE,#A:A="",0)}': 7,
        'LOOKUP(2,1/(#A:A<>""),#B:B)': 50,
        'COUNTIF(#A:A,"<>x")': 1_048_573,
        "COUNTBLANK(INDEX(#A:B,0,1))": 1_048_570,
        "ROWS(INDEX(#A:B,0,1))": 1_048_576,
        "IFERROR(INDEX(#B:B,500),-1)+1": 1,
    }
    check(LOADS, expected)


def test_a_whole_column_gives_no_value_where_its_blank_end_would_count():
    formulas = ['SUMPRODUCT(--(#A:A=""))', 'SUMPRODUCT(--(#2:2=""))', '{SUM(IF(#A:A="x",0,1))}', "{MEDIAN(#B:B*1)}"]
    formulas += ['{MAX((#A:A="")*ROW(#A:A))}', "{ROWS(#B:B*1)}", '{MATCH(2,1/(#A:A=""))}']
    formulas += ['SUMPRODUCT(--(OFFSET(#A:A,0,1)=""))', 'SUMPRODUCT(--(INDIRECT("S!A:A")=""))']
    formulas += ['_xlfn.LET(_xlpm.a,#A:A="",SUM(1*_xlpm.a))']
    check(LOADS, dict.fromkeys(formulas, NO_VALUE))


def test_powers_sums_that_cancel_and_the_general_format():
    expected = {
        **{"#A1^#A1": "#NUM!", "IFERROR(POWER(#A1,0),7)": 7, "#A1^-1": "#DIV/0!", "#A2^(1/3)": -2, "-#A2^#A6": 64},
        **{"2*#A6^3^#A6": 128, "POWER(#A2,2)": 64, "SUMPRODUCT(#A6^{1,2})": 6},
        **{"#A3+#A4+#A5": 0, "IF(SUM(#A3:A5)=0,1,2)": 1, "SUM(#A7:A8)*1E9": 3, "(#A3+#A4+#A5)*2^54": 1},
        **{'TEXT(1/3,"General")': "0.333333333", 'TEXT(1E12/7,"General")': NO_VALUE},
    }
    check({"A": [0, -8, 0.1, 0.2, -0.3, 2, 1e-9, 2e-9]}, expected)
    assert recalculated(new_book({"A1": "=0.1+0.2-0.3", "A2": "=A1>0"}))[1]["A2"] is False


def test_text_that_may_be_a_date_is_read_or_gives_no_value():
    texts = ["2024-01-10", "14:30", "355 MPa", "1/2/2024", "1,5", "$5", '=1&"/"&4']
    expected = {"IFERROR(INT(#A1),0)": 45301, "ABS(#A2)*24": 14.5, "IFERROR(#A3*2,-1)": -1}
    expected |= {"IF(ISNUMBER(#A5),#A5*2,-1)": -1, 'COUNTIF(#A1:A7,"355 MPa")': 1, "IFERROR(VALUE(#A3),-1)": -1}
    doubtful = [f"IFERROR(#A{row}*1,0)" for row in (4, 5, 6, 7)]
    doubtful += ['IFERROR(--LEFT("3/4 in",3),0)', "IFERROR(INDEX(#A1:A7,5)+0,0)", 'IFERROR("1,5"*1,0)']
    check({"A": texts}, expected | dict.fromkeys(doubtful, NO_VALUE))


def test_row_and_column_with_no_argument():
    values = recalculated(new_book({"B2": "=ROW()*COLUMN()", "B3": "=ROW()*COLUMN()", "D4:D5": "{=ROW()}"}))[1]
    assert values == {"B2": 4, "B3": 6, "D4": 4, "D5": 5}


def test_precision_as_displayed():
    contents = {"A1": "=10/3", "A2": "=A1*3", "B1": "=1/3", "C1": "=1/7", "D1": 1.26, "D2": "=D1*2", "E1": "=1E5/3"}
    book = new_book(contents)
    for address, code in {"A1": '0.0 "kN"', "B1": "0%", "C1": "# ?/?", "D1": "0.0", "E1": "0.00E+00"}.items():
        book["S"][address].number_format = code
    book.calculation.fullPrecision = False
    outcome, values = recalculated(book)
    assert values == nearly({"A1": 3.3, "A2": 9.9, "B1": 0.33, "D1": 1.26, "E1": 33300})
    assert set(causes(outcome)) == {"C1", "D2"}


def test_interpolation_in_a_table_of_formulas_that_many_cells_search():
    contents = {f"A{row}": f"=Z1+{row}" for row in range(1, 7)} | {f"B{row}": f"=A{row}^2" for row in range(1, 7)}
    for row in range(1, 5):
        pair = f"MATCH(C{row},$A$1:$A$6)-1,0,2"
        contents[f"C{row}"] = f"={row}+0.5"
        contents[f"D{row}"] = f"=FORECAST(C{row},OFFSET($B$1,{pair}),OFFSET($A$1,{pair}))"
        contents[f"E{row}"] = f"=LOG(D{row},D{row})+VLOOKUP(C{row},$A$1:$B$6,2)"
    outcome, values = recalculated(new_book(contents))
    assert [values.get(f"D{row}") for row in range(1, 5)] == nearly([2.5, 6.5, 12.5, 20.5])
    assert [values.get(f"E{row}") for row in range(1, 5)] == nearly([2, 5, 10, 17]) and not outcome.failures


def test_a_shared_range_passes_on_a_missing_value_and_a_circle():
    searches = {f"C{row}": "=SUMIF($A$1:$A$2,1,$B$1:$B$2)" for row in (1, 2, 3)}
    for formula in ("=MY_MACRO()", "=C1"):
        outcome, values = recalculated(new_book({"A1": 1, "A2": 1, "B1": 5, "B2": formula} | searches))
        assert set(values) == {"A1", "A2", "B1"} and set(causes(outcome)) == {"B2", *searches}
