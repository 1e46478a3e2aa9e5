"""Rows for values that the sheet looks up and the user may replace."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import quantity_of
from solarfuncs.catalogue.sourced_tables import SourcedTable
from solarfuncs.workbook.blocks import Item, Line
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored, known_to_be
from solarfuncs.workbook.styles import header_over
from solarfuncs.workbook.text import NOT_COVERED

_HEADERS = ("Value", "Source", "Name", "Found", "Your own", "Used", "")


class CodeRows:
    """A run of rows, each with its source, the value found there, a cell for the user's own, and the one used.

    It lays out a code's `LookUps`. A stored value goes stale with the cells `stored_from`.
    """

    def __init__(self, page: Page, heading: str, stored_from: Sequence[Values] = ()) -> None:
        page.heading(heading)
        self._page = page
        self._stored_from = list(stored_from)
        self._has_header = False

    def add(self, name: str, description: str, kind: Any, found: Values, source: SourcedTable | str) -> Ref:
        """Add a row, and return the cell of the value in use."""
        form = self._page.form
        quantity = quantity_of(kind)
        own = form.new_input(name, quantity, None)
        shown = Ref(found)
        used = Ref(where(own == "", shown, own), f"{name}_used")
        items = [
            Item(Ref(f"{description}, {quantity.unit}" if quantity.unit else description), 3),
            Item(Ref(source if isinstance(source, str) else f"{source.clause} ({source.grade})"), 3, "source"),
            Item(Ref(name), 2, "hint"),
            Item(shown, 1, "centred", "0.0##"),
            Item(own, 1, "input"),
            Item(used, 1, "centred", "0.0##"),
            Item(form.status.note_on(own, None, ""), 0, "source"),
        ]
        if not self._has_header:
            header = [Item(Ref(title), i.span, header_over(i.style)) for title, i in zip(_HEADERS, items, strict=True)]
            self._page.blocks.append(Line(header, keep_with_next=True))
            self._has_header = True
        self._page.blocks.append(Line(items))
        return used

    def add_if_covered(self, name: str, description: str, kind: Any, call: Values, source: SourcedTable) -> Ref:
        """A function's value, or a word where its table does not reach."""
        return self.add(name, description, kind, where(call.accepted, call, NOT_COVERED), source)

    def add_stored(self, name: str, description: str, kind: Any, found: float | None, source: SourcedTable) -> Ref:
        """A number from Python, or a word for None."""
        stored = Stored(NOT_COVERED if found is None else found, self._stored_from)
        return self.add(name, description, kind, stored, source)

    def add_argument(self, name: str, description: str, kind: Any, found: Values, source: str) -> Ref:
        """A value that functions may take without checking its range again."""
        return known_to_be(kind, self.add(name, description, kind, found, source))

    def require(self, condition: Values, message: str) -> None:
        """Refuse values that do not go together."""
        self._page.form.require(condition, message)


def all_known(*values: Values) -> Values:
    """Whether each is a number, and not a word such as "not covered"."""
    known: Values = True
    for value in values:
        known = known & ~np.isnan(value)
    return known
