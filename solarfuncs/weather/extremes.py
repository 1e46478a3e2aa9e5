"""Values with a return period, from a Gumbel distribution fitted to yearly extremes by its moments."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.maths import Values
from solarfuncs.heat.air import gumbel_factor

RETURN_PERIOD = 50
FEWEST_YEARS = 10
YEAR = 365.2425 * 86_400  # s
# A record that stops this share of a year short still counts its last year.
SHORTFALL = 0.02
# An extreme's season is every day within so many days of the date of some year's extreme.
SEASON_DAYS = 15
# A year that lacks more than this share of that season is left out.
MOST_LACKING = 0.2


@dataclass(frozen=True)
class ReturnValue:
    """The value passed once in `period` years, with its standard error and 95 % interval from the record's length.

    `yearly` has the extremes that were fitted. `years_left_out` are counted from 0, the record's first year.
    """

    value: float
    standard_error: float
    low: float
    high: float
    yearly: Floats
    years_left_out: tuple[int, ...] = ()
    period: float = RETURN_PERIOD


@dataclass(frozen=True)
class YearlyExtremes:
    """The extreme of each year that counts, with its row and its year, counted from 0. `sign` is −1 for minima."""

    values: Floats
    rows: NDArray[np.intp]
    years: NDArray[np.intp]
    years_left_out: tuple[int, ...]
    sign: int

    def return_value(self, period: float = RETURN_PERIOD) -> ReturnValue | None:
        """The Gumbel fit, or None from under ten years."""
        return self.fit(period) if len(self.values) >= FEWEST_YEARS else None

    def fit(self, period: float = RETURN_PERIOD) -> ReturnValue:
        """The Gumbel fit, however few the years."""
        factor = gumbel_factor(period)
        spread = self.values.std(ddof=1)
        value = float(self.values.mean() + self.sign * factor * spread)
        error = float(standard_error(spread, factor, len(self.values)))
        margin = 1.96 * error
        return ReturnValue(value, error, value - margin, value + margin, self.values, self.years_left_out, period)


def standard_error(deviation: Values, factor: Values, years: int) -> Values:
    """Of mean + factor × deviation from so many years, for the Gumbel's skewness of 1.1396 and kurtosis of 5.4."""
    return deviation * np.sqrt((1 + 1.1396 * factor + 1.1 * factor**2) / years)


def whole_years(rows: int, interval: float) -> int:
    """The number of whole years in so many rows, `interval` seconds apart."""
    return int(rows * interval / YEAR + SHORTFALL)


def yearly_extremes(
    values: Floats, interval: float, sign: int, left_out: NDArray[np.bool_] | None = None
) -> YearlyExtremes:
    """Of rows `interval` seconds apart, in years counted from the first row. `sign` is 1 for maxima, −1 for minima.

    No row that is `left_out` counts, and neither does a year that lacks much of the extreme's season.
    """
    left_out = np.zeros(len(values), bool) if left_out is None else left_out
    bounds = np.round(np.arange(whole_years(len(values), interval) + 1) * YEAR / interval).astype(int)
    scores = np.where(left_out, -np.inf, sign * values)
    years = [slice(start, end) for start, end in pairwise(bounds)]
    rows = np.array([year.start + scores[year].argmax() for year in years], np.intp)
    counts = np.ones(len(years), bool)
    if years and left_out.any():
        counts = _has_its_season([left_out[year] for year in years], rows - bounds[:-1], interval)
    dropped = tuple(np.flatnonzero(~counts).tolist())
    return YearlyExtremes(values[rows[counts]], rows[counts], np.flatnonzero(counts), dropped, sign)


def _has_its_season(years: list[NDArray[np.bool_]], peaks: NDArray[np.intp], interval: float) -> NDArray[np.bool_]:
    """`years` has the rows that each year leaves out, and `peaks` the row of its extreme within it."""
    lacking = np.array([year.mean() for year in years])
    # A year without its summer would put the season of the maxima in spring.
    is_telling = lacking <= np.median(lacking)
    rows_in_a_year = YEAR / interval
    rows = np.arange(max(map(len, years)))
    season = np.zeros(len(rows), bool)
    for peak in peaks[is_telling]:
        apart = abs(rows - peak)
        season |= np.minimum(apart, rows_in_a_year - apart) <= max(SEASON_DAYS * 86_400 / interval, 1)
    return np.array([year[season[: len(year)]].mean() <= MOST_LACKING for year in years])


def return_value(
    values: Floats,
    interval: float,
    sign: int,
    left_out: NDArray[np.bool_] | None = None,
    period: float = RETURN_PERIOD,
) -> ReturnValue:
    """The value passed once in `period` years, from `yearly_extremes` however few they are."""
    return yearly_extremes(values, interval, sign, left_out).fit(period)
