"""Each general learner on functions whose answer is known."""

import tracemalloc

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.utils.estimator_checks import check_estimator

from solarfuncs.direct.estimators import GRNN, MARS, BackPropagation, Genetic, M5Tree
from solarfuncs.direct.models.m5 import LEAF, best_split
from solarfuncs.direct.models.network import chromosome_errors, evolve

QUICK = [
    BackPropagation(iterations=30),
    Genetic(iterations=30, generations=3, population=6),
    GRNN(),
    M5Tree(),
    MARS(max_degree=1, max_terms=7),
]


def uniform(rows, columns, seed=0):
    return np.random.default_rng(seed).uniform(-1, 1, (rows, columns))


def hinge(x):
    return np.maximum(x, 0)


@pytest.mark.parametrize("estimator", QUICK, ids=lambda estimator: type(estimator).__name__)
class TestEveryLearner:
    def test_passes_scikit_learns_own_checks(self, estimator):
        results = check_estimator(estimator, on_skip=None, on_fail=None)
        assert len(results) > 30
        assert [result["check_name"] for result in results if result["status"] == "failed"] == []

    def test_a_seeded_run_repeats(self, estimator):
        x = uniform(300, 3)
        first, second = (clone(estimator).set_params(max_rows=200).fit(x, np.sin(x).sum(1)) for _ in range(2))
        assert np.array_equal(first.predict(x), second.predict(x))

    def test_an_input_that_never_varied_has_no_effect(self, estimator):
        x = uniform(200, 2) * [1, 0] + [0, 96.1]
        fitted = clone(estimator).fit(x, x[:, 0] ** 2)
        assert np.array_equal(fitted.predict(x), fitted.predict(x + np.array([0, 3000])))


@pytest.mark.parametrize("network", [BackPropagation, Genetic])
def test_a_network_recovers_a_smaller_network(network):
    def truth(x):
        return 5 + 2 * np.tanh(x[:, 0] - 2 * x[:, 1]) - np.tanh(0.5 + x[:, 2] + x[:, 5])

    fitted, unseen = network(alpha=0, iterations=400).fit(x := uniform(400, 6), truth(x)), uniform(200, 6, seed=1)
    assert np.std(fitted.predict(unseen) - truth(unseen)) < 0.01
    model = fitted.model_
    assert sum(part.size for part in vars(model).values()) - model.centre.size - model.gain.size == 81


def test_evolution_alone_learns_and_training_starts_from_its_result():
    x = uniform(300, 6)
    y = np.tanh(2 * x[:, 0]) - x[:, 1]
    errors = [
        chromosome_errors(evolve(x, y, 10, 40, count, np.random.default_rng(0))[None], x, y, 10)[0] for count in (0, 50)
    ]
    assert errors[1] < 0.1 * errors[0]
    assert Genetic(iterations=1).fit(x, y).score(x, y) > 0.9 > BackPropagation(iterations=1).fit(x, y).score(x, y)


def test_grnn_is_the_gaussian_weighted_mean():
    x, queries = uniform(80, 2) * [1, 100], uniform(900, 2, seed=1) * [1, 100]
    y = x[:, 0] ** 2
    weights = np.exp(-(((queries[:, None] - x) / x.std(axis=0)) ** 2).sum(axis=2) / (2 * 0.4**2))
    assert GRNN(bandwidth=0.4).fit(x, y).predict(queries) == pytest.approx(weights @ y / weights.sum(axis=1))


def test_grnn_far_from_all_patterns_gives_the_nearest():
    assert GRNN(bandwidth=0.1).fit([[0], [1], [2]], [5, 6, 7]).predict([[-1e4], [1e4]]) == pytest.approx([5, 7])


@pytest.mark.parametrize("max_patterns", [4000, 100])
def test_grnn_smooths_noise_more_than_signal(max_patterns):
    x, noise = uniform(400, 1), np.random.default_rng(1).normal(size=400)
    sharp, flat = (GRNN(max_patterns=max_patterns).fit(x, y).model_.bandwidth for y in (np.sin(9 * x[:, 0]), noise))
    assert sharp < 0.06 and flat > 0.3


def test_grnn_builds_no_matrix_of_pairs():
    x = uniform(6000, 3)
    model = GRNN(max_patterns=1000).fit(x[:2000], x[:2000, 0])
    tracemalloc.start()
    score = model.fit(x, x.sum(axis=1)).score(x, x.sum(axis=1))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert score > 0.99
    assert peak < 8 * 6000 * 1000 / 10


def test_m5_splits_where_the_standard_deviation_falls_most():
    x = uniform(60, 3).round(1)
    y = np.exp(3 * x[:, 1]) + np.random.default_rng(2).normal(size=60)

    def left_over(column, threshold):
        sides = [y[x[:, column] <= threshold], y[x[:, column] > threshold]]
        return sum(len(side) * side.std() for side in sides) if min(map(len, sides)) >= 4 else np.inf

    least = min(left_over(column, value) for column in range(3) for value in x[:, column])
    assert left_over(*best_split(x, y, 4)) == pytest.approx(least)


def two_planes(x):
    return np.where(x[:, 0] > 0, 30 + 5 * x[:, 1], 2 * x[:, 0] + 3 * x[:, 1])


def test_m5_recovers_two_planes_and_prunes_to_them():
    x, unseen = uniform(600, 3), uniform(200, 3, seed=1)
    unseen = unseen[abs(unseen[:, 0]) > 0.02]
    fitted = M5Tree(smoothing=0).fit(x, two_planes(x))
    assert fitted.predict(unseen) == pytest.approx(two_planes(unseen), abs=1e-6)
    assert fitted.model_.column.tolist() == [0, LEAF, LEAF]
    assert len(M5Tree(prune=False).fit(x, two_planes(x)).model_.column) > 3


def test_m5_smooths_a_leaf_towards_its_parent_by_quinlans_rule():
    x = uniform(600, 2)
    y, with_ones = two_planes(x), np.column_stack([np.ones(600), x])
    parent = with_ones @ np.linalg.lstsq(with_ones, y)[0]
    count = np.where(x[:, 0] > 0, (x[:, 0] > 0).sum(), (x[:, 0] <= 0).sum())
    assert M5Tree(smoothing=15).fit(x, y).predict(x) == pytest.approx(
        (count * y + 15 * parent) / (count + 15), abs=1e-6
    )


def test_mars_recovers_hinges_and_their_product():
    def truth(x):
        return 1 + 4 * hinge(x[:, 0] - 0.2) + 3 * hinge(x[:, 0] - 0.2) * hinge(-0.3 - x[:, 1]) - hinge(x[:, 2] - 0.5)

    x, unseen = uniform(1500, 4).round(1), uniform(200, 4, seed=1)
    fitted = MARS().fit(x, truth(x))
    assert fitted.predict(unseen) == pytest.approx(truth(unseen), abs=1e-8)
    assert len(fitted.model_.coefficients) == 4


def test_mars_prunes_what_only_fits_noise():
    x = uniform(500, 3)
    y = 2 * hinge(x[:, 0]) + np.random.default_rng(3).normal(0, 0.1, 500)
    assert len(MARS(penalty=8).fit(x, y).model_.coefficients) <= 4 < len(MARS(penalty=0).fit(x, y).model_.coefficients)
