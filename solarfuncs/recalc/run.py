"""`solarfuncs recalc`: from a workbook and settings to a copy with fresh values, and what to say about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Level, Note
from solarfuncs.files import Kept, check_output, write_keeping
from solarfuncs.recalc.engine import Calculation, calculate
from solarfuncs.recalc.failures import Failure, find_failures
from solarfuncs.recalc.formula_book import FormulaBook
from solarfuncs.recalc.portable import make_portable
from solarfuncs.recalc.settings import apply_settings, check_calls, is_calc_sheet, place_of
from solarfuncs.recalc.sheet_inputs import refuse_misread_cells
from solarfuncs.recalc.validation import validated
from solarfuncs.workbook.status import NOT_USED
from solarfuncs.xlsx.areas import Place
from solarfuncs.xlsx.package import Package, read_package
from solarfuncs.xlsx.sheet_xml import SheetXml, Value

_MOST_LINES = 100


@dataclass
class Recalculation:
    """`rewritten` and `stored` are the cells that a portable copy has as plain formulas and as marked values."""

    workbook: bytes = b""
    formulas: int = 0
    failures: list[Failure] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    rewritten: list[Place] = field(default_factory=list)
    stored: dict[Place, str] = field(default_factory=dict)
    kept: list[Kept] = field(default_factory=list)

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
        return lines + [f"Warning: {warning}" for warning in self.warnings] + [*map(str, self.kept)]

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
) -> Recalculation:
    """Store fresh values in `package`. Nothing is written to disk."""
    book = FormulaBook(package, folder)
    now = datetime.now().astimezone()
    calculation = calculate(book, now)
    if settings:
        calculation = _with_settings(book, settings, calculation, now)
    refuse_misread_cells(book, calculation)
    outcome = Recalculation(formulas=len(book.formulas), failures=find_failures(book, calculation))
    outcome.warnings = _warnings(book, calculation)
    missing = {failure.place for failure in outcome.failures if failure.error is None}
    if problem := _status(book, calculation, "input_problem"):
        outcome.failures = _with_one_cause(outcome.failures, str(problem))
    elif _status(book, calculation, "results_fresh") is False:
        outcome.failures = _with_one_cause(outcome.failures, "it needs a stored result that is STALE")
    if portable:
        calculation, outcome.rewritten, outcome.stored, left = make_portable(book, calculation, now)
        outcome.warnings += [_warning(f"the add-in is still needed for {what}", "add-in needed") for what in left]
        missing |= {failure.place for failure in find_failures(book, calculation) if failure.error is None}
    for place, value in calculation.values.items():
        book.edit(place).store(None if place in missing else value, computed=True)
    if missing:
        book.calculate_on_opening()
    book.save()
    outcome.workbook = package.to_bytes()
    return outcome


def write_recalculated(
    source: Path, settings: Mapping[str, str], output: Path, *, portable: bool = False
) -> Recalculation:
    """Recalculate `source` with the settings, and write the result as a workbook or a PDF."""
    check_output(output, [source])
    package = read_package(source)
    kind = output.suffix.lower()
    extension = package.extension
    if kind not in (extension, ".pdf"):
        raise InputError(
            f"cannot write {output}: the name must end in {extension}, as the workbook's kind needs, or .pdf"
        )
    if kind == ".pdf":
        office.require()
    outcome = recalculate(package, settings, portable=portable, folder=str(source.parent))
    content = office.convert(_values_only(package)) if kind == ".pdf" else outcome.workbook
    outcome.kept = write_keeping({output: content}, spare=[source])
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


def _with_settings(book: FormulaBook, settings: Mapping[str, str], before: Calculation, now: datetime) -> Calculation:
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


def _status(book: FormulaBook, calculation: Calculation, key: str) -> Value:
    """One of the cells by which a calc sheet watches its inputs."""
    name = book.name(key, "") if is_calc_sheet(book) else None
    place = name and place_of(book, name)
    return calculation.value_at(place) if place else None


def _with_one_cause(failures: list[Failure], problem: str) -> list[Failure]:
    """A calc sheet that is invalid or stale shows #N/A in many cells, and the first stands for all."""
    blanked = [failure._replace(cause=problem) for failure in failures if failure.follows and failure.error == "#N/A"]
    return [*blanked[:1], *(failure for failure in failures if not (failure.follows and failure.error == "#N/A"))]


def _warnings(book: FormulaBook, calculation: Calculation) -> list[Note]:
    warnings = []
    if problem := _status(book, calculation, "input_problem"):
        warnings.append(_warning(str(problem), "invalid input"))
    if _status(book, calculation, "results_fresh") is False:
        warnings.append(
            _warning(
                "the sheet's stored results (in italics) are STALE, because no formula can recompute them for these "
                "inputs. Give the new workbook to: solarfuncs report",
                "stale",
            )
        )
    cut = [
        str(place)
        for place, number in calculation.numbers.items()
        if number in calculation.callbacks.truncated and place in calculation.ours
    ]
    if cut:
        cells = ", ".join(cut[:5]) + ", ..." * (len(cut) > 5)
        warnings.append(
            _warning(
                f"only the first of several results is shown, because the formula is not an array formula: {cells}",
                "results cut",
            )
        )
    return warnings


def _warning(text: str, topic: str) -> Note:
    """The text has no prefix, since --json lists it under "warnings" and the printout adds its own."""
    return Note(text, Level.WARNING, topic=topic)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _listed(lines: list[str]) -> list[str]:
    more = [f"and {len(lines) - _MOST_LINES:,} more, which --json lists"] if len(lines) > _MOST_LINES else []
    return [f"  {line}" for line in [*lines[:_MOST_LINES], *more]]
