"""The Bridge page: continuity moments and reactions."""

from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import Note
from solarfuncs.codes.vertical_profiles import LOAD_CASES
from solarfuncs.mechanics.continuity import support_moment
from solarfuncs.reports.girder.bridge.actions import BridgeAction, BridgeStudy, if_known, plain
from solarfuncs.reports.girder.code_profiles import MICRO
from solarfuncs.section.bridge.cross_section import FreeState
from solarfuncs.section.deck_split import deck_weights
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.references import Ref

_LIMITS = (
    "The bridge is one straight, elastic and uncracked beam on rigid bearings, with no skew, no frame action from its "
    "piers, no creep and no load factor. Its stiffness is that of the whole section, with no shear lag.",
)


class LiveFactors(NamedTuple):
    """A constant section's cells. At each support, the effects of a curvature of 1 with EI = 1."""

    stiffness: Ref
    moments: Ref
    reactions: Ref
    rotations: Ref
    # The free strain and curvature of each action that a code drives, in millionths.
    planes: dict[BridgeAction, tuple[Values, Ref]]


class Continuity(NamedTuple):
    """`moments` are the columns of each action, in the shown unit. A haunched bridge has no `live` factors."""

    moments: dict[BridgeAction, Ref]
    live: LiveFactors | None


def add_continuity(page: Page, study: BridgeStudy) -> Continuity:
    """Write the moments and reactions of every action, with their diagrams."""
    bridge = study.bridge
    units = study.units
    top = page.top
    top.note(describe(study))
    live = None if bridge.haunch else _add_factors(page, study)
    if bridge.haunch:
        _add_haunch(page, study)
    moments = {}
    charts = []
    for case in LOAD_CASES:
        top.heading(f"{case.capitalize()}: continuity moments, {units.moment.symbol}, sagging positive")
        table = top.table()
        study.support_column(table)
        x = study.stored_column(table, f"At, {units.length.symbol}", bridge.supports, units.length)
        for action in study.of_case(case):
            if live and action.drive:
                curvature = live.planes[action][1]
                moment = support_moment.equation(live.moments, live.stiffness, MICRO * curvature)
                shown = if_known(curvature, units.moment.of(moment))
                moments[action] = table.column(action.header, shown, units.moment.digits)
            else:
                values = action.effects.moments
                moments[action] = study.stored_column(table, action.header, values, units.moment, *action.behind)
        series = {action.header: moments[action] for action in study.of_case(case)}
        titles = f"Along the bridge, {units.length.symbol}", f"Sagging moment, {units.moment.symbol}"
        charts.append(Chart("line", case.capitalize(), x, series, *titles, x_range=(0, float(x.value[-1].round(1)))))
    top.note(_about_the_computed(study))
    _note_missing(top, study)
    if len(bridge.spans) > 1:
        top.heading("Moment diagrams")
        top.figures(*charts, height=230)
    for case in LOAD_CASES:
        _add_reactions(top, study, live, case)
    page.assumptions(_LIMITS)
    return Continuity(moments, live)


def describe(study: BridgeStudy) -> str:
    """One line from which a checker can tell a wrong span or haunch."""
    bridge = study.bridge
    unit = study.units.length
    spans = " + ".join(f"{unit.of(span):.5g}" for span in bridge.spans)
    shape = "of constant section"
    if bridge.haunch:
        depths = " to ".join(f"{unit.of(bridge.at(share).depth):.4g}" for share in (0.0, 1.0))
        shape = f"{depths} {unit.symbol} deep over {unit.of(bridge.haunch):.5g} {unit.symbol} on each side of a pier"
    kind = "Continuous spans" if len(bridge.spans) > 1 else "One span, with no continuity moment,"
    return f"{kind} of {spans} {unit.symbol}, {shape}. Support {bridge.fixed + 1} is fixed lengthwise."


def _about_the_computed(study: BridgeStudy) -> str:
    climate = study.girder.result.climate
    heating, cooling = (climate.when(climate.times[study.computed[case].row]) for case in LOAD_CASES)
    said = (
        f"Computed: the hours of this weather at which the top lengthens most ({heating}) and least ({cooling}), with "
        "every section taken at the same hour. They are this weather's extremes, not characteristic values."
    )
    if bends_uniformly(study):
        said += (
            " They include the bending by the uniform change from restraint_temperature, and so the top can lengthen "
            "most in cold weather. The codes' columns are for the gradient alone: add the uniform change below."
        )
    return said


def bends_uniformly(study: BridgeStudy) -> bool:
    """Whether its materials expand differently."""
    return bool(np.ptp(study.bridge.midspan.fibres.expansion) > 0)


def _note_missing(region: PagePart, study: BridgeStudy) -> None:
    codes = study.codes
    found = {(action.source, action.case) for action in study.actions}
    missing = [
        f"{source}, {case}" for source in codes.linear_limits for case in LOAD_CASES if (source, case) not in found
    ]
    if missing:
        behind = [*codes.linear, *(each for code in codes.declared.values() for p in code for each in p.ordinates)]
        said = f"Not shown, since the code has no value for this bridge: {'; '.join(missing)}. See the Codes page."
        region.note(study.stored(said, *behind))
        region.form.findings.notes.append(Note(said))


def _add_reactions(region: PagePart, study: BridgeStudy, live: LiveFactors | None, case: str) -> None:
    unit = study.units.force
    region.heading(f"{case.capitalize()}: reactions, {unit.symbol}, upwards positive")
    table = region.table()
    study.support_column(table)
    for action in study.of_case(case):
        if live and action.drive:
            curvature = live.planes[action][1]
            reactions = live.reactions * live.stiffness * (MICRO * curvature)
            table.column(action.header, if_known(curvature, unit.of(reactions)), unit.digits)
        else:
            study.stored_column(table, action.header, action.effects.reactions, unit, *action.behind)


def _add_factors(page: Page, study: BridgeStudy) -> LiveFactors:
    bridge = study.bridge
    cut = bridge.midspan
    page.heading("Working: M = c · EI · κ, R = r · EI · κ and θ = t · κ, by the force method")
    stiffness = page.step(None, "Bending stiffness", study.stored(cut.stiffness), symbol="EI", unit="MN·m²", digits=0)
    shape = cut.linear_shape()
    linear = deck_weights(cut.section, shape.depths).effects(shape.shares[:, 0])
    per_kelvin = [
        page.step(None, f"{name} for 1 K linear", study.stored(value / MICRO), symbol=symbol, unit=unit, digits=4)
        for name, symbol, value, unit in (
            ("Free strain", "ε_1", round(linear.axial_strain, 14) + 0.0, "10⁻⁶"),
            ("Free curvature", "κ_1", linear.curvature, "10⁻⁶/m"),
        )
    ]
    planes = {}
    for action in study.actions:
        if drive := action.drive:
            if drive.split:
                strain = drive.split.axial_strain
                curvature = drive.split.curvature
            else:
                size = study.codes.linear[LOAD_CASES.index(action.case)]
                strain, curvature = (if_known(size, each * drive.ordinates[0]) for each in per_kelvin)
            source = "Profiles page" if drive.split else "Codes page"
            equation = "" if drive.split else "κ_1 · ΔT_M" if action.case == "heating" else "−κ_1 · ΔT_M"
            name = f"{action.header}, {action.case}"
            cell = page.step(None, name, curvature, symbol="κ", equation=equation, unit="10⁻⁶/m", source=source)
            planes[action] = strain, cell
    bent = bridge.effects({0.0: FreeState(0.0, 1.0, np.zeros(len(cut.fibres.lever)))})
    table = page.table()
    study.support_column(table)
    factors = {"c": bent.moments / cut.stiffness, "r, 1/m": bent.reactions / cut.stiffness, "t, m": bent.rotations}
    moments, reactions, rotations = (
        table.column(title, study.stored(values.round(12) + 0.0), 5) for title, values in factors.items()
    )
    return LiveFactors(stiffness, moments, reactions, rotations, planes)


def _add_haunch(page: Page, study: BridgeStudy) -> None:
    bridge = study.bridge
    page.heading("Working: the sections of the haunch, and their free curvature when heating, 10⁻⁶/m")
    shares = [share for share in bridge.shares if share in study.computed["heating"].effects.states]
    table = page.table()
    unit = study.units.length
    study.stored_column(table, f"From a pier, {unit.symbol}", bridge.haunch * (1 - np.sqrt(shares)), unit)
    study.stored_column(table, f"Depth, {unit.symbol}", np.array([bridge.at(share).depth for share in shares]), unit)
    table.column("EI, MN·m²", study.stored([bridge.at(share).stiffness for share in shares]), 0)
    for action in study.of_case("heating"):
        curvatures = [action.effects.states[share].curvature / MICRO for share in shares]
        table.column(action.header, study.stored(curvatures, *action.behind))
    page.note(
        "Depth and bottom thickness follow a parabola. The force method integrates the curvature and 1 / EI along it. "
        "Each code's profile is laid on each section at its own depth."
    )


def add_uniform(page: Page, study: BridgeStudy, aashto: tuple[Values, Values]) -> None:
    """What each code's uniform changes do to a girder that they bend. `aashto` are its highest and lowest."""
    initial = study.cells["restraint_temperature"]
    expansion, contraction = study.codes.uniform
    changes = {
        "EN, expansion": expansion,
        "EN, contraction": if_known(contraction, -contraction),
        "AASHTO, highest": if_known(aashto[0], aashto[0] - initial),
        "AASHTO, lowest": if_known(aashto[1], aashto[1] - initial),
    }
    top = page.top
    degree = study.units.difference
    for title, unit, values in (
        ("continuity moments", study.units.moment, study.per_uniform.moments),
        ("reactions", study.units.force, study.per_uniform.reactions),
    ):
        top.heading(f"Uniform change from restraint_temperature: {title}, {unit.symbol}")
        table = top.table()
        study.support_column(table)
        per_degree = unit._replace(factor=unit.factor / degree.factor, digits=unit.digits + 1)
        each = study.stored_column(table, f"For a rise of 1 {degree.symbol}", values, per_degree)
        for name, change in changes.items():
            table.column(name, if_known(change, each * degree.of(change)), unit.digits)


def add_plan(page: Page, study: BridgeStudy) -> dict[str, Any]:
    """What a difference from side to side does if the bearings hold the deck sideways. Gives EN's for JSON."""
    units = study.units
    per_kelvin = study.bridge.in_plan()
    top = page.top
    top.heading("In plan, either way, if every support holds the deck sideways")
    table = top.table()
    study.support_column(table)
    kinds = {"Moment": units.moment, "Force": units.force}
    computed = study.girder.design_value("horizontal_difference")
    for (name, unit), values in zip(kinds.items(), per_kelvin, strict=True):
        each = table.column(f"{name} for 1 K, {unit.symbol}", study.stored(unit.of(values).round(9)), unit.digits + 1)
        table.column(f"EN, {unit.symbol}", each * study.codes.en_horizontal, unit.digits)
        study.stored_column(table, f"Computed, {unit.symbol}", computed * values, unit)
    top.note(
        f"The computed difference from side to side is {units.difference.of(computed):.1f} {units.difference.symbol}, "
        "that of the midspan section. EN's is on the Codes page. Piers that give way take less than these forces."
    )
    moments, reactions = (values * study.codes.en_horizontal.value for values in per_kelvin)
    return {"support_moments": plain(moments[1:-1]), "reactions": plain(reactions)}
