"""Writing files so that a failure leaves nothing half-written and no input is lost."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from solarfuncs.catalogue.errors import InputError


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse a destination that is an input, a folder, or in a folder that does not exist."""
    if path.is_dir():
        raise InputError(f"{path} is a folder: give the name of a file to write")
    if not path.absolute().parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path} is also an input and would be overwritten: choose another name with -o")


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from error


def remove_leftovers(folder: Path) -> None:
    """Delete the temporary files of a run that was killed while it wrote."""
    for path in folder.glob(".solarfuncs-*.tmp"):
        with suppress(OSError):
            path.unlink()


def write_atomically(path: Path, content: bytes, *, durable: bool = True) -> None:
    """Write to a temporary file beside `path`, then rename it. A `durable` file also survives a power cut."""
    temporary = path.with_name(f".solarfuncs-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as stream:
            stream.write(content)
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        temporary.replace(path)
    except PermissionError as error:
        raise InputError(f"cannot write {path}: it is open in another program, or read-only") from error
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    finally:
        temporary.unlink(missing_ok=True)
