"""The named materials."""

from dataclasses import dataclass

from solarfuncs.heat.metals import CONDUCTIVITY, EXPANSION, MODULUS


@dataclass(frozen=True)
class Material:
    """SI units, but the elastic modulus in MPa. A modulus of 0 or an absorptance of None has no default."""

    name: str
    conductivity: float
    density: float
    specific_heat: float
    elastic_modulus: float = 0.0
    expansion: float = 0.0
    absorptance: float | None = None

    @property
    def capacity(self) -> float:
        """Heat capacity by volume, J/(m³·K)."""
        return self.density * self.specific_heat

    @property
    def is_metal(self) -> bool:
        return self.conductivity >= 12


def _metal(name: str, density: float, specific_heat: float) -> Material:
    """With the properties that the sheets for thin metal use. Density and specific heat are those of ISO 10456."""
    conductivity, modulus, expansion = (table.values[name] for table in (CONDUCTIVITY, MODULUS, EXPANSION))
    return Material(name, conductivity, density, specific_heat, modulus, expansion)


CONCRETE = Material("concrete", 1.5, 2400, 960, 34_000, 1.0e-5, absorptance=0.65)  # Xue et al. 2018
STEEL = _metal("steel", 7800, 450)
STAINLESS = _metal("stainless", 7900, 500)
ALUMINIUM = _metal("aluminium", 2800, 880)
ASPHALT = Material("asphalt", 0.7, 2100, 1000, absorptance=0.9)  # ISO 10456
AIR = Material("air", 0.023, 1.293, 714.8)  # Xue et al. 2018

MATERIALS = {material.name: material for material in (CONCRETE, STEEL, ASPHALT, STAINLESS, ALUMINIUM)}
