"""The one look of every sheet."""

from dataclasses import dataclass, replace

from openpyxl.cell import Cell
from openpyxl.formatting.rule import ColorScaleRule, FormulaRule, Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

FONT = "Calibri"
INK, NAVY, GREY, RED, GREEN = "000000", "1F3864", "595959", "C00000", "1E6B34"
_RULE = Side(style="thin", color="D0D0D0")
_BOX = Side(style="thin", color="A6A6A6")
_DIVIDER = Side(style="medium", color="FFFFFF")
_BORDERS = {"under": Border(bottom=_RULE), "box": Border(_BOX, _BOX, _BOX, _BOX), "divided": Border(_DIVIDER, _DIVIDER)}


@dataclass(frozen=True)
class Style:
    size: float = 10
    bold: bool = False
    colour: str = INK
    fill: str | None = None
    align: str = "left"
    indent: int = 0
    border: str = "under"
    # Points; a line with wrapped text grows beyond it.
    height: float = 14.25

    def apply(self, cell: Cell, *, stored: bool) -> None:
        cell.font = Font(name=FONT, size=self.size, bold=self.bold, italic=stored, color=self.colour)
        cell.alignment = Alignment(horizontal=self.align, vertical="center", wrap_text=True, indent=self.indent)
        if self.fill:
            cell.fill = _solid(self.fill)
        if self.border:
            cell.border = _BORDERS[self.border]


_HEADER = Style(9, bold=True, colour=NAVY, fill="DDE3EE", border="divided")
STYLES = {
    "title": Style(15, bold=True, colour=NAVY, border="", height=26),
    "label": Style(9, colour=GREY, fill="F2F2F2", border="box", height=16),
    "field": Style(border="box"),
    "banner": Style(bold=True, colour=RED, border=""),
    "gap": Style(border="", height=6),
    "heading": Style(11, bold=True, colour="FFFFFF", fill=NAVY, border="", height=17),
    "header": replace(_HEADER, align="center"),
    "text_header": _HEADER,
    "unit_header": replace(_HEADER, indent=1),
    "number_header": replace(_HEADER, align="right"),
    "subtitle": Style(colour=GREY, border=""),
    "text": Style(),
    "unit": Style(indent=1),
    "symbol": Style(align="center"),
    "hint": Style(8.5, colour=GREY),
    "source": Style(8.5, colour=GREY),
    "number": Style(align="right"),
    "centred": Style(9, align="center"),
    "input": Style(colour="0000C0", fill="FFF6CC", align="center", border="box"),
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


def _solid(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)


def verdict_rules(cell: str) -> list[Rule]:
    """Colour for the words that a reader must not miss, in a block that starts at `cell`."""
    return [
        FormulaRule([f'{cell}="OK"'], font=Font(color=GREEN, bold=True), fill=_solid("DFF0D8")),
        FormulaRule([f'OR({cell}="NOT OK",{cell}="INVALID")'], font=Font(color="FFFFFF", bold=True), fill=_solid(RED)),
    ]


def stale_rule() -> Rule:
    return FormulaRule(["NOT(results_fresh)"], font=Font(color=RED, strike=True))


def unused_rule(row: int, mark: str) -> Rule:
    """Strikes out an input while its row holds the mark."""
    return FormulaRule(
        [f'COUNTIF(${row}:${row},"{mark}")>0'], font=Font(color=GREY, strike=True), fill=_solid("F2F2F2")
    )


def heat_rule() -> Rule:
    return ColorScaleRule(start_type="min", start_color="FFFFFF", end_type="max", end_color="E8833A")
