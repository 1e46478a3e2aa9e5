"""The line below a step: its equation with the numbers, which follow the inputs."""

import math
from contextlib import suppress

import numpy as np

from solarfuncs.catalogue.symbolic import IF, Expr, Node, Values, fails, is_number, numbers_in, value_of, walk, where
from solarfuncs.catalogue.tracing import Call, call_in
from solarfuncs.workbook.arithmetic import read_formula
from solarfuncs.workbook.blocks import Block, Item, Line, StepLine
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.equations import Arithmetic, Operand, Unreadable, read_equation
from solarfuncs.workbook.references import Input, Ref
from solarfuncs.workbook.status import Reading, if_error
from solarfuncs.workbook.text import rounded_text, text

# An equation in N and m may give a value that the row shows in kN or mm.
_SCALES = {1.0: "", 1e3: " × 10³", 1e-3: " × 10⁻³", 1e6: " × 10⁶", 1e-6: " × 10⁻⁶", 1e2: " × 100"}
_SAME = 1e-6


def add_substitutions(book: Book) -> None:
    """Put a line below every step that has arithmetic to show."""
    parts = [part for page in book.pages for part in (page.top, page)]
    rows = _Rows([block for part in parts for block in part.blocks], [cell for _, cell in book.working])
    for part in parts:
        for n, step in reversed(list(enumerate(part.blocks))):
            if isinstance(step, StepLine) and (shown := rows.substitution(step)) is not None:
                step.keep_with_next = True
                for item in step.items:
                    item.is_ruled = False
                part.blocks.insert(
                    n + 1, Line([Item(Ref(None), 4, "substitution"), Item(Ref(shown), 0, "substitution")])
                )


class _Rows:
    """The inputs and steps of a workbook, by their symbols."""

    def __init__(self, blocks: list[Block], working: list[Ref]) -> None:
        self._symbols: dict[Ref, str] = {}
        self._digits: dict[Ref, int] = {}
        for line in (block for block in blocks if isinstance(block, Line)):
            cell = line.value.ref if isinstance(line, StepLine) else _input_of(line)
            symbols = [item.ref.definition for item in line.items if item.style == "symbol"]
            if cell is not None and symbols and isinstance(symbols[0], str) and symbols[0]:
                self._symbols[cell] = symbols[0]
            if isinstance(line, StepLine) and isinstance(line.value.digits, int):
                self._digits[line.value.ref] = line.value.digits
        # Formulas use what an input means, such as 0.3 for a typed 30%, in place of its cell.
        for cell in working:
            if isinstance(cell, Reading) and cell.cell in self._symbols:
                self._symbols[cell] = self._symbols.pop(cell.cell)

    def substitution(self, step: StepLine) -> Values:
        """The text below a step, or None. It is empty whenever the equation does not give the step's value."""
        cell = step.value.ref
        if not isinstance(cell.definition, Node | Call) or np.ndim(cell.value):
            return None
        printed = self._printed(step)
        traced = self._traced(cell)
        # An equation that follows the inputs may hold numbers that change, so the formula itself is better.
        if printed and not (traced and isinstance(step.equation.ref.definition, Expr)):
            # Today's inputs may give no number to compare, which says nothing against the equation.
            is_untested = isinstance(cell.value, str) or fails(printed.formula)
            for scale, suffix in _SCALES.items():
                if is_untested or _agree(value_of(printed.formula) * scale, cell.value):
                    return self._while_it_holds(printed, cell, scale, suffix)
        if traced:
            self._supply_equation(step, traced)
            return where(is_number(cell), self._with_numbers(traced), "")
        # The equation may be that of another case than today's, as when the sun is down. Its row is kept for that case.
        return self._while_it_holds(printed, cell, 1.0, "") if printed else None

    def _printed(self, step: StepLine) -> Arithmetic | None:
        wordings = [wording for wording in _wordings(step.equation.ref.definition) if wording]
        symbols = self._symbols_for(step.value.ref) if wordings else {}
        for equation in wordings:
            with suppress(Unreadable):
                arithmetic = read_equation(equation, symbols)
                if _has_arithmetic(arithmetic):
                    return arithmetic
        return None

    def _symbols_for(self, cell: Ref) -> dict[str, Values]:
        """Where rows share a symbol, it is the latest that the cell depends on, or else the latest before it."""
        behind = set(map(id, walk(cell)))
        earlier = [ref for ref in self._symbols if ref.serial < cell.serial]
        earlier.sort(key=lambda ref: (id(ref) in behind, ref.serial))
        symbols: dict[str, Values] = {self._symbols[ref]: _as_used(ref) for ref in earlier}
        call = call_in(cell.definition)
        if call is not None and call.function.notation:
            symbols |= {symbol: call.arguments[n] for symbol, n in call.function.notation.arguments.items()}
        return {symbol: value for symbol, value in symbols.items() if not np.ndim(value_of(value))}

    def _traced(self, cell: Ref) -> Arithmetic | None:
        with suppress(Unreadable):
            arithmetic = read_formula(cell.definition)
            return arithmetic if _has_arithmetic(arithmetic) else None
        return None

    def _supply_equation(self, step: StepLine, traced: Arithmetic) -> None:
        names = [self._symbols.get(p.value) if isinstance(p, Operand) else p for p in traced.pieces]
        if step.equation.ref.value == "" and None not in names:
            step.equation.ref = Ref("".join(map(str, names)).replace("°)", ")"))

    def _while_it_holds(self, arithmetic: Arithmetic, cell: Ref, scale: float, suffix: str) -> Values:
        formula = arithmetic.formula if scale == 1 else arithmetic.formula * scale
        holds = np.abs(formula - cell) <= _SAME * np.abs(cell) + 1e-9
        pieces = ["(", *arithmetic.pieces, f"){suffix}"] if suffix else arithmetic.pieces
        return where(if_error(holds, False), self._with_numbers(Arithmetic(formula, pieces)), "")

    def _with_numbers(self, arithmetic: Arithmetic) -> Values:
        pieces: list[Values] = ["= "]
        for piece in arithmetic.pieces:
            for shown in (self._number(piece), piece.unit) if isinstance(piece, Operand) else (piece,):
                if isinstance(shown, str) and isinstance(pieces[-1], str):
                    pieces[-1] += shown
                else:
                    pieces.append(shown)
        pieces = [piece for piece in pieces if isinstance(piece, Expr) or piece]
        return text("{}" * len(pieces), *pieces)

    def _number(self, operand: Operand) -> Values:
        value = operand.value
        size = abs(float(numbers_in(value_of(value))))
        if not isinstance(value, Expr):
            constant = f"{value:.10g}" if math.isfinite(size) else ""
            return f"({constant})" if constant.startswith("-") else constant
        if value in self._digits:
            shown = text(f"{{:.{self._digits[value]}f}}", value)
        elif 1e-9 < size < 1e-4:
            shown = text("({}×10⁻⁶)", rounded_text(1e6 * value, 3))
        else:
            shown = rounded_text(value, 6 if isinstance(value, Input | Reading) else 4)
        lowest = getattr(value.quantity or value.checked_as, "low", -1)
        return shown if operand.stands_alone or lowest >= 0 else where(value < 0, text("({})", shown), shown)


def _input_of(line: Line) -> Ref | None:
    return next((item.ref for item in line.items if isinstance(item.ref, Input)), None)


def _as_used(cell: Ref) -> Values:
    return cell.kind.normalise(cell) if isinstance(cell, Input) else cell


def _agree(first: Values, second: Values) -> bool:
    first = numbers_in(first)
    second = numbers_in(second)
    return bool(abs(first - second) <= _SAME * abs(second) + 1e-9)


def _has_arithmetic(arithmetic: Arithmetic) -> bool:
    """Whether there is more to show than one number, and something that can change."""
    operands = [piece for piece in arithmetic.pieces if isinstance(piece, Operand)]
    is_live = any(isinstance(operand.value, Expr) for operand in operands)
    return is_live and len([piece for piece in arithmetic.pieces if piece not in ("", "−", "(", ")")]) > 1


def _wordings(equation: Values) -> list[str]:
    """The texts that an equation's cell may show, so that the rows of a sheet do not depend on today's inputs."""
    if isinstance(equation, Node) and equation.operation is IF:
        return [wording for branch in equation.args[1:] for wording in _wordings(branch)]
    return [wording] if isinstance(wording := value_of(equation), str) else []
