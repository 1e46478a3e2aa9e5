"""Which station's day a workbook's design day came from, so that another date does not keep that day's weather."""

import json
from dataclasses import dataclass
from pathlib import Path

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import warning
from solarfuncs.reports.case_input.draft import Draft
from solarfuncs.section.case.keys import KEYS
from solarfuncs.weather.stations.design_days import DAY_COLUMNS
from solarfuncs.workbook.book import Book

_FILES = "station_files"
_DAY = "station_day"


@dataclass(frozen=True)
class StationDay:
    """The files, the date and the values that a design day was taken from."""

    files: list[Path]
    columns: dict[str, str]
    date: str
    # By the names of the weather's keys.
    taken: dict[str, float]
    # How the day compares with the record; "" for a short record, or from an older workbook.
    comparison: str = ""

    def remember(self, book: Book, draft: Draft) -> None:
        """Keep it in the workbook for the next run, and say how the day compares with the record."""
        if self.comparison:
            draft.notes.append(warning(self.comparison, about="weather.whole_record"))
        book.read_paths += self.files
        book.remembered[_FILES] = [book.path_for_cell(file) for file in self.files]
        day = [self.columns, self.date, self.taken, self.comparison]
        book.remembered[_DAY] = [json.dumps(day, ensure_ascii=False)]


def follow_station_day(book: Book, draft: Draft) -> None:
    """Say again where the day's values are from or, for another date or the whole record, go back to the files."""
    if draft.case_file or not book.recall(_DAY) or "weather.date" not in draft.entries:
        return
    try:
        day = StationDay([book.path_in_cell(name) for name in book.recall(_FILES)], *json.loads(book.recall(_DAY)[0]))
        kept = [name for name, value in day.taken.items() if draft.entries.get(f"weather.{name}") == value]
        label = day.files[0].name
    except (ValueError, TypeError, AttributeError, IndexError):
        raise InputError(f"the hidden page Record has been changed at {_DAY}: give the station's file again") from None
    asked = book.answers.take("whole_record", KEYS["weather.whole_record"].quantity, None)
    if draft.entries.get("weather.whole_record", asked == "yes"):
        draft.entries["weather.whole_record"] = True
        return _read_again(day, draft)
    if not set(kept) & set(DAY_COLUMNS):
        return
    if str(draft.entries["weather.date"])[:10] == day.date:
        draft.notes.append(f"From {label} come the design day's {', '.join(kept)}.")
        return day.remember(book, draft)
    if missing := [file for file in day.files if not file.exists()]:
        raise InputError(
            f"date has changed, but {', '.join(name for name in kept if name in DAY_COLUMNS)} are still those of "
            f"{day.date} in {missing[0]}, which is missing. Give that file after the workbook, or enter the day's own"
        )
    own = {f"weather.{name}" for name in (*DAY_COLUMNS, "a", "b") if name not in kept} & draft.entries.keys()
    draft.overridden |= {"weather.date", *own}
    _read_again(day, draft)


def _read_again(day: StationDay, draft: Draft) -> None:
    draft.entries |= {"weather.file": list(map(str, day.files)), "weather.columns": day.columns}
    draft.has_new_weather = True
