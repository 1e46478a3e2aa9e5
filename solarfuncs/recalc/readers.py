"""Which cells a formula reads, and which formulas read a cell."""

from collections.abc import Iterable
from typing import Protocol

import numpy as np

from solarfuncs.recalc import syntax
from solarfuncs.recalc.formula_book import FormulaBook
from solarfuncs.xlsx.areas import Area, Place, areas_in
from solarfuncs.xlsx.sheet_xml import LAST_COLUMN, LAST_ROW, Value


class Calculated(Protocol):
    """What is needed here of the engine's `Calculation`."""

    texts: dict[Place, str]

    def aside(self, place: Place, text: str) -> list[Value]: ...


def areas_read(book: FormulaBook, calculation: Calculated, place: Place) -> list[Area]:
    """The cells that a formula refers to, and those that its OFFSET and INDIRECT lead to today."""
    text = calculation.texts[place]
    areas = areas_in(text)
    if "OFFSET(" in text or "INDIRECT(" in text:
        for term in syntax.every_term(syntax.parse(text)):
            if isinstance(term, syntax.Bracket) and term.name in ("OFFSET", "INDIRECT"):
                areas += _target(book, calculation, place, syntax.spell([term]))
    return [area for area in areas if area.sheet in book.parts]


def _target(book: FormulaBook, calculation: Calculated, place: Place, call: str) -> list[Area]:
    """Where the sheet or the cells are not known, all that they could be."""
    sheets = list(book.parts) if "INDIRECT(" in call else [area.sheet for area in areas_in(call)[:1]]
    match calculation.aside(place, f"HSTACK(ROW({call}),COLUMN({call}),ROWS({call}),COLUMNS({call}))"):
        case [float(row), float(column), float(rows), float(columns)]:
            return [Area.at(Place(sheet, int(row), int(column)), (int(rows), int(columns))) for sheet in sheets]
    return [Area(sheet, 1, 1, LAST_ROW, LAST_COLUMN) for sheet in sheets]


class Readers:
    """Finds the formulas that read a cell. Each reference is given once, which keeps a search through them linear."""

    def __init__(self, book: FormulaBook, calculation: Calculated, among: Iterable[Place]) -> None:
        self._by_area: dict[Area, list[Place]] = {}
        for place in among:
            for area in areas_read(book, calculation, place):
                self._by_area.setdefault(area, []).append(place)
        self._ranges: dict[str, list[Area]] = {sheet: [] for sheet in book.parts}
        for area in self._by_area:
            if area.size > 1:
                self._ranges[area.sheet].append(area)
        self._edges = {s: np.array([a[1:] for a in areas], int).reshape(-1, 4).T for s, areas in self._ranges.items()}

    def of(self, place: Place) -> list[Place]:
        top, left, bottom, right = self._edges[place.sheet]
        met = np.flatnonzero(
            (top <= place.row) & (place.row <= bottom) & (left <= place.column) & (place.column <= right)
        )
        bottom[met] = 0
        areas = [Area.at(place), *(self._ranges[place.sheet][n] for n in met)]
        return [reader for area in areas for reader in self._by_area.pop(area, [])]
