"""Units as people write them in column headers."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple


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
    text = re.sub(r"/d(?:ay)?(?=/)", "", re.sub(r"/(?:sq|m)m", "/m2", text))
    text = re.sub(r"(?<=.)(/?(per)?day(-1)?|/d|d-1|/hour|/hr|(?<=2)d)$", "", text)
    return re.sub(r"(?<=[^\d/])/?(?:per)?(c?m)(?:-?2|sq)$", r"/\g<1>2", text.replace("w-hr", "wh"))


def _units(*rows: tuple[Unit, str]) -> Units:
    return {_spelling(name): unit for unit, names in rows for name in (unit.label, *names.split())}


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


RADIATION = _units(
    (Unit("MJ/m²", is_total=True), "MJ МДж/м2"),
    (Unit("J/cm²", 0.01, is_total=True), "Дж/см2"),
    (Unit("kWh/m²", 3.6, is_total=True), "kWh"),
    (Unit("Wh/m²", 0.0036, is_total=True), "Wh"),
    (Unit("kJ/m²", 1e-3, is_total=True), "kJ"),
    (Unit("J/m²", 1e-6, is_total=True), ""),
    (Unit("cal/cm²", 0.04184, is_total=True), "ly langley langleys"),
    (Unit("W/m²"), "Вт/м2"),
    (Unit("kW/m²", 1000), ""),
)
DURATION = _units(
    (Unit("h"), "hr hrs hour hours std stunden ч год 時間 小时 小時"),
    (Unit("min", 1 / 60), "mins minute minutes мин хв"),
    (Unit("s", 1 / 3600), "sec seconds"),
    (Unit("h:mm"), "hh:mm hh:mm:ss h:min"),
)
TEMPERATURE = _units(
    (Unit("°C"), "C degC oC celsius degreesC degreeC degreesCelsius °С"),
    (Unit("°F", 5 / 9, -160 / 9), "F degF fahrenheit degreesF"),
    (Unit("K", 1, -273.15), "kelvin"),
)
TEMPERATURE_RISE = {spelling: unit._replace(offset=0) for spelling, unit in TEMPERATURE.items()}
HUMIDITY = _units((Unit("%"), "percent pct %RH"), (Unit("fraction", 100), "0-1"))
PRESSURE = _units(
    (Unit("hPa"), "mbar mb millibar гПа"),
    (Unit("kPa", 10), ""),
    (Unit("Pa", 0.01), ""),
    (Unit("mmHg", 1.333224), "torr"),
    (Unit("inHg", 33.86389), ""),
)
CLOUD = _units(
    (Unit("oktas"), "okta octas octa eighths 1/8 0-8"),
    (Unit("tenths", 0.8), "1/10 0-10 10分比"),
    (Unit("%", 0.08), "percent pct"),
    (Unit("fraction", 8), "0-1"),
)
SPEED = _units(
    (Unit("m/s"), "ms-1 ms mps м/с"),
    (Unit("km/h", 1 / 3.6), "kmh kph kmh-1 km/hr"),
    (Unit("knots", 1852 / 3600), "knot kn kt kts"),
    (Unit("mph", 0.44704), "mp/h"),
)
DEGREES = _units((Unit("°"), "deg degree degrees decimaldegrees град"), (Unit("rad", 57.29577951308232), "radians"))


def _coordinate(positive: str, negative: str) -> Units:
    def spellings(side: str) -> str:
        return " ".join(f"{degrees}{name}" for degrees in ("", "°", "deg", "degrees") for name in (side[0], side))

    plainly = f"decimal dd dms WGS84 {positive}+ +{positive[0]} {positive[0]}+ {positive}positive"
    return {
        **DEGREES,
        **_units((Unit("°"), f"{spellings(positive)} {plainly}"), (Unit(f"°{negative[0]}", -1), spellings(negative))),
    }


LATITUDE, LONGITUDE = _coordinate("North", "South"), _coordinate("East", "West")
LENGTH = _units((Unit("m"), "metres meters masl м"), (Unit("km", 1000), ""), (Unit("ft", 0.3048), "feet"))
RATIO = _units((Unit("-"), "– 0-1 fraction"), (Unit("%", 0.01), "percent"))
