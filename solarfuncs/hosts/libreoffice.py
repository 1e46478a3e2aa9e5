"""Installing the extension with LibreOffice's own unopkg."""

import json
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError
from solarfuncs.hosts import oxt

PATH_FIX = "Start LibreOffice from the desktop, or with: PATH=/usr/bin:/bin soffice"


def path_warning() -> str | None:
    """A distribution's LibreOffice has no Python of its own, and takes its library from the first python3 on PATH."""
    first = shutil.which("python3")
    if sys.platform != "linux" or not first or office.require().with_name("python").exists():
        return None
    if office.run([first, "-c", "import uno"])[0] == 0:
        return None
    return (
        f"{first} is first on this terminal's PATH and lacks uno. With any Python extension, a LibreOffice that is "
        "started from here cannot open .xlsx files, or stops with bad_alloc."
    )


def is_root() -> bool:
    """Root has no extensions of its own: unopkg only lets it manage those that all users share."""
    return sys.platform != "win32" and os.geteuid() == 0


@dataclass(frozen=True)
class Extensions:
    """The extensions of a LibreOffice profile, the user's own by default."""

    profile: Path | None = None
    variables: Mapping[str, str] = field(default_factory=dict)

    def install(self, python: str) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "solarfuncs.oxt")
            path.write_bytes(oxt.build(python))
            self._require("add", "--force", str(path))

    def uninstall(self) -> bool:
        """Whether there was anything to remove."""
        if self._listing() is None:
            return False
        self._require("remove", oxt.IDENTIFIER)
        return True

    def _listing(self) -> str | None:
        """What unopkg says of the extension, or None when it is not installed."""
        blocks = re.split(r"^(?=Identifier: )", self._require("list"), flags=re.MULTILINE)
        return next((block for block in blocks if block.split()[:2] == ["Identifier:", oxt.IDENTIFIER]), None)

    def record(self) -> dict[str, Any] | None:
        """What the installed extension was built for, and whether it is "enabled"; None when there is none."""
        listing = self._listing()
        if listing is None:
            return None
        built = re.search(rf"{re.escape(oxt.RECORD_LABEL)} (.*)", listing)
        return (json.loads(built[1]) if built else {}) | {"enabled": not re.search("is registered: (?!yes)", listing)}

    def _require(self, command: str, *arguments: str) -> str:
        status, output = office.run(
            [
                str(_unopkg()),
                command,
                *(["--shared"] if is_root() else []),
                *([office.profile_option(self.profile)] if self.profile else []),
                *arguments,
            ],
            self.variables,
        )
        if status:
            raise InputError(
                f"LibreOffice's unopkg {command} failed. Close LibreOffice and try again. On Linux it needs its Python "
                f"support: the package python3-uno (Debian, Ubuntu) or libreoffice-pyuno (Fedora). It said:\n{output}"
            )
        return output


def _unopkg() -> Path:
    soffice = office.require().resolve()
    unopkg = soffice.with_name("unopkg.com" if sys.platform == "win32" else "unopkg")
    if not unopkg.is_file():
        raise InputError(
            f"there is no unopkg beside {soffice}. A Snap or Flatpak of LibreOffice cannot start this Python: "
            "install LibreOffice from your distribution's packages or from its own site."
        )
    return unopkg
