"""JTG D60 on the girder sheet."""

from functools import partial

from solarfuncs.codes.bilinear_gradient import bilinear_shape_on
from solarfuncs.codes.bridge_code import BridgeCode, BridgeDeck, CodeProfile, CoolingFactor, LookUps, Ordinate
from solarfuncs.codes.jtg.gradient import JTG, jtg_t1, jtg_t2


def _profiles(deck: BridgeDeck, rows: LookUps) -> list[CodeProfile]:
    ordinates = [
        rows.add_if_covered("jtg_top", "T1", Ordinate, jtg_t1(deck.asphalt), JTG["gradient"]),
        rows.add_if_covered("jtg_below", "T2", Ordinate, jtg_t2(deck.asphalt), JTG["gradient"]),
    ]
    tabled = JTG["negative"].values["factor"]
    factor = rows.add("jtg_cooling", "Factor for cooling", CoolingFactor, tabled, JTG["negative"])
    return [CodeProfile("JTG D60", partial(bilinear_shape_on, deck), ordinates, factor)]


CODE = BridgeCode(name="JTG D60", json_key="jtg", heading="JTG D60", profiles=_profiles, aliases=("jtg",), position=3)
