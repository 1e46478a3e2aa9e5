"""The `cylinder` sheet on one day: the path of the tip, and the temperature round the tube."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import HourAngle
from solarfuncs.catalogue.maths import Values, cosd, sind, where
from solarfuncs.heat.increment import Increment
from solarfuncs.mechanics.tubes import AngleFromSun, tip_in_plan
from solarfuncs.reports.cylinder.tube import Tube
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.reports.steel.orientation import facing_text
from solarfuncs.sun.beam import beam_on_sunward_wall
from solarfuncs.sun.geometry import cos_zenith, sun_azimuth
from solarfuncs.sun.governing import hour_angle_at
from solarfuncs.sun.seasons import warmest_day
from solarfuncs.sun.time import SolarTime, hour_angle, hours_from_hour_angle, solar_decl
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

ANGLES = range(0, 360, 15)


class Worst(NamedTuple):
    """The year's worst: the sun's altitude, its beam on the wall in dry clean air, and the design increment."""

    altitude: Ref
    beam: Ref
    rise: Ref

    def scaled_to(self, cosine: Values) -> Values:
        """The increment with the sun at another height."""
        return known_to_be(Increment, if_covered(self.rise * beam_on_sunward_wall(cosine) / self.beam, self.rise))


class TubeAtHour(NamedTuple):
    """The sun and the rise at the time that the charts show, and a sentence that says when that is."""

    latitude: Values
    declination: Ref
    sun_azimuth: Ref
    rise: Ref
    described: Values


def moment_steps(page: Page, latitude: Values, day: Input, time: Input, worst: Worst) -> TubeAtHour:
    """The rows for the day and time of the charts: those entered, or else the warmest month's worst hour."""
    page.heading("The day and time of the charts")
    used = given_or(day, warmest_day(latitude))
    used = page.step("day_used", "Day", used, symbol="n", equation=day_text(used), digits=0)
    equation = "23.45 · sin(360° · (284 + n) / 365)"
    declination = page.step(None, "Declination", solar_decl(used), symbol="δ", equation=equation)
    worst_time = hours_from_hour_angle(hour_angle_at(latitude, declination, worst.altitude))
    hours = known_to_be(SolarTime, given_or(time, worst_time))
    hours = page.step("time_used", "Solar time", hours, symbol="t_s", equation=clock_text(hours))
    place = (latitude, declination, known_to_be(HourAngle, hour_angle(hours, "hours")))
    cosine = page.step(None, "Cosine of the zenith angle", cos_zenith(*place), symbol="cos λ", digits=3)
    azimuth = page.step(None, "Sun's azimuth", sun_azimuth(*place), digits=1)
    equation = "ΔT · this beam / the year's largest"
    rise = page.step(None, "Increment facing the sun then", worst.scaled_to(cosine), equation=equation)
    side = where(cosine > 0, text("the hottest side {}", facing_text(azimuth)), "the sun is down")
    described = text("The charts are for {}. At {} solar time {}.", day_text(used), clock_text(hours), side)
    return TubeAtHour(latitude, declination, azimuth, rise, described)


def add_round_page(book: Book, tube: Tube, worst: Worst, moment: TubeAtHour) -> tuple[Chart, Ref]:
    """Gives the polar chart, and the year's worst rise by angle."""
    page = book.table_page("Round", "Temperature round the tube, for a structural model")
    page.note(
        "Add these rises to the uniform temperature. The first three columns are the worst of the year: turn them to "
        "the direction that governs. The last two are the polar chart. Tension is positive."
    )
    page.note(moment.described)
    table = page.table()
    angles = known_to_be(AngleFromSun, table.column("Angle from the sun ψ, °", ANGLES, 0))
    profile = table.column("Rise at the base, K", tube.temperature(worst.rise, angles))
    stresses = where(tube.shape.is_squat, "does not apply", tube.stress(worst.rise, angles))
    table.column("Axial stress by beam theory, MPa", stresses, width=14)
    bearings = table.column("Bearing from north, °", ANGLES, 0)
    rises = table.column("Rise at that time, K", tube.temperature(moment.rise, bearings - 180 - moment.sun_azimuth))
    return Chart("radar", "Rise round the tube", bearings, {"ΔT": rises}, "compass bearing, °", "ΔT in K"), profile


def add_day_page(book: Book, tube: Tube, worst: Worst, moment: TubeAtHour, limit: Ref) -> tuple[Chart, Chart]:
    """Gives the charts of the tip's path and of the bow by the hour."""
    page = book.table_page("Day", "The tip through the day")
    page.leave_out_of_print()
    table = page.table()

    def column(header: str, values: Values, digits: int = 1) -> Ref:
        return table.column(header, values, digits, width=12)

    hours = known_to_be(SolarTime, column("Solar time, h", np.arange(0, 24.1, 0.5)))
    place = (moment.latitude, moment.declination, column("Hour angle, °", hour_angle(hours, "hours")))
    cosine = column("cos λ", cos_zenith(*place), 3)
    azimuth = column("Sun's azimuth, °", sun_azimuth(*place))
    bow = column("Bow, mm", tube.bow_in_mm(column("ΔT facing the sun, K", worst.scaled_to(cosine), 2)))
    to_east, to_north = tip_in_plan(bow, azimuth)
    east = column("Tip to the east, mm", if_covered(to_east, bow))
    north = column("Tip to the north, mm", if_covered(to_north, bow))
    series = {"Bow": bow, "Limit": column("Limit, mm", 1000 * limit + 0 * hours)}
    # A plan has equal scales only between fixed limits, so it is drawn in shares of the worst bow.
    worst_bow = tube.bow_in_mm(worst.rise)
    east, north = (
        column(f"{name} / worst bow", if_covered(where(worst_bow > 0, moved / worst_bow, 0), moved), 3)
        for name, moved in (("East", east), ("North", north))
    )
    circle = (column("Circle, east", sind(place[2]), 3), column("Circle, north", cosd(place[2]), 3))
    plan: dict[str, Ref | tuple[Ref, Ref]] = {"Tip": north, "Worst of the year": circle}
    limits = (-1.5, 1.5, 0.5), (-1.0, 1.0, 0.5)
    axes = "East / worst bow", "North / worst bow"
    return (
        Chart("line", "Path of the tip, in plan", east, plan, *axes, *limits, equal_scales=True),
        Chart("line", "Bow through the day", hours, series, "Solar time, h", "Bow, mm", (0, 24, 3), (0,)),
    )
