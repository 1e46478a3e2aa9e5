"""A bridge under its computed field: a few sections solved, and taken at the same hour."""

from typing import NamedTuple

import numpy as np

from solarfuncs.section.actions import structural_materials
from solarfuncs.section.bridge.cross_section import CrossSection, FreeState
from solarfuncs.section.bridge.layout import Bridge, BridgeEffects
from solarfuncs.section.from_case import placement_of, resolution_of
from solarfuncs.section.level_means import level_means
from solarfuncs.section.result import Result
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.section.solver.body import Body, build_body
from solarfuncs.section.solver.gauges import split_of
from solarfuncs.section.solver.marching import march
from solarfuncs.section.solver.model import one_thread, prepare
from solarfuncs.weather.extremes import ReturnValue

_SOLVED_SHARES = (0.0, 0.5, 1.0)
# A cut this far inside a face, m, is sure to meet the mesh.
_INSIDE = 1e-5


class ComputedCase(NamedTuple):
    """The bridge at the `row` of its worst hour one way. `rare` is the 50-year moment at its leading support."""

    row: int
    effects: BridgeEffects
    rare: ReturnValue | None


def computed_cases(bridge: Bridge, result: Result) -> dict[str, ComputedCase]:
    """Heating is the hour of the largest sagging moment, and cooling that of the largest hogging one.

    `result` is that of the midspan section. A single span has no moment, and goes by its curvature.
    """
    shares = _SOLVED_SHARES if bridge.haunch else (0.0,)
    with one_thread():
        readings = {share: _readings(bridge.at(share), result, is_solved=not share) for share in shares}
    is_continuous = len(bridge.spans) > 1
    weights = [_moment_for_unit_curvature(bridge, shares, share) if is_continuous else 1.0 for share in shares]
    score = np.array(weights) @ np.array([readings[share][:, 1] for share in shares], float)
    counted = np.flatnonzero(~result.climate.left_out())
    cases = {}
    for name, sign in (("heating", 1), ("cooling", -1)):
        row = int(counted[np.argmax(sign * score[counted])])
        states = {share: _state(bridge.at(share), hours[row].astype(float)) for share, hours in readings.items()}
        is_rare = is_continuous and result.with_sun.fifty_year
        cases[name] = ComputedCase(
            row, bridge.effects(states), result.climate.return_value(score, sign) if is_rare else None
        )
    return cases


def _moment_for_unit_curvature(bridge: Bridge, shares: tuple[float, ...], bent: float) -> float:
    states = {share: FreeState(0, float(share == bent), np.empty(0)) for share in shares}
    _, curvature = bridge.free_along(states, bridge.share_at(bridge.stations.x))
    return float(bridge.stations.moments(curvature, bridge.stiffness)[bridge.leading])


def _state(cut: CrossSection, reading: Floats) -> FreeState:
    return cut.state_of(reading[0], reading[1], cut.fibres.lever, reading[2:])


def _readings(cut: CrossSection, result: Result, is_solved: bool) -> Floats:
    """For each hour with sun: the strain, the curvature, and the mean change of temperature at each fibre's level."""
    case = result.case
    body = result.body if is_solved else build_body(cut.section, result.body.surfaces, case["section.mesh_size"])
    model = result.model if is_solved else None
    model = model or prepare(body, placement_of(case), result.climate.series, resolution_of(case))
    gauges = np.vstack([split_of(body).strain[[0, 2]], _fibre_gauges(cut, body)])
    at_reference = gauges.sum(axis=1) * (model.lit.reference - case["section.restraint_temperature"])
    reduced = gauges @ model.lit.shapes[: body.elements.size]
    hours = np.empty((len(result.climate.times), len(gauges)), np.float32)
    for block in march(model.lit, model.lit_steps):
        hours[block.rows] = at_reference + block.weights @ reduced.T
    return hours


def _fibre_gauges(cut: CrossSection, body: Body) -> Floats:
    fibres = cut.fibres
    gauges = np.empty((len(fibres.material), body.elements.size))
    for name, material in structural_materials(cut.section).items():
        own = np.equal(fibres.material, name)
        if own.any():
            depths = fibres.below_top[own]
            is_made_of_it = np.array([region.structural and region.material == material for region in body.regions])
            inside = np.clip(depths, depths.min() + _INSIDE, depths.max() - _INSIDE)
            gauges[own] = level_means(body, inside, is_made_of_it[body.elements.mesh.region]).toarray()
    return gauges
