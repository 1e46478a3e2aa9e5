"""The design day behind a horizon, as live columns: which hours lose their beam, and how much of the sky is left."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import item_at, value_of
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR
from solarfuncs.reports.design_day.hours import Hours, TheDay
from solarfuncs.sun.geometry import sun_azimuth
from solarfuncs.sun.horizon import Horizon
from solarfuncs.workbook.blocks import Chart, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import Ref, Stored

_BEARINGS = np.arange(361.0)


class Skyline(NamedTuple):
    """A horizon's cells. `heights` has a row for each degree of bearing; `scale` multiplies the light that is left."""

    heights: Ref
    level_share: Ref
    face_share: Ref
    scale: Values = 1


def add_horizon(
    book: Book,
    horizon: Horizon,
    cell: Values,
    day: TheDay,
    open_hours: Hours,
    face: tuple[Values, Values],
    is_measured: Values,
) -> tuple[Skyline, Hours]:
    """The page Horizon. While `is_measured`, the day's global was recorded behind the horizon, and is kept."""
    page = book.page("Horizon", "Behind the horizon, hour by hour")
    page.note(
        "The beam is lost while the sun is below the skyline, and the diffuse is multiplied by the share of the sky "
        "that is left. Light that the slopes reflect is left out."
    )
    points = book.page("Skyline", "The horizon at each degree of bearing")
    points.leave_out_of_print()
    table = points.table()
    bearings = table.column("Bearing, °", _BEARINGS, 0)
    heights = table.column("Elevation, °", Stored(horizon.elevation_at(_BEARINGS), [cell]), 1)
    level_share = page.step(
        "sky_share",
        "Sky left to a level face",
        Stored(horizon.sky_share(), [cell]),
        symbol="V",
        equation="the mean of cos² h over all bearings",
        digits=3,
    )
    face_share = page.step(
        "surface_sky_share",
        "Sky left to the surface",
        Stored(horizon.sky_share(*map(value_of, face)), [cell, *face]),
        equation="1 − hidden sky / open sky",
        digits=3,
    )
    skyline = Skyline(heights, level_share, face_share)
    table = page.table()
    table.column("Solar time t, h", open_hours.time, 0)
    bearing, height, beam = _beam_left(table, day, open_hours, skyline)
    if is_measured is not False:
        left = MJ_PER_WATT_HOUR * (np.sum(beam) + level_share * np.sum(open_hours.diffuse))
        scale = page.step(
            None,
            "To keep a total measured here",
            where(is_measured, day.total / np.maximum(left, 1e-9), 1),
            equation="the measured total over what is left",
            digits=3,
        )
        skyline = skyline._replace(scale=scale)
    series: dict[str, Ref | tuple[Ref, Ref]] = {"Skyline": heights, "Sun, each hour": (bearing, height)}
    title = "The sun's path and the skyline"
    axes = "Compass bearing, °", "Elevation, °", (0, 360, 45), (0,)
    page.top.figures(Chart("line", title, bearings, series, *axes, ["Sun, each hour"]))
    return skyline, _light_left(table, open_hours, beam, skyline)


def behind(table: SheetTable, day: TheDay, open_hours: Hours, skyline: Skyline) -> Hours:
    """Add the columns of these hours behind the skyline."""
    return _light_left(table, open_hours, _beam_left(table, day, open_hours, skyline)[2], skyline)


def _beam_left(table: SheetTable, day: TheDay, hours: Hours, skyline: Skyline) -> tuple[Ref, Ref, Ref]:
    """The sun's bearing and height, and the beam that clears the skyline."""
    bearing = table.column("Sun's bearing, °", 180 + sun_azimuth(day.latitude, day.declination, hours.hour_angle), 0)
    height = table.column("Sun's height, °", np.degrees(np.arcsin(hours.cos_zenith)), 1)
    hills = table.column("Skyline, °", item_at(skyline.heights, np.floor(bearing + 0.5) + 1), 1)
    return bearing, height, table.column("Beam not hidden, W/m²", where(height < hills, 0, hours.beam), 1)


def _light_left(table: SheetTable, hours: Hours, beam: Ref, skyline: Skyline) -> Hours:
    diffuse = skyline.level_share * hours.diffuse
    if isinstance(skyline.scale, Ref):
        beam = table.column("Beam left, W/m²", skyline.scale * beam, 1)
        diffuse = skyline.scale * diffuse
    diffuse = table.column("Diffuse left, W/m²", diffuse, 1)
    return hours._replace(global_=table.column("Global left, W/m²", beam + diffuse, 1), beam=beam, diffuse=diffuse)
