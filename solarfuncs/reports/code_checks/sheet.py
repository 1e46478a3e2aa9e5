"""The `code-checks` calc sheet: one element by five methods, then its movement, stress and buckling."""

from functools import reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Azimuth, Day, Tilt
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.codes.arguments import ClosureTemperature
from solarfuncs.codes.building_code import EXAMPLE, Cautions, Face, SiteTemperatures
from solarfuncs.codes.dbn.actions import DBN
from solarfuncs.codes.dbn.declaration import UKRAINE, UKRAINE_TEMP_MAX, UKRAINE_TEMP_MIN
from solarfuncs.codes.declared import BUILDING_CODES, LENDS_LOAD_FACTOR
from solarfuncs.mechanics.checks import NOT_OK
from solarfuncs.mechanics.demands import TemperatureAction
from solarfuncs.reports.code_checks import methods
from solarfuncs.reports.code_checks.comparison import add_comparison, largest_of, worse_methods
from solarfuncs.reports.code_checks.member import (
    CHECKS,
    Demand,
    Member,
    chosen_steps,
    critical_rises,
    design_steps,
    member_inputs,
    utilisations_by,
)
from solarfuncs.reports.code_checks.methods import MethodAction
from solarfuncs.reports.code_checks.recorded import add_horizon, add_recorded
from solarfuncs.reports.roof.paper import KIEV
from solarfuncs.reports.steel.balance import Cooling, cooling_inputs
from solarfuncs.reports.steel.coverage import number_or_none, numbers_or_none
from solarfuncs.reports.steel.face_sun import FaceSun, add_face_sun
from solarfuncs.reports.steel.inputs import absorptance_steps, finish_inputs
from solarfuncs.reports.steel.metal import NOT_A_METAL, MetalRows
from solarfuncs.reports.steel.methods import (
    CHECK_THE_CODE,
    METHODS,
    SOURCES,
    THE_METHODS,
    Method,
    cautions_of_chosen,
    country_unknown,
    increment_cautions,
)
from solarfuncs.reports.steel.orientation import attitude_text, direction_inputs, facing_text, is_sloping, latitude_text
from solarfuncs.reports.steel.search import LOW_SUN, Found
from solarfuncs.reports.steel.site import air_inputs, latitude_input, longitude_input
from solarfuncs.reports.steel.sketch import add_sketch
from solarfuncs.reports.weather_input.rows import weather_inputs
from solarfuncs.reports.weather_input.source import WeatherSource, find_weather
from solarfuncs.sun.beam import is_low_sun
from solarfuncs.sun.seasons import rest_of_year, warm_season
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.references import given_or, known_to_be
from solarfuncs.workbook.text import day_text, text

_CLOSURE = DBN["closure"]
_BALANCE = "heat_balance"
_ASSUMPTIONS = (
    CHECK_THE_CODE,
    "An unheated, unshaded metal structure. Movement, stress and buckling take the whole change from the closure "
    "temperature; the solar increment alone acts between a sunlit plate and its shaded frame. Stress is along the "
    "member. Buckling is elastic, of a straight member and a long flat plate, not of a curved shell.",
    "Kordun's and the codes' increments are empirical, have no wind or insulation in them, and are not upper bounds. "
    "Kordun's is for the direct beam alone; in a desert or at altitude γ is 1, not 0.85. Snow adds light to a wall.",
)
_NOT_CHECKED = ("other loads", "connections and clips", "imperfections, which lower the buckling resistance")


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    page = book.page("Checks", "Temperature actions on a metal element", SOURCES)
    working = book.page("Methods", f"{THE_METHODS}, step by step")
    source = find_weather(book)
    page.heading("Inputs: the element")
    method = page.input("method", "Method for the checks", Method, "kordun")
    face, longitude, metal = _element(book, page, working, source)
    cooling = cooling_inputs(page, metal, "open")
    given = weather_inputs(book, page, source)
    climate = _climate(book, page, method, given.weather)
    member = member_inputs(page, metal, method)
    face_sun = _governing_sun(book, working, face)
    sun = face_sun.found
    actions = {"kordun": methods.by_kordun(working, face, climate, sun)}
    for key, code in BUILDING_CODES.items():
        actions[key] = methods.by_code(working, code, face, longitude, climate, is_chosen=method == key)
    actions[_BALANCE], albedo, half_wind = methods.by_heat_balance(working, face, climate, face_sun, cooling)
    book.inputs_done()

    page.heading(text("Effects by {}", pick(method, METHODS)))
    chosen = chosen_steps(page, method, actions)
    critical = critical_rises(page, member)
    demands = design_steps(page, method, chosen, member, critical)
    utilisations = {key: utilisations_by(page, key, action, member, critical) for key, action in actions.items()}
    largest = {key: largest_of(actions[key], by_check) for key, by_check in utilisations.items()}

    _answers(page.top, method, chosen, actions)
    _echo(page.top, face, metal, cooling, member)
    outside = [*cautions_of_chosen(method, _each(actions, "outside")), (metal.is_not_metal, NOT_A_METAL)]
    is_insulated = (cooling.back == "insulated") & (method != _BALANCE)
    unsafe = {key: is_insulated & (utilisation > 1) for key, utilisation in utilisations[_BALANCE].items()}
    summary = _checks(page.top, member, demands, outside, unsafe, country_unknown(method, longitude))
    page.top.warnings(
        [
            face_sun.back_caution(cooling.back),
            *_method_cautions(method, sun, chosen, actions),
            (
                (method != _BALANCE) & (largest[_BALANCE] > 1) & (summary["verdict"] != NOT_OK),
                text("By the heat balance this member fails, at a utilisation of {:.2f}.", largest[_BALANCE]),
            ),
            *_input_cautions(method, face, climate, member),
            metal.paint_caution(cooling.emissivity),
        ]
    )
    extremes = pick(method, _each(actions, "highest")), pick(method, _each(actions, "lowest"))
    recorded = add_recorded(page, given, face, cooling, albedo, extremes)
    behind_the_horizon = add_horizon(page, given, face)
    page.assumptions(_ASSUMPTIONS)
    _sketch(book, page.top, face, sun)
    return {
        "delta_t": numbers_or_none(_each(actions, "increment")),
        "delta_t_warm": numbers_or_none(_each(actions, "warm")),
        "delta_t_cold": numbers_or_none(_each(actions, "cold")),
        "increment_warm": numbers_or_none(_each(actions, "sun_warm")),
        "increment_cold": numbers_or_none(_each(actions, "sun_cold")),
        "steel_max": numbers_or_none(_each(actions, "highest")),
        "steel_min": numbers_or_none(_each(actions, "lowest")),
        "utilisations": numbers_or_none(add_comparison(page.top, actions, largest)),
        "method": method,
        "metal": metal.name.value,
        "faces": facing_text(face.azimuth),
        "half_wind": {"steel_max": half_wind},
        "horizon_delta_t": behind_the_horizon,
        **recorded,
        **summary,
    }


def _each(actions: dict[str, MethodAction], part: str) -> dict[str, Any]:
    return {key: getattr(action, part) for key, action in actions.items()}


def _element(book: Book, page: Page, working: Page, source: WeatherSource | None) -> tuple[Face, Values, MetalRows]:
    """Gives the face, the longitude or a blank, and the metal."""
    latitude = latitude_input(book, page, source)
    longitude = longitude_input(page, source)
    tilt = page.input("tilt", "Tilt: 0 flat, 90 a wall", Tilt, KIEV.tilt, symbol="β", source=EXAMPLE)
    azimuth = direction_inputs(page, KIEV.azimuth, EXAMPLE)
    page.form.mark_example("azimuth", KIEV.azimuth, when=is_sloping(tilt))
    finish = finish_inputs(page)
    working.heading("The element")
    azimuth = working.step("azimuth_used", "Azimuth", azimuth, symbol="α", equation=facing_text(azimuth), digits=1)
    absorptance = absorptance_steps(working, finish)
    face = Face(latitude, tilt, known_to_be(Azimuth, azimuth), finish.gamma, absorptance, finish.k1)
    return face, longitude, MetalRows(page, working, finish)


def _climate(book: Book, page: Page, method: Values, weather: SiteWeather | None) -> SiteTemperatures:
    page.heading("Inputs: the climate (more for each method on the Methods page)")
    # These defaults are DBN's, so for DBN they are no examples.
    is_borrowed = method != LENDS_LOAD_FACTOR.key
    highest, lowest = air_inputs(book, page, weather, example=is_borrowed)

    def closure_input(season: str, symbol: str) -> Values:
        return page.input(
            f"closure_{season}", f"Closure, {season} season", ClosureTemperature, _CLOSURE.values[season],
            symbol=symbol, source=UKRAINE.name, example=is_borrowed & ~_has_own_closure(method),
        )  # fmt: skip

    warm = closure_input("warm", "t_0w")
    cold = closure_input("cold", "t_0c")
    page.note(
        f"The closure's defaults are from {_CLOSURE.clause}. SP works out its own and EN has one, T0. DBN has its own "
        "air temperatures."
    )
    is_air_entered = (highest != UKRAINE_TEMP_MAX) | (lowest != UKRAINE_TEMP_MIN)
    climate = SiteTemperatures(highest, lowest, warm, cold, is_air_entered)
    page.form.require(climate.closure_warm >= climate.closure_cold, "closure_warm is below closure_cold")
    return climate


def _governing_sun(book: Book, page: Page, face: Face) -> FaceSun:
    usual_first, usual_last = warm_season(face.latitude)
    page.heading("The warm season; the rest of the year is the cold one")
    own_first = page.input("warm_first_day", "Its first day", Day, None, source="by latitude")
    own_last = page.input("warm_last_day", "Its last day", Day, None, source="by latitude")
    first = np.floor(given_or(own_first, usual_first))
    first = page.step(None, "Its first day", first, equation=day_text(first), digits=0)
    last = np.floor(given_or(own_last, usual_last))
    last = page.step(None, "Its last day", last, equation=day_text(last), digits=0)
    return add_face_sun(book, face, {"warm season": (first, last), "cold season": rest_of_year(first, last)})


def _answers(top: PagePart, method: Values, chosen: TemperatureAction, actions: dict[str, MethodAction]) -> None:
    top.answer(text("Solar increment ΔT by {}", pick(method, METHODS)), chosen.increment, "K")
    top.answer("Highest temperature of the metal", pick(method, _each(actions, "highest")), "°C", 1)
    top.answer("Lowest temperature of the metal", pick(method, _each(actions, "lowest")), "°C", 1)
    top.answer("Whole change from closure, warm season, Δt_w", chosen.warm, "K")
    top.answer("Whole change from closure, cold season, Δt_c", chosen.cold, "K")


def _echo(top: PagePart, face: Face, metal: MetalRows, cooling: Cooling, member: Member) -> None:
    place = text(
        "At latitude {}, the surface {}.", latitude_text(face.latitude), attitude_text(face.tilt, face.azimuth)
    )
    material = text(
        "It is {}, with an {} back; ρ = {:.2f}, ε = {:.2f}.",
        *(metal.described(member.alpha), cooling.back, face.absorptance, cooling.emissivity),
    )
    size = text("It is {:.2f} m long, and {:.0f} % restrained.", member.length, 100 * member.restraint)
    top.note(text("{} {} {}", place, material, size))
    top.note("The solar increment is the larger of the two seasons'. The demands include the load factors.")


def _sketch(book: Book, top: PagePart, face: Face, sun: Found) -> None:
    """At the warm season's governing sun, which gives the highest temperature."""
    declination = book.working_cell("declination in the sketch", solar_decl(known_to_be(Day, sun.day[0])))
    add_sketch(book, top, face.tilt, face.azimuth, (face.latitude, declination, sun.hour_angle[0]))


def _checks(
    top: PagePart,
    member: Member,
    demands: dict[str, Demand],
    outside: Cautions,
    unsafe: dict[str, Values],
    not_checked: Cautions,
) -> dict[str, Any]:
    """`unsafe` holds for a check that an insulated back fails by the heat balance. No empirical method may pass it."""
    checks = {}
    results = {}
    for key, demand in demands.items():
        passes = where(np.isnan(demand.value) | np.isnan(demand.limit), False, demand.value <= demand.limit)
        insulated = (unsafe[key] & passes, "the back is insulated, and the heat balance fails it")
        check = top.check(
            CHECKS[key], *demand, 1,
            outside=[*outside, insulated], off=member.off[key], optional=key == "member_buckling",
        )  # fmt: skip
        checks[key] = check
        results[key] = {
            "demand": number_or_none(demand.value),
            "limit": number_or_none(demand.limit),
            "unit": demand.unit,
            "utilisation": number_or_none(check.utilisation),
            "verdict": check.verdict,
        }
    gap = member.may_buckle_unchecked, "the member's buckling"
    verdict = top.verdict(list(checks.values()), not_checked=[*not_checked, *_NOT_CHECKED], gap=gap)
    return {"checks": results, "verdict": verdict}


def _method_cautions(
    method: Values, sun: Found, chosen: TemperatureAction, actions: dict[str, MethodAction]
) -> Cautions:
    kordun = actions["kordun"]
    low_sun = where(sun.beam[0] >= sun.beam[1], *(is_low_sun(sun.beam[n], sun.cos_zenith[n]) for n in (0, 1)))
    on_increments = _each(actions, "increment_cautions")
    return [
        *increment_cautions(method, on_increments, chosen.increment, actions[_BALANCE].increment),
        *worse_methods(chosen, actions),
        (
            kordun.sun_cold > kordun.sun_warm,
            text("The sun gives most, {:.1f} K, in the cold season, when the codes give nothing.", kordun.sun_cold),
        ),
        *cautions_of_chosen(method, _each(actions, "change_cautions")),
        (low_sun, f"The governing sun has an {LOW_SUN}."),
    ]


def _input_cautions(method: Values, face: Face, climate: SiteTemperatures, member: Member) -> Cautions:
    tabled = _CLOSURE.values
    is_closure_entered = (climate.closure_warm != tabled["warm"]) | (climate.closure_cold != tabled["cold"])
    instead = ", and ".join(code.own_closure for code in BUILDING_CODES.values() if code.own_closure)
    lender = LENDS_LOAD_FACTOR.short_name
    return [
        (
            UKRAINE.excludes(face.latitude) & ~climate.is_air_entered,
            "The air temperatures are Ukraine's: enter your site's.",
        ),
        (
            _has_own_closure(method) & is_closure_entered,
            f"This code does not use closure_warm and closure_cold: {instead}.",
        ),
        *(
            (
                (method == key) & (member.load_factor == ""),
                f"The load factor is {lender}'s: enter that of {code.title}.",
            )
            for key, code in BUILDING_CODES.items()
            if code.load_factor is None
        ),
        (
            member.may_buckle_unchecked,
            "A held member may buckle long before its stress limit: enter radius_of_gyration.",
        ),
    ]


def _has_own_closure(method: Values) -> Values:
    return reduce(np.logical_or, (method == key for key, code in BUILDING_CODES.items() if code.own_closure), False)
