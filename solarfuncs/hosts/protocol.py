"""Telling a function's own arguments from what the Excel add-in sends after them.

An installed add-in outlives an upgrade, and passes only the arguments that it knew. So the place of the workbook's
folder and date system cannot be counted from today's arguments. The add-in ends each call with a mark instead.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from solarfuncs.catalogue.calling_workbook import CallingWorkbook
from solarfuncs.hosts.synced import local_folder

MARK = "<solarfuncs add-in 2>"

# The add-in of version 0.1 sends no mark. For these functions, it sends the workbook after this many arguments.
_UNMARKED = {
    "ANGSTROM_FIT": 5,
    "ANGSTROM_PAGE": 5,
    "ANGSTROM_VARIANT": 8,
    "ANGSTROM_VARIANT_FIT": 6,
    "ASHRAE_BEAM": 3,
    "ASHRAE_DIFFUSE": 3,
    "BRISTOW_CAMPBELL": 7,
    "BRISTOW_CAMPBELL_FIT": 5,
    "CLOCK_HOUR_ANGLE": 3,
    "DIRECT_ESTIMATE": 9,
    "EQUATION_OF_TIME": 1,
    "EXTRATERRESTRIAL": 2,
    "EXTRATERRESTRIAL_IRRADIANCE": 2,
    "HARGREAVES_SAMANI": 5,
    "HARGREAVES_SAMANI_FIT": 5,
    "JOHNSON_WOODWARD": 4,
    "JOHNSON_WOODWARD_DIFFUSE": 4,
    "JOHNSON_WOODWARD_DIRECT": 3,
    "JOHNSON_WOODWARD_FIT": 4,
    "JOHNSON_WOODWARD_MEAN_F": 4,
    "JOHNSON_WOODWARD_YEARS": 4,
    "KIMBALL": 5,
    "KIMBALL_FIT": 4,
    "PEAK_BEAM": 6,
    "PEAK_DAY": 6,
    "PEAK_HOUR": 6,
    "SOLAR_DECL": 1,
    "YANG_DIRECT": 8,
    "SOLAR_WHY": 10,
}


class AddinCall(NamedTuple):
    """One call from a cell. An add-in that `is_marked` also reads a whole number in a result as an error."""

    arguments: Sequence[Any]
    book: CallingWorkbook
    is_marked: bool


def read_call(name: str, values: Sequence[Any], most_arguments: int) -> AddinCall:
    """The call that an add-in of any version, or a wrapper made by xlwings itself, means by these values."""
    is_marked = len(values) >= 3 and values[-1] == MARK
    if is_marked:
        values = values[:-1]
    elif len(values) - 2 not in (_UNMARKED.get(name), most_arguments) or not isinstance(values[-2], str):
        return AddinCall(values, CallingWorkbook(), is_marked)
    *arguments, place, date_offset = values
    return AddinCall(arguments, CallingWorkbook(local_folder(place or ""), date_offset or 0), is_marked)
