"""The functions that an add-in offers: the catalogue, and one that says why a call fails."""

import functools
import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solarfuncs.catalogue import cells
from solarfuncs.catalogue.calling_workbook import WHY, CallingWorkbook, depends_on_book
from solarfuncs.catalogue.function import CATALOGUE, Function
from solarfuncs.catalogue.quantities import Rows
from solarfuncs.hosts.protocol import MARK

CATEGORY = "Solar"


@dataclass(frozen=True)
class Argument:
    """An argument as the function wizard shows it."""

    name: str
    help: str
    required: bool


@dataclass(frozen=True)
class Offered:
    """A function as both add-ins present and call it."""

    name: str
    summary: str
    arguments: tuple[Argument, ...]
    call: Callable[[CallingWorkbook, Sequence[Any]], cells.Grid]
    depends_on_book: bool
    spills: bool = False
    row_by_row: bool = False


def _offer(function: Function) -> Offered:
    columns = f" Columns: {', '.join(function.result.columns)}." if isinstance(function.result, Rows) else ""
    return Offered(
        function.name,
        function.summary.replace("`", "") + columns,
        tuple(Argument(p.name, p.help.replace("`", ""), p.required) for p in function.parameters),
        lambda book, arguments: book.call(function, arguments),
        depends_on_book(function),
        function.spills,
        row_by_row=not (function.spills or function.takes_series),
    )


def _offer_why() -> Offered:
    most = max(len(function.parameters) for function in CATALOGUE.values())
    arguments = (
        Argument("function_name", 'The name of the function that fails, in quotes, such as "DIRECT_BEAM".', True),
        *(Argument(f"argument{n}", f"That function's argument {n}.", False) for n in range(1, most + 1)),
    )
    return Offered(
        WHY, "Why a solar function gives an error for these arguments, or OK.", arguments, CallingWorkbook.why, True
    )


def is_offered(name: str) -> bool:
    """Whether the add-ins have a function of this name."""
    return name.isupper() and (name == WHY or name in CATALOGUE)


@functools.cache
def offered_as(name: str) -> Offered:
    """One function of the add-ins. Only so much of the catalogue is loaded as it takes to find it."""
    return _offer_why() if name == WHY else _offer(CATALOGUE[name])


@functools.cache
def offered() -> dict[str, Offered]:
    """Every function of the add-ins, by name."""
    return {name: offered_as(name) for name in (*CATALOGUE, WHY)}


def fingerprint() -> str:
    """Changes when an installed add-in no longer fits the functions or their arguments."""
    shapes = [(name, [(a.name, a.required) for a in f.arguments], f.depends_on_book) for name, f in offered().items()]
    return hashlib.sha256(repr((MARK, shapes)).encode()).hexdigest()[:16]


def named_in(formula: str) -> list[str]:
    """The catalogue's functions that a formula calls, in order."""
    return [name for name in dict.fromkeys(re.findall(r"(\w+)\(", formula.upper())) if name in CATALOGUE]


def calls_in(workbook: Path) -> int:
    """How many of a workbook's formulas call the catalogue. A formula that is filled down counts in each cell."""
    from solarfuncs.xlsx.package import MAIN, read_package

    package = read_package(workbook)
    count = 0
    for part in package.worksheets().values():
        formulas = list(package.tree(part).iter(f"{{{MAIN}}}f"))
        shared = {formula.get("si"): formula.text for formula in formulas if formula.text and formula.get("si")}
        count += sum(bool(named_in(formula.text or shared.get(formula.get("si")) or "")) for formula in formulas)
    return count
