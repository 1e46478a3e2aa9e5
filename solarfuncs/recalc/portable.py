"""A copy that needs no add-in: our calls become plain formulas, or marked values where that cannot be done."""

import html
import math
import re
from collections import Counter
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.recalc import operands, syntax
from solarfuncs.recalc.engine import Calculation, calculate
from solarfuncs.recalc.failures import find_failures
from solarfuncs.recalc.formula_book import Formula, FormulaBook
from solarfuncs.recalc.pieces import Unsupported
from solarfuncs.recalc.plain import NotPlain, PlainWriter, calls_ours, closed_form
from solarfuncs.recalc.readers import Readers
from solarfuncs.recalc.stored import TOLERANCE, StoredValues, Working
from solarfuncs.workbook.sharing import TooLong
from solarfuncs.xlsx.areas import Area, Pattern, Patterns, Place, quoted, split_sheet
from solarfuncs.xlsx.sheet_xml import Value, xml_text

_TOO_LONG = "its plain formula would be longer than Excel allows"
_DIFFERS = "a plain formula cannot read its arguments, such as a direction or a number typed as text"
# A part shorter than this is repeated rather than given a cell.
_SHORTEST_STEP = 120
_LONGEST_READABLE = 400
_MOST_ROUNDS = 6
# Conditional formats, data validations and the calculated columns of tables.
_RULE = re.compile(r"(<(formula[12]?|xm:f|calculatedColumnFormula|totalsRowFormula)\b[^>/]*>)([^<]+)(?=</\2>)")


class Conversion(NamedTuple):
    """`left` names what still calls the add-in."""

    calculation: Calculation
    rewritten: list[Place]
    stored: dict[Place, str]
    left: list[str]


def make_portable(book: FormulaBook, original: Calculation, now: datetime) -> Conversion:
    """Change `book`. Every rewritten cell is calculated again, and is stored instead if its value has changed."""
    formulas = {place: replace(formula) for place, formula in book.formulas.items()}
    missing = {failure.place for failure in find_failures(book, original) if failure.error is None}
    working = Working(book)
    keeper = StoredValues(book, original, working)
    rewriter = _Rewriter(book, original, working)
    left = [*_rewrite_names(book), *_rewrite_rules(book)]
    stored: dict[Place, str] = {}
    rewritten = set()
    refused = {}
    for place, formula in formulas.items():
        if place in original.ours or (place in original.unsupported and calls_ours(formula.text)):
            try:
                book.set_formula(place, rewriter.rewrite(place, formula))
                rewritten.add(place)
            except NotPlain as error:
                refused[place] = str(error)
    left += [f"{place}, which has no value to store" for place in refused if place in missing]
    refused = {place: why for place, why in refused.items() if place not in missing}
    for rounds in range(_MOST_ROUNDS + 2):
        for place, why in refused.items():
            keeper.store(place, formulas[place], why)
        stored |= refused
        rewritten -= refused.keys()
        calculation = calculate(book, now)
        changed = {
            p for p, v in original.values.items() if p not in missing and not _same(v, calculation.values.get(p))
        }
        if not changed:
            break
        causes = changed if rounds >= _MOST_ROUNDS else _first_changes(book, original, changed)
        refused = {p: _DIFFERS for p in formulas if p in rewritten and not causes.isdisjoint(_cells(p, formulas[p]))}
    else:
        raise InputError(f"{book.package.label} cannot be made portable: {min(changed)} would change its value")
    if not left:
        _drop_link_to_addin(book)
    return Conversion(calculation, sorted(rewritten), stored, left)


def _cells(place: Place, formula: Formula) -> list[Place]:
    return list(formula.extent.places()) if formula.extent else [place]


def _same(before: Value, after: Value) -> bool:
    if isinstance(before, float) and isinstance(after, float):
        return math.isclose(before, after, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return isinstance(after, CellError) if isinstance(before, CellError) else before == after


def _first_changes(book: FormulaBook, original: Calculation, changed: set[Place]) -> set[Place]:
    """The changed cells that read no other changed cell."""
    readers = Readers(book, original, changed)
    return changed - {reader for place in changed for reader in readers.of(place) if reader != place}


class _Rewriter:
    def __init__(self, book: FormulaBook, original: Calculation, working: Working) -> None:
        self._book = book
        self._original = original
        self._working = working
        self._patterns = Patterns()
        self._known: dict[tuple[bool, Pattern], Pattern] = {}
        ours = (place for place in book.formulas if place in original.ours)
        self._copies = Counter(self._patterns.of(book.formulas[place].text, place) for place in ours)

    def rewrite(self, place: Place, formula: Formula) -> Formula:
        for name in sorted(self._original.ours.get(place, ())):
            closed_form(name)
        callbacks = self._original.callbacks
        number = self._original.numbers[place]
        # Comparing values would miss this where IFERROR, or the night, happens to give the same today.
        if any(f'"{text}"' not in formula.text for text in callbacks.interpreted.get(number, ())):
            raise NotPlain(_DIFFERS)
        shapes = callbacks.shapes.get(number, set())
        arrays = bool(shapes)
        self._check_names(place, formula.text)
        key = (arrays, self._patterns.of(formula.text, place))
        try:
            if key not in self._known:
                self._known[key] = Pattern.of(PlainWriter(arrays=arrays).formula(formula.text), place.position)
            text = self._known[key].at(place.position)
            # A formula that is filled down stays whole, so that it can be filled further.
            if len(text) > _LONGEST_READABLE and self._copies[key[1]] == 1 and not shapes and "_xlpm." not in text:
                text = self._in_steps(place, formula.text, None)
        except TooLong:
            if len(shapes) > 1 or "_xlpm." in formula.text:
                raise NotPlain(_TOO_LONG) from None
            text = self._in_steps(place, formula.text, min(shapes, default=None))
        return Formula(text, formula.extent or (Area.at(place) if arrays else None), formula.dynamic)

    def _check_names(self, place: Place, formula: str) -> None:
        for word in re.findall(r"[\w.]+", formula):
            if (name := self._book.name(word, place.sheet)) and calls_ours(name.formula):
                raise NotPlain(f"the name {name.name} has no plain formula")

    def _in_steps(self, place: Place, formula: str, shape: tuple[int, int] | None) -> str:
        def step(text: str) -> str | None:
            return self._working.calculated(text, f"Step of {place}", shape) if len(text) > _SHORTEST_STEP else None

        def qualify(text: str) -> str:
            try:
                if piece := operands.reference(self._book, text, place):
                    return piece.text
            except Unsupported:
                return text
            name = self._book.name(text, place.sheet)
            return f"{quoted(name.sheet)}!{text}" if name and name.sheet and not split_sheet(text)[0] else text

        try:
            return PlainWriter(arrays=shape is not None, name_for=step, qualify=qualify).formula(formula)
        except TooLong:
            raise NotPlain(_TOO_LONG) from None


def _rewrite_names(book: FormulaBook) -> list[str]:
    left = []
    for name in list(book.names.values()):
        if calls_ours(name.formula):
            try:
                book.define(name, PlainWriter(arrays=True).formula(name.formula))
            except (NotPlain, TooLong):
                left.append(f"the name {name.name}")
    return left


def _rewrite_rules(book: FormulaBook) -> list[str]:
    left = []

    def rewritten(xml: str, sheet: str) -> str:
        def rewrite(found: re.Match[str]) -> str:
            formula = html.unescape(found[3])
            try:
                return (
                    found[1] + xml_text(PlainWriter(arrays=False).formula(formula)) if calls_ours(formula) else found[0]
                )
            except (NotPlain, TooLong, syntax.UnreadableFormula):
                left.append(f"a rule or table column on {sheet}: ={formula}")
                return found[0]

        return _RULE.sub(rewrite, xml)

    for name, part in book.parts.items():
        sheet = book.sheet(name)
        if (tail := rewritten(sheet.tail, name)) != sheet.tail:
            sheet.tail = tail
            book.changed.add(name)
        for table in book.package.related(part, "table"):
            xml = book.package.text(table)
            if (text := rewritten(xml, name)) != xml:
                book.package.write(table, text)
    return left


def _drop_link_to_addin(book: FormulaBook) -> None:
    """Excel would ask to update it. Links are known by their position, so only the last can go."""
    package = book.package
    text = package.text(package.workbook)
    for element, key in re.findall(r'(<externalReference\s[^>]*?\w+:id="([^"]*)"[^>]*/>)', text)[-1:]:
        link = package.relationships(package.workbook).get(key)
        targets = [outside.target.lower() for outside in package.relationships(link.target).values()] if link else []
        if link and any(re.search(r"solarfuncs[^/\\]*\.xlam$", target) for target in targets):
            package.remove(link.target)
            text = re.sub(r"<externalReferences>\s*</externalReferences>", "", text.replace(element, ""))
            package.write(package.workbook, text)
