"""Finding a section from its name, as people spell it."""

import csv
import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError, shown
from solarfuncs.mechanics.profiles import outlines
from solarfuncs.mechanics.profiles.outlines import Plates, Taper

INCH = 25.4  # mm
POUND_A_FOOT = 1.48816  # kg/m
# AISC 360, B4.2: the wall of a hollow section to ASTM A500 is taken as this share of its nominal thickness.
HSS_WALL = 0.93
EXAMPLES = "HEB 400, IPE 300, UB 457x191x67, W14x90, UPN 200, L 100x100x10, CHS 219.1x8, RHS 200x100x6, HSS 8x4x1/4"
_OTHERWISE = "Or give its sizes in mm, as I 400x300x13.5x24 or C 200x90x7x14 (depth, width, web, flange)."
_CHANNELS_NOT_LISTED = ("PFC", "UKPFC", "MC", "CH", "RSC")
_NO_SUCH_CHANNELS = (
    "is not in the table, whose only channels are UPN and UPE. Give its sizes in mm from your own tables, as "
    "C 200x90x7x14: depth, width, web and flange."
)
# A web of more than this many flanges is the lip in a cold-formed section's name, as in C 200x70x20x2.5.
_STOUTEST_WEB = 2.5

_SAME_FAMILY = {
    **{"IPB": "HEB", "IPBL": "HEA", "IPBV": "HEM", "INP": "IPN", "UNP": "UPN"},
    **{"UKB": "UB", "UKC": "UC", "UKBP": "UBP", "EA": "L", "UA": "L", "RSA": "L", "UKA": "L"},
    **{"RO": "CHS", "CFCHS": "CHS", "HFCHS": "CHS", "TUBE": "CHS"},
    **{"SHS": "RHS", "QRO": "RHS", "RRO": "RHS", "HFRHS": "RHS", "HFSHS": "RHS", "CFSHS": "CFRHS"},
    **{"RD": "ROUND", "FL": "RECT", "FLAT": "RECT"},
}
# The nominal depth in inches of a US series, and its metric name.
_W_SERIES = {4: 100, 5: 130, 6: 150, 8: 200, 10: 250, 12: 310, 14: 360, 16: 410, 18: 460, 21: 530, 24: 610}
_US_SERIES = {
    "W": _W_SERIES | {27: 690, 30: 760, 33: 840, 36: 920, 40: 1000, 44: 1100},
    "HP": {8: 200, 12: 305, 14: 360},
}
# A name with larger sizes than these is in millimetres.
_LARGEST_IN_INCHES = {"HSS": 36, "L": 12}
_THICKEST_HSS = 1.25
_DECIMAL = r"\d+\.?\d*|\.\d+"
# Such as 8, 0.25, 1/4 and 3-1/2.
_INCHES = rf"(?:(\d+)[- ])?(\d+)/([1-9]\d*)|({_DECIMAL})"

Sizes = tuple[float, ...]


class NamedProfile(NamedTuple):
    """A section under its usual name. `draw` takes the pieces to a quarter circle, and gives its rings in mm."""

    name: str
    draw: Callable[[int], list[Floats]]

    def rings(self, pieces: int = 4) -> list[Floats]:
        """The outside and any hole, in metres. x runs from the middle of the width, and y up from the top."""
        return [ring / 1000 for ring in self.draw(pieces)]


def find_profile(name: str, label: str = "name") -> NamedProfile:
    """The section of a name. `label` is the input that an error is about.

    >>> [find_profile(name).name for name in ("he400b", "457 x 191 UB 67", "W14X90", "SHS 100/5")]
    ['HEB 400', 'UB 457x191x67', 'W 360x370x134', 'RHS 100x100x5']
    """
    try:
        family, sizes = _parsed(name)
        if family in _BY_SIZES and (family, sizes) not in _rolled():
            return _BY_SIZES[family](*sizes)
        return _from_table(family, sizes)
    except InputError as error:
        raise InputError(f"{label} = {shown(name)} {error}", about=label) from None


def rolled_names() -> list[str]:
    """The name of every section in the table."""
    return [_spelt(*key) for key in _rolled()]


@cache
def _rolled() -> Mapping[tuple[str, Sizes], Plates]:
    with Path(__file__).with_name("rolled.csv").open(encoding="utf-8", newline="") as stream:
        _, *rows = csv.reader(stream)
    return {
        (family, tuple(map(float, size.split("x")))): Plates._make([*map(float, figures), Taper()])
        for family, size, *figures in rows
    }


def _spelt(family: str, sizes: Sizes) -> str:
    return f"{family} {'x'.join(f'{size:g}' for size in sizes)}"


def _parsed(name: str) -> tuple[str, Sizes]:
    text = re.sub(r"(?<=\d),(?=\d)", ".", name.upper())
    text = re.sub(r"MM\b|[Ø⌀\"]", "", re.sub(r"[×*Х]", "X", text))
    if re.match(r"\s*[24] ?X? ?(L|U|C|I)", text):
        raise InputError("is several sections side by side, and only one can be solved. Give the name of one.")
    # The letters may stand before, among or after the numbers: HE 400 B, 457x191 UB 67.
    letters = "".join(re.findall("[A-WYZ]", text))
    family = _SAME_FAMILY.get(letters, letters)
    numbers = re.sub(r"[A-WYZ_]+", " ", text).strip(" -")
    if family in _CHANNELS_NOT_LISTED:
        raise InputError(_NO_SUCH_CHANNELS)
    known = {*_BY_SIZES, *(family for family, _ in _rolled())}
    if family not in known or not re.fullmatch(r"[\d.X/ -]{1,60}", numbers):
        raise InputError(f"is not a section that is known. Names are such as {EXAMPLES}. {_OTHERWISE}")
    leading = re.match(_DECIMAL, numbers)
    if "X" in numbers and leading and 0 < float(leading[0]) <= _LARGEST_IN_INCHES.get(family, 0):
        inches = tuple(_inches(part.strip()) for part in numbers.split("X"))
        if family == "L" or inches[-1] <= _THICKEST_HSS:
            return f"{family} in inches", inches
    parts = re.split(r"[X/ -]+", numbers)
    if not all(re.fullmatch(_DECIMAL, part) for part in parts):
        raise InputError(f"has a size that is no number. Names are such as {EXAMPLES}.")
    sizes = tuple(map(float, parts))
    if family in ("CHS", "RHS", "CFRHS") and 1 < sizes[0] <= _LARGEST_IN_INCHES["HSS"] and 0.1 < sizes[-1] < 1:
        raise InputError("is too small in mm. For inches write HSS, as in HSS 8x4x1/4 or HSS 6.625x0.280.")
    return family, sizes


def _inches(text: str) -> float:
    found = re.fullmatch(_INCHES, text)
    if not found:
        raise InputError("has a size that is no number. Write inches as 8, 0.25, 1/4 or 3-1/2.")
    whole, above, below, decimal = found.groups()
    return float(decimal) if decimal else int(whole or 0) + int(above) / int(below)


def _from_table(family: str, sizes: Sizes) -> NamedProfile:
    if family == "U" and len(sizes) == 1:
        family = "UPN"
    listed = [each for named, each in _rolled() if named == family]
    wanted = sizes
    slack = 0.0
    if family in _US_SERIES and len(sizes) == 2 and sizes[0] in _US_SERIES[family]:
        wanted = (_US_SERIES[family][int(sizes[0])], sizes[1] * POUND_A_FOOT)
        slack = max(0.55 * POUND_A_FOOT, 0.003 * wanted[1])
    elif len(listed[0]) > 1 and family not in ("L", "U"):
        # The last figure is the mass, which tables round in different ways.
        slack = 0.51
    nearest = sorted(listed, key=lambda each: (abs(each[0] - wanted[0]), abs(each[-1] - wanted[-1])))
    for each in nearest:
        # The flange's width is left out of some names, as in W360x134.
        leading = each[:1] if len(each) == 3 and len(wanted) == 2 else each[:-1]
        # A half rounds up: W150x13 is a lighter section than W150x13.5, and not another name for it.
        if leading == wanted[:-1] and abs(each[-1] - wanted[-1]) <= slack and each[-1] - wanted[-1] != 0.5:
            return _rolled_profile(family, each)
    if wanted > max(listed):
        raise InputError(f"is beyond the table, which ends at {_spelt(family, max(listed))}. {_OTHERWISE}")
    offered = ", ".join(_spelt(family, each) for each in nearest[:3])
    raise InputError(f"is not in the table of {family} sections. The nearest are {offered}. {_OTHERWISE}")


def _rolled_profile(family: str, sizes: Sizes) -> NamedProfile:
    plates = _rolled()[family, sizes]
    # The slopes, and where a flange's thickness is measured, are those of EN 10365.
    if family == "IPN":
        plates = plates._replace(taper=Taper(0.14, plates.width / 4))
    elif family in ("UPN", "U"):
        taper = Taper(0.08, plates.width / 2) if plates.depth <= 300 else Taper(0.05, (plates.width - plates.web) / 2)
        plates = plates._replace(taper=taper)
    shapes = {"L": outlines.angle_shape, **dict.fromkeys(("UPE", "UPN", "U"), outlines.channel_shape)}
    return NamedProfile(_spelt(family, sizes), partial(shapes.get(family, outlines.i_shape), plates))


def _checked(sizes: Sizes, counts: tuple[int, ...], form: str) -> None:
    if len(sizes) not in counts:
        raise InputError(f"is not of the form {form}.")
    if not (min(sizes) >= 0.5 and 5 <= max(sizes) <= 16_000):
        raise InputError(f"has a size outside 0.5 to 16,000 mm. The form is {form}.")


def _check_room(room: float) -> None:
    if room <= 0:
        raise InputError("has walls too thick for its size. The thicknesses come last.")


def _tube(*sizes: float) -> NamedProfile:
    _checked(sizes, (2,), "CHS 219.1x8: diameter and wall, in mm")
    _check_room(sizes[0] - 2 * sizes[1] - 1)
    return NamedProfile(_spelt("CHS", sizes), partial(outlines.round_shape, sizes[0], sizes[1]))


def _box(family: str, *sizes: float) -> NamedProfile:
    _checked(sizes, (2, 3), "RHS 200x100x6 or SHS 100x5: depth, width and wall, in mm")
    depth = sizes[0]
    width, wall = sizes[-2:]
    # Corner radii for calculation, in walls: EN 10210-2 hot finished, EN 10219-2 cold formed, and AISC's Manual.
    cold = 2.0 if wall <= 6 or family == "HSS" else 2.5 if wall <= 10 else 3.0
    outer, inner = (1.5, 1.0) if family == "RHS" else (cold, cold - 1)
    _check_room(min(depth, width) - 2 * wall * max(outer, inner + 1))
    draw = partial(outlines.rectangle_shape, depth, width, wall, (outer * wall, inner * wall))
    return NamedProfile(_spelt(family, (depth, width, wall)), draw)


def _hss(*sizes: float) -> NamedProfile:
    return _tube(*sizes) if len(sizes) == 2 else _box("HSS", *sizes)


def _hss_in_inches(*sizes: float) -> NamedProfile:
    in_mm = [size * INCH for size in sizes]
    return _hss(*in_mm[:-1], HSS_WALL * in_mm[-1])._replace(name=_spelt("HSS", sizes))


def _angle(*sizes: float) -> NamedProfile:
    _checked(sizes, (2, 3), "L 100x65x8: the legs and their thickness, in mm")
    depth = sizes[0]
    width, wall = sizes[-2:]
    if ("L", (depth, width, wall)) in _rolled():
        return _rolled_profile("L", (depth, width, wall))
    _check_room(min(depth, width) - wall)
    name = f"{_spelt('L', (depth, width, wall))} without fillets"
    return NamedProfile(name, partial(outlines.angle_shape, Plates(depth, width, wall, wall)))


def _welded(family: str, *sizes: float) -> NamedProfile:
    if family == "I" and len(sizes) == 1:
        return _from_table("IPN", sizes)
    if family == "C" and len(sizes) < 4:
        raise InputError(_NO_SUCH_CHANNELS)
    _checked(sizes, (4,), f"{family} 400x200x10x16: depth, width, web and flange, in mm")
    depth, width, web, flange = sizes
    if web > _STOUTEST_WEB * flange:
        raise InputError(
            f"would have a {web:g} mm web and {flange:g} mm flanges. If {web:g} is a lip, leave it out: write "
            f"{_spelt(family, (depth, width, flange, flange))}, or draw the section."
        )
    _check_room(min(depth - 2 * flange, width - web))
    shape = outlines.i_shape if family == "I" else outlines.channel_shape
    return NamedProfile(_spelt(family, sizes), partial(shape, Plates(depth, width, web, flange)))


def _bar(*sizes: float) -> NamedProfile:
    _checked(sizes, (1,), "ROUND 40: the diameter, in mm")
    return NamedProfile(_spelt("ROUND", sizes), partial(outlines.round_shape, sizes[0], None))


def _solid_rectangle(*sizes: float) -> NamedProfile:
    _checked(sizes, (2,), "RECT 200x20: depth and width, in mm")
    return NamedProfile(_spelt("RECT", sizes), partial(outlines.rectangle_shape, sizes[0], sizes[1], None, (0, 0)))


_BY_SIZES: dict[str, Callable[..., NamedProfile]] = {
    "CHS": _tube,
    "RHS": partial(_box, "RHS"),
    "CFRHS": partial(_box, "CFRHS"),
    "HSS": _hss,
    "HSS in inches": _hss_in_inches,
    "L": _angle,
    "L in inches": lambda *sizes: _angle(*(round(size * INCH, 3) for size in sizes)),
    "I": partial(_welded, "I"),
    "C": partial(_welded, "C"),
    "ROUND": _bar,
    "RECT": _solid_rectangle,
}
