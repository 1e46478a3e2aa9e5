"""The sketch on the first page of `cladding`: a sheet on its clips, or a panel bowed between its supports."""

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.mechanics.sandwich import bow_shape
from solarfuncs.reports.cladding.inputs import Clips, PanelCells
from solarfuncs.reports.cladding.movement import MILLIMETRES, Travel
from solarfuncs.reports.cladding.panel import PanelEffects
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import PagePart
from solarfuncs.workbook.sketching import Point, Sketch
from solarfuncs.workbook.text import text

_LENGTH = 8.0
_BOW = 0.45
_CHORDS = 8


def add_outline(
    book: Book, part: PagePart, clips: Clips, travel: Travel, panel: PanelCells, effects: PanelEffects
) -> None:
    """One drawing that follows the inputs, and turns from a sheet into a panel with them."""
    working = book.table_page("Outline", "The points of the first page's sketch")
    working.leave_out_of_print()
    is_panel = panel.is_panel
    has_two = panel.has_two_spans
    sketch = Sketch("Side view, with the outside above; not to scale", (-2.2, 11.2), (-1.1, 1.1))
    bow = where(is_panel, effects.summer.bow, 0)
    height = book.working_cell("bow in the sketch", where(bow == 0, 0, where(bow > 0, _BOW, -_BOW)))
    sketch.line("guide", (0.0, 0.0), (_LENGTH, 0.0))
    sketch.line("outline", *(_point(share, height, has_two) for share in np.linspace(0, 1, 2 * _CHORDS + 1)))
    # A support that the build-up lacks is drawn on top of the first.
    for x in (0.0, _LENGTH, where(is_panel & ~has_two, 0, _LENGTH / 2), *(where(is_panel, 0, x) for x in (2, 6))):
        sketch.line("line", (x, 0.0), (x - 0.15, -0.3), (x + 0.15, -0.3), (x, 0.0))
    reach = where(is_panel, 0, 1)
    for sign, y in ((1, 0.3), (-1, 0.6)):
        tip = _LENGTH + 0.9 * sign * reach
        barb = tip - 0.18 * sign * reach
        sketch.line("angle", (_LENGTH, y), (tip, y), (barb, y + 0.07 * reach), (barb, y - 0.07 * reach), (tip, y))

    def label(x: Values, y: float, name: Values, size: Values = " ") -> None:
        """On two lines, since LibreOffice wraps a label of more than a dozen characters."""
        sketch.label((x, y), name)
        sketch.label((x, y - 0.27), size)

    def length_if(applies: Values, metres: Values) -> Values:
        return where(applies, text("{:.1f} mm", MILLIMETRES * metres), " ")

    label(0.0, -0.55, where(is_panel, "support", "fixed point"))
    label(_LENGTH, -0.55, where(is_panel, "support", "clip allows"), length_if(~is_panel, clips.travel))
    spans = text("{} × {:.2f} m", where(has_two, 2, 1), panel.span)
    label(
        _LENGTH / 2, -0.55, where(is_panel, "spans", "length"), where(is_panel, spans, text("{:.1f} m", clips.length))
    )
    label(9.8, 0.43, where(is_panel, " ", "expands"), length_if(~is_panel, travel.expansion))
    label(6.2, 0.73, where(is_panel, " ", "contracts"), length_if(~is_panel, travel.contraction))
    label(where(has_two, 1.6, 4), 0.95, where(is_panel, "summer", " "), length_if(is_panel, bow))
    part.figures(sketch.drawing(working), height=130)


def _point(share: float, height: Values, has_two_spans: Values) -> Point:
    """A point of the bowed panel, at a share of its whole length."""
    on_one = bow_shape(share, 0) / bow_shape(0.5, 0)
    on_two = bow_shape(1 - abs(2 * share - 1), 1) / bow_shape(0.4, 1)
    return float(_LENGTH * share), height * where(has_two_spans, float(on_two), float(on_one))
