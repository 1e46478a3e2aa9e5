"""A structural model as the sun needs it, whatever file it came from. Lengths are in metres, in the model's axes."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.frame.loads import Support, Vector
from solarfuncs.heat.materials import Material

MOST_MEMBERS = 5000
SHORTEST = 0.001
# No member is so long in metres, and few models in millimetres have none that is.
LONGEST = 300.0


class StraightPiece(NamedTuple):
    """A straight length of a member, with its local z. The section stands `offset` from the line through the nodes."""

    start: Vector
    end: Vector
    z: Vector
    offset: Vector = (0.0, 0.0, 0.0)

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class ModelMember:
    """`section` is a key of the model's sections, and `place` its row. `fault` says why it has no `pieces`."""

    name: str
    place: str
    section: str
    pieces: tuple[StraightPiece, ...]
    absorptance: float | None = None
    is_exposed: bool = True
    layer: str = ""
    fault: str = ""


class ModelSection(NamedTuple):
    """A section as the model gives it. `outline` is in the solver's axes, and `fault` says why there is none.

    `doubt` says why the outline or the material may not be the one that was meant.
    """

    description: str
    outline: shapely.Polygon | None
    material: Material | None
    fault: str = ""
    doubt: str = ""


class Panel(NamedTuple):
    """A wall, roof or floor: the corners of its outline and of each opening, as [corner, 3]."""

    name: str
    outline: Floats
    openings: tuple[Floats, ...] = ()


@dataclass
class FrameModel:
    """`up` points against gravity. `section_turn` takes a profile, as its table draws it, into the solver's axes."""

    label: str
    members: list[ModelMember]
    sections: dict[str, ModelSection]
    panels: list[Panel] = field(default_factory=list)
    supports: list[Support] = field(default_factory=list)
    up: Vector = (0.0, 0.0, 1.0)
    section_turn: Floats = field(default_factory=lambda: np.eye(2))
    notes: list[Note] = field(default_factory=list)
    saf: bytes | None = field(default=None, repr=False)

    def compass(self, north: float) -> Floats:
        """East, north and up as rows, in the model's axes. `north` is the bearing of +Y.

        Where Y is vertical, +X has the bearing `north` + 90°, as it has in a model whose Z is up.
        """
        up = np.array(self.up)
        ahead = np.cross(up, (1, 0, 0)) if up[1] else np.array([0.0, 1, 0])
        right = np.cross(ahead, up)
        cosine = math.cos(math.radians(north))
        sine = math.sin(math.radians(north))
        return np.array([cosine * right + sine * ahead, cosine * ahead - sine * right, up])


def as_vector(values: Floats) -> Vector:
    """Three numbers as a tuple."""
    x, y, z = map(float, values)
    return x, y, z


def turned(along: Floats, z: Floats, degrees: float) -> Vector:
    """Local z after a right-handed turn about the unit vector `along`."""
    angle = math.radians(degrees)
    return as_vector(z * math.cos(angle) + np.cross(along, z) * math.sin(angle))


def check_count(count: int, label: str) -> None:
    """Refuse a model that is empty or too large."""
    if not 0 < count <= MOST_MEMBERS:
        raise InputError(f"{label} has {count:,} members. Allowed: 1 to {MOST_MEMBERS:,}.", about="model_file")


def check_length(length: float, name: str, place: str) -> None:
    """Refuse a member of no length, or one that shows the model not to be in metres."""
    if length < SHORTEST:
        raise InputError(f"{place}: the member {name} has no length: its two ends are one point", about="model_file")
    if length > LONGEST:
        raise InputError(
            f"{place}: the member {name} is {length:,.0f} m long, and the limit is {LONGEST:g} m. Is the model in "
            "millimetres? Give metres, or put [mm] in the header of each coordinate",
            about="model_file",
        )


def check_names(members: list[ModelMember]) -> None:
    """Refuse a name that two members have, since loads go by name."""
    counts = Counter(member.name for member in members)
    for member in reversed(members):
        if counts[member.name] > 1:
            raise InputError(f"{member.place}: the name {member.name} is used twice", about="model_file")
