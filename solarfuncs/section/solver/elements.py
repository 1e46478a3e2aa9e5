"""Finite elements on a mesh: matrices, the boundary, and values at points."""

from dataclasses import dataclass

import numpy as np
import shapely
import skfem
from numpy.typing import NDArray
from scipy import sparse

from solarfuncs.section.shapes.sight import SPOTS, Floats, Indices
from solarfuncs.section.solver.mesh import Mesh

DEGREE = 4
ELEMENT = skfem.ElementTriP4()
# A triangle higher than this, in metres, can hide an extreme between its nodes.
THICK = 0.13

Mask = NDArray[np.bool_]

_ALONG = np.linspace(0, 1, DEGREE + 1)
# Shape functions along a facet, as coefficients of sⁿ: [n, node].
FACET_SHAPES = np.linalg.inv(np.vander(_ALONG, increasing=True))
_POWER_INTEGRALS = 1 / (1 + np.add.outer(np.arange(DEGREE + 1), np.arange(DEGREE + 1)))
_FACET_MASS = FACET_SHAPES.T @ _POWER_INTEGRALS @ FACET_SHAPES
_SPOT_VALUES = 2 * np.linalg.inv(np.vander(SPOTS, increasing=True)).T @ _POWER_INTEGRALS[:2] @ FACET_SHAPES


@dataclass(frozen=True)
class Boundary:
    """Facets as [facet, end, coordinate] with the solid on their left, with their triangles and ordered nodes."""

    facets: Floats
    triangle: Indices
    nodes: Indices

    @property
    def lengths(self) -> Floats:
        """The length of each facet."""
        return np.hypot(*(self.facets[:, 1] - self.facets[:, 0]).T)

    def mass(self, coefficient: Floats, size: int) -> sparse.csr_array:
        """∫ coefficient·u·v along the boundary."""
        return _assembled((coefficient * self.lengths)[:, None, None] * _FACET_MASS, self.nodes, size)

    def spots(self, size: int) -> sparse.csr_array:
        """From nodal values to the best straight line on each facet, given at its two spots."""
        nodes = np.repeat(self.nodes, 2, axis=0)
        return rows_of(np.tile(_SPOT_VALUES, (len(self.nodes), 1)), nodes, size)


class Elements:
    """Lagrange triangles of scikit-fem. They are straight-sided, so one set of reference integrals serves them all."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._corners = np.sort(mesh.triangles, axis=1)
        topology = skfem.MeshTri(np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(self._corners.T))
        self.nodes: Indices = skfem.assembly.Dofs(topology, ELEMENT).element_dofs.T.astype(np.intp)
        self.size = int(self.nodes.max()) + 1
        self._origin = mesh.points[self._corners[:, 0]]
        self._sides = mesh.points[self._corners[:, 1:]] - self._origin[:, None]
        self._inverse = np.linalg.inv(self._sides)
        self._jacobian = np.abs(np.linalg.det(self._sides))
        self.points = np.empty((self.size, 2))
        self.points[self.nodes] = self._origin[:, None] + ELEMENT.doflocs @ self._sides

    def mass(self, coefficient: Floats, size: int | None = None) -> sparse.csr_array:
        """∫ coefficient·u·v, for one coefficient a triangle."""
        return _assembled((coefficient * self._jacobian)[:, None, None] * _MASS, self.nodes, size or self.size)

    def stiffness(self, coefficient: Floats, size: int) -> sparse.csr_array:
        """∫ coefficient·∇u·∇v."""
        metric = self._inverse.transpose(0, 2, 1) @ self._inverse * (coefficient * self._jacobian)[:, None, None]
        return _assembled(np.tensordot(metric, _STIFFNESS), self.nodes, size)

    def boundary(self, solid: Mask) -> Boundary:
        """The boundary of the chosen triangles."""
        triangle = np.repeat(np.flatnonzero(solid), 3)
        tails = self.mesh.triangles[solid].ravel()
        heads = np.roll(self.mesh.triangles[solid], -1, axis=1).ravel()
        count = len(self.mesh.points)
        alone = ~np.isin(tails * count + heads, heads * count + tails)
        facets = self.mesh.points[np.column_stack([tails, heads])[alone]]
        triangle = triangle[alone]
        wanted = facets[:, :1] + _ALONG[:, None] * (facets[:, 1:] - facets[:, :1])
        candidates = self.nodes[triangle]
        nearest = np.abs(wanted[:, :, None] - self.points[candidates][:, None]).sum(axis=-1).argmin(axis=-1)
        return Boundary(facets, triangle, np.take_along_axis(candidates, nearest, axis=1))

    def probe(self, points: Floats, within: Mask) -> sparse.csr_array:
        """From nodal values to values at points, each moved if need be to the nearest of the chosen triangles."""
        chosen = np.flatnonzero(within)
        places = shapely.points(np.reshape(points, (-1, 2)))
        shapes = shapely.polygons(self.mesh.points[self.mesh.triangles[chosen]])
        nearest = shapely.STRtree(shapes).nearest(places)
        inside = shapely.get_coordinates(shapely.shortest_line(shapes[nearest], places))[::2]
        return self.values_in(chosen[nearest], inside)

    def values_in(self, triangle: Indices, points: Floats) -> sparse.csr_array:
        """From nodal values to values at points whose triangles are known."""
        local = np.einsum("pi,pij->pj", points - self._origin[triangle], self._inverse[triangle])
        return rows_of(_shapes(local.T)[0].T, self.nodes[triangle], self.size)

    def samples(self, chosen: Mask) -> sparse.csr_array:
        """From nodal values to points close enough together to find a field's extremes in the chosen triangles.

        They are the nodes, and in thick triangles, where the coolest point often hides, the middles between nodes.
        """
        nodes = np.unique(self.nodes[chosen])[:, None]
        third_side = np.diff(self._sides, axis=1)[:, 0]
        longest = np.linalg.norm([*self._sides.transpose(1, 0, 2), third_side], axis=-1).max(axis=0)
        thick = np.flatnonzero(chosen & (self._jacobian / longest > THICK))
        middles = self.points[self.fine_triangles()[thick]].mean(axis=2).reshape(-1, 2)
        between = self.values_in(np.repeat(thick, DEGREE**2), middles)
        return sparse.vstack([rows_of(np.ones(nodes.shape), nodes, self.size), between], format="csr")

    def fine_triangles(self) -> Indices:
        """Each element cut into straight triangles between its nodes, as [element, piece, corner], for plotting."""
        at = {(round(x * DEGREE), round(y * DEGREE)): node for node, (x, y) in enumerate(ELEMENT.doflocs)}
        pieces = [(at[i, j], at[i + 1, j], at[i, j + 1]) for i, j in at if i + j < DEGREE]
        pieces += [(at[i + 1, j], at[i + 1, j + 1], at[i, j + 1]) for i, j in at if i + j < DEGREE - 1]
        return self.nodes[:, pieces]


def rows_of(values: Floats, columns: Indices, size: int) -> sparse.csr_array:
    """A sparse matrix with the same number of entries in each row."""
    starts = np.arange(len(values) + 1) * values.shape[1]
    return sparse.csr_array((values.ravel(), columns.ravel(), starts), shape=(len(values), size))


def _assembled(blocks: Floats, nodes: Indices, size: int) -> sparse.csr_array:
    rows = np.repeat(nodes, nodes.shape[1], axis=1)
    columns = np.tile(nodes, nodes.shape[1])
    return sparse.coo_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(size, size)).tocsr()


def _shapes(local: Floats) -> tuple[Floats, Floats]:
    values, gradients = zip(*(ELEMENT.lbasis(local, node) for node in range(len(ELEMENT.doflocs))), strict=True)
    return np.array(values), np.array(gradients)


def _reference_integrals() -> tuple[Floats, Floats]:
    points, weights = skfem.quadrature.get_quadrature(ELEMENT, 2 * DEGREE)
    values, gradients = _shapes(points)
    return (values * weights) @ values.T, np.einsum("uiq,vjq,q->ijuv", gradients, gradients, weights)


_MASS, _STIFFNESS = _reference_integrals()
