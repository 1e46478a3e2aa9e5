"""The lines at the head of each page."""

from solarfuncs.catalogue.maths import where
from solarfuncs.catalogue.quantities import Text
from solarfuncs.version import __version__
from solarfuncs.workbook.blocks import Block, Item, Line
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.saved import REPORT_NAME
from solarfuncs.workbook.status import Watch
from solarfuncs.workbook.text import text

_TITLE_TEXT = Text("Text for the title block")


def title_block(page: Page, title: str, method: str, *, is_first: bool) -> list[Block]:
    """The first page has the fields to fill in. The others repeat the project and the element."""
    fields = _fields(page.form, method) if is_first else [_subtitle(page.form)]
    return [Line([Item(Ref(title), 0, "title")]), *fields, Line([Item(page.banner, 0, "banner")])]


def _subtitle(form: Form) -> Line:
    project, element = form.inputs["project"], form.inputs["element"]
    between = where((project == "") | (element == ""), "", " · ")
    return Line([Item(Watch(text("{}{}{}", project, between, element)), 0, "subtitle")])


def _fields(form: Form, method: str) -> list[Line]:
    def field(label: str, content: str | Ref, span: int) -> list[Item]:
        if isinstance(content, Ref):
            return [Item(Ref(label), 1, "label"), Item(content, span, "field")]
        return [Item(Ref(label), 1, "label"), Item(form.new_input(content, _TITLE_TEXT, None), span, "input", "@")]

    return [
        Line(field("Project", "project", 7) + field("Made by", "made_by", 3)),
        Line(field("Element", "element", 7) + field("Checked by", "checked_by", 3)),
        Line(field("Method", Ref(method), 7) + field("Date", "sheet_date", 3)),
        Line(field("Sheet", Ref(form.report, REPORT_NAME), 7) + field("Version", Ref(f"solarfuncs {__version__}"), 3)),
    ]
