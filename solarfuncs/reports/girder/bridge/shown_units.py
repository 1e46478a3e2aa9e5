"""The units of the bridge's tables and charts. A chart's titles cannot follow a cell, so they are chosen once."""

from typing import NamedTuple

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.units import unit_named


class ShownUnit(NamedTuple):
    """A value as it is shown is `factor` times the calculation's, plus `offset`."""

    symbol: str
    factor: float
    digits: int
    offset: float = 0.0

    def of(self, value: Values) -> Values:
        scaled = value if self.factor == 1 else value * self.factor
        return scaled + self.offset if self.offset else scaled

    def back(self, shown: Values) -> Values:
        scaled = shown - self.offset if self.offset else shown
        return scaled if self.factor == 1 else scaled / self.factor


class ShownUnits(NamedTuple):
    """For m, m, MN·m, MN, MPa, °C, K and radians."""

    length: ShownUnit
    movement: ShownUnit
    moment: ShownUnit
    force: ShownUnit
    stress: ShownUnit
    temperature: ShownUnit
    difference: ShownUnit
    rotation: ShownUnit = ShownUnit("mrad", 1000, 3)


def shown_units(is_us: bool) -> ShownUnits:
    """SI, or US customary."""

    def shown(calculated: str, si: tuple[str, int], us: tuple[str, int]) -> ShownUnit:
        symbol, digits = us if is_us else si
        source = unit_named(calculated)
        factor, offset = source.factor_and_offset(unit_named(symbol, source.dimension))
        return ShownUnit(symbol, float(f"{factor:.8g}"), digits, offset)

    return ShownUnits(
        length=shown("m", ("m", 2), ("ft", 2)),
        movement=shown("m", ("mm", 1), ("in", 2)),
        moment=shown("MN·m", ("MN·m", 3), ("kip·ft", 0)),
        force=shown("MN", ("MN", 3), ("kip", 1)),
        stress=shown("MPa", ("MPa", 2), ("ksi", 3)),
        temperature=shown("°C", ("°C", 1), ("°F", 1)),
        difference=shown("K", ("K", 1), ("°F", 1)),
    )
