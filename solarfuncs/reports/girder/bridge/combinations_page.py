"""The Combinations page: a uniform change, and EN's eight cases in which it acts with the linear difference."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bridge_code import NOT_GIVEN
from solarfuncs.reports.girder.bridge.actions import BridgeStudy, plain
from solarfuncs.reports.girder.bridge.continuity_page import bends_uniformly
from solarfuncs.reports.girder.bridge.stresses_page import add_fibre_labels
from solarfuncs.reports.girder.code_rows import all_known
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref

# By the field of BridgeEffects: its title, that of ShownUnits, and its key in JSON.
_EFFECTS = {
    "moments": ("Moment", "moment", "support_moments"),
    "reactions": ("Reaction", "force", "reactions"),
    "rotations": ("Rotation", "rotation", "rotations"),
    "movements": ("Movement", "movement", "movements"),
    "stress": ("Stress", "stress", "stresses"),
}
_SIGNS = (
    "Moments are positive when sagging, reactions upwards, and stresses in tension. Rotations are slopes, and "
    "movements are those of the bearings, at the soffit, towards the last support. They have no allowance or factor."
)


def add_combinations(page: Page, study: BridgeStudy) -> dict[str, Any]:
    """Write the effects of 1 K, and the least and the largest of the eight cases. Gives both for JSON."""
    page.top.note(_SIGNS)
    known = page.form.working_cell("EN's cases are known", all_known(*study.codes.linear, *study.codes.uniform))
    per_kelvin = _add_unit_effects(page, study)
    envelopes = _add_cases(page, study, per_kelvin, known)
    # Until they have values, the tables wait among the working.
    top = page.top if known.value else page
    if not known.value:
        needs = "EN's eight cases need its linear differences, and air_max and air_min on the Codes page."
        page.top.note(where(known, "EN's eight cases are at the foot of this page. Run again to print them.", needs))
    top.heading("EN 1991-1-5: least and largest of the eight cases")
    top.note("The linear difference and the uniform change act together, as on the Codes page.")
    table = top.table()
    study.support_column(table)
    for name, ends in envelopes.items():
        title, unit_name, _ = _EFFECTS[name]
        unit = getattr(study.units, unit_name)
        if name == "stress":
            table = top.table()
            add_fibre_labels(table, study)
        for end, cells in ends.items():
            table.column(f"{title}, {end}, {unit.symbol}", cells, unit.digits)
    combined = {
        _EFFECTS[name][2]: {end: _in_si(study, name, cells) for end, cells in ends.items()}
        for name, ends in envelopes.items()
        if value_of(known)
    }
    return {"combinations": combined or None}


def _in_si(study: BridgeStudy, name: str, cells: list[Values]) -> Any:
    values = getattr(study.units, _EFFECTS[name][1]).back(np.array([value_of(cell) for cell in cells], float))
    return plain(values[1:-1] if name == "moments" else values.reshape(getattr(study.per_linear, name).shape))


def _add_unit_effects(page: Page, study: BridgeStudy) -> dict[str, list[Ref]]:
    """The columns of each effect, for the linear difference and for the uniform change."""
    degree = study.units.difference
    page.heading(f"For 1 {degree.symbol}: of a linear difference with the top warmer, and of a uniform rise")
    if bends_uniformly(study):
        page.note(
            "The materials expand differently, so a uniform change bends this girder too. With any code, add these "
            "effects times its uniform change from the temperature at which the parts were joined."
        )
    table = page.table()
    study.support_column(table)
    columns: dict[str, list[Ref]] = {}
    for name, (title, unit_name, _) in _EFFECTS.items():
        unit = getattr(study.units, unit_name)
        per_degree = unit._replace(factor=unit.factor / degree.factor, digits=unit.digits + 1)
        if name == "stress":
            table = page.table()
            add_fibre_labels(table, study)
        columns[name] = [
            study.stored_column(table, f"{title}, {kind}, {unit.symbol}", getattr(each, name).ravel(), per_degree)
            for kind, each in (("linear", study.per_linear), ("uniform", study.per_uniform))
        ]
    return columns


def _add_cases(
    page: Page, study: BridgeStudy, per_degree: dict[str, list[Ref]], known: Values
) -> dict[str, dict[str, list[Values]]]:
    page.leave_out_of_print()
    degree = study.units.difference
    page.heading("Working: the eight cases")
    cases = page.table()
    cases.column("Case", range(1, 9), 0)
    linear, uniform = (
        cases.column(f"{symbol}, {degree.symbol}", [where(known, degree.of(part), 0) for part in parts])
        for symbol, parts in zip(("ΔT_M", "ΔT_N"), zip(*study.codes.together, strict=True), strict=True)
    )
    envelopes = {}
    for name, (per_linear, per_uniform) in per_degree.items():
        title, unit_name, _ = _EFFECTS[name]
        unit = getattr(study.units, unit_name)
        page.heading(f"{title}, {unit.symbol}: eight rows for each row of the table for 1 {degree.symbol}")
        rows = range(per_linear.extent[0])
        table = page.table()
        table.column("Row and case", [f"{row + 1}, case {case + 1}" for row in rows for case in range(8)])
        sums = [per_linear[row] * linear[n] + per_uniform[row] * uniform[n] for row in rows for n in range(8)]
        every = table.column(title, sums, unit.digits)
        envelopes[name] = {
            end: [where(known, extreme(every[8 * row : 8 * row + 8]), NOT_GIVEN) for row in rows]
            for end, extreme in (("least", np.min), ("largest", np.max))
        }
    return envelopes
