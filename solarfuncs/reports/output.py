"""Writing a report's files, without overwriting any that it read."""

from collections.abc import Sequence
from pathlib import Path

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import Kept, check_output, write_keeping
from solarfuncs.workbook.book import Book


def check_destination(output: Path, files: Sequence[Path]) -> None:
    """Refuse an output that cannot be written, before the calculation rather than after it."""
    if output.suffix.lower() not in (".xlsx", ".pdf"):
        raise InputError(f"cannot write {output}: the name must end in .xlsx or .pdf")
    check_output(output, files)
    if is_pdf(output):
        office.require()


def is_pdf(output: Path) -> bool:
    """Whether the name asks for a PDF."""
    return output.suffix.lower() == ".pdf"


def hours_file(output: Path) -> Path:
    """The CSV file beside a report that holds every row of its weather."""
    return output.with_name(f"{output.stem}-hours.csv")


def write_files(book: Book, workbook: bytes, output: Path) -> list[Kept]:
    """Write the workbook or its PDF, and the files that go beside it. Gives the files that were kept from harm."""
    contents = {output: office.convert(workbook) if is_pdf(output) else workbook, **book.attachments}
    for path in contents:
        check_output(path, book.read_paths)
    # A seal lists the other side files, but is gone once the user has saved the workbook.
    return write_keeping(contents, outdated=[hours_file(output)], spare=book.read_paths)
