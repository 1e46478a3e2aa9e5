"""Reading one value of a case, or refusing it under its key's name."""

import math
from collections.abc import Iterable
from typing import Any

from solarfuncs.catalogue.errors import InputError, shown, suggestion
from solarfuncs.catalogue.quantities import Number, Quantity
from solarfuncs.mechanics.profile_limits import IN_METRES
from solarfuncs.section.case.keys import Key
from solarfuncs.section.case.quantities import CaseSpelling, read_table
from solarfuncs.section.shapes.geometry import Point

__all__ = ["COORDINATE", "Point", "read_point", "read_table", "read_value", "refuse_unknown"]

COORDINATE = Number("Coordinate", "m", -1e5, 1e5, hint=IN_METRES)


def read_value(key: Key, value: Any, label: str) -> Any:
    """The value as its key's quantity reads it. `label` names it in an error."""
    if isinstance(key.quantity, CaseSpelling):
        return key.quantity.from_case(value, label)
    return _read(key.quantity, value, label)


def read_point(value: Any, label: str) -> Point:
    """A pair of coordinates in metres."""
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError(f"{label} must be [x, y] in metres, not {shown(value)}", about=label)
    return _read(COORDINATE, value[0], label), _read(COORDINATE, value[1], label)


def refuse_unknown(names: Iterable[str], known: Iterable[str], prefix: str = "") -> None:
    """Refuse the first name that is not known, and offer the nearest one that is."""
    known = list(known)
    for name in names:
        if name not in known:
            hint = suggestion(name.lower(), known) or f" The keys here are {', '.join(known)}."
            raise InputError(f"{prefix}{name} is not a known key.{hint}", about=f"{prefix}{name}")


def _read(quantity: Quantity, value: Any, label: str) -> Any:
    try:
        result = quantity.read(value, label)
    except InputError as error:
        raise type(error)(f"{error}{_if_millimetres(quantity, value)}", about=label) from None
    if not isinstance(quantity, Number):
        return result
    if math.isnan(result):
        raise InputError(f"{label} must be a number, not {shown(value)}", about=label)
    return int(result) if quantity.integer else result


def _if_millimetres(quantity: Quantity, value: Any) -> str:
    is_length = isinstance(quantity, Number) and quantity.hint == IN_METRES
    if is_length and type(value) in (int, float) and 1 < value < 1e6:
        return f" {value:g} mm is {value / 1000:g}."
    return ""
