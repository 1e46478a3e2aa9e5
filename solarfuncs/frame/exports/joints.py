"""Where beams meet, and what holds them."""

from collections import Counter
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from solarfuncs.frame.loads import Beam, LoadSet, Support, Vector, joint_at

_ON_THE_BEAM = 1e-3  # m


class Joints:
    """The beams' ends and supports, numbered from 1. `along` has each beam's, with those that lie between its ends."""

    def __init__(self, loads: LoadSet) -> None:
        ends = [point for beam in loads.beams for point in (beam.start, beam.end)]
        points = dict.fromkeys(map(joint_at, [*ends, *(support.at for support in loads.supports)]))
        self.numbers = {point: number for number, point in enumerate(points, 1)}
        self.points = np.array(list(points))
        self.along = [self._along(beam) for beam in loads.beams]
        self.uses = Counter(joint for joints in self.along for joint in joints)
        self.supports = self._stable([each for each in loads.supports if self.uses[self.number(each.at)]])

    def number(self, point: Vector) -> int:
        return self.numbers[joint_at(point)]

    def _along(self, beam: Beam) -> list[int]:
        offsets = self.points - beam.start
        distance = offsets @ beam.axes[0]
        is_between = (distance > 10 * _ON_THE_BEAM) & (distance < beam.length - 10 * _ON_THE_BEAM)
        between = np.flatnonzero(is_between & ((offsets**2).sum(axis=1) - distance**2 < _ON_THE_BEAM**2))
        return [self.number(beam.start), *(between[distance[between].argsort()] + 1).tolist(), self.number(beam.end)]

    def _stable(self, given: list[Support]) -> list[Support]:
        """With fixed supports at the feet of each connected part that the given ones do not hold."""
        links = np.array([pair for joints in self.along for pair in pairwise(joints)]).T
        size = len(self.points) + 1
        _, part_of = connected_components(coo_array((np.ones(links.shape[1]), links), (size, size)), directed=False)
        parts: dict[int, list[Vector]] = {}
        for point, joint in self.numbers.items():
            if self.uses[joint]:
                parts.setdefault(part_of[joint], []).append(point)
        added: list[Support] = []
        for part, points in parts.items():
            if not _is_stable([support for support in given if part_of[self.number(support.at)] == part]):
                level = min(point[2] for point in points)
                feet = [point for point in points if point[2] < level + _ON_THE_BEAM]
                added += map(Support, points[:1] if len(points) in (2, len(feet)) else feet)
        return [*given, *added]


def _is_stable(supports: list[Support]) -> bool:
    """Whether they stop all six movements of a rigid body."""
    stopped = []
    for support in supports:
        movements = np.eye(6)
        movements[:3, 3:] = np.cross(np.subtract(support.at, supports[0].at), np.eye(3))
        stopped += [movements[held - 1] for held in support.held]
    return len(stopped) >= 6 and np.linalg.matrix_rank(np.array(stopped), tol=1e-3) == 6
