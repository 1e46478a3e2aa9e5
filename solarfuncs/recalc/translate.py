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
from solarfuncs.recalc import builtin, calls, operands, pieces, syntax, trust, typed_text
from solarfuncs.recalc.formula_book import Formula, FormulaBook, Name
from solarfuncs.recalc.pieces import CELL_NUMBER, OMITTED, Piece, Unsupported
from solarfuncs.recalc.syntax import Atom, Bracket, Terms, arguments_of
from solarfuncs.recalc.whole_columns import End
from solarfuncs.xlsx.areas import Area, Pattern, Place, areas_in, quoted, split_sheet
from solarfuncs.xlsx.number_formats import format_letter

_MOST_TERMS = 100_000
_COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
_WHOLE_COLUMNS = re.compile(r'[!"]\$?[A-Z]{1,3}:\$?[A-Z]{1,3}"\)*$', re.IGNORECASE)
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
    A formula that `takes_numbers` from cells must be translated as `wary` if they may hold text that is misread.
    """

    def __init__(self, book: FormulaBook, place: Place, formula: Formula, *, wary: bool = False) -> None:
        self._book = book
        self._place = place
        self._wary = wary
        self._own = formula.extent if formula.extent and not formula.dynamic else Area.at(place)
        # Whole columns must be of one length on all sheets, and fill an array formula.
        self._reach = self._own.shape
        self._whole_sheets: set[str] = set()
        self._translate(formula)
        if len(self._whole_sheets) > 1:
            rows, columns = zip(self._reach, *map(book.last_cell, self._whole_sheets), strict=True)
            self._reach = max(rows), max(columns)
            self._translate(formula)
        self.movable &= not (self._whole_sheets and formula.extent)

    def _translate(self, formula: Formula) -> None:
        self._terms = itertools.count()
        self._variables = itertools.count()
        self.movable = self.lasting = True
        self.takes_numbers = False
        self._reference = functools.cache(lambda text: operands.reference(self._book, text, self._place, self._reach))
        self.ours: set[str] = set()
        self.uses: list[tuple[str, Quantity]] = []
        scope = Scope(formula.extent is not None, {})
        try:
            terms = syntax.without_spaces(syntax.parse(formula.text))
            piece = self._arithmetic(terms, scope, last=True) if _is_sum(terms) else self._value(terms, scope)
        except syntax.UnreadableFormula as error:
            raise Unsupported(str(error)) from None
        except RecursionError:
            raise Unsupported("the formula is nested too deeply") from None
        if piece.end and formula.dynamic:
            raise Unsupported("a whole column or row is not spilled here")
        self.text = f"FIRST_({CELL_NUMBER},{piece.text})" if piece.many and not scope.arrays else piece.text

    def _value(self, terms: Terms, scope: Scope) -> Piece:
        """The terms where one value is expected."""
        piece = self._whole(terms, scope)
        if piece.many and piece.refers and not scope.arrays:
            return Piece(f"(@({piece.text}))", made_text=piece.made_text)
        return Piece(piece.cells, piece.many, numeric=piece.numeric).made_from(piece)

    def _number(self, piece: Piece, *, times_one: bool = False) -> Piece:
        """The piece where a number is expected. The engine's operators read a date as text, but its functions not."""
        if piece.numeric or not piece.text:
            return piece
        if not (self._wary or piece.made_text):
            self.takes_numbers = True
            return piece
        text = f"OPERAND_({CELL_NUMBER},{piece.bare})"
        return piece._replace(text=f"(1*{text})" if times_one else text)

    def _arithmetic(self, terms: Terms, scope: Scope, *, last: bool = False) -> Piece:
        """Terms with + - * / ^ and % among them. `last` is set where they are the whole formula."""
        infixes = [n for n, term in enumerate(terms) if isinstance(term, Atom) and term.kind == "OpInfix"]
        infixes = [n for n in infixes if syntax.spell([terms[n]]) in _ARITHMETIC]
        parts: list[Piece] = []
        signs: list[str] = []
        for sign, side in zip(["", *(syntax.spell([terms[n]]) for n in infixes)], _split(terms, infixes), strict=True):
            part = self._signed(side, scope)
            if sign == "^":
                parts[-1] = pieces.raised(parts[-1], part)
            else:
                signs.append(sign)
                parts.append(part)
        texts = [sign + part.text for sign, part in zip(signs, parts, strict=True)]
        many = any(part.many for part in parts)
        text = f"({''.join(texts)})"
        if last and not many:
            split = max(n for n, sign in enumerate(signs) if sign in ("+", "-"))
            text = f"LAST_SUM_(0+{''.join(texts[:split])},0{''.join(texts[split:])})"
        return Piece(text, many, numeric=True).made_from(*parts)

    def _signed(self, terms: Terms, scope: Scope) -> Piece:
        """One operand, with the signs before it and the % after it."""
        is_sign = [isinstance(term, Atom) and term.kind.startswith("Op") and term.text in _ARITHMETIC for term in terms]
        if all(is_sign):
            raise Unsupported("the formula cannot be read: something is missing beside an operator")
        start, end = is_sign.index(False), len(terms) - is_sign[::-1].index(False)
        before, after = syntax.spell(terms[:start]), syntax.spell(terms[end:])
        if any(is_sign[start:end]):
            raise Unsupported("the formula cannot be read: an operator is missing")
        piece = self._number(self._value(terms[start:end], scope))
        # The engine's minus sign does not read text, so --A1 could not turn "5" into 5.
        return piece._replace(text=f"(1*{piece.text}{after})" if before == "--" else f"{before}{piece.text}{after}")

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
        if any(text in _ARITHMETIC for _, text in operators):
            # A plus sign alone, as in =+A1, leaves text as it is.
            if operators == [(0, "+")]:
                return self._value(terms[1:], scope)
            return self._arithmetic(terms, scope)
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
            made_text = any(map(typed_text.is_misread, re.findall('"([^"]*)"', term.text)))
            return Piece(
                term.text, term.kind == "Array", numeric=term.kind in ("Number", "Logical"), made_text=made_text
            )
        if term.name:
            return self._call(term, scope)
        if len(term.arguments) > 1:
            raise Unsupported("the engine lacks the union of ranges")
        return self._expression(syntax.without_spaces(term.arguments[0]), scope)

    def _named(self, text: str, scope: Scope) -> Piece | Lambda:
        if _variable(text) in scope.variables:
            return scope.variables[_variable(text)]
        if piece := self._reference(text):
            if piece.end:
                self.lasting = False
                self._whole_sheets.add(split_sheet(piece.text)[0])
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
            case (("ROW" | "COLUMN"), []):
                self.movable &= not scope.arrays
                own = Piece(f"{quoted(self._place.sheet)}!{self._own.address}", self._own.size > 1)
                return pieces.measured(name, own, arrays=scope.arrays)
            case "CONCATENATE", [_, *_]:
                return pieces.joined([self._value(argument, scope) for argument in arguments if argument])
            case "POWER", [[_, *_], [_, *_]]:
                power = pieces.raised(*(self._number(self._value(argument, scope)) for argument in arguments))
                return power._replace(text=f"({power.text})")
            case "TEXT", [[_, *_] as number, [Atom("Text", code)]] if code.lower() == '"general"':
                value = self._value(number, scope)
                return pieces.joined(
                    [Piece('""'), value._replace(text=f"GENERAL_({CELL_NUMBER},{self._number(value).text})")]
                )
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
        for index, parameter in enumerate(CATALOGUE[name].parameters[: len(parts)] if name in CATALOGUE else ()):
            if parameter.quantity.whole and parts[index].end and not parts[index].refers:
                parts[index] = pieces.with_end_checked(name, parts[index])
        text = f'OURS_({CELL_NUMBER},"{name}"{"".join(f",{piece.cells}" for piece in parts)})'
        if name not in CATALOGUE:
            return Piece(text, True)
        many = CATALOGUE[name].spills
        end = End.CLOSED
        for piece, parameter in zip(parts, CATALOGUE[name].parameters, strict=False):
            many |= piece.many and not parameter.quantity.whole
            end |= End.CLOSED if parameter.quantity.whole else piece.end
            if piece.is_reference and not piece.many:
                self.uses.append((piece.text, parameter.quantity))
        return Piece(text, many, end=end)

    def _builtin_call(self, name: str, arguments: list[Terms], scope: Scope) -> Piece:
        if builtin.kind_of(name, len(arguments)) == builtin.RANGE:
            arguments = [each for argument in arguments for each in self._ranges(argument)]
        kinds = [builtin.kind_of(name, index) for index in range(len(arguments))]
        parts = [self._argument(terms, kind, scope) for terms, kind in zip(arguments, kinds, strict=True)]
        if name in ("SUMIF", "AVERAGEIF") and len(parts) == 3:
            parts[2] = self._sized_as(parts[0], parts[2])
        if name in trust.ALWAYS_A_NUMBER and name not in builtin.TAKE_TEXT:
            parts = [
                self._number(p, times_one=True) if k == builtin.VALUE else p for p, k in zip(parts, kinds, strict=True)
            ]
        elif name in ("IF", "NOT", "CHOOSE") and parts:
            parts[0] = self._number(parts[0])
        if name == "INT" and parts and parts[0].text:
            # 4.35*100 falls short of 435 only beyond the 15 digits that a spreadsheet keeps.
            parts[0] = parts[0]._replace(text=f"ROUNDED_({parts[0].bare})")
        call = calls.called(next(self._variables), name, kinds, parts)
        if name == "INDIRECT" and arguments and _WHOLE_COLUMNS.search(syntax.spell(arguments[0])):
            self.lasting = False
            self._whole_sheets |= set(self._book.parts)
            rows = max(self._reach[0], self._book.last_cell(self._place.sheet)[0]) + 1
            call = call._replace(bounded=f"PADDED_({rows},{call.text})", end=End.DOWN | End.BLANKS)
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
            if isinstance(value, Piece) and value is not OMITTED and "(" in value.cells:
                fresh = f"variable_{next(self._variables)}"
                bindings += f"{fresh},{value.cells},"
                value = Piece(fresh, value.many, numeric=value.numeric).made_from(value)
            scope = scope._replace(variables={**scope.variables, _variable(syntax.spell(variable)): value})
        result = self._whole(body, scope)
        return Piece(f"LET({bindings}{result.cells})", result.many).made_from(result) if bindings else result


def _is_sum(terms: Terms) -> bool:
    """Whether the last operation is an addition or a subtraction."""
    infixes = {term.text for term in terms if isinstance(term, Atom) and term.kind == "OpInfix"}
    return bool(infixes & {"+", "-"}) and infixes.isdisjoint((*_COMPARISONS, "&"))


def _variable(text: str) -> str:
    return re.sub(r"^_xl(pm|op)\.", "", text.lower())


def _split(terms: Terms, operators: list[int]) -> list[Terms]:
    return [terms[start + 1 : end] for start, end in itertools.pairwise([-1, *operators, len(terms)])]
