"""A station's coordinates: from above its table, from its columns, or from the provider's list of stations."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.headers import plain
from solarfuncs.tables.reader import find_table, grids_of
from solarfuncs.tables.sources import open_sources
from solarfuncs.tables.table import Table, cell_text
from solarfuncs.weather.formats.providers import Provider, providers, station_list_layout
from solarfuncs.weather.formats.stated_place import StatedPlace, stated_place
from solarfuncs.weather.records import COORDINATES, Site

# Two places further apart than this, in degrees, are not one station that was moved.
SAME_PLACE = 0.25
_CLOCK = r"^\W*utc[_ ]offset[\s:=,;\"]+([-+]?\d\d?(?:[.,:]\d+)?)\W*$"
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


def _unclear(table: Table, name: str, line: str) -> str:
    example = {"latitude": "33.87 S", "longitude": "70.67 W", "altitude": "520 m"}[name]
    return f"{table.label}: the {name} in '{line}' is not clear. Write it alone, as in '{name.title()}: {example}'"


def _warn_of_words_nearby(table: Table, place: StatedPlace, name: str) -> None:
    side = "north" if name == "latitude" else "east"
    text = f"the {name} in '{place.doubted[name]}' was taken as {side}. The words after it were not understood."
    table.notes.append(warning(text, about=name))


def latitude_above(table: Table) -> float | None:
    """The latitude that a title line or the footer states. One that is not clear is refused."""
    place = stated_place(table)
    if line := place.unread.get("latitude") or place.doubted.get("latitude"):
        raise InputError(_unclear(table, "latitude", line), about="latitude")
    return site_from(table.label, latitude=place.values.get("latitude")).latitude


def _labelled(table: Table, provider: Provider) -> dict[str, Any]:
    place = stated_place(table)
    if provider is providers()["own"]:
        for name, line in place.unread.items():
            table.notes.append(warning(f"{_unclear(table, name, line)}. It was not used.", about=name))
        for name in place.doubted:
            _warn_of_words_nearby(table, place, name)
    names = (named[1].strip() for line in table.preamble if (named := re.search(_STATION_NAME, line[:500], re.I)))
    clocks = (stated[1].replace(",", ".") for line in table.preamble if (stated := re.search(_CLOCK, line[:500], re.I)))
    return place.values | {"name": next(names, None), "utc_offset": next(clocks, None)}


def site_in(table: Table, provider: Provider, station: str | None) -> Site:
    """What the lines above a table and its own columns say about the place."""
    found = _labelled(table, provider)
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
    if name == "longitude":
        # Gridded data may count from 0 to 360°.
        cells = [cell - 360 if isinstance(cell, int | float) and 180 < cell <= 360 else cell for cell in cells]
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


def common_site(sites: Sequence[Site], labels: Sequence[str], given: Site) -> tuple[Site, list[Note]]:
    """The one site of several files, under what the user gave, with notes where the two differ."""
    _check_one_place(sites, labels)
    own = Site()
    for site in sites:
        own = own.completed_by(site)
    notes: list[Note] = [
        warning(f"{name} {getattr(given, name):g} was given, but the file has {getattr(own, name):g}.", about=name)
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
