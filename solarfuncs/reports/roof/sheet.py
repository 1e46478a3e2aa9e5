"""The `roof` calc sheet: Kordun's chain for one surface at one time, with the published Kiev roof as its default."""

from dataclasses import dataclass
from typing import Annotated, Any

from solarfuncs.catalogue.arguments import Absorptance, Azimuth, Day, Gamma, Latitude, Longitude, Tilt, UtcOffset
from solarfuncs.catalogue.calendar import ClockTime, day_of_year
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.codes.building_code import EXAMPLE, Cautions
from solarfuncs.heat.increment import MaterialFactor, OrientationFactor
from solarfuncs.reports.roof.day import SUN_DOWN, Surface, add_beam_columns, add_day_page, by_day
from solarfuncs.reports.roof.paper import KIEV, Example, add_paper_page
from solarfuncs.reports.steel.inputs import (
    RiseLimit,
)
from solarfuncs.reports.steel.orientation import attitude_text, direction_inputs, facing_text, latitude_text
from solarfuncs.reports.steel.sketch import add_sketch
from solarfuncs.sun.beam import (
    LAST_FITTED_AIR_MASS,
    air_mass,
    direct_beam,
    normal_beam,
    transparency,
)
from solarfuncs.sun.geometry import cos_theta, cos_zenith, towards_equator
from solarfuncs.sun.time import (
    SolarTime,
    hour_angle,
    is_odd_clock,
    solar_decl,
    solar_hours,
)
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

LocalTime = Annotated[
    Values, ClockTime("Date and time on the local clock; a time alone is on the day above", needs_time=True)
]

_PAPER = "Kiev example"
_NOT_CHECKED = ("other days and hours", "sky and ground light", "the sheet's own temperature", "movement and stress")
_ASSUMPTIONS = (
    "Cloudless sky and no shade from other objects. ΔT is the excess over the air temperature from the direct beam "
    "alone, at the stated time; light from the sky, the ground and snow is left out.",
    "The formula for ΔT is empirical, has no wind in it, and is not an upper bound: a sheet with an insulated back "
    "runs hotter in light wind. The code-checks sheet has a heat balance, and the worst day and hour of the year.",
    "γ is 0.8 to 0.9 in a moderate climate and 1 in a desert; 0.85 is too low at altitude. Leave k at 1: J₀ has the "
    "orientation already. Movement and restraint need the whole change since closure, not ΔT alone.",
)


@dataclass(frozen=True)
class When:
    """The day and solar time that apply, and what may be wrong with a clock time that they came from."""

    day: Values
    solar_time: Values
    has_odd_clock: Values
    is_bare_date: Values


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    page = book.page("Roof", "Sheet steel in direct sun", "Kordun 2015: clear-sky beam and the codes' empirical rise")
    page.heading("Inputs")
    latitude = page.input("latitude", "Latitude, north +", Latitude, KIEV.latitude, symbol="φ", source=_PAPER)
    when = _time_inputs(page)
    tilt = page.input("tilt", "Tilt: 0 flat, 90 a wall", Tilt, KIEV.tilt, symbol="β", source=_PAPER)
    azimuth = direction_inputs(page, KIEV.azimuth, _PAPER)
    gamma = page.input("gamma", "Clearness of the air", Gamma, KIEV.gamma, symbol="γ", source="moderate climate")
    absorptance = page.input(
        "absorptance", "Solar absorptance", Absorptance, KIEV.absorptance, symbol="ρ", source="green steel"
    )
    k1 = page.input("k1", "Material factor", MaterialFactor, KIEV.k1, symbol="k₁", source="metal")
    k = page.input("k", "Orientation factor (DBN)", OrientationFactor, 1, symbol="k", source="already in J₀")
    limit = page.input("limit", "Limit on the rise", RiseLimit, 25, symbol="ΔT_lim", source=EXAMPLE)

    page.heading("Calculation")
    day = page.step("day_number", "Day of the year", when.day, symbol="n", equation=day_text(when.day), digits=0)
    time = page.step(
        "time_used", "Solar time", when.solar_time, symbol="t", equation=clock_text(when.solar_time), unit="h"
    )
    azimuth = page.step("azimuth_used", "Azimuth", azimuth, symbol="α", equation=facing_text(azimuth), digits=1)
    declination = page.step("declination", "Declination", solar_decl(day), digits=3)
    surface = Surface(latitude, declination, tilt, known_to_be(Azimuth, azimuth), gamma, absorptance, k1, k)
    steps = _chain(page, surface, time)

    _add_wall_by_season(page, surface)
    page.assumptions(_ASSUMPTIONS)
    whole_day = add_day_page(book, surface, day, time, steps["delta_t"], limit)
    add_paper_page(book, Example(latitude, day, time, tilt, azimuth, gamma, absorptance, k1))

    top = page.top
    top.answer("Rise above the air temperature, ΔT", steps["delta_t"], "K")
    echoed = (day_text(day), clock_text(time), latitude_text(latitude), attitude_text(tilt, azimuth))
    top.note(text("{}, {} solar time, at latitude {}. The surface {}.", *echoed))
    check = top.check("ΔT at this time", steps["delta_t"], limit, "K")
    verdict = top.verdict([check], not_checked=_NOT_CHECKED)
    top.warnings(_cautions(steps, when, whole_day.largest, limit))
    add_sketch(book, top, tilt, azimuth, (latitude, declination, steps["hour_angle"]))
    return {
        "declination": declination,
        **steps,
        "sunlit_hours": whole_day.sunlit_hours,
        "air_mass": None if steps["air_mass"].value == SUN_DOWN else steps["air_mass"],
        "day": day.value,
        "solar_time": time.value,
        "azimuth": azimuth.value,
        "faces": facing_text(azimuth),
        "utilisation": check.utilisation,
        "verdict": verdict,
    }


def _time_inputs(page: Page) -> When:
    form = page.form
    day = page.input("day", "Day of the year, or a date", Day, KIEV.day, symbol="n", source=_PAPER)
    solar_time = page.input("solar_time", "Solar time", SolarTime, KIEV.solar_time, symbol="t", source=_PAPER)
    local_time = page.input("local_time", "or clock time, or date and time", LocalTime, None, source="replaces t")
    longitude = page.input("longitude", "    with longitude, east +", Longitude, None)
    utc_offset = page.input("utc_offset", "    and clock ahead of UTC by", UtcOffset, None, source="with summer time")
    by_clock = local_time != ""
    moment = given_or(local_time, 0)
    form.require(~by_clock | ((longitude != "") & (utc_offset != "")), "local_time needs longitude and utc_offset too")
    for key, cell in (("longitude", longitude), ("utc_offset", utc_offset)):
        form.not_used(key, ~by_clock & (cell != ""), "the time is solar: give the clock's as local_time, or drop it")
    form.override("solar_time", by="local_time")
    form.override("day", by="local_time", when=moment > 24)
    day = known_to_be(Day, where(moment > 24, day_of_year(moment), day))
    clock = where((moment >= 1) & (moment <= 24), moment, 24 * (moment % 1))
    solar_time = where(by_clock, solar_hours(day, clock, longitude, utc_offset), solar_time)
    odd = where(by_clock, is_odd_clock(longitude, utc_offset), False)
    return When(day, known_to_be(SolarTime, solar_time), odd, (moment > 24) & (moment % 1 == 0))


def _chain(page: Page, surface: Surface, time: Values) -> dict[str, Ref]:
    omega = page.step("hour_angle", "Hour angle", hour_angle(time, "hours"))
    sun = (surface.latitude, surface.declination, omega)
    face = (surface.tilt, surface.azimuth)
    zenith = page.step("cos_zenith", "Cosine of the zenith angle", cos_zenith(*sun), digits=4)
    incidence = page.step("cos_theta", "Cosine of the angle of incidence", cos_theta(*sun, *face), digits=4)
    mass = page.step("air_mass", "Air mass", by_day(zenith, air_mass(zenith)), digits=4)
    page.step("transparency", "Transparency of dry clean air", by_day(zenith, transparency(mass)), digits=4)
    page.step("normal_beam", "Beam facing the sun", by_day(zenith, normal_beam(mass)), digits=1)
    beam = page.step("direct_beam", "Beam on the surface", direct_beam(*sun, *face, surface.gamma), digits=1)
    rise = page.step("delta_t", "Rise above the air temperature", surface.rise(beam))
    return {
        "hour_angle": omega,
        "cos_zenith": zenith,
        "cos_theta": incidence,
        "air_mass": mass,
        "direct_beam": beam,
        "delta_t": rise,
    }


def _add_wall_by_season(page: Page, surface: Surface) -> None:
    page.heading(text("A {} wall at noon, in January and July", where(surface.latitude < 0, "north", "south")))
    page.note("A wall that faces the equator gets most sun in winter, when the codes give it no solar increment.")
    table = page.table()
    table.column("Date", ["1 January", "1 July"], span=2)
    declination = table.column("δ, °", solar_decl(table.column("Day n", [1, 182], 0)))
    wall = (surface.latitude, declination, 0, 90, known_to_be(Azimuth, towards_equator(surface.latitude)))
    zenith = table.column("cos λ", cos_zenith(*wall[:3]), 3)
    table.column("cos θ", cos_theta(*wall), 3)
    add_beam_columns(table, zenith)
    table.column("ΔT, K", surface.rise(table.column("Beam J₀, W/m²", direct_beam(*wall, surface.gamma), 1)))


def _cautions(steps: dict[str, Ref], when: When, largest: Values, limit: Values) -> Cautions:
    """What a reader of the verdict must also know, most serious first."""
    return (
        (when.has_odd_clock, "No place at this longitude has this utc_offset: check both signs."),
        (when.is_bare_date, "local_time is midnight. If that was not meant, type the time after the date."),
        (
            (largest > limit) & (steps["delta_t"] <= limit),
            text("The limit is exceeded at another hour of this day: ΔT reaches {:.2f} K. See the Day page.", largest),
        ),
        (steps["cos_zenith"] <= 0, "The sun is below the horizon at this time, so ΔT is 0."),
        (
            (steps["cos_zenith"] > 0) & (steps["cos_theta"] <= 0),
            "The sun is behind the surface at this time, so ΔT is 0. Check the way it faces.",
        ),
        (
            where(steps["direct_beam"] > 0, steps["air_mass"] > LAST_FITTED_AIR_MASS, False),
            "The sun is low: p is fitted for m up to 6, and J is too high beyond.",
        ),
    )
