"""The metal of a steel sheet, and the properties that follow from it and from the finish unless they are entered."""

from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Emissivity
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import quantity_of
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.heat import metals
from solarfuncs.heat.finishes import (
    BARE_EMISSIVITIES,
    COATED_EMISSIVITY,
    is_not_on_metal,
    is_one_of,
    surface_emissivity,
)
from solarfuncs.reports.steel.inputs import FinishCells
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be
from solarfuncs.workbook.text import text

NOT_A_METAL = "the finish is not one of a metal: a concrete or masonry member lags the sun, so use the member sheet"
# A formula can tell that a usual value was entered on purpose only if the cell differs from it, however little.
_ON_PURPOSE = 1 - 1e-12


class _Property(NamedTuple):
    """An input whose cell starts at `usual`, the value for painted steel."""

    key: str
    description: str
    kind: Any
    usual: float
    symbol: str
    digits: int | str


_ALPHA = _Property("alpha", "Thermal expansion", metals.Expansion, metals.EXPANSION.values["steel"], "α_T", "0.0E+00")
_MODULUS = _Property("elastic_modulus", "Elastic modulus", metals.Modulus, metals.MODULUS.values["steel"], "E", 0)
_CONDUCTIVITY = _Property(
    "conductivity", "Thermal conductivity", metals.Conductivity, metals.CONDUCTIVITY.values["steel"], "λ", 0
)
_EMISSIVITY = _Property("emissivity", "Emissivity", Emissivity, COATED_EMISSIVITY, "ε", 2)


class MetalRows:
    """Writes the `metal` input on `page` at once, and a property's input when it is asked for.

    The steps that say which value is used go on `working`. A value that is known only from memory is marked as an
    example, so no verdict that rests on it is green until the user has entered or confirmed it. A sheet that needs
    only the emissivity does without the `metal` input.
    """

    def __init__(self, page: Page, working: Page, finish: FinishCells, *, asks_metal: bool = True) -> None:
        self._page = page
        self._working = working
        self._finish = finish
        self._uses_finish = finish.own_absorptance == ""
        # An absorptance replaces the finish's, but a sheet that was called aluminium does not turn into steel by it.
        implied = metals.metal_under(finish.finish)
        self.name = implied
        if not asks_metal:
            return
        own = page.input("metal", "Metal", metals.Metal, None, source="else the finish's; steel under paint")
        clashes = self._uses_finish & (own != "") & metals.contradicts(finish.finish, own)
        page.form.require(
            ~clashes, "surface is the bare face of another metal: choose a paint, or give absorptance and emissivity"
        )
        name = known_to_be(metals.Metal, where(own == "", implied, own))
        self.name = working.step("metal_used", "Metal", name, equation=where(own == "", "the finish's", "entered"))

    @property
    def is_not_metal(self) -> Values:
        """Whether the finish is that of concrete, masonry or the like. NOT_A_METAL says so."""
        return self._uses_finish & is_not_on_metal(self._finish.finish)

    def alpha(self) -> Ref:
        """The rows for the coefficient of thermal expansion."""
        return self._of_metal(_ALPHA, metals.metal_expansion(self.name), metals.EXPANSION)

    def elastic_modulus(self) -> Ref:
        """The rows for the elastic modulus."""
        return self._of_metal(_MODULUS, metals.metal_modulus(self.name), metals.MODULUS)

    def conductivity(self) -> Ref:
        """The rows for the thermal conductivity."""
        return self._of_metal(_CONDUCTIVITY, metals.metal_conductivity(self.name), metals.CONDUCTIVITY)

    def emissivity(self) -> Ref:
        """The rows for the emissivity. An absorptance alone does not say whether a metal other than steel is bare."""
        is_bare = is_one_of(self._finish.finish, BARE_EMISSIVITIES)
        tabled = where(self._uses_finish, surface_emissivity(self._finish.finish), COATED_EMISSIVITY)
        is_doubtful = is_bare | (~self._uses_finish & (self.name != "steel"))
        clause = where(self._uses_finish & is_bare, "bare metal, from memory", "paint")
        return self._rows(_EMISSIVITY, tabled, "the finish's", clause, is_doubtful)

    def paint_caution(self, emissivity: Values) -> tuple[Values, Values]:
        """For a metal that may be bare, while nobody has said that it is painted. Call it after the checks."""
        marks = self._page.form.example_marks().marks
        is_unsaid = marks["emissivity"].applies | (marks["surface"].applies & (self.name != "steel"))
        return (
            is_unsaid & (emissivity == COATED_EMISSIVITY),
            f"The emissivity, {COATED_EMISSIVITY}, is that of paint. Bare metal runs much hotter: enter its own.",
        )

    def described(self, alpha: Values) -> Values:
        """Such as "zinc (α = 22.0 × 10⁻⁶/K)". The input cell does not show a metal's own value."""
        return text("{} (α = {:.1f} × 10⁻⁶/K)", self.name, 1e6 * alpha)

    def _of_metal(self, entry: _Property, tabled: Values, table: metals.MetalProperty) -> Ref:
        return self._rows(entry, tabled, "the metal's", table.clause(self.name), table.is_from_memory(self.name))

    def _rows(self, entry: _Property, tabled: Values, whose: str, clause: Values, is_doubtful: Values) -> Ref:
        form = self._page.form
        settings = form.answers.settings
        differs = np.logical_or(tabled != entry.usual, is_doubtful)
        given = form.answers.read(quantity_of(entry.kind), entry.key, settings.get(entry.key))
        if given == entry.usual and value_of(differs):
            settings[entry.key] = entry.usual * _ON_PURPOSE
        description = f"{entry.description}, if not {whose}"
        self._page.input(entry.key, description, entry.kind, entry.usual, symbol=entry.symbol, source=whose)
        cell = form.inputs[entry.key]
        is_left = cell == entry.usual
        cell.overridden = is_left & (tabled != entry.usual)
        form.mark_example(entry.key, entry.usual, is_doubtful, is_stand_in=True)
        return self._working.step(
            f"{entry.key}_used",
            f"{entry.description} used",
            known_to_be(entry.kind, where(is_left, tabled, cell)),
            symbol=entry.symbol,
            equation=where(is_left, whose, "entered"),
            source=where(is_left, text("{}", clause), ""),
            digits=entry.digits,
        )
