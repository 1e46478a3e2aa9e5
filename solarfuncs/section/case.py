"""A girder case: read from TOML or from nested dictionaries, checked, and completed with defaults."""

import dataclasses
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.section.keys import KEYS, TABLES, VERSION, Key
from solarfuncs.section.materials import MATERIALS, Material
from solarfuncs.section.values import Point, read_flag, read_point, read_table, read_value, refuse_unknown

LARGEST_FILE = 2_000_000
MOST_SENSORS = 500
MOST_POINTS = 3000


@dataclass(frozen=True)
class Outline:
    """One entry of `section.polygons`."""

    label: str
    points: list[Point]
    holes: list[list[Point]]
    material: Material
    structural: bool


@dataclass(frozen=True)
class Case:
    """`case["section.depth"]` is the value given, else the key's default, else None."""

    given: dict[str, Any]
    sensors: dict[str, Point]
    folder: Path

    def __getitem__(self, path: str) -> Any:
        return self.given.get(path, KEYS[path].default)

    @property
    def kind(self) -> str:
        return self["section.kind"]

    @property
    def weather_files(self) -> list[Path]:
        """Empty for a design day."""
        return [self.folder / name for name in self["weather.file"] or ()]

    def applies(self, key: Key) -> bool:
        """Whether the key has a meaning for this kind of section and of weather."""
        return self.kind in key.kinds and key.source in ("any", "file" if self["weather.file"] else "design day")

    def material(self, table: str) -> Material:
        """The material of the table `material`, `steel` or `overlay`."""
        steel = table == "steel" or (table == "material" and self.kind == "steel-box")
        entries = {KEYS[path].name: value for path, value in self.given.items() if KEYS[path].table == table}
        return _material(entries, "steel" if steel else "concrete")

    def outlines(self) -> list[Outline]:
        """The polygons of a section of kind `polygons`."""
        entries = self["section.polygons"]
        if not isinstance(entries, list | tuple) or not entries:
            raise InputError("section.polygons must be one or more [[section.polygons]] tables, each with points")
        outlines = [self._outline(entry, f"section.polygons[{number}]") for number, entry in enumerate(entries, 1)]
        count = sum(len(ring) for outline in outlines for ring in (outline.points, *outline.holes))
        if count > MOST_POINTS:
            raise InputError(f"section.polygons has {count} points, and the limit is {MOST_POINTS}")
        return outlines

    def _outline(self, entry: Any, label: str) -> Outline:
        entry = read_table(entry, label)
        refuse_unknown(entry, ("points", "holes", "material", "structural"), f"{label}.")
        holes = entry.get("holes", [])
        if not isinstance(holes, list | tuple):
            raise InputError(f"{label}.holes must be a list of holes, each a list of [x, y] points")
        material = self._polygon_material(entry.get("material"), f"{label}.material")
        return Outline(
            label,
            _ring(entry.get("points"), f"{label}.points"),
            [_ring(hole, f"{label}.holes[{number}]") for number, hole in enumerate(holes, 1)],
            material,
            read_flag(entry.get("structural", material.name != "asphalt"), f"{label}.structural"),
        )

    def _polygon_material(self, entry: Any, label: str) -> Material:
        if entry is None:
            return self.material("material")
        if isinstance(entry, Mapping):
            return _material(_read_keys("material", entry, label), "concrete")
        name = read_value(KEYS["material.name"], entry, label)
        described = (self.material(table) for table in ("material", "steel", "overlay"))
        return next((material for material in described if material.name == name), MATERIALS[name])


def load_case(path: Path | str) -> Case:
    """Read a case file. Weather files are found relative to it."""
    path = Path(path)
    tables = read_case_file(path)
    try:
        return case_from_dict(tables, path.parent)
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None


def read_case_file(path: Path) -> dict[str, Any]:
    """The tables of a case file, not yet checked."""
    try:
        with path.open("rb") as stream:
            content = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > LARGEST_FILE:
        raise InputError(f"{path} is over {LARGEST_FILE // 1_000_000} MB, too large for a case file")
    try:
        return tomllib.loads(_decoded(content))
    except (ValueError, RecursionError) as error:
        hint = "; write a Windows path with / or in single quotes" if "\\" in str(error) or "hex" in str(error) else ""
        raise InputError(f"{path} is not a valid TOML case file: {error}{hint}") from None


def case_from_dict(tables: Mapping[str, Any], folder: Path | str = ".") -> Case:
    """Build a case from tables laid out as in a case file. None or empty text counts as left out."""
    tables = read_table(tables, "the case")
    version = tables.pop("version", VERSION)
    if version != VERSION or isinstance(version, bool):
        raise InputError(f"version = {version!r} is not known: this release reads cases of version {VERSION}")
    refuse_unknown(tables, TABLES)
    sensors = read_table(tables.pop("sensors", {}), "sensors")
    if len(sensors) > MOST_SENSORS:
        raise InputError(f"sensors has {len(sensors)} entries, and the limit is {MOST_SENSORS}")
    given = {
        f"{table}.{name}": value for table in tables for name, value in _read_keys(table, tables[table], table).items()
    }
    case = Case(given, {name: read_point(point, f"sensors.{name}") for name, point in sensors.items()}, Path(folder))
    _check_keys(case)
    _check_weather(case)
    return case


def _decoded(content: bytes) -> str:
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _read_keys(table: str, entries: Any, label: str) -> dict[str, Any]:
    entries = read_table(entries, label)
    refuse_unknown(entries, (key.name for key in KEYS.values() if key.table == table), f"{label}.")
    return {name: read_value(KEYS[f"{table}.{name}"], value, f"{label}.{name}") for name, value in entries.items()}


def _material(entries: Mapping[str, Any], default: str) -> Material:
    properties = {name: value for name, value in entries.items() if name != "thickness"}
    base = dataclasses.replace(MATERIALS[entries.get("name", default)], absorptance=None)
    return dataclasses.replace(base, **properties)


def _ring(points: Any, label: str) -> list[Point]:
    if not isinstance(points, list | tuple) or len(points) < 3:
        raise InputError(f"{label} must be a list of three or more [x, y] points")
    return [read_point(point, f"{label}[{number}]") for number, point in enumerate(points, 1)]


def _check_keys(case: Case) -> None:
    if case.kind is None:
        raise InputError(f"section.kind is missing: give one of {', '.join(KEYS['section.kind'].choices)}")
    if not case["weather.file"] and not case["weather.date"]:
        raise InputError("the weather is missing: give weather.file, or weather.date for a design day")
    for key in KEYS.values():
        if key.path in case.given and case.kind not in key.kinds:
            raise InputError(f"{key.path} does not belong to a {case.kind} section, only to {', '.join(key.kinds)}")
        if key.path in case.given and not case.applies(key):
            other = "weather.file is given" if case["weather.file"] else "weather.file is not given"
            raise InputError(f"{key.path} belongs to weather from a {key.source}, but {other}")
        if case.kind in key.required_for and case.applies(key) and key.path not in case.given:
            raise InputError(f"{key.path} is missing: {key.help[0].lower()}{key.help[1:]}")
    if "overlay.thickness" not in case.given and case.kind != "polygons":
        stray = [path for path in case.given if path.startswith("overlay.")]
        if stray:
            raise InputError(f"overlay.thickness is missing, though {stray[0]} is given")


def _check_weather(case: Case) -> None:
    if case["weather.file"]:
        return
    for path in ("site.latitude", "site.longitude", "site.utc_offset"):
        if case[path] is None:
            raise InputError(f"{path} is missing: a design day needs it")
    if (case["weather.sunshine"] is None) == (case["weather.global"] is None):
        raise InputError("a design day needs either weather.sunshine or weather.global, and not both")
    if case["weather.direct"] is not None and case["weather.global"] is None:
        raise InputError("weather.global is missing, though weather.direct is given")
    if case["weather.wind"] is None and case["surface.convection"] is None:
        raise InputError("weather.wind is missing: give it, or fix surface.convection")
    if case["weather.temp_min"] > case["weather.temp_max"]:
        raise InputError(f"weather.temp_min = {case['weather.temp_min']:g} is above weather.temp_max")
    if case["weather.temp_dew"] is not None and case["weather.temp_dew"] > case["weather.temp_max"]:
        raise InputError(f"weather.temp_dew = {case['weather.temp_dew']:g} is above weather.temp_max")
    if case["cavity.model"] == "measured":
        raise InputError('cavity.model = "measured" needs a weather.file with a temp_cavity column')
