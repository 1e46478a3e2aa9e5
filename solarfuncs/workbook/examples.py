"""Which inputs still hold an example's value, and which of them a result rests on."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Text
from solarfuncs.catalogue.symbolic import Operation
from solarfuncs.workbook.inputs import Answers
from solarfuncs.workbook.joining import listing_of_those
from solarfuncs.workbook.references import Input, Ref, inputs_behind
from solarfuncs.workbook.status import Watch, if_error

# The source that marks an input's default as an example.
EXAMPLE = "example only"
# A formula cannot see that a value was typed over the same value, so the user names such inputs in this cell.
OWN_VALUES = "own_values"
_OWN_VALUES_KIND = Text("Names of the inputs whose example value is also your own, or the word all")
_ALL = "all"

_spaced = Operation(
    lambda names: f" {re.sub('[,;]', ' ', names.lower())} ",
    '(" "&SUBSTITUTE(SUBSTITUTE(LOWER({0}),","," "),";"," ")&" ")',
)
_contains = Operation(lambda whole, part: part in whole, "ISNUMBER(FIND({1},{0}))")


@dataclass(frozen=True)
class ExampleMark:
    """`applies` holds while the `cells` that go by this `name` are the example's."""

    name: str
    applies: Watch
    cells: tuple[Input, ...]


class ExampleMarks:
    """The marks of a workbook. `working` takes the cells that they need on the hidden page."""

    def __init__(self, answers: Answers, working: list[tuple[str, Ref]]) -> None:
        self._answers = answers
        self._working = working
        self.marks: dict[str, ExampleMark] = {}
        self.own_values: Input | None = None
        self._lists: dict[tuple[str, ...], Watch] = {}

    def add(self, name: str, condition: Values, cells: Iterable[Input]) -> Watch:
        """Mark `cells` as the example's while `condition` holds, unless the user has called them their own."""
        own = self._own_values()
        if name in self._answers.given and name not in _spaced(own.value).split() and Watch(condition).value:
            own.value = ", ".join(filter(None, [own.value, name]))
            own.args = (own.value,)
        is_own = _contains(_spaced(own), f" {name} ") | _contains(_spaced(own), f" {_ALL} ")
        applies = Watch(if_error(np.logical_and(condition, ~is_own), False))
        self._working.append((f"{name} is an example", applies))
        self.marks[name] = ExampleMark(name, applies, tuple(cells))
        return applies

    def names_behind(self, formula: Values) -> Values:
        """A cell that lists the examples on which a formula rests, such as "limit, length"; or else is empty."""
        used = set(inputs_behind(formula)) if self.marks else set()
        marks = [mark for mark in self.marks.values() if used.intersection(mark.cells)]
        if not marks:
            return ""
        key = tuple(mark.name for mark in marks)
        if key not in self._lists:
            self._lists[key] = Watch(listing_of_those([(mark.applies, mark.name) for mark in marks], ", "))
            self._working.append(("examples behind a result", self._lists[key]))
        return self._lists[key]

    def remaining(self) -> list[str]:
        """The names of the inputs that are still the example's."""
        return [mark.name for mark in self.marks.values() if mark.applies.value]

    def _own_values(self) -> Input:
        if self.own_values is None:
            names = self._answers.take(OWN_VALUES, _OWN_VALUES_KIND, None)
            self.own_values = Input(OWN_VALUES, _OWN_VALUES_KIND, names, optional=True)
        return self.own_values
