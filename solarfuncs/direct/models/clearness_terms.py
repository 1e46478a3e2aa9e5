"""What the clearness model knows of each day before it learns anything. Saved models depend on these definitions."""

from typing import NamedTuple

import numpy as np

from solarfuncs.direct import atmosphere
from solarfuncs.direct.models.base import Array
from solarfuncs.direct.models.yang import known_or, water_column
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR
from solarfuncs.radiation.standard_atmosphere import yang_pressure
from solarfuncs.sun.daylight import SOLAR_CONSTANT, day_length, extraterrestrial
from solarfuncs.sun.time import solar_decl

WEATHER_TERMS = 9
# The sine of the sun's height and the clear sky's direct/H₀ stop here, next to the polar night.
LOWEST = 0.05


class Terms(NamedTuple):
    """H₀; ln K and ln A; relative sunshine s; and the weather terms z. The last axis is the days."""

    outside: Array
    clear_sky: Array
    sunshine: Array
    weather: Array

    def take(self, rows: np.ndarray) -> "Terms":
        return Terms(*(term[..., rows] for term in self))


def sites_of(x: Array) -> tuple[Array, Array]:
    """Each row's latitude and altitude, which together tell stations apart."""
    latitude, _, _, altitude, *_ = x.T
    return latitude, known_or(altitude, 0.0)


def terms_of(x: Array) -> Terms:
    """Each weather term, humidity first, is scaled by how much it commonly varies, so that priors are comparable."""
    _, day, sunshine, _, temp_air, humidity, pressure = x.T
    latitude, altitude = sites_of(x)
    # The costly terms depend on the site and the day of the year alone: a long record repeats them.
    site = np.cumsum((np.diff(latitude, prepend=0) != 0) | (np.diff(altitude, prepend=0) != 0))
    _, first, inverse = np.unique(site * 1000 + day, return_index=True, return_inverse=True)
    table = _site_days(latitude[first], day[first], altitude[first]).take(inverse, axis=1)
    outside, dry_clearness, altitude_gain, possible, height, standard_pressure, spring, summer = table
    water = water_column(altitude, temp_air, humidity)
    clearness = np.log(dry_clearness * atmosphere.water_transmittance(1 / height, water))
    weather = [
        known_or((humidity - 70) / 15, 0.0),
        known_or((temp_air - 15) / 10, 0.0),
        known_or((pressure - standard_pressure) / 10, 0.0),
        np.where(np.isnan(temp_air + humidity), 0.0, np.log(water) / 0.6),
        altitude / 1000,
        clearness / 0.2,
        np.log(height) / 0.3,
        spring,
        summer,
    ]
    clear_sky = np.array([clearness - altitude_gain, altitude_gain])
    return Terms(outside, clear_sky, np.minimum(sunshine / possible, 1), np.array(weather))


def _site_days(latitude: Array, day: Array, altitude: Array) -> Array:
    outside = extraterrestrial.equation(latitude, day)
    hours = day_length.equation(latitude, solar_decl.equation(day))
    # The sine of the sun's elevation, weighted by the beam, is about 1.2 times its plain mean.
    height = np.maximum(1.2 * outside / (MJ_PER_WATT_HOUR * SOLAR_CONSTANT * np.maximum(hours, 0.1)), LOWEST)
    water = water_column(altitude, np.nan, np.nan)
    here, at_sea_level = (
        atmosphere.ClearSky(latitude, day, yang_pressure(level), water, atmosphere.typical_turbidity(latitude, level))
        for level in (altitude, 0.0)
    )
    high, low = (np.maximum(sky.direct() / np.maximum(outside, 1e-9), LOWEST) for sky in (here, at_sea_level))
    season = 2 * np.pi * (day - 172) / 365
    hemisphere = np.clip(latitude / 10, -1, 1)
    return np.array(
        [
            outside,
            high / atmosphere.water_transmittance(1 / height, water),
            np.log(high / low),
            np.maximum(here.sunshine(), np.maximum(hours / 2, 0.1)),
            height,
            yang_pressure(altitude),
            -hemisphere * np.sin(season),
            hemisphere * np.cos(season),
        ]
    )
