"""Solar absorptance and emissivity by the name of a finish, and what the finish says of the material."""

from collections.abc import Iterable
from functools import reduce
from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, Emissivity
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.sourced_tables import tables_beside

ABSORPTANCE_TABLES = tuple(tables_beside(__file__, "finishes.toml").values())
ABSORPTANCES = {name: value for table in ABSORPTANCE_TABLES for name, value in table.values.items()}
_EMISSIVITY_TABLES = tables_beside(__file__, "emissivities.toml")
COATED_EMISSIVITY = _EMISSIVITY_TABLES["coated"].values["any"]
BARE_EMISSIVITIES = _EMISSIVITY_TABLES["bare"].values
# The metals that may lie under a bare finish, the likelier first. Paint may be on any metal.
METALS_UNDER = {
    "aluminium": ("aluminium",),
    "galvanised roofing steel": ("steel", "zinc"),
    "weathered galvanised steel": ("steel", "zinc"),
}
_COATINGS = (" paint", "limewash", "roofing", "asphalt")
_NOT_ON_METAL = [name for name in ABSORPTANCES if name not in METALS_UNDER and not any(c in name for c in _COATINGS)]
_PAINTED = (
    *("{}", "{} steel", "{} sheet steel", "{} paint", "{} painted steel"),
    *("steel {}", "steel, {}", "steel painted {}", "steel, painted {}", "sheet steel, painted {}"),
)


def _other_names() -> dict[str, str]:
    names = {"aluminum": "aluminium", "asphalt": "asphalt concrete", "wood": "unpainted wood"}
    names |= {"red brick": "red clay brick", "roofing felt": "sanded roofing felt"}
    names |= {name.replace("grey", "gray"): name for name in ABSORPTANCES if "grey" in name}
    for colour in ("white", "green", "dark red", "dark", "black", "dark blue"):
        listed = f"sheet steel painted {colour}"
        for form in _PAINTED:
            names[form.format(colour)] = listed if listed in ABSORPTANCES else "black or dark blue paint"
    for zinc in ("galvanised", "galvanized"):
        for form in ("{}", "{} steel", "{} roofing steel"):
            names[form.format(zinc)] = "galvanised roofing steel"
            names["weathered " + form.format(zinc)] = "weathered galvanised steel"
    return names


# Every name that a cell may hold in place of a number.
ABSORPTANCE_WORDS = ABSORPTANCES | {other: ABSORPTANCES[name] for other, name in _other_names().items()}
# A list shows only its first few entries at once, so those of metal sheets lead.
_OF_SHEETS = sorted(name for name in ABSORPTANCES if name in METALS_UNDER or "steel" in name or "black" in name)
Finish = Annotated[
    Values,
    Choice(
        "Finish of the surface",
        options=tuple(dict.fromkeys([*_OF_SHEETS, *ABSORPTANCES])),
        aliases=_other_names(),
        hint='Dark steel is "black or dark blue paint", and galvanised is "galvanised roofing steel".',
    ),
]


@function(source="SP 20.13330.2016, table 13.3; JCSS for black paint; ASHRAE for weathered zinc", group="steel")
def absorptance(surface: Finish) -> Absorptance:
    """Solar absorptance ρ of a finish, by its name.

    Short names such as "white steel", "green steel", "dark steel" and "galvanised" are read too.

    >>> absorptance("sheet steel painted green")
    0.6
    """
    return pick(surface, ABSORPTANCES)


@function(source="Paint: published tables. Bare metal: from memory, to be confirmed", group="steel")
def surface_emissivity(surface: Finish) -> Emissivity:
    """Long-wave emissivity ε of a finish: 0.9 unless it is bare metal, which emits little and so runs hotter.

    The values for bare metal are from memory and vary with weathering: confirm them with the maker.

    >>> surface_emissivity("galvanised")
    0.13
    """
    emissivity: Values = COATED_EMISSIVITY
    for name, value in BARE_EMISSIVITIES.items():
        emissivity = where(surface == name, value, emissivity)
    return emissivity


def is_one_of(choice: Values, names: Iterable[str]) -> Values:
    """Whether a choice is any of these."""
    return reduce(np.logical_or, (choice == name for name in names), False)


def is_not_on_metal(surface: Values) -> Values:
    """Whether a finish is that of concrete, masonry, timber or glass, and no coating for a metal sheet."""
    return is_one_of(surface, _NOT_ON_METAL)
