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
        except Exception as failure:  # LibreOffice would drop it, and the command would seem to do nothing.
            return str(failure) or repr(failure)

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

    def _report(self, output: str = "") -> None:
        """Run the report on a copy of the document as it stands, saved or not."""
        output = output or self._ask_where_to_save()
        if output:
            copy = _perform("place-for-copy", cells.folder_of(self._document), "")
            self._document.storeToURL(uno.systemPathToFileUrl(copy), _properties(FilterName="Calc MS Excel 2007 XML"))
            self._open(_perform("report", copy, output, cells.path_of(self._document)))

    def _ask_where_to_save(self) -> str:
        picker = self._context.ServiceManager.createInstanceWithArgumentsAndContext(
            "com.sun.star.ui.dialogs.FilePicker", (FILESAVE_AUTOEXTENSION,), self._context
        )
        picker.appendFilter("Excel workbook", "*.xlsx")
        picker.setDefaultName("report.xlsx")
        return uno.fileUrlToSystemPath(picker.getSelectedFiles()[0]) if picker.execute() else ""


def run(context: Any, command: str) -> None:
    document = _service(context, "com.sun.star.frame.Desktop").getCurrentComponent()
    # A link in a document can send a command too, so only the user may say where a report is written.
    message = Menu(context, document).run("report" if command.startswith("report=") else command)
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
