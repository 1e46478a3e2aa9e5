"""The fifth-order gradient on the girder sheet. Its temperatures are all the user's."""

from functools import partial

from solarfuncs.codes.bridge_code import NOT_GIVEN, BridgeCode, BridgeDeck, CodeProfile, LookUps, Ordinate
from solarfuncs.codes.fifth_order.gradient import SOFFIT_ZONE, fifth_order_shape

_YOURS = "enter your code's value"


def _profiles(deck: BridgeDeck, rows: LookUps) -> list[CodeProfile]:
    top = rows.add("fifth_order_top", "T at the top, heating", Ordinate, NOT_GIVEN, _YOURS)
    soffit = rows.add("fifth_order_soffit", f"At the soffit, 0 at {SOFFIT_ZONE} m above it", Ordinate, 0, _YOURS)
    cooling = rows.add("fifth_order_cooling", "T at the top, cooling: negative", Ordinate, NOT_GIVEN, _YOURS)
    shape = partial(fifth_order_shape, deck.depth)
    return [
        CodeProfile("Fifth-order gradient, heating", shape, [top, soffit]),
        CodeProfile("Fifth-order gradient, cooling", shape, [cooling, 0 * soffit]),
    ]


CODE = BridgeCode(
    name="Fifth-order",
    json_key="fifth_order",
    heading="Fifth-order gradient over 1.2 m, as in New Zealand and Australia: shown once T is given",
    profiles=_profiles,
    aliases=("priestley",),
    is_on_request=True,
    position=4,
)
