"""The commands of the Solar menu."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.system.SystemShellExecuteFlags import URIS_ONLY

from . import cells, dialogs, formulas
from .client import WorkerFailure, perform
from .dialogs import service
from .reports import RunningReport

MOST_REASONS = 5


class Menu:
    """Each command returns what to tell the user, if anything. One that `waits` returns only when its report ends."""

    def __init__(self, context: Any, document: Any, waits: bool = False) -> None:
        self._waits = waits
        self._context = context
        self._document = document

    def run(self, command: str) -> str | None:
        name, *arguments = command.split("=", 1)
        commands: dict[str, Any] = {
            "template": lambda stem: self._open(perform("template", stem), AsTemplate=True),
            "self-check": lambda: self._open(perform("self-check"), AsTemplate=True),
            "report": self._report,
            "report-with-files": lambda: self._report(with_files=True),
            "from-files": self._from_files,
            "why": self._why,
            "re-enter": lambda: formulas.enter_again(self._document),
            "help": self._help,
        }
        try:
            return commands[name](*arguments)
        except Exception as failure:  # LibreOffice would drop it, and the command would seem to do nothing.
            return str(failure) or repr(failure)

    def _open(self, path: str, **options: Any) -> None:
        desktop = service(self._context, "com.sun.star.frame.Desktop")
        opened = desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_blank", 0, _properties(**options))
        if opened:
            formulas.bind(opened)

    def _cell(self) -> Any:
        selection = self._document.getCurrentSelection()
        if not hasattr(selection, "getCellByPosition"):
            raise WorkerFailure("Select a cell first.")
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
        page = perform("help", selection.getFormula() if hasattr(selection, "getFormula") else "")
        shell = service(self._context, "com.sun.star.system.SystemShellExecute")
        shell.execute(uno.systemPathToFileUrl(page), "", URIS_ONLY)

    def _report(self, output: str = "", with_files: bool = False) -> str | None:
        """Run the report on a copy of the document as it stands, saved or not."""
        if self._is_busy():
            return None
        folder = cells.folder_of(self._document)
        files = dialogs.choose_files(self._context, "Choose the input files", folder) if with_files else ""
        if with_files and not files:
            return None
        suggested = perform("name-for-result", folder, Path(cells.path_of(self._document)).name)
        output = output or dialogs.choose_result(self._context, suggested, folder)
        if not output:
            return None
        copy = perform("place-for-copy", folder, "")
        self._document.storeToURL(uno.systemPathToFileUrl(copy), _properties(FilterName="Calc MS Excel 2007 XML"))
        return self._follow(perform("start-report", copy, output, cells.path_of(self._document), files))

    def _from_files(self, report: str) -> str | None:
        if self._is_busy():
            return None
        files = dialogs.choose_files(self._context, f"Choose the input files of the {report} report")
        output = files and dialogs.choose_result(self._context, f"{report}.xlsx")
        return self._follow(perform("start-report", report, output, "", files)) if output else None

    def _is_busy(self) -> bool:
        running = RunningReport.current
        if running and dialogs.confirm(self._context, "A report is still running. Stop it?"):
            running.stop()
        return running is not None

    def _follow(self, job: str) -> str | None:
        running = RunningReport(self._context, self._document, job, self._open)
        if self._waits:
            return running.wait()
        running.notify()
        return None


def run(context: Any, command: str) -> None:
    """Carry out a menu command on the current document."""
    document = service(context, "com.sun.star.frame.Desktop").getCurrentComponent()
    # A link in a document can send a command too, so only the user may say where a report is written.
    message = Menu(context, document).run("report" if command.startswith("report=") else command)
    if message:
        dialogs.tell(context, message)


def _properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())
