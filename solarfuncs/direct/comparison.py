"""Scoring the models on days that they did not see, and choosing one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from solarfuncs.direct.fitting import fit_model
from solarfuncs.direct.model import KINDS, DirectModel
from solarfuncs.direct.models.base import Array, sample_rows
from solarfuncs.direct.splits import SPLITS
from solarfuncs.direct.training import TrainingSet
from solarfuncs.radiation.statistics import ErrorStats, error_stats

IMPACT_STEP = 0.1
IMPACT_DAYS = 5000
_POSSIBLE = {"latitude": (-90, 90), "day": (1, 366), "sunshine": (0, 24), "humidity": (0, 100)}


@dataclass(frozen=True)
class Comparison:
    """`estimates` is by split, then model: a value for each day of the training set, NaN where it was not scored."""

    data: TrainingSet
    estimates: dict[str, dict[str, Array]]
    scores: dict[str, dict[str, ErrorStats]]
    saved: DirectModel

    def scores_by(self, groups: pd.Series, split: str, model: str) -> dict[Any, ErrorStats]:
        """Scores for each station, month or other group of days."""
        estimates = self.estimates[split][model]
        measured = self.data.days.direct.to_numpy()
        return {
            group: error_stats.equation(estimates[rows], measured[rows])
            for group, rows in groups.groupby(groups).indices.items()
            if not np.isnan(estimates[rows]).all()
        }


class Impact(NamedTuple):
    """The change in the estimate, MJ/m², between an input at −10 % and at +10 %."""

    input: str
    mean: float
    mean_absolute: float


def compare(
    data: TrainingSet,
    models: Sequence[str] = tuple(KINDS),
    seed: int = 0,
    tune: bool = False,
    save: str | None = None,
    track: Callable[[list[Any]], Iterable[Any]] = iter,
) -> Comparison:
    """Score the models on every split that the data allows, then fit the best, or `save`, to all days."""
    days = data.days
    folds = {split: found for split in SPLITS if (found := SPLITS[split].folds(days, seed))}
    estimates = {split: {name: np.full(len(days), np.nan) for name in models} for split in folds}
    jobs = [(split, fold, name) for split in folds for fold in folds[split] for name in models]
    # One thread is faster on matrices this small, and makes a seeded run repeat on any number of cores.
    with threadpool_limits(1):
        for split, (train, test), name in track(jobs):
            estimates[split][name][test] = fit_model(name, days[train], data.inputs, seed, tune).estimate(days[test])
        scores = {
            split: {name: error_stats.equation(values, days.direct.to_numpy()) for name, values in by_model.items()}
            for split, by_model in estimates.items()
        }
        saved = fit_model(save or ranking(scores)[0], days, data.inputs, seed, tune)
    recorded = {split: as_record(by_model[saved.name]) for split, by_model in scores.items()}
    return Comparison(
        data, estimates, scores, replace(saved, scores=recorded, training=_origin(data) | {**saved.training})
    )


def deciding_splits(splits: Iterable[str]) -> list[str]:
    """A random split flatters every model, so it decides only when there is no other."""
    return [split for split in splits if split != "random"] or ["random"]


def ranking(scores: dict[str, dict[str, ErrorStats]]) -> list[str]:
    """The models by their mean RMSE on unseen years and unseen stations, best first."""
    return sorted(scores["random"], key=lambda name: sum(scores[split][name].rmse for split in deciding_splits(scores)))


def as_record(score: ErrorStats) -> dict[str, float | None]:
    """For JSON, which has no NaN."""
    return {key: None if np.isnan(value) else value for key, value in score._asdict().items()}


def mean_impact(model: DirectModel, days: pd.DataFrame) -> list[Impact]:
    """The inputs that the model uses, ranked by the size of their mean impact value."""
    days = days.iloc[sample_rows(len(days), IMPACT_DAYS, np.random.default_rng(0))]
    impacts = []
    for name in KINDS[model.name].features(model.inputs):
        lower, higher = (
            model.estimate(days.assign(**{name: (days[name] * factor).clip(*_POSSIBLE.get(name, (None, None)))}))
            for factor in (1 - IMPACT_STEP, 1 + IMPACT_STEP)
        )
        impacts.append(Impact(name, float(np.mean(higher - lower)), float(np.mean(abs(higher - lower)))))
    return sorted(impacts, key=lambda impact: -abs(impact.mean))


def _origin(data: TrainingSet) -> dict[str, Any]:
    used = [use.daily for use in data.stations if use.days_used]
    return {
        "stations": [daily.site.name for daily in used],
        "providers": sorted({daily.provider for daily in used}),
        "modelled": any(daily.modelled for daily in used),
        "days": len(data.days),
        "first_day": f"{data.days.date.min():%Y-%m-%d}",
        "last_day": f"{data.days.date.max():%Y-%m-%d}",
    }
