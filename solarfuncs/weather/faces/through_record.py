"""One face through a record, row by row, beside any temperatures that were measured on it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.heat.thin_sheet import net_gain, rise_from_gain
from solarfuncs.radiation.statistics import error_stats
from solarfuncs.weather.cleaning.irradiance import column_of
from solarfuncs.weather.extremes import whole_years
from solarfuncs.weather.faces.temperatures import FaceExtreme, FaceExtremes, FaceWeather, ThinFace
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.quantities import ON_THE_FACE
from solarfuncs.weather.records import Hourly
from solarfuncs.weather.sky import clear_longwave, clear_sky_name

MEASURED = "temp_surface"
# The columns to ask the weather's reader for.
FACE_COLUMNS = (MEASURED, *ON_THE_FACE)


class FaceRun(NamedTuple):
    """`rows` has `temp_air`, `wind`, `irradiance`, `computed` and, if there are measurements, `measured`.

    `years` counts the whole years, by day and night, that the extremes come from.
    """

    rows: pd.DataFrame
    extremes: FaceExtremes
    half_wind: FaceExtremes
    years: int
    notes: list[Note]


class MeasuredErrors(NamedTuple):
    """Computed less measured, K: the root mean square, the mean, and the mean over each day's highest values."""

    rmse: float
    mbe: float
    peak: float
    rows: int
    days: int


def run_in_weather(weather: SiteWeather, face: ThinFace, albedo: float) -> FaceRun:
    """Through a site's weather. Light and absorptance that were measured on the face replace the computed ones."""
    faces = FaceWeather(weather, albedo)
    measured = weather.measured
    light = _or_else(column_of(measured, "irradiance"), faces.light_on(face.tilt, face.azimuth))
    absorbed = light * _or_else(column_of(measured, "absorptance"), face.absorptance)
    black = face._replace(absorptance=1.0)
    computed = faces.temperatures(black, absorbed)
    calmer = faces.with_wind(0.5).temperatures(black, absorbed)
    rows = weather.weather[["temp_air", "wind"]].assign(irradiance=light, computed=computed)
    # A row that the file lacks is no result, and a measurement beside filled weather is no test of the model.
    is_absent = weather.left_out(0, "temp_air") & np.isnan(column_of(measured, MEASURED))
    if MEASURED in measured:
        rows["measured"] = measured[MEASURED].where(~weather.left_out(0))
    years = whole_years(int(np.count_nonzero(~weather.left_out(0))) + _grace(weather), weather.interval)
    return FaceRun(rows[~is_absent], faces.extremes(computed), faces.extremes(calmer), years, _columns_used(measured))


def run_in_measured_light(record: Hourly, face: ThinFace, wind: float) -> FaceRun:
    """Through rows that have the light on the face and none on the horizontal. Nothing is filled in.

    Such rows say nothing of cloud, so the sky is clear unless its radiation was measured. `wind` stands in for a
    missing column.
    """
    records = record.records
    for name in ("temp_air", "irradiance"):
        if name not in records:
            remedy = f'if its column has another name, add --set column.{name}="NAME"'
            raise InputError(f"the weather has no values of {name}, only of {', '.join(records)}: {remedy}", about=name)
    air = column_of(records, "temp_air")
    dew = column_of(records, "temp_dew")
    light = column_of(records, "irradiance")
    winds = column_of(records, "wind") if "wind" in records else np.full(len(records), wind)
    longwave = _or_else(column_of(records, "longwave"), clear_longwave(air, dew))
    absorbed = light * _or_else(column_of(records, "absorptance"), face.absorptance)
    gain = net_gain(absorbed, black_body(air) - longwave, face.emissivity, face.tilt, face.back)
    computed, calmer = (
        air + rise_from_gain(gain, air, share * winds, face.emissivity, face.tilt, face.back) for share in (1, 0.5)
    )
    lacking = np.count_nonzero(np.isnan(computed))
    if lacking == len(records):
        raise InputError("no row of the weather has all of irradiance, temp_air and wind", about="weather_file")
    rows = pd.DataFrame({"temp_air": air, "wind": winds, "irradiance": light, "computed": computed}, records.index)
    if MEASURED in records:
        rows["measured"] = records[MEASURED]
    sky = "as measured" if "longwave" in records else clear_sky_name(dew)
    notes = [Note(f"Each row is computed by itself, and no gap is filled. The sky is {sky}."), *_columns_used(records)]
    if "wind" not in records:
        notes.append(Note(f"The record has no wind, so the given {wind:g} m/s is used.", about="wind"))
    if lacking:
        notes.append(Note(f"{lacking:,} of the rows lack light, air or wind, and have no result."))
    return FaceRun(rows, _own_extremes(computed), _own_extremes(calmer), 0, notes)


def daily_peaks(rows: pd.DataFrame) -> pd.DataFrame:
    """Each day's highest `computed` and `measured`, among the rows that have both."""
    both = rows[["computed", "measured"]].dropna()
    return both.groupby(both.index.normalize()).max()


def measured_errors(rows: pd.DataFrame) -> MeasuredErrors | None:
    """Of `computed` against `measured`. None unless at least two rows have both."""
    both = rows.reindex(columns=["computed", "measured"]).dropna()
    if len(both) < 2:
        return None
    errors = error_stats.equation(both["computed"].to_numpy(), both["measured"].to_numpy())
    peaks = daily_peaks(both)
    peak = (peaks["computed"] - peaks["measured"]).mean()
    return MeasuredErrors(float(errors.rmse), float(errors.mbe), float(peak), len(both), len(peaks))


def _grace(weather: SiteWeather) -> int:
    """The filled rows that a whole year may have: those of a fortnight."""
    return min(int(np.count_nonzero(weather.left_out(0))), round(14 * 86_400 / weather.interval))


def _or_else(measured: Floats, fallback: Floats | float) -> Floats:
    return np.where(np.isnan(measured), fallback, measured)


def _own_extremes(temperatures: Floats) -> FaceExtremes:
    rows = int(np.nanargmax(temperatures)), int(np.nanargmin(temperatures))
    return FaceExtremes(*(FaceExtreme(float(temperatures[row]), row, None) for row in rows))


def _columns_used(records: pd.DataFrame) -> list[Note]:
    texts = {
        "irradiance": "The column of irradiance is taken as the light on the face itself, whichever way that faces. "
        'If it is on the horizontal, name it "ghi".',
        "absorptance": "The column of absorptance replaces the sheet's own in each row that has a value.",
    }
    return [Note(text, about=name) for name, text in texts.items() if name in records]
