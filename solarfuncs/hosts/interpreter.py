"""Running Python as the add-ins do: with no working folder or PYTHONPATH on the import path."""

import subprocess
from os import PathLike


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
