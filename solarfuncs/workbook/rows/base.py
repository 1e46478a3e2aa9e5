"""What every kind of row needs: a place in a run of blocks, and a header over the first of its kind."""

from solarfuncs.catalogue.maths import Values
from solarfuncs.workbook.blocks import Block, Item, Line
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.styles import header_over


class BlockRun:
    """A run of blocks, from top to bottom."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.blocks: list[Block] = []
        self._last_titles: tuple[str, ...] = ()
        self._is_printed = True
        self._end_of_print: Line | None = None

    def leave_out_of_print(self) -> None:
        """What follows on this page is working, and is not printed. Before the first row, that is the whole page."""
        if not self.blocks:
            self._is_printed = False
        elif self._end_of_print is None:
            # A row of no height, which keeps its place when others are put in above it.
            self._end_of_print = Line([Item(Ref(None), 0, "note")], height=0)
            self._add(self._end_of_print)

    @property
    def printed_blocks(self) -> int | None:
        """How many of the blocks are printed; None for all."""
        ends = (n for n, block in enumerate(self.blocks) if block is self._end_of_print)
        return next(ends, None) if self._is_printed else 0

    def heading(self, title: Values) -> None:
        """A band across the page that opens a section."""
        self._add(Line([Item(Ref(None), 0, "gap")], keep_with_next=True))
        self._add(Line([Item(Ref(title), 0, "heading")], keep_with_next=True))

    def _add(self, block: Block) -> None:
        self._last_titles = ()
        self.blocks.append(block)

    def _add_under(self, titles: tuple[str, ...], line: Line, spans: tuple[int, ...] = ()) -> None:
        """Add a line, with a header above it unless the line before has the same `titles`.

        The header's cells are as wide as the line's, or as `spans` says.
        """
        if titles != self._last_titles:
            spans = spans or tuple(item.span for item in line.items)
            columns = zip(titles, spans, line.items, strict=True)
            header = [Item(Ref(title), span, header_over(item.style)) for title, span, item in columns]
            self.blocks.append(Line(header, keep_with_next=True))
        self._last_titles = titles
        self.blocks.append(line)
