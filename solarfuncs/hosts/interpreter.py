"""Running Python as the add-ins do: with no working folder or PYTHONPATH on the import path."""

import json
import subprocess
from os import PathLike
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError

MOST_SECONDS = 120
_EXAMINATION = """
import importlib, importlib.metadata, json, sys, timeit
for module in sys.argv[1:]:
    importlib.import_module(module)
from solarfuncs.catalogue.book import Book
from solarfuncs.hosts.offered import fingerprint, offered
seconds = min(timeit.repeat(lambda: offered()["SOLAR_DECL"].call(Book(), [92.0]), number=1, repeat=20))
print(json.dumps({"functions": fingerprint(), "xlwings": importlib.metadata.version("xlwings"), "seconds": seconds}))
"""


def run_python(
    python: str, *arguments: str | PathLike[str], seconds: float | None = None
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [python, "-E", "-P", "-X", "utf8", *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=seconds,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        check=False,
    )


def examine(python: str, *modules: str) -> dict[str, Any]:
    """An interpreter's "functions", "xlwings" and "seconds" a call. It must also import `modules`."""
    if not Path(python).is_file():
        raise InputError(f"there is no Python at {python}")
    try:
        finished = run_python(python, "-c", _EXAMINATION, *modules, seconds=MOST_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(f"{python} does not run: {getattr(error, 'strerror', 'it did not answer')}") from error
    answer = finished.stdout.strip().rpartition("\n")[2]
    if finished.returncode or not answer.startswith("{"):
        cause = finished.stderr.strip().rpartition("\n")[2] or "it gave no answer"
        raise InputError(f"{python} cannot run the solar functions: {cause}")
    return dict(json.loads(answer))
