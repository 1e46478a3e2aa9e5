"""The Methods page of `code-checks`: the solar increment and the change from closure, by each method in turn."""

from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.units import AirTemperature, Albedo, CosZenith, Irradiance
from solarfuncs.reports import steel_methods as shared
from solarfuncs.reports.steel_methods import EXAMPLE, METHODS, Face, if_covered
from solarfuncs.reports.steel_search import Found, moment_text
from solarfuncs.steel import sp20
from solarfuncs.steel.code_tables import ClosureTemperature, DailySwing
from solarfuncs.steel.dbn import DBN, dbn_delta_t_cold, dbn_delta_t_warm
from solarfuncs.steel.en1991 import EN1991, en1991_delta_tu
from solarfuncs.steel.heat_balance import scattered_light
from solarfuncs.steel.increment import delta_t_steel
from solarfuncs.steel.surface_exchange import sky_temp, wind_convection
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

SEASONS = ("warm", "cold")
EXAMPLE_JULY = 19.1


class Climate(NamedTuple):
    temp_max: Values
    temp_min: Values
    closure_warm: Values
    closure_cold: Values


class Action(NamedTuple):
    """What one method gives: the solar increment in each season, and the changes from the closure temperature."""

    sun_warm: Values
    sun_cold: Values
    warm: Ref
    cold: Ref
    basis: Values


def _changes(page: Page, method: str, warm: Values, cold: Values, equations: tuple[str, str], source: str) -> list[Ref]:
    return [
        page.step(
            f"{method}_{season}", f"Change from closure, {season} season", value,
            symbol=f"Δt_{season[0]}", equation=equation, unit="K", source=source,
        )
        for season, value, equation in zip(SEASONS, (warm, cold), equations, strict=True)
    ]  # fmt: skip


def _code_action(code: shared.CodeIncrement, changes: list[Ref]) -> Action:
    """No code gives a solar increment in the cold season."""
    return Action(code.increment, if_covered(0.0, code.increment), changes[0], changes[1], code.basis)


def by_kordun(page: Page, face: Face, climate: Climate, sun: Found) -> Action:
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
        rises.append(page.step(None, "    its solar increment", rise, symbol="ΔT", equation="0.05 · ρ · J₀ · k₁"))
    warm, cold = climate.temp_max + rises[0] - climate.closure_cold, climate.temp_min - climate.closure_warm
    changes = _changes(page, "kordun", warm, cold, ("t_max + ΔT − t_0c", "t_min − t_0w, at night"), "Definition")
    return Action(rises[0], rises[1], changes[0], changes[1], text("{}; {}", *moments))


def tabled_input(page: Page, key: str, description: str, kind: Any, value: float, symbol: str, clause: str) -> Values:
    """An input whose table value stays in sight when it is overridden."""
    return page.input(key, f"{description} (table: {value:g})", kind, value, symbol=symbol, source=clause)


def by_sp20(page: Page, face: Face, climate: Climate) -> Action:
    page.heading(METHODS["sp20"])
    july = page.input(
        "temp_july", "Mean air temperature, July", sp20.JulyMean, EXAMPLE_JULY, symbol="t_VII", source=EXAMPLE
    )
    january = page.input("temp_january", "    January", sp20.JanuaryMean, -7.8, symbol="t_I", source=EXAMPLE)
    page.form.require(july >= january, "temp_july is below temp_january")
    ranges = (
        page.input("range_july", "Mean daily range, July", sp20.DailyRange, 10.1, symbol="A_VII", source=EXAMPLE),
        page.input("range_january", "    January", sp20.DailyRange, 6, symbol="A_I", source=EXAMPLE),
    )
    table = sp20.SP20["theta1"]
    theta1 = tabled_input(page, "sp20_swing", "Daily swing", DailySwing, table.values["metal"], "θ1", table.clause)
    code = shared.sp20_increment(page, face)

    def step(description: str, call: Values, symbol: str, equation: str) -> Ref:
        value = if_covered(call, code.increment)
        return page.step(None, description, value, symbol=symbol, equation=equation, source=call.function.source)

    across = sp20.sp20_theta5(code.s_max, face.absorptance, face.k1)
    step("Increment across the section", across, "θ5", "0.05 · ρ · S_max · (1 − k₁)")
    air = step("Air, warm day", sp20.sp20_air_warm(climate.temp_max, ranges[0]), "t_ew", "t_max − 0.5 · A_VII")
    warm = step("Steel, warm season", sp20.sp20_temp_warm(air, code.increment, theta1), "t_w", "t_ew + θ1 + θ4")
    air = step("Air, cold day", sp20.sp20_air_cold(climate.temp_min, ranges[1]), "t_ec", "t_min + 0.5 · A_I")
    cold = step("Steel, cold season", sp20.sp20_temp_cold(air, theta1), "t_c", "t_ec − 0.5 · θ1")
    closed_warm = step("Closure, warm season", sp20.sp20_closure_warm(july, january), "t_0w", "0.8 · t_VII + 0.2 · t_I")
    closed_cold = step("Closure, cold season", sp20.sp20_closure_cold(july, january), "t_0c", "0.2 · t_VII + 0.8 · t_I")
    warming = if_covered(sp20.sp20_delta_t_warm(warm, closed_cold), warm)
    cooling = if_covered(sp20.sp20_delta_t_cold(cold, closed_warm), cold)
    source = sp20.sp20_delta_t_warm.source
    return _code_action(code, _changes(page, "sp20", warming, cooling, ("t_w − t_0c", "t_c − t_0w"), source))


def by_dbn(page: Page, face: Face, climate: Climate) -> Action:
    page.heading(METHODS["dbn"])
    air, metal = DBN["air"], DBN["metal"]
    warm = tabled_input(page, "dbn_air_warm", "Air, warm day", AirTemperature, air.values["warm"], "t_ew", air.clause)
    cold = tabled_input(page, "dbn_air_cold", "Air, cold day", AirTemperature, air.values["cold"], "t_ec", air.clause)
    page.form.require(warm > cold, "dbn_air_warm is not above dbn_air_cold")
    theta1 = tabled_input(page, "dbn_swing", "Daily swing", DailySwing, metal.values["theta1"], "θ1", metal.clause)
    code = shared.dbn_increment(page, face)
    warming = if_covered(dbn_delta_t_warm(code.increment, warm, climate.closure_cold, theta1), code.increment)
    cooling = if_covered(dbn_delta_t_cold(cold, climate.closure_warm, theta1), code.increment)
    equations = ("t_ew + θ1 + θ4 − t_0c", "t_ec − 0.5 · θ1 − t_0w")
    return _code_action(code, _changes(page, "dbn", warming, cooling, equations, metal.clause))


def by_en1991(page: Page, face: Face, climate: Climate) -> Action:
    page.heading(METHODS["en1991"])
    table = EN1991["initial_temp"]
    initial = tabled_input(
        page, "initial_temp", "Initial temperature", ClosureTemperature, table.values["default"], "T0", table.clause
    )
    code = shared.en1991_increment_steps(page, face)
    warming = if_covered(en1991_delta_tu(climate.temp_max, code.increment, initial), code.increment)
    cooling = if_covered(en1991_delta_tu(climate.temp_min, 0, initial), code.increment)
    equations = ("ΔT_u = t_max + increment − T0", "ΔT_u = t_min − T0")
    return _code_action(code, _changes(page, "en1991", warming, cooling, equations, en1991_delta_tu.source))


def by_heat_balance(page: Page, face: Face, climate: Climate, sun: Found) -> Action:
    page.heading("Heat balance, at Kordun's days and hours")
    own_air = page.input("air_temp", "Air, warm season", AirTemperature, None, symbol="T_air", source="else t_max")
    warm_air = known_to_be(AirTemperature, given_or(own_air, climate.temp_max))
    cooling = shared.cooling_inputs(page, "open")
    albedos = (
        page.input("albedo", "Albedo of the ground", Albedo, 0.2, source="grass"),
        page.input("albedo_cold", "    in the cold season", Albedo, 0.2, source="no snow; about 0.7 with it"),
    )
    page.step(None, "Convection", wind_convection(cooling.wind), symbol="h", equation="5.7 + 3.8 · v", digits=1)
    rises = []
    for n, (season, air) in enumerate(zip(SEASONS, (warm_air, climate.temp_min), strict=True)):
        page.step(
            None, f"Clear sky, {season} season", sky_temp(air), symbol="T_sky", equation="0.0552 · T_air^1.5, in K"
        )
        scattered = scattered_light(known_to_be(CosZenith, sun.cos_zenith[n]), face.tilt, face.gamma, albedos[n])
        light = page.step(
            None, "    light on the face", known_to_be(Irradiance, sun.beam[n] + scattered),
            symbol="G", equation="J₀ + sky + ground", source=scattered_light.source, digits=1,
        )  # fmt: skip
        sheet = shared.sheet_step(page, "    sheet in the sun", light, air, face, cooling)
        rises.append(
            page.step(None, "    its solar increment", sheet - air, symbol="ΔT", equation="T − T_air", unit="K")
        )
    night = shared.sheet_step(page, "Sheet on a clear cold night", 0, climate.temp_min, face, cooling)
    warm, cold = warm_air + rises[0] - climate.closure_cold, night - climate.closure_warm
    changes = _changes(page, "heat_balance", warm, cold, ("T_air + ΔT − t_0c", "T at night − t_0w"), "Definition")
    return Action(rises[0], rises[1], changes[0], changes[1], cooling.described)


def yearly_increment(action: Action) -> Values:
    return if_covered(np.maximum(action.sun_warm, action.sun_cold), action.sun_warm)
