"""Independent looks at a whole analysis, shared by the tests and the validation script."""

from dataclasses import replace

import numpy as np
import pandas as pd
import shapely
from scipy.sparse.linalg import splu

from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.from_case import body_of, placement_of, resolution_of
from solarfuncs.section.solver.equation import amplitudes, emission_slope
from solarfuncs.section.solver.exposure import schedule
from solarfuncs.section.solver.marching import march
from solarfuncs.section.solver.model import prepare

HOURLY = ["effective", "linear_difference", "horizontal_difference"]
AT_A_POINT = [
    "max_temperature",
    "min_temperature",
    "variation",
    "max_temperature_with_overlay",
    "variation_with_overlay",
]


def differences(one, other):
    """The largest change in each group of reported temperatures, with or without sun."""

    def largest(part):
        runs = zip((one.with_sun, one.without_sun), (other.with_sun, other.without_sun), strict=True)
        return max(np.abs(part(first) - part(second)).to_numpy().max(initial=0) for first, second in runs)

    return {
        "peaks": largest(
            lambda run: pd.Series({name: peak.value for name, peak in run.peaks.items()}).drop(
                ["tension", "compression"]
            )
        ),
        "sensors": largest(lambda run: run.sensors),
        "actions": largest(lambda run: pd.concat([run.actions[HOURLY], run.webs], axis=1)),
        "extremes": largest(lambda run: run.actions[AT_A_POINT]),
    }


def energy_balance(case):
    """The worst gap between heat stored and heat received through a design day, as a share of the sunlight absorbed.

    The sunlight comes from the section's silhouette, and the losses from the surface temperatures by the full
    fourth-power law. Heat that only crosses a cell, or passes between faces, is not counted and so must cancel.
    """
    body, series = body_of(case), load_climate(case).series
    equation, reduced, steps, *_ = prepare(
        body, placement_of(case), series, resolution_of(case), list(case.sensors.values())
    )
    steps = replace(steps, rows=steps.cycle, substeps=1)
    rise = np.empty((steps.rows, len(reduced.shapes)))
    for block in march(reduced, steps):
        rise[block.rows] = block.weights @ reduced.shapes.T
    around, light = steps.surroundings(np.arange(steps.rows)), steps.sunlight(np.arange(steps.rows))

    hull = shapely.convex_hull(body.section.solid)
    silhouette = np.ptp((np.exp(-1j * light.angle)[:, None] * (shapely.get_coordinates(hull) @ [1, 1j])).imag, axis=1)
    absorbed = body.faces.absorptance.max() * (
        light.beam * silhouette + (light.diffuse + light.reflected) * hull.length / 2
    )
    surface = equation.reference + rise @ equation.spots.T
    outer = np.repeat(body.boundary.lengths / 2 * body.faces.windy, 2)
    convected = around.convection * ((surface - around.fluids[0][:, None]) @ outer)
    sky, ground = equation.loads[:, -2:].sum(axis=0)
    radiated = (
        black_body(surface) @ (equation.emitting - equation.mutual.sum(axis=0))
        - sky * around.sky
        - ground * around.ground
    )
    net = absorbed - convected - radiated
    received = np.append(0, np.cumsum(net[1:] + net[:-1]) * steps.step / 2)
    stored = (rise - rise[0]) @ equation.capacity.sum(axis=0)
    return np.abs(stored - received).max() / (absorbed.sum() * steps.step)


def unreduced(case, hours, parts=12):
    """Sensors each hour from every unknown of the mesh, by the trapezoidal rule with iteration on wind and emission.

    The weather must begin with a steady day at one temperature, which is left out.
    """
    body, series = body_of(case), load_climate(case).series
    steps, start = schedule(series, body.surfaces, placement_of(case), case["section.time_step"]), series.air[0]
    equation, step, middle = body.equation(start), 3600 / parts, np.mean(steps.convection)
    linear = equation.conductance + middle * equation.wind
    solve, beam = splu((2 / step * equation.capacity + linear).tocsc()).solve, equation.beam.toarray()
    probe = body.elements.probe(np.array(list(case.sensors.values())), body.solid)
    rise, readings = np.zeros(len(equation.loads)), []
    for index in range(hours * parts):
        now = np.array([(24 + (index + 0.5) / parts) * steps.substeps])
        around, light = steps.surroundings(now), steps.sunlight(now)
        shares = np.maximum(1 - np.abs(np.arange(len(beam)) + 0.5 - light.angle / np.pi * len(beam)), 0)
        known = 2 / step * (equation.capacity @ rise) + equation.loads @ amplitudes(around, start)[0]
        known += equation.scattered @ np.append(light.diffuse, light.reflected) + light.beam * (shares @ beam)
        half = rise
        for _ in range(4):
            spots = equation.spots @ half
            emission = black_body(start + spots) - black_body(start)
            exchange = equation.mutual @ emission - equation.emitting * (emission - emission_slope(start) * spots)
            half = solve(known + equation.spots.T @ exchange + (middle - around.convection) * (equation.wind @ half))
        rise = 2 * half - rise
        readings.append(start + probe @ rise[: body.elements.size])
    return np.array(readings[parts - 1 :: parts])
