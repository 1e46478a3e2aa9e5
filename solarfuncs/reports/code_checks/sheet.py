"""The `code-checks` calc sheet: one element by five methods, then its movement, stress and buckling."""

from functools import reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.units import AirTemperature, Azimuth, Day, Latitude, Tilt
from solarfuncs.reports import steel_methods as shared
from solarfuncs.reports.code_checks import methods
from solarfuncs.reports.code_checks.member import (
    EXAMPLE_LIMITS,
    Demand,
    Member,
    critical_rise,
    demands_on,
    design_steps,
    load_factor,
    member_inputs,
)
from solarfuncs.reports.code_checks.methods import Action, Climate, yearly_increment
from solarfuncs.reports.orientation import direction_inputs, facing_text
from solarfuncs.reports.roof.paper import KIEV
from solarfuncs.reports.steel_methods import EXAMPLE, METHODS, Face, by_method, if_covered, number_or_none
from solarfuncs.reports.steel_search import LOW_SUN, Found, Sought, add_search, is_low_sun
from solarfuncs.steel.code_tables import ClosureTemperature
from solarfuncs.steel.dbn import DBN
from solarfuncs.steel.governing import HIGHEST_DECLINATION, YEAR
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, Region
from solarfuncs.workbook.references import Ref, as_cells, given_or, known_to_be
from solarfuncs.workbook.text import day_text, text

_APRIL_1, _SEPTEMBER_30 = 91, 273
_CODES = ("sp20", "dbn", "en1991")
_ASSUMPTIONS = (
    shared.CHECK_THE_CODE,
    "An open, unheated, unshaded metal structure. Movement, stress and buckling take the whole change from the "
    "closure temperature; the solar increment alone acts between a sunlit plate and its shaded frame. No other load is "
    "included. Stress is along the member. Buckling is elastic, for a long flat plate, not for a curved shell.",
    "Kordun's and the codes' increments are empirical, have no wind in them, and are not upper bounds. Kordun's is for "
    "the direct beam alone; in a desert or at altitude γ is 1, not 0.85. Snow adds light to a wall.",
)


def build(book: Book) -> dict[str, Any]:
    page = book.page("Checks", "Temperature actions on sheet steel", "Kordun 2015, three codes and a heat balance")
    working = book.page("Methods", "The five methods, step by step")
    page.heading("Inputs: the element")
    method = page.input("method", "Method for the checks", shared.Method, "kordun")
    face = _face(page, working)
    climate, sun = _climate(page), _governing_sun(book, working, face)
    member = member_inputs(page)
    actions = {
        "kordun": methods.by_kordun(working, face, climate, sun),
        "sp20": methods.by_sp20(working, face, climate),
        "dbn": methods.by_dbn(working, face, climate),
        "en1991": methods.by_en1991(working, face, climate),
        "heat_balance": methods.by_heat_balance(working, face, climate, sun),
    }
    increments = {key: yearly_increment(action) for key, action in actions.items()}
    page.heading(text("Effects by {}", pick(method, METHODS)))
    critical = critical_rise(page, member)
    increment, demands = design_steps(page, method, actions, member, critical)

    page.top.answer(text("Solar increment ΔT by {}", pick(method, METHODS)), increment, "K")
    for season in methods.SEASONS:
        change = pick(method, {key: getattr(action, season) for key, action in actions.items()})
        page.top.answer(f"Whole change from closure, {season} season, Δt_{season[0]}", change, "K")
    summary = _checks(page.top, face, increment, demands)
    shared.add_cautions(page, _cautions(book, method, face, sun, increment, actions))
    utilisations = _side_by_side(page.top, actions, member, critical)
    page.assumptions(_ASSUMPTIONS)
    return {
        "delta_t": by_method(increments),
        "delta_t_warm": by_method({key: action.warm for key, action in actions.items()}),
        "delta_t_cold": by_method({key: action.cold for key, action in actions.items()}),
        "increment_warm": by_method({key: action.sun_warm for key, action in actions.items()}),
        "increment_cold": by_method({key: action.sun_cold for key, action in actions.items()}),
        "utilisations": by_method(utilisations),
        "method": method,
        "faces": facing_text(face.azimuth),
        **summary,
    }


def _face(page: Page, working: Page) -> Face:
    latitude = page.input("latitude", "Latitude, north +", Latitude, KIEV.latitude, symbol="φ", source="Kiev")
    tilt = page.input("tilt", "Tilt: 0 flat, 90 a wall", Tilt, KIEV.tilt, symbol="β", source=EXAMPLE)
    azimuth = direction_inputs(page, KIEV.azimuth, EXAMPLE)
    gamma, finish, k1 = shared.finish_inputs(page)
    working.heading("The element")
    azimuth = working.step("azimuth_used", "Azimuth", azimuth, symbol="α", equation=facing_text(azimuth), digits=1)
    return Face(latitude, tilt, known_to_be(Azimuth, azimuth), gamma, shared.absorptance_steps(working, *finish), k1)


def _climate(page: Page) -> Climate:
    page.heading("Inputs: the climate (more for each method on the Methods page)")
    highest = shared.warm_air_input(page, "temp_max")
    lowest = page.input(
        "temp_min",
        "Lowest shade air",
        AirTemperature,
        shared.DEFAULT_TEMP_MIN,
        symbol="t_min",
        source=shared.UKRAINE_SOURCE,
    )
    table = DBN["closure"]
    warm, cold = (
        methods.tabled_input(
            page,
            f"closure_{season}",
            f"Closure, {season} season",
            ClosureTemperature,
            value,
            f"t_0{season[0]}",
            table.clause,
        )
        for season, value in table.values.items()
    )
    page.note("SP works out its own closure temperatures and EN has one, T0. DBN has its own air temperatures.")
    climate = Climate(highest, lowest, warm, cold)
    page.form.require(climate.temp_max > climate.temp_min, "temp_max is not above temp_min")
    page.form.require(climate.closure_warm >= climate.closure_cold, "closure_warm is below closure_cold")
    return climate


def _governing_sun(book: Book, page: Page, face: Face) -> Found:
    tropical, southern = np.abs(face.latitude) < HIGHEST_DECLINATION, face.latitude < 0
    usual = (
        where(tropical, 1, where(southern, _SEPTEMBER_30 + 1, _APRIL_1)),
        where(tropical, YEAR, where(southern, _APRIL_1 - 1, _SEPTEMBER_30)),
    )
    page.heading("The warm season; the rest of the year is the cold one")
    own = {
        end: page.input(f"warm_{end}_day", f"Its {end} day", Day, None, source="by latitude")
        for end in ("first", "last")
    }
    days = {end: np.floor(given_or(own[end], fallback)) for end, fallback in zip(own, usual, strict=True)}
    first, last = (
        page.step(None, f"Its {end} day", day, equation=day_text(day), digits=0) for end, day in days.items()
    )
    search = book.table_page("Search", "The search for the governing sun", landscape=True)
    seasons = as_cells([first, last % YEAR + 1]), as_cells([last, (first - 2) % YEAR + 1])
    return add_search(search, search, Sought(as_cells(["warm season", "cold season"]), *face[:4], *seasons))


def _checks(top: Region, face: Face, increment: Ref, demands: dict[str, Demand]) -> dict[str, Any]:
    top.note(
        text(
            "At latitude {}, the surface {} and is tilted {:.0f}°; ρ = {:.2f}. The demands include the load factor.",
            *(shared.latitude_text(face.latitude), facing_text(face.azimuth), face.tilt, face.absorptance),
        )
    )
    checks = {}
    for key, demand in demands.items():
        value = if_covered(demand.value, increment)
        check = top.check(demand.description, value, demand.limit, demand.unit, 1)
        checks[key] = {
            "demand": number_or_none(value),
            "limit": demand.limit,
            "unit": demand.unit,
            "utilisation": number_or_none(check.utilisation),
            "verdict": check.verdict,
        }
    verdicts = {check["verdict"].value for check in checks.values()}
    return {"checks": checks, "verdict": "NOT OK" if "NOT OK" in verdicts else verdicts.pop()}


def _cautions(
    book: Book, method: Values, face: Face, sun: Found, chosen: Ref, actions: dict[str, Action]
) -> shared.Cautions:
    kordun, cells, by_sp20 = actions["kordun"], book.inputs, method == "sp20"
    untouched = (cells["temp_max"] == shared.DEFAULT_TEMP_MAX) & (cells["temp_min"] == shared.DEFAULT_TEMP_MIN)
    own_air = (cells["dbn_air_warm"] != DBN["air"].values["warm"]) | (
        cells["dbn_air_cold"] != DBN["air"].values["cold"]
    )
    own_closure = reduce(np.logical_or, (cells[f"closure_{key}"] != t for key, t in DBN["closure"].values.items()))
    examples = reduce(np.logical_and, (cells[key] == value for key, value in EXAMPLE_LIMITS.items()))
    low_sun = where(sun.beam[0] >= sun.beam[1], *(is_low_sun(sun.beam[n], sun.cos_zenith[n]) for n in (0, 1)))
    return [
        *shared.method_cautions(book, method, face, chosen, yearly_increment(actions["heat_balance"])),
        (
            kordun.sun_cold > kordun.sun_warm,
            text("The sun gives most, {:.1f} K, in the cold season, when the codes give nothing.", kordun.sun_cold),
        ),
        (shared.outside_ukraine(face.latitude) & untouched, "The air temperatures are Ukraine's: enter your site's."),
        (
            (method == "dbn") & ~untouched & ~own_air,
            "DBN does not use temp_max and temp_min, but dbn_air_warm and dbn_air_cold on the Methods page.",
        ),
        (
            (by_sp20 | (method == "en1991")) & own_closure,
            "This code does not use closure_warm and closure_cold: SP takes its monthly means, and EN initial_temp.",
        ),
        (by_sp20 & (cells["load_factor"] == ""), "The load factor is DBN's: enter that of SP 20.13330."),
        (
            by_sp20 & (cells["temp_july"] == methods.EXAMPLE_JULY),
            "SP's monthly means, on the Methods page, are an example.",
        ),
        (examples, "The limits and the plate are examples: enter your own."),
        (low_sun, f"The governing sun has an {LOW_SUN}."),
    ]


def _shortfall(code: Action, kordun: Action) -> Values:
    less_warm, less_cold = code.sun_warm < kordun.sun_warm, code.sun_cold < kordun.sun_cold
    return where(less_warm, where(less_cold, "both", "warm"), where(less_cold, "cold", "none"))


def _side_by_side(top: Region, actions: dict[str, Action], member: Member, critical: Ref) -> dict[str, Values]:
    top.heading("The five methods side by side, in K; only the utilisation has the load factor")
    table = top.table()
    names = table.column("Method", list(METHODS.values()), span=2)
    table.column("Taken for", [action.basis for action in actions.values()], span=3)
    headers = ("ΔT warm season", "ΔT cold season", "Δt_w from closure", "Δt_c from closure")
    sun_warm, sun_cold, warm, cold = (
        table.column(header, [action[n] for action in actions.values()], 1) for n, header in enumerate(headers)
    )
    shortfalls = [
        where(np.isnan(action.warm), "–", _shortfall(action, actions["kordun"])) if key in _CODES else "–"
        for key, action in actions.items()
    ]
    shortfall = table.column("Season with less than Kordun", shortfalls)
    largest = []
    for key, action in actions.items():
        factored = (load_factor(key, member) * value for value in (yearly_increment(action), action.warm, action.cold))
        ratios = (demand.value / demand.limit for demand in demands_on(factored, member, critical).values())
        largest.append(if_covered(reduce(np.maximum, ratios), action.warm))
    utilisation = table.column("Largest utilisation", largest)
    verdicts = table.column("Verdict", shared.verdict_of(utilisation))
    seasons = {"Warm season": sun_warm, "Cold season": sun_cold}
    changes = {"Δt_w, warm season": warm, "Δt_c, cold season": cold}
    top.figures(
        Chart("bar", "Solar increment", names, seasons, "Method (no bar: nothing, or not covered)", "ΔT, K"),
        Chart("bar", "Change from closure", names, changes, "Method (no bar: not covered)", "Δt, K"),
    )
    figures = text(
        "ΔT {:.1f} K warm, {:.1f} K cold; Δt {:.1f} K, {:.1f} K; {}", sun_warm, sun_cold, warm, cold, verdicts
    )
    table.spoken = text(
        "  {}: {}{}",
        names,
        if_covered(figures, warm),
        where(shortfall == "–", "", text("; season with less than Kordun: {}", shortfall)),
    )
    return {key: utilisation[n] for n, key in enumerate(actions)}
