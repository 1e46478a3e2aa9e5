"""The cells that describe the cylinder, and what conduction round its wall makes of a thin sheet's increment."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.heat.increment import Increment
from solarfuncs.heat.tube_conduction import (
    THICKER_THAN_RADIUS,
    Conduction,
    Diameter,
    HeatLoss,
    WallThickness,
    tube_conduction,
)
from solarfuncs.mechanics.tubes import (
    Height,
    TopDiameter,
    is_squat,
    simpson_weights,
    solar_bow,
    solar_rotation,
    tube_stress,
    tube_temp,
)
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.examples import EXAMPLE
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be

_STATIONS = 21


class TubeShape(NamedTuple):
    """`top_diameter` is the base's where none is entered. `thickness` is a stand-in unless `has_wall` holds."""

    height: Values
    diameter: Values
    top_diameter: Values
    thickness: Values
    has_wall: Values

    @property
    def is_squat(self) -> Values:
        """Whether it is too short for beam theory."""
        return is_squat(self.height, self.diameter)

    @property
    def is_tapered(self) -> Values:
        """Whether the top's diameter differs from the base's."""
        return self.top_diameter != self.diameter


class WallConduction(NamedTuple):
    """The conduction number at the base, and the shares of a thin sheet's increment that bow and turn the tip."""

    at_base: Values
    bowing: Values
    turning: Values


class Tube(NamedTuple):
    """Each `rise` is a thin sheet's, and each result is "not covered" where the rise is."""

    shape: TubeShape
    alpha: Values
    elastic_modulus: Values
    conduction: WallConduction
    # Of the tip, m for each kelvin of a thin sheet's increment.
    bow_per_kelvin: Values

    def bow(self, rise: Values) -> Values:
        """Of the tip, m."""
        return if_covered(self.bow_per_kelvin * rise, rise)

    def bow_in_mm(self, rise: Values) -> Values:
        """Of the tip, mm."""
        return if_covered(1000 * self.bow_per_kelvin * rise, rise)

    def temperature(self, rise: Values, angle: Values) -> Values:
        """Above the air at the base, at an angle from the sun, K."""
        return if_covered(tube_temp(rise, angle, self.conduction.at_base), rise)

    def stress(self, rise: Values, angle: Values) -> Values:
        """Along the tube at an angle from the sun, MPa."""
        return if_covered(tube_stress(rise, angle, self.elastic_modulus, self.alpha, self.conduction.at_base), rise)


def shape_inputs(book: Book, page: Page) -> TubeShape:
    """The rows for the dimensions, which must agree."""
    height = page.input("height", "Height", Height, 40, symbol="H", source=EXAMPLE)
    diameter = page.input("diameter", "Outer diameter at the base", Diameter, 3, symbol="D", source=EXAMPLE)
    own_top: Input = page.input("top_diameter", "    and at the top", TopDiameter, None, source="else no taper")
    own_wall: Input = page.input("thickness", "Wall thickness", WallThickness, None, source="else a thin sheet")
    top = known_to_be(TopDiameter, given_or(own_top, diameter))
    book.require(top <= 3 * diameter, "top_diameter is over three times diameter: are both in metres?")
    radius = np.minimum(top, diameter) / 2
    thickness = known_to_be(WallThickness, given_or(own_wall, radius / 1000))
    if value_of(thickness >= radius):
        raise InputError(THICKER_THAN_RADIUS.format(value_of(thickness), value_of(radius)), about="thickness")
    book.require(thickness < radius, "thickness is not below the radius: are both in metres?")
    has_wall = own_wall != ""
    book.require(~has_wall | (diameter <= 15 * height), "diameter is over 15 times height: are both in metres?")
    return TubeShape(height, diameter, top, thickness, has_wall)


def shape_steps(page: Page, shape: TubeShape) -> TubeShape:
    """The rows that say which top diameter and thickness the formulas take."""
    page.heading("The shape")
    top = page.step(
        None, "Diameter at the top", shape.top_diameter, symbol="D_top",
        equation=where(shape.is_tapered, "entered", "no taper"), digits=3,
    )  # fmt: skip
    thickness = page.step(
        None, "Wall thickness", shape.thickness, symbol="t",
        equation=where(shape.has_wall, "entered", "a stand-in, on which no result rests"), digits=4,
    )  # fmt: skip
    return shape._replace(top_diameter=top, thickness=thickness)


class Conductor(NamedTuple):
    """What decides how far the wall evens out its temperature."""

    shape: TubeShape
    conductivity: Values

    def number(self, diameter: Values, heat_loss: Values) -> Values:
        """TUBE_CONDUCTION, or 0 for a thin sheet."""
        number = tube_conduction(diameter, self.shape.thickness, known_to_be(HeatLoss, heat_loss), self.conductivity)
        return known_to_be(Conduction, where(self.shape.has_wall, number, 0))


def add_height_page(book: Book, conductor: Conductor, losses: dict[str, Ref]) -> dict[str, WallConduction]:
    """The conduction along the height for each heat loss, which is named for its column."""
    page = book.table_page("Height", "Conduction round the wall, along the height")
    page.leave_out_of_print()
    page.note(
        "The curvature is α ΔT / (D (1 + m)), and m grows as the tube narrows. Simpson's rule gives the mean of "
        "1 / (1 + m), weighted by what each height adds to the tip's rotation and bow."
    )
    shape = conductor.shape
    table = page.table()
    place = table.column("z / H", np.linspace(0, 1, _STATIONS))
    simpson = table.column("Simpson", simpson_weights(_STATIONS), 0)
    diameter = known_to_be(Diameter, shape.diameter + place * (shape.top_diameter - shape.diameter))
    diameter = table.column("Diameter, m", diameter, 3)
    turning = table.column("Weight in rotation", simpson / diameter, 3)
    bowing = table.column("Weight in bow", turning * (1 - place), 3)
    found = {}
    for name, loss in losses.items():
        number = table.column(f"m, {name}", conductor.number(diameter, loss), 4)
        turned = table.column("Rotation's weight / (1 + m)", turning / (1 + number), 3)
        bowed = table.column("Bow's weight / (1 + m)", bowing / (1 + number), 3)
        found[name] = WallConduction(number[0], np.sum(bowed) / np.sum(bowing), np.sum(turned) / np.sum(turning))
    return found


def bow_of(shape: TubeShape, rise: Values, alpha: Values) -> Values:
    """SOLAR_BOW for a difference across the tube, m."""
    return solar_bow(shape.height, shape.diameter, known_to_be(Increment, rise), alpha, shape.top_diameter)


def rotation_of(shape: TubeShape, rise: Values, alpha: Values) -> Values:
    """SOLAR_ROTATION for a difference across the tube, degrees."""
    return solar_rotation(shape.height, shape.diameter, known_to_be(Increment, rise), alpha, shape.top_diameter)
