"""How close estimates are to measurements, and the least squares that the fits share."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number, Rows


class ErrorStats(NamedTuple):
    """How well estimates match measurements."""

    rmse: float
    mbe: float
    mae: float
    r: float
    r2: float
    points: int


Estimates = Annotated[Values, Number("Estimated values", whole=True)]
Measurements = Annotated[Values, Number("Measured values, in the unit of the estimates", whole=True)]
Errors = Annotated[
    Values, Rows("Errors in the unit of the data, correlation, and the pairs used", columns=ErrorStats._fields)
]


def complete_rows(fewest: int, **series: np.ndarray) -> np.ndarray:
    """Where none of the series is blank. Refuses fewer than `fewest` such rows."""
    if len({values.size for values in series.values()}) > 1:
        sizes = ", ".join(f"{name} has {values.size}" for name, values in series.items())
        raise InputError(f"the series must have the same number of values: {sizes}")
    complete = np.asarray(~np.isnan(list(series.values())).any(axis=0))
    if complete.sum() < fewest:
        raise InputError(f"{' and '.join(series)} have {complete.sum()} rows with no blank. Needed: {fewest} or more.")
    return complete


def correlation(x: np.ndarray, y: np.ndarray) -> float:
    """Pearson's R; NaN when either series is constant."""
    if np.ptp(x) == 0 or np.ptp(y) == 0:
        return np.nan
    x = x - x.mean()
    y = y - y.mean()
    return float(np.clip(x @ y / np.sqrt((x @ x) * (y @ y)), -1, 1))


def root_mean_square(errors: np.ndarray) -> float:
    """The square root of the mean of the squares."""
    return float(np.sqrt(np.mean(errors**2)))


@function(source="Fazel Dehkordi et al., section 5.1", group="radiation")
def error_stats(estimated: Estimates, measured: Measurements) -> Errors:
    """Errors of estimates against measurements, as a row: RMSE, MBE, MAE, R, R², points.

    RMSE = √mean((e − m)²), MBE = mean(e − m), MAE = mean|e − m|

    MBE is positive when the estimates run high. R² is the square of R. Pairs with a blank are skipped.

    >>> [round(x, 3) for x in error_stats([2, 4, 7], [1, 5, 6])]
    [1.0, 0.333, 1.0, 0.901, 0.812, 3]
    """
    used = complete_rows(1, estimated=estimated, measured=measured)
    estimated = estimated[used]
    measured = measured[used]
    errors = estimated - measured
    r = correlation(estimated, measured)
    return ErrorStats(
        root_mean_square(errors), float(errors.mean()), float(np.abs(errors).mean()), r, r**2, errors.size
    )
