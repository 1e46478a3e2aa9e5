"""Computed against code values: the checks of the chosen code on the first page, and the others for comparison."""

from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bridge_code import NOT_GIVEN, bridge_codes
from solarfuncs.codes.en1991.bridge_linear import is_surfaced
from solarfuncs.codes.vertical_profiles import LOAD_CASES
from solarfuncs.mechanics.checks import NOT_OK, OK, utilisation_of, verdict_of
from solarfuncs.reports.girder.code_profiles import MICRO, Effects
from solarfuncs.reports.girder.codes_page import LINEAR, CodeActions
from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.section.deck_split import upstand_share
from solarfuncs.section.weather_reach import COOLING_FROM_DAYS, why_no_heating_extreme, why_no_yearly_extreme
from solarfuncs.weather.extremes import FEWEST_YEARS, RETURN_PERIOD
from solarfuncs.workbook.page import Check, Page, PagePart
from solarfuncs.workbook.rows.checks import Reason
from solarfuncs.workbook.text import text

Code = Annotated[
    Values,
    Choice(
        "Code that the verdict is by",
        options=(LINEAR, *(code.name for code in bridge_codes())),
        aliases={"en": LINEAR, "en1991": LINEAR, "eurocode": LINEAR}
        | {alias: code.name for code in bridge_codes() for alias in code.aliases},
    ),
]
JSON_NAMES = {LINEAR: "en1991"} | {code.name: code.json_key for code in bridge_codes()}
_LINEAR = {"linear_difference": "top warmer", "linear_difference_cooling": "bottom warmer"}
_UNIFORM = ("Expansion from T0", "Contraction from T0")
_NOT_CHECKED = (
    "the girder's strength and cracking",
    "the capacity of bearings and joints",
    "the non-linear part of the gradient",
)
# Kerbs and barriers that add more than this share of the stiffness are the girder, and no code's profile describes it.
_MOST_UPSTAND_SHARE = 0.5
# Another code is clearly less than the computed value when that is so many times it.
_CLEARLY_WORSE = 1.2


def _check(
    region: PagePart, description: Values, demand: Values, limit: Values, why_not: str, optional: bool = False
) -> Check:
    """A code value of the other sign allows nothing. Weather that cannot show the extreme can still fail a limit."""
    allowed = where(np.isnan(limit), limit, np.maximum(limit, 0))
    is_within = verdict_of(demand, allowed) == OK
    outside = [(is_within, why_not)] if why_not else []
    return region.check(description, demand, allowed, "K", outside=outside, optional=optional)


def _demand(study: GirderStudy, value: float) -> Values:
    """What prints as 0.00 must not fail a limit of 0."""
    return study.stored(value if round(value, 2) > 0 else 0.0)


def add_verdict(front: Page, page: Page, study: GirderStudy, codes: CodeActions, code: Values) -> dict[str, Any]:
    """Write the checks, and return the verdict by the chosen `code` and every code's values for JSON."""
    result = study.result
    limits = codes.linear_limits
    initial = result.case["section.restraint_temperature"]
    linear = [_demand(study, study.design_value(name)) for name in _LINEAR]
    changes = study.design_value("effective_max") - initial, initial - study.design_value("effective_min")
    uniform = [_demand(study, change) for change in changes]
    standing = "characteristic" if study.is_characteristic else "indicative"

    _add_comparison(page.top, standing, linear, limits)

    top = front.top
    is_eurocode = code == LINEAR
    notes = []
    for declared in bridge_codes():
        if declared.uses_en_uniform:
            is_eurocode = is_eurocode | (code == declared.name)
        for name, note in declared.example_inputs.items():
            front.form.mark_example(name, "", when=code == declared.name)
            notes.append(((code == declared.name) & (front.form.inputs[name] == ""), note))
    no_year = why_no_yearly_extreme(result)
    checks = []
    chosen_limits = []
    for n, (side, why_not) in enumerate(zip(_LINEAR.values(), (why_no_heating_extreme(result), no_year), strict=True)):
        by_code = dict.fromkeys(JSON_NAMES, NOT_GIVEN) | {name: pair[n] for name, pair in limits.items()}
        limit = front.form.working_cell(side, pick(code, by_code))
        chosen_limits.append(limit)
        checks.append(_check(top, f"Linear difference, {side}", linear[n], limit, why_not))
    for description, demand, limit in zip(_UNIFORM, uniform, codes.uniform, strict=True):
        checks.append(_check(top, description, demand, where(is_eurocode, limit, "EN only"), no_year, optional=True))
    checks += _add_own_checks(top, study, codes, no_year)
    label = text("{} verdict by {}", standing.capitalize(), code)
    verdict = top.verdict(checks, label=label, not_checked=_NOT_CHECKED, outside=_beyond_the_codes(study, codes))
    narrow_pass = _narrow_pass_on_days(linear[1], chosen_limits[1]) if result.climate.from_days and not no_year else []
    top.warnings([*notes, *narrow_pass, *_other_codes(code, linear[0], limits)])
    top.note(_meaning(study))
    top.note(_as_the_codes_see_it(codes))
    return {
        "code": code,
        "verdict": verdict,
        "standing": standing,
        "notes": [note for applies, note in notes if value_of(applies)],
        "codes": {JSON_NAMES[name]: _plain(codes, name, pair) for name, pair in limits.items()},
    }


def _add_comparison(region: PagePart, standing: str, linear: list[Values], limits: dict[str, list[Values]]) -> None:
    region.heading(f"Linear differences: computed ({standing}) beside each code")
    table = region.table()
    table.column("By", ["Computed", *limits], span=4)
    for n, side in enumerate(_LINEAR.values()):
        values = [pair[n] for pair in limits.values()]
        table.column(f"{side.capitalize()}, K", [linear[n], *values], span=2)
        table.column("Computed / code", ["–", *(utilisation_of(linear[n], value) for value in values)], span=2)
    region.heading("The codes' values")


def _add_own_checks(region: PagePart, study: GirderStudy, codes: CodeActions, why_not: str) -> list[Check]:
    run = study.result.with_sun
    demands = [("Linear difference, side to side", study.design_value("horizontal_difference"), codes.horizontal)]
    if run.webs.columns.size:
        largest = float(run.counted(run.webs).abs().to_numpy().max())
        demands.append(("Largest difference through a web", largest, codes.through_web))
    return [_check(region, name, study.stored(value), limit, why_not, optional=True) for name, value, limit in demands]


def _beyond_the_codes(study: GirderStudy, codes: CodeActions) -> list[Reason]:
    is_no_deck, why = codes.no_deck
    reasons: list[Reason] = [(is_no_deck, f"the bridge codes ({why})")] if why else []
    if (share := upstand_share(study.result.section)) > _MOST_UPSTAND_SHARE:
        reasons.append((True, f"the parts above the deck, which give {share:.0%} of the stiffness and have no profile"))
    return reasons


def _narrow_pass_on_days(cooling: Values, limit: Values) -> list[Reason]:
    might_fail = (verdict_of(cooling, limit) == OK) & (verdict_of(cooling / COOLING_FROM_DAYS, limit) == NOT_OK)
    why = (
        f"The difference with the bottom warmer passes, but daily records may show only {COOLING_FROM_DAYS:.0%} of it. "
        "It could fail on an hourly record."
    )
    return [(might_fail, why)]


def _other_codes(code: Values, heating: Values, limits: dict[str, list[Values]]) -> list[Reason]:
    return [
        (
            (code != name) & (verdict_of(heating / _CLEARLY_WORSE, top) == NOT_OK),
            f"{name} gives clearly less than the computed difference with the top warmer: see the Codes page.",
        )
        for name, (top, _) in limits.items()
    ]


def _as_the_codes_see_it(codes: CodeActions) -> Values:
    girder = codes.girder
    is_no_deck, why = codes.no_deck
    cover = where(is_surfaced(girder.finish), text("{:.0f} mm of surfacing", 1000 * girder.surfacing), girder.finish)
    deck = text("The limits are for this deck: {}, {}.", girder.kind, cover)
    return where(is_no_deck, f"There are no limits, since {why}.", deck)


def _meaning(study: GirderStudy) -> str:
    standing = (
        f"Characteristic: the demands are {RETURN_PERIOD}-year values from {study.result.years} years of weather."
        if study.is_characteristic
        else "Indicative: the demands are this weather's extremes, not characteristic values, which need "
        f"{FEWEST_YEARS} years or more."
    )
    return (
        f"{standing} OK means that the code's value covers the computed one; it is no ground for designing below the "
        "code. The Codes page has the limits, to be checked against the printed code, and the cells for any not given."
    )


def _number(value: Values, scale: float = 1) -> float | None:
    found = value_of(value)
    return None if isinstance(found, str) else float(f"{scale * round(float(found), 6):.12g}")


def _plain(codes: CodeActions, name: str, linear: list[Values]) -> dict[str, Any]:
    """A code's values for JSON, with None where it has none."""
    values: dict[str, Any] = dict(zip(_LINEAR, map(_number, linear), strict=True))
    if name == LINEAR:
        return values | dict(zip(("expansion", "contraction"), map(_number, codes.uniform), strict=True))
    parts = ("uniform", "linear_difference", "tension", "compression")
    pairs = dict(zip(LOAD_CASES, codes.profiles[name], strict=True))
    values |= {case: {part: _number(getattr(effects, part)) for part in parts} for case, effects in pairs.items()}
    return values | {"effects": {case: _plain_effects(effects) for case, effects in pairs.items()}}


def _plain_effects(effects: Effects) -> dict[str, Any]:
    return {
        "axial_strain": _number(effects.axial_strain, MICRO),
        "curvature": _number(effects.curvature, MICRO),
        "stresses": {
            material: {sense: _number(value) for sense, value in stresses._asdict().items()}
            for material, stresses in effects.stresses.items()
        },
    }
