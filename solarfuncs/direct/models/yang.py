"""Yang's hybrid model: the clear-sky beam times a cloud factor. Nothing in it is fitted."""

from dataclasses import dataclass

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.direct import atmosphere
from solarfuncs.direct.inputs import INPUTS
from solarfuncs.direct.models.base import Array
from solarfuncs.radiation.standard_atmosphere import standard_temperature, yang_pressure


@dataclass(frozen=True)
class Hybrid:
    """Takes the columns of INPUTS, with NaN for what a station does not record."""

    def predict(self, x: Array) -> Array:
        return all_sky_direct(*x.T)

    def fits(self, columns: int) -> bool:
        return columns == len(INPUTS)


def all_sky_direct(
    latitude: Values,
    day: Values,
    sunshine: Values,
    altitude: Values,
    temp_air: Values,
    humidity: Values,
    pressure: Values,
    turbidity: Values = np.nan,
) -> Values:
    """A day's direct irradiation from its sunshine. Weather that is NaN takes a usual value."""
    altitude = known_or(altitude, 0.0)
    sky = atmosphere.ClearSky(
        latitude,
        day,
        known_or(pressure, yang_pressure(altitude)),
        water_column(altitude, temp_air, humidity),
        known_or(turbidity, atmosphere.typical_turbidity(latitude, altitude)),
    )
    return sky.direct() * np.minimum(sunshine / np.maximum(sky.sunshine(), 1e-9), 1)


def water_column(altitude: Values, temp_air: Values, humidity: Values) -> Values:
    """Precipitable water, from the standard atmosphere at 70 % humidity where there is no record."""
    temp_air = known_or(temp_air, standard_temperature(altitude))
    return atmosphere.precipitable_water(temp_air, known_or(humidity, atmosphere.TYPICAL_HUMIDITY))


def known_or(value: Values, default: Values) -> Values:
    """The value, or the default where it is NaN."""
    return np.where(np.isnan(value), default, value)
