"""The services that LibreOffice loads: the functions, the menu's commands, and the job that runs as a file opens."""

from __future__ import annotations

from typing import Any

import unohelper
from com.sun.star.task import XJob, XJobExecutor
from org.solarfuncs import XFunctions
from solarfuncs_calc import SETTINGS, cells, formulas, menu


class Functions(unohelper.Base, XFunctions):
    """The add-in's functions, as LibreOffice calls them."""

    def __init__(self, context: Any) -> None:
        pass


def _method(name: str) -> Any:
    return lambda self, document, *arguments: cells.call(name, document, arguments)


for _name in SETTINGS["functions"]:
    setattr(Functions, _name, _method(_name))


class Commands(unohelper.Base, XJobExecutor, XJob):
    """The commands of the Solar menu, as LibreOffice calls them."""

    def __init__(self, context: Any) -> None:
        self._context = context

    def trigger(self, command: str) -> None:
        menu.run(self._context, command)

    def execute(self, arguments: Any) -> str | None:
        """Bind a document that has loaded. A script may name a Command in DynamicData, and gets its message.

        A report is waited for, unless Wait is false.
        """
        given = {entry.Name: entry.Value for argument in arguments for entry in argument.Value}
        if "Command" in given:
            return menu.Menu(self._context, given["Model"], given.get("Wait", True)).run(given["Command"])
        if formulas.is_spreadsheet(given.get("Model")):
            formulas.bind(given["Model"])
        return None


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, SETTINGS["functions_service"], ("com.sun.star.sheet.AddIn",))
g_ImplementationHelper.addImplementation(Commands, SETTINGS["commands_service"], (SETTINGS["commands_service"],))
