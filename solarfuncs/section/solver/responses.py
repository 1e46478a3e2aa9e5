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

from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.elements import rows_of
from solarfuncs.section.solver.equation import SUN_DIRECTIONS, HeatEquation, emission_slope

# Loads are given sizes in K and W/m² that weigh them by how large they get and how often they act.
FLUID = 60
LONG_WAVE = 450
SKY = 3000
REFLECTED = 600
BEAM = 900
AT_A_WATCHED_POINT = 3
FIRST_TIME = 2.5  # in steps
TIME_RATIO = 12  # from each time to the next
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
    dark = []
    lit = _Collection(mirror)
    ambient = _ambient_loads(equation, wind)
    light = _broad_light(equation, mirror)
    for level, response in enumerate(_time_scales(equation, step, wind)):
        family = response.family(np.hstack([ambient, light]))
        dark += [member[:, : ambient.shape[1]] for member in family]
        lit.add(np.hstack([member[:, ambient.shape[1] :] for member in family]))
        directions = _directions(equation, response.time, level, tolerance, mirror)
        beams = response.field_from(BEAM * equation.beam[directions].toarray().T)
        lit.add(beams)
        lit.add(response.later(beams[:, ::2]))
        lit.add(response.windier(beams[:, 1::2]))
        if watched is not None and watched.shape[0] and response.time < 5e4:
            sources = response.field_from(np.pad(watched.toarray().T, ((0, len(beams) - watched.shape[1]), (0, 0))))
            sources *= AT_A_WATCHED_POINT / sources.max(axis=0)
            lit.add(np.hstack([sources, response.later(sources)]))
    shaded = principal(centred(np.hstack(dark)), tolerance / 4)
    lit.add(2 * shaded)
    return Fields(lit.principal(tolerance), mirror), Fields([shaded], mirror)


def centred(columns: Floats) -> Floats:
    """Each column less its mean."""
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
        self.time = time
        self._equation = equation
        self._storage = equation.capacity / time
        self._wind = wind * equation.wind
        matrix = sparse.csc_array(self._storage + losses)
        self.field_from = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve

    def later(self, fields: Floats) -> Floats:
        """How the fields change with more time."""
        return self.field_from(2 * (self._storage @ fields))

    def windier(self, fields: Floats) -> Floats:
        """How the fields change with more wind."""
        return self.field_from(2 * (self._wind @ fields))

    def hotter(self, fields: Floats) -> Floats:
        """How the fields change when hotter faces radiate more."""
        equation = self._equation
        spots = equation.spots @ fields
        return self.field_from(3 * (equation.spots.T @ (equation.emitting[:, None] * spots - equation.mutual @ spots)))

    def family(self, loads: Floats) -> list[Floats]:
        """Responses and their variations, for the few loads that act all the time and must be followed closely."""
        first = self.field_from(loads)
        later = self.later(first)
        windier = self.windier(first)
        latest = self.later(later)
        in_wind = [windier, self.later(windier), self.windier(windier), self.windier(latest)]
        return [first, later, latest, self.later(latest), *in_wind, self.hotter(first), self.hotter(later)]

    def retained(self) -> float:
        """The share of its stored heat that the body keeps for this long."""
        once = self.field_from(self._storage.sum(axis=1))
        return float((self._storage @ self.field_from(self._storage @ once)).sum() / (self._storage @ once).sum())


def _time_scales(equation: HeatEquation, step: float, wind: float) -> Iterator[_Response]:
    """Responses over longer and longer times, until the body has forgotten half its heat."""
    gain = emission_slope(equation.reference) * (equation.spots.T @ (equation.mutual @ equation.spots))
    losses = equation.conductance + wind * equation.wind - gain
    for level in itertools.count():
        response = _Response(equation, losses, FIRST_TIME * step * TIME_RATIO**level, wind)
        yield response
        if response.retained() < 0.5 or level == MOST_TIMES:
            return


def _ambient_loads(equation: HeatEquation, wind: float) -> Floats:
    """The loads from air and long-wave radiation, each at its typical size."""
    loads = equation.loads * [*[FLUID] * (equation.loads.shape[1] - 3), FLUID * wind, LONG_WAVE, LONG_WAVE]
    return loads[:, loads.any(axis=0)]


def _broad_light(equation: HeatEquation, mirror: Indices | None) -> Floats:
    """Light from the ground, and from each 45° of the beam's directions."""
    count = equation.beam.shape[0]
    width = SUN_DIRECTIONS // 4
    sectors = count // width if mirror is None else count // width // 2
    quarters = (np.arange(count) // width == np.arange(sectors)[:, None]) / width
    return np.column_stack([REFLECTED * equation.scattered[:, 1], SKY * (quarters @ equation.beam).T])


def _directions(equation: HeatEquation, time: float, level: int, tolerance: float, mirror: Indices | None) -> Indices:
    """Rows of the beam's table to respond to.

    Over a longer time heat blurs a shadow's edge, so fewer directions will do. Each level takes different ones.
    """
    half = equation.beam.shape[0] // 2
    in_a_quadrant = round((60 if time < 5e3 else 30 if time < 5e4 else 15) / np.sqrt(min(tolerance, 1)))
    count = min(in_a_quadrant * 2 * half // SUN_DIRECTIONS, half)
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
