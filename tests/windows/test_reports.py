"""Every report, calculated and written on Windows."""

import pytest

from solarfuncs.reports import REPORTS
from solarfuncs.reports.output import write_files
from solarfuncs.workbook.saved import SavedWorkbook
from tests.workbooks import default_report


@pytest.mark.parametrize("name", REPORTS)
def test_a_report_is_written_and_read_back(name, tmp_path, monkeypatch):
    # The test of the templates shares this calculation, and compares its numbers with those that were shipped.
    outcome = default_report(name, False)
    monkeypatch.chdir(tmp_path)
    write_files(outcome.book, outcome.workbook, tmp_path / "звіт.xlsx")
    assert SavedWorkbook(tmp_path / "звіт.xlsx").report() == name and outcome.results
