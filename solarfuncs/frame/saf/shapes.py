"""SAF's parametric sections, as its pictures draw them: x to the right and y up. Fillets and haunches are left out."""

from collections.abc import Callable

import shapely
from shapely import Polygon, affinity, box


def _stack(*plates: tuple[float, float]) -> Polygon:
    """Plates of (width, height) on one upright axis, from the bottom."""
    right = []
    level = 0.0
    for width, height in plates:
        if min(width, height) <= 0:
            return Polygon()
        right += [(width / 2, level), (width / 2, level + height)]
        level += height
    return Polygon([*right, *((-x, y) for x, y in reversed(right))])


def _i(depth: float, top: float, bottom: float, top_flange: float, bottom_flange: float, web: float) -> Polygon:
    return _stack((bottom, bottom_flange), (web, depth - top_flange - bottom_flange), (top, top_flange))


def _tee(depth: float, width: float, flange: float, web: float, *_: float) -> Polygon:
    return _stack((web, depth - flange), (width, flange))


def _oval(depth: float, width: float) -> Polygon:
    return affinity.scale(shapely.Point(0, 0).buffer(0.5, quad_segs=12), width, depth)


def _angle(depth: float, width: float, flange: float, web: float) -> Polygon:
    return box(0, 0, web, depth) | box(0, 0, width, flange)


def _channel(depth: float, width: float, flange: float, web: float, *_: float) -> Polygon:
    return _angle(depth, width, flange, web) | box(0, depth - flange, width, depth)


def _lipped_channel(depth: float, width: float, wall: float, _radius: float, lip: float) -> Polygon:
    return _tube(depth, width, wall) - box(width / 2, lip, width, depth - lip)


def _haunched_i(
    depth: float, top: float, upper: float, _: float, bottom: float, lower: float, __: float, web: float
) -> Polygon:
    return _i(depth, top, bottom, upper, lower, web)


def _zed(depth: float, width: float, flange: float, web: float, *_: float) -> Polygon:
    return _angle(depth, width, flange, web) | box(web - width, depth - flange, web, depth)


def _tube(depth: float, width: float, wall: float, *_: float) -> Polygon:
    return box(0, 0, width, depth) - box(0, 0, width, depth).buffer(-wall)


# Each takes the format's parameters, in its order. Timbers side by side are taken as one, with their gaps filled.
SHAPES: dict[str, Callable[..., Polygon]] = {
    "rectangle": lambda depth, width: _stack((width, depth)),
    "doublerectangle": lambda depth, width, gap: _stack((2 * width + gap, depth)),
    "triplerectangle": lambda depth, width, gap: _stack((3 * width + 2 * gap, depth)),
    "circle": lambda diameter: _oval(diameter, diameter),
    "oval": _oval,
    "pipe": lambda diameter, wall: _oval(diameter, diameter) - _oval(diameter, diameter).buffer(-wall),
    "tube": _tube,
    "trapezoid": lambda depth, top, bottom: Polygon(
        [(-bottom / 2, 0), (bottom / 2, 0), (top / 2, depth), (-top / 2, depth)]
    ),
    "isection": lambda depth, top, bottom, lower, upper, web: _i(depth, top, bottom, upper, lower, web),
    "isectionwithhaunch": lambda depth, width, flange, web, *_: _i(depth, width, width, flange, flange, web),
    "isectionwithhaunchasymmetric": _haunched_i,
    "irolled": lambda depth, width, flange, web, *_: _i(depth, width, width, flange, flange, web),
    "irolledasymmetric": lambda depth, web, top, bottom, upper, lower, *_: _i(depth, top, bottom, upper, lower, web),
    "tsection": _tee,
    "ttee": _tee,
    "lsection": _angle,
    "lsectionopposite": lambda *sizes: affinity.scale(_angle(*sizes), -1),
    "angle": lambda depth, width, wall, *_: _angle(depth, width, wall, wall),
    "channel": _channel,
    "coldformedchannel": lambda depth, width, wall, *_: _channel(depth, width, wall, wall),
    "coldformedchannelwithlips": _lipped_channel,
    "zzee": _zed,
    "coldformedzee": lambda depth, width, wall, *_: _zed(depth, width, wall, wall),
}
