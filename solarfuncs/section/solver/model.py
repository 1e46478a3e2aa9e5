"""A body and its weather, made ready to step through time."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.equation import HeatEquation, emission_slope
from solarfuncs.section.solver.exposure import schedule
from solarfuncs.section.solver.inputs import Placement, Position, Resolution
from solarfuncs.section.solver.marching import Schedule
from solarfuncs.section.solver.reduction import ReducedEquation, reduce
from solarfuncs.weather.forcing import Forcing

_THREADS = ThreadpoolController()


class SectionModel(NamedTuple):
    """A body's heat equation, and its reduction and steps with sun and without.

    Only the steps depend on the member's direction. The equations depend on the weather through its extremes alone.
    """

    equation: HeatEquation
    lit: ReducedEquation
    lit_steps: Schedule
    dark: ReducedEquation
    dark_steps: Schedule


def one_thread() -> AbstractContextManager[Any]:
    """The matrices are small, and threads that wait for each other make them many times slower on a busy machine."""
    return _THREADS.limit(limits=1)


def prepare(
    body: Body, placement: Placement, forcing: Forcing, resolution: Resolution, sensors: Sequence[Position] = ()
) -> SectionModel:
    """Assemble and reduce the body's equation. The basis is made accurate at the `sensors`."""
    lit_steps = schedule(forcing, body.surfaces, placement, resolution.time_step)
    # Moving shadows set the step, so it can be twice as long without them.
    dark_steps = replace(schedule(forcing, body.surfaces, placement, 2 * resolution.time_step), sunlight=None)
    watched = body.elements.probe(body.sharpest(sensors), body.solid)
    equation = body.equation(reference_temperature(body, forcing, calmest=lit_steps.convection[0]))
    lit, dark = reduce(equation, (lit_steps.step, dark_steps.step), lit_steps.convection, resolution.tolerance, watched)
    return SectionModel(equation, lit, lit_steps, dark, dark_steps)


def reference_temperature(body: Body, forcing: Forcing, calmest: float) -> float:
    """The temperature about which emission is linearised: the coolest at which the steps are surely stable.

    A step treats emission as linear, with the slope at the reference, and corrects the rest from earlier steps. That
    is stable while the slope at the hottest possible face exceeds the reference's by less than a third of the
    face's linear loss. `calmest` is the wind's lowest convection coefficient.
    """
    faces = body.faces
    warmest_air = float(forcing.air.max())
    in_the_sun = faces.absorptance > 0
    convection = (faces.convection + calmest * faces.windy)[in_the_sun].min(initial=1e6)
    emissivity = faces.emissivity.max()
    most_absorbed = faces.absorptance.max() * max(forcing.ghi.max(), forcing.dni.max()) * 1.2
    trials = warmest_air + np.arange(0, 300.0)
    losses = convection * (trials - warmest_air) + emissivity * (black_body(trials) - black_body(warmest_air))
    slopes = emissivity * emission_slope(trials)
    hottest_slope = slopes[min(np.searchsorted(losses, most_absorbed), len(trials) - 1)]
    return float(trials[np.argmax(3 * (hottest_slope - slopes) <= convection + slopes)])
