"""From monthly means to seasons, years and trends, in a way that gaps cannot bias."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solarfuncs.direct.models.base import Array

LEAST_TREND_YEARS = 10
# A zone's year counts when it has this share of the stations of its fullest year.
LEAST_STATION_SHARE = 1 / 3
CONFIDENCE = 0.95
MONTH_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
SEASONS = {"DJF": [11, 0, 1], "MAM": [2, 3, 4], "JJA": [5, 6, 7], "SON": [8, 9, 10]}


class Trend(NamedTuple):
    """MJ/m² a day, per decade, with its 95 % confidence interval."""

    per_decade: float
    low: float
    high: float
    years: int

    @property
    def is_significant(self) -> bool:
        return self.low > 0 or self.high < 0


class RadiationNormals(NamedTuple):
    """Mean daily values. `monthly` is by calendar month, NaN where there is none; `yearly` has complete years only."""

    monthly: Array
    yearly: dict[int, float]
    trend: Trend | None

    @property
    def mean(self) -> float:
        return float(np.average(self.monthly, weights=MONTH_DAYS))

    @property
    def seasonal(self) -> dict[str, float]:
        return {name: float(np.average(self.monthly[at], weights=MONTH_DAYS[at])) for name, at in SEASONS.items()}


def station_climate(first_year: int, months: Array) -> RadiationNormals:
    """`months` has a row of twelve means for each year, NaN for an incomplete month. A year needs all twelve."""
    years = first_year + np.arange(len(months))
    is_leap = (years % 4 == 0) & ((years % 100 != 0) | (years % 400 == 0))
    days = np.floor(MONTH_DAYS) + np.outer(is_leap, np.arange(12) == 1)
    means = (months * days).sum(axis=1) / days.sum(axis=1)
    years = years[~np.isnan(means)]
    means = means[~np.isnan(means)]
    return RadiationNormals(
        _column_means(months), dict(zip(years.tolist(), means.tolist(), strict=True)), trend(years, means)
    )


def group_climate(stations: Sequence[RadiationNormals]) -> RadiationNormals:
    """The mean of several stations, over those that have all twelve calendar months.

    A plain mean would jump when a sunny station opens or closes. So each year's value comes from a least-squares fit
    of a level for each station plus a departure for each year. A year that few of the stations have is left out.
    """
    from scipy.sparse.csgraph import connected_components

    whole = [station for station in stations if not np.isnan(station.monthly).any()]
    monthly = _column_means(np.array([station.monthly for station in whole]).reshape(-1, 12))
    years = np.array(sorted({year for station in whole for year in station.yearly}))
    if not len(years):
        return RadiationNormals(monthly, {}, None)
    values = np.array([[s.yearly.get(year, np.nan) for year in years.tolist()] for s in whole if s.yearly])
    present = (~np.isnan(values)).astype(float)
    shared = present.T @ (present / present.sum(axis=1, keepdims=True))
    anomalies = np.nansum(values - np.nanmean(values, axis=1, keepdims=True), axis=0)
    departures = np.linalg.lstsq(np.diag(present.sum(axis=0)) - shared, anomalies, rcond=1e-10)[0]
    series = departures + np.nanmean(values - departures, axis=1).mean()
    counts = present.sum(axis=0)
    kept = counts / counts.max() >= LEAST_STATION_SHARE
    periods = np.unique(connected_components(shared > 0)[1][kept], return_inverse=True)[1]
    years = years[kept]
    series = series[kept]
    return RadiationNormals(
        monthly, dict(zip(years.tolist(), series.tolist(), strict=True)), trend(years, series, periods)
    )


def trend(years: np.ndarray, means: Array, periods: np.ndarray | None = None) -> Trend | None:
    """The least-squares slope. `periods` numbers runs of years that share no station, and so no level.

    Years that resemble their neighbours carry less information, so the interval uses n · (1 − r)/(1 + r) years,
    where r is the lag-one autocorrelation of the residuals.
    """
    from scipy.special import stdtrit

    periods = np.zeros(len(years), int) if periods is None else periods
    sizes = np.bincount(periods)
    if len(years) - len(sizes) + 1 < LEAST_TREND_YEARS:
        return None
    x, y = (values - (np.bincount(periods, values) / sizes)[periods] for values in (years, means))
    slope = x @ y / (x @ x)
    residuals = y - slope * x
    scatter = residuals @ residuals
    lag = max(0.0, (residuals[1:] * residuals[:-1])[np.diff(years) == 1].sum() / scatter) if scatter else 0.0
    freedom = max(1.0, len(years) * (1 - lag) / (1 + lag) - len(sizes) - 1)
    margin = stdtrit(freedom, (1 + CONFIDENCE) / 2) * np.sqrt(scatter / freedom / (x @ x))
    return Trend(float(10 * slope), float(10 * (slope - margin)), float(10 * (slope + margin)), len(years))


def _column_means(table: Array) -> Array:
    counts = (~np.isnan(table)).sum(axis=0)
    return np.where(counts > 0, np.nansum(table, axis=0) / np.maximum(counts, 1), np.nan)
