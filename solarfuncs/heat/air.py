"""Shade air: its dew point, its course through a day, and its rare extremes."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.heat.surface_exchange import DewPoint

Humidity = Annotated[Values, Number("Relative humidity", "%", 1, 100, hint="It is a percentage.")]
YearlyMean = Annotated[Values, Number("Mean of the yearly extremes", "", -1e9, 1e9)]
YearlyDeviation = Annotated[Values, Number("Standard deviation of the yearly extremes", "", 0, 1e9)]
ReturnPeriod = Annotated[Values, Number("Return period", "years", 2, 10_000)]
WhichExtreme = Annotated[
    Values, Choice("Which extreme", options=("max", "min"), aliases={"maximum": "max", "minimum": "min"})
]
GumbelFactor = Annotated[Values, Number("Standard deviations beyond the mean yearly extreme", "", -1, 7)]
RareValue = Annotated[Values, Number("Value passed once in the return period, on average", "", -1e10, 1e10)]


@function(source="Magnus's formula, with the constants of WMO-No. 8", group="steel")
def dew_point(air_temp: AirTemperature, humidity: Humidity) -> DewPoint:
    """Dew point from the air temperature and the relative humidity over water, °C.

    T_dew = 243.12 · m / (17.62 − m), with m = ln(RH / 100) + 17.62 · T / (243.12 + T)

    >>> round(dew_point(20, 50), 1)
    9.3
    """
    magnus = np.log(humidity / 100) + 17.62 * air_temp / (243.12 + air_temp)
    return np.minimum(243.12 * magnus / (17.62 - magnus), air_temp)


@function(source="Gumbel 1958; Chow 1951", group="steel", symbols="T")
def gumbel_factor(return_period: ReturnPeriod = 50) -> GumbelFactor:
    """Standard deviations by which the value of a return period lies beyond the mean yearly extreme.

    K = −(√6 / π) · (0.5772 + ln(−ln(1 − 1 / T)))

    >>> round(gumbel_factor(50), 3)
    2.592
    """
    return -(6**0.5) / np.pi * (np.euler_gamma + np.log(-np.log(1 - 1 / return_period)))


@function(source="Gumbel 1958, fitted by its moments", group="steel")
def gumbel_value(
    mean: YearlyMean, deviation: YearlyDeviation, return_period: ReturnPeriod = 50, extreme: WhichExtreme = "max"
) -> RareValue:
    """Value passed once in a return period, from the mean and standard deviation of ten or more yearly extremes.

    x = mean + K · deviation for maxima, and mean − K · deviation for minima, with K from GUMBEL_FACTOR

    >>> round(gumbel_value(33, 2), 1), round(gumbel_value(-20, 3.5, 100, "min"), 1)
    (38.2, -31.0)
    """
    return mean + pick(extreme, {"max": 1, "min": -1}) * gumbel_factor.equation(return_period) * deviation
