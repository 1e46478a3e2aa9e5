"""The rows of notes and warnings."""

from collections.abc import Iterable

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.notes import Note, is_warning
from solarfuncs.catalogue.symbolic import Expr
from solarfuncs.workbook.blocks import Item, Line
from solarfuncs.workbook.findings import said
from solarfuncs.workbook.joining import listing_of_those
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.rows.base import BlockRun


class NoteRows(BlockRun):
    """What the sheet says in words."""

    def note(self, content: Values) -> None:
        """A line of text. It is red if it is a Note whose level is that of a warning."""
        style = "warning" if is_warning(content) else "note"
        self._add(Line([Item(Ref(content), 0, style)], spoken=content))
        if is_warning(content):
            self.form.findings.warnings.append(content)
        elif isinstance(content, Note):
            self.form.findings.notes.append(content)

    def assumptions(self, notes: Iterable[str]) -> None:
        """The section "Assumptions and limits", with a line for each note."""
        self.heading("Assumptions and limits")
        for note in notes:
            self.note(note)
            self.form.findings.notes.append("" if is_warning(note) else note)

    def warning(self, condition: Values, content: Values = None) -> None:
        """A line in red while the condition holds, and empty otherwise.

        A Note may be given alone, and is then shown if its level is that of a warning.
        """
        if content is None:
            if not isinstance(condition, str):
                raise TypeError("a warning needs its text after the condition")
            content = condition
            condition = is_warning(content)
        if isinstance(condition, Expr) or condition:
            shown = Ref(where(condition, content, ""))
            self._add(Line([Item(shown, 0, "warning")], spoken=shown))
            self.form.findings.warnings.append(shown)

    def warnings(self, cautions: Iterable[tuple[Values, Values]]) -> None:
        """One line in red for several (condition, text) pairs, which shows every text whose condition holds."""
        cautions = [(holds, content) for holds, content in cautions if isinstance(holds, Expr) or holds]
        if cautions:
            each = [where(holds, content, "") for holds, content in cautions]
            shown = Ref(listing_of_those(cautions, " "))
            self._add(Line([Item(shown, 0, "warning")], spoken="\n".join(said(each))))
            self.form.findings.warnings += each
