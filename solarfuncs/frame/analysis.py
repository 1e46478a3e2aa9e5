"""From a model on its site, and the weather, to load cases."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.asked_times import AskedTime, instants_of, reporting_at
from solarfuncs.frame.cases import Envelope, Instant, at_row, choose_cases
from solarfuncs.frame.loads import BeamLoad, LoadCase, LoadSet
from solarfuncs.frame.temperatures import PARTS, FrameTemperatures, PlacedFrame, solve_frame
from solarfuncs.weather.forcing import SiteWeather, SunAndSky


@dataclass(frozen=True)
class FrameResult:
    """`half_wind` is the highest temperature that the hottest member would have in half the wind."""

    frame: PlacedFrame
    found: FrameTemperatures
    envelope: Envelope
    cases: list[Instant]
    half_wind: float

    def temperatures(self, case: Instant) -> Floats:
        """Each beam's effective temperature, °C."""
        return at_row(self.found.parts["temperature"], case.row)

    def sun(self, case: Instant) -> SunAndSky:
        """The sun and its light, as arrays of one entry."""
        series = self.found.weather.series
        return series.sun_at(series.instants(np.array([case.row * series.stride], float)))

    def when(self, case: Instant) -> str:
        """A case's time, with as much of its date as means something for this weather."""
        weather = self.found.weather
        if weather.is_design_day or weather.typical:
            return f"{case.time.day} {case.time:%b %H:%M}"
        return f"{case.time:%Y-%m-%d %H:%M}"

    def load_set(self, closure_temp: float, *, with_model: bool = False) -> LoadSet:
        """The cases as changes from the temperature at which the structure was closed."""
        cases = []
        for case in self.cases:
            parts = np.column_stack([at_row(self.found.parts[part], case.row) for part in PARTS])
            loads = [BeamLoad(*load) for load in ((parts - (closure_temp, 0, 0)).round(3) + 0.0).tolist()]
            cases.append(LoadCase(case.name, f"{self.when(case)}: {case.reason}", loads))
        model = self.frame.model
        return LoadSet(self.frame.beams, cases, model.supports, with_model, model.saf, self.frame.unloaded)


def analyse_frame(
    frame: PlacedFrame,
    weather: SiteWeather,
    most_cases: int = 10,
    asked: Sequence[AskedTime] = (),
    tracked: Callable[[Sequence[Any]], Iterable[Any]] = iter,
) -> FrameResult:
    """Solve every member and choose the cases. A time that is `asked` for with no date is on the warmest day."""
    if not frame.beams:
        name, reason = next(iter(frame.left_out.items()))
        place = next(member.place for member in frame.model.members if member.name == name)
        raise InputError(f"no member can take a load. {place}, {name}: {reason}", about="model_file")
    weather = reporting_at(weather, list(asked))
    warmest = weather.times[weather.extreme_row(weather.series.air[weather.series.reported], 1, 0)]
    instants = instants_of(list(asked), weather, warmest)
    found = solve_frame(frame, weather, tracked=tracked)
    envelope = Envelope(found)
    cases = choose_cases(found, envelope, frame.lengths, most_cases, instants)
    calmer = solve_frame(frame, weather.with_wind(0.5), only=[int(envelope.values[0].argmax())])
    return FrameResult(frame, found, envelope, cases, float(calmer.parts["temperature"][0, found.counts].max()))
