"""The `girder` calc sheet: from a section and its weather to the thermal actions, beside the codes' values."""

from solarfuncs.reports.girder.sheet import build

__all__ = ["build"]
