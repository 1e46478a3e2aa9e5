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

from solarfuncs.section.elements import rows_of
from solarfuncs.section.heat import Sunlight, Surroundings, amplitudes
from solarfuncs.section.reduction import ReducedEquation
from solarfuncs.section.sight import Floats, Indices
from solarfuncs.steel.surface_exchange import STEFAN_BOLTZMANN, ZERO_CELSIUS

TIME_CONSTANTS = 7
LONGEST_SPIN_UP = 3 * 365 * 86_400
MOST_LANES = 24
BLOCK = 6000
# Where within a step the sunlight is sampled.
SAMPLES = -(np.arange(3) + 0.5) / 3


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
    """The weights of the shapes at some rows, as [row, shape], and the share of the work done."""

    rows: Indices
    weights: Floats
    done: float


def march(equation: ReducedEquation, schedule: Schedule) -> Iterator[Block]:
    """Every row once, in no particular order."""
    memory = time_constant(equation, schedule.convection[0])
    spin_up = max(min(TIME_CONSTANTS * memory, LONGEST_SPIN_UP) / schedule.step, 40)
    lead = math.ceil(spin_up / schedule.substeps)
    lanes = min(max(round(math.sqrt(2 * schedule.rows / lead)), 1), MOST_LANES) if schedule.rows > 2 * lead else 1
    length = math.ceil(schedule.rows / lanes)
    firsts = length * np.arange(lanes)
    # Rounding errors add up over the body's memory, so single precision serves only while that is short.
    precision = np.dtype(np.float32 if lanes > 1 and memory < 2000 * schedule.step else np.float64)
    stepper = _Stepper(equation, schedule, (firsts - lead) * schedule.substeps, precision)
    chunk = max(BLOCK // (lanes * schedule.substeps), 1)
    for begin in range(-lead, length, chunk):
        along = np.arange(begin, min(begin + chunk, length))
        steps = np.arange((begin - 1) * schedule.substeps, along[-1] * schedule.substeps) + 1
        weights = stepper.advance(steps[:, None] + firsts * schedule.substeps)[
            schedule.substeps - 1 :: schedule.substeps
        ]
        rows = along[:, None] + firsts
        wanted = (along[:, None] >= 0) & (rows < schedule.rows)
        yield Block(rows[wanted], weights[wanted], (along[-1] + 1 + lead) / (length + lead))


def time_constant(equation: ReducedEquation, convection: float) -> float:
    """The decay time of the slowest shape, in seconds."""
    stiffness = equation.conductance + np.diag(convection * equation.wind)
    last = len(stiffness) - 1
    return float(linalg.eigvalsh(equation.capacity, stiffness, subset_by_index=(last, last))[0])


def _excess_emission(rise: Floats, reference: float) -> Floats:
    """T⁴ less its tangent at the reference."""
    kelvin = reference + ZERO_CELSIUS
    return ((rise + 4 * kelvin) * rise + 6 * kelvin**2) * rise * rise


class _Stepper:
    """The last two fields of each lane, which starts steady under the mean weather of its first day."""

    def __init__(
        self, equation: ReducedEquation, schedule: Schedule, firsts: Indices, precision: np.dtype[Any]
    ) -> None:
        self.equation, self.schedule, self.precision = equation, schedule, precision
        self.capacity = (equation.capacity * 2 / equation.step).astype(precision)
        self.spots = np.ascontiguousarray(equation.spots.T, precision)
        self.exchange = (STEFAN_BOLTZMANN * equation.exchange).astype(precision)
        self.loads, self.light, self.wind = (
            part.astype(precision) for part in (equation.loads, equation.light, equation.wind)
        )
        self.now = self.before = self._steady(np.arange(schedule.cycle)[:, None] + firsts).astype(precision)

    def advance(self, steps: Indices) -> Floats:
        """Take the next steps, given as [step, lane], and return the weights after each."""
        weights, convection = self._forcing(steps)
        damping = 1 / (1 + convection.astype(self.precision)[..., None] * self.wind)
        now, before, reference = self.now, self.before, self.equation.reference
        for new, factor in zip(weights, damping, strict=True):
            new += (now - 0.25 * before) @ self.capacity
            new += _excess_emission((now + now - before) @ self.spots, reference) @ self.exchange
            new *= factor
            now, before = new, now
        self.now, self.before = now, before
        return weights

    def _forcing(self, steps: Indices) -> tuple[Floats, Floats]:
        """The right-hand side as [step, lane, shape], and the wind's convection."""
        surroundings = self.schedule.surroundings(steps)
        factors = amplitudes(surroundings, self.equation.reference).astype(self.precision)
        loads = (factors.reshape(steps.size, -1) @ self.loads).reshape(*steps.shape, -1)
        if self.schedule.sunlight:
            # A shadow's edge crosses a point within a step. Differencing the means over steps, as the scheme
            # differences the stored heat, puts in the right energy whenever it does.
            means = self._mean_light(self.schedule.sunlight(np.vstack([steps[:1] - 1, steps])[..., None] + SAMPLES))
            loads += 1.5 * means[1:] - 0.5 * means[:-1]
        return loads, surroundings.convection

    def _mean_light(self, light: Sunlight) -> Floats:
        directions = len(self.light) - 2
        place = np.clip(light.angle / np.pi * directions - 0.5, 0, directions - 1.000001)
        below = place.astype(np.intp)
        upper = (place - below) * light.beam
        scattered = np.stack([light.diffuse.sum(axis=-1), light.reflected.sum(axis=-1)], axis=-1)
        shares = np.concatenate([light.beam - upper, upper, scattered], axis=-1).astype(self.precision) / len(SAMPLES)
        rows = np.concatenate(
            [below, below + 1, np.broadcast_to([directions, directions + 1], scattered.shape)], axis=-1
        )
        mix = rows_of(shares.reshape(-1, shares.shape[-1]), rows, len(self.light))
        mix.eliminate_zeros()
        return (mix @ self.light).reshape(*shares.shape[:-1], -1)

    def _steady(self, steps: Indices) -> Floats:
        loads, convection = (part.mean(axis=0) for part in self._forcing(steps))
        equation, weights = self.equation, np.zeros(loads.shape)
        for lane, load in enumerate(loads):
            factors = linalg.cho_factor(equation.conductance + np.diag(convection[lane] * equation.wind))
            for _ in range(4):
                excess = _excess_emission(equation.spots @ weights[lane], equation.reference)
                weights[lane] = linalg.cho_solve(factors, load + excess @ self.exchange)
        return weights
