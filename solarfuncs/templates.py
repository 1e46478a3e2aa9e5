"""The workbooks that ship ready to open."""

from collections.abc import Callable
from functools import partial

from solarfuncs.hosts import selfcheck
from solarfuncs.reports import REPORTS
from solarfuncs.reports.run import make_report
from solarfuncs.workbook import lambda_library


def _calc_sheet(report: str, addin: bool) -> bytes:
    return make_report(report, addin=addin).workbook


BUILDERS: dict[str, Callable[[], bytes]] = {
    **{f"{report}.xlsx": partial(_calc_sheet, report, addin=False) for report in REPORTS},
    **{f"{report}-addin.xlsx": partial(_calc_sheet, report, addin=True) for report in REPORTS},
    "lambda-library.xlsx": lambda_library.library,
    "self-check.xlsx": selfcheck.workbook,
}
