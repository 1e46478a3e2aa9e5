"""Pressure at the station, from pressure reduced to sea level."""

from typing import Any

import numpy as np

from solarfuncs.weather.records import Site

_SEA_LEVEL_HPA = 1013.25
# Below about 200 m the two kinds of pressure differ by less than climates do.
_LEAST_TELLING_DROP_HPA = 25


def _ratio(altitude: float) -> float:
    """Pressure over sea-level pressure in the standard atmosphere."""
    return (1 - 2.25577e-5 * altitude) ** 5.25588


def to_station_pressure(columns: dict[str, Any], site: Site) -> list[str]:
    """Leave only `pressure`, at the station, in `columns`, and say what was done."""
    reduced = columns.pop("pressure_sea_level", None)
    if "pressure" in columns:
        if site.altitude is None:
            return []
        drop = _SEA_LEVEL_HPA * (1 - _ratio(site.altitude))
        if drop < _LEAST_TELLING_DROP_HPA or np.nanmedian(columns["pressure"]) < _SEA_LEVEL_HPA - 0.4 * drop:
            return []
        columns["pressure"] = columns["pressure"] * _ratio(site.altitude)
        return [
            f"The pressure is too high for {site.altitude:g} m, so it was taken as sea-level pressure and converted."
        ]
    if reduced is None:
        return []
    if site.altitude is None:
        return ["Sea-level pressure was left out, since converting it needs the altitude."]
    columns["pressure"] = reduced * _ratio(site.altitude)
    return [f"Sea-level pressure was converted to {site.altitude:g} m with the standard atmosphere."]
