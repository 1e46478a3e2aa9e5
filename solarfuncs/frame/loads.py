"""What every export takes: straight beams, and the temperature of each in each load case.

Lengths are in metres, in the model's own axes. A beam's local x runs from its start to its end, and y = z × x.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.section.properties import section_properties
from solarfuncs.section.shapes.geometry import Section

Vector = tuple[float, float, float]
# A beam that leans by less than this sine counts as upright.
UPRIGHT = 1e-3


@dataclass(frozen=True)
class BeamSection:
    """`depth` is along local z and `width` along y. `inertia_y` resists bending about y, and `modulus` is in MPa.

    `outline` is what carries load, as (y, z) from the centroid.
    """

    name: str
    depth: float
    width: float
    area: float
    inertia_y: float
    inertia_z: float
    modulus: float
    expansion: float
    material: str
    outline: shapely.Polygon


def beam_section(name: str, section: Section) -> BeamSection:
    """A solver's section as a beam's. Its y is the beam's z, and its x the beam's −y."""
    found = section_properties(section)
    largest = max((region for region in section.regions if region.structural), key=lambda region: region.polygon.area)
    return BeamSection(
        name=name,
        depth=section.depth,
        width=section.width,
        area=found.transformed_area,
        inertia_y=found.inertia,
        inertia_z=found.horizontal_inertia,
        modulus=found.reference_modulus,
        expansion=found.expansion,
        material=largest.material.name,
        outline=shapely.transform(section.structure, lambda xy: (xy - (found.centroid_x, found.centroid_y)) * (-1, 1)),
    )


def usual_z(along: Floats) -> Floats:
    """Local z before any rotation: upwards in the vertical plane, or along +X for an upright beam."""
    towards = np.array([1.0, 0, 0] if np.hypot(along[0], along[1]) < UPRIGHT else [0, 0, 1.0])
    z = towards - along * (towards @ along)
    return z / np.linalg.norm(z)


@dataclass(frozen=True)
class Beam:
    """A straight beam. `z` is its local z, a unit vector square to it; None takes `usual_z`.

    The pieces of a bent or curved member share its `name`, and each has its `part` of the member's length.
    """

    name: str
    start: Vector
    end: Vector
    section: BeamSection
    z: Vector | None = None
    part: tuple[float, float] = (0.0, 1.0)

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.subtract(self.end, self.start)))

    @cached_property
    def axes(self) -> Floats:
        """Local x, y and z, as rows."""
        x = np.subtract(self.end, self.start) / self.length
        z = usual_z(x) if self.z is None else np.array(self.z)
        return np.array([x, np.cross(z, x), z])

    @property
    def rotation(self) -> float:
        """Degrees from `usual_z` to local z, right-handed about x: SAP2000's angle, and MIDAS's beta."""
        x, y, z = self.axes
        return round(float(np.degrees(np.arctan2(usual_z(x) @ y, usual_z(x) @ z))), 4) + 0.0


class Band(NamedTuple):
    """A level slice of one material, between two depths below the top, in which the change of temperature is linear."""

    width: float
    top: float
    top_change: float
    bottom: float
    bottom_change: float
    modulus: float
    expansion: float


class BeamLoad(NamedTuple):
    """In K: the change at the centroid, the +y face less the −y face, and the +z face less the −z face.

    MIDAS takes `bands`, where there are any, in place of `uniform` and `delta_z`.
    """

    uniform: float
    delta_y: float = 0.0
    delta_z: float = 0.0
    bands: tuple[Band, ...] = ()


class LoadCase(NamedTuple):
    """`loads` has one entry for each beam of the set, in order."""

    name: str
    description: str
    loads: Sequence[BeamLoad]


class Support(NamedTuple):
    """A point on a beam, and what is held there: 1 to 3 are the model's X, Y and Z, and 4 to 6 turns about them."""

    at: Vector
    held: tuple[int, ...] = (1, 2, 3, 4, 5, 6)


@dataclass(frozen=True)
class LoadSet:
    """Beams and their load cases.

    With `with_model`, the SAP2000 and MIDAS files hold the beams and supports too; otherwise they hold loads for a
    model that the user has. `saf` is the user's own workbook, which gains the loads. `unloaded` beams belong to the
    structure and take no load.
    """

    beams: Sequence[Beam]
    cases: Sequence[LoadCase]
    supports: Sequence[Support] = ()
    with_model: bool = False
    saf: bytes | None = field(default=None, repr=False)
    unloaded: Sequence[Beam] = ()

    @property
    def members(self) -> dict[str, list[int]]:
        """The places among `beams` of each member's pieces."""
        pieces: dict[str, list[int]] = {}
        for place, beam in enumerate(self.beams):
            pieces.setdefault(beam.name, []).append(place)
        return pieces

    def whole(self) -> "LoadSet":
        """With the unloaded beams among the others, for a file that holds the structure."""
        nothing = [BeamLoad(0.0)] * len(self.unloaded)
        cases = [case._replace(loads=[*case.loads, *nothing]) for case in self.cases]
        return replace(self, beams=[*self.beams, *self.unloaded], cases=cases, unloaded=())

    def as_numbered(self) -> "LoadSet":
        """The beams as SAP2000 and MIDAS know them: every piece of a model that we write, or the user's members."""
        return self.whole() if self.with_model else self.by_member()

    def by_member(self) -> "LoadSet":
        """One beam for each name: its first piece, with the mean load along all its pieces."""
        members = list(self.members.values())
        cases = [case._replace(loads=[self._mean(case, pieces) for pieces in members]) for case in self.cases]
        return LoadSet([self.beams[pieces[0]] for pieces in members], cases, unloaded=self.unloaded)

    def _mean(self, case: LoadCase, pieces: Sequence[int]) -> BeamLoad:
        if len(pieces) == 1:
            return case.loads[pieces[0]]
        lengths = [self.beams[piece].length for piece in pieces]
        uniform, delta_y, delta_z = np.average([case.loads[piece][:3] for piece in pieces], axis=0, weights=lengths)
        return BeamLoad(float(uniform), float(delta_y), float(delta_z))


def sections_of(beams: Sequence[Beam]) -> Mapping[BeamSection, int]:
    """Each different section, numbered from 1."""
    return {section: number for number, section in enumerate(dict.fromkeys(beam.section for beam in beams), 1)}


def joints_of(beams: Sequence[Beam]) -> dict[Vector, int]:
    """The beams' different ends, as `joint_at` rounds them, numbered from 1."""
    ends = dict.fromkeys(joint_at(end) for beam in beams for end in (beam.start, beam.end))
    return {point: number for number, point in enumerate(ends, 1)}


def joint_at(point: Sequence[float]) -> Vector:
    """A point to a tenth of a millimetre, so that ends which meet are equal."""
    x, y, z = (round(float(value), 4) + 0.0 for value in point)
    return x, y, z
