"""A station's coordinates: from above its table, from its columns, or from the provider's list of stations."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.parsing import tidy
from solarfuncs.weather.headers import plain
from solarfuncs.weather.numbers import readings
from solarfuncs.weather.providers import Provider, station_list_layout
from solarfuncs.weather.records import COORDINATES, Site
from solarfuncs.weather.sources import open_sources
from solarfuncs.weather.table_reader import find_table, grids_of
from solarfuncs.weather.tables import Table, cell_text
from solarfuncs.weather.units import LATITUDE, LENGTH, LONGITUDE, Unit, find_unit

# Two places further apart than this, in degrees, are not one station that was moved.
SAME_PLACE = 0.25
_NUMBER = r"[-+−]?\d+(?:[.,]\d+)?"
_ANGLE = rf"{_NUMBER}(?: ?° ?(?:\d+(?:[.,]\d+)? ?['′] ?(?:[\d.,]+ ?[\"″])?)?)?"
_LABEL_END = r"(?: ?[(\[](?P<before>[^()\[\]]{1,20})[)\]])?[\s:=,;\"]+"
_GAP = r"[ ,;\t\"]{0,4}"
_VALUE_END = r"(?=\"?(?:[,;\t]|$| +(?!deg)[a-z]{2}))"
# The label, the number, the words that may follow it, and their units.
_LABELLED = {
    "latitude": ("lat(?:itude)?", _ANGLE, "north|south|[NS]", LATITUDE),
    "longitude": ("lon(?:g|gitude)?", _ANGLE, "east|west|[EW]", LONGITUDE),
    "altitude": ("altitude|elevation|station height", _NUMBER, "km|m|ft|feet", LENGTH),
}
_STATION_NAME = r"^\W*station(?: name)?\s*[:=][\s,;\"]*([^,;\t\"]+)"


def station_id(table: Table, provider: Provider) -> str | None:
    """The one station that the rows belong to, if a column or the provider's title lines name it."""
    if "station" not in table:
        named = re.findall(provider.station_pattern, "\n".join(table.preamble)) if provider.station_pattern else []
        return named[-1] if named else None
    ids = sorted({_id(cell) for cell in set(table.columns["station"].cells.tolist())} - {""})
    if len(ids) > 1:
        raise InputError(f"{table.label} holds {len(ids)} stations ({', '.join(ids[:5])}): give a file of one station")
    return ids[0] if ids else None


def _id(cell: Any) -> str:
    text = plain(cell_text(cell)).upper()
    return str(int(text)) if text.isdecimal() else text


def _labelled(table: Table) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for line in (line[:500] for line in table.preamble):
        for name, (label, number, words, units) in _LABELLED.items():
            value = rf"(?P<number>(?>{number}))(?: ?deg(?:rees?)?\b)?+(?:{_GAP}(?P<after>{words})\b)?+"
            stated = re.search(rf"\b(?:{label}){_LABEL_END}{value} *?{_VALUE_END}", line, re.I)
            if not stated or name in found:
                continue
            if unit := find_unit(stated["after"] or stated["before"] or next(iter(units)), units):
                found[name] = _in_our_terms(name, stated["number"].strip(), unit, table.label)
        if named := re.search(_STATION_NAME, line, re.I):
            found.setdefault("name", named[1].strip())
    return found


def _in_our_terms(name: str, number: str, unit: Unit, place: str) -> Any:
    """Left as text where possible, so that the quantity reads it, and refuses a sign beside a hemisphere."""
    if abs(unit.factor) == 1:
        return f"{number} {unit.label[-1]}" if unit.factor < 0 else number
    values = set(readings(tidy(number)).values())
    if len(values) != 1:
        raise InputError(f"{place}: the {name}, {number} {unit.label}, can be read in two ways: write it in metres")
    return values.pop() * unit.factor


def latitude_above(table: Table) -> float | None:
    """The latitude that a line above the table states."""
    return site_from(table.label, latitude=_labelled(table).get("latitude")).latitude


def site_in(table: Table, provider: Provider, station: str | None) -> Site:
    """What the lines above a table and its own columns say about the place."""
    found = _labelled(table)
    pattern = provider.site_pattern.replace("{station}", re.escape(station or ""))
    if pattern and (special := re.search(pattern, "\n".join(table.preamble))):
        found |= {name: text.strip() for name, text in special.groupdict().items()}
    for name in ("latitude", "longitude", "altitude"):
        if name in table and (cells := _filled(table, name)):
            found[name] = cells[-1]
            if name != "altitude" and len(set(cells)) > 1:
                _check_one_place([site_from(table.label, **{name: cell}) for cell in set(cells)], [table.label])
    return site_from(table.label, **found)


def _filled(table: Table, name: str) -> list[Any]:
    cells = table.numbers(name).tolist() if name == "altitude" else table.cells(name)
    return [cell for cell in cells if cell is not None and cell == cell]


def site_from(place: str, **values: Any) -> Site:
    """A site from cells, with their place in any error. No coordinate has thousands, so its comma is a decimal mark."""
    for name in ("latitude", "longitude"):
        if isinstance(values.get(name), str):
            values[name] = values[name].replace(",", ".")
    try:
        return Site(**values)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def lists_beside(folder: Path, provider: Provider) -> Iterator[Table]:
    """The provider's station lists in a folder. One that cannot be read only leaves the coordinates unknown."""
    layout = station_list_layout()
    for path in sorted(path for pattern in provider.stations for path in folder.glob(pattern)):
        try:
            yield find_table(grids_of(open_sources(path)[0], [layout]), [layout], {})
        except InputError:
            continue


def listed_site(listing: Table, station: str | None) -> Site | None:
    """The latest place that a provider's list gives for a station."""
    rows = [row for row, cell in enumerate(listing.cells("station")) if _id(cell) == station]
    if not rows:
        return None
    row = max(rows, key=listing.text("since").__getitem__)
    altitude = listing.numbers("altitude")[row]
    angles = {name: listing.cells(name)[row] for name in ("latitude", "longitude")}
    return site_from(listing.where(row), name=listing.text("name")[row] or None, altitude=altitude, **angles)


def common_site(sites: Sequence[Site], labels: Sequence[str], given: Site) -> tuple[Site, list[str]]:
    """The one site of several files, under what the user gave, with notes where the two differ."""
    _check_one_place(sites, labels)
    own = Site()
    for site in sites:
        own = own.completed_by(site)
    notes = [
        f"Warning: {name} {getattr(given, name):g} was given, but the file has {getattr(own, name):g}."
        for name, tolerance in zip(COORDINATES, (SAME_PLACE, SAME_PLACE, 100, 0), strict=True)
        if given.knows(name) and own.knows(name) and abs(getattr(given, name) - getattr(own, name)) > tolerance
    ]
    return given.completed_by(own), notes


def _check_one_place(sites: Sequence[Site], labels: Sequence[str]) -> None:
    for name in ("latitude", "longitude"):
        values = [getattr(site, name) for site in sites if site.knows(name)]
        if values and max(values) - min(values) > SAME_PLACE:
            raise InputError(
                f"{', '.join(labels[:4])}: the {name} runs from {min(values):g} to {max(values):g}, "
                "so these are not the records of one station"
            )
