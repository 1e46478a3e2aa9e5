"""Units that a table states elsewhere than in its header: in its cells, its title lines or its footer."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.parsing import tidy
from solarfuncs.catalogue.units import known_unit
from solarfuncs.tables import units as known
from solarfuncs.tables.headers import plain, split_unit
from solarfuncs.tables.numbers import BLANKS, readings
from solarfuncs.tables.table import Column, Table
from solarfuncs.tables.units import Unit, Units, find_unit

STATED_UNIT = "unit stated beside the table"  # the topic of a note
PLACE_FIELDS = ("latitude", "longitude", "altitude")
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.,]*\d\.?) ?([^\d\s.,:].*)")
# How words for a whole kind of quantity begin. A line with one of them is about every column of that kind.
_TEMPERATURE_WORDS = "temp|темп|气温|温度|気温|기온"
_KINDS = (
    (known.SPEED, "wind|vent|viento|wiatr|ветер|ветр|вітер|вітр|风|風|풍속"),
    (known.TEMPERATURE, _TEMPERATURE_WORDS),
    (known.TEMPERATURE_RISE, _TEMPERATURE_WORDS),
    (known.RADIATION, "radia|irradia|solar|strahl|straling|rayonn|радиац|радіац|辐射|日射|일사"),
    (known.PRESSURE, "press|presi|druck|давлен|тиск|气压|気圧|기압"),
    (known.CLOUD, "cloud|bewolk|bedeck|nebul|nubos|облач|хмарн"),
    (known.DEGREES, "angle|winkel|angul|угол|кут"),
)
# Units that are nothing else in any language, so that they count even where no column is named.
_UNMISTAKABLE = re.compile(
    r".*[a-zа-я]/.+|°[cf]|deg ?[cf]|fahrenheit|kelvin|knots|kts|mph|kph|kmh|[hk]pa|(mm|in)hg|oktas"
)
_LEADS_TO_A_UNIT = frozenset(["in", "en", "em", "в", "у", "(", "[", ":", "="])
_FILLERS = frozenset(
    [
        "unit",
        "units",
        "einheit",
        "einheiten",
        "unites",
        "unidades",
        "единицы",
        "одиниці",
        "all",
        "values",
        "are",
        "is",
        "in",
        "and",
    ]
)


def with_cell_units(column: Column) -> Column:
    """A column whose cells carry units, as in "6.5 ft", in one unit. Any other is returned as it is."""
    units = column.units
    if not units or column.fault or column.cells.dtype != object or any(unit.factor < 0 for unit in units.values()):
        return column
    codes, distinct = pd.factorize(column.cells)
    carried = {
        index: (parts[1], unit)
        for index, cell in enumerate(distinct)
        if isinstance(cell, str)
        and not cell.replace(".", "").lstrip("-").isdigit()
        and (parts := _NUMBER_AND_UNIT.fullmatch(tidy(cell)))
        and (unit := find_unit(parts[2], units))
    }
    if not carried:
        return column
    target = column.unit
    if target is None:
        # A bare number among cells in feet could be in feet or in metres, so such a column is left to be refused.
        if any(index not in carried and tidy(str(cell)) not in BLANKS for index, cell in enumerate(distinct)):
            return column
        target = next(iter(carried.values()))[1]
    cells = np.array([*distinct, ""], object)
    for index, (number, unit) in carried.items():
        values = set(readings(number).values())
        if unit != target and len(values) == 1 and unit.is_total == target.is_total:
            cells[index] = (values.pop() * unit.factor + unit.offset - target.offset) / target.factor
    return column._replace(cells=cells[codes], unit=target)


def read_units_beside(table: Table) -> None:
    """Give each column without a unit the one that a title line or the footer states for it."""
    clauses = [clause for line in (*table.preamble, *table.footer) for clause in _clauses(line[:500], table)]
    for name, column in list(table.columns.items()):
        if not column.units or column.unit or column.fault or name in PLACE_FIELDS:
            continue
        stated = [found for clause in clauses if (found := _stated_for(table, name, column.units, clause))]
        if not stated:
            continue
        sure = {unit for unit, is_sure, _ in stated if is_sure}
        clause = next(clause for _, is_sure, clause in stated if is_sure or not sure)
        if len(sure) == 1 and None not in sure:
            unit = sure.pop()
            assert unit
            table.columns[name] = column._replace(unit=unit)
            text = f"'{column.header}' was read in {unit.label}, since {table.label} says '{clause}'."
            table.notes.append(Note(text, about=name, topic=STATED_UNIT))
        elif sure or any(unit and (unit.factor, unit.offset) != (1, 0) for unit, _, _ in stated):
            table.columns[name] = column._replace(
                fault=f"{table.label} says '{clause}', which leaves the unit of '{column.header}' in doubt. Put one of "
                f"{known.labels(column.units)} in the header{table.layout.or_override(name, f'{column.header} (UNIT)')}"
            )


def _clauses(line: str, table: Table) -> Iterator[str]:
    """The parts of a line that each speak of one thing. A cell with only a unit belongs to the cell before it."""
    parts = [part.strip(' "#*.') for part in re.split(r";|\t|\||,(?!\d)|(?<!\d),|\. (?=[A-Z])| and (?=.* in )", line)]
    waiting = ""
    for part in filter(None, parts):
        clause = f"{waiting} : {part}" if waiting else part
        has_unit = any(next(_units_in(clause, column.units or {}), None) for column in table.columns.values())
        waiting = "" if has_unit or len(part.split()) > 3 else part
        yield clause


def _tokens(clause: str) -> list[str]:
    text = re.sub(r"tenths? of (?:an? )?|1/10 ", "0.1 ", tidy(clause))
    return [token.rstrip(".") for token in re.findall(r"[(\[:=]|[^\s()\[\]:=]+", text)]


def _units_in(clause: str, units: Units) -> Iterator[tuple[Unit, str, str]]:
    """Each unit that is not a number's own, with its spelling and the word before it."""
    tokens = _tokens(clause)
    position = 0
    while position < len(tokens):
        length = 1
        for length in range(min(4, len(tokens) - position), 0, -1):
            words = tokens[position : position + length]
            if not _LEADS_TO_A_UNIT.intersection(words) and (unit := find_unit(" ".join(words), units)):
                before = tokens[position - 1] if position else ""
                if not readings(before):
                    yield unit, re.sub(r"^0[.,]0*1 ?", "", " ".join(words)), before
                break
        position += length


def _stated_for(table: Table, name: str, units: Units, clause: str) -> tuple[Unit | None, bool, str] | None:
    """The unit that a clause may give to a column (None for one that does not suit it), and whether it surely does."""
    tokens = _tokens(clause)
    phrases = {plain("".join(tokens[start : start + count])) for start in range(len(tokens)) for count in (1, 2, 3)}
    phrases.discard("")
    own_header = table.columns[name].header
    fields = {table.layout.names[phrase].field for phrase in phrases if phrase in table.layout.names}
    is_named = name in fields or plain(split_unit(own_header)[0]) in phrases
    headers = {plain(split_unit(header)[0]) for header in table.headers if header != own_header}
    names_another = any(len(phrase) > 1 and phrase in headers for phrase in phrases)
    stems = next((stems for kind, stems in _KINDS if kind is units), None)
    is_of_kind = bool(stems and re.search(stems, " ".join(map(plain, tokens))))
    is_about_it = is_named or (is_of_kind and not names_another)
    if re.search(r"gust|böe|rafale|direction|richtung", tidy(clause)) and not re.search("speed", tidy(clause)):
        return None
    for unit, spelling, before in _units_in(clause, units):
        is_unmistakable = bool(_UNMISTAKABLE.fullmatch(spelling))
        if is_about_it and (is_unmistakable or before in _LEADS_TO_A_UNIT):
            return unit, True, clause
        if is_unmistakable and not names_another:
            words = {plain(token) for token in tokens if not _UNMISTAKABLE.fullmatch(token)}
            others = words - {plain(word) for word in spelling.split()} - {""}
            return unit, others <= _FILLERS, clause
    foreign = re.search(r"\b(?:in|en|em) (\S+|ft/s|tenths|0\.1 degrees?)$", " ".join(tokens))
    if is_named and foreign and (known_unit(foreign[1]) or re.match(r"0\.1|beaufort|bft|gon", foreign[1])):
        is_plain_degrees = stems == _TEMPERATURE_WORDS and foreign[1].startswith(("deg", "°"))
        return None if is_plain_degrees else (None, True, clause)
    return None
