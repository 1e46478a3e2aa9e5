"""What a calculation tells its user beside the result."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Self

_WARNING_PREFIX = "Warning: "


class Level(StrEnum):
    """A note says what was assumed or done. A warning says that the result may be wrong."""

    NOTE = "note"
    WARNING = "warning"


class Note(str):
    """A sentence with a level. It is still a string, because released programs print and join `.notes`.

    `about` is the name of the input or column that it concerns. `topic` lets code find a note without reading its
    words.

    >>> note = warning("the clock is hours from the sun.", about="utc_offset")
    >>> note, note.is_warning, note.about
    ('Warning: the clock is hours from the sun.', True, 'utc_offset')
    """

    level: Level
    about: str | None
    topic: str | None

    def __new__(
        cls, text: str, level: Level = Level.NOTE, *, about: str | None = None, topic: str | None = None
    ) -> Self:
        note = super().__new__(cls, text)
        note.level = level
        note.about = about
        note.topic = topic
        return note

    @property
    def is_warning(self) -> bool:
        return self.level is Level.WARNING


def warning(text: str, *, about: str | None = None, topic: str | None = None) -> Note:
    """A note that is shown in red, and begins with the word Warning."""
    return Note(_WARNING_PREFIX + text, Level.WARNING, about=about, topic=topic)


def is_warning(note: str) -> bool:
    """Plain text, as a user's own program may add to a list of notes, is no warning."""
    return isinstance(note, Note) and note.is_warning


def warnings_among(notes: Iterable[str]) -> list[Note]:
    """The notes that are warnings, in their order."""
    return [note for note in notes if isinstance(note, Note) and note.is_warning]
