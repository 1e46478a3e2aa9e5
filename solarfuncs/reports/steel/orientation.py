"""The way a surface faces, taken as an azimuth or a compass bearing and always echoed as both."""

import numpy as np

from solarfuncs.catalogue.arguments import COMPASS_POINTS, Azimuth, Bearing
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import item_at
from solarfuncs.sun.geometry import from_compass
from solarfuncs.workbook.page import PagePart
from solarfuncs.workbook.references import given_or, known_to_be
from solarfuncs.workbook.text import text


def facing_text(azimuth: Values) -> Values:
    """Such as "faces N (bearing 0°)". A bearing typed as an azimuth can be caught in no other way."""
    bearing = np.floor(azimuth + 180.5) % 360
    return text("faces {} (bearing {}°)", item_at(COMPASS_POINTS, np.floor(bearing / 22.5 + 0.5) % 16 + 1), bearing)


def attitude_text(tilt: Values, azimuth: Values) -> Values:
    """Such as "faces N (bearing 0°) and is tilted 15°". A level surface has no bearing."""
    sloping = text("{} and is tilted {:.0f}°", facing_text(azimuth), tilt)
    return where(tilt == 0, "is level and faces up", where(tilt == 180, "is level and faces down", sloping))


def is_sloping(tilt: Values) -> Values:
    """Whether the azimuth matters."""
    return (tilt > 0) & (tilt < 180)


def latitude_text(latitude: Values) -> Values:
    """Such as "33.90° S"."""
    return text("{:.2f}° {}", np.abs(latitude), where(latitude < 0, "S", "N"))


def direction_inputs(page: PagePart, default: float, source: str = "") -> Values:
    """The input rows `azimuth` and `bearing`; gives the azimuth that applies."""
    azimuth = page.input("azimuth", "Azimuth, from south, west +", Azimuth, default, symbol="α", source=source)
    bearing = page.input("bearing", "or compass bearing, from north", Bearing, None, source="replaces the azimuth")
    page.form.override("azimuth", by="bearing")
    return known_to_be(Azimuth, where(bearing == "", azimuth, from_compass(given_or(bearing, 0))))
