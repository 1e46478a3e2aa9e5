"""Calculating every formula of a workbook with formualizer, on a copy that holds only what the engine needs."""

import contextlib
import math
from dataclasses import dataclass, field
from datetime import datetime
from xml.sax.saxutils import escape, quoteattr

import formualizer

from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.catalogue.formulas import constant
from solarfuncs.catalogue.quantities import Quantity
from solarfuncs.recalc import shared_ranges, shown, typed_text
from solarfuncs.recalc.callbacks import NOT_IMPLEMENTED, Callbacks, from_engine
from solarfuncs.recalc.formula_book import Formula, FormulaBook
from solarfuncs.recalc.grids import Doubt
from solarfuncs.recalc.pieces import CELL_NUMBER, SPARE_SHEET, Unsupported
from solarfuncs.recalc.readers import Readers
from solarfuncs.recalc.translate import Translation
from solarfuncs.xlsx.areas import Area, Pattern, Patterns, Place, area_of, split_sheet
from solarfuncs.xlsx.package import CONTENT_TYPES, MAIN, RELATIONSHIPS, SPREADSHEET, zipped
from solarfuncs.xlsx.sheet_xml import LAST_COLUMN, LAST_ROW, Position, Value, address_of

# Each pass lets one more spill in a chain of spills find its size.
_MOST_PASSES = 50
_ASIDE_SHEET = SPARE_SHEET * 2
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"


@dataclass
class Calculation:
    """`texts` has the engine's formula for each formula cell, and for each cell that an array formula fills."""

    callbacks: Callbacks
    texts: dict[Place, str] = field(default_factory=dict)
    numbers: dict[Place, int] = field(default_factory=dict)
    unsupported: dict[Place, str] = field(default_factory=dict)
    ours: dict[Place, set[str]] = field(default_factory=dict)
    # For each formula, the cells that it gives to a function of ours as they are.
    arguments: dict[Place, list[tuple[Pattern, Quantity]]] = field(default_factory=dict)
    # The formulas that use cells as numbers without checking for text.
    unwary: list[Place] = field(default_factory=list)
    values: dict[Place, Value] = field(default_factory=dict)
    engine: formualizer.Workbook = field(init=False)

    def value_at(self, place: Place) -> Value:
        """The value of any cell, a constant's too."""
        return from_engine(self.engine.get_value(*place))

    def uses(self, place: Place) -> list[Quantity]:
        """The arguments of ours that a cell is given to as it is."""
        wanted = Area.at(place).reference.replace("$", "")
        given = ((cell.at(at.position), quantity) for at, uses in self.arguments.items() for cell, quantity in uses)
        return list(dict.fromkeys(quantity for cell, quantity in given if cell.replace("$", "") == wanted))

    def aside(self, place: Place, text: str) -> list[Value]:
        """The values of one more formula for the engine, in the row and column of `place`."""
        number = -1 - len(self.callbacks.arrays)
        self.engine.sheet(_ASIDE_SHEET).set_formula(*place.position, f"=KEEP_({number},{text})")
        self.engine.evaluate_cell(_ASIDE_SHEET, *place.position)
        self.engine.set_value(_ASIDE_SHEET, *place.position, None)
        return [from_engine(cell) for row in self.callbacks.arrays.get(number, []) for cell in row]


def calculate(book: FormulaBook, now: datetime) -> Calculation:
    """The values of the formulas. A spill whose size has changed gets its new extent in `book`."""
    blocked: set[Place] = set()
    wary: set[Place] = set()
    for _ in range(_MOST_PASSES):
        calculation = _translate(book, wary)
        calculation.callbacks.blocked = {calculation.numbers[place] for place in blocked}
        _evaluate(book, calculation, now)
        resized, blocked_now = _resize_spills(book, calculation)
        misreading = _readers_of_misread_text(book, calculation)
        if not resized and blocked_now == blocked and not misreading:
            if book.keeps_only_displayed_digits:
                _refuse_undisplayed_digits(book, calculation)
            return calculation
        blocked = blocked_now
        wary |= misreading
        book.check_arrays()
    raise InputError(f"{book.package.label} has arrays that keep changing each other's size")


def evaluate(book: FormulaBook, calculation: Calculation, place: Place, formula: str) -> list[Value]:
    """The values of one more formula, as if it stood at `place`. There are none if it cannot be calculated."""
    try:
        text = _checked(Translation(book, place, Formula(formula, Area.at(place)), wary=True).text)
    except Unsupported:
        return []
    return calculation.aside(place, shared_ranges.unmarked(text).replace(CELL_NUMBER, "-1"))


def _translate(book: FormulaBook, wary: set[Place]) -> Calculation:
    calculation = Calculation(Callbacks(book.caller))
    patterns = Patterns()
    known = dict(book.translations)
    for number, (place, formula) in enumerate(book.formulas.items()):
        calculation.numbers[place] = number
        key = (place.sheet, formula.extent is None, place in wary, patterns.of(formula.text, place))
        if key in known:
            pattern, ours, uses, takes_numbers = known[key]
            text = pattern.at(place.position)
        else:
            try:
                translation = Translation(book, place, formula, wary=place in wary)
                text = _checked(translation.text)
                ours = translation.ours
                takes_numbers = translation.takes_numbers
                uses = [(Pattern.of(cell, place.position), quantity) for cell, quantity in translation.uses]
                if translation.movable:
                    known[key] = Pattern.of(text, place.position), ours, uses, takes_numbers
                    if translation.lasting:
                        book.translations[key] = known[key]
            except Unsupported as error:
                calculation.unsupported[place] = str(error)
                text = "NA()"
                ours = set()
                uses = []
                takes_numbers = False
        if takes_numbers:
            calculation.unwary.append(place)
        if ours:
            calculation.ours[place] = ours
            calculation.arguments[place] = uses
        calculation.texts[place] = text.replace(CELL_NUMBER, str(number))
    for place, formula in book.formulas.items():
        if formula.extent:
            number = calculation.numbers[place]
            first = Area.at(place).reference
            kept = f"KEEP_({number},{calculation.texts[place]})"
            for part in formula.extent.places():
                calculation.texts[part] = f"PART_({number},{part.row - place.row},{part.column - place.column},{first})"
            calculation.texts[place] = kept
    for place, formula in book.formulas.items() if book.keeps_only_displayed_digits else ():
        for part in (formula.extent or Area.at(place)).places():
            code = constant(book.look(part).number_format)[0]
            calculation.texts[part] = f"SHOWN_({calculation.numbers[place]},{code},{calculation.texts[part]})"
    return calculation


def _readers_of_misread_text(book: FormulaBook, calculation: Calculation) -> set[Place]:
    """Checking every operand would be slow, so only the formulas that can meet such text as 3/4 or 1,5 do."""
    if not calculation.unwary:
        return set()
    results = (
        place for place, value in calculation.values.items() if type(value) is str and typed_text.is_misread(value)
    )
    cells = [*results, *book.cells_with_text(typed_text.is_misread)]
    if not cells:
        return set()
    readers = Readers(book, calculation, calculation.unwary)
    return {reader for cell in cells for reader in readers.of(cell)}


def _refuse_undisplayed_digits(book: FormulaBook, calculation: Calculation) -> None:
    """Excel rounds a constant as it is entered. One that a script or --set wrote may or may not be rounded later."""
    readers = Readers(book, calculation, book.formulas)
    constants = (Place(sheet, *position) for sheet in book.parts for position in book.sheet(sheet).cells)
    for place in (place for place in constants if place not in calculation.texts):
        value = calculation.value_at(place)
        with contextlib.suppress(Doubt):
            displayed = shown.as_displayed(book.look(place).number_format, value)
            if isinstance(value, float) and not math.isclose(displayed, value, rel_tol=1e-14):
                cause = f'the workbook asks for "precision as displayed", and {place} has more digits than it shows'
                calculation.unsupported |= dict.fromkeys(readers.of(place), cause)


def _checked(text: str) -> str:
    """One formula that the engine cannot read would stop it from loading the others."""
    try:
        formualizer.parse("=" + shared_ranges.unmarked(text).replace(CELL_NUMBER, "0"))
    except (formualizer.ParserError, formualizer.TokenizerError) as error:
        raise Unsupported(f"the engine cannot read the formula: {error}") from None
    return text


def _evaluate(book: FormulaBook, calculation: Calculation, now: datetime) -> None:
    config = calculation.callbacks.new_config()
    config.cycle_detection = "runtime"
    copy = _engine_copy(book, _as_loaded(book, calculation))
    calculation.texts = {place: shared_ranges.unmarked(text) for place, text in calculation.texts.items()}
    try:
        engine = formualizer.Workbook.from_bytes(copy, config=formualizer.WorkbookConfig(eval_config=config))
        engine.set_deterministic_clock(now, int(offset.total_seconds()) if (offset := now.utcoffset()) else 0)
        calculation.callbacks.register(engine)
        engine.evaluate_all()
    except (formualizer.ExcelEvaluationError, formualizer.FormualizerHostError, OSError, RuntimeError) as error:
        raise InputError(f"{book.package.label} cannot be calculated: {error}") from None
    if calculation.callbacks.fault:
        raise calculation.callbacks.fault
    calculation.engine = engine
    doubts = calculation.callbacks.doubts
    calculation.unsupported |= {place: doubts[n] for place, n in calculation.numbers.items() if n in doubts}
    for place in calculation.texts:
        value = calculation.values[place] = calculation.value_at(place)
        if value is None:
            calculation.values[place] = 0.0
        elif not isinstance(value, float | str | bool | CellError):
            calculation.values[place] = CellError(NOT_IMPLEMENTED)


def _as_loaded(book: FormulaBook, calculation: Calculation) -> dict[Place, str]:
    texts = dict(calculation.texts)
    iterates = book.calculation.get("iterate") in ("1", "true")
    # With these the engine calculates a cell before its inputs are ready, and again afterwards.
    if iterates or any("OFFSET(" in text or "INDIRECT(" in text for text in texts.values()):
        for place, number in calculation.numbers.items():
            if f"_({number}," in texts[place]:
                texts[place] = f"IF(AFRESH_({number}),{texts[place]})"
    # A ticket's cell would join a circle, and change the order in which it is iterated.
    if iterates:
        return {place: shared_ranges.unmarked(text) for place, text in texts.items()}
    return shared_ranges.with_tickets(texts)


def _engine_copy(book: FormulaBook, texts: dict[Place, str]) -> bytes:
    """The cells' constants and the translated formulas. With no styles, a date stays the number that it is."""
    formulas: dict[str, dict[Position, str]] = {sheet: {} for sheet in (*book.parts, shared_ranges.SHEET)}
    for place, text in texts.items():
        formulas[place.sheet][place.position] = text
    parts = {f"xl/sheet{n}.xml": _sheet_copy(book, sheet, formulas[sheet]) for n, sheet in enumerate(book.parts)}
    parts[f"xl/sheet{len(parts)}.xml"] = f'<worksheet xmlns="{MAIN}"><sheetData/></worksheet>'
    tickets = (
        f'<row r="{at[0]}">{_formula_cell(at, text)}</row>' for at, text in formulas[shared_ranges.SHEET].items()
    )
    parts[f"xl/sheet{len(parts)}.xml"] = (
        f'<worksheet xmlns="{MAIN}"><sheetData>{"".join(tickets)}</sheetData></worksheet>'
    )
    kinds = dict.fromkeys(parts, "worksheet")
    for strings in book.package.related(book.package.workbook, "sharedStrings"):
        parts["xl/sharedStrings.xml"] = book.package.text(strings)
        kinds["xl/sharedStrings.xml"] = "sharedStrings"
    types = {part: f"{SPREADSHEET}.{kind}+xml" for part, kind in (kinds | {"xl/workbook.xml": "sheet.main"}).items()}
    overrides = "".join(f'<Override PartName="/{part}" ContentType="{kind}"/>' for part, kind in types.items())
    parts |= {
        CONTENT_TYPES: f'<Types xmlns="{_PACKAGE}/content-types">{overrides}</Types>',
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/_rels/workbook.xml.rels": _relationships(kinds),
        "xl/workbook.xml": _workbook_copy(book),
    }
    return zipped({name: text.encode() for name, text in parts.items()}, compress=False)


def _relationships(kinds: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{n}" Type="{RELATIONSHIPS}/{kind}" Target="/{part}"/>'
        for n, (part, kind) in enumerate(kinds.items())
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _workbook_copy(book: FormulaBook) -> str:
    tabs = [*book.parts, SPARE_SHEET, shared_ranges.SHEET]
    sheets = "".join(f'<sheet name={quoteattr(s)} sheetId="{n + 1}" r:id="rId{n}"/>' for n, s in enumerate(tabs))
    scopes = {"": ""} | {sheet: f' localSheetId="{n}"' for n, sheet in enumerate(book.parts)}
    # Formulas have their names written out. These are for INDIRECT.
    names = "".join(
        f"<definedName name={quoteattr(name.name)}{scopes[name.sheet]}>{escape(name.formula)}</definedName>"
        for name in book.names.values()
        if name.sheet in scopes and (area := area_of(*split_sheet(name.formula))) and area.sheet in book.parts
    )
    from_1904 = int(book.caller.date_offset > 0)
    iteration = "".join(f" {key}={quoteattr(value)}" for key, value in book.calculation.items() if "iterate" in key)
    return (
        f'<workbook xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}"><workbookPr date1904="{from_1904}"/>'
        f"<sheets>{sheets}</sheets><definedNames>{names}</definedNames><calcPr{iteration}/></workbook>"
    )


def _sheet_copy(book: FormulaBook, name: str, formulas: dict[Position, str]) -> str:
    if not book.has_read(name):
        return book.package.text(book.parts[name])
    sheet = book.sheet(name)
    cells = {at: _formula_cell(at, text) for at, text in formulas.items()}
    for position, cell in sheet.cells.items():
        if cell.stored and position not in cells:
            cells[position] = f'<c r="{address_of(position)}" t="{cell.attributes.get("t", "n")}">{cell.stored}</c>'
    return f'<worksheet xmlns="{MAIN}">{sheet.sheet_data(cells)}</worksheet>'


def _formula_cell(position: Position, text: str) -> str:
    return f'<c r="{address_of(position)}"><f>{escape(text)}</f></c>'


def _resize_spills(book: FormulaBook, calculation: Calculation) -> tuple[bool, set[Place]]:
    """Whether any spill has a new extent, and the spills that other cells are in the way of."""
    resized = False
    blocked = set()
    for place, formula in book.formulas.items():
        rows = calculation.callbacks.arrays.get(calculation.numbers[place])
        if not (formula.dynamic and formula.extent and rows) or place in calculation.unsupported:
            continue
        wanted = Area.at(place, (len(rows), len(rows[0])))
        if wanted != formula.extent and not _has_room(book, wanted, formula.extent):
            blocked.add(place)
            wanted = Area.at(place)
        if wanted != formula.extent:
            for part in formula.extent.places():
                book.edit(part).store(None)
            for part in wanted.places():
                book.edit(part).store(0.0)
            formula.extent = wanted
            resized = True
            book.edit(place).formula_attributes["ref"] = wanted.address
    return resized, blocked


def _has_room(book: FormulaBook, wanted: Area, own: Area) -> bool:
    sheet = book.sheet(wanted.sheet)
    obstacles = [*book.merged(wanted.sheet), *(table.area for table in book.tables.values())]
    if wanted.bottom > LAST_ROW or wanted.right > LAST_COLUMN or any(a.overlaps(wanted) for a in obstacles):
        return False
    taken = (part for part in wanted.places() if (cell := sheet.cells.get(part.position)) and not cell.is_blank)
    return all(own.overlaps(Area.at(part)) for part in taken)
