"""The shapes that sun and weather can give a body's temperature field.

They are the principal components of its responses to each load, and to the sun from all directions, over times
from one step to the body's whole memory, in more and less wind. They do not depend on the order of the weather.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import KDTree

from solarfuncs.section.elements import rows_of
from solarfuncs.section.heat import HeatEquation, emission_slope
from solarfuncs.section.sight import Floats, Indices

# Loads are given sizes in K and W/m² that weigh them by how large they get and how often they act.
FLUID, LONG_WAVE, SKY, REFLECTED, BEAM = 60, 450, 3000, 600, 900
AT_A_WATCHED_POINT = 3
FIRST_TIME, TIME_RATIO = 2.5, 12  # in steps, and from each time to the next
MOST_TIMES = 8


class Fields(NamedTuple):
    """Groups of columns, each column at its own size. With a `mirror` the first group is even and any second odd."""

    groups: list[Floats]
    mirror: Indices | None


def principal_fields(
    equation: HeatEquation, step: float, wind: float, watched: sparse.csr_array | None, tolerance: float
) -> tuple[Fields, Fields]:
    """The shapes of the body with sun, and without.

    `watched` takes a field to its values at some points. By reciprocity, the response to a source at such a point
    is what the basis needs to be accurate there.
    """
    mirror = _mirror(equation)
    dark, lit = [], _Collection(mirror)
    ambient, light = _ambient_loads(equation, wind), _broad_light(equation, mirror)
    for level, body in enumerate(_time_scales(equation, step, wind)):
        family = body.family(np.hstack([ambient, light]))
        dark += [member[:, : ambient.shape[1]] for member in family]
        lit.add(np.hstack([member[:, ambient.shape[1] :] for member in family]))
        beams = body.to(BEAM * equation.beam[_directions(equation, body.time, level, tolerance, mirror)].toarray().T)
        lit.add(beams)
        lit.add(body.later(beams[:, ::2]))
        lit.add(body.windier(beams[:, 1::2]))
        if watched is not None and watched.shape[0] and body.time < 5e4:
            sources = body.to(np.pad(watched.toarray().T, ((0, len(beams) - watched.shape[1]), (0, 0))))
            sources *= AT_A_WATCHED_POINT / sources.max(axis=0)
            lit.add(np.hstack([sources, body.later(sources)]))
    shaded = principal(centred(np.hstack(dark)), tolerance / 4)
    lit.add(2 * shaded)
    return Fields(lit.principal(tolerance), mirror), Fields([shaded], mirror)


def centred(columns: Floats) -> Floats:
    return columns - columns.mean(axis=0)


def principal(columns: Floats, tolerance: float) -> Floats:
    """The principal components that are larger than the tolerance, each at its own size."""
    energy, mixes = np.linalg.eigh(columns.T @ columns)
    return columns @ mixes[:, energy > max(tolerance**2, 1e-13 * energy.max(initial=0))]


class _Collection:
    """Fields about their means. With a mirror, each stands for its image too, and is kept as even and odd halves."""

    def __init__(self, mirror: Indices | None) -> None:
        self._folds = [] if mirror is None else [_fold(mirror, 1), _fold(mirror, -1)]
        self._parts: list[list[Floats]] = [[], []]

    def add(self, fields: Floats) -> None:
        fields = np.ascontiguousarray(centred(fields))
        for parts, half in zip(self._parts, [fold @ fields for fold in self._folds] or [fields], strict=False):
            parts.append(half[:, np.einsum("ij,ij->j", half, half) > 1e-4])

    def principal(self, tolerance: float) -> list[Floats]:
        if not self._folds:
            return [principal(np.hstack(self._parts[0]), tolerance)]
        halves = zip(self._folds, self._parts, strict=True)
        return [fold.T @ principal(np.hstack(parts), tolerance / np.sqrt(2)) for fold, parts in halves]


def _fold(mirror: Indices, sign: int) -> sparse.csr_array:
    """Orthonormal rows that take a field to its even or its odd half."""
    half = np.flatnonzero(np.arange(len(mirror)) <= mirror)
    weight = np.where(half == mirror[half], 0.5, np.sqrt(0.5))
    return rows_of(weight[:, None] * [1, sign], np.column_stack([half, mirror[half]]), len(mirror))


class _Response:
    """The field that a load raises in about `time` seconds, and how that field changes with its circumstances."""

    def __init__(self, equation: HeatEquation, losses: sparse.csr_array, time: float, wind: float) -> None:
        self.time, self._equation = time, equation
        self._storage, self._wind = equation.capacity / time, wind * equation.wind
        matrix = sparse.csc_array(self._storage + losses)
        self.to = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve

    def later(self, fields: Floats) -> Floats:
        return self.to(2 * (self._storage @ fields))

    def windier(self, fields: Floats) -> Floats:
        return self.to(2 * (self._wind @ fields))

    def hotter(self, fields: Floats) -> Floats:
        equation = self._equation
        spots = equation.spots @ fields
        return self.to(3 * (equation.spots.T @ (equation.emitting[:, None] * spots - equation.mutual @ spots)))

    def family(self, loads: Floats) -> list[Floats]:
        """For the few loads that act all the time, and so must be followed closely."""
        first = self.to(loads)
        later, windier = self.later(first), self.windier(first)
        latest = self.later(later)
        in_wind = [windier, self.later(windier), self.windier(windier), self.windier(latest)]
        return [first, later, latest, self.later(latest), *in_wind, self.hotter(first), self.hotter(later)]

    def retained(self) -> float:
        """The share of its stored heat that the body keeps for this long."""
        once = self.to(self._storage.sum(axis=1))
        return float((self._storage @ self.to(self._storage @ once)).sum() / (self._storage @ once).sum())


def _time_scales(equation: HeatEquation, step: float, wind: float) -> Iterator[_Response]:
    gain = emission_slope(equation.reference) * (equation.spots.T @ (equation.mutual @ equation.spots))
    losses = equation.conductance + wind * equation.wind - gain
    for level in itertools.count():
        body = _Response(equation, losses, FIRST_TIME * step * TIME_RATIO**level, wind)
        yield body
        if body.retained() < 0.5 or level == MOST_TIMES:
            return


def _ambient_loads(equation: HeatEquation, wind: float) -> Floats:
    loads = equation.loads * [*[FLUID] * (equation.loads.shape[1] - 3), FLUID * wind, LONG_WAVE, LONG_WAVE]
    return loads[:, loads.any(axis=0)]


def _broad_light(equation: HeatEquation, mirror: Indices | None) -> Floats:
    """Light from the ground, and from each quarter of the sky."""
    count = equation.beam.shape[0]
    quarters = (np.arange(count) * 4 // count == np.arange(4 if mirror is None else 2)[:, None]) * 4 / count
    return np.column_stack([REFLECTED * equation.scattered[:, 1], SKY * (quarters @ equation.beam).T])


def _directions(equation: HeatEquation, time: float, level: int, tolerance: float, mirror: Indices | None) -> Indices:
    """Rows of the beam's table. Given longer, heat blurs a shadow's edge and fewer will do; each level takes others."""
    half = equation.beam.shape[0] // 2
    count = min(round((60 if time < 5e3 else 30 if time < 5e4 else 15) / np.sqrt(min(tolerance, 1))), half)
    right = ((np.arange(count) + level * 0.618 % 1) * half / count).astype(np.intp)
    return right if mirror is not None else np.concatenate([right, 2 * half - 1 - right])


def _mirror(equation: HeatEquation) -> Indices | None:
    """The image of each unknown about x = 0, if the equation is the same on both sides."""
    distance, image = KDTree(equation.places).query(equation.places * [-1, 1])
    trial = np.cos(np.arange(len(image)))
    matrices = equation.capacity, equation.conductance, equation.wind
    pairs = [(matrix @ trial[image], (matrix @ trial)[image]) for matrix in matrices]
    pairs += [(loads, loads[image]) for loads in (equation.loads, equation.scattered)]
    alike = all(np.abs(left - right).max() <= 1e-4 * np.abs(left).max() for left, right in pairs)
    return image if alike and distance.max() < 1e-6 else None
