"""The non-linear profiles of EN 1991-1-5 on the girder sheet."""

from functools import partial

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bridge_code import BridgeCode, BridgeDeck, CodeProfile, LookUps, Ordinate
from solarfuncs.codes.en1991.bridge_linear import is_surfaced
from solarfuncs.codes.en1991.bridge_profiles import en1991_ordinates, en1991_shape, profile_table
from solarfuncs.codes.vertical_profiles import LOAD_CASES


def _profiles(deck: BridgeDeck, rows: LookUps) -> list[CodeProfile]:
    kind = value_of(deck.kind)
    finish = value_of(deck.finish)
    surfacing = float(value_of(deck.surfacing)) if is_surfaced(finish) else 0.0
    table = profile_table(kind)
    profiles = []
    for case in LOAD_CASES:
        found: list[float | None]
        try:
            found = list(en1991_ordinates(kind, deck.depth, surfacing, case, deck.slab_thickness, finish))
        except InputError:
            found = [None] * np.shape(table.values[case])[-1]
        ordinates = [
            rows.add_stored(f"en_{case[:4]}_{number}", f"ΔT{number}, {case}", Ordinate, value, table)
            for number, value in enumerate(found, 1)
        ]
        shape = partial(en1991_shape, kind, deck.depth, surfacing, case, deck.slab_thickness)
        profiles.append(CodeProfile(f"EN 1991-1-5, {case}", shape, ordinates))
    return profiles


CODE = BridgeCode(
    name="EN 1991-1-5 non-linear",
    json_key="en1991_non_linear",
    heading="EN 1991-1-5: non-linear profiles",
    profiles=_profiles,
    aliases=("non-linear",),
    uses_en_uniform=True,
    position=1,
)
