"""The mean temperature across a deck at each depth below its local top."""

import numpy as np
import shapely
from scipy import sparse

from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.elements import Mask


def level_means(body: Body, depths: Floats, chosen: Mask) -> sparse.csr_array:
    """The matrix that takes a field at the nodes to its means in the `chosen` triangles, weighted by E·α."""
    top = deck_top(body.section)
    # A cut under each straight piece of the top, at each depth.
    ends = top.pieces[None] - np.multiply.outer(depths, [0, 1])[:, None, None]
    cuts = shapely.linestrings(ends.reshape(-1, 2, 2))
    mesh = body.elements.mesh
    triangles = shapely.polygons(mesh.points[mesh.triangles[chosen]])
    cut, triangle = shapely.STRtree(triangles).query(cuts, predicate="intersects")
    x0, _, x1, _ = shapely.bounds(shapely.intersection(cuts[cut], triangles[triangle])).T
    crosses = x1 > x0
    cut, triangle, x0, x1 = (each[crosses] for each in (cut, triangle, x0, x1))
    level = cut // len(top.pieces)
    along, shares = np.polynomial.legendre.leggauss(3)
    x = (x0 + x1)[:, None] / 2 + (x1 - x0)[:, None] / 2 * along
    points = np.column_stack([x.ravel(), top.level_at(x.ravel()) - np.repeat(depths[level], 3)])
    values = body.elements.values_in(np.repeat(np.flatnonzero(chosen)[triangle], 3), points)
    weight = (x1 - x0) * (body.each("elastic_modulus") * body.each("expansion"))[chosen][triangle]
    weight = np.outer(weight / np.bincount(level, weight)[level], shares / 2).ravel()
    places = np.repeat(level, 3), np.arange(len(points))
    return sparse.csr_array((weight, places), shape=(len(depths), len(points))) @ values
