"""The weather as the section meets it, at any instant between the rows of a record."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solarfuncs.section.case import Case
from solarfuncs.section.heat import Sunlight, Surroundings
from solarfuncs.section.marching import Schedule
from solarfuncs.section.sight import Floats, Indices
from solarfuncs.steel.surface_exchange import black_body, wind_convection
from solarfuncs.sun.geometry import sun_direction, surface_normal

DAY = 86_400
# The beam is held to this many W/m² times the sine of the sun's height, 420 at 3°, so that it rises from nothing.
DAWN = 8000.0


@dataclass(frozen=True)
class Series:
    """Weather at instants `interval` seconds apart. Results are wanted at every `stride`-th from `first` on."""

    interval: float
    first: int
    stride: int
    latitude: float
    declination: Floats
    hour_angle: Floats
    air: Floats
    wind: Floats
    ghi: Floats
    dni: Floats
    longwave: Floats
    cavity: Floats | None = None


def schedule(case: Case, series: Series, stretch: int = 1) -> Schedule:
    """Steps of up to `stretch` × section.time_step. Before the series begins, its first day repeats."""
    parts = math.ceil(series.interval / (stretch * case["section.time_step"]) - 1e-9)
    convection = wind_convection.equation(series.wind * case["weather.wind_factor"])
    if case["surface.convection"] is not None:
        convection = np.zeros_like(convection)
    day, last = min(round(DAY / series.interval), len(series.air)), len(series.air) - 1
    # x points to the right of the axis; azimuths count from south.
    right = surface_normal(90, case["section.axis_bearing"] + 90 - 180)

    def locate(steps: Floats | Indices) -> _Instants:
        position = steps / parts + series.first
        row = np.floor(position).astype(np.intp)
        before, after = (np.where(index < 0, index % day, np.minimum(index, last)) for index in (row, row + 1))
        return _Instants(before, after, position - row)

    def surroundings(steps: Indices) -> Surroundings:
        at = locate(steps)
        air = at.of(series.air)
        fluids = (air,) if series.cavity is None else (air, at.of(series.cavity))
        return Surroundings(fluids, at.of(convection), at.of(series.longwave), black_body(air))

    def sunlight(steps: Floats) -> Sunlight:
        at = locate(steps)
        hour_angle = series.hour_angle[at.before] + at.share * (360 * series.interval / DAY)
        sun = sun_direction(series.latitude, series.declination[at.before], hour_angle)
        ghi, across = at.of(series.ghi), sun.dot(right)
        # The deck gets exactly the global irradiance of the record, however that is shared out.
        normal = np.clip(DAWN * sun.up, 0, np.minimum(at.of(series.dni), ghi / np.maximum(sun.up, 1e-9)))
        in_plane = normal * np.sqrt(across**2 + sun.up**2)
        return Sunlight(ghi - normal * sun.up, case["site.albedo"] * ghi, in_plane, np.arctan2(sun.up, across))

    rows = (last - series.first) // series.stride + 1
    limits = float(convection.min()), float(convection.max())
    return Schedule(surroundings, sunlight, rows, parts * series.stride, series.interval / parts, limits, day * parts)


class _Instants(NamedTuple):
    before: Indices
    after: Indices
    share: Floats

    def of(self, values: Floats) -> Floats:
        start = values[self.before]
        return start + self.share * (values[self.after] - start)
