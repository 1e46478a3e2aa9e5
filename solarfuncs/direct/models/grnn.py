"""Specht's general regression neural network: Gaussian-kernel regression with one bandwidth."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solarfuncs.direct.models.base import Array, Scaled, centre_and_gain, sample_rows

BLOCK_PAIRS = 2**16
BANDWIDTHS = np.geomspace(0.02, 1.28, 13)
LEFT_OUT_ROWS = 300
# exp() is many times slower where its result underflows.
LEAST_EXPONENT = -200.0


@dataclass(frozen=True)
class Kernel(Scaled):
    """A trained network: the mean of the patterns' results, weighted by their nearness."""

    patterns: Array
    counts: Array
    totals: Array
    bandwidth: Array

    def predict(self, x: Array) -> Array:
        estimates = np.empty(len(x))
        for rows, distances in _distances(self.standardise(x), self.patterns):
            weights = _weights(distances, float(self.bandwidth))
            estimates[rows] = (weights @ self.totals) / (weights @ self.counts)
        return estimates

    def fits(self, columns: int) -> bool:
        count = self.counts.size
        shapes = (self.patterns.shape, self.counts.shape, self.totals.shape, self.bandwidth.shape)
        agree = self.scales(columns) and count > 0 and shapes == ((count, columns), (count,), (count,), ())
        return agree and bool(self.bandwidth > 0) and bool((self.counts > 0).all())


def train_grnn(x: Array, y: Array, rng: np.random.Generator, *, bandwidth: float | None, max_patterns: int) -> Kernel:
    """Without a `bandwidth` (in standard deviations), take the one with the least leave-one-out error.

    Beyond `max_patterns` rows, near neighbours share a pattern unit, as in Specht's clustered form.
    """
    centre, gain = centre_and_gain(x)
    points = (x - centre) * gain
    unit = _pattern_of_each(points, max_patterns, rng)
    counts = np.bincount(unit).astype(float)
    totals = np.bincount(unit, y).astype(float)
    patterns = np.column_stack([np.bincount(unit, column) for column in points.T]) / counts[:, None]
    if bandwidth is None:
        rows = sample_rows(len(y), LEFT_OUT_ROWS, rng)
        bandwidth = _best_bandwidth(points[rows], y[rows], unit[rows], patterns, counts, totals)
    return Kernel(centre, gain, patterns, counts, totals, np.array(float(bandwidth)))


def _pattern_of_each(points: Array, most: int, rng: np.random.Generator) -> np.ndarray:
    from scipy.spatial import KDTree

    if len(points) <= most:
        return np.arange(len(points))
    _, nearest = KDTree(points[sample_rows(len(points), most, rng)]).query(points)
    return np.unique(nearest, return_inverse=True)[1]


def _best_bandwidth(points: Array, y: Array, unit: np.ndarray, patterns: Array, counts: Array, totals: Array) -> float:
    if counts.sum() < 2:
        return 1.0
    errors = np.zeros(len(BANDWIDTHS))
    for rows, distances in _distances(points, patterns):
        own = (np.arange(len(distances)), unit[rows])
        alone = counts[unit[rows]] == 1
        distances[own] = np.where(alone, np.inf, distances[own])
        for index, bandwidth in enumerate(BANDWIDTHS):
            weights = _weights(distances, bandwidth)
            estimates = (weights @ totals - weights[own] * y[rows]) / (weights @ counts - weights[own])
            errors[index] += ((estimates - y[rows]) ** 2).sum()
    return float(BANDWIDTHS[errors.argmin()])


def _distances(points: Array, patterns: Array) -> Iterator[tuple[slice, Array]]:
    """Squared distances, less a constant for each row, a block of rows at a time."""
    lengths = (patterns**2).sum(axis=1)
    doubled = -2 * patterns.T
    step = max(1, BLOCK_PAIRS // len(patterns))
    for start in range(0, len(points), step):
        rows = slice(start, start + step)
        yield rows, points[rows] @ doubled + lengths


def _weights(distances: Array, bandwidth: float) -> Array:
    # Measured from the nearest pattern, so that a far point never gives 0/0.
    exponent = distances.min(axis=1, keepdims=True) - distances
    exponent *= 0.5 / bandwidth**2
    return np.exp(np.maximum(exponent, LEAST_EXPONENT, out=exponent), out=exponent)
