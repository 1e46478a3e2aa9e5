"""Which cells have no result or hold an error, and why."""

import re
from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

from solarfuncs.catalogue.errors import CellError
from solarfuncs.recalc.callbacks import CIRCULAR, NO_REASON, NOT_IMPLEMENTED, from_engine
from solarfuncs.recalc.engine import Calculation
from solarfuncs.recalc.formula_book import FormulaBook
from solarfuncs.recalc.readers import Readers, areas_read
from solarfuncs.xlsx.areas import Place

_MEANINGS = {
    "#DIV/0!": "division by zero",
    "#VALUE!": "a value of the wrong kind, such as text in place of a number, or a range in place of a cell",
    "#REF!": "a reference to a cell that does not exist",
    "#NAME?": "a name that is not known",
    "#NUM!": "a number out of range",
    "#N/A": "a value that was not found",
    "#NULL!": "ranges that do not meet",
    "#SPILL!": "other cells are in the way of the array",
    "#CALC!": "an empty array",
}
_NOT_CALCULATED = {CIRCULAR: "circular reference", NOT_IMPLEMENTED: "the engine cannot calculate this formula"}


class Failure(NamedTuple):
    """`error` is None for a cell that was left with no value. `follows` marks one that only passes a failure on."""

    place: Place
    error: str | None
    cause: str
    follows: bool = False


def find_failures(book: FormulaBook, calculation: Calculation) -> list[Failure]:
    """The causes first, then the cells that follow from them; each in the order of the workbook."""
    errors = {place: value for place, value in calculation.values.items() if isinstance(value, CellError)}
    missing = _not_calculated(book, calculation, errors)
    failures = [*missing.values(), *_errors(book, calculation, {p: e for p, e in errors.items() if p not in missing})]
    order = {sheet: n for n, sheet in enumerate(book.parts)}
    return sorted(failures, key=lambda failure: (failure.follows, order[failure.place.sheet], failure.place))


def _not_calculated(
    book: FormulaBook, calculation: Calculation, errors: Mapping[Place, CellError]
) -> dict[Place, Failure]:
    """A formula that reads such a cell has no result either, even where IFERROR or COUNT would hide that."""
    causes = {place: _NOT_CALCULATED[error.code] for place, error in errors.items() if error.code in _NOT_CALCULATED}
    found = {place: Failure(place, None, cause) for place, cause in (causes | calculation.unsupported).items()}
    if not found:
        return found
    readers = Readers(book, calculation, calculation.texts)
    waiting = deque((place, place) for place in found)
    while waiting:
        place, origin = waiting.popleft()
        for reader in readers.of(place):
            if reader not in found:
                found[reader] = Failure(reader, None, f"depends on {origin}", follows=True)
                waiting.append((reader, origin))
    return found


def _errors(book: FormulaBook, calculation: Calculation, errors: Mapping[Place, CellError]) -> list[Failure]:
    sources: dict[Place, Place] = {}
    for code in {error.code for error in errors.values()}:
        alike = [place for place, error in errors.items() if error.code == code]
        readers = Readers(book, calculation, alike)
        sources |= {reader: place for place in alike for reader in readers.of(place) if reader != place}
    anchors = {
        place: anchor
        for anchor, formula in book.formulas.items()
        if formula.extent
        for place in formula.extent.places()
    }
    failures = []
    gaps = _gaps(book, errors, anchors, sources)
    for place, error in errors.items():
        if reason := _own_reason(calculation, place, anchors.get(place), error.code):
            failures.append(Failure(place, error.code, reason))
        elif place in gaps:
            continue
        elif place in sources:
            failures.append(Failure(place, error.code, f"depends on {sources[place]}", follows=True))
        else:
            failures.append(Failure(place, error.code, _other_reason(book, calculation, place, error.code)))
    return failures


def _gaps(
    book: FormulaBook, errors: Mapping[Place, CellError], anchors: Mapping[Place, Place], sources: Mapping[Place, Place]
) -> set[Place]:
    """The cells that give #N/A on purpose, through NA(), as the gaps in a chart's series do."""
    return {
        place
        for place, error in errors.items()
        if error.code == "#N/A"
        and place not in sources
        and re.search(r"(?<![\w.])NA\(\)", book.formulas[anchors.get(place, place)].text, re.IGNORECASE)
    }


def _other_reason(book: FormulaBook, calculation: Calculation, place: Place, code: str) -> str:
    for area in areas_read(book, calculation, place):
        if area.size == 1 and isinstance(value := calculation.value_at(area.corner), CellError) and value.code == code:
            return f"{area.corner} holds this error"
    return _MEANINGS[code]


def _own_reason(calculation: Calculation, place: Place, anchor: Place | None, code: str) -> str:
    """What a function of ours said when it refused."""
    number = calculation.numbers[anchor or place]
    rows = calculation.callbacks.arrays.get(number, [])
    if anchor and place.row - anchor.row < len(rows) and place.column - anchor.column < len(rows[0]):
        element = from_engine(rows[place.row - anchor.row][place.column - anchor.column])
        if isinstance(element, CellError) and element.reason != NO_REASON:
            return element.reason
    return next((error.reason for error in calculation.callbacks.refusals.get(number, []) if error.code == code), "")
