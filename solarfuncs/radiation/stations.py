"""Borrowing from a station: Xue's coefficients for Fujian, distances, and the nearest of a list."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import Latitude, Longitude
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd, pick, sind
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.radiation.angstrom import AngstromA, AngstromB
from solarfuncs.radiation.statistics import complete_rows

MEAN_EARTH_RADIUS_KM = 6371.0
FUJIAN = {
    "Fu'an": (0.211, 0.546),
    "Jian'ou": (0.180, 0.537),
    "Fuzhou": (0.196, 0.553),
    "Ninghua": (0.179, 0.571),
    "Zhangping": (0.213, 0.520),
    "Anxi": (0.197, 0.479),
    "Hua'an": (0.178, 0.522),
    "Zhangzhou": (0.196, 0.506),
}
_SPELLINGS = {city.replace("'", mark): city for city in FUJIAN for mark in ("", "’")}
_CHINESE = dict(zip(("福安", "建瓯", "福州", "宁化", "漳平", "安溪", "华安", "漳州"), FUJIAN, strict=True))

City = Annotated[Values, Choice("City in Fujian", options=tuple(FUJIAN), aliases=_SPELLINGS | _CHINESE)]
Distance = Annotated[Values, Number("Distance over the globe", "km", 0)]
Latitudes = Annotated[Values, Number("Latitudes of the stations", "°", -90, 90, hemispheres="ns", whole=True)]
Longitudes = Annotated[Values, Number("Longitudes of the stations", "°", -180, 180, hemispheres="ew", whole=True)]
Position = Annotated[Values, Number("Position in the list, counted from 1", "", 1, integer=True)]


@function(source="Xue et al. 2018, table 3", group="radiation")
def fujian_a(city: City) -> AngstromA:
    """Coefficient a of ANGSTROM_PAGE for one of eight cities in Fujian, fitted on monthly means.

    >>> fujian_a("Fuzhou")
    0.196
    """
    return pick(city, {name: a for name, (a, _) in FUJIAN.items()})


@function(source="Xue et al. 2018, table 3", group="radiation")
def fujian_b(city: City) -> AngstromB:
    """Coefficient b of ANGSTROM_PAGE for one of eight cities in Fujian, fitted on monthly means.

    >>> fujian_b("Fuzhou")
    0.553
    """
    return pick(city, {name: b for name, (_, b) in FUJIAN.items()})


@function(source="The haversine formula", group="radiation")
def site_distance(
    latitude: Latitude, longitude: Longitude, other_latitude: Latitude, other_longitude: Longitude
) -> Distance:
    """Great-circle distance between two places, km.

    d = 2 · 6371 · arcsin √(sin²(Δφ / 2) + cos φ₁ · cos φ₂ · sin²(Δλ / 2))

    >>> round(site_distance(26.08, 119.3, 24.48, 118.08))
    216
    """
    across = cosd(latitude) * cosd(other_latitude) * sind((longitude - other_longitude) / 2) ** 2
    haversine = sind((latitude - other_latitude) / 2) ** 2 + across
    return 2 * MEAN_EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


@function(source="Xue et al. 2018, section 4.1.2", group="radiation")
def nearest_station(latitude: Latitude, longitude: Longitude, latitudes: Latitudes, longitudes: Longitudes) -> Position:
    """Position of the nearest station in a list, counted from 1, so that INDEX gives its name, sunshine, a or b.

    A station with a blank coordinate is skipped. Of two that are equally near, the first is taken.

    >>> nearest_station(25.0, 117.53, [26.64, 26.08, 24.48], [118.17, 119.3, 118.08])
    3.0
    """
    complete_rows(1, latitudes=latitudes, longitudes=longitudes)
    return np.nanargmin(site_distance.equation(latitude, longitude, latitudes, longitudes)) + 1
