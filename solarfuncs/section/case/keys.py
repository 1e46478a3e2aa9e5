"""Every key of a case, declared once: the case reader, the calc sheet and the docs all list them from here."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from solarfuncs.catalogue import arguments
from solarfuncs.catalogue.quantities import Choice, File, Number, Quantity, quantity_of
from solarfuncs.heat.materials import MATERIALS
from solarfuncs.mechanics.beams import Supports
from solarfuncs.mechanics.continuity import MOST_SPANS
from solarfuncs.mechanics.profile_limits import IN_METRES
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B
from solarfuncs.section.case.quantities import (
    CaseDate,
    DateOrTime,
    FileList,
    FileName,
    HeaderNames,
    PolygonList,
    SpanList,
    yes_or_no,
)
from solarfuncs.section.shapes.kinds import SECTION_KINDS

VERSION = 1
KINDS = (*SECTION_KINDS, "polygons")


@dataclass(frozen=True)
class Key:
    """One key. Where `default` is None, `otherwise` says in words what leaving it out means."""

    path: str
    quantity: Quantity
    default: float | str | bool | None = None
    otherwise: str = ""
    kinds: tuple[str, ...] = KINDS
    required_for: tuple[str, ...] = ()
    source: Literal["any", "file", "design day"] = "any"

    @property
    def help(self) -> str:
        return self.quantity.help

    @property
    def unit(self) -> str:
        return self.quantity.unit

    @property
    def table(self) -> str:
        return self.path.partition(".")[0]

    @property
    def name(self) -> str:
        return self.path.partition(".")[2]


def _like(alias: Any, text: str = "", **changes: Any) -> Quantity:
    """One of the catalogue's quantities, in a case's words."""
    quantity = quantity_of(alias)
    return replace(quantity, help=text or quantity.help, **changes)


def _dimension_keys() -> list[Key]:
    """A key for each argument of the shapes, with the kinds that take it and those that need it."""
    declared = {name: dimension for kind in SECTION_KINDS.values() for name, dimension in kind.dimensions.items()}
    keys = []
    for name, dimension in sorted(declared.items(), key=lambda item: item[1].rank):
        takers = {label: kind for label, kind in SECTION_KINDS.items() if name in kind.dimensions}
        defaults = {kind.defaults[name] for kind in takers.values() if name in kind.defaults}
        if len(defaults) > 1 or any(kind.dimensions[name] is not dimension for kind in takers.values()):
            raise TypeError(f"{name} must have the same Dimension and default in {', '.join(takers)}")
        required_for = tuple(label for label, kind in takers.items() if name not in kind.defaults)
        default = next(iter(defaults), None)
        quantity = FileName(dimension.quantity.help) if isinstance(dimension.quantity, File) else dimension.quantity
        keys.append(Key(f"section.{name}", quantity, default, dimension.otherwise, tuple(takers), required_for))
    return keys


def _material_keys(table: str, text: str, otherwise: str, kinds: tuple[str, ...] = KINDS) -> list[Key]:
    properties = {
        "conductivity": Number("Thermal conductivity", "W/(m·K)", 0.01, 500),
        "density": Number("Density", "kg/m³", 10, 25_000),
        "specific_heat": Number("Specific heat", "J/(kg·K)", 100, 5000),
        "elastic_modulus": Number("Elastic modulus", "MPa", 500, 1e6),
        "expansion": Number("Coefficient of thermal expansion", "1/K", 1e-7, 2e-4),
    }
    absorptance = _like(arguments.Absorptance, "Solar absorptance of this material's faces")
    return [
        Key(f"{table}.name", Choice(text, options=tuple(MATERIALS)), otherwise=otherwise, kinds=kinds),
        *(
            Key(f"{table}.{name}", quantity, otherwise="that of the named material", kinds=kinds)
            for name, quantity in properties.items()
        ),
        Key(f"{table}.absorptance", absorptance, otherwise="see surface.absorptance", kinds=kinds),
    ]


def _decks_with(dimension: str) -> tuple[str, ...]:
    return tuple(name for name, kind in SECTION_KINDS.items() if kind.is_deck and dimension in kind.dimensions)


def _file_key(name: str, quantity: Quantity, otherwise: str = "") -> Key:
    return Key(f"weather.{name}", quantity, otherwise=otherwise, source="file")


def _day_key(name: str, quantity: Quantity, **details: Any) -> Key:
    return Key(f"weather.{name}", quantity, source="design day", **details)


_FROM_FILE = "the weather file's"
_WITH_STEEL = (*(name for name, kind in SECTION_KINDS.items() if kind.steel_plates), "polygons")
_SITE = [
    Key("site.latitude", _like(arguments.Latitude), otherwise=_FROM_FILE),
    Key("site.longitude", _like(arguments.Longitude), otherwise=_FROM_FILE),
    Key(
        "site.utc_offset",
        _like(arguments.UtcOffset, "Hours that local standard time is ahead of UTC"),
        otherwise=_FROM_FILE,
    ),
    Key("site.altitude", _like(arguments.Altitude), otherwise=f"{_FROM_FILE}, else 0"),
    Key("site.albedo", _like(arguments.Albedo, "Share of the sunlight that the ground reflects"), 0.2),
]
_SECTION = [
    Key("section.kind", Choice("Kind of section", options=KINDS), required_for=KINDS),
    # Stored cases may turn the axis anticlockwise from north.
    Key(
        "section.axis_bearing",
        _like(arguments.Bearing, "Compass bearing of the axis; x is to its right", low=-360),
        0.0,
    ),
    *_dimension_keys(),
    Key(
        "section.polygons",
        PolygonList("Polygons, each with points and optionally holes, material and structural"),
        kinds=("polygons",),
        required_for=("polygons",),
    ),
    Key("section.underside_lit", yes_or_no("Whether light from the ground reaches the underside"), True),
    Key(
        "section.restraint_temperature",
        Number("Temperature at which a restrained member is free of force", "°C", -50, 60),
        10.0,
    ),
    Key(
        "section.mesh_size",
        Number("Thickness of the elements at a surface; all others scale with it", "m", 0.004, 1, hint=IN_METRES),
        0.06,
    ),
    Key("section.time_step", Number("Longest time step", "s", 30, 3600), 300.0),
]
_MEMBER = [
    Key("member.length", Number("Length of the member", "m", 0.01, 1000, hint=IN_METRES), otherwise="needed"),
    Key("member.slope", Number("Rise from its start: 0 is level, 90 upright", "°", 0, 90), 0.0),
    Key("member.roll", Number("Turn of the section, clockwise as seen from the start", "°", -360, 360), 0.0),
    Key(
        "member.supports",
        _like(Supports),
        otherwise="cantilever if upright, else pinned",
    ),
    Key(
        "member.restraint",
        Number("Share of its change of length that is prevented", "", 0, 1),
        otherwise="0 for a cantilever, else 1",
    ),
]
_BRIDGE = [
    Key(
        "bridge.spans",
        SpanList("Spans of a continuous bridge, such as 45; 70; 45 or 150 ft; 200 ft", "m"),
        otherwise="a section alone",
    ),
    Key(
        "bridge.pier_depth",
        Number("Depth of the section over the piers", "m", 0.05, 20, hint=IN_METRES),
        otherwise="as at midspan",
        kinds=_decks_with("depth"),
    ),
    Key(
        "bridge.pier_bottom_thickness",
        Number("Thickness of the bottom slab or flange over the piers", "m", 0.002, 5, hint=IN_METRES),
        otherwise="as at midspan",
        kinds=_decks_with("bottom_thickness"),
    ),
    Key(
        "bridge.haunch_length",
        Number("Length of the parabolic haunch on each side of a pier", "m", 0, 1000, above_low=True, hint=IN_METRES),
        otherwise="no haunch",
        kinds=_decks_with("depth"),
    ),
    Key(
        "bridge.fixed_support",
        Number("Support that is fixed lengthwise, counted from 1", "", 1, MOST_SPANS + 1, integer=True),
        otherwise="the first",
    ),
    Key(
        "bridge.setting_temp",
        Number("Temperature of the deck specified for setting the bearings", "°C", -50, 60),
        otherwise="not specified",
    ),
]
_MATERIALS = [
    *_material_keys(
        "material",
        "Material of the section; of the deck, if composite",
        "steel if thin-walled, else concrete",
    ),
    *_material_keys("steel", "Material of the steel girders", "steel", _WITH_STEEL),
    Key(
        "overlay.thickness",
        Number("Thickness of the surfacing, which conducts heat and carries no load", "m", 0, 1, hint=IN_METRES),
        0.0,
    ),
    *_material_keys("overlay", "Material of the surfacing", "concrete"),
]
_SURFACE = [
    Key(
        "surface.absorptance",
        _like(arguments.Absorptance, "Solar absorptance of the outer faces; of the steel alone, where there is steel"),
        otherwise="0.65 for concrete, 0.9 for asphalt; required for steel",
    ),
    Key("surface.emissivity", _like(arguments.Emissivity, "Long-wave emissivity of all faces"), 0.9),
    Key(
        "surface.convection",
        Number("Fixed convection coefficient of the outer faces", "W/(m²·K)", 0.5, 1e6),
        otherwise="5.7 + 3.8 × wind",
    ),
    Key(
        "surface.sheltered_convection",
        Number("Fixed convection coefficient between girders", "W/(m²·K)", 0, 1000),
        otherwise="as on the outer faces",
    ),
    Key(
        "cavity.model",
        Choice("How heat crosses a closed cell", options=("exchange", "still-air", "measured")),
        "exchange",
    ),
    Key("cavity.convection", Number("Convection coefficient inside a cell", "W/(m²·K)", 0, 1000), 3.5),
]
_WEATHER = [
    _file_key("file", FileList("Weather file, hourly or daily, or a list of them"), "a design day"),
    _file_key("columns", HeaderNames("Headers that the reader does not know, by quantity")),
    _file_key(
        "stamps",
        Choice(
            "Whether a row is an instant, or a mean that ends or starts at its time",
            options=("instant", "end", "start"),
        ),
        "the provider's convention, else instant",
    ),
    _file_key("start", DateOrTime("First day or time to report"), "the file's first"),
    _file_key("end", DateOrTime("Last day or time to report"), "the file's last"),
    _file_key(
        "whole_record",
        yes_or_no("Whether every day of a daily file is run, and not one design day from it"),
        "no for a girder, yes for a member",
    ),
    Key(
        "weather.sky",
        Choice("Sky for long-wave radiation, where the weather has none", options=("cloudy", "clear")),
        "cloudy",
    ),
    Key(
        "weather.horizon",
        FileName("File of the horizon: bearing and elevation in degrees, or PVGIS's"),
        otherwise="a level horizon",
    ),
    Key("weather.wind_factor", Number("Wind at the structure over wind as given", "", 0, 3), 1.0),
    _day_key("date", CaseDate("Date of the design day"), required_for=KINDS),
    _day_key("sunshine", _like(arguments.Sunshine, "Hours of sunshine"), otherwise="give global instead"),
    _day_key("a", Number("Ångström–Page a", "", 0, 1), default=DEFAULT_A),
    _day_key("b", Number("Ångström–Page b", "", 0, 1), default=DEFAULT_B),
    _day_key("global", _like(arguments.DailyIrradiation, "The day's global irradiation"), otherwise="from sunshine"),
    _day_key(
        "direct",
        _like(arguments.DailyIrradiation, "The day's direct irradiation on the horizontal"),
        otherwise="from the radiation chain",
    ),
    _day_key("temp_min", _like(arguments.AirTemperature, "Lowest air temperature"), required_for=KINDS),
    _day_key("temp_max", _like(arguments.AirTemperature, "Highest air temperature"), required_for=KINDS),
    _day_key("temp_dew", _like(arguments.AirTemperature, "Dew point", high=40), otherwise="Swinbank's sky"),
    Key("weather.wind", _like(arguments.Wind), otherwise="the file's; else needed, or give surface.convection"),
]

KEYS = {key.path: key for key in (*_SITE, *_SECTION, *_MEMBER, *_BRIDGE, *_MATERIALS, *_SURFACE, *_WEATHER)}
TABLES = (*dict.fromkeys(key.table for key in KEYS.values()), "sensors")
# The keys that name one file each, which is found from the case's folder.
FILE_NAMES = tuple(path for path, key in KEYS.items() if isinstance(key.quantity, FileName))
