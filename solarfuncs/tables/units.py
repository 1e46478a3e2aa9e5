"""Units as people write them in column headers. Their sizes come from the catalogue's table of units."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from solarfuncs.catalogue.units import Dimension, unit_named


class Unit(NamedTuple):
    """value in the product's unit = factor · value in this unit + offset."""

    label: str
    factor: float = 1.0
    offset: float = 0.0
    is_total: bool = False  # energy over the record's interval, in MJ/m², rather than power in W/m²


Units = Mapping[str, Unit]


def _spelling(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).casefold().replace("−", "-")
    text = re.sub(r"^in\s+|[\s_^·*()]|(?<!\d)\.|\.(?!\d)", "", text)
    text = re.sub(r"(?<=meters|metres)/hour$", "/h", text).replace("miles/hour", "mph")
    text = re.sub(r"/d(?:ay)?(?=/)", "", re.sub(r"/(?:sq|m)m", "/m2", text))
    text = re.sub(r"(?<=.)(/?(per)?day(-1)?|/d|d-1|/hour|/hr|(?<=2)d)$", "", text)
    return re.sub(r"(?<=[^\d/])/?(?:per)?(c?m)(?:-?2|sq)$", r"/\g<1>2", text.replace("w-hr", "wh"))


def _units(*rows: tuple[Unit, str]) -> Units:
    return {_spelling(name): unit for unit, names in rows for name in (unit.label, *names.split())}


def _converted_to(product_unit: str, *rows: tuple[str, str]) -> Units:
    """Each row is a symbol in the table of units, and the other ways in which headers spell it."""
    target = unit_named(product_unit)

    def header_unit(symbol: str) -> Unit:
        factor, offset = unit_named(symbol, target.dimension).factor_and_offset(target)
        return Unit(symbol, factor, offset, is_total=target.dimension is Dimension.IRRADIATION)

    return _units(*((header_unit(symbol), spellings) for symbol, spellings in rows))


def find_unit(text: str, units: Units) -> Unit | None:
    """The unit that `text` names, with any scale in front of it.

    >>> find_unit("0.1 hours", DURATION).factor, find_unit("J cm-2 d-1", RADIATION).label
    (0.1, 'J/cm²')
    """
    spelling = _spelling(text)
    if spelling in units:
        return units[spelling]
    scaled = re.fullmatch(r"(0[.,]0*1)(.+)", spelling)
    if scaled and (unit := units.get(_spelling(scaled[2]))):
        scale = float(scaled[1].replace(",", "."))
        return unit._replace(label=f"{scale:g} {unit.label}", factor=scale * unit.factor)
    return None


def labels(units: Units) -> str:
    """The units as a list for a message."""
    return ", ".join(dict.fromkeys(unit.label for unit in units.values()))


RADIATION = {
    **_converted_to(
        "MJ/m²",
        ("MJ/m²", "MJ МДж/м2"),
        ("J/cm²", "Дж/см2"),
        ("kWh/m²", "kWh"),
        ("Wh/m²", "Wh"),
        ("kJ/m²", "kJ"),
        ("J/m²", ""),
        ("cal/cm²", "ly langley langleys"),
    ),
    **_converted_to("W/m²", ("W/m²", "Вт/м2 watts/m2 watts/meter2 W/meter2"), ("kW/m²", "")),
}
DURATION = {
    **_converted_to(
        "h",
        ("h", "hr hrs hour hours std stunden ч год 時間 小时 小時"),
        ("min", "mins minute minutes мин хв"),
        ("s", "sec seconds"),
    ),
    **_units((Unit("h:mm"), "hh:mm hh:mm:ss h:min")),
}
_DEGREES_OF_HEAT = (
    ("°C", "C degC oC celsius degreesC degreeC degreesCelsius °С"),
    ("°F", "F degF fahrenheit degreesF degreesFahrenheit"),
    ("K", "kelvin"),
)
TEMPERATURE = _converted_to("°C", *_DEGREES_OF_HEAT)
TEMPERATURE_RISE = _converted_to("K", *_DEGREES_OF_HEAT)
HUMIDITY = _converted_to("%", ("%", "percent pct %RH"), ("fraction", "0-1"))
PRESSURE = _converted_to(
    "hPa", ("hPa", "mbar mb millibar millibars гПа"), ("kPa", ""), ("Pa", ""), ("mmHg", "torr"), ("inHg", "")
)
CLOUD = _converted_to(
    "oktas",
    ("oktas", "okta octas octa eighths 1/8 0-8"),
    ("tenths", "1/10 0-10 10分比 10분위"),
    ("%", "percent pct"),
    ("fraction", "0-1"),
)
SPEED = _converted_to(
    "m/s",
    ("m/s", "ms-1 ms mps м/с m/sec meters/second metres/second meter/second meterspersecond metrespersecond"),
    ("km/h", "kmh kph kmh-1 km/hr км/ч км/год kilometers/h kilometres/h kilometersperhour kilometresperhour"),
    ("knots", "knot kn kt kts knoten nudos noeuds nœuds узлы узлах"),
    ("mph", "mp/h mi/h miles/h milesperhour"),
)
DEGREES = _converted_to("°", ("°", "deg degree degrees decimaldegrees град"), ("rad", "radians"))


def _coordinate(positive: str, negative: str) -> Units:
    def spellings(side: str) -> str:
        return " ".join(f"{degrees}{name}" for degrees in ("", "°", "deg", "degrees") for name in (side[0], side))

    plainly = f"decimal dd dms WGS84 {positive}+ +{positive[0]} {positive[0]}+ {positive}positive"
    return {
        **DEGREES,
        **_units((Unit("°"), f"{spellings(positive)} {plainly}"), (Unit(f"°{negative[0]}", -1), spellings(negative))),
    }


LATITUDE = _coordinate("North", "South")
LONGITUDE = _coordinate("East", "West")
LENGTH = _converted_to(
    "m", ("m", "metres meters masl м"), ("km", ""), ("ft", "feet foot"), ("mm", ""), ("cm", ""), ("in", "inch inches")
)
RATIO = {**_units((Unit("-"), "– 0-1 fraction")), **_converted_to("fraction", ("%", "percent"))}
