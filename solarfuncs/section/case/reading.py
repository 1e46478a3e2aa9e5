"""A case: read from TOML or from nested dictionaries, checked, and completed with defaults."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.heat.materials import MATERIALS, Material
from solarfuncs.section.case.keys import FILE_NAMES, KEYS, KINDS, TABLES, VERSION, Key
from solarfuncs.section.case.quantities import read_flag, read_table
from solarfuncs.section.case.toml_file import read_case_file
from solarfuncs.section.case.values import read_point, read_value, refuse_unknown
from solarfuncs.section.shapes.drawn import Outline, origin_of
from solarfuncs.section.shapes.geometry import Point
from solarfuncs.section.shapes.kinds import SECTION_KINDS

MOST_SENSORS = 500
MOST_POINTS = 3000


@dataclass(frozen=True)
class Case:
    """`case["section.depth"]` is the value given, else the key's default, else None.

    `sensors` and `outlines()` are in the section's coordinates, which start from `origin` of those that were given.
    """

    given: dict[str, Any]
    sensors: dict[str, Point]
    folder: Path
    origin: Point = (0.0, 0.0)

    def __getitem__(self, path: str) -> Any:
        return self.given.get(path, KEYS[path].default)

    @property
    def kind(self) -> str:
        return self["section.kind"]

    @property
    def weather_files(self) -> list[Path]:
        """Empty for a design day."""
        return [self.folder / name for name in self["weather.file"] or ()]

    def file(self, path: str) -> Path | None:
        """The file that a key such as `weather.horizon` names, if it is given."""
        return self.folder / self[path] if self[path] else None

    @property
    def files(self) -> list[Path]:
        """Every file that the case names."""
        return [*self.weather_files, *filter(None, map(self.file, FILE_NAMES))]

    @property
    def dimensions(self) -> dict[str, Any]:
        """The arguments of the shape of this kind of section."""
        paths = {name: f"section.{name}" for name in SECTION_KINDS[self.kind].dimensions}
        return {name: self.file(path) if path in FILE_NAMES else self[path] for name, path in paths.items()}

    def as_given(self, point: Point) -> Point:
        """A point of the section, in the coordinates that the case uses."""
        return _moved(point, self.origin, 1)

    def applies(self, key: Key) -> bool:
        """Whether the key has a meaning for this kind of section and of weather."""
        return self.kind in key.kinds and key.source in ("any", "file" if self["weather.file"] else "design day")

    def material(self, table: str) -> Material:
        """The material of the table `material`, `steel` or `overlay`."""
        default = "steel" if table == "steel" else "concrete"
        if table == "material" and self.kind in SECTION_KINDS:
            default = SECTION_KINDS[self.kind].usual_material(self.dimensions)
        entries = {KEYS[path].name: value for path, value in self.given.items() if KEYS[path].table == table}
        return _material(entries, default)

    def outlines(self) -> list[Outline]:
        """The polygons of a section of kind `polygons`."""
        entries = self["section.polygons"]
        if not isinstance(entries, list | tuple) or not entries:
            raise InputError(
                "section.polygons must be one or more [[section.polygons]] tables, each with points",
                about="section.polygons",
            )
        outlines = [self._outline(entry, f"section.polygons[{number}]") for number, entry in enumerate(entries, 1)]
        count = sum(len(ring) for outline in outlines for ring in (outline.points, *outline.holes))
        if count > MOST_POINTS:
            raise InputError(
                f"section.polygons has {count} points, and the limit is {MOST_POINTS}", about="section.polygons"
            )
        return outlines

    def _outline(self, entry: Any, label: str) -> Outline:
        entry = read_table(entry, label)
        refuse_unknown(entry, ("points", "holes", "material", "structural"), f"{label}.")
        holes = entry.get("holes", [])
        if not isinstance(holes, list | tuple):
            raise InputError(
                f"{label}.holes must be a list of holes, each a list of [x, y] points", about=f"{label}.holes"
            )
        material = self._polygon_material(entry.get("material"), f"{label}.material")
        return Outline(
            label,
            _ring(entry.get("points"), f"{label}.points", self.origin),
            [_ring(hole, f"{label}.holes[{number}]", self.origin) for number, hole in enumerate(holes, 1)],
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
        raise type(error)(f"{path}: {error}", about=error.about) from None


def case_from_dict(tables: Mapping[str, Any], folder: Path | str = ".") -> Case:
    """Build a case from tables laid out as in a case file. None or empty text counts as left out."""
    tables = read_table(tables, "the case")
    version = tables.pop("version", VERSION)
    if version != VERSION or isinstance(version, bool):
        raise InputError(
            f"version = {version!r} is not known: this release reads cases of version {VERSION}", about="version"
        )
    refuse_unknown(tables, TABLES)
    sensors = read_table(tables.pop("sensors", {}), "sensors")
    if len(sensors) > MOST_SENSORS:
        raise InputError(f"sensors has {len(sensors)} entries, and the limit is {MOST_SENSORS}", about="sensors")
    given = {
        f"{table}.{name}": value for table in tables for name, value in _read_keys(table, tables[table], table).items()
    }
    case = Case(given, {name: read_point(point, f"sensors.{name}") for name, point in sensors.items()}, Path(folder))
    _check_keys(case)
    _check_weather(case)
    _check_bridge(case)
    if case.kind != "polygons":
        return case
    origin = origin_of(case.outlines())
    moved_sensors = {name: _moved(point, origin, -1) for name, point in case.sensors.items()}
    return dataclasses.replace(case, sensors=moved_sensors, origin=origin)


def _read_keys(table: str, entries: Any, label: str) -> dict[str, Any]:
    entries = read_table(entries, label)
    refuse_unknown(entries, (key.name for key in KEYS.values() if key.table == table), f"{label}.")
    return {name: read_value(KEYS[f"{table}.{name}"], value, f"{label}.{name}") for name, value in entries.items()}


def _material(entries: Mapping[str, Any], default: str) -> Material:
    properties = {name: value for name, value in entries.items() if name != "thickness"}
    base = dataclasses.replace(MATERIALS[entries.get("name", default)], absorptance=None)
    return dataclasses.replace(base, **properties)


def _moved(point: Point, origin: Point, sign: int) -> Point:
    if not any(origin):
        return point
    return round(point[0] + sign * origin[0], 8), round(point[1] + sign * origin[1], 8)


def _ring(points: Any, label: str, origin: Point) -> list[Point]:
    if not isinstance(points, list | tuple) or len(points) < 3:
        raise InputError(f"{label} must be a list of three or more [x, y] points", about=label)
    return [_moved(read_point(point, f"{label}[{number}]"), origin, -1) for number, point in enumerate(points, 1)]


def _check_keys(case: Case) -> None:
    if case.kind is None:
        raise InputError(f"section.kind is missing: give one of {', '.join(KINDS)}", about="section.kind")
    if not case["weather.file"] and not case["weather.date"]:
        raise InputError(
            "the weather is missing: give weather.file, or weather.date for a design day", about="weather.file"
        )
    for key in KEYS.values():
        if key.path in case.given and case.kind not in key.kinds:
            raise InputError(
                f"{key.path} does not belong to a {case.kind} section, only to {', '.join(key.kinds)}", about=key.path
            )
        if key.path in case.given and not case.applies(key):
            other = "weather.file is given" if case["weather.file"] else "weather.file is not given"
            raise InputError(f"{key.path} belongs to weather from a {key.source}, but {other}", about=key.path)
        if case.kind in key.required_for and case.applies(key) and key.path not in case.given:
            raise InputError(f"{key.path} is missing: {key.help[0].lower()}{key.help[1:]}", about=key.path)
    if "overlay.thickness" not in case.given and case.kind != "polygons":
        stray = [path for path in case.given if path.startswith("overlay.")]
        if stray:
            raise InputError(f"overlay.thickness is missing, though {stray[0]} is given", about="overlay.thickness")


def _check_weather(case: Case) -> None:
    if case["weather.file"]:
        return
    for path in ("site.latitude", "site.longitude", "site.utc_offset"):
        if case[path] is None:
            raise InputError(f"{path} is missing: a design day needs it", about=path)
    if (case["weather.sunshine"] is None) == (case["weather.global"] is None):
        raise InputError(
            "a design day needs either weather.sunshine or weather.global, and not both", about="weather.sunshine"
        )
    if case["weather.direct"] is not None and case["weather.global"] is None:
        raise InputError("weather.global is missing, though weather.direct is given", about="weather.global")
    if case["weather.wind"] is None and case["surface.convection"] is None:
        raise InputError("weather.wind is missing: give it, or fix surface.convection", about="weather.wind")
    if case["weather.temp_min"] > case["weather.temp_max"]:
        raise InputError(
            f"weather.temp_min = {case['weather.temp_min']:g} is above weather.temp_max", about="weather.temp_min"
        )
    if case["weather.temp_dew"] is not None and case["weather.temp_dew"] > case["weather.temp_max"]:
        raise InputError(
            f"weather.temp_dew = {case['weather.temp_dew']:g} is above weather.temp_max", about="weather.temp_dew"
        )
    if case["cavity.model"] == "measured":
        raise InputError(
            'cavity.model = "measured" needs a weather.file with a temp_cavity column', about="cavity.model"
        )


def _check_bridge(case: Case) -> None:
    given = [path for path in case.given if path.startswith("bridge.")]
    spans = case["bridge.spans"]
    if spans is None:
        if given:
            raise InputError(f"bridge.spans is missing, though {given[0]} is given", about="bridge.spans")
        return
    if (case["bridge.fixed_support"] or 1) > len(spans) + 1:
        raise InputError(
            f"bridge.fixed_support = {case['bridge.fixed_support']} does not exist: the supports are 1 to "
            f"{len(spans) + 1}",
            about="bridge.fixed_support",
        )
    key = "bridge.haunch_length"
    at_piers = [path for path in given if path.startswith("bridge.pier_")]
    if case[key] is None:
        if at_piers:
            raise InputError(f"{key} is missing, though {at_piers[0]} is given", about=key)
        return
    if len(spans) == 1:
        raise InputError(f"{key} is given, but a single span has no pier to be haunched", about=key)
    for number, span in enumerate(spans, 1):
        is_inner = 1 < number < len(spans)
        if case[key] * (1 + is_inner) > span + 1e-6:
            room = f"half of span {number}, which has a haunch at each end and" if is_inner else f"span {number}, which"
            raise InputError(f"{key} = {case[key]:g} is longer than {room} is {span:g} m long", about=key)
    if not at_piers:
        raise InputError(f"bridge.pier_depth is missing, though {key} is given", about="bridge.pier_depth")
