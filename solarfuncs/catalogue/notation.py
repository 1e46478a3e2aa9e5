"""The equation that a checker reads, as a function declares it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

_EQUATION = re.compile(r"((?:(?:cos|sin|tan) )?\S+) = (.+)", re.DOTALL)


@dataclass(frozen=True)
class Notation:
    """`symbol` = `equation`. `arguments` gives the position of the argument that each symbol stands for."""

    symbol: str
    equation: str
    arguments: dict[str, int]


def notation_of(description: str, symbols: str, parameters: Sequence[str]) -> Notation | None:
    """The first paragraph of a description, if it is an equation. `symbols` has one entry for each parameter."""
    found = _EQUATION.fullmatch(description.partition("\n\n")[0])
    listed = symbols.split(", ") if symbols else []
    if listed and len(listed) != len(parameters):
        raise TypeError(f"symbols needs one entry, or a hyphen, for each of: {', '.join(parameters)}")
    if listed and not found:
        raise TypeError('a function with symbols needs its equation, as "y = ...", in the paragraph after its summary')
    if not found:
        return None
    arguments = {symbol: n for n, symbol in enumerate(listed) if symbol != "-"}
    return Notation(found[1], " ".join(found[2].split()), arguments)
