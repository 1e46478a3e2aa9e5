"""Fitting one model to a table of days, with or without automatic tuning."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from sklearn.model_selection import ParameterGrid

from solarfuncs.direct import splits
from solarfuncs.direct.estimators import ESTIMATORS
from solarfuncs.direct.model import KINDS, DirectModel
from solarfuncs.direct.models.base import sample_rows

TUNING_DAYS = 3000
TUNING_FOLDS = 3


def fit_model(name: str, days: pd.DataFrame, inputs: Sequence[str], seed: int = 0, tune: bool = False) -> DirectModel:
    """Tuning sees these days alone, so it cannot look at the ones that will score the result."""
    return _fit(name, days, inputs, seed, tuned_settings(name, days, inputs, seed) if tune else {})


def tuned_settings(name: str, days: pd.DataFrame, inputs: Sequence[str], seed: int) -> dict[str, Any]:
    """The settings of the model's grid with the least error on inner folds: of stations, else years, else days."""
    candidates = list(ParameterGrid(ESTIMATORS[name].grid))
    if len(candidates) == 1:
        return candidates[0]
    days = days.iloc[sample_rows(len(days), TUNING_DAYS, np.random.default_rng(seed))]
    folds = (
        splits.unseen_stations(days, seed, TUNING_FOLDS)
        or splits.unseen_years(days, seed, TUNING_FOLDS)
        or splits.random_days(days, seed)
    )

    def squared_error(settings: dict[str, Any]) -> float:
        return sum(
            ((_fit(name, days[train], inputs, seed, settings).estimate(days[test]) - days.direct[test]) ** 2).sum()
            for train, test in folds
        )

    return min(candidates, key=squared_error)


def _fit(name: str, days: pd.DataFrame, inputs: Sequence[str], seed: int, settings: dict[str, Any]) -> DirectModel:
    estimator = ESTIMATORS[name](**settings)
    if "random_state" in estimator.get_params():
        estimator.set_params(random_state=seed)
    estimator.fit(days[KINDS[name].features(inputs)], days.direct)
    ranges = {column: (float(days[column].min()), float(days[column].max())) for column in inputs}
    return DirectModel(name, estimator.model_, ranges, training={"settings": estimator.get_params()})
