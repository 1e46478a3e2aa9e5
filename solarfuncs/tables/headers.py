"""Matching a row of column names to the fields that a reader wants."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property, lru_cache
from typing import NamedTuple

from solarfuncs.tables.units import Units, find_unit

_BRACKETED = r"(?s)(.+?)\s*[(\[{]((?:[^()\[\]]|\([^()]*\))*)[)\]}]"
# The rank from which a header was matched by a pattern, and not by a name.
BY_PATTERN = 1000
_NEARLY = 0.75


@dataclass(frozen=True)
class Field:
    """A wanted column: its other names, best first, and the units that its header may state.

    With no `units`, whatever stands in brackets is a remark. `assumed` gives the unit that goes with a name.
    `patterns` match names of which there are too many to list.
    """

    aliases: Sequence[str] = ()
    units: Units | None = None
    assumed: Mapping[str, str] = field(default_factory=dict)
    patterns: Sequence[str] = ()


class Match(NamedTuple):
    """A header that names a field. The lowest rank wins where several do."""

    field: str
    rank: int
    unit: str
    assumed: str


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """A name without its case, accents, spacing and punctuation.

    >>> plain(" Temp_Air "), plain("Höhe")
    ('tempair', 'hohe')
    """
    return "".join(letter for letter in unicodedata.normalize("NFKD", name).casefold() if letter.isalnum())


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str]:
    """A header's name, and what stands in brackets, after a comma, or as a last %.

    >>> split_unit("Global (MJ/(m2 d))"), split_unit("tilt, °")
    (('Global', 'MJ/(m2 d)'), ('tilt', '°'))
    """
    header = unicodedata.normalize("NFKC", header[:200]).strip()
    found = re.fullmatch(_BRACKETED, header) or re.fullmatch(r"(.+?),\s*(.+)", header, re.S)
    found = found or re.fullmatch(r"(.+?)[\s_]*(%)", header)
    return (found[1], found[2].strip()) if found else (header, "")


@lru_cache(maxsize=8)
def _plain_names(headers: tuple[str, ...]) -> set[str]:
    return {plain(name) for header in headers for name in (header, split_unit(header)[0])}


@dataclass(frozen=True, eq=False)
class Layout:
    """The fields of one kind of table.

    A layout with `signatures` applies only to a header that has every name of one of them.
    `keys` are the fields that hold the date of a row, in a table of dated rows.
    `takes_overrides` is false for a file that --set column.NAME does not reach, so that no message advises it.
    """

    fields: Mapping[str, Field]
    signatures: Sequence[Sequence[str]] = ()
    keys: Sequence[str] = ()
    takes_overrides: bool = True

    def or_override(self, name: str, header: str) -> str:
        """The end of a sentence that advises changing a header: how to do without, where that is possible."""
        return f', or add --set column.{name}="{header}"' if self.takes_overrides else ""

    @cached_property
    def names(self) -> dict[str, Match]:
        """Every known name, in its plain form."""
        known: dict[str, Match] = {}
        for name, wanted in self.fields.items():
            own = () if self.signatures else (name,)
            for rank, alias in enumerate((*own, *wanted.assumed, *wanted.aliases)):
                known.setdefault(plain(alias), Match(name, rank, "", wanted.assumed.get(alias, "")))
        return known

    def applies_to(self, headers: Sequence[str]) -> bool:
        """Whether the headers bear one of the signatures."""
        if not self.signatures:
            return True
        present = _plain_names(tuple(headers))
        return any(all(plain(name) in present for name in signature) for signature in self.signatures)

    def match(self, header: str) -> Match | None:
        """The field that a header names, with the unit that it states."""
        name, unit = split_unit(header)
        whole = self.names.get(plain(header))
        if whole and not (unit and plain(header) == plain(name)):
            return whole
        if found := self.names.get(plain(name)):
            return found._replace(unit=unit)
        return self._match_with_trailing_unit(header) or self._match_by_pattern(header)

    def _match_by_pattern(self, header: str) -> Match | None:
        for name, wanted in self.fields.items():
            for rank, pattern in enumerate(wanted.patterns, BY_PATTERN):
                if re.fullmatch(pattern, header[:80], re.I):
                    return Match(name, rank, "", "")
        return None

    def resembled(self, header: str) -> str | None:
        """The field whose name a header nearly is, as "absorbance" is nearly "absorptance"."""
        name = plain(split_unit(header)[0])
        close = get_close_matches(name, [known for known in self.names if len(known) > 3], 1, _NEARLY)
        return self.names[close[0]].field if close else None

    def _match_with_trailing_unit(self, header: str) -> Match | None:
        """Headers such as `sunshine_min`, `Global MJ/m2` and `Temperature (max) [°F]`."""
        for gap in reversed(list(re.finditer(r"[\s_/(\[-]+", header[:80]))):
            found = self.names.get(plain(header[: gap.start()]))
            unit = header[gap.end() :].strip(" )]")
            if found and (units := self.fields[found.field].units) and find_unit(unit, units):
                return found._replace(unit=unit)
        return None
