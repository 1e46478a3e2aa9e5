"""A report that runs in a process of its own, while the spreadsheet goes on working and asks how far it is."""

import json
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from enum import StrEnum
from pathlib import Path

from solarfuncs.catalogue.errors import InputError
from solarfuncs.hosts.interpreter import NO_WINDOW, isolated
from solarfuncs.hosts.named_files import GIVEN_FILES, NamedFiles, missing_files
from solarfuncs.hosts.offered import calls_in
from solarfuncs.hosts.synced import local_file, local_folder, local_path

_COPY = "solarfuncs-copy-"
# A message box holds about a thousand characters.
_LONGEST_MESSAGE = 760
_SET_IN_CELLS = (
    "For --set NAME=VALUE, type the value into the sheet's cell of that name. "
    'For --set column.NAME="HEADER", type NAME=HEADER into column_names.'
)


class JobState(StrEnum):
    """How far a report is. One that has failed raises its error instead."""

    running = "running"
    needs_files = "needs-files"
    done = "done"


def place_for_copy(folder: str, name: str) -> str:
    """Where to save the workbook as it stands: beside itself if possible, since it names its files from there."""
    home = Path(local_folder(f"{folder}/{name}" if "://" in folder else folder))
    copy = f"{_COPY}{secrets.token_hex(6)}{'.xlsm' if name.lower().endswith('.xlsm') else '.xlsx'}"
    if home.is_absolute():
        # Only writing shows whether a folder can be written: Windows says yes for every one.
        with suppress(OSError):
            (home / copy).touch(exist_ok=False)
            (home / copy).unlink()
            return str(home / copy)
    # An empty folder, in which no stray file can be taken for one that the workbook names.
    return str(Path(tempfile.mkdtemp(prefix=_COPY), copy))


def _shortened(failure: str) -> str:
    """Our own errors begin with their cause, and a crash ends with it, so it is the middle that goes."""
    if len(failure) <= _LONGEST_MESSAGE:
        return failure
    half = _LONGEST_MESSAGE // 2
    return f"{failure[:half]} ... {failure[-half:]}"


class ReportJob:
    """`source` is a report's name, or a copy of the workbook at `original`. The copy is deleted at the end."""

    def __init__(self, source: str, output: str, original: str = "", files: Sequence[str] = ()) -> None:
        self._source = source
        self._copy = Path(source) if Path(source).is_absolute() else None
        self._original = local_file(original) if "://" in original else Path(original) if original else None
        self._settings: dict[str, str] = {}
        self._missing: NamedFiles | None = None
        self._asked: set[str] = set()
        self._process: subprocess.Popen[bytes] | None = None
        self._logs = Path(tempfile.mkdtemp(prefix="solarfuncs-"))
        self._began = time.monotonic()
        self.failure = ""
        try:
            self.output = local_path(output)
            self._files = [local_path(file) for file in files]
            self._check_output()
            self._formulas = "addin" if self._copy is None or calls_in(self._copy) else "plain"
            self._start()
        except BaseException:
            self.close()
            raise

    def state(self) -> tuple[JobState, str]:
        """The state, and what to tell the user about it."""
        assert self._process
        if self._process.poll() is None:
            return JobState.running, f"Calculating {self.output.name}: {time.monotonic() - self._began:.0f} s so far"
        if self._process.returncode == 0:
            return JobState.done, self._kept()
        if self._missing is None:
            self._read_failure()
            if self.supply([]):
                return self.state()
        assert self._missing
        return JobState.needs_files, f"Where is {', '.join(self._missing.missing_from(self._folders()))}?"

    def supply(self, files: Sequence[str]) -> bool:
        """Start again if these files, with those in the workbook's own folder, make up for the missing ones."""
        assert self._missing
        found = self._missing.located(self._folders(), [local_path(file) for file in files])
        if found is None:
            return False
        if self._missing.key == GIVEN_FILES:
            self._files = found
        else:
            self._settings[self._missing.key] = "; ".join(map(str, found))
        self._missing = None
        self._start()
        return True

    def wait(self) -> None:
        assert self._process
        self._process.wait()

    def close(self) -> None:
        """End the report if it still runs, and delete its temporary files."""
        if self._process:
            self._process.kill()
            self._process.wait()
        shutil.rmtree(self._logs, ignore_errors=True)
        if self._copy and self._copy.name.startswith(_COPY):
            with suppress(OSError):
                self._copy.unlink(missing_ok=True)
                if self._copy.parent.name.startswith(_COPY):
                    self._copy.parent.rmdir()

    def _check_output(self) -> None:
        if not self.output.is_file():
            return
        if self._original and self._original.is_file() and self.output.samefile(self._original):
            raise InputError("choose another name for the result: this workbook is the report's input")
        try:
            self.output.open("r+b").close()
        except OSError:
            raise InputError(f"{self.output.name} is open or read-only: close it, or choose another name") from None

    def _start(self) -> None:
        words = ["report", self._source, *self._files, "--formulas", self._formulas, "--json", "-o", self.output]
        words += [f"--set={key}={value}" for key, value in self._settings.items()]
        # Files, because a pipe that nobody reads would fill up and stop the report.
        with (self._logs / "results").open("wb") as results, (self._logs / "errors").open("wb") as errors:
            self._process = subprocess.Popen(
                isolated(sys.executable, "-m", "solarfuncs", *map(str, words)),
                stdin=subprocess.DEVNULL,
                stdout=results,
                stderr=errors,
                creationflags=NO_WINDOW,
            )

    def _folders(self) -> list[Path]:
        return [path.parent for path in (self._copy, self._original) if path and path.is_absolute()]

    def _read_failure(self) -> None:
        """Note which files are missing. Any other failure is raised."""
        failure = (self._logs / "errors").read_text("utf-8", "replace").strip().removeprefix("Error: ")
        missing = missing_files(self._copy, failure) if self._copy else None
        if self._copy:
            failure = failure.replace(str(self._copy), self._copy.name).replace(self._copy.name, "this workbook")
        self.failure = _shortened(failure) or "The report stopped and gave no reason. Run: solarfuncs doctor"
        if missing is None or missing.key in self._asked:
            raise InputError(self.failure + self._without_a_terminal())
        self._asked.add(missing.key)
        self._missing = missing

    def _without_a_terminal(self) -> str:
        """How to follow advice that is written for the command line."""
        if "--set" not in self.failure:
            return ""
        if self._copy:
            return f"\n\n{_SET_IN_CELLS}"
        return f"\n\nChoose Solar > New sheet, and later Run with input files. {_SET_IN_CELLS}"

    def _kept(self) -> str:
        printed = (self._logs / "results").read_text("utf-8", "replace")
        kept = json.loads(printed[printed.index("{") :]).get("kept") or []
        return "\n".join(f"The file that was replaced is kept as {path}" for path in kept)
