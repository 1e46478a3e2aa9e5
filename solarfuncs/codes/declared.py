"""The building codes that the folders beside this file declare, and their load factors."""

import importlib
from functools import reduce
from pathlib import Path
from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.codes.building_code import BuildingCode
from solarfuncs.codes.dbn.actions import DBN


def _declared_codes() -> dict[str, BuildingCode]:
    folders = sorted(file.parent.name for file in Path(__file__).parent.glob("*/declaration.py"))
    codes = [importlib.import_module(f"solarfuncs.codes.{folder}.declaration").CODE for folder in folders]
    by_key = {code.key: code for code in sorted(codes, key=lambda code: code.place)}
    if len(by_key) < len(codes):
        raise ValueError(f"two of the codes in {', '.join(folders)} declare the same key")
    return by_key


BUILDING_CODES = _declared_codes()
CODE_ALIASES = {
    name: key
    for key, code in BUILDING_CODES.items()
    for name in (code.title, code.short_name.lower(), *code.other_names)
    if name != key
}
_LOAD_FACTORS = {key: code.load_factor for key, code in BUILDING_CODES.items() if code.load_factor is not None}
# A method with no load factor of its own takes this code's.
LENDS_LOAD_FACTOR = BUILDING_CODES["dbn"]

LoadFactor = Annotated[Values, Number("Load factor on the temperature action", "", 1, 2)]
FactoredCode = Annotated[
    Values,
    Choice(
        "Building code",
        options=tuple(_LOAD_FACTORS),
        aliases={name: key for name, key in CODE_ALIASES.items() if key in _LOAD_FACTORS},
    ),
]


@function(source="; ".join(table.clause for table in _LOAD_FACTORS.values()), group="steel")
def temp_load_factor(code: FactoredCode) -> LoadFactor:
    """Load factor γ_f on a temperature action at the ultimate limit state, by a building code.

    The values come from secondary sources: check them against the printed code and your national annex.

    >>> temp_load_factor("en1991")
    1.5
    """
    return pick(code, {key: table.values["ultimate"] for key, table in _LOAD_FACTORS.items()})


def borrows_load_factor(method: Values) -> Values:
    """Whether a method has no load factor of its own, and takes DBN's."""
    return reduce(np.logical_and, (method != key for key in _LOAD_FACTORS))


def load_factor_of(method: Values) -> tuple[Values, Values]:
    """The load factor for any method, and its clause. Kordun's and a code that declares none take DBN's."""
    factor: Values = DBN["load_factor"].values["ultimate"]
    clause: Values = DBN["load_factor"].clause
    for key, table in _LOAD_FACTORS.items():
        if key != LENDS_LOAD_FACTOR.key:
            factor = where(method == key, table.values["ultimate"], factor)
            clause = where(method == key, table.clause, clause)
    return factor, clause
