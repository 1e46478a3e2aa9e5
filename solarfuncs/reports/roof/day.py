"""The roof sheet's Day page: hour by hour, and sunrise and sunset on the surface."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.heat.increment import delta_t_steel
from solarfuncs.sun.beam import air_mass, direct_beam, normal_beam
from solarfuncs.sun.daylight import (
    SHORTEST_PERIOD,
    day_length,
    facing_centre,
    facing_half_width,
    in_time_order,
    incidence_terms,
    lit_periods,
    sunlit_hours,
    sunset_angle,
)
from solarfuncs.sun.geometry import cos_theta, cos_zenith
from solarfuncs.sun.time import SolarTime, hour_angle, hours_from_hour_angle
from solarfuncs.workbook.blocks import Chart, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

SUN_DOWN = "sun down"
_SECTION_5 = "Kordun 2015, section 5"


class Surface(NamedTuple):
    """The cells that describe the surface, on the day that is checked."""

    latitude: Values
    declination: Values
    tilt: Values
    azimuth: Values
    gamma: Values
    absorptance: Values
    k1: Values
    k: Values

    def rise(self, beam: Values) -> Values:
        """Its ΔT under a beam."""
        return delta_t_steel(beam, self.absorptance, self.k1, self.k)


class WholeDay(NamedTuple):
    """The day's largest hourly ΔT, and its hours of direct sun."""

    largest: Values
    sunlit_hours: Ref


def by_day(zenith: Values, call: Values) -> Values:
    """A function's value while the sun is up."""
    return known_to_be(call.quantity, where(zenith > 0, call, SUN_DOWN))


def add_beam_columns(table: SheetTable, zenith: Ref) -> None:
    """The air mass and the beam that faces the sun, which the beam on the surface is then built from."""
    mass = table.column("Air mass m", by_day(zenith, air_mass(zenith)), 3)
    table.column("J, W/m²", by_day(zenith, normal_beam(mass)), 1)


def add_day_page(book: Book, surface: Surface, day: Values, time: Ref, rise: Ref, limit: Values) -> WholeDay:
    """`time` and `rise` are those that the first page checks, which the chart marks."""
    page = book.page("Day", "The whole day")
    page.heading(text("Hour by hour on {}", day_text(day)))
    table = page.table()
    hours = known_to_be(SolarTime, table.column("Solar time t, h", range(25), 0))
    sun = (surface.latitude, surface.declination, table.column("Hour angle ω, °", hour_angle(hours, "hours"), 0))
    zenith = table.column("cos λ", cos_zenith(*sun), 3)
    incidence = table.column("cos θ", cos_theta(*sun, surface.tilt, surface.azimuth), 3)
    add_beam_columns(table, zenith)
    beam = table.column("Beam J₀, W/m²", direct_beam(*sun, surface.tilt, surface.azimuth, surface.gamma), 1)
    rises = table.column("ΔT, K", surface.rise(beam))
    limits = table.column("Limit, K", limit + 0 * hours, 1)
    solar_time = "Solar time, h"
    whole_day = (0, 24, 3)
    cosines = {"cos θ, the surface": incidence, "cos λ, the horizontal": zenith}
    series: dict[str, Values] = {"ΔT": rises, "Limit": limits, "The time checked": (time, rise)}
    page.top.figures(
        Chart("line", "Angle of incidence", hours, cosines, solar_time, "Cosine", whole_day, (-1, 1, 0.5)),
        Chart("line", "Rise above the air", hours, series, solar_time, "ΔT, K", whole_day, (0,), ["The time checked"]),
    )
    page.heading("Sunrise and sunset on the surface")
    lit = _add_sunlit_steps(page, surface.latitude, surface.declination, surface.tilt, surface.azimuth)
    return WholeDay(np.max(rises), lit)


def _add_sunlit_steps(page: Page, latitude: Values, declination: Values, tilt: Values, azimuth: Values) -> Ref:
    page.note("cos θ = A + B cos ω + C sin ω. The surface is lit while cos θ > 0 and the sun is up.")
    a, b, c = incidence_terms(latitude, declination, tilt, azimuth)

    def term(description: str, value: Values, symbol: str, equation: str) -> Ref:
        return page.step(None, description, value, symbol=symbol, equation=equation, source=_SECTION_5, digits=4)

    a = term("Constant term", a, "A", "sin δ (sin φ cos β − cos φ sin β cos α)")
    b = term("Cosine term", b, "B", "cos δ (cos φ cos β + sin φ sin β cos α)")
    c = term("Sine term", c, "C", "cos δ sin β sin α")

    def angle(description: str, value: Values, symbol: str, equation: str) -> Ref:
        return page.step(
            None, description, value, symbol=symbol, equation=equation, unit="°", source=_SECTION_5, digits=3
        )

    half = angle("Half the span with cos θ > 0", facing_half_width(a, b, c), "ω_h", "acos(−A / √(B² + C²))")
    centre = angle("Its centre", facing_centre(b, c, half), "ω_c", "atan2(C, B)")
    sunset = angle("Sunset on the horizon", sunset_angle(latitude, declination), "ω_s", "acos(−tan φ tan δ)")
    daylight = page.step(
        None, "Daylight", day_length(latitude, declination), symbol="S₀", equation="2 ω_s / 15", digits=3
    )
    lit = page.step(
        "sunlit_hours", "Direct sun on the surface", sunlit_hours(latitude, declination, tilt, azimuth),
        equation="the part of ω_c ± ω_h within ±ω_s, over 15", digits=3,
    )  # fmt: skip
    page.step(None, "Share of the daylight", where(daylight > 0, 100 * lit / daylight, 0), unit="%", digits=1)

    periods = in_time_order(*lit_periods(centre, half, sunset))
    table = page.table()
    table.column("Sunlit period", ["first", "second"], span=2)
    shown = [[where(end - start > SHORTEST_PERIOD, edge, "none") for edge in (start, end)] for start, end in periods]
    edges = [
        table.column(header, [period[n] for period in shown], 3) for n, header in enumerate(("From ω, °", "To ω, °"))
    ]
    for header, edge in zip(("From, solar time", "To, solar time"), edges, strict=True):
        table.column(header, where(np.isnan(edge), "none", clock_text(hours_from_hour_angle(edge))))
    return lit
