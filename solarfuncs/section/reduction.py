"""A heat equation of thousands of unknowns projected on the hundred or so shapes that sun and weather can give it.

The shapes are the principal components of the body's responses to each load, to the sun from all directions, over
times from one step to for ever, in calm and in wind. They do not depend on the weather record.
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from solarfuncs.section.heat import HeatEquation, emission_slope
from solarfuncs.section.sight import Floats

TOLERANCE = 0.3


@dataclass(frozen=True)
class ReducedEquation:
    """The terms of `HeatEquation` for the weights of the shapes.

    The shapes are chosen so that 1.5·capacity/step + conductance is the identity and `wind` is diagonal: an implicit
    step is then a division, whatever the wind.
    """

    reference: float
    step: float
    shapes: Floats
    capacity: Floats
    conductance: Floats
    wind: Floats
    loads: Floats
    light: Floats  # the beam from each direction, then diffuse and reflected light
    spots: Floats
    exchange: Floats


def reduce(
    equation: HeatEquation, step: float, convection: tuple[float, float], tolerance: float = TOLERANCE
) -> tuple[ReducedEquation, ReducedEquation]:
    """The equation with sun and without, for a time step in seconds and a range of the wind's convection."""
    dark, lit = _responses(equation, step, convection)
    shaded = _principal(dark, tolerance / 4)
    sunny = _principal(np.hstack([shaded, lit]), tolerance)
    return _project(equation, step, sunny), _project(equation, step, shaded)


def _project(equation: HeatEquation, step: float, components: Floats) -> ReducedEquation:
    # With a uniform temperature among the shapes, the projection conserves energy.
    shapes = np.column_stack([np.ones(len(components)), components / np.linalg.norm(components, axis=0)])
    spots = equation.spots @ shapes
    gain = equation.mutual @ spots
    capacity, wind = (shapes.T @ (matrix @ shapes) for matrix in (equation.capacity, equation.wind))
    conductance = shapes.T @ (equation.conductance @ shapes) - emission_slope(equation.reference) * spots.T @ gain
    diagonal, turn = linalg.eigh(wind, 1.5 / step * capacity + conductance)
    shapes = shapes @ turn
    emitting = equation.emitting > 0
    return ReducedEquation(
        equation.reference,
        step,
        shapes,
        turn.T @ capacity @ turn,
        turn.T @ conductance @ turn,
        np.maximum(diagonal, 0),
        equation.loads.T @ shapes,
        np.vstack([equation.beam @ shapes, equation.scattered.T @ shapes]),
        spots[emitting] @ turn,
        (gain - equation.emitting[:, None] * spots)[emitting] @ turn,
    )


def _responses(equation: HeatEquation, step: float, convection: tuple[float, float]) -> tuple[Floats, Floats]:
    """Temperatures in kelvin, as columns, under loads of a natural size: those of air and sky, and those of the sun."""
    wind = float(np.sqrt(convection[0] * convection[1]))
    fluids = equation.loads.shape[1] - 3
    ambient = np.column_stack(
        [equation.loads * [*[60] * fluids, 60 * wind, 450, 450], equation.scattered * [2500, 600]]
    )
    dark, lit = [], []
    for level, (time, count) in enumerate(zip([1.5 * step, 20 * step, 250 * step], [120, 60, 30], strict=True)):
        body = _Response(equation, time, wind)
        first = body.to(ambient)
        later, windier = body.later(first), body.windier(first)
        family = [
            first,
            later,
            windier,
            body.hotter(first),
            body.later(later),
            body.later(windier),
            body.windier(windier),
        ]
        dark += [member[:, :-2] for member in family]
        lit += [member[:, -2:] for member in family]
        k = ((np.arange(count // 2) + (level * 0.618) % 1) * 240 / count).astype(int)
        x = body.to(equation.beam[np.column_stack([k, 239 - k]).ravel()].toarray().T * 900)
        pair = np.arange(x.shape[1]) // 2 % 2
        lit += [x, body.later(x[:, pair == 0]), body.windier(x[:, pair == 1])]
    return np.hstack(dark), np.hstack(lit)


class _Response:
    """The field that a load raises in about `time` seconds, and how that field changes with its circumstances."""

    def __init__(self, equation: HeatEquation, time: float, wind: float) -> None:
        self._storage, self._wind = equation.capacity / time, wind * equation.wind
        self._equation = equation
        gain = emission_slope(equation.reference) * (equation.spots.T @ equation.mutual @ equation.spots)
        matrix = sparse.csc_array(self._storage + equation.conductance + self._wind - gain)
        self.to = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve

    def later(self, fields: Floats) -> Floats:
        return self.to(2 * (self._storage @ fields))

    def windier(self, fields: Floats) -> Floats:
        return self.to(2 * (self._wind @ fields))

    def hotter(self, fields: Floats) -> Floats:
        spots = self._equation.spots @ fields
        return self.to(
            3 * (self._equation.spots.T @ (self._equation.emitting[:, None] * spots - self._equation.mutual @ spots))
        )


def _principal(responses: Floats, tolerance: float) -> Floats:
    """The principal components about a uniform temperature, each at its own size."""
    responses = responses - responses.mean(axis=0)
    energy, mixes = np.linalg.eigh(responses.T @ responses)
    return responses @ mixes[:, energy > max(tolerance**2, 1e-13 * energy[-1])]
