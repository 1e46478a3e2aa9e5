"""What the pages of a workbook share: its inputs, and the conditions on them."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice, Quantity
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.workbook.blocks import Block, Line
from solarfuncs.workbook.cell_kinds import in_cell_terms
from solarfuncs.workbook.examples import ExampleMarks
from solarfuncs.workbook.findings import Findings
from solarfuncs.workbook.inputs import Answers
from solarfuncs.workbook.references import Input, Ref
from solarfuncs.workbook.status import Status
from solarfuncs.workbook.us_units import UNITS, UNITS_KIND


class Form:
    """The inputs of a workbook, and the conditions that they must meet."""

    def __init__(self, report: str, answers: Answers, *, addin: bool) -> None:
        self.report = report
        self.answers = answers
        self.addin = addin
        self.status = Status()
        self.inputs: dict[str, Input] = {}
        # How each step reads in a terminal.
        self.spoken: dict[Ref, str] = {}
        self.findings = Findings()
        # The cells of the hidden page that verdicts and marks need, each with a label.
        self.working: list[tuple[str, Ref]] = []
        self.examples = ExampleMarks(answers, self.working)
        # The row of each input, and the run of blocks that holds it.
        self.input_rows: dict[str, tuple[Line, list[Block]]] = {}
        self._example_values: dict[str, tuple[Any, Values]] = {}
        self._stand_ins: set[str] = set()
        # The cells that any sheet may have, each with its description, hint and default. `finish` gives them rows.
        self.options: dict[str, tuple[Input, str, str, Any]] = {}
        self.units = self.option(UNITS, "Units of the answers", "si, or us for both", UNITS_KIND, "si")
        # The checks that no overall verdict lists: the row of each, its run of blocks, and why it is not made.
        self.unlisted: dict[int, tuple[Line, list[Block], Ref]] = {}
        # The rows at the top of the first page, whose answers are the sheet's own.
        self.first_top: object = None
        self._options: dict[tuple[str, ...], Ref] = {}

    def new_input(self, key: str, quantity: Quantity, default: Any) -> Input:
        quantity = in_cell_terms(quantity, key)
        self.inputs[key] = Input(key, quantity, self.answers.take(key, quantity, default), optional=default is None)
        return self.inputs[key]

    def option(self, key: str, description: str, hint: str, quantity: Quantity, default: Any) -> Input:
        """A cell for words that is not the report's own, such as `units`. Its row goes under the report's inputs."""
        self.options[key] = (self.new_input(key, quantity, default), description, hint, default)
        return self.inputs[key]

    def working_cell(self, label: str, formula: Values) -> Ref:
        """A cell on the hidden page, which keeps the formulas on the visible ones short."""
        self.working.append((label, Ref(formula)))
        return self.working[-1][1]

    def mark_example(self, key: str, value: Any, when: Values = True, *, is_stand_in: bool = False) -> None:
        """An input is an example while its cell holds `value` ("" for a blank), `when` holds, and it is used.

        Call this, and `not_used` or `override`, before the checks that rest on the input. With `is_stand_in`, the
        example is a table's value that replaces the cell's, so it counts while the cell reads "not used" too.
        """
        if is_stand_in:
            self._stand_ins.add(key)
        self._example_values[key] = (value, when)

    def limit_example(self, key: str, when: Values) -> None:
        """An input that is marked as an example counts as one only while `when` holds too."""
        if key in self._example_values:
            value, earlier = self._example_values[key]
            self.mark_example(key, value, np.logical_and(earlier, when))

    def example_marks(self) -> ExampleMarks:
        """The marks, with all those that `mark_example` has asked for so far."""
        for key, (value, when) in self._example_values.items():
            if key not in self.examples.marks:
                cell = self.inputs[key]
                is_unchanged = cell == (value if value == "" else cell.kind.read(value, key))
                is_used = key in self._stand_ins or np.logical_not(cell.overridden)
                applies = np.logical_and(is_unchanged, np.logical_and(when, is_used))
                self.status.examples[cell] = self.examples.add(key, applies, [cell])
                self.status.example_conditions[cell] = when
        return self.examples

    def require(self, condition: Values, message: str) -> None:
        """Inputs that must agree: refused now, and the sheet shows the message and no results if they cease to."""
        self.status.require(condition, message)

    def override(self, key: str, *, by: str, when: Values | None = None) -> None:
        """Mark an input as not used while the optional input `by` is filled in."""
        when = self.inputs[by] != "" if when is None else when
        self.not_used(key, when, f"{by} is given too: drop one, or clear it with --set {by}=")

    def not_used(self, key: str, when: Values, because: str) -> None:
        """Mark an input as not used while `when` holds, and refuse a --set that would be lost on it."""
        self.inputs[key].overridden = when
        if key in self.answers.settings and value_of(when):
            raise InputError(f"{key} would not be used, because {because}")

    def options_of(self, choice: Choice) -> Ref:
        """The cells that a drop-down list shows. Written into the rule itself, they could not pass 255 characters."""
        name = f"options_{len(self._options) + 1}"
        return self._options.setdefault(choice.options, Ref(np.array(choice.options, object), name))
