"""A code's profile split on this section, in formulas that follow the code's values."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.reports.girder.code_rows import all_known
from solarfuncs.section.code_shapes import Shape
from solarfuncs.section.profile import Floats, Layers, split_profile
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored
from solarfuncs.workbook.text import NOT_COVERED

_HAIR = 1e-7


class Effects(NamedTuple):
    """Each is text where the code does not cover the section. `curve` is (ΔT, y), for a chart."""

    uniform: Values
    linear_difference: Values
    tension: Values
    compression: Values
    curve: tuple[Ref, Ref] | None = None


class ProfileTables:
    """Writes each profile's table on a page. `inputs` are the cells that the section and the shapes come from."""

    def __init__(self, page: Page, layers: Layers, inputs: Sequence[Values]) -> None:
        self._page, self._layers, self._inputs = page, layers, list(inputs)

    def add(
        self, title: str, shape: Callable[[], Shape], ordinates: Sequence[Ref], factor: Values = None
    ) -> list[Effects]:
        """The effects of the profile; then, if there is a `factor`, those of that negative multiple of it."""
        page, count = self._page, 1 if factor is None else 2
        page.heading(title)
        try:
            found = shape()
            if not value_of(all_known(*ordinates)):
                raise InputError(
                    "The code's table does not reach this surfacing or slab: enter your own values on the Codes page."
                )
        except InputError as error:
            page.note(str(error))
            word = page.step(None, "Effects of the profile", Stored(NOT_COVERED, [*self._inputs, *ordinates]))
            return [Effects(word, word, word, word)] * count
        return self._add_table(found, ordinates, factor)

    def _add_table(self, shape: Shape, ordinates: Sequence[Ref], factor: Values) -> list[Effects]:
        page, known = self._page, all_known(*ordinates)
        depths, stiffness = _rows(shape, self._layers)
        units = [split_profile(depths, unit, self._layers) for unit in np.eye(len(depths))]
        table = page.table()

        def stored(header: str, values: Sequence[float] | Floats, digits: int) -> Ref:
            return table.column(header, Stored(np.array(values) + 0.0, self._inputs), digits)

        def result(description: str, value: Values, symbol: str, equation: str, unit: str) -> Ref:
            value = where(known, value, NOT_COVERED)
            return page.step(None, description, value, symbol=symbol, equation=equation, unit=unit)

        y = stored("y, m", -depths, 3)
        sums = (sum(_terms(shares, ordinates)) for shares in shape.shares_at(depths))
        profile = table.column("ΔT, K", [where(known, value, np.nan) for value in sums], gaps=True)
        weights = stored("w_N", [u.uniform for u in units], 4), stored("w_M", [u.linear_difference for u in units], 4)
        lever = stored("e", (units[0].centroid - depths) / self._layers.depth, 4)
        modulus = stored("E·α, MPa/K", stiffness, 3)
        on_uniform, on_linear = (
            table.column(f"{name} · ΔT", weight * profile, 3, gaps=True)
            for name, weight in zip(("w_N", "w_M"), weights, strict=True)
        )
        uniform = result("Uniform part", np.sum(on_uniform), "ΔT_N", "Σ w_N · ΔT", "K")
        linear = result("Linear difference", np.sum(on_linear), "ΔT_M", "Σ w_M · ΔT", "K")
        stress = table.column("σ, MPa", modulus * (uniform + lever * linear - profile), gaps=True)
        tension = result("Largest tension", np.max(stress), "σ_t", "max σ", "MPa")
        compression = result("Largest compression", -np.min(stress), "σ_c", "−min σ", "MPa")
        effects = [Effects(uniform, linear, tension, compression, (profile, y))]
        if factor is not None:
            curve = table.column("Cooling ΔT, K", factor * profile, gaps=True), y
            scaled = factor * uniform, factor * linear, -factor * compression, -factor * tension
            uniform, linear, tension, compression = (where(known, value, NOT_COVERED) for value in scaled)
            effects.append(Effects(uniform, linear, tension, compression, curve))
        return effects


def _terms(shares: Floats, ordinates: Sequence[Ref]) -> list[Values]:
    pairs = zip(shares.round(9), ordinates, strict=False)
    return [ordinate if share == 1 else float(share) * ordinate for share, ordinate in pairs if share]


def _rows(shape: Shape, layers: Layers) -> tuple[Floats, Floats]:
    """The profile's corners and, twice, each depth at which the stiffest material changes; with its E·α at each."""

    def stiffest(depths: Floats) -> Floats:
        inside = np.clip(depths, _HAIR, layers.depth - _HAIR)[:, None]
        return (((layers.top <= inside) & (inside <= layers.bottom)) * layers.modulus * layers.expansion).max(axis=1)

    levels = np.unique(layers.top.round(9))
    joints = levels[stiffest(levels - _HAIR) != stiffest(levels + _HAIR)]
    corners = [depth for depth in shape.depths if not np.isclose(depth, joints, atol=2 * _HAIR).any()]
    probes = np.sort([*corners, *joints - _HAIR, *joints + _HAIR])
    return np.sort([*corners, *joints, *joints]), stiffest(probes)
