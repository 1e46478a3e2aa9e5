"""The quantities of a weather record, with their units and physical limits."""

from typing import NamedTuple

from solarfuncs.tables import units
from solarfuncs.tables.units import Units


class WeatherVariable(NamedTuple):
    """`low` and `high` hold for any instant anywhere on Earth, in `unit`."""

    units: Units
    unit: str
    low: float
    high: float


_TEMPERATURE = WeatherVariable(units.TEMPERATURE, "°C", -90, 60)
QUANTITIES = {
    "sunshine": WeatherVariable(units.DURATION, "h", 0, 24),
    # A pyranometer reads slightly below zero at night, and above the solar constant beside a bright cloud.
    "global": WeatherVariable(units.RADIATION, "W/m²", -30, 1900),
    "direct": WeatherVariable(units.RADIATION, "W/m²", -30, 1420),
    "diffuse": WeatherVariable(units.RADIATION, "W/m²", -30, 1200),
    "dni": WeatherVariable(units.RADIATION, "W/m²", -30, 1420),
    "longwave": WeatherVariable(units.RADIATION, "W/m²", 40, 700),
    "temp_air": _TEMPERATURE,
    "temp_max": _TEMPERATURE,
    "temp_min": _TEMPERATURE,
    "temp_dew": _TEMPERATURE,
    "temp_cavity": _TEMPERATURE._replace(high=90),
    "humidity": WeatherVariable(units.HUMIDITY, "%", 0, 105),
    "pressure": WeatherVariable(units.PRESSURE, "hPa", 300, 1100),
    "pressure_sea_level": WeatherVariable(units.PRESSURE, "hPa", 850, 1100),
    "cloud": WeatherVariable(units.CLOUD, "oktas", 0, 9),
    "wind": WeatherVariable(units.SPEED, "m/s", 0, 75),
}
SENSOR = _TEMPERATURE._replace(high=120)
# What may be measured on a face beside its temperature. Like sensors, these are read only when they are asked for.
ON_THE_FACE = {"irradiance": QUANTITIES["global"], "absorptance": WeatherVariable(units.RATIO, "fraction", 0, 1)}

DAILY_RADIATION = ("global", "direct", "diffuse")
# No radiation model needs these, so a fault in one of them does not refuse a daily file.
DAILY_EXTRAS = ("wind", "temp_dew")
DAILY = (
    *("sunshine", *DAILY_RADIATION, "temp_air", "temp_max", "temp_min", "humidity", "pressure", "cloud"),
    *DAILY_EXTRAS,
)
HOURLY_NAMES = {"global": "ghi", "diffuse": "dhi"}
SOLAR = ("ghi", "dni", "dhi", "direct", "sunshine")
MJ_PER_WATT_DAY = 0.0864

# The topics of notes.
ASSUMED_UNIT = "assumed unit"
SET_ASIDE = "values set aside"
