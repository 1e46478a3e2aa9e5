"""A headless LibreOffice with the add-in installed. Tests get one shared session from the `calc` fixture.

A value is a float, text, or a CellError. Going in, it may also be a bool, a date, or None for a blank.
"""

import contextlib
import functools
import json
import secrets
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from solarfuncs import office
from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.catalogue.errors import CellError
from solarfuncs.hosts.libreoffice import Extensions


def _encode(value):
    if isinstance(value, CellError):
        return {"code": value.code}
    return float(serial_of(value)) if isinstance(value, date) else value.tolist()


def _decode(entry):
    return CellError(entry["code"]) if set(entry) == {"code"} else entry


class Calc:
    def __init__(self, bridge, extensions):
        self._bridge = bridge
        self.extensions = extensions

    def _ask(self, *request):
        print(json.dumps(request, default=_encode), file=self._bridge.stdin, flush=True)
        reply = json.loads(self._bridge.stdout.readline(), object_hook=_decode)
        assert "failure" not in reply, reply["failure"]
        return reply["result"]

    def call(self, calls):
        """The rows that each (name, arguments) gives, with the arguments in cells. An argument of None is left out."""
        return self._ask("call", list(calls))

    def enter(self, formulas, cells=None):
        """The value of each formula, typed into one cell of a new sheet. Arguments are separated by semicolons."""
        typed = {f"ZZ{row}": {"formula": formula} for row, formula in enumerate(formulas, 1)}
        return [rows[0][0] for rows in self._ask("enter", (cells or {}) | typed, {}, list(typed))]

    def enter_array(self, area, formula, cells=None):
        """The rows of an array formula over an area such as "D1:E3"."""
        return self._ask("enter", cells or {}, {area: formula}, [area])[0]

    def recalculate(self, path, names=None, save_as=None):
        """{sheet: {"A1": value}} for a workbook, after its named cells are set and all of it is calculated afresh."""
        return self.open(path, names, from_scratch=True, save_as=save_as)["sheets"]

    def open(self, path, names=None, *, from_scratch=False, read_only=False, save_as=None):
        """A workbook as a user sees it: its "sheets", and whether opening it left it "modified"."""
        target = save_as and str(Path(save_as).absolute())
        return self._ask("open", str(Path(path).absolute()), names or {}, from_scratch, read_only, target)

    def descriptions(self):
        """The Function Wizard's {name: [description, [[argument, help], ...]]}."""
        return self._ask("descriptions")

    def menu(self, command, typed=None, path=None, wait=True):
        """What a Solar menu command says and opens, once `typed` is entered. A1 is selected."""
        return self._ask("menu", command, typed or {}, path and str(path), wait)

    def close_when_open(self, path):
        """Whether something opens this file within a minute."""
        return self._ask("close_when_open", str(path))


@functools.cache
def uno_python():
    """An interpreter that can drive LibreOffice, or None."""
    soffice = office.find()
    if soffice is None:
        return None
    own = [soffice.with_name("python"), soffice.with_name("python.exe"), soffice.parents[1] / "Resources/python"]
    pythons = (path for path in [*own, Path("/usr/bin/python3")] if path.is_file())
    return next((python for python in pythons if office.run([str(python), "-c", "import uno"])[0] == 0), None)


def isolated_extensions(folder):
    """A profile under `folder`, which also holds the shared extensions that root has to use."""
    if uno_python() is None:
        pytest.skip("needs LibreOffice Calc and its Python bridge (Debian: libreoffice-calc python3-uno)")
    return Extensions(folder / "profile", {"UNO_SHARED_PACKAGES": (folder / "shared").as_uri()})


@contextlib.contextmanager
def session(folder, python=sys.executable):
    extensions = isolated_extensions(folder)
    extensions.install(python)
    pipe = f"solarfuncs{secrets.token_hex(6)}"
    bridge = [uno_python(), Path(__file__).with_name("calc_bridge.py"), pipe]
    with office.started(
        office.headless(extensions.profile, f"--accept=pipe,name={pipe};urp;"), extensions.variables
    ) as soffice:
        with subprocess.Popen(
            bridge, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=office.environment()
        ) as process:
            yield Calc(process, extensions)
        with contextlib.suppress(subprocess.TimeoutExpired):
            soffice.communicate(timeout=10)
