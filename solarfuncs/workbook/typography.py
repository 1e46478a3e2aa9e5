"""Real subscripts and superscripts: T_air, ΔT_N,exp and p^m as they are printed in a book."""

import re
from collections.abc import Container, Iterable
from functools import cache

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from solarfuncs.workbook.styles import FONT, Style

_SUBSCRIPT = r"_(?P<subscript>[^\W_²³⁴]+(?:,[^\W_²³⁴]+)*)"
_IN_MATHEMATICS = re.compile(rf"(?<=\S){_SUBSCRIPT}|\^(?P<superscript>[−-]?(?:\d+(?:\.\d+)?|[^\W\d_])(?![\w.]))")
# In a sentence only one letter can carry a subscript, so that names such as local_time and file names stay whole.
_IN_WORDS = re.compile(rf"(?<![\w./\\-])(?P<letter>[ΔΣ]?[^\W\d_]){_SUBSCRIPT}(?![\w/\\]|\.\w)")


class _RunFont(InlineFont):
    """Its properties are written in Excel's own order, which the Open XML SDK demands."""

    __elements__ = ("b", "vertAlign", "sz", "color", "rFont")
    __nested__ = InlineFont.__nested__


@cache
def _font(style: Style, position: str | None) -> InlineFont:
    return _RunFont(rFont=FONT, sz=style.size, b=style.bold, color=style.colour, vertAlign=position)


def like_symbols(texts: Iterable[str]) -> set[str]:
    """The words of these texts that would be given a subscript in a sentence."""
    return {found[0] for content in texts if "_" in content for found in _IN_WORDS.finditer(content)}


def typeset(content: str, style: Style, names: Container[str] = ()) -> CellRichText | None:
    """The text with its subscripts, or None if it has none. In a sentence, `names` are left as they are typed."""
    if style.subscripts is None or not ("_" in content or "^" in content):
        return None

    def run(part: str, position: str | None = None) -> TextBlock:
        return TextBlock(_font(style, position), part)

    runs = []
    done = 0
    for found in (_IN_MATHEMATICS if style.subscripts == "mathematics" else _IN_WORDS).finditer(content):
        if found[0] in names:
            continue
        position = "subscript" if found["subscript"] else "superscript"
        runs += [run(content[done : found.start(position) - 1]), run(found[position], position)]
        done = found.end()
    if not runs:
        return None
    return CellRichText([part for part in (*runs, run(content[done:])) if part.text])
