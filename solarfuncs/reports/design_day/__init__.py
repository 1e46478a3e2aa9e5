"""The `design-day` report."""

from solarfuncs.reports.design_day.sheet import build

__all__ = ["build"]
