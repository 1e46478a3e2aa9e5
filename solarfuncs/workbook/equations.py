"""Reading an equation as it is printed, such as "γ · J · cos θ", so that it can be shown with its numbers."""

import re
from collections.abc import Callable, Mapping
from functools import reduce
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, acosd, atan2d, cosd, sind, tand

_OF_AN_ANGLE = {"sin": sind, "cos": cosd, "tan": tand}
_FUNCTIONS: dict[str, Callable[..., Values]] = {
    **_OF_AN_ANGLE,
    "acos": acosd,
    "asin": lambda x: 90 - acosd(x),
    "atan2": atan2d,
    "atan": lambda x: np.degrees(np.arctan(x)),
    "exp": np.exp,
    "ln": np.log,
    "√": np.sqrt,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}
_POWERS = {"²": 2, "³": 3, "⁴": 4}
_CLOSING = {"(": ")", "[": "]", "|": "|"}
_TIMES = ("·", "×", "*")
_NUMBER = r"\d+(?:\.\d+)?°?"
# What follows is a remark, not a part of the equation.
_REMARK = re.compile(r";|, (?:with|where|in|at|for|or|and|if) ")
_CONSTANT = re.compile(r"(?:with|where|and|,) (\S+) = (\d+(?:\.\d+)?)(?![\d.]*\s*[·×/+−^])")


class Unreadable(Exception):
    """The text is in words, or has a symbol that stands for nothing on the sheet."""


class Operand(NamedTuple):
    """Where a number goes. A negative one needs brackets unless it `stands_alone`."""

    value: Values
    unit: str = ""
    stands_alone: bool = False


class Arithmetic(NamedTuple):
    """An equation as a formula, and as text with a place for each number."""

    formula: Values
    pieces: list[str | Operand]


def read_equation(equation: str, symbols: Mapping[str, Values]) -> Arithmetic:
    """Angles are in degrees. Constants may follow, as in ", with R = 6378.1 km and d = 10 km"."""
    mathematics = _REMARK.split(equation)[0]
    constants = {name: float(number) for name, number in _CONSTANT.findall(equation[len(mathematics) :])}
    reader = _Reader(mathematics, {"π": np.pi, **symbols, **constants})
    with np.errstate(all="ignore"):
        formula = reader.sum()
    if reader.tokens:
        raise Unreadable
    return Arithmetic(formula, reader.pieces)


class _Reader:
    def __init__(self, equation: str, symbols: Mapping[str, Values]) -> None:
        words = "|".join(map(re.escape, sorted([*symbols, *_FUNCTIONS], key=len, reverse=True)))
        # A word ends where its letters and subscripts do, so that "k" is not found in "k₁" or "sky".
        self.tokens: list[str] = re.findall(rf"√|(?:{words})(?![^\W²³⁴])|{_NUMBER}|[^\W²³⁴]+|\S", equation)
        self.pieces: list[str | Operand] = []
        self._symbols = symbols
        self._open_bars = 0

    @property
    def _next(self) -> str:
        return self.tokens[0] if self.tokens else ""

    def _take(self, shown: str | None = None) -> str:
        if not self.tokens:
            raise Unreadable
        self.pieces.append(self._next if shown is None else shown)
        return self.tokens.pop(0)

    def sum(self) -> Values:
        if self._next in ("−", "-"):
            self._take("−")
            total = -self._product()
        else:
            total = self._product()
        while self._next in ("+", "−", "-"):
            if self._take(" + " if self._next == "+" else " − ") == "+":
                total = total + self._product()
            else:
                total = total - self._product()
        return total

    def _product(self) -> Values:
        result = self._power()
        while self._next not in ("", "+", "−", "-", ")", "]", ",") and not (self._next == "|" and self._open_bars):
            if self._next == "/":
                self._take(" / ")
                result = np.divide(result, self._power())
                continue
            if self._next in _TIMES:
                self._take("")
            self.pieces.append(" · ")
            result = result * self._power()
        return result

    def _power(self) -> Values:
        base = self._atom()
        if self._next in _POWERS:
            return base ** _POWERS[self._take()]
        if self._next == "^":
            self._take()
            return base ** self._atom()
        return base

    def _atom(self) -> Values:
        token = self._next
        if token in self._symbols:
            self._take("")
            self.pieces.append("π" if token == "π" else Operand(self._symbols[token]))
            return self._symbols[token]
        if re.fullmatch(_NUMBER, token):
            return float(self._take().removesuffix("°"))
        if token in _FUNCTIONS:
            return self._call(self._take())
        inside = self._bracketed()
        if len(inside) > 1:
            raise Unreadable
        return np.abs(inside[0]) if token == "|" else inside[0]

    def _call(self, name: str) -> Values:
        if self._next in self._symbols:
            argument = self._symbols[self._take("(")]
            self.pieces += [Operand(argument, "°" if name in _OF_AN_ANGLE else "", stands_alone=True), ")"]
            return _FUNCTIONS[name](argument)
        arguments = self._bracketed()
        if (len(arguments) > 1) != (name in ("min", "max", "atan2")) or (name == "atan2" and len(arguments) > 2):
            raise Unreadable
        return _FUNCTIONS[name](*arguments)

    def _bracketed(self) -> list[Values]:
        opening = self._take()
        if opening not in _CLOSING:
            raise Unreadable
        self._open_bars += opening == "|"
        inside = [self.sum()]
        while self._next == ",":
            self._take(", ")
            inside.append(self.sum())
        self._open_bars -= opening == "|"
        if self._take() != _CLOSING[opening]:
            raise Unreadable
        return inside
