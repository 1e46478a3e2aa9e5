"""The Codes page: EN's linear and uniform parts, then the profiles of every code that declares them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bridge_code import NOT_GIVEN, BridgeDeck, CodeProfile, bridge_codes
from solarfuncs.codes.en1991 import bridge_linear as en
from solarfuncs.codes.vertical_profiles import LOAD_CASES, Asphalt, Slab, gradient_envelope
from solarfuncs.reports.girder.code_profiles import Effects, ProfileTables
from solarfuncs.reports.girder.code_rows import CodeRows, all_known
from solarfuncs.section.case.reading import Case
from solarfuncs.section.from_case import surface_conditions_of
from solarfuncs.section.shapes.deck import deck_facts, has_pale_surfacing, why_no_deck
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.shade_air import air_extremes
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, Stored
from solarfuncs.workbook.text import NOT_COVERED

Limit = Annotated[Values, Number("Temperature difference, without its sign", "K", 0, 100, above_low=True)]
Offset = Annotated[Values, Number("Uniform temperature less the shade air temperature", "K", -30, 40)]

LINEAR = "EN 1991-1-5"
_OF_SECTION = "the section"


@dataclass(frozen=True)
class CodeActions:
    """Pairs are for heating and cooling. Differences have no sign, and are text where there is no value."""

    girder: BridgeDeck
    linear: list[Ref]
    uniform: list[Ref]
    horizontal: Values
    through_web: Values
    profiles: dict[str, list[Effects]]
    # Why the codes do not describe the section, which holds until the user names its kind of deck.
    no_deck: tuple[Values, str]
    declared: dict[str, list[CodeProfile]]
    # EN's eight pairs of linear difference and uniform change, with their signs.
    together: list[tuple[Values, Values]]
    en_horizontal: Ref

    @property
    def linear_limits(self) -> dict[str, list[Values]]:
        """The linear differences that each code gives, or the most that its two profiles amount to each way."""
        limits: dict[str, list[Values]] = {LINEAR: [*self.linear]}
        for code, effects in self.profiles.items():
            heat, cool = (each.linear_difference for each in effects)
            envelope = (gradient_envelope.equation(heat, cool, case) for case in LOAD_CASES)
            limits[code] = [where(all_known(heat, cool), limit, NOT_COVERED) for limit in envelope]
        return limits


def add_codes(
    page: Page, profiles: Page, section: Section, case: Case, climate: SiteWeather, inputs: Sequence[Input]
) -> CodeActions:
    """Write the codes' values on `page`, and the split of their profiles on `profiles`."""
    page.note(
        "These are recommended values, transcribed from secondary sources, and a national annex may change them. "
        "Check each against the printed code, and enter your own where it differs."
    )
    girder = _add_girder(page, section, case, inputs)
    why_not = why_no_deck(section, case.kind)
    is_no_deck = page.form.inputs["deck"] == "" if why_not else False
    page.warning(is_no_deck, f"The bridge codes give no values here, since {why_not}. To use them anyway, enter deck.")
    linear = _add_linear(page, girder, is_no_deck)
    uniform = _add_uniform(page, girder, climate, inputs, is_no_deck)
    together = _add_combinations(page, linear, uniform)
    table = en.BRIDGES["horizontal"]
    rows = CodeRows(page, "EN 1991-1-5: horizontal linear difference, where it matters")
    en_horizontal = rows.add(
        "en_horizontal", "Between the deck's outer edges", Limit, table.values["difference"], table
    )
    behind = [*inputs, girder.kind, girder.surfacing, girder.finish, girder.slab]
    tables = ProfileTables(profiles, section, behind, why_not if value_of(is_no_deck) else "")
    found = {}
    declared = {}
    for code in bridge_codes():
        listed = code.profiles(girder, CodeRows(page, code.heading, behind))
        if code.is_on_request and not any(value_of(all_known(*profile.ordinates)) for profile in listed):
            # Being stored, it asks for a new run as soon as a value is entered.
            page.caption(Stored("Not in use.", [ordinate for profile in listed for ordinate in profile.ordinates]))
            continue
        declared[code.name] = listed
        found[code.name] = [effects for profile in listed for effects in tables.add(profile)]
    page.heading("Other differences: the verdict checks them only against a limit that you enter")
    horizontal = page.input(
        "horizontal_limit", "Linear difference from side to side", Limit, None, source="your code's"
    )
    web = page.input("web_limit", "Difference through a web", Limit, None, source="your code's")
    horizontal, web = (where(cell == "", NOT_GIVEN, cell) for cell in (horizontal, web))
    return CodeActions(
        girder, linear, uniform, horizontal, web, found, (is_no_deck, why_not), declared, together, en_horizontal
    )


def _add_girder(page: Page, section: Section, case: Case, inputs: Sequence[Input]) -> BridgeDeck:
    rows = CodeRows(page, "The section as the codes see it")
    facts = deck_facts(section)
    surfaces = surface_conditions_of(case)
    is_pale = has_pale_surfacing(section, lambda material: surfaces.absorptance_of(material, section).value)
    finish = en.PALE if is_pale else "surfacing"

    def fact(name: str, description: str, kind: Any, value: Any) -> Ref:
        return rows.add_argument(name, description, kind, Stored(value, inputs), _OF_SECTION)

    return BridgeDeck(
        kind=fact("deck", "Kind of deck", en.Deck, facts.deck),
        surfacing=fact("surfacing", "Surfacing, for EN", en.Surfacing, facts.surfacing),
        finish=fact("finish", "Its kind, or waterproofed, or ballast", en.Finish, finish),
        asphalt=fact("asphalt", "Asphalt, for AASHTO and JTG", Asphalt, facts.asphalt),
        slab=rows.add(
            "slab", "Concrete slab on steel girders", Slab, Stored(facts.slab or "none", inputs), _OF_SECTION
        ),
        depth=deck_top(section).depth,
    )


def _add_linear(page: Page, girder: BridgeDeck, is_no_deck: Values) -> list[Ref]:
    rows = CodeRows(page, "EN 1991-1-5: vertical linear difference")
    terms = []
    for case in LOAD_CASES:
        short = case[:4]
        factor = en.en1991_k_sur(girder.kind, girder.surfacing, case, girder.finish)
        tabled = en.en1991_delta_tm(girder.kind, case)
        difference = rows.add(f"delta_tm_{short}", f"ΔT_M,{short} for 50 mm", Limit, tabled, en.BRIDGES["linear"])
        k_sur = rows.add_if_covered(f"k_sur_{short}", f"k_sur, {case}", en.SurfacingFactor, factor, en.BRIDGES["k_sur"])
        terms.append((short, where(np.logical_or(np.isnan(k_sur), is_no_deck), NOT_COVERED, k_sur * difference)))
    return [
        page.step(f"en_linear_{short}", description, value, symbol=f"ΔT_M,{short}", equation="k_sur · ΔT_M", unit="K")
        for description, (short, value) in zip(("Top warmer", "Bottom warmer"), terms, strict=True)
    ]


def _add_uniform(
    page: Page, girder: BridgeDeck, climate: SiteWeather, inputs: Sequence[Input], is_no_deck: Values
) -> list[Ref]:
    rows = CodeRows(page, "EN 1991-1-5: uniform temperature")
    shade = air_extremes(climate)
    # A typical year, or a few real ones, holds no 50-year air temperature.
    extremes = (shade.highest, shade.lowest) if shade.is_return_value else (None, None)
    origin = f"{shade.source}; enter the national map's" if shade.is_return_value else "enter the national map's value"
    initial = page.form.inputs["restraint_temperature"]
    national = "2025 edition only: national annex"
    either_side = rows.add("initial_range", "ΔT0, either side of T0", en.InitialRange, 0, national)
    airs = []
    changes = []
    for case, end, extreme in zip(LOAD_CASES, ("max", "min"), extremes, strict=True):
        found = Stored(NOT_GIVEN if extreme is None else extreme, inputs)
        air = rows.add(f"air_{end}", f"Shade air T_{end}", AirTemperature, found, origin)
        airs.append(air)
        tabled = en.en1991_effective(girder.kind, 0, case)
        offset = rows.add(f"effective_{end}_offset", f"T_e,{end} − T_{end}", Offset, tabled, en.BRIDGES["effective"])
        warming = rows.add(f"climate_{end}", f"Climate change, added to T_{end}", en.ClimateTerm, 0, national)
        extreme_deck = air + warming + offset
        change = (extreme_deck - initial if end == "max" else initial - extreme_deck) + either_side
        changes.append(where(is_no_deck, NOT_COVERED, where(np.isnan(air), NOT_GIVEN, change)))
    page.notes(shade.notes)
    page.form.require(where(all_known(*airs), airs[0] >= airs[1], True), "air_min is above air_max.")
    source = "T0: restraint_temperature"
    return [
        page.step(
            "en_expansion",
            "Expansion",
            changes[0],
            symbol="ΔT_N,exp",
            equation="T_e,max − T0 + ΔT0",
            unit="K",
            source=source,
        ),
        page.step(
            "en_contraction",
            "Contraction",
            changes[1],
            symbol="ΔT_N,con",
            equation="T0 − T_e,min + ΔT0",
            unit="K",
            source=source,
        ),
    ]


def _add_combinations(page: Page, linear: Sequence[Ref], uniform: Sequence[Ref]) -> list[tuple[Values, Values]]:
    rows = CodeRows(page, "EN 1991-1-5: acting together")
    together = en.BRIDGES["together"]
    omega_n, omega_m = (
        rows.add(name, f"ω_{name[-1].upper()}", en.Reduction, value, together)
        for name, value in together.values.items()
    )
    cases = en.combinations(linear[0], linear[1], uniform[0], uniform[1], omega_n, omega_m)
    table = page.table()
    names = [f"{case} with {change}" for case in LOAD_CASES for change in ("expansion", "contraction")]
    table.column("Load case", [name.capitalize() for name in names], span=4)
    for lead, pair in enumerate((("ΔT_M, K", "+ ω_N · ΔT_N, K"), ("or ω_M · ΔT_M, K", "+ ΔT_N, K"))):
        for part, header in enumerate(pair):
            behind = [linear[n // 2] if part == 0 else uniform[n % 2] for n in range(4)]
            cells = [where(all_known(on), case[part], on) for on, case in zip(behind, cases[lead::2], strict=True)]
            table.column(header, cells, 1, span=2)
    return cases
