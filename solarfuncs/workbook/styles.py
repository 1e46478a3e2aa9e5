"""The one look of every sheet."""

from dataclasses import dataclass, replace
from typing import Literal

from openpyxl.cell import Cell
from openpyxl.formatting.rule import ColorScaleRule, FormulaRule, Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

FONT = "Calibri"
INK = "000000"
NAVY = "1F3864"
GREY = "595959"
RED = "C00000"
GREEN = "1E6B34"
# What the box of warnings says while it has none. Warnings that never change have rows of their own.
ALL_CURRENT = "The inputs are valid, and the results are up to date."
WORKING_TAB = "A6A6A6"
_RULE = Side(style="thin", color="D0D0D0")
_BOX = Side(style="thin", color="A6A6A6")
_DIVIDER = Side(style="medium", color="FFFFFF")
_BORDERS = {"under": Border(bottom=_RULE), "box": Border(_BOX, _BOX, _BOX, _BOX), "divided": Border(_DIVIDER, _DIVIDER)}


@dataclass(frozen=True)
class Style:
    """The look of one kind of cell."""

    size: float = 10
    bold: bool = False
    colour: str = INK
    fill: str | None = None
    align: str = "left"
    indent: int = 0
    border: str = "under"
    # Points; a line with wrapped text grows beyond it.
    height: float = 14.25
    wraps: bool = True
    # Whether T_air gets a subscript: wherever there is an underscore, only where it looks like a symbol, or never.
    subscripts: Literal["mathematics", "words"] | None = "words"

    def apply(self, cell: Cell, *, stored: bool) -> None:
        cell.font = Font(name=FONT, size=self.size, bold=self.bold, italic=stored, color=self.colour)
        cell.alignment = Alignment(horizontal=self.align, vertical="center", wrap_text=self.wraps, indent=self.indent)
        if self.fill:
            cell.fill = solid_fill(self.fill)
        if self.border:
            cell.border = _BORDERS[self.border]


_HEADER = Style(9, bold=True, colour=NAVY, fill="DDE3EE", border="divided")
STYLES = {
    "title": Style(15, bold=True, colour=NAVY, border="", height=26),
    "label": Style(9, colour=GREY, fill="F2F2F2", border="box", height=16),
    "field": Style(border="box"),
    "banner": Style(bold=True, colour=RED, border=""),
    "notice": Style(bold=True, colour=RED, border="box"),
    "caption": Style(8.5, colour=GREY, border="", height=12),
    "gap": Style(border="", height=6),
    "heading": Style(11, bold=True, colour="FFFFFF", fill=NAVY, border="", height=17),
    "header": replace(_HEADER, align="center"),
    "text_header": _HEADER,
    "unit_header": replace(_HEADER, indent=1),
    "number_header": replace(_HEADER, align="right"),
    "subtitle": Style(colour=GREY, border=""),
    "text": Style(),
    "unit": Style(indent=1),
    "symbol": Style(align="center", subscripts="mathematics"),
    "equation": Style(subscripts="mathematics"),
    "substitution": Style(9, colour=NAVY, height=13, subscripts=None),
    "hint": Style(8.5, colour=GREY, subscripts=None),
    "source": Style(8.5, colour=GREY),
    "part": Style(9, colour=GREY, wraps=False, subscripts=None),
    "number": Style(align="right"),
    "centred": Style(9, align="center"),
    "input": Style(colour="0000C0", fill="FFF6CC", align="center", border="box", subscripts=None),
    "note": Style(border=""),
    # Bold as well as red, since many calc sheets are printed in black and white.
    "warning": Style(bold=True, colour=RED, border=""),
    "answer_label": Style(12, bold=True, fill="F2F2F2", height=22),
    "answer_unit": Style(12, bold=True, fill="F2F2F2", indent=1, height=22),
    "answer": Style(14, bold=True, fill="F2F2F2", align="right", height=22),
    "verdict": Style(11, bold=True, align="center", height=17),
}


def header_over(style: str) -> str:
    """The header style that lines up with a column's cells."""
    if STYLES[style].indent:
        return "unit_header"
    return {"left": "text_header", "right": "number_header"}.get(STYLES[style].align, "header")


def solid_fill(colour: str) -> PatternFill:
    """A background of one colour, given as RRGGBB."""
    return PatternFill("solid", start_color=colour, end_color=colour)


def all_current_rule(cell: str) -> Rule:
    """Keeps the box of warnings from being red while it has none."""
    return FormulaRule([f'{cell}="{ALL_CURRENT}"'], font=Font(color=GREY, bold=False))


def stale_picture_rule() -> Rule:
    """Makes the caption over a picture a red band while the picture is stale."""
    return FormulaRule(["NOT(results_fresh)"], font=Font(color="FFFFFF", bold=True), fill=solid_fill(RED))


def heat_rule() -> Rule:
    """Shades a grid from white at its least value to orange at its greatest."""
    return ColorScaleRule(start_type="min", start_color="FFFFFF", end_type="max", end_color="E8833A")
