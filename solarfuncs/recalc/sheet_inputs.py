"""The input cells of our own calc sheets, as far as the workbook itself tells what they take."""

import re
from collections.abc import Sequence

from solarfuncs.catalogue.calendar import ClockOffset, ClockTime, DayOfYear, Moment
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number, Quantity, Text
from solarfuncs.catalogue.units import known_unit
from solarfuncs.recalc.engine import Calculation
from solarfuncs.recalc.formula_book import FormulaBook
from solarfuncs.workbook.cell_kinds import TimeCell, cell_format, in_cell_terms
from solarfuncs.workbook.examples import OWN_VALUES
from solarfuncs.workbook.saved import REPORT_NAME, TYPED_TIMES_NAME
from solarfuncs.xlsx.areas import Place, area_of, split_sheet
from solarfuncs.xlsx.number_formats import DATE_OR_TIME, PERCENT, format_letter

# A calc sheet gives each of these a number format of its own. The last two are those of release 0.1.0.
_BY_FORMAT: dict[str, Quantity] = {
    **{cell_format(kind): kind for kind in (TimeCell(""), DayOfYear(""), ClockTime(""), Moment(""), Text(""))},
    "[>=1]0.00;hh:mm": TimeCell(""),
    "[>24]yyyy-mm-dd hh:mm;[<1]hh:mm;0.00": ClockTime(""),
}


def is_calc_sheet(book: FormulaBook) -> bool:
    """Whether one of our reports wrote the workbook."""
    return book.name(REPORT_NAME, "") is not None


def kind_by_format(book: FormulaBook, place: Place) -> Quantity | None:
    """The quantity of a cell for a time, a date or a text."""
    # Spreadsheet programs add escapes and capitals to a format when they save it.
    code = re.sub(r'[\\"]|;@$', "", book.look(place).number_format.lower())
    return _BY_FORMAT.get(code.replace("[hh]", "[h]"))


def kind_by_unit(book: FormulaBook, calculation: Calculation, place: Place, key: str) -> Quantity | None:
    """A number in the unit that stands beside the cell, if one does."""
    unit = calculation.value_at(place._replace(column=place.column + 1))
    if not isinstance(unit, str) or not known_unit(unit):
        return None
    if key.lower().replace("-", "_") != "utc_offset":
        return Number("", unit)
    offset = ClockOffset("", unit)
    return in_cell_terms(offset, key) if book.name(TYPED_TIMES_NAME, "") else offset


def confirm_as_own(book: FormulaBook, before: Calculation, keys: Sequence[str]) -> None:
    """Name inputs as the user's own: --set has given them the value that they had, which may be the example's."""
    own = _cell_named(book, OWN_VALUES)
    if own and keys:
        names = [str(before.value_at(own) or ""), *(key.lower().removesuffix("_") for key in keys)]
        book.edit(own).store(", ".join(filter(None, names)))


def refuse_misread_cells(book: FormulaBook, calculation: Calculation) -> None:
    """A sheet of release 0.1.0 reads a typed 5:30 as 0.229 h and 30% as 0.3°, and does not notice."""
    if not is_calc_sheet(book) or book.name(TYPED_TIMES_NAME, ""):
        return
    for name in book.names.values():
        place = _cell_named(book, name.name)
        if place is None or place in book.formulas or kind_by_format(book, place):
            continue
        value = calculation.value_at(place)
        letter = format_letter(book.look(place).number_format)
        is_percent = letter == PERCENT and kind_by_unit(book, calculation, place, name.name) is not None
        if isinstance(value, float) and value and (is_percent or letter == DATE_OR_TIME):
            typed = "a percentage" if is_percent else "a time or a date"
            raise InputError(
                f"{place}: {name.name} holds {typed}, which this sheet's formulas would read as {value:.3g}. "
                "Clear the cell's format and type the number, or give the workbook to: solarfuncs report"
            )


def _cell_named(book: FormulaBook, key: str) -> Place | None:
    name = book.name(key, "")
    area = area_of(*split_sheet(name.formula.removeprefix("="))) if name else None
    return area.corner if area and area.size == 1 and book.sheet_called(area.sheet) else None
