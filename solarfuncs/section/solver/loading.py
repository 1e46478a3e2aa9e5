"""The heat that the weather brings to a reduced equation's shapes at each step."""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.elements import rows_of
from solarfuncs.section.solver.equation import Sunlight, Surroundings, amplitudes
from solarfuncs.section.solver.reduction import ReducedEquation

# The sunlight of a step is a weighted sum of that at its end, middle and start. The weights leave a
# steady rise as it is, and cancel the scheme's leading error in how a surface answers a passing shadow.
TAPS = np.array([0.75, 0.5, -0.25])
# The beam's table is interpolated to this many times its directions, and then read at the nearest.
REFINEMENT = 4


class Loading(Protocol):
    """The loads on some members of one section."""

    members: int

    def at(self, steps: Indices, precision: np.dtype[Any]) -> tuple[Floats, Floats]:
        """For steps given as [step, lane]: the right-hand side as [step, field, shape], and the wind's convection.

        The fields are each lane's members in turn.
        """


class LevelLoading:
    """One level member, with the sun above it or with none."""

    members = 1

    def __init__(
        self,
        equation: ReducedEquation,
        surroundings: Callable[[Indices], Surroundings],
        sunlight: Callable[[Floats], Sunlight] | None,
    ) -> None:
        self._reference = equation.reference
        self._surroundings = surroundings
        self._sunlight = sunlight
        self._loads = np.vstack([equation.loads, equation.scattered])
        self._beam = BeamTable(equation.beam)

    def at(self, steps: Indices, precision: np.dtype[Any]) -> tuple[Floats, Floats]:
        surroundings = self._surroundings(steps)
        factors = amplitudes(surroundings, self._reference).reshape(steps.size, -1)
        if self._sunlight is None:
            loads = factors.astype(precision) @ self._loads[:-2].astype(precision)
        else:
            light = self._sunlight(half_steps(steps))
            factors = np.column_stack([factors, at_taps(light.diffuse) @ TAPS, at_taps(light.reflected) @ TAPS])
            loads = self._beam.loads(light.beam, light.angle / np.pi, precision)
            loads += factors.astype(precision) @ self._loads.astype(precision)
        return loads.reshape(*steps.shape, -1), surroundings.convection


class BeamTable:
    """The load of a unit beam on each shape, by the beam's direction."""

    def __init__(self, table: Floats) -> None:
        place = (np.arange(REFINEMENT * len(table)) + 0.5) / REFINEMENT - 0.5
        below = np.clip(place.astype(np.intp), 0, len(table) - 2)
        self._table = table[below] + (place - below)[:, None] * (table[below + 1] - table[below])

    def loads(self, strength: Floats, place: Floats, precision: np.dtype[Any]) -> Floats:
        """A line for each step and field, from the beam at `half_steps`. `place` runs from 0 to 1 along the table."""
        self._table = self._table.astype(precision, copy=False)
        count = len(self._table)
        direction = np.clip(place * count, 0, count - 1).astype(np.int32)
        beam = rows_of((at_taps(strength) * TAPS).astype(precision), at_taps(direction), count)
        beam.eliminate_zeros()
        return beam @ self._table


def half_steps(steps: Indices) -> Floats:
    """The starts, middles and ends of consecutive steps, which are given as [step, lane]."""
    return np.arange(-2, 2 * len(steps) - 1)[:, None] / 2 + steps[0]


def at_taps(values: Floats) -> Floats:
    """From values at `half_steps` to a line for each step and field, with the three that TAPS weighs."""
    return np.stack([values[2::2], values[1::2], values[:-1:2]], axis=-1).reshape(-1, 3)
