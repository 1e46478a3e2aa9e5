"""How a worksheet is shown and printed: its sizes, panes, print area, margins and footer."""

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.version import __version__
from solarfuncs.workbook import styles
from solarfuncs.workbook.layout import END_MARGIN, LONG_TABLE, SIDE_MARGIN, PageLayout
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.text import storable
from solarfuncs.workbook.title import job_in_short

_POINTS_PER_INCH = 72


def set_up_page(sheet: Worksheet, page: Page, layout: PageLayout) -> None:
    """A4, one page wide. A hidden page is not set up for printing."""
    for n, width in enumerate(layout.widths, 1):
        sheet.column_dimensions[get_column_letter(n)].width = width
    usual = styles.STYLES["text"].height
    sheet.sheet_format.defaultRowHeight = usual
    sheet.sheet_format.customHeight = True
    for n, height in enumerate(layout.heights, 1):
        if not height:
            sheet.row_dimensions[n].hidden = True
        elif height != usual or n <= 1000:
            sheet.row_dimensions[n].height = height
    sheet.sheet_view.showGridLines = False
    if page.hidden:
        sheet.sheet_state = "hidden"
        return
    header, length = layout.longest_table
    if page.is_table and length > LONG_TABLE and header < 12:
        sheet.freeze_panes = f"A{header + 1}"
    if not layout.printed_rows:
        # A workbook cannot say that a visible sheet is not printed, but an empty print area gives no page.
        sheet.print_area = f"A{len(layout.heights) + 2}"
        sheet.sheet_properties.tabColor = styles.WORKING_TAB
        return
    sheet.print_area = f"A1:{get_column_letter(len(layout.widths))}{layout.printed_rows}"
    sheet.print_title_rows = "{}:{}".format(*layout.repeated_rows)
    for row in layout.breaks:
        sheet.row_breaks.append(Break(row))
    setup = sheet.page_setup
    margins = sheet.page_margins
    setup.paperSize = sheet.PAPERSIZE_A4
    setup.orientation = "landscape" if page.landscape else "portrait"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    setup.fitToWidth = 1
    setup.fitToHeight = 0
    margins.left = margins.right = SIDE_MARGIN / _POINTS_PER_INCH
    margins.top = margins.bottom = END_MARGIN / _POINTS_PER_INCH
    margins.header = margins.footer = 0.3
    for part, content in (
        (sheet.oddFooter.left, f"solarfuncs {__version__} · &A"),
        # Where the title rows cannot repeat, the margin names the job as it was when the sheet was made.
        (sheet.oddHeader.left, _job_in_margin(page) if layout.repeated_rows[0] > 1 else None),
        (sheet.oddFooter.right, "Page &P of &N"),
    ):
        part.text = content
        part.size = 8
        part.font = f"{styles.FONT},Regular"


def _job_in_margin(page: Page) -> str:
    """A margin holds 255 characters, and takes & as the start of a code."""
    return storable(value_of(job_in_short(page.form)))[:100].replace("&", "&&").replace("\n", " ")
