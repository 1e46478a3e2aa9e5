"""Placing charts and pictures on a worksheet."""

import io

import numpy as np
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.workbook.blocks import Drawing, Figures, Picture
from solarfuncs.workbook.charts import EMU_PER_POINT, native_chart, picture_size
from solarfuncs.workbook.drawings import native_drawing
from solarfuncs.workbook.layout import POINTS_PER_DIGIT, PageLayout


def draw_figures(sheet: Worksheet, block: Figures, row: int, layout: PageLayout) -> None:
    """Side by side from `row` down, each centred in an equal share of the page's width."""
    share = layout.points / len(block.figures)
    edges = np.cumsum([0, *layout.widths]) * POINTS_PER_DIGIT
    for n, figure in enumerate(block.figures):
        # Short of the right edge, so that a rounding error cannot add a page.
        size = (share - 6, block.height)
        size = picture_size(figure, *size) if isinstance(figure, Picture) else size
        left = n * share + (share - size[0]) / 2
        column = int(np.searchsorted(edges, left, "right")) - 1
        marker = AnchorMarker(column, _emu(left - edges[column]), row - 1, _emu(4))
        anchor = OneCellAnchor(marker, XDRPositiveSize2D(*map(_emu, size)))
        if isinstance(figure, Picture):
            sheet.add_image(Image(io.BytesIO(figure.png)), anchor)
        elif isinstance(figure, Drawing):
            sheet.add_chart(native_drawing(figure, size), anchor)
        else:
            sheet.add_chart(native_chart(figure, size), anchor)


def _emu(points: float) -> int:
    return int(points * EMU_PER_POINT)
