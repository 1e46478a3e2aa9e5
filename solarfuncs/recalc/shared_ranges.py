"""Handing a range to Python once, however many formulas search it.

Each such range gets a cell on a sheet of its own. That cell gives the range to Python and holds a ticket for it, and
the formulas pass the ticket. The engine still sees what depends on what.
"""

import re
from collections import Counter
from typing import Any

from solarfuncs.recalc.grids import as_grid
from solarfuncs.recalc.pieces import SHARED_END, SHARED_START, SPARE_SHEET
from solarfuncs.recalc.ranges import Range
from solarfuncs.xlsx.areas import Area, Place

SHEET = SPARE_SHEET * 3
_MARKED = re.compile(f"{SHARED_START}([^{SHARED_END}]*){SHARED_END}")
_FEWEST_USES = 3
# No text in a workbook can begin with this, since XML forbids it.
_TICKET = "\x03"


def unmarked(text: str) -> str:
    """The formula with its ranges in place."""
    return text.replace(SHARED_START, "").replace(SHARED_END, "")


def with_tickets(texts: dict[Place, str]) -> dict[Place, str]:
    """The formulas with tickets for the ranges that they share, and the cells that hold the tickets."""
    marked = {place: text for place, text in texts.items() if SHARED_START in text}
    uses = Counter(found for text in marked.values() for found in _MARKED.findall(text))
    shared = (text for text, count in uses.items() if count >= _FEWEST_USES)
    places = {text: Place(SHEET, row, 1) for row, text in enumerate(shared, 1)}
    tickets = {text: Area.at(place).reference for text, place in places.items()}
    return {
        **texts,
        **{place: _MARKED.sub(lambda found: tickets.get(found[1], found[1]), text) for place, text in marked.items()},
        **{place: f"HOLD_({place.row},{text})" for text, place in places.items()},
    }


class Held:
    """The ranges that tickets stand for."""

    def __init__(self) -> None:
        self._ranges: dict[str, Range] = {}

    def hold(self, row: float, value: Any) -> str:
        """A range that changes while the engine works gets a new ticket, so that its readers are calculated again."""
        rows = as_grid(value)
        ticket = f"{_TICKET}{row}"
        while ticket in self._ranges and self._ranges[ticket].rows != rows:
            ticket += "'"
        self._ranges[ticket] = Range(rows)
        return ticket

    def range_of(self, value: Any) -> Range:
        """The range that a ticket stands for, or that was given itself."""
        return self._ranges[value] if isinstance(value, str) and value in self._ranges else Range.of(value)
