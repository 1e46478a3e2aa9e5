"""A progress bar on standard error, which leaves standard output to the results."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

Item = TypeVar("Item")


def tracked(items: Iterable[Item], label: str, total: int, done: int = 0, *, transient: bool = False) -> Iterator[Item]:
    """The items, counted as they pass. A `transient` bar shows only in a terminal, and is wiped at the end."""
    console = Console(stderr=True)
    columns = (label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(elapsed_when_finished=True))
    hidden = transient and not console.is_terminal
    with Progress(*columns, console=console, transient=transient, disable=hidden, refresh_per_second=4) as progress:
        task = progress.add_task(label, total=total, completed=done)
        for item in items:
            yield item
            progress.advance(task)
