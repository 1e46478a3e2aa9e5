"""A heat equation of thousands of unknowns, projected on the hundred or two shapes that its field can take."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from solarfuncs.section.heat import HeatEquation, emission_slope
from solarfuncs.section.responses import centred, principal, principal_fields
from solarfuncs.section.sight import Floats

# The non-linear part of the emission is small, so its patterns may be this much coarser than the field's.
EMISSION = 10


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
    scattered: Floats
    beam: Floats
    spots: Floats
    exchange: Floats


def reduce(
    equation: HeatEquation,
    step: float,
    convection: tuple[float, float],
    tolerance: float,
    watched: sparse.csr_array | None = None,
) -> tuple[ReducedEquation, ReducedEquation]:
    """The equation with sun and without, for a time step in seconds and a range of the wind's convection.

    A tolerance of 1 leaves errors of about 0.1 K at the worst point and hour.
    """
    sunny, shaded = principal_fields(equation, step, float(np.sqrt(np.prod(convection))), watched, tolerance)
    return _project(equation, step, sunny, tolerance), _project(equation, step, shaded, tolerance)


def _project(equation: HeatEquation, step: float, components: Floats, tolerance: float) -> ReducedEquation:
    # With a uniform temperature among the shapes, the projection conserves energy.
    sizes = np.linalg.norm(components, axis=0)
    shapes = np.column_stack([np.ones(len(components)), components / sizes])
    spots = equation.spots @ shapes
    gain = equation.mutual @ spots
    capacity, wind = (shapes.T @ (matrix @ shapes) for matrix in (equation.capacity, equation.wind))
    conductance = shapes.T @ (equation.conductance @ shapes) - emission_slope(equation.reference) * spots.T @ gain
    diagonal, turn = linalg.eigh(wind, 1.5 / step * capacity + conductance)
    gather, spread = _emission_points(equation.emitting, spots[:, 1:] * sizes, EMISSION * tolerance)
    return ReducedEquation(
        equation.reference,
        step,
        shapes @ turn,
        turn.T @ capacity @ turn,
        turn.T @ conductance @ turn,
        np.maximum(diagonal, 0),
        equation.loads.T @ shapes @ turn,
        equation.scattered.T @ shapes @ turn,
        equation.beam @ shapes @ turn,
        gather @ spots @ turn,
        spread.T @ (gain - equation.emitting[:, None] * spots) @ turn,
    )


def _emission_points(emitting: Floats, patterns: Floats, tolerance: float) -> tuple[Floats, Floats]:
    """A few spots that stand for all in the small non-linear part of the emission (empirical interpolation).

    The first matrix takes all spots' temperatures to the few, and the second takes the few's emission back to all.
    """
    chosen = np.flatnonzero(emitting)
    if not len(chosen):
        return np.zeros((0, len(emitting))), np.zeros((len(emitting), 0))
    root = np.sqrt(emitting[chosen] / emitting[chosen].mean())[:, None]
    modes = np.linalg.qr(
        root * np.column_stack([np.ones(len(chosen)), principal(centred(patterns[chosen]), tolerance)])
    )[0]
    few = (modes / root)[linalg.qr(modes.T, mode="r", pivoting=True)[1][: modes.shape[1]]]
    gather, spread = np.zeros((len(few), len(emitting))), np.zeros((len(emitting), len(few)))
    gather[:, chosen], spread[chosen] = few @ (root * modes).T, modes / root @ np.linalg.inv(few)
    return gather, spread
