"""The sheets that a portable copy gains: the list of its stored values, and the working that its formulas need."""

import functools

from solarfuncs.catalogue.errors import CellError
from solarfuncs.catalogue.formulas import constant
from solarfuncs.recalc.engine import Calculation
from solarfuncs.recalc.formula_book import Formula, FormulaBook
from solarfuncs.recalc.readers import areas_read
from solarfuncs.recalc.syntax import as_shown
from solarfuncs.xlsx.areas import Area, Place
from solarfuncs.xlsx.formats import Formats
from solarfuncs.xlsx.sheet_xml import STORED_ERRORS, Value

STORED_SHEET = "Stored values"
WORKING_SHEET = "Portable working"
CURRENT = "current"
STALE = "STALE"
MARK_COLOUR = "FCD5B4"
_HEADER_COLOUR = "DDE3EE"
# A plain formula and the function differ in their last digits.
TOLERANCE = 1e-9

_HEADERS = {"Cell": 22, "Its formula was": 52, "Why it is stored": 46, "Status": 10}
_EXPLANATION = (
    "The cells listed here are shaded orange. They hold results of solarfuncs that no plain formula can give. If a "
    "cell that they were computed from changes, they show #N/A: undo the change, or recalculate the original workbook."
)
_MOST_SINGLE_TESTS = 20


class Working:
    """Cells for the parts of formulas that would be too long, and for copies of ranges."""

    def __init__(self, book: FormulaBook) -> None:
        self._book = book
        self._row = 3
        self.sheet = ""

    def take(self, shape: tuple[int, int], label: str) -> Area:
        if not self.sheet:
            self.sheet = self._book.add_sheet(WORKING_SHEET, [44, 14])
            self._book.edit(Place(self.sheet, 1, 1)).store("Formulas on other sheets use these cells.")
        self._book.edit(Place(self.sheet, self._row, 1)).store(label)
        area = Area.at(Place(self.sheet, self._row, 2), shape)
        self._row += shape[0]
        return area

    def calculated(self, formula: str, label: str, shape: tuple[int, int] | None) -> str:
        """The reference to a new formula, which is an array formula if it has a `shape`."""
        area = self.take(shape or (1, 1), label)
        self._book.set_formula(area.corner, Formula(formula, area if shape else None))
        return area.reference


class StoredValues:
    """Replaces a formula by its result, for as long as the cells that it read stay as they are."""

    def __init__(self, book: FormulaBook, original: Calculation, working: Working) -> None:
        self._book = book
        self._original = original
        self._working = working
        self._row = 3
        self._tests: dict[Area, str] = {}
        self._marks: dict[str, str] = {}

    @functools.cached_property
    def _formats(self) -> Formats:
        return Formats(self._book.package)

    @functools.cached_property
    def _wrapped(self) -> str:
        return self._formats.wrapped()

    @functools.cached_property
    def _sheet(self) -> str:
        sheet = self._book.add_sheet(STORED_SHEET, list(_HEADERS.values()))
        self._write(Place(sheet, 1, 1), _EXPLANATION, self._wrapped)
        xml = self._book.sheet(sheet)
        xml.rows[1] = {"ht": "48", "customHeight": "1"}
        xml.tail = '<mergeCells count="1"><mergeCell ref="A1:D1"/></mergeCells>' + xml.tail
        for column, header in enumerate(_HEADERS, 1):
            self._write(Place(sheet, 3, column), header, self._formats.filled(self._wrapped, _HEADER_COLOUR))
        return sheet

    def store(self, place: Place, formula: Formula, why: str) -> None:
        extent = formula.extent or Area.at(place)
        self._row += 1
        was = as_shown(formula.text)
        for column, text in enumerate((f"{place.sheet}!{extent.address}", was, why, CURRENT), 1):
            self._write(Place(self._sheet, self._row, column), text, self._wrapped)
        status = Area.at(Place(self._sheet, self._row, len(_HEADERS)))
        inputs = [area for area in areas_read(self._book, self._original, place) if not area.overlaps(extent)]
        if inputs:
            tests = [self._unchanged(area, short=len(inputs) <= _MOST_SINGLE_TESTS) for area in inputs]
            watch = f'IFERROR(IF({"*".join(tests)},"{CURRENT}","{STALE}"),"{STALE}")'
            self._book.set_formula(status.corner, Formula(watch))
        result = self._copy(extent, "Result in") if extent.size > 1 else _literal(self._original.value_at(place))
        text = f'IF({status.reference}="{CURRENT}",{result},NA())'
        self._book.set_formula(place, Formula(text, formula.extent, formula.dynamic))
        for part in extent.places():
            attributes = self._book.edit(part).attributes
            style = attributes.get("s", "0")
            if style not in self._marks:
                self._marks[style] = self._formats.filled(style, MARK_COLOUR)
            attributes["s"] = self._marks[style]

    def _write(self, place: Place, text: str, style: str) -> None:
        cell = self._book.edit(place)
        cell.store(text)
        cell.attributes["s"] = style

    def _unchanged(self, area: Area, *, short: bool) -> str:
        """A condition that holds while the cells have today's values."""
        now = area.reference
        value = self._original.value_at(area.corner)
        if short and area.size == 1 and isinstance(value, float):
            return f"ISNUMBER({now})*(ABS({now}-{_literal(value)})<={TOLERANCE * (1 + abs(value)):.0E})"
        if short and area.size == 1 and not isinstance(value, CellError) and len(_literal(value)) < 100:
            return f"({now}={_literal(value)})"
        if area not in self._tests:
            used = self._book.used_part(area)
            now = used.reference
            then = self._copy(used, "Copy of")
            numbers = f"ABS({now}-{then})>{TOLERANCE:.0E}*(1+ABS({then}))"
            alike = f'IF(ISNUMBER({now})*ISNUMBER({then}),{numbers},{now}&""<>{then}&"")'
            changes = f"SUM(1*IF(ISERROR({now})+ISERROR({then}),ISERROR({now})<>ISERROR({then}),{alike}))"
            self._tests[area] = f"({self._working.calculated(changes, 'Cells that differ from it', (1, 1))}=0)"
        return self._tests[area]

    def _copy(self, area: Area, label: str) -> str:
        copy = self._working.take(area.shape, f"{label} {area.sheet}!{area.address}")
        for source, target in zip(area.places(), copy.places(), strict=True):
            if (value := self._original.value_at(source)) is not None:
                self._book.edit(target).store(value)
        return copy.reference


def _literal(value: Value) -> str:
    if isinstance(value, CellError):
        return value.code if value.code in STORED_ERRORS else "#VALUE!"
    return constant(value)[0]
