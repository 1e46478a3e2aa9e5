"""What equations are written with, beside NumPy. Everything here works on numbers, arrays and formulas alike."""

import math
from collections.abc import Mapping
from contextvars import ContextVar

import numpy as np

from solarfuncs.catalogue.errors import RangeError
from solarfuncs.catalogue.quantities import Choice, Quantity
from solarfuncs.catalogue.symbolic import IF, REFUSED, Expr, Node, Values, item_at, position, where

__all__ = [
    "Values",
    "acosd",
    "as_cosine",
    "atan2d",
    "clip",
    "cosd",
    "pick",
    "refuse",
    "sincosd",
    "sind",
    "tand",
    "where",
]

# While a function is being turned into a formula, the conditions under which it refuses.
recorded_refusals: ContextVar[list[Values] | None] = ContextVar("recorded_refusals", default=None)
# And the quantity that the formula checks each of its arguments against, by the argument's id.
checked_quantities: ContextVar[Mapping[int, Quantity] | None] = ContextVar("checked_quantities", default=None)


def sind(degrees: Values) -> Values:
    """Sine of an angle in degrees."""
    return np.sin(np.radians(degrees))


def cosd(degrees: Values) -> Values:
    """Cosine of an angle in degrees."""
    return np.cos(np.radians(degrees))


def sincosd(degrees: Values) -> tuple[Values, Values]:
    """Sine and cosine together. For a long array one tangent of half the angle is much faster."""
    if isinstance(degrees, float) and math.isfinite(degrees):
        radians = math.radians(degrees)
        return np.float64(math.sin(radians)), np.float64(math.cos(radians))
    if not isinstance(degrees, np.ndarray) or degrees.size < 2048:
        return sind(degrees), cosd(degrees)
    tangent = np.tan(degrees * (np.pi / 360))
    scale = 2 / (1 + tangent * tangent)
    return scale * tangent, scale - 1


def tand(degrees: Values) -> Values:
    """Tangent of an angle in degrees."""
    return np.tan(np.radians(degrees))


def acosd(cosine: Values) -> Values:
    """Arc cosine in degrees; 0 above 1, and 180 below −1."""
    return np.degrees(np.arccos(clip(cosine, -1, 1)))


def atan2d(y: Values, x: Values) -> Values:
    """Direction of the point (x, y) in degrees, from −180 to 180."""
    return np.degrees(np.arctan2(y, x))


def clip(x: Values, low: Values, high: Values) -> Values:
    """`x`, held between `low` and `high`."""
    return np.minimum(np.maximum(x, low), high)


def as_cosine(x: Values) -> Values:
    """A computed cosine, which rounding error alone can take beyond −1 to 1."""
    held = clip(x, -1, 1)
    if isinstance(held, Node):
        held.unrounded = x
    return held


def pick(choice: Values, table: Mapping[str, Values]) -> Values:
    """The entry of `table` for each choice. One that the table lacks is an InputError, or #NUM! in a formula."""
    if isinstance(choice, str) and choice in table:
        return table[choice]
    known = Choice("A key of the table", options=tuple(table))
    if isinstance(choice, Expr):
        entry = _look_up(choice, table)
        return entry if _is_always(known, choice) else where(known.accepts(choice), entry, REFUSED)
    for unknown in set(np.ravel(choice).tolist()).difference(table):
        raise known.error("choice", unknown, "is not known")
    return _look_up(choice, table)


def _is_always(known: Choice, choice: Values) -> bool:
    """Whether a formula can give nothing but the known options, so that it needs no second check."""
    if not isinstance(choice, Expr):
        return known.is_plain(choice)
    if known.includes(choice.quantity) or known.includes((checked_quantities.get() or {}).get(id(choice))):
        return True
    # A cell that holds a formula gives what that formula gives. One that holds a plain value may be typed over.
    definition = getattr(choice, "definition", None)
    if isinstance(definition, Expr):
        return _is_always(known, definition)
    is_branch = isinstance(choice, Node) and choice.operation is IF
    return is_branch and all(_is_always(known, branch) for branch in choice.args[1:])


def _look_up(choice: Values, table: Mapping[str, Values]) -> Values:
    if len(table) > 3 and all(isinstance(entry, int | float) for entry in table.values()):
        return item_at(tuple(table.values()), position(choice, tuple(table)))
    *others, (_, result) = table.items()
    for name, entry in reversed(others):
        result = where(choice == name, entry, result)
    return result


def refuse(condition: Values, message: str, *values: Values) -> None:
    """Refuse arguments that are wrong together, wherever `condition` holds. `values` fill the {} in `message`."""
    recorded = recorded_refusals.get()
    if recorded is not None:
        recorded.append(condition)
    elif isinstance(condition, Expr):
        raise TypeError("call the declared function, not its equation, so that the formula keeps this check")
    elif condition.any() if isinstance(condition, np.ndarray) else condition:
        condition, *columns = (array.ravel() for array in np.broadcast_arrays(condition, *values))
        messages = tuple(
            message.format(*(column[n] for column in columns)) if bad else None for n, bad in enumerate(condition)
        )
        error = RangeError(messages[np.argmax(condition)])
        error.messages = messages
        raise error
