"""The daily models that a station's columns allow, each ready to be fitted on any choice of folds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solarfuncs.radiation import no_sunshine, predictors
from solarfuncs.radiation.angstrom import FEWEST_DAYS, clearness_points
from solarfuncs.radiation.curves import VARIANTS, Curve, fit_curve
from solarfuncs.radiation.johnson_woodward import parts
from solarfuncs.radiation.predictors import Days, Terms

# A regression is tried when the record has this many days for each of its terms.
DAYS_A_TERM = 5
# How firmly a term is held to 0, in days of evidence. A whole year can be odd, so drift needs more.
RIDGE_DAYS = 0.05
DRIFT_RIDGE_DAYS = 60.0
FEWEST_SEASON_MONTHS = 10
FEWEST_DRIFT_YEARS = 6

# Fits on the folds that are listed.
Fitter = Callable[[list[int]], np.ndarray]


@dataclass(frozen=True)
class DailyModel:
    """`prepare` takes each day's fold, −1 for a day not to fit. `formula` gives MJ/m² for some rows."""

    name: str
    title: str
    equation: str
    symbols: tuple[str, ...]
    usable: np.ndarray
    prepare: Callable[[np.ndarray], Fitter]
    formula: Callable[[np.ndarray, np.ndarray], np.ndarray]


def _least_squares(terms: np.ndarray, target: np.ndarray, ridge: np.ndarray) -> Callable[[np.ndarray], Fitter]:
    """Each fold's normal equations are summed once, so that a refit costs next to nothing."""

    def prepare(folds: np.ndarray) -> Fitter:
        blocks = [np.column_stack([terms[folds == n], target[folds == n]]) for n in range(folds.max() + 1)]
        sums = np.array([block.T @ block for block in blocks])

        def fit(chosen: list[int]) -> np.ndarray:
            total = sums[chosen].sum(axis=0)
            return np.linalg.solve(total[:-1, :-1] + np.diag(ridge + 1e-9), total[:-1, -1])

        return fit

    return prepare


def _curve_fitter(days: Days, curve: Curve, x: np.ndarray, weights: np.ndarray) -> Callable[[np.ndarray], Fitter]:
    clearness = days.measured / np.where(days.lit, days.outside, np.nan)
    if not curve.start:
        root = np.sqrt(weights)
        return _least_squares(curve.terms(x) * root[:, None], clearness * root, np.zeros(len(curve.symbols)))

    def prepare(folds: np.ndarray) -> Fitter:
        # Days with the same x to three decimals are pooled, so the search does not slow with the record's length.
        used = folds >= 0
        levels, level = np.unique(x[used].round(3), return_inverse=True)
        sums = np.zeros((2, folds.max() + 1, levels.size))
        for sum_, values in zip(sums, (weights, weights * clearness), strict=True):
            np.add.at(sum_, (folds[used], level), values[used])

        def fit(chosen: list[int]) -> np.ndarray:
            weight, moment = sums[:, chosen].sum(axis=1)
            return fit_curve(curve, levels, moment / np.maximum(weight, 1e-12), weight)

        return fit

    return prepare


def _curve_model(
    days: Days, name: str, title: str, curve: Curve, x: np.ndarray, prepare: Callable[[np.ndarray], Fitter]
) -> DailyModel:
    def formula(coefficients: np.ndarray, rows: np.ndarray) -> np.ndarray:
        return days.outside[rows] * curve.at(x[rows], coefficients)

    return DailyModel(name, title, f"H/H₀ = {curve.equation}", curve.symbols, ~np.isnan(x), prepare, formula)


def _fixed(*coefficients: float) -> Callable[[np.ndarray], Fitter]:
    return lambda folds: lambda chosen: np.array(coefficients)


def unfitted_models(days: Days, a: float, b: float) -> list[DailyModel]:
    """The models that need no measurements, the most trusted first."""
    cloud = _fixed(no_sunshine.KIMBALL_A, no_sunshine.KIMBALL_B)
    hargreaves = _fixed(no_sunshine.INLAND_K)
    listed = (
        ("angstrom_given", "Ångström–Page, not fitted", VARIANTS["linear"], days.fraction, _fixed(a, b)),
        ("kimball_given", "Kimball's cloud model, not fitted", no_sunshine.CLOUD, days["cloud"], cloud),
        ("hargreaves_given", "Hargreaves–Samani, not fitted", no_sunshine.HARGREAVES, days["temp_range"], hargreaves),
    )
    return [_curve_model(days, *entry) for entry in listed]


def _monthly_model(days: Days) -> DailyModel:
    series = np.array([days["sunshine"], days.length, days.measured, days.outside])
    line = VARIANTS["linear"]

    def prepare(folds: np.ndarray) -> Fitter:
        rows = [folds == n for n in range(folds.max() + 1)]
        points = [np.array(clearness_points(days.dates[own], series[:, own], "monthly")) for own in rows]
        return lambda chosen: fit_curve(line, *np.hstack([points[n] for n in chosen]))

    return _curve_model(days, "angstrom_monthly", "Ångström–Page, fitted on months", line, days.fraction, prepare)


def _johnson_woodward_model(days: Days) -> DailyModel:
    direct, blue, cloud = parts(days.latitude, days.day, days["sunshine"])
    return DailyModel(
        "johnson_woodward",
        "Johnson–Woodward",
        "H = direct + blue sky + F·cloud",
        ("f",),
        ~np.isnan(cloud),
        _least_squares(cloud[:, None], days.measured - direct - blue, np.zeros(1)),
        lambda f, rows: direct[rows] + blue[rows] + f[0] * cloud[rows],
    )


def published_models(days: Days) -> Iterator[DailyModel]:
    """Ångström–Page is fitted to H/H₀, as published, and the others to H."""
    even = np.ones(days.dates.size)
    by_energy = days.outside**2
    for variant, curve in VARIANTS.items():
        name, title = ("angstrom", "fitted on days") if variant == "linear" else (variant, variant)
        fitter = _curve_fitter(days, curve, days.fraction, even)
        yield _curve_model(days, name, f"Ångström–Page, {title}", curve, days.fraction, fitter)
    if _whole_months(days) >= 12:
        yield _monthly_model(days)
    yield _johnson_woodward_model(days)
    for name, title, curve, column in (
        ("hargreaves", "Hargreaves–Samani", no_sunshine.HARGREAVES, "temp_range"),
        ("bristow_campbell", "Bristow–Campbell", no_sunshine.BRISTOW_CAMPBELL, "temp_range"),
        ("kimball", "Kimball's cloud model", no_sunshine.CLOUD, "cloud"),
    ):
        yield _curve_model(days, name, title, curve, days[column], _curve_fitter(days, curve, days[column], by_energy))


def _whole_months(days: Days) -> int:
    both = days.dates[days.having(["sunshine", "global"]) & days.lit]
    return int((np.unique(both.astype("datetime64[M]"), return_counts=True)[1] >= FEWEST_DAYS["monthly"]).sum())


def _regression(
    days: Days, name: str, title: str, equation: str, terms: Terms, drift: Terms | None = None
) -> DailyModel:
    ridge = np.array([RIDGE_DAYS] * len(terms) + [DRIFT_RIDGE_DAYS] * len(drift or {})) * np.mean(days.outside**2)
    terms = terms | (drift or {})
    matrix = np.array(list(terms.values())).T * days.outside[:, None]
    return DailyModel(
        name,
        title,
        f"H/H₀ = {equation}",
        tuple(terms),
        ~np.isnan(matrix.sum(axis=1)),
        _least_squares(matrix, days.measured, ridge),
        lambda coefficients, rows: matrix[rows] @ coefficients,
    )


def regressions(days: Days, inputs: Sequence[str], scored: np.ndarray) -> list[DailyModel]:
    """The models that go beyond the papers, as far as the record's seasons, length and `inputs` can carry them."""
    months = np.unique(days.dates[scored].astype("datetime64[M]").astype(int) % 12).size
    if months < FEWEST_SEASON_MONTHS:
        return []
    others = [name for name in inputs if name != "sunshine"]
    named = ", ".join(others)
    found = list(_sunshine_regressions(days, others, days.serial[scored])) if "sunshine" in inputs else []
    if others:
        terms = predictors.weather_terms(days, others, with_sunshine=False)
        found.append(_regression(days, "weather_only", "Weather, no sunshine", f"season with {named}", terms))
    return [model for model in found if scored.sum() >= DAYS_A_TERM * len(model.symbols)]


def _sunshine_regressions(days: Days, others: Sequence[str], scored: np.ndarray) -> Iterator[DailyModel]:
    equation = "(1, s, √s) × (1, cos t, sin t), t = 2πn/365"
    yield _regression(days, "seasonal", "Seasonal", equation, predictors.seasonal_terms(days))
    terms = predictors.extended_terms(days)
    equation = "seasonal, half-year, s², overcast, day before and after"
    yield _regression(days, "extended", "Extended seasonal", equation, terms)
    if others:
        terms = predictors.weather_terms(days, others, True)
        equation = f"extended with {', '.join(others)}"
        yield _regression(days, "weather", "Sunshine and weather", equation, terms)
    if np.ptp(scored) >= 365 * FEWEST_DRIFT_YEARS:
        title, equation = ("Sunshine, weather", "weather") if others else ("Extended seasonal", "extended")
        drift = predictors.drift_terms(days, scored.min(), scored.max())
        yield _regression(days, "drift", f"{title} and drift", f"{equation} with a slow drift", terms, drift)
