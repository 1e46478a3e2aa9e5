"""Coordinates in the lines above and below a table. No word beside a number is dropped unread."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.parsing import tidy
from solarfuncs.tables.headers import plain
from solarfuncs.tables.numbers import readings
from solarfuncs.tables.table import Table
from solarfuncs.tables.units import LENGTH, find_unit

_LABELS = re.compile(
    r"(?<![^\W\d])(?:"
    r"(?P<latitude>lat(?:itud(?:e|ine)?)?|breitengrad|geogr\w*\.? ?breite|breedtegraad|широта"
    r"|[纬緯]度|위도|[南北][纬緯])|"
    r"(?P<longitude>lon(?:g|gitud(?:e|ine)?)?|längengrad|geogr\w*\.? ?länge|lengtegraad|долгота|довгота|[经經経]度|경도"
    r"|[东東西][经經経])|"
    r"(?P<altitude>altitud(?:e|ine)?|elevation|station height)"
    r")(?![^\W\d])",
    re.I,
)
_NUMBER = r"[-+−–]?\d+(?:[.,]\d+)?"
_ANGLE = rf"{_NUMBER}(?: ?[°º] ?(?:\d+(?:[.,]\d+)? ?['′] ?(?:[\d.,]+ ?[\"″])?)?)?"
_STATEMENT = re.compile(rf"(?P<lead>(?:\([^()]*\)|\[[^\[\]]*\]|[^\d(\[])*?)(?P<number>{_ANGLE})(?P<tail>.*)", re.S)
_NEXT_LABEL = re.compile(r"(?:[^\W\d]+ )?[^\W\d]+ ?[:=].*")


def _words(text: str) -> frozenset[str]:
    return frozenset(map(plain, text.split()))


# O is left out: it is east in German and Dutch, and west in French and Spanish.
_SIDES = {
    "latitude": {
        "N": _words("n north northern nord norte noord nördlich nördliche сш пнш северная північна 北 北纬 北緯 북위"),
        "S": _words("s south southern sud sur sul zuid syd südlich südliche юш пдш южная південна 南 南纬 南緯 남위"),
    },
    "longitude": {
        "E": _words("e east eastern est este leste ost oost östlich вд схд восточная східна 东 東 东经 東經 東経 동경"),
        "W": _words("w west western ouest oeste ovest westlich зд зхд западная західна 西 西经 西經 西経 서경"),
    },
    "altitude": {},
}
_HARMLESS = _words(
    "deg degree degrees decimal dd dms grad grados graus degrés gradi град 度 positive wgs iso is of the site station "
    "above sea level asl amsl msl"
)


class StatedPlace(NamedTuple):
    """The coordinates that are clear. `unread` has those that are not, and `doubted` those with other words nearby."""

    values: dict[str, Any]
    unread: dict[str, str]
    doubted: dict[str, str]


def stated_place(table: Table) -> StatedPlace:
    """What the title lines and the footer say. Angles stay text, so that the quantity reads and checks them."""
    place = StatedPlace({}, {}, {})
    under_labels = [f"{label}: {value}" for label, value in values_under_labels(table).items()]
    for line in (*under_labels, *table.preamble, *table.footer):
        for name, before, after in _statements(line[:500]):
            if name not in place.values:
                _read_statement(place, name, before, after, table.label, " ".join(line.split())[:80])
    return place._replace(unread={name: line for name, line in place.unread.items() if name not in place.values})


def values_under_labels(table: Table) -> dict[str, str]:
    """The cells of a title row by the plain labels in the row above it, as Open-Meteo and NSRDB write them."""
    rows = [[cell.strip('" ') for cell in line.split(table.delimiter or "\t")] for line in table.preamble]
    for labels, values in pairwise(filter(any, rows)):
        names = list(map(plain, labels))
        if "latitude" in names and "longitude" in names and not any(readings(label) for label in labels):
            is_aligned = len(values) == len(labels) or not any([*values[len(labels) :], *labels[len(values) :]])
            return dict(zip(names, values, strict=False)) if is_aligned else {}
    return {}


def _statements(line: str) -> Iterator[tuple[str, str, str]]:
    """Each label's coordinate, the label with the word before it, and the text from there to the next label."""
    labels = list(_LABELS.finditer(line))
    for index, label in enumerate(labels):
        start = labels[index - 1].end() if index else 0
        end = labels[index + 1].start() if index + 1 < len(labels) else len(line)
        between = line[start : label.start()]
        if index and re.fullmatch(r"\W{1,3}|\W(and|&)\W", between) and labels[index - 1].lastgroup == "latitude":
            # In "Lat/Lon: 33.9, 151.2" the first number is not the longitude.
            yield "latitude", "", f"with the longitude {line[label.end() : end]}"
            continue
        word_before = "" if re.search(r"\d\W*\w*\W*$", between) and index else "".join(between.split()[-1:])
        yield str(label.lastgroup), f"{word_before} {label[0]}", line[label.end() : end]


def _tokens(text: str) -> list[str]:
    """Words, with abbreviations such as ю. ш. as one."""
    joined = re.sub(r"(?<![^\W\d])([^\W\d]{1,2})\. ?(?=[^\W\d]\b)", r"\1", text)
    return [plain(word) for word in re.findall(r"[^\W\d_]+", joined)]


def _read_statement(place: StatedPlace, name: str, before: str, after: str, label: str, line: str) -> None:
    parts = _STATEMENT.match(after)
    if not parts:
        return
    number = parts["number"].strip()
    own_cell, *cells = (cell.strip('" ') for cell in re.split(r"[,;\t|]", parts["tail"]))
    next_cell = next(filter(None, cells), "")
    sides = _SIDES[name]

    def is_known(word: str) -> bool:
        is_length = name == "altitude" and find_unit(word, LENGTH) is not None
        return is_length or word in _HARMLESS or any(word in words for words in sides.values())

    if next_label := _NEXT_LABEL.search(own_cell):
        first_word = _tokens(next_label[0])[0]
        own_cell = f"{own_cell[: next_label.start()]} {first_word if is_known(first_word) else ''}"
    lead = _tokens(parts["lead"])
    words = lead + _tokens(own_cell)
    nearby = [] if re.search(r"[\d:=]", next_cell) else _tokens(next_cell)
    if all(map(is_known, nearby)):
        words += nearby
    named = [side for side, spellings in sides.items() if spellings.intersection([*words, *_tokens(before)])]
    is_settled = bool(named) or not number[0].isdigit()
    is_clear = all(map(is_known, lead)) and (is_settled or all(map(is_known, words)))
    if not is_clear or len(named) > 1 or (re.search(r"\d", own_cell) and not is_settled):
        if sum(not is_known(word) for word in lead) <= 2:  # with more, it is a sentence about something else
            place.unread.setdefault(name, line)
    elif name == "altitude":
        place.values[name] = _metres(number, words, label)
    else:
        place.values[name] = f"{number} {named[0]}" if named and not _is_convention(named[0], lead, number) else number
        if not is_settled and not all(map(is_known, nearby)):
            place.doubted[name] = line


def _is_convention(side: str, lead: list[str], number: str) -> bool:
    """In "Latitude (°N): -33.9" the N says which way is positive."""
    return (
        side in "NE"
        and not number[0].isdigit()
        and any(word in _SIDES[name].get(side, ()) for word in lead for name in _SIDES)
    )


def _metres(number: str, words: list[str], label: str) -> Any:
    unit = next(filter(None, (find_unit(word, LENGTH) for word in words)), None)
    if unit is None or unit.factor == 1:
        return number
    values = set(readings(tidy(number)).values())
    if len(values) != 1:
        raise InputError(f"{label}: the altitude, {number} {unit.label}, can be read in two ways: write it in metres")
    return values.pop() * unit.factor
