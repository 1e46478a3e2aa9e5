"""What goes into each cell of a described block: its formula, if any, and its value."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.formulas import ATOM, Speller, constant, legal_name
from solarfuncs.catalogue.symbolic import Expr, Values, value_of, walk
from solarfuncs.catalogue.tracing import Call
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import Input, Listed, Part, Ref, address, extent_of, is_stored, sheet_prefix
from solarfuncs.workbook.sheet_xml import LONGEST_FORMULA
from solarfuncs.workbook.status import Watch

# Marks the places in a formula's text that differ from cell to cell.
_SLOT = "\0"


class _BlockSpeller(Speller):
    """Spells a block's formula once, with a slot wherever a column or an array moves with the cell."""

    def __init__(self, book: Book, target: Ref) -> None:
        super().__init__(addin=book.addin)
        self._book, self._target = book, target
        self.moving: list[Values] = []
        self._slots: dict[int, int] = {}

    def spell(self, item: Values) -> tuple[str, int]:
        if isinstance(item, Ref):
            if isinstance(self._target, Watch) and not _is_always_alive(item):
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


def _is_always_alive(ref: Ref) -> bool:
    if isinstance(ref, Part):
        return _is_always_alive(ref.definition)
    return isinstance(ref, Input | Watch) or not isinstance(ref.definition, Expr)


def contents(book: Book, ref: Ref) -> Iterator[tuple[int, int, str | None, Any]]:
    """Row and column within the block, formula or None, and value, for each cell."""
    values = np.reshape(np.asarray(ref.value, object) if isinstance(ref.value, str) else ref.value, ref.extent)
    definition = ref.definition
    template = None if isinstance(definition, Listed) else _template(book, ref, definition)
    for row, cells in enumerate((values.astype("datetime64[s]") if values.dtype.kind == "M" else values).tolist()):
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
        on_stored = any(is_stored(node, book.addin) and node.args for node in walk(definition))
        alive = "AND(inputs_ok,results_fresh)" if on_stored else "inputs_ok"
        otherwise = '""' if all(isinstance(cell, str) for cell in np.ravel(value_of(definition))) else "NA()"
        formula = f"IF({alive},{formula},{otherwise})"
    return speller, formula.split(_SLOT)


def _no_value(ref: Ref) -> InputError:
    reasons = (node.refusal.reason for node in walk(ref) if isinstance(node, Call) and node.refusal)
    return InputError(next(reasons, f"these inputs give no value for {ref.name or address(ref)}"))
