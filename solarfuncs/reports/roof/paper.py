"""The roof sheet's Paper page: Kordun's printed examples beside the same formulas, on his inputs."""

from typing import NamedTuple

from solarfuncs.catalogue.arguments import Absorptance, Azimuth, Day, Gamma, Latitude, Tilt
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.heat.increment import MaterialFactor, delta_t_steel
from solarfuncs.sun.beam import air_mass, direct_beam
from solarfuncs.sun.daylight import (
    day_length,
    facing_centre,
    facing_half_width,
    incidence_terms,
    sunlit_hours,
    sunset_angle,
)
from solarfuncs.sun.geometry import cos_theta, cos_zenith
from solarfuncs.sun.time import SolarTime, hour_angle, solar_decl
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be


class Example(NamedTuple):
    """The inputs of one of the paper's examples."""

    latitude: Values
    day: Values
    solar_time: Values
    tilt: Values
    azimuth: Values
    gamma: Values
    absorptance: Values
    k1: Values


KIEV = Example(50.5, 92, 14, 30, 15, 0.85, 0.6, 0.7)
_KINDS = (Latitude, Day, SolarTime, Tilt, Azimuth, Gamma, Absorptance, MaterialFactor)
_HEADERS = ("Latitude φ, °", "Day n", "Solar time, h", "Tilt β, °", "Azimuth α, °", "γ", "ρ", "k₁")
_MOSCOW = 56


def add_paper_page(book: Book, checked: Example) -> None:
    """Our values beside the printed ones. They do not follow the Roof page, and print only with the paper's roof."""
    page = book.page("Paper", "The published examples")
    if tuple(map(value_of, checked)) not in (KIEV, KIEV._replace(latitude=_MOSCOW)):
        page.leave_out_of_print()
    page.note(
        "O. I. Kordun, The influence of solar radiation on temperature increment of sheet steel structures, 2015. This "
        "page keeps the paper's inputs, whatever is typed on the Roof page. The paper rounds each step before it takes "
        "the next, and this workbook does not, so the last digits differ."
    )
    page.heading("The paper's inputs")
    table = page.table()
    table.column("Example", ["Kiev roof", "Moscow roof"], span=4)
    columns = [
        table.column(header, values, "General")
        for header, values in zip(_HEADERS, zip(KIEV, KIEV._replace(latitude=_MOSCOW), strict=True), strict=True)
    ]
    kiev, moscow = (
        Example(*(known_to_be(kind, c[n]) for kind, c in zip(_KINDS, columns, strict=True))) for n in (0, 1)
    )
    declination = _add_kiev(page, kiev)
    _add_moscow(page, moscow, declination)
    page.heading("Kiev south wall at noon (section 6)")
    for date, day, printed in (("1 January", 1, "0.96"), ("1 July", 182, "0.46")):
        page.compared(f"cos θ on {date}", cos_theta(kiev.latitude, solar_decl(day), 0, 90, 0), printed, 5)


def _add_kiev(page: Page, kiev: Example) -> Ref:
    page.heading("Kiev roof (sections 4 and 6)")
    declination = page.compared("Declination δ, °", solar_decl(kiev.day), "4.4", 6)
    sun = (kiev.latitude, declination, page.compared("Hour angle ω, °", hour_angle(kiev.solar_time, "hours"), "30", 0))
    zenith = page.compared("cos λ", cos_zenith(*sun), "0.608", 6)
    page.compared("cos θ", cos_theta(*sun, kiev.tilt, kiev.azimuth), "0.890", 6)
    page.compared("Air mass m", air_mass(zenith), "1.643", 6)
    beam = page.compared(
        "Beam on the surface J₀, W/m²", direct_beam(*sun, kiev.tilt, kiev.azimuth, kiev.gamma), "891.6", 4
    )
    page.compared("Rise ΔT, K", delta_t_steel(beam, kiev.absorptance, kiev.k1), "18.72", 5)
    return declination


def _add_moscow(page: Page, moscow: Example, declination: Ref) -> None:
    page.heading("Sunrise and sunset on the same roof in Moscow (section 5)")
    place = (moscow.latitude, declination)
    a, b, c = incidence_terms(*place, moscow.tilt, moscow.azimuth)
    a = page.compared("A in cos θ = A + B cos ω + C sin ω", a, "0.0344", 5)
    b = page.compared("B in cos θ = A + B cos ω + C sin ω", b, "0.8821", 5)
    c = page.compared("C in cos θ = A + B cos ω + C sin ω", c, "0.1290", 5)
    half = facing_half_width(a, b, c)
    centre = facing_centre(b, c, half)
    page.compared("cos θ turns positive at ω, °", centre - half, "−83°54′", 3)
    page.compared("cos θ turns negative at ω, °", centre + half, "100°32′", 3)
    page.compared("Sunset on the horizon ω_s, °", sunset_angle(*place), "96°34′", 3)
    lit = page.compared("Direct sun on the roof, h", sunlit_hours(*place, moscow.tilt, moscow.azimuth), "12 h 2 min", 3)
    page.compared("Share of the daylight, %", 100 * lit / day_length(*place), "93.4", 2)
