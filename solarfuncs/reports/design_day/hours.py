"""The design day hour by hour, as live columns: on the horizontal, on a surface, and under the clear-sky models."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.radiation import design_day, surface
from solarfuncs.radiation.clear_sky import (
    HOTTEL_HIGHEST,
    HottelAltitude,
    ashrae_beam,
    ashrae_diffuse,
    diffuse_transmittance,
    hottel_transmittance,
)
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR
from solarfuncs.radiation.hourly import extraterrestrial_irradiance, hourly_fraction
from solarfuncs.sun.geometry import cos_theta, cos_zenith
from solarfuncs.sun.time import SolarTime, hour_angle
from solarfuncs.workbook.blocks import SheetTable
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be

NOON = 12
TIME_AXIS = "Solar time, h"
WHOLE_DAY = (0, 24, 3)


class TheDay(NamedTuple):
    """The cells that fix a design day. `direct` is 0 when it is not given."""

    latitude: Values
    day: Values
    declination: Values
    altitude: Values
    total: Values
    direct: Values
    split: Values
    model: Values
    climate: Values


class Hours(NamedTuple):
    """The columns of the table of hours. `outside` is the irradiance above the atmosphere."""

    time: Ref
    hour_angle: Ref
    cos_zenith: Ref
    share: Ref
    global_: Ref
    outside: Ref
    transmittance: Ref
    hottel: Ref
    erbs: Ref
    beam: Ref
    diffuse: Ref


def beam_transmittance(zenith: Values, altitude: Values, climate: Values) -> Values:
    """Hottel's τb, held at its value for 2500 m above that height, where it gives only the beam's shape."""
    return hottel_transmittance(zenith, known_to_be(HottelAltitude, np.minimum(altitude, HOTTEL_HIGHEST)), climate)


def add_hours(table: SheetTable, day: TheDay, times: Values, whole_day: Hours | None = None) -> Hours:
    """The chain at these solar times. They are the 24 whole hours, unless `whole_day` holds those."""
    time = known_to_be(SolarTime, table.column("Solar time t, h", times, 2 if whole_day else 0))
    angle = table.column("ω, °", hour_angle(time, "hours"), 1 if whole_day else 0)
    zenith = table.column("cos λ", cos_zenith(day.latitude, day.declination, angle), 3)
    share = table.column("Share r", hourly_fraction(day.latitude, day.declination, angle, day.model), 4)
    shares = np.sum(whole_day.share if whole_day else share)
    global_ = table.column("Global G, W/m²", design_day.spread(day.total, share, shares), 1)
    outside = table.column("G₀, W/m²", extraterrestrial_irradiance(day.day, zenith), 1)
    transmittance = table.column("τb", beam_transmittance(zenith, day.altitude, day.climate), 3)
    hottel = table.column("Hottel's beam, W/m²", design_day.hottel_beam(global_, outside, transmittance), 1)
    erbs = table.column("Erbs's beam, W/m²", design_day.erbs_beam(global_, outside, zenith), 1)
    hottel_total = MJ_PER_WATT_HOUR * np.sum(whole_day.hottel if whole_day else hottel)
    matched = design_day.matched_beam(hottel, global_, hottel_total, day.direct, day.total)
    chosen = where(day.split == "totals", matched, where(day.split == "hottel", hottel, erbs))
    beam = table.column("Beam Gb, W/m²", chosen, 1)
    diffuse = table.column("Diffuse Gd, W/m²", global_ - beam, 1)
    return Hours(time, angle, zenith, share, global_, outside, transmittance, hottel, erbs, beam, diffuse)


def add_surface_hours(
    page: Page, day: TheDay, hours: Hours, tilt: Values, azimuth: Values, albedo: Values, sky_left: Values = None
) -> dict[str, Ref]:
    """`sky_left` is the share of its sky that a horizon leaves the surface, over that which it leaves a level face."""
    page.note(
        "Gn = Gb / cos λ. Beam = Gn · cos θ while the sun is in front. Sky = Gd · (1 + cos β) / 2. "
        "Ground = G · albedo · (1 − cos β) / 2. (Liu and Jordan 1963)"
    )
    table = page.table()
    table.column("Solar time t, h", hours.time, 0)
    incidence = table.column("cos θ", cos_theta(day.latitude, day.declination, hours.hour_angle, tilt, azimuth), 3)
    normal = table.column("Gn, W/m²", surface.normal_from_horizontal(hours.beam, hours.cos_zenith), 1)
    sky = surface.sky_part(hours.diffuse, tilt)
    if sky_left is not None:
        page.note("The light is that left by the horizon. The sky's part takes the surface's own share of the sky.")
        sky = sky * sky_left
    parts = {
        "beam": table.column("Beam, W/m²", surface.beam_part(normal, incidence), 1),
        "sky": table.column("Sky, W/m²", sky, 1),
        "ground": table.column("Ground, W/m²", surface.ground_part(hours.global_, tilt, albedo), 1),
    }
    return {"total": table.column("Total, W/m²", parts["beam"] + parts["sky"] + parts["ground"], 1), **parts}


def add_clear_skies(table: SheetTable, day: TheDay, hours: Hours) -> dict[str, dict[str, Ref]]:
    """Global, beam and diffuse on the horizontal by the two models that know nothing of the day's weather."""
    sun = (day.latitude, day.day, hours.cos_zenith)
    zenith = np.maximum(hours.cos_zenith, 0)
    models = {
        "hottel": (
            "Hottel",
            hours.outside * hours.transmittance,
            hours.outside * diffuse_transmittance(hours.transmittance),
        ),
        "ashrae": ("ASHRAE", ashrae_beam(*sun) * zenith, ashrae_diffuse(*sun)),
    }
    columns = {}
    for key, (name, beam, diffuse) in models.items():
        beam = table.column(f"Beam by {name}", beam, 1)
        diffuse = table.column(f"Diffuse by {name}", diffuse, 1)
        columns[key] = {
            "global": table.column(f"Global by {name}", beam + diffuse, 1),
            "beam": beam,
            "diffuse": diffuse,
        }
    return columns
