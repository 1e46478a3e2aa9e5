"""Quinlan's M5 model tree: grown by reduction of standard deviation, with linear models, pruned and smoothed."""

from dataclasses import dataclass, field

import numpy as np

from solarfuncs.direct.models.base import Array, Scaled, are_indices, centre_and_gain

LEAF = -1
SMALL_SPREAD = 0.05
MAX_DEPTH = 60


@dataclass(frozen=True)
class ModelTree(Scaled):
    """Nodes in breadth-first order. The two children of a node are `left` and `left + 1`."""

    column: Array
    threshold: Array
    left: Array
    coefficients: Array

    def predict(self, x: Array) -> Array:
        points = self.standardise(x)
        estimates = np.empty(len(x))
        by_column = np.ascontiguousarray(points.T)
        waiting = [(0, np.arange(len(x)))]
        while waiting:
            node, rows = waiting.pop()
            if self.column[node] == LEAF:
                estimates[rows] = self.coefficients[node, 0] + points[rows] @ self.coefficients[node, 1:]
            elif len(rows):
                above = by_column[int(self.column[node])][rows] > self.threshold[node]
                left = int(self.left[node])
                waiting += [(left, rows[~above]), (left + 1, rows[above])]
        return estimates

    def fits(self, columns: int) -> bool:
        count = self.column.size
        shapes = (self.column.shape, self.threshold.shape, self.left.shape, self.coefficients.shape)
        if not self.scales(columns) or shapes != ((count,), (count,), (count,), (count, columns + 1)):
            return False
        parents = np.flatnonzero(self.column != LEAF)
        in_order = np.array_equal(self.left[parents], np.arange(1, count, 2)) and (self.left[parents] > parents).all()
        return count % 2 == 1 and are_indices(self.column, LEAF, columns) and bool(in_order)


@dataclass
class _Node:
    count: int
    coefficients: Array
    error: float
    tested: frozenset[int]
    column: int = LEAF
    threshold: float = 0.0
    children: list["_Node"] = field(default_factory=list)


def train_m5(x: Array, y: Array, *, min_leaf: int, smoothing: float, prune: bool) -> ModelTree:
    """Grow a tree with a linear model in each node, then prune and smooth it."""
    centre, gain = centre_and_gain(x)
    least_spread = SMALL_SPREAD * y.std()

    def grow(x: Array, y: Array, above: frozenset[int], depth: int) -> _Node:
        split = best_split(x, y, min_leaf) if y.std() > least_spread and depth < MAX_DEPTH else None
        if split is None:
            return _Node(len(y), *_linear_model(x, y, above), above)
        column, threshold = split
        high = x[:, column] > threshold
        children = [grow(x[side], y[side], above | {column}, depth + 1) for side in (~high, high)]
        tested = children[0].tested | children[1].tested
        coefficients, error = _linear_model(x, y, tested)
        subtree_error = sum(child.error * child.count for child in children) / len(y)
        if prune and error <= subtree_error + 1e-8 * least_spread:
            return _Node(len(y), coefficients, error, tested)
        return _Node(len(y), coefficients, subtree_error, tested, column, threshold, children)

    return ModelTree(centre, gain, *_flatten(grow((x - centre) * gain, y, frozenset(), 0), smoothing))


def best_split(x: Array, y: Array, min_leaf: int) -> tuple[int, float] | None:
    """The column and threshold with the greatest SDR = sd(E) − Σ |Eᵢ|/|E| · sd(Eᵢ)."""
    count = len(y)
    if count < 2 * min_leaf:
        return None
    order = np.argsort(x, axis=0, kind="stable")
    values = np.take_along_axis(x, order, axis=0)
    ranked = (y - y.mean())[order]
    sums = ranked.cumsum(axis=0)
    squares = (ranked**2).cumsum(axis=0)
    cuts = slice(min_leaf - 1, count - min_leaf)
    below = np.arange(1, count + 1)[cuts, None]
    low = below * squares[cuts] - sums[cuts] ** 2
    high = (count - below) * (squares[-1] - squares[cuts]) - (sums[-1] - sums[cuts]) ** 2
    remaining = np.sqrt(np.maximum(low, 0)) + np.sqrt(np.maximum(high, 0))
    remaining[values[cuts] == values[1:][cuts]] = np.inf
    cut, column = np.unravel_index(remaining.argmin(), remaining.shape)
    if np.isinf(remaining[cut, column]):
        return None
    return int(column), float(values[cut + min_leaf - 1 : cut + min_leaf + 1, column].mean())


def _linear_model(x: Array, y: Array, allowed: frozenset[int]) -> tuple[Array, float]:
    """Least squares on the allowed columns, dropping terms while the expected error falls."""
    mean = x.mean(axis=0)
    centred = x - mean
    target = y - y.mean()
    gram = centred.T @ centred
    moments = centred.T @ target
    kept = [column for column in sorted(allowed) if gram[column, column] > 1e-9]
    best = np.zeros(x.shape[1])
    least = np.inf
    while True:
        inverse = np.linalg.inv(gram[np.ix_(kept, kept)] + 1e-10 * len(y) * np.eye(len(kept)))
        slopes = np.zeros(x.shape[1])
        slopes[kept] = inverse @ moments[kept]
        error = _expected_error(target - centred @ slopes, len(kept) + 1)
        if error > least:
            break
        best = slopes
        least = error
        if not kept:
            break
        del kept[int((slopes[kept] ** 2 / np.diag(inverse)).argmin())]
    return np.concatenate([[y.mean() - mean @ best], best]), least


def _expected_error(residuals: Array, parameters: int) -> float:
    """Mean absolute error, raised by (n + ν)/(n − ν) because it was measured on the training rows."""
    count = len(residuals)
    return (
        float(np.abs(residuals).mean() * (count + parameters) / (count - parameters)) if count > parameters else np.inf
    )


def _flatten(root: _Node, smoothing: float) -> tuple[Array, Array, Array, Array]:
    """Smoothing, p′ = (n·p + k·q)/(n + k) from leaf to root, is linear, so it folds into each leaf's model."""
    queue = [(root, 1.0, np.zeros_like(root.coefficients))]
    rows = []
    for node, share, inherited in queue:
        left = len(queue) if node.children else 0
        rows.append((node.column, node.threshold, left, inherited + share * node.coefficients))
        for child in node.children:
            own = child.count / (child.count + smoothing)
            queue.append((child, share * own, inherited + share * (1 - own) * node.coefficients))
    column, threshold, lefts, coefficients = (np.array(part, dtype=float) for part in zip(*rows, strict=True))
    return column, threshold, lefts, coefficients
