"""Giving a station's days their direct irradiation from a saved model, before they are made into hours."""

from dataclasses import replace

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.direct.model import DirectModel
from solarfuncs.direct.training import inputs_of
from solarfuncs.weather.cleaning.irradiance import column_of
from solarfuncs.weather.records import Daily


def with_estimated_direct(daily: Daily, model: DirectModel, label: str) -> Daily:
    """The records with the model's direct on each day that has none measured and lies within what it learned."""
    days = inputs_of(daily)
    try:
        estimates = model.estimate(days)
    except InputError as error:
        raise InputError(f"{label}: {error}", about="direct_model") from None
    for is_outside in model.outside(days).values():
        estimates = np.where(is_outside, np.nan, estimates)
    measured = column_of(daily.records, "direct")
    used = np.isnan(measured) & ~np.isnan(estimates)
    note = Note(
        f"The direct radiation of {used.sum():,} of the {len(used):,} days is estimated by {label}. The others have it "
        "measured, lack an input, or lie outside the range that the model learned.",
        about="direct_model",
    )
    records = daily.records.assign(direct=np.where(used, estimates, measured))
    return replace(daily, records=records, notes=[*daily.notes, note])
