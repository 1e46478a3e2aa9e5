"""Global irradiance for the hours of a record that lack it, from its other radiation, its sunshine or its cloud."""

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B
from solarfuncs.radiation.cloud import global_under_cloud
from solarfuncs.weather.cleaning.irradiance import column_of, sun_positions
from solarfuncs.weather.from_days import ESTIMATED
from solarfuncs.weather.records import Hourly

# A record that has at least this share of its radiation has gaps, which are filled and count for nothing.
_MOSTLY = 0.5
_OBSERVED_HOURS = 6


def with_global(hourly: Hourly) -> Hourly:
    """The records with a column `ghi`. It is estimated only where most of the record lacks it."""
    records = hourly.records
    ghi = column_of(records, "ghi")
    if not np.isnan(ghi).any():
        return hourly
    cosine = np.maximum(column_of(sun_positions(records.index, hourly.site), "cos_zenith"), 0)
    if "ghi" not in records:
        beam = column_of(records, "dni") * cosine if "dni" in records else column_of(records, "direct")
        ghi = beam + column_of(records, "dhi")
    notes = []
    if np.isnan(ghi[cosine > 0]).sum() > _MOSTLY * (cosine > 0).sum():
        sunny = column_of(records, "sunshine") * 3600 / hourly.step.total_seconds()
        cloud = records.reindex(columns=["cloud"])["cloud"].astype(float)
        rows_between = max(int(_OBSERVED_HOURS * 3600 / hourly.step.total_seconds()) - 1, 1)
        cloud = cloud.interpolate(limit=rows_between, limit_area="inside").to_numpy() / 8
        from_sunshine = (
            global_under_cloud.equation(cosine, 0) * (DEFAULT_A + DEFAULT_B * sunny) / (DEFAULT_A + DEFAULT_B)
        )
        for source, estimate in (
            ("sunshine, by Ångström–Page", from_sunshine),
            ("cloud cover, by Kasten and Czeplak", global_under_cloud.equation(cosine, cloud)),
        ):
            rows = np.isnan(ghi) & ~np.isnan(estimate) & (cosine > 0)
            ghi = np.where(rows, estimate, ghi)
            if rows.any():
                notes.append(_estimate_note(int(rows.sum()), source, "ghi" in records))
    if np.isnan(ghi).all():
        raise InputError(
            f"the weather has no values of ghi, only of {', '.join(records)}: no radiation, and no sunshine or cloud "
            'to estimate it from. If a column has another name, add --set column.ghi="NAME". A daily file needs only '
            "its temperature range, temp_max and temp_min",
            about="ghi",
        )
    return hourly.with_records(records.assign(ghi=ghi), *notes)


def _estimate_note(rows: int, source: str, has_column: bool) -> Note:
    text = f"The radiation of {rows:,} daylight rows is estimated from {source}, under Haurwitz's clear sky."
    if has_column:
        return Note(text, about="ghi", topic=ESTIMATED)
    remedy = 'If the file has radiation, name it with --set column.ghi="NAME".'
    return warning(f"no radiation was found in the file. {text} {remedy}", about="ghi", topic=ESTIMATED)
