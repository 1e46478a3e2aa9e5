"""A solved member, as the pages of its sheet need it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from solarfuncs.catalogue.maths import Values
from solarfuncs.section.member_analysis import MemberResult
from solarfuncs.workbook.references import Stored


@dataclass(frozen=True)
class MemberStudy:
    """`inputs` are the cells that the temperatures depend on. Length, supports and restraint are not among them."""

    result: MemberResult
    inputs: Sequence[Values]

    def stored(self, value: Any, *more_inputs: Values) -> Stored:
        """A computed value, which goes stale when an input changes."""
        return Stored(value, [*self.inputs, *more_inputs])

    def when(self, row: int) -> str:
        """A row's time, with as much of its date as means something for this weather."""
        climate = self.result.climate
        return climate.when(climate.times[row])
