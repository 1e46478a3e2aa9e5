"""Users' tables and providers' files, read into one daily and one hourly shape, with quality control."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solarfuncs.tables.headers import Field
    from solarfuncs.tables.reader import read_table
    from solarfuncs.tables.table import Table
    from solarfuncs.tables.units import DEGREES, DURATION, LATITUDE, LENGTH, LONGITUDE, RATIO, TEMPERATURE_RISE
    from solarfuncs.weather.cleaning.gaps import fill_gaps
    from solarfuncs.weather.cleaning.irradiance import consistent_irradiance
    from solarfuncs.weather.daily import read_daily, to_daily
    from solarfuncs.weather.formats.places import latitude_above
    from solarfuncs.weather.formats.pvlib_files import sample_weather
    from solarfuncs.weather.hourly import read_hourly
    from solarfuncs.weather.reading import read_weather
    from solarfuncs.weather.records import Daily, Hourly, Site
    from solarfuncs.weather.stations.station_list import Station, read_station_list

__all__ = [
    "DEGREES",
    "DURATION",
    "LATITUDE",
    "LENGTH",
    "LONGITUDE",
    "RATIO",
    "TEMPERATURE_RISE",
    "Daily",
    "Field",
    "Hourly",
    "Site",
    "Station",
    "Table",
    "consistent_irradiance",
    "fill_gaps",
    "latitude_above",
    "read_daily",
    "read_hourly",
    "read_station_list",
    "read_table",
    "read_weather",
    "sample_weather",
    "to_daily",
]

# Imported on first use: these modules need pandas, which the catalogue must not wait for.
_NAMES_BY_MODULE = {
    "solarfuncs.tables.headers": ("Field",),
    "solarfuncs.tables.reader": ("read_table",),
    "solarfuncs.tables.table": ("Table",),
    "solarfuncs.tables.units": ("DEGREES", "DURATION", "LATITUDE", "LENGTH", "LONGITUDE", "RATIO", "TEMPERATURE_RISE"),
    "solarfuncs.weather.daily": ("read_daily", "to_daily"),
    "solarfuncs.weather.cleaning.gaps": ("fill_gaps",),
    "solarfuncs.weather.hourly": ("read_hourly",),
    "solarfuncs.weather.cleaning.irradiance": ("consistent_irradiance",),
    "solarfuncs.weather.formats.places": ("latitude_above",),
    "solarfuncs.weather.formats.pvlib_files": ("sample_weather",),
    "solarfuncs.weather.reading": ("read_weather",),
    "solarfuncs.weather.records": ("Daily", "Hourly", "Site"),
    "solarfuncs.weather.stations.station_list": ("Station", "read_station_list"),
}

if not TYPE_CHECKING:  # so that a type checker still rejects a misspelt name

    def __getattr__(name: str) -> Any:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(importlib.import_module(module), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
