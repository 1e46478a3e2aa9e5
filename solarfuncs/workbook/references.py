"""The cells of a described sheet, as values that formulas can be built from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter, quote_sheetname

from solarfuncs.catalogue.quantities import Quantity, quantity_of
from solarfuncs.catalogue.symbolic import Expr, Values, value_of, walk, where
from solarfuncs.catalogue.tracing import Call

_SERIALS = count()


@dataclass(frozen=True)
class Anchor:
    """Where a block of cells starts. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int


class Ref(Expr):
    """One cell, a column or a grid. Its definition is a formula or plain values; `ref[3]` and `ref[1:]` are parts."""

    anchor: Anchor

    def __init__(self, definition: Values, name: str | None = None, *, gaps: bool = False) -> None:
        self.args = (definition,)
        self.name = name
        self.gaps = gaps
        self.quantity = getattr(definition, "quantity", None)
        # Rises in the order in which cells are described.
        self.serial = next(_SERIALS)
        # The definition as the cells spell it, once the writer has shortened it.
        self.written: Values = None
        self.can_go_stale: bool | None = None

    @property
    def definition(self) -> Values:
        return self.args[0]

    @cached_property
    def value(self) -> Any:
        return value_of(self.definition)

    @property
    def extent(self) -> tuple[int, int]:
        return extent_of(self.value)

    def __getitem__(self, index: int | slice | tuple[int | slice, ...]) -> "Ref":
        return SubRange(self, index if isinstance(index, tuple) else (index,))


class SubRange(Ref):
    """Some of the cells of a larger reference."""

    def __init__(self, whole: Ref, index: tuple[int | slice, ...]) -> None:
        super().__init__(whole)
        self.value = whole.value[index]
        ranges = [range(size)[part] for size, part in zip(whole.extent, (*index, 0), strict=False)]
        if any(isinstance(part, range) and part.step != 1 for part in ranges):
            raise IndexError("a part of a range has no step")
        self.offset = [part if isinstance(part, int) else part.start for part in ranges]
        if np.ndim(whole.value) == 2 and np.ndim(self.value) == 1 and isinstance(ranges[0], int):
            self.value = self.value[None, :]

    @property
    def anchor(self) -> Anchor:  # type: ignore[override]
        start = self.definition.anchor
        return Anchor(start.sheet, start.row + self.offset[0], start.column + self.offset[1])


class Input(Ref):
    """Cells that the user may type into. A blank one has the value ""."""

    def __init__(self, key: str, kind: Quantity, value: Any, *, optional: bool) -> None:
        super().__init__(value, key)
        self.key = key
        self.kind = kind
        self.checked_as = kind
        self.optional = optional
        # While this holds, another input is used instead.
        self.overridden: Values = False

    @property
    def valid(self) -> Values:
        return where(self == "", self.optional, self.kind.accepts(self))


class Stored(Expr):
    """A result that no formula can recompute. It goes stale when an input behind `depends_on` changes."""

    def __init__(self, value: Any, depends_on: Sequence[Values] = ()) -> None:
        self._value = as_cells(value)
        self.args = tuple(depends_on)

    @property
    def value(self) -> Any:
        return self._value


class Listed(Expr):
    """A column whose rows are separate formulas or constants."""

    def __init__(self, entries: Sequence[Values]) -> None:
        self.args = tuple(entries)

    @cached_property
    def value(self) -> Any:
        return as_cells([value_of(entry) for entry in self.args])


def extent_of(values: Any) -> tuple[int, int]:
    """Rows and columns. A flat array is a column."""
    if isinstance(values, (str, float)):
        return 1, 1
    shape = [*np.shape(values), 1, 1]
    return shape[0], shape[1]


def address(ref: Ref, from_sheet: str | None = None) -> str:
    """The absolute address of all of a reference's cells."""
    rows, columns = ref.extent
    start = ref.anchor
    cells = f"${get_column_letter(start.column)}${start.row}"
    if rows * columns > 1:
        cells += f":${get_column_letter(start.column + columns - 1)}${start.row + rows - 1}"
    return sheet_prefix(ref, from_sheet) + cells


def sheet_prefix(ref: Ref, from_sheet: str | None) -> str:
    """The sheet's name and "!", or nothing for a reference from the same sheet."""
    return "" if ref.anchor.sheet == from_sheet else f"{quote_sheetname(ref.anchor.sheet)}!"


def as_cells(values: Any) -> Any:
    """A list or a pandas column as an array that keeps text, numbers and None apart."""
    if isinstance(values, list | tuple | range):
        if any(isinstance(entry, Expr) for entry in values):
            return Listed(values)
        array = np.array(values, dtype=object)
        return array.astype(float) if all(type(v) in (float, int, np.float64) for v in array.flat) else array
    return np.asarray(values) if not isinstance(values, Expr) and np.ndim(values) else values


def is_stored(node: Values, addin: bool) -> bool:
    """Whether the workbook holds this as a constant: with no add-in, so is a function that has no closed form."""
    return isinstance(node, Stored) or (isinstance(node, Call) and not addin and not node.function.closed_form)


def inputs_behind(*formulas: Values) -> Iterator[Input]:
    """The input cells on which the formulas depend."""
    return (node for node in walk(*formulas) if isinstance(node, Input))


def known_to_be(kind: Any, formula: Values) -> Values:
    """Vouch that a formula is a valid value of a quantity, so that plain formulas do not check it again."""
    if isinstance(formula, Expr):
        formula.quantity = quantity_of(kind)
    return formula


def given_or(optional: Input, fallback: Values) -> Values:
    """An optional input's value, or `fallback` where it is blank."""
    result = where(optional == "", fallback, optional.kind.normalise(optional))
    trusted = optional.kind.includes(fallback.quantity) if isinstance(fallback, Expr) else not isinstance(fallback, str)
    return known_to_be(optional.kind, result) if trusted else result
