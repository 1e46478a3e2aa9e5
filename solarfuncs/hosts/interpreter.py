"""Running Python as the add-ins do: with no working folder or PYTHONPATH on the import path."""

import json
import subprocess
import sys
from os import PathLike
from pathlib import Path
from typing import Any

from solarfuncs.catalogue.errors import InputError

MOST_SECONDS = 120
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_EXAMINATION = """
import importlib, importlib.metadata, json, sys, timeit
for module in sys.argv[1:]:
    importlib.import_module(module)
from solarfuncs.catalogue.calling_workbook import CallingWorkbook
from solarfuncs.hosts.offered import fingerprint, offered
seconds = min(timeit.repeat(lambda: offered()["SOLAR_DECL"].call(CallingWorkbook(), [92.0]), number=1, repeat=20))
print(json.dumps({"functions": fingerprint(), "xlwings": importlib.metadata.version("xlwings"), "seconds": seconds}))
"""


def isolated(python: str, *arguments: str | PathLike[str]) -> list[str | PathLike[str]]:
    """The command for an interpreter that is unaffected by Python's environment variables and the current folder."""
    return [python, "-E", "-P", "-X", "utf8", *arguments]


def run_python(
    python: str, *arguments: str | PathLike[str], seconds: float | None = None
) -> subprocess.CompletedProcess[str]:
    """Run an `isolated` interpreter to its end."""
    return subprocess.run(
        isolated(python, *arguments),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=seconds,
        creationflags=NO_WINDOW,
        check=False,
    )


def examine(python: str, *modules: str) -> dict[str, Any]:
    """An interpreter's "functions", "xlwings" and "seconds" a call. It must also import `modules`."""
    if not Path(python).is_file():
        raise InputError(f"there is no Python at {python}")
    return _answer(python, f"{python} cannot run the solar functions", "-c", _EXAMINATION, *modules)


def try_server(python: str, xlwings_version: str) -> dict[str, Any]:
    """What `com_client.first_answer` finds. It runs apart, since a DLL can hang or crash its caller."""
    client = "solarfuncs.hosts.com_client"
    return _answer(sys.executable, "the server does not answer through COM", "-m", client, python, xlwings_version)


def _answer(python: str, failure: str, *arguments: str) -> dict[str, Any]:
    try:
        finished = run_python(python, *arguments, seconds=MOST_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(f"{python} does not run: {getattr(error, 'strerror', 'it did not answer')}") from error
    answer = finished.stdout.strip().rpartition("\n")[2]
    if finished.returncode or not answer.startswith("{"):
        cause = finished.stderr.strip().rpartition("\n")[2] or "it gave no answer"
        raise InputError(f"{failure}: {cause}")
    return dict(json.loads(answer))
