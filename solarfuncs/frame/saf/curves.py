"""SAF's lines, arcs and splines as chains of straight pieces."""

import math
import re
from collections.abc import Sequence

import numpy as np
from scipy.interpolate import make_interp_spline

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.frame.saf_book.sheets import key_of

_LONGEST_ARC = math.radians(15)
_STEPS = np.linspace(0, 1, 9)[1:, None]
# The nodes that a segment takes after its first. A spline that states no number takes those that the others leave.
_FURTHER_NODES = {"line": 1, "circulararc": 2, "circlearc": 2, "parabolicarc": 2, "bezier": 3, "spline": 0}


class UnplacedError(ValueError):
    """Why an object of the model cannot be placed. It is listed, and the rest goes on."""


def chain_of(nodes: Floats, segments: Sequence[str], *, closed: bool = False) -> Floats:
    """The corners along `segments` through `nodes`. With no segments, the nodes are joined by lines."""
    kinds = [key_of(segment) for segment in segments]
    if kinds == ["circleby3points"] and len(nodes) == 3:
        return _arc(nodes, whole=True)
    if kinds == ["circleandpoint"] and len(nodes) == 2:
        # Two points give no plane, so it is a level circle.
        spoke = nodes[1] - nodes[0]
        return _arc(nodes[0] + np.array([spoke, np.cross((0, 0, 1), spoke), -spoke]), whole=True)
    if closed and not np.array_equal(nodes[0], nodes[-1]):
        nodes = np.vstack([nodes, nodes[:1]])
    kinds = kinds or ["line"] * (len(nodes) - 1)
    counts = [_further_nodes(kind, segment) for kind, segment in zip(kinds, segments or kinds, strict=True)]
    if kinds.count("spline") == 1:
        counts[kinds.index("spline")] = len(nodes) - 1 - sum(counts)
    if min(counts, default=0) < 1 or sum(counts) != len(nodes) - 1:
        raise UnplacedError("its nodes do not match its segments")
    corners = [nodes[:1]]
    for kind, count, last in zip(kinds, counts, np.cumsum(counts), strict=True):
        corners.append(_segment(kind, nodes[last - count : last + 1]))
    return np.vstack(corners)


def _further_nodes(kind: str, written: str) -> int:
    if spline := re.fullmatch(r"spline([2-9]|[1-9]\d{1,2})", kind):
        return int(spline[1]) - 1
    if kind not in _FURTHER_NODES:
        raise UnplacedError(f"its segment '{written}' is of a kind that is not read")
    return _FURTHER_NODES[kind]


def _segment(kind: str, nodes: Floats) -> Floats:
    """The corners after the first."""
    if len(nodes) == 2:
        return nodes[1:]
    if kind == "bezier":
        return np.sum([math.comb(3, n) * _STEPS**n * (1 - _STEPS) ** (3 - n) * nodes[n] for n in range(4)], axis=0)
    if kind.startswith("circ"):
        return _arc(nodes)[1:]
    count = len(nodes) - 1
    return make_interp_spline(np.arange(len(nodes)), nodes, k=min(3, count))(np.arange(1, 4 * count + 1) / 4)


def _arc(nodes: Floats, *, whole: bool = False) -> Floats:
    to_middle, to_end = nodes[1:] - nodes[0]
    normal = np.cross(to_middle, to_end)
    if np.linalg.norm(normal) <= 1e-9 * (to_end @ to_end):
        return nodes[::2]
    towards_centre = np.cross((to_middle @ to_middle) * to_end - (to_end @ to_end) * to_middle, normal)
    spoke = -towards_centre / (2 * normal @ normal)
    square = np.cross(normal / np.linalg.norm(normal), spoke)
    last = to_end + spoke
    sweep = 2 * math.pi if whole else math.atan2(last @ square, last @ spoke) % (2 * math.pi)
    angles = np.linspace(0, sweep, math.ceil(sweep / _LONGEST_ARC - 1e-6) + 1)[:, None]
    return nodes[0] + (np.cos(angles) - 1) * spoke + np.sin(angles) * square
