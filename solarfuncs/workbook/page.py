"""Describing a page: headings, inputs, steps, checks, tables and figures, from top to bottom."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.calendar import DayOfYear, Moment
from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number, quantity_of
from solarfuncs.catalogue.symbolic import Expr, value_of
from solarfuncs.workbook.blocks import Block, Chart, Digits, Figures, Grid, Item, Line, Picture, Table
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.inputs import cell_format
from solarfuncs.workbook.references import Ref, as_cells, known_to_be
from solarfuncs.workbook.status import Watch
from solarfuncs.workbook.styles import header_over
from solarfuncs.workbook.text import text

_HEADERS = {
    "input": ("Input", "Symbol", "Name and allowed values", "Value", "Unit", "From"),
    "step": ("Step", "Symbol", "Equation", "Value", "Unit", "Source"),
    "compared": ("Quantity", "This workbook", "Printed"),
    "check": ("Check", "Demand", "Limit", "Unit", "Utilisation", "Verdict"),
}


class Check(NamedTuple):
    utilisation: Ref
    verdict: Ref


class Region:
    """A run of blocks. Any text may be a formula made with `text` or `where`."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.blocks: list[Block] = []
        self._last_header: str | None = None

    def heading(self, title: Values) -> None:
        self._add(Line([Item(Ref(None), 0, "gap")], keep_with_next=True))
        self._add(Line([Item(Ref(title), 0, "heading")], keep_with_next=True))

    def note(self, content: Values) -> None:
        self._add(Line([Item(Ref(content), 0, "note")], spoken=content))

    def assumptions(self, notes: Iterable[str]) -> None:
        self.heading("Assumptions and limits")
        for note in notes:
            self.note(note)

    def warning(self, condition: Values, content: Values) -> None:
        """A line in red while the condition holds, and empty otherwise."""
        if isinstance(condition, Expr) or condition:
            shown = Ref(where(condition, content, ""))
            self._add(Line([Item(shown, 0, "warning")], spoken=shown))

    def answer(self, description: Values, value: Values, unit: str = "", digits: Digits = 2) -> None:
        """A result in large type, for the top of the page."""
        items = [
            Item(Ref(description), 7, "answer_label"),
            Item(Ref(value), 3, "answer", digits),
            Item(Ref(unit), 0, "answer_unit"),
        ]
        self._add(Line(items, spoken=_spoken(description, value, unit, digits)))

    def input(
        self, key: str, description: str, kind: Any, default: Any, *, symbol: str = "", source: str = ""
    ) -> Values:
        """An input cell with the defined name `key`, which --set takes too. `kind` is an alias such as Latitude.

        `source` says where the default comes from. A default of REQUIRED makes the user give a value. A default of
        None allows a blank: test the result with `== ""`, or pass it to `given_or`.
        """
        cell = self.form.new_input(key, quantity_of(kind), default)
        quantity = cell.kind
        narrow = isinstance(quantity, Number) and (not isinstance(quantity, Moment) or isinstance(quantity, DayOfYear))
        allowed = f"{key}: {quantity.allowed}" if narrow else key
        items = [
            Item(Ref(description), 3),
            Item(Ref(symbol), 1, "symbol"),
            Item(Ref(allowed), 4 if narrow else 2, "hint"),
            Item(cell, 1 if narrow else 3, "input", cell_format(quantity)),
            Item(Ref(quantity.unit), 1, "unit"),
            Item(self.form.status.note_on(cell, default, source), 0, "source"),
        ]
        self._add(Line(items), header="input")
        return cell if cell.optional else known_to_be(kind, quantity.normalise(cell))

    def step(
        self,
        key: str | None,
        description: Values,
        value: Values,
        *,
        symbol: str = "",
        equation: Values = "",
        unit: str | None = None,
        source: Values | None = None,
        digits: Digits = 2,
    ) -> Ref:
        """A row of the calculation. The unit and the source of a declared function's call need not be repeated."""
        # A defined name would hide the add-in's function of the same name.
        ref = Ref(value, f"{key}_value" if key and key.upper() in CATALOGUE else key)
        unit = getattr(ref.quantity, "unit", "") if unit is None else unit
        source = getattr(getattr(value, "function", None), "source", "") if source is None else source
        items = [
            Item(Ref(description), 3),
            Item(Ref(symbol), 1, "symbol"),
            Item(Ref(equation), 4),
            Item(ref, 1, "number", digits),
            Item(Ref(unit), 1, "unit"),
            Item(Ref(source), 0, "source"),
        ]
        self._add(Line(items), header="step")
        self.form.spoken[ref] = _spoken(description, ref, unit, digits)
        return ref

    def check(self, description: Values, demand: Values, limit: Values, unit: str, digits: Digits = 2) -> Check:
        """|demand| against a limit of 0 or more. A demand or limit that is text, such as "none", gets no verdict."""
        demand, limit = Ref(demand), Ref(limit)
        unknown = np.isnan(demand) | np.isnan(limit)
        utilisation = Ref(where(unknown, "–", where(limit == 0, "–", np.abs(demand) / limit)))
        verdict = Ref(where(unknown, "NOT CHECKED", where(np.abs(demand) <= limit, "OK", "NOT OK")))
        items = [
            Item(Ref(description), 5),
            Item(demand, 1, "number", digits),
            Item(limit, 1, "number", digits),
            Item(Ref(unit), 1, "unit"),
            Item(utilisation, 2, "symbol", 2),
            Item(verdict, 0, "verdict"),
        ]
        spoken = text(
            "{} against {}: {}", _spoken(description, demand, unit, digits), _spoken("", limit, unit, digits), verdict
        )
        self._add(Line(items, spoken=spoken), header="check")
        return Check(utilisation, verdict)

    def compared(self, description: str, value: Values, printed: str, digits: Digits) -> Ref:
        """A row with our value beside the figure that a publication prints."""
        ref = Ref(value)
        items = [Item(Ref(description), 6), Item(ref, 3, "number", digits), Item(Ref(printed), 0, "number")]
        self._add(Line(items), header="compared")
        return ref

    def table(self) -> Table:
        """On a calc page, spare columns of the grid are shared out among the table's."""
        table = Table(self.form.answers)
        self._add(table)
        return table

    def grid(
        self,
        corner: str,
        rows: Values,
        columns: Values,
        body: Callable[[Ref, Ref], Values],
        digits: Digits = 1,
        *,
        shaded: bool = True,
    ) -> Ref:
        """A table of `body(row heading, column heading)`, shaded as a heat map."""
        down, across = Ref(np.reshape(as_cells(rows), (-1, 1))), Ref(np.reshape(as_cells(columns), (1, -1)))
        values = Ref(body(down, across))
        headings = Item(down, 1, "header"), Item(across, 1, "header")
        self._add(Grid(corner, *headings, Item(values, 1, "centred", digits), shaded))
        return values

    def figures(self, *figures: Chart | Picture, height: float = 215) -> None:
        self._add(Figures(figures, height))

    def _add(self, block: Block, header: str | None = None) -> None:
        if isinstance(block, Line) and header and header != self._last_header:
            titles = zip(_HEADERS[header], block.items, strict=True)
            items = [Item(Ref(title), item.span, header_over(item.style)) for title, item in titles]
            if header == "input":
                items[2].span, items[3].span = 4, 1
            self.blocks.append(Line(items, keep_with_next=True))
        self._last_header = header
        self.blocks.append(block)


class Page(Region):
    """A worksheet. `top` is laid out first, under the title, so the answer can be described last."""

    def __init__(self, form: Form, name: str, *, is_table: bool = False, landscape: bool = False) -> None:
        super().__init__(form)
        self.name, self.is_table, self.landscape = name, is_table, landscape
        self.hidden = False
        self.title_block: list[Block] = []
        self.banner = Watch(form.status.banner)
        self.top = Region(form)

    @property
    def all_blocks(self) -> list[Block]:
        return [*self.title_block, *self.top.blocks, *self.blocks]


def _spoken(description: Values, value: Values, unit: str, digits: Digits) -> str:
    label, shown = value_of(description), value_of(value)
    if isinstance(shown, str):
        unit = ""
    elif isinstance(digits, int):
        shown = f"{shown:.{digits}f}"
    else:
        shown = f"{shown:.1%}" if "%" in str(digits) else f"{shown:.6g}"
    return f"{label}: {shown} {unit}".removeprefix(": ").replace(" °", "°", unit == "°").strip()
