"""Checking a cell against the data validation that its workbook gives it."""

from collections.abc import Iterator
from typing import NamedTuple

from solarfuncs.catalogue.errors import CellError, InputError, shown
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.recalc.engine import Calculation, evaluate
from solarfuncs.recalc.formula_book import FormulaBook
from solarfuncs.xlsx.areas import Area, Pattern, Place, area_of
from solarfuncs.xlsx.sheet_xml import Value, plain_text

_OPERATORS = {
    "between": ("AND({0}>=({1}),{0}<=({2}))", "{0} to {1}"),
    "notBetween": ("OR({0}<({1}),{0}>({2}))", "outside {0} to {1}"),
    "equal": ("{0}=({1})", "{0}"),
    "notEqual": ("{0}<>({1})", "other than {0}"),
    "lessThan": ("{0}<({1})", "below {0}"),
    "lessThanOrEqual": ("{0}<=({1})", "up to {0}"),
    "greaterThan": ("{0}>({1})", "above {0}"),
    "greaterThanOrEqual": ("{0}>=({1})", "{0} or more"),
}


class Rule(NamedTuple):
    """A cell's data validation, as the workbook states it."""

    kind: str
    operator: str
    formulas: list[str]
    message: str


def validated(book: FormulaBook, calculation: Calculation, place: Place, name: str) -> Value:
    """The cell's value, spelled as in its drop-down list if it has one. Refuses what Excel would not let be typed."""
    value = calculation.value_at(place)
    for rule in _rules(book, place) if value is not None else ():
        if rule.kind == "list":
            value = _listed(_options(book, calculation, place, rule.formulas[0]), value, name)
        elif evaluate(book, calculation, place, _condition(rule, place)) in ([False], [0.0]):
            raise InputError(f"{name} = {shown(value)} is refused by {place}. {rule.message or _allowed(rule)}")
    return value


def _rules(book: FormulaBook, place: Place) -> Iterator[Rule]:
    for entry in book.package.tree(book.parts[place.sheet]).iterfind(".//{*}dataValidation"):
        addresses = entry.get("sqref") or entry.findtext("{*}sqref") or ""
        areas = [area for address in addresses.split() if (area := area_of(place.sheet, address))]
        texts = ["".join(child.itertext()).strip() for child in entry if "}formula" in child.tag]
        stops = entry.get("errorStyle", "stop") == "stop" and entry.get("type", "none") != "none"
        if texts and texts[0] and stops and any(area.overlaps(Area.at(place)) for area in areas):
            formulas = [Pattern.of(text, areas[0].corner.position).at(place.position) for text in texts]
            operator = entry.get("operator", "between")
            if operator in _OPERATORS:
                yield Rule(entry.attrib["type"], operator, (formulas * 2)[:2], plain_text(entry.get("error", "")))


def _options(book: FormulaBook, calculation: Calculation, place: Place, source: str) -> list[Value]:
    if source.startswith('"'):
        return [option.strip() for option in source[1:-1].replace('""', '"').split(",")]
    return [cell for cell in evaluate(book, calculation, place, source) if not isinstance(cell, CellError | None)]


def _listed(options: list[Value], value: Value, name: str) -> Value:
    words = tuple(shown(option) if isinstance(option, float) else str(option) for option in options)
    typed = shown(value) if isinstance(value, float) else str(value)
    if not options or typed in words:
        return value
    choice = Choice("", options=words)
    if not isinstance(value, str):
        raise choice.error(name, value, "is not in the list")
    return options[words.index(choice.read(value, name))]


def _condition(rule: Rule, place: Place) -> str:
    if rule.kind == "custom":
        return f"IFERROR({rule.formulas[0].removeprefix('=')},FALSE)"
    cell = f"LEN({place.address})" if rule.kind == "textLength" else place.address
    condition = _OPERATORS[rule.operator][0].format(cell, *(formula.removeprefix("=") for formula in rule.formulas))
    return f"IF(ISNUMBER({cell}),AND({condition},{f'{cell}=INT({cell})' if rule.kind == 'whole' else 'TRUE'}),FALSE)"


def _allowed(rule: Rule) -> str:
    if rule.kind == "custom":
        return f"Its rule is ={rule.formulas[0]}"
    kind = {"whole": "a whole number, ", "textLength": "a length of "}.get(rule.kind, "")
    return f"Allowed: {kind}{_OPERATORS[rule.operator][1].format(*rule.formulas)}."
