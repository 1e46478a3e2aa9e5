"""Reading one value of a case, or refusing it under its key's name."""

import datetime
import math
from collections.abc import Iterable, Mapping
from typing import Any

from solarfuncs.catalogue.errors import InputError, RangeError, suggestion
from solarfuncs.catalogue.quantities import Number
from solarfuncs.section.keys import Key

Point = tuple[float, float]
FARTHEST = 100.0


def read_value(key: Key, value: Any, label: str) -> Any:
    """The value in the form that its key asks for."""
    if key.form in ("number", "count"):
        return _bounded(key, value, label)
    if key.form == "flag":
        return read_flag(value, label)
    if key.form == "choice":
        return _choice(key, value, label)
    if key.form == "date":
        moment = _moment(value, label)
        return moment.date() if isinstance(moment, datetime.datetime) else moment
    if key.form == "moment":
        return _moment(value, label)
    if key.form == "files":
        return _files(value, label)
    if key.form == "names":
        return {name: str(header) for name, header in read_table(value, label).items()}
    return value


def read_table(value: Any, label: str) -> dict[str, Any]:
    """A table's entries, without the blank ones."""
    if not isinstance(value, Mapping):
        raise InputError(f"{label} must be a table of keys, such as [{label}], not {_shown(value)}")
    blank = (name for name, entry in value.items() if entry is None or (isinstance(entry, str) and not entry.strip()))
    left_out = set(blank)
    return {str(name): entry for name, entry in value.items() if name not in left_out}


def refuse_unknown(names: Iterable[str], known: Iterable[str], prefix: str = "") -> None:
    known = list(known)
    for name in names:
        if name not in known:
            hint = suggestion(name.lower(), known) or f" The keys here are {', '.join(known)}."
            raise InputError(f"{prefix}{name} is not a known key.{hint}")


def read_flag(value: Any, label: str) -> bool:
    word = str(value).strip().lower()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise InputError(f"{label} must be true or false, not {_shown(value)}")
    return word in ("true", "yes", "1")


def read_point(value: Any, label: str) -> Point:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError(f"{label} must be [x, y] in metres, not {_shown(value)}")
    x, y = (_number(coordinate, label) for coordinate in value)
    if max(abs(x), abs(y)) > FARTHEST:
        raise RangeError(
            f"{label} = [{x:g}, {y:g}] is over {FARTHEST:g} m from the origin: give metres, not millimetres"
        )
    return x, y


def _number(value: Any, label: str, unit: str = "m") -> float:
    letters = {"site.latitude": "ns", "site.longitude": "ew"}.get(label, "")
    number = Number(label, unit, hemispheres=letters).read(value, label)
    if math.isnan(number):
        raise InputError(f"{label} must be a number, not {_shown(value)}")
    return number


def _bounded(key: Key, value: Any, label: str) -> float:
    number = _number(value, label, key.unit)
    assert key.low is not None and key.high is not None
    if not key.low <= number <= key.high:
        millimetres = key.unit == "m" and key.table != "site" and number > key.high
        hint = f"; lengths are in metres, so {number:g} mm is {number / 1000:g}" if millimetres else ""
        raise RangeError(f"{label} = {number:g} is outside {key.low:g} to {key.high:g} {key.unit}".rstrip() + hint)
    if key.form == "count":
        if not number.is_integer():
            raise InputError(f"{label} must be a whole number, not {number:g}")
        return int(number)
    return number


def _choice(key: Key, value: Any, label: str) -> str:
    word = "-".join(str(value).lower().replace("_", " ").split())
    if word not in key.choices:
        raise InputError(f"{label} must be one of {', '.join(key.choices)}, not {_shown(value)}")
    return word


def _moment(value: Any, label: str) -> datetime.date:
    if isinstance(value, str):
        text = value.strip()
        try:
            value = (datetime.date if len(text) <= 10 else datetime.datetime).fromisoformat(text)
        except ValueError:
            value = text
    if not isinstance(value, datetime.date):
        raise InputError(f"{label} must be a date written year-month-day, such as 2010-08-02, not {_shown(value)}")
    if isinstance(value, datetime.datetime) and value.tzinfo is not None:
        raise InputError(f"{label} must be in local standard time, without a time zone")
    if not 1800 <= value.year <= 2200:
        raise RangeError(f"{label} = {value} is outside the years 1800 to 2200")
    return value


def _files(value: Any, label: str) -> tuple[str, ...]:
    names = value if isinstance(value, list | tuple) else [value]
    if not names or not all(isinstance(name, str) or hasattr(name, "__fspath__") for name in names):
        raise InputError(f"{label} must be a file name in quotes, or a list of them, not {_shown(value)}")
    return tuple(str(name) for name in names)


def _shown(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
