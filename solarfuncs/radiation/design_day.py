"""A design day: from sunshine hours, or a day's totals, to global, beam and diffuse at any solar time.

The steps are small functions that also run on formulas, so that the calc sheet shows the same equations live.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Altitude, DailyIrradiation, Day, Latitude, Sunshine
from solarfuncs.catalogue.errors import InputError, RangeError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import quantity_of
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B, angstrom_page
from solarfuncs.radiation.clear_sky import HOTTEL_HIGHEST, Climate, hottel_transmittance
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR, check_sunshine, sunshine_fraction
from solarfuncs.radiation.hourly import (
    HourlyModel,
    erbs_diffuse_fraction,
    extraterrestrial_irradiance,
    hourly_fraction,
)
from solarfuncs.radiation.surface import normal_from_horizontal
from solarfuncs.sun.beam import beam_on_surface
from solarfuncs.sun.daylight import extraterrestrial
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import hour_angle_from_hours, solar_decl

# From this share of the possible sunshine a day counts as clear.
CLEAR_DAY = 0.8
SPLITS = {
    "totals": "Beam has the shape of Hottel's and adds up to the given direct total; diffuse is the rest of global.",
    "hottel": "A clear day: beam is Hottel's, and diffuse is the rest of global.",
    "erbs": "Split by Erbs's correlation: Hottel's beam needs a day known to have 80 % sunshine, at 2500 m or less.",
}


class Sky(NamedTuple):
    """Irradiance in W/m²: the first three on the horizontal, `normal` the beam on a surface that faces the sun."""

    global_: np.ndarray
    beam: np.ndarray
    diffuse: np.ndarray
    normal: np.ndarray
    cos_zenith: np.ndarray


def choose_split(has_direct: Values, fraction: Values, altitude: Values) -> Values:
    """A key of SPLITS."""
    return where(has_direct, "totals", where((fraction >= CLEAR_DAY) & (altitude <= HOTTEL_HIGHEST), "hottel", "erbs"))


def spread(total: Values, share: Values, day_of_shares: Values) -> Values:
    """Irradiance in W/m² that adds up to `total` in MJ/m² over a day whose hourly shares add up to `day_of_shares`."""
    return total / MJ_PER_WATT_HOUR * share / np.maximum(day_of_shares, 1e-12)


def hottel_beam(global_: Values, outside: Values, transmittance: Values) -> Values:
    """Hottel's beam on the horizontal, W/m², which cannot be more than the global."""
    return np.minimum(transmittance * outside, global_)


def clean_air_beam(cos_zenith: Values) -> Values:
    """The most that dry clean air lets through, on the horizontal."""
    return beam_on_surface(cos_zenith, cos_zenith, 1)


def erbs_beam(global_: Values, outside: Values, cos_zenith: Values) -> Values:
    """Erbs's split knows nothing of the air mass, so a low sun needs the cap."""
    fraction = erbs_diffuse_fraction.equation(global_ / np.maximum(outside, 1e-9))
    return np.minimum(global_ * (1 - fraction), clean_air_beam(cos_zenith))


def matched_beam(trial: Values, global_: Values, trial_total: Values, direct: Values, total: Values) -> Values:
    """The trial beam moved toward 0, or toward global, until the day adds up to `direct`."""
    lowered = trial * direct / np.maximum(trial_total, 1e-12)
    raised = trial + (global_ - trial) * (direct - trial_total) / np.maximum(total - trial_total, 1e-12)
    return np.minimum(where(trial_total >= direct, lowered, raised), global_)


@dataclass(frozen=True)
class DesignDay:
    """Made by `design_day`. `total` and `direct` are in MJ/m² on the horizontal; `direct` is NaN when not given."""

    latitude: float
    day: float
    altitude: float
    total: float
    direct: float
    split: str
    model: str
    climate: str

    @property
    def declination(self) -> float:
        return float(solar_decl.equation(self.day))

    @property
    def note(self) -> str:
        return SPLITS[self.split]

    def at(self, solar_hours: Any, steps: int = 1440) -> Sky:
        """The sky at these solar hours, scaled so that `steps` even samples from midnight add up to the totals."""
        hours = np.asarray(solar_hours, float)
        angle = hour_angle_from_hours(np.concatenate([np.arange(steps) * 24 / steps, hours.ravel() % 24]))
        up = cos_zenith.equation(self.latitude, self.declination, angle)
        share = hourly_fraction.equation(self.latitude, self.declination, angle, self.model)
        global_ = spread(self.total, share, 24 * share[:steps].mean())
        outside = extraterrestrial_irradiance.equation(self.day, up)
        transmittance = hottel_transmittance.equation(up, min(self.altitude, HOTTEL_HIGHEST), self.climate)
        beam = erbs_beam(global_, outside, up) if self.split == "erbs" else hottel_beam(global_, outside, transmittance)
        if self.split == "totals":
            beam = matched_beam(beam, global_, 24 * beam[:steps].mean() * MJ_PER_WATT_HOUR, self.direct, self.total)
        columns = global_, beam, global_ - beam, normal_from_horizontal(beam, up), up
        return Sky(*(column[steps:].reshape(hours.shape) for column in columns))


def design_day(
    latitude: Any,
    day: Any,
    altitude: Any = 0,
    *,
    sunshine: Any = None,
    a: Any = DEFAULT_A,
    b: Any = DEFAULT_B,
    global_: Any = None,
    direct: Any = None,
    model: str = "collares-pereira",
    climate: str = "none",
) -> DesignDay:
    """One day from its sunshine hours or its totals in MJ/m². A given global takes the place of Ångström–Page."""
    latitude = _read(Latitude, latitude, "latitude")
    day = _read(Day, day, "day")
    altitude = _read(Altitude, altitude, "altitude")
    sunshine = _read(Sunshine, sunshine, "sunshine")
    total = _read(DailyIrradiation, global_, "global")
    direct = _read(DailyIrradiation, direct, "direct")
    try:
        check_sunshine(latitude, day, sunshine)
    except InputError as error:
        error.about = "sunshine"
        raise
    if np.isnan(total):
        total = angstrom_page(latitude, day, sunshine, a, b)
    if np.isnan([latitude, day, altitude, total]).any():
        raise InputError("a design day needs latitude, day, altitude, and either sunshine with a and b, or global")
    _check_totals(total, direct, extraterrestrial(latitude, day))
    split = choose_split(not np.isnan(direct), sunshine_fraction(latitude, day, sunshine), np.float64(altitude))
    model = _read(HourlyModel, model, "model")
    climate = _read(Climate, climate, "climate")
    return DesignDay(latitude, day, altitude, total, direct, split, model, climate)


def _read(kind: Any, value: Any, name: str) -> Any:
    return np.nan if value is None else quantity_of(kind).read(value, name)


def _check_totals(total: float, direct: float, outside: float) -> None:
    if total > outside:
        raise RangeError(
            f"global = {total:g} is more than reaches the top of the atmosphere. Allowed: 0 to {outside:.1f} MJ/m².",
            about="global",
        )
    if direct > total:
        raise RangeError(
            f"direct = {direct:g} is above global. Allowed: 0 to {total:.4g} MJ/m². Give it on the horizontal.",
            about="direct",
        )
