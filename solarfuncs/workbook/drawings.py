"""Sketches that follow the inputs: lines and labels in cells, drawn by a chart with no axes and equal scales."""

from typing import Any

from openpyxl import chart as native
from openpyxl.chart.data_source import AxDataSource, NumDataSource, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import RichTextProperties

from solarfuncs.workbook.blocks import Drawing
from solarfuncs.workbook.charts import EMU_PER_POINT, chart_font, chart_title, equal_scales, number_cells
from solarfuncs.workbook.references import Ref, address
from solarfuncs.workbook.styles import NAVY

_SUN = "D9661F"
# Colour, width in points and dash. They differ in more than colour, for a print in black and white.
_PENS = {
    "outline": (NAVY, 3.5, "solid"),
    "line": (NAVY, 1.0, "solid"),
    "guide": ("8C8C8C", 0.75, "dash"),
    "angle": ("000000", 0.75, "solid"),
    "ray": (_SUN, 1.5, "sysDash"),
}
# Left, top, right and bottom, in points.
_MARGINS = (4, 22, 4, 4)


def native_drawing(drawing: Drawing, size: tuple[float, float]) -> Any:
    """The openpyxl chart that draws a sketch `size` points wide and high."""
    chart = native.ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.roundedCorners = False
    chart.title = chart_title(drawing.title, 10.5, bold=True)
    chart.legend = None
    for stroke in drawing.strokes:
        series = _add_series(chart, stroke.x, stroke.y)
        if stroke.pen == "sun":
            paint = GraphicalProperties(solidFill=_SUN, ln=LineProperties(solidFill=_SUN))
            series.marker = native.marker.Marker("circle", 11, paint)
        else:
            colour, width, dash = _PENS[stroke.pen]
            line = LineProperties(solidFill=colour, w=int(width * EMU_PER_POINT), prstDash=dash)
            series.spPr = GraphicalProperties(ln=line)
    hidden = dict.fromkeys(("showVal", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False)
    for label in drawing.labels:
        series = _add_series(chart, label.x, label.y)
        series.tx = SeriesLabel(StrRef(address(label.text), StrData(1, [StrVal(0, label.text.value)])))
        font = chart_font(9)
        font.bodyPr = RichTextProperties(wrap="none")
        series.dLbls = DataLabelList(showSerName=True, dLblPos="ctr", txPr=font, **hidden)
    for axis, (low, high) in ((chart.x_axis, drawing.x_range), (chart.y_axis, drawing.y_range)):
        axis.scaling.min = low
        axis.scaling.max = high
        axis.delete = True
        axis.majorGridlines = None
    chart.layout = equal_scales(drawing.x_range, drawing.y_range, size, _MARGINS)
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(solidFill="D0D0D0"))
    return chart


def _add_series(chart: Any, x: Ref, y: Ref) -> Series:
    n = len(chart.series)
    series = Series(idx=n, order=n, xVal=AxDataSource(number_cells(x)), yVal=NumDataSource(number_cells(y)))
    series.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
    series.marker = native.marker.Marker("none")
    series.smooth = False
    chart.series.append(series)
    return series
