"""Calculating the blank rows of a long range once. People give a whole column, and fill the top of it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from solarfuncs.hosts.com import MOST_REPEATS

FEWEST_ROWS = 1000


def once_for_blank_rows(calculate: Callable[[Sequence[Any]], list[Any]], arguments: Sequence[Any]) -> list[Any]:
    """The rows that `calculate` gives, for a function whose rows do not depend on each other."""
    tall = {n: given for n, given in enumerate(arguments) if _is_tall(given)}
    heights = set(map(len, tall.values()))
    if len(heights) != 1 or (height := heights.pop()) < FEWEST_ROWS:
        return calculate(arguments)
    is_blank = np.ones(height, bool)
    for rows in tall.values():
        blank_row = type(rows[0])([None] * len(rows[0]))
        if rows.count(blank_row) < FEWEST_ROWS:
            return calculate(arguments)
        is_blank &= np.fromiter(map(blank_row.__eq__, rows), bool, height)
    if not is_blank.any():
        return calculate(arguments)
    # The last of these stands for all later ones. It is past the errors that carry their reason, which is slow.
    blanks = np.flatnonzero(is_blank)[: MOST_REPEATS + 1]
    is_kept = ~is_blank
    is_kept[blanks] = True
    kept = np.flatnonzero(is_kept).tolist()
    results = calculate([[given[row] for row in kept] if n in tall else given for n, given in enumerate(arguments)])
    if len(results) != len(kept):  # One error for the whole call.
        return results
    sources = np.cumsum(is_kept) - 1
    sources[~is_kept] = sources[blanks[-1]]
    return list(map(results.__getitem__, sources.tolist()))


def _is_tall(argument: Any) -> bool:
    """Whether it has several rows. An array constant such as {1,2,3} arrives flat, and is one row."""
    return isinstance(argument, list | tuple) and len(argument) > 1 and isinstance(argument[0], list | tuple)
