"""How a surface loses heat: to the air by convection, and to the sky and the ground by long-wave radiation."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd, refuse, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.units import AirTemperature, Wind

STEFAN_BOLTZMANN = 5.670374419e-8
ZERO_CELSIUS = 273.15

Convection = Annotated[Values, Number("Convection coefficient, without radiation", "W/(m²·K)", 0, 300, above_low=True)]
DewPoint = Annotated[Values, Number("Dew point of the air", "°C", -90, 40)]
SkyTemperature = Annotated[Values, Number("Temperature of a black body that radiates as the sky does", "°C", -150, 60)]


def black_body(temperature: Values) -> Values:
    """What a black surface at this temperature in °C emits, W/m²."""
    return STEFAN_BOLTZMANN * (temperature + ZERO_CELSIUS) ** 4


def sky_view(tilt: Values) -> Values:
    """The share of an unobstructed face's view that is sky. The rest is ground."""
    return (1 + cosd(tilt)) / 2


def swinbank_sky(air_temp: Values) -> Values:
    """Clear-sky temperature in °C from the air temperature alone."""
    return np.minimum(0.0552 * (air_temp + ZERO_CELSIUS) ** 1.5 - ZERO_CELSIUS, air_temp)


def clark_allen_sky(air_temp: Values, dew_point: Values) -> Values:
    """Clear-sky temperature in °C from the air temperature and the dew point."""
    emissivity = 0.787 + 0.764 * np.log((dew_point + ZERO_CELSIUS) / 273)
    return emissivity**0.25 * (air_temp + ZERO_CELSIUS) - ZERO_CELSIUS


@function(source="McAdams 1954, after Jürges")
def wind_convection(wind: Wind) -> Convection:
    """Convection coefficient h of an outdoor surface, without radiation, W/(m²·K).

    h = 5.7 + 3.8 · v

    >>> round(wind_convection(1), 1)
    9.5
    """
    return 5.7 + 3.8 * wind


@function(source="Swinbank 1963; Clark and Allen 1978")
def sky_temp(air_temp: AirTemperature, dew_point: DewPoint = None) -> SkyTemperature:
    """Radiant temperature of a clear sky, °C: by Clark and Allen with a dew point, by Swinbank without.

    T_sky = (0.787 + 0.764 · ln(T_dew / 273))^¼ · T_air, or T_sky = 0.0552 · T_air^1.5, in kelvin

    >>> round(sky_temp(30, 15), 1)
    16.1
    >>> round(sky_temp(30), 1)
    18.2
    """
    unknown = np.isnan(dew_point)
    supersaturated = where(unknown, False, dew_point > air_temp)
    refuse(supersaturated, "dew_point = {:g} is above air_temp = {:g}, which cannot be.", dew_point, air_temp)
    return where(unknown, swinbank_sky(air_temp), clark_allen_sky(air_temp, dew_point))
