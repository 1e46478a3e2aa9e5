"""Daily global irradiation from sunshine hours: Ångström–Page, its five variants and their fits."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import DailyIrradiation, Dates, Day, Latitude, Sunshine
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, refuse
from solarfuncs.catalogue.quantities import Choice, Number, Rows
from solarfuncs.radiation import daily
from solarfuncs.radiation.curves import VARIANTS, Curve, fit_curve
from solarfuncs.radiation.daily import GlobalSeries, SunshineSeries
from solarfuncs.radiation.statistics import correlation, root_mean_square
from solarfuncs.sun.daylight import day_length, extraterrestrial
from solarfuncs.sun.time import solar_decl

# FAO-56's coefficients for a site that has none of its own.
DEFAULT_A = 0.25
DEFAULT_B = 0.5
# A month or a year counts when it has this many days with both values.
FEWEST_DAYS = {"monthly": 20, "yearly": 300}


class LinearFit(NamedTuple):
    """Ångström–Page's a and b, with the quality of the fit."""

    a: float
    b: float
    r: float
    rmse: float
    points: int


class VariantFit(NamedTuple):
    """The coefficients of a variant of Ångström–Page, with the quality of the fit."""

    a: float
    b: float
    c: float
    d: float
    r: float
    rmse: float
    points: int


AngstromA = Annotated[Values, Number("Coefficient a: the clearness index of a day with no sunshine", "", 0, 1)]
AngstromB = Annotated[Values, Number("Coefficient b: what a day of full sunshine adds to it", "", 0, 1)]
Coefficient = Annotated[Values, Number("A coefficient of the variant, as ANGSTROM_VARIANT_FIT gives it")]
Variant = Annotated[Values, Choice("Form of the curve", options=tuple(VARIANTS))]
Scale = Annotated[
    Values,
    Choice(
        "Fit on single days, or on the means of each month or year",
        options=("daily", "monthly", "yearly"),
        aliases={"day": "daily", "month": "monthly", "year": "yearly", "annual": "yearly"},
    ),
]
_FIT = "Coefficients, correlation and RMSE of the clearness index, and the points used"


@function(source="Page 1961; Xue et al. 2018, eq. 2", group="radiation")
def angstrom_page(
    latitude: Latitude, day: Day, sunshine: Sunshine, a: AngstromA = DEFAULT_A, b: AngstromB = DEFAULT_B
) -> DailyIrradiation:
    """Daily global irradiation on the horizontal from sunshine hours, MJ/m².

    H = H₀ · (a + b · S / S₀)

    The defaults are FAO-56's. Sunshine longer than the day is refused.

    >>> round(angstrom_page(-22.9, 135, 7.1), 1)
    14.5
    """
    daily.check_sunshine(latitude, day, sunshine)
    clearness = a + b * daily.sunshine_fraction(latitude, day, sunshine)
    refuse(clearness > 1, "a = {:g} and b = {:g} give more than reaches the top of the atmosphere.", a, b)
    return extraterrestrial.equation(latitude, day) * clearness


@function(source="Xue et al. 2018, section 2.1.1", group="radiation")
def angstrom_variant(
    latitude: Latitude,
    day: Day,
    sunshine: Sunshine,
    variant: Variant,
    a: Coefficient,
    b: Coefficient,
    c: Coefficient = 0,
    d: Coefficient = 0,
) -> DailyIrradiation:
    """Daily global irradiation by a variant of Ångström–Page, MJ/m².

    With s = S / S₀, H / H₀ is: linear a + b·s; quadratic a + b·s + c·s²; cubic a + b·s + c·s² + d·s³;
    logarithmic a + b·ln(1 + s); exponential a + b·exp(s); power a + b·s^c

    >>> round(angstrom_variant(52.1, 172, 8, "quadratic", 0.16, 0.8, -0.26), 1)
    20.3
    """
    daily.check_sunshine(latitude, day, sunshine)
    refuse((variant == "power") & (c <= 0), 'c = {:g} is out of range. Allowed: above 0 for "power".', c)
    s = daily.sunshine_fraction(latitude, day, sunshine)
    clearness = pick(variant, {name: curve.at(s, (a, b, c, d)) for name, curve in VARIANTS.items()})
    refuse((clearness < 0) | (clearness > 1), "a, b, c and d give H/H₀ = {:.3g}. Allowed: 0 to 1.", clearness)
    return extraterrestrial.equation(latitude, day) * clearness


def _points(
    latitude: float, dates: np.ndarray, sunshine: np.ndarray, measured: np.ndarray, scale: str
) -> tuple[np.ndarray, np.ndarray]:
    dates, measured, sunshine = daily.checked_records(latitude, 2, dates, measured, sunshine=sunshine)
    day = daily.days_of(dates)
    length = day_length.equation(latitude, solar_decl.equation(day))
    outside = extraterrestrial.equation(latitude, day)
    if scale != "daily":
        dates = daily.calendar_dates(dates, f"a {scale} fit")
    return clearness_points(dates, np.array([sunshine, length, measured, outside]), scale)


def clearness_points(dates: np.ndarray, series: np.ndarray, scale: str) -> tuple[np.ndarray, np.ndarray]:
    """S/S₀ and H/H₀ of each day, month or year, from rows of S, S₀, H and H₀."""
    if scale != "daily":
        periods = dates.astype("datetime64[M]" if scale == "monthly" else "datetime64[Y]")
        _, period, days = np.unique(periods, return_inverse=True, return_counts=True)
        series = np.array([np.bincount(period, values) / days for values in series])[:, days >= FEWEST_DAYS[scale]]
    sunshine, length, measured, outside = series[:, series[3] > daily.TWILIGHT]
    return daily.share_of_day(sunshine, length), measured / outside


def _fit(curve: Curve, s: np.ndarray, clearness: np.ndarray, scale: str) -> VariantFit:
    needed = len(curve.symbols)
    found = np.unique(s.round(9)).size
    if found < needed:
        short = ""
        if scale != "daily":
            short = f' One needs {FEWEST_DAYS[scale]} days with both values; for rows that are means, use "daily".'
        raise InputError(f"sunshine gives {found} different {scale} points. Needed: {needed} or more.{short}")
    coefficients = fit_curve(curve, s, clearness)
    fitted = curve.at(s, coefficients)
    a, b, c, d = (*map(float, coefficients), 0.0, 0.0)[:4]
    return VariantFit(a, b, c, d, correlation(fitted, clearness), root_mean_square(fitted - clearness), s.size)


@function(source="Xue et al. 2018, section 4.1.1", group="radiation")
def angstrom_fit(
    latitude: Latitude, dates: Dates, sunshine: SunshineSeries, measured: GlobalSeries, scale: Scale = "daily"
) -> Annotated[Values, Rows(_FIT, columns=LinearFit._fields)]:
    """Least-squares a and b of Ångström–Page, as a row: a, b, r, RMSE of the clearness index, points.

    H / H₀ = a + b · S / S₀

    For single days the daily fit estimates best. A month counts with 20 days, a year with 300. Rows with a blank and
    days of polar night are skipped; sunshine longer than the day and radiation above H₀ are refused.

    >>> fit = angstrom_fit(52.1, ["2019-06-01", "2019-06-02", "2019-06-03"], [2, 13, 7], [10.5, 26.5, 18])
    >>> round(fit.a, 2), round(fit.b, 2), fit.points
    (0.19, 0.58, 3)
    """
    fit = _fit(VARIANTS["linear"], *_points(latitude, dates, sunshine, measured, scale), scale)
    return LinearFit(fit.a, fit.b, float(np.copysign(fit.r, fit.b)), fit.rmse, fit.points)


@function(source="Xue et al. 2018, sections 2.1.1 and 4.1.1", group="radiation")
def angstrom_variant_fit(
    latitude: Latitude,
    dates: Dates,
    sunshine: SunshineSeries,
    measured: GlobalSeries,
    variant: Variant,
    scale: Scale = "daily",
) -> Annotated[Values, Rows(_FIT, columns=VariantFit._fields)]:
    """Least-squares coefficients for ANGSTROM_VARIANT, as a row: a, b, c, d, r, RMSE of the clearness index, points.

    A coefficient that the variant does not have is 0. Rows are skipped and refused as in ANGSTROM_FIT.

    >>> dates = ["2019-06-01", "2019-06-02", "2019-06-03", "2019-06-04"]
    >>> angstrom_variant_fit(52.1, dates, [2, 13, 7, 0], [10.5, 26.5, 18, 6], "quadratic").points
    4
    """
    return _fit(VARIANTS[variant], *_points(latitude, dates, sunshine, measured, scale), scale)
