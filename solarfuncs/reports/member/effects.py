"""The live steps from the stored temperatures to deflection, force and buckling, and their checks."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import is_number
from solarfuncs.mechanics.bars import (
    BucklingLength,
    magnified_by_force,
    member_buckling_temp,
    restrained_stress,
    stiffness_left,
    thermal_movement,
)
from solarfuncs.mechanics.beams import Supports, member_buckling_length, member_deflection, member_rotation
from solarfuncs.mechanics.strain_split import KILONEWTONS
from solarfuncs.reports.code_checks.member import MovementLimit
from solarfuncs.reports.member.study import MemberStudy
from solarfuncs.section.member_analysis import usual_restraint, usual_supports
from solarfuncs.weather.extremes import RETURN_PERIOD, whole_years
from solarfuncs.workbook.blocks import Digits
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

DeflectionLimit = Annotated[Values, Number("Deflection allowed", "m", 0, 5, above_low=True, hint="It is in metres.")]
RotationLimit = Annotated[Values, Number("Rotation allowed", "°", 0, 10, above_low=True)]
ThermalStressLimit = Annotated[Values, Number("Stress left for temperature", "MPa", 0, 2000, above_low=True)]
StrengthFactor = Annotated[Values, Number("Load factor", "", 1, 3)]

MILLIMETRES = 1000
_NOT_GIVEN = "not given"
_ONE_DAY = "one day does not hold both the hottest and the coldest weather: give a weather file"
_BRACED_BOTH_WAYS = (
    "The buckling check needs bracing in both directions. If only the weak axis is braced, the member buckles about "
    "the other at a rise of {:.1f} K, and fails."
)
_SCIENTIFIC = "0.000E+00"
_NOT_CHECKED = (
    "other loads",
    "the design buckling resistance, which imperfections and yield put below the elastic critical value",
    "local and lateral-torsional buckling",
    "supports, joints and fatigue",
)


class MemberLimits(NamedTuple):
    """The cells that only the checks use."""

    movement: Input
    deflection: Input
    rotation: Input
    stress: Input
    buckling_length: Input
    load_factor: Values


class MemberEffects(NamedTuple):
    """The cells of the steps that other parts of the sheet use."""

    length: Values
    supports: Ref
    restraint: Ref
    warmest: Ref
    coolest: Ref
    deflection: Ref
    rotation: Ref
    expansion: Ref
    contraction: Ref
    movement: Ref
    travel: Ref
    compression: Ref
    tension: Ref
    critical_rise: Ref
    critical_if_unbraced: Ref
    held_rise: Ref
    magnified_deflection: Ref
    magnified_rotation: Ref
    stress: Ref

    def summary(self) -> dict[str, Any]:
        """For JSON."""
        return {
            "supports": self.supports,
            "restraint": self.restraint,
            "expansion": self.expansion,
            "contraction": self.contraction,
            "travel": self.travel,
            "force_compression": self.compression,
            "force_tension": self.tension,
            "buckling_rise": self.critical_rise,
            "stress": self.stress,
        }


def add_limits(page: Page) -> MemberLimits:
    """The inputs of the checks."""
    page.heading("Limits and targets")
    return MemberLimits(
        page.input("movement_limit", "Movement allowed each way", MovementLimit, None, source="else not checked"),
        page.input("deflection_limit", "Deflection allowed", DeflectionLimit, None, source="else not checked"),
        page.input("rotation_limit", "Rotation allowed", RotationLimit, None, source="else not checked"),
        page.input("stress_limit", "Stress left for temperature", ThermalStressLimit, None, source="needed if held"),
        page.input("buckling_length", "Buckling length, braced both ways", BucklingLength, None, source="else K · L"),
        page.input("load_factor", "Load factor for strength", StrengthFactor, 1.5, symbol="γ", source="EN 1990"),
    )


def add_effects(book: Book, page: Page, study: MemberStudy, limits: MemberLimits) -> MemberEffects:
    """Length, supports and restraint do not change the temperatures, so these steps follow them at once."""
    result = study.result
    cells = book.inputs

    def stored(key: str, description: str, value: float, symbol: str, unit: str, digits: Digits, source: str) -> Ref:
        return page.step(key, description, study.stored(value), symbol=symbol, unit=unit, digits=digits, source=source)

    def extreme(key: str, description: str, column: str, sign: int, symbol: str, unit: str, digits: Digits) -> Ref:
        found = result.extreme(column, sign)
        source = f"{RETURN_PERIOD}-year value" if found.fit else f"at {study.when(found.row)}"
        return stored(key, description, found.design, symbol, unit, digits, source)

    page.heading("The member")
    length = page.step("length_used", "Length", given_or(cells["length"], 0), symbol="L", unit="m", source="Inputs")
    supports = known_to_be(Supports, given_or(cells["supports"], usual_supports(cells["slope"])))
    supports = page.step("supports_used", "Supports", supports, source="Inputs")
    restraint = given_or(cells["restraint"], usual_restraint(supports))
    restraint = page.step("restraint_used", "Restraint: 0 free, 1 held", restraint, symbol="r", source="Inputs")
    start = cells["restraint_temperature"]
    start = page.step("start_temp", "Free of force at", start.kind.normalise(start), symbol="T₀", unit="°C", digits=1)
    known = result.properties
    area = stored("area", "Area, at one modulus", known.transformed_area, "A", "m²", _SCIENTIFIC, "outline")
    radius = stored("least_radius", "Least radius of gyration", result.least_radius, "i", "m", 4, "outline")
    greatest = stored("greatest_radius", "Greatest radius", result.greatest_radius, "i_max", "m", 4, "outline")
    modulus = stored("modulus", "Elastic modulus", known.reference_modulus, "E", "MPa", 0, "material")
    alpha = stored("alpha", "Thermal expansion", known.expansion, "α", "1/K", _SCIENTIFIC, "material")

    page.heading("Bending")
    bow = extreme("curvature", "Largest free curvature", "bow", 1, "κ", "1/m", _SCIENTIFIC)
    deflection = page.step(
        "deflection",
        "Deflection of the tip, or at mid-length",
        np.abs(member_deflection(bow, length, supports)),
        symbol="δ",
        equation="κ · L² / 2 for a cantilever, κ · L² / 8 if pinned, 0 if fixed",
        unit="m",
        source=member_deflection.source,
        digits=4,
    )
    rotation = page.step("rotation", "Rotation of the end", member_rotation(bow, length, supports), digits=3)

    page.heading("Change of length, and force")
    warmest = extreme("effective_max", "Highest effective temperature", "effective", 1, "T_max", "°C", 1)
    coolest = extreme("effective_min", "Lowest effective temperature", "effective", -1, "T_min", "°C", 1)
    rise = np.maximum(warmest - start, 0)
    rise = page.step("rise", "Rise", rise, symbol="ΔT_exp", equation="max(T_max − T₀, 0)", unit="K", digits=1)
    fall = np.maximum(start - coolest, 0)
    fall = page.step("fall", "Fall", fall, symbol="ΔT_con", equation="max(T₀ − T_min, 0)", unit="K", digits=1)
    expansion, contraction = (
        page.step(
            f"free_{key}",
            f"Free {key}",
            thermal_movement(length, change, alpha),
            symbol=f"ΔL_{key[:3]}",
            equation=f"α · ΔT_{key[:3]} · L",
            digits=4,
        )
        for key, change in (("expansion", rise), ("contraction", fall))
    )
    movement = page.step(
        "free_movement",
        "Free movement, the larger way",
        np.maximum(expansion, contraction),
        symbol="ΔL",
        equation="max(ΔL_exp, ΔL_con)",
        unit="m",
        digits=4,
    )
    travel = page.step(
        "free_travel",
        "Free change of length, lowest to highest",
        thermal_movement(length, warmest - coolest, alpha),
        symbol="ΔL_all",
        equation="α · (T_max − T_min) · L",
        digits=4,
    )
    compression, tension = (
        page.step(
            f"force_{key}",
            f"Force of restraint, {key}",
            KILONEWTONS * area * restrained_stress(change, restraint, modulus, alpha),
            symbol=f"N_{key[0]}",
            equation=f"1000 · A · r · E · α · {symbol}",
            unit="kN",
            source=restrained_stress.source,
            digits=0,
        )
        for key, change, symbol in (("compression", rise, "ΔT_exp"), ("tension", fall, "ΔT_con"))
    )

    page.heading("Buckling")
    own_length = page.step(
        "unbraced_length",
        "Buckling length with no bracing",
        member_buckling_length(length, supports),
        symbol="L_0",
        equation="2 L for a cantilever, L if pinned, L / 2 if fixed",
        unit="m",
    )
    free_length = page.step(
        "buckling_length_used",
        "Buckling length",
        given_or(limits.buckling_length, own_length),
        symbol="L_cr",
        equation="L_0, or as given",
        unit="m",
    )
    book.require(radius < free_length, "the buckling length is less than the section's radius of gyration")
    critical = member_buckling_temp(radius, free_length, alpha)
    critical = page.step("buckling_rise", "Rise that buckles it when fully held", critical, digits=1)
    if_unbraced = page.step(
        "strong_buckling_rise",
        "The same about its strong axis, with no bracing",
        member_buckling_temp(greatest, own_length, alpha),
        symbol="ΔT_cr0",
        equation="π² · (i_max / L_0)² / α",
        digits=1,
    )
    held = limits.load_factor * restraint * rise
    held = page.step(
        "held_rise", "Rise that is held, factored", held, symbol="ΔT_d", equation="γ · r · ΔT_exp", unit="K"
    )
    spare = page.step(
        "spare_stiffness",
        "Share of its stiffness that the force leaves",
        stiffness_left(rise, restraint, critical),
        symbol="s",
        equation="max(1 − r · ΔT_exp / ΔT_cr, 0)",
    )
    magnified = [
        page.step(
            f"magnified_{key}",
            f"The {key}, magnified by the force",
            where(spare > 0, magnified_by_force(value, spare), "buckled"),
            symbol=f"{symbol}_N",
            equation=f"{symbol} / s",
            unit=unit,
            digits=4,
        )
        for key, value, symbol, unit in (("deflection", deflection, "δ", "m"), ("rotation", rotation, "θ", "°"))
    ]

    page.heading("Stress")
    stiffest = stored(
        "stiffest", "Modulus of the stiffest material", result.stiffest_modulus, "E_s", "MPa", 0, "material"
    )
    axial = page.step(
        "axial_stress",
        "From the force",
        restrained_stress(np.maximum(rise, fall), restraint, stiffest, alpha),
        symbol="σ_N",
        equation="r · E_s · α · max(ΔT_exp, ΔT_con)",
        digits=1,
    )
    if_fixed = extreme("bending_if_fixed", "From bending, if the ends are fixed", "held_bending", 1, "σ_M", "MPa", 1)
    own = max(result.extreme(sense).design for sense in ("tension", "compression"))
    own = stored("self_stress", "Self-equilibrating", own, "σ_E", "MPa", 1, "the larger sense")
    stress = page.step(
        "stress",
        "Their peaks added, factored",
        limits.load_factor * (axial + where(supports == "fixed", if_fixed, 0) + own),
        symbol="σ_d",
        equation="γ · (σ_N + σ_E), with σ_M too if the ends are fixed",
        unit="MPa",
        digits=1,
    )
    return MemberEffects(
        length=length,
        supports=supports,
        restraint=restraint,
        warmest=warmest,
        coolest=coolest,
        deflection=deflection,
        rotation=rotation,
        expansion=expansion,
        contraction=contraction,
        movement=movement,
        travel=travel,
        compression=compression,
        tension=tension,
        critical_rise=critical,
        critical_if_unbraced=if_unbraced,
        held_rise=held,
        magnified_deflection=magnified[0],
        magnified_rotation=magnified[1],
        stress=stress,
    )


def add_verdict(front: Page, study: MemberStudy, effects: MemberEffects, limits: MemberLimits) -> dict[str, Any]:
    """The checks and the verdict, at the top of the first page. Gives their entries for JSON."""
    top = front.top
    climate = study.result.climate
    is_free = effects.restraint == 0
    is_unstressed = is_free & (effects.supports != "fixed") & (limits.stress == "")
    # One day can show that a joint is too small, but not that it is large enough.
    seems_to_fit = effects.movement <= given_or(limits.movement, -1)
    checks = {
        "buckling": top.check(
            "Elastic buckling: the rise that is held",
            effects.held_rise,
            effects.critical_rise,
            "K",
            1,
            off=(is_free, "it is free to lengthen"),
        ),
        "stress": top.check(
            "Stress", effects.stress, _given(limits.stress), "MPa", 1, off=(is_unstressed, "it is not held")
        ),
        "movement": top.check(
            "Free movement, the larger way",
            MILLIMETRES * effects.movement,
            _in_millimetres(_given(limits.movement)),
            "mm",
            1,
            outside=[(seems_to_fit, _ONE_DAY)] if climate.is_design_day else [],
            optional=True,
        ),
        "deflection": top.check(
            "Deflection, magnified by any force",
            _in_millimetres(effects.magnified_deflection),
            _in_millimetres(_given(limits.deflection)),
            "mm",
            1,
            optional=True,
        ),
        "rotation": top.check("Rotation", effects.magnified_rotation, _given(limits.rotation), "°", 3, optional=True),
    }
    is_short = not climate.is_design_day and not whole_years(len(climate.times), climate.interval)
    not_checked = list(_NOT_CHECKED)
    if climate.is_design_day:
        not_checked.append("other days, such as the hottest, the coldest, or one with a low sun")
    elif not study.result.extreme("effective").fit:
        not_checked.append(f"{RETURN_PERIOD}-year weather")
    if not study.result.is_metal:
        not_checked.append("cracking, creep and shrinkage")
    verdict = top.verdict(
        list(checks.values()),
        not_checked=not_checked,
        outside=[(is_short, "the year's extremes, since the record is shorter than a year")],
    )
    # Purlins and rails brace one axis only, and their spacing is what an engineer would first enter.
    rests_on_bracing = (effects.held_rise > effects.critical_if_unbraced) & (effects.held_rise <= effects.critical_rise)
    top.warning(rests_on_bracing, text(_BRACED_BOTH_WAYS, effects.critical_if_unbraced))
    return {"verdict": verdict, "checks": {name: check.verdict for name, check in checks.items()}}


def _in_millimetres(metres: Values) -> Values:
    """A word that stands in place of the number is kept."""
    return where(is_number(metres), MILLIMETRES * metres, metres)


def _given(limit: Input) -> Values:
    return given_or(limit, _NOT_GIVEN)
