"""What a call takes from the workbook that holds it: its folder, and the day from which it counts dates."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solarfuncs.catalogue import cells
from solarfuncs.catalogue.calendar import FIRST_SERIAL, Moment
from solarfuncs.catalogue.errors import CellError, shown, suggestion
from solarfuncs.catalogue.function import CATALOGUE, Function
from solarfuncs.catalogue.quantities import File, Quantity

OFFSET_1904 = 1462
WHY = "SOLAR_WHY"
# Excel turns longer text in an array result into #VALUE!.
LONGEST_TEXT_IN_ARRAY = 255


@dataclass(frozen=True)
class CallingWorkbook:
    """`date_offset` is the days to add to the workbook's serial numbers: OFFSET_1904 in the 1904 date system."""

    folder: str = ""
    date_offset: float = 0

    def call(self, function: Function, arguments: Sequence[Any]) -> cells.Grid:
        """`cells.call` from this workbook."""
        settled = [self._settle(p.quantity, given) for p, given in zip(function.parameters, arguments, strict=False)]
        return cells.call(function, [*settled, *arguments[len(settled) :]])

    def why(self, arguments: Sequence[Any]) -> cells.Grid:
        """SOLAR_WHY: for a function's name and its arguments, the reason for each cell's error, or OK."""
        name, *given = arguments or [None]
        while isinstance(name, list | tuple) and len(name) == 1:
            name = name[0]
        wanted = str(name).upper().strip("=() ")
        if wanted not in CATALOGUE:
            if isinstance(name, str):
                return [[f"There is no function {shown(name)}.{suggestion(wanted, CATALOGUE)}"]]
            return [[f'Give the name in quotes and then the arguments, as in {WHY}("SOLAR_DECL", 400)']]
        while given and given[-1] is None:
            given.pop()
        rows = self.call(CATALOGUE[wanted], given)
        longest = LONGEST_TEXT_IN_ARRAY if len(rows) * len(rows[0]) > 1 else None
        return [[cell.reason[:longest] if isinstance(cell, CellError) else "OK" for cell in row] for row in rows]

    def _settle(self, quantity: Quantity, argument: Any) -> Any:
        settle: Callable[[Any], Any]
        if self.date_offset and isinstance(quantity, Moment):
            settle = self._serial
        elif self.folder and isinstance(quantity, File):
            settle = functools.partial(self._path, quantity)
        else:
            return argument
        if isinstance(argument, list | tuple):
            return [[settle(cell) for cell in row] for row in argument]
        return settle(argument)

    def _serial(self, cell: Any) -> Any:
        is_date = isinstance(cell, float | int) and cell + self.date_offset >= FIRST_SERIAL
        return cell + self.date_offset if is_date else cell

    def _path(self, quantity: File, cell: Any) -> Any:
        # Explorer's "Copy as path" adds the quotes.
        text = cell.strip().strip('"') if isinstance(cell, str) else ""
        is_path = text and text.lower() not in quantity.words and not text.startswith(("~/", "~\\"))
        return str(Path(self.folder, text)) if is_path else cell


def depends_on_book(function: Function) -> bool:
    """Whether the function takes a date or a file, whose meaning depends on the calling workbook."""
    return any(isinstance(parameter.quantity, Moment | File) for parameter in function.parameters)
