"""The one worker that calculates for every open document."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import threading
import time
from pathlib import Path
from typing import Any

from . import SETTINGS

# Without a pause, a broken installation would be started again for every cell of a sheet.
PAUSE_SECONDS = 3


class WorkerFailure(Exception):
    """The worker has no answer. The message is for the user."""


class Worker:
    """The process of the user's own Python that does the calculations."""

    def __init__(self, python: str) -> None:
        self._python = python
        self._process: Any = None
        self._paused_until = 0.0
        self._lock = threading.Lock()

    def ask(self, request: dict[str, Any]) -> Any:
        with self._lock:
            line = self._reply(json.dumps(request).encode() + b"\n")
        if not line:
            raise WorkerFailure(f"The solarfuncs worker does not run with {self._python}. Run: solarfuncs doctor")
        reply = json.loads(line)
        if "failure" in reply:
            raise WorkerFailure(reply["failure"])
        return reply["result"]

    def _reply(self, request: bytes) -> bytes:
        if time.monotonic() < self._paused_until:
            return b""
        # A worker that has died is replaced, and the call made again.
        line = self._exchange(request) or self._exchange(request)
        if not line:
            self._paused_until = time.monotonic() + PAUSE_SECONDS
        return line

    def _exchange(self, request: bytes) -> bytes:
        with contextlib.suppress(OSError):
            self._process = self._process or self._start()
            self._process.stdin.write(request)
            self._process.stdin.flush()
            # A start-up hook of the interpreter may print before the first reply.
            for line in self._process.stdout:
                if line.startswith(b'{"') and line.endswith(b"}\n"):
                    return line
        self._stop()
        return b""

    def _start(self) -> Any:
        # LibreOffice points these variables at its own Python. -P keeps every working folder off the import path.
        environment = {name: value for name, value in os.environ.items() if not name.upper().startswith("PYTHON")}
        return subprocess.Popen(
            [self._python, "-P", "-m", "solarfuncs.addin.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=Path(self._python).parent,
            env=environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def _stop(self) -> None:
        process = self._process
        self._process = None
        if process:
            with contextlib.suppress(OSError), process:
                process.kill()


WORKER = Worker(SETTINGS["python"])


def perform(action: str, *arguments: str) -> str:
    """The answer to one of `solarfuncs.hosts.actions`."""
    return WORKER.ask({"action": action, "arguments": arguments})
