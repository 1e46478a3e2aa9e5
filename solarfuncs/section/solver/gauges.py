"""What a designer reads from each temperature field: actions, sensors, and differences through the webs."""

import itertools
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solarfuncs.mechanics.strain_split import SplitRows, split_rows
from solarfuncs.section.actions import structural_materials
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.elements import Mask
from solarfuncs.section.solver.inputs import Position
from solarfuncs.section.solver.reduction import ReducedEquation

WEB_POINTS = 12
# Rows whose fields are held at once.
BATCH = 512


class Readings(NamedTuple):
    """Columns by name, with a value for each row. The actions are those of `section.actions.ACTIONS`.

    `stresses` are the largest in each material, by its name and then "tension" or "compression".
    """

    actions: dict[str, Floats]
    sensors: dict[str, Floats]
    webs: dict[str, Floats]
    stresses: dict[tuple[str, str], Floats]


class StressField(NamedTuple):
    """The self-equilibrating stress in one material, MPa with tension positive, at [point, coordinate]."""

    points: Floats
    stress: Floats


def split_of(body: Body) -> SplitRows:
    """The matrices that take temperatures at the body's nodes to their parts, in the order mean, x, y."""
    elements = body.elements
    plane = np.vstack([np.ones(elements.size), elements.points.T])
    modulus = body.each("elastic_modulus") * body.structural
    return split_rows(plane @ elements.mass(modulus), plane @ elements.mass(modulus * body.each("expansion")), plane)


class _Piece(NamedTuple):
    """The triangles of one structural material."""

    triangles: Mask
    modulus: float
    expansion: float


def _pieces(body: Body) -> dict[str, _Piece]:
    pieces = {}
    for name, material in structural_materials(body.section).items():
        is_made_of_it = np.array([region.structural and region.material == material for region in body.regions])
        pieces[name] = _Piece(is_made_of_it[body.elements.mesh.region], material.elastic_modulus, material.expansion)
    return pieces


def stress_fields(body: Body, split: SplitRows, change: Floats) -> dict[str, StressField]:
    """By material, for a `change` of temperature at the nodes from the state that is free of stress."""
    strain, *curvatures = split.strain @ change
    fields = {}
    for name, piece in _pieces(body).items():
        samples = body.elements.samples(piece.triangles)
        points = samples @ body.elements.points
        plane_strain = strain + (points - split.centroid) @ curvatures
        fields[name] = StressField(points, piece.modulus * (plane_strain - piece.expansion * (samples @ change)))
    return fields


class Gauges:
    """Takes the weights of a reduced equation's shapes to readings.

    `stress_free` is the temperature at which a fully restrained member has no force, and at which materials that
    expand differently fit each other.
    """

    def __init__(
        self, body: Body, equation: ReducedEquation, sensors: Mapping[str, Position], stress_free: float
    ) -> None:
        elements = body.elements
        shapes = equation.shapes[: elements.size]
        self.split = split_of(body)
        mean, slope_across, slope_up = self.split.temperature @ shapes
        axial_strain, horizontal_curvature, curvature = self.split.strain @ shapes
        force, horizontal_moment, moment = self.split.restraint @ shapes
        at_sensors = elements.probe(np.array(list(sensors.values())), body.solid) @ shapes

        # These readings are linear in the weights, so one product of matrices gives them all.
        per_shape = Readings(
            actions={
                "effective": mean,
                "linear_difference": slope_up * deck_top(body.section).depth,
                "horizontal_difference": slope_across * body.section.width,
                "curvature": curvature,
                "horizontal_curvature": horizontal_curvature,
                "force": force,
                "moment": moment,
                "horizontal_moment": horizontal_moment,
                "axial_strain": axial_strain,
            },
            sensors=dict(zip(sensors, at_sensors, strict=True)),
            webs=_web_differences(body, shapes),
            stresses={},
        )
        groups = (per_shape.actions, per_shape.sensors, per_shape.webs)
        self._names = [list(group) for group in groups]
        self._linear = np.vstack([row for group in groups for row in group.values()]).T
        self._reference = equation.reference
        # The shapes give the rise above the reference temperature, which has actions of its own.
        uniform_change = equation.reference - stress_free
        strains = uniform_change * self.split.strain.sum(axis=1)
        restraints = uniform_change * self.split.restraint.sum(axis=1)
        self._at_reference = {
            "effective": equation.reference,
            **dict(zip(("axial_strain", "horizontal_curvature", "curvature"), strains, strict=True)),
            **dict(zip(("force", "horizontal_moment", "moment"), restraints, strict=True)),
        }
        self._extremes = _FieldExtremes(body, equation, self.split, uniform_change)
        self.stress_columns = [(name, sense) for sense in ("tension", "compression") for name in _pieces(body)]

    def read(self, weights: Floats) -> Readings:
        """The readings for weights given as [row, shape]."""
        columns = iter((weights @ self._linear).T)
        actions, sensors, webs = ({name: next(columns) for name in group} for group in self._names)
        reference = self._reference
        for name, offset in self._at_reference.items():
            actions[name] += offset
        for rise in sensors.values():
            rise += reference

        batches = (weights[at : at + BATCH].T.astype(np.float32) for at in range(0, len(weights), BATCH))
        maxima = np.hstack([self._extremes.of(batch) for batch in batches]).astype(float)
        largest = _Largest(*maxima[: len(_Largest._fields)])
        stresses = np.maximum(maxima[len(largest) :], 0)
        tensions, compressions = np.split(stresses, 2)
        actions["tension"] = tensions.max(axis=0)
        actions["compression"] = compressions.max(axis=0)
        actions["max_temperature"] = reference + largest.rise
        actions["min_temperature"] = reference - largest.fall
        actions["variation"] = largest.rise + largest.fall
        actions["max_temperature_with_overlay"] = reference + largest.rise_with_overlay
        actions["variation_with_overlay"] = largest.rise_with_overlay + largest.fall_with_overlay
        return Readings(actions, sensors, webs, dict(zip(self.stress_columns, stresses, strict=True)))


def _web_differences(body: Body, shapes: Floats) -> dict[str, Floats]:
    """The linear difference through each web for each shape, by Gauss's rule."""
    webs = body.section.webs
    along, shares = np.polynomial.legendre.leggauss(WEB_POINTS)
    through = body.elements.probe(np.array([web.across((along + 1) / 2) for web in webs]), body.structural)
    differences = 3 * along * shares @ (through @ shapes).reshape(-1, WEB_POINTS, shapes.shape[1])
    return {web.name: difference for web, difference in zip(webs, differences, strict=True)}


class _Largest(NamedTuple):
    """Maxima over the section of the temperatures above and below the reference."""

    rise: Floats
    fall: Floats
    rise_with_overlay: Floats
    fall_with_overlay: Floats


class _FieldExtremes:
    """The extremes of a field. A symmetric body is read on its right half, for the field and for its image."""

    def __init__(self, body: Body, equation: ReducedEquation, split: SplitRows, uniform_change: float) -> None:
        elements = body.elements
        mirror = equation.mirror
        materials = list(_pieces(body).values())
        self._stresses_per_kelvin = np.array([material.modulus * material.expansion for material in materials])
        # The pieces are the structure's materials, and then the overlay.
        pieces = [*(material.triangles for material in materials), body.solid & ~body.structural]
        groups = [elements.samples(piece) for piece in pieces]
        self._even = equation.shapes.shape[1]
        nodes_of_pieces = (np.unique(elements.nodes[piece]) for piece in pieces)
        if mirror is not None and all(np.isin(mirror[nodes], nodes).all() for nodes in nodes_of_pieces):
            groups = [group[group @ elements.points[:, 0] > -1e-9] for group in groups]
            self._even = equation.even
        ends = np.cumsum([0, *(group.shape[0] for group in groups[:-1])])
        self._groups = [slice(*pair) for pair in itertools.pairwise(ends)]
        samples = sparse.vstack(groups, format="csr")
        self._shapes = (samples @ equation.shapes[: elements.size]).astype(np.float32)
        # Dividing by α turns the plane of strain into the temperature at which each point would have no stress.
        expansion = np.repeat([material.expansion for material in materials], np.diff(ends))
        points = (samples @ elements.points)[: ends[-1]]
        plane = np.column_stack([np.ones(len(points)), points - split.centroid]) / expansion[:, None]
        misfit = uniform_change * (plane @ split.strain.sum(axis=1) - 1)
        self._plane = np.column_stack([plane, misfit]).astype(np.float32)
        self._strains = (split.strain @ equation.shapes[: elements.size]).astype(np.float32)

    def of(self, weights: Floats) -> Floats:
        """From weights as [shape, row]: the members of `_Largest`, each material's tension, and its compression."""
        even = self._even
        field = self._shapes[:, :even] @ weights[:even]
        if even == len(weights):
            return self._over(field, weights)
        odd_part = self._shapes[:, even:] @ weights[even:]
        right = self._over(field + odd_part, weights)
        field -= odd_part
        left = self._over(field, np.vstack([weights[:even], -weights[even:]]))
        return np.maximum(right, left)

    def _over(self, field: Floats, weights: Floats) -> Floats:
        """`field` is overwritten, which saves a copy of the largest array."""
        structure = field[: len(self._plane)]
        overlay = field[len(self._plane) :]
        highest = structure.max(axis=0)
        lowest = structure.min(axis=0)
        # What is left after the best plane is what causes self-equilibrating stress.
        structure -= self._plane @ np.vstack([self._strains @ weights, np.ones_like(weights[:1])])
        factors = self._stresses_per_kelvin[:, None]
        tensions = -factors * [structure[group].min(axis=0) for group in self._groups]
        compressions = factors * [structure[group].max(axis=0) for group in self._groups]
        largest = _Largest(
            rise=highest,
            fall=-lowest,
            rise_with_overlay=np.maximum(overlay.max(axis=0, initial=-np.inf), highest),
            fall_with_overlay=-np.minimum(overlay.min(axis=0, initial=np.inf), lowest),
        )
        return np.vstack([*largest, tensions, compressions])
