"""The row of an input cell."""

from typing import Any

from solarfuncs.catalogue.calendar import DayOfYear, Moment
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice, Number, quantity_of
from solarfuncs.workbook.blocks import Item, Line
from solarfuncs.workbook.cell_kinds import cell_format, meaning_of
from solarfuncs.workbook.examples import EXAMPLE
from solarfuncs.workbook.references import Ref, known_to_be
from solarfuncs.workbook.rows.base import BlockRun
from solarfuncs.workbook.status import Reading

_TITLES = ("Input", "Symbol", "Name and allowed values", "Value", "Unit", "From")
# The header is that of a row with a narrow cell, whatever the first row has.
_HEADER_SPANS = (3, 1, 4, 1, 1, 0)
_SWITCH = Choice(
    "Whether this check applies",
    options=("yes", "no"),
    aliases={"on": "yes", "off": "no", "true": "yes", "false": "no"},
)


class InputRows(BlockRun):
    """What the user types."""

    def input(
        self,
        key: str,
        description: str,
        kind: Any,
        default: Any,
        *,
        symbol: str = "",
        source: str = "",
        example: Values = False,
    ) -> Values:
        """An input cell with the defined name `key`, which --set takes too. `kind` is an alias such as Latitude.

        `source` says where the default comes from. A default of REQUIRED makes the user give a value. A default of
        None allows a blank: test the result with `== ""`, or pass it to `given_or`. With `example`, or a `source` of
        EXAMPLE, the default is nobody's real value, and no verdict that rests on it is green. `example` may be a
        condition.
        """
        cell = self.form.new_input(key, quantity_of(kind), default)
        if example is not False or source == EXAMPLE:
            self.form.mark_example(key, "" if default is None else default, True if example is False else example)
        quantity = cell.kind
        narrow = isinstance(quantity, Number) and (not isinstance(quantity, Moment) or isinstance(quantity, DayOfYear))
        allowed = f"{key}: {quantity.allowed}" if narrow else key
        items = [
            Item(Ref(description), 3),
            Item(Ref(symbol), 1, "symbol"),
            Item(Ref(allowed), 4 if narrow else 2, "hint"),
            Item(cell, 1 if narrow else 3, "input", cell_format(quantity, cell.value)),
            Item(Ref(quantity.unit), 1, "unit"),
            Item(self.form.status.note_on(cell, default, source), 0, "source"),
        ]
        line = Line(items)
        self._add_under(_TITLES, line, _HEADER_SPANS)
        self.form.input_rows[key] = (line, self.blocks)
        if (meaning := meaning_of(cell, quantity)) is not None:
            reading = Reading(cell, quantity_of(kind), meaning)
            self.form.working.append((f"{key}, as it is read", reading))
            return reading if cell.optional else known_to_be(kind, reading)
        return cell if cell.optional else known_to_be(kind, quantity.normalise(cell))

    def switch(self, key: str, description: str, *, on: bool = True) -> Values:
        """A cell that takes yes or no. It gives the condition that it says no, to pass to a check as `off`."""
        return self.input(key, description, _SWITCH, "yes" if on else "no") == "no"
