"""The xlwings module, through xlwings' own CallUDF."""

import subprocess
import sys
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
import pyvbaanalysis

from solarfuncs import CATALOGUE, InputError, cos_zenith
from solarfuncs.catalogue.calendar import Moment
from solarfuncs.catalogue.errors import CellError
from tests.hosts.xlwings_path import COM_ERRORS, MODULE, OMITTED

# Kordun's 2 April, and the solstice.
APRIL, JUNE = pytest.approx(4.414, abs=5e-4), pytest.approx(23.45, abs=5e-4)


@pytest.fixture
def call(xlwings_path):
    def rows(name, *arguments):
        result = xlwings_path.call([(name, arguments)])[0]
        return [[cell.code if isinstance(cell, CellError) else cell for cell in row] for row in result]

    return rows


def test_the_kiev_roof(xlwings_path):
    declination = xlwings_path.raw(MODULE, "SOLAR_DECL", (92.0,))
    beam = xlwings_path.raw(MODULE, "DIRECT_BEAM", (50.5, declination, 0.0, 30.0, 15.0, OMITTED))
    assert xlwings_path.raw(MODULE, "DELTA_T_STEEL", (891.6, 0.6, OMITTED, OMITTED)) == pytest.approx(18.72, abs=5e-3)
    assert declination == APRIL and beam == CATALOGUE["DIRECT_BEAM"](50.5, declination, 0, 30, 15)


def test_rows_and_columns_keep_their_direction(call, xlwings_path):
    assert call("SOLAR_DECL", [[92, 172]]) == [[APRIL, JUNE]]
    assert call("SOLAR_DECL", [[92], [172]]) == [[APRIL], [JUNE]]
    assert xlwings_path.raw(MODULE, "SOLAR_DECL", ((92.0, 172.0),)) == [APRIL, JUNE]


def test_a_row_against_a_column_gives_a_table(call):
    table = call("COS_ZENITH", [[0], [60]], 0, [[0, 60, 90]])
    assert table == [pytest.approx([1, 0.5, 0]), pytest.approx([0.5, 0.25, 0])]
    assert call("COS_ZENITH", [[0], [60]], 0, [[0], [60], [90]]) == [["#VALUE!"]]


@pytest.mark.parametrize("blank", [None, "", OMITTED])
def test_a_blank_is_never_zero_and_takes_a_default(call, blank):
    assert call("COS_ZENITH", blank, 0, 0) == [["#VALUE!"]]
    assert call("DELTA_T_STEEL", 1000, 0.6, blank, blank) == [[pytest.approx(21)]]


def test_blanks_in_a_range(call):
    assert call("SOLAR_DECL", [[92], [None], [""]]) == [[APRIL], ["#VALUE!"], ["#VALUE!"]]
    assert call("DELTA_T_STEEL", 1000, 0.6, [[1, None]]) == [pytest.approx([30, 21])]


def test_dates_and_times(call):
    assert call("SOLAR_DECL", [[date(2015, 4, 2), 42096, "2015-04-02", "02/04/2015", 2015]]) == [
        [APRIL, APRIL, APRIL, "#VALUE!", "#NUM!"]
    ]
    two_pm = datetime(1899, 12, 30, 14, tzinfo=UTC)
    assert call("HOUR_ANGLE", [[two_pm, 14 / 24, "14:00"]]) == [pytest.approx([30, 30, 30])]


def test_other_kinds_of_cell(call):
    cells = [["60,0", "60°00′N", Decimal("60.0000"), True, "north pole"]]
    assert call("COS_ZENITH", cells, 0, 0) == [[*[pytest.approx(0.5)] * 3, "#VALUE!", "#VALUE!"]]


@pytest.mark.parametrize("code", COM_ERRORS)
def test_an_error_passes_through_in_its_own_place(call, code):
    assert call("DELTA_T_STEEL", 1000, 0.6, CellError(code)) == [[code]]
    assert call("SOLAR_DECL", [[CellError(code)], [92]]) == [[code], [APRIL]]


def test_an_error_of_a_later_excel_is_not_taken_for_a_number(xlwings_path):
    assert xlwings_path.raw(MODULE, "SOLAR_DECL", (-2146826200,)).startswith("#VALUE! an argument holds an error")


def test_the_reason_is_pythons(xlwings_path, call):
    with pytest.raises(InputError) as refusal:
        cos_zenith(95, 0, 0)
    assert xlwings_path.raw(MODULE, "COS_ZENITH", (95.0, 0.0, 0.0)) == f"#NUM! {refusal.value}"
    assert call("SOLAR_WHY", "cos_zenith", [[50, 95]], 0, 0, OMITTED) == [["OK", str(refusal.value)]]
    assert "Did you mean COS_ZENITH?" in call("SOLAR_WHY", "COS_ZENIT", 1)[0][0]
    assert "name in quotes" in call("SOLAR_WHY", CellError("#NUM!"))[0][0]


def test_series_in_and_a_row_out(call):
    [row] = call("ERROR_STATS", [[2], [4], [7]], [[1, 5, 6]])
    assert row[:3] == pytest.approx([1, 1 / 3, 1])


def test_no_result_is_a_date_which_a_1904_workbook_would_misread():
    assert [name for name, function in CATALOGUE.items() if type(function.result) is Moment] == []


def test_a_cell_cannot_reach_the_ribbons_actions(xlwings_path):
    for name in ("perform", "offered", "CallingWorkbook"):
        with pytest.raises(RuntimeError, match="AttributeError"):
            xlwings_path.raw(MODULE, name, ())


def test_a_core_function_does_not_wait_for_the_rest_of_the_catalogue():
    program = f"""
import sys
from {MODULE} import SOLAR_DECL, COS_THETA, DIRECT_BEAM, DELTA_T_STEEL
print(any(name.startswith(("solarfuncs.codes", "solarfuncs.direct")) for name in sys.modules))
from {MODULE} import *
print(callable(SOLAR_WHY), callable(ERROR_STATS))
"""
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["False", "True", "True"]


def test_xlwings_own_import_gets_legal_wrappers_and_help(xlwings_path):
    source, declared = xlwings_path.stock_vba()
    assert set(CATALOGUE) < set(declared)
    assert "Function DELTA_T_STEEL(irradiance, absorptance_, Optional k1, Optional k)" in source
    assert "-90 to 90 deg" in declared["COS_THETA"]["args"][0]["doc"]
    headings = "".join(f"{line}\nEnd Function\n" for line in source.splitlines() if line.startswith("Function"))
    assert not [found for found in pyvbaanalysis.analyze_module(headings) if found.severity.value == "error"]


def test_a_long_column_with_blank_rows_gives_what_its_parts_give(call, xlwings_path):
    days = [[None], [92], [400], [None], [CellError("#N/A")], *[[None]] * 1500, [172], [None]]
    expected = [["#VALUE!"], [APRIL], ["#NUM!"], ["#VALUE!"], ["#N/A"], *[["#VALUE!"]] * 1500, [JUNE], ["#VALUE!"]]
    assert call("SOLAR_DECL", days) == expected
    factors = [[None]] * 1500 + [[1]]
    assert call("DELTA_T_STEEL", [[1000, 500]], 0.6, factors) == [pytest.approx([21, 10.5])] * 1500 + [[30, 15]]
    assert call("DELTA_T_STEEL", [[None]] * 1499 + [[1000], [None]], 0.6, factors)[-2:] == [[21], ["#VALUE!"]]
    sent = xlwings_path.raw(MODULE, "SOLAR_DECL", (((None,),) * 2000,))
    assert "is blank" in sent[0][0] and sum(len(text) for [text] in sent) < 10 * 2000
