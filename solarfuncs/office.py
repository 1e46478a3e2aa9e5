"""Finding LibreOffice, and running it apart from the user's own settings and Python."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from solarfuncs.catalogue.errors import InputError

LOCATION_VARIABLE = "SOLARFUNCS_SOFFICE"
MOST_SECONDS = 300


def find() -> Path | None:
    """The soffice program, or None where LibreOffice is not installed."""
    if chosen := os.environ.get(LOCATION_VARIABLE):
        return Path(chosen) if Path(chosen).is_file() else None
    found = next((path for path in _candidates() if path.is_file()), None)
    # A snap's launcher is a link to snap itself, which tells programs apart by the link's name.
    return found.resolve() if found and found.resolve().stem == "soffice" else found


def _candidates() -> Iterator[Path]:
    if sys.platform == "win32":
        # soffice.com is the console build, which waits for its work to finish.
        roots = [os.environ.get(name) for name in ("PROGRAMFILES", "PROGRAMFILES(X86)")]
        yield from (Path(root, "LibreOffice", "program", "soffice.com") for root in roots if root)
        yield from (Path(folder, "soffice.com") for folder in os.get_exec_path() if Path(folder).is_absolute())
        return
    yield from (Path(path) for path in map(shutil.which, ("soffice", "libreoffice")) if path)
    for applications in (Path("/Applications"), Path.home() / "Applications"):
        yield applications / "LibreOffice.app/Contents/MacOS/soffice"
    yield from sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)


def require() -> Path:
    """The path of LibreOffice's program, or an error that says how to supply it."""
    soffice = find()
    if soffice is None:
        raise InputError(
            f"LibreOffice was not found. Install it, or set {LOCATION_VARIABLE} to the path of its soffice program."
        )
    return soffice


def environment() -> dict[str, str]:
    """The environment for LibreOffice, whose Python fails to start when another python3 comes first on PATH."""
    kept = {name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")}
    return kept if sys.platform == "win32" else kept | {"PATH": "/usr/bin:/bin"}


def profile_option(profile: Path) -> str:
    """The command-line option that makes LibreOffice use this folder for its settings."""
    return f"-env:UserInstallation={profile.absolute().as_uri()}"


def headless(profile: Path, *arguments: str) -> list[str]:
    """The command for a LibreOffice with no window. Its own profile keeps it apart from one that the user has open."""
    return [str(require()), profile_option(profile), "--headless", "--norestore", "--nolockcheck", *arguments]


@contextlib.contextmanager
def started(command: Sequence[str], variables: Mapping[str, str] | None = None) -> Iterator[subprocess.Popen[bytes]]:
    """A running LibreOffice program, which is ended with its children if it outlasts the block."""
    with subprocess.Popen(
        command,
        env=environment() | dict(variables or {}),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                _end(process.pid)


def _end(pid: int) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True, check=False)
    else:
        os.killpg(pid, signal.SIGKILL)


def run(command: Sequence[str], variables: Mapping[str, str] | None = None) -> tuple[int, str]:
    """The exit status and output of a LibreOffice program."""
    try:
        with started(command, variables) as process:
            output, _ = process.communicate(timeout=MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(f"LibreOffice did not finish within {MOST_SECONDS} s") from None
    except OSError as error:
        raise InputError(f"cannot start {command[0]}: {error.strerror}") from error
    return process.returncode, output.decode(errors="replace").strip()


def convert(workbook: bytes, extension: str = "pdf") -> bytes:
    """An .xlsx file as LibreOffice saves it in another format. Cells that have a stored value keep it."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        source = folder / "book.xlsx"
        result = folder / "converted" / f"book.{extension}"
        source.write_bytes(workbook)
        _, output = run(
            headless(folder / "profile", "--convert-to", extension, "--outdir", str(result.parent), str(source))
        )
        if not result.is_file():
            raise InputError(f"LibreOffice could not make the {extension} file (is Calc installed?): {output}")
        return result.read_bytes()
