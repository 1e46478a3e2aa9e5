"""The metals of sheet structures, and their properties."""

from functools import reduce
from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.catalogue.sourced_tables import SourcedTable, tables_beside
from solarfuncs.heat.finishes import METALS_UNDER, is_one_of

METALS = ("steel", "stainless", "aluminium", "zinc", "copper")
_FROM_MEMORY = "from memory"
_TABLES = tables_beside(__file__, "metals.toml")
_OTHER_NAMES = {
    "aluminum": "aluminium",
    "stainless steel": "stainless",
    "carbon steel": "steel",
    "mild steel": "steel",
    "titanium zinc": "zinc",
}

Metal = Annotated[Values, Choice("The metal", options=METALS, aliases=_OTHER_NAMES)]
Expansion = Annotated[
    Values, Number("Coefficient of thermal expansion α", "1/K", 0, 1e-3, above_low=True, hint="Steel has 1.2E-5.")
]
Modulus = Annotated[Values, Number("Elastic modulus E", "MPa", 1000, 1e6, hint="Steel has 210000 MPa.")]
Conductivity = Annotated[Values, Number("Thermal conductivity", "W/(m·K)", 0, 500, above_low=True)]


class MetalProperty(NamedTuple):
    """One property of all the metals, with the table that each metal's value is in."""

    tables: dict[str, SourcedTable]

    @classmethod
    def named(cls, name: str) -> "MetalProperty":
        """From the tables of metals.toml whose names start so."""
        found = {metal: table for key, table in _TABLES.items() if key.startswith(name) for metal in table.values}
        return cls({metal: found[metal] for metal in METALS})

    @property
    def values(self) -> dict[str, float]:
        """By metal."""
        return {metal: table.values[metal] for metal, table in self.tables.items()}

    def clause(self, metal: Values) -> Values:
        """Where the metal's value comes from."""
        return pick(metal, {name: table.clause for name, table in self.tables.items()})

    def is_from_memory(self, metal: Values) -> Values:
        """Whether the metal's value has no source, so that the user has to confirm it."""
        return is_one_of(metal, (name for name, table in self.tables.items() if table.grade == _FROM_MEMORY))


EXPANSION = MetalProperty.named("expansion")
MODULUS = MetalProperty.named("modulus")
CONDUCTIVITY = MetalProperty.named("conductivity")


@function(source="EN 1991-1-5:2003, annex C; zinc and copper from memory", group="steel")
def metal_expansion(metal: Metal) -> Expansion:
    """Coefficient of thermal expansion α of a metal, 1/K. Those of zinc and copper are from memory: confirm them.

    >>> metal_expansion("aluminium")
    2.4e-05
    """
    return pick(metal, EXPANSION.values)


@function(source="EN 1993-1-1; EN 1999-1-1; the others from memory", group="steel")
def metal_modulus(metal: Metal) -> Modulus:
    """Elastic modulus E of a metal, MPa. Those of stainless steel, zinc and copper are from memory: confirm them.

    >>> metal_modulus("aluminium")
    70000.0
    """
    return pick(metal, MODULUS.values)


@function(source="ISO 10456 for steel; the others from memory", group="steel")
def metal_conductivity(metal: Metal) -> Conductivity:
    """Thermal conductivity of a metal, W/(m·K). All but steel's are from memory: confirm them.

    >>> metal_conductivity("steel")
    50.0
    """
    return pick(metal, CONDUCTIVITY.values)


def metal_under(surface: Values) -> Values:
    """The metal that a finish implies. Paint is taken to be on steel."""
    metal: Values = "steel"
    for finish, (likeliest, *_) in METALS_UNDER.items():
        if likeliest != "steel":
            metal = where(surface == finish, likeliest, metal)
    return metal


def contradicts(surface: Values, metal: Values) -> Values:
    """Whether a finish is the bare surface of some other metal."""
    clashes = ((surface == finish) & np.logical_not(is_one_of(metal, under)) for finish, under in METALS_UNDER.items())
    return reduce(np.logical_or, clashes)
