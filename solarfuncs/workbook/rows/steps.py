"""The rows of the calculation."""

from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.tracing import call_in
from solarfuncs.workbook.blocks import Digits, Item, Line, StepLine
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.rows.base import BlockRun
from solarfuncs.workbook.spoken import spoken_value

_STEP_TITLES = ("Step", "Symbol", "Equation", "Value", "Unit", "Source")
_COMPARED_TITLES = ("Quantity", "This workbook", "Printed")


class StepRows(BlockRun):
    """What the sheet computes."""

    def step(
        self,
        key: str | None,
        description: Values,
        value: Values,
        *,
        symbol: str = "",
        equation: Values = "",
        unit: str | None = None,
        source: Values | None = None,
        digits: Digits = 2,
    ) -> Ref:
        """A row of the calculation. A declared function's call brings its own symbol, equation, unit and source."""
        function = getattr(call_in(value), "function", None)
        if function and function.notation:
            symbol = symbol or function.notation.symbol
            equation = function.notation.equation if isinstance(equation, str) and not equation else equation
        # A defined name would hide the add-in's function of the same name.
        ref = Ref(value, f"{key}_value" if key and key.upper() in CATALOGUE else key)
        unit = getattr(ref.quantity, "unit", "") if unit is None else unit
        source = getattr(function, "source", "") if source is None else source
        printed = Item(Ref(equation), 4, "equation")
        number = Item(ref, 1, "number", digits)
        items = [
            Item(Ref(description), 3),
            Item(Ref(symbol), 1, "symbol"),
            printed,
            number,
            Item(Ref(unit), 1, "unit"),
            Item(Ref(source), 0, "source"),
        ]
        self._add_under(_STEP_TITLES, StepLine(items, equation=printed, value=number))
        self.form.spoken[ref] = spoken_value(description, ref, unit, digits)
        return ref

    def compared(self, description: str, value: Values, printed: str, digits: Digits) -> Ref:
        """A row with our value beside the figure that a publication prints."""
        ref = Ref(value)
        items = [Item(Ref(description), 6), Item(ref, 3, "number", digits), Item(Ref(printed), 0, "number")]
        self._add_under(_COMPARED_TITLES, Line(items))
        return ref
