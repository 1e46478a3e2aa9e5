"""The quantities of a weather record, with their units and physical limits."""

from typing import NamedTuple

from solarfuncs.weather import units
from solarfuncs.weather.units import Units


class Quantity(NamedTuple):
    """`low` and `high` hold for any instant anywhere on Earth, in `unit`."""

    units: Units
    unit: str
    low: float
    high: float


_TEMPERATURE = Quantity(units.TEMPERATURE, "°C", -90, 60)
QUANTITIES = {
    "sunshine": Quantity(units.DURATION, "h", 0, 24),
    # A pyranometer reads slightly below zero at night, and above the solar constant beside a bright cloud.
    "global": Quantity(units.RADIATION, "W/m²", -30, 1900),
    "direct": Quantity(units.RADIATION, "W/m²", -30, 1420),
    "diffuse": Quantity(units.RADIATION, "W/m²", -30, 1200),
    "dni": Quantity(units.RADIATION, "W/m²", -30, 1420),
    "longwave": Quantity(units.RADIATION, "W/m²", 40, 700),
    "temp_air": _TEMPERATURE,
    "temp_max": _TEMPERATURE,
    "temp_min": _TEMPERATURE,
    "temp_dew": _TEMPERATURE,
    "temp_cavity": _TEMPERATURE._replace(high=90),
    "humidity": Quantity(units.HUMIDITY, "%", 0, 105),
    "pressure": Quantity(units.PRESSURE, "hPa", 300, 1100),
    "pressure_sea_level": Quantity(units.PRESSURE, "hPa", 850, 1100),
    "cloud": Quantity(units.CLOUD, "oktas", 0, 9),
    "wind": Quantity(units.SPEED, "m/s", 0, 75),
}
SENSOR = _TEMPERATURE._replace(high=120)

DAILY_RADIATION = ("global", "direct", "diffuse")
DAILY = ("sunshine", *DAILY_RADIATION, "temp_air", "temp_max", "temp_min", "humidity", "pressure", "cloud")
HOURLY_NAMES = {"global": "ghi", "diffuse": "dhi"}
SOLAR = ("ghi", "dni", "dhi", "direct", "sunshine")
MJ_PER_WATT_DAY = 0.0864
