"""The columns of `surfaces` that come from a weather record or a horizon. They are stored results."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Irradiance
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import numbers_in, value_of
from solarfuncs.heat.increment import delta_t_steel
from solarfuncs.reports.surfaces.rows import ScheduleRows
from solarfuncs.reports.surfaces.weather import SurfaceWeather
from solarfuncs.reports.weather_input.rows import SAME_SITE
from solarfuncs.sun.beam import HIGH_SITE
from solarfuncs.sun.governing import in_season
from solarfuncs.weather import Hourly, Site
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.weather.faces.beams import has_impossible_beams, largest_clear_beam, largest_recorded_beams
from solarfuncs.weather.faces.temperatures import FaceExtreme, FaceExtremes, FaceWeather, ThinFace
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.workbook.blocks import SheetTable
from solarfuncs.workbook.page import PagePart
from solarfuncs.workbook.references import Ref, Stored, known_to_be
from solarfuncs.workbook.text import text

OTHER_SITE = "other site"
Season = tuple[Values, Values]


def _numbers(*columns: Values) -> list[np.ndarray]:
    return [numbers_in(value_of(column)) for column in columns]


def _is_elsewhere(rows: ScheduleRows, site: Site) -> np.ndarray:
    (latitude,) = site.require("latitude")
    return np.abs(_numbers(rows.face.latitude)[0] - latitude) > SAME_SITE


def _fitted(extreme: FaceExtreme) -> float | None:
    return None if extreme.fit is None else extreme.fit.value


def _rise_column(table: SheetTable, header: str, rows: ScheduleRows, beam: Ref) -> Ref:
    rise = delta_t_steel(known_to_be(Irradiance, beam), rows.face.absorptance, rows.face.k1)
    return table.column(header, where(rows.used & ~np.isnan(beam), rise, ""), width=8)


def add_recorded_beams(
    top: PagePart, rows: ScheduleRows, hourly: Hourly, given: SurfaceWeather, season: Season
) -> tuple[Ref, Ref]:
    """The columns of each row's largest recorded beam and its ΔT, and the warnings about them."""
    face = rows.face
    tilts, azimuths = _numbers(face.tilt, face.azimuth)
    days = value_of(season[0]), value_of(season[1])
    beams = largest_recorded_beams(hourly, tilts, azimuths, days, given.horizon).astype(object)
    is_elsewhere = _is_elsewhere(rows, hourly.site)
    beams[is_elsewhere] = OTHER_SITE
    beams[np.isnan(tilts)] = None
    table = rows.table
    beam = table.column("Recorded beam, W/m²", Stored(beams, [*face[:3], *season, *given.cells]), 1, width=9.5)
    rise = _rise_column(table, "ΔT from it, K", rows, beam)
    excess = table.column("Above Kordun by, K", where(np.isnan(rise), "", np.maximum(rise - rows.rise, 0)), width=8)
    cautions: list[tuple[Values, Values]] = []
    if is_elsewhere.any():
        cautions.append((True, f"Surfaces over {SAME_SITE:g}° from the weather file's latitude get no recorded value."))
    if has_impossible_beams(hourly):
        doubt = "At times the weather file's beam is more than clean air lets through"
        cautions.append((True, f"{doubt}, so the recorded values are too high, above all on walls."))
    elif not np.isnan(numbers_in(beams)).all():
        most = np.max(excess)
        more = "The recorded beam gives up to {:.1f} K more than Kordun's: see the Schedule, and raise γ."
        cautions.append((most >= 0.05, text(more, most)))
    if (hourly.site.altitude or 0) > HIGH_SITE:
        cautions.append((np.min(face.gamma) < 1, f"The weather site is {hourly.site.altitude:.0f} m high: set γ to 1."))
    top.warnings(cautions)
    return beam, rise


def add_horizon_rises(rows: ScheduleRows, given: SurfaceWeather, season: Season) -> dict[str, Any]:
    """The columns of Kordun's beam and ΔT behind the horizon, if there is one. Gives the entries for the results."""
    if given.horizon is None:
        return {}
    days = value_of(season[0]), value_of(season[1])
    places = list(zip(*_numbers(*rows.face[:4]), strict=True))
    found = {
        (latitude, tilt, azimuth, gamma): largest_clear_beam(given.horizon, latitude, tilt, azimuth, gamma, days)
        for latitude, tilt, azimuth, gamma in set(places)
        if not np.isnan(tilt)
    }
    beams = Stored([found.get(place) for place in places], [*rows.face[:4], *season, *given.cells])
    beam = rows.table.column("J₀ behind the horizon, W/m²", beams, 1, width=9.5)
    return {"horizon_delta_t": numbers_in(_rise_column(rows.table, "ΔT from it, K", rows, beam).value)}


def add_recorded_faces(
    top: PagePart, rows: ScheduleRows, weather: SiteWeather, albedo: Values, cells: list[Values], season: Season
) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """The columns of each face's extremes, hour by hour, and the hottest face's as answers.

    Gives the entries for each surface's results, and the hottest face's extremes with half the wind.
    """
    columns = (rows.face.tilt, rows.face.azimuth, rows.face.absorptance, rows.cooling.emissivity, rows.cooling.back)
    is_elsewhere = _is_elsewhere(rows, weather.site)
    is_wanted = value_of(rows.used) & ~is_elsewhere
    sheets = [ThinFace(*values) for values in zip(*map(value_of, columns), strict=True)]
    within = in_season(weather.times.day_of_year.to_numpy(), *map(value_of, season))
    faces = FaceWeather(weather, value_of(albedo))
    extremes_of = cache(lambda sheet: faces.extremes(faces.temperatures(sheet), within=within))
    found = [extremes_of(sheet) if wanted else None for sheet, wanted in zip(sheets, is_wanted, strict=True)]
    behind = [*columns, rows.face.latitude, albedo, *season, *cells]

    def column(header: str, value: Callable[[FaceExtremes], float | None]) -> Any:
        values = np.array([None if extremes is None else value(extremes) for extremes in found], object)
        values[is_elsewhere] = OTHER_SITE
        return numbers_in(rows.temperatures.column(header, Stored(values, behind), 1, width=10).value)

    entries = {
        "recorded_temp_max": column("Record: highest, °C", lambda face: face.highest.value),
        "recorded_temp_min": column("Record: lowest, °C", lambda face: face.lowest.value),
        "fifty_year_max": [None] * len(found),
        "fifty_year_min": [None] * len(found),
    }
    known = {row: extremes for row, extremes in enumerate(found) if extremes is not None}
    if not known:
        return entries, None
    if any(extreme.fit for extremes in known.values() for extreme in extremes):
        title = f"{RETURN_PERIOD}-year"
        entries["fifty_year_max"] = column(f"{title} highest, °C", lambda face: _fitted(face.highest))
        entries["fifty_year_min"] = column(f"{title} lowest, °C", lambda face: _fitted(face.lowest))
    row = max(known, key=lambda row: known[row].highest.design)
    calm = faces.with_wind(0.5)
    calmer = calm.extremes(calm.temperatures(sheets[row]), within=within)
    hottest = known[row].highest
    basis = f"once in {RETURN_PERIOD} years" if hottest.fit else "in the record"
    top.answer(text(f"Hottest face {basis}, {{}}", rows.name[row]), Stored(hottest.design, behind), "°C", 1)
    top.answer("    the same with half the wind", Stored(calmer.highest.design, behind), "°C", 1)
    return entries, {"name": rows.name.value[row], "temp_max": calmer.highest.design, "temp_min": calmer.lowest.design}
