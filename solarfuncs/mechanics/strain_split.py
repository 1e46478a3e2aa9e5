"""Splitting a temperature field into what lengthens and bends a member, and what is left as stress. Needs only NumPy.

A free member takes the plane of strain that fits α·T best, weighted by E, so that its stresses have no force and no
moment. The uniform and linear parts are the plane of temperature that gives the same plane of strain. Stress is
positive in tension. Force, moment and curvature are positive when the section is warm, and warmer on top.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solarfuncs.catalogue.errors import InputError

Floats = NDArray[np.floating]

KILONEWTONS = 1000.0  # in MPa × m²


@dataclass(frozen=True)
class Layers:
    """Level trapezoids of one material each, which may lie side by side. Depths run down from the top, in metres."""

    top: Floats
    bottom: Floats
    top_width: Floats
    bottom_width: Floats
    modulus: Floats
    expansion: Floats

    @property
    def depth(self) -> float:
        """From the top of the section to its soffit, m."""
        return float(self.bottom.max() - self.top.min())


@dataclass(frozen=True)
class StrainSplit:
    """A profile's parts. The arrays run down the section, and repeat a depth where profile or material jumps."""

    uniform: float  # K
    gradient: float  # K/m
    linear_difference: float  # K, top less bottom
    centroid: float  # m below the top, weighted by E
    curvature: float  # 1/m
    force: float  # kN, of full restraint
    moment: float  # kN·m, of full restraint
    depths: Floats
    temperatures: Floats
    linear: Floats  # the uniform and linear parts together
    remainder: Floats
    stress: Floats  # MPa; in the stiffest material at that depth


def rectangle(depth: float, width: float = 1.0, modulus: float = 34_000, expansion: float = 1e-5) -> Layers:
    """A solid rectangle of one material, by default concrete."""
    return Layers(*(np.array([float(value)]) for value in (0, depth, width, width, modulus, expansion)))


class SplitRows(NamedTuple):
    """Matrices that take a field's values to its parts. The first row is the mean, and then one for each coordinate."""

    temperature: Floats  # the uniform part, K, and the slopes, K/m
    strain: Floats  # at the centroid, and the curvatures, 1/m
    restraint: Floats  # the force, kN, and the moments about the centroid, kN·m, of full restraint
    centroid: Floats  # weighted by E
    thermal_centroid: Floats  # weighted by E·α: where the plane of temperature has its uniform part
    stiffness: Floats  # EA, MN, and then the matrix of EI, MN·m², on the diagonal


def split_rows(elastic: Floats, thermal: Floats, plane: Floats) -> SplitRows:
    """The split of any field on any section.

    `plane` holds 1 and the coordinates at each point, as rows. The others hold the same rows as integrals:
    `elastic @ field` is ∫ E·field·(1, x, y) dA, and `thermal @ field` is the same with E·α.
    """
    centroid, to_centroid = _centred(elastic)
    stiffness = to_centroid @ elastic @ (to_centroid @ plane).T
    restraint = to_centroid @ thermal
    thermal_centroid, shift = _centred(thermal)
    return SplitRows(
        temperature=np.linalg.solve(shift @ thermal @ (shift @ plane).T, shift @ thermal),
        strain=np.linalg.solve(stiffness, restraint),
        restraint=KILONEWTONS * restraint,
        centroid=centroid,
        thermal_centroid=thermal_centroid,
        stiffness=stiffness,
    )


def _centred(weighted: Floats) -> tuple[Floats, Floats]:
    """The centroid, and the matrix that measures (1, x, y) from it."""
    centroid = weighted[1:].sum(axis=1) / weighted[0].sum()
    shift = np.eye(len(weighted))
    shift[1:, 0] = -centroid
    return centroid, shift


def split_profile(depths: ArrayLike, temperatures: ArrayLike, layers: Layers) -> StrainSplit:
    """Split a profile of straight lines between points, which keeps its end values beyond its ends.

    >>> parts = split_profile([0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5], rectangle(1, 1, 28_000, 12e-6))
    >>> round(parts.uniform, 3), round(parts.gradient, 3), round(parts.moment, 1)
    (1.54, 4.898, 137.1)
    """
    depths, temperatures = _checked(depths, temperatures)
    levels = np.unique(
        np.round(np.clip([*depths, *layers.top, *layers.bottom], layers.top.min(), layers.bottom.max()), 9)
    )
    # Two Gauss points between neighbouring levels integrate width × temperature × depth exactly.
    inner = levels[:-1, None] + np.diff(levels)[:, None] * (0.5 + np.array([-0.5, 0.5]) / np.sqrt(3))
    points = inner.ravel()
    field = np.interp(inner.ravel(), depths, temperatures)
    areas = _widths(layers, points) * np.repeat(np.diff(levels) / 2, 2)[:, None]
    plane = np.stack([np.ones_like(points), -points])
    elastic = areas @ layers.modulus
    thermal = areas @ (layers.modulus * layers.expansion)
    rows = split_rows(plane * elastic, plane * thermal, plane)
    uniform, gradient = rows.temperature @ field
    strain, curvature = rows.strain @ field
    force, moment = rows.restraint @ field

    pairs = field.reshape(-1, 2)
    ends = pairs.mean(axis=1)[:, None] + np.diff(pairs) * np.sqrt(3) / 2 * np.array([-1, 1])
    edges = np.column_stack([levels[:-1], levels[1:]])
    stiffest = ((areas > 0) * layers.modulus).argmax(axis=1)
    material = layers.modulus[stiffest], 1e6 * layers.expansion[stiffest]
    table = np.column_stack([edges.ravel(), ends.ravel(), *material])
    at, values, modulus, microstrain = table[np.r_[True, np.abs(np.diff(table, axis=0)).max(axis=1) > 1e-9]].T
    linear = uniform + gradient * (-at - rows.thermal_centroid[0])
    plane_strain = strain + curvature * (-at - rows.centroid[0])
    return StrainSplit(
        uniform=float(uniform),
        gradient=float(gradient),
        linear_difference=float(gradient * layers.depth),
        centroid=float(-rows.centroid[0]),
        curvature=float(curvature),
        force=float(force),
        moment=float(moment),
        depths=at,
        temperatures=values,
        linear=linear,
        remainder=values - linear,
        stress=modulus * (plane_strain - 1e-6 * microstrain * values),
    )


def _widths(layers: Layers, depths: Floats) -> Floats:
    """[depth, layer]"""
    share = (depths[:, None] - layers.top) / (layers.bottom - layers.top)
    return ((share >= 0) & (share < 1)) * (layers.top_width + share * (layers.bottom_width - layers.top_width))


def _checked(depths: ArrayLike, temperatures: ArrayLike) -> tuple[Floats, Floats]:
    depths = np.ravel(depths).astype(float)
    temperatures = np.ravel(temperatures).astype(float)
    if len(depths) != len(temperatures) or len(depths) < 2:
        raise InputError(
            f"a profile needs two or more depths and as many temperatures, not {len(depths)} and {len(temperatures)}"
        )
    if not (np.isfinite(depths).all() and np.isfinite(temperatures).all()):
        raise InputError("a profile's depths and temperatures must all be numbers")
    if depths[0] < 0 or (np.diff(depths) < 0).any():
        raise InputError("a profile's depths are measured down from the top, and must start at 0 or more and increase")
    return depths, temperatures
