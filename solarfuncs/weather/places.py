"""A station's coordinates: from above its table, from its columns, or from the provider's list of stations."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.weather.headers import plain
from solarfuncs.weather.providers import Provider, station_list_layout
from solarfuncs.weather.records import COORDINATES, Site
from solarfuncs.weather.sources import open_sources
from solarfuncs.weather.tables import Table, cell_text, find_table, grids_of

# Two places further apart than this, in degrees, are not one station that was moved.
SAME_PLACE = 0.25
_NUMBER = r"[-+−]?\d+(?:[.,]\d+)?"
_ANGLE = rf"{_NUMBER}(?: ?° ?(?:\d+(?:[.,]\d+)? ?['′] ?(?:[\d.,]+ ?[\"″])?)?)?"
_LABEL_END = r"(?: \((?:decimal degrees|degrees|deg|°|m)\))?[\s:=,;\"]+"
_VALUE_END = r"(?=\"?(?:[,;\t]|$| +(?!(?:north|south|east|west|ft|feet|km|deg\w*)\b)[a-z]{2}))"
_LABELLED = {
    "latitude": rf"\blat(?:itude)?{_LABEL_END}((?>{_ANGLE})(?: ?[NS]\b)?) *?{_VALUE_END}",
    "longitude": rf"\blon(?:g|gitude)?{_LABEL_END}((?>{_ANGLE})(?: ?[EW]\b)?) *?{_VALUE_END}",
    "altitude": rf"\b(?:altitude|elevation|station height){_LABEL_END}((?>{_NUMBER}))(?: ?m\b)? *?{_VALUE_END}",
    "name": r"^\W*station(?: name)?\s*[:=][\s,;\"]*([^,;\t\"]+)",
}


def station_id(table: Table) -> str | None:
    """The one station that the rows belong to, if a column names it."""
    if "station" not in table:
        return None
    ids = sorted({_id(cell) for cell in set(table.columns["station"].cells.tolist())} - {""})
    if len(ids) > 1:
        raise InputError(f"{table.label} holds {len(ids)} stations ({', '.join(ids[:5])}): give a file of one station")
    return ids[0] if ids else None


def _id(cell: Any) -> str:
    text = plain(cell_text(cell)).upper()
    return str(int(text)) if text.isdecimal() else text


def _labelled(table: Table) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for line in table.preamble:
        for name, pattern in _LABELLED.items():
            if name not in found and (labelled := re.search(pattern, line[:500], re.I)):
                found[name] = labelled[1].strip()
    return found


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
