"""The warning for a metal that is often left bare, while its sheet has the emissivity of paint."""

from collections.abc import Iterable

from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

_OFTEN_BARE = {"stainless", "aluminium"}
_BARE_METAL = (
    "The emissivity is that of paint. Bare stainless steel or aluminium has only 0.1 to 0.3, and runs hotter: enter "
    "emissivity. If the metal is painted or anodised, write emissivity in own_values."
)


def warn_of_bare_metal(book: Book, page: Page, materials: Iterable[str], painted: float) -> None:
    """It stands while the `emissivity` cell holds `painted`, unless the user has called that value their own."""
    if _OFTEN_BARE.intersection(materials):
        book.mark_example("emissivity", painted)
        page.top.warning(book.example_marks().marks["emissivity"].applies, _BARE_METAL)
