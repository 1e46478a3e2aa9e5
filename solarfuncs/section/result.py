"""What an analysis returns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from solarfuncs.section.actions import layers
from solarfuncs.section.body import Body
from solarfuncs.section.case import Case
from solarfuncs.section.climate import Climate
from solarfuncs.section.defaults import Default
from solarfuncs.section.geometry import Section
from solarfuncs.section.profile import Layers
from solarfuncs.section.return_values import ReturnValue
from solarfuncs.section.sight import Floats, Indices


class Extreme(NamedTuple):
    """The largest or smallest value of an hourly column. `sense` picks which; a `size` is given without its sign."""

    column: str
    sense: int  # 1 largest, −1 smallest, 0 largest either way
    size: bool
    description: str
    unit: str

    def scores(self, values: Any) -> Any:
        """The column turned so that its largest value is the extreme."""
        return self.sense * values if self.sense else abs(values)

    def value_of(self, score: Any) -> Any:
        """A score as it is reported."""
        return np.maximum(score, 0.0) if self.size else self.sense * score


EXTREMES = {
    "max_temperature": Extreme("max_temperature", 1, False, "Highest temperature", "°C"),
    "min_temperature": Extreme("min_temperature", -1, False, "Lowest temperature", "°C"),
    "vertical_variation": Extreme("variation", 1, True, "Largest difference between two points at one time", "K"),
    "linear_difference": Extreme("linear_difference", 1, True, "Linear difference, top warmer", "K"),
    "linear_difference_cooling": Extreme("linear_difference", -1, True, "Linear difference, bottom warmer", "K"),
    "horizontal_difference": Extreme("horizontal_difference", 0, True, "Linear difference from side to side", "K"),
    "effective_max": Extreme("effective", 1, False, "Highest effective temperature", "°C"),
    "effective_min": Extreme("effective", -1, False, "Lowest effective temperature", "°C"),
    "tension": Extreme("tension", 1, True, "Self-equilibrating tension", "MPa"),
    "compression": Extreme("compression", 1, True, "Self-equilibrating compression", "MPa"),
    "max_temperature_with_overlay": Extreme(
        "max_temperature_with_overlay", 1, False, "Highest temperature, with the overlay", "°C"
    ),
    "vertical_variation_with_overlay": Extreme(
        "variation_with_overlay", 1, True, "Largest difference between two points, with the overlay", "K"
    ),
}


@dataclass(frozen=True)
class Peak:
    """An extreme, when it came, and the temperature at `Result.points` then: in its own run, and without sun."""

    value: float
    row: int
    time: pd.Timestamp
    field: Floats
    field_without_sun: Floats


@dataclass(frozen=True)
class Run:
    """Tables have a row for each time. `fifty_year` is empty unless the record has ten years or more."""

    actions: pd.DataFrame  # the columns of actions.ACTIONS
    sensors: pd.DataFrame
    webs: pd.DataFrame  # the linear difference through each of Section.webs, outer face less inner
    peaks: dict[str, Peak]  # by the names of EXTREMES
    fifty_year: dict[str, ReturnValue]

    def summary(self) -> dict[str, Any]:
        return {
            "sensors": {name: self.sensors[name].round(3).tolist() for name in self.sensors},
            **{name: round(peak.value, 3) for name, peak in self.peaks.items()},
            "web_differences": {name: round(float(self.webs[name].abs().max()), 3) for name in self.webs},
            "peak_times": {name: peak.time.isoformat() for name, peak in self.peaks.items()},
            "fifty_year": {
                name: {part: round(getattr(fit, part), 3) for part in ("value", "standard_error", "low", "high")}
                for name, fit in self.fifty_year.items()
            }
            or None,
        }


@dataclass(frozen=True)
class Result:
    case: Case
    body: Body
    climate: Climate
    with_sun: Run
    without_sun: Run
    years: int
    notes: list[str]
    defaults: list[Default]

    @property
    def section(self) -> Section:
        return self.body.section

    @property
    def points(self) -> Floats:
        """[node, coordinate], where the fields of the peaks are given."""
        return self.body.elements.points

    def triangles(self, overlay: bool = True) -> Indices:
        """Straight triangles between `points`, for contours."""
        chosen = self.body.solid if overlay else self.body.structural
        return self.body.elements.fine_triangles()[chosen].reshape(-1, 3)

    @cached_property
    def layers(self) -> Layers:
        """Width, modulus and expansion by depth, for `profile.split_profile`."""
        return layers(self.section)

    def temperature_at(self, field: Floats, points: Floats) -> Floats:
        return self.body.elements.probe(np.asarray(points, float), self.body.solid) @ field

    def vertical_profile(self, field: Floats) -> tuple[Floats, Floats]:
        """Depths below the structure's top, and the mean temperature across it at each, weighted by E·α.

        Split on `layers`, it gives the field's own effective temperature and linear difference.
        """
        depth = self.section.depth
        joints = np.unique([*self.layers.top, *self.layers.bottom])
        joints = joints if len(joints) <= 40 else joints[[0, -1]]
        even = depth * (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
        depths = np.unique(np.clip([*even, *joints - 1e-5, *joints + 1e-5], 1e-5, depth - 1e-5))
        left, _, right, _ = self.section.structure.bounds
        cuts = shapely.linestrings([[(left - 1, y), (right + 1, y)] for y in self.section.top - depths])
        mesh, chosen = self.body.elements.mesh, self.body.structural
        triangles = shapely.polygons(mesh.points[mesh.triangles[chosen]])
        level, triangle = shapely.STRtree(triangles).query(cuts, predicate="intersects")
        x0, y, x1, _ = shapely.bounds(shapely.intersection(cuts[level], triangles[triangle])).T
        along, shares = np.polynomial.legendre.leggauss(3)
        x = (x0 + x1)[:, None] / 2 + (x1 - x0)[:, None] / 2 * along
        points = np.column_stack([x.ravel(), np.repeat(y, 3)])
        values = self.body.elements.values_in(np.repeat(np.flatnonzero(chosen)[triangle], 3), points) @ field
        weight = (x1 - x0) * (self.body.each("elastic_modulus") * self.body.each("expansion"))[chosen][triangle]
        return depths, np.bincount(level, weight * (values.reshape(-1, 3) @ shares) / 2) / np.bincount(level, weight)

    def summary(self) -> dict[str, Any]:
        """The results as plain values, under the keys of the `girder` report's JSON."""
        effect = self.with_sun.actions["variation"] - self.without_sun.actions["variation"]
        return {
            **self.with_sun.summary(),
            "without_sun": self.without_sun.summary(),
            "sun_effect": round(float(effect.max()), 3),
            "years": self.years,
            "characteristic": bool(self.with_sun.fifty_year),
            "notes": self.notes,
        }
