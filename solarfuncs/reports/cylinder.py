"""The `cylinder` calc sheet: a silo, tank, chimney or mast lit from one side."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, cosd, pick, sind, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.units import Azimuth, Day, HourAngle, Irradiance, Latitude, Tilt
from solarfuncs.reports import steel_methods as shared
from solarfuncs.reports.orientation import facing_text
from solarfuncs.reports.roof_paper import KIEV
from solarfuncs.reports.steel_methods import EXAMPLE, METHODS, Face, by_method, if_covered, number_or_none
from solarfuncs.steel.consequences import AngleFromSun, Diameter, Height, solar_bow, tube_stress, tube_temp
from solarfuncs.steel.governing import best_altitude, hour_angle_at
from solarfuncs.steel.increment import Increment, delta_t_steel
from solarfuncs.sun.beam import beam_on_surface
from solarfuncs.sun.geometry import cos_zenith, sun_azimuth
from solarfuncs.sun.time import SolarTime, hour_angle, solar_decl
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

LimitRatio = Annotated[Values, Number("The bow may be the height over this number", "", 10, 10_000)]

_MID_JULY, _MID_JANUARY = 196, 15
_ANGLES = range(0, 360, 15)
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


class Tube(NamedTuple):
    height: Values
    diameter: Values
    alpha: Values
    elastic_modulus: Values

    def bow(self, rise: Values) -> Values:
        return if_covered(solar_bow(self.height, self.diameter, rise, self.alpha), rise)

    def stress(self, rise: Values, angle: Values) -> Values:
        return if_covered(tube_stress(rise, angle, self.elastic_modulus, self.alpha), rise)


class SunOnTube(NamedTuple):
    """One day's sun, scaled so that the year's largest beam gives the design increment."""

    latitude: Values
    day: Ref
    declination: Ref
    largest: Ref
    design_rise: Ref

    def rise(self, cosine: Values) -> Values:
        share = _beam_facing_sun(cosine) / self.largest
        return known_to_be(Increment, if_covered(self.design_rise * share, self.design_rise))


def _beam_facing_sun(cosine: Values) -> Values:
    return beam_on_surface(cosine, np.sqrt(1 - cosine**2), 1)


def build(book: Book) -> dict[str, Any]:
    page = book.page(
        "Cylinder", "A steel cylinder in the sun", "Kordun 2015, three codes and a heat balance; beam theory"
    )
    working = book.page("Methods", "The increment on the side that faces the sun")
    page.heading("Inputs")
    height = page.input("height", "Height", Height, 60, symbol="H", source=EXAMPLE)
    diameter = page.input("diameter", "Diameter", Diameter, 3, symbol="D", source=EXAMPLE)
    ratio = page.input("limit_ratio", "Limit on the bow: H over", LimitRatio, 500, source=EXAMPLE)
    latitude = page.input("latitude", "Latitude, north +", Latitude, KIEV.latitude, symbol="φ", source="Kiev")
    gamma, finish, k1 = shared.finish_inputs(page)
    method = page.input("method", "Method for the check", shared.Method, "kordun")
    own = page.input("own_delta_t", "or your own increment", Increment, None, symbol="ΔT", source="replaces the method")
    book.override("method", by="own_delta_t")
    tube = Tube(height, diameter, *shared.material_inputs(page))
    day = page.input("day", "Day for the charts", Day, None, symbol="n", source="else the warmest month")
    time = page.input(
        "solar_time", "Solar time for the polar chart", SolarTime, None, symbol="t", source="else the worst"
    )

    altitude, largest, increments = _increments(working, latitude, gamma, finish, k1)
    page.heading("The worst of the year")
    title = where(own == "", pick(method, METHODS), "your own value")
    chosen = given_or(own, pick(method, {key: code.increment for key, code in increments.items()}))
    rise = page.step("delta_t", "Increment facing the sun", known_to_be(Increment, chosen), symbol="ΔT", equation=title)
    bow = page.step(
        "bow", "Bow of the tip", tube.bow(rise), equation="αT · ΔT · H² / (2 D)", source="Beam theory", digits=4
    )
    limit = page.step("bow_limit", "Its limit", height / ratio, equation=text("H / {:.0f}", ratio), unit="m", digits=4)
    stresses = _section_steps(page, tube, rise)
    page.heading("Assumptions and limits")
    for assumption in _ASSUMPTIONS:
        page.note(assumption)

    today = book.page("Day", "The tip through the day")
    sun = _sun_on_day(today, latitude, day, largest, rise)
    polar, profile = _round_the_tube(book, tube, sun, time, altitude)
    path = _path_of_tip(today, tube, sun, limit)

    top = page.top
    top.answer(text("Bow of the tip, away from the sun, by {}", title), if_covered(1000 * bow, bow), "mm", 1)
    top.note(text("Height {:.1f} m, diameter {:.2f} m, latitude {}.", height, diameter, shared.latitude_text(latitude)))
    check = top.check(text("Bow against H / {:.0f}", ratio), if_covered(1000 * bow, bow), 1000 * limit, "mm", 1)
    cautions = shared.method_cautions(
        where(own == "", method, ""), latitude, rise, increments["heat_balance"].increment
    )
    squat = f"The height is under {_SQUAT} diameters: beam theory is rough, so use the Round page in a shell model."
    shared.add_cautions(page, [*cautions, (height < _SQUAT * diameter, squat)])
    bows = _side_by_side(page, tube, increments, limit)
    top.figures(polar, path, height=250)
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
        "angles": list(_ANGLES),
        "temperatures": None if number_or_none(rise) is None else profile,
    }


def _increments(
    page: Page, latitude: Values, gamma: Values, finish: tuple[Values, Values], k1: Values
) -> tuple[Ref, Ref, dict[str, shared.CodeIncrement]]:
    page.heading("The surface")
    absorptance = shared.absorptance_steps(page, *finish)
    tilt = known_to_be(Tilt, page.step(None, "Tilt of the wall", 90, symbol="β", unit="°", digits=0))
    west = page.step(
        None, "Hottest wall in the codes' tables", 90, symbol="α", equation="faces W (bearing 270°)", unit="°", digits=0
    )
    face = Face(latitude, tilt, known_to_be(Azimuth, west), gamma, absorptance, k1)

    page.heading("Kordun: the clear-sky beam at its worst")
    altitude = page.step(
        None, "Altitude of the sun that heats a wall most", best_altitude(90), symbol="h",
        equation="reached at every latitude", unit="°", source="Kordun 2015, section 3",
    )  # fmt: skip
    largest = page.step(
        None, "Beam on the wall in dry clean air", _beam_facing_sun(sind(altitude)),
        equation="1370 · p^m · cos h", unit="W/m²", source="Kordun 2015, eq. 3.1", digits=1,
    )  # fmt: skip
    beam = known_to_be(Irradiance, gamma * largest)
    beam = page.step("peak_beam", "Beam at the site", beam, symbol="J₀", equation="γ times that", digits=1)
    rise = delta_t_steel(beam, absorptance, k1)
    rise = page.step("kordun_increment", "Solar increment", rise, symbol="ΔT", equation="0.05 · ρ · J₀ · k₁")
    increments = {"kordun": shared.CodeIncrement(rise, text("the sun {:.0f}° high", altitude))}
    codes = {"sp20": shared.sp20_increment, "dbn": shared.dbn_increment, "en1991": shared.en1991_increment_steps}
    for key, steps in codes.items():
        page.heading(METHODS[key])
        increments[key] = steps(page, face)
    return altitude, largest, increments | {"heat_balance": _heat_balance(page, face, beam)}


def _heat_balance(page: Page, face: Face, beam: Ref) -> shared.CodeIncrement:
    page.heading("Heat balance: light from the sky and the ground falls all round, and bends nothing")
    air = shared.temp_max_input(page)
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
        "compression": ("Stress at the front and back", tube.stress(rise, 0), "−0.1817 · E · αT · ΔT", "MPa"),
        "tension": ("Stress at the sides", tube.stress(rise, 90), "0.3183 · E · αT · ΔT", "MPa"),
    }
    return {
        key: page.step(key, description, value, equation=equation, unit=unit, source="Beam theory")
        for key, (description, value, equation, unit) in steps.items()
    }


def _sun_on_day(page: Page, latitude: Values, day: Values, largest: Ref, rise: Ref) -> SunOnTube:
    page.note("The chosen increment is scaled by the beam of the hour over the largest beam of the year.")
    day = shared.day_or(day, where(latitude < 0, _MID_JANUARY, _MID_JULY))
    day = page.step("day_used", "Day", day, symbol="n", equation=day_text(day), digits=0)
    declination = page.step(
        None, "Declination", solar_decl(day), symbol="δ", equation="23.45 · sin(360° · (284 + n) / 365)"
    )
    return SunOnTube(latitude, day, declination, largest, rise)


def _path_of_tip(page: Page, tube: Tube, sun: SunOnTube, limit: Ref) -> Chart:
    table = page.table()
    hours = known_to_be(SolarTime, table.column("Solar time, h", np.arange(0, 24.1, 0.5), 1))
    place = (sun.latitude, sun.declination, table.column("Hour angle ω, °", hour_angle(hours, "hours"), 1))
    cosine, azimuth = (
        table.column("cos λ", cos_zenith(*place), 3),
        table.column("Sun's azimuth, °", sun_azimuth(*place), 1),
    )
    rise = table.column("ΔT facing the sun, K", sun.rise(cosine))
    bow = table.column("Bow, mm", if_covered(1000 * solar_bow(tube.height, tube.diameter, rise, tube.alpha), rise), 1)
    east = table.column("Tip to the east, mm", if_covered(bow * sind(azimuth), bow), 1)
    north = table.column("Tip to the north, mm", if_covered(bow * cosd(azimuth), bow), 1)
    series = {"Bow": bow, "Limit": table.column("Limit, mm", 1000 * limit + 0 * hours, 1)}
    page.top.figures(
        Chart("line", "Bow through the day", hours, series, "Solar time, h", "Bow, mm", (0, 24, 3), (0,)), height=170
    )
    return Chart(
        "line", "Path of the tip through the day, in plan", east, {"Tip": north}, "To the east, mm", "To the north, mm"
    )


def _round_the_tube(book: Book, tube: Tube, sun: SunOnTube, time: Values, altitude: Ref) -> tuple[Chart, Ref]:
    page = book.page("Round", "Temperature round the tube, for a structural model")
    page.heading("The worst of the year, by angle from the sun")
    page.note("Add these rises to the uniform temperature, and turn them to the worst direction. Tension is positive.")
    table = page.table()
    angles = known_to_be(AngleFromSun, table.column("Angle from the sun ψ, °", _ANGLES, 0))
    rise = sun.design_rise
    profile = table.column("Rise ΔT · max(cos ψ, 0), K", if_covered(tube_temp(rise, angles), rise))
    table.column("Self-equilibrating stress, MPa", tube.stress(rise, angles))

    page.heading("At one time, by compass bearing")
    worst = 12 + hour_angle_at(sun.latitude, sun.declination, altitude) / 15
    time = known_to_be(SolarTime, given_or(time, worst))
    moment = text("{} at {}", day_text(sun.day), clock_text(time))
    time = page.step("time_used", "Solar time", time, symbol="t", equation=moment)
    place = (sun.latitude, sun.declination, known_to_be(HourAngle, hour_angle(time, "hours")))
    cosine = page.step(None, "Cosine of the zenith angle", cos_zenith(*place), symbol="cos λ", digits=3)
    azimuth = page.step(None, "Sun's azimuth", sun_azimuth(*place), digits=1)
    now = page.step(
        None, "Increment facing the sun", sun.rise(cosine), equation=text("the side that {}", facing_text(azimuth))
    )
    table = page.table()
    bearings = table.column("Bearing from north, °", _ANGLES, 0)
    rises = table.column("Rise, K", if_covered(tube_temp(now, bearings - 180 - azimuth), now))
    page.book.pages[0].top.note(
        text("The charts are for {} solar time; the hottest side then {}.", moment, facing_text(azimuth))
    )
    return Chart("radar", "Rise round the tube", bearings, {"ΔT": rises}, "compass bearing, °", "ΔT in K"), profile


def _side_by_side(page: Page, tube: Tube, increments: dict[str, shared.CodeIncrement], limit: Ref) -> dict[str, Values]:
    page.top.heading("The five methods side by side")
    table = page.top.table()
    names = table.column("Method", list(METHODS.values()), span=2)
    table.column("Taken for", [code.basis for code in increments.values()], span=4)
    rises = known_to_be(Increment, table.column("ΔT, K", [code.increment for code in increments.values()], 1))
    bows = table.column(
        "Bow, mm", if_covered(1000 * solar_bow(tube.height, tube.diameter, rises, tube.alpha), rises), 1
    )
    utilisation = table.column("Utilisation", if_covered(bows / (1000 * limit), bows), span=2)
    verdicts = table.column("Verdict", shared.verdict_of(utilisation), span=2)
    table.spoken = text(
        "  {}: {}", names, if_covered(text("ΔT {:.1f} K, bow {:.1f} mm; {}", rises, bows, verdicts), rises)
    )
    return {key: tube.bow(code.increment) for key, code in increments.items()}
