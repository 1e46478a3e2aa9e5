"""Rows for values that the sheet looks up and the user may replace."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import quantity_of
from solarfuncs.steel.code_tables import CodeTable
from solarfuncs.workbook.blocks import Item, Line
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.styles import header_over
from solarfuncs.workbook.text import NOT_COVERED

_HEADERS = ("Value", "Source", "Name", "Found", "Your own", "Used", "")


class CodeRows:
    """A run of rows, each with its source, the value found there, a cell for the user's own, and the one used."""

    def __init__(self, page: Page, heading: str) -> None:
        page.heading(heading)
        self._page, self._has_header = page, False

    def add(self, name: str, description: str, kind: Any, found: Values, source: CodeTable | str) -> Ref:
        form, quantity = self._page.form, quantity_of(kind)
        own, shown = form.new_input(name, quantity, None), Ref(found)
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


def if_covered(call: Values) -> Values:
    """A function's value, or a word where its table does not reach."""
    return where(call.accepted, call, NOT_COVERED)


def all_known(*values: Values) -> Values:
    known: Values = True
    for value in values:
        known = known & ~np.isnan(value)
    return known
