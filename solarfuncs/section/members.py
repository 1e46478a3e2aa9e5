"""Members of one section, in any directions, solved together. They share the mesh, the views and the basis."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely import Polygon

from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.section.solver.body import Body, build_body
from solarfuncs.section.solver.exposure import schedule
from solarfuncs.section.solver.gauges import Gauges
from solarfuncs.section.solver.inputs import Placement, Position, Resolution, SurfaceConditions
from solarfuncs.section.solver.marching import march
from solarfuncs.section.solver.member_loading import MemberExposure, MemberLoading
from solarfuncs.section.solver.model import one_thread, reference_temperature
from solarfuncs.section.solver.orientation import MemberAxes, member_axes
from solarfuncs.section.solver.reduction import reduce_lit
from solarfuncs.weather.forcing import Forcing

__all__ = ["LOAD_PARTS", "MemberAxes", "MemberExposure", "MemberRuns", "member_axes", "solve_members"]

# What a beam model takes, and the stress that it leaves out.
LOAD_PARTS = ("effective", "linear_difference", "horizontal_difference", "tension", "compression")
USUAL_RESOLUTION = Resolution(mesh_size=0.06, time_step=300)
# Members that are stepped at once, which bounds the memory.
BATCH = 128
# Steel is seldom solid at this size both ways, m.
_STOUTEST_BAR = 0.15


@dataclass(frozen=True)
class MemberRuns:
    """Readings by name, each as [member, time]. The actions are those of `section.actions.ACTIONS`.

    `linear_difference` is the section's +y face less its −y face, and `horizontal_difference` its +x less its −x.
    """

    body: Body
    actions: dict[str, Floats]
    sensors: dict[str, Floats]


def is_stout_for_steel(outline: Polygon) -> bool:
    """Whether it is so large a solid block that it is more likely of concrete or timber."""
    left, bottom, right, top = outline.bounds
    return min(right - left, top - bottom) >= _STOUTEST_BAR and outline.area > 0.99 * outline.convex_hull.area


def solve_members(
    section: Section,
    surfaces: SurfaceConditions,
    exposure: MemberExposure,
    forcing: Forcing,
    *,
    albedo: float = 0.2,
    wind_factor: float = 1.0,
    resolution: Resolution = USUAL_RESOLUTION,
    actions: Sequence[str] | None = LOAD_PARTS,
    sensors: Mapping[str, Position] | None = None,
    stress_free: float = 10.0,
    progress: Callable[[float], None] = lambda _: None,
) -> MemberRuns:
    """Each member's `actions`, or all of them for None, at each of the forcing's reported times.

    A fully held member has no force at `stress_free` °C. `progress` is called with the share done, up to 1.
    """
    sensors = sensors or {}
    with one_thread():
        body = build_body(replace(section, lit_all_round=True), surfaces, resolution.mesh_size)
        around = Placement(axis_bearing=0, albedo=albedo, wind_factor=wind_factor)
        steps = replace(schedule(forcing, surfaces, around, resolution.time_step), sunlight=None)
        equation = body.equation(reference_temperature(body, forcing, calmest=steps.convection[0]))
        watched = body.elements.probe(body.sharpest(list(sensors.values())), body.solid)
        reduced = reduce_lit(equation, steps.step, steps.convection, resolution.tolerance, watched)
        gauges = Gauges(body, reduced, sensors, stress_free)

        count = len(exposure)
        runs = MemberRuns(body, {}, {})
        for first in range(0, count, BATCH):
            members = slice(first, first + BATCH)
            loading = MemberLoading(equation, reduced, body.faces.ground_lit, exposure[members], steps, forcing, albedo)
            for block in march(reduced, steps, loading):
                progress((first + block.done * loading.members) / count)
                if not len(block.rows):
                    continue
                readings = gauges.read(block.weights)
                wanted = {name: readings.actions[name] for name in actions or readings.actions}
                for kept, columns in ((runs.actions, wanted), (runs.sensors, readings.sensors)):
                    for name, column in columns.items():
                        if name not in kept:
                            kept[name] = np.empty((count, steps.rows), np.float32)
                        kept[name][members, block.rows] = column.reshape(len(block.rows), -1).T
    if "linear_difference" in runs.actions:
        # The gauges take it over a deck's depth, which leaves out what stands up from the deck, as an angle's leg does.
        runs.actions["linear_difference"] *= section.depth / deck_top(body.section).depth
    return runs
