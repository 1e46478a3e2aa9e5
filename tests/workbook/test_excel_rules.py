"""No workbook that the project writes makes Excel offer a repair."""

import pytest
from openpyxl.worksheet.datavalidation import DataValidation

from solarfuncs.hosts import selfcheck
from solarfuncs.hosts.lambda_library import library
from solarfuncs.reports import REPORTS
from tests.workbook.excel_rules import faults
from tests.workbook.made import edited, new_book, saved
from tests.workbooks import default_workbook

SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("addin", [False, True], ids=["plain", "addin"])
@pytest.mark.parametrize("report", REPORTS)
def test_reports(report, addin):
    assert faults(default_workbook(report, addin), schemas=not addin) == []


@pytest.mark.parametrize("write", [library, selfcheck.workbook])
def test_other_workbooks(write):
    assert faults(write()) == []


@pytest.mark.parametrize(
    ("part", "old", "new", "fault"),
    [
        (SHEET, "<sheetData>", '<pageSetup paperSize="9"/><sheetData>', "sheet1.xml"),
        (SHEET, "</worksheet>", '<drawing xmlns:r="{R}" r:id="rId9"/></worksheet>', "relationship rId9"),
        (SHEET, 'r="B1"', 'r="A1"', "out of order"),
        (SHEET, "<v>1</v>", "<v>nan</v>", "does not fit its type"),
        (SHEET, "SUM(", "CONCAT(", "needs the prefix"),
        (SHEET, "SUM(A1)", '"' + "x" * 256 + '"', "more than 255"),
        (SHEET, "SUM(A1)", "1+" * 4096 + "1", "too long"),
        (SHEET, "SUM(A1)", "ABS(" * 65 + "1" + ")" * 65, "64 deep"),
        (SHEET, "SUM(A1)", "Gone!A1", "Gone, which is missing"),
        (SHEET, "SUM(A1)", "_xlfn.LET(x,1,x)", "not a legal variable"),
        (SHEET, "</mergeCells>", '<mergeCell ref="D2:E3"/></mergeCells>', "overlap at D2"),
        (SHEET, 'prompt="p"', f'prompt="{"p" * 256}"', "prompt of the validation"),
        ("xl/workbook.xml", 'name="tilt"', 'name="k1"', "k1 is not legal"),
        ("xl/workbook.xml", 'name="S"', 'name="a/b"', "not a legal name for a sheet"),
        ("[Content_Types].xml", "/xl/styles.xml", "/xl/gone.xml", "styles.xml has no content type"),
    ],
    ids=lambda value: value[:24],
)
def test_the_check_finds_a_fault(part, old, new, fault):
    book = new_book({"A1": 1, "B1": "=SUM(A1)"}, {"tilt": "S!$A$1"})
    book.active.merge_cells("C1:D2")
    book.active.add_data_validation(DataValidation("whole", "0", "9", prompt="p", sqref="A1"))
    new = new.replace("{R}", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
    assert fault in "\n".join(faults(edited(saved(book), part, (old, new)), schemas=fault.endswith(".xml")))
