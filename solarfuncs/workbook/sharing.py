"""Spelling a formula with each repeated part written once, under a name."""

from collections import Counter
from collections.abc import Callable, Hashable

from solarfuncs.catalogue.formulas import ATOM, Speller, constant
from solarfuncs.catalogue.symbolic import Node, Symbol, Values
from solarfuncs.catalogue.tracing import Call
from solarfuncs.xlsx.sheet_xml import LONGEST_FORMULA

_LONG_PART = 200


class TooLong(Exception):
    """The formula would pass Excel's limits."""


class SharingSpeller(Speller):
    """`name_for` gets the text of each part that is long or used twice, inner ones first. It may name it."""

    def __init__(self, root: Values, name_for: Callable[[str], str | None]) -> None:
        super().__init__()
        self._name_for = name_for
        self._numbers: dict[Hashable, int] = {}
        # The item is kept beside its number so that its id stays its own.
        self._numbered: dict[int, tuple[int, Values]] = {}
        self._uses: Counter[int] = Counter()
        self._spelled: dict[int, tuple[str, int]] = {}
        self._number(root)

    def _number(self, item: Values) -> int:
        """The same number for parts that are spelled the same."""
        if isinstance(item, Call):
            return self._number(item.expanded)
        if id(item) not in self._numbered:
            operands = [self._number(arg) for arg in item.args] if isinstance(item, Node) else []
            if isinstance(item, Node):
                key: Hashable = (item.operation.spelling, *operands)
            else:
                key = item.text if isinstance(item, Symbol) else constant(item)[0]
            if key not in self._numbers:
                self._numbers[key] = len(self._numbers)
                for n, operand in enumerate(operands):
                    self._uses[operand] += max(item.operation.spelling.count(f"{{{n}}}"), 1)
            self._numbered[id(item)] = self._numbers[key], item
        return self._numbered[id(item)][0]

    def spell(self, item: Values) -> tuple[str, int]:
        if not isinstance(item, Node | Symbol):
            return super().spell(item)
        number = self._number(item)
        if number not in self._spelled:
            text, precedence = super().spell(item)
            if len(text) >= LONGEST_FORMULA:
                raise TooLong
            name = self._name_for(text) if self._uses[number] > 1 or len(text) > _LONG_PART else None
            self._spelled[number] = (name, ATOM) if name else (text, precedence)
        return self._spelled[number]
