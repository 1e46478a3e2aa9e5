"""Solar absorptance by the name of a finish."""

from typing import Annotated

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.units import Absorptance
from solarfuncs.steel.code_tables import code_tables

ABSORPTANCE_TABLES = (code_tables("sp20")["absorptance"], *code_tables("finishes").values())
ABSORPTANCES = {name: value for table in ABSORPTANCE_TABLES for name, value in table.values.items()}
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


Finish = Annotated[Values, Choice("Finish of the surface", options=tuple(ABSORPTANCES), aliases=_other_names())]


@function(source="SP 20.13330.2016, table 13.3; JCSS for black paint; ASHRAE for weathered zinc")
def absorptance(surface: Finish) -> Absorptance:
    """Solar absorptance ρ of a finish, by its name.

    Short names such as "white steel", "green steel", "dark steel" and "galvanised" are read too.

    >>> absorptance("sheet steel painted green")
    0.6
    """
    return pick(surface, ABSORPTANCES)
