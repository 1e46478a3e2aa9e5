"""Stepping a reduced heat equation through time.

The scheme is the second-order backward difference, with the fourth-power part of the emission extrapolated from the
two steps before. A long record is cut into lanes that advance side by side, so that a step is a product of matrices.
Each lane starts early enough to have forgotten its starting field by the time its own rows begin.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg

from solarfuncs.heat.surface_exchange import STEFAN_BOLTZMANN, ZERO_CELSIUS
from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.equation import Sunlight, Surroundings
from solarfuncs.section.solver.loading import LevelLoading, Loading
from solarfuncs.section.solver.reduction import ReducedEquation

# A lane spins up for this many of the body's decay times.
TIME_CONSTANTS = 7
LONGEST_SPIN_UP = 3 * 365 * 86_400
MOST_LANES = 96
# Lanes times members. More would not fit in the processor's cache.
MOST_FIELDS = 400
# Values of the weights held at once.
BLOCK = 900_000


@dataclass(frozen=True)
class Schedule:
    """Weather at any array of step numbers, negative ones too. Row n is step n × `substeps`.

    `convection` is the range of the wind's coefficient, and `cycle` the number of steps in a day.
    """

    surroundings: Callable[[Indices], Surroundings]
    sunlight: Callable[[Floats], Sunlight] | None
    rows: int
    substeps: int
    step: float
    convection: tuple[float, float]
    cycle: int = 1


@dataclass(frozen=True)
class Block:
    """The weights of the shapes at some rows, and the share of the work done.

    `weights` has a line for each of `rows`, or with several members a line for each member at each row in turn.
    """

    rows: Indices
    weights: Floats
    done: float


def march(equation: ReducedEquation, schedule: Schedule, loading: Loading | None = None) -> Iterator[Block]:
    """Step through the schedule. The blocks hold every row once, in no particular order.

    Without a `loading`, there is one level member under the schedule's sunlight.
    """
    loading = loading or LevelLoading(equation, schedule.surroundings, schedule.sunlight)
    shapes = len(equation.wind)
    memory = time_constant(equation, schedule.convection[0])
    spin_up = max(min(TIME_CONSTANTS * memory, LONGEST_SPIN_UP) / schedule.step, 40)
    spin_up_rows = math.ceil(spin_up / schedule.substeps)
    lanes = _lanes(equation, schedule.rows, spin_up_rows, loading.members)
    lane_rows = math.ceil(schedule.rows / lanes)
    firsts = lane_rows * np.arange(lanes)
    # Rounding errors add up over the body's memory, so single precision serves only while that is short.
    precision = np.dtype(np.float32 if lanes > 1 and memory < 2000 * schedule.step else np.float64)
    starts = (firsts - spin_up_rows) * schedule.substeps
    stepper = _Stepper(equation, loading, np.arange(schedule.cycle)[:, None] + starts, precision)
    chunk = max(BLOCK // (lanes * loading.members * schedule.substeps * shapes), 1)
    for begin in range(-spin_up_rows, lane_rows, chunk):
        along = np.arange(begin, min(begin + chunk, lane_rows))
        steps = np.arange((begin - 1) * schedule.substeps, along[-1] * schedule.substeps) + 1
        at_every_step = stepper.advance(steps[:, None] + firsts * schedule.substeps)
        weights = at_every_step[schedule.substeps - 1 :: schedule.substeps].reshape(len(along), lanes, -1)
        rows = along[:, None] + firsts
        wanted = (along[:, None] >= 0) & (rows < schedule.rows)
        done = (along[-1] + 1 + spin_up_rows) / (lane_rows + spin_up_rows)
        yield Block(rows[wanted], weights[wanted].reshape(-1, shapes), done)


def time_constant(equation: ReducedEquation, convection: float) -> float:
    """The decay time of the slowest shape, in seconds."""
    stiffness = equation.conductance + np.diag(convection * equation.wind)
    last = len(stiffness) - 1
    return float(linalg.eigvalsh(equation.capacity, stiffness, subset_by_index=(last, last))[0])


def _lanes(equation: ReducedEquation, rows: int, spin_up_rows: int, members: int) -> int:
    """More lanes share the fixed cost of a step, and each adds a spin-up. The costs are rough, in microseconds."""
    shapes = len(equation.wind)
    step_cost = 15
    lane_cost = 0.2 + shapes * (equation.even + 2 * len(equation.spots)) / 30_000
    if rows <= max(spin_up_rows, 100):
        return 1
    best = round(math.sqrt(rows / spin_up_rows * step_cost / (lane_cost * members)))
    return max(min(best, MOST_LANES, MOST_FIELDS // members), 1)


def _excess_emission(rise: Floats, reference: float) -> Floats:
    """T⁴ less its tangent at the reference."""
    kelvin = reference + ZERO_CELSIUS
    return ((rise + 4 * kelvin) * rise + 6 * kelvin**2) * rise * rise


class _Stepper:
    """The last two fields of each lane, which starts steady under the mean weather of its first day."""

    def __init__(
        self, equation: ReducedEquation, loading: Loading, first_day: Indices, precision: np.dtype[Any]
    ) -> None:
        self.equation = equation
        self.loading = loading
        self.precision = precision
        # Even and odd shapes do not interact, so each half has its own, smaller, capacity matrix.
        capacity = (equation.capacity * 2 / equation.step).astype(precision)
        self.halves = [(half, capacity[half, half].copy()) for half in equation.halves]
        self.spots = np.ascontiguousarray(equation.spots.T, precision)
        self.exchange = (STEFAN_BOLTZMANN * equation.exchange).astype(precision)
        self.diagonals = np.vstack([np.ones_like(equation.wind), equation.wind]).astype(precision)
        self.now = self._steady(first_day).astype(precision)
        self.before = self.now

    def advance(self, steps: Indices) -> Floats:
        """Take the next steps, given as [step, lane], and return the weights after each."""
        weights, convection = self.loading.at(steps, self.precision)
        factors = np.column_stack([np.ones(convection.size), convection.ravel()]).astype(self.precision)
        now = self.now
        before = self.before
        reference = self.equation.reference
        surface = now @ self.spots
        earlier = before @ self.spots
        past = np.empty_like(now)
        stored = np.empty_like(now)
        products = [(past[:, half], capacity, stored[:, half]) for half, capacity in self.halves]
        for new, diagonal in zip(weights, (factors @ self.diagonals).reshape(weights.shape), strict=True):
            # The backward difference needs (4·now − before)/2; the factor of 2 is in the capacity.
            np.multiply(before, -0.25, out=past)
            past += now
            for history, capacity, heat in products:
                np.matmul(history, capacity, out=heat)
            new += stored
            new += _excess_emission(surface + surface - earlier, reference) @ self.exchange
            new /= diagonal
            before = now
            now = new
            earlier = surface
            surface = new @ self.spots
        self.now = now
        self.before = before
        return weights

    def _steady(self, steps: Indices) -> Floats:
        """Each lane's steady weights under the mean weather of these steps."""
        loads, convection = (part.mean(axis=0) for part in self.loading.at(steps, self.precision))
        equation = self.equation
        weights = np.zeros(loads.shape)
        calm = convection.min()
        wind, rotation = linalg.eigh(np.diag(equation.wind), equation.conductance + np.diag(calm * equation.wind))
        for _ in range(4):
            excess = _excess_emission(weights @ equation.spots.T, equation.reference) @ self.exchange
            weights = ((loads + excess) @ rotation / (1 + (convection[:, None] - calm) * wind)) @ rotation.T
        return weights
