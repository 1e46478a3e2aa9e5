"""Describing a sketch by its lines and labels, whose points may be formulas."""

from collections.abc import Sequence
from itertools import accumulate

from solarfuncs.catalogue.maths import Values
from solarfuncs.workbook.blocks import Drawing, Label, Pen, Stroke
from solarfuncs.workbook.page import Page

Point = tuple[Values, Values]


class Sketch:
    """x runs to the right and y upwards, to the same scale."""

    def __init__(self, title: str, x_range: tuple[float, float], y_range: tuple[float, float]) -> None:
        self._title = title
        self._ranges = x_range, y_range
        self._lines: list[tuple[Pen, Sequence[Point]]] = []
        self._labels: list[tuple[Point, Values]] = []

    def line(self, pen: Pen, *points: Point) -> None:
        """Straight from point to point."""
        self._lines.append((pen, points))

    def label(self, at: Point, content: Values) -> None:
        """Text that is centred on a point."""
        self._labels.append((at, content))

    def drawing(self, working: Page) -> Drawing:
        """Put the points on a working page, and give the figure that draws them."""
        working.heading(self._title)
        table = working.table()
        table.column("Line", [pen for pen, points in self._lines for _ in points], width=40)
        x, y = (
            table.column(axis, [point[n] for _, points in self._lines for point in points], 3)
            for n, axis in enumerate("xy")
        )
        ends = accumulate(len(points) for _, points in self._lines)
        spans = [(pen, slice(end - len(points), end)) for (pen, points), end in zip(self._lines, ends, strict=True)]
        strokes = [Stroke(pen, x[span], y[span]) for pen, span in spans]
        table = working.table()
        texts = table.column("Label", [content for _, content in self._labels])
        x, y = (table.column(axis, [at[n] for at, _ in self._labels], 3) for n, axis in enumerate("xy"))
        labels = [Label(texts[n], x[n], y[n]) for n in range(len(self._labels))]
        return Drawing(self._title, strokes, labels, *self._ranges)
