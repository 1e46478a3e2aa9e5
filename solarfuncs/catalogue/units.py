"""The one table of units. Values are converted with it on the way in and out, and nowhere between.

Factors follow NIST Special Publication 811, appendix B. They are exact fractions, so a conversion is rounded once.
"""

import math
import re
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from solarfuncs.catalogue import parsing
from solarfuncs.catalogue.symbolic import Values


class Dimension(StrEnum):
    """What a unit measures. A temperature has a zero of its own in each unit; a difference has none."""

    LENGTH = "length"
    AREA = "area"
    TIME = "time"
    ANGLE = "angle"
    SPEED = "speed"
    TEMPERATURE = "temperature"
    TEMPERATURE_DIFFERENCE = "temperature difference"
    EXPANSION = "thermal expansion"
    PRESSURE = "stress or pressure"
    FORCE = "force"
    MOMENT = "moment"
    DENSITY = "density"
    IRRADIANCE = "irradiance"
    IRRADIATION = "irradiation"
    HEAT_TRANSFER = "heat transfer"
    CONDUCTIVITY = "conductivity"
    SPECIFIC_HEAT = "specific heat"
    RATIO = "ratio"


@dataclass(frozen=True)
class UnitOfMeasure:
    """A value in the dimension's first unit is `size` · value + `zero`. `us` is the US customary unit to show it in."""

    symbol: str
    dimension: Dimension
    size: Fraction
    spellings: tuple[str, ...] = ()
    us: str = ""
    zero: Fraction = Fraction(0)

    def factor_and_offset(self, target: "UnitOfMeasure") -> tuple[float, float]:
        """A value in `target` is factor · value + offset."""
        if target.dimension is not self.dimension:
            raise ValueError(f"is in a unit of {self.dimension}, not of {target.dimension}")
        return float(self.size / target.size), float((self.zero - target.zero) / target.size)

    def convert(self, value: Values, target: "UnitOfMeasure") -> Values:
        """A number, an array or a formula in another unit.

        >>> unit_named("ft").convert(10, unit_named("m"))
        3.048
        """
        factor, offset = self.factor_and_offset(target)
        scaled = value if factor == 1 else value * factor
        return scaled + offset if offset else scaled

    @property
    def in_us(self) -> "UnitOfMeasure":
        """The unit that a US engineer would use in place of this one."""
        return unit_named(self.us, self.dimension) if self.us else self


_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_MILE = 5280 * _FOOT
_HOUR = 3600
_POUND = Fraction("0.45359237")
_POUND_FORCE = _POUND * Fraction("9.80665")
_KIP = 1000 * _POUND_FORCE
_FAHRENHEIT = Fraction(5, 9)
_BTU = Fraction("1055.05585262")  # International Table
_CELSIUS_WORDS = "C degC celsius"
_FAHRENHEIT_WORDS = "F degF fahrenheit"


def _unit(
    dimension: Dimension,
    symbol: str,
    size: Fraction | int | str,
    also: str = "",
    *,
    us: str = "",
    zero: Fraction | int | str = 0,
) -> UnitOfMeasure:
    return UnitOfMeasure(symbol, dimension, Fraction(size), tuple(also.split()), us, Fraction(zero))


# A symbol that two dimensions share means its first row by default: °C is a temperature, and K a difference.
UNITS = (
    _unit(Dimension.LENGTH, "m", 1, "metre metres meter meters", us="ft"),
    _unit(Dimension.LENGTH, "mm", "0.001", us="in"),
    _unit(Dimension.LENGTH, "cm", "0.01", us="in"),
    _unit(Dimension.LENGTH, "km", 1000, us="mi"),
    _unit(Dimension.LENGTH, "in", _INCH, 'inch inches "'),
    _unit(Dimension.LENGTH, "ft", _FOOT, "foot feet '"),
    _unit(Dimension.LENGTH, "mi", _MILE, "mile miles"),
    _unit(Dimension.AREA, "m²", 1, us="ft²"),
    _unit(Dimension.AREA, "cm²", "1e-4", us="in²"),
    _unit(Dimension.AREA, "mm²", "1e-6", us="in²"),
    _unit(Dimension.AREA, "in²", _INCH**2),
    _unit(Dimension.AREA, "ft²", _FOOT**2),
    _unit(Dimension.TIME, "s", 1, "sec seconds"),
    _unit(Dimension.TIME, "min", 60, "minute minutes"),
    _unit(Dimension.TIME, "h", _HOUR, "hr hrs hour hours"),
    _unit(Dimension.ANGLE, "°", 1, "deg degree degrees"),
    _unit(Dimension.ANGLE, "rad", Fraction(180 / math.pi), "radians"),
    _unit(Dimension.SPEED, "m/s", 1, us="mph"),
    _unit(Dimension.SPEED, "km/h", Fraction(1000, _HOUR), "kph", us="mph"),
    _unit(Dimension.SPEED, "knots", Fraction(1852, _HOUR), "knot kt kts"),
    _unit(Dimension.SPEED, "mph", _MILE / _HOUR),
    _unit(Dimension.SPEED, "ft/s", _FOOT),
    _unit(Dimension.TEMPERATURE, "°C", 1, _CELSIUS_WORDS, us="°F"),
    _unit(Dimension.TEMPERATURE, "°F", _FAHRENHEIT, _FAHRENHEIT_WORDS, zero=-32 * _FAHRENHEIT),
    _unit(Dimension.TEMPERATURE_DIFFERENCE, "K", 1, "kelvin", us="°F"),
    _unit(Dimension.TEMPERATURE_DIFFERENCE, "°C", 1, _CELSIUS_WORDS, us="°F"),
    _unit(Dimension.TEMPERATURE_DIFFERENCE, "°F", _FAHRENHEIT, _FAHRENHEIT_WORDS),
    _unit(Dimension.TEMPERATURE, "K", 1, "kelvin", us="°F", zero="-273.15"),
    _unit(Dimension.EXPANSION, "1/K", 1, "/K 1/°C /°C /C", us="1/°F"),
    _unit(Dimension.EXPANSION, "1/°F", 1 / _FAHRENHEIT, "/°F 1/F /F"),
    _unit(Dimension.PRESSURE, "Pa", 1, "N/m²", us="psf"),
    _unit(Dimension.PRESSURE, "hPa", 100, "mbar", us="inHg"),
    _unit(Dimension.PRESSURE, "kPa", 1000, "kN/m²", us="psf"),
    _unit(Dimension.PRESSURE, "MPa", 10**6, "N/mm²", us="ksi"),
    _unit(Dimension.PRESSURE, "GPa", 10**9, "kN/mm²", us="ksi"),
    _unit(Dimension.PRESSURE, "psf", _POUND_FORCE / _FOOT**2),
    _unit(Dimension.PRESSURE, "psi", _POUND_FORCE / _INCH**2),
    _unit(Dimension.PRESSURE, "ksi", _KIP / _INCH**2),
    _unit(Dimension.PRESSURE, "mmHg", "133.3224"),
    _unit(Dimension.PRESSURE, "inHg", "3386.389"),
    _unit(Dimension.FORCE, "N", 1, us="lbf"),
    _unit(Dimension.FORCE, "kN", 1000, us="kip"),
    _unit(Dimension.FORCE, "MN", 10**6, us="kip"),
    _unit(Dimension.FORCE, "lbf", _POUND_FORCE),
    _unit(Dimension.FORCE, "kip", _KIP, "kips"),
    _unit(Dimension.MOMENT, "N·m", 1, us="kip·ft"),
    _unit(Dimension.MOMENT, "kN·m", 1000, us="kip·ft"),
    _unit(Dimension.MOMENT, "MN·m", 10**6, us="kip·ft"),
    _unit(Dimension.MOMENT, "kip·ft", _KIP * _FOOT, "kip-ft"),
    _unit(Dimension.DENSITY, "kg/m³", 1, us="lb/ft³"),
    _unit(Dimension.DENSITY, "lb/ft³", _POUND / _FOOT**3, "pcf"),
    _unit(Dimension.IRRADIANCE, "W/m²", 1, us="Btu/(h·ft²)"),
    _unit(Dimension.IRRADIANCE, "kW/m²", 1000, us="Btu/(h·ft²)"),
    _unit(Dimension.IRRADIANCE, "Btu/(h·ft²)", _BTU / _HOUR / _FOOT**2),
    _unit(Dimension.IRRADIATION, "J/m²", 1, us="Btu/ft²"),
    _unit(Dimension.IRRADIATION, "kJ/m²", 1000, us="Btu/ft²"),
    _unit(Dimension.IRRADIATION, "MJ/m²", 10**6, us="Btu/ft²"),
    _unit(Dimension.IRRADIATION, "J/cm²", 10**4, us="Btu/ft²"),
    _unit(Dimension.IRRADIATION, "Wh/m²", _HOUR, us="Btu/ft²"),
    _unit(Dimension.IRRADIATION, "kWh/m²", 1000 * _HOUR, us="Btu/ft²"),
    _unit(Dimension.IRRADIATION, "cal/cm²", 41840, "langley langleys"),
    _unit(Dimension.IRRADIATION, "Btu/ft²", _BTU / _FOOT**2),
    _unit(Dimension.HEAT_TRANSFER, "W/(m²·K)", 1, us="Btu/(h·ft²·°F)"),
    _unit(Dimension.HEAT_TRANSFER, "Btu/(h·ft²·°F)", _BTU / _HOUR / _FOOT**2 / _FAHRENHEIT),
    _unit(Dimension.CONDUCTIVITY, "W/(m·K)", 1, us="Btu/(h·ft·°F)"),
    _unit(Dimension.CONDUCTIVITY, "Btu/(h·ft·°F)", _BTU / _HOUR / _FOOT / _FAHRENHEIT),
    _unit(Dimension.SPECIFIC_HEAT, "J/(kg·K)", 1, us="Btu/(lb·°F)"),
    _unit(Dimension.SPECIFIC_HEAT, "kJ/(kg·K)", 1000, us="Btu/(lb·°F)"),
    _unit(Dimension.SPECIFIC_HEAT, "Btu/(lb·°F)", _BTU / _POUND / _FAHRENHEIT),
    _unit(Dimension.RATIO, "fraction", 1),
    _unit(Dimension.RATIO, "%", "0.01", "percent"),
    _unit(Dimension.RATIO, "tenths", "0.1"),
    _unit(Dimension.RATIO, "oktas", "0.125", "okta"),
)


def _spelling(text: str) -> str:
    return re.sub(r"[ ()·*^]", "", parsing.tidy(text))


def _index() -> dict[str, list[UnitOfMeasure]]:
    index: dict[str, list[UnitOfMeasure]] = {}
    for unit in UNITS:
        for name in (unit.symbol, *unit.spellings):
            index.setdefault(_spelling(name), []).append(unit)
    return index


_BY_SPELLING = _index()


def known_unit(text: str, prefer: Dimension | None = None) -> UnitOfMeasure | None:
    """The unit that `text` names, if any. `prefer` settles a symbol that two dimensions share."""
    named = _BY_SPELLING.get(_spelling(text), [])
    return next((unit for unit in named if unit.dimension is prefer), named[0] if named else None)


def unit_named(symbol: str, prefer: Dimension | None = None) -> UnitOfMeasure:
    """A unit that must be in the table."""
    unit = known_unit(symbol, prefer)
    if unit is None:
        raise LookupError(f"{symbol} is not in the table of units")
    return unit


# Feet and inches, as in 6'-6 1/2", and hours and minutes.
_NUMBER = r"\d+(?:\.\d+)?"
_FEET_AND_INCHES = re.compile(
    rf"(?P<sign>[+-]?)(?:(?P<large>\d+) ?(?:'|ft\.?|feet|foot)[ ,-]*)?"
    rf"(?:(?P<small>{_NUMBER})(?:[ -](?=\d+[/⁄])|(?![\d/⁄])))?(?:(?P<over>\d+)[/⁄](?P<under>[1-9]\d*))?"
    r" ?(?:\"|''|in\.?|inch|inches)"
)
_HOURS_AND_MINUTES = re.compile(
    rf"(?P<sign>[+-]?)(?P<large>\d+) ?(?:h|hrs?|hours?) ?(?P<small>{_NUMBER}) ?min(?:utes)?"
)


def _in_two_units(target: UnitOfMeasure, text: str) -> float | None:
    for pattern, small_unit, in_large in ((_FEET_AND_INCHES, "in", 12), (_HOURS_AND_MINUTES, "min", 60)):
        found = pattern.fullmatch(parsing.tidy(text))
        parts = found.groupdict() if found else {}
        if not (parts.get("over") or (parts.get("large") and parts["small"])):
            continue
        fraction = int(parts["over"]) / int(parts["under"]) if parts.get("over") else 0
        small = float(parts["small"] or 0) + fraction
        if fraction >= 1 or (parts["large"] and small >= in_large):
            raise ValueError("has a part that is too large for the one before it")
        sign = -1 if parts["sign"] == "-" else 1
        return float(unit_named(small_unit).convert(sign * (in_large * int(parts["large"] or 0) + small), target))
    return None


def readings_in(target: UnitOfMeasure, text: str) -> list[float]:
    """Every value in `target` that a number typed with its unit can mean. Raises ValueError with the cause.

    >>> readings_in(unit_named("m"), "4 mm")
    [0.004]
    >>> readings_in(unit_named("in"), "5 ft 6 1/2 in")
    [66.5]
    """
    if (total := _in_two_units(target, text)) is not None:
        return [float(f"{total:.14g}")]
    for start in range(1, len(text)):
        # The 1 of 1/K needs a space before it, or it would take the last digit of 0.000011/K.
        if text[start:].lstrip()[:1].isdigit() and text[start] != " ":
            continue
        unit = known_unit(text[start:], target.dimension)
        if unit is None:
            continue
        try:
            numbers = parsing.number_readings(text[:start])
        except ValueError:
            continue
        # Rounding drops the noise of the conversion, which would put 140 °F above a limit of 60 °C.
        return [float(f"{unit.convert(number, target):.14g}") for number in numbers]
    raise ValueError("is not a number")
