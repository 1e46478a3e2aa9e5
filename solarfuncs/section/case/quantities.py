"""The values of a case that are no plain number or word, each with its spelling in a case file and in a cell."""

import csv
import datetime
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from solarfuncs.catalogue.calendar import EPOCH, Moment, dates_of, serial_of
from solarfuncs.catalogue.errors import InputError, RangeError, shown
from solarfuncs.catalogue.quantities import Choice, File, Number, Text, is_missing
from solarfuncs.mechanics.continuity import MOST_SPANS

# Between the entries of a cell that holds a list.
SEPARATOR = "; "
# Records go back further than other sheets' dates. A year typed as a number is still too small for a serial.
_EARLIEST = float(serial_of(datetime.date(1910, 1, 1)))
_SPAN = Number("Span", "m", 0.5, 2000, hint="Spans are in metres, unless typed with a unit, such as 150 ft.")


class CaseSpelling:
    """Marks a quantity whose value in a case differs from what its cell holds. `label` names it in an error."""

    def from_case(self, value: Any, label: str) -> Any:
        """The checked value of what a case file gives."""
        return value

    def from_cell(self, cell: Any, label: str) -> Any:
        """What a case file would give for a cell that has been read."""
        return cell

    def to_cell(self, value: Any, label: str) -> Any:
        """What the cell holds for a checked value."""
        return value


@dataclass(frozen=True, eq=False)
class YesOrNo(Choice, CaseSpelling):
    """True or false in a case, and yes or no in a cell. Either takes both."""

    def read(self, value: Any, name: str) -> Any:
        return super().read({True: "yes", False: "no"}.get(value, value), name)

    def from_case(self, value: Any, label: str) -> bool:
        return read_flag(value, label)

    def from_cell(self, cell: str, label: str) -> bool:
        return cell == "yes"

    def to_cell(self, value: bool, label: str) -> str:
        return "yes" if value else "no"


def yes_or_no(question: str) -> YesOrNo:
    """The quantity that answers a question."""
    return YesOrNo(question, options=("yes", "no"), aliases={"true": "yes", "1": "yes", "false": "no", "0": "no"})


@dataclass(frozen=True, eq=False)
class CaseDate(Moment, CaseSpelling):
    """A day."""

    low: float = _EARLIEST

    def from_case(self, value: Any, label: str) -> datetime.date:
        moment = _moment(value, label)
        return moment.date() if isinstance(moment, datetime.datetime) else moment

    def from_cell(self, cell: float, label: str) -> datetime.date:
        return dates_of(cell).item()

    def to_cell(self, value: datetime.date, label: str) -> datetime.date:
        if serial_of(value) < self.low:
            raise InputError(
                f"{label} = {value} is too early for a sheet: give the same day of a year from 1910 on", about=label
            )
        return value


@dataclass(frozen=True, eq=False)
class DateOrTime(Text, CaseSpelling):
    """A whole day or an instant. Its cell is text, since a serial number cannot tell a day from its midnight."""

    def from_case(self, value: Any, label: str) -> datetime.date:
        return _moment(value, label)

    def from_cell(self, cell: str, label: str) -> datetime.date | str:
        if not re.fullmatch(r"\d{5}(\.\d+)?", cell):
            return cell
        # A date pasted into a text cell becomes its serial number.
        moment = EPOCH + datetime.timedelta(minutes=round(float(cell) * 1440))
        return moment if "." in cell else moment.date()

    def to_cell(self, value: datetime.date, label: str) -> str:
        return value.isoformat(" ") if isinstance(value, datetime.datetime) else value.isoformat()


@dataclass(frozen=True, eq=False)
class FileList(Text, CaseSpelling):
    """The names of one or more files."""

    def from_case(self, value: Any, label: str) -> tuple[str, ...]:
        names = value if isinstance(value, list | tuple) else [value]
        if not names or not all(isinstance(name, str) or hasattr(name, "__fspath__") for name in names):
            raise InputError(
                f"{label} must be a file name in quotes, or a list of them, not {shown(value)}", about=label
            )
        return tuple(str(name) for name in names)

    def from_cell(self, cell: str, label: str) -> list[str]:
        return _entries(cell)

    def to_cell(self, value: tuple[str, ...], label: str) -> str:
        return _joined(value)


@dataclass(frozen=True, eq=False)
class FileName(File, CaseSpelling):
    """The name of one file."""

    def from_case(self, value: Any, label: str) -> str:
        if not isinstance(value, str) and not hasattr(value, "__fspath__"):
            raise InputError(f"{label} must be a file name in quotes, not {shown(value)}", about=label)
        return str(value)

    def from_cell(self, cell: str, label: str) -> str:
        return cell.strip().strip('"')


@dataclass(frozen=True, eq=False)
class HeaderNames(Text, CaseSpelling):
    """A file's headers, by the quantity that each stands for."""

    def from_case(self, value: Any, label: str) -> dict[str, str]:
        return {name: str(header) for name, header in read_table(value, label).items()}

    def from_cell(self, cell: str, label: str) -> dict[str, str]:
        entries = _entries(cell)
        if not all("=" in entry for entry in entries):
            raise InputError(f'{label} = "{cell}" is not of the form temp_air=Header; wind=Header', about=label)
        return {name.strip(): header.strip() for name, _, header in (entry.partition("=") for entry in entries)}

    def to_cell(self, value: Mapping[str, str], label: str) -> str:
        return _joined(f"{name}={header}" for name, header in value.items())


@dataclass(frozen=True, eq=False)
class PolygonList(Text, CaseSpelling):
    """Polygons. They have no single cell, and `Case.outlines` checks them, since that needs the case's materials."""


@dataclass(frozen=True, eq=False)
class SpanList(Text, CaseSpelling):
    """Lengths in metres. As text they may be `45; 70; 45`, `45 + 70 + 45`, `3 x 40` or `150, 200, 150 ft`."""

    def from_case(self, value: Any, label: str) -> tuple[float, ...]:
        entries = value if isinstance(value, list | tuple) else _lengths_in(value, label)
        if not 1 <= len(entries) <= MOST_SPANS or any(map(is_missing, entries)):
            raise InputError(f"{label} must be a list of 1 to {MOST_SPANS} lengths", about=label)
        return tuple(_SPAN.read(entry, f"{label}[{number}]") for number, entry in enumerate(entries, 1))

    def to_cell(self, value: tuple[float, ...], label: str) -> str:
        return SEPARATOR.join(f"{span:.10g}" for span in value)


def _lengths_in(value: Any, label: str) -> list[Any]:
    if not isinstance(value, str):
        return [value]
    text = value.strip(" []()")
    if re.search("[;+]", text):
        parts = re.split("[;+]", text)
    elif re.search(r"\d,\d(?!\d)", text):
        raise InputError(f'{label} = "{text}" can be read in two ways: put ; between the spans', about=label)
    else:
        parts = text.split(",") if "," in text else re.split(r"(?<=[\d.]) +(?=\d[\d.]*(?: |$))", text)
    entries: list[str] = []
    for part in filter(None, map(str.strip, parts)):
        repeated = re.fullmatch(r"([1-9]\d?) ?[x×*] ?(.+)", part)
        entries += [repeated[2]] * int(repeated[1]) if repeated else [part]
    is_bare = [bool(re.fullmatch(r"[-\d.,]+", entry)) for entry in entries]
    if all(is_bare) or not any(is_bare):
        return entries
    # A unit after the last length is that of them all. Any other mixture may be a slip.
    unit = re.fullmatch(r"[\d.,]+ ?(\D+)", entries[-1])
    if not unit or not all(is_bare[:-1]):
        raise InputError(f'{label} = "{text}" has a unit on some spans only: give each its unit', about=label)
    return [*(f"{entry} {unit[1]}" for entry in entries[:-1]), entries[-1]]


def read_table(value: Any, label: str) -> dict[str, Any]:
    """A table's entries, without the blank ones."""
    if not isinstance(value, Mapping):
        raise InputError(f"{label} must be a table of keys, such as [{label}], not {shown(value)}", about=label)
    blank = (name for name, entry in value.items() if entry is None or (isinstance(entry, str) and not entry.strip()))
    left_out = set(blank)
    return {str(name): entry for name, entry in value.items() if name not in left_out}


def read_flag(value: Any, label: str) -> bool:
    """True or false, also when spelt yes, no, 1 or 0."""
    word = str(value).strip().lower()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise InputError(f"{label} must be true or false, not {shown(value)}", about=label)
    return word in ("true", "yes", "1")


def _moment(value: Any, label: str) -> datetime.date:
    if isinstance(value, str):
        text = value.strip()
        try:
            value = (datetime.date if len(text) <= 10 else datetime.datetime).fromisoformat(text)
        except ValueError:
            value = text
    if not isinstance(value, datetime.date):
        raise InputError(
            f"{label} must be a date written year-month-day, such as 2010-08-02, not {shown(value)}", about=label
        )
    if isinstance(value, datetime.datetime) and value.tzinfo is not None:
        raise InputError(f"{label} must be in local standard time, without a time zone", about=label)
    if not 1800 <= value.year <= 2200:
        raise RangeError(f"{label} = {value} is outside the years 1800 to 2200", about=label)
    return value


def _entries(cell: str) -> list[str]:
    (entries,) = csv.reader([" ".join(cell.splitlines()).strip()], delimiter=SEPARATOR.strip(), skipinitialspace=True)
    return [entry.strip() for entry in entries if entry.strip()]


def _joined(entries: Iterable[str]) -> str:
    """An entry that holds the separator goes in quotes, as in a CSV file."""
    return SEPARATOR.join('"{}"'.format(entry.replace('"', '""')) if ";" in entry else entry for entry in entries)
