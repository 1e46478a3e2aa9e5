"""Input rows and steps that several steel sheets have: the finish and the air."""

from functools import reduce
from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, AirTemperature, Gamma
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.codes.building_code import EXAMPLE
from solarfuncs.codes.dbn.declaration import UKRAINE, UKRAINE_TEMP_MAX, UKRAINE_TEMP_MIN
from solarfuncs.codes.sp20.actions import SP20
from solarfuncs.heat.finishes import ABSORPTANCE_TABLES, Finish, absorptance
from solarfuncs.heat.increment import MaterialFactor
from solarfuncs.reports.steel.declared_rows import DeclaredRows
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref
from solarfuncs.workbook.text import text

EXAMPLE_FINISH = "sheet steel painted green"

RiseLimit = Annotated[
    Values, Number("Largest rise above the air temperature that the design allows", "K", 0, 200, above_low=True)
]


class FinishCells(NamedTuple):
    """The input cells that decide how much of the beam becomes a rise of temperature."""

    gamma: Values
    finish: Values
    own_absorptance: Input
    k1: Values


def finish_inputs(page: Page) -> FinishCells:
    """The rows for γ, for the finish or its absorptance, and for k₁."""
    gamma = page.input("gamma", "Clearness of the air", Gamma, 0.85, symbol="γ", source="moderate climate")
    finish = page.input("surface", "Finish", Finish, EXAMPLE_FINISH, source=EXAMPLE)
    own = DeclaredRows(page).override("absorptance", "or its solar absorptance", Absorptance, "ρ")
    page.form.override("surface", by="absorptance")
    k1 = page.input("k1", "Material factor", MaterialFactor, SP20["k"].values["metal"], symbol="k₁", source="metal")
    return FinishCells(gamma, finish, own, k1)


def absorptance_steps(page: Page, cells: FinishCells) -> Ref:
    """The rows for the finish's absorptance in the table, and for the one that is used."""
    finish = cells.finish
    clause: Values = ABSORPTANCE_TABLES[0].clause
    for table in ABSORPTANCE_TABLES[1:]:
        clause = where(reduce(np.logical_or, (finish == name for name in table.values)), table.clause, clause)
    tabled = page.step(
        None, "Absorptance in the table", absorptance(finish), equation=text("{}", finish), source=clause
    )
    return DeclaredRows(page).used("absorptance_used", "Absorptance used", cells.own_absorptance, tabled, "ρ", 2)


def warm_air_input(page: Page, key: str, example: Values = True) -> Values:
    """The row for the highest shade air temperature."""
    return _air_input(page, key, "Highest shade air", UKRAINE_TEMP_MAX, "t_max", example)


def cold_air_input(page: Page, key: str, example: Values = True) -> Values:
    """The row for the lowest shade air temperature."""
    return _air_input(page, key, "Lowest shade air", UKRAINE_TEMP_MIN, "t_min", example)


def _air_input(page: Page, key: str, description: str, default: float, symbol: str, example: Values) -> Values:
    return page.input(key, description, AirTemperature, default, symbol=symbol, source=UKRAINE.name, example=example)
