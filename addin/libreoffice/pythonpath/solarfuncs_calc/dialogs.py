"""Telling and asking the user."""

from __future__ import annotations

from typing import Any

import uno
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK, BUTTONS_YES_NO
from com.sun.star.awt.MessageBoxResults import YES
from com.sun.star.ui.dialogs.TemplateDescription import FILEOPEN_SIMPLE, FILESAVE_AUTOEXTENSION


def service(context: Any, name: str) -> Any:
    """One of LibreOffice's services."""
    return context.ServiceManager.createInstanceWithContext(name, context)


def tell(context: Any, message: str) -> None:
    """Show a message until the user closes it."""
    _box(context, "INFOBOX", BUTTONS_OK, message)


def confirm(context: Any, question: str) -> bool:
    """Whether the user answers yes."""
    return bool(_box(context, "QUERYBOX", BUTTONS_YES_NO, question) == YES)


def choose_files(context: Any, question: str, folder: str = "") -> str:
    """The chosen paths, one on each line. Empty if the user cancels."""
    picker = _picker(context, FILEOPEN_SIMPLE, folder)
    picker.setTitle(question)
    picker.setMultiSelectionMode(True)
    return "\n".join(map(uno.fileUrlToSystemPath, picker.getSelectedFiles())) if picker.execute() else ""


def choose_result(context: Any, suggested: str, folder: str = "") -> str:
    """Where to save a workbook. The dialog itself asks before it gives a file that exists."""
    picker = _picker(context, FILESAVE_AUTOEXTENSION, folder)
    picker.setTitle("Save the new calc sheet as")
    picker.appendFilter("Excel workbook", "*.xlsx")
    picker.setDefaultName(suggested)
    return uno.fileUrlToSystemPath(picker.getSelectedFiles()[0]) if picker.execute() else ""


def _picker(context: Any, kind: int, folder: str) -> Any:
    name = "com.sun.star.ui.dialogs.FilePicker"
    picker = context.ServiceManager.createInstanceWithArgumentsAndContext(name, (kind,), context)
    if folder:
        picker.setDisplayDirectory(uno.systemPathToFileUrl(folder))
    return picker


def _box(context: Any, kind: str, buttons: int, text: str) -> int:
    frame = service(context, "com.sun.star.frame.Desktop").getCurrentFrame()
    box_type = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
    toolkit = service(context, "com.sun.star.awt.Toolkit")
    return toolkit.createMessageBox(frame and frame.getContainerWindow(), box_type, buttons, "Solar", text).execute()
