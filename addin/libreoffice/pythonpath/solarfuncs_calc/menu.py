"""The commands of the Solar menu."""

from __future__ import annotations

from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.system.SystemShellExecuteFlags import URIS_ONLY
from com.sun.star.ui.dialogs.TemplateDescription import FILESAVE_AUTOEXTENSION

from . import cells, formulas
from .client import WORKER, Failure

MOST_REASONS = 5


class Menu:
    """Each command returns what to tell the user, if anything."""

    def __init__(self, context: Any, document: Any) -> None:
        self._context = context
        self._document = document

    def run(self, command: str) -> str | None:
        name, *arguments = command.split("=", 1)
        commands: dict[str, Any] = {
            "template": lambda stem: self._open(_perform("template", stem), AsTemplate=True),
            "self-check": lambda: self._open(_perform("self-check"), AsTemplate=True),
            "report": self._report,
            "why": self._why,
            "re-enter": lambda: formulas.enter_again(self._document),
            "help": self._help,
        }
        try:
            return commands[name](*arguments)
        except Failure as failure:
            return str(failure)

    def _open(self, path: str, **options: Any) -> None:
        desktop = _service(self._context, "com.sun.star.frame.Desktop")
        opened = desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_blank", 0, _properties(**options))
        if opened:
            formulas.bind(opened)

    def _cell(self) -> Any:
        selection = self._document.getCurrentSelection()
        if not hasattr(selection, "getCellByPosition"):
            raise Failure("Select a cell first.")
        return selection.getCellByPosition(0, 0)

    def _why(self) -> str:
        cell = self._cell()
        with cells.listening() as reasons:
            formulas.calculate_again(self._document, cell)
        if reasons:
            return "\n\n".join(list(dict.fromkeys(reasons))[:MOST_REASONS])
        if cell.getError():
            return (
                "No solar function reported a fault here. The error may come from a cell that this one uses. "
                "On a sheet with a password, use SOLAR_WHY."
            )
        return "This cell has no error."

    def _help(self) -> None:
        selection = self._document.getCurrentSelection()
        page = _perform("help", selection.getFormula() if hasattr(selection, "getFormula") else "")
        shell = _service(self._context, "com.sun.star.system.SystemShellExecute")
        shell.execute(uno.systemPathToFileUrl(page), "", URIS_ONLY)

    def _report(self) -> None:
        picker = _service(self._context, "com.sun.star.ui.dialogs.FilePicker")
        picker.initialize((uno.Any("short", FILESAVE_AUTOEXTENSION),))
        picker.appendFilter("Excel workbook", "*.xlsx")
        picker.setDefaultName("report.xlsx")
        if picker.execute():
            self._open(run_report(self._document, uno.fileUrlToSystemPath(picker.getSelectedFiles()[0])))


def run_report(document: Any, output: str) -> str:
    """Run the report on a copy of the document as it stands, saved or not."""
    copy = _perform("place-for-copy", cells.folder_of(document), "")
    document.storeToURL(uno.systemPathToFileUrl(copy), _properties(FilterName="Calc MS Excel 2007 XML"))
    return _perform("report", copy, output, cells.path_of(document))


def run(context: Any, command: str) -> None:
    document = _service(context, "com.sun.star.frame.Desktop").getCurrentComponent()
    message = Menu(context, document).run(command)
    if message:
        window = document.getCurrentController().getFrame().getContainerWindow()
        kind = uno.Enum("com.sun.star.awt.MessageBoxType", "INFOBOX")
        window.getToolkit().createMessageBox(window, kind, 1, "Solar", message).execute()


def _perform(action: str, *arguments: str) -> str:
    return WORKER.ask({"action": action, "arguments": arguments})


def _service(context: Any, name: str) -> Any:
    return context.ServiceManager.createInstanceWithContext(name, context)


def _properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())
