"""From a report's name, files and settings to its workbook and results."""

import importlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.files import check_output, write_atomically
from solarfuncs.reports import REPORTS
from solarfuncs.workbook.blocks import Line, Table
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.saved import SavedWorkbook
from solarfuncs.workbook.writer import write_workbook


@dataclass
class Outcome:
    book: Book
    workbook: bytes
    # As the report gave them, formulas and all.
    described: Mapping[str, Any]

    @property
    def results(self) -> dict[str, Any]:
        """The results in JSON's own types."""
        return dict(plain(self.described))

    @property
    def printout(self) -> list[str]:
        """The steps among the results, then the top of the first page."""
        spoken = self.book.spoken
        steps = [spoken[item] for item in self.described.values() if isinstance(item, Ref) and item in spoken]
        blocks = [block for block in self.book.pages[0].top.blocks if isinstance(block, Line | Table)]
        top = [line for block in blocks for line in np.ravel(value_of(block.spoken)).tolist()]
        return [*(f"  {step}" for step in steps), *filter(None, top)]


def make_report(
    name: str | None = None,
    files: Sequence[Path] = (),
    settings: Mapping[str, Any] | None = None,
    output: Path | None = None,
    *,
    addin: bool = False,
) -> Outcome:
    """Compute a report and lay it out, writing nothing. `output` is where it will go, for the paths in its cells."""
    name, saved, files = _identify(name, files)
    return _make(Book(name, settings, tuple(files), saved, output, addin=addin))


def write_report(
    name: str | None,
    files: Sequence[Path],
    settings: Mapping[str, Any],
    output: Path | None = None,
    *,
    addin: bool = False,
) -> Outcome:
    """Write a report as .xlsx or .pdf; as NAME.xlsx when there is no `output`."""
    name, saved, others = _identify(name, files)
    output = output or Path(f"{name}.xlsx")
    if output.suffix.lower() not in (".xlsx", ".pdf"):
        raise InputError(f"cannot write {output}: the name must end in .xlsx or .pdf")
    check_output(output, files)
    as_pdf = output.suffix.lower() == ".pdf"
    if as_pdf:
        office.require()
    # A PDF shows values alone, so it needs no add-in.
    book = Book(name, settings, tuple(others), saved, output, addin=addin and not as_pdf, today=date.today())
    outcome = _make(book)
    contents = {output: office.convert(outcome.workbook) if as_pdf else outcome.workbook, **book.attachments}
    for path in contents:
        check_output(path, book.read_paths)
    for path, content in contents.items():
        write_atomically(path, content)
    return outcome


def _make(book: Book) -> Outcome:
    described = importlib.import_module(f"solarfuncs.reports.{book.report.replace('-', '_')}").build(book)
    return Outcome(book, write_workbook(book), described)


def _identify(name: str | None, files: Sequence[Path]) -> tuple[str, SavedWorkbook | None, list[Path]]:
    """The report's name, its own workbook if that is among the files, and the other files."""
    if name is not None and name not in REPORTS:
        raise InputError(f"there is no report {name}.{suggestion(name, REPORTS)} The reports: {', '.join(REPORTS)}")
    own, others = None, []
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
            own, name = saved, made_by
    if name is None and others:
        raise InputError(f"name the report that should read {others[0]}. The reports: {', '.join(REPORTS)}")
    return name or "roof", own, others


def plain(item: Any) -> Any:
    """Formulas and NumPy values as plain ones, with None for a missing number."""
    item = value_of(item)
    if isinstance(item, Mapping):
        return {str(key): plain(entry) for key, entry in item.items()}
    if isinstance(item, np.ndarray | np.generic):
        item = item.tolist()
    if isinstance(item, list | tuple):
        return [plain(entry) for entry in item]
    if isinstance(item, float):
        # Adding 0 turns −0.0 into 0.0.
        return item + 0.0 if math.isfinite(item) else None
    return item.isoformat() if isinstance(item, date) else str(item) if isinstance(item, Path) else item
