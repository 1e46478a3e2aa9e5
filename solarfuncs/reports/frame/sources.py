"""Telling a frame's files apart: its model, its obstacles and its weather."""

from pathlib import Path
from typing import NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.member_table import MEMBER_FIELDS, NEEDED, read_member_table
from solarfuncs.frame.model import FrameModel
from solarfuncs.frame.obstacles import LIMITS, OBSTACLE_FIELDS
from solarfuncs.frame.saf.reading import is_saf, read_saf
from solarfuncs.reports.weather_input.source import WeatherSource, find_weather, paths_in_cell, write_paths
from solarfuncs.tables.reader import read_table
from solarfuncs.workbook.book import Book

MODEL_FILE = "model_file"
OBSTACLES = "obstacles"
_WEATHER = "weather"
# A table of members or of obstacles is smaller than this, so a long record is not read twice.
_LARGEST_TABLE = 3_000_000


class FrameSources(NamedTuple):
    """Each is None where no file gives it."""

    model: FrameModel | None
    obstacles: Path | None
    weather: WeatherSource | None


def find_sources(book: Book) -> FrameSources:
    """From the INPUT files, in any order, or else from the cells that name files."""
    headers = book.column_names()
    of_members = {name: header for name, header in headers.items() if name in MEMBER_FIELDS}
    files: dict[str, list[Path]] = {MODEL_FILE: [], OBSTACLES: [], _WEATHER: []}
    for path in book.files(remember=False):
        files[_kind_of(path, of_members)].append(path)
    model_path = _one_file(book, MODEL_FILE, files[MODEL_FILE])
    obstacles = _one_file(book, OBSTACLES, files[OBSTACLES])
    model = None
    if model_path:
        model = read_saf(model_path) if is_saf(model_path) else read_member_table(model_path, of_members)
    try:
        of_weather = {name: header for name, header in headers.items() if name not in of_members}
        return FrameSources(model, obstacles, find_weather(book, files[_WEATHER], headers=of_weather))
    except InputError as error:
        if model or not files[_WEATHER]:
            raise
        raise InputError(
            f"{files[_WEATHER][0].name} is no SAF workbook, and no table with the columns {', '.join(NEEDED)}. "
            f"Nor can it be read as weather: {error}",
            about=MODEL_FILE,
        ) from None


def _kind_of(path: Path, headers: dict[str, str]) -> str:
    if is_saf(path):
        return MODEL_FILE
    if path.suffix.lower() == ".epw" or path.stat().st_size > _LARGEST_TABLE:
        return _WEATHER
    for kind, fields, telling in ((MODEL_FILE, MEMBER_FIELDS, NEEDED), (OBSTACLES, OBSTACLE_FIELDS, LIMITS)):
        try:
            table = read_table(path, fields, columns=headers if kind == MODEL_FILE else None)
        except InputError:
            continue
        if sum(name in table for name in telling) >= 3:
            return kind
    return _WEATHER


def _one_file(book: Book, key: str, given: list[Path]) -> Path | None:
    named = paths_in_cell(book, key) if not given or key in book.answers.settings else []
    paths = list({path.resolve(): path for path in [*given, *named]}.values())
    if len(paths) > 1:
        raise InputError(f"{paths[0]} and {paths[1]} both give the {key.removesuffix('_file')}: drop one", about=key)
    write_paths(book, key, paths)
    return paths[0] if paths else None
