"""A user's list of stations, each with its place and its files."""

import glob
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.tables.headers import Field
from solarfuncs.tables.reader import read_table
from solarfuncs.tables.units import LATITUDE, LENGTH, LONGITUDE
from solarfuncs.weather.formats.places import site_from
from solarfuncs.weather.records import Site

PLACE_FIELDS = {
    "latitude": Field(("lat",), LATITUDE),
    "longitude": Field(("lon", "long", "lng"), LONGITUDE),
    "altitude": Field(("elevation", "alt", "height"), LENGTH),
}
LIST_FIELDS = {
    "name": Field(("station", "station name", "site")),
    **PLACE_FIELDS,
    "utc_offset": Field(),
    "file": Field(("files", "path", "file name")),
    "zone": Field(("region", "climate zone")),
}


class Station(NamedTuple):
    """One station of a list. A coordinate that the list leaves blank may still come from the files."""

    site: Site
    files: tuple[Path, ...]
    zone: str | None
    line: int


def read_station_list(path: Path | str, columns: Mapping[str, str] | None = None) -> list[Station]:
    """The stations, with `file` relative to the list. Several files are a pattern, a list with ";", or several rows.

    A file that does not exist is no error here, so that a long run can report it and go on.
    """
    table = read_table(path, LIST_FIELDS, required=("name", "file"), columns=columns)
    angles = {name: table.cells(name) for name in ("latitude", "longitude", "utc_offset")}
    altitudes = table.numbers("altitude")
    zones = table.text("zone")
    files = table.cells("file")
    stations: dict[str, Station] = {}
    for row, name in enumerate(table.text("name")):
        if not name or files[row] is None:
            raise InputError(f"{table.where(row, 'file' if name else 'name')} is empty")
        cells = {angle: angles[angle][row] for angle in angles}
        site = site_from(table.where(row), name=name, altitude=altitudes[row], **cells)
        first = stations.setdefault(name, Station(site, (), zones[row] or None, int(table.lines[row])))
        if site.completed_by(first.site) != first.site:
            raise InputError(f"{table.where(row)}: '{name}' is also on line {first.line}, at another place: rename one")
        stations[name] = first._replace(files=first.files + _files(Path(path).parent, str(files[row])))
    return list(stations.values())


def _files(folder: Path, cell: str) -> tuple[Path, ...]:
    found = []
    for name in [cell] if (folder / cell[:250]).exists() else filter(None, map(str.strip, cell.split(";"))):
        name = name.replace("\\", "/")
        matches = sorted(glob.glob(name, root_dir=folder)) if "*" in name else []  # noqa: PTH207, takes absolute patterns
        found += [folder / match for match in matches or [name]]
    return tuple(found)
