"""How a surface loses heat: to the air by convection, and to the sky and the ground by long-wave radiation."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature, Wind
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.radiation.cloud import CloudFraction

STEFAN_BOLTZMANN = 5.670374419e-8
ZERO_CELSIUS = 273.15

Convection = Annotated[Values, Number("Convection coefficient, without radiation", "W/(m²·K)", 0, 300, above_low=True)]
DewPoint = Annotated[Values, Number("Dew point of the air", "°C", -90, 40)]
SkyTemperature = Annotated[Values, Number("Temperature of a black body that radiates as the sky does", "°C", -150, 60)]


def black_body(temperature: Values) -> Values:
    """What a black surface at this temperature in °C emits, W/m²."""
    return STEFAN_BOLTZMANN * (temperature + ZERO_CELSIUS) ** 4


def swinbank_sky(air_temp: Values) -> Values:
    """Clear-sky temperature in °C from the air temperature alone."""
    return np.minimum(0.0552 * (air_temp + ZERO_CELSIUS) ** 1.5 - ZERO_CELSIUS, air_temp)


def clark_allen_sky(air_temp: Values, dew_point: Values) -> Values:
    """Clear-sky temperature in °C from the air temperature and the dew point."""
    emissivity = 0.787 + 0.764 * np.log((dew_point + ZERO_CELSIUS) / 273)
    return emissivity**0.25 * (air_temp + ZERO_CELSIUS) - ZERO_CELSIUS


@function(source="McAdams 1954, after Jürges", group="steel")
def wind_convection(wind: Wind) -> Convection:
    """Convection coefficient h of an outdoor surface, without radiation, W/(m²·K).

    h = 5.7 + 3.8 · v

    >>> round(wind_convection(1), 1)
    9.5
    """
    return 5.7 + 3.8 * wind


def under_cloud(clear_sky: Values, air_temp: Values, cloud: Values) -> Values:
    """Sky temperature in °C where a share of the sky is cloud, which radiates as a black body as warm as the air."""
    fourth_power = cloud * (air_temp + ZERO_CELSIUS) ** 4 + (1 - cloud) * (clear_sky + ZERO_CELSIUS) ** 4
    return fourth_power**0.25 - ZERO_CELSIUS


@function(source="Swinbank 1963; Clark and Allen 1978; cloud after Crawford and Duchon 1999", group="steel")
def sky_temp(air_temp: AirTemperature, dew_point: DewPoint = None, cloud: CloudFraction = 0) -> SkyTemperature:
    """Radiant temperature of the sky, °C. A clear one is Clark and Allen's with a dew point, and Swinbank's without.

    T_clear = (0.787 + 0.764 · ln(T_dew / 273))^¼ · T_air, or T_clear = 0.0552 · T_air^1.5, in kelvin

    Under a cloud fraction c, T_sky⁴ = c · T_air⁴ + (1 − c) · T_clear⁴.

    >>> round(sky_temp(30, 15), 1)
    16.1
    >>> round(sky_temp(30), 1)
    18.2
    >>> round(sky_temp(30, cloud=0.5), 1)
    24.3
    """
    unknown = np.isnan(dew_point)
    supersaturated = where(unknown, False, dew_point > air_temp)
    refuse(supersaturated, "dew_point = {:g} is above air_temp = {:g}, which cannot be.", dew_point, air_temp)
    clear = where(unknown, swinbank_sky(air_temp), clark_allen_sky(air_temp, dew_point))
    if isinstance(cloud, int | float) and cloud == 0:
        # A sheet that names no cloud keeps the short formula.
        return clear
    return under_cloud(clear, air_temp, cloud)
