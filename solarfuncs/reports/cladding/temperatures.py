"""The face on a clear design day and night, and which temperatures the checks use."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Day, Irradiance
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.codes.building_code import Cautions
from solarfuncs.heat.steady_balance import scattered_light
from solarfuncs.heat.surface_exchange import sky_temp
from solarfuncs.heat.thin_sheet import StationWind
from solarfuncs.mechanics.roof_movement import FaceTemperature
from solarfuncs.reports.cladding.inputs import BuildUp
from solarfuncs.reports.cladding.record import FaceRange, Recorded
from solarfuncs.reports.steel.balance import clear_sky_light, sheet_step
from solarfuncs.reports.steel.face_sun import add_face_sun
from solarfuncs.reports.steel.search import LOW_SUN, moment_text
from solarfuncs.reports.steel.sketch import add_sketch
from solarfuncs.sun.beam import is_low_sun
from solarfuncs.sun.seasons import warm_season
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather.extremes import FEWEST_YEARS, RETURN_PERIOD
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import known_to_be
from solarfuncs.workbook.text import text

Basis = Annotated[Values, Choice("Where the design temperatures come from", options=("auto", "design day", "record"))]


class DesignTemperatures(NamedTuple):
    """What the checks use, and in words where it is from. Under an `outside` condition they are no design values."""

    range: FaceRange
    basis: Values
    outside: Cautions = ()


def design_day_steps(
    book: Book, page: Page, build_up: BuildUp, air_max: Values, air_min: Values
) -> tuple[FaceRange, Cautions]:
    """The warm season's strongest sun with the highest air, and a clear night with the lowest.

    Gives the cautions about that sun too.
    """
    face = build_up.face
    cooling = build_up.cooling
    face_sun = add_face_sun(book, face, {"warm season": warm_season(face.latitude)})
    sun = face_sun.found
    page.heading("A clear design day: the warm season's strongest sun, with the highest air")
    moment = moment_text(sun.day[0], sun.hour_angle[0], sun.beam[0])
    beam = page.step(
        None, "Largest beam on the face", known_to_be(Irradiance, sun.beam[0]), symbol="J₀",
        equation=text("γ · 1370 · p^m · cos θ; {}", moment), source="Kordun 2015, eq. 4.1; Search page", digits=1,
    )  # fmt: skip
    light = page.step(
        None, "All the light on the face", clear_sky_light(beam, face_sun.scattering[0], face, build_up.albedo),
        symbol="G", equation="J₀ + sky + ground", source=scattered_light.source, digits=1,
    )  # fmt: skip
    page.step(None, "Clear sky", sky_temp(air_max), symbol="T_sky", equation="0.0552 · T_air^1.5, in K", digits=1)
    highest = sheet_step(page, "Face in the sun", light, air_max, face, cooling)
    calmer = cooling._replace(wind=known_to_be(StationWind, cooling.wind / 2))
    half_wind = sheet_step(page, "    with half the wind", light, air_max, face, calmer)
    lowest = sheet_step(page, "Face on a clear night, with the lowest air", 0, air_min, face, cooling)
    declination = book.working_cell("declination in the sketch", solar_decl(known_to_be(Day, sun.day[0])))
    add_sketch(book, page, face.tilt, face.azimuth, (face.latitude, declination, sun.hour_angle[0]))
    is_low = is_low_sun(sun.beam[0], sun.cos_zenith[0])
    cautions = [face_sun.back_caution(cooling.back), (is_low, f"The design day's sun has an {LOW_SUN}.")]
    return FaceRange(highest, lowest, half_wind), cautions


def chosen_temperatures(
    basis: Values, day: FaceRange, record: FaceRange | None, recorded: Recorded | None, is_air_left: Values
) -> DesignTemperatures:
    """`auto` takes 50-year values where the record gives them. A shorter record can only widen the design day's range.

    `is_air_left` holds while the air's extremes are still those of the example.
    """
    if record is None or recorded is None:
        return DesignTemperatures(day, "a clear design day", [(basis == "record", "basis is record, with no weather")])
    run = recorded.run
    is_rare = all(extreme.fit for extreme in run.extremes)
    wider = FaceRange(
        np.maximum(day.highest, record.highest),
        np.minimum(day.lowest, record.lowest),
        np.maximum(day.half_wind, record.half_wind),
    )
    usual = record if is_rare else wider
    own_name = f"the record's {RETURN_PERIOD}-year values" if is_rare else "the record's own extremes"
    usual_name = own_name if is_rare else "the worse of a clear design day and the record"

    def chosen(of_day: Values, of_record: Values, otherwise: Values) -> Values:
        return where(basis == "design day", of_day, where(basis == "record", of_record, otherwise))

    outside = []
    if not is_rare:
        outside.append((basis == "record", f"under {FEWEST_YEARS} years of weather give no design extreme"))
    if run.years == 0:
        outside.append(((basis != "record") & is_air_left, "the weather is no whole year: enter temp_max and temp_min"))
    values = FaceRange(*map(chosen, day, record, usual))
    return DesignTemperatures(values, chosen("a clear design day", own_name, usual_name), outside)


def design_steps(page: Page, design: DesignTemperatures) -> FaceRange:
    """The rows for the two temperatures that the checks use."""
    page.heading("Design temperatures of the face")
    highest, lowest = (
        page.step(key, name, known_to_be(FaceTemperature, value), symbol=symbol, equation=design.basis, digits=1)
        for key, name, symbol, value in (
            ("face_max", "Highest", "T_max", design.range.highest),
            ("face_min", "Lowest", "T_min", design.range.lowest),
        )
    )
    half_wind = known_to_be(FaceTemperature, design.range.half_wind)
    return FaceRange(highest, lowest, page.step(None, "Highest with half the wind", half_wind, digits=1))
