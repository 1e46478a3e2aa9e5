"""The `reconstruct` command: a network's daily estimates, and a workbook of its means, trends and maps."""

from solarfuncs.reports.reconstruct.command import write_reconstruction

__all__ = ["write_reconstruction"]
