"""What a designer takes from each temperature field."""

import itertools

import numpy as np
import shapely
from scipy import sparse

from solarfuncs.section.body import Body
from solarfuncs.section.geometry import Section, segments
from solarfuncs.section.profile import KILONEWTONS, Layers, plane_fit
from solarfuncs.section.reduction import ReducedEquation
from solarfuncs.section.sight import Floats
from solarfuncs.section.values import Point

# Name, then description and unit, of each column of the hourly table. All but the last two leave out the overlay.
ACTIONS = {
    "effective": ("Effective temperature", "°C"),
    "linear_difference": ("Vertical linear difference, top less bottom", "K"),
    "horizontal_difference": ("Horizontal linear difference, right less left", "K"),
    "curvature": ("Free curvature, top longer", "1/m"),
    "horizontal_curvature": ("Free curvature in plan, right side longer", "1/m"),
    "force": ("Force of full restraint, compression positive", "kN"),
    "moment": ("Moment of full restraint, top warmer", "kN·m"),
    "horizontal_moment": ("Moment of full restraint in plan, right side warmer", "kN·m"),
    "tension": ("Largest self-equilibrating tension", "MPa"),
    "compression": ("Largest self-equilibrating compression", "MPa"),
    "max_temperature": ("Warmest point", "°C"),
    "min_temperature": ("Coolest point", "°C"),
    "variation": ("Warmest less coolest point", "K"),
    "max_temperature_with_overlay": ("Warmest point, with the overlay", "°C"),
    "variation_with_overlay": ("Warmest less coolest point, with the overlay", "K"),
}

WEB_POINTS = 12
# Rows whose fields are held at once.
BATCH = 512


class Gauges:
    """Takes the weights of the shapes to the actions, the sensors, and the linear differences through the webs."""

    def __init__(self, body: Body, equation: ReducedEquation, sensors: list[Point], stress_free: float) -> None:
        elements, section = body.elements, body.section
        shapes = equation.shapes[: elements.size]
        plane = np.vstack([np.ones(elements.size), elements.points.T])
        modulus = body.each("elastic_modulus") * body.structural
        thermal = modulus * body.each("expansion")
        weighted = plane @ elements.mass(thermal)
        fit, centroid = plane_fit(weighted, plane)
        parts = fit @ shapes
        bending = (weighted[1:] - centroid[:, None] * weighted[0]) @ shapes
        inertia = plane @ elements.mass(modulus) @ plane.T
        curvature = np.linalg.solve(inertia[1:, 1:] - np.outer(inertia[0, 1:], inertia[0, 1:]) / inertia[0, 0], bending)
        axial = KILONEWTONS * weighted[0].sum()
        along, weights = np.polynomial.legendre.leggauss(WEB_POINTS)
        through = elements.probe(np.array([web.across((along + 1) / 2) for web in section.webs]), body.structural)
        webs = 3 * along * weights @ (through @ shapes).reshape(-1, WEB_POINTS, shapes.shape[1])
        probes = elements.probe(np.array(sensors), body.solid) @ shapes
        actions = [parts[0], parts[2] * section.depth, parts[1] * section.width, *curvature[::-1]]
        actions += [axial * parts[0], *KILONEWTONS * bending[::-1]]
        self._linear = np.vstack([actions, probes, webs]).T
        self._reference = equation.reference
        self._offsets = np.zeros(self._linear.shape[1])
        self._offsets[[0, *range(8, 8 + len(sensors))]] = equation.reference
        self._offsets[5] = axial * (equation.reference - stress_free)

        self._extremes = _Extremes(body, equation, thermal, plane.T - [0, *centroid], parts)

    def read(self, weights: Floats) -> Floats:
        """[row, shape] to [row, column]."""
        linear = weights @ self._linear + self._offsets
        batches = (weights[at : at + BATCH].T.astype(np.float32) for at in range(0, len(weights), BATCH))
        tension, compression, highest, cold, above, colder = np.hstack(list(map(self._extremes.of, batches))).astype(
            float
        )
        columns = [tension, compression, highest + self._reference, self._reference - cold, highest + cold]
        return np.column_stack([linear[:, :8], *columns, above + self._reference, above + colder, linear[:, 8:]])


class _Extremes:
    """The extremes of a field. A symmetric body is read on its right half, for the field and for its image."""

    def __init__(self, body: Body, equation: ReducedEquation, thermal: Floats, plane: Floats, parts: Floats) -> None:
        elements, mirror = body.elements, equation.mirror
        # The structure, once for each E·α in it, and then the overlay.
        self._stiffness = np.unique(thermal[thermal > 0])
        pieces = [*(thermal == value for value in self._stiffness), body.solid & (thermal == 0)]
        groups = [elements.samples(piece) for piece in pieces]
        self._even = len(parts.T)
        nodes = (np.unique(elements.nodes[piece]) for piece in pieces)
        if mirror is not None and all(np.isin(mirror[group], group).all() for group in nodes):
            groups, self._even = [group[group @ elements.points[:, 0] > -1e-9] for group in groups], equation.even
        ends = np.cumsum([0, *(group.shape[0] for group in groups[:-1])])
        self._groups = [slice(*pair) for pair in itertools.pairwise(ends)]
        samples = sparse.vstack(groups, format="csr")
        self._points = (samples @ equation.shapes[: elements.size]).astype(np.float32)
        self._plane, self._parts = (samples @ plane)[: ends[-1]].astype(np.float32), parts.astype(np.float32)

    def of(self, weights: Floats) -> Floats:
        """Rows of tension, compression, and the highest and minus the lowest rise without and with the overlay."""
        even = self._even
        field = self._points[:, :even] @ weights[:even]
        if even == len(weights):
            return self._over(field, weights)
        odd, image = self._points[:, even:] @ weights[even:], np.vstack([weights[:even], -weights[even:]])
        right = self._over(field + odd, weights)
        field -= odd
        return np.maximum(right, self._over(field, image))

    def _over(self, field: Floats, weights: Floats) -> Floats:
        structure, overlay = field[: len(self._plane)], field[len(self._plane) :]
        highest, lowest = structure.max(axis=0), structure.min(axis=0)
        above = np.maximum(overlay.max(axis=0, initial=-np.inf), highest)
        below = np.minimum(overlay.min(axis=0, initial=np.inf), lowest)
        structure -= self._plane @ (self._parts @ weights)
        tension = (-self._stiffness[:, None] * [structure[group].min(axis=0) for group in self._groups]).max(axis=0)
        compression = (self._stiffness[:, None] * [structure[group].max(axis=0) for group in self._groups]).max(axis=0)
        return np.stack([tension, compression, highest, -lowest, above, -below])


def layers(section: Section) -> Layers:
    """The structure as level trapezoids, for splitting a profile that varies only with depth."""
    rows = []
    for region in section.regions:
        if not region.structural:
            continue
        levels, tops, bottoms = _widths(shapely.orient_polygons(region.polygon))
        material = np.full((len(tops), 2), [region.material.elastic_modulus, region.material.expansion])
        rows.append(np.column_stack([section.top - levels[1:], section.top - levels[:-1], tops, bottoms, material]))
    return Layers(*np.vstack(rows).T)


def _widths(polygon: shapely.Polygon) -> tuple[Floats, Floats, Floats]:
    """The levels of the corners, and the width at the top and bottom of each band between them."""
    (x0, y0), (x1, y1) = segments(polygon.boundary).transpose(1, 2, 0)
    levels = np.unique(y0)
    middles = (levels[:-1, None] + levels[1:, None]) / 2
    side = (y0 < middles).astype(float) - (y1 < middles)
    slope = (x1 - x0) / np.where(y1 == y0, 1, y1 - y0)
    tops, bottoms = ((side * (x0 + slope * (y[:, None] - y0))).sum(axis=1) for y in (levels[1:], levels[:-1]))
    return levels, tops, bottoms
