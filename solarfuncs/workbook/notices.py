"""One box at the top of the first page for whatever may go wrong, so that no empty band waits for each warning."""

import textwrap

from solarfuncs.catalogue.symbolic import Node, Operation, where
from solarfuncs.workbook.blocks import Block, Item, Line
from solarfuncs.workbook.joining import listing
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Anchor, Ref
from solarfuncs.workbook.status import Watch, if_error
from solarfuncs.workbook.styles import ALL_CURRENT
from solarfuncs.workbook.text import longest_text, text

CONTINUED = "… (in full at the foot of this sheet)"
_LETTERS_A_LINE = 128
_LINE_HEIGHT = 12.5
_FEWEST_LINES = 2
_MOST_LINES_AT_THE_FOOT = 12
_length = Operation(len, "LEN({0})")
_left = Operation(lambda content, count: content[:count], "LEFT({0},{1})")


class _AsShown(Watch):
    """What a cell shows, which is empty while an input is invalid."""

    def __init__(self, cell: Ref) -> None:
        super().__init__(cell.value)
        self._cell = cell

    @property
    def anchor(self) -> Anchor:  # type: ignore[override]
        return self._cell.anchor


def gather_notices(page: Page) -> None:
    """The rows of the banner and of the warnings that come and go are hidden, and the box shows their text.

    A row cannot grow when a formula changes. So the box fits today's text, and a longer one goes on at the foot.
    """
    body = page.blocks[: page.printed_blocks]
    waiting = [line for line in _live_warnings(body) if line.items[0].ref.value == ""]
    lines = [page.title_block[-1], *_live_warnings(page.top.blocks), *waiting]
    cells = []
    for line in (line for line in lines if isinstance(line, Line)):
        line.height = 0
        cells.append(line.items[0].ref)
    whole = Watch(listing((if_error(_AsShown(cell), "") for cell in cells), " "))
    count = max(_FEWEST_LINES, _lines_for(whole.value))
    room = max(len(whole.value), count * _LETTERS_A_LINE)
    fits = _length(whole) <= room
    shown = where(fits, whole, text("{}{}", _left(whole, room - len(CONTINUED)), CONTINUED))
    page.title_block += [
        Line([Item(whole, 0, "part")], height=0),
        Line([Item(Watch(where(whole == "", ALL_CURRENT, shown)), 0, "notice")], height=count * _LINE_HEIGHT + 4),
    ]
    most = min(_lines_for(" ".join(map(longest_text, cells))), _MOST_LINES_AT_THE_FOOT)
    if body and isinstance(body[-1], Line):
        body[-1].keep_with_next = True
    page.blocks.insert(len(body), Line([Item(Watch(where(fits, "", whole)), 0, "warning")], height=most * _LINE_HEIGHT))


def _live_warnings(blocks: list[Block]) -> list[Line]:
    lines = (block for block in blocks if isinstance(block, Line) and block.items[0].style == "warning")
    return [line for line in lines if isinstance(line.items[0].ref.definition, Node)]


def _lines_for(content: str) -> int:
    return sum(len(textwrap.wrap(paragraph, _LETTERS_A_LINE + 4)) for paragraph in content.split("\n"))
