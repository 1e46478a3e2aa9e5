"""The seven models behind scikit-learn's estimator interface.

The five general learners take any numeric table. `Yang` and `ClearnessModel` take a DataFrame whose columns are named
as in `inputs.INPUTS`. After `fit`, `model_` holds the plain arrays that a model file stores.
"""

from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from solarfuncs.catalogue.errors import InputError
from solarfuncs.direct.inputs import ESSENTIAL, INPUTS, as_matrix
from solarfuncs.direct.models.base import Array, Predictor, sample_rows
from solarfuncs.direct.models.clearness import Priors, train_clearness
from solarfuncs.direct.models.grnn import train_grnn
from solarfuncs.direct.models.m5 import train_m5
from solarfuncs.direct.models.mars import train_mars
from solarfuncs.direct.models.network import train_network
from solarfuncs.direct.models.yang import Hybrid

MAX_ROWS = 20_000


class Estimator(RegressorMixin, BaseEstimator):
    """What the seven models share as scikit-learn regressors."""

    model_: Predictor
    # The settings that automatic tuning tries.
    grid: ClassVar[dict[str, list[Any]]] = {}


class _Learner(Estimator):
    """A general learner. Beyond `max_rows` it trains on a seeded sample, which bounds its time and memory."""

    max_rows: int
    random_state: int | None

    def fit(self, X: Any, y: Any) -> Self:
        x, y = validate_data(self, X, y, y_numeric=True, dtype=np.float64)
        rng = np.random.default_rng(self.random_state)
        rows = sample_rows(len(y), self.max_rows, rng)
        self.model_ = self._train(x[rows], y[rows].astype(float), rng)
        return self

    def predict(self, X: Any) -> Array:
        check_is_fitted(self)
        return self.model_.predict(validate_data(self, X, reset=False, dtype=np.float64))

    def _train(self, x: Array, y: Array, rng: np.random.Generator) -> Predictor:
        raise NotImplementedError


class BackPropagation(_Learner):
    """A network with one layer of `hidden` tanh units, 6-10-1 in the paper. `alpha` is the weight decay."""

    grid: ClassVar = {"hidden": [5, 10, 20], "alpha": [0.1, 3.0]}

    def __init__(
        self,
        hidden: int = 10,
        alpha: float = 0.1,
        iterations: int = 200,
        max_rows: int = MAX_ROWS,
        random_state: int | None = 0,
    ) -> None:
        self.hidden = hidden
        self.alpha = alpha
        self.iterations = iterations
        self.max_rows = max_rows
        self.random_state = random_state

    def _train(self, x: Array, y: Array, rng: np.random.Generator) -> Predictor:
        return train_network(x, y, rng, hidden=self.hidden, alpha=self.alpha, iterations=self.iterations)


class Genetic(_Learner):
    """The same network, started from the weights that a genetic algorithm finds."""

    grid: ClassVar = BackPropagation.grid

    def __init__(
        self,
        hidden: int = 10,
        alpha: float = 0.1,
        iterations: int = 200,
        population: int = 40,
        generations: int = 50,
        max_rows: int = MAX_ROWS,
        random_state: int | None = 0,
    ) -> None:
        self.hidden = hidden
        self.alpha = alpha
        self.iterations = iterations
        self.population = population
        self.generations = generations
        self.max_rows = max_rows
        self.random_state = random_state

    def _train(self, x: Array, y: Array, rng: np.random.Generator) -> Predictor:
        network = {"hidden": self.hidden, "iterations": self.iterations}
        evolution = {"population": self.population, "generations": self.generations}
        return train_network(x, y, rng, alpha=self.alpha, **network, **evolution)


class GRNN(_Learner):
    """Gaussian-kernel regression. Without a `bandwidth`, in standard deviations, leave-one-out error chooses it."""

    grid: ClassVar = {"bandwidth": [None, 0.15, 0.3, 0.5, 0.8]}

    def __init__(
        self,
        bandwidth: float | None = None,
        max_patterns: int = 4000,
        max_rows: int = 10 * MAX_ROWS,
        random_state: int | None = 0,
    ) -> None:
        self.bandwidth = bandwidth
        self.max_patterns = max_patterns
        self.max_rows = max_rows
        self.random_state = random_state

    def _train(self, x: Array, y: Array, rng: np.random.Generator) -> Predictor:
        return train_grnn(x, y, rng, bandwidth=self.bandwidth, max_patterns=self.max_patterns)


class M5Tree(_Learner):
    """A model tree. Without `min_leaf` a leaf holds at least 4 rows and 1/200 of all; `smoothing` is Quinlan's k."""

    grid: ClassVar = {"min_leaf": [None, 50, 200], "smoothing": [15.0, 100.0]}

    def __init__(
        self,
        min_leaf: int | None = None,
        smoothing: float = 15.0,
        prune: bool = True,
        max_rows: int = MAX_ROWS,
        random_state: int | None = 0,
    ) -> None:
        self.min_leaf = min_leaf
        self.smoothing = smoothing
        self.prune = prune
        self.max_rows = max_rows
        self.random_state = random_state

    def _train(self, x: Array, y: Array, rng: np.random.Generator) -> Predictor:
        min_leaf = self.min_leaf or max(4, len(y) // 200)
        return train_m5(x, y, min_leaf=min_leaf, smoothing=self.smoothing, prune=self.prune)


class MARS(_Learner):
    """Products of up to `max_degree` hinges. `penalty` is the cost of a knot in generalised cross-validation."""

    grid: ClassVar = {"max_terms": [11, 21, 31], "max_degree": [2, 3]}

    def __init__(
        self,
        max_terms: int = 21,
        max_degree: int = 2,
        penalty: float = 3.0,
        max_rows: int = MAX_ROWS,
        random_state: int | None = 0,
    ) -> None:
        self.max_terms = max_terms
        self.max_degree = max_degree
        self.penalty = penalty
        self.max_rows = max_rows
        self.random_state = random_state

    def _train(self, x: Array, y: Array, rng: np.random.Generator) -> Predictor:
        return train_mars(x, y, max_terms=self.max_terms, max_degree=self.max_degree, penalty=self.penalty)


class _Physical(Estimator):
    """Needs latitude, day and sunshine, and uses whichever other inputs `fit` is given."""

    def fit(self, X: pd.DataFrame, y: Any) -> Self:
        if missing := [name for name in ESSENTIAL if name not in getattr(X, "columns", ())]:
            raise InputError(f"{type(self).__name__} needs a DataFrame with the columns {', '.join(missing)}")
        x, y = validate_data(self, X, y, y_numeric=True, dtype=np.float64)
        self.model_ = self._train(self._in_order(x), y.astype(float))
        return self

    def predict(self, X: pd.DataFrame) -> Array:
        check_is_fitted(self)
        return self.model_.predict(self._in_order(validate_data(self, X, reset=False, dtype=np.float64)))

    def _in_order(self, x: Array) -> Array:
        columns = dict(zip(self.feature_names_in_, x.T, strict=True))
        return as_matrix(columns, columns, INPUTS)

    def _train(self, x: Array, y: Array) -> Predictor:
        raise NotImplementedError


class Yang(_Physical):
    """Yang's hybrid model, which learns nothing."""

    def _train(self, x: Array, y: Array) -> Predictor:
        return Hybrid()


class ClearnessModel(_Physical):
    """Learns direct/H₀. The priors are the relative effects expected of humidity, other weather, and a station."""

    grid: ClassVar = {"weather_prior": [0.002, 0.006, 0.02], "station_prior": [0.01, 0.1]}

    def __init__(self, humidity_prior: float = 0.03, weather_prior: float = 0.002, station_prior: float = 0.01) -> None:
        self.humidity_prior = humidity_prior
        self.weather_prior = weather_prior
        self.station_prior = station_prior

    def _train(self, x: Array, y: Array) -> Predictor:
        return train_clearness(x, y, Priors(self.humidity_prior, self.weather_prior, self.station_prior))


ESTIMATORS: dict[str, type[Estimator]] = {
    "bp": BackPropagation,
    "genetic": Genetic,
    "grnn": GRNN,
    "m5": M5Tree,
    "mars": MARS,
    "yang": Yang,
    "clearness": ClearnessModel,
}
