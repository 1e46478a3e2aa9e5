"""The top of a deck across its width: the line from which a code's profile runs down."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from solarfuncs.section.shapes.geometry import GRID, Section, segments
from solarfuncs.section.shapes.sight import Floats

STEEPEST = 0.15
# A flat that is narrower than this, m, and than this share of the section, is a kerb or the top of a barrier.
NARROWEST = 1.2
NARROWEST_SHARE = 0.3
# The flats of a deck make up at least this share of its width.
LEAST_FLAT_SHARE = 0.5
# A metal section narrower than this, m, is a member.
NARROWEST_METAL = 1.5
_HAIR = 100 * GRID


@dataclass(frozen=True)
class DeckTop:
    """Straight `pieces` from left to right, as [piece, end, coordinate], and the greatest `depth` under them, m.

    A section that is no deck has one level piece, through its highest point.
    """

    pieces: Floats
    depth: float
    is_deck: bool

    @property
    def highest(self) -> float:
        return float(self.pieces[..., 1].max())

    @property
    def is_level(self) -> bool:
        return bool(np.ptp(self.pieces[..., 1]) < _HAIR)

    def level_at(self, x: Floats) -> Floats:
        """The y of the top at each x."""
        return _level_at(self.pieces, x)

    def strips(self) -> list[shapely.Polygon]:
        """What lies under each piece, to well below the soffit. Kerbs and barriers are outside these."""
        drop = [0, 2 * self.depth]
        return [shapely.Polygon([left, right, right - drop, left - drop]) for left, right in self.pieces]


@lru_cache(maxsize=8)
def deck_top(section: Section) -> DeckTop:
    """The wide and gently sloping parts of the structure's top, run on under whatever stands on them."""
    left, _, right, top = section.structure.bounds
    skyline = _skyline(section.structure)
    flats = _flats(skyline, min(NARROWEST, NARROWEST_SHARE * section.width))
    is_metal = all(region.material.is_metal for region in section.regions if region.structural)
    is_member = is_metal and section.width < NARROWEST_METAL
    if is_member or _widths(flats).sum() < LEAST_FLAT_SHARE * section.width:
        return DeckTop(np.array([[(left, top), (right, top)]]), section.depth, is_deck=False)
    pieces = _joined(_lower_of(skyline, _run_on(flats, left, right)))
    strips = DeckTop(pieces, section.depth, is_deck=True).strips()
    depth = 0.0
    for piece, strip in zip(pieces, strips, strict=True):
        x, y = shapely.get_coordinates(section.structure.intersection(strip)).T
        depth = (_line_at(piece, x) - y).max(initial=depth)
    return DeckTop(pieces, round(float(depth), 6), is_deck=True)


def _widths(pieces: Floats) -> Floats:
    return pieces[:, 1, 0] - pieces[:, 0, 0]


def _slopes(pieces: Floats) -> Floats:
    return (pieces[:, 1, 1] - pieces[:, 0, 1]) / _widths(pieces)


def _line_at(pieces: Floats, x: Floats) -> Floats:
    """The y at x of the lines through one piece, or through one piece for each x."""
    (x0, y0), (x1, y1) = np.moveaxis(pieces, (-2, -1), (0, 1))
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def _piece_at(pieces: Floats, x: Floats) -> Floats:
    return pieces[np.clip(np.searchsorted(pieces[:, 0, 0], x) - 1, 0, len(pieces) - 1)]


def _level_at(pieces: Floats, x: Floats) -> Floats:
    return _line_at(_piece_at(pieces, x), x)


def _between(lines: Floats, stations: Floats) -> Floats:
    """Each line cut to its own interval between the stations."""
    ends = [np.column_stack([x, _line_at(lines, x)]) for x in (stations[:-1], stations[1:])]
    return np.stack(ends, axis=1)


def _stations(x: Floats) -> Floats:
    x = np.unique(x)
    return x[np.r_[True, np.diff(x) > _HAIR]]


def _skyline(structure: shapely.Polygon) -> Floats:
    """The outline as it is seen from straight above."""
    edges = segments(shapely.orient_polygons(structure).exterior)
    stations = _stations(edges[:, 0, 0])
    upward = edges[_widths(edges) < -_HAIR, ::-1]
    middles = (stations[:-1, None] + stations[1:, None]) / 2
    spans = (upward[:, 0, 0] <= middles) & (middles <= upward[:, 1, 0])
    highest = np.where(spans, _line_at(upward, middles), -np.inf).argmax(axis=1)
    return _between(upward[highest], stations)


def _flats(skyline: Floats, narrowest: float) -> Floats:
    """The pieces of each unbroken gentle stretch that is wide enough."""
    is_gentle = np.abs(_slopes(skyline)) <= STEEPEST
    steps = np.abs(skyline[1:, 0, 1] - skyline[:-1, 1, 1]) > _HAIR
    stretch = np.cumsum(np.r_[False, steps | ~is_gentle[1:] | ~is_gentle[:-1]])
    return skyline[is_gentle & (np.bincount(stretch, _widths(skyline))[stretch] >= narrowest)]


def _run_on(flats: Floats, left: float, right: float) -> Floats:
    """The flats, each run on at its own slope to the section's edge or half-way to the next."""
    return _between(flats, np.r_[left, (flats[:-1, 1, 0] + flats[1:, 0, 0]) / 2, right])


def _lower_of(first: Floats, second: Floats) -> Floats:
    """A gutter or a dropped edge is the top where it lies below the flats."""
    stations = _stations(np.r_[first[..., 0].ravel(), second[..., 0].ravel()])
    middles = (stations[:-1] + stations[1:]) / 2
    is_first = _level_at(first, middles) <= _level_at(second, middles)
    return _between(np.where(is_first[:, None, None], _piece_at(first, middles), _piece_at(second, middles)), stations)


def _joined(pieces: Floats) -> Floats:
    """Neighbours on one straight line become one piece."""
    joined = [pieces[0]]
    for piece in pieces[1:]:
        whole = np.array([joined[-1][0], piece[1]])
        inner = np.array([joined[-1][1], piece[0]])
        if np.abs(_line_at(whole, inner[:, 0]) - inner[:, 1]).max() < _HAIR:
            joined[-1] = whole
        else:
            joined.append(piece)
    return np.array(joined)
