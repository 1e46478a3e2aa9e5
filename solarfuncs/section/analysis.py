"""From a case to its temperatures and actions, with and without sun."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from threadpoolctl import ThreadpoolController

from solarfuncs.section.actions import ACTIONS, Gauges
from solarfuncs.section.body import Body, build_body
from solarfuncs.section.case import Case
from solarfuncs.section.climate import Climate, load_climate
from solarfuncs.section.defaults import defaults_used, remarks
from solarfuncs.section.exposure import Series, schedule
from solarfuncs.section.geometry import build_section
from solarfuncs.section.heat import HeatEquation, emission_slope
from solarfuncs.section.impossible_sun import impossible_sun_notes
from solarfuncs.section.marching import Block, Schedule, march
from solarfuncs.section.reduction import ReducedEquation, reduce, tolerance_for
from solarfuncs.section.result import EXTREMES, Extreme, Peak, Result, Run
from solarfuncs.section.return_values import FEWEST_YEARS, ReturnValue, return_value, whole_years
from solarfuncs.section.sight import Floats
from solarfuncs.steel.surface_exchange import black_body

SUNNY_SHARE = 0.85

_THREADS = ThreadpoolController()
_COLUMN = {name: index for index, name in enumerate(ACTIONS)}


def analyse(case: Case, progress: Callable[[float], None] | None = None, climate: Climate | None = None) -> Result:
    """Solve a case. `progress` is called with the share done, up to 1. `climate` saves reading the weather again."""
    section = build_section(case)
    # The matrices are small, and threads that wait for each other make them many times slower on a busy machine.
    with _THREADS.limit(limits=1):
        body = build_body(case, section)
        return _solve(case, body, climate or load_climate(case), progress or (lambda _: None))


class Model(NamedTuple):
    """A body's heat equation, and its reduction and steps with sun and without."""

    equation: HeatEquation
    lit: ReducedEquation
    lit_steps: Schedule
    dark: ReducedEquation
    dark_steps: Schedule


def prepare(case: Case, body: Body, series: Series) -> Model:
    # Moving shadows set the step, so it can be twice as long without them.
    steps, dark_steps = schedule(case, series), replace(schedule(case, series, stretch=2), sunlight=None)
    tolerance = tolerance_for(case["section.mesh_size"], case["section.time_step"])
    watched = body.elements.probe(body.sharpest(list(case.sensors.values())), body.solid)
    equation = body.equation(_reference(body, series, steps))
    lit, dark = reduce(equation, (steps.step, dark_steps.step), steps.convection, tolerance, watched)
    return Model(equation, lit, steps, dark, dark_steps)


def _solve(case: Case, body: Body, climate: Climate, report: Callable[[float], None]) -> Result:
    _, lit, steps, dark, dark_steps = prepare(case, body, climate.series)
    sunny = _Record(case, body, lit, steps.rows)
    for block in march(lit, steps):
        sunny.add(block)
        report(SUNNY_SHARE * block.done)
    shaded = _Record(case, body, dark, steps.rows, watched=sunny.leading_rows)
    for block in march(dark, dark_steps):
        shaded.add(block)
        report(1 - (1 - SUNNY_SHARE) * (1 - block.done))

    interval = steps.step * steps.substeps
    years = whole_years(steps.rows, interval)
    with_sun, without_sun = (
        Run(*record.tables(climate.times), record.peaks(climate.times, shaded), record.return_values(interval))
        for record in (sunny, shaded)
    )
    notes = [*climate.notes, *impossible_sun_notes(climate, with_sun.peaks), *remarks(case, body, climate, years)]
    return Result(case, body, climate, with_sun, without_sun, years, notes, defaults_used(case, body, climate))


def _reference(body: Body, series: Series, steps: Schedule) -> float:
    """The temperature about which emission is linearised: the coolest at which the steps are surely stable.

    That needs the slope of the hottest possible face to pass the reference's by less than a third of the face's
    whole linear loss.
    """
    faces, air = body.faces, float(series.air.max())
    outdoors = faces.absorptance > 0
    convection = (faces.convection + steps.convection[0] * faces.windy)[outdoors].min(initial=1e6)
    emissivity, sun = faces.emissivity.max(), faces.absorptance.max() * max(series.ghi.max(), series.dni.max()) * 1.2
    trials = air + np.arange(0, 300.0)
    losses = convection * (trials - air) + emissivity * (black_body(trials) - black_body(air))
    slopes = emissivity * emission_slope(trials)
    hottest = slopes[min(np.searchsorted(losses, sun), len(trials) - 1)]
    return float(trials[np.argmax(3 * (hottest - slopes) <= convection + slopes)])


def _scores(extreme: Extreme, table: Floats) -> Floats:
    return extreme.scores(table[:, _COLUMN[extreme.column]])


class _Record:
    """The readings of one run. Fields are kept only at the rows of its extremes, and at `watched` rows."""

    def __init__(
        self, case: Case, body: Body, equation: ReducedEquation, rows: int, watched: Sequence[int] = ()
    ) -> None:
        self._equation, self._nodes, self._watched = equation, body.elements.size, watched
        self._gauges = Gauges(body, equation, list(case.sensors.values()), case["section.restraint_temperature"])
        self._names = list(ACTIONS), list(case.sensors), [web.name for web in body.section.webs]
        self._table = np.empty((rows, sum(map(len, self._names))))
        self._leaders: dict[str, tuple[float, int]] = {}
        self._weights: dict[int, Floats] = {}

    @property
    def leading_rows(self) -> list[int]:
        return [row for _, row in self._leaders.values()]

    def add(self, block: Block) -> None:
        if not len(block.rows):
            return
        self._table[block.rows] = table = self._gauges.read(block.weights)
        for name, extreme in EXTREMES.items():
            scores = _scores(extreme, table)
            if name not in self._leaders or scores.max() > self._leaders[name][0]:
                self._leaders[name] = float(scores.max()), int(block.rows[scores.argmax()])
        kept = [*self.leading_rows, *self._watched]
        self._weights = {row: weights for row, weights in self._weights.items() if row in kept}
        self._weights |= {
            int(block.rows[at]): block.weights[at].copy() for at in np.flatnonzero(np.isin(block.rows, kept))
        }

    def field(self, row: int) -> Floats:
        return self._equation.reference + self._equation.shapes[: self._nodes] @ self._weights[row]

    def tables(self, times: pd.DatetimeIndex) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
        parts = np.split(self._table, np.cumsum([len(group) for group in self._names])[:-1], axis=1)
        actions, sensors, webs = (
            pd.DataFrame(part, times, group) for part, group in zip(parts, self._names, strict=True)
        )
        return actions, sensors, webs

    def peaks(self, times: pd.DatetimeIndex, shaded: "_Record") -> dict[str, Peak]:
        peaks = {}
        for name, (score, row) in self._leaders.items():
            value = float(EXTREMES[name].value_of(score))
            peaks[name] = Peak(value, row, times[row], self.field(row), shaded.field(row))
        return peaks

    def return_values(self, interval: float) -> dict[str, ReturnValue]:
        if whole_years(len(self._table), interval) < FEWEST_YEARS:
            return {}
        fits = {}
        for name, extreme in EXTREMES.items():
            scores, sign = _scores(extreme, self._table), 1 if extreme.size else extreme.sense
            fits[name] = return_value(extreme.value_of(scores), interval, sign)
        return fits
