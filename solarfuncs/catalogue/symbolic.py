"""A value that records NumPy operations, so that one Python equation also gives a spreadsheet formula."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

# What an equation works on: a float, text, an array of either, or an Expr.
Values: TypeAlias = Any


@dataclass(frozen=True, eq=False)
class Operation:
    """One operation, in Python and in a spreadsheet.

    `spelling` is an infix operator when `precedence` is set, and otherwise a template such as "ACOS({0})".
    """

    compute: Callable[..., Any]
    spelling: str
    precedence: int | None = None
    # The arguments that are whole ranges rather than one cell at a time.
    ranges: tuple[int, ...] = ()
    is_numeric: bool = False

    def __call__(self, *args: Values) -> Values:
        return Node(self, args) if any(isinstance(arg, Expr) for arg in args) else self.compute(*args)


# NumPy's stubs know nothing of __array_function__, so to a type checker a formula has to pass for anything.
_Operators: Any = NDArrayOperatorsMixin


class Expr(_Operators):
    """A formula. Arithmetic, comparisons and the NumPy functions listed below build larger ones."""

    args: tuple[Values, ...] = ()
    # The quantity that this is known to be a valid value of, which spares a formula the range check.
    quantity: Any = None
    # The quantity that a cell is checked against where it is entered. It may still be blank, or need normalising.
    checked_as: Any = None
    __hash__ = object.__hash__

    @property
    def value(self) -> Any:
        """What the formula gives for today's inputs. NaN stands for an error."""
        raise NotImplementedError

    @cached_property
    def numbers(self) -> Any:
        """The value with NaN for text and blanks. It is kept, since a long column is slow to convert."""
        return numbers_in(self.value)

    def __bool__(self) -> bool:
        raise TypeError("a formula cannot branch in Python: use where()")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *args: Values, **options: Any) -> Values:
        if method != "__call__" or options or ufunc not in _UFUNCS:
            raise TypeError(f"np.{ufunc.__name__} has no spreadsheet formula")
        return _UFUNCS[ufunc](*args)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Values:
        if function not in _FUNCTIONS:
            raise TypeError(f"np.{function.__name__} has no spreadsheet formula")
        return _FUNCTIONS[function](*args, **options)

    def __iadd__(self, other: Values) -> Values:
        return NotImplemented

    __isub__ = __imul__ = __itruediv__ = __ior__ = __iand__ = __iadd__


class Symbol(Expr):
    """A reference by its text: a cell, a name or a LAMBDA parameter."""

    def __init__(self, text: str) -> None:
        self.text = text


class Refused(Symbol):
    """The error that a plain formula gives for arguments out of range."""

    value = np.nan


REFUSED = Refused("#NUM!")


class Node(Expr):
    """An operation on other formulas and values."""

    # The formula that this differs from only by rounding error, if there is one.
    unrounded: Values = None

    def __init__(self, operation: Operation, args: tuple[Values, ...]) -> None:
        self.operation = operation
        self.args = args

    @cached_property
    def value(self) -> Any:
        operands = map(_numbers_of if self.operation.is_numeric else value_of, self.args)
        with np.errstate(all="ignore"):
            return self.operation.compute(*operands)


def value_of(item: Values) -> Any:
    """What a formula gives for today's inputs; any other value as it is."""
    return item.value if isinstance(item, Expr) else item


def fails(formula: Values) -> bool:
    """Whether a formula gives an error anywhere, for today's inputs."""
    values = np.asarray(value_of(formula))
    if values.dtype.kind == "O":
        return bool(np.any((values != values) | (values == np.inf) | (values == -np.inf)))
    return values.dtype.kind == "f" and not np.isfinite(values).all()


def _numbers_of(item: Values) -> Any:
    return item.numbers if isinstance(item, Expr) else item


def walk(*items: Values, stop_at: type | tuple[()] = ()) -> Iterator[Expr]:
    """Every formula that the items are built from, once each. It does not look inside one of the class `stop_at`."""
    seen = set()
    waiting = list(items)
    while waiting:
        node = waiting.pop()
        if isinstance(node, Expr) and id(node) not in seen:
            seen.add(id(node))
            waiting.extend(() if isinstance(node, stop_at) else node.args)
            yield node


def _numeric(compute: Callable[..., Any]) -> Callable[..., Any]:
    """Text such as "not covered" in a branch that is not taken must not stop the arithmetic."""

    def on_numbers(*args: Any) -> Any:
        return compute(*map(numbers_in, args))

    return on_numbers


def numbers_in(values: Any) -> Any:
    """The values as floats, with NaN for text and blanks."""
    if isinstance(values, str) or values is None:
        return np.float64("nan")
    if isinstance(values, float):
        return np.float64(values)
    array = np.asarray(values)
    if array.dtype.kind in "OU":
        cells = [np.nan if cell is None or isinstance(cell, str) else cell for cell in array.ravel().tolist()]
        return np.array(cells, float).reshape(array.shape)[()]
    return array.astype(float, copy=False)[()]


def _choose(condition: Any, yes: Any, no: Any) -> Any:
    kinds = {np.asarray(branch).dtype.kind in "OU" for branch in (yes, no)}
    if len(kinds) == 2:
        yes = np.asarray(yes, dtype=object)
        no = np.asarray(no, dtype=object)
    return np.where(condition, yes, no)[()]


def _math(compute: Callable[..., Any], spelling: str, precedence: int | None = None) -> Operation:
    return Operation(_numeric(compute), spelling, precedence, is_numeric=True)


def _summary(compute: Callable[..., Any], name: str) -> Operation:
    return Operation(_numeric(compute), name + "({0})", ranges=(0,))


IF = Operation(_choose, "IF({0},{1},{2})")
AND = Operation(np.logical_and, "AND({0},{1})")
OR = Operation(np.logical_or, "OR({0},{1})")
MAX = _math(np.maximum, "MAX({0},{1})")
MIN = _math(np.minimum, "MIN({0},{1})")
NEGATIVE = _math(np.negative, "-{0}", 5)
POWER = _math(np.power, "^", 6)
is_number = Operation(lambda values: ~np.isnan(numbers_in(values)), "ISNUMBER({0})")
# Both count from 1. `position` finds an exact match, `bracket` the last entry of a rising list that is not above it.
item_at = Operation(
    lambda items, n: np.ravel(items)[np.nan_to_num(numbers_in(n), nan=1).astype(int) - 1], "INDEX({0},{1})", ranges=(0,)
)
position = Operation(
    lambda wanted, items: np.argmax(np.expand_dims(wanted, -1) == np.ravel(items), axis=-1) + 1.0,
    "MATCH({0},{1},0)",
    ranges=(1,),
)
bracket = Operation(
    lambda x, items: np.searchsorted(np.ravel(items), x, "right") * 1.0, "MATCH({0},{1},1)", ranges=(1,)
)
_ATAN2 = _math(np.arctan2, "ATAN2({1},{0})")


def where(condition: Values, yes: Values, no: Values) -> Values:
    """np.where that settles a plain condition at once, and can mix text with numbers."""
    if isinstance(condition, bool | np.bool_):
        return yes if condition else no
    return IF(condition, yes, no)


def _logical(operation: Operation, neutral: bool) -> Callable[[Values, Values], Values]:
    def combine(first: Values, second: Values) -> Values:
        for known, other in ((first, second), (second, first)):
            if isinstance(known, bool | np.bool_):
                return other if known == neutral else bool(known)
        return operation(first, second)

    return combine


def _interp(x: Values, xs: Any, ys: Any) -> Values:
    x = np.clip(x, xs[0], xs[-1])
    starts = tuple(xs[:-1])
    n = bracket(x, starts)
    slopes = tuple(np.diff(ys) / np.diff(xs))
    return item_at(tuple(ys[:-1]), n) + (x - item_at(starts, n)) * item_at(slopes, n)


_UFUNCS: dict[np.ufunc, Callable[..., Values]] = {
    np.equal: Operation(operator.eq, "=", 1),
    np.not_equal: Operation(operator.ne, "<>", 1),
    np.less: _math(np.less, "<", 1),
    np.less_equal: _math(np.less_equal, "<=", 1),
    np.greater: _math(np.greater, ">", 1),
    np.greater_equal: _math(np.greater_equal, ">=", 1),
    np.add: _math(np.add, "+", 3),
    np.subtract: _math(np.subtract, "-", 3),
    np.multiply: _math(np.multiply, "*", 4),
    np.divide: _math(np.divide, "/", 4),
    np.negative: NEGATIVE,
    np.power: POWER,
    np.maximum: MAX,
    np.minimum: MIN,
    np.remainder: _math(np.remainder, "MOD({0},{1})"),
    np.absolute: _math(np.absolute, "ABS({0})"),
    np.floor: _math(np.floor, "INT({0})"),
    np.log: _math(np.log, "LN({0})"),
    **{f: _math(f, f.__name__.upper() + "({0})") for f in (np.sin, np.cos, np.tan, np.exp, np.sqrt, np.sign)},
    **{f: _math(f, f.__name__.upper() + "({0})") for f in (np.radians, np.degrees, np.log10, np.sinh, np.tanh)},
    **{f: _math(f, "A" + f.__name__[3:].upper() + "({0})") for f in (np.arcsin, np.arccos, np.arctan, np.arcsinh)},
    # A spreadsheet's ATAN2 fails at the origin, where NumPy's gives 0.
    np.arctan2: lambda y, x: where((x == 0) & (y == 0), 0.0, _ATAN2(y, x)),
    np.hypot: lambda x, y: np.sqrt(x**2 + y**2),
    np.square: lambda x: x**2,
    np.log1p: lambda x: np.log(1 + x),
    np.isnan: lambda x: ~is_number(x),
    **dict.fromkeys((np.bitwise_and, np.logical_and), _logical(AND, neutral=True)),
    **dict.fromkeys((np.bitwise_or, np.logical_or), _logical(OR, neutral=False)),
    **dict.fromkeys((np.invert, np.logical_not), Operation(np.logical_not, "NOT({0})")),
}
_FUNCTIONS: dict[Any, Callable[..., Values]] = {
    np.where: where,
    np.clip: lambda x, low, high: np.minimum(np.maximum(x, low), high),
    np.interp: _interp,
    # A spreadsheet's summaries pass over text and blanks.
    np.max: _summary(np.nanmax, "MAX"),
    np.min: _summary(np.nanmin, "MIN"),
    np.sum: _summary(np.nansum, "SUM"),
    np.mean: _summary(np.nanmean, "AVERAGE"),
}
