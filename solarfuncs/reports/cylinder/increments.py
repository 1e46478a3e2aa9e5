"""The increment of a thin wall that faces the sun, by each method."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Azimuth, Irradiance, Tilt
from solarfuncs.catalogue.maths import Values, sind, where
from solarfuncs.codes.building_code import Face, SolarIncrement
from solarfuncs.codes.declared import BUILDING_CODES
from solarfuncs.heat.increment import Increment, MaterialFactor, delta_t_steel
from solarfuncs.heat.tube_conduction import sheet_heat_loss
from solarfuncs.reports.steel.balance import Cooling, sheet_step
from solarfuncs.reports.steel.declared_rows import DeclaredRows, marked_if_abroad
from solarfuncs.reports.steel.inputs import FinishCells, absorptance_steps, cold_air_input, warm_air_input
from solarfuncs.sun.beam import beam_on_sunward_wall
from solarfuncs.sun.governing import best_altitude
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be
from solarfuncs.workbook.text import text


class WallIncrements(NamedTuple):
    """The sun's worst altitude, its beam on the wall in dry clean air and at the site, and the increments."""

    altitude: Ref
    clean_beam: Ref
    beam: Ref
    by_method: dict[str, SolarIncrement]


def hottest_wall(page: Page, latitude: Values, finish: FinishCells) -> Face:
    """The wall that the codes' tables heat most."""
    absorptance = absorptance_steps(page, finish)
    tilt = known_to_be(Tilt, page.step(None, "Tilt of the wall", 90, symbol="β", unit="°", digits=0))
    west = page.step(
        None, "Hottest wall in the codes' tables", 90, symbol="α", equation="faces W (bearing 270°)", unit="°", digits=0
    )
    return Face(latitude, tilt, known_to_be(Azimuth, west), finish.gamma, absorptance, finish.k1)


def increment_steps(page: Page, face: Face, longitude: Values, cooling: Cooling) -> WallIncrements:
    """The rows of every method."""
    page.heading("Kordun: the clear-sky beam at its worst")
    altitude = page.step(
        None, "Altitude of the sun that heats a wall most", best_altitude(90), symbol="h",
        equation="reached at every latitude", unit="°", source="Kordun 2015, section 3",
    )  # fmt: skip
    largest = page.step(
        None, "Beam on the wall in dry clean air", beam_on_sunward_wall(sind(altitude)),
        equation="1370 · p^m · cos h", unit="W/m²", source="Kordun 2015, eq. 3.1", digits=1,
    )  # fmt: skip
    beam = known_to_be(Irradiance, face.gamma * largest)
    beam = page.step("peak_beam", "Beam at the site", beam, symbol="J₀", equation="γ times that", digits=1)
    rise = delta_t_steel(beam, face.absorptance, face.k1)
    rise = page.step("kordun_increment", "Solar increment", rise, symbol="ΔT", equation="0.05 · ρ · J₀ · k₁")
    increments = {"kordun": SolarIncrement(rise, text("the sun {:.0f}° high", altitude))}
    for key, code in BUILDING_CODES.items():
        page.heading(code.title)
        increments[key] = marked_if_abroad(code.solar_increment(DeclaredRows(page), face), code, face, longitude)
    increments["heat_balance"] = _heat_balance(page, face, beam, cooling)
    return WallIncrements(altitude, largest, beam, increments)


def heat_loss_steps(page: Page, face: Face, increments: WallIncrements) -> tuple[Ref, Ref]:
    """The loss for each kelvin by the empirical methods and by the heat balance."""
    page.heading("Heat loss, against which conduction round the wall is measured")
    empirical = sheet_heat_loss(known_to_be(MaterialFactor, np.maximum(face.k1, 1e-6)))
    empirical = page.step(None, "By Kordun and the codes", empirical)
    rise = increments.by_method["heat_balance"].value
    balance = where(rise > 1e-6, face.absorptance * increments.beam / rise, empirical)
    equation = "the beam absorbed, over that increment"
    return empirical, page.step(None, "By the heat balance", balance, equation=equation, unit="W/(m²·K)")


def _heat_balance(page: Page, face: Face, beam: Ref, cooling: Cooling) -> SolarIncrement:
    page.heading("Heat balance: light from the sky and the ground falls all round, and bends nothing")
    airs = {"hottest": warm_air_input(page, "air_temp"), "coldest": cold_air_input(page, "temp_min")}
    differences = []
    for day, air in airs.items():
        sunlit = sheet_step(page, f"Sunlit side, {day} day", beam, air, face, cooling)
        shaded = sheet_step(page, f"Shaded side, {day} day", 0, air, face, cooling)
        differences.append(sunlit - shaded)
    rise = known_to_be(Increment, np.maximum(*differences))
    equation = "sunlit − shaded, on the worse day"
    rise = page.step("heat_balance_increment", "Solar increment", rise, symbol="ΔT", equation=equation)
    return SolarIncrement(rise, cooling.described)
