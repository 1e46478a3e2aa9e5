"""From a draft to a checked case with its section and weather."""

from solarfuncs.catalogue.errors import InputError
from solarfuncs.reports.case_input.draft import Draft
from solarfuncs.reports.case_input.fields import FIELDS
from solarfuncs.reports.case_input.new_weather import settle_weather
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import Case
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.workbook.book import Book


def checked_case(book: Book, draft: Draft, *, whole_record: bool = False) -> tuple[Case, Section, SiteWeather]:
    """Read everything that the draft names. `whole_record` is what becomes of a daily file if the case is silent."""
    files = settle_weather(book, draft, whole_record=whole_record)
    try:
        case = draft.to_case()
        book.read_paths += case.files
        if any(case.origin):
            x, y = case.origin
            draft.notes.append(f"In drawings and results, x and y start from the polygons' point [{x:.9g}, {y:.9g}].")
        return case, build_section(case), load_climate(case, files)
    except InputError as error:
        raise placed(error, draft) from None


def placed(error: InputError, draft: Draft) -> InputError:
    """The error, with the case file that it is in, and whether the value at fault is still the example's."""
    message = f"{draft.case_file}: {error}" if draft.case_file else str(error)
    if named := [name for name in draft.example_inputs() if FIELDS[name].path == error.about]:
        message = f"{message.rstrip('.')}. Still the example's: {', '.join(named)}. Give your own."
    return type(error)(message, about=error.about)
