"""The add-in's Declare lines, answered by Windows and by xlwings' own DLL. Only Excel is still a model."""

import os
import signal
import tempfile
from pathlib import Path

from pyopenvba.interpreter._objects import method
from pyopenvba.interpreter._values import error

from solarfuncs.hosts import xlam
from solarfuncs.hosts.com_client import ComError, ComServer
from solarfuncs.hosts.variants import Variant
from tests.hosts.excel_stand_in import Machine


class RealMachine(Machine):
    def __init__(self):
        super().__init__(None, [])
        self.environment = os.environ
        self.server = None

    @method
    def Has(self, file):
        return Path(file).exists()

    @method
    def Launch(self, command):
        self.launches.append(command)
        self.server = ComServer(Path(self.folder), command, xlam.xlwings_version())
        self.alive = True
        return True

    def raw(self, module, name, arguments):
        try:
            return self.server.call(module, name, arguments)
        except ComError as failure:
            raise error(failure.code, str(failure)) from None

    def evaluate(self, expression):
        """The value of a Python expression in the server, as text. COM would give only a handle to it."""
        with tempfile.TemporaryDirectory() as folder:
            answer = Path(folder, "answer")
            given = (Variant * 1)()
            imports = "import os, pathlib, sys, tempfile"
            given[0].put(f"{imports}; pathlib.Path({str(answer)!r}).write_text(str({expression}), 'utf-8')")
            self.server.invoke("Exec", given)
            return answer.read_text("utf-8")

    def kill_python(self):
        os.kill(int(self.evaluate("os.getpid()")), signal.SIGTERM)
