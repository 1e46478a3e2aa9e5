"""Which station's day a workbook's design day came from, so that another date does not keep that day's weather."""

import json
from dataclasses import dataclass
from pathlib import Path

from solarfuncs.catalogue.errors import InputError
from solarfuncs.reports.girder.draft import Draft
from solarfuncs.workbook.book import Book

_FILES, _DAY = "station_files", "station_day"
_OF_THE_DAY = ("sunshine", "global", "direct", "temp_min", "temp_max")


@dataclass(frozen=True)
class StationDay:
    files: list[Path]
    columns: dict[str, str]
    date: str
    # By the names of the weather's keys.
    taken: dict[str, float]

    def remember(self, book: Book) -> None:
        book.read_paths += self.files
        book.remembered[_FILES] = [book.path_for_cell(file) for file in self.files]
        book.remembered[_DAY] = [json.dumps([self.columns, self.date, self.taken], ensure_ascii=False)]


def follow_station_day(book: Book, draft: Draft) -> None:
    """Say again where the day's values are from or, if its date has changed, go back to the station's files."""
    if draft.case_file or not book.recall(_DAY) or "weather.date" not in draft.entries:
        return
    try:
        day = StationDay([book.path_in_cell(name) for name in book.recall(_FILES)], *json.loads(book.recall(_DAY)[0]))
        kept = [name for name, value in day.taken.items() if draft.entries.get(f"weather.{name}") == value]
        label = day.files[0].name
    except (ValueError, TypeError, AttributeError, IndexError):
        raise InputError(f"the hidden page Record has been changed at {_DAY}: give the station's file again") from None
    if not set(kept) & set(_OF_THE_DAY):
        return
    if str(draft.entries["weather.date"])[:10] == day.date:
        draft.notes.append(f"From {label} come the design day's {', '.join(kept)}.")
        return day.remember(book)
    if missing := [file for file in day.files if not file.exists()]:
        raise InputError(
            f"date has changed, but {', '.join(name for name in kept if name in _OF_THE_DAY)} are still those of "
            f"{day.date} in {missing[0]}, which is missing. Give that file after the workbook, or enter the day's own"
        )
    own = {f"weather.{name}" for name in (*_OF_THE_DAY, "a", "b") if name not in kept} & draft.entries.keys()
    draft.overridden |= {"weather.date", *own}
    draft.entries |= {"weather.file": list(map(str, day.files)), "weather.columns": day.columns}
    draft.has_new_weather = True
