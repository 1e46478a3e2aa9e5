"""The kinds of argument and result: how each is described, read and checked."""

import math
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from numbers import Real
from os import PathLike, fspath
from typing import Annotated, Any, get_args, get_origin

import numpy as np

from solarfuncs.catalogue import parsing
from solarfuncs.catalogue.errors import InputError, RangeError, shown
from solarfuncs.catalogue.symbolic import Values, is_number, item_at, position, where
from solarfuncs.catalogue.units import Dimension, UnitOfMeasure, known_unit, readings_in


@dataclass(frozen=True, eq=False)
class Quantity:
    """`whole` marks an argument that is a series taken as one, such as the data of a fit."""

    help: str
    unit: str = ""
    whole: bool = field(default=False, kw_only=True)
    hint: str = field(default="", kw_only=True)

    dtype = np.dtype(object)
    # What the equation gets for an optional argument that has no default value.
    absent = ""  # type: Any

    @property
    def allowed(self) -> str:
        return "text"

    def is_plain(self, value: Any) -> bool:
        """Whether the value is valid and ready for an equation as it is."""
        return False

    def read(self, value: Any, name: str) -> Any:
        """One value, checked and ready for an equation."""
        if not isinstance(value, str | PathLike):
            raise self.error(name, value, "is not text")
        return fspath(value)

    def read_array(self, values: np.ndarray, name: str) -> np.ndarray:
        known: dict[Any, Any] = {}
        result = np.empty(values.shape, self.dtype)
        for index, value in np.ndenumerate(values):
            key = (type(value), str(value))
            if key not in known:
                known[key] = self.read(value, place(name, index))
            result[index] = known[key]
        return result

    def accepts(self, formula: Values) -> Values:
        """The condition under which a cell holds a valid value."""
        return formula != ""

    def normalise(self, value: Values) -> Values:
        """What the equation gets for a valid cell."""
        return value

    def includes(self, other: "Quantity | None") -> bool:
        """Whether every value of `other` is valid here."""
        return other is self

    def error(self, name: str, value: Any, cause: str, kind: type[InputError] = InputError) -> InputError:
        """The error for a value. It is about the input `name`, without the position that `place` may have added."""
        message = f"{name} = {shown(value)} {cause}. Allowed: {self.allowed}. {self.hint}"
        return kind(message.strip(), about=re.sub(r"\[[\d, ]+\]$", "", name))


@dataclass(frozen=True, eq=False)
class Text(Quantity):
    """Free text, such as a name."""


@dataclass(frozen=True, eq=False)
class File(Text):
    """The path of a file. In a sheet a relative path starts from the workbook's folder. `words` are no paths."""

    words: tuple[str, ...] = field(default=(), kw_only=True)


@dataclass(frozen=True, eq=False)
class Rows(Quantity):
    """A result that spills: a named tuple for one row, or a two-dimensional array, under these `columns`."""

    columns: tuple[str, ...] = field(kw_only=True)


@dataclass(frozen=True, eq=False)
class Choice(Quantity):
    """One of a few words, whatever its case, spacing and hyphens."""

    options: tuple[str, ...] = field(kw_only=True)
    aliases: Mapping[str, str] = field(default_factory=dict, kw_only=True)

    @property
    def allowed(self) -> str:
        return ", ".join(f'"{option}"' for option in self.options)

    def is_plain(self, value: Any) -> bool:
        return type(value) is str and value in self.options

    def read(self, value: Any, name: str) -> Any:
        if isinstance(value, str):
            for spelling, option in ({option: option for option in self.options} | dict(self.aliases)).items():
                if _letters(spelling) == _letters(value):
                    return option
        raise self.error(name, value, "is not known")

    def accepts(self, formula: Values) -> Values:
        if len(self.options) > 3:
            return _is_listed(formula, self.options)
        condition = False
        for option in self.options:
            condition = condition | (formula == option)
        return condition

    def includes(self, other: Quantity | None) -> bool:
        return isinstance(other, Choice) and set(other.options) <= set(self.options)


@dataclass(frozen=True, eq=False)
class Number(Quantity):
    """A finite number from `low` to `high`.

    `above_low` leaves `low` itself out. `slack` lets a computed value overshoot by its rounding error.
    `words` are texts that stand for numbers, and `hemispheres` the letters that may follow an angle, positive first.
    The unit gives the dimension: °C is a temperature and K a difference. `difference` marks a difference in °C.
    """

    low: float = -math.inf
    high: float = math.inf
    above_low: bool = field(default=False, kw_only=True)
    integer: bool = field(default=False, kw_only=True)
    slack: float = field(default=0.0, kw_only=True)
    words: Mapping[str, float] = field(default_factory=dict, kw_only=True)
    hemispheres: str = field(default="", kw_only=True)
    difference: bool = field(default=False, kw_only=True)

    dtype = np.dtype(float)
    absent = math.nan

    @cached_property
    def measure(self) -> UnitOfMeasure | None:
        """The unit's row in the table of units. A pure number, or a count such as years, has none."""
        return known_unit(self.unit, Dimension.TEMPERATURE_DIFFERENCE if self.difference else None)

    @property
    def dimension(self) -> Dimension | None:
        """What the number measures."""
        return self.measure.dimension if self.measure else None

    @property
    def allowed(self) -> str:
        unit = self.unit if self.unit in ("", "°") else f" {self.unit}"
        low, high = (f"{bound:.12g}" for bound in (self.low, self.high))
        if math.isinf(self.low):
            span = "any finite number" if math.isinf(self.high) else f"up to {high}{unit}"
        elif math.isinf(self.high):
            span = f"above {low}{unit}" if self.above_low else f"{low}{unit} or more"
        else:
            span = f"above {low}, up to {high}{unit}" if self.above_low else f"{low} to {high}{unit}"
        return f"a whole number, {span}" if self.integer else span

    def in_range(self, x: Values) -> Values:
        inside: Values = True
        if self.low > -math.inf:
            inside = x > self.low if self.above_low else x >= self.low - self.slack
        if self.high < math.inf:
            inside = inside & (x <= self.high + self.slack)
        return inside & (x == np.floor(x)) if self.integer else inside

    def is_plain(self, value: Any) -> bool:
        low, high = self.plain_range
        return type(value) in _PLAIN_TYPES and low <= value <= high

    @cached_property
    def plain_range(self) -> tuple[float, float]:
        """Closed bounds within which a number needs no other check."""
        if self.integer:
            return 1.0, 0.0
        low = math.nextafter(self.low, math.inf) if self.above_low or math.isinf(self.low) else self.low
        return low, min(self.high, sys.float_info.max)

    def read(self, value: Any, name: str) -> Any:
        if is_missing(value):
            return math.nan
        try:
            readings = self._readings(value)
        except (ValueError, OverflowError) as cause:
            raise self.error(name, value, str(cause)) from None
        valid = [x for x in readings if math.isfinite(x) and self.in_range(x)]
        if not valid:
            raise self.error(name, value, "is out of range", RangeError)
        if len(valid) > 1:
            raise self.error(name, value, f"is ambiguous (write {valid[0]:g} or {valid[1]:g})")
        return float(self.normalise(valid[0]))

    def _readings(self, value: Any) -> list[float]:
        if isinstance(value, bool | np.bool_ | np.timedelta64) or not isinstance(value, str | Real | Decimal):
            raise ValueError("is not a number")
        if not isinstance(value, str):
            return [float(value)]
        text = parsing.tidy(value)
        if _letters(text) in self._words_by_letters:
            return [self._words_by_letters[_letters(text)]]
        if self.unit == "h" and ":" in text and (hours := parsing.clock_hours(text)) is not None:
            return [hours]
        if self.unit == "°" and not re.search("rad(ians)?$", text):
            return parsing.angle_readings(text, self.hemispheres)
        if not self.unit and text.endswith("%"):
            return [x / 100 for x in parsing.number_readings(text[:-1])]
        if self.measure is None:
            return parsing.number_readings(text.removesuffix(parsing.tidy(self.unit)))
        try:
            return parsing.number_readings(text)
        except ValueError:
            if len(text) > parsing.LONGEST_TEXT:
                raise
        return readings_in(self.measure, text)

    @cached_property
    def _words_by_letters(self) -> dict[str, float]:
        return {_letters(word): number for word, number in self.words.items()}

    def outside(self, numbers: np.ndarray) -> np.ndarray:
        """Where the numbers are refused. NaN is not."""
        return ~(np.isfinite(numbers) & self.in_range(numbers)) & ~np.isnan(numbers)

    def read_array(self, values: np.ndarray, name: str) -> np.ndarray:
        if values.dtype.kind not in "fiu":
            return super().read_array(values, name)
        numbers = values.astype(float, copy=False)
        if numbers.size and self.is_plain(numbers.min()) and self.is_plain(numbers.max()):
            return numbers
        for index in np.argwhere(self.outside(numbers))[:1]:
            self.read(numbers[tuple(index)], place(name, tuple(index)))
        return np.asarray(self.normalise(numbers))

    def accepts(self, formula: Values) -> Values:
        return is_number(formula) & self.in_range(formula)

    def includes(self, other: Quantity | None) -> bool:
        other = getattr(other, "original", other)
        if not isinstance(other, Number) or type(other) is not type(self) or self.integer > other.integer:
            return False
        return (self.low, self.above_low) <= (other.low, other.above_low) and other.high <= self.high


_PLAIN_TYPES = frozenset({float, int, np.float64})


def _is_listed(formula: Values, options: tuple[str, ...]) -> Values:
    # MATCH takes * and ? as wildcards, so the entry that it finds is compared again.
    found = position(formula, options)
    return where(is_number(found), item_at(options, found) == formula, False)


def _letters(text: str) -> str:
    return "".join(character for character in parsing.tidy(text) if character not in " -_")


def is_missing(value: Any) -> bool:
    """NaN, or pandas' and NumPy's other marks for a missing value."""
    if isinstance(value, float | np.floating | np.datetime64 | np.timedelta64):
        return bool(value != value)
    return type(value).__name__ in ("NAType", "NaTType")


def place(name: str, index: tuple[int, ...]) -> str:
    """An entry of an array as a message names it, such as tilt[2]."""
    return f"{name}[{', '.join(str(int(n)) for n in index)}]" if index else name


def quantity_of(alias: Any) -> Quantity:
    """The quantity that an alias such as `Latitude` carries; a quantity stands for itself."""
    found = get_args(alias)[-1] if get_origin(alias) is Annotated else alias
    if not isinstance(found, Quantity):
        raise TypeError(f"{alias} is not annotated with a Quantity")
    return found
