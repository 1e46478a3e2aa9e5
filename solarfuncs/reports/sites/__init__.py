"""The `sites` report."""

from solarfuncs.reports.sites.sheet import build

__all__ = ["build"]
