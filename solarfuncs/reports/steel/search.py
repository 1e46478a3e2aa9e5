"""The working page on which formulas find each surface's governing day and hour, as PEAK_BEAM does."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Declination, HourAngle, Irradiance
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.sun import governing
from solarfuncs.sun.beam import LAST_FITTED_AIR_MASS, beam_on_surface
from solarfuncs.sun.daylight import facing_centre, facing_half_width, incidence_terms, sunset_angle
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import hours_from_hour_angle, solar_decl
from solarfuncs.workbook.blocks import SheetTable
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Listed, Ref, known_to_be
from solarfuncs.workbook.text import clock_text, day_text, text

NEVER_LIT = "never lit"
LOW_SUN = f"air mass above {LAST_FITTED_AIR_MASS}, where Kordun's fit is extrapolated and the beam is too high"
_DAY = (
    "Working, with nothing to enter. The beam on a surface has one peak over the sky: at altitude h, straight before "
    "the surface, where the declination would be δ*. The governing day passes nearest to it, after midsummer if the "
    "season allows and otherwise before. On that day cos λ = a + b cos ω and cos θ = A + B cos ω + C sin ω."
)
_HOUR = (
    f"The hour angle: each of the columns 1 to {governing.HALVINGS} halves the sunlit span of the half day that the "
    "surface faces, and moves on if the beam is still rising there. PEAK_BEAM, PEAK_DAY and PEAK_HOUR do the same."
)


class Sought(NamedTuple):
    """A column, or one cell for all rows. Rows that are not `used` stay empty."""

    label: Values
    latitude: Values
    tilt: Values
    azimuth: Values
    gamma: Values
    first_day: Values
    last_day: Values
    used: Values = True


class Found(NamedTuple):
    """The columns that describe each row's governing sun."""

    day: Ref
    hour_angle: Ref
    cos_zenith: Ref
    beam: Ref


def moment_text(day: Values, hour_angle: Values, beam: Values) -> Values:
    """Such as "21 Jun at 12:30"."""
    return where(beam > 0, text("{} at {}", day_text(day), clock_text(hours_from_hour_angle(hour_angle))), NEVER_LIT)


def working_table(page: Page, note: str, labels: Values) -> tuple[SheetTable, Ref]:
    """A table that starts with each row's number and name; gives the numbers too."""
    page.note(note)
    table = page.table()
    numbers = table.column("No.", range(1, len(value_of(labels)) + 1), 0, width=5)
    table.column("Case", labels, width=18)
    return table, numbers


def add_search(day_page: Page, hour_page: Page, sought: Sought) -> Found:
    """Lay out the search for the day, then for the hour. The two pages may be the same."""

    def column(header: str, values: Values, digits: int = 2) -> Ref:
        return table.column(header, where(sought.used, values, ""), digits, width=7)

    latitude = sought.latitude
    table, numbers = working_table(day_page, _DAY, sought.label)
    # A list of formulas has no cells of its own yet.
    tilt, azimuth = (
        table.column(header, angle, 1, width=7) if isinstance(angle, Listed) else angle
        for header, angle in (("β, °", sought.tilt), ("α, °", sought.azimuth))
    )
    season = column("First day", sought.first_day, 0), column("Last day", sought.last_day, 0)
    # Adding the zeros gives every row a cell even where all rows share one surface.
    altitude = column("h, °", governing.best_altitude(tilt) + 0 * numbers)
    best = column("δ*, °", governing.best_declination(latitude, altitude, azimuth))
    after = column("After", governing.day_at(latitude, best, 1), 0)
    before = column("Before", governing.day_at(latitude, best, -1), 0)
    day = column("Day n", governing.governing_day(best, after, before, *season), 0)
    declination = known_to_be(Declination, column("δ, °", solar_decl.equation(day)))
    terms = (
        *governing.sun_terms(latitude, declination),
        *incidence_terms(latitude, declination, tilt, np.abs(azimuth)),
    )
    sun_a, sun_b, a, b, c = (column(name, term, 3) for name, term in zip("abABC", terms, strict=True))
    half_width = column("Half span, °", facing_half_width(a, b, c), 1)
    centre = column("Centre, °", facing_centre(b, c, half_width), 1)
    start, span = governing.lit_afternoon(centre, half_width, sunset_angle.equation(latitude, declination))
    path = governing.HalfDay(sun_a, sun_b, a, b, c, column("Lit from, °", start, 1), column("Lit for, °", span, 1))

    table, _ = working_table(hour_page, _HOUR, sought.label)
    reached = path.start
    for halving in range(1, governing.HALVINGS + 1):
        reached = column(str(halving), path.climb(reached, halving))
    angle = known_to_be(HourAngle, column("ω, °", governing.unmirrored(reached, azimuth)))
    cosine = column("cos λ", cos_zenith(latitude, declination, angle), 3)
    beam = column("J₀, W/m²", beam_on_surface(cosine, path.cos_theta(reached), sought.gamma), 1)
    return Found(day, angle, cosine, known_to_be(Irradiance, beam))
