"""The thermal actions that are laid on the bridge: the computed field's, and each code's."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bridge_code import BridgeCode, CodeProfile, bridge_codes
from solarfuncs.codes.vertical_profiles import LOAD_CASES, Shape
from solarfuncs.mechanics.strain_split import Floats
from solarfuncs.reports.girder.bridge.shown_units import ShownUnit, ShownUnits
from solarfuncs.reports.girder.code_profiles import Effects
from solarfuncs.reports.girder.code_rows import all_known
from solarfuncs.reports.girder.codes_page import LINEAR, CodeActions
from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.section.bridge.computed import ComputedCase, computed_cases
from solarfuncs.section.bridge.cross_section import CrossSection
from solarfuncs.section.bridge.layout import Bridge, BridgeEffects
from solarfuncs.workbook.blocks import SheetTable
from solarfuncs.workbook.references import Input, Ref, Stored
from solarfuncs.workbook.text import NOT_COVERED

COMPUTED = "Computed"


class Drive(NamedTuple):
    """The cells that a code's action follows on a constant section. The linear difference has no `split`."""

    shape: Shape
    ordinates: Sequence[Values]
    split: Effects | None


@dataclass(frozen=True, eq=False)
class BridgeAction:
    """Heating or cooling by one source. `corners` gives a code's profile on a section. `behind` are its own cells."""

    source: str
    case: str
    effects: BridgeEffects
    corners: Callable[[CrossSection], Floats] | None = None
    behind: Sequence[Values] = ()
    drive: Drive | None = None

    @property
    def header(self) -> str:
        return self.source.replace(LINEAR, "EN") if self.source != LINEAR else "EN linear"


@dataclass(frozen=True)
class BridgeStudy:
    """A solved bridge, as its pages need it."""

    bridge: Bridge
    girder: GirderStudy
    codes: CodeActions
    units: ShownUnits
    cells: Mapping[str, Input]

    def stored(self, value: Any, *behind: Values) -> Stored:
        """A value that goes stale with the case, with the units that it is shown in, or with what is `behind` it."""
        return Stored(value, [*self.girder.inputs, self.cells["units"], *behind])

    def stored_column(self, table: SheetTable, title: str, values: Floats, unit: ShownUnit, *behind: Values) -> Ref:
        """A column in its shown unit. Rounding keeps a minus off what is 0."""
        return table.column(title, self.stored(unit.of(values).round(8) + 0.0, *behind), unit.digits)

    def support_column(self, table: SheetTable, rows: slice = slice(None)) -> None:
        names = [f"{n + 1}{', fixed' * (n == self.bridge.fixed)}" for n in range(len(self.bridge.supports))]
        table.column("Support", self.stored(names[rows]))

    @cached_property
    def computed(self) -> dict[str, ComputedCase]:
        return computed_cases(self.bridge, self.girder.result)

    @cached_property
    def per_linear(self) -> BridgeEffects:
        """Of a linear difference of 1 K."""
        return self.bridge.under_profile(partial(_linear_corners, 1.0))

    @cached_property
    def per_uniform(self) -> BridgeEffects:
        """Of a uniform rise of 1 K."""
        return self.bridge.under_profile(lambda cut: cut.uniform_shape().corners([1.0]))

    @cached_property
    def actions(self) -> list[BridgeAction]:
        """Those of the codes that cover this bridge, after the computed ones."""
        actions = [BridgeAction(COMPUTED, case, found.effects) for case, found in self.computed.items()]
        for case, size in zip(LOAD_CASES, self.codes.linear, strict=True):
            if value_of(all_known(size)):
                signed = size if case == "heating" else -size
                drive = Drive(self.bridge.midspan.linear_shape(), [signed], None)
                actions.append(self._action(LINEAR, case, partial(_linear_corners, value_of(signed)), drive))
        for code in bridge_codes():
            for number, split in enumerate(self.codes.profiles.get(code.name, ())):
                if value_of(all_known(split.curvature)):
                    actions += self._code_action(code, number, split)
        return actions

    def of_case(self, case: str) -> list[BridgeAction]:
        return [action for action in self.actions if action.case == case]

    def _code_action(self, code: BridgeCode, number: int, split: Effects) -> list[BridgeAction]:
        def corners(cut: CrossSection) -> Floats:
            deck = self.codes.girder._replace(depth=cut.depth)
            shape, ordinates = _case_of(code.profiles(deck, _ValuesInUse(self.cells)), number)
            return shape.corners([value_of(ordinate) for ordinate in ordinates])

        drive = Drive(*_case_of(self.codes.declared[code.name], number), split)
        try:
            return [self._action(code.name, LOAD_CASES[number], corners, drive)]
        except InputError:  # its table does not reach the section over the piers
            return []

    def _action(self, source: str, case: str, corners: Callable[[CrossSection], Floats], drive: Drive) -> BridgeAction:
        effects = self.bridge.under_profile(corners)
        return BridgeAction(source, case, effects, corners, drive.ordinates, None if self.bridge.haunch else drive)


def _linear_corners(difference: float, cut: CrossSection) -> Floats:
    return cut.linear_shape().corners([difference])


def _case_of(profiles: Sequence[CodeProfile], number: int) -> tuple[Shape, Sequence[Values]]:
    """Of heating, which is number 0, or of cooling."""
    if number < len(profiles):
        return profiles[number].shape(), profiles[number].ordinates
    return profiles[0].shape(), [profiles[0].cooling_factor * ordinate for ordinate in profiles[0].ordinates]


class _ValuesInUse:
    """A code's look-ups for another section of the bridge. The user's own values hold for every section."""

    def __init__(self, cells: Mapping[str, Input]) -> None:
        self._cells = cells

    def add(self, name: str, description: str, kind: Any, found: Values, source: Any) -> Values:
        own = self._cells[name].value
        if own == "" and found is None:
            raise InputError(f"{description} is {NOT_COVERED}", about=name)
        return found if own == "" else own

    add_if_covered = add_stored = add_argument = add

    def require(self, condition: Values, message: str) -> None:
        if not value_of(condition):
            raise InputError(message)


def if_known(cell: Values, formula: Values) -> Values:
    """The formula, or else the word that stands in the `cell` which it needs."""
    return where(all_known(cell), formula, cell)


def plain(values: Any) -> Any:
    """Numbers for JSON, with None for a word."""
    found = value_of(values)
    if isinstance(found, str):
        return None
    if hasattr(found, "__len__"):
        entries = [plain(entry) for entry in found]
        return None if entries and all(entry is None for entry in entries) else entries
    return float(f"{round(float(found), 11):.6g}") + 0.0
