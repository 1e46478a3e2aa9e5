"""The sketch on the `cylinder` sheet: its elevation, with the sun on one side."""

import numpy as np

from solarfuncs.catalogue.maths import Values, clip, where
from solarfuncs.reports.cylinder.tube import TubeShape
from solarfuncs.reports.cylinder.wall import WallCells
from solarfuncs.workbook.blocks import Drawing
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.sketching import Sketch
from solarfuncs.workbook.text import rounded_text, text

# A mast is drawn at least this wide, and its tip this far over, on a height of 1.
_NARROWEST = 0.05
_SHOWN_BOW = 0.2


def elevation(book: Book, shape: TubeShape, cells: WallCells) -> Drawing:
    """It follows the inputs. The bow is exaggerated, and so is the width of a slender mast."""
    working = book.table_page("Sketch", "The points of the sketch")
    working.leave_out_of_print()
    widest = np.maximum(shape.diameter, shape.top_diameter)
    height = book.working_cell("height in the sketch", np.minimum(0.9 * shape.height / widest, 1))
    half_width = clip(widest / shape.height / 2, _NARROWEST / 2, 0.45)
    foot = book.working_cell("half the base in the sketch", half_width * shape.diameter / widest)
    head = book.working_cell("half the top in the sketch", half_width * shape.top_diameter / widest)
    lean: Values = book.working_cell("bow in the sketch", where(shape.is_squat, 0, _SHOWN_BOW))

    sketch = Sketch("Elevation; any bow is exaggerated", (-1.15, 1.15), (-0.25, 1.25))
    sketch.line("guide", (-0.7, 0.0), (0.7, 0.0))
    sketch.line("outline", (-foot, 0.0), (-head, height), (head, height), (foot, 0.0), (-foot, 0.0))
    sketch.line("angle", *((lean * share**2, height * share) for share in np.linspace(0, 1, 7)))
    sketch.line("ray", (-1.0, height + 0.1), (-(foot + head) / 2 - 0.02, 0.75 * height))
    sketch.line("sun", (-1.0, height + 0.1))
    top = where(shape.is_squat, text("top {}", cells.top), text("top {} m", rounded_text(shape.top_diameter, 3)))
    sketch.label((0.0, height + 0.1), top)
    sketch.label((0.0, -0.12), text("D = {} m", rounded_text(shape.diameter, 3)))
    sketch.label((0.8, 0.55 * height), text("H = {} m", rounded_text(shape.height, 2)))
    wall = text("t = {} mm", rounded_text(1000 * shape.thickness, 2))
    sketch.label((-0.8, 0.25 * height), where(shape.has_wall, wall, "thin wall"))
    return sketch.drawing(working)
