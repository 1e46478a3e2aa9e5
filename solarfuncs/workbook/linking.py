"""Making each formula refer to the cells that already hold a part of it."""

import operator
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.symbolic import AND, IF, REFUSED, Expr, Node, Values
from solarfuncs.catalogue.tracing import Call, guarded
from solarfuncs.workbook.references import Listed, Ref, SubRange, is_stored
from solarfuncs.workbook.status import Watch


class Rewritten(Node):
    """An operation with other operands, which give the same value."""

    def __init__(self, original: Node, args: Iterable[Values]) -> None:
        super().__init__(original.operation, tuple(args))
        self._original = original

    @property
    def value(self) -> Any:
        return self._original.value


class RewrittenCall(Call):
    """A call with other arguments, which give the same value."""

    def __init__(self, original: Call, args: Iterable[Values]) -> None:
        super().__init__(original.function, list(args))
        self._original = original

    @property
    def value(self) -> Any:
        return self._original.value


def rewritten(original: Node | Call, args: Iterable[Values]) -> Values:
    """The operation or call on other operands, which give the same value."""
    args = tuple(args)
    # What is known of the original, such as its length, then need not be found again.
    if isinstance(original, Node) and original.unrounded is None and all(map(operator.is_, args, original.args)):
        return original
    return RewrittenCall(original, args) if isinstance(original, Call) else Rewritten(original, args)


def takes_whole(formula: Node | Call, n: int) -> bool:
    """Whether operand `n` is a range rather than one cell at a time."""
    return formula.function.parameters[n].quantity.whole if isinstance(formula, Call) else n in formula.operation.ranges


class _Condition(NamedTuple):
    """That a formula is above `bound`, or with no bound that it is true."""

    formula: int
    bound: float | None = None

    def implies(self, other: "_Condition") -> bool:
        if self.bound is None or other.bound is None:
            return self == other
        return self.formula == other.formula and self.bound >= other.bound


class _Study(NamedTuple):
    """Equal formulas get equal numbers. `bare` numbers a formula as it would be without its guards."""

    exact: int
    bare: int
    # Guards that give a word such as "sun down": what must hold for them to let the number through.
    needs: frozenset[_Condition] = frozenset()
    # Guards that refuse an argument or trim a rounding error, by their own numbers.
    checks: frozenset[int] = frozenset()


class Links:
    """Knows which cells of a workbook hold which formulas."""

    def __init__(self, refs: Iterable[Ref], *, addin: bool) -> None:
        self._addin = addin
        self._numbers: dict[Hashable, int] = {}
        # Each item is kept beside its study so that its id stays its own.
        self._studies: dict[int, tuple[Values, _Study]] = {}
        self._holders: dict[int, list[Ref]] = {}
        for ref in sorted(refs, key=lambda ref: ref.serial):
            if isinstance(ref.definition, Node | Call) and self._is_formula(ref):
                self._holders.setdefault(self._study(ref).bare, []).append(ref)

    def number(self, item: Values) -> int:
        """The same number for formulas that are the same, whichever cells they pass through."""
        return self._study(item).exact

    def linked(self, target: Ref, formula: Values) -> Values:
        """The formula as `target` should hold it. Only earlier cells are used, so that none becomes circular."""
        done: dict[tuple[int, frozenset[_Condition]], Values] = {}

        def link(item: Values, known: frozenset[_Condition]) -> Values:
            if not isinstance(item, Expr):
                return item
            if (id(item), known) not in done:
                done[id(item), known] = replaced(item, known)
            return done[id(item), known]

        def replaced(item: Values, known: frozenset[_Condition]) -> Values:
            if isinstance(target, Watch) and isinstance(item, Ref) and not is_always_alive(item):
                return item if np.ndim(item.value) else link(item.definition, known)
            if not isinstance(item, Node | Call) or is_stored(item, self._addin):
                return item
            keeps_its_call = self._addin and item is formula and isinstance(item, Call)
            if not isinstance(target, Watch) and not keeps_its_call:
                holder = self._holder(item, known, before=target)
                if holder is not None:
                    return holder
            if isinstance(item, Call) and not self._addin:
                return link(item.expanded, known)
            args = list(item.args)
            for n, arg in enumerate(args):
                if not takes_whole(item, n):
                    is_then = n == 1 and isinstance(item, Node) and item.operation is IF
                    args[n] = link(arg, known | self._conditions(item.args[0]) if is_then else known)
            return rewritten(item, args)

        return link(formula, frozenset())

    def _holder(self, item: Values, known: frozenset[_Condition], before: Ref) -> Ref | None:
        """The first cell that gives the item's value where the `known` conditions hold, with all of its checks."""
        wanted = self._study(item)
        for holder in self._holders.get(wanted.bare, ()):
            if holder.serial >= before.serial:
                break
            held = self._study(holder)
            if held.exact == wanted.exact:
                return holder
            is_open = all(any(fact.implies(need) for fact in known) for need in held.needs | wanted.needs)
            if is_open and wanted.checks <= held.checks and np.shape(holder.value) == np.shape(item.value):
                return holder
        return None

    def _is_formula(self, ref: Ref) -> bool:
        if isinstance(ref, SubRange | Watch) or not isinstance(ref.definition, Expr):
            return False
        return not isinstance(ref.definition, Listed) and not is_stored(ref.definition, self._addin)

    def _study(self, item: Values) -> _Study:
        known = self._studies.get(id(item))
        if known is None:
            known = self._studies[id(item)] = item, self._studied(item)
        return known[1]

    def _studied(self, item: Values) -> _Study:
        if isinstance(item, Ref) and self._is_formula(item):
            return self._study(item.definition)
        if not isinstance(item, Node | Call) or is_stored(item, self._addin):
            number = self._number_for(_identity(item))
            return _Study(number, number)
        if isinstance(item, Call) and not self._addin:
            return self._study(item.expanded)
        operands = [self._study(arg) for arg in item.args]
        kind = item.function.name if isinstance(item, Call) else id(item.operation)
        exacts, bares, needs, checks = zip(*operands, strict=True) if operands else ((), (), (), ())
        exact = self._number_for((kind, *exacts))
        if item.operation.ranges if isinstance(item, Node) else any(takes_whole(item, n) for n in range(len(exacts))):
            return _Study(exact, exact)
        if isinstance(item, Node) and item.unrounded is not None:
            inner = self._study(item.unrounded)
            return inner._replace(exact=exact, checks=inner.checks | {exact})
        if guard := guarded(item):
            inner = self._study(guard[1])
            if item.args[2] is REFUSED:
                return inner._replace(exact=exact, checks=inner.checks | {exact})
            return inner._replace(exact=exact, needs=inner.needs | self._conditions(guard[0]))
        return _Study(exact, self._number_for((kind, *bares)), frozenset().union(*needs), frozenset().union(*checks))

    def _number_for(self, key: Hashable) -> int:
        return self._numbers.setdefault(key, len(self._numbers))

    def _conditions(self, condition: Values) -> frozenset[_Condition]:
        if isinstance(condition, Node) and condition.operation is AND:
            return self._conditions(condition.args[0]) | self._conditions(condition.args[1])
        if isinstance(condition, Node) and condition.operation.spelling == ">":
            formula, bound = condition.args
            study = self._study(formula)
            if isinstance(bound, int | float) and not study.needs:
                return frozenset({_Condition(study.bare, bound)})
        return frozenset({_Condition(self.number(condition))})


def is_always_alive(ref: Ref) -> bool:
    """Whether a cell keeps its value while an input is invalid."""
    if isinstance(ref, SubRange):
        return is_always_alive(ref.definition)
    return isinstance(ref, Watch) or not isinstance(ref.definition, Expr)


def _identity(item: Values) -> Hashable:
    if isinstance(item, SubRange):
        return "part", id(item.definition), tuple(item.offset), np.shape(item.value)
    if isinstance(item, bool | np.bool_):
        return "truth", bool(item)
    if item is None or isinstance(item, str | int | float | tuple):
        return "constant", item
    return "object", id(item)
