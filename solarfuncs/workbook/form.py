"""What the pages of a workbook share: its inputs, and the conditions on them."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice, Quantity
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.workbook.inputs import Answers, in_cell_terms
from solarfuncs.workbook.references import Input, Ref
from solarfuncs.workbook.status import Status


class Form:
    def __init__(self, report: str, answers: Answers, *, addin: bool) -> None:
        self.report, self.answers, self.addin = report, answers, addin
        self.status = Status()
        self.inputs: dict[str, Input] = {}
        # How each step reads in a terminal.
        self.spoken: dict[Ref, str] = {}
        self._options: dict[tuple[str, ...], Ref] = {}

    def new_input(self, key: str, quantity: Quantity, default: Any) -> Input:
        quantity = in_cell_terms(quantity)
        self.inputs[key] = Input(key, quantity, self.answers.take(key, quantity, default), optional=default is None)
        return self.inputs[key]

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
