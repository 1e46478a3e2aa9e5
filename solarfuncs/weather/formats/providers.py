"""The layouts of providers.toml."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import resources
from typing import Any

from solarfuncs.tables.headers import Field, Layout
from solarfuncs.tables.units import LATITUDE, LENGTH, LONGITUDE
from solarfuncs.weather.quantities import ON_THE_FACE, QUANTITIES, SENSOR

DATE_FIELDS = ("date", "time", "year", "month", "day", "day_of_year", "hour", "minute", "half_of_day")
VALUE = "value"
_PLACE_UNITS = {"latitude": LATITUDE, "longitude": LONGITUDE, "altitude": LENGTH}


@dataclass(frozen=True, eq=False)
class Provider:
    """One entry of providers.toml, whose head explains the keys."""

    name: str
    signatures: Sequence[Sequence[str]] = ()
    aliases: Mapping[str, Sequence[str]] = field(default_factory=dict)
    columns: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    missing: Sequence[float] = ()
    replace: Mapping[str, Sequence[Sequence[float]]] = field(default_factory=dict)
    quality: Mapping[str, Any] = field(default_factory=dict)
    one_quantity: Mapping[str, Any] = field(default_factory=dict)
    stamps: str = "instant"
    clock: float | None = None
    utc_offset: float | None = None
    stations: Sequence[str] = ()
    zone_by_longitude: bool = False
    site_pattern: str = ""
    station_pattern: str = ""
    delay_pattern: str = ""
    remark: str = ""
    reader: str = ""
    modelled: bool = False
    opening: str = ""
    patterns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    name_ending: str = ""
    convention: str = ""
    typical: bool = False


@cache
def _entries() -> dict[str, Any]:
    return tomllib.loads(resources.files("solarfuncs.weather.formats").joinpath("providers.toml").read_text("utf-8"))


@cache
def providers() -> dict[str, Provider]:
    """Every provider by its key. `own` is a user's table."""
    return {key: Provider(**entry) for key, entry in _entries().items() if key != "station_lists"}


@cache
def station_list_layout() -> Layout:
    """The providers' lists of stations and their coordinates."""
    entry = _entries()["station_lists"]
    return Layout({name: Field(aliases) for name, aliases in entry["aliases"].items()}, entry["signatures"])


def quality_field(name: str) -> str:
    """The field that holds the provider's verdict on another."""
    return f"quality of {name}"


@cache
def layouts(sensors: tuple[str, ...] = ()) -> dict[Layout, Provider]:
    """The layouts of tables in the order in which they are tried, ending with a user's own."""
    known = [provider for provider in providers().values() if provider.signatures]
    return {layout_of(provider, sensors): provider for provider in (*known, providers()["own"])}


@cache
def layout_of(provider: Provider, sensors: tuple[str, ...]) -> Layout:
    """The fields of one provider's tables."""
    # A sensor comes first, so that one named "sun" or "beam" is not taken for weather.
    fields = {
        name: Field(
            (name,),
            ON_THE_FACE.get(name, SENSOR).units,
            patterns=[re.escape(name) + "_(avg|smp)"] if provider.name_ending else (),
        )
        for name in sensors
    }
    for name, aliases in providers()["own"].aliases.items():
        units = QUANTITIES[name].units if name in QUANTITIES else _PLACE_UNITS.get(name)
        shared = (name, *aliases) if name not in QUANTITIES or not provider.signatures else ()
        patterns = [f"(?:{pattern}){provider.name_ending}" for pattern in provider.patterns.get(name, ())]
        fields[name] = Field(shared, units, provider.columns.get(name, {}), patterns)
    fields |= {name: Field(assumed=names) for name, names in provider.columns.items() if name not in fields}
    if provider.one_quantity:
        fields[VALUE] = Field((provider.one_quantity["column"],))
    if pattern := provider.quality.get("column"):
        for name in [VALUE] if provider.one_quantity else QUANTITIES:
            fields[quality_field(name)] = Field([pattern.format(alias) for alias in provider.columns.get(name, [""])])
    return Layout(fields, provider.signatures, DATE_FIELDS[:5])
