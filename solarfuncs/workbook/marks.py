"""Colours that follow a cell's state: a verdict, a stale result, an input that is not used."""

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.catalogue.symbolic import Expr
from solarfuncs.mechanics.checks import NOT_CHECKED, NOT_OK, OK, OK_ON_EXAMPLE
from solarfuncs.workbook.blocks import Item
from solarfuncs.workbook.references import Input
from solarfuncs.workbook.status import INVALID, NOT_USED
from solarfuncs.workbook.styles import GREEN, GREY, RED, solid_fill

# A formula under one of these styles may give a verdict, or say that an input is invalid.
_MAY_HOLD_VERDICT = ("text", "unit", "source", "answer")
_PASSED = DifferentialStyle(Font(color=GREEN, bold=True), fill=solid_fill("DFF0D8"))
_FAILED = DifferentialStyle(Font(color="FFFFFF", bold=True), fill=solid_fill(RED))
_IN_DOUBT = DifferentialStyle(Font(color="7F4F00"), fill=solid_fill("FCE4B6"))
_STALE = DifferentialStyle(Font(color=RED, strike=True))
_UNUSED = DifferentialStyle(Font(color=GREY, strike=True), fill=solid_fill("F2F2F2"))


def add_marks(sheet: Worksheet, item: Item, *, stored: bool) -> None:
    """Give an item's cells the conditional formats that they need."""
    ref = item.ref
    rules = []
    if isinstance(ref, Input):
        if ref.overridden is not False:
            row = ref.anchor.row
            rules.append(_rule(f'COUNTIF(${row}:${row},"{NOT_USED}")>0', _UNUSED))
    elif stored and ref.definition.args:
        rules.append(_rule("NOT(results_fresh)", _STALE))
    if item.style == "verdict" or (item.style in _MAY_HOLD_VERDICT and isinstance(ref.definition, Expr)):
        rules += verdict_rules(f"{get_column_letter(ref.anchor.column)}{ref.anchor.row}")
    for rule in rules:
        sheet.conditional_formatting.add(item.cell_range, rule)


def verdict_rules(cell: str) -> list[Rule]:
    """Colour for the words that a reader must not miss, in a block that starts at `cell`."""
    has_gap = f'RIGHT({cell},{len(NOT_CHECKED) + 1})=" {NOT_CHECKED}"'
    return [
        _rule(f'{cell}="{OK}"', _PASSED),
        _rule(f'OR({cell}="{NOT_OK}",{cell}="{INVALID}")', _FAILED),
        _rule(f'OR({cell}="{OK_ON_EXAMPLE}",{cell}="{NOT_CHECKED}",{has_gap})', _IN_DOUBT),
    ]


def _rule(condition: str, look: DifferentialStyle) -> Rule:
    return Rule("expression", formula=[condition], dxf=look)
