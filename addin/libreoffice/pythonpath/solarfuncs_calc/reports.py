"""Following a report that the worker runs apart, so that Calc stays free meanwhile."""

from __future__ import annotations

import contextlib
import threading
import time
from collections.abc import Callable
from typing import Any

import unohelper
from com.sun.star.awt import XCallback

from . import dialogs
from .client import perform

POLL_SECONDS = 0.5


class RunningReport(unohelper.Base, XCallback):
    """Shows a report's progress in the document's status bar, and opens the result."""

    current: RunningReport | None = None

    def __init__(self, context: Any, document: Any, job: str, open_result: Callable[[str], None]) -> None:
        self._context = context
        self._job = job
        self._open_result = open_result
        self._status_bar = document.getCurrentController().getFrame().createStatusIndicator()
        self._status_bar.start("", 0)
        RunningReport.current = self

    def wait(self) -> str | None:
        """For a script, which cannot be asked for files: what there is to tell once the report has ended."""
        while True:
            message = self._step(lambda question: "")
            if RunningReport.current is not self:
                return message
            time.sleep(POLL_SECONDS / 5)

    def notify(self, data: Any = None) -> None:
        """Look once, and have LibreOffice's main thread look again later: only that may open a window."""
        if RunningReport.current is not self:
            return
        message = self._step(lambda question: dialogs.choose_files(self._context, question))
        if RunningReport.current is self:
            main_thread = dialogs.service(self._context, "com.sun.star.awt.AsyncCallback")
            timer = threading.Timer(POLL_SECONDS, main_thread.addCallback, (self, None))
            timer.daemon = True
            timer.start()
        elif message:
            dialogs.tell(self._context, message)

    def stop(self) -> None:
        self._finish()
        perform("stop-report", self._job)

    def _step(self, choose_files: Callable[[str], str]) -> str | None:
        try:
            state, path, text = perform("report-state", self._job).split("\n", 2)
            if state == "done":
                self._finish()
                self._open_result(path)
                return text or None
            # The user may have closed the document, and its status bar with it.
            with contextlib.suppress(Exception):
                self._status_bar.setText(text)
            if state == "needs-files":
                perform("supply-files", self._job, choose_files(text))
        except Exception as failure:  # LibreOffice would drop it, and the report would seem to run for ever.
            self._finish()
            return str(failure) or repr(failure)
        return None

    def _finish(self) -> None:
        RunningReport.current = None
        with contextlib.suppress(Exception):
            self._status_bar.end()
