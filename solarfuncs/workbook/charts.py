"""Native charts and pictures. Series differ by dash, marker or shade, so that they read in black and white."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from openpyxl import chart as native
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing import text as drawn
from openpyxl.drawing.image import Image
from openpyxl.drawing.line import LineProperties

from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.catalogue.symbolic import numbers_in
from solarfuncs.workbook.blocks import Chart, Picture
from solarfuncs.workbook.references import Ref, address
from solarfuncs.workbook.styles import FONT, GREY, NAVY
from solarfuncs.workbook.text import storable

EMU_PER_POINT = 12700
_COLOURS = (NAVY, "D9661F", "3F8F5B", "7F7F7F", "8E5BA6", "000000", "2E9CCA", "B03A48")
_SHADES = (NAVY, "F2A65E", "6C8F7A", "E3E3E3", "000000", "A9C4E8")
_DASHES = ("solid", "dash", "sysDot", "dashDot", "lgDash", "sysDash", "lgDashDotDot")
_MARKERS = ("circle", "square", "triangle", "diamond", "x", "plus")


def picture_size(picture: Picture, width: float, height: float) -> tuple[float, float]:
    """The largest size within `width` and `height` that keeps the picture's proportions."""
    image = Image(io.BytesIO(picture.png))
    scale = min(width / image.width, height / image.height)
    return image.width * scale, image.height * scale


def native_chart(chart: Chart, size: tuple[float, float]) -> Any:
    """The openpyxl chart that draws a described one from its cells, `size` points wide and high."""
    kinds = {"bar": native.BarChart, "radar": native.RadarChart}
    result = kinds[chart.kind]() if chart.kind in kinds else native.ScatterChart(scatterStyle="lineMarker")
    result.varyColors = False
    result.roundedCorners = False
    result.title = chart_title(chart.title, 10.5, bold=True)
    for n, (label, data) in enumerate(chart.series.items()):
        x, y = data if isinstance(data, tuple) else (chart.x, data)
        series = Series(idx=n, order=n, tx=SeriesLabel(v=label))
        if chart.kind in kinds:
            series.cat = _categories(x)
            series.val = NumDataSource(number_cells(y))
        else:
            series.xVal = AxDataSource(number_cells(x))
            series.yVal = NumDataSource(number_cells(y))
        _style_series(
            series, n, chart, as_points=(chart.kind == "points") != (label in chart.other_way), size=y.extent[0]
        )
        result.series.append(series)
    if chart.kind == "radar":
        # A radar chart has no axis titles, so its own title carries them.
        result.type = "marker"
        result.title = chart_title(f"{chart.title}\n{chart.y_title} by {chart.x_title}", 10, bold=True)
    _style_axis(result.x_axis, chart.x_title if chart.kind != "radar" else "", chart.x_range, chart.x_format)
    _style_axis(result.y_axis, chart.y_title if chart.kind != "radar" else "", chart.y_range, "General")
    result.x_axis.axPos = "b"
    if chart.kind == "bar":
        result.gapWidth = 70
        result.x_axis.majorGridlines = None
    if chart.kind == "radar":
        result.x_axis.tickLblPos = result.y_axis.tickLblPos = "nextTo"
    result.legend = native.legend.Legend("b", overlay=False, txPr=chart_font(9)) if len(chart.series) > 1 else None
    if chart.equal_scales:
        result.layout = equal_scales(chart.x_range, chart.y_range, size, (48, 28, 12, 58 if result.legend else 38))
    result.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(solidFill="D0D0D0"))
    return result


def _style_series(series: Series, n: int, chart: Chart, *, as_points: bool, size: int) -> None:
    colour = _COLOURS[n % len(_COLOURS)]
    if chart.kind == "bar":
        series.spPr = GraphicalProperties(solidFill=_SHADES[n % len(_SHADES)], ln=LineProperties(solidFill="404040"))
        series.invertIfNegative = False
        return
    line = LineProperties(solidFill=colour, w=int(1.6 * EMU_PER_POINT), prstDash=_DASHES[n % len(_DASHES)])
    series.spPr = GraphicalProperties(ln=LineProperties(noFill=True) if as_points else line)
    series.smooth = False
    series.marker = native.marker.Marker("none")
    if as_points:
        paint = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        series.marker = native.marker.Marker(
            _MARKERS[n % len(_MARKERS)], 7 if size < 3 else 5 if size < 100 else 2, paint
        )


def _style_axis(axis: Any, title: str, limits: Sequence[float | None], number_format: str) -> None:
    low, high, step = (*limits, None, None, None)[:3]
    axis.scaling.min = low
    axis.scaling.max = high
    if step:
        axis.majorUnit = step
    axis.title = chart_title(title, 9, bold=False) if title else None
    axis.delete = False
    axis.tickLblPos = "low"
    axis.majorTickMark = "out"
    axis.txPr = chart_font(9)
    axis.numFmt = native.data_source.NumFmt(number_format, sourceLinked=False)
    axis.spPr = GraphicalProperties(ln=LineProperties(solidFill=GREY))
    axis.majorGridlines = native.axis.ChartLines(GraphicalProperties(ln=LineProperties(solidFill="E0E0E0")))


def equal_scales(
    x_range: Sequence[Any], y_range: Sequence[Any], size: tuple[float, float], margins: Sequence[float]
) -> Layout:
    """The largest plot with the proportions of its ranges. `margins` are left, top, right and bottom, in points."""
    left, top, right, bottom = margins
    room = np.array([size[0] - left - right, size[1] - top - bottom])
    spans = np.array([x_range[1] - x_range[0], y_range[1] - y_range[0]])
    plot = spans * np.min(room / spans)
    x, y = ((np.array([left, top]) + (room - plot) / 2) / size).round(5).tolist()
    width, height = (plot / size).round(5).tolist()
    return Layout(ManualLayout("inner", "edge", "edge", x=x, y=y, w=width, h=height))


def number_cells(ref: Ref) -> NumRef:
    """The cells, with their values, for previews that do not read the sheet."""
    values = np.ravel(ref.value)
    numbers = np.ravel(serial_of(values) if values.dtype.kind == "M" else numbers_in(values)).tolist()
    if len(numbers) > 1000:
        return NumRef(address(ref))
    points = [NumVal(n, v=value) for n, value in enumerate(numbers) if np.isfinite(value)]
    return NumRef(address(ref), NumData(ptCount=len(numbers), pt=points))


def _categories(ref: Ref) -> AxDataSource:
    values = np.ravel(ref.value).tolist()
    if not any(isinstance(value, str) for value in values):
        return AxDataSource(number_cells(ref))
    cache = StrData(len(values), [StrVal(n, storable(str(value))) for n, value in enumerate(values)])
    return AxDataSource(strRef=StrRef(address(ref), cache))


def _characters(size: float, bold: bool) -> drawn.CharacterProperties:
    return drawn.CharacterProperties(sz=int(size * 100), b=bold, solidFill="262626", latin=drawn.Font(FONT))


def chart_font(size: float) -> RichText:
    """The lettering of labels and legends."""
    characters = _characters(size, bold=False)
    return RichText(p=[drawn.Paragraph(pPr=drawn.ParagraphProperties(defRPr=characters), endParaRPr=characters, r=[])])


def chart_title(text: str, size: float, *, bold: bool) -> Title:
    """A title of one line or several."""
    runs = (drawn.RegularTextRun(_characters(size, bold), storable(line)) for line in text.split("\n"))
    return Title(Text(rich=RichText(p=[drawn.Paragraph(r=[run]) for run in runs])), overlay=False)
