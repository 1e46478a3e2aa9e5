"""--vary: running a report for several values of its inputs, and the page that compares the answers."""

import csv
import itertools
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from solarfuncs.catalogue.calendar import Moment, TimeOfDay
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number, Text
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.workbook.blocks import Item, Line
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.findings import Headline
from solarfuncs.workbook.inputs import input_name
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, Stored, inputs_behind
from solarfuncs.workbook.us_units import US, in_us_units

VARY = "vary"
MOST_CASES = 100
_KIND = Text("Inputs to compare, such as tilt=0, 30, 60; limit=20, 25. Run the report again to fill the page")
_CASES_ACROSS = 4


@dataclass(frozen=True)
class Variation:
    """One run: the values as they were typed, its workbook as described, and its results for the JSON."""

    typed: Mapping[str, str]
    book: Book
    results: dict[str, Any]

    @property
    def inputs(self) -> dict[str, Any]:
        """A number in the sheet's own unit, and anything else as it was typed."""
        values: dict[str, Any] = dict(self.typed)
        for name, typed in self.typed.items():
            kind = self.book.inputs[name].kind if name in self.book.inputs else None
            if isinstance(kind, Number) and not isinstance(kind, Moment | TimeOfDay):
                values[name] = getattr(kind, "original", kind).read(typed, name)
        return values


def cases_asked(book: Book) -> list[dict[str, str]]:
    """Give the book its `vary` cell, and return each combination of the values in it."""
    return combinations(book.option(VARY, "Compare several values", "name=a, b, c; name=d, e", _KIND, None).value)


def combinations(request: str) -> list[dict[str, str]]:
    """Each combination of the values. A value that holds a comma stands in double quotes.

    >>> combinations("tilt=0, 30; back=open")
    [{'tilt': '0', 'back': 'open'}, {'tilt': '30', 'back': 'open'}]
    """
    lists: dict[str, list[str]] = {}
    for part in filter(str.strip, re.split(r"[;\n](?=\s*[\w.-]+\s*=|\s*$)", request)):
        typed_name, _, listed = part.replace("\n", " ").replace("\r", " ").partition("=")
        name = input_name(typed_name)
        values = [value.strip() for value in next(csv.reader([listed.strip()], skipinitialspace=True), [])]
        if not name or not values or not all(values):
            raise InputError(f'vary "{part.strip()}" is not of the form name=a,b,c', about=VARY)
        if name in lists or name == VARY:
            raise InputError(f"vary gives {name} twice", about=VARY)
        if len(set(values)) < len(values):
            raise InputError(f"vary gives a value of {name} twice. Write decimals with a point: 0.5,0.7", about=VARY)
        lists[name] = values
    if (count := math.prod(map(len, lists.values()))) > MOST_CASES:
        raise InputError(f"vary asks for {count} combinations, and {MOST_CASES} is the most", about=VARY)
    return [dict(zip(lists, values, strict=True)) for values in itertools.product(*lists.values())] if lists else []


def case_name(typed: Mapping[str, str]) -> str:
    """Such as "tilt = 30, back = open"."""
    return ", ".join(f"{name} = {value}" for name, value in typed.items())


def add_comparison_page(book: Book, variations: Sequence[Variation]) -> None:
    """Each case's answers, checks and verdict side by side. They go stale with any input that is not varied."""
    varied = list(variations[0].typed)
    behind = inputs_behind(*(headline.value for headline in book.findings.headlines))
    watched = [book.inputs[VARY], *(cell for cell in behind if cell.key not in varied)]
    page = book.page("Variations", "The cases compared")
    page.note(
        f"Each case is a whole run with its own {' and '.join(varied)}, and this workbook's other inputs. "
        "The other pages show the inputs in their own cells."
    )
    rows = _aligned([variation.book.findings.headlines for variation in variations])
    numbers = range(len(variations))
    for start in numbers[::_CASES_ACROSS]:
        across = numbers[start : start + _CASES_ACROSS]
        page.heading(f"Cases {across[0] + 1} to {across[-1] + 1}" if len(across) > 1 else f"Case {start + 1}")
        headers = [Item(Ref(f"Case {n + 1}"), 2, "header") for n in across]
        page.blocks.append(Line([Item(Ref(None), 4, "text_header"), *headers], keep_with_next=True))
        for name in varied:
            cells = [Item(Ref(variations[n].typed[name]), 2, "header") for n in across]
            page.blocks.append(Line([Item(Ref(name), 4, "text_header"), *cells], keep_with_next=True))
        for label, headlines in rows:
            _add_row(page, label, [headlines[n] for n in across], watched)
    _add_remarks(page, variations)


def _aligned(cases: list[list[Headline]]) -> list[tuple[str, list[Headline | None]]]:
    """A row for each quantity, with every case's entry. A label may follow the inputs, as in "ΔT by Kordun"."""
    if len({tuple((entry.unit, entry.is_verdict) for entry in case) for case in cases}) == 1:
        return [(_shared_label(entries), list(entries)) for entries in zip(*cases, strict=True)]
    by_label = [dict(_keyed(case)) for case in cases]
    keys = dict.fromkeys(key for case in by_label for key in case)
    return [(key[0], [case.get(key) for case in by_label]) for key in keys]


def _keyed(case: list[Headline]) -> Iterator[tuple[tuple[str, str, str], Headline]]:
    """A check's limit and verdict have no name of their own, and go by that of the row before."""
    owner = ""
    for entry in case:
        owner = entry.label if entry.spoken is not None else owner
        yield (entry.label, entry.unit, owner), entry


def _shared_label(entries: Sequence[Headline]) -> str:
    labels = list(dict.fromkeys(entry.label for entry in entries))
    if len(labels) == 1:
        return labels[0]
    words = [label.split(" ") for label in labels]
    start = _shared_start(words)
    end = _shared_start([each[len(start) :][::-1] for each in words])[::-1]
    return " ".join([*start, "…", *end]) if start or end else " / ".join(labels)


def _shared_start(lists: list[list[str]]) -> list[str]:
    columns = itertools.takewhile(lambda words: len(set(words)) == 1, zip(*lists, strict=False))
    return [words[0] for words in columns]


def _add_row(page: Page, label: str, headlines: list[Headline | None], watched: list[Input]) -> None:
    first = next((headline for headline in headlines if headline), None)
    if first is None:
        return
    values = [value_of(headline.value) if headline else "–" for headline in headlines]
    style = "verdict" if first.is_verdict else "symbol"
    cells = [Item(Ref(Stored(value, watched)), 2, style, first.digits) for value in values]
    page.blocks.append(Line([Item(Ref(label), 3), Item(Ref(first.unit), 1, "unit"), *cells]))
    if page.form.units.value == US and in_us_units([1.0], first.unit, first.digits):
        converted = [Item(Ref(in_us_units([cell.ref], first.unit, first.digits)), 2, "symbol") for cell in cells]
        page.blocks.append(Line([Item(Ref("    in US units"), 4), *converted]))


def _add_remarks(page: Page, variations: Sequence[Variation]) -> None:
    """The warnings and omissions of each case, unless the sheet's own inputs have them too."""
    own = page.form.findings.all_said()
    warned = _cases_by_remark(variations, "warnings", own)
    omitted = _cases_by_remark(variations, "not_checked", own)
    if warned or omitted:
        page.heading("What to know about single cases")
    for remark, cases in warned.items():
        page.warning(True, f"{cases}: {remark}")
    for remark, cases in omitted.items():
        page.note(f"{cases}: not checked: {remark}")


def _cases_by_remark(variations: Sequence[Variation], key: str, known: list[str]) -> dict[str, str]:
    """Such as {"It is long.": "Cases 1, 3"}."""
    numbers: dict[str, list[str]] = {}
    for number, variation in enumerate(variations, 1):
        for remark in variation.results[key]:
            if remark not in known:
                numbers.setdefault(remark, []).append(str(number))
    return {remark: f"Case{'s' * (len(cases) > 1)} {', '.join(cases)}" for remark, cases in numbers.items()}


def printed(variations: Sequence[Variation]) -> list[str]:
    """The comparison as the terminal shows it."""
    lines = []
    for number, variation in enumerate(variations, 1):
        lines.append(f"Case {number}: {case_name(variation.typed)}")
        lines += [
            f"  {value_of(entry.spoken)}" for entry in variation.book.findings.headlines if entry.spoken is not None
        ]
    return lines
