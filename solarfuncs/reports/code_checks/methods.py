"""The Methods page of `code-checks`: the solar increment and the change from closure, by each method in turn."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature, Albedo, Irradiance
from solarfuncs.catalogue.maths import Values
from solarfuncs.codes.building_code import BuildingCode, Cautions, Face, SiteTemperatures
from solarfuncs.heat.increment import delta_t_steel
from solarfuncs.heat.steady_balance import scattered_light
from solarfuncs.heat.surface_exchange import sky_temp
from solarfuncs.heat.thin_sheet import SheetRise, StationWind, sheet_convection
from solarfuncs.reports.steel.balance import Cooling, clear_sky_light, sheet_step
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.reports.steel.declared_rows import DeclaredRows, marked_if_abroad
from solarfuncs.reports.steel.face_sun import FaceSun
from solarfuncs.reports.steel.search import Found, moment_text
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

SEASONS = ("warm", "cold")


class MethodAction(NamedTuple):
    """What one method gives: the solar increment in each season, and the changes from closure, and the metal's °C.

    `increment` is the larger season's. Under one of the `outside` conditions the method does not hold at the site.
    """

    sun_warm: Values
    sun_cold: Values
    increment: Values
    warm: Ref
    cold: Ref
    highest: Ref
    lowest: Ref
    basis: Values
    increment_cautions: Cautions = ()
    change_cautions: Cautions = ()
    outside: Cautions = ()


def _changes(page: Page, method: str, warm: Values, cold: Values, equations: tuple[str, str], source: str) -> list[Ref]:
    return [
        page.step(
            f"{method}_{season}", f"Change from closure, {season} season", value,
            symbol=f"Δt_{season[0]}", equation=equation, unit="K", source=source,
        )
        for season, value, equation in zip(SEASONS, (warm, cold), equations, strict=True)
    ]  # fmt: skip


def _extremes(page: Page, method: str, highest: Values, lowest: Values, equations: tuple[str, str]) -> list[Ref]:
    return [
        page.step(
            f"{method}_{name}", f"{name.capitalize()} temperature of the metal", value,
            symbol=symbol, equation=equation, unit="°C", digits=1,
        )
        for name, symbol, value, equation in zip(
            ("highest", "lowest"), ("T_max", "T_min"), (highest, lowest), equations, strict=True
        )
    ]  # fmt: skip


def _from_extremes(page: Page, method: str, extremes: list[Ref], climate: SiteTemperatures) -> list[Ref]:
    warm = extremes[0] - climate.closure_cold
    cold = extremes[1] - climate.closure_warm
    return _changes(page, method, warm, cold, ("T_max − t_0c", "T_min − t_0w"), "Definition")


def by_kordun(page: Page, face: Face, climate: SiteTemperatures, sun: Found) -> MethodAction:
    """The rows of Kordun's method, at each season's governing sun."""
    page.heading("Kordun: the clear-sky beam at its worst day and hour")
    moments = [moment_text(sun.day[n], sun.hour_angle[n], sun.beam[n]) for n in range(len(SEASONS))]
    rises = []
    for n, season in enumerate(SEASONS):
        beam = page.step(
            f"peak_beam_{season}", f"Largest beam, {season} season", known_to_be(Irradiance, sun.beam[n]),
            symbol="J₀", equation=text("γ · 1370 · p^m · cos θ; {}", moments[n]),
            source="Kordun 2015, eq. 4.1; Search page", digits=1,
        )  # fmt: skip
        rise = delta_t_steel(beam, face.absorptance, face.k1)
        rises.append(page.step(None, "    its solar increment", rise, equation="0.05 · ρ · J₀ · k₁"))
    equations = ("t_max + the warm season's ΔT", "t_min, at night")
    highest, lowest = _extremes(page, "kordun", climate.temp_max + rises[0], climate.temp_min, equations)
    warm, cold = _from_extremes(page, "kordun", [highest, lowest], climate)
    return MethodAction(rises[0], rises[1], np.maximum(*rises), warm, cold, highest, lowest, text("{}; {}", *moments))


def by_code(
    page: Page, code: BuildingCode, face: Face, longitude: Values, climate: SiteTemperatures, *, is_chosen: Values
) -> MethodAction:
    """The rows that a building code declares, then its changes from closure."""
    page.heading(code.title)
    declared = code.closure_changes(DeclaredRows(page, is_chosen), face, climate)
    increment = marked_if_abroad(declared.increment, code, face, longitude)
    warm = if_covered(declared.warm, increment.value)
    cold = if_covered(declared.cold, increment.value)
    warm, cold = _changes(page, code.key, warm, cold, declared.equations, declared.source)
    closed_warm, closed_cold = declared.own_closure or (climate.closure_warm, climate.closure_cold)
    highest = if_covered(warm + closed_cold, increment.value)
    lowest = if_covered(cold + closed_warm, increment.value)
    highest, lowest = _extremes(page, code.key, highest, lowest, ("closure + Δt_w", "closure + Δt_c"))
    # No code gives a solar increment in the cold season.
    sun_cold = if_covered(0.0, increment.value)
    return MethodAction(
        increment.value, sun_cold, increment.value, warm, cold, highest, lowest,
        increment.basis, increment.cautions, declared.cautions, increment.outside,
    )  # fmt: skip


def by_heat_balance(
    page: Page, face: Face, climate: SiteTemperatures, sun: FaceSun, cooling: Cooling
) -> tuple[MethodAction, Values, Ref]:
    """The rows of the heat balance, at the same suns and on a clear cold night.

    Gives the warm season's albedo too, and the highest temperature with half the wind.
    """
    page.heading("Heat balance, at Kordun's days and hours")
    own_air = page.input("air_temp", "Air, warm season", AirTemperature, None, symbol="T_air", source="else t_max")
    warm_air = known_to_be(AirTemperature, given_or(own_air, climate.temp_max))
    albedos = (
        page.input("albedo", "Albedo of the ground", Albedo, 0.2, source="grass"),
        page.input("albedo_cold", "    in the cold season", Albedo, 0.2, source="no snow; about 0.7 with it"),
    )
    rises = []
    lights = []
    for n, (season, air) in enumerate(zip(SEASONS, (warm_air, climate.temp_min), strict=True)):
        page.step(
            None, f"Clear sky, {season} season", sky_temp(air), symbol="T_sky", equation="0.0552 · T_air^1.5, in K"
        )
        light = page.step(
            None, "    light on the face", clear_sky_light(sun.found.beam[n], sun.scattering[n], face, albedos[n]),
            symbol="G", equation="J₀ + sky + ground", source=scattered_light.source, digits=1,
        )  # fmt: skip
        lights.append(light)
        sheet = sheet_step(page, "    sheet in the sun", light, air, face, cooling)
        rise = page.step(None, "    its solar increment", sheet - air, symbol="ΔT", equation="T − T_air", unit="K")
        rises.append(rise)
        convection = sheet_convection(known_to_be(SheetRise, rise), cooling.wind, face.tilt)
        page.step(None, "    convection from its face", convection, symbol="h", source="DOE-2", digits=1)
    night = sheet_step(page, "Sheet on a clear cold night", 0, climate.temp_min, face, cooling)
    equations = ("T in the warm season's sun", "T at night")
    highest, lowest = _extremes(page, "heat_balance", warm_air + rises[0], night, equations)
    warm, cold = _from_extremes(page, "heat_balance", [highest, lowest], climate)
    calmer = cooling._replace(wind=known_to_be(StationWind, cooling.wind / 2))
    half_wind = sheet_step(page, "Highest temperature with half the wind", lights[0], warm_air, face, calmer)
    action = MethodAction(rises[0], rises[1], np.maximum(*rises), warm, cold, highest, lowest, cooling.described)
    return action, albedos[0], half_wind
