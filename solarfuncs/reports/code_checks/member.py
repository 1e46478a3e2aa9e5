"""The member on the `code-checks` sheet: its inputs, and what a temperature action demands of it."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.codes.building_code import EXAMPLE
from solarfuncs.codes.declared import LoadFactor, borrows_load_factor, load_factor_of
from solarfuncs.mechanics.arguments import Restraint
from solarfuncs.mechanics.bars import BucklingLength, Length, RadiusOfGyration, member_buckling_temp
from solarfuncs.mechanics.demands import TemperatureAction, member_demands
from solarfuncs.mechanics.plates import Held, PlateThickness, PlateWidth, plate_buckling_temp
from solarfuncs.reports.code_checks.methods import MethodAction
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.reports.steel.metal import MetalRows
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

MovementLimit = Annotated[
    Values, Number("Movement that the joint allows each way", "m", 0, 1, above_low=True, hint="It is in metres.")
]
StressLimit = Annotated[Values, Number("Stress left for the temperature action", "MPa", 0, 2000, above_low=True)]

# By the key in the results, which names the check's switch too.
CHECKS = {
    "movement": "Free movement",
    "stress": "Restrained stress",
    "member_buckling": "Buckling of the whole member",
    "buckling": "Buckling of its plate",
    "buckling_in_shade": "Sunlit plate in a shaded frame",
}
_NO_RADIUS = "no radius"


class Member(NamedTuple):
    """The member's input cells. `off` has the condition under which each of CHECKS is switched off."""

    length: Values
    restraint: Values
    alpha: Values
    elastic_modulus: Values
    movement_limit: Values
    stress_limit: Values
    radius_of_gyration: Input
    buckling_length: Input
    thickness: Values
    width: Values
    held: Values
    load_factor: Input
    movement_factor: Input
    off: dict[str, Values]

    @property
    def may_buckle_unchecked(self) -> Values:
        """Whether it is held, and its buckling is neither checked nor switched off."""
        return (self.restraint > 0) & (self.radius_of_gyration == "") & ~self.off["member_buckling"]


class CriticalRises(NamedTuple):
    """The rises that buckle the held member and its plate, K. The member's is text while its section is not given."""

    member: Ref
    plate: Ref


class Demand(NamedTuple):
    """One row of the checks."""

    value: Values
    limit: Values
    unit: str


def member_inputs(page: Page, metal: MetalRows, method: Values) -> Member:
    """The rows for the checks that apply, the member, its limits and its plate."""
    page.heading("Inputs: the checks that apply")
    off = {key: page.switch(f"check_{key}", description) for key, description in CHECKS.items()}
    moves = ~off["movement"]
    has_plate = ~(off["buckling"] & off["buckling_in_shade"])
    page.heading("Inputs: the member")
    length = page.input("length", "Length that moves", Length, 12, symbol="L", source=EXAMPLE)
    movement = page.input("movement_limit", "Movement allowed each way", MovementLimit, 0.02, example=moves)
    restraint = page.input("restraint", "Restraint: 0 free, 1 held", Restraint, 1, symbol="r", source="fully held")
    is_stressed = ~off["stress"] & (restraint > 0)
    stress = page.input("stress_limit", "Stress allowed", StressLimit, 235, example=is_stressed)
    radius = page.input(
        "radius_of_gyration", "Least radius of gyration", RadiusOfGyration, None, symbol="i", source="for buckling"
    )
    buckling_length = page.input("buckling_length", "Buckling length", BucklingLength, None, source="else L")
    thickness = page.input("thickness", "Plate thickness", PlateThickness, 0.01, symbol="t", example=has_plate)
    width = page.input("width", "Plate width between supports", PlateWidth, 0.6, symbol="b", example=has_plate)
    page.form.require(thickness < width, "thickness is not below width")
    held = page.input("held", "Held: length, or both ways", Held, "length", example=has_plate)
    alpha = metal.alpha()
    modulus = metal.elastic_modulus()
    factor = page.input(
        "load_factor", "Load factor for strength", LoadFactor, None,
        source="else the code's, or DBN's", example=borrows_load_factor(method),
    )  # fmt: skip
    movement_factor = page.input(
        "movement_factor", "Load factor for movement", LoadFactor, None, source="else that for strength"
    )
    return Member(
        length, restraint, alpha, modulus, movement, stress, radius, buckling_length, thickness, width, held,
        factor, movement_factor, off,
    )  # fmt: skip


def critical_rises(page: Page, member: Member) -> CriticalRises:
    """The rows for the rises that buckle the member and its plate."""
    length = known_to_be(BucklingLength, given_or(member.buckling_length, member.length))
    length = page.step("buckling_length_used", "Buckling length", length, symbol="L_cr")
    is_unknown = member.radius_of_gyration == ""
    radius = given_or(member.radius_of_gyration, 0.001)
    page.form.require(
        is_unknown | (radius < given_or(member.buckling_length, member.length)),
        "radius_of_gyration is not below the buckling length: both are in metres",
    )
    whole = page.step(
        "member_buckling_rise",
        "Rise that buckles the held member",
        where(is_unknown, _NO_RADIUS, member_buckling_temp(radius, length, member.alpha)),
        symbol="ΔT_cr",
        equation="π² · (i / L_cr)² / α_T",
        unit="K",
        source=member_buckling_temp.source,
    )
    equation = where(member.held == "both", "π² (t/b)² / (12 (1 + ν) α)", "π² (t/b)² / (3 (1 − ν²) α)")
    plate = page.step(
        "buckling_rise",
        "Rise that buckles the held plate",
        plate_buckling_temp(member.thickness, member.width, member.held, member.alpha),
        symbol="ΔT_cr",
        equation=text("{}, with ν = 0.3", equation),
    )
    return CriticalRises(whole, plate)


def _demands(design: TemperatureAction, moving: Values, member: Member, critical: CriticalRises) -> dict[str, Demand]:
    demands = member_demands(design, moving, member.length, member.restraint, member.elastic_modulus, member.alpha)
    return {
        "movement": Demand(1000 * demands.movement, 1000 * member.movement_limit, "mm"),
        "stress": Demand(demands.stress, member.stress_limit, "MPa"),
        "member_buckling": Demand(demands.buckling, critical.member, "K"),
        "buckling": Demand(demands.buckling, critical.plate, "K"),
        "buckling_in_shade": Demand(demands.buckling_in_shade, critical.plate, "K"),
    }


def utilisations_by(
    page: Page, method: str, action: MethodAction, member: Member, critical: CriticalRises
) -> dict[str, Values]:
    """Each check's utilisation if this method were chosen, in working cells; 0 for a check that is not made."""
    cell = page.form.working_cell
    factor = cell(f"load factor by {method}", given_or(member.load_factor, load_factor_of(method)[0]))
    is_uncovered = np.isnan(action.warm)
    unfactored = TemperatureAction(action.increment, action.warm, action.cold)
    moving = given_or(member.movement_factor, factor) * unfactored.larger_change
    return {
        key: cell(
            f"{key} by {method}",
            where(is_uncovered | member.off[key] | np.isnan(demand.limit), 0, demand.value / demand.limit),
        )
        for key, demand in _demands(unfactored.factored(factor), moving, member, critical).items()
    }


def chosen_steps(page: Page, method: Values, actions: dict[str, MethodAction]) -> TemperatureAction:
    """The rows that bring the chosen method's action from the Methods page."""

    def step(key: str, description: str, part: str, symbol: str) -> Ref:
        value = pick(method, {name: getattr(action, part) for name, action in actions.items()})
        return page.step(key, description, value, symbol=symbol, unit="K", source="Methods page")

    return TemperatureAction(
        step("delta_t", "Solar increment, of either season", "increment", "ΔT"),
        step("change_warm", "Change from closure, warm season", "warm", "Δt_w"),
        step("change_cold", "Change from closure, cold season", "cold", "Δt_c"),
    )


def design_steps(
    page: Page, method: Values, chosen: TemperatureAction, member: Member, critical: CriticalRises
) -> dict[str, Demand]:
    """The rows that factor the chosen action and give each demand, by its key in CHECKS."""
    tabled, clause = load_factor_of(method)
    clause = where(member.load_factor == "", clause, "entered")
    factor = given_or(member.load_factor, tabled)
    factor = page.step("load_factor_used", "Load factor for strength", factor, symbol="γ_f", source=clause)
    clause = where(member.movement_factor == "", "as for strength", "entered")
    for_movement = given_or(member.movement_factor, factor)
    for_movement = page.step(
        "movement_factor_used", "Load factor for movement", for_movement, symbol="γ_m", source=clause
    )

    def step(key: str | None, description: str, value: Values, symbol: str, equation: str, unit: str = "K") -> Ref:
        value = if_covered(value, chosen.increment)
        return page.step(key, description, value, symbol=symbol, equation=equation, unit=unit)

    factored = chosen.factored(factor)
    design = TemperatureAction(
        step("design_increment", "Design solar increment", factored.increment, "ΔT_d", "γ_f · ΔT"),
        step("design_warm", "Design change, warm season", factored.warm, "Δt_wd", "γ_f · Δt_w"),
        step("design_cold", "Design change, cold season", factored.cold, "Δt_cd", "γ_f · Δt_c"),
    )
    moving = for_movement * chosen.larger_change
    moving = step("design_for_movement", "Design change for movement", moving, "Δt_m", "γ_m · max(|Δt_w|, |Δt_c|)")
    demands = _demands(design, moving, member, critical)
    movement = step(None, "Free movement", demands["movement"].value, "ΔL", "1000 · α_T · Δt_m · L", "mm")
    equation = "r · E · α_T · max(|Δt_wd|, |Δt_cd|)"
    stress = step(None, "Restrained stress", demands["stress"].value, "σ", equation, "MPa")
    held = step(None, "Rise that is held", demands["buckling"].value, "ΔT_r", "r · max(Δt_wd, 0)")
    in_shade = if_covered(demands["buckling_in_shade"].value, chosen.increment)
    values = (movement, stress, held, held, in_shade)
    return {key: demands[key]._replace(value=value) for key, value in zip(CHECKS, values, strict=True)}
