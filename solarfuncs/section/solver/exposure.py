"""The weather as one member meets it, at each step of the solver."""

import math

import numpy as np

from solarfuncs.heat.surface_exchange import black_body, wind_convection
from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.equation import Sunlight, Surroundings
from solarfuncs.section.solver.inputs import Placement, SurfaceConditions
from solarfuncs.section.solver.marching import Schedule
from solarfuncs.sun.geometry import surface_normal
from solarfuncs.weather.forcing import Forcing


def schedule(forcing: Forcing, surfaces: SurfaceConditions, placement: Placement, longest_step: float) -> Schedule:
    """The forcing in equal steps of up to `longest_step` seconds, with the sun seen in the section's plane."""
    steps_per_row = math.ceil(forcing.interval / longest_step - 1e-9)
    convection = wind_convection.equation(forcing.wind * placement.wind_factor)
    if surfaces.convection is not None:
        # A fixed coefficient is already in the body's matrices.
        convection = np.zeros_like(convection)
    # x points to the right of the axis; azimuths count from south.
    right = surface_normal(90, placement.axis_bearing + 90 - 180)

    def surroundings(steps: Indices) -> Surroundings:
        instants = forcing.instants(steps / steps_per_row)
        air = instants.of(forcing.air)
        fluids = (air,) if forcing.cavity is None else (air, instants.of(forcing.cavity))
        return Surroundings(fluids, instants.of(convection), sky=instants.of(forcing.longwave), ground=black_body(air))

    def sunlight(steps: Floats) -> Sunlight:
        sun = forcing.sun_at(forcing.instants(steps / steps_per_row))
        across = sun.direction.dot(right)
        up = sun.direction.up
        return Sunlight(
            diffuse=sun.diffuse,
            reflected=placement.albedo * sun.global_,
            beam=sun.beam * np.sqrt(across**2 + up**2),
            angle=np.arctan2(up, across),
        )

    return Schedule(
        surroundings,
        sunlight,
        rows=len(forcing.air[forcing.reported]),
        substeps=steps_per_row * forcing.stride,
        step=forcing.interval / steps_per_row,
        convection=(float(convection.min()), float(convection.max())),
        cycle=forcing.rows_in_a_day * steps_per_row,
    )
