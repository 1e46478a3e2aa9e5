"""What a weather record and a horizon give for the element of `code-checks`, beside the design day's values."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Irradiance
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.building_code import Face
from solarfuncs.heat.increment import delta_t_steel
from solarfuncs.reports.steel.balance import Cooling
from solarfuncs.reports.weather_input.extreme_rows import ExtremeRows
from solarfuncs.reports.weather_input.rows import SheetWeather, weather_block
from solarfuncs.sun.governing import YEAR
from solarfuncs.weather.description import years_left_out_notes
from solarfuncs.weather.faces.beams import largest_clear_beam
from solarfuncs.weather.faces.temperatures import FaceWeather, ThinFace
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Stored, known_to_be
from solarfuncs.workbook.text import text


def add_recorded(
    page: Page, given: SheetWeather, face: Face, cooling: Cooling, albedo: Values, chosen: tuple[Values, Values]
) -> dict[str, Any]:
    """The sheet's extremes hour by hour, with a warning where they pass the `chosen` method's highest or lowest."""
    weather = given.weather
    if weather is None:
        return {"recorded": None, "weather": None}
    cells = [face.tilt, face.azimuth, face.absorptance, cooling.emissivity, cooling.back]
    sheet = ThinFace(*map(value_of, cells))
    faces = FaceWeather(weather, value_of(albedo))
    highest, lowest = faces.extremes(faces.temperatures(sheet))
    calm = faces.with_wind(0.5)
    calmer = calm.extremes(calm.temperatures(sheet))
    page.heading("Heat balance through the weather, hour by hour: a comparison")
    rows = ExtremeRows(page, lambda value: Stored(value, [*cells, albedo, *given.cells]), "°C")
    results: dict[str, Any] = {}
    notes = []
    for key, name, extreme, less_wind in (
        ("max", "Highest", highest, calmer.highest),
        ("min", "Lowest", lowest, calmer.lowest),
    ):
        when = weather.when(weather.times[extreme.row])
        shown = rows.add(f"{name} temperature of the metal", extreme, when, less_wind)
        results[f"steel_{key}"] = shown.recorded
        results[f"fifty_year_{key}"] = shown.rare
        results[f"half_wind_{key}"] = shown.half_wind
        if extreme.fit:
            notes += years_left_out_notes(weather, f"the {name.lower()} temperature", extreme.fit.years_left_out)
        design = shown.design
        excess = design - chosen[0] if key == "max" else chosen[1] - design
        is_beyond = where(np.isnan(chosen[0]), False, excess > 0)
        caution = (
            f"The weather gives the metal a {name.lower()} temperature of {{:.1f}} °C, beyond the chosen method's."
        )
        page.top.warning(is_beyond, text(caution, design))
    return {"recorded": results, "weather": weather_block(page, weather, notes)}


def add_horizon(page: Page, given: SheetWeather, face: Face) -> Values | None:
    """The rows for Kordun's increment behind the horizon, if there is one. The checks keep the open site's."""
    if given.horizon is None:
        return None
    page.heading("Behind the horizon: a comparison")
    place = [face.latitude, face.tilt, face.azimuth, face.gamma]
    latitude, tilt, azimuth, gamma = map(value_of, place)
    beam: Values = largest_clear_beam(given.horizon, latitude, tilt, azimuth, gamma, (1, YEAR))
    beam = known_to_be(Irradiance, Stored(beam, [*place, *given.cells]))
    beam = page.step(None, "Largest clear beam of the year", beam, symbol="J₀", equation=given.horizon.label, digits=1)
    rise = page.step(None, "    its solar increment", delta_t_steel(beam, face.absorptance, face.k1))
    page.top.note(text("The checks are for an open site. Behind the horizon Kordun's ΔT is {:.1f} K.", rise))
    return rise
