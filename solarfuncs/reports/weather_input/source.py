"""Finding a sheet's weather and horizon among its INPUT files and its cells, and reading them once."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Text
from solarfuncs.weather.formats.series import StationFiles, read_station_files
from solarfuncs.weather.records import Site
from solarfuncs.workbook.book import Book

WEATHER_FILE = "weather_file"
PATH = Text("A path, from this workbook's folder")
_SEPARATOR = ";"


class WeatherSource(NamedTuple):
    """Weather files that have been opened. `sensors` are further columns to keep, and `headers` the user's names."""

    paths: list[Path]
    files: StationFiles
    sensors: tuple[str, ...]
    headers: dict[str, str]

    @property
    def site(self) -> Site:
        """What the files say about their place."""
        return self.files.site

    @property
    def label(self) -> str:
        """The files' names, in short."""
        names = [path.name for path in self.paths]
        return ", ".join(names) if len(names) <= 3 else f"{names[0]} and {len(names) - 1} more files"


def find_weather(
    book: Book,
    files: Sequence[Path] | None = None,
    *,
    sensors: Sequence[str] = (),
    headers: Mapping[str, str] | None = None,
) -> WeatherSource | None:
    """The weather in the INPUT files, or else in the `weather_file` cell. None if there is neither.

    A sheet that takes other files or columns too passes the weather's own `files` and `headers`.
    """
    paths = list(book.files(remember=False) if files is None else files)
    named = paths_in_cell(book, WEATHER_FILE) if not paths or WEATHER_FILE in book.answers.settings else []
    if paths and named and {path.resolve() for path in paths} != {path.resolve() for path in named}:
        raise InputError(f"{paths[0]} and {WEATHER_FILE} both give weather: drop one", about=WEATHER_FILE)
    paths = paths or named
    headers = dict(book.column_names() if headers is None else headers)
    if not paths:
        if headers and not book.saved:
            raise InputError(f"column.{next(iter(headers))} names a column of the weather, but no file is given")
        return None
    return WeatherSource(paths, read_station_files(paths, Site(), headers, sensors), tuple(sensors), headers)


def paths_in_cell(book: Book, key: str) -> list[Path]:
    """The files that an input names, separated by semicolons."""
    written = book.answers.take(key, PATH, None)
    # A path on the command line starts where the user stands, and one in a cell at the workbook.
    locate = Path if key in book.answers.settings else book.path_in_cell
    names = [written] if written and locate(written).is_file() else written.split(_SEPARATOR)
    # Windows's "Copy as path" adds the quotes.
    paths = [locate(name.strip().strip('"')) for name in names if name.strip()]
    for path in paths:
        if not path.is_file():
            what = key.removesuffix("_file")
            raise InputError(
                f"the {what} file {path} is missing: give it again, or drop it with --set {key}=", about=key
            )
    book.read_paths += paths
    return paths


def write_paths(book: Book, key: str, paths: Sequence[Path]) -> None:
    """Make the cell of the new workbook name these files from its own folder."""
    if paths:
        book.answers.settings[key] = f"{_SEPARATOR} ".join(map(book.path_for_cell, paths))
