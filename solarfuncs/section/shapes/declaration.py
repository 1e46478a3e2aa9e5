"""Declaring a kind of section. Its case keys, input cells and rows in the manual all follow from its function."""

import inspect
import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar, get_args

from shapely import Polygon

from solarfuncs.catalogue.quantities import Number, Quantity
from solarfuncs.mechanics.profile_limits import IN_METRES

# As a kind's material: steel if its thinnest plate is under THINNEST_CONCRETE metres, and otherwise concrete.
BY_THICKNESS = "by thickness"
THINNEST_CONCRETE = 0.08

_declared_so_far = itertools.count()


class Part(NamedTuple):
    """A piece of a section, with the table of a case that describes its material."""

    polygon: Polygon
    table: str = "material"
    structural: bool = True


@dataclass(frozen=True, eq=False)
class ShapeDimension:
    """What annotates an argument of a shape. `otherwise` says in words what leaving it out means.

    Sheets and the manual list the dimensions in the order in which they are declared.
    """

    quantity: Quantity
    otherwise: str = ""
    rank: int = field(default_factory=lambda: next(_declared_so_far), init=False)


def length(text: str, largest: float, otherwise: str = "") -> ShapeDimension:
    """A length in metres, from 1 mm to `largest`."""
    return ShapeDimension(Number(text, "m", 0.001, largest, hint=IN_METRES), otherwise)


@dataclass(frozen=True)
class SectionKind:
    """A shape with what a case needs to know of it. `section_kind` describes the fields."""

    shape: Callable[..., list[Part]]
    dimensions: Mapping[str, ShapeDimension]
    defaults: Mapping[str, Any]
    example: Mapping[str, Any]
    material: str
    plates: tuple[str, ...]
    steel_plates: tuple[str, ...]
    is_deck: bool

    def usual_material(self, dimensions: Mapping[str, Any]) -> str:
        """The material that is taken when a case names none."""
        if self.material != BY_THICKNESS:
            return self.material
        return "steel" if min(dimensions[name] for name in self.plates) < THINNEST_CONCRETE else "concrete"


SECTION_KINDS: dict[str, SectionKind] = {}
Shape = TypeVar("Shape", bound=Callable[..., list[Part]])


def section_kind(
    name: str,
    *,
    example: Mapping[str, Any],
    material: str = "concrete",
    plates: tuple[str, ...] = ("top_thickness", "web_thickness", "bottom_thickness"),
    steel_plates: tuple[str, ...] = (),
    is_deck: bool = True,
) -> Callable[[Shape], Shape]:
    """Make a function a kind of section. An argument with no default is a required key.

    `example` has the dimensions of a made-up section, and `material` is the one taken when a case names none.
    `plates` are the dimensions that must be thin if that material is a metal. `steel_plates` are those of the parts
    that are made of the case's `steel`; a kind that has any takes that table. The example of a kind that `is_deck`
    is surfaced with asphalt.
    """

    def register(shape: Shape) -> Shape:
        if name in SECTION_KINDS:
            raise ValueError(f"there are two kinds of section called {name}")
        arguments = inspect.signature(shape).parameters.values()
        dimensions = {argument.name: _dimension_of(argument) for argument in arguments}
        defaults = {argument.name: argument.default for argument in arguments if argument.default is not argument.empty}
        SECTION_KINDS[name] = SectionKind(shape, dimensions, defaults, example, material, plates, steel_plates, is_deck)
        return shape

    return register


def _dimension_of(argument: inspect.Parameter) -> ShapeDimension:
    """Also looks inside `Alias | None`."""
    for annotation in (argument.annotation, *get_args(argument.annotation)):
        for mark in get_args(annotation):
            if isinstance(mark, ShapeDimension):
                return mark
    raise TypeError(f"{argument.name} is not annotated with a Dimension")
