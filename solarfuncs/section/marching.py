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
MOST_LANES = 96
# Values of the weights held at once.
BLOCK = 900_000
# The sunlight of a step is a weighted sum of that at its end, middle and start. The weights leave a
# steady rise as it is, and cancel the scheme's leading error in how a surface answers a passing shadow.
TAPS = np.array([0.75, 0.5, -0.25])
# The beam's table is interpolated to this many times its directions, and then read at the nearest.
REFINEMENT = 4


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
    lanes = _lanes(equation, schedule.rows, lead)
    length = math.ceil(schedule.rows / lanes)
    firsts = length * np.arange(lanes)
    # Rounding errors add up over the body's memory, so single precision serves only while that is short.
    precision = np.dtype(np.float32 if lanes > 1 and memory < 2000 * schedule.step else np.float64)
    stepper = _Stepper(equation, schedule, (firsts - lead) * schedule.substeps, precision)
    chunk = max(BLOCK // (lanes * schedule.substeps * len(equation.wind)), 1)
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


def _lanes(equation: ReducedEquation, rows: int, lead: int) -> int:
    """More lanes share the fixed cost of a step, and each adds a spin-up. The costs are rough, in microseconds."""
    shapes = len(equation.wind)
    fixed, each = 15, 0.2 + shapes * (equation.even + 2 * len(equation.spots)) / 30_000
    return min(round(math.sqrt(rows / lead * fixed / each)), MOST_LANES) if rows > max(lead, 100) else 1


def _excess_emission(rise: Floats, reference: float) -> Floats:
    """T⁴ less its tangent at the reference."""
    kelvin = reference + ZERO_CELSIUS
    return ((rise + 4 * kelvin) * rise + 6 * kelvin**2) * rise * rise


def _refined(table: Floats) -> Floats:
    place = (np.arange(REFINEMENT * len(table)) + 0.5) / REFINEMENT - 0.5
    below = np.clip(place.astype(np.intp), 0, len(table) - 2)
    return table[below] + (place - below)[:, None] * (table[below + 1] - table[below])


class _Stepper:
    """The last two fields of each lane, which starts steady under the mean weather of its first day."""

    def __init__(
        self, equation: ReducedEquation, schedule: Schedule, firsts: Indices, precision: np.dtype[Any]
    ) -> None:
        self.equation, self.schedule, self.precision = equation, schedule, precision
        halves = [half for half in (slice(equation.even), slice(equation.even, None)) if len(equation.wind[half])]
        self.halves = [(half, (equation.capacity[half, half] * 2 / equation.step).astype(precision)) for half in halves]
        self.spots = np.ascontiguousarray(equation.spots.T, precision)
        self.exchange = (STEFAN_BOLTZMANN * equation.exchange).astype(precision)
        self.loads = np.vstack([equation.loads, equation.scattered]).astype(precision)
        self.beam = _refined(equation.beam).astype(precision)
        self.diagonals = np.vstack([np.ones_like(equation.wind), equation.wind]).astype(precision)
        self.now = self.before = self._steady(np.arange(schedule.cycle)[:, None] + firsts).astype(precision)

    def advance(self, steps: Indices) -> Floats:
        """Take the next steps, given as [step, lane], and return the weights after each."""
        weights, convection = self._forcing(steps)
        factors = np.column_stack([np.ones(steps.size), convection.ravel()]).astype(self.precision)
        now, before, reference = self.now, self.before, self.equation.reference
        surface, earlier = now @ self.spots, before @ self.spots
        past, stored = np.empty_like(now), np.empty_like(now)
        products = [(past[:, half], capacity, stored[:, half]) for half, capacity in self.halves]
        for new, diagonal in zip(weights, (factors @ self.diagonals).reshape(weights.shape), strict=True):
            np.multiply(before, -0.25, out=past)
            past += now
            for history, capacity, heat in products:
                np.matmul(history, capacity, out=heat)
            new += stored
            new += _excess_emission(surface + surface - earlier, reference) @ self.exchange
            new /= diagonal
            now, before, surface, earlier = new, now, new @ self.spots, surface
        self.now, self.before = now, before
        return weights

    def _forcing(self, steps: Indices) -> tuple[Floats, Floats]:
        """The right-hand side as [step, lane, shape], and the wind's convection."""
        surroundings = self.schedule.surroundings(steps)
        factors = amplitudes(surroundings, self.equation.reference).reshape(steps.size, -1)
        if self.schedule.sunlight is None:
            loads = factors.astype(self.precision) @ self.loads[:-2]
        else:
            halves = np.arange(-2, 2 * len(steps) - 1) / 2
            light = self.schedule.sunlight(halves[:, None] + steps[0])
            direction = np.clip(light.angle / np.pi * len(self.beam), 0, len(self.beam) - 1).astype(np.intp)
            diffuse, reflected, strength, direction = (
                np.stack([part[2::2], part[1::2], part[:-1:2]], axis=-1).reshape(steps.size, -1)
                for part in (light.diffuse, light.reflected, light.beam, direction)
            )
            beam = rows_of((strength * TAPS).astype(self.precision), direction, len(self.beam))
            beam.eliminate_zeros()
            loads = beam @ self.beam
            loads += np.column_stack([factors, diffuse @ TAPS, reflected @ TAPS]).astype(self.precision) @ self.loads
        return loads.reshape(*steps.shape, -1), surroundings.convection

    def _steady(self, steps: Indices) -> Floats:
        loads, convection = (part.mean(axis=0) for part in self._forcing(steps))
        equation, weights = self.equation, np.zeros(loads.shape)
        calm = convection.min()
        wind, turn = linalg.eigh(np.diag(equation.wind), equation.conductance + np.diag(calm * equation.wind))
        for _ in range(4):
            excess = _excess_emission(weights @ equation.spots.T, equation.reference) @ self.exchange
            weights = ((loads + excess) @ turn / (1 + (convection[:, None] - calm) * wind)) @ turn.T
        return weights
