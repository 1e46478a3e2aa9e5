"""The workbooks that ship ready to open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import Kept, check_output, make_folder, write_keeping
from solarfuncs.hosts import lambda_library, selfcheck
from solarfuncs.reports import REPORTS
from solarfuncs.reports.run import make_report


def _calc_sheet(report: str, addin: bool) -> bytes:
    return make_report(report, addin=addin).workbook


BUILDERS: dict[str, Callable[[], bytes]] = {
    **{f"{report}.xlsx": partial(_calc_sheet, report, addin=False) for report in REPORTS},
    **{f"{report}-addin.xlsx": partial(_calc_sheet, report, addin=True) for report in REPORTS},
    "lambda-library.xlsx": lambda_library.library,
    "self-check.xlsx": selfcheck.workbook,
}


def write_templates(folder: Path, *, replace: bool) -> list[Kept]:
    """Write every template into the folder. Existing files are refused unless `replace` is set.

    Even then, one that may hold the user's work is kept under another name. Those are returned.
    """
    paths = [folder / name for name in BUILDERS]
    for path in paths:
        if path.exists() and not replace:
            raise InputError(f"{path} exists and may hold your work: choose another folder, or add --replace")
        if path.exists():
            check_output(path)
    contents = [build() for build in BUILDERS.values()]
    make_folder(folder)
    return [kept for path, content in zip(paths, contents, strict=True) for kept in write_keeping({path: content})]
