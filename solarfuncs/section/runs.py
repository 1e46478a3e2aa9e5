"""A model stepped through its weather, with and without sun, and what is kept of each run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.section.actions import ACTIONS
from solarfuncs.section.result import EXTREMES, Peak, Run, StressPeak
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.elements import Mask
from solarfuncs.section.solver.gauges import Gauges, Readings, stress_fields
from solarfuncs.section.solver.inputs import Position
from solarfuncs.section.solver.marching import Block, march
from solarfuncs.section.solver.model import SectionModel
from solarfuncs.section.solver.reduction import ReducedEquation
from solarfuncs.weather.extremes import RETURN_PERIOD, YearlyExtremes, whole_years, yearly_extremes

# The share of the work that the run with sun takes.
SUNNY_SHARE = 0.85


class Runs(NamedTuple):
    """Both runs, and the whole years that they cover."""

    with_sun: Run
    without_sun: Run
    years: int


def run_with_and_without_sun(
    body: Body,
    model: SectionModel,
    times: pd.DatetimeIndex,
    sensors: Mapping[str, Position],
    stress_free: float,
    progress: Callable[[float], None],
    left_out: Mask | None = None,
) -> Runs:
    """Read the body at each of `times`. A fully restrained member has no force at the temperature `stress_free`.

    No extreme is taken from the rows that are `left_out`.
    """
    left_out = np.zeros(len(times), bool) if left_out is None else left_out
    sunny = _Recorder(body, model.lit, times, sensors, stress_free, left_out)
    for block in march(model.lit, model.lit_steps):
        sunny.add(block)
        progress(SUNNY_SHARE * block.done)
    shaded = _Recorder(body, model.dark, times, sensors, stress_free, left_out, watched_rows=sunny.leading_rows)
    for block in march(model.dark, model.dark_steps):
        shaded.add(block)
        progress(1 - (1 - SUNNY_SHARE) * (1 - block.done))
    interval = model.lit_steps.step * model.lit_steps.substeps
    return Runs(sunny.run(shaded, interval), shaded.run(shaded, interval), whole_years(len(times), interval))


class _Leader(NamedTuple):
    """The row that holds an extreme so far."""

    score: float
    row: int


class _Recorder:
    """The readings of one run. Fields are kept only at the rows of its extremes, and at `watched_rows`."""

    def __init__(
        self,
        body: Body,
        equation: ReducedEquation,
        times: pd.DatetimeIndex,
        sensors: Mapping[str, Position],
        stress_free: float,
        left_out: Mask,
        watched_rows: Sequence[int] = (),
    ) -> None:
        self._equation = equation
        self._body = body
        self._left_out = left_out
        self._stress_free = stress_free
        self._node_count = body.elements.size
        self._times = times
        self._watched_rows = watched_rows
        self._gauges = Gauges(body, equation, sensors, stress_free)
        self._readings = Readings(
            actions={name: np.empty(len(times)) for name in ACTIONS},
            sensors={name: np.empty(len(times)) for name in sensors},
            webs={web.name: np.empty(len(times)) for web in body.section.webs},
            stresses={column: np.empty(len(times)) for column in self._gauges.stress_columns},
        )
        self._leaders: dict[str, _Leader] = {}
        self._stress_leaders: dict[tuple[str, str], _Leader] = {}
        self._weights_at_row: dict[int, Floats] = {}

    @property
    def leading_rows(self) -> list[int]:
        return [leader.row for leader in self._leaders.values()]

    def add(self, block: Block) -> None:
        if not len(block.rows):
            return
        readings = self._gauges.read(block.weights)
        for kind in Readings._fields:
            whole = getattr(self._readings, kind)
            part = getattr(readings, kind)
            for name, column in whole.items():
                column[block.rows] = part[name]
        for name, extreme in EXTREMES.items():
            scores = extreme.scores(readings.actions[extreme.column])
            self._leaders[name] = self._better(self._leaders.get(name), scores, block)
        for stress, scores in readings.stresses.items():
            self._stress_leaders[stress] = self._better(self._stress_leaders.get(stress), scores, block)
        kept_rows = [*self.leading_rows, *(leader.row for leader in self._stress_leaders.values()), *self._watched_rows]
        self._weights_at_row = {row: weights for row, weights in self._weights_at_row.items() if row in kept_rows}
        for index in np.flatnonzero(np.isin(block.rows, kept_rows)):
            self._weights_at_row[int(block.rows[index])] = block.weights[index].copy()

    def _better(self, leader: _Leader | None, scores: Floats, block: Block) -> _Leader:
        scores = np.where(self._left_out[block.rows], -np.inf, scores)
        if leader is not None and leader.score >= scores.max():
            return leader
        return _Leader(float(scores.max()), int(block.rows[scores.argmax()]))

    def field(self, row: int) -> Floats:
        return self._equation.reference + self._equation.shapes[: self._node_count] @ self._weights_at_row[row]

    def run(self, shaded: "_Recorder", interval: float) -> Run:
        """The finished run, whose rows are `interval` seconds apart. `shaded` gives each peak's field without sun."""
        peaks = {}
        for name, (score, row) in self._leaders.items():
            value = float(EXTREMES[name].value_of(score))
            peaks[name] = Peak(value, row, self._times[row], self.field(row), shaded.field(row))
        readings = self._readings
        run = Run(
            actions=pd.DataFrame(readings.actions, self._times),
            sensors=pd.DataFrame(readings.sensors, self._times),
            webs=pd.DataFrame(readings.webs, self._times),
            peaks=peaks,
            fifty_year={},
            stresses=self._stress_peaks(),
            yearly=self._yearly_extremes(interval),
            left_out=self._left_out,
        )
        return replace(run, fifty_year=run.return_values(RETURN_PERIOD))

    def _stress_peaks(self) -> dict[str, dict[str, StressPeak]]:
        peaks: dict[str, dict[str, StressPeak]] = {}
        for (material, sense), (score, row) in self._stress_leaders.items():
            change = self.field(row) - self._stress_free
            points, stress = stress_fields(self._body, self._gauges.split, change)[material]
            x, y = points[stress.argmax() if sense == "tension" else stress.argmin()]
            peaks.setdefault(material, {})[sense] = StressPeak(score, self._times[row], float(x), float(y))
        return peaks

    def _yearly_extremes(self, interval: float) -> dict[str, YearlyExtremes]:
        if not whole_years(len(self._times), interval):
            return {}
        yearly = {}
        for name, extreme in EXTREMES.items():
            values = extreme.value_of(extreme.scores(self._readings.actions[extreme.column]))
            yearly[name] = yearly_extremes(values, interval, extreme.sign, self._left_out)
        return yearly
