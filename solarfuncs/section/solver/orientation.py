"""Which way a member points, and so where the sky is for its section. Vectors are (east, north, up)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solarfuncs.section.shapes.sight import Floats


class MemberAxes(NamedTuple):
    """Unit vectors as [member, 3]. Looking `along` a member, its section's `x` is to the right and `y` on top."""

    x: Floats
    y: Floats
    along: Floats


def member_axes(bearing: ArrayLike, slope: ArrayLike = 0, roll: ArrayLike = 0) -> MemberAxes:
    """The axes of members that rise by `slope` along `bearing`, with the section turned clockwise by `roll`; degrees.

    >>> [vector.round().tolist() for vector in member_axes(0, slope=90)] == [[[1, 0, 0]], [[0, -1, 0]], [[0, 0, 1]]]
    True
    """
    bearing, slope, roll = np.radians(np.broadcast_arrays(*np.atleast_1d(bearing, slope, roll)))
    along = np.column_stack([np.sin(bearing) * np.cos(slope), np.cos(bearing) * np.cos(slope), np.sin(slope)])
    right = np.column_stack([np.cos(bearing), -np.sin(bearing), np.zeros_like(bearing)])
    top = np.cross(right, along)
    cosine = np.cos(roll)[:, None]
    sine = np.sin(roll)[:, None]
    return MemberAxes(x=cosine * right - sine * top, y=cosine * top + sine * right, along=along)


def sky_shares(axes: MemberAxes, angles: Floats) -> Floats:
    """The share that is sky of what a section sees at each angle from its +x, as [member, angle].

    One direction in the section stands for a fan of rays, which lean by ψ towards either end of the member. A face
    takes them with the weight cos²ψ, and the horizon cuts the fan in two.
    """
    upward = np.outer(axes.x[:, 2], np.cos(angles)) + np.outer(axes.y[:, 2], np.sin(angles))
    cut = np.arctan2(upward, np.abs(axes.along[:, 2:]))
    return 0.5 + (cut + np.sin(cut) * np.cos(cut)) / np.pi
