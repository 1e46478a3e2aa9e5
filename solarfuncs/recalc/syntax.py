"""A formula's tokens, nested by their brackets, so that it can be changed and spelled again."""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import formualizer

from solarfuncs.catalogue.calling_workbook import WHY
from solarfuncs.catalogue.function import CATALOGUE

DEEPEST_NESTING = 64
_PREFIXES = re.compile(r"^(_XLFN\.|_XLWS\.|_XLUDF\.|_XLL\.)+")


class Atom(NamedTuple):
    """`kind` is Number, Text, Logical, Error, Array, Range (names too), OpPrefix, OpInfix, OpPostfix or Whitespace."""

    kind: str
    text: str


class Bracket(NamedTuple):
    """A call and its arguments, or plain brackets where `name` is empty."""

    name: str
    arguments: list["Terms"]

    @property
    def function(self) -> str:
        """The name in capitals, without the prefixes that a file adds."""
        return _PREFIXES.sub("", self.name.upper())


Terms: TypeAlias = list[Atom | Bracket]


class UnreadableFormula(ValueError):
    """A formula that cannot be parsed."""


def parse(formula: str) -> Terms:
    """A formula as a tree of atoms and brackets."""
    try:
        tokens = formualizer.tokenize("=" + formula.removeprefix("=")).tokens()
    except formualizer.TokenizerError as error:
        raise UnreadableFormula(f"the formula cannot be read: {error}") from None
    open_brackets = [Bracket("", [[]])]
    array = ""
    for token in tokens:
        kind = str(token.token_type)
        role = str(token.subtype)
        text = token.value
        terms = open_brackets[-1].arguments[-1]
        if kind == "Array" and role == "Close":
            terms.append(Atom("Array", array + text))
            array = ""
        elif kind == "Array" or array:
            array += text
        elif role == "Open":
            open_brackets.append(Bracket(text[:-1], [[]]))
            terms.append(open_brackets[-1])
            if len(open_brackets) > 2 * DEEPEST_NESTING:
                raise UnreadableFormula("the formula is nested too deeply")
        elif role == "Close":
            open_brackets.pop()
        elif text == "," and len(open_brackets) > 1:
            open_brackets[-1].arguments.append([])
        else:
            terms.append(Atom(role if kind == "Operand" else "Whitespace" if kind.startswith("White") else kind, text))
    return open_brackets[0].arguments[0]


def spell(terms: Terms) -> str:
    """The text of parsed terms."""
    return "".join(
        term.text if isinstance(term, Atom) else f"{term.name}({','.join(map(spell, term.arguments))})"
        for term in terms
    )


def as_shown(formula: str) -> str:
    """A stored formula as Excel shows it, without the prefixes that a file adds."""
    return "=" + re.sub(r"_xl(fn|ws|pm|udf)\.", "", formula)


def without_spaces(terms: Terms) -> Terms:
    """The terms that are not white space."""
    return [term for term in terms if not isinstance(term, Atom) or term.kind != "Whitespace"]


def arguments_of(call: Bracket) -> list[Terms]:
    """The arguments without their spaces. One that is left out is empty."""
    arguments = [without_spaces(argument) for argument in call.arguments]
    return [] if arguments == [[]] else arguments


def every_term(terms: Terms) -> Iterator[Atom | Bracket]:
    """The terms and all those inside their brackets, outermost first."""
    for term in terms:
        yield term
        if isinstance(term, Bracket):
            for argument in term.arguments:
                yield from every_term(argument)


def nesting(terms: Terms) -> int:
    """How many calls deep the formula goes."""
    brackets = (term for term in terms if isinstance(term, Bracket))
    return max((bool(bracket.name) + max(map(nesting, bracket.arguments)) for bracket in brackets), default=0)


def our_name(call: Bracket) -> str | None:
    """The function of ours that a call means, under any name that Excel or LibreOffice saves it by."""
    name = call._replace(name=call.name.rpartition("!")[2]).function
    name = name.rpartition(".")[2] if name.startswith("ORG.SOLARFUNCS.") else name
    return name if name == WHY or name in CATALOGUE else None
