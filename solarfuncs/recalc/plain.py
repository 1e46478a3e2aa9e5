"""One formula with our calls written out as plain operations."""

from collections.abc import Callable

from solarfuncs.catalogue.declaration import Parameter
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.formulas import ATOM, constant
from solarfuncs.catalogue.function import CATALOGUE, Function
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import AND, MAX, MIN, OR, Node, Symbol, Values
from solarfuncs.catalogue.tracing import Call
from solarfuncs.recalc import syntax
from solarfuncs.recalc.syntax import Atom, Bracket, Terms
from solarfuncs.workbook.sharing import SharingSpeller, TooLong
from solarfuncs.xlsx.sheet_xml import LONGEST_FORMULA

NameFor = Callable[[str], str | None]


class NotPlain(Exception):
    """The formula has no plain form. The message says why."""


class _ElementwiseSpeller(SharingSpeller):
    """For arrays, which AND, OR, MAX and MIN would reduce to one value."""

    def node(self, node: Node) -> tuple[str, int]:
        if node.operation not in (AND, OR, MAX, MIN):
            return super().node(node)
        first, second = (self.bracketed(arg, ATOM) for arg in node.args)
        if node.operation in (AND, OR):
            return f"({first}{'*' if node.operation is AND else '+'}{second}>0)", ATOM
        return f"IF({first}{'>' if node.operation is MAX else '<'}{second},{first},{second})", ATOM


def closed_form(name: str) -> Function:
    """Our function of this name, provided that it can be written as a plain formula."""
    if name not in CATALOGUE or not CATALOGUE[name].closed_form:
        raise NotPlain(f"{name} has no plain formula")
    return CATALOGUE[name]


def calls_ours(formula: str) -> bool:
    """Whether a formula calls one of our functions. One that cannot be read does not."""
    try:
        terms = syntax.parse(formula)
    except syntax.UnreadableFormula:
        return False
    return any(isinstance(term, Bracket) and syntax.our_name(term) for term in syntax.every_term(terms))


class PlainWriter:
    """`name_for` may move a repeated part to a cell of its own; `qualify` then gives each reference its sheet."""

    def __init__(
        self, *, arrays: bool, name_for: NameFor = lambda _: None, qualify: Callable[[str], str] = str
    ) -> None:
        self._speller = _ElementwiseSpeller if arrays else SharingSpeller
        self._name_for = name_for
        self._qualify = qualify

    def formula(self, formula: str) -> str:
        text = self._spell(syntax.parse(formula))
        if len(text) >= LONGEST_FORMULA or syntax.nesting(syntax.parse(text)) > syntax.DEEPEST_NESTING:
            raise TooLong
        return text

    def _spell(self, terms: Terms) -> str:
        return "".join(map(self._spell_term, terms))

    def _spell_term(self, term: Atom | Bracket) -> str:
        if isinstance(term, Atom):
            return self._qualify(term.text) if term.kind == "Range" else term.text
        if name := syntax.our_name(term):
            call = self._call(closed_form(name), term)
            try:
                return self._speller(call, self._name_for).bracketed(call, ATOM)
            except InputError as error:
                raise NotPlain(str(error)) from None
        return f"{term.name}({','.join(map(self._spell, term.arguments))})"

    def _call(self, function: Function, call: Bracket) -> Call:
        arguments = syntax.arguments_of(call)
        if len(arguments) > len(function.parameters):
            raise NotPlain(f"too many arguments for {function.usage}")
        arguments += [[]] * (len(function.parameters) - len(arguments))
        return Call(function, [self._argument(*pair) for pair in zip(function.parameters, arguments, strict=True)])

    def _argument(self, parameter: Parameter, terms: Terms) -> Values:
        match terms:
            case []:
                return Symbol('""') if parameter.required else parameter.default
            case [Bracket() as call] if name := syntax.our_name(call):
                return self._call(closed_form(name), call)
            case [Atom("Text", text)]:
                return _literal(parameter, text[1:-1].replace('""', '"'))
            case [Atom("Number", _)] | [Atom("OpPrefix", "-"), Atom("Number", _)]:
                return _literal(parameter, float(syntax.spell(terms)))
        text = self._spell(terms)
        return Symbol(text if len(terms) == 1 else f"({text})")


def _literal(parameter: Parameter, given: float | str) -> Values:
    """A valid constant needs no range check. A number stays a symbol, so that the equation remains to be read."""
    try:
        value = parameter.quantity.read(given, parameter.name)
    except InputError:
        return Symbol(f"({constant(given)[0]})")
    if not isinstance(parameter.quantity, Number):
        return value
    text, precedence = constant(value)
    symbol = Symbol(text if precedence == ATOM else f"({text})")
    symbol.quantity = parameter.quantity
    return symbol
