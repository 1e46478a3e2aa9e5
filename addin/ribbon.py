"""The xlwings module behind the ribbon, kept apart from the functions so that no cell can reach it."""

import xlwings as xw

from solarfuncs.catalogue.errors import InputError
from solarfuncs.hosts import actions


@xw.func
def perform(*action_and_arguments: str) -> list[str]:
    """The answer and an empty text, or an empty text and why not."""
    try:
        return [actions.perform(*(text or "" for text in action_and_arguments)), ""]
    except (InputError, OSError) as error:
        return ["", str(error)]
