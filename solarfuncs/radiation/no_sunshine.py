"""Daily global irradiation where sunshine is not recorded: from the temperature range, or from cloud cover."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import DailyIrradiation, Dates, Day, Latitude
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Number, Rows
from solarfuncs.radiation import daily
from solarfuncs.radiation.curves import Curve, fit_curve
from solarfuncs.radiation.daily import GlobalSeries
from solarfuncs.radiation.statistics import correlation, root_mean_square
from solarfuncs.sun.daylight import extraterrestrial

INLAND_K = 0.16
# Kimball's 1 − 0.71 · cover, under FAO-56's clear sky of 0.75 H₀.
KIMBALL_A = 0.75
KIMBALL_B = 0.5325

HARGREAVES = Curve("k·√ΔT", ("k",), lambda span, k: k[0] * np.sqrt(span))
BRISTOW_CAMPBELL = Curve(
    "a·(1 − exp(−b·ΔT^c))",
    ("a", "b", "c"),
    lambda span, k: k[0] * (1 - np.exp(-k[1] * span ** k[2])),
    (0.7, 0.05, 1.5),
    ((0.1, 1e-6, 0.1), (1, 5, 5)),
)
CLOUD = Curve("a − b·N/8", ("a", "b"), lambda oktas, k: k[0] - k[1] * oktas / 8)

_OKTAS = "Multiply tenths by 0.8, and per cent by 0.08. Count 9, sky not visible, as 8."
TempMax = Annotated[Values, Number("Highest air temperature of the day", "°C", -90, 60)]
TempMin = Annotated[Values, Number("Lowest air temperature of the day", "°C", -90, 60)]
TempMaxSeries = Annotated[Values, Number("Highest air temperature of each day", "°C", -90, 60, whole=True)]
TempMinSeries = Annotated[Values, Number("Lowest air temperature of each day", "°C", -90, 60, whole=True)]
Cloud = Annotated[Values, Number("Mean cloud cover of the day", "oktas", 0, 8, hint=_OKTAS)]
CloudSeries = Annotated[Values, Number("Mean cloud cover of each day", "oktas", 0, 8, whole=True, hint=_OKTAS)]
HargreavesK = Annotated[Values, Number("Coefficient k: 0.16 inland, 0.19 on a coast", "", 0, 0.5)]
ClearA = Annotated[Values, Number("Coefficient a: the clearness index of a clear day", "", 0, 1)]
BristowB = Annotated[Values, Number("Coefficient b: how soon the range means a clear day", "", 0, 5, above_low=True)]
BristowC = Annotated[Values, Number("Exponent c of the range", "", 0.1, 5)]
CloudB = Annotated[Values, Number("Coefficient b: what full cloud takes from the clearness index", "", 0, 1)]
MeanRange = Annotated[Values, Number("The month's mean of the daily temperature range", "°C", 0, 40, difference=True)]
_FIT = "Coefficients, correlation and RMSE in MJ/m² of the daily global, and the points used"


class HargreavesFit(NamedTuple):
    """Hargreaves and Samani's coefficient, with the quality of the fit."""

    k: float
    r: float
    rmse: float
    points: int


class BristowCampbellFit(NamedTuple):
    """Bristow and Campbell's coefficients, with the quality of the fit."""

    a: float
    b: float
    c: float
    r: float
    rmse: float
    points: int


class CloudFit(NamedTuple):
    """The coefficients of Kimball's cloud model, with the quality of the fit."""

    a: float
    b: float
    r: float
    rmse: float
    points: int


def _range(temp_max: Values, temp_min: Values) -> Values:
    refuse(temp_min > temp_max, "temp_min = {:g} is above temp_max = {:g}. Are they swapped?", temp_min, temp_max)
    return temp_max - temp_min


@function(source="Hargreaves and Samani 1982; FAO-56, eq. 50", group="radiation")
def hargreaves_samani(
    latitude: Latitude, day: Day, temp_max: TempMax, temp_min: TempMin, k: HargreavesK = INLAND_K
) -> DailyIrradiation:
    """Daily global irradiation on the horizontal from the day's temperature range, MJ/m²; never above H₀.

    H = H₀ · k · √(Tmax − Tmin)

    >>> round(hargreaves_samani(45.72, 196, 26.6, 14.8), 1)
    22.3
    """
    return extraterrestrial.equation(latitude, day) * np.minimum(HARGREAVES.at(_range(temp_max, temp_min), [k]), 1)


@function(source="Bristow and Campbell 1984", group="radiation")
def bristow_campbell(
    latitude: Latitude,
    day: Day,
    temp_max: TempMax,
    temp_min: TempMin,
    a: ClearA = 0.7,
    b: BristowB = 0.01,
    c: BristowC = 2.4,
) -> DailyIrradiation:
    """Daily global irradiation on the horizontal from the day's temperature range, levelling off at a clear day, MJ/m².

    H = H₀ · a · (1 − exp(−b · (Tmax − Tmin)^c))

    The default b suits a mean range of 8 °C; BRISTOW_CAMPBELL_B gives it for others. The authors take for Tmin the
    mean of this morning's and the next.

    >>> round(bristow_campbell(43, 105, 18, 8), 1)
    21.7
    """
    return extraterrestrial.equation(latitude, day) * BRISTOW_CAMPBELL.at(_range(temp_max, temp_min), [a, b, c])


@function(source="Bristow and Campbell 1984", group="radiation")
def bristow_campbell_b(mean_range: MeanRange) -> BristowB:
    """Coefficient b of BRISTOW_CAMPBELL, with c = 2.4, for a site that has no measurements to fit.

    b = 0.036 · exp(−0.154 · mean range)

    >>> round(bristow_campbell_b(10), 4)
    0.0077
    """
    return 0.036 * np.exp(-0.154 * mean_range)


@function(source="Kimball 1928; Xue et al. 2018, section 2.1.1", group="radiation")
def kimball(
    latitude: Latitude, day: Day, cloud: Cloud, a: ClearA = KIMBALL_A, b: CloudB = KIMBALL_B
) -> DailyIrradiation:
    """Daily global irradiation on the horizontal from cloud cover N in oktas, MJ/m².

    H = H₀ · (a − b · N / 8)

    The defaults are Kimball's loss of 71 % under full cloud, from a clear day of 0.75 H₀.

    >>> round(kimball(43, 105, 4), 1)
    16.3
    """
    clearness = CLOUD.at(cloud, [a, b])
    refuse(clearness < 0, "a = {:g} and b = {:g} give less than nothing under {:g} oktas.", a, b, cloud)
    return extraterrestrial.equation(latitude, day) * clearness


def _fit(curve: Curve, latitude: float, dates: np.ndarray, x: np.ndarray, measured: np.ndarray) -> list[Values]:
    outside = extraterrestrial.equation(latitude, daily.days_of(dates))
    outside, x, measured = (values[outside > daily.TWILIGHT] for values in (outside, x, measured))
    needed = max(len(curve.symbols), 2)
    found = np.unique(x).size
    if found < needed:
        raise InputError(f"the records give {found} different points with daylight. Needed: {needed} or more.")
    coefficients = fit_curve(curve, x, measured / outside, outside**2)
    fitted = outside * curve.at(x, coefficients)
    return [*map(float, coefficients), correlation(fitted, measured), root_mean_square(fitted - measured), x.size]


def _fit_to_range(
    curve: Curve, latitude: float, dates: np.ndarray, high: np.ndarray, low: np.ndarray, measured: np.ndarray
) -> list[Values]:
    dates, measured, high, low = daily.checked_records(latitude, 2, dates, measured, temp_max=high, temp_min=low)
    daily.check_series("temp_min", low, high, dates, "above temp_max = {:g}")
    return _fit(curve, latitude, dates, high - low, measured)


@function(source="Hargreaves and Samani 1982", group="radiation")
def hargreaves_samani_fit(
    latitude: Latitude, dates: Dates, temp_max: TempMaxSeries, temp_min: TempMinSeries, measured: GlobalSeries
) -> Annotated[Values, Rows(_FIT, columns=HargreavesFit._fields)]:
    """Least-squares k for HARGREAVES_SAMANI, as a row: k, r, RMSE in MJ/m², points. Rows with a blank are skipped.

    >>> dates = ["2019-06-01", "2019-06-02", "2019-06-03"]
    >>> round(hargreaves_samani_fit(52.1, dates, [18, 27, 21], [14, 11, 12], [13, 26, 19]).k, 2)
    0.16
    """
    return HargreavesFit(*_fit_to_range(HARGREAVES, latitude, dates, temp_max, temp_min, measured))


@function(source="Bristow and Campbell 1984", group="radiation")
def bristow_campbell_fit(
    latitude: Latitude, dates: Dates, temp_max: TempMaxSeries, temp_min: TempMinSeries, measured: GlobalSeries
) -> Annotated[Values, Rows(_FIT, columns=BristowCampbellFit._fields)]:
    """Least-squares a, b and c for BRISTOW_CAMPBELL, as a row: a, b, c, r, RMSE in MJ/m², points.

    Rows with a blank are skipped.

    >>> dates = ["2019-06-01", "2019-06-02", "2019-06-03", "2019-06-04"]
    >>> bristow_campbell_fit(52.1, dates, [18, 27, 21, 24], [14, 11, 12, 12], [8, 27, 20, 25]).points
    4
    """
    return BristowCampbellFit(*_fit_to_range(BRISTOW_CAMPBELL, latitude, dates, temp_max, temp_min, measured))


@function(source="Kimball 1928", group="radiation")
def kimball_fit(
    latitude: Latitude, dates: Dates, cloud: CloudSeries, measured: GlobalSeries
) -> Annotated[Values, Rows(_FIT, columns=CloudFit._fields)]:
    """Least-squares a and b for KIMBALL, as a row: a, b, r, RMSE in MJ/m², points. Rows with a blank are skipped.

    >>> round(kimball_fit(52.1, ["2019-06-01", "2019-06-02", "2019-06-03"], [8, 0, 4], [8, 30, 19]).a, 2)
    0.74
    """
    dates, measured, cloud = daily.checked_records(latitude, 2, dates, measured, cloud=cloud)
    return CloudFit(*_fit(CLOUD, latitude, dates, cloud, measured))
