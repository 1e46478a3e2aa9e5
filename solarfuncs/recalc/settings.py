"""--set: putting typed values into the cells that defined names stand for."""

import re
from collections.abc import Mapping

from openpyxl.styles.numbers import is_date_format

from solarfuncs.catalogue.calendar import ClockTime, DayOfYear, Moment, TimeOfDay, is_clock
from solarfuncs.catalogue.errors import CellError, InputError, shown, suggestion
from solarfuncs.catalogue.formulas import constant
from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.catalogue.quantities import Choice, Number, Quantity
from solarfuncs.recalc.engine import Calculation
from solarfuncs.recalc.formula_book import FormulaBook, Name
from solarfuncs.recalc.sheet_inputs import confirm_as_own, is_calc_sheet, kind_by_format, kind_by_unit
from solarfuncs.workbook.cell_kinds import OffsetCell
from solarfuncs.workbook.examples import OWN_VALUES
from solarfuncs.xlsx.areas import Area, Place, area_of, areas_in, split_sheet
from solarfuncs.xlsx.sheet_xml import Value

__all__ = ["apply_settings", "check_calls", "is_calc_sheet", "place_of"]

_CONSTANT = re.compile(r'=?(-?[\d.]+(E[-+]?\d+)?%?|"([^"]|"")*"|TRUE|FALSE)', re.IGNORECASE)
_ANY_NUMBER = Number("")
_MOST_NAMES_SHOWN = 40


def place_of(book: FormulaBook, name: Name) -> Place | None:
    """The one cell, or one block of merged cells, that a name stands for."""
    sheet, address = split_sheet(name.formula.removeprefix("="))
    area = area_of(book.sheet_called(sheet) or "", address)
    if area is None or not area.sheet or not (area.size == 1 or area in book.merged(area.sheet)):
        return None
    return area.corner


def apply_settings(book: FormulaBook, settings: Mapping[str, str], before: Calculation) -> dict[str, Place]:
    """Set the names, and give the cell of each that has one. `before` tells how each cell is used."""
    places: dict[str, Place] = {}
    targets: dict[Place | Name, str] = {}
    unchanged = []
    for key, typed in settings.items():
        name = _find(book, key)
        place = place_of(book, name)
        if (other := targets.setdefault(place or name, key)) != key:
            raise InputError(f"--set gives one input twice, as {other} and as {key}")
        if place:
            _check_is_input(book, key, place)
            value = _value_for_cell(book, before, place, key, typed)
            book.edit(place).store(value)
            unchanged += [name.name] * (value == before.value_at(place))
            places[key] = place
        elif _CONSTANT.fullmatch(name.formula):
            old = "" if name.formula.endswith('"') else True if name.formula[-1].isalpha() else 0.0
            book.define(name, constant(_value_like(old, key, typed))[0])
        else:
            raise InputError(f"{key} stands for {name.formula[:60]}, and --set takes the name of one cell or constant")
    if OWN_VALUES not in settings:
        confirm_as_own(book, before, unchanged)
    return places


def check_calls(calculation: Calculation, place: Place, key: str) -> None:
    """Refuse a setting that leaves a cell with an error because a function of ours refuses that very value."""
    value = calculation.value_at(place)
    failed = (
        cell
        for cell, number in calculation.numbers.items()
        if calculation.callbacks.refusals.get(number) and isinstance(calculation.values[cell], CellError)
    )
    if value is not None and any(Area.at(place) in areas_in(calculation.texts[cell]) for cell in failed):
        for quantity in calculation.uses(place):
            quantity.read(value, key)


def _find(book: FormulaBook, key: str) -> Name:
    sheet, word = split_sheet(key)
    for spelling in (word.lower(), f"{word.lower()}_", word.lower().replace("-", "_")):
        names = [name for (_, lower), name in book.names.items() if lower == spelling]
        if sheet:
            names = [name for name in names if name.sheet.lower() == sheet.lower()]
        names = [name for name in names if not name.sheet] or names
        if len(names) > 1:
            choices = " or ".join(f"{name.sheet}!{name.name}" for name in names)
            raise InputError(f"{key} is defined on several sheets: write {choices}")
        if names:
            return names[0]
    known = sorted({name.name.removesuffix("_") for name in book.names.values() if _is_input(book, name)})
    listed = ", ".join(known[:_MOST_NAMES_SHOWN]) + ", ..." * (len(known) > _MOST_NAMES_SHOWN)
    has = f"It has: {listed}" if known else "Give the input cell a name first"
    raise InputError(f"{book.package.label} has no input named {key}.{suggestion(key, known)} {has}")


def _is_input(book: FormulaBook, name: Name) -> bool:
    place = place_of(book, name)
    if place is None:
        return bool(_CONSTANT.fullmatch(name.formula))
    is_own = name.name.startswith(("_xlnm.", "solarfuncs_"))
    return not (is_own or place in book.formulas or _is_stored_result(book, place))


def _is_stored_result(book: FormulaBook, place: Place) -> bool:
    return is_calc_sheet(book) and book.look(place).italic


def _check_is_input(book: FormulaBook, key: str, place: Place) -> None:
    arrays = (formula.extent for formula in book.formulas.values() if formula.extent)
    if place in book.formulas or any(extent.overlaps(Area.at(place)) for extent in arrays):
        raise InputError(f"{key} is {place}, which holds a formula, not an input")
    if _is_stored_result(book, place):
        raise InputError(f"{key} is {place}, which holds a stored result (in italics), not an input")


def _value_for_cell(book: FormulaBook, before: Calculation, place: Place, key: str, typed: str) -> Value:
    if not typed:
        return None
    code = book.look(place).number_format
    old = before.value_at(place)
    if is_calc_sheet(book) and (kind := kind_by_format(book, place)):
        value = kind.read(typed, key)
        # In the cell, 1 stands for 24:00.
        value = 1 / 24 if isinstance(kind, ClockTime) and value == 1 else value
        return value - book.caller.date_offset if isinstance(kind, Moment) and value > 366 else value
    if is_calc_sheet(book) and (kind := kind_by_unit(book, before, place, key)):
        namesakes = [] if _reads(kind, typed) else _namesakes(key, typed, old)
        value = (namesakes[0] if namesakes else kind).read(typed, key)
        is_days = isinstance(kind, OffsetCell) and abs(value) < 1
        return value / 24 if kind.unit == "h" and is_date_format(code) and not is_days else value
    uses = before.uses(place)
    known = [quantity for quantity in uses if _reads(quantity, typed)] if uses else _namesakes(key, typed, old)
    # A call may stand behind a test, so a number or a word that it refuses is left to `check_calls`.
    if uses and not known and not (_reads(_ANY_NUMBER, typed) or isinstance(uses[0], Choice)):
        uses[0].read(typed, key)
    if isinstance(next(iter(known), None), Moment | TimeOfDay) or (is_date_format(code) and not known):
        return _date_or_time(book, known, code, old, key, typed)
    if known:
        return known[0].read(typed, key)
    return typed if code == "@" else _value_like(old, key, typed)


def _namesakes(key: str, typed: str, old: Value) -> list[Quantity]:
    """The arguments of this name that can read the text, for a cell that no function of ours is given directly."""
    word = key.lower().removesuffix("_")
    kind = Choice if isinstance(old, str) else Number
    named = (p.quantity for function in CATALOGUE.values() for p in function.parameters if p.name == word)
    return [] if _reads(_ANY_NUMBER, typed) else [q for q in named if isinstance(q, kind) and _reads(q, typed)]


def _reads(quantity: Quantity, typed: str) -> bool:
    try:
        quantity.read(typed, "")
    except InputError:
        return False
    return True


def _date_or_time(book: FormulaBook, known: list[Quantity], code: str, old: Value, key: str, typed: str) -> Value:
    """In the terms that the cell already has: hours or a time, and the day of the year or a date."""
    shows_date = is_date_format(code) and bool(re.search("[dy]", re.sub(r'\[.*?]|".*?"', "", code.lower())))
    quantity = known[0] if known else Moment("") if shows_date else TimeOfDay("")
    value = quantity.read(typed, key)
    if not isinstance(quantity, Moment):
        holds_time = is_date_format(code) or (isinstance(old, float) and 0 < old < 1)
        is_fraction = 0 < value < 1 and not is_clock(typed)
        if holds_time:
            return value if is_fraction else value / 24
        # A sheet reads a number below 1 as a time, and text such as "0:30" as it is meant.
        return typed if 0 < value < 1 and not is_fraction else value
    if isinstance(quantity, DayOfYear) and (shows_date or (isinstance(old, float) and old > 366)):
        try:
            value = Moment("").read(typed, key)
        except InputError:
            return value
    return value - book.caller.date_offset if value > 366 else value


def _value_like(old: Value, key: str, typed: str) -> Value:
    """Text stays text, and a number is replaced only by a number."""
    if isinstance(old, str):
        return typed
    if typed.upper() in ("TRUE", "FALSE") and not isinstance(old, float):
        return typed.upper() == "TRUE"
    if isinstance(old, bool):
        raise InputError(f"{key} = {shown(typed)} is not TRUE or FALSE")
    try:
        return _ANY_NUMBER.read(typed, key)
    except InputError:
        if old is None:
            return typed
        raise
