"""The wall of the cylinder: its stresses in the sun, its buckling, and its cooling against the contents."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.codes.en1991.silos import (
    Contents,
    CoolingFactor,
    SolidModulus,
    WallCooling,
    WallPressure,
    pressure_hoop_stress,
    silo_cooling_pressure,
)
from solarfuncs.codes.en1993 import shell_buckling as annex_d
from solarfuncs.mechanics.arguments import Poisson
from solarfuncs.mechanics.shells import Base, Top
from solarfuncs.reports.cylinder.tube import Tube, TubeShape
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.examples import EXAMPLE
from solarfuncs.workbook.page import Check, Page, PagePart
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be

OtherStress = Annotated[Values, Number("Design stress from the other loads", "MPa", 0, 2000)]
_EXAMPLE_YIELD = 235
_UNSTIFFENED = "The rule is for a plain wall in uniform compression, with no help from pressure inside it."
_NO_WALL = "no thickness is entered"


class WallCells(NamedTuple):
    """The inputs of the wall's checks. `is_checked` holds for a silo or tank, and for a mast that asks."""

    top: Values
    base: Values
    contents: Values
    yield_strength: Values
    other_compression: Values
    is_checked: Values


def wall_inputs(book: Book, page: Page, shape: TubeShape) -> WallCells:
    """The rows for the ends, the contents and the strength."""
    page.heading("The wall of a silo or tank. A mast needs these only for local buckling")
    is_vessel = shape.is_squat & shape.has_wall
    top = page.input("top", "Top: open, or held round", Top, "round", source="a roof or ring", example=is_vessel)
    base = page.input("base", "Base: pinned or fixed", Base, "pinned", source="anchored", example=is_vessel)
    contents = page.input("contents", "Contents: empty, liquid or solid", Contents, None)
    strength: Input = page.input("yield_strength", "Yield strength", annex_d.YieldStrength, None, source="else 235")
    other: Input = page.input("axial_stress", "Other design compression", OtherStress, None, source="else 0")
    is_checked = shape.is_squat | (contents != "") | (strength != "") | (other != "")
    for key in ("yield_strength", "axial_stress"):
        book.mark_example(key, "", is_checked & shape.has_wall)
    return WallCells(top, base, contents, given_or(strength, _EXAMPLE_YIELD), given_or(other, 0), is_checked)


class WallChecks:
    """Writes the working on `page`. `compression` is the sun's axial stress, or "not covered"."""

    def __init__(self, page: Page, tube: Tube, cells: WallCells, compression: Values) -> None:
        self._page = page
        self._tube = tube
        self._cells = cells
        self._is_used = cells.is_checked & tube.shape.has_wall
        self._is_solid = cells.contents == "solid"
        page.heading("Meridional buckling")
        page.note(where(tube.shape.has_wall, _UNSTIFFENED, "No thickness is entered, so these values are not used."))
        self._factor = page.input(
            "load_factor", "Partial factor on temperature", annex_d.PartialFactor, 1.5, symbol="γ_T", source="EN 1990"
        )
        self.resistance = self._resistance_steps()
        other = page.step(
            None, "Compression from other loads", cells.other_compression, symbol="σ_x,other", equation="entered, or 0"
        )
        sun = page.step(
            None, "Compression from the sun", if_covered(-compression, compression), symbol="σ_x,T", unit="MPa"
        )
        self._sun = sun
        self._other = other
        self._demand = page.step(
            "design_compression", "Design compression", if_covered(self._factor * sun + other, sun), symbol="σ_Ed",
            equation="γ_T · σ_x,T + σ_x,other", unit="MPa",
        )  # fmt: skip

    def _resistance_steps(self) -> Ref:
        page = self._page
        shape = self._tube.shape
        quality = page.input("quality", "Fabrication class: A, B or C", annex_d.Quality, "B", example=self._is_used)
        own_length = page.input(
            "buckling_length", "Length between rings", annex_d.ShellLength, None, source="else the height"
        )
        ends = page.input("end_factor", "End factor", annex_d.EndFactor, 1, symbol="C_xb", source="the lowest")
        partial = page.input(
            "gamma_m1", "Partial factor on buckling", annex_d.PartialFactor, annex_d.PARTIAL_FACTOR, symbol="γ_M1",
            source="EN 1993-1-6",
        )  # fmt: skip
        thickness = shape.thickness
        radius = known_to_be(annex_d.Radius, (np.maximum(shape.diameter, shape.top_diameter) - thickness) / 2)
        radius = self._radius = page.step(
            None, "Radius of the wall's middle", radius, symbol="r", equation="(max(D, D_top) − t) / 2", digits=3
        )
        length = known_to_be(annex_d.ShellLength, given_or(own_length, shape.height))
        length = page.step(
            None, "Length", length, symbol="l", equation=where(own_length == "", "the height", "entered")
        )
        strength = self._strength = page.step(
            None, "Yield strength", self._cells.yield_strength, symbol="f_y", equation="entered, or 235", digits=0
        )
        length_factor = page.step(
            None, "Factor for the length", annex_d.shell_length_factor(radius, thickness, length, ends), symbol="C_x",
            equation="from ω = l / √(r · t)", digits=3,
        )  # fmt: skip
        critical = annex_d.shell_critical_stress(radius, thickness, length_factor, self._tube.elastic_modulus)
        critical = page.step(None, "Elastic critical stress", critical)
        slenderness = known_to_be(annex_d.Slenderness, np.sqrt(strength / critical))
        slenderness = page.step(None, "Slenderness", slenderness, symbol="λ_x", equation="√(f_y / σ_cr)", digits=3)
        parameter = pick(quality, annex_d.QUALITY_PARAMETERS)
        page.step(None, "Quality parameter", parameter, symbol="Q", equation="40, 25 or 16 for A, B or C", digits=0)
        imperfection = annex_d.shell_imperfection(radius, thickness, quality)
        imperfection = page.step(None, "Imperfection factor", imperfection, digits=4)
        reduction = page.step(
            None, "Reduction factor", annex_d.shell_reduction(slenderness, imperfection), symbol="χ",
            equation="α_x / λ_x², or less in the plastic range", digits=4,
        )  # fmt: skip
        return page.step(
            "buckling_stress", "Design buckling stress", reduction * strength / partial, symbol="σ_Rd",
            equation="χ · f_y / γ_M1", unit="MPa", source=annex_d.ANNEX_D,
        )  # fmt: skip

    def cooling_steps(self, inputs: PagePart) -> dict[str, Any]:
        """The rows for night cooling, whose main questions go among `inputs`. Gives the results for the JSON."""
        page = self._page
        tube = self._tube
        applies = self._is_solid & tube.shape.has_wall
        inputs.heading("Night cooling, if the contents are a solid")
        cooling = inputs.input(
            "cooling", "Wall colder than the solid by", WallCooling, 30, symbol="ΔT_c", source=EXAMPLE, example=applies
        )
        modulus = inputs.input(
            "solid_modulus", "Unloading modulus of the solid", SolidModulus, 20, symbol="E_sU", source=EXAMPLE,
            example=applies,
        )  # fmt: skip
        factor = inputs.input(
            "cooling_factor", "Multiplier: 3, or 1.2 if the modulus is tested", CoolingFactor, 3, symbol="C_T",
            source="from memory", example=applies,
        )  # fmt: skip
        poisson = inputs.input(
            "solid_poisson", "Poisson's ratio of the solid", Poisson, 0.3, symbol="ν_s", source="from memory",
            example=applies,
        )  # fmt: skip
        own = inputs.input("hoop_stress", "Design hoop tension from the solid", OtherStress, None, source="else 0")
        page.form.mark_example("hoop_stress", "", applies)

        page.heading("Night cooling against a stored solid")
        wall = self._radius, tube.shape.thickness
        pressure = silo_cooling_pressure(*wall, cooling, modulus, factor, poisson, tube.elastic_modulus, tube.alpha)
        pressure = page.step(
            None, "Further pressure, if it holds a solid", known_to_be(WallPressure, pressure), digits=5
        )
        self.cooling_pressure = where(applies, pressure, 0)
        hoop = page.step(None, "Its hoop tension", pressure_hoop_stress(pressure, *wall), symbol="σ_θ")
        other = page.step(
            None, "Tension from the solid", given_or(own, 0), symbol="σ_θ,other", equation="entered, or 0"
        )
        self._hoop_demand = page.step(
            "design_hoop_tension", "Design hoop tension", self._factor * hoop + other, symbol="σ_θ,Ed",
            equation="γ_T · σ_θ + σ_θ,other", unit="MPa",
        )  # fmt: skip
        return {"cooling_pressure": self.cooling_pressure, "cooling_hoop_stress": where(applies, hoop, 0)}

    def utilisation_if_hotter(self, ratio: Values) -> Values:
        """The buckling check's utilisation if the increment were `ratio` times as large. The shell is linear."""
        return (self._factor * self._sun * ratio + self._other) / self.resistance

    def buckling_check(self, top: PagePart, outside: list[tuple[Values, Values]]) -> Check:
        """The row of the check. `outside` has the reasons why the sun's stress or the rule may not hold."""
        has_wall = self._tube.shape.has_wall
        return top.check(
            "Meridional buckling of the wall",
            where(self._is_used, self._demand, "–"),
            where(self._is_used, self.resistance, "–"),
            "MPa",
            1,
            outside=[(~has_wall, _NO_WALL), *outside],
            off=(~self._cells.is_checked, "no axial_stress is entered"),
        )

    def cooling_check(self, top: PagePart) -> Check:
        """The row of the check, which follows `cooling_steps`."""
        has_wall = self._tube.shape.has_wall
        is_shown = self._is_solid & has_wall
        return top.check(
            "Hoop tension with night cooling",
            where(is_shown, self._hoop_demand, "–"),
            where(is_shown, self._strength, "–"),
            "MPa",
            1,
            outside=[(self._cells.contents == "", "contents is not entered"), (~has_wall, _NO_WALL)],
            off=((self._cells.contents != "") & ~self._is_solid, "it holds no solid"),
        )
