"""Users' tables and providers' files, read into one daily and one hourly shape, with quality control."""

from solarfuncs.weather.daily import read_daily, to_daily
from solarfuncs.weather.gaps import fill_gaps
from solarfuncs.weather.headers import Field
from solarfuncs.weather.hourly import read_hourly
from solarfuncs.weather.irradiance import consistent_irradiance
from solarfuncs.weather.places import latitude_above
from solarfuncs.weather.pvlib_files import sample_weather
from solarfuncs.weather.records import Daily, Hourly, Site
from solarfuncs.weather.station_list import Station, read_station_list
from solarfuncs.weather.table_reader import read_table
from solarfuncs.weather.tables import Table
from solarfuncs.weather.units import DEGREES, DURATION, LATITUDE, LENGTH, LONGITUDE, RATIO, TEMPERATURE_RISE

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
    "sample_weather",
    "to_daily",
]
