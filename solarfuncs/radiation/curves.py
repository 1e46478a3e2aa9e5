"""Curves of the clearness index against one variable, and their least-squares fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from solarfuncs.catalogue.maths import Values, clip, where

Coefficients = Sequence[Values] | np.ndarray


@dataclass(frozen=True)
class Curve:
    """`start` and `bounds` are given only where the curve is not linear in its coefficients."""

    equation: str
    symbols: tuple[str, ...]
    at: Callable[[Values, Coefficients], Values]
    start: tuple[float, ...] = ()
    bounds: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())

    def terms(self, x: np.ndarray) -> np.ndarray:
        """What each coefficient of a linear curve multiplies, as columns."""
        return np.column_stack([self.at(x, unit) for unit in np.eye(len(self.symbols))])


def _power(s: Values, k: Coefficients) -> Values:
    return k[0] + k[1] * where(s > 0, s ** clip(k[2], 1e-9, 100), 0.0)


VARIANTS = {
    "linear": Curve("a + b·s", ("a", "b"), lambda s, k: k[0] + k[1] * s),
    "quadratic": Curve("a + b·s + c·s²", ("a", "b", "c"), lambda s, k: k[0] + s * (k[1] + s * k[2])),
    "cubic": Curve(
        "a + b·s + c·s² + d·s³", ("a", "b", "c", "d"), lambda s, k: k[0] + s * (k[1] + s * (k[2] + s * k[3]))
    ),
    "logarithmic": Curve("a + b·ln(1 + s)", ("a", "b"), lambda s, k: k[0] + k[1] * np.log1p(s)),
    "exponential": Curve("a + b·exp(s)", ("a", "b"), lambda s, k: k[0] + k[1] * np.exp(s)),
    "power": Curve("a + b·s^c", ("a", "b", "c"), _power, (0.15, 0.55, 0.8), ((-5, -5, 0.05), (5, 5, 10))),
}


def fit_curve(curve: Curve, x: np.ndarray, y: np.ndarray, weights: Values = 1.0) -> np.ndarray:
    """The coefficients that minimise Σ weights · (curve(x) − y)²."""
    root = np.sqrt(np.broadcast_to(weights, x.shape))
    if not curve.start:
        return np.linalg.lstsq(curve.terms(x) * root[:, None], y * root)[0]

    from scipy.optimize import least_squares

    return least_squares(lambda k: root * (curve.at(x, k) - y), curve.start, bounds=curve.bounds, x_scale="jac").x
