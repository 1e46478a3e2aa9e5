"""The `cylinder` sheet on one day: the path of the tip, and the temperature round the tube."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, cosd, sind, where
from solarfuncs.catalogue.units import HourAngle
from solarfuncs.reports.orientation import facing_text
from solarfuncs.reports.steel_methods import if_covered
from solarfuncs.steel.consequences import AngleFromSun, solar_bow, tube_stress, tube_temp
from solarfuncs.steel.governing import hour_angle_at
from solarfuncs.steel.increment import Increment
from solarfuncs.sun.beam import beam_on_surface
from solarfuncs.sun.geometry import cos_zenith, sun_azimuth
from solarfuncs.sun.time import SolarTime, hour_angle, solar_decl
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

ANGLES = range(0, 360, 15)
_MID_JULY, _MID_JANUARY = 196, 15


class Tube(NamedTuple):
    height: Values
    diameter: Values
    alpha: Values
    elastic_modulus: Values

    def bow(self, rise: Values) -> Values:
        return if_covered(solar_bow(self.height, self.diameter, rise, self.alpha), rise)

    def bow_in_mm(self, rise: Values) -> Values:
        return if_covered(1000 * solar_bow(self.height, self.diameter, rise, self.alpha), rise)

    def stress(self, rise: Values, angle: Values) -> Values:
        return if_covered(tube_stress(rise, angle, self.elastic_modulus, self.alpha), rise)


class Worst(NamedTuple):
    """The year's worst: the sun's altitude, its beam on the wall in dry clean air, and the design increment."""

    altitude: Ref
    beam: Ref
    rise: Ref

    def scaled_to(self, cosine: Values) -> Values:
        """The increment with the sun at another height."""
        return known_to_be(Increment, if_covered(self.rise * beam_facing_sun(cosine) / self.beam, self.rise))


class Moment(NamedTuple):
    latitude: Values
    declination: Ref
    sun_azimuth: Ref
    rise: Ref
    described: Values


def beam_facing_sun(cosine: Values) -> Values:
    """On the wall that is turned to the sun, in dry clean air."""
    return beam_on_surface(cosine, np.sqrt(1 - cosine**2), 1)


def moment_steps(page: Page, latitude: Values, day: Input, time: Input, worst: Worst) -> Moment:
    page.heading("The day and time of the charts")
    used = given_or(day, where(latitude < 0, _MID_JANUARY, _MID_JULY))
    used = page.step("day_used", "Day", used, symbol="n", equation=day_text(used), digits=0)
    equation = "23.45 · sin(360° · (284 + n) / 365)"
    declination = page.step(None, "Declination", solar_decl(used), symbol="δ", equation=equation)
    hours = known_to_be(SolarTime, given_or(time, 12 + hour_angle_at(latitude, declination, worst.altitude) / 15))
    hours = page.step("time_used", "Solar time", hours, symbol="t", equation=clock_text(hours))
    place = (latitude, declination, known_to_be(HourAngle, hour_angle(hours, "hours")))
    cosine = page.step(None, "Cosine of the zenith angle", cos_zenith(*place), symbol="cos λ", digits=3)
    azimuth = page.step(None, "Sun's azimuth", sun_azimuth(*place), digits=1)
    equation = "ΔT · this beam / the year's largest"
    rise = page.step(None, "Increment facing the sun then", worst.scaled_to(cosine), equation=equation)
    side = where(cosine > 0, text("the hottest side {}", facing_text(azimuth)), "the sun is down")
    described = text("The charts are for {}. At {} solar time {}.", day_text(used), clock_text(hours), side)
    return Moment(latitude, declination, azimuth, rise, described)


def add_round_page(book: Book, tube: Tube, worst: Worst, moment: Moment) -> tuple[Chart, Ref]:
    """Gives the polar chart, and the year's worst rise by angle."""
    page = book.table_page("Round", "Temperature round the tube, for a structural model")
    page.note(
        "Add these rises to the uniform temperature. The first three columns are the worst of the year: turn them to "
        "the direction that governs. The last two are the polar chart. Tension is positive."
    )
    page.note(moment.described)
    table = page.table()
    angles = known_to_be(AngleFromSun, table.column("Angle from the sun ψ, °", ANGLES, 0))
    profile = table.column("Rise ΔT · max(cos ψ, 0), K", if_covered(tube_temp(worst.rise, angles), worst.rise))
    table.column("Self-equilibrating stress, MPa", tube.stress(worst.rise, angles), width=14)
    bearings = table.column("Bearing from north, °", ANGLES, 0)
    rises = tube_temp(moment.rise, bearings - 180 - moment.sun_azimuth)
    rises = table.column("Rise at that time, K", if_covered(rises, moment.rise))
    return Chart("radar", "Rise round the tube", bearings, {"ΔT": rises}, "compass bearing, °", "ΔT in K"), profile


def add_day_page(book: Book, tube: Tube, worst: Worst, moment: Moment, limit: Ref) -> tuple[Chart, Chart]:
    """Gives the charts of the tip's path and of the bow by the hour."""
    table = book.table_page("Day", "The tip through the day").table()

    def column(header: str, values: Values, digits: int = 1) -> Ref:
        return table.column(header, values, digits, width=12)

    hours = known_to_be(SolarTime, column("Solar time, h", np.arange(0, 24.1, 0.5)))
    place = (moment.latitude, moment.declination, column("Hour angle, °", hour_angle(hours, "hours")))
    cosine, azimuth = column("cos λ", cos_zenith(*place), 3), column("Sun's azimuth, °", sun_azimuth(*place))
    bow = column("Bow, mm", tube.bow_in_mm(column("ΔT facing the sun, K", worst.scaled_to(cosine), 2)))
    east = column("Tip to the east, mm", if_covered(bow * sind(azimuth), bow))
    north = column("Tip to the north, mm", if_covered(bow * cosd(azimuth), bow))
    series = {"Bow": bow, "Limit": column("Limit, mm", 1000 * limit + 0 * hours)}
    # The circle also gives both axes of the plan one range.
    radius = tube.bow_in_mm(worst.rise)
    circle = (
        column("Worst bow, east, mm", if_covered(radius * sind(place[2]), radius)),
        column("Worst bow, north, mm", if_covered(radius * cosd(place[2]), radius)),
    )
    plan: dict[str, Ref | tuple[Ref, Ref]] = {"Tip": north, "Worst of the year": circle}
    return (
        Chart("line", "Path of the tip, in plan", east, plan, "To the east, mm", "To the north, mm"),
        Chart("line", "Bow through the day", hours, series, "Solar time, h", "Bow, mm", (0, 24, 3), (0,)),
    )
