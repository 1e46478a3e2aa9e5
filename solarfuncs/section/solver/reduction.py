"""A heat equation of thousands of unknowns, projected on the hundred or two shapes that its field can take."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, sparse

from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.equation import HeatEquation, emission_slope
from solarfuncs.section.solver.responses import Fields, centred, principal, principal_fields

# The non-linear part of the emission is small, so its patterns may be this much coarser than the field's.
EMISSION_COARSENING = 10


@dataclass(frozen=True)
class ReducedEquation:
    """The terms of `HeatEquation` for the weights of the shapes.

    The shapes are chosen so that 1.5·capacity/step + conductance is the identity and `wind` is diagonal. The system
    matrix is then diagonal at every wind speed, so a time step needs no factorisation.

    In a symmetric body, `mirror` gives each unknown's image. The first `even` shapes are then even and the rest odd,
    and the matrices do not join the two.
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
    mirror: Indices | None
    even: int

    @property
    def halves(self) -> list[slice]:
        """The even shapes and the odd ones, where there are any."""
        return [half for half in (slice(self.even), slice(self.even, None)) if len(self.wind[half])]


def reduce(
    equation: HeatEquation,
    steps: tuple[float, float],
    convection: tuple[float, float],
    tolerance: float,
    watched: sparse.csr_array | None = None,
) -> tuple[ReducedEquation, ReducedEquation]:
    """The equation with sun and without, for the time step of each in seconds and a range of the wind's convection."""
    sunny, shaded = principal_fields(equation, steps[0], float(np.sqrt(np.prod(convection))), watched, tolerance)
    return _project(equation, steps[0], sunny, tolerance), _project(equation, steps[1], shaded, tolerance)


def reduce_lit(
    equation: HeatEquation,
    step: float,
    convection: tuple[float, float],
    tolerance: float,
    watched: sparse.csr_array | None = None,
) -> ReducedEquation:
    """As `reduce`, with sun only."""
    sunny, _ = principal_fields(equation, step, float(np.sqrt(np.prod(convection))), watched, tolerance)
    return _project(equation, step, sunny, tolerance)


def with_step(equation: ReducedEquation, step: float) -> ReducedEquation:
    """The same equation, with its shapes recombined so that the system matrix is diagonal for another time step."""
    system = 1.5 / step * equation.capacity + equation.conductance
    parts = [linalg.eigh(np.diag(equation.wind[half]), system[half, half]) for half in equation.halves]
    diagonals, rotations = zip(*parts, strict=True)
    rotation = linalg.block_diag(*rotations)
    return replace(
        equation,
        step=step,
        shapes=equation.shapes @ rotation,
        capacity=rotation.T @ equation.capacity @ rotation,
        conductance=rotation.T @ equation.conductance @ rotation,
        wind=np.maximum(np.concatenate(diagonals), 0),
        loads=equation.loads @ rotation,
        scattered=equation.scattered @ rotation,
        beam=equation.beam @ rotation,
        spots=equation.spots @ rotation,
        exchange=equation.exchange @ rotation,
    )


def _project(equation: HeatEquation, step: float, fields: Fields, tolerance: float) -> ReducedEquation:
    # With a uniform temperature among the shapes, the projection conserves energy.
    groups = [np.column_stack([np.ones(len(equation.loads)), fields.groups[0]]), *fields.groups[1:]]
    parts = [_diagonalised(equation, step, group) for group in groups if group.size]
    shapes, capacity, conductance, wind = zip(*parts, strict=True)
    basis = np.hstack(shapes)
    spots = equation.spots @ basis
    patterns = np.hstack([equation.spots @ group for group in fields.groups])
    gather, spread = _emission_points(equation.emitting, patterns, EMISSION_COARSENING * tolerance)
    return ReducedEquation(
        reference=equation.reference,
        step=step,
        shapes=basis,
        capacity=linalg.block_diag(*capacity),
        conductance=linalg.block_diag(*conductance),
        wind=np.concatenate(wind),
        loads=equation.loads.T @ basis,
        scattered=equation.scattered.T @ basis,
        beam=equation.beam @ basis,
        spots=gather @ spots,
        exchange=((equation.mutual.T @ spread) - equation.emitting[:, None] * spread).T @ spots,
        mirror=fields.mirror,
        even=len(wind[0]),
    )


def _diagonalised(equation: HeatEquation, step: float, group: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Shapes that span the group, their capacity and conductance, and the diagonal of their wind matrix."""
    shapes = np.ascontiguousarray(group / np.linalg.norm(group, axis=0))
    spots = equation.spots @ shapes
    capacity, wind = (shapes.T @ (matrix @ shapes) for matrix in (equation.capacity, equation.wind))
    gain = emission_slope(equation.reference) * spots.T @ (equation.mutual @ spots)
    conductance = shapes.T @ (equation.conductance @ shapes) - gain
    diagonal, rotation = linalg.eigh(wind, 1.5 / step * capacity + conductance)
    return (
        shapes @ rotation,
        rotation.T @ capacity @ rotation,
        rotation.T @ conductance @ rotation,
        np.maximum(diagonal, 0),
    )


def _emission_points(emitting: Floats, patterns: Floats, tolerance: float) -> tuple[Floats, Floats]:
    """A few spots that stand for all in the small non-linear part of the emission (empirical interpolation).

    The first matrix takes all spots' temperatures to the few, and the second takes the few's emission back to all.
    """
    chosen = np.flatnonzero(emitting)
    if not len(chosen):
        return np.zeros((0, len(emitting))), np.zeros((len(emitting), 0))
    root = np.sqrt(emitting[chosen] / emitting[chosen].mean())[:, None]
    spanned = np.column_stack([np.ones(len(chosen)), principal(centred(patterns[chosen]), tolerance)])
    modes, _ = np.linalg.qr(root * spanned)
    _, pivots = linalg.qr(modes.T, mode="r", pivoting=True)
    few = (modes / root)[pivots[: modes.shape[1]]]
    gather = np.zeros((len(few), len(emitting)))
    spread = np.zeros((len(emitting), len(few)))
    gather[:, chosen] = few @ (root * modes).T
    spread[chosen] = modes / root @ np.linalg.inv(few)
    return gather, spread
