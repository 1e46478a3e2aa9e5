"""Friedman's multivariate adaptive regression splines: hinges added greedily, pruned by GCV."""

from dataclasses import dataclass

import numpy as np

from solarfuncs.direct.models.base import Array, Scaled, centre_and_gain

TINY = 1e-9
Term = tuple[tuple[int, float, int], ...]  # a product of hinges max(0, sign · (x[column] − knot))


@dataclass(frozen=True)
class Splines(Scaled):
    """One row a term and one column an input; a sign of 0 leaves that input out of the term's product."""

    knots: Array
    signs: Array
    coefficients: Array

    def predict(self, x: Array) -> Array:
        by_column = np.ascontiguousarray(self.standardise(x).T)
        estimates = np.zeros(len(x))
        for knots, signs, coefficient in zip(self.knots, self.signs, self.coefficients, strict=True):
            term = coefficient
            for column in np.flatnonzero(signs):
                term = term * np.maximum(0, signs[column] * (by_column[column] - knots[column]))
            estimates += term
        return estimates

    def fits(self, columns: int) -> bool:
        shape = (self.coefficients.size, columns)
        return self.scales(columns) and self.coefficients.ndim == 1 and self.knots.shape == self.signs.shape == shape


def train_mars(x: Array, y: Array, *, max_terms: int, max_degree: int, penalty: float) -> Splines:
    """Add products of hinges while they lower the error, then drop those that do not pay for themselves."""
    centre, gain = centre_and_gain(x)
    terms, basis = _forward((x - centre) * gain, y, max_terms, max_degree)
    kept, coefficients = _backward(basis, y, penalty)
    knots, signs = np.zeros((2, len(kept), x.shape[1]))
    for row, index in enumerate(kept):
        for column, knot, sign in terms[index]:
            knots[row, column] = knot
            signs[row, column] = sign
    return Splines(centre, gain, knots, signs, coefficients)


def _forward(x: Array, y: Array, max_terms: int, max_degree: int) -> tuple[list[Term], Array]:
    """Add the mirrored pair of hinges that most reduces the squared error, until there are enough terms."""
    terms: list[Term] = [()]
    basis = [np.ones(len(y))]
    orthonormal = np.ones((1, len(y))) / np.sqrt(len(y))
    orders = np.argsort(-x, axis=0, kind="stable").T
    # Friedman's eq. 45: the fewest rows between a knot and either end.
    end_span = int(3 - np.log2(0.05 / x.shape[1]))
    total = ((y - y.mean()) ** 2).sum()
    while len(terms) + 2 <= max_terms:
        residual = y - (orthonormal @ y) @ orthonormal
        candidates = [
            (*_best_knot(basis[parent], x[:, column], order, orthonormal, residual, end_span), parent, column)
            for parent, term in enumerate(terms)
            for column, order in enumerate(orders)
            if len(term) < max_degree and all(column != used for used, _, _ in term)
        ]
        gain, knot, parent, column = max(candidates, key=lambda candidate: candidate[0], default=(0.0, 0.0, 0, 0))
        if gain <= TINY * total + TINY**2:
            break
        before = len(terms)
        for sign in (1, -1):
            hinge = basis[parent] * np.maximum(0, sign * (x[:, column] - knot))
            if (direction := _new_direction(hinge, orthonormal)) is not None:
                terms.append((*terms[parent], (column, knot, sign)))
                basis.append(hinge)
                orthonormal = np.vstack([orthonormal, direction])
        if len(terms) == before:
            break
    return terms, np.column_stack(basis)


def _best_knot(
    parent: Array, x: Array, descending: np.ndarray, orthonormal: Array, residual: Array, end_span: int
) -> tuple[float, float]:
    """The greatest fall in squared error, and its knot. Running sums score every value of x in one pass.

    The pair of hinges spans the same space as parent·x with one hinge, so the straight part is scored first.
    """
    rows = descending[parent[descending] > 0]
    gain = 0.0
    lowest = float(x[rows[-1]])
    if (straight := _new_direction(parent * x, orthonormal)) is not None:
        gain = float(straight @ residual) ** 2
        residual = residual - (straight @ residual) * straight
        orthonormal = np.vstack([orthonormal, straight])
    values = x[rows]
    weight = parent[rows]
    starts = np.flatnonzero(np.diff(values, prepend=np.inf))
    knots = values[starts]

    def hinge_sums(terms: Array) -> Array:
        """Σ terms · (x − knot) over the rows above each knot."""
        groups = np.add.reduceat(terms, starts, axis=-1)
        return (groups * knots).cumsum(axis=-1) - knots * groups.cumsum(axis=-1)

    length = hinge_sums(weight**2 * values) - knots * hinge_sums(weight**2)
    unexplained = length - (hinge_sums(orthonormal.take(rows, axis=1) * weight) ** 2).sum(axis=0)
    allowed = (starts >= end_span) & (starts < len(rows) - end_span) & (unexplained > 1e-7 * length + TINY)
    if not allowed.any():
        return gain, lowest
    gains = hinge_sums(residual[rows] * weight)[allowed] ** 2 / unexplained[allowed]
    if gains.max() <= TINY * gain:
        return gain, lowest
    return gain + float(gains.max()), float(knots[allowed][gains.argmax()])


def _new_direction(vector: Array, orthonormal: Array) -> Array | None:
    """The unit part of `vector` that the basis does not span yet, if any."""
    rest = vector - (orthonormal @ vector) @ orthonormal
    size = rest @ rest
    return rest / np.sqrt(size) if size > TINY * (vector @ vector) else None


def _backward(basis: Array, y: Array, penalty: float) -> tuple[list[int], Array]:
    """Drop the least useful term, again and again, and keep the set with the lowest generalised cross-validation."""
    q, r = np.linalg.qr(basis)
    projected = q.T @ y
    floor = ((y - q @ projected) ** 2).sum() + TINY * ((y - y.mean()) ** 2).sum()
    kept = list(range(basis.shape[1]))
    scored = []
    while True:
        inverse = np.linalg.pinv(r[:, kept])
        coefficients = inverse @ projected
        error = floor + ((projected - r[:, kept] @ coefficients) ** 2).sum()
        freedom = 1 - (len(kept) + penalty * (len(kept) - 1) / 2) / len(y)
        scored.append((error / freedom**2 if freedom > 0 else np.inf, list(kept), coefficients))
        if len(kept) == 1:
            return min(reversed(scored), key=lambda entry: entry[0])[1:]
        del kept[1 + int((coefficients**2 / (inverse**2).sum(axis=1))[1:].argmin())]
