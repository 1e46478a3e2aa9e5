"""Every key of a case, declared once: the case reader, the calc sheet and the docs all list them from here."""

from dataclasses import dataclass
from typing import Literal

from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B
from solarfuncs.section.materials import MATERIALS

VERSION = 1
KINDS = ("slab", "box", "multi-box", "tee", "steel-box", "composite", "polygons")
BOXES = ("box", "steel-box")
BEAMS = ("tee", "composite")
ROWS = ("multi-box", *BEAMS)
GIRDERS = (*BOXES, *ROWS)

Form = Literal["number", "count", "flag", "choice", "date", "moment", "files", "names", "polygons"]


@dataclass(frozen=True)
class Key:
    """One key. Where `default` is None, `otherwise` says in words what leaving it out means."""

    path: str
    help: str
    unit: str = ""
    low: float | None = None
    high: float | None = None
    default: float | str | bool | None = None
    otherwise: str = ""
    form: Form = "number"
    choices: tuple[str, ...] = ()
    kinds: tuple[str, ...] = KINDS
    required_for: tuple[str, ...] = ()
    source: Literal["any", "file", "design day"] = "any"

    @property
    def table(self) -> str:
        return self.path.partition(".")[0]

    @property
    def name(self) -> str:
        return self.path.partition(".")[2]


def _size(
    name: str, text: str, high: float, needed: tuple[str, ...], optional: tuple[str, ...] = (), otherwise: str = ""
) -> Key:
    return Key(
        f"section.{name}", text, "m", 0.001, high, otherwise=otherwise, kinds=(*needed, *optional), required_for=needed
    )


def _material(table: str, text: str, otherwise: str, kinds: tuple[str, ...] = KINDS) -> list[Key]:
    named = "that of the named material"
    return [
        Key(f"{table}.name", text, form="choice", choices=tuple(MATERIALS), otherwise=otherwise, kinds=kinds),
        Key(f"{table}.conductivity", "Thermal conductivity", "W/(m·K)", 0.01, 500, otherwise=named, kinds=kinds),
        Key(f"{table}.density", "Density", "kg/m³", 10, 25_000, otherwise=named, kinds=kinds),
        Key(f"{table}.specific_heat", "Specific heat", "J/(kg·K)", 100, 5000, otherwise=named, kinds=kinds),
        Key(f"{table}.elastic_modulus", "Elastic modulus", "MPa", 500, 1e6, otherwise=named, kinds=kinds),
        Key(f"{table}.expansion", "Coefficient of thermal expansion", "1/K", 1e-7, 2e-4, otherwise=named, kinds=kinds),
        Key(
            f"{table}.absorptance",
            "Solar absorptance of this material's faces",
            "",
            0,
            1,
            otherwise="see surface.absorptance",
            kinds=kinds,
        ),
    ]


_FROM_FILE = "the weather file's"
_SITE = [
    Key("site.latitude", "Latitude, north positive", "°", -90, 90, otherwise=_FROM_FILE),
    Key("site.longitude", "Longitude, east positive", "°", -180, 180, otherwise=_FROM_FILE),
    Key("site.utc_offset", "Hours that local standard time is ahead of UTC", "h", -12, 14, otherwise=_FROM_FILE),
    Key("site.altitude", "Height above sea level", "m", -500, 9000, otherwise=f"{_FROM_FILE}, else 0"),
    Key("site.albedo", "Share of the sunlight that the ground reflects", "", 0, 1, 0.2),
]
_SECTION = [
    Key("section.kind", "Kind of section", form="choice", choices=KINDS, required_for=KINDS),
    Key("section.axis_bearing", "Compass bearing of the bridge's axis; x is to its right", "°", -360, 360, 0.0),
    _size("width", "Width of the slab", 100, ("slab",)),
    _size("depth", "Overall depth, without the overlay", 16, ("slab", *GIRDERS)),
    Key("section.count", "Number of girders", "", 1, 40, form="count", kinds=ROWS, required_for=ROWS),
    _size("girder_width", "Width of one girder with its share of the deck, which is also their spacing", 25, ROWS),
    _size("top_width", "Width of the deck", 100, BOXES, BEAMS, "count × girder_width"),
    _size("bottom_width", "Width of the bottom slab, flange or bulb", 80, (*BOXES, "composite"), ("tee",), "no bulb"),
    _size("box_top_width", "Width over the outer webs under the deck", 100, (), BOXES, "bottom_width: upright webs"),
    _size("top_thickness", "Thickness of the deck slab or plate", 2.5, GIRDERS),
    _size("tip_thickness", "Thickness at the tip of the overhang", 2.5, (), BOXES, "top_thickness"),
    _size("web_thickness", "Thickness of a web, square to its face", 3, GIRDERS),
    _size("inner_web_thickness", "Thickness of the webs between cells", 3, (), BOXES, "web_thickness"),
    _size(
        "bottom_thickness",
        "Thickness of the bottom slab, flange or bulb",
        3,
        (*BOXES, "multi-box", "composite"),
        ("tee",),
        "no bulb",
    ),
    _size("flange_width", "Width of a steel girder's top flange", 3, (), ("composite",), "no top flange"),
    _size("flange_thickness", "Thickness of a steel girder's top flange", 0.3, (), ("composite",), "no top flange"),
    Key("section.cells", "Number of cells", "", 1, 20, 1, form="count", kinds=BOXES),
    Key(
        "section.polygons",
        "Polygons, each with points and optionally holes, material and structural",
        form="polygons",
        kinds=("polygons",),
        required_for=("polygons",),
    ),
    Key("section.underside_lit", "Whether light from the ground reaches the underside", default=True, form="flag"),
    Key(
        "section.restraint_temperature",
        "Temperature at which a restrained girder is free of force",
        "°C",
        -50,
        60,
        10.0,
    ),
    Key("section.mesh_size", "Thickness of the elements at a surface; all others scale with it", "m", 0.004, 1, 0.06),
    Key("section.time_step", "Longest time step", "s", 30, 3600, 300.0),
]
_MATERIALS = [
    *_material(
        "material", "Material of the section; of the deck, if composite", "steel for a steel box, else concrete"
    ),
    *_material("steel", "Material of the steel girders", "steel", ("composite", "polygons")),
    Key("overlay.thickness", "Thickness of the surfacing, which conducts heat and carries no load", "m", 0, 1, 0.0),
    *_material("overlay", "Material of the surfacing", "concrete"),
]
_SURFACE = [
    Key(
        "surface.absorptance",
        "Solar absorptance of the outer faces; of the steel alone, where there is steel",
        "",
        0,
        1,
        otherwise="0.65 for concrete, 0.9 for asphalt; required for steel",
    ),
    Key("surface.emissivity", "Long-wave emissivity of all faces", "", 0, 1, 0.9),
    Key(
        "surface.convection",
        "Fixed convection coefficient of the outer faces",
        "W/(m²·K)",
        0.5,
        1e6,
        otherwise="5.7 + 3.8 × wind",
    ),
    Key(
        "surface.sheltered_convection",
        "Fixed convection coefficient between girders",
        "W/(m²·K)",
        0,
        1000,
        otherwise="as on the outer faces",
    ),
    Key(
        "cavity.model",
        "How heat crosses a closed cell",
        default="exchange",
        form="choice",
        choices=("exchange", "still-air", "measured"),
    ),
    Key("cavity.convection", "Convection coefficient inside a cell", "W/(m²·K)", 0, 1000, 3.5),
]
_WEATHER = [
    Key(
        "weather.file", "Hourly weather file, or a list of them", form="files", otherwise="a design day", source="file"
    ),
    Key("weather.columns", "Headers that the reader does not know, by quantity", form="names", source="file"),
    Key(
        "weather.stamps",
        "Whether a row is an instant, or a mean that ends or starts at its time",
        form="choice",
        choices=("instant", "end", "start"),
        otherwise="the provider's convention, else instant",
        source="file",
    ),
    Key("weather.start", "First day or time to report", form="moment", otherwise="the file's first", source="file"),
    Key("weather.end", "Last day or time to report", form="moment", otherwise="the file's last", source="file"),
    Key("weather.wind_factor", "Wind at the girder over wind as given", "", 0, 3, 1.0),
    Key("weather.date", "Date of the design day", form="date", required_for=KINDS, source="design day"),
    Key("weather.sunshine", "Hours of sunshine", "h", 0, 24, otherwise="give global instead", source="design day"),
    Key("weather.a", "Ångström–Page a", "", 0, 1, DEFAULT_A, source="design day"),
    Key("weather.b", "Ångström–Page b", "", 0, 1, DEFAULT_B, source="design day"),
    Key(
        "weather.global", "The day's global irradiation", "MJ/m²", 0, 50, otherwise="from sunshine", source="design day"
    ),
    Key(
        "weather.direct",
        "The day's direct irradiation on the horizontal",
        "MJ/m²",
        0,
        50,
        otherwise="from the radiation chain",
        source="design day",
    ),
    Key("weather.temp_min", "Lowest air temperature", "°C", -90, 60, required_for=KINDS, source="design day"),
    Key("weather.temp_max", "Highest air temperature", "°C", -90, 60, required_for=KINDS, source="design day"),
    Key("weather.temp_dew", "Dew point", "°C", -90, 40, otherwise="Swinbank's sky", source="design day"),
    Key(
        "weather.wind",
        "Wind speed",
        "m/s",
        0,
        60,
        otherwise="required unless surface.convection is given",
        source="design day",
    ),
]

KEYS = {key.path: key for key in (*_SITE, *_SECTION, *_MATERIALS, *_SURFACE, *_WEATHER)}
TABLES = (*dict.fromkeys(key.table for key in KEYS.values()), "sensors")
