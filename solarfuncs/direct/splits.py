"""Three ways to keep the days that score a model apart from those that it learns from."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

TEST_SHARE = 0.3
YEAR_FOLDS = 5
STATION_FOLDS = 10
LEAST_TRAINING_DAYS = 60
# A shorter record that crosses a new year would hold out a season, not a year.
LEAST_SPAN = pd.Timedelta(days=600)


class Fold(NamedTuple):
    """Which rows a model learns from, and which it is scored on."""

    train: NDArray[np.bool_]
    test: NDArray[np.bool_]


def random_days(days: pd.DataFrame, seed: int) -> list[Fold]:
    """The paper's 70/30 split."""
    test = np.random.default_rng(seed).permutation(len(days)) < round(TEST_SHARE * len(days))
    return [Fold(~test, test)]


def unseen_years(days: pd.DataFrame, seed: int, count: int = YEAR_FOLDS) -> list[Fold]:
    """Every fifth calendar year is held out at all stations at once. Only stations with other years are scored."""
    dates = days.date.groupby(days.station)
    is_long = (dates.transform("max") - dates.transform("min") >= LEAST_SPAN).to_numpy()
    folds = _by_group(days.date.dt.year, count)
    scored = [Fold(train, test & is_long & days.station.isin(days.station[train]).to_numpy()) for train, test in folds]
    return [fold for fold in scored if fold.test.any()]


def unseen_stations(days: pd.DataFrame, seed: int, count: int = STATION_FOLDS) -> list[Fold]:
    """Each station is held out in turn; beyond ten stations, every tenth."""
    return _by_group(days.station, count)


def _by_group(groups: pd.Series, count: int) -> list[Fold]:
    fold = pd.factorize(groups, sort=True)[0] % count
    folds = [Fold(fold != index, fold == index) for index in range(fold.max() + 1)]
    return [fold for fold in folds if fold.train.sum() >= LEAST_TRAINING_DAYS]


class HoldOut(NamedTuple):
    """A way to keep rows unseen. `folds` takes the rows and a seed."""

    title: str
    folds: Callable[[pd.DataFrame, int], list[Fold]]


SPLITS = {
    "random": HoldOut("Random 70/30", random_days),
    "years": HoldOut("Unseen years", unseen_years),
    "stations": HoldOut("Unseen stations", unseen_stations),
}
