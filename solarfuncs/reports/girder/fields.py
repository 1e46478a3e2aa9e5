"""The input cell that stands for each key of a case: its name, what it accepts, and how its value is spelt."""

import datetime
import re
from dataclasses import dataclass, replace
from typing import Any

from solarfuncs.catalogue.calendar import EPOCH, Moment, dates_of, serial_of
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Choice, Number, Quantity, Text, quantity_of
from solarfuncs.catalogue.units import Bearing, Latitude, Longitude
from solarfuncs.section.code_shapes import IN_METRES
from solarfuncs.section.keys import KEYS, Key
from solarfuncs.section.values import FARTHEST

# Between the entries of a cell that holds a list.
SEPARATOR = "; "
# Records go back further than other sheets' dates. A year typed as a number is still too small for a serial.
_EARLIEST = float(serial_of(datetime.date(1910, 1, 1)))
_ANGLES = {"site.latitude": Latitude, "site.longitude": Longitude, "section.axis_bearing": Bearing}
_BARE_TABLES = ("site", "section", "material", "surface", "weather")
_MATERIAL_NAMES = {"material.name": "material", "material.absorptance": "material_absorptance"}

COORDINATE = Number("Coordinate", "m", -FARTHEST, FARTHEST, hint=IN_METRES)


@dataclass(frozen=True, eq=False)
class YesOrNo(Choice):
    """Also takes TRUE and FALSE."""

    def read(self, value: Any, name: str) -> Any:
        return super().read({True: "yes", False: "no"}.get(value, value), name)


def yes_or_no(question: str) -> Choice:
    return YesOrNo(question, options=("yes", "no"), aliases={"true": "yes", "1": "yes", "false": "no", "0": "no"})


def cell_name(key: Key) -> str:
    """The key without its table, wherever that is unambiguous."""
    return _MATERIAL_NAMES.get(key.path, key.name if key.table in _BARE_TABLES else f"{key.table}_{key.name}")


# Polygons have a page of their own.
FIELDS = {cell_name(key): key for key in KEYS.values() if key.form != "polygons"}


def cell_quantity(key: Key) -> Quantity:
    if key.form == "flag":
        return yes_or_no(key.help)
    if key.form == "choice":
        return Choice(key.help, options=key.choices)
    if key.form == "date":
        return Moment(key.help, low=_EARLIEST)
    if key.low is None or key.high is None:
        return Text(key.help)
    plain = Number(key.help, key.unit, key.low, key.high, integer=key.form == "count")
    if key.path in _ANGLES:
        angle: Any = quantity_of(_ANGLES[key.path])
        return replace(plain, words=angle.words, hemispheres=angle.hemispheres)
    return replace(plain, hint=IN_METRES if key.unit == "m" and key.table != "site" else "")


def from_cell(key: Key, cell: Any) -> Any:
    """A filled cell's value as a case takes it."""
    if key.form == "date":
        return dates_of(cell).item()
    if key.form == "moment" and re.fullmatch(r"\d{5}(\.\d+)?", cell):
        # A date pasted into a text cell becomes its serial number.
        moment = EPOCH + datetime.timedelta(minutes=round(float(cell) * 1440))
        return moment if "." in cell else moment.date()
    if key.form == "flag":
        return cell == "yes"
    if key.form not in ("files", "names"):
        return cell
    entries = [entry.strip().strip('"') for entry in cell.split(SEPARATOR.strip()) if entry.strip()]
    if key.form == "files":
        return entries
    if not all("=" in entry for entry in entries):
        raise InputError(f'{cell_name(key)} = "{cell}" is not of the form temp_air=Header; wind=Header')
    return {name.strip(): header.strip() for name, _, header in (entry.partition("=") for entry in entries)}


def to_cell(key: Key, value: Any) -> Any:
    if value is None:
        return None
    if key.form == "date" and serial_of(value) < _EARLIEST:
        raise InputError(f"{key.path} = {value} is too early for a sheet: give the same day of a year from 1910 on")
    if key.form == "flag":
        return "yes" if value else "no"
    if key.form == "moment":
        return value.isoformat(" ") if isinstance(value, datetime.datetime) else value.isoformat()
    if key.form == "names":
        return SEPARATOR.join(f"{name}={header}" for name, header in value.items())
    return SEPARATOR.join(value) if key.form == "files" else value
