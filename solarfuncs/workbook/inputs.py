"""Where an input cell's value comes from: the command line, then a saved workbook, then the default."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solarfuncs.catalogue.calendar import ClockTime, DayOfYear, Moment, TimeOfDay
from solarfuncs.catalogue.cells import is_blank
from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.catalogue.quantities import Quantity, Text, is_missing
from solarfuncs.catalogue.symbolic import Values, where
from solarfuncs.workbook.saved import SavedWorkbook


@dataclass(frozen=True, eq=False)
class TimeCell(TimeOfDay):
    """A cell that takes 14 or 14:00. The second is stored as a fraction of a day, so all below 1 are read as one."""

    def read(self, value: Any, name: str) -> Any:
        hours = TimeOfDay(self.help).read(value, name)
        return hours / 24 if hours < 1 else hours

    def normalise(self, value: Values) -> Values:
        return where(value < 1, 24 * value, value)


def in_cell_terms(quantity: Quantity) -> Quantity:
    return TimeCell(quantity.help) if type(quantity) is TimeOfDay else quantity


def cell_format(quantity: Quantity) -> str:
    if isinstance(quantity, TimeCell):
        return "[>=1]0.00;hh:mm"
    if isinstance(quantity, DayOfYear):
        return "[<=366]0;yyyy-mm-dd"
    if isinstance(quantity, ClockTime):
        return "[>24]yyyy-mm-dd hh:mm;[<1]hh:mm;0.00"
    if isinstance(quantity, Moment):
        return "yyyy-mm-dd"
    return "@" if isinstance(quantity, Text) else "General"


class Answers:
    """The values that the user gave, handed out by name. Remembers which were asked for."""

    def __init__(self, settings: Mapping[str, Any], saved: SavedWorkbook | None) -> None:
        self.settings = {_key(name): value for name, value in settings.items()}
        if len(self.settings) < len(settings):
            raise InputError("--set gives one input twice, under two spellings of its name")
        self.saved = saved
        self._asked: set[str] = set()

    def take(self, key: str, quantity: Quantity, default: Any) -> Any:
        """What the cell holds: "" when it is blank."""
        self._asked.add(key)
        name, value = key, default
        if key in self.settings:
            value = self.settings[key]
        elif self.saved and key in self.saved:
            name, value = f"{self.saved.place(key)}: {key}", self.saved.cells(key)[0]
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
        if from_cell and isinstance(quantity, TimeCell) and isinstance(value, float) and 0 < value < 1:
            value *= 24
        return quantity.read(value, name)

    def with_prefix(self, prefix: str) -> dict[str, str]:
        """Settings such as column.sunshine, without their prefix."""
        found = {name: value for name, value in self.settings.items() if name.startswith(prefix)}
        self._asked.update(found)
        return {name.removeprefix(prefix): value for name, value in found.items()}

    def refuse_unknown(self) -> None:
        for name in self.settings.keys() - self._asked:
            known = sorted(self._asked)
            raise InputError(f"this report has no input {name}.{suggestion(name, known)} It has: {', '.join(known)}")


def _key(name: str) -> str:
    return name.strip().lower().removesuffix("_").replace("-", "_")
