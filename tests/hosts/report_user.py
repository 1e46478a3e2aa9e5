"""Someone at Excel who runs reports: answers its dialogs, and lets its timer run."""

import shutil
import time
from pathlib import Path

from pyopenvba.apps.excel import Application, Workbook
from pyopenvba.apps.excel._model import Workbooks
from pyopenvba.interpreter._values import VBAArray


class ReportUser:
    """Has `workbook` open, and saves as `result`. Excel shows the workbook as lying in `folder`."""

    def __init__(self, excel, workbook, result, folder=None):
        self.excel, self.files_to_choose = excel, []
        self.opened, self.questions, self.status, self.timers = [], [], [], []
        workbook = Path(workbook)
        full_name = f"{folder}/{workbook.name}" if folder else str(workbook)
        excel.give(
            Application,
            GetSaveAsFilename=lambda _, name, kinds: str(result),
            GetOpenFilename=lambda _, Title, MultiSelect: self._choose(Title),
            OnTime=lambda _, when, macro: self.timers.append(macro.partition("!")[2]),
        )
        excel.watch(Application, "StatusBar", self.status)
        excel.give(Workbooks, Open=lambda _, file: self.opened.append(Path(file)) or excel.book)
        excel.give(
            Workbook,
            Path=lambda _: folder or str(workbook.parent),
            Name=lambda _: workbook.name,
            FullName=lambda _: full_name,
            SaveCopyAs=lambda _, file: shutil.copy(workbook, file) and None,
        )

    def _choose(self, question):
        self.questions.append(question)
        files = list(map(str, self.files_to_choose))
        return VBAArray([(1, len(files))], items=files) if files else False

    def click(self, button, tag=""):
        """Press a button and wait for the end of its report. Gives what the user is told."""
        self.excel.click(button, tag)
        return self.wait()

    def wait(self):
        while self.timers:
            time.sleep(0.2)
            self.excel.app.run(self.timers.pop())
        return "\n".join(self.excel.machine.messages)
