"""The Codes page: what EN 1991-1-5, AASHTO and JTG D60 give for this section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError, RangeError
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.units import AirTemperature
from solarfuncs.reports.girder.code_profiles import Effects, ProfileTables
from solarfuncs.reports.girder.code_rows import CodeRows, all_known, if_covered
from solarfuncs.reports.girder.deck import deck_facts, shade_extremes
from solarfuncs.section import aashto_jtg as other
from solarfuncs.section import en1991_linear as en
from solarfuncs.section.actions import layers
from solarfuncs.section.climate import Climate
from solarfuncs.section.code_shapes import Shape, Slab
from solarfuncs.section.en1991_profiles import en1991_ordinates, en1991_shape, profile_table
from solarfuncs.section.geometry import Section
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, Stored, known_to_be
from solarfuncs.workbook.text import NOT_COVERED

Ordinate = Annotated[Values, Number("Temperature of the profile, with its sign", "K", -60, 60)]
Limit = Annotated[Values, Number("Temperature difference, without its sign", "K", 0, 100, above_low=True)]
Offset = Annotated[Values, Number("Uniform temperature less the shade air temperature", "K", -30, 40)]
NegativeFactor = Annotated[Values, Number("Cooling over heating", "", -1, 0)]

LINEAR, NON_LINEAR, AASHTO, JTG = "EN 1991-1-5", "EN 1991-1-5 non-linear", "AASHTO", "JTG D60"
CASES = ("heating", "cooling")
NOT_GIVEN = "not given"
_OF_SECTION = "the section"


class Girder(NamedTuple):
    """The section as the codes see it: the cells in use on the sheet."""

    deck: Ref
    surfacing: Ref
    finish: Ref
    asphalt: Ref
    slab: Ref
    depth: float

    @property
    def slab_value(self) -> float:
        return math.nan if isinstance(self.slab.value, str) else float(self.slab.value)


@dataclass(frozen=True)
class CodeActions:
    """Pairs are for heating and cooling. Differences have no sign, and are text where there is no value."""

    girder: Girder
    linear: list[Ref]
    uniform: list[Ref]
    horizontal: Values
    through_web: Values
    profiles: dict[str, list[Effects]]

    @property
    def linear_limits(self) -> dict[str, list[Values]]:
        """The linear differences that each code gives, or the most that its two profiles amount to each way."""
        limits: dict[str, list[Values]] = {LINEAR: [*self.linear]}
        for code, effects in self.profiles.items():
            heat, cool = (each.linear_difference for each in effects)
            # On a composite deck, EN's cooling profile leaves the top warmer too.
            envelope = (np.maximum(np.maximum(sign * heat, sign * cool), 0) for sign in (1, -1))
            limits[code] = [where(all_known(heat, cool), limit, NOT_COVERED) for limit in envelope]
        return limits


def add_codes(page: Page, profiles: Page, section: Section, climate: Climate, inputs: Sequence[Input]) -> CodeActions:
    page.note(
        "These are recommended values, transcribed from secondary sources, and a national annex may change them. "
        "Check each against the printed code, and enter your own where it differs."
    )
    girder = _add_girder(page, section, inputs)
    linear = _add_linear(page, girder)
    uniform = _add_uniform(page, girder, climate, inputs)
    _add_combinations(page, linear, uniform)
    behind = [*inputs, girder.deck, girder.surfacing, girder.finish, girder.slab]
    tables = ProfileTables(profiles, layers(section), behind)
    found = {
        NON_LINEAR: _add_non_linear(page, tables, girder, behind),
        AASHTO: _add_aashto(page, tables, girder),
        JTG: _add_jtg(page, tables, girder),
    }
    page.heading("Other differences: no value is confirmed well enough to be a default")
    horizontal = page.input(
        "horizontal_limit", "Linear difference from side to side", Limit, None, source="your code's"
    )
    web = page.input("web_limit", "Difference through a web", Limit, None, source="your code's")
    horizontal, web = (where(cell == "", NOT_GIVEN, cell) for cell in (horizontal, web))
    return CodeActions(girder, linear, uniform, horizontal, web, found)


def _add_girder(page: Page, section: Section, inputs: Sequence[Input]) -> Girder:
    rows, facts = CodeRows(page, "The section as the codes see it"), deck_facts(section)

    def fact(name: str, description: str, kind: Any, value: Any) -> Ref:
        return known_to_be(kind, rows.add(name, description, kind, Stored(value, inputs), _OF_SECTION))

    return Girder(
        fact("deck", "Kind of deck", en.Deck, facts.deck),
        fact("surfacing", "Surfacing, for EN", en.Surfacing, facts.surfacing),
        known_to_be(en.Finish, rows.add("finish", "Or waterproofed, or ballast", en.Finish, "surfacing", "assumed")),
        fact("asphalt", "Asphalt, for AASHTO and JTG", other.Asphalt, facts.asphalt),
        rows.add("slab", "Concrete slab on steel girders", Slab, Stored(facts.slab or "none", inputs), _OF_SECTION),
        section.depth,
    )


def _add_linear(page: Page, girder: Girder) -> list[Ref]:
    rows, terms = CodeRows(page, "EN 1991-1-5: vertical linear difference"), []
    for case in CASES:
        short, factor = case[:4], en.en1991_k_sur(girder.deck, girder.surfacing, case, girder.finish)
        tabled = en.en1991_delta_tm(girder.deck, case)
        difference = rows.add(f"delta_tm_{short}", f"ΔT_M,{short} for 50 mm", Limit, tabled, en.BRIDGES["linear"])
        k_sur = rows.add(
            f"k_sur_{short}", f"k_sur, {case}", en.SurfacingFactor, if_covered(factor), en.BRIDGES["k_sur"]
        )
        terms.append((short, where(np.isnan(k_sur), NOT_COVERED, k_sur * difference)))
    return [
        page.step(f"en_linear_{short}", description, value, symbol=f"ΔT_M,{short}", equation="k_sur · ΔT_M", unit="K")
        for description, (short, value) in zip(("Top warmer", "Bottom warmer"), terms, strict=True)
    ]


def _add_uniform(page: Page, girder: Girder, climate: Climate, inputs: Sequence[Input]) -> list[Ref]:
    rows, (*extremes, source) = CodeRows(page, "EN 1991-1-5: uniform temperature"), shade_extremes(climate)
    initial, airs, changes = page.form.inputs["restraint_temperature"], [], []
    for case, end, extreme in zip(CASES, ("max", "min"), extremes, strict=True):
        found = Stored(NOT_GIVEN if extreme is None else extreme, inputs)
        air = rows.add(f"air_{end}", f"Shade air T_{end}", AirTemperature, found, source)
        airs.append(air)
        tabled = en.en1991_effective(girder.deck, 0, case)
        offset = rows.add(f"effective_{end}_offset", f"T_e,{end} − T_{end}", Offset, tabled, en.BRIDGES["effective"])
        changes.append(
            where(np.isnan(air), NOT_GIVEN, air + offset - initial if end == "max" else initial - (air + offset))
        )
    page.form.require(where(all_known(*airs), airs[0] >= airs[1], True), "air_min is above air_max.")
    source = "T0: restraint_temperature"
    return [
        page.step(
            "en_expansion", "Expansion", changes[0], symbol="ΔT_N,exp", equation="T_e,max − T0", unit="K", source=source
        ),
        page.step(
            "en_contraction",
            "Contraction",
            changes[1],
            symbol="ΔT_N,con",
            equation="T0 − T_e,min",
            unit="K",
            source=source,
        ),
    ]


def _add_combinations(page: Page, linear: Sequence[Ref], uniform: Sequence[Ref]) -> None:
    rows, together = CodeRows(page, "EN 1991-1-5: acting together"), en.BRIDGES["together"]
    omega_n, omega_m = (
        rows.add(name, f"ω_{name[-1].upper()}", en.Reduction, value, together)
        for name, value in together.values.items()
    )
    cases = en.combinations(linear[0], linear[1], uniform[0], uniform[1], omega_n, omega_m)
    table = page.table()
    names = [f"{case} with {change}" for case in CASES for change in ("expansion", "contraction")]
    table.column("Load case", [name.capitalize() for name in names], span=4)
    for lead, pair in enumerate((("ΔT_M, K", "+ ω_N · ΔT_N, K"), ("or ω_M · ΔT_M, K", "+ ΔT_N, K"))):
        for part, header in enumerate(pair):
            behind = [linear[n // 2] if part == 0 else uniform[n % 2] for n in range(4)]
            cells = [where(all_known(on), case[part], on) for on, case in zip(behind, cases[lead::2], strict=True)]
            table.column(header, cells, 1, span=2)


def _add_non_linear(page: Page, tables: ProfileTables, girder: Girder, behind: Sequence[Values]) -> list[Effects]:
    rows, effects = CodeRows(page, "EN 1991-1-5: non-linear profiles"), []
    deck, finish, slab = girder.deck.value, girder.finish.value, girder.slab_value
    surfacing = float(girder.surfacing.value) if finish == "surfacing" else 0.0
    table = profile_table(deck)
    for case in CASES:
        found: Any
        try:
            found = en1991_ordinates(deck, girder.depth, surfacing, case, slab, finish)
        except InputError:
            found = [NOT_COVERED] * np.shape(table.values[case])[-1]
        ordinates = [
            rows.add(f"en_{case[:4]}_{n}", f"ΔT{n}, {case}", Ordinate, Stored(value, behind), table)
            for n, value in enumerate(found, 1)
        ]
        shape = partial(en1991_shape, deck, girder.depth, surfacing, case, slab)
        effects += tables.add(f"EN 1991-1-5, {case}", shape, ordinates)
    return effects


def _bilinear_shape(girder: Girder) -> Shape:
    if girder.deck.value.startswith("steel"):
        raise RangeError("This code's profile is for a concrete deck, and does not cover a steel one.")
    return other.bilinear_shape(girder.depth, girder.slab_value if girder.deck.value == "composite" else math.nan)


def _add_aashto(page: Page, tables: ProfileTables, girder: Girder) -> list[Effects]:
    rows, code = CodeRows(page, "AASHTO LRFD"), other.AASHTO
    zone = known_to_be(
        other.Zone, rows.add("zone", "Solar radiation zone", other.Zone, 2, "example only: read the map")
    )
    ordinates = [
        rows.add("aashto_top", "T1", Ordinate, other.aashto_t1(zone), code["gradient"]),
        rows.add("aashto_below", "T2", Ordinate, other.aashto_t2(zone), code["gradient"]),
        rows.add("aashto_soffit", "T3", other.Soffit, code["soffit"].values["default"], code["soffit"]),
    ]
    tabled = pick(where(girder.asphalt > 0, "asphalt", "plain"), code["negative"].values)
    factor = rows.add("aashto_cooling", "Factor for cooling", NegativeFactor, tabled, code["negative"])
    return tables.add("AASHTO LRFD", partial(_bilinear_shape, girder), ordinates, factor)


def _add_jtg(page: Page, tables: ProfileTables, girder: Girder) -> list[Effects]:
    rows, code = CodeRows(page, "JTG D60"), other.JTG
    ordinates = [
        rows.add("jtg_top", "T1", Ordinate, if_covered(other.jtg_t1(girder.asphalt)), code["gradient"]),
        rows.add("jtg_below", "T2", Ordinate, if_covered(other.jtg_t2(girder.asphalt)), code["gradient"]),
    ]
    tabled = code["negative"].values["factor"]
    factor = rows.add("jtg_cooling", "Factor for cooling", NegativeFactor, tabled, code["negative"])
    return tables.add("JTG D60", partial(_bilinear_shape, girder), ordinates, factor)
