"""Putting a case together: a case file, the saved workbook or the example, and over it what --set gives."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Text
from solarfuncs.reports.case_input import examples
from solarfuncs.reports.case_input.fields import FIELDS, from_cell
from solarfuncs.reports.case_input.forms import GIRDER, CaseForm
from solarfuncs.reports.case_input.point_tables import saved_polygons, saved_sensors
from solarfuncs.section.case.keys import FILE_NAMES, KEYS, KINDS, TABLES, VERSION, Key
from solarfuncs.section.case.reading import Case, case_from_dict
from solarfuncs.section.case.toml_file import read_case_file
from solarfuncs.section.case.values import COORDINATE, read_table, read_value, refuse_unknown
from solarfuncs.section.shapes.kinds import SECTION_KINDS
from solarfuncs.sun.time import usual_offset
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.examples import OWN_VALUES

# The cell that lists the inputs which nobody has yet changed from the example's.
FROM_EXAMPLE = "example_inputs"
# The same list on the hidden page, for a sheet that has no such cell.
MADE_UP = "made_up_inputs"
MADE_UP_OFFSET = "made_up_offset"
_OFFSET = "site.utc_offset"
_FILE = "weather.file"
_KIND = "section.kind"
_PAINT = "surface.absorptance"
_ON_OTHER_SHEETS = {"columns": "column_names"}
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
    form: CaseForm = GIRDER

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


def gather(book: Book, form: CaseForm = GIRDER) -> Draft:
    """The case that the command's files, the saved workbook and --set describe together."""
    files = book.files(remember=False)
    cases = [file for file in files if _is_case_file(file)]
    if len(cases) > 1:
        raise InputError(f"{cases[0]} and {cases[1]} are both case files: give one")
    changes = _settings(book, form)
    drawings = [file for file in files if file.suffix.lower() == ".dxf"]
    if len(drawings) + bool(changes.get("section.file")) > 1:
        raise InputError(f"{drawings[0]} is not the only drawing given: give one")
    if drawings:
        changes |= {_KIND: "dxf", "section.file": str(drawings[0])}
    if records := [str(file) for file in files if file not in (*cases, *drawings)]:
        if _FILE in changes:
            raise InputError(f"the weather is given twice, as {records[0]} and by --set file")
        changes[_FILE] = records
    if cases:
        draft = _from_case_file(cases[0])
    else:
        draft = _from_workbook(book, form) if book.saved else _from_example(changes, form)
    draft.form = form
    _drop_other_sheets(draft)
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


def _settings(book: Book, form: CaseForm) -> dict[str, Any]:
    """What --set gives under a cell's name or a key's path; None where it clears one."""
    answers = book.answers
    changes = {}
    for name, key in form.fields.items():
        known = name, key.path, f"{key.table}_{key.name}", _ON_OTHER_SHEETS.get(name, name)
        spellings = [spelling for spelling in dict.fromkeys(known) if spelling in answers.settings]
        if len(spellings) > 1:
            raise InputError(f"--set gives {key.path} twice, as {spellings[0]} and as {spellings[1]}")
        for spelling in spellings:
            cell = answers.read(key.quantity, spelling, answers.settings.pop(spelling))
            changes[key.path] = None if cell == "" else from_cell(key, cell)
    return changes


def _from_case_file(path: Path) -> Draft:
    tables = read_case_file(path)
    try:
        refuse_unknown(tables, ("version", *TABLES))
        version = tables.pop("version", VERSION)
        sensors = read_table(tables.pop("sensors", {}), "sensors")
        entries = _flat(tables)
        if _FILE in entries:
            entries[_FILE] = [str(path.parent / name) for name in read_value(KEYS[_FILE], entries[_FILE], _FILE)]
        for key in entries.keys() & FILE_NAMES:
            entries[key] = str(path.parent / read_value(KEYS[key], entries[key], key))
    except InputError as error:
        raise type(error)(f"{path}: {error}", about=error.about) from None
    return Draft(entries, sensors, path, version)


def _from_workbook(book: Book, form: CaseForm) -> Draft:
    entries: dict[str, Any] = {}
    for name, key in form.fields.items():
        cell = book.answers.take(name, key.quantity, None)
        if cell != "" and (value := from_cell(key, cell)) != key.default:
            entries[key.path] = value
    if _FILE in entries:
        entries[_FILE] = [str(book.path_in_cell(name)) for name in entries[_FILE]]
    for path in entries.keys() & FILE_NAMES:
        entries[path] = str(book.path_in_cell(entries[path]))
    if polygons := saved_polygons(book):
        entries["section.polygons"] = polygons
    if entries.get(_KIND) != "polygons":
        entries.setdefault("overlay.thickness", 0.0)
    # The user may have changed the kind, and kept dimensions that were made up for another.
    made_up = [_flat(examples.example_weather() | examples.example_section(kind)) for kind in KINDS]
    made_up.append(dict(form.example))
    # Any other offset than the one that the last run made up is the user's, even if it is the example's too.
    for offset in book.recall(MADE_UP_OFFSET):
        made_up = [each | {_OFFSET: float(offset.removeprefix("UTC"))} for each in made_up]
    example = {path: value for path, value in entries.items() if any(each.get(path) == value for each in made_up)}
    draft = Draft(entries, saved_sensors(book), example=example)
    draft.has_new_weather = _FILE in entries and any(KEYS[path].source == "design day" for path in entries)
    return draft


def _from_example(changes: Mapping[str, Any], form: CaseForm) -> Draft:
    """A section of the user's own borrows only the dimensions that it must have, and no taper, overlay or paint.

    It is their own when they give its kind with a dimension, or all its dimensions.
    """
    kind = changes.get(_KIND) or _implied_kind(changes) or form.example[_KIND]
    section = _flat(examples.example_section(kind))
    is_deck = kind == "polygons" or SECTION_KINDS[kind].is_deck
    needed = {path for path in section if kind in KEYS[path].required_for}
    given = {path for path in section.keys() & changes if path != _KIND and KEYS[path].required_for}
    if given and (_KIND in changes or given >= needed - {_KIND}):
        # Steel cannot do without its paint, so a member keeps the example's until it is given its own.
        section = {path: section[path] for path in section if path in needed or (path == _PAINT and not is_deck)}
    entries = _flat(examples.example_weather()) | dict(form.example) | section
    return Draft(entries, example=dict(entries))


def _implied_kind(changes: Mapping[str, Any]) -> str | None:
    """A profile's name or a drawing says what kind of section is meant."""
    return "profile" if changes.get("section.name") else "dxf" if changes.get("section.file") else None


def _drop_other_sheets(draft: Draft) -> None:
    """One case file serves every sheet, and each reads the tables that it has cells for."""
    if "member" not in draft.form.headings:
        for path in ("member.slope", "member.roll"):
            if read_value(KEYS[path], draft.entries.get(path, 0), path):
                raise InputError(f"{path} is not 0, and a girder is level: use the member report", about=path)
    if dropped := draft.drop(lambda key: key.table not in draft.form.headings):
        draft.notes.append(f"Left out, since the {draft.form.subject} sheet does not use them: {', '.join(dropped)}.")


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
    has_lost_spans = "bridge.spans" not in draft.entries and ("bridge.spans" in changes or not draft.case_file)
    if has_lost_spans and (dropped := draft.drop(lambda key: key.table == "bridge")):
        draft.notes.append(f"Left out, since no spans are given: {', '.join(dropped)}.")
    if "weather.sunshine" in draft.overridden:
        draft.drop(lambda key: key.path in ("weather.global", "weather.direct"))
    if "weather.global" in draft.overridden:
        draft.drop(lambda key: key.path == "weather.sunshine")


def _follow_site(draft: Draft) -> None:
    """The example's clock and altitude do not go with another place."""
    longitude = draft.entries.get("site.longitude")
    if draft.is_example(_OFFSET) and longitude not in (None, examples.example_weather()["site"]["longitude"]):
        draft.entries[_OFFSET] = draft.example[_OFFSET] = usual_offset(longitude)
    if draft.overridden & {"site.latitude", "site.longitude"}:
        draft.drop(lambda key: key.path == "site.altitude" and draft.is_example(key.path))


def _keep_listed_examples(book: Book, draft: Draft) -> None:
    """A value that the user has taken off the list, or named in `own_values`, is their own."""
    listed = str(book.answers.take(FROM_EXAMPLE, Text(""), None))
    is_set = FROM_EXAMPLE in book.answers.settings
    if book.saved and FROM_EXAMPLE not in book.saved and not is_set:
        listed = " ".join(book.recall(MADE_UP))
    if book.saved or is_set:
        paths = {FIELDS[name].path for name in re.findall(r"\w+", listed) if name in FIELDS}
        draft.example = {path: value for path, value in draft.example.items() if path in paths}
    own = re.findall(r"\w+", str(book.answers.take(OWN_VALUES, Text(""), None)).lower())
    for name, key in FIELDS.items():
        if name in own or "all" in own:
            draft.example.pop(key.path, None)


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
        label = f"sensors.{name}"
        parts = re.split(";" if ";" in str(place) else ",", str(place).strip("[]() "))
        name = _own_spelling(name, draft)
        if parts == [""]:
            draft.sensors.pop(name, None)
        elif len(parts) == 2:
            draft.sensors[name] = [COORDINATE.read(part, label) for part in parts]
        else:
            raise InputError(f'{label} = "{place}" is not of the form x,y', about=label)


def _set_columns(book: Book, draft: Draft) -> None:
    if headers := {_own_spelling(name, draft): text for name, text in book.answers.with_prefix("column.").items()}:
        known = read_table(draft.entries.get("weather.columns", {}), "weather.columns")
        draft.entries["weather.columns"] = known | headers


def _own_spelling(name: str, draft: Draft) -> str:
    """--set loses the capitals and hyphens of a sensor's name."""
    return next((sensor for sensor in draft.sensors if sensor.lower().replace("-", "_") == name), name)
