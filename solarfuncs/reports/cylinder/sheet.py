"""The `cylinder` calc sheet: a silo, tank, chimney or mast lit from one side."""

from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, sind, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.units import Azimuth, Day, Irradiance, Latitude, Tilt
from solarfuncs.reports import steel_methods as shared
from solarfuncs.reports.cylinder.day import (
    ANGLES,
    Tube,
    Worst,
    add_day_page,
    add_round_page,
    beam_facing_sun,
    moment_steps,
)
from solarfuncs.reports.roof.paper import KIEV
from solarfuncs.reports.steel_methods import EXAMPLE, METHODS, Face, by_method, if_covered, number_or_none
from solarfuncs.steel.consequences import Diameter, Height
from solarfuncs.steel.governing import best_altitude
from solarfuncs.steel.increment import Increment, delta_t_steel
from solarfuncs.sun.time import SolarTime
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

LimitRatio = Annotated[Values, Number("The bow may be the height over this number", "", 10, 10_000)]

# Below this many diameters of height, beam theory is rough.
_SQUAT = 5
_ASSUMPTIONS = (
    shared.CHECK_THE_CODE,
    "A free-standing, unshaded, thin tube of one diameter, fixed at its base. The bow comes from the solar increment "
    "alone, with no load factor, and a code's increment is that of its hottest wall. For the whole change since "
    "closure, use the code-checks sheet.",
    "This is beam theory: it is rough for a squat shell, and a silo that cools against its contents is not covered. "
    "The empirical increments have no wind in them and are not upper bounds. Snow adds light to a wall.",
)


def build(book: Book) -> dict[str, Any]:
    page = book.page(
        "Cylinder", "A steel cylinder in the sun", "Kordun 2015, three codes and a heat balance; beam theory"
    )
    working = book.page("Methods", "The increment on the side that faces the sun")
    page.heading("Inputs")
    height = page.input("height", "Height", Height, 40, symbol="H", source=EXAMPLE)
    diameter = page.input("diameter", "Diameter", Diameter, 3, symbol="D", source=EXAMPLE)
    ratio = page.input("limit_ratio", "Limit on the bow: H over", LimitRatio, 500, source=EXAMPLE)
    latitude = page.input("latitude", "Latitude, north +", Latitude, KIEV.latitude, symbol="φ", source="Kiev")
    gamma, finish, k1 = shared.finish_inputs(page)
    method = page.input("method", "Method for the check", shared.Method, "kordun")
    own = page.input("delta_t", "or your own increment", Increment, None, symbol="ΔT", source="replaces the method")
    book.override("method", by="delta_t")
    tube = Tube(height, diameter, *shared.material_inputs(page))
    day = page.input("day", "Day for the charts", Day, None, symbol="n", source="else the warmest month")
    time = page.input(
        "solar_time", "Solar time for the polar chart", SolarTime, None, symbol="t", source="else the worst"
    )

    face = _hottest_wall(working, latitude, gamma, finish, k1)
    altitude, largest, increments = _increments(working, face)
    page.heading("The worst of the year")
    title = where(own == "", pick(method, METHODS), "your own value")
    chosen = given_or(own, pick(method, {key: code.increment for key, code in increments.items()}))
    rise = page.step(
        "delta_t_used", "Increment facing the sun", known_to_be(Increment, chosen), symbol="ΔT", equation=title
    )
    bow = page.step(
        "bow", "Bow of the tip", tube.bow(rise), equation="α_T · ΔT · H² / (2 D)", source="Beam theory", digits=4
    )
    limit = page.step("bow_limit", "Its limit", height / ratio, equation=text("H / {:.0f}", ratio), unit="m", digits=4)
    stresses = _section_steps(page, tube, rise)
    worst = Worst(altitude, largest, rise)
    moment = moment_steps(page, latitude, day, time, worst)
    page.assumptions(_ASSUMPTIONS)
    polar, profile = add_round_page(book, tube, worst, moment)
    path, by_hour = add_day_page(book, tube, worst, moment, limit)

    top = page.top
    top.answer(text("Worst bow of the year, away from the sun, by {}", title), tube.bow_in_mm(rise), "mm", 1)
    echoed = height, diameter, shared.latitude_text(latitude), face.absorptance
    top.note(text("Height {:.1f} m, diameter {:.2f} m, latitude {}; ρ = {:.2f}.", *echoed))
    check = top.check(text("Bow against H / {:.0f}", ratio), tube.bow_in_mm(rise), 1000 * limit, "mm", 1)
    balance = increments["heat_balance"].increment
    cautions = shared.method_cautions(book, where(own == "", method, ""), face, rise, balance)
    squat = f"The height is under {_SQUAT} diameters: beam theory is rough, so use the Round page in a shell model."
    shared.add_cautions(page, [*cautions, (height < _SQUAT * diameter, squat)])
    bows = _side_by_side(page, tube, increments, limit)
    top.note(moment.described)
    top.figures(polar, path, height=250)
    top.figures(by_hour, height=190)
    return {
        "delta_t": number_or_none(rise),
        "bow": number_or_none(bow),
        "bow_limit": limit,
        "utilisation": number_or_none(check.utilisation),
        "verdict": check.verdict,
        **by_method(stresses),
        "method": where(own == "", method, "own"),
        "delta_t_by_method": by_method({key: code.increment for key, code in increments.items()}),
        "bow_by_method": by_method(bows),
        "angles": list(ANGLES),
        "temperatures": None if number_or_none(rise) is None else profile,
    }


def _hottest_wall(page: Page, latitude: Values, gamma: Values, finish: tuple[Values, Values], k1: Values) -> Face:
    page.heading("The surface")
    absorptance = shared.absorptance_steps(page, *finish)
    tilt = known_to_be(Tilt, page.step(None, "Tilt of the wall", 90, symbol="β", unit="°", digits=0))
    west = page.step(
        None, "Hottest wall in the codes' tables", 90, symbol="α", equation="faces W (bearing 270°)", unit="°", digits=0
    )
    return Face(latitude, tilt, known_to_be(Azimuth, west), gamma, absorptance, k1)


def _increments(page: Page, face: Face) -> tuple[Ref, Ref, dict[str, shared.CodeIncrement]]:
    """The worst altitude, its beam in dry clean air, and each method's increment."""
    page.heading("Kordun: the clear-sky beam at its worst")
    altitude = page.step(
        None, "Altitude of the sun that heats a wall most", best_altitude(90), symbol="h",
        equation="reached at every latitude", unit="°", source="Kordun 2015, section 3",
    )  # fmt: skip
    largest = page.step(
        None, "Beam on the wall in dry clean air", beam_facing_sun(sind(altitude)),
        equation="1370 · p^m · cos h", unit="W/m²", source="Kordun 2015, eq. 3.1", digits=1,
    )  # fmt: skip
    beam = known_to_be(Irradiance, face.gamma * largest)
    beam = page.step("peak_beam", "Beam at the site", beam, symbol="J₀", equation="γ times that", digits=1)
    rise = delta_t_steel(beam, face.absorptance, face.k1)
    rise = page.step("kordun_increment", "Solar increment", rise, symbol="ΔT", equation="0.05 · ρ · J₀ · k₁")
    increments = {"kordun": shared.CodeIncrement(rise, text("the sun {:.0f}° high", altitude))}
    codes = {"sp20": shared.sp20_increment, "dbn": shared.dbn_increment, "en1991": shared.en1991_increment_steps}
    for key, steps in codes.items():
        page.heading(METHODS[key])
        increments[key] = steps(page, face)
    return altitude, largest, increments | {"heat_balance": _heat_balance(page, face, beam)}


def _heat_balance(page: Page, face: Face, beam: Ref) -> shared.CodeIncrement:
    page.heading("Heat balance: light from the sky and the ground falls all round, and bends nothing")
    air = shared.warm_air_input(page, "air_temp")
    cooling = shared.cooling_inputs(page, "insulated")
    sunlit, shaded = (
        shared.sheet_step(page, f"Sheet on the {side} side", light, air, face, cooling)
        for side, light in (("sunlit", beam), ("shaded", 0))
    )
    rise = known_to_be(Increment, np.maximum(sunlit - shaded, 0))
    rise = page.step("heat_balance_increment", "Solar increment", rise, symbol="ΔT", equation="sunlit − shaded")
    return shared.CodeIncrement(rise, cooling.described)


def _section_steps(page: Page, tube: Tube, rise: Ref) -> dict[str, Ref]:
    steps = {
        "mean_rise": ("Mean rise round the tube", if_covered(rise / np.pi, rise), "ΔT / π", "K"),
        "compression": ("Stress at the front and back", tube.stress(rise, 0), "−0.1817 · E · α_T · ΔT", "MPa"),
        "tension": ("Stress at the sides", tube.stress(rise, 90), "0.3183 · E · α_T · ΔT", "MPa"),
    }
    return {
        key: page.step(key, description, value, equation=equation, unit=unit, source="Beam theory")
        for key, (description, value, equation, unit) in steps.items()
    }


def _side_by_side(page: Page, tube: Tube, increments: dict[str, shared.CodeIncrement], limit: Ref) -> dict[str, Values]:
    page.top.heading("The five methods side by side")
    table = page.top.table()
    names = table.column("Method", list(METHODS.values()), span=2)
    table.column("Taken for", [code.basis for code in increments.values()], span=4)
    rises = known_to_be(Increment, table.column("ΔT, K", [code.increment for code in increments.values()], 1))
    bows = table.column("Bow, mm", tube.bow_in_mm(rises), 1)
    utilisation = table.column("Utilisation", if_covered(bows / (1000 * limit), bows), span=2)
    verdicts = table.column("Verdict", shared.verdict_of(utilisation), span=2)
    table.spoken = text(
        "  {}: {}", names, if_covered(text("ΔT {:.1f} K, bow {:.1f} mm; {}", rises, bows, verdicts), rises)
    )
    return {key: tube.bow(code.increment) for key, code in increments.items()}
