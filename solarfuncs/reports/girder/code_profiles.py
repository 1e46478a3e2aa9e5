"""A code's profile split on this section, in formulas that follow the code's values."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Operation, value_of
from solarfuncs.codes.bridge_code import CodeProfile
from solarfuncs.codes.vertical_profiles import Shape
from solarfuncs.mechanics.fibre_stress import fibre_stress
from solarfuncs.mechanics.strain_split import Floats
from solarfuncs.reports.girder.code_rows import all_known
from solarfuncs.section.deck_split import DeckWeights, deck_weights
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored
from solarfuncs.workbook.text import NOT_COVERED

# Strains and curvatures are shown in millionths.
MICRO = 1e-6
_sum_of_products = Operation(np.dot, "SUMPRODUCT({0},{1})", ranges=(0, 1))


class Stresses(NamedTuple):
    """The largest in one material, without their signs, MPa."""

    tension: Values
    compression: Values


class Effects(NamedTuple):
    """Each is text where the code does not cover the section. `curve` is (ΔT, y), for a chart.

    The strain and the curvature are in millionths. `stresses` are by material.
    """

    uniform: Values
    linear_difference: Values
    tension: Values
    compression: Values
    axial_strain: Values
    curvature: Values
    stresses: Mapping[str, Stresses]
    curve: tuple[Ref, Ref] | None = None


class ProfileTables:
    """Writes each profile's table on a page. `inputs` are the cells that the section and the shapes come from.

    `why_not` is the reason for which no code covers the section, if there is one.
    """

    def __init__(self, page: Page, section: Section, inputs: Sequence[Values], why_not: str = "") -> None:
        self._page = page
        self._section = section
        self._why_not = why_not
        self._inputs = list(inputs)

    def add(self, profile: CodeProfile) -> list[Effects]:
        """The effects of the profile; then, if it has a cooling factor, those of that negative multiple of it."""
        page = self._page
        ordinates = profile.ordinates
        count = 1 if profile.cooling_factor is None else 2
        page.heading(profile.title)
        try:
            if self._why_not:
                raise InputError(f"The code does not cover it: {self._why_not}.")
            shape = profile.shape()
            if not value_of(all_known(*ordinates)):
                raise InputError(
                    "The code's table does not reach this surfacing or slab: enter your own values on the Codes page."
                )
        except InputError as error:
            page.note(str(error))
            word = page.step(None, "Effects of the profile", Stored(NOT_COVERED, [*self._inputs, *ordinates]))
            return [Effects(word, word, word, word, word, word, {})] * count
        return self._add_table(shape, ordinates, profile.cooling_factor)

    def _add_table(self, shape: Shape, ordinates: Sequence[Ref], factor: Values) -> list[Effects]:
        page = self._page
        known = all_known(*ordinates)
        weights = deck_weights(self._section, shape.depths)
        table = page.table()
        y = table.column("Level, m", self._stored(-weights.depths), 3)
        profile = table.column("ΔT, K", temperatures_at(shape, ordinates, weights.depths), gaps=True)

        def part(description: str, symbol: str, weight: str, values: Floats, unit: str) -> Ref:
            column = table.column(weight, self._stored(values), 4)
            value = where(known, _sum_of_products(column, profile), NOT_COVERED)
            return page.step(None, description, value, symbol=symbol, equation=f"Σ {weight} · ΔT", unit=unit)

        uniform = part("Uniform part", "ΔT_N", "w_N", weights.uniform, "K")
        linear = part("Linear difference", "ΔT_M", "w_M", weights.linear_difference, "K")
        strain = part("Free strain at the centroid", "ε", "w_ε", weights.axial_strain / MICRO, "10⁻⁶")
        curvature = part("Free curvature, top longer", "κ", "w_κ", weights.curvature / MICRO, "10⁻⁶/m")
        in_plan = None
        if weights.horizontal_curvature.any():
            in_plan = part("Free curvature in plan", "κ_h", "w_h", weights.horizontal_curvature / MICRO, "10⁻⁶/m")
        stresses = self._add_stresses(weights, shape, ordinates, (strain, curvature, in_plan))

        def effects_of(parts: Sequence[Values], stresses: Mapping[str, Stresses], curve: Ref) -> Effects:
            tension, compression = (reduce(np.maximum, values) for values in zip(*stresses.values(), strict=True))
            values = (where(known, value, NOT_COVERED) for value in (*parts[:2], tension, compression, *parts[2:]))
            covered = {name: Stresses(*(where(known, s, NOT_COVERED) for s in pair)) for name, pair in stresses.items()}
            return Effects._make((*values, covered, (curve, y)))

        parts = uniform, linear, strain, curvature
        effects = [effects_of(parts, stresses, profile)]
        if factor is not None:
            # The factor is negative, so tension and compression change places.
            turned = {name: Stresses(-factor * s.compression, -factor * s.tension) for name, s in stresses.items()}
            curve = table.column("Cooling ΔT, K", factor * profile, gaps=True)
            effects.append(effects_of([factor * value for value in parts], turned, curve))
        return effects

    def _add_stresses(
        self, weights: DeckWeights, shape: Shape, ordinates: Sequence[Ref], plane: tuple[Ref, Ref, Ref | None]
    ) -> dict[str, Stresses]:
        """A row for each fibre at which a stress can be largest."""
        page = self._page
        fibres = weights.fibres
        known = all_known(*ordinates)
        strain, curvature, in_plan = plane
        table = page.table()
        table.column("Fibre in", self._stored(fibres.material), span=2)
        sideways: tuple[Values, ...] = ()
        if in_plan is not None:
            table.column("x, m", self._stored(fibres.x), 3)
            sideways = MICRO * in_plan, table.column("e_h, m", self._stored(fibres.across), 3)
        table.column("y, m", self._stored(fibres.y), 3)
        above = table.column("e, m", self._stored(fibres.above), 3)
        modulus = table.column("E, MPa", self._stored(fibres.modulus), 0)
        expansion = table.column("α, 1/K", self._stored(fibres.expansion), "0.0E+00")
        delta_t = table.column("ΔT, K", temperatures_at(shape, ordinates, fibres.below_top), gaps=True)
        value = fibre_stress.equation(modulus, expansion, delta_t, MICRO * strain, MICRO * curvature, above, *sideways)
        stress = table.column("σ, MPa", where(known, value, np.nan), gaps=True)

        def largest(description: str, value: Values, symbol: str, equation: str) -> Ref:
            value = where(known, np.maximum(value, 0), NOT_COVERED)
            return page.step(None, description, value, symbol=symbol, equation=equation, unit="MPa")

        stresses = {}
        for name in dict.fromkeys(fibres.material):
            first = fibres.material.index(name)
            own = stress[first : first + fibres.material.count(name)]
            stresses[name] = Stresses(
                largest(f"Largest tension, {name}", np.max(own), "σ_t", "max σ"),
                largest(f"Largest compression, {name}", -np.min(own), "σ_c", "−min σ"),
            )
        return stresses

    def _stored(self, values: Sequence[str] | Floats) -> Stored:
        return Stored(values + 0.0 if isinstance(values, np.ndarray) else values, self._inputs)


def temperatures_at(shape: Shape, ordinates: Sequence[Ref], depths: Floats) -> list[Values]:
    """The profile at these depths, as formulas of its ordinates."""
    known = all_known(*ordinates)
    return [where(known, sum(_terms(shares, ordinates)), np.nan) for shares in shape.shares_at(depths)]


def _terms(shares: Floats, ordinates: Sequence[Ref]) -> list[Values]:
    pairs = zip(shares.round(6), ordinates, strict=False)
    return [ordinate if share == 1 else float(share) * ordinate for share, ordinate in pairs if share]
