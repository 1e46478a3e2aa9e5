"""The roof sheet's Day page: hour by hour, and sunrise and sunset on the surface."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.steel.increment import delta_t_steel
from solarfuncs.sun.beam import direct_beam
from solarfuncs.sun.daylight import (
    SHORTEST_PERIOD,
    day_length,
    facing_centre,
    facing_half_width,
    incidence_terms,
    lit_periods,
    sunlit_hours,
    sunset_angle,
)
from solarfuncs.sun.geometry import cos_theta, cos_zenith
from solarfuncs.sun.time import SolarTime, hour_angle
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

_SECTION_5 = "Kordun 2015, section 5"


class Surface(NamedTuple):
    latitude: Values
    declination: Values
    tilt: Values
    azimuth: Values
    gamma: Values
    absorptance: Values
    k1: Values
    k: Values

    def rise(self, beam: Values) -> Values:
        return delta_t_steel(beam, self.absorptance, self.k1, self.k)


class WholeDay(NamedTuple):
    largest: Values
    sunlit_hours: Ref


def add_day_page(book: Book, surface: Surface, day: Values, time: Ref, rise: Ref, limit: Values) -> WholeDay:
    page = book.page("Day", "The whole day")
    page.heading(text("Hour by hour on {}", day_text(day)))
    table = page.table()
    hours = known_to_be(SolarTime, table.column("Solar time t, h", range(25), 0))
    sun = (surface.latitude, surface.declination, table.column("Hour angle ω, °", hour_angle(hours, "hours"), 0))
    zenith = table.column("cos λ", cos_zenith(*sun), 3)
    incidence = table.column("cos θ", cos_theta(*sun, surface.tilt, surface.azimuth), 3)
    beam = table.column("Beam J₀, W/m²", direct_beam(*sun, surface.tilt, surface.azimuth, surface.gamma), 1)
    rises = table.column("ΔT, K", surface.rise(beam))
    limits = table.column("Limit, K", limit + 0 * hours, 1)
    solar_time, whole_day = "Solar time, h", (0, 24, 3)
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
    equations = (
        "sin δ (sin φ cos β − cos φ sin β cos α)",
        "cos δ (cos φ cos β + sin φ sin β cos α)",
        "cos δ sin β sin α",
    )
    terms = zip(
        "ABC",
        ("Constant", "Cosine", "Sine"),
        equations,
        incidence_terms(latitude, declination, tilt, azimuth),
        strict=True,
    )
    a, b, c = (
        page.step(None, f"{name} term", term, symbol=symbol, equation=equation, source=_SECTION_5, digits=4)
        for symbol, name, equation, term in terms
    )

    def angle(description: str, value: Values, symbol: str, equation: str) -> Ref:
        return page.step(
            None, description, value, symbol=symbol, equation=equation, unit="°", source=_SECTION_5, digits=3
        )

    half = angle("Half the span with cos θ > 0", facing_half_width(a, b, c), "ωh", "acos(−A / √(B² + C²))")
    centre = angle("Its centre", facing_centre(b, c, half), "ωc", "atan2(C, B)")
    sunset = angle("Sunset on the horizon", sunset_angle(latitude, declination), "ωs", "acos(−tan φ tan δ)")
    daylight = page.step(
        None, "Daylight", day_length(latitude, declination), symbol="S₀", equation="2 ωs / 15", digits=3
    )
    lit = page.step(
        "sunlit_hours", "Direct sun on the surface", sunlit_hours(latitude, declination, tilt, azimuth),
        equation="the part of ωc ± ωh within ±ωs, over 15", digits=3,
    )  # fmt: skip
    page.step(None, "Share of the daylight", where(daylight > 0, 100 * lit / daylight, 0), unit="%", digits=1)

    main, wrapped = lit_periods(centre, half, sunset)
    wrapped_first = (wrapped.length > SHORTEST_PERIOD) & (
        (wrapped.start < main.start) | (main.length <= SHORTEST_PERIOD)
    )
    periods = [
        [where(wrapped_first, *pair) for pair in zip(*order, strict=True)]
        for order in ((wrapped, main), (main, wrapped))
    ]
    table = page.table()
    table.column("Sunlit period", ["first", "second"], span=2)
    shown = [[where(end - start > SHORTEST_PERIOD, edge, "none") for edge in (start, end)] for start, end in periods]
    edges = [
        table.column(header, [period[n] for period in shown], 3) for n, header in enumerate(("From ω, °", "To ω, °"))
    ]
    for header, edge in zip(("From, solar time", "To, solar time"), edges, strict=True):
        table.column(header, where(np.isnan(edge), "none", clock_text(12 + edge / 15)))
    return lit
