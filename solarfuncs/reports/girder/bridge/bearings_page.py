"""The Bearings page: movements, rotations, and offsets for presetting."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.aashto.bridge_declaration import CODE as AASHTO
from solarfuncs.codes.aashto.movement import MOVEMENT, LoadFactor, aashto_movement
from solarfuncs.codes.bridge_code import NOT_GIVEN
from solarfuncs.codes.en1991.bridge_linear import BRIDGES
from solarfuncs.codes.vertical_profiles import LOAD_CASES
from solarfuncs.mechanics.bearings import DeckExpansion, DeckTemperature, bearing_movement, bearing_preset
from solarfuncs.reports.girder.bridge.actions import BridgeStudy, if_known, plain
from solarfuncs.reports.girder.bridge.continuity_page import LiveFactors
from solarfuncs.reports.girder.code_profiles import MICRO
from solarfuncs.reports.girder.code_rows import CodeRows, all_known
from solarfuncs.section.weather_reach import why_no_yearly_extreme
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.text import text

Allowance = Annotated[Values, Number("Added to each of the expansion and the contraction", "K", 0, 50)]
_DECK_TEMPERATURES = {"°C": range(-10, 45, 5), "°F": range(10, 120, 10)}
_SUPPORTS_IN_A_TABLE = 10
_SMALL = "0.000E+00"
_MAPS = "the code's table or maps"
_LIMITS = (
    "Bearings and joints: these movements are thermal only. Add shrinkage, creep, prestress and the sway of the fixed "
    "pier. A joint at an end moves as that support does, and its gap closes as the deck expands.",
)


class BearingInputs(NamedTuple):
    """The cells of the page. AASHTO's temperatures are words until they are given."""

    allowance: Ref
    aashto_max: Ref
    aashto_min: Ref
    factor: Ref
    middle: Values
    alpha: Values


def add_bearing_inputs(page: Page) -> BearingInputs:
    """Its cells, which are read before anything is solved."""
    rows = CodeRows(page, "The codes' values for bearings and joints")
    table = BRIDGES["bearings"]
    tabled = where(page.form.inputs["setting_temp"] == "", table.values["unspecified"], table.values["specified"])
    allowance = rows.add("bearing_allowance", "EN: allowance each way", Allowance, tabled, table)
    highest = rows.add("aashto_temp_max", "AASHTO: T_MaxDesign", DeckTemperature, NOT_GIVEN, _MAPS)
    lowest = rows.add("aashto_temp_min", "AASHTO: T_MinDesign", DeckTemperature, NOT_GIVEN, _MAPS)
    factor = rows.add("aashto_factor", "AASHTO: load factor", LoadFactor, MOVEMENT.values["factor"], MOVEMENT)
    is_in_order = where(all_known(highest, lowest), highest >= lowest, True)
    rows.require(is_in_order, "aashto_temp_min is above aashto_temp_max.")
    source = "the middle of the design range"
    middle = page.input(
        "centred_temp", "Deck temperature at which bearings are centred", DeckTemperature, None, source=source
    )
    alpha = page.input("bearing_alpha", "Expansion of the deck", DeckExpansion, None, source="the section's")
    return BearingInputs(allowance, highest, lowest, factor, middle, alpha)


def add_bearings(page: Page, study: BridgeStudy, inputs: BearingInputs, live: LiveFactors | None) -> dict[str, Any]:
    """Write the page, and give its values for JSON, in metres and radians."""
    units = study.units
    bridge = study.bridge
    page.heading("Working")
    mean = page.step(
        None,
        "Expansion of the section, weighted by E · A",
        study.stored(bridge.mean_expansion),
        unit="1/K",
        digits=_SMALL,
    )
    alpha = page.step(
        None, "Expansion used", where(inputs.alpha == "", mean, inputs.alpha), symbol="α", unit="1/K", digits=_SMALL
    )
    ranges = _add_ranges(page, study, inputs)

    top = page.top
    unit = units.movement
    top.heading(f"Movement of bearings and joints, {unit.symbol}, positive towards the last support")
    table = top.table()
    study.support_column(table)
    shown = study.stored_column(table, f"From the fixed one, {units.length.symbol}", bridge.distances, units.length)
    distance = units.length.back(shown)
    found: dict[str, dict[str, Any]] = {}

    def column(source: str, name: str, title: str, movement: Values, needs: Values) -> None:
        cells = table.column(title, if_known(needs, unit.of(movement)), unit.digits)
        found.setdefault(source, {})[name] = plain(unit.back(cells.value)) if value_of(all_known(needs)) else None

    for source, title in (("computed", "Computed"), ("en1991", "EN")):
        for name, change in zip(("expansion", "contraction"), ranges.changes[source], strict=True):
            signed = change if name == "expansion" else -change
            column(source, name, f"{title}, {name}", bearing_movement.equation(alpha, distance, signed), change)
    whole = aashto_movement.equation(alpha, np.abs(distance), inputs.aashto_max, inputs.aashto_min, inputs.factor)
    column("aashto", "range", "AASHTO, whole range", whole, ranges.aashto)
    top.note(
        "Each is u = α · d · ΔT, with the changes in the working below. EN's include its allowance, and AASHTO's is "
        "γ · α · d · (T_MaxDesign − T_MinDesign). The computed ones have no allowance and need a year of weather."
    )
    top.warnings(
        [
            (
                (study.cells["code"] == AASHTO.name) & ~all_known(ranges.aashto),
                "AASHTO's movements need aashto_temp_max and aashto_temp_min, on the Bearings page.",
            ),
            (
                (study.cells["code"] != AASHTO.name) & ~all_known(*ranges.changes["en1991"]),
                "EN's movements need air_max and air_min, on the Codes page.",
            ),
        ]
    )
    for case in LOAD_CASES:
        _add_rotations(top, study, live, case)
    preset = _add_presetting(top, study, alpha, shown, ranges)
    page.assumptions(_LIMITS)
    layout = {"fixed_support": bridge.fixed + 1, "distances": plain(bridge.distances), "alpha": plain(alpha)}
    return layout | found | {"presetting": preset}


class _Ranges(NamedTuple):
    """Expansion and contraction by source; AASHTO's whole range; and where bearings are centred, with its origin."""

    changes: dict[str, list[Ref]]
    aashto: Ref
    middle: Ref
    origin: Values


def _add_ranges(page: Page, study: BridgeStudy, inputs: BearingInputs) -> _Ranges:
    girder = study.girder
    initial = study.cells["restraint_temperature"]
    setting = study.cells["setting_temp"]
    source = "setting_temp, else T0"
    start = page.step(
        None, "Temperature at setting", where(setting == "", initial, setting), symbol="T_set", unit="°C", source=source
    )
    is_short = bool(why_no_yearly_extreme(girder.result))
    standing = "50-year value" if girder.is_characteristic else "this weather's"
    changes: dict[str, list[Ref]] = {"computed": [], "en1991": []}
    for name, end, size in zip(("expansion", "contraction"), ("max", "min"), study.codes.uniform, strict=True):
        is_up = end == "max"
        value = study.stored("no year" if is_short else girder.design_value(f"effective_{end}"))
        deck = page.step(
            None, f"Computed deck temperature, {end}", value, symbol=f"T_{end}", unit="°C", source=standing
        )
        change = if_known(deck, deck - start if is_up else start - deck)
        equation = "T_max − T_set" if is_up else "T_set − T_min"
        changes["computed"].append(page.step(None, f"Computed {name}", change, equation=equation, unit="K"))
        change = if_known(size, size + (initial - start if is_up else start - initial) + inputs.allowance)
        equation = "ΔT_N,exp + T0 − T_set + allowance" if is_up else "ΔT_N,con + T_set − T0 + allowance"
        changes["en1991"].append(page.step(None, f"EN {name}", change, equation=equation, unit="K"))
    is_given = all_known(inputs.aashto_max, inputs.aashto_min)
    whole = where(is_given, inputs.aashto_max - inputs.aashto_min, NOT_GIVEN)
    aashto = page.step(None, "AASHTO range", whole, equation="T_MaxDesign − T_MinDesign", unit="K")

    # The chosen code's range decides, so that another's is never taken for it.
    is_aashto = study.cells["code"] == AASHTO.name
    up, down = changes["en1991"]
    by_en = where(all_known(up, down), start + (up - down) / 2, NOT_GIVEN)
    by_aashto = where(is_given, (inputs.aashto_max + inputs.aashto_min) / 2, NOT_GIVEN)
    is_own = inputs.middle != ""
    origin = where(is_own, "as entered", where(is_aashto, "the middle of AASHTO's range", "the middle of EN's range"))
    value = where(is_own, inputs.middle, where(is_aashto, by_aashto, by_en))
    middle = page.step(None, "Bearings are centred at", value, symbol="T_mid", unit="°C", source=origin)
    return _Ranges(changes, aashto, middle, origin)


def _add_rotations(region: PagePart, study: BridgeStudy, live: LiveFactors | None, case: str) -> None:
    unit = study.units.rotation
    region.heading(f"{case.capitalize()}: rotation, {unit.symbol}, positive rising towards the last support")
    table = region.table()
    study.support_column(table)
    for action in study.of_case(case):
        if live and action.drive:
            curvature = live.planes[action][1]
            table.column(action.header, if_known(curvature, unit.of(live.rotations * (MICRO * curvature))), unit.digits)
        else:
            study.stored_column(table, action.header, action.effects.rotations, unit, *action.behind)


def _add_presetting(
    region: PagePart, study: BridgeStudy, alpha: Ref, distances: Ref, ranges: _Ranges
) -> dict[str, Any] | None:
    units = study.units
    scale = units.temperature
    middle = ranges.middle
    region.heading(f"Presetting: offset of the top plate, {units.movement.symbol}, positive towards the last support")
    centred = text(
        f"Read the deck's own mean temperature, not the air's. The bearing is then centred at {{:.1f}} {scale.symbol}, "
        "{}.",
        scale.of(where(all_known(middle), middle, 0)),
        ranges.origin,
    )
    region.note(where(all_known(middle), centred, "This needs the chosen code's temperatures, or centred_temp."))
    temperatures = np.array(_DECK_TEMPERATURES[scale.symbol], float)
    offsets = []
    for support in range(len(study.bridge.supports)):
        if support % _SUPPORTS_IN_A_TABLE == 0:
            table = region.table()
            deck = scale.back(table.column(f"Deck, {scale.symbol}", temperatures, 0))
        offset = bearing_preset.equation(alpha, units.length.back(distances[support]), deck, middle)
        cells = if_known(middle, units.movement.of(offset))
        offsets.append(table.column(f"Support {support + 1}", cells, units.movement.digits))
    if not value_of(all_known(middle)):
        return None
    by_temperature = units.movement.back(np.array([column.value for column in offsets], float).T)
    return {"centred_temp": plain(middle), "temps": plain(scale.back(temperatures)), "offsets": plain(by_temperature)}
