"""How much a section's headline values depend on the wind."""

import numpy as np

from solarfuncs.section.from_case import placement_of, resolution_of
from solarfuncs.section.result import EXTREMES, Result
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.solver.exposure import schedule
from solarfuncs.section.solver.gauges import split_of
from solarfuncs.section.solver.marching import Schedule, march
from solarfuncs.section.solver.model import one_thread, reference_temperature
from solarfuncs.section.solver.reduction import ReducedEquation, reduce_lit, with_step
from solarfuncs.weather.forcing import Forcing

HEADLINES = ("linear_difference", "linear_difference_cooling", "effective_max", "effective_min")
# Moving shadows set the usual step. The headlines are means over the section, so this one moves them by under 0.05 K.
SHORTEST_STEP = 900


def with_half_the_wind(result: Result) -> dict[str, float] | None:
    """The `HEADLINES` in half the wind, as 50-year values where the result's are. None if the wind has no effect.

    Only the run with sun is made again, and no stress is read from it.
    """
    body = result.body
    climate = result.climate.with_wind(0.5)
    if not body.faces.windy.any() or not result.climate.series.wind.any():
        return None
    placement = placement_of(result.case)
    resolution = resolution_of(result.case)
    with one_thread():
        steps = schedule(climate.series, body.surfaces, placement, max(resolution.time_step, SHORTEST_STEP))
        equation = _equation_for(result, climate.series, steps, resolution.tolerance)
        mean, _, slope = split_of(body).temperature @ equation.shapes[: body.elements.size]
        effective = np.empty(len(climate.times))
        linear = np.empty(len(climate.times))
        for block in march(equation, steps):
            effective[block.rows] = equation.reference + block.weights @ mean
            linear[block.rows] = deck_top(body.section).depth * (block.weights @ slope)
    columns = {"effective": effective, "linear_difference": linear}
    counts = ~climate.left_out()
    values = {}
    for name in HEADLINES:
        extreme = EXTREMES[name]
        scores = extreme.scores(columns[extreme.column])
        fit = climate.return_value(extreme.value_of(scores), extreme.sign) if result.with_sun.fifty_year else None
        values[name] = fit.value if fit else float(extreme.value_of(scores[counts].max()))
    return values


def _equation_for(result: Result, forcing: Forcing, steps: Schedule, tolerance: float) -> ReducedEquation:
    """The result's own equation if it was made for a wind as calm as that of these steps, and otherwise a new one."""
    calmest = steps.convection[0]
    model = result.model
    if model is not None and calmest >= 0.98 * model.lit_steps.convection[0]:
        return with_step(model.lit, steps.step)
    equation = result.body.equation(reference_temperature(result.body, forcing, calmest))
    return reduce_lit(equation, steps.step, steps.convection, tolerance)
