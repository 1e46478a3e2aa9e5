"""How bad input is reported: an exception in Python, an error value in a sheet."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any


class InputError(ValueError):
    """Bad input. The message names the cause, the place, and what is allowed.

    `about` is the name of the input that it concerns, so that no code has to look for it in the message.
    """

    cell_error = "#VALUE!"

    def __init__(self, *message: object, about: str | None = None) -> None:
        super().__init__(*message)
        self.about = about


class RangeError(InputError):
    """A value that was read but lies outside what is allowed."""

    cell_error = "#NUM!"
    # Set by `refuse`: a message or None for each position, so that a sheet fails the refused cells alone.
    messages: tuple[str | None, ...] = ()


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error such as #N/A, coming in or going out, with its cause where we know it."""

    code: str
    reason: str = "an argument holds this error"

    @classmethod
    def of(cls, error: InputError) -> "CellError":
        return cls(error.cell_error, str(error))


def shown(value: Any) -> str:
    """A value as it appears in a message."""
    if isinstance(value, float):
        return f"{value:.12g}"
    text = f'"{value}"' if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else text[:57] + "..."


def some_of(names: Sequence[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, with a space before it; nothing when none is near."""
    return "".join(f" Did you mean {near}?" for near in difflib.get_close_matches(name, list(known), n=1))
