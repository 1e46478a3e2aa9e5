"""Tables, grids and figures among the rows of a page."""

from collections.abc import Callable

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.workbook.blocks import Chart, Digits, Drawing, Figures, Grid, Item, Line, Picture, SheetTable
from solarfuncs.workbook.references import Ref, as_cells
from solarfuncs.workbook.rows.base import BlockRun
from solarfuncs.workbook.status import Watch

_DRAWN = "Drawn when the report was run."
_STALE_PICTURE = "STALE picture: it shows the inputs of the last run."


class TableRows(BlockRun):
    """What takes more than one line."""

    def table(self) -> SheetTable:
        """On a calc page, spare columns of the grid are shared out among the table's."""
        table = SheetTable(self.form.answers)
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
        down = Ref(np.reshape(as_cells(rows), (-1, 1)))
        across = Ref(np.reshape(as_cells(columns), (1, -1)))
        values = Ref(body(down, across))
        headings = Item(down, 1, "header"), Item(across, 1, "header")
        self._add(Grid(corner, *headings, Item(values, 1, "centred", digits), shaded))
        return values

    def caption(self, content: Values) -> None:
        """Small print that explains the figure above it."""
        self._add(Line([Item(Ref(content), 0, "hint")]))

    def figures(self, *figures: Chart | Drawing | Picture, height: float = 215) -> None:
        """Charts or pictures side by side. `height` is in points."""
        if any(isinstance(figure, Picture) for figure in figures):
            caption = Watch(where(self.form.status.results_fresh, _DRAWN, _STALE_PICTURE))
            self._add(Line([Item(caption, 0, "caption")], keep_with_next=True))
        self._add(Figures(figures, height))
