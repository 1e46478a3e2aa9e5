"""What each piece of a boundary sees: the sun from every direction, the sky, the ground and the other pieces.

Parallel lines of one direction fall into strips between the projections of the facets' ends. All lines of a strip
cross the same facets in the same order, so shadows are exact, and view factors are exact but for the number of
directions. Facets run with the solid on their left.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]  # of single or double precision
Indices = NDArray[np.intp]

# The cost of radiation grows with the square of the number of facets that share a space.
MOST_FACETS = 1200
# A flux on a facet is the straight line through its values at two Gauss points, called spots.
SPOTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class Crossings:
    """Where strips cross facets, sorted by strip and then from the far end to the end that the direction points to."""

    direction: Indices
    facet: Indices
    width: Floats
    start: Floats
    end: Floats
    is_first: NDArray[np.bool_]
    is_last: NDArray[np.bool_]
    enters_air: NDArray[np.bool_]


@dataclass(frozen=True)
class Views:
    """Length × view factor from each spot to the other spots, the sky and the ground."""

    mutual: Floats
    sky: Floats
    ground: Floats


def directions(count: int) -> Floats:
    """Evenly spread angles above the horizon, in radians from +x."""
    return (np.arange(count) + 0.5) * np.pi / count


def cross(facets: Floats, count: int) -> Crossings:
    """Sweep `count` directions over facets given as [facet, end, coordinate]."""
    angles = directions(count)
    corners, corner_of = np.unique(facets[..., 0].ravel() + 1j * facets[..., 1].ravel(), return_inverse=True)
    turned = np.exp(-1j * angles)[:, None] * corners
    order = np.argsort(turned.imag, axis=1) + len(corners) * np.arange(count)[:, None]
    turned = turned.ravel()
    rank = np.empty(order.size, np.intp)
    rank[order.ravel()] = np.arange(order.size)
    levels = turned.imag[order.ravel()]
    first_corner = len(corners) * np.arange(count)[:, None]
    tails = (corner_of[0::2] + first_corner).ravel()
    heads = (corner_of[1::2] + first_corner).ravel()

    spans = np.abs(rank[heads] - rank[tails])
    owner = np.repeat(np.arange(spans.size), spans)
    strip = np.arange(owner.size) + (np.minimum(rank[heads], rank[tails]) - np.cumsum(spans) + spans)[owner]
    width = levels[strip + 1] - levels[strip]
    wide = width > 1e-11
    owner = owner[wide]
    strip = strip[wide]
    width = width[wide]

    tail = turned[tails][owner]
    run = (turned[heads] - turned[tails])[owner]
    start = (levels[strip] - tail.imag) / run.imag
    end = start + width / run.imag
    distance = tail.real + run.real * (start + end) / 2
    order = np.argsort(strip + distance / (4 * np.abs(corners).max()))
    changes = np.diff(strip[order], prepend=-1, append=-1) != 0
    direction, facet = np.divmod(owner[order], len(facets))
    return Crossings(
        direction, facet, width[order], start[order], end[order], changes[:-1], changes[1:], run.imag[order] > 0
    )


def views(crossings: Crossings, facet_count: int, count: int) -> Views:
    """View factors from a sweep of `count` directions."""
    size = 2 * facet_count
    weight = crossings.width * np.pi / (2 * count)
    upper = _spot_shares((crossings.start + crossings.end) / 2)
    spots = 2 * crossings.facet + np.arange(2)[:, None]
    sky, ground = (
        np.bincount(spots[:, ends].ravel(), (upper[:, ends] * weight[ends]).ravel(), size)
        for ends in (crossings.is_last & crossings.enters_air, crossings.is_first & ~crossings.enters_air)
    )
    near = np.flatnonzero(crossings.enters_air & ~crossings.is_last)
    pairs = spots[:, None, near] * size + spots[None, :, near + 1]
    shares = upper[:, None, near] * upper[None, :, near + 1] * weight[near]
    mutual = np.bincount(pairs.ravel(), shares.ravel(), size * size).reshape(size, size)
    return Views(mutual + mutual.T, sky, ground)


def all_round(count: int) -> Floats:
    """The `directions` and their opposites, anticlockwise from straight down. Each half is the other's mirror image."""
    return (np.arange(2 * count) + 0.5) * np.pi / count - np.pi / 2


def sunlit_all_round(crossings: Crossings, facet_count: int, count: int, degree: int) -> Floats:
    """As `sunlit`, for the directions of `all_round`. `count` is even."""
    halves = [sunlit(crossings, facet_count, count, degree, from_below=below) for below in (False, True)]
    return np.roll(np.concatenate(halves), count // 2, axis=0)


def open_views(moments: Floats) -> Floats:
    """Length × view factor from each spot to the open in each direction, from the moments of `sunlit_all_round`."""
    second = (moments[..., 1] - SPOTS[0] * moments[..., 0]) / (SPOTS[1] - SPOTS[0])
    shares = np.stack([moments[..., 0] - second, second], axis=-1)
    return shares.reshape(len(moments), -1) * np.pi / len(moments)


def sunlit(crossings: Crossings, facet_count: int, count: int, degree: int, *, from_below: bool = False) -> Floats:
    """∫ sⁿ × flux over each facet under a unit beam, as [direction, facet, n]; s runs from 0 to 1 along it."""
    lit = crossings.is_first & ~crossings.enters_air if from_below else crossings.is_last & crossings.enters_air
    start = crossings.start[lit]
    end = crossings.end[lit]
    width = crossings.width[lit]
    slot = crossings.direction[lit] * facet_count + crossings.facet[lit]
    moments = []
    series = np.zeros_like(width)
    power = np.ones_like(width)
    for n in range(degree + 1):
        series = series * start + power  # (endⁿ⁺¹ − startⁿ⁺¹) / (end − start)
        power = power * end
        moments.append(np.bincount(slot, width * series / (n + 1), count * facet_count))
    return np.stack(moments, axis=-1).reshape(count, facet_count, degree + 1)


def exposure(edges: Floats) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The edges that the sun gets well on to, and those of them across which a shadow then moves."""
    count = 45
    lit = sunlit(cross(edges, count), len(edges), count, 0)[..., 0]
    run = edges[:, 1] - edges[:, 0]
    angles = directions(count)[:, None]
    facing = np.cos(angles) * run[:, 1] - np.sin(angles) * run[:, 0]
    sunny = (lit > 1e-9) & (facing > 0.15 * np.hypot(*run.T))
    return sunny.any(axis=0), (sunny & (lit < facing - 1e-6)).any(axis=0)


def sheltered(facets: Floats) -> NDArray[np.bool_]:
    """The facets between girders: those with the section to their left, to their right and above them."""
    run = facets[:, 1] - facets[:, 0]
    outward = run[:, ::-1] * [1, -1] / np.hypot(*run.T)[:, None]
    points = facets.mean(axis=1) + 1e-5 * outward
    sideways = _distances(points, facets, 0)
    upward = _distances(points, facets, 1)
    return np.logical_and.reduce([(distance > 0).any(axis=1) for distance in (sideways, -sideways, upward)])


def _distances(points: Floats, facets: Floats, axis: int) -> Floats:
    """Signed distance along an axis from each point to each facet; 0 where the line misses it."""
    tail = facets[:, 0, 1 - axis] - points[:, 1 - axis, None]
    head = facets[:, 1, 1 - axis] - points[:, 1 - axis, None]
    meets = (tail > 0) != (head > 0)
    share = tail / np.where(meets, tail - head, 1)
    return meets * (facets[:, 0, axis] + share * (facets[:, 1, axis] - facets[:, 0, axis]) - points[:, axis, None])


def _spot_shares(along: Floats) -> Floats:
    second = (along - SPOTS[0]) / (SPOTS[1] - SPOTS[0])
    return np.stack([1 - second, second])
