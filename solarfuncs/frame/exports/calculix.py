"""A CalculiX deck that runs as it is, with a step for each load case.

A section becomes the rectangle with its radii of gyration, and a modulus that gives it the same EA and both EI.

Members that stand alone are CalculiX's beams. Beams that meet would share one temperature at the joint, and with nodes
of their own CalculiX ties only their movements, not their turns. So a model with joints is written as the bricks that
CalculiX would make of its beams, and the faces that meet at a joint form one rigid body.
"""

from collections.abc import Iterator
from itertools import count, pairwise

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.frame.exports.joints import Joints
from solarfuncs.frame.exports.spelling import figure, figures, legal_names, remark
from solarfuncs.frame.loads import Beam, BeamLoad, BeamSection, LoadSet, sections_of

# From one joint to the next.
_ELEMENTS = 2
# A brick's face, in halves of the rectangle along local y and z: its corners, and then the middles of its sides.
_FACE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])


def _sides(section: BeamSection) -> Floats:
    """The rectangle's width and depth."""
    return np.sqrt(12 * np.array([section.inertia_z, section.inertia_y]) / section.area)


def _gradient(beam: Beam, load: BeamLoad) -> Floats:
    """Along local y and z, in K/m."""
    return np.array([load.delta_y / beam.section.width, load.delta_z / beam.section.depth])


class _Beams:
    """The cards of a model of B32R elements. The first nodes are the joints."""

    def __init__(self, joints: Joints) -> None:
        self._joints = joints
        self.points: list[Floats] = list(joints.points)
        self._elements = count(1)

    def expansion(self, section: BeamSection) -> list[str]:
        return ["*EXPANSION", figure(section.expansion)]

    def member(self, number: int, beam: Beam, name: str, material: str) -> Iterator[str]:
        joints = self._joints.along[number]
        chain = joints[:1]
        for start, end in pairwise(joints):
            chain += [*self._nodes(self._stations(start, end)[1:-1]), end]
        yield f"*ELEMENT, TYPE=B32R, ELSET={name}"
        for first in range(0, len(chain) - 1, 2):
            yield _listed(next(self._elements), *chain[first : first + 3])
        # The section's 1-axis is local y, so its 2-axis is local z.
        yield f"*BEAM SECTION, ELSET={name}, MATERIAL={material}, SECTION=RECT"
        yield from (figures(*_sides(beam.section)), figures(*beam.axes[1].round(9)))
        yield from (f"*NSET, NSET=N{number + 1}", *(f"{node}," for node in chain))

    def ties(self) -> Iterator[str]:
        yield from ()

    def freedom(self, joint: int, held: int) -> str:
        return _listed(joint, held, held)

    def temperatures(self, number: int, beam: Beam, load: BeamLoad) -> Iterator[str]:
        yield f"N{number + 1}, {figures(load.uniform, *_gradient(beam, load)[::-1])}"

    def _stations(self, start: int, end: int) -> Floats:
        return np.linspace(self.points[start - 1], self.points[end - 1], 2 * _ELEMENTS + 1)

    def _nodes(self, points: Floats) -> list[int]:
        self.points.extend(points)
        return list(range(len(self.points) - len(points) + 1, len(self.points) + 1))


class _Bricks(_Beams):
    """The same of C3D20R elements. A joint moves with its own node, and its turns are the movements of another."""

    def __init__(self, joints: Joints) -> None:
        super().__init__(joints)
        self._faces: dict[int, list[int]] = {joint: [] for joint in joints.uses}
        self._turns: dict[int, int] = {}
        # Of each beam's nodes, the number and the place in its section.
        self._fibres: dict[int, list[tuple[int, Floats]]] = {}

    def expansion(self, section: BeamSection) -> list[str]:
        """Along the member only, since a rigid face could not widen."""
        return ["*EXPANSION, TYPE=ORTHO", figures(section.expansion, 0, 0)]

    def member(self, number: int, beam: Beam, name: str, material: str) -> Iterator[str]:
        in_section = _FACE * _sides(beam.section) / 2
        offsets = in_section @ beam.axes[1:]
        fibres = self._fibres[number] = []
        yield f"*ELEMENT, TYPE=C3D20R, ELSET={name}"
        for start, end in pairwise(self._joints.along[number]):
            stations = enumerate(self._stations(start, end))
            layers = [self._nodes(station + offsets[: 4 if n % 2 else 8]) for n, station in stations]
            fibres += [fibre for layer in layers for fibre in zip(layer, in_section, strict=False)]
            self._faces[start] += layers[0]
            self._faces[end] += layers[-1]
            for near, middle, far in zip(layers[::2], layers[1::2], layers[2::2], strict=False):
                yield _listed(next(self._elements), *near[:4], *far[:4], *near[4:]) + ","
                yield _listed(*far[4:], *middle)
        yield from (f"*ORIENTATION, NAME=AXES{number + 1}", figures(*beam.axes[:2].ravel().round(9)))
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={material}, ORIENTATION=AXES{number + 1}"

    def ties(self) -> Iterator[str]:
        for joint, nodes in self._faces.items():
            (self._turns[joint],) = self._nodes(np.array([self.points[joint - 1]]))
            yield from (f"*NSET, NSET=J{joint}", *(_listed(*nodes[n : n + 8]) for n in range(0, len(nodes), 8)))
            yield f"*RIGID BODY, NSET=J{joint}, REF NODE={joint}, ROT NODE={self._turns[joint]}"

    def freedom(self, joint: int, held: int) -> str:
        return _listed(joint, held, held) if held <= 3 else _listed(self._turns[joint], held - 3, held - 3)

    def temperatures(self, number: int, beam: Beam, load: BeamLoad) -> Iterator[str]:
        nodes, places = zip(*self._fibres[number], strict=True)
        changes = load.uniform + np.array(places) @ _gradient(beam, load)
        yield from (f"{node}, {figure(change)}" for node, change in zip(nodes, changes.tolist(), strict=True))


def _listed(*numbers: int) -> str:
    return ", ".join(map(str, numbers))


def calculix_file(loads: LoadSet) -> bytes:
    """An .inp file in N, m and K. The .dat file of its run has every joint's movement and reaction."""
    loads = loads.whole()
    joints = Joints(loads)
    mesh = _Beams(joints) if max(joints.uses.values()) == 1 else _Bricks(joints)
    structure = [*_members(loads, mesh), *mesh.ties()]
    lines = [
        "** Written by solarfuncs, in N, m and K. Joints are rigid. Each rectangle has its section's EA and both EI,",
        "** but not its torsion or stresses. A part that is not held is fixed at its feet, and a lone member at end 1.",
        "*NODE, NSET=NALL",
        *(f"{node}, {figures(*point)}" for node, point in enumerate(np.round(mesh.points, 8).tolist(), 1)),
        "*NSET, NSET=JOINTS",
        *(f"{joint}," for joint in sorted(joints.uses)),
        *structure,
        "*BOUNDARY",
        *dict.fromkeys(mesh.freedom(joints.number(each.at), held) for each in joints.supports for held in each.held),
        "*INITIAL CONDITIONS, TYPE=TEMPERATURE",
        "NALL, 0., 0., 0.",
    ]
    for case in loads.cases:
        lines += [f"** {remark(case.name)}: {remark(case.description)}", "*STEP", "*STATIC", "*TEMPERATURE"]
        for number, (beam, load) in enumerate(zip(loads.beams, case.loads, strict=True)):
            lines += mesh.temperatures(number, beam, load)
        lines += ["*NODE PRINT, NSET=JOINTS", "U, RF", "*NODE FILE", "U", "*END STEP"]
    return "".join(f"{line}\n" for line in lines).encode("ascii")


def _members(loads: LoadSet, mesh: _Beams) -> Iterator[str]:
    sections = sections_of(loads.beams)
    for section, number in sections.items():
        modulus = 1e6 * section.modulus * section.area / _sides(section).prod()
        yield from (f"** {remark(section.name)}", f"*MATERIAL, NAME=MAT{number}", "*ELASTIC", figures(modulus, 0))
        yield from mesh.expansion(section)
    names = legal_names([beam.name for beam in loads.beams], 60)
    for number, (name, beam) in enumerate(zip(names, loads.beams, strict=True)):
        yield from mesh.member(number, beam, f"E_{name}", f"MAT{sections[beam.section]}")
