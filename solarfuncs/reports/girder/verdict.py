"""Computed against code values: every check on the Codes page, and those of the chosen code at the top of the sheet."""

from functools import reduce
from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.reports.girder.codes_page import AASHTO, CASES, JTG, LINEAR, NON_LINEAR, CodeActions, Girder
from solarfuncs.reports.girder.study import Study
from solarfuncs.section.return_values import FEWEST_YEARS, RETURN_PERIOD
from solarfuncs.workbook.page import Check, Page, Region
from solarfuncs.workbook.text import text

Code = Annotated[
    Values,
    Choice(
        "Code that the verdict is by",
        options=(LINEAR, NON_LINEAR, AASHTO, JTG),
        aliases={"en": LINEAR, "en1991": LINEAR, "eurocode": LINEAR, "non-linear": NON_LINEAR, "jtg": JTG},
    ),
]
JSON_NAMES = {LINEAR: "en1991", NON_LINEAR: "en1991_non_linear", AASHTO: "aashto", JTG: "jtg"}
_LINEAR = {"linear_difference": "top warmer", "linear_difference_cooling": "bottom warmer"}
_NO_ZONE = "Warning: AASHTO's zone is an example. Read yours from its map, and enter it as zone on the Codes page."
_UNIFORM = ("Expansion from T0", "Contraction from T0")


def _check(region: Region, description: Values, demand: Values, limit: Values) -> Check:
    """A code value of the other sign allows nothing."""
    return region.check(description, demand, where(np.isnan(limit), limit, np.maximum(limit, 0)), "K")


def _demand(study: Study, value: float) -> Values:
    """What prints as 0.00 must not fail a limit of 0."""
    return study.stored(value if round(value, 2) > 0 else 0.0)


def add_verdict(front: Page, page: Page, study: Study, codes: CodeActions, code: Values) -> dict[str, Any]:
    result, limits = study.result, codes.linear_limits
    initial = result.case["section.restraint_temperature"]
    linear = [_demand(study, study.design_value(name)) for name in _LINEAR]
    changes = study.design_value("effective_max") - initial, initial - study.design_value("effective_min")
    uniform = [_demand(study, change) for change in changes]
    standing = "characteristic" if study.is_characteristic else "indicative"

    page.top.heading(f"Computed ({standing}) against the codes")
    for name, pair in limits.items():
        for side, demand, limit in zip(_LINEAR.values(), linear, pair, strict=True):
            _check(page.top, f"{name}: linear difference, {side}", demand, limit)
    for description, demand, limit in zip(_UNIFORM, uniform, codes.uniform, strict=True):
        _check(page.top, f"{LINEAR}: {description[0].lower()}{description[1:]}", demand, limit)
    checks = _add_own_checks(page.top, study, codes)
    page.top.heading("The codes' values")

    top, is_eurocode = front.top, (code == LINEAR) | (code == NON_LINEAR)
    place = len(top.blocks)
    vertical = [
        _check(top, f"Linear difference, {side}", demand, pick(code, {name: pair[n] for name, pair in limits.items()}))
        for n, (side, demand) in enumerate(zip(_LINEAR.values(), linear, strict=True))
    ]
    for description, demand, limit in zip(_UNIFORM, uniform, codes.uniform, strict=True):
        checks.append(_check(top, description, demand, where(is_eurocode, limit, "EN only")))
    verdict = _overall(vertical, checks)
    scope = where(
        (checks[-2].verdict == "NOT CHECKED") & (checks[-1].verdict == "NOT CHECKED"), ", on the gradient", ""
    )
    top.answer(text("{} verdict by {}{}", standing.capitalize(), code, scope), verdict)
    top.blocks.insert(place, top.blocks.pop())
    is_guessed = (code == AASHTO) & (front.form.inputs["zone"] == "")
    top.warning(is_guessed, _NO_ZONE)
    top.note(_meaning(study))
    top.note(_as_the_codes_see_it(codes.girder))
    return {
        "code": code,
        "verdict": verdict,
        "standing": standing,
        "notes": [_NO_ZONE] if value_of(is_guessed) else [],
        "codes": {JSON_NAMES[name]: _plain(codes, name, pair) for name, pair in limits.items()},
    }


def _add_own_checks(region: Region, study: Study, codes: CodeActions) -> list[Check]:
    side_to_side = study.stored(study.design_value("horizontal_difference"))
    checks = [_check(region, "Your limit: linear difference from side to side", side_to_side, codes.horizontal)]
    webs = study.result.with_sun.webs
    if webs.columns.size:
        largest = study.stored(float(webs.abs().to_numpy().max()))
        checks.append(_check(region, "Your limit: through a web, the record's largest", largest, codes.through_web))
    return checks


def _overall(needed: list[Check], others: list[Check]) -> Values:
    failed = reduce(np.logical_or, (check.verdict == "NOT OK" for check in (*needed, *others)))
    passed = reduce(np.logical_and, (check.verdict == "OK" for check in needed))
    return where(failed, "NOT OK", where(passed, "OK", "NOT CHECKED"))


def _as_the_codes_see_it(girder: Girder) -> Values:
    cover = where(girder.finish == "surfacing", text("{:.0f} mm of surfacing", 1000 * girder.surfacing), girder.finish)
    return text("The limits are for this deck: {}, {}.", girder.deck, cover)


def _meaning(study: Study) -> str:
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


def _plain(codes: CodeActions, name: str, linear: list[Values]) -> dict[str, Any]:
    """A code's values for JSON, with None where it has none."""

    def number(value: Values) -> float | None:
        found = value_of(value)
        return None if isinstance(found, str) else round(float(found), 6)

    values: dict[str, Any] = dict(zip(_LINEAR, map(number, linear), strict=True))
    if name == LINEAR:
        return values | dict(zip(("expansion", "contraction"), map(number, codes.uniform), strict=True))
    parts = ("uniform", "linear_difference", "tension", "compression")
    pairs = zip(CASES, codes.profiles[name], strict=True)
    return values | {case: {part: number(getattr(effects, part)) for part in parts} for case, effects in pairs}
