"""Ranking a station's daily models on years that they did not see, and completing its series with the best."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from solarfuncs.catalogue.notes import Note
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B
from solarfuncs.radiation.models import DailyModel, published_models, regressions, unfitted_models
from solarfuncs.radiation.predictors import INPUTS, Days
from solarfuncs.radiation.statistics import ErrorStats, error_stats

FOLDS = 5
FEWEST_DAYS_TO_FIT = 10
# A column joins the ranking while the days common to all columns stay above this share of the main column's.
COMMON_SHARE = 0.9
# What is held out, its NumPy unit, and the days that three of them must have. Nesting needs three folds.
PERIODS = (("years", "Y", 180), ("months", "M", 15), ("days", "D", 1))


@dataclass(frozen=True)
class RankedModel:
    """A model fitted on all its days. `score` and `unseen` come from fits that left the day's fold out.

    A model that is not `ranked` lacks its column on too many of the common days, and is scored on its own.
    """

    title: str
    equation: str
    coefficients: dict[str, float]
    score: ErrorStats
    unseen: np.ndarray
    ranked: bool


@dataclass(frozen=True)
class Ranking:
    """`selection` scores the whole procedure: for each fold, the model was chosen and fitted without that fold."""

    held_out: str
    results: dict[str, RankedModel]
    best: str
    selection: ErrorStats | None
    scored: np.ndarray
    completed: np.ndarray
    source: np.ndarray
    notes: list[Note]

    @property
    def gain(self) -> float | None:
        """How far the selection's RMSE is below that of linear Ångström–Page, as a fraction."""
        baseline = self.results.get("angstrom")
        if not (self.selection and baseline and baseline.ranked and baseline.score.rmse):
            return None
        return 1 - self.selection.rmse / baseline.score.rmse


class _Trial:
    """One model, refitted with any folds left out."""

    def __init__(self, model: DailyModel, days: Days, folds: np.ndarray, scored: np.ndarray) -> None:
        self.model = model
        self.days = days
        self.rows = [np.flatnonzero(scored & (folds == n)) for n in range(folds.max() + 1)]
        known = np.where(model.usable & days.lit & ~np.isnan(days.measured), folds, -1)
        fit = model.prepare(known)
        self.fit = cache(lambda *left_out: fit([n for n in range(known.max() + 1) if n not in left_out]))
        self.unseen = np.full(scored.size, np.nan)
        for n, rows in enumerate(self.rows):
            self.unseen[rows] = _estimate(model, days, self.fit(n), rows)

    def error_without(self, fold: int) -> float:
        """The squared error on the other folds, each unseen in turn, with `fold` used for nothing."""
        total = 0.0
        for n, rows in enumerate(self.rows):
            if n != fold:
                estimates = _estimate(self.model, self.days, self.fit(*sorted((n, fold))), rows)
                total += np.sum((estimates - self.days.measured[rows]) ** 2)
        return total

    def result(self, ranked: bool) -> RankedModel:
        coefficients = dict(zip(self.model.symbols, self.fit().tolist(), strict=True))
        score = error_stats.equation(self.unseen, self.days.measured)
        return RankedModel(self.model.title, self.model.equation, coefficients, score, self.unseen, ranked)


def _estimate(model: DailyModel, days: Days, coefficients: np.ndarray, rows: np.ndarray) -> np.ndarray:
    return np.clip(model.formula(coefficients, rows), 0, days.outside[rows])


def _can_fit(days: Days, rows: np.ndarray) -> bool:
    return bool((rows & days.lit).sum() >= FEWEST_DAYS_TO_FIT)


def _folds(days: Days, scored: np.ndarray) -> tuple[str, np.ndarray]:
    """What is held out, and each day's fold: the periods are dealt out in turn."""
    for held_out, unit, fewest in PERIODS:  # noqa: B007
        periods = days.dates.astype(f"datetime64[{unit}]")
        found, counts = np.unique(periods[scored & days.lit], return_counts=True)
        if (counts >= fewest).sum() >= 3:
            break
    return held_out, np.minimum(np.searchsorted(found, periods), found.size - 1) % FOLDS


def _common_days(days: Days) -> tuple[list[str], np.ndarray]:
    """The inputs that are ranked together, and the measured days that have them all."""
    counts = {name: days.having(["global", name]).sum() for name in INPUTS}
    main = max(("sunshine", "temp_range", "cloud"), key=lambda name: min(counts[name], 365))
    inputs = [main]
    for name in sorted(INPUTS, key=lambda name: -counts[name]):
        if name != main and days.having(["global", *inputs, name]).sum() > COMMON_SHARE * counts[main]:
            inputs.append(name)
    return [name for name in INPUTS if name in inputs], days.having(["global", *inputs])


def _nested_score(trials: Sequence[_Trial], days: Days) -> ErrorStats:
    estimates = np.full(days.dates.size, np.nan)
    for fold, rows in enumerate(trials[0].rows):
        errors = [trial.error_without(fold) for trial in trials]
        estimates[rows] = trials[int(np.argmin(errors))].unseen[rows]
    return error_stats.equation(estimates, days.measured)


def _complete(days: Days, fitted: Sequence[tuple[DailyModel, np.ndarray]]) -> tuple[np.ndarray, np.ndarray]:
    """Each day without a measurement takes the first model that has its inputs."""
    completed = days.measured.copy()
    source = np.where(np.isnan(days.measured), "", "measured").astype(object)
    for model, coefficients in fitted:
        rows = np.flatnonzero(np.isnan(completed) & model.usable)
        completed[rows] = _estimate(model, days, coefficients, rows)
        source[rows] = model.name
    return completed, source


def compare_models(
    latitude: float, dates: np.ndarray, columns: Mapping[str, np.ndarray], *, a: float = DEFAULT_A, b: float = DEFAULT_B
) -> Ranking:
    """Fit and rank every model that the columns allow. The dates rise, and the values have passed quality control."""
    days = Days(latitude, dates, columns)
    inputs, scored = _common_days(days)
    unfitted = unfitted_models(days, a, b)
    fallbacks = [(model, model.prepare(scored)([])) for model in unfitted]
    if not _can_fit(days, scored):
        completed, source = _complete(days, fallbacks)
        best = next((model.name for model in unfitted if model.usable.any()), "")
        return Ranking("", {}, best, None, scored & False, completed, source, _unfitted_notes(fallbacks, source))

    held_out, folds = _folds(days, scored)
    ranked = []
    apart = []
    for model in (*published_models(days), unfitted[0], *regressions(days, inputs, scored)):
        own = model.usable & ~np.isnan(days.measured)
        if own[scored].all():
            ranked.append(_Trial(model, days, folds, scored))
        elif _can_fit(days, own):
            apart.append(_Trial(model, days, _folds(days, own)[1], own))
    results = {trial.model.name: trial.result(trial in ranked) for trial in ranked + apart}
    results = dict(sorted(results.items(), key=lambda item: (not item[1].ranked, item[1].score.rmse)))
    by_error = sorted(ranked + apart, key=lambda trial: results[trial.model.name].score.rmse)
    completed, source = _complete(days, [(trial.model, trial.fit()) for trial in by_error] + fallbacks)
    notes = _ranking_notes(held_out, results, scored) + _unfitted_notes(fallbacks, source)
    selection = _nested_score(ranked, days)
    return Ranking(held_out, results, next(iter(results)), selection, scored, completed, source, notes)


def _unfitted_notes(fallbacks: Sequence[tuple[DailyModel, np.ndarray]], source: np.ndarray) -> list[Note]:
    notes: list[Note] = []
    for model, coefficients in fallbacks:
        if count := (source == model.name).sum():
            values = ", ".join(f"{symbol} = {x:g}" for symbol, x in zip(model.symbols, coefficients, strict=True))
            notes.append(
                Note(f"{count:,} days are estimated with given or default coefficients: {model.title}, {values}.")
            )
    return notes


def _ranking_notes(held_out: str, results: Mapping[str, RankedModel], scored: np.ndarray) -> list[Note]:
    notes: list[Note] = [
        Note(
            f"The {held_out} are dealt in turn into up to {FOLDS} groups, and each group is estimated by a fit to the "
            f"others. The ranked models are scored on the same {scored.sum():,} days."
        ),
        Note("The selection's score keeps the choice apart too: each group takes the model that won without it."),
    ]
    if held_out != "years":
        notes.append(
            Note(f"The record has under three years, so {held_out} are held out: another year may score worse.")
        )
    if apart := [result.title for result in results.values() if not result.ranked]:
        notes.append(Note(f"Scored on their own days and not ranked, for gaps in their columns: {'; '.join(apart)}."))
    if next(iter(results)) == "drift":
        notes.append(Note("Drift is known only within the measured period. Days outside it take the next best model."))
    return notes
