"""A fitted model with what it needs to be used safely: its inputs, their training ranges and its scores."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.direct.inputs import INPUTS, Days, as_matrix
from solarfuncs.direct.models.base import Array, Predictor
from solarfuncs.direct.models.clearness import Clearness
from solarfuncs.direct.models.grnn import Kernel
from solarfuncs.direct.models.m5 import ModelTree
from solarfuncs.direct.models.mars import Splines
from solarfuncs.direct.models.network import Network
from solarfuncs.direct.models.yang import Hybrid
from solarfuncs.sun.daylight import extraterrestrial


class Kind(NamedTuple):
    """One of the seven models. A `physical` one knows the sun's geometry, and so takes the latitude."""

    title: str
    predictor: type[Any]
    physical: bool = False

    def features(self, inputs: Iterable[str]) -> list[str]:
        """What the estimator is given. The paper's five learners do not see the latitude."""
        return [name for name in inputs if self.physical or name != "latitude"]

    def columns(self, inputs: Iterable[str]) -> list[str]:
        return list(INPUTS) if self.physical else self.features(inputs)


TRANSFER_CAUTION = (
    "A model's scores hold only for stations like those that it learned from. One learned on open ground can be 40 % "
    "too low in a mountain valley, whose horizon cuts the sunshine hours more than the energy."
)
# A training station's coordinates may be typed with fewer digits.
_ROUNDING = {"latitude": 0.05, "altitude": 0.5}

KINDS = {
    "bp": Kind("Back-propagation network", Network),
    "genetic": Kind("Network with a genetic start", Network),
    "grnn": Kind("General regression network", Kernel),
    "m5": Kind("M5 model tree", ModelTree),
    "mars": Kind("Adaptive regression splines", Splines),
    "yang": Kind("Yang's hybrid model", Hybrid, physical=True),
    "clearness": Kind("Direct clearness model", Clearness, physical=True),
}


@dataclass(frozen=True)
class DirectModel:
    """`ranges` holds the least and greatest training value of each input; `scores` is by split, then statistic."""

    name: str
    predictor: Predictor
    ranges: Mapping[str, tuple[float, float]]
    scores: Mapping[str, Mapping[str, float | None]] = field(default_factory=dict)
    training: Mapping[str, Any] = field(default_factory=dict)

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(self.ranges)

    def estimate(self, days: Days) -> Array:
        """Daily direct irradiation on the horizontal in MJ/m², from 0 to H₀; NaN where an input is missing."""
        if missing := [name for name in self.inputs if name not in days]:
            raise InputError(f"the model needs {', '.join(missing)}; its inputs are {', '.join(self.inputs)}")
        given = as_matrix(days, self.inputs, self.inputs)
        complete = ~np.isnan(given).any(axis=1)
        known = dict(zip(self.inputs, given.T if complete.all() else given.T[:, complete], strict=True))
        estimates = np.full(len(given), np.nan)
        if complete.any():
            raw = self.predictor.predict(as_matrix(known, known, KINDS[self.name].columns(self.inputs)))
            estimates[complete] = raw.clip(0, ceiling(known["latitude"], known["day"]))
        return estimates

    def outside(self, days: Days) -> dict[str, np.ndarray]:
        """For each input, where it lies outside the training range."""
        flags = {}
        for name, (low, high) in self.ranges.items():
            values = np.asarray(days[name], float)
            slack = _ROUNDING.get(name, 0)
            # A leap year's last day is like any other year's.
            flags[name] = (values < low - slack) | (values > high + slack + (name == "day" and high == 365))
        return flags


def ceiling(latitude: Array, day: Array) -> Array:
    """H₀, computed once for each day of the year when the rows are of one station."""
    if np.ptp(latitude) == 0 and (day == day.astype(int)).all() and day.min() >= 1 and day.max() <= 366:
        return extraterrestrial.equation(latitude[0], np.arange(367))[day.astype(int)]
    return extraterrestrial.equation(latitude, day)
