"""Installing the Excel add-in for one user: a single file in the folder that Excel loads as it starts."""

import contextlib
import os
import sys
from pathlib import Path

from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import make_folder, write_atomically
from solarfuncs.hosts import xlam

WITHOUT_PYTHON = (
    "Excel runs Python functions on Windows only. In Excel for Mac or the web, use the LAMBDA library "
    "(lambda-library.xlsx, from: solarfuncs templates -o FOLDER) or calc sheets with plain formulas."
)


def runs_udfs() -> bool:
    """Whether Excel can call Python from a cell on this system, which needs Windows."""
    return sys.platform == "win32"


def addin_path() -> Path:
    """The add-in's place in the folder that Excel loads when it starts."""
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", xlam.FILE_NAME)


def this_python() -> str:
    """This interpreter, in the form that opens no console window."""
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return str(windowless) if windowless.is_file() else sys.executable


def install(python: str) -> Path:
    """Install an add-in that calls this `python`, and return its path."""
    if not runs_udfs():
        raise InputError(f"{WITHOUT_PYTHON} To build the add-in for a Windows machine, add -o {xlam.FILE_NAME}")
    path = addin_path()
    missing = sum(not folder.exists() for folder in path.parents)
    content = xlam.build(python, folders_added=max(missing, _folders_added(path)))
    make_folder(path.parent)
    try:
        write_atomically(path, content)
    except InputError as error:
        raise InputError(f"{error}. Close Excel and try again.") from error
    return path


def uninstall() -> bool:
    """Whether there was anything to remove. A folder goes only if `install` made it and it is empty."""
    path = addin_path()
    if not path.is_file():
        return False
    added = path.parents[: _folders_added(path)]
    try:
        path.unlink()
    except OSError as error:
        raise InputError(f"cannot remove {path}: {error.strerror}. Close Excel and try again.") from error
    with contextlib.suppress(OSError):
        for folder in added:
            folder.rmdir()
    return True


def _folders_added(path: Path) -> int:
    return int((xlam.record_of(path) or {}).get("folders_added", 0))
