"""Quantities as input cells hold them, where a spreadsheet turns what is typed into something else.

Typing 5:30 stores 0.229 and typing 30% stores 0.3. Each kind here says what such a cell means, in a formula for the
live sheet; `Answers.read` follows the same rules when it reads a saved one.
"""

from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from solarfuncs.catalogue.calendar import ClockOffset, ClockTime, DayOfYear, Moment, TimeOfDay
from solarfuncs.catalogue.quantities import Number, Quantity, Text
from solarfuncs.catalogue.symbolic import Operation, Values, is_number, where
from solarfuncs.xlsx.number_formats import DATE_OR_TIME, OTHER, PERCENT

# We write no cell as a percentage, and a time only where a formula can tell it by its value.
_format_letter = Operation(lambda cell: np.full(np.shape(cell), OTHER)[()], 'LEFT(CELL("format",{0}),1)')


@dataclass(frozen=True, eq=False)
class TimeCell(TimeOfDay):
    """A cell that takes 14 or 14:00. The second is stored as a fraction of a day, so all up to 1 are read as one."""

    def read(self, value: Any, name: str) -> Any:
        hours = TimeOfDay(self.help).read(value, name)
        return hours / 24 if hours <= 1 else hours

    def normalise(self, value: Values) -> Values:
        return where(value <= 1, 24 * value, value)


@dataclass(frozen=True, eq=False)
class StandIn(Number):
    """A cell for the quantity `original`, whose content has to be interpreted before an equation gets it."""

    original: Number = field(kw_only=True)

    def read(self, value: Any, name: str) -> Any:
        return self.original.read(value, name)

    def includes(self, other: Quantity | None) -> bool:
        return self.original.includes(other)

    def accepts(self, formula: Values) -> Values:
        return where(is_number(formula), self.original.in_range(self.normalise(formula)), False)


@dataclass(frozen=True, eq=False)
class OffsetCell(StandIn):
    """A cell that takes 5.5 or 5:30. No time zone is less than an hour from UTC, so such a number is a time."""

    def read(self, value: Any, name: str) -> Any:
        hours = self.original.read(value, name)
        return hours / 24 if abs(hours) < 1 else hours

    def normalise(self, value: Values) -> Values:
        return where((np.abs(value) < 1) | (_format_letter(value) == DATE_OR_TIME), 24 * value, value)


@dataclass(frozen=True, eq=False)
class HoursCell(StandIn):
    """A cell that takes 5.5 or 5:30 as a duration. Only its format tells half an hour from 12:00."""

    def normalise(self, value: Values) -> Values:
        return where(_format_letter(value) == DATE_OR_TIME, 24 * value, value)


@dataclass(frozen=True, eq=False)
class WordsCell(StandIn):
    """A cell that takes a number or a word for one, such as SW. The hidden page lists them under `list_name`."""

    list_name: str = field(kw_only=True)

    @property
    def values_name(self) -> str:
        return f"{self.list_name}_values"

    def accepts(self, formula: Values) -> Values:
        # MATCH takes * and ? as wildcards, so the word that it finds is compared again.
        is_word = Operation(
            lambda cell: np.zeros(np.shape(cell), bool)[()],
            f"IFERROR(INDEX({self.list_name},MATCH({{0}},{self.list_name},0))={{0}},FALSE)",
        )
        return where(is_number(formula), self.original.in_range(formula), is_word(formula))

    def normalise(self, value: Values) -> Values:
        # We write the number for a word, so today's value is always the cell's own.
        spelling = f"IF(ISTEXT({{0}}),INDEX({self.values_name},MATCH({{0}},{self.list_name},0)),{{0}})"
        return Operation(lambda cell: cell, spelling)(value)


def in_cell_terms(quantity: Quantity, key: str, *, is_column: bool = False) -> Quantity:
    """The quantity as the input cell called `key` holds it."""
    if type(quantity) is TimeOfDay:
        return TimeCell(quantity.help)
    if type(quantity) is not Number and type(quantity) is not ClockOffset:
        return quantity
    same: dict[str, Any] = {entry.name: getattr(quantity, entry.name) for entry in fields(Number)}
    same["original"] = quantity
    if quantity.words:
        return WordsCell(**same, list_name=f"words_for_{key}")
    if is_column or quantity.unit != "h":
        return quantity
    return OffsetCell(**same) if isinstance(quantity, ClockOffset) else HoursCell(**same)


def meaning_of(cell: Values, quantity: Quantity) -> Values | None:
    """The formula for what a filled cell means, or None where `normalise` says all and is short enough to repeat."""
    if isinstance(quantity, ClockTime):
        return where(cell == 1, 24, cell)
    return quantity.normalise(cell) if isinstance(quantity, StandIn) else None


def refused_formats(quantity: Quantity) -> tuple[str, ...]:
    """The kinds of format that show that something else was typed than this quantity, such as 30% for an angle."""
    if not isinstance(quantity, Number):
        return ()
    takes_time = isinstance(quantity, Moment | TimeOfDay | StandIn) and not isinstance(quantity, WordsCell)
    takes_percent = quantity.unit == "" and not isinstance(quantity, Moment) and not quantity.integer
    return (*[PERCENT] * (not takes_percent), *[DATE_OR_TIME] * (not takes_time))


def has_fitting_format(cell: Values, quantity: Quantity) -> Values:
    """The condition that a cell's format is none of the refused ones."""
    letters = refused_formats(quantity)
    if np.ndim(cell.value):
        # A spreadsheet works CELL out again at every edit, so a long table asks only where a slip is likely.
        is_slope = quantity.unit == "°" and type(quantity) is Number and not quantity.hemispheres
        letters = letters if is_slope or quantity.unit == "h" else ()
    fits: Values = True
    for letter in letters:
        fits = np.logical_and(fits, _format_letter(cell) != letter)
    return fits


def cell_format(quantity: Quantity, value: Any = None) -> str:
    """The number format of an input cell, which shows it as it is read."""
    if isinstance(quantity, TimeCell):
        return "[>1]0.00;[h]:mm"
    if isinstance(quantity, OffsetCell) and isinstance(value, float) and 0 < value < 1:
        return "[h]:mm"
    if isinstance(quantity, DayOfYear):
        return "[<=366]0;yyyy-mm-dd"
    if isinstance(quantity, ClockTime):
        return "[>24]yyyy-mm-dd hh:mm;[<=1][h]:mm;0.00"
    if isinstance(quantity, Moment):
        return "yyyy-mm-dd"
    return "@" if isinstance(quantity, Text) else "General"
