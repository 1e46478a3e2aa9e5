"""The sketch on a steel sheet: the surface, the sun, and the angles as they are measured."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, acosd, atan2d, cosd, sind, where
from solarfuncs.sun.geometry import sun_direction, surface_normal
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.sketching import Point, Sketch
from solarfuncs.workbook.text import text

_ORIGIN = (0.0, 0.0)
_CAPTION = (
    "The arrow points straight out of the surface, and θ is its angle to the sun in space. β is from the horizontal, "
    "λ from the vertical, and azimuths from south, west positive."
)
_CHORDS_OF_AN_ARC = 8


class _Angles(NamedTuple):
    tilt: Ref
    azimuth: Ref
    zenith: Ref
    sun_azimuth: Ref
    incidence: Ref


def add_sketch(
    book: Book, part: PagePart, tilt: Values, azimuth: Values, sun: tuple[Values, Values, Values], height: float = 170
) -> None:
    """A section and a plan that follow the inputs. `sun` is the latitude, the declination and the hour angle."""
    working = book.table_page("Sketch", "The points of the sketch")
    working.leave_out_of_print()
    angles = _angles(working, tilt, azimuth, sun)
    part.figures(_section(angles).drawing(working), _plan(angles).drawing(working), height=height)
    part.caption(_CAPTION)


def _angles(working: Page, tilt: Values, azimuth: Values, sun: tuple[Values, Values, Values]) -> _Angles:
    towards = sun_direction(*sun)
    values = {
        "Tilt β": tilt,
        "Azimuth α": azimuth,
        "Zenith angle λ": acosd(towards.up),
        "Azimuth of the sun": atan2d(towards.west, towards.south),
        "Angle of incidence θ": acosd(towards.dot(surface_normal(tilt, azimuth))),
    }
    table = working.table()
    table.column("Angle", list(values))
    column = table.column("Degrees", list(values.values()))
    return _Angles(*(column[n] for n in range(len(values))))


def _towards(start: Point, angle: Values, distance: Values) -> Point:
    """The point at a distance from `start`, at an angle clockwise from straight up."""
    return start[0] + distance * sind(angle), start[1] + distance * cosd(angle)


def _arc(centre: Point, radius: Values, start: Values, turn: Values) -> list[Point]:
    return [_towards(centre, start + turn * share, radius) for share in np.linspace(0, 1, _CHORDS_OF_AN_ARC + 1)]


def _arrow(start: Point, angle: Values, length: float) -> list[Point]:
    tip = _towards(start, angle, length)
    return [start, tip, _towards(start, angle - 4, length - 0.1), _towards(start, angle + 4, length - 0.1), tip]


def _section(angles: _Angles) -> Sketch:
    """The surface rises to the left of the origin, and so faces to the right."""
    sketch = Sketch("Section, with the sun turned into its plane", (-2.4, 2.4), (-0.4, 1.75))
    tilt = angles.tilt
    is_up = angles.zenith < 90
    middle = _towards(_ORIGIN, tilt - 90, 0.6)
    sketch.line("guide", (-1.7, 0.0), (1.7, 0.0))
    sketch.line("guide", middle, _towards(middle, 0, 0.9))
    sketch.line("angle", *_arc(_ORIGIN, 0.95, -90, tilt))
    sketch.line("outline", _ORIGIN, _towards(_ORIGIN, tilt - 90, 1.2))
    sketch.line("line", *_arrow(middle, tilt, 0.4))
    sketch.label(_towards(_ORIGIN, tilt / 2 - 90, 1.08), "β")
    sketch.label((-1.85, 1.55), text("β = {:.1f}°", tilt))

    lean = where(cosd(angles.sun_azimuth - angles.azimuth) < 0, -angles.zenith, angles.zenith)
    shown = where(is_up, 1, 0)
    sun = _towards(middle, lean, 1.05)
    sketch.line("ray", middle, _towards(middle, lean, 1.05 * shown))
    sketch.line("angle", *_arc(middle, 0.65 * shown, 0, lean))
    sketch.line("sun", (where(is_up, sun[0], 2.1), where(is_up, sun[1], -0.22)))
    sketch.label(_towards(middle, lean / 2, 0.8), where(is_up, "λ", " "))
    sketch.label((1.85, 1.55), where(is_up, text("λ = {:.1f}°", angles.zenith), "Sun down"))
    sketch.label((1.85, 1.3), where(is_up, text("θ = {:.1f}°", angles.incidence), " "))
    return sketch


def _plan(angles: _Angles) -> Sketch:
    """North is up, so an azimuth from south is drawn half a turn further round."""
    sketch = Sketch("Plan", (-3.0, 3.0), (-1.35, 1.35))
    facing = angles.azimuth + 180
    is_up = angles.zenith < 90
    sketch.line("guide", (0.0, -1.05), (0.0, 1.05))
    sketch.line("guide", (-1.05, 0.0), (1.05, 0.0))
    for letter, bearing in zip("NESW", range(0, 360, 90), strict=True):
        sketch.label(_towards(_ORIGIN, bearing, 1.22), letter)
    sketch.line("angle", *_arc(_ORIGIN, 0.45, 180, angles.azimuth))
    sketch.line("outline", _towards(_ORIGIN, facing - 90, 0.6), _towards(_ORIGIN, facing + 90, 0.6))
    sketch.line("line", *_arrow(_ORIGIN, facing, 0.8))
    sun = _towards(_ORIGIN, angles.sun_azimuth + 180, 1.0)
    sketch.line("ray", _ORIGIN, _towards(_ORIGIN, angles.sun_azimuth + 180, where(is_up, 1, 0)))
    sketch.line("sun", (where(is_up, sun[0], 2.0), where(is_up, sun[1], 0.55)))
    sketch.label((-2.0, 1.1), "The surface")
    sketch.label(_towards(_ORIGIN, 180 + angles.azimuth / 2, 0.6), "α")
    sketch.label((-2.0, 0.85), text("α = {:.0f}°", angles.azimuth))
    sketch.label((-2.0, 0.6), text("bearing {:.0f}°", facing % 360))
    sketch.label((2.0, 1.1), "The sun")
    sketch.label((2.0, 0.85), where(is_up, text("at {:.0f}°", angles.sun_azimuth), "is down"))
    return sketch
