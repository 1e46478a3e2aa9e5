"""What an analysis returns."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.notes import Note
from solarfuncs.mechanics.strain_split import Layers
from solarfuncs.section.actions import layers
from solarfuncs.section.case.reading import Case
from solarfuncs.section.defaults import Default
from solarfuncs.section.level_means import level_means
from solarfuncs.section.properties import section_properties
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Point, Section
from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.elements import Mask
from solarfuncs.section.solver.model import SectionModel
from solarfuncs.weather.extremes import FEWEST_YEARS, ReturnValue, YearlyExtremes
from solarfuncs.weather.forcing import SiteWeather


class Extreme(NamedTuple):
    """The largest or smallest value of an hourly column."""

    column: str
    sense: int  # 1 largest, −1 smallest, 0 largest either way
    is_magnitude: bool  # reported without its sign
    description: str
    unit: str

    @property
    def sign(self) -> int:
        """1 if the extreme is the largest of its reported values, and −1 if it is the smallest."""
        return 1 if self.is_magnitude else self.sense

    def scores(self, values: Any) -> Any:
        """The column turned so that its largest value is the extreme."""
        return self.sense * values if self.sense else abs(values)

    def value_of(self, score: Any) -> Any:
        """A score as it is reported."""
        return np.maximum(score, 0.0) if self.is_magnitude else self.sense * score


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


class StressPeak(NamedTuple):
    """The largest self-equilibrating tension or compression in a material, MPa, with when and where it came."""

    value: float
    time: pd.Timestamp
    x: float
    y: float


@dataclass(frozen=True)
class Run:
    """The results with or without sun, a row for each time. `fifty_year` needs a record of ten years or more."""

    actions: pd.DataFrame  # the columns of actions.ACTIONS
    sensors: pd.DataFrame
    webs: pd.DataFrame  # the linear difference through each of Section.webs, outer face less inner
    peaks: dict[str, Peak]  # by the names of EXTREMES
    fifty_year: dict[str, ReturnValue]
    stresses: dict[str, dict[str, StressPeak]] = field(default_factory=dict)  # by material; tension, compression
    yearly: dict[str, YearlyExtremes] = field(default_factory=dict)  # by the names of EXTREMES
    left_out: Mask | None = None  # rows of filled weather, and those that remember it

    def counted(self, table: Any) -> Any:
        """The rows of a column or a table from which an extreme may be taken."""
        return table if self.left_out is None else table[~self.left_out]

    def return_values(self, period: float) -> dict[str, ReturnValue]:
        """The values passed once in `period` years. There are none unless each has ten usable years."""
        if any(len(extremes.values) < FEWEST_YEARS for extremes in self.yearly.values()):
            return {}
        return {name: extremes.fit(period) for name, extremes in self.yearly.items()}

    def summary(self, origin: Point = (0.0, 0.0)) -> dict[str, Any]:
        """The run as plain values, for JSON. `origin` is where the section's own is, in the user's coordinates."""
        return {
            "sensors": {name: self.sensors[name].round(3).tolist() for name in self.sensors},
            **{name: round(peak.value, 3) for name, peak in self.peaks.items()},
            "web_differences": {name: round(float(self.counted(self.webs[name]).abs().max()), 3) for name in self.webs},
            "stresses": {material: _plain_stresses(peaks, origin) for material, peaks in self.stresses.items()},
            "peak_times": {name: peak.time.isoformat() for name, peak in self.peaks.items()},
            "fifty_year": plain_fits(self.fifty_year),
        }


def plain_fits(fits: dict[str, ReturnValue]) -> dict[str, dict[str, float]] | None:
    """Return values for JSON, or None where there are none."""
    parts = ("value", "standard_error", "low", "high")
    return {name: {part: round(getattr(fit, part), 3) for part in parts} for name, fit in fits.items()} or None


def _plain_stresses(peaks: dict[str, StressPeak], origin: Point) -> dict[str, Any]:
    plain: dict[str, Any] = {}
    for sense, peak in peaks.items():
        plain[sense] = round(peak.value, 3)
        x, y = (np.round([peak.x + origin[0], peak.y + origin[1]], 3) + 0.0).tolist()
        plain[f"{sense}_at"] = {"x": x, "y": y, "time": peak.time.isoformat()}
    return plain


@dataclass(frozen=True)
class Result:
    """A solved case. `years` counts the whole years of its weather, and `defaults` lists what was assumed."""

    case: Case
    body: Body
    climate: SiteWeather
    with_sun: Run
    without_sun: Run
    years: int
    notes: list[Note]
    defaults: list[Default]
    model: SectionModel | None = None

    @property
    def section(self) -> Section:
        """The shape that was solved."""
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
        """Width, modulus and expansion by depth, for `strain_split.split_profile`."""
        return layers(self.section)

    def temperature_at(self, field: Floats, points: Floats) -> Floats:
        """A field's values at [point, coordinate]. A point outside is moved to the nearest face."""
        return self.body.elements.probe(np.asarray(points, float), self.body.solid) @ field

    def vertical_profile(self, field: Floats) -> tuple[Floats, Floats]:
        """Depths below the local top of the deck, and the mean temperature across it at each, weighted by E·α.

        On a level deck with no upstands, it splits into the field's own effective temperature and linear difference.
        """
        top = deck_top(self.section)
        depth = top.depth
        joints = np.unique(np.round([*self.layers.top - (self.section.top - top.highest), depth], 9))
        joints = joints if len(joints) <= 40 else joints[[0, -1]]
        spread = depth * (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
        depths = np.unique(np.clip([*spread, *joints - 1e-5, *joints + 1e-5], 1e-5, depth - 1e-5))
        return depths, level_means(self.body, depths, self.body.structural) @ field

    def summary(self) -> dict[str, Any]:
        """The results as plain values, under the keys of the `girder` report's JSON."""
        origin = self.case.as_given((0.0, 0.0))
        effect = self.with_sun.actions["variation"] - self.without_sun.actions["variation"]
        return {
            **self.with_sun.summary(origin),
            "without_sun": self.without_sun.summary(origin),
            "sun_effect": round(float(self.with_sun.counted(effect).max()), 3),
            "section_properties": section_properties(self.section).summary(),
            "years": self.years,
            "characteristic": bool(self.with_sun.fifty_year),
            "notes": self.notes,
        }
