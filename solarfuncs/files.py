"""Writing files so that a failure leaves nothing half-written and no input is lost."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.seal import digest, read_seal, sealed


class Kept(NamedTuple):
    """A file that was in a run's way, and the name that it has now."""

    path: Path
    new_path: Path
    reason: str

    def __str__(self) -> str:
        return f"Kept {self.path} as {self.new_path}, because {self.reason}"


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse a destination that is an input, a folder, read-only, or in a folder that does not exist."""
    if path.is_dir():
        raise InputError(f"{path} is a folder: give the name of a file to write")
    if not path.absolute().parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path} is also an input and would be overwritten: choose another name with -o")
    # Renaming over a file asks nothing of the file itself, and an administrator may write to any.
    if path.exists() and not (path.stat().st_mode & stat.S_IWUSR and os.access(path, os.W_OK)):
        raise InputError(f"cannot write {path}: it is read-only. Choose another name with -o")


def make_folder(folder: Path) -> None:
    """Make a folder and its parents, or say why that cannot be done."""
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
        with suppress(OSError):
            temporary.unlink()


def write_keeping(
    contents: Mapping[Path, bytes], *, outdated: Iterable[Path] = (), spare: Iterable[Path] = ()
) -> list[Kept]:
    """Write a workbook or PDF, which comes first, and the files beside it, so that no work of the user's is lost.

    A file in the way is first copied to another name, unless it is our own untouched output. A side file of the run
    before, or among `outdated`, that this run does not write is renamed, unless it is among the inputs in `spare`.
    """
    main, *others = contents
    earlier = read_seal(main.read_bytes()) if main.is_file() else None
    beside = {os.path.relpath(path, main.parent): contents[path] for path in others}
    kept = []
    for path, content in {**contents, main: sealed(contents[main], beside)}.items():
        old = path.read_bytes() if path.is_file() else content
        name = os.path.relpath(path, main.parent)
        is_ours = earlier is not None and (path == main or earlier.get(name) == digest(old))
        if is_ours or old == content:
            write_atomically(path, content)
        else:
            kept.append(_replace_keeping(path, content))
    # A seal comes from a file, so it is trusted only with names in the workbook's own folder.
    listed = [main.with_name(name) for name in earlier or () if name == Path(name).name and name.strip(".")]
    in_use = [path for path in (*contents, *spare) if path.exists()]
    for path in dict.fromkeys([*listed, *outdated]):
        # os.path.isfile takes a name that is too long for no file.
        if os.path.isfile(path) and not any(map(path.samefile, in_use)):  # noqa: PTH113
            kept.append(Kept(path, path.rename(_free_name(path, "earlier")), "it is not from this run"))
    return kept


def _replace_keeping(path: Path, content: bytes) -> Kept:
    copy = _free_name(path, "kept")
    try:
        shutil.copy2(path, copy)
        write_atomically(path, content)
    except (OSError, InputError):
        with suppress(OSError):
            copy.unlink()
        raise
    return Kept(path, copy, "it was changed, or was not written by this version of solarfuncs")


def _free_name(path: Path, word: str) -> Path:
    names = (path.with_name(f"{path.stem}-{word}-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
