"""Spelling a recorded formula as spreadsheet text."""

import math
import re

import numpy as np

from solarfuncs.catalogue.symbolic import AND, MAX, MIN, NEGATIVE, OR, POWER, Expr, Node, Symbol, Values
from solarfuncs.catalogue.tracing import Call

# Binds tighter than any operator: a name, a number or a call.
ATOM = 9
_LONGEST_TEXT = 255
_ANY_NUMBER_OF_ARGUMENTS = (AND, OR, MAX, MIN)


def legal_name(name: str) -> str:
    """A name that reads as a cell reference (k1, sp20, r, c, r1c1) is illegal in Excel, so it gets an underscore."""
    return f"{name}_" if re.fullmatch(r"[a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false", name, re.IGNORECASE) else name


class Speller:
    """Writes plain formulas, or calls by name for an add-in. Subclasses spell their own references."""

    def __init__(self, *, addin: bool = False) -> None:
        self.addin = addin

    def text(self, item: Values) -> str:
        """The formula without its leading equals sign."""
        return self.spell(item)[0]

    def spell(self, item: Values) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        if isinstance(item, Call):
            return self.call(item)
        if isinstance(item, Node):
            return self.node(item)
        if isinstance(item, Symbol):
            return item.text, ATOM
        if isinstance(item, Expr):
            raise TypeError(f"cannot spell {type(item).__name__} here")
        return constant(item)

    def range(self, item: Values) -> str:
        """An argument that is taken whole."""
        return self.text(item)

    def call(self, call: Call) -> tuple[str, int]:
        if not self.addin:
            return self.spell(call.expanded)
        given = list(zip(call.function.parameters, call.args, strict=True))
        while given and not isinstance(given[-1][1], Expr) and given[-1][1] is given[-1][0].default:
            given.pop()
        texts = (self.range(arg) if parameter.quantity.whole else self.text(arg) for parameter, arg in given)
        return f"{call.function.name}({','.join(texts)})", ATOM

    def node(self, node: Node) -> tuple[str, int]:
        operation = node.operation
        if operation in _ANY_NUMBER_OF_ARGUMENTS:
            return f"{operation.spelling.partition('(')[0]}({','.join(map(self.text, _operands(node)))})", ATOM
        if operation.precedence is None:
            texts = (self.range(arg) if n in operation.ranges else self.text(arg) for n, arg in enumerate(node.args))
            return operation.spelling.format(*texts), ATOM
        # A spreadsheet reads -x^2 as (-x)^2, so neither takes the other without brackets.
        if operation is NEGATIVE:
            return f"-{self.bracketed(node.args[0], ATOM)}", operation.precedence
        left = self.bracketed(node.args[0], ATOM if operation is POWER else operation.precedence)
        return left + operation.spelling + self.bracketed(node.args[1], operation.precedence + 1), operation.precedence

    def bracketed(self, item: Values, needed: int) -> str:
        text, precedence = self.spell(item)
        return text if precedence >= needed else f"({text})"


def _operands(node: Node) -> list[Values]:
    def flat(arg: Values) -> list[Values]:
        return _operands(arg) if isinstance(arg, Node) and arg.operation is node.operation else [arg]

    return [operand for arg in node.args for operand in flat(arg)]


def constant(value: Values) -> tuple[str, int]:
    """A plain value as a formula spells it, with its precedence."""
    if value is None:
        return '""', ATOM
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE", ATOM
    if isinstance(value, str):
        pieces = [value[start : start + _LONGEST_TEXT] for start in range(0, len(value) or 1, _LONGEST_TEXT)]
        return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces), ATOM if len(pieces) == 1 else 2
    if not isinstance(value, (int, float)) and np.ndim(value):
        return "{" + ",".join(constant(entry)[0] for entry in value) + "}", ATOM
    if math.isnan(value):
        return "NA()", ATOM
    text = "PI()" if value == math.pi else repr(float(value) + 0.0).removesuffix(".0").upper()
    return text, NEGATIVE.precedence or 0 if value < 0 else ATOM
