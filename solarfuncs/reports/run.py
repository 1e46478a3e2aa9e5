"""From a report's name, files and settings to its workbook and results."""

import importlib
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import warnings_among
from solarfuncs.reports.identify import identify_report
from solarfuncs.reports.outcome import Outcome, plain
from solarfuncs.reports.output import check_destination, is_pdf, write_files
from solarfuncs.reports.variations import Variation, add_comparison_page, case_name, cases_asked
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.findings import said
from solarfuncs.workbook.inputs import input_name
from solarfuncs.workbook.writer import write_workbook

__all__ = ["Outcome", "make_report", "plain", "write_report"]


def make_report(
    name: str | None = None,
    files: Sequence[Path] = (),
    settings: Mapping[str, Any] | None = None,
    output: Path | None = None,
    *,
    addin: bool = False,
) -> Outcome:
    """Compute a report and lay it out, writing nothing. `output` is where it will go, for the paths in its cells."""
    name, saved, files = identify_report(name, files)
    return _make(partial(Book, name, files=tuple(files), saved=saved, output=output, addin=addin), settings or {})


def write_report(
    name: str | None,
    files: Sequence[Path],
    settings: Mapping[str, Any],
    output: Path | None = None,
    *,
    addin: bool = False,
) -> Outcome:
    """Write a report as .xlsx or .pdf; as NAME.xlsx when there is no `output`."""
    name, saved, others = identify_report(name, files)
    output = output or Path(f"{name}.xlsx")
    check_destination(output, files)
    # A PDF shows values alone, so it needs no add-in.
    addin = addin and not is_pdf(output)
    new_book = partial(Book, name, files=tuple(others), saved=saved, output=output, addin=addin, today=date.today())
    outcome = _make(new_book, settings)
    outcome.kept = write_files(outcome.book, outcome.workbook, output)
    return outcome


def _make(new_book: Callable[[Mapping[str, Any]], Book], settings: Mapping[str, Any]) -> Outcome:
    book = new_book(settings)
    cases = cases_asked(book)
    variations = [_variation(new_book, settings, case) for case in cases]
    try:
        described = _describe(book)
    except InputError:
        if not cases:
            raise
        # An input that is needed may have been given only among the varied ones.
        book = new_book(_with_case(settings, cases[0]))
        cases_asked(book)
        described = _describe(book)
    if variations:
        add_comparison_page(book, variations)
    return Outcome(book, write_workbook(book), described, variations)


def _describe(book: Book) -> Mapping[str, Any]:
    described = importlib.import_module(f"solarfuncs.reports.{book.report.replace('-', '_')}.sheet").build(book)
    _show_warnings(book, described)
    return described


def _with_case(settings: Mapping[str, Any], case: Mapping[str, str]) -> dict[str, Any]:
    return {name: value for name, value in settings.items() if input_name(name) not in case} | dict(case)


def _variation(
    new_book: Callable[[Mapping[str, Any]], Book], settings: Mapping[str, Any], case: Mapping[str, str]
) -> Variation:
    """A whole run that writes nothing."""
    try:
        book = new_book(_with_case(settings, case))
        cases_asked(book)
        described = _describe(book)
        book.finish()
        results = Outcome(book, b"", described).results
    except InputError as error:
        raise type(error)(f"with {case_name(case)}: {error}", about=error.about) from None
    unwritten = [str(path) for path in book.attachments]
    return Variation(case, book, {key: None if value in unwritten else value for key, value in results.items()})


def _show_warnings(book: Book, described: Mapping[str, Any]) -> None:
    """A warning among the results that is on no page yet goes to the top of the first."""
    for note in [*described.get("warnings", ()), *warnings_among(described.get("notes", ()))]:
        if not any(note in shown for shown in said(book.findings.warnings)):
            book.pages[0].top.warning(True, note)
