"""The rows that a building code's declaration writes, laid out on a page."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.codes.building_code import EXAMPLE, BuildingCode, Face, SolarIncrement
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, known_to_be
from solarfuncs.workbook.text import NOT_COVERED, text


class DeclaredRows:
    """A page as a CodeWorking, which says what each of these methods does.

    An example's value is marked as one only while `is_chosen` holds, since no verdict rests on it otherwise.
    """

    def __init__(self, page: Page, is_chosen: Values = True) -> None:
        self._page = page
        self._is_chosen = is_chosen

    def input(self, key: str, description: str, kind: Any, default: Any, symbol: str = "", source: str = "") -> Values:
        example = self._is_chosen if source == EXAMPLE else False
        return self._page.input(key, description, kind, default, symbol=symbol, source=source, example=example)

    def tabled_input(self, key: str, description: str, kind: Any, value: float, symbol: str, clause: str) -> Values:
        return self.input(key, f"{description} (table: {value:g})", kind, value, symbol, clause)

    def override(self, key: str, description: str, kind: Any, symbol: str) -> Values:
        return self.input(key, description, kind, None, symbol, "an override")

    def require(self, condition: Values, message: str) -> None:
        self._page.form.require(condition, message)

    def looked_up(self, description: str, call: Values, column: Values, digits: int, applies: Values = True) -> Ref:
        is_covered = call.accepted & applies
        return self._page.step(
            None,
            f"{description} in the table",
            where(is_covered, call, NOT_COVERED),
            equation=where(is_covered, column, ""),
            unit=call.quantity.unit,
            source=call.function.source,
            digits=digits,
        )

    def used(self, key: str, description: str, own: Input, tabled: Values, symbol: str, digits: int) -> Ref:
        value = known_to_be(own.kind, where(own == "", tabled, own))
        origin = where(own == "", "the table's", "entered")
        return self._page.step(key, description, value, symbol=symbol, equation=origin, digits=digits)

    def step(
        self,
        key: str | None,
        description: str,
        call: Values,
        symbol: str = "",
        equation: str = "",
        needs: Sequence[Values] = (),
    ) -> Ref:
        value = if_covered(call, *needs) if needs else call
        if notation := call.function.notation:
            symbol = symbol or notation.symbol
            equation = equation or notation.equation
        return self._page.step(key, description, value, symbol=symbol, equation=equation, source=call.function.source)

    def text(self, template: str, *values: Values) -> Values:
        return text(template, *values)

    def column(self, name: Values, is_exact: Values) -> Values:
        return text("{}{}", name, where(is_exact, "", ", the larger neighbour"))

    def basis(self, increment: Values, column: Values, is_entered: Values) -> Values:
        return where(np.isnan(increment), "outside its table", where(is_entered, "entered value", column))


def marked_if_abroad(
    increment: SolarIncrement, code: BuildingCode, face: Face, longitude: Values = ""
) -> SolarIncrement:
    """The increment, with a mark and a caution while the site is outside the code's region."""
    region = code.region
    if region is None:
        return increment
    is_abroad = region.excludes(face.latitude, longitude)
    basis = text("{}{}", increment.basis, where(is_abroad, f"; for {region.name} only", ""))
    caution = f"{code.short_name} is for {region.name}, and this site is not in it."
    cautions = [(~np.isnan(increment.value) & is_abroad, caution), *increment.cautions]
    outside = [(is_abroad, f"{code.short_name} is for {region.name} only"), *increment.outside]
    return SolarIncrement(increment.value, basis, cautions, outside)
