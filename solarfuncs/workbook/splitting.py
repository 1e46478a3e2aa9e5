"""Breaking a long formula into parts, each in a cell of its own."""

from collections import Counter
from collections.abc import Hashable

import numpy as np

from solarfuncs.catalogue.formulas import constant
from solarfuncs.catalogue.symbolic import IF, Expr, Node, Operation, Values, is_number, value_of, where
from solarfuncs.catalogue.tracing import Call
from solarfuncs.workbook.linking import Links, rewritten, takes_whole
from solarfuncs.workbook.references import Ref, is_stored
from solarfuncs.workbook.status import Watch, if_error

# In characters, without the test of the inputs that every formula begins with.
LONGEST_UNBROKEN = 300
# A shorter part saves less than it costs a reader to look it up.
_SHORTEST_PART = 45
_ADDRESS = 6
_ADDRESS_OF_A_PART = 22
# The condition may be a part, which is empty outside its own branch.
_not = Operation(lambda holds: ~np.asarray(holds, object).astype(bool), "NOT({0})")

# The branches that lead to a place in a formula: each condition, and whether it holds there.
Branches = tuple[tuple[Values, bool], ...]


class Splitter:
    """`parts` collects the new cells, each with the cell that first needed it.

    A part from inside a branch is computed only when that branch is taken, so that it shows no needless error.
    Only the formula decides how it is split, never today's values, which the user may change on the sheet.
    """

    def __init__(self, links: Links, *, addin: bool) -> None:
        self._links = links
        self._addin = addin
        self.parts: list[tuple[Ref, Ref]] = []
        self._made: dict[Hashable, Ref] = {}
        self._lengths: dict[int, tuple[Values, int]] = {}
        self._uses: Counter[int] = Counter()
        self._target = Ref(None)
        self._sheet = ""

    def split(self, target: Ref, formula: Values) -> Values:
        """The formula as `target` should hold it."""
        self._target = target
        self._lengths = {}
        self._sheet = target.anchor.sheet
        if self._length(formula) <= LONGEST_UNBROKEN:
            return formula
        # A part stands on another sheet, where its references need their sheets' names.
        self._lengths = {}
        self._sheet = ""
        self._uses = Counter()
        self._count(formula)
        return self._shortened(formula, ())

    def _is_operation(self, item: Values) -> bool:
        return isinstance(item, Node | Call) and not is_stored(item, self._addin)

    def _count(self, item: Values) -> None:
        if self._is_operation(item):
            number = self._links.number(item)
            self._uses[number] += 1
            if self._uses[number] == 1:
                for arg in item.args:
                    self._count(arg)

    def _shortened(self, item: Values, branches: Branches) -> Values:
        if not self._is_operation(item) or self._length(item) < _SHORTEST_PART:
            return item
        # A part that is asked whether it is a number is expected to fail at times.
        if isinstance(item, Node) and item.operation is is_number:
            return rewritten(item, [self._shortened(item.args[0], branches)])
        # So is what stands in an IFERROR, which is left whole if that is at all readable.
        is_trapped = isinstance(item, Node) and item.operation is if_error and not isinstance(self._target, Watch)
        if is_trapped and self._length(item) < 3 * LONGEST_UNBROKEN:
            return item
        args = list(item.args)
        places = [branches] * len(args)
        for n, arg in enumerate(item.args):
            if n and isinstance(item, Node) and item.operation is IF:
                places[n] = (*branches, (args[0], n == 1))
            if not takes_whole(item, n):
                args[n] = self._operand(arg, places[n])
            elif isinstance(arg, tuple) and self._length(arg) > 2 * _SHORTEST_PART:
                args[n] = self._part(arg, arg, ())
        movable = [n for n in range(len(args)) if not takes_whole(item, n)]
        result = rewritten(item, args)
        for n in sorted(movable, key=lambda n: -self._length(args[n])):
            if self._length(result) <= LONGEST_UNBROKEN or self._length(args[n]) <= _ADDRESS_OF_A_PART:
                break
            args[n] = self._part(item.args[n], args[n], places[n])
            result = rewritten(item, args)
        return result

    def _operand(self, item: Values, branches: Branches) -> Values:
        if not self._is_operation(item):
            return item
        for depth in range(len(branches) + 1):
            if (made := self._made.get(self._key(item, branches[:depth]))) is not None:
                return made
        shortened = self._shortened(item, branches)
        is_repeated = self._uses[self._links.number(item)] > 1 and self._length(shortened) > 2 * _SHORTEST_PART
        return self._part(item, shortened, branches) if is_repeated else shortened

    def _key(self, item: Values, branches: Branches) -> Hashable:
        # The cells that watch the inputs stay on their own page, where a copy of the page has its own.
        owner = id(self._target) if isinstance(self._target, Watch) and isinstance(item, Expr) else None
        return owner, self._links.number(item), *((self._links.number(test), holds) for test, holds in branches)

    def _part(self, original: Values, formula: Values, branches: Branches) -> Values:
        if not isinstance(formula, Expr):
            branches = ()
            formula = np.array(formula, object) if isinstance(formula, tuple) else formula
        else:
            # A single value stays single, rather than being repeated down the column of a condition.
            branches = tuple(branch for branch in branches if np.ndim(value_of(branch[0])) <= np.ndim(formula.value))
        key = self._key(original, branches)
        if key not in self._made:
            definition = where(self._taken(branches), formula, "")
            watches = isinstance(self._target, Watch) and isinstance(definition, Expr)
            self._made[key] = (Watch if watches else Ref)(definition, gaps=True)
            self.parts.append((self._made[key], self._target))
        return self._made[key]

    def _taken(self, branches: Branches) -> Values:
        """The condition under which the last of the branches is reached and taken."""
        if not branches:
            return True
        test, holds = branches[-1]
        if self._length(test) > _SHORTEST_PART:
            test = self._part(test, test, branches[:-1])
        taken = where(self._taken(branches[:-1]), test if holds else _not(test), False)
        return self._part(taken, taken, ()) if self._length(taken) > _SHORTEST_PART + 15 else taken

    def _length(self, item: Values) -> int:
        """About as many characters as it takes to spell."""
        if id(item) not in self._lengths:
            self._lengths[id(item)] = item, self._measured(item)
        return self._lengths[id(item)][1]

    def _measured(self, item: Values) -> int:
        if isinstance(item, Ref):
            if not hasattr(item, "anchor"):
                return _ADDRESS_OF_A_PART
            sheet = item.anchor.sheet
            elsewhere = 0 if sheet == self._sheet else len(sheet) + 3
            return len(item.name) if item.name and not np.ndim(item.value) else _ADDRESS + elsewhere
        if not self._is_operation(item):
            return 18 if isinstance(item, Expr | np.ndarray) else len(constant(item)[0])
        lengths = [self._length(arg) for arg in item.args]
        if isinstance(item, Call):
            return len(item.function.name) + 1 + len(lengths) + sum(lengths)
        spelling = item.operation.spelling
        if "{" not in spelling:
            return sum(lengths) + len(spelling) + 1
        return len(spelling) + sum(spelling.count(f"{{{n}}}") * (length - 3) for n, length in enumerate(lengths))
