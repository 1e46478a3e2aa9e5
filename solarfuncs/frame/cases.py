"""Choosing a few instants as load cases, and how nearly they reach each member's own extremes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.frame.temperatures import PARTS, FrameTemperatures

# No case is added once every extreme is reached within this many K.
CLOSE_ENOUGH = 0.5
_NOON = 22.5  # degrees of hour angle to each side
_WINTER = 15  # degrees of declination away from the site
_CANDIDATES = 100
# Each extreme is a part and a sign.
EXTREMES = [(part, sign) for part in PARTS for sign in (1, -1)]


class Instant(NamedTuple):
    """A load case. `row` counts the weather's times, and may lie between two."""

    name: str
    reason: str
    row: float
    time: pd.Timestamp


def at_row(values: NDArray[np.float32], row: float) -> Floats:
    """Of [beam, time], each beam's value at a row that may be fractional. After the last row comes the first."""
    earlier, share = divmod(row, 1)
    before = values[:, int(earlier)].astype(float)
    return before + share * (values[:, (int(earlier) + 1) % values.shape[1]] - before)


class Envelope:
    """Each beam's own extremes and their rows, as [one of EXTREMES, beam]. The values have the extreme's sign."""

    def __init__(self, found: FrameTemperatures) -> None:
        self._found = found
        barred = np.where(found.counts, 0, np.inf).astype(np.float32)
        self.rows = np.array([[(sign * beam - barred).argmax() for beam in found.parts[p]] for p, sign in EXTREMES])
        beams = np.arange(self.rows.shape[1])
        by_extreme = zip(EXTREMES, self.rows, strict=True)
        self.values = np.array([sign * found.parts[part][beams, rows] for (part, sign), rows in by_extreme], float)

    def shortfall(self, rows: Sequence[float]) -> Floats:
        """By how many K the nearest of these rows misses each extreme."""
        reached = [[sign * at_row(self._found.parts[part], row) for part, sign in EXTREMES] for row in rows]
        return np.maximum(self.values - np.max(reached, axis=0), 0)


def choose_cases(
    found: FrameTemperatures, envelope: Envelope, lengths: Floats, most: int, asked: Sequence[Instant] = ()
) -> list[Instant]:
    """Up to `most` cases, and then those `asked` for. The named ones come first, and the rest close the worst gaps."""
    times = found.weather.times
    cases: dict[float, Instant] = {}

    def add(case: Instant) -> None:
        same = cases.get(case.row)
        cases[case.row] = same._replace(reason=f"{same.reason}; {case.reason}") if same else case

    for name, reason, score in _scores(found, lengths):
        row = int(np.where(found.counts, score, -np.inf).argmax())
        if np.isfinite(score[row]) and found.counts[row] and (len(cases) < most or row in cases):
            add(Instant(name, reason, row, times[row]))
    named = len(cases)
    missed = envelope.shortfall([*cases, *(case.row for case in asked)])
    while len(cases) < most and missed.max() > CLOSE_ENOUGH:
        worst_first = envelope.rows.ravel()[np.argsort(-missed, axis=None)]
        candidates = list(dict.fromkeys(worst_first.tolist()))[:_CANDIDATES]
        row = min(candidates, key=lambda row: (np.minimum(missed, envelope.shortfall([row])) ** 4).sum())
        missed = np.minimum(missed, envelope.shortfall([row]))
        add(Instant(f"Extra-{len(cases) - named + 1}", "extremes that the others miss", row, times[row]))
    for case in asked:
        add(case)
    return list(cases.values())


def _scores(found: FrameTemperatures, lengths: Floats) -> list[tuple[str, str, Floats]]:
    """Each named case is the time at which its score is highest. Members count by their length."""
    series = found.weather.series
    temperature = found.parts["temperature"]
    mean = lengths.astype(np.float32) @ temperature
    beams = zip(lengths, found.parts["delta_y"], found.parts["delta_z"], strict=True)
    gradient = sum(length * np.hypot(across_y, across_z) for length, across_y, across_z in beams)
    hour_angle = (series.hour_angle[series.reported] + 180) % 360 - 180
    is_winter = series.declination[series.reported] * np.copysign(1, series.latitude) < -_WINTER
    is_day = found.weather.sun.direction.up > 0

    def in_sun(when: NDArray[np.bool_]) -> Floats:
        return np.where(when & is_day, gradient, -np.inf)

    spread = np.ptp(temperature, axis=0)
    return [
        ("Hottest", "hottest structure", mean),
        ("Coldest", "coldest structure", -mean),
        ("Uneven", "largest difference between members", np.where(spread > 0.05, spread, -np.inf)),
        ("Morning", "gradients in morning sun", in_sun(hour_angle < -_NOON)),
        ("Noon", "gradients at noon", in_sun(np.abs(hour_angle) <= _NOON)),
        ("Evening", "gradients in evening sun", in_sun(hour_angle > _NOON)),
        ("Winter", "gradients in winter sun", in_sun(is_winter & ~is_winter.all())),
    ]
