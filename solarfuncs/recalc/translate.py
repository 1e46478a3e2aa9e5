"""Restating a formula so that the engine gives what Excel would.

Names and LAMBDAs are written out, a range meets a function as it does in Excel, and whatever the engine would get
wrong without saying so is refused.
"""

import functools
import itertools
import re
from collections.abc import Mapping
from typing import NamedTuple

from solarfuncs.catalogue.errors import suggestion
from solarfuncs.catalogue.formulas import constant
from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.catalogue.quantities import Quantity
from solarfuncs.recalc import builtin, operands, pieces, syntax
from solarfuncs.recalc.formula_book import Formula, FormulaBook, Name
from solarfuncs.recalc.pieces import CELL_NUMBER, OMITTED, Piece, Unsupported
from solarfuncs.recalc.syntax import Atom, Bracket, Terms, arguments_of
from solarfuncs.xlsx.areas import Area, Pattern, Place, areas_in, split_sheet
from solarfuncs.xlsx.number_formats import format_letter

_MOST_TERMS = 100_000
_COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
_ARITHMETIC = ("+", "-", "*", "/", "^", "%", "@")


class Scope(NamedTuple):
    """`arrays` is set where ranges are worked through cell by cell. `inside` lists the names being written out."""

    arrays: bool
    variables: Mapping[str, "Piece | Lambda"]
    inside: tuple[Name, ...] = ()


class Lambda(NamedTuple):
    """A LAMBDA's parameters and body, with the names that were known where it was defined."""

    arguments: list[Terms]
    scope: Scope


class Translation:
    """`text` is for the engine. If `movable`, it also serves the copies of the formula, through a Pattern.

    If `lasting` too, it holds until a name is defined anew. `uses` are the cells given directly to our functions.
    """

    def __init__(self, book: FormulaBook, place: Place, formula: Formula) -> None:
        self._book = book
        self._place = place
        self._terms = itertools.count()
        self._variables = itertools.count()
        self.movable = self.lasting = True
        self._reference = functools.cache(lambda text: operands.reference(book, text, place))
        self.ours: set[str] = set()
        self.uses: list[tuple[str, Quantity]] = []
        scope = Scope(formula.extent is not None, {})
        try:
            self.text, many, *_ = self._value(syntax.parse(formula.text), scope)
        except syntax.UnreadableFormula as error:
            raise Unsupported(str(error)) from None
        except RecursionError:
            raise Unsupported("the formula is nested too deeply") from None
        if many and not scope.arrays:
            self.text = f"FIRST_({CELL_NUMBER},{self.text})"

    def _value(self, terms: Terms, scope: Scope) -> Piece:
        """The terms where one value is expected."""
        piece = self._whole(terms, scope)
        if piece.many and piece.refers and not scope.arrays:
            return Piece(f"(@({piece.text}))")
        return Piece(piece.cells, piece.many, numeric=piece.numeric)

    def _whole(self, terms: Terms, scope: Scope) -> Piece:
        piece = self._expression(syntax.without_spaces(terms), scope)
        if isinstance(piece, Lambda):
            raise Unsupported("a LAMBDA is used as a value")
        return piece

    def _expression(self, terms: Terms, scope: Scope) -> Piece | Lambda:
        if next(self._terms) > _MOST_TERMS:
            raise Unsupported("the formula is too long once its names are written out")
        if not terms:
            raise Unsupported("the formula cannot be read: something is missing beside an operator")
        if len(terms) == 1 and not (isinstance(terms[0], Atom) and terms[0].kind.startswith("Op")):
            return self._operand(terms, scope)
        operators = [(n, t.text) for n, t in enumerate(terms) if isinstance(t, Atom) and t.kind.startswith("Op")]
        if comparisons := [n for n, text in operators if text in _COMPARISONS]:
            left, right = (self._value(side, scope) for side in _split(terms, comparisons[-1:]))
            return pieces.compared(left, syntax.spell([terms[comparisons[-1]]]), right)
        if joints := [n for n, text in operators if text == "&"]:
            return pieces.joined([self._value(side, scope) for side in _split(terms, joints)])
        if signs := [n for n, text in operators if text in _ARITHMETIC]:
            parts = [self._value(side, scope) if side else Piece("") for side in _split(terms, signs)]
            between = [syntax.spell([terms[n]]) for n in signs]
            text = "".join(piece.text + sign for piece, sign in zip(parts, [*between, ""], strict=True))
            # The engine's minus sign does not read text, so --A1 could not turn "5" into 5.
            if between == ["-", "-"] and not (parts[0].text or parts[1].text):
                text = f"1*{parts[2].text}"
            return Piece(f"({text})", any(piece.many for piece in parts), numeric=True)
        if colons := [n for n, text in operators if text == ":"]:
            return Piece(":".join(self._whole(side, scope).text for side in _split(terms, colons)), True, True)
        if operators[-1:] == [(len(terms) - 1, "#")]:
            return self._spill(terms[:-1], scope)
        if operators:
            raise Unsupported("the engine lacks the union and intersection of ranges")
        return self._operand(terms, scope)

    def _operand(self, terms: Terms, scope: Scope) -> Piece | Lambda:
        term = terms[-1]
        if len(terms) > 1:
            callee = self._expression(terms[:-1], scope)
            if not isinstance(callee, Lambda) or not isinstance(term, Bracket) or term.name:
                raise Unsupported("the formula cannot be read: an operator is missing")
            return self._apply(callee, arguments_of(term), scope)
        if isinstance(term, Atom):
            if term.kind == "Range":
                return self._named(term.text, scope)
            return Piece(term.text, term.kind == "Array", numeric=term.kind in ("Number", "Logical"))
        if term.name:
            return self._call(term, scope)
        if len(term.arguments) > 1:
            raise Unsupported("the engine lacks the union of ranges")
        return self._expression(syntax.without_spaces(term.arguments[0]), scope)

    def _named(self, text: str, scope: Scope) -> Piece | Lambda:
        if _variable(text) in scope.variables:
            return scope.variables[_variable(text)]
        if piece := self._reference(text):
            self.lasting &= not piece.bounded
            self.movable &= not piece.text.startswith("#") and not text.startswith("[")
            return piece
        if name := self._defined(text, scope):
            if name in scope.inside:
                raise Unsupported(f"the name {name.name} refers to itself")
            formula = Pattern.of(name.formula, (1, 1)).at(self._place.position)
            inner = Scope(True, {}, (*scope.inside, name))
            return self._expression(syntax.without_spaces(syntax.parse(formula)), inner)
        first, colon, last = text.rpartition(":")
        if colon and "[" not in text:
            return self._expression([Atom("Range", first), Atom("OpInfix", ":"), Atom("Range", last)], scope)
        known = (name.name for name in self._book.names.values())
        raise Unsupported(f"the name {text} is not defined.{suggestion(text, known)}".removesuffix("."))

    def _defined(self, text: str, scope: Scope) -> Name | None:
        sheet, name = split_sheet(text)
        if sheet:
            return self._book.name(name, self._book.sheet_called(sheet) or "")
        return self._book.name(name, scope.inside[-1].sheet if scope.inside else self._place.sheet)

    def _call(self, call: Bracket, scope: Scope) -> Piece | Lambda:
        name = call.function
        arguments = arguments_of(call)
        if _variable(call.name) in scope.variables or (
            self._defined(call.name, scope) and not builtin.engine_has(name)
        ):
            callee = self._named(call.name, scope)
            if isinstance(callee, Lambda):
                self.ours |= {name} if name in CATALOGUE else set()
                return self._apply(callee, arguments, scope)
        if ours := syntax.our_name(call):
            return self._our_call(ours, arguments, scope)
        match name, arguments:
            case "LAMBDA", [_, *_]:
                return Lambda(arguments, scope)
            case "LET", [_, _, _, *_]:
                pairs = list(zip(arguments[:-1:2], arguments[1::2], strict=False))
                return self._bind(pairs, arguments[-1], scope._replace(arrays=True), None)
            case "ISOMITTED", [only]:
                return Piece("TRUE" if self._expression(only, scope) is OMITTED else "FALSE")
            case "SINGLE", [only]:
                return Piece(f"(@({self._whole(only, scope).text}))")
            case "ANCHORARRAY", [only]:
                return self._spill(only, scope)
            case "FORMULATEXT", [only]:
                formula = self._book.formulas.get(self._cell(only, scope))
                return Piece(f"({constant(syntax.as_shown(formula.text))[0]})" if formula and formula.text else "NA()")
            case "MAP", [_, _, *_]:
                return self._map(arguments, scope._replace(arrays=True))
            case (("ROW" | "COLUMN" | "ROWS" | "COLUMNS"), [only]):
                return pieces.measured(name, self._whole(only, scope._replace(arrays=True)), arrays=scope.arrays)
            case "CONCATENATE", [_, *_]:
                return pieces.joined([self._value(argument, scope) for argument in arguments if argument])
            case "LEFT", [[Bracket() as inner], [Atom(_, "1")]] if self._asks_for_format(inner):
                self.lasting = False
                cell = self._book.look(self._cell(arguments_of(inner)[1], scope))
                return Piece(f'("{format_letter(cell.number_format)}")')
            case "CELL", [wanted, *_] if syntax.spell(wanted).lower() not in ('"row"', '"col"', '"contents"'):
                raise Unsupported(f"the engine lacks CELL({syntax.spell(wanted)})")
            case "INDIRECT", [_, style] if syntax.spell(style).upper() not in ("TRUE", "TRUE()", "1"):
                raise Unsupported("the engine lacks INDIRECT with R1C1 addresses")
            case "TABLE", []:
                raise Unsupported("the engine lacks what-if data tables")
        if name not in builtin.MATRIX_FUNCTIONS and not builtin.engine_has(name):
            raise Unsupported(f"the engine lacks the function {name}.{suggestion(name, CATALOGUE)}".removesuffix("."))
        return self._builtin_call(name, arguments, scope)

    def _asks_for_format(self, call: Bracket) -> bool:
        """Our calc sheets ask whether a cell shows a percentage or a time, which is all that `format_letter` knows."""
        asked = [syntax.spell(argument).lower() for argument in arguments_of(call)]
        is_calc_sheet = self._book.name("solarfuncs_report", self._place.sheet) is not None
        return is_calc_sheet and call.function == "CELL" and len(asked) == 2 and asked[0] == '"format"'

    def _our_call(self, name: str, arguments: list[Terms], scope: Scope) -> Piece:
        self.ours.add(name)
        parts = [self._whole(argument, scope) if argument else OMITTED for argument in arguments]
        text = f'OURS_({CELL_NUMBER},"{name}"{"".join(f",{piece.cells}" for piece in parts)})'
        if name not in CATALOGUE:
            return Piece(text, True)
        many = CATALOGUE[name].spills
        for piece, parameter in zip(parts, CATALOGUE[name].parameters, strict=False):
            many |= piece.many and not parameter.quantity.whole
            if piece.is_reference and not piece.many:
                self.uses.append((piece.text, parameter.quantity))
        return Piece(text, many)

    def _builtin_call(self, name: str, arguments: list[Terms], scope: Scope) -> Piece:
        if builtin.kind_of(name, len(arguments)) == builtin.RANGE:
            arguments = [each for argument in arguments for each in self._ranges(argument)]
        kinds = [builtin.kind_of(name, index) for index in range(len(arguments))]
        parts = [self._argument(terms, kind, scope) for terms, kind in zip(arguments, kinds, strict=True)]
        if name in ("SUMIF", "AVERAGEIF") and len(parts) == 3:
            parts[2] = self._sized_as(parts[0], parts[2])
        call = pieces.called(next(self._variables), name, kinds, parts)
        if name in ("SUBTOTAL", "AGGREGATE"):
            self.movable = False
            operands.check_none_hidden(self._book, call)
        return call

    def _sized_as(self, tested: Piece, summed: Piece) -> Piece:
        """SUMIF takes only the corner of the range that it sums, and the size of the range that it tests."""
        if not (tested.is_reference and summed.is_reference):
            return summed
        shape = areas_in(tested.cells)[0].shape
        area = areas_in(summed.cells)[0]
        if area.shape == shape:
            return summed
        self.movable = False
        return Piece(Area.at(area.corner, shape).reference, True, True)

    def _map(self, arguments: list[Terms], scope: Scope) -> Piece:
        *given, last = arguments
        arrays = [self._whole(terms, scope) for terms in given]
        callee = self._expression(last, scope)
        if not isinstance(callee, Lambda) or len(callee.arguments) != len(arguments):
            return Piece("#VALUE!")
        if not any(array.many for array in arrays):
            return self._apply(callee, given, scope)
        call = next(self._variables)
        names = (_variable(syntax.spell(parameter)) for parameter in callee.arguments[:-1])
        slots = {name: Piece(pieces.slot(call, index)) for index, name in enumerate(names)}
        body = self._whole(callee.arguments[-1], callee.scope._replace(variables={**callee.scope.variables, **slots}))
        return pieces.mapped(call, body, arrays)

    def _argument(self, terms: Terms, kind: str, scope: Scope) -> Piece:
        if not terms:
            return Piece("")
        if kind == builtin.VALUE:
            return self._value(terms, scope)
        return self._whole(terms, scope._replace(arrays=True) if kind == builtin.ARRAY else scope)

    def _ranges(self, argument: Terms) -> list[Terms]:
        match argument:
            case [Atom("Range", text)]:
                return [[Atom("Range", each)] for each in operands.on_each_sheet(self._book, text)]
        return [argument]

    def _cell(self, terms: Terms, scope: Scope) -> Place:
        self.movable = False
        text = self._whole(terms, scope).text
        if not text.startswith("'") or len(areas := areas_in(text)) != 1:
            raise Unsupported(f"{syntax.spell(terms)} must be a cell's address here")
        return areas[0].corner

    def _spill(self, terms: Terms, scope: Scope) -> Piece:
        anchor = self._cell(terms, scope)
        formula = self._book.formulas.get(anchor)
        return Piece((formula.extent or Area.at(anchor)).reference, True, True) if formula else Piece("#REF!")

    def _apply(self, callee: Lambda, arguments: list[Terms], scope: Scope) -> Piece:
        *parameters, body = callee.arguments
        required = sum(not syntax.spell(parameter).lower().startswith("_xlop.") for parameter in parameters)
        if not required <= len(arguments) <= len(parameters):
            return Piece("#VALUE!")
        pairs = list(zip(parameters, [*arguments, *[[]] * len(parameters)], strict=False))
        return self._bind(pairs, body, callee.scope._replace(arrays=True), scope._replace(arrays=True))

    def _bind(self, pairs: list[tuple[Terms, Terms]], body: Terms, scope: Scope, caller: Scope | None) -> Piece:
        """Give variables their values, worked out in the `caller`'s scope or else one after another."""
        bindings = ""
        for variable, terms in pairs:
            value = self._expression(terms, caller or scope) if terms else OMITTED
            if isinstance(value, Piece) and value is not OMITTED and "(" in value.text:
                fresh = f"variable_{next(self._variables)}"
                bindings += f"{fresh},{value.text},"
                value = Piece(fresh, value.many, numeric=value.numeric)
            scope = scope._replace(variables={**scope.variables, _variable(syntax.spell(variable)): value})
        result = self._whole(body, scope)
        return Piece(f"LET({bindings}{result.text})", result.many) if bindings else result


def _variable(text: str) -> str:
    return re.sub(r"^_xl(pm|op)\.", "", text.lower())


def _split(terms: Terms, operators: list[int]) -> list[Terms]:
    return [terms[start + 1 : end] for start, end in itertools.pairwise([-1, *operators, len(terms)])]
