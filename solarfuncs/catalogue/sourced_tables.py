"""Published values, kept in data files that say where each table came from."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple


class SourcedTable(NamedTuple):
    """`origin` is the transcription that the values were read from, and `grade` how well they are confirmed."""

    clause: str
    origin: str
    grade: str
    values: Mapping[str, Any]


def tables_beside(module_file: str, name: str) -> dict[str, SourcedTable]:
    """The tables of the TOML file `name`, which lies in the same folder as the module."""
    content = tomllib.loads(Path(module_file).with_name(name).read_text(encoding="utf-8"))
    return {table: SourcedTable(**entry) for table, entry in content.items() if table != "version"}
