"""Guo's Gaussian day: the curve, its two fits, and its energy."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Irradiance
from solarfuncs.catalogue.calendar import TimeOfDay
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Number, Rows
from solarfuncs.catalogue.symbolic import Operation, numbers_in
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR
from solarfuncs.radiation.statistics import complete_rows, root_mean_square


class Gaussian(NamedTuple):
    """Guo's curve of a day: its peak a, its steepness b, and the time of the peak."""

    a: float
    b: float
    t0: float


class GaussFit(NamedTuple):
    """Guo's curve through measured hours, with the quality of the fit."""

    a: float
    b: float
    t0: float
    r2: float
    rmse: float
    points: int


_HOURS = "Multiply a time-formatted cell by 24."
Hour = Annotated[Values, TimeOfDay("Time of day in hours")]
PeakHour = Annotated[Values, Number("Time t₀ of the peak", "h", -12, 36)]
HourSeries = Annotated[Values, TimeOfDay("Time of each reading in hours", low=-12, high=36, whole=True)]
Readings = Annotated[Values, Number("Irradiance at each time", "W/m²", -50, 2000, whole=True)]
Peak = Annotated[Values, Number("Peak irradiance a", "W/m²", 0, 2000)]
Steepness = Annotated[
    Values, Number("Steepness b; Guo's table 1 prints its square root", "1/h²", 0, 50, above_low=True)
]
Energy = Annotated[Values, Number("Irradiation", "MJ/m²", 0)]

_erf = Operation(lambda x: np.vectorize(math.erf, otypes=[float])(numbers_in(x))[()], "ERF({0})")


@function(source="Guo 2017, eq. 2", group="radiation")
def gauss_curve(hour: Hour, a: Peak, b: Steepness, t0: PeakHour = 12) -> Irradiance:
    """Irradiance at a time of the Gaussian day, W/m².

    f(t) = a · exp(−b · (t − t₀)²)

    A number is hours, so multiply a time-formatted cell by 24.

    >>> round(gauss_curve(14, 991, 0.063, 12.11))
    791
    """
    return a * np.exp(-b * (hour - t0) ** 2)


@function(source="Guo 2017, eq. 9", group="radiation")
def gauss_total(a: Peak, b: Steepness) -> Energy:
    """The energy of the Gaussian day, MJ/m², with the curve's tails in the night.

    W = 0.0036 · a · √(π / b)

    >>> round(gauss_total(888.686, 0.058574), 2)
    23.43
    """
    return MJ_PER_WATT_HOUR * a * np.sqrt(np.pi / b)


@function(source="Guo 2017, eq. 4", group="radiation")
def gauss_span_total(a: Peak, b: Steepness, t0: PeakHour, start: Hour, end: Hour) -> Energy:
    """The energy of the Gaussian day between two times in hours, MJ/m².

    W = 0.0036 · a · √(π / b) · (erf(√b · (end − t₀)) − erf(√b · (start − t₀))) / 2

    >>> round(gauss_span_total(888.686, 0.058574, 12, 6, 18), 2)
    22.49
    """
    refuse(end < start, "end = {:g} is before start = {:g}.", end, start)
    return gauss_total.equation(a, b) * (_erf(np.sqrt(b) * (end - t0)) - _erf(np.sqrt(b) * (start - t0))) / 2


def _readings(hours: np.ndarray, irradiance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    used = complete_rows(3, hours=hours, irradiance=irradiance)
    hours = hours[used]
    irradiance = irradiance[used]
    if hours.min() >= 0 and hours.max() <= 1:
        raise InputError(f"hours all lie between 0 and 1, so they are not hours of daylight. {_HOURS}")
    if np.unique(hours[irradiance > 0]).size < 3:
        raise InputError("irradiance is above 0 at fewer than three different hours, so no curve is fixed by it")
    return hours, irradiance


def _checked(a: float, b: float, t0: float) -> Gaussian:
    """A curve so flat, tall or far away that the readings show no peak is refused."""
    if not (0 < a <= 2000 and 1e-4 < b <= 50 and -12 <= t0 <= 36):
        raise InputError("irradiance does not rise to a peak and fall again, so no Gaussian day fits it")
    return Gaussian(float(a), float(b), float(t0))


@function(source="Guo 2017, eq. 2", group="radiation")
def gauss_fit(
    hours: HourSeries, irradiance: Readings
) -> Annotated[Values, Rows("The curve, its R² and RMSE in W/m², and the points used", columns=GaussFit._fields)]:
    """Least-squares Gaussian through a day's readings, as a row: a, b, t₀, R², RMSE, points.

    R² is 1 − SSE / SST. Pairs with a blank are skipped.

    >>> fit = gauss_fit([8, 10, 12, 14, 16], [306, 629, 800, 629, 306])
    >>> round(fit.a), round(fit.b, 3), round(fit.t0, 1)
    (800, 0.06, 12.0)
    """
    from scipy.optimize import least_squares

    hours, irradiance = _readings(hours, irradiance)
    weights = np.maximum(irradiance, 0)
    centre = np.average(hours, weights=weights)
    start = irradiance.max(), 0.5 / np.average((hours - centre) ** 2, weights=weights), centre
    found = least_squares(
        lambda k: gauss_curve.equation(hours, *k) - irradiance, start, method="lm", xtol=1e-12, ftol=1e-12
    )
    curve = _checked(*found.x)
    spread = np.sum((irradiance - irradiance.mean()) ** 2)
    return GaussFit(*curve, float(1 - found.fun @ found.fun / spread), root_mean_square(found.fun), hours.size)


@function(source="Guo 2017, discussion", group="radiation")
def gauss_three_point(
    hours: HourSeries, irradiance: Readings
) -> Annotated[Values, Rows("The curve through the three readings", columns=Gaussian._fields)]:
    """The Gaussian through exactly three readings, as a row: a, b, t₀.

    ln f is the parabola through them. Take one near noon and one about three hours to each side.

    >>> [round(x, 2) for x in gauss_three_point([9, 12, 15], [466.2, 800, 466.2])]
    [800.0, 0.06, 12.0]
    """
    hours, irradiance = _readings(hours, irradiance)
    if hours.size != 3:
        raise InputError(f"hours has {hours.size} readings. Give exactly three, or use GAUSS_FIT.")
    square, slope, constant = np.polyfit(hours, np.log(irradiance), 2)
    return _checked(np.exp(constant - slope**2 / (4 * square)), -square, -slope / (2 * square))
