"""The local folder of a workbook in OneDrive or SharePoint, for which Excel gives only a web address."""

import contextlib
import functools
import os
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from urllib.parse import unquote

from solarfuncs.catalogue.errors import InputError

_PROVIDERS = r"Software\SyncEngines\Providers\OneDrive"
_PERSONAL = "https://d.docs.live.net"


@functools.lru_cache(maxsize=64)
def local_folder(place: str) -> str:
    """A folder as it is, or the synced folder of the workbook at a web address. Empty if that is not on this PC."""
    if "://" not in place:
        return place
    found = local_file(place)
    return str(found.parent) if found else ""


def local_path(place: str) -> Path:
    """The path on this PC of a file that a dialog has given, which need not exist yet."""
    if "://" not in place:
        return Path(place).absolute()
    found = local_file(place) or local_file(place, lambda path: path.parent.is_dir())
    if found is None:
        raise InputError(f"{place} is not in a folder that is synced to this PC: choose a folder on this PC")
    return found


def local_file(address: str, fits: Callable[[Path], bool] = Path.is_file) -> Path | None:
    """The synced copy of the file at a web address. None if there is none, or if several could be meant."""
    # Excel spells some addresses with %20 and some with spaces, and a file's own name may hold a percent sign.
    for spelling in (unquote(address), address):
        found = {path for library, folder in libraries() for path in _places(spelling, library, folder) if fits(path)}
        if found:
            return found.pop() if len(found) == 1 else None
    return None


def _places(address: str, library: str, folder: Path) -> Iterator[Path]:
    start = unquote(library).rstrip("/") + "/"
    if not address.lower().startswith(start.lower()):
        return
    parts = address[len(start) :].split("/")
    if start == _PERSONAL + "/":
        parts = parts[1:]  # the account's number
    # One folder of a library can be synced alone, as "Site - Folder" or "Folder". Its parents are then not on disk.
    depths = [n for n, part in enumerate(parts[:-1], 1) if f" - {folder.name}".endswith(f" - {part}")]
    yield from (folder.joinpath(*parts[depth:]) for depth in [0, *depths])


def libraries() -> Iterator[tuple[str, Path]]:
    """The web address and the local folder of each library that OneDrive keeps on this PC."""
    if personal := os.environ.get("ONEDRIVECONSUMER"):
        yield _PERSONAL, Path(personal)
    if sys.platform == "win32":
        import winreg

        with contextlib.suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, _PROVIDERS) as providers:
            for n in range(winreg.QueryInfoKey(providers)[0]):
                with contextlib.suppress(OSError), winreg.OpenKey(providers, winreg.EnumKey(providers, n)) as key:
                    yield winreg.QueryValueEx(key, "UrlNamespace")[0], Path(winreg.QueryValueEx(key, "MountPoint")[0])
