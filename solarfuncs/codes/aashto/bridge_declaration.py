"""AASHTO LRFD on the girder sheet."""

from functools import partial

from solarfuncs.catalogue.maths import pick, where
from solarfuncs.catalogue.notes import warning
from solarfuncs.codes.aashto.gradient import AASHTO, Soffit, Zone, aashto_t1, aashto_t2
from solarfuncs.codes.bilinear_gradient import THINNEST_WITH_T3, bilinear_shape_on
from solarfuncs.codes.bridge_code import BridgeCode, BridgeDeck, CodeProfile, CoolingFactor, LookUps, Ordinate

_NO_ZONE = warning("AASHTO's zone is an example. Read yours from its map, and enter it as zone on the Codes page.")


def _profiles(deck: BridgeDeck, rows: LookUps) -> list[CodeProfile]:
    zone = rows.add_argument("zone", "Solar radiation zone", Zone, 2, "example only: read the map")
    ordinates = [
        rows.add("aashto_top", "T1", Ordinate, aashto_t1(zone), AASHTO["gradient"]),
        rows.add("aashto_below", "T2", Ordinate, aashto_t2(zone), AASHTO["gradient"]),
        rows.add("aashto_soffit", "T3", Soffit, AASHTO["soffit"].values["default"], AASHTO["soffit"]),
    ]
    if deck.depth < THINNEST_WITH_T3:
        message = f"aashto_soffit (T3) needs a deck {THINNEST_WITH_T3} m deep or more. Leave it blank."
        rows.require((ordinates[2] == 0) | (deck.kind == "composite"), message)
    tabled = pick(where(deck.asphalt > 0, "asphalt", "plain"), AASHTO["negative"].values)
    factor = rows.add("aashto_cooling", "Factor for cooling", CoolingFactor, tabled, AASHTO["negative"])
    return [CodeProfile("AASHTO LRFD", partial(bilinear_shape_on, deck), ordinates, factor)]


CODE = BridgeCode(
    name="AASHTO",
    json_key="aashto",
    heading="AASHTO LRFD",
    profiles=_profiles,
    example_inputs={"zone": _NO_ZONE},
    position=2,
)
