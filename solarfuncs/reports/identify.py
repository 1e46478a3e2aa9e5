"""Which report is meant, and which of the given files is its own workbook."""

from collections.abc import Sequence
from pathlib import Path

from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.reports import REPORTS
from solarfuncs.workbook.saved import SavedWorkbook


def identify_report(name: str | None, files: Sequence[Path]) -> tuple[str, SavedWorkbook | None, list[Path]]:
    """The report's name, its own workbook if that is among the files, and the other files."""
    if name is not None and name not in REPORTS:
        raise InputError(f"there is no report {name}.{suggestion(name, REPORTS)} The reports: {', '.join(REPORTS)}")
    own = None
    others = []
    for file in files:
        if not file.exists():
            raise InputError(f"{file} does not exist")
        saved = SavedWorkbook(file) if file.suffix.lower() in (".xlsx", ".xlsm") else None
        made_by = saved.report() if saved else None
        if made_by is None:
            others.append(file)
        elif own:
            raise InputError(f"{own.path} and {file} are both calc sheets: give one")
        elif made_by not in REPORTS or made_by != (name or made_by):
            raise InputError(
                f"{file} is a {made_by} workbook, not an input of {f'the {name}' if name else 'any'} report"
            )
        else:
            own = saved
            name = made_by
    if name is None and others:
        raise InputError(f"name the report that should read {others[0]}. The reports: {', '.join(REPORTS)}")
    return name or "roof", own, others
