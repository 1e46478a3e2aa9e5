"""Splitting a temperature field into its uniform, linear and self-equilibrating parts. Needs only NumPy.

Parts are weighted by E·α. Stress is positive in tension. Force, moment and curvature are positive when the section
is warm, and warmer on top.
"""

from dataclasses import dataclass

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
        return float(self.bottom.max() - self.top.min())


@dataclass(frozen=True)
class Split:
    """A profile's parts. The arrays run down the section, and repeat a depth where profile or material jumps."""

    uniform: float  # K
    gradient: float  # K/m
    linear_difference: float  # K, top less bottom
    centroid: float  # m below the top
    curvature: float  # 1/m
    force: float  # kN, of full restraint
    moment: float  # kN·m, of full restraint
    depths: Floats
    temperatures: Floats
    linear: Floats  # the uniform and linear parts together
    remainder: Floats
    stress: Floats  # MPa; in the stiffest material at that depth


def rectangle(depth: float, width: float = 1.0, modulus: float = 34_000, expansion: float = 1e-5) -> Layers:
    return Layers(*(np.array([float(value)]) for value in (0, depth, width, width, modulus, expansion)))


def plane_fit(weighted: Floats, plane: Floats) -> tuple[Floats, Floats]:
    """The rows that take a field's values to its mean and its slopes, and the centroid.

    `plane` holds 1 and the coordinates at each point, as rows; `weighted` holds the same rows as integrals, so that
    `weighted @ field` is ∫ E·α·field·(1, x, y) dA.
    """
    centroid = weighted[1:].sum(axis=1) / weighted[0].sum()
    shift = np.eye(len(plane))
    shift[1:, 0] = -centroid
    return np.linalg.solve(shift @ weighted @ (shift @ plane).T, shift @ weighted), centroid


def split_profile(depths: ArrayLike, temperatures: ArrayLike, layers: Layers) -> Split:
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
    points, field = inner.ravel(), np.interp(inner.ravel(), depths, temperatures)
    areas = _widths(layers, points) * np.repeat(np.diff(levels) / 2, 2)[:, None]
    plane = np.stack([np.ones_like(points), -points])
    thermal, elastic = areas @ (layers.modulus * layers.expansion), areas @ layers.modulus
    rows, (centroid,) = plane_fit(plane * thermal, plane)
    uniform, gradient = rows @ field
    bending = float(thermal @ (field * (-points - centroid)))
    rigidity = elastic @ (points - np.average(points, weights=elastic)) ** 2

    pairs = field.reshape(-1, 2)
    ends = pairs.mean(axis=1)[:, None] + np.diff(pairs) * np.sqrt(3) / 2 * np.array([-1, 1])
    stiffest = ((areas > 0) * layers.modulus * layers.expansion).max(axis=1)
    table = np.column_stack([np.column_stack([levels[:-1], levels[1:]]).ravel(), ends.ravel(), stiffest])
    at, values, stiffness = table[np.r_[True, np.abs(np.diff(table, axis=0)).max(axis=1) > 1e-9]].T
    linear = uniform + gradient * (-at - centroid)
    return Split(
        float(uniform),
        float(gradient),
        float(gradient * layers.depth),
        float(-centroid),
        float(bending / rigidity),
        float(KILONEWTONS * thermal @ field),
        KILONEWTONS * bending,
        at,
        values,
        linear,
        values - linear,
        stiffness * (linear - values),
    )


def _widths(layers: Layers, depths: Floats) -> Floats:
    """[depth, layer]"""
    share = (depths[:, None] - layers.top) / (layers.bottom - layers.top)
    return ((share >= 0) & (share < 1)) * (layers.top_width + share * (layers.bottom_width - layers.top_width))


def _checked(depths: ArrayLike, temperatures: ArrayLike) -> tuple[Floats, Floats]:
    depths, temperatures = np.ravel(depths).astype(float), np.ravel(temperatures).astype(float)
    if len(depths) != len(temperatures) or len(depths) < 2:
        raise InputError(
            f"a profile needs two or more depths and as many temperatures, not {len(depths)} and {len(temperatures)}"
        )
    if not (np.isfinite(depths).all() and np.isfinite(temperatures).all()):
        raise InputError("a profile's depths and temperatures must all be numbers")
    if depths[0] < 0 or (np.diff(depths) < 0).any():
        raise InputError("a profile's depths are measured down from the top, and must start at 0 or more and increase")
    return depths, temperatures
