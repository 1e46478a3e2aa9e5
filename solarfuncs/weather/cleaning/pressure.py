"""Pressure at the station, from pressure reduced to sea level."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.notes import Note
from solarfuncs.radiation.standard_atmosphere import SEA_LEVEL_HPA, pressure_ratio
from solarfuncs.weather.records import Site

# Below about 200 m the two kinds of pressure differ by less than climates do.
_LEAST_TELLING_DROP_HPA = 25


def to_station_pressure(columns: dict[str, Any], site: Site) -> list[Note]:
    """Leave only `pressure`, at the station, in `columns`, and say what was done."""
    reduced = columns.pop("pressure_sea_level", None)
    if "pressure" in columns:
        if site.altitude is None:
            return []
        drop = SEA_LEVEL_HPA * (1 - pressure_ratio(site.altitude))
        if drop < _LEAST_TELLING_DROP_HPA or np.nanmedian(columns["pressure"]) < SEA_LEVEL_HPA - 0.4 * drop:
            return []
        columns["pressure"] = columns["pressure"] * pressure_ratio(site.altitude)
        return [
            Note(
                f"The pressure is too high for {site.altitude:g} m, "
                "so it was taken as sea-level pressure and converted.",
                about="pressure",
            )
        ]
    if reduced is None:
        return []
    if site.altitude is None:
        return [Note("Sea-level pressure was left out, since converting it needs the altitude.", about="pressure")]
    columns["pressure"] = reduced * pressure_ratio(site.altitude)
    return [
        Note(f"Sea-level pressure was converted to {site.altitude:g} m with the standard atmosphere.", about="pressure")
    ]
