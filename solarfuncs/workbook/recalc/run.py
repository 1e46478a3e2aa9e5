"""`solarfuncs recalc`: from a workbook and settings to a copy with fresh values, and what to say about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import check_output, write_atomically
from solarfuncs.workbook.areas import Place
from solarfuncs.workbook.package import Package, read_package
from solarfuncs.workbook.recalc.book import Book
from solarfuncs.workbook.recalc.engine import Calculation, calculate
from solarfuncs.workbook.recalc.failures import Failure, find_failures
from solarfuncs.workbook.recalc.portable import make_portable
from solarfuncs.workbook.recalc.settings import apply_settings, check_calls, is_calc_sheet, place_of
from solarfuncs.workbook.recalc.validation import validated
from solarfuncs.workbook.sheet_xml import SheetXml, Value
from solarfuncs.workbook.status import NOT_USED

_MOST_LINES = 100


@dataclass
class Outcome:
    """`rewritten` and `stored` are the cells that a portable copy has as plain formulas and as marked values."""

    workbook: bytes = b""
    formulas: int = 0
    failures: list[Failure] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    rewritten: list[Place] = field(default_factory=list)
    stored: dict[Place, str] = field(default_factory=dict)

    @property
    def printout(self) -> list[str]:
        lines = [f"Calculated {_counted(self.formulas, 'formula')}."]
        if self.rewritten:
            lines.append(f"Rewrote {_counted(len(self.rewritten), 'cell')} with plain formulas.")
        if self.stored:
            lines.append(f"Stored {_counted(len(self.stored), 'result')}, shaded orange:")
            lines += _listed([f"{place}: {why}" for place, why in self.stored.items()])
        if self.failures:
            lines.append(f"{_counted(len(self.failures), 'cell')} failed:")
            lines += _listed([f"{f.place} {f.error or 'has no value'}: {f.cause}" for f in self.failures])
        return lines + [f"Warning: {warning}" for warning in self.warnings]

    @property
    def results(self) -> dict[str, object]:
        def cell(place: Place) -> dict[str, str]:
            return {"sheet": place.sheet, "address": place.address}

        return {
            "formulas": self.formulas,
            "failed": [{**cell(f.place), "error": f.error, "cause": f.cause} for f in self.failures],
            "rewritten": [cell(place) for place in self.rewritten],
            "stored": [{**cell(place), "cause": why} for place, why in self.stored.items()],
            "warnings": self.warnings,
        }


def recalculate(
    package: Package, settings: Mapping[str, str] | None = None, *, portable: bool = False, folder: str = ""
) -> Outcome:
    """Store fresh values in `package`. Nothing is written to disk."""
    book, now = Book(package, folder), datetime.now().astimezone()
    calculation = calculate(book, now)
    if settings:
        calculation = _with_settings(book, settings, calculation, now)
    outcome = Outcome(formulas=len(book.formulas), failures=find_failures(book, calculation))
    outcome.warnings = _warnings(book, calculation)
    missing = {failure.place for failure in outcome.failures if failure.error is None}
    if problem := _status(book, calculation, "input_problem"):
        outcome.failures = _with_one_cause(outcome.failures, str(problem))
    elif _status(book, calculation, "results_fresh") is False:
        outcome.failures = _with_one_cause(outcome.failures, "it needs a stored result that is STALE")
    if portable:
        calculation, outcome.rewritten, outcome.stored, left = make_portable(book, calculation, now)
        outcome.warnings += [f"the add-in is still needed for {what}" for what in left]
        missing |= {failure.place for failure in find_failures(book, calculation) if failure.error is None}
    for place, value in calculation.values.items():
        book.edit(place).store(None if place in missing else value, computed=True)
    if missing:
        book.calculate_on_opening()
    book.save()
    outcome.workbook = package.to_bytes()
    return outcome


def write_recalculated(source: Path, settings: Mapping[str, str], output: Path, *, portable: bool = False) -> Outcome:
    check_output(output, [source])
    package = read_package(source)
    kind, extension = output.suffix.lower(), package.extension
    if kind not in (extension, ".pdf"):
        raise InputError(
            f"cannot write {output}: the name must end in {extension}, as the workbook's kind needs, or .pdf"
        )
    if kind == ".pdf":
        office.require()
    outcome = recalculate(package, settings, portable=portable, folder=str(source.parent))
    write_atomically(output, office.convert(_values_only(package)) if kind == ".pdf" else outcome.workbook)
    return outcome


def _values_only(package: Package) -> bytes:
    """For printing: LibreOffice would calculate some formulas again, and may not have the add-in."""
    for part in package.worksheets().values():
        sheet = SheetXml(package, part)
        for cell in sheet.cells.values():
            if cell.formula is not None:
                cell.formula = None
                if cell.is_blank and cell.attributes.get("t") != "str":
                    cell.store("not calculated")
        sheet.save()
    return package.to_bytes()


def _with_settings(book: Book, settings: Mapping[str, str], before: Calculation, now: datetime) -> Calculation:
    places = apply_settings(book, settings, before)
    calculation = calculate(book, now)
    listed = {place: validated(book, calculation, place, key) for key, place in places.items()}
    if respelled := {place: value for place, value in listed.items() if value != calculation.value_at(place)}:
        for place, value in respelled.items():
            book.edit(place).store(value)
        calculation = calculate(book, now)
    for key, place in places.items():
        check_calls(calculation, place, key)
    if problem := _status(book, calculation, "input_problem"):
        raise InputError(f"the sheet refuses these inputs. {problem}")
    for key, place in places.items() if is_calc_sheet(book) else ():
        beside = (value for cell, value in calculation.values.items() if cell[:2] == place[:2])
        if settings[key] and NOT_USED in beside:
            raise InputError(f"{key} would not be used, because another input of the sheet is given in its place")
    return calculation


def _status(book: Book, calculation: Calculation, key: str) -> Value:
    """One of the cells by which a calc sheet watches its inputs."""
    name = book.name(key, "") if is_calc_sheet(book) else None
    place = name and place_of(book, name)
    return calculation.value_at(place) if place else None


def _with_one_cause(failures: list[Failure], problem: str) -> list[Failure]:
    """A calc sheet that is invalid or stale shows #N/A in many cells, and the first stands for all."""
    blanked = [failure._replace(cause=problem) for failure in failures if failure.follows and failure.error == "#N/A"]
    return [*blanked[:1], *(failure for failure in failures if not (failure.follows and failure.error == "#N/A"))]


def _warnings(book: Book, calculation: Calculation) -> list[str]:
    warnings = []
    if problem := _status(book, calculation, "input_problem"):
        warnings.append(str(problem))
    if _status(book, calculation, "results_fresh") is False:
        warnings.append(
            "the sheet's stored results (in italics) are STALE, because no formula can recompute them for these "
            "inputs. Give the new workbook to: solarfuncs report"
        )
    cut = [
        str(place)
        for place, number in calculation.numbers.items()
        if number in calculation.callbacks.truncated and place in calculation.ours
    ]
    if cut:
        cells = ", ".join(cut[:5]) + ", ..." * (len(cut) > 5)
        warnings.append(
            f"only the first of several results is shown, because the formula is not an array formula: {cells}"
        )
    if book.calculation.get("fullPrecision") in ("0", "false"):
        warnings.append('the workbook asks for "precision as displayed", but was calculated at full precision')
    return warnings


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _listed(lines: list[str]) -> list[str]:
    more = [f"and {len(lines) - _MOST_LINES:,} more, which --json lists"] if len(lines) > _MOST_LINES else []
    return [f"  {line}" for line in [*lines[:_MOST_LINES], *more]]
