"""Lists in one cell, whose entries come and go with the inputs."""

from collections.abc import Iterable
from functools import reduce

from solarfuncs.catalogue.symbolic import Operation, Values, where
from solarfuncs.workbook.text import text

_from_position = Operation(lambda content, start: content[start - 1 :], "MID({0},{1},32767)")


def listing(entries: Iterable[Values], separator: str) -> Values:
    """The entries that are not empty, with the separator between them. Excel 2016 has no TEXTJOIN."""
    pieces = [where(entry == "", "", text("{}{}", separator, entry)) for entry in entries]
    return _without_first(pieces, separator)


def listing_of_those(entries: Iterable[tuple[Values, Values]], separator: str) -> Values:
    """The texts whose conditions hold, with the separator between them."""
    return _without_first([where(holds, text("{}{}", separator, entry), "") for holds, entry in entries], separator)


def _without_first(pieces: list[Values], separator: str) -> Values:
    whole = reduce(lambda first, second: text("{}{}", first, second), pieces) if pieces else ""
    return _from_position(whole, len(separator) + 1)
