"""The `direct` calc sheet: seven models of daily direct irradiation compared, and the best one saved."""

from solarfuncs.reports.direct.sheet import build

__all__ = ["build"]
