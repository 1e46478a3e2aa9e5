"""The choice of method on a steel sheet, and the cautions that go with it."""

from collections.abc import Mapping
from typing import Annotated

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.codes.building_code import Cautions
from solarfuncs.codes.declared import BUILDING_CODES, CODE_ALIASES
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.text import text

# Titles by key, in the order that the sheets list them.
METHODS = {
    "kordun": "Kordun",
    **{key: code.title for key, code in BUILDING_CODES.items()},
    "heat_balance": "Heat balance",
}
_OTHER_NAMES = {title: key for key, title in METHODS.items()} | CODE_ALIASES
Method = Annotated[Values, Choice("Method that the checks follow", options=tuple(METHODS), aliases=_OTHER_NAMES)]

_COUNTS = {3: "three", 4: "four", 5: "five", 6: "six", 7: "seven", 8: "eight", 9: "nine"}
THE_METHODS = f"The {_COUNTS.get(len(METHODS), len(METHODS))} methods"
SOURCES = f"Kordun 2015, {_COUNTS.get(len(BUILDING_CODES), len(BUILDING_CODES))} codes and a heat balance"
# Another method is clearly worse when it gives this many times what the chosen one does.
CLEARLY_WORSE = 1.2
CHECK_THE_CODE = (
    "The codes' values come from secondary sources. Check each against the printed code and your national annex, and "
    "override it where it differs."
)


def cautions_of_chosen(method: Values, by_method: Mapping[str, Cautions]) -> Cautions:
    """Each method's cautions, to be shown only while it is the chosen one."""
    return [((method == key) & holds, caution) for key, cautions in by_method.items() for holds, caution in cautions]


def increment_cautions(method: Values, by_method: Mapping[str, Cautions], chosen: Values, balance: Values) -> Cautions:
    """Why the chosen method's increment should not be taken at its word. `balance` is the heat balance's."""
    is_known = ~np.isnan(chosen)
    return [
        (~is_known, "The chosen code does not cover this case. Choose another method, or enter the table's values."),
        *cautions_of_chosen(method, by_method),
        (
            where(is_known, balance > chosen, False),
            text("The heat balance gives more, {:.1f} K: the chosen increment is not an upper bound.", balance),
        ),
    ]


def add_cautions(page: Page, cautions: Cautions) -> None:
    """All that apply, in one red line, so that the others leave no gaps."""
    page.top.warnings(cautions)


def country_unknown(method: Values, longitude: Values) -> Cautions:
    """What is not checked while a code is chosen and only the latitude is known."""
    return [
        ((method == key) & (longitude == ""), f"that the site is in {code.region.name}: enter the longitude")
        for key, code in BUILDING_CODES.items()
        if code.region is not None
    ]
