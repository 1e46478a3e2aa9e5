"""roof-v1.xlsx is a workbook of format 1, edited and saved by LibreOffice. Never make it again."""

from pathlib import Path

import pytest

from solarfuncs.recalc.run import recalculate
from solarfuncs.reports.run import make_report
from solarfuncs.xlsx.package import read_package
from tests.workbooks import cells, place_of

STORED = Path(__file__).with_name("roof-v1.xlsx")


def test_it_is_still_an_input():
    # The inputs are those of the paper's Moscow roof, with the direction as a bearing.
    outcome = make_report(None, [STORED])
    assert outcome.results["sunlit_hours"] == pytest.approx(12.031, abs=5e-4)
    assert outcome.book.inputs["project"].value == "Moscow roof"


def test_its_formulas_still_calculate():
    outcome = recalculate(read_package(STORED), {"latitude": "50.5"}, portable=False)
    assert not outcome.failures
    assert cells(outcome.workbook, values=True)[place_of(STORED, "delta_t")] == pytest.approx(18.72065, abs=5e-6)
