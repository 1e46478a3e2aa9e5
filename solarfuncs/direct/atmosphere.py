"""The beam through a cloudless atmosphere by Yang's five transmittances (Yang, Koike and Ye 2006)."""

from functools import cache

import numpy as np

from solarfuncs.catalogue.maths import Values, acosd, cosd, sind
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR, SUNSHINE_THRESHOLD
from solarfuncs.radiation.standard_atmosphere import YANG_SEA_LEVEL_HPA
from solarfuncs.sun.daylight import SOLAR_CONSTANT, sun_distance_factor, sunset_angle
from solarfuncs.sun.time import DEGREES_PER_HOUR, solar_decl

TYPICAL_HUMIDITY = 70.0
BEAM_OFFSET = 0.013
QUADRATURE_POINTS = 6
_SINES = sind(np.linspace(90, 0, 901))


def precipitable_water(temp_air: Values, humidity: Values) -> Values:
    """Centimetres of water in the column. The floor keeps its logarithm finite."""
    kelvin = temp_air + 273.15
    return np.maximum(0.00493 * humidity / kelvin * np.exp(26.23 - 5416 / kelvin), 0.01)


def ozone(latitude: Values, day: Values) -> Values:
    """Centimetres of ozone. The formula has northern seasons, so the south is shifted by half a year."""
    day = np.where(latitude < 0, (day + 182) % 365, day)
    day = np.where(day < 300, day, day - 366)
    return 0.44 - 0.16 * np.hypot((np.abs(latitude) - 80) / 60, (day - 120) / (263 - np.abs(latitude)))


def typical_turbidity(latitude: Values, altitude: Values) -> Values:
    """Ångström's β."""
    return (0.025 + 0.1 * cosd(latitude) ** 2) * np.exp(-0.7 * altitude / 1000)


def kasten_air_mass(sin_elevation: Values) -> Values:
    """Relative air mass, by Kasten's formula of 1966."""
    return 1 / (sin_elevation + 0.15 * (np.degrees(np.arcsin(sin_elevation)) + 3.885) ** -1.253)


def transmittance(mass: Values, pressure: Values, water: Values, ozone: Values, turbidity: Values) -> Values:
    """τg · τr · τoz · τa · τw at a relative air mass."""
    dry = mass * pressure / YANG_SEA_LEVEL_HPA
    haze = np.minimum(mass * turbidity, 20)
    gases = 0.0117 * dry**0.3139
    rayleigh = 0.008735 * dry * (0.547 + dry * (0.014 + dry * (-0.00038 + 4.6e-6 * dry))) ** -4.08
    ozone_layer = 0.0365 * (mass * ozone) ** 0.7136
    aerosol = haze * (0.6777 + haze * (0.1464 - 0.00626 * haze)) ** -1.3
    return np.exp(-(gases + rayleigh + ozone_layer + aerosol)) * water_transmittance(mass, water)


def water_transmittance(mass: Values, water: Values) -> Values:
    """Share of the beam that water vapour lets through. `water` is the precipitable water, cm."""
    return np.minimum(1, 0.909 - 0.036 * np.log(mass * water))


class ClearSky:
    """Cloudless days. Arguments broadcast; pressure is in hPa and water in cm."""

    def __init__(self, latitude: Values, day: Values, pressure: Values, water: Values, turbidity: Values) -> None:
        declination = solar_decl.equation(day)
        self._sunset = sunset_angle.equation(latitude, declination)
        self._mean = sind(latitude) * sind(declination)
        self._swing = cosd(latitude) * cosd(declination)
        self._outside = SOLAR_CONSTANT * sun_distance_factor(day)
        self._air = (pressure, water, ozone(latitude, day), turbidity)

    def direct(self) -> Values:
        """The day's beam on the horizontal, MJ/m²."""
        shares, weights = _afternoon()
        shares = shares.reshape(-1, *[1] * np.broadcast(self._sunset, *self._air).ndim)
        sine = np.clip(self._mean + self._swing * cosd(shares * self._sunset), 0, 1)
        beam = np.maximum(transmittance(kasten_air_mass(sine), *self._air) - BEAM_OFFSET, 0)
        total = np.tensordot(weights, beam * sine, 1)
        return total * self._outside * self._sunset / DEGREES_PER_HOUR * MJ_PER_WATT_HOUR

    def sunshine(self) -> Values:
        """The hours for which the beam would burn a recorder's card."""
        wanted = np.log(SUNSHINE_THRESHOLD / self._outside + BEAM_OFFSET)
        mass = 12.0
        for _ in range(4):
            # The optical depth grows about as the air mass to the power 0.8.
            mass = np.clip(mass * (wanted / np.log(transmittance(mass, *self._air))) ** 1.25, 1, 36.5)
        lowest = np.interp(mass, kasten_air_mass(_SINES), _SINES)
        return 2 / DEGREES_PER_HOUR * acosd((lowest - self._mean) / self._swing)


@cache
def _afternoon() -> tuple[Values, Values]:
    """Gauss–Legendre points as shares of the sunset angle, and their weights, which add up to 2."""
    points, weights = np.polynomial.legendre.leggauss(QUADRATURE_POINTS)
    return (points + 1) / 2, weights
