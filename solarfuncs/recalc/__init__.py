"""Recalculating any workbook with no spreadsheet program."""
