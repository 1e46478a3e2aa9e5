"""The workbooks that ship ready to open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import make_folder, write_atomically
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


def write_templates(folder: Path, *, replace: bool) -> list[Path]:
    paths = [folder / name for name in BUILDERS]
    for path in paths:
        if path.exists() and not replace:
            raise InputError(f"{path} exists and may hold your work: choose another folder, or add --replace")
    contents = [build() for build in BUILDERS.values()]
    make_folder(folder)
    for path, content in zip(paths, contents, strict=True):
        write_atomically(path, content)
    return paths
