"""The lines at the head of each page."""

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Text
from solarfuncs.version import __version__
from solarfuncs.workbook.blocks import Block, Item, Line
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.joining import listing_of_those
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.saved import REPORT_NAME
from solarfuncs.workbook.status import Watch
from solarfuncs.workbook.text import text

_TITLE_TEXT = Text("Text for the title block")


def title_block(page: Page, title: str, method: str, *, is_first: bool) -> list[Block]:
    """The first page has the fields to fill in. The others repeat the project and the element."""
    fields = _fields(page.form, method) if is_first else [_subtitle(page.form)]
    return [Line([Item(Ref(title), 0, "title")], is_repeated=True), *fields, Line([Item(page.banner, 0, "banner")])]


def job_in_short(form: Form) -> Values:
    """The project, element, job number and revision, as far as they are filled in."""
    prefixes = {"project": "", "element": "", "job_number": "Job ", "revision": "Revision "}
    cells = {form.inputs[key]: prefix for key, prefix in prefixes.items()}
    return listing_of_those(((cell != "", text(prefix + "{}", cell)) for cell, prefix in cells.items()), " · ")


def _subtitle(form: Form) -> Line:
    return Line([Item(Watch(job_in_short(form)), 0, "subtitle")], is_repeated=True)


def _fields(form: Form, method: str) -> list[Line]:
    def field(label: str, content: str | Ref, span: int) -> list[Item]:
        if isinstance(content, Ref):
            return [Item(Ref(label), 1, "label"), Item(content, span, "field")]
        return [Item(Ref(label), 1, "label"), Item(form.new_input(content, _TITLE_TEXT, None), span, "input", "@")]

    project = field("Project", "project", 5) + field("Job no.", "job_number", 2) + field("Revision", "revision", 2)
    element = field("Element", "element", 5) + field("Made by", "made_by", 2) + field("Date", "sheet_date", 2)
    signed = field("Checked by", "checked_by", 2) + field("Approved by", "approved_by", 2)
    version = field("Version", Ref(f"solarfuncs {__version__}"), 5)
    return [
        Line(project, is_repeated=True),
        Line(element, is_repeated=True),
        Line(field("Method", Ref(method), 5) + signed),
        Line(field("Sheet", Ref(form.report, REPORT_NAME), 5) + version),
    ]
