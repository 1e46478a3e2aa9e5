"""The bridge's pages in their order, its answers on the first page, and its JSON."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, pick
from solarfuncs.codes.vertical_profiles import LOAD_CASES
from solarfuncs.frame.exports.formats import EXPORT_LIST, read_formats
from solarfuncs.reports.girder.bridge.actions import COMPUTED, BridgeStudy, if_known, plain
from solarfuncs.reports.girder.bridge.bearings_page import add_bearing_inputs, add_bearings
from solarfuncs.reports.girder.bridge.combinations_page import add_combinations
from solarfuncs.reports.girder.bridge.continuity_page import (
    Continuity,
    add_continuity,
    add_plan,
    add_uniform,
    bends_uniformly,
    describe,
)
from solarfuncs.reports.girder.bridge.loads_page import add_loads
from solarfuncs.reports.girder.bridge.shown_units import shown_units
from solarfuncs.reports.girder.bridge.stresses_page import add_stresses
from solarfuncs.reports.girder.codes_page import CodeActions
from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.reports.girder.verdict import JSON_NAMES
from solarfuncs.section.bridge.layout import Bridge, BridgeEffects
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.text import NOT_COVERED, text
from solarfuncs.workbook.us_units import US

_SENSES = {"heating": "sagging", "cooling": "hogging"}


class BridgePages:
    """Made before the solving, with the pages' own inputs. `fill` writes the results."""

    def __init__(self, book: Book, inputs_page: Page, bridge: Bridge) -> None:
        self._book = book
        self._bridge = bridge
        self._continuity = book.page("Bridge", "Continuity moments and reactions")
        self._stresses = book.page("Stresses", "Total thermal stresses")
        self._bearings = book.page("Bearings", "Bearings and joints")
        self._combinations = book.page("Combinations", "Uniform change and linear difference together")
        self._bearing_inputs = add_bearing_inputs(self._bearings)
        export = inputs_page.input(
            "export", "Loads to import: table, saf, sap2000, midas, calculix", EXPORT_LIST, None, source="no files"
        )
        self._formats = read_formats(export.value)
        self._loads = book.page("Loads", "Loads to import") if export.value.lower() not in ("", "none") else None

    def fill(self, front: Page, girder: GirderStudy, codes: CodeActions, code: Values) -> dict[str, Any]:
        """Write the pages, and give what they add to the JSON."""
        book = self._book
        study = BridgeStudy(self._bridge, girder, codes, shown_units(book.units.value == US), book.inputs)
        continuity = add_continuity(self._continuity, study)
        is_continuous = len(study.bridge.spans) > 1
        if is_continuous and bends_uniformly(study):
            add_uniform(self._continuity, study, (self._bearing_inputs.aashto_max, self._bearing_inputs.aashto_min))
        in_plan = add_plan(self._continuity, study) if is_continuous else None
        add_stresses(self._stresses, study, continuity)
        bearings = add_bearings(self._bearings, study, self._bearing_inputs, continuity.live)
        effects = add_combinations(self._combinations, study) | {"en1991_in_plan": in_plan}
        effects["per_kelvin"] = {
            "linear": _plain_effects(study, study.per_linear),
            "uniform": _plain_effects(study, study.per_uniform),
        }
        exports = add_loads(book, self._loads, study, self._formats) if self._loads else {}
        if is_continuous:
            _add_answers(front, study, continuity, code)
        # Filling in `export` must ask for a new run.
        said = f"{describe(study)} See the Bridge, Stresses and Bearings pages. The verdict does not judge them."
        front.top.note(study.stored(said, book.inputs["export"]))
        return {"bridge": _plain_bridge(study), "bearings": bearings, "bridge_effects": effects, "exports": exports}


def _add_answers(front: Page, study: BridgeStudy, continuity: Continuity, code: Values) -> None:
    support = study.bridge.leading
    weather = "on this one day" if study.girder.result.climate.is_design_day else "in this weather"
    for case, sense in _SENSES.items():
        computed = study.computed[case]
        standing = f"{RETURN_PERIOD}-year" if computed.rare else weather
        moment = computed.rare.value if computed.rare else float(computed.effects.moments[support])
        label = f"Continuity moment at support {support + 1}, most {sense}"
        front.top.answer(f"{label}, {standing}", study.stored(moment), "MN·m", 3)
        by_code: dict[str, Values] = dict.fromkeys(JSON_NAMES, NOT_COVERED)
        for action in study.of_case(case)[1:]:
            cell = continuity.moments[action][support]
            by_code[action.source] = if_known(cell, study.units.moment.back(cell))
        chosen = front.form.working_cell(f"moment by the code, {case}", pick(code, by_code))
        front.top.answer(text(f"By {{}}, {case} gradient alone", code), chosen, "MN·m", 3)
    if bends_uniformly(study):
        unit = study.units.moment
        degree = study.units.difference
        each = unit.of(-study.per_uniform.moments[support]) * 10 / degree.factor
        said = (
            f"A uniform change bends this girder too: a fall of 10 {degree.symbol} gives {each:+.{unit.digits}f} "
            f"{unit.symbol} there. The computed moments include it, and the code's gradient does not: see the "
            "Bridge page."
        )
        front.top.note(study.stored(said))


def _plain_effects(study: BridgeStudy, effects: BridgeEffects) -> dict[str, Any]:
    names = study.bridge.midspan.fibres.names

    def by_place(stresses: np.ndarray) -> dict[str, Any]:
        rows = zip(study.bridge.places, stresses, strict=True)
        return {place.name.lower(): dict(zip(names, plain(row), strict=True)) for place, row in rows}

    return {
        "support_moments": plain(effects.moments[1:-1]),
        # In full, so that they add up to 0.
        "reactions": (effects.reactions.round(12) + 0.0).tolist(),
        "rotations": plain(effects.rotations),
        "movements": plain(effects.movements),
        "stresses": by_place(effects.stress),
        "self_stresses": by_place(effects.self_stress),
    }


def _plain_bridge(study: BridgeStudy) -> dict[str, Any]:
    keys = {COMPUTED: "computed"} | {name: JSON_NAMES[name] for name in study.codes.linear_limits}
    found: dict[str, Any] = {key: dict.fromkeys(LOAD_CASES) for key in keys.values()}
    for action in study.actions:
        found[keys[action.source]][action.case] = _plain_effects(study, action.effects)
    for case, computed in study.computed.items():
        rare = plain(computed.rare.value) if computed.rare else None
        time = study.girder.result.climate.times[computed.row].isoformat()
        found["computed"][case] |= {"time": time, "fifty_year_moment": rare}
    return found
