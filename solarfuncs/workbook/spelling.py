"""What goes into each cell of a described block: its formula, if any, and its value."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.formulas import ATOM, Speller, constant, legal_name
from solarfuncs.catalogue.symbolic import Expr, Values, fails, value_of, walk
from solarfuncs.catalogue.tracing import Call
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.linking import is_always_alive
from solarfuncs.workbook.references import Listed, Ref, address, extent_of, is_stored, sheet_prefix
from solarfuncs.workbook.status import Watch
from solarfuncs.xlsx.sheet_xml import LONGEST_FORMULA

# Marks the places in a formula's text that differ from cell to cell.
_SLOT = "\0"
# Excel shows an earlier date as ###, or a day away from LibreOffice's.
FIRST_DATE = datetime(1900, 3, 1)


class _BlockSpeller(Speller):
    """Spells a block's formula once, with a slot wherever a column or an array moves with the cell."""

    def __init__(self, book: Book, target: Ref) -> None:
        super().__init__(addin=book.addin)
        self._book = book
        self._target = target
        self.moving: list[Values] = []
        self._slots: dict[int, int] = {}

    def spell(self, item: Values) -> tuple[str, int]:
        if isinstance(item, Ref):
            if isinstance(self._target, Watch) and not is_always_alive(item):
                return self.spell(item.definition)
            if not np.ndim(item.value):
                return self.range(item), ATOM
        elif is_stored(item, self.addin) or isinstance(item, np.ndarray):
            if not np.ndim(value_of(item)):
                return constant(value_of(item))
        else:
            return super().spell(item)
        slot = self._slots.setdefault(id(item), len(self.moving))
        if slot == len(self.moving):
            self.moving.append(item)
        return f"{_SLOT}{slot}{_SLOT}", ATOM

    def range(self, item: Values) -> str:
        if isinstance(item, Ref):
            return legal_name(item.name) if item.name else address(item, self._target.anchor.sheet)
        if is_stored(item, self.addin) or isinstance(item, np.ndarray):
            return constant(np.ravel(value_of(item)))[0]
        if isinstance(item, Expr) and not (isinstance(item, Call) and item.function.spills):
            raise TypeError("a range must be cells: put the formula in a column first")
        return self.text(item)

    def call(self, call: Call) -> tuple[str, int]:
        # An input's defined name may hide the add-in's function of the same name.
        if call.function.name.lower() in self._book.inputs and call.function.closed_form:
            return self.spell(call.expanded)
        return super().call(call)

    def at(self, n: int, row: int, column: int) -> str:
        item = self.moving[n]
        rows, columns = extent_of(value_of(item))
        if not isinstance(item, Ref):
            text, precedence = constant(np.reshape(value_of(item), (rows, columns))[row % rows, column % columns])
            return text if precedence == ATOM else f"({text})"
        letter = get_column_letter(item.anchor.column + column % columns)
        fixed_column, fixed_row = ("$" if size == 1 else "" for size in (columns, rows))
        cell = f"{fixed_column}{letter}{fixed_row}{item.anchor.row + row % rows}"
        return sheet_prefix(item, self._target.anchor.sheet) + cell


def cell_values(ref: Ref) -> list[list[Any]]:
    """A block's values, row by row."""
    if isinstance(ref.value, str):
        return [[str(ref.value)]]
    values = np.reshape(ref.value, ref.extent)
    return (values.astype("datetime64[s]") if values.dtype.kind == "M" else values).tolist()


def date_as_text(moment: datetime) -> str:
    """For a date before FIRST_DATE."""
    return moment.isoformat(" ", "minutes").removesuffix(" 00:00")


def filled_down(book: Book, ref: Ref) -> str | None:
    """A column's first formula, if the others are what a spreadsheet makes of it by filling down."""
    template = _template(book, ref, ref.definition if ref.written is None else ref.written)
    if template is None:
        return None
    if not all(isinstance(item, Ref) and item.extent in (ref.extent, (1, 1)) for item in template[0].moving):
        return None
    if not ref.gaps and fails(ref):
        raise _no_value(ref)
    return next(contents(book, ref))[2]


def contents(book: Book, ref: Ref) -> Iterator[tuple[int, int, str | None, Any]]:
    """Row and column within the block, formula or None, and value, for each cell."""
    definition = ref.definition if ref.written is None else ref.written
    template = None if isinstance(definition, Listed) else _template(book, ref, definition)
    for row, cells in enumerate(cell_values(ref)):
        if isinstance(definition, Listed):
            template = _template(book, ref, definition.args[row])
        for column, value in enumerate(cells):
            if template is None:
                yield row, column, None, value
                continue
            speller, pieces = template
            slots = {str(n): speller.at(n, row, column) for n in range(len(speller.moving))}
            formula = "".join([slots[piece] if n % 2 else piece for n, piece in enumerate(pieces)])
            if len(formula) >= LONGEST_FORMULA:
                raise ValueError(f"the formula in {address(ref)} is too long for Excel: split it into steps")
            if not ref.gaps and isinstance(value, float) and not np.isfinite(value):
                raise _no_value(ref)
            yield row, column, formula, value


def _template(book: Book, ref: Ref, definition: Values) -> tuple[_BlockSpeller, list[str]] | None:
    if not isinstance(definition, Expr):
        return None
    if is_stored(definition, book.addin):
        if isinstance(definition, Call) and definition.refusal and not ref.gaps:
            raise _no_value(ref)
        return None
    speller = _BlockSpeller(book, ref)
    formula = speller.text(definition)
    if np.ndim(ref.value) == 2 and any(np.ndim(value_of(item)) == 1 for item in speller.moving):
        raise TypeError("a grid's formula may use its own headings and single cells, not a table's columns")
    if not isinstance(ref, Watch):
        on_stored = _can_go_stale(definition, book.addin)
        alive = "AND(inputs_ok,results_fresh)" if on_stored else "inputs_ok"
        otherwise = '""' if all(isinstance(cell, str) for cell in np.ravel(value_of(definition))) else "NA()"
        formula = f"IF({alive},{formula},{otherwise})"
    return speller, formula.split(_SLOT)


def _can_go_stale(formula: Values, addin: bool) -> bool:
    """Whether a formula rests on a stored result that depends on the inputs. Each cell is asked only once."""
    for node in walk(formula, stop_at=Ref):
        if isinstance(node, Ref) and node.can_go_stale is None:
            node.can_go_stale = _can_go_stale(node.definition, addin)
        if node.can_go_stale if isinstance(node, Ref) else is_stored(node, addin) and node.args:
            return True
    return False


def _no_value(ref: Ref) -> InputError:
    reasons = (node.refusal.reason for node in walk(ref) if isinstance(node, Call) and node.refusal)
    return InputError(next(reasons, f"these inputs give no value for {ref.name or address(ref)}"))
