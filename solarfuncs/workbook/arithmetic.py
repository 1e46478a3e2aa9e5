"""A step's own formula as printed arithmetic, for a step whose equation is in words or missing."""

import numpy as np

from solarfuncs.catalogue.symbolic import NEGATIVE, POWER, Expr, Node, Values, value_of
from solarfuncs.catalogue.tracing import Call, guarded
from solarfuncs.workbook.equations import Arithmetic, Operand, Unreadable
from solarfuncs.workbook.references import Ref

_SIGNS = {"+": " + ", "-": " − ", "*": " · ", "/": " / ", "^": "^"}
_FUNCTIONS = {
    "ABS({0})": ("|", "|"),
    "SQRT({0})": ("√(", ")"),
    "EXP({0})": ("exp(", ")"),
    "LN({0})": ("ln(", ")"),
    "MAX({0},{1})": ("max(", ")"),
    "MIN({0},{1})": ("min(", ")"),
}
_OF_AN_ANGLE = {"SIN({0})": "sin(", "COS({0})": "cos(", "TAN({0})": "tan("}
_ATOM = 9
# More would not fit on a line.
_MOST_PIECES = 45

Pieces = list[str | Operand]


def read_formula(formula: Values) -> Arithmetic:
    """Only a short formula with no branch is read."""

    def bracketed(item: Values, needed: int) -> Pieces:
        pieces, precedence = spell(item)
        return pieces if precedence >= needed else ["(", *pieces, ")"]

    def spell(item: Values) -> tuple[Pieces, int]:
        # A formula that is vouched for passes an input on, as when it gives a blank its default.
        if isinstance(item, Ref) or (isinstance(item, Node) and item.quantity is not None and item is not formula):
            if np.ndim(value_of(item)):
                raise Unreadable
            return [Operand(item)], _ATOM
        if isinstance(item, int | float):
            return ["π" if item == np.pi else f"{item:.10g}".replace("-", "−")], _ATOM if item >= 0 else 0
        if isinstance(item, Call) and item.function.closed_form:
            return spell(item.expanded)
        if parts := guarded(item):
            return spell(parts[1])
        if not isinstance(item, Node):
            raise Unreadable
        pieces, precedence = operation(item)
        if len(pieces) > _MOST_PIECES:
            raise Unreadable
        return pieces, precedence

    def operation(node: Node) -> tuple[Pieces, int]:
        spelling = node.operation.spelling
        first = node.args[0]
        precedence = node.operation.precedence or _ATOM
        if node.operation is NEGATIVE:
            return ["−", *bracketed(first, _ATOM)], 3
        if spelling in _SIGNS:
            left = bracketed(first, _ATOM if node.operation is POWER else precedence)
            return [*left, _SIGNS[spelling], *bracketed(node.args[1], precedence + 1)], precedence
        if spelling in _OF_AN_ANGLE and isinstance(first, Node) and first.operation.spelling == "RADIANS({0})":
            return [_OF_AN_ANGLE[spelling], *bracketed(first.args[0], _ATOM), "°)"], _ATOM
        if spelling not in _FUNCTIONS:
            raise Unreadable
        opening, closing = _FUNCTIONS[spelling]
        inside = [piece for arg in node.args for piece in (", ", *spell(arg)[0])]
        return [opening, *inside[1:], closing], _ATOM

    if not isinstance(formula, Expr):
        raise Unreadable
    return Arithmetic(formula, spell(formula)[0])
