"""Daily global irradiation from sunshine hours by Johnson and Woodward, with its parts and the fit of F."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import DailyIrradiation, Dates, Day, Latitude, Sunshine
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd
from solarfuncs.catalogue.quantities import Number, Rows
from solarfuncs.radiation import daily
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR, GlobalSeries, SunshineSeries
from solarfuncs.sun.daylight import SOLAR_CONSTANT, day_length

_SOURCE = "Johnson et al. 1995; Fazel Dehkordi et al., eq. 1.4 to 11.4"
_FIT_SOURCE = "Fazel Dehkordi et al., section 2.4"

CloudFactor = Annotated[Values, Number("F: the light of a cloudy sky over that of a blue one", "", 0, 3)]
YearTable = Annotated[
    Values,
    Rows("F of each year by least squares and as a mean of days", columns=("year", "f", "mean_f", "points")),
]


class DailyParts(NamedTuple):
    """A day's irradiation in MJ/m²: the beam, the blue sky's, and the clouds' for F = 1."""

    direct: Values
    blue: Values
    cloud: Values


def parts(latitude: Values, day: Values, sunshine: Values) -> DailyParts:
    """A day's direct irradiation, and that of its sunny and its cloudy sky, MJ/m²."""
    declination = -np.degrees(0.4084) * cosd(360 * (day + 10) / 365)
    length = day_length.equation(latitude, declination)
    sunny = np.minimum(sunshine, length)
    noon = np.maximum(cosd(latitude - declination), 1e-3)
    # Day 174 stands in both hemispheres: the published F of New Zealand and of Britain were both fitted with it.
    transmitted = (0.64 + 0.12 * cosd(360 * (day - 174) / 365)) ** (1 / noon)
    hourly = MJ_PER_WATT_HOUR * SOLAR_CONSTANT / np.pi * noon
    sky = hourly * (1 - transmitted)
    return DailyParts(2 * hourly * transmitted * sunny, sky * sunny, sky * (length - sunny))


@function(source=_SOURCE, group="radiation")
def johnson_woodward(latitude: Latitude, day: Day, sunshine: Sunshine, f: CloudFactor = 0.8) -> DailyIrradiation:
    """Daily global irradiation on the horizontal from sunshine hours, MJ/m²: direct plus diffuse.

    H = 0.0036 · (hs · Js + h · Jd), with hs hours of sunshine in a day of h hours

    Published values of F are 0.42 to 1.11. The model runs high in winter and low in summer.

    >>> round(johnson_woodward(52.1, 172, 8), 1)
    21.5
    """
    daily.check_sunshine(latitude, day, sunshine)
    direct, blue, cloud = parts(latitude, day, sunshine)
    return direct + blue + f * cloud


@function(source=_SOURCE, group="radiation")
def johnson_woodward_direct(latitude: Latitude, day: Day, sunshine: Sunshine) -> DailyIrradiation:
    """The direct part of JOHNSON_WOODWARD, on the horizontal, MJ/m².

    0.0036 · hs · Js, Js = 1367 · (2 / π) · sin φ · τ^(1 / sin φ)

    Here φ is the sun's elevation at noon, and τ = 0.64 + 0.12 · cos(360° · (n − 174) / 365).

    >>> round(johnson_woodward_direct(52.1, 172, 8), 1)
    16.1
    """
    daily.check_sunshine(latitude, day, sunshine)
    return parts(latitude, day, sunshine).direct


@function(source=_SOURCE, group="radiation")
def johnson_woodward_diffuse(
    latitude: Latitude, day: Day, sunshine: Sunshine, f: CloudFactor = 0.8
) -> DailyIrradiation:
    """The diffuse part of JOHNSON_WOODWARD, on the horizontal, MJ/m².

    0.0036 · h · Jd, Jd = (1367 / π) · sin φ · (1 − τ^(1 / sin φ)) · (1 − c + F · c), with cloud cover c = 1 − hs / h

    >>> round(johnson_woodward_diffuse(52.1, 172, 8), 1)
    5.5
    """
    daily.check_sunshine(latitude, day, sunshine)
    _, blue, cloud = parts(latitude, day, sunshine)
    return blue + f * cloud


def _cloudy_days(latitude: float, dates: np.ndarray, sunshine: np.ndarray, measured: np.ndarray) -> list[np.ndarray]:
    """The date of each day that has cloud, its clouds' light for F = 1, and what the measurement leaves for them."""
    dates, measured, sunshine = daily.checked_records(latitude, 1, dates, measured, sunshine=sunshine)
    direct, blue, cloud = parts(latitude, daily.days_of(dates), sunshine)
    cloudy = cloud > 1e-6
    if not cloudy.any():
        raise InputError("sunshine fills every day, so the records say nothing about F")
    return [values[cloudy] for values in (dates, cloud, measured - direct - blue)]


@function(source=_FIT_SOURCE, group="radiation")
def johnson_woodward_fit(
    latitude: Latitude, dates: Dates, sunshine: SunshineSeries, measured: GlobalSeries
) -> CloudFactor:
    """The site's F for JOHNSON_WOODWARD, by least squares.

    It is the mean of the yearly fits, each weighted by how much cloud it saw. Rows with a blank are skipped;
    JOHNSON_WOODWARD_YEARS gives the yearly fits and the points that they used.

    >>> round(johnson_woodward_fit(52.1, ["2019-06-01", "2019-06-02", "2019-06-03"], [2, 13, 0], [10.5, 30, 5]), 1)
    0.9
    """
    _, cloud, rest = _cloudy_days(latitude, dates, sunshine, measured)
    return cloud @ rest / (cloud @ cloud)


@function(source=_FIT_SOURCE, group="radiation")
def johnson_woodward_years(
    latitude: Latitude, dates: Dates, sunshine: SunshineSeries, measured: GlobalSeries
) -> YearTable:
    """F year by year, a row each: the year, F by least squares, the mean of the days' own F, and points.

    A day of unbroken sunshine says nothing about F and is not counted.

    >>> johnson_woodward_years(52.1, ["2018-06-01", "2019-06-02", "2019-06-03"], [2, 13, 0], [10.5, 30, 5])[:, 3]
    array([1., 2.])
    """
    dates, cloud, rest = _cloudy_days(latitude, dates, sunshine, measured)
    years = daily.calendar_dates(dates, "F by year").astype("datetime64[Y]").astype(int) + 1970
    years, year, points = np.unique(years, return_inverse=True, return_counts=True)
    fitted = np.bincount(year, cloud * rest) / np.bincount(year, cloud**2)
    return np.column_stack([years, fitted, np.bincount(year, rest / cloud) / points, points])


@function(source=_FIT_SOURCE, group="radiation")
def johnson_woodward_mean_f(
    latitude: Latitude, dates: Dates, sunshine: SunshineSeries, measured: GlobalSeries
) -> Annotated[Values, Number("F as a mean of the days' own values")]:
    """F as the paper finds it: solved for each day, averaged by year, then over the years.

    Days with little cloud swamp this mean, so it is for comparison. Design with JOHNSON_WOODWARD_FIT.

    >>> round(johnson_woodward_mean_f(52.1, ["2019-06-01", "2019-06-02", "2019-06-03"], [2, 13, 0], [10.5, 30, 5]), 1)
    0.5
    """
    return johnson_woodward_years.equation(latitude, dates, sunshine, measured)[:, 2].mean()
