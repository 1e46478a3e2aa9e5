"""What the fitted models have in common."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Predictor(Protocol):
    """A frozen dataclass of arrays, which is all that a model file stores."""

    def predict(self, x: Array) -> Array:
        """One estimate for each row of `x`."""

    def fits(self, columns: int) -> bool:
        """Whether the arrays agree with each other and with `x` of so many columns."""


@dataclass(frozen=True)
class Scaled:
    """A model that works on standardised inputs. The gain of an input that never varied is 0, so it stays unused."""

    centre: Array
    gain: Array

    def standardise(self, x: Array) -> Array:
        return (x - self.centre) * self.gain

    def scales(self, columns: int) -> bool:
        return self.centre.shape == self.gain.shape == (columns,)


def centre_and_gain(x: Array) -> tuple[Array, Array]:
    """Each column's mean, and one over its standard deviation. A constant column has a gain of 0."""
    return x.mean(axis=0), 1 / np.where(np.ptp(x, axis=0) > 0, x.std(axis=0), np.inf)


def are_indices(values: Array, lowest: int, count: int) -> bool:
    """Whether all the values are whole numbers from `lowest` to `count` − 1."""
    return bool(((values == np.floor(values)) & (values >= lowest) & (values < count)).all())


def sample_rows(count: int, most: int, rng: "np.random.Generator") -> NDArray[np.intp]:
    """All row numbers, or a random `most` of them, in order."""
    return np.arange(count) if count <= most else np.sort(rng.choice(count, most, replace=False))
