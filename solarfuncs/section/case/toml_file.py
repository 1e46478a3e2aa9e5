"""A case file as editors save it."""

import tomllib
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError

LARGEST_FILE = 2_000_000


def read_case_file(path: Path) -> dict[str, Any]:
    """The tables of a case file, not yet checked."""
    try:
        with path.open("rb") as stream:
            content = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > LARGEST_FILE:
        raise InputError(f"{path} is over {LARGEST_FILE // 1_000_000} MB, too large for a case file")
    try:
        return tomllib.loads(_decoded(content))
    except (ValueError, RecursionError) as error:
        hint = "; write a Windows path with / or in single quotes" if "\\" in str(error) or "hex" in str(error) else ""
        raise InputError(f"{path} is not a valid TOML case file: {error}{hint}") from None


def _decoded(content: bytes) -> str:
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
