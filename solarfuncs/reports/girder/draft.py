"""Putting a case together: a case file, the saved workbook or the example, and over it what --set gives."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Text
from solarfuncs.reports.girder import examples
from solarfuncs.reports.girder.fields import COORDINATE, FIELDS, cell_quantity, from_cell
from solarfuncs.reports.girder.point_tables import saved_polygons, saved_sensors
from solarfuncs.section.case import Case, case_from_dict, read_case_file
from solarfuncs.section.keys import KEYS, KINDS, TABLES, VERSION, Key
from solarfuncs.section.values import read_table, read_value, refuse_unknown
from solarfuncs.sun.time import usual_offset
from solarfuncs.workbook.book import Book

# The cell that lists the inputs which nobody has yet changed from the example's.
FROM_EXAMPLE = "example_inputs"
_FILE, _KIND = "weather.file", "section.kind"
_SECTION_TABLE = re.compile(rb"^\s*\[\s*section\s*\]", re.MULTILINE)


@dataclass
class Draft:
    """A case that is not yet checked. `entries` go by the paths of its keys."""

    entries: dict[str, Any]
    sensors: dict[str, Any] = field(default_factory=dict)
    case_file: Path | None = None
    version: Any = VERSION
    # The keys that --set gave, and the example's values that are known not to be the user's own.
    overridden: set[str] = field(default_factory=set)
    example: dict[str, Any] = field(default_factory=dict)
    # Whether weather files have come to replace the weather that the rest was written for.
    has_new_weather: bool = False
    notes: list[str] = field(default_factory=list)

    def drop(self, unwanted: Callable[[Key], bool]) -> list[str]:
        """Remove such keys, unless --set gave them: there, a key that has no effect is an error."""
        paths = [p for p in self.entries if p in KEYS and p not in self.overridden and unwanted(KEYS[p])]
        for path in paths:
            del self.entries[path]
        return paths

    def is_example(self, path: str) -> bool:
        return path in self.example and self.entries.get(path) == self.example[path]

    def example_inputs(self) -> list[str]:
        """The names of the cells that still hold the example's values."""
        return [name for name, key in FIELDS.items() if key.path != _KIND and self.is_example(key.path)]

    def to_case(self) -> Case:
        tables: dict[str, Any] = {"version": self.version, "sensors": self.sensors}
        for path, value in self.entries.items():
            table, _, name = path.partition(".")
            tables.setdefault(table, {})[name] = value
        return case_from_dict(tables)


def gather(book: Book) -> Draft:
    files = book.files(remember=False)
    cases = [file for file in files if _is_case_file(file)]
    if len(cases) > 1:
        raise InputError(f"{cases[0]} and {cases[1]} are both case files: give one")
    changes = _settings(book)
    if records := [str(file) for file in files if file not in cases]:
        if _FILE in changes:
            raise InputError(f"the weather is given twice, as {records[0]} and by --set file")
        changes[_FILE] = records
    draft = _from_case_file(cases[0]) if cases else _from_workbook(book) if book.saved else _from_example(changes)
    _apply(changes, draft)
    if not cases or _KIND in changes:
        _drop_other_kinds(draft)
    _keep_listed_examples(book, draft)
    _follow_site(draft)
    _set_sensors(book, draft)
    _set_columns(book, draft)
    return draft


def _is_case_file(path: Path) -> bool:
    """By its name, or by its content where an editor has saved it as .txt."""
    if ".toml" in path.name.lower() or not path.is_file():
        return ".toml" in path.name.lower()
    try:
        with path.open("rb") as stream:
            return bool(_SECTION_TABLE.search(stream.read(100_000).replace(b"\0", b"")))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _flat(tables: Mapping[str, Any]) -> dict[str, Any]:
    return {f"{table}.{name}": v for table in tables for name, v in read_table(tables[table], table).items()}


def _settings(book: Book) -> dict[str, Any]:
    """What --set gives under a cell's name or a key's path; None where it clears one."""
    answers, changes = book.answers, {}
    for name, key in FIELDS.items():
        spellings = [s for s in dict.fromkeys((name, key.path, f"{key.table}_{key.name}")) if s in answers.settings]
        if len(spellings) > 1:
            raise InputError(f"--set gives {key.path} twice, as {spellings[0]} and as {spellings[1]}")
        for spelling in spellings:
            cell = answers.read(cell_quantity(key), spelling, answers.settings.pop(spelling))
            changes[key.path] = None if cell == "" else from_cell(key, cell)
    return changes


def _from_case_file(path: Path) -> Draft:
    tables = read_case_file(path)
    try:
        refuse_unknown(tables, ("version", *TABLES))
        version, sensors = tables.pop("version", VERSION), read_table(tables.pop("sensors", {}), "sensors")
        entries = _flat(tables)
        if _FILE in entries:
            entries[_FILE] = [str(path.parent / name) for name in read_value(KEYS[_FILE], entries[_FILE], _FILE)]
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
    return Draft(entries, sensors, path, version)


def _from_workbook(book: Book) -> Draft:
    entries: dict[str, Any] = {}
    for name, key in FIELDS.items():
        cell = book.answers.take(name, cell_quantity(key), None)
        if cell != "" and (value := from_cell(key, cell)) != key.default:
            entries[key.path] = value
    if _FILE in entries:
        entries[_FILE] = [str(book.path_in_cell(name)) for name in entries[_FILE]]
    if polygons := saved_polygons(book):
        entries["section.polygons"] = polygons
    if entries.get(_KIND) != "polygons":
        entries.setdefault("overlay.thickness", 0.0)
    # The user may have changed the kind, and kept dimensions that were made up for another.
    made_up = [_flat(examples.example_weather() | examples.example_section(kind)) for kind in KINDS]
    if "site.longitude" in entries:
        made_up.append({"site.utc_offset": usual_offset(entries["site.longitude"])})
    example = {path: value for path, value in entries.items() if any(each.get(path) == value for each in made_up)}
    draft = Draft(entries, saved_sensors(book), example=example)
    draft.has_new_weather = _FILE in entries and any(KEYS[path].source == "design day" for path in entries)
    return draft


def _from_example(changes: Mapping[str, Any]) -> Draft:
    """A section of the user's own borrows only the dimensions that it must have, and no taper, overlay or paint.

    It is their own when they give its kind with a dimension, or all its dimensions.
    """
    kind = changes.get(_KIND) or "box"
    section = _flat(examples.example_section(kind))
    needed = {path for path in section if kind in KEYS[path].required_for}
    given = {path for path in section.keys() & changes if path != _KIND and KEYS[path].required_for}
    if given and (_KIND in changes or given >= needed - {_KIND}):
        section = {path: section[path] for path in needed}
    entries = _flat(examples.example_weather()) | section
    return Draft(entries, example=dict(entries))


def _apply(changes: Mapping[str, Any], draft: Draft) -> None:
    draft.overridden = {path for path, value in changes.items() if value is not None}
    draft.entries = {path: value for path, value in (draft.entries | dict(changes)).items() if value is not None}
    draft.example = {path: value for path, value in draft.example.items() if path not in changes}
    if _FILE in changes:
        draft.has_new_weather = changes[_FILE] is not None
    if _FILE not in draft.entries and (_FILE in changes or not draft.case_file):
        draft.drop(lambda key: key.source == "file")
    if changes.get("overlay.thickness", 0) is None:
        draft.drop(lambda key: key.table == "overlay")
    if "weather.sunshine" in draft.overridden:
        draft.drop(lambda key: key.path in ("weather.global", "weather.direct"))
    if "weather.global" in draft.overridden:
        draft.drop(lambda key: key.path == "weather.sunshine")


def _follow_site(draft: Draft) -> None:
    """The example's clock and altitude do not go with another place."""
    if "site.longitude" in draft.overridden and draft.is_example("site.utc_offset"):
        draft.entries["site.utc_offset"] = draft.example["site.utc_offset"] = usual_offset(
            draft.entries["site.longitude"]
        )
    if draft.overridden & {"site.latitude", "site.longitude"}:
        draft.drop(lambda key: key.path == "site.altitude" and draft.is_example(key.path))


def _keep_listed_examples(book: Book, draft: Draft) -> None:
    """A value that the user has taken off the list is their own."""
    listed = str(book.answers.take(FROM_EXAMPLE, Text(""), None))
    if book.saved or FROM_EXAMPLE in book.answers.settings:
        paths = {FIELDS[name].path for name in re.findall(r"\w+", listed) if name in FIELDS}
        draft.example = {path: value for path, value in draft.example.items() if path in paths}


def _drop_other_kinds(draft: Draft) -> None:
    kind = draft.entries.get(_KIND)
    if kind is None:
        return
    if "section.polygons" in draft.entries and kind != "polygons" and _KIND not in draft.overridden:
        raise InputError(f"the Polygons page is filled in, but kind is {kind}: set kind to polygons, or clear the page")
    if dropped := draft.drop(lambda key: kind not in key.kinds):
        draft.notes.append(f"Left out, since a {kind} section does not have them: {', '.join(dropped)}.")


def _set_sensors(book: Book, draft: Draft) -> None:
    for name, place in book.answers.with_prefix("sensors.").items():
        label, parts = f"sensors.{name}", re.split(";" if ";" in str(place) else ",", str(place).strip("[]() "))
        name = _own_spelling(name, draft)
        if parts == [""]:
            draft.sensors.pop(name, None)
        elif len(parts) == 2:
            draft.sensors[name] = [COORDINATE.read(part, label) for part in parts]
        else:
            raise InputError(f'{label} = "{place}" is not of the form x,y')


def _set_columns(book: Book, draft: Draft) -> None:
    if headers := {_own_spelling(name, draft): text for name, text in book.answers.with_prefix("column.").items()}:
        known = read_table(draft.entries.get("weather.columns", {}), "weather.columns")
        draft.entries["weather.columns"] = known | headers


def _own_spelling(name: str, draft: Draft) -> str:
    """--set loses the capitals and hyphens of a sensor's name."""
    return next((sensor for sensor in draft.sensors if sensor.lower().replace("-", "_") == name), name)
