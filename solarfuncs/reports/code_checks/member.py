"""The member on the `code-checks` sheet: its inputs, and what a temperature action demands of it."""

from collections.abc import Iterable
from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.reports import steel_methods as shared
from solarfuncs.reports.code_checks.methods import Action, yearly_increment
from solarfuncs.reports.steel_methods import EXAMPLE, if_covered
from solarfuncs.steel import consequences as effects
from solarfuncs.steel.dbn import DBN
from solarfuncs.steel.en1991 import EN1991
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or
from solarfuncs.workbook.text import text

LoadFactor = Annotated[Values, Number("Load factor on the temperature action", "", 1, 2)]
MovementLimit = Annotated[
    Values, Number("Movement that the joint allows each way", "m", 0, 1, above_low=True, hint="It is in metres.")
]
StressLimit = Annotated[Values, Number("Stress left for the temperature action", "MPa", 0, 2000, above_low=True)]

# SP's own factor is unconfirmed, so every method but the Eurocode takes DBN's.
_FACTORS = EN1991["load_factor"], DBN["load_factor"]
EXAMPLE_LIMITS = {"movement_limit": 0.02, "stress_limit": 235, "thickness": 0.01, "width": 0.6}


class Member(NamedTuple):
    length: Values
    restraint: Values
    alpha: Values
    elastic_modulus: Values
    movement_limit: Values
    stress_limit: Values
    plate: tuple[Values, Values, Values]
    load_factor: Values


class Demand(NamedTuple):
    description: str
    value: Values
    limit: Values
    unit: str


def member_inputs(page: Page) -> Member:
    page.heading("Inputs: the member")
    length = page.input("length", "Length that moves", effects.Length, 12, symbol="L", source=EXAMPLE)
    movement = page.input(
        "movement_limit", "Movement allowed each way", MovementLimit, EXAMPLE_LIMITS["movement_limit"], source=EXAMPLE
    )
    restraint = page.input(
        "restraint", "Restraint: 0 free, 1 held", effects.Restraint, 1, symbol="r", source="fully held"
    )
    stress = page.input("stress_limit", "Stress allowed", StressLimit, EXAMPLE_LIMITS["stress_limit"], source=EXAMPLE)
    thickness = page.input(
        "thickness", "Plate thickness", effects.PlateThickness, EXAMPLE_LIMITS["thickness"], symbol="t", source=EXAMPLE
    )
    width = page.input(
        "width", "Plate width between supports", effects.PlateWidth, EXAMPLE_LIMITS["width"], symbol="b", source=EXAMPLE
    )
    page.form.require(thickness < width, "thickness is not below width")
    held = page.input("held", "Held: length, or both ways", effects.Held, "length", source=EXAMPLE)
    alpha, modulus = shared.material_inputs(page)
    factor = page.input("load_factor", "Load factor", LoadFactor, None, symbol="γ_f", source="else the code's")
    return Member(length, restraint, alpha, modulus, movement, stress, (thickness, width, held), factor)


def critical_rise(page: Page, member: Member) -> Ref:
    equation = where(member.plate[2] == "both", "π² (t/b)² / (12 (1 + ν) α_T)", "π² (t/b)² / (3 (1 − ν²) α_T)")
    return page.step(
        "buckling_rise", "Rise that buckles the held plate", effects.plate_buckling_temp(*member.plate, member.alpha),
        symbol="ΔT_cr", equation=text("{}, with ν = 0.3", equation),
    )  # fmt: skip


def load_factor(method: Values, member: Member) -> Values:
    return given_or(member.load_factor, where(method == "en1991", *(table.values["ultimate"] for table in _FACTORS)))


def demands_on(factored: Iterable[Values], member: Member, critical: Ref) -> dict[str, Demand]:
    """From the solar increment and the two changes. A plate buckles only when it is warmer than at closure."""
    increment, warm, cold = factored
    largest = np.maximum(np.abs(warm), np.abs(cold))
    movement = 1000 * effects.thermal_movement(member.length, largest, member.alpha)
    stress = effects.restrained_stress(largest, member.restraint, member.elastic_modulus, member.alpha)
    return {
        "movement": Demand("Free movement, α_T · L · the larger Δt", movement, 1000 * member.movement_limit, "mm"),
        "stress": Demand("Restrained stress, r · E · α_T · the larger Δt", stress, member.stress_limit, "MPa"),
        "buckling": Demand("Plate buckling, r · Δt_w", member.restraint * np.maximum(warm, 0), critical, "K"),
        "buckling_in_shade": Demand("Sunlit plate in a shaded frame, ΔT", np.maximum(increment, 0), critical, "K"),
    }


def design_steps(
    page: Page, method: Values, actions: dict[str, Action], member: Member, critical: Ref
) -> tuple[Ref, dict[str, Demand]]:
    increment = pick(method, {key: yearly_increment(action) for key, action in actions.items()})
    increment = page.step("delta_t", "Solar increment", increment, symbol="ΔT", equation="of either season", unit="K")
    clause = where(member.load_factor == "", where(method == "en1991", *(t.clause for t in _FACTORS)), "entered")
    factor = page.step("load_factor_used", "Load factor", load_factor(method, member), symbol="γ_f", source=clause)
    warm = pick(method, {key: action.warm for key, action in actions.items()})
    cold = pick(method, {key: action.cold for key, action in actions.items()})
    design = [
        page.step(key, description, if_covered(factor * value, increment), equation=f"γ_f · {symbol}", unit="K")
        for key, description, value, symbol in (
            ("design_increment", "Design solar increment", increment, "ΔT"),
            ("design_warm", "Design change, warm season", warm, "Δt_w"),
            ("design_cold", "Design change, cold season", cold, "Δt_c"),
        )
    ]
    return increment, demands_on(design, member, critical)
