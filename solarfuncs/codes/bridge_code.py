"""What a bridge code declares for the girder sheet: a `CODE` in the `bridge_declaration.py` of its folder."""

import importlib
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Annotated, Any, NamedTuple, Protocol

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.sourced_tables import SourcedTable
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.vertical_profiles import Shape

NOT_GIVEN = "not given"

Ordinate = Annotated[Values, Number("Temperature of the profile, with its sign", "K", -60, 60)]
CoolingFactor = Annotated[Values, Number("Cooling over heating", "", -1, 0)]


class BridgeDeck(NamedTuple):
    """The section as the codes see it, in metres. All but the depth are cells of the sheet."""

    kind: Values
    surfacing: Values
    finish: Values
    asphalt: Values
    slab: Values
    depth: float

    @property
    def slab_thickness(self) -> float:
        """Of the concrete on steel girders, as a number. NaN where there is none."""
        slab = value_of(self.slab)
        return math.nan if isinstance(slab, str) else float(slab)


class LookUps(Protocol):
    """Where a code lists its values. Each becomes an input called `name`, which the user may overwrite.

    `kind` is its quantity. Each method returns the value in use.
    """

    def add(self, name: str, description: str, kind: Any, found: Values, source: SourcedTable | str) -> Values:
        """A number, or a formula."""

    def add_if_covered(self, name: str, description: str, kind: Any, call: Values, source: SourcedTable) -> Values:
        """The call of a catalogue function whose table may not reach this deck."""

    def add_stored(self, name: str, description: str, kind: Any, found: float | None, source: SourcedTable) -> Values:
        """A number that Python found for this deck, or None where the code does not cover it."""

    def add_argument(self, name: str, description: str, kind: Any, found: Values, source: str) -> Values:
        """A value that the code's functions take as an argument, such as a zone."""

    def require(self, condition: Values, message: str) -> None:
        """Refuse values that do not go together."""


class CodeProfile(NamedTuple):
    """A vertical profile. `shape` raises InputError, with the reason, for a deck that the code does not cover."""

    title: str
    shape: Callable[[], Shape]
    ordinates: Sequence[Values]
    cooling_factor: Values = None


@dataclass(frozen=True)
class BridgeCode:
    """A code that gives vertical profiles.

    `profiles` gives the one for heating and then the one for cooling, or only the first with its `cooling_factor`.
    """

    name: str
    json_key: str
    heading: str
    profiles: Callable[[BridgeDeck, LookUps], list[CodeProfile]]
    aliases: tuple[str, ...] = ()
    # By an input's name, the warning to give while the user has not entered it.
    example_inputs: Mapping[str, Note] = field(default_factory=dict)
    # Whether EN's expansion and contraction count in a verdict by this code.
    uses_en_uniform: bool = False
    # Whether it has no values of its own, and stays off the sheet until the user gives some.
    is_on_request: bool = False
    # Its place on the sheet. Codes that give none come last, by name.
    position: float = math.inf


@cache
def bridge_codes() -> tuple[BridgeCode, ...]:
    """Every code whose folder declares one, in the sheet's order."""
    folders = sorted(file.parent.name for file in Path(__file__).parent.glob("*/bridge_declaration.py"))
    codes = [importlib.import_module(f"{__package__}.{folder}.bridge_declaration").CODE for folder in folders]
    for attribute in ("name", "json_key"):
        labels = [getattr(code, attribute) for code in codes]
        if len(set(labels)) < len(labels):
            raise ValueError(f"Two bridge codes have the same {attribute}: {', '.join(labels)}.")
    return tuple(sorted(codes, key=lambda code: (code.position, code.name)))
