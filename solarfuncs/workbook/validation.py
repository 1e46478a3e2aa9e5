"""The rule by which a spreadsheet refuses what is typed into an input cell."""

from dataclasses import replace

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.catalogue.formulas import Speller, legal_name
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.catalogue.symbolic import Operation, Symbol
from solarfuncs.workbook.blocks import Item
from solarfuncs.workbook.cell_kinds import HoursCell, OffsetCell
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.references import Input

# Such as 6.5 ft, which the sheet marks as INVALID until the report is run again and converts it.
_is_number_with_unit = Operation(lambda _: False, 'AND(ISTEXT({0}),ISNUMBER(FIND(LEFT({0}&" ",1),"-.0123456789")))')
# The most that Excel shows of a refusal.
_LONGEST_REFUSAL = 225
_USE_THE_LIST = "Choose from the list, with the arrow beside the cell."


def add_validation(sheet: Worksheet, form: Form, item: Item, cell: Input) -> None:
    """A drop-down list for a choice, and the allowed range for a number. Other cells take anything."""
    quantity = cell.kind
    if isinstance(quantity, Choice):
        rule = DataValidation("list", formula1=legal_name(form.options_of(quantity).name or ""))
    elif isinstance(quantity, Number):
        first = Symbol(f"{get_column_letter(cell.anchor.column)}{cell.anchor.row}")
        # A cell has its new format only after this rule has let the entry in.
        allowed = (quantity.original if isinstance(quantity, HoursCell | OffsetCell) else quantity).accepts(first)
        if quantity.measure and quantity.unit not in ("°", "h"):
            allowed = allowed | _is_number_with_unit(first)
        rule = DataValidation("custom", formula1=Speller().text(allowed))
    else:
        return
    rule.allow_blank = rule.showErrorMessage = rule.showInputMessage = True
    rule.errorTitle = cell.key[:32]
    rule.error = _refusal(quantity)
    rule.promptTitle = cell.key[:32]
    rule.prompt = quantity.help[:255]
    rule.add(replace(item, span=1).cell_range)
    sheet.add_data_validation(rule)


def _refusal(quantity: Choice | Number) -> str:
    """A list that is too long to show is left out, since a part of it would pass for the whole."""
    allowed = f"Allowed: {quantity.allowed}. {quantity.hint}"
    if isinstance(quantity, Choice):
        whole = f"{_USE_THE_LIST} {allowed}"
        allowed = whole if len(whole) <= _LONGEST_REFUSAL else f"{_USE_THE_LIST} {quantity.hint}"
    return allowed[:_LONGEST_REFUSAL].strip()
