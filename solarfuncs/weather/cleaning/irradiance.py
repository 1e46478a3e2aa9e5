"""Global, beam and diffuse irradiance that agree with each other and with the sun's position."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import sind
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.radiation.hourly import erbs_diffuse_fraction, extraterrestrial_irradiance
from solarfuncs.sun.beam import clear_beam
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import hour_angle_from_hours, solar_decl, solar_hours
from solarfuncs.weather.records import Hourly, Site, day_of_year

# The topic of the note that beam and diffuse come from a correlation.
ESTIMATED_SPLIT = "estimated split"
LOW_SUN = sind(5)
_CLOSURE_TOLERANCE = 0.03
_MISFIT_WATTS = 50
_MISFIT_SHARE = 0.08
_NOISE_WATTS = 5
_CENTRED_MINUTES = 25
# Twilight and a pyranometer's offset give far less than this share of the radiation, with the sun this low.
_NIGHT_SHARE = 0.02
_NIGHT = sind(-6)
Floats = NDArray[np.float64]


def sun_positions(times: pd.Index, site: Site) -> pd.DataFrame:
    """Declination, hour angle and cos λ at local standard times."""
    latitude, longitude, utc_offset = site.require("latitude", "longitude", "utc_offset")
    moments = times.to_numpy("datetime64[s]")
    day = day_of_year(moments).astype(float)
    clock = (moments - moments.astype("datetime64[D]")).astype(float) / 3600
    declination = solar_decl.equation(day)
    hour_angle = hour_angle_from_hours(solar_hours(day, clock, longitude, utc_offset))
    cosine = cos_zenith.equation(latitude, declination, hour_angle)
    return pd.DataFrame({"declination": declination, "hour_angle": hour_angle, "cos_zenith": cosine}, times)


class Closure(NamedTuple):
    """How DNI · cos λ compares with global − diffuse: in total, and as the share of daylight rows that misfit."""

    ratio: float
    misfits: float

    @property
    def holds(self) -> bool:
        """Whether the file's own DNI can be used."""
        return abs(self.ratio - 1) <= _CLOSURE_TOLERANCE and self.misfits <= 0.05


def closure(records: pd.DataFrame, cosine: Floats) -> Closure | None:
    """The closure of the three components, where a file has them all and some beam."""
    if not {"ghi", "dni", "dhi"} <= set(records):
        return None
    rows = records[["ghi", "dni", "dhi"]].assign(cosine=cosine).dropna().query("cosine > @LOW_SUN")
    from_normal = rows.dni * rows.cosine
    from_global = rows.ghi - rows.dhi
    if from_global.sum() <= 0:
        return None
    misfit = abs(from_normal - from_global) > np.maximum(_MISFIT_WATTS, _MISFIT_SHARE * rows.ghi)
    return Closure(from_normal.sum() / from_global.sum(), misfit.mean())


def noon_offset(ghi: Floats, hour_angle: Floats, times: pd.Index) -> float | None:
    """Minutes by which the brightest quarter of the days is centred after solar noon; None if nothing shows it."""
    light = np.nan_to_num(ghi)
    turns = np.exp(1j * np.radians(hour_angle))
    day = pd.factorize(times.normalize())[0]
    rows = np.bincount(day, ~np.isnan(ghi))
    totals = np.bincount(day, light)
    whole = rows >= rows.max()
    # Part of a day is lopsided wherever its noon lies.
    if abs(turns[day == whole.argmax()].mean()) > 0.1 or not totals[whole].any():
        return None
    bright = (whole & (totals >= np.quantile(totals[whole], 0.75)))[day]
    centre = (light * turns)[bright].sum() / light[bright].sum()
    return float(4 * np.degrees(np.angle(centre))) if abs(centre) > 0.2 else None


def consistent_irradiance(hourly: Hourly, *, part_of: Hourly | None = None) -> Hourly:
    """The records with ghi = dni · cos λ + dhi in every row, the sun's position, and notes on each misfit.

    Global is kept. The beam is the file's own where it closes, else global − diffuse, else Erbs's split.
    The clock is judged on the whole record that this is `part_of`, since a few days' clouds can be lopsided.
    """
    records = hourly.records.drop(columns=["declination", "hour_angle", "cos_zenith"], errors="ignore")
    sun = sun_positions(records.index, hourly.site)
    cosine = np.maximum(sun.cos_zenith.to_numpy(), 0)
    ghi = _global(records, cosine)
    is_part = part_of is not None and len(part_of.records) > len(records)
    whole = part_of.records if part_of and is_part else records
    notes = _centring_notes(whole, sun_positions(whole.index, hourly.site) if is_part else sun)
    notes += _night_notes(ghi, sun.cos_zenith.to_numpy())
    dni = _beam(records, ghi, cosine, notes)
    cap = clear_beam(cosine)
    if capped := np.count_nonzero(dni > cap):
        notes.append(
            Note(
                f"The beam was capped at that of dry clean air in {capped:,} rows; the rest counts as diffuse.",
                about="dni",
            )
        )
    dni = np.minimum(dni, cap)
    dhi = np.maximum(ghi - dni * cosine, 0)
    return hourly.with_records(records.assign(ghi=ghi, dni=dni, dhi=dhi, **sun), *notes)


def column_of(records: pd.DataFrame, name: str) -> Floats:
    """All NaN where the records have no such column."""
    return records[name].to_numpy(float) if name in records else np.full(len(records), np.nan)


def _global(records: pd.DataFrame, cosine: Floats) -> Floats:
    if "ghi" in records:
        return column_of(records, "ghi")
    if "dhi" in records and ("dni" in records or "direct" in records):
        beam = column_of(records, "dni") * cosine if "dni" in records else column_of(records, "direct")
        return beam + column_of(records, "dhi")
    raise InputError('the weather has no global irradiance: name its column with --set column.ghi="NAME"')


def solar_noon_notes(hourly: Hourly) -> list[Note]:
    """A warning if the record's radiation is off solar noon. Nothing where its place or its global is not known."""
    if "ghi" not in hourly.records or not hourly.site.knows("latitude", "longitude", "utc_offset"):
        return []
    return _centring_notes(hourly.records, sun_positions(hourly.records.index, hourly.site))


def _centring_notes(records: pd.DataFrame, sun: pd.DataFrame) -> list[Note]:
    ghi = _global(records, np.maximum(sun.cos_zenith.to_numpy(), 0))
    minutes = noon_offset(ghi, sun.hour_angle.to_numpy(), records.index)
    if minutes is None or abs(minutes) <= _CENTRED_MINUTES:
        return []
    return [
        warning(
            f"the radiation is centred {abs(minutes):.0f} min {'after' if minutes > 0 else 'before'} solar noon. "
            "Check the longitude, the UTC offset, summer time, and whether times mark the start or end of an interval; "
            "a high horizon does this too.",
            about="utc_offset",
        )
    ]


def _night_notes(ghi: Floats, cosine: Floats) -> list[Note]:
    light = np.where(ghi > _NOISE_WATTS, ghi, 0)
    at_night = light[cosine < _NIGHT].sum()
    if at_night <= _NIGHT_SHARE * light.sum():
        return []
    return [
        warning(
            f"{at_night / light.sum():.0%} of the global radiation falls at night, and counts as diffuse. "
            "Check the column, the times, and the signs of the latitude and longitude.",
            about="ghi",
        )
    ]


def _beam(records: pd.DataFrame, ghi: Floats, cosine: Floats, notes: list[Note]) -> Floats:
    fit = closure(records, cosine)
    own = column_of(records, "dni")
    if fit and not fit.holds:
        notes.append(
            warning(
                f"the file's DNI · cos λ is {fit.ratio:.0%} of its global − diffuse, and misfits in "
                f"{fit.misfits:.0%} of the daylight rows. The beam was taken from global − diffuse.",
                about="dni",
            )
        )
        own = np.full(len(ghi), np.nan)
    horizontal = np.where(
        np.isnan(column_of(records, "dhi")), column_of(records, "direct"), ghi - column_of(records, "dhi")
    )
    unsplit = np.isnan(own) & np.isnan(horizontal) & (ghi > 0)
    if unsplit.any():
        horizontal = np.where(unsplit, ghi * (1 - _erbs(ghi, cosine, records.index)), horizontal)
        notes.append(
            Note(
                f"Global was split into beam and diffuse by Erbs's correlation in {unsplit.sum():,} rows.",
                about="ghi",
                topic=ESTIMATED_SPLIT,
            )
        )
    if low := np.count_nonzero(np.isnan(own) & (cosine < LOW_SUN) & (horizontal > _NOISE_WATTS) & ~unsplit):
        notes.append(Note(f"With the sun below 5°, the beam was counted as diffuse in {low:,} rows.", about="dni"))
    derived = np.where(cosine >= LOW_SUN, np.clip(np.nan_to_num(horizontal), 0, ghi) / np.maximum(cosine, LOW_SUN), 0)
    within_global = np.where(cosine > 0, np.minimum(own, ghi / np.maximum(cosine, 1e-9)), 0)
    return np.where(np.isnan(ghi), np.nan, np.where(np.isnan(own), derived, within_global))


def _erbs(ghi: Floats, cosine: Floats, times: pd.Index) -> Floats:
    top = extraterrestrial_irradiance.equation(times.day_of_year.to_numpy(), np.maximum(cosine, LOW_SUN))
    return erbs_diffuse_fraction.equation(ghi / top)
