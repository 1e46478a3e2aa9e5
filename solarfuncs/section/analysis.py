"""From a case to its temperatures and actions, with and without sun."""

from collections.abc import Callable

from solarfuncs.section.case.reading import Case
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.defaults import defaults_used, remarks
from solarfuncs.section.from_case import body_of, placement_of, resolution_of
from solarfuncs.section.impossible_sun import impossible_sun_notes
from solarfuncs.section.result import Result
from solarfuncs.section.runs import run_with_and_without_sun
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.model import one_thread, prepare
from solarfuncs.weather.forcing import SiteWeather


def analyse(case: Case, progress: Callable[[float], None] | None = None, climate: SiteWeather | None = None) -> Result:
    """Solve a case. `progress` is called with the share done, up to 1. `climate` saves reading the weather again."""
    with one_thread():
        return _solve(case, body_of(case), climate or load_climate(case), progress or (lambda _: None))


def _solve(case: Case, body: Body, climate: SiteWeather, progress: Callable[[float], None]) -> Result:
    model = prepare(body, placement_of(case), climate.series, resolution_of(case), list(case.sensors.values()))
    with_sun, without_sun, years = run_with_and_without_sun(
        body, model, climate.times, case.sensors, case["section.restraint_temperature"], progress, climate.left_out()
    )
    notes = [*climate.notes, *impossible_sun_notes(climate, with_sun.peaks), *remarks(body, climate, years)]
    return Result(case, body, climate, with_sun, without_sun, years, notes, defaults_used(case, body, climate), model)
