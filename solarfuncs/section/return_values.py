"""Values with a return period of 50 years, from a Gumbel distribution fitted to yearly extremes by its moments."""

from dataclasses import dataclass

import numpy as np

from solarfuncs.section.sight import Floats

RETURN_PERIOD = 50
FEWEST_YEARS = 10
YEAR = 365.2425 * 86_400
# A record that stops this share of a year short still counts its last year.
SHORTFALL = 0.02


@dataclass(frozen=True)
class ReturnValue:
    """The value passed once in 50 years, with its standard error and 95 % interval from the length of the record."""

    value: float
    standard_error: float
    low: float
    high: float
    yearly: Floats


def whole_years(rows: int, interval: float) -> int:
    return int(rows * interval / YEAR + SHORTFALL)


def return_value(values: Floats, interval: float, sign: int) -> ReturnValue:
    """From a series of rows `interval` seconds apart, in years counted from its start. `sign` is −1 for minima."""
    bounds = np.round(np.arange(whole_years(len(values), interval) + 1) * YEAR / interval).astype(int)
    yearly = np.maximum.reduceat(sign * values[: bounds[-1]], bounds[:-1])
    factor = -np.sqrt(6) / np.pi * (np.euler_gamma + np.log(-np.log(1 - 1 / RETURN_PERIOD)))
    spread = yearly.std(ddof=1)
    value = float(sign * (yearly.mean() + factor * spread))
    # The variance of mean + factor × deviation, for the Gumbel's skewness of 1.1396 and kurtosis of 5.4.
    error = float(spread * np.sqrt((1 + 1.1396 * factor + 1.1 * factor**2) / len(yearly)))
    return ReturnValue(value, error, value - 1.96 * error, value + 1.96 * error, sign * yearly)
