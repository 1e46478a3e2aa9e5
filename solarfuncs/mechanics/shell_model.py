"""A sunlit cylinder for other programs: a CalculiX or Abaqus model of S8R shells, and a table of its temperatures."""

from collections.abc import Iterator

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.mechanics.shells import POISSON, Shell
from solarfuncs.mechanics.tubes import tube_temp

# Degrees, from an edge of the sunlight, where the stress has a narrow peak, to the front or the back.
_WIDTHS = (0.5, 1, 2, 3, 4.5, 6, 8, 10, 12, 13, 15, 15)
ELEMENTS_ROUND = 4 * len(_WIDTHS)
_NODES_ROUND = 2 * ELEMENTS_ROUND
_HEADER = (
    "node,x_towards_sun_m,y_m,z_above_base_m,angle_from_sun_deg,"
    "outer_face_change_K,inner_face_change_K,outer_less_inner_K"
)


class ShellModel:
    """The middle surface of a wall. Z is up from the base, and the sun is towards +X. `delta_t` is a thin sheet's."""

    def __init__(self, shell: Shell, delta_t: float) -> None:
        self._shell = shell
        ends = shell.levels(shortest=0.1, growth=1.9, parts=10)
        # Rings of corner nodes alternate with rings of mid-side nodes, which have half as many.
        self._levels = _with_middles(ends)
        self._angles = _with_middles(np.cumsum([0, *[*reversed(_WIDTHS), *_WIDTHS] * 2]))[:-1]
        self._rises = tube_temp(delta_t, self._angles, shell.conduction)

    def table(self) -> str:
        """A row for each node. A change is from the stress-free state, and the same through the wall."""
        rows = [
            f"{number},{self._position(ring, place)},{self._angles[place]:g},"
            f"{self._rises[place]:.4f},{self._rises[place]:.4f},0"
            for number, ring, place in self._nodes()
        ]
        return "\n".join([_HEADER, *rows, ""])

    def deck(self, elastic_modulus: float, alpha: float) -> str:
        """The input file of one linear static step. With E in MPa and lengths in metres, forces are in MN."""
        lines = [
            "*HEADING",
            "A cylinder lit from one side",
            "** Units: m, MN, MPa, K. Z is up from the base, and the sun is towards +X.",
            "** Temperatures are changes from the stress-free state, with no load factor.",
            f"** The base is {self._shell.base}, and the top is {self._shell.top}.",
            "*NODE,NSET=NALL",
            *(f"{number},{self._position(ring, place)}" for number, ring, place in self._nodes()),
            "*ELEMENT,TYPE=S8R,ELSET=EALL",
            *(f"{number},{','.join(map(str, nodes))}" for number, nodes in enumerate(self._elements(), 1)),
            *self._supports(),
            "*MATERIAL,NAME=WALL",
            "*ELASTIC",
            f"{elastic_modulus:.6e},{POISSON}",
            "*EXPANSION",
            f"{alpha:.6e}",
            "*SHELL SECTION,ELSET=EALL,MATERIAL=WALL",
            f"{self._shell.thickness:.6e}",
            "*INITIAL CONDITIONS,TYPE=TEMPERATURE",
            "NALL,0.",
            "*STEP",
            "*STATIC",
            "*TEMPERATURE",
            *(f"{number},{self._rises[place]:.6f}" for number, _, place in self._nodes()),
            "*NODE PRINT,NSET=TOP",
            "U",
            "*EL PRINT,ELSET=EALL",
            "S",
            "*NODE FILE",
            "U",
            "*EL FILE",
            "S",
            "*END STEP",
        ]
        return "\n".join([*lines, ""])

    def _nodes(self) -> Iterator[tuple[int, int, int]]:
        """Each node's number, ring and place in the ring."""
        for ring in range(len(self._levels)):
            for place in range(0, _NODES_ROUND, 1 + ring % 2):
                yield _number(ring, place), ring, place

    def _position(self, ring: int, place: int) -> str:
        angle = np.radians(self._angles[place])
        radius = self._shell.radius
        point = (radius * np.cos(angle), radius * np.sin(angle), self._levels[ring])
        return ",".join(f"{round(coordinate, 10) + 0:.10f}" for coordinate in point)

    def _elements(self) -> Iterator[list[int]]:
        """Four corners and then four mid-sides, in the order that turns the normal outwards."""
        steps = ((0, 0), (0, 2), (2, 2), (2, 0), (0, 1), (1, 2), (2, 1), (1, 0))
        for ring in range(0, len(self._levels) - 1, 2):
            for place in range(0, _NODES_ROUND, 2):
                yield [_number(ring + up, place + along) for up, along in steps]

    def _supports(self) -> list[str]:
        first, *others = (_number(len(self._levels) - 1, place) for place in range(_NODES_ROUND))
        lines = [
            "*NSET,NSET=BASE,GENERATE",
            f"1,{_NODES_ROUND},1",
            "*NSET,NSET=TOP,GENERATE",
            f"{first},{others[-1]},1",
            "*BOUNDARY",
            "BASE,1,6" if self._shell.base == "fixed" else "BASE,1,3",
        ]
        if self._shell.top == "round":
            lines += ["** The top is rigid in plan. It slides along X only, which suits this load.", "TOP,2,2"]
            lines += ["*EQUATION", *(f"2\n{node},1,1.,{first},1,-1." for node in others)]
        return lines


def _number(ring: int, place: int) -> int:
    return ring * _NODES_ROUND + place % _NODES_ROUND + 1


def _with_middles(ends: Floats) -> Floats:
    return np.interp(np.arange(2 * len(ends) - 1) / 2, np.arange(len(ends)), ends)
