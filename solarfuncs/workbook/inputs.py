"""Where an input cell's value comes from: the command line, then a saved workbook, then the default."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.calendar import ClockOffset, ClockTime, Moment
from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.catalogue.quantities import Quantity, Text, is_missing
from solarfuncs.workbook.cell_kinds import OffsetCell, TimeCell, cell_format, in_cell_terms, refused_formats
from solarfuncs.workbook.references import Input
from solarfuncs.workbook.saved import Formatted, SavedWorkbook
from solarfuncs.xlsx.number_formats import DATE_OR_TIME, PERCENT, format_letter

__all__ = ["Answers", "cell_format", "input_name"]


class Answers:
    """The values that the user gave, handed out by name. Remembers which were asked for."""

    def __init__(self, settings: Mapping[str, Any], saved: SavedWorkbook | None) -> None:
        self.settings = {input_name(name): value for name, value in settings.items()}
        if len(self.settings) < len(settings):
            raise InputError("--set gives one input twice, under two spellings of its name")
        # The names that the user gave. A report may add settings of its own later.
        self.given = frozenset(self.settings)
        self.saved = saved
        self._asked: set[str] = set()

    def take(self, key: str, quantity: Quantity, default: Any) -> Any:
        """What the cell holds: "" when it is blank."""
        self._asked.add(key)
        name = key
        value = default
        if key in self.settings:
            value = self.settings[key]
        elif self.saved and key in self.saved:
            name = f"{self.saved.place(key)}: {key}"
            value = self.saved.cells(key)[0]
        if value is REQUIRED:
            raise InputError(f"{key} is needed: give it with --set {key}=... Allowed: {quantity.allowed}.")
        cell = self.read(quantity, name, value, from_cell=name != key)
        if cell == "" and default is not None:
            raise InputError(f"{name} is blank. Allowed: {quantity.allowed}.")
        return cell

    def read(self, quantity: Quantity, name: str, value: Any, *, from_cell: bool = False) -> Any:
        if is_blank(value) or is_missing(value):
            return ""
        if isinstance(quantity, Text):
            return f"{value:.15g}" if isinstance(value, float) else str(value).removesuffix(" 00:00:00")
        if from_cell and self.saved and isinstance(quantity, Moment) and isinstance(value, float) and value > 366:
            value += self.saved.date_offset
        if isinstance(value, float) and (from_cell or isinstance(value, Formatted)):
            value = self._as_typed(quantity, name, value)
        cell = quantity.read(value, name)
        # In the cell, 1 stands for 24:00.
        return 1 / 24 if isinstance(quantity, ClockTime) and cell == 1 else cell

    def _as_typed(self, quantity: Quantity, name: str, number: float) -> float:
        """What the user meant by a saved cell's number: see cell_kinds.py."""
        code = number.code if isinstance(number, Formatted) else ""
        letter = format_letter(code)
        is_current = self.saved is not None and self.saved.reads_typed_times
        if letter == DATE_OR_TIME and (quantity.unit == "h" or isinstance(quantity, ClockTime)):
            # The format of our own cells for a time of day shows a number of hours as it is.
            if not code.startswith("[>"):
                return float(number) if isinstance(quantity, ClockTime) and number > 1 else _hours(quantity, number)
        elif letter in refused_formats(quantity) and number != 0:
            typed = f"{100 * number:g}%, a percentage" if letter == PERCENT else "a time or a date"
            raise InputError(
                f"{name} holds {typed}. Allowed: {quantity.allowed}. Clear the cell's format, and type the number.",
                about=name,
            )
        if isinstance(quantity, ClockTime) and number == 1 and is_current:
            return 24.0
        if isinstance(quantity, TimeCell) and (number < 1 or (number == 1 and is_current)):
            return _hours(quantity, number)
        if isinstance(quantity, OffsetCell | ClockOffset) and abs(number) < 1 and is_current:
            return _hours(quantity, number)
        return float(number)

    def column(self, key: str, quantity: Quantity, values: Sequence[Any], *, optional: bool) -> Input:
        """The input cells of a table's column."""
        quantity = in_cell_terms(quantity, key, is_column=True)
        cells = [self.read(quantity, f"{key}, row {n}", value) for n, value in enumerate(values, 1)]
        return Input(key, quantity, np.array(cells, dtype=object), optional=optional)

    def with_prefix(self, prefix: str) -> dict[str, str]:
        """Settings such as column.sunshine, without their prefix."""
        found = {name: value for name, value in self.settings.items() if name.startswith(prefix)}
        self._asked.update(found)
        return {name.removeprefix(prefix): value for name, value in found.items()}

    def refuse_unknown(self, also: Sequence[str] = ()) -> None:
        """Refuse a setting that no input has asked for. `also` are the names that will be asked for later."""
        self._asked.update(also)
        for name in self.settings.keys() - self._asked:
            known = sorted(self._asked)
            raise InputError(f"this report has no input {name}.{suggestion(name, known)} It has: {', '.join(known)}")


def _hours(quantity: Quantity, days: float) -> float:
    """A clock time below an hour stays a fraction of a day. Rounding drops the noise of a saved fraction."""
    hours = round(24 * days, 10)
    return days * 1.0 if isinstance(quantity, ClockTime) and hours < 24 else hours


def input_name(name: str) -> str:
    """An input's name, however it was typed."""
    return name.strip().lower().removesuffix("_").replace("-", "_")
