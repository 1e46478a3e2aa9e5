"""The clock that a table says its times are on."""

import re
from itertools import pairwise

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.parsing import tidy
from solarfuncs.tables.headers import plain
from solarfuncs.tables.table import Table

_OFFSET = r"[-+]\d\d?(?::?\d\d|\.\d+)?"
_UTC = rf"(?:utc|gmt)\s*({_OFFSET})?"
_SUMMER_TIME = r"\b(?:[a-z]{1,2}dt|[cew]est|bst|mesz|dst)\b|summer ?time|daylight (?:saving|time)|sommerzeit"
_ABOUT_THE_CLOCK = r"^\W*(?:all )?(?:time ?zone|zeitzone|(?:times?|timestamps?)(?= (?:are |is )?in ))\b\D{0,25}"


def zone_hours(text: str) -> float:
    """Hours ahead of UTC from "+05:30", "-0700" or "5.5"."""
    parts = re.fullmatch(r"([-+])(\d\d?):?(\d\d)", text)
    return float(f"{parts[1]}1") * (int(parts[2]) + int(parts[3]) / 60) if parts else float(text)


def stated_zone(table: Table) -> float | None:
    """Hours ahead of UTC, by a header of the times or else by a title line of a user's own table."""
    columns = (table.columns[name] for name in ("time", "date", "hour") if name in table)
    statements = [text for column in columns for text in (column.header, column.remark)]
    if not table.layout.signatures:
        statements += [line for line in _title_lines(table) if re.search(_ABOUT_THE_CLOCK, tidy(line))]
    for statement in statements:
        text = tidy(statement)
        if zone := re.search(_UTC, text):
            return zone_hours(zone[1] or "+0")
        if zone := re.fullmatch(r"\W*time ?zone[\s:=,;\"]+([-+]?\d\d?(?::\d\d|\.\d+)?)\W*", text):
            return zone_hours(zone[1] if zone[1][0] in "+-" else f"+{zone[1]}")
        if re.search(_SUMMER_TIME, text) and not re.search(r"\b(?:no|not|without|ohne)\b", text):
            raise InputError(
                f"{table.label}: '{statement.strip()[:40]}' is summer time. State its offset instead, as in "
                "'time (UTC+2)', or give standard time"
            )
    return None


def _title_lines(table: Table) -> list[str]:
    """Also "Time zone: 0" from a row of labels over a row of values, as NSRDB has them."""
    lines = [line[:2000] for line in table.preamble]
    rows = [line.split(table.delimiter or "\t") for line in lines]
    pairs = (pair for labels, values in pairwise(rows) for pair in zip(labels, values, strict=False))
    return [*lines, *(f"{label}: {value}" for label, value in pairs if plain(label) == "timezone")]
