"""What a weather record and a horizon give for the cylinder, beside the chosen method's increment."""

from typing import Any, NamedTuple

from solarfuncs.catalogue.arguments import Irradiance
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.building_code import Face, SolarIncrement
from solarfuncs.heat.increment import Increment, delta_t_steel
from solarfuncs.reports.steel.balance import Cooling
from solarfuncs.reports.weather_input.extreme_rows import ExtremeRows
from solarfuncs.reports.weather_input.rows import SheetWeather, weather_block
from solarfuncs.sun.governing import YEAR
from solarfuncs.weather.description import years_left_out_notes
from solarfuncs.weather.extremes import RETURN_PERIOD, whole_years
from solarfuncs.weather.faces.beams import largest_clear_beam
from solarfuncs.weather.faces.temperatures import FaceWeather, ThinFace
from solarfuncs.weather.faces.tube_differences import AZIMUTHS, difference_across
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Stored, known_to_be
from solarfuncs.workbook.text import text


class RecordedIncrement(NamedTuple):
    """`increment` takes the place of the design day's heat balance. It is None without a year of weather."""

    increment: SolarIncrement | None
    results: dict[str, Any]
    # Whether the increment is from too few years to have a return period.
    is_brief: bool = False


def add_recorded(page: Page, given: SheetWeather, face: Face, cooling: Cooling) -> RecordedIncrement:
    """The sunlit less the shaded side of a thin wall, hour by hour."""
    weather = given.weather
    if weather is None:
        return RecordedIncrement(None, {"recorded": None, "half_wind": None, "weather": None})
    cells = [face.absorptance, cooling.emissivity, cooling.back]
    wall = ThinFace(90, 0, *map(value_of, cells))
    faces = FaceWeather(weather)
    differences, azimuths = difference_across(faces, wall)
    largest = faces.extremes(differences).highest
    calm = faces.extremes(difference_across(faces.with_wind(0.5), wall)[0]).highest
    rows = ExtremeRows(page, lambda value: known_to_be(Increment, Stored(value, [*cells, *given.cells])), "K")
    page.heading("Heat balance of a thin wall through the weather, hour by hour")
    moment = weather.times[largest.row]
    bearing = (azimuths[largest.row] + 180) % 360
    when = f"{weather.when(moment)}, hottest at bearing {bearing:.0f}°"
    shown = rows.add("Largest sunlit less shaded side", largest, when, calm)
    design = shown.design
    half_wind = shown.half_wind
    results = {
        "delta_t": shown.recorded,
        "time": moment.isoformat(),
        "bearing": float(bearing),
        "fifty_year": shown.rare,
    }
    fit = largest.fit
    notes = years_left_out_notes(weather, "the largest difference", fit.years_left_out) if fit else []
    is_short = not whole_years(len(weather.times), weather.interval)
    page.top.warning(is_short, "Under a year of weather gives no yearly extreme: the heat balance is a clear day's.")
    basis = f"the weather, once in {RETURN_PERIOD} years" if fit else "the weather's largest, with no return period"
    facts = weather_block(page, weather, notes)
    for_json = {"recorded": results, "half_wind": {"delta_t": half_wind}, "weather": facts}
    return RecordedIncrement(None if is_short else SolarIncrement(design, basis), for_json, not is_short and not fit)


def add_horizon(page: Page, given: SheetWeather, face: Face) -> None:
    """The rows for Kordun's increment behind the horizon, if there is one. The checks keep the open site's."""
    if given.horizon is None:
        return
    page.heading("Behind the horizon: a comparison")
    latitude = value_of(face.latitude)
    largest = max(largest_clear_beam(given.horizon, latitude, 90, azimuth, 1, (1, YEAR)) for azimuth in AZIMUTHS)
    beam = known_to_be(Irradiance, face.gamma * Stored(largest, [face.latitude, *given.cells]))
    beam = page.step(None, "Largest clear beam on any side", beam, equation=given.horizon.label, digits=1)
    rise = page.step(None, "    its solar increment", delta_t_steel(beam, face.absorptance, face.k1))
    page.top.note(text("The checks are for an open site. Behind the horizon Kordun's increment is {:.1f} K.", rise))
