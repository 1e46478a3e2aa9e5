"""Building, installing and diagnosing the add-ins."""

from enum import StrEnum


class Host(StrEnum):
    """A spreadsheet program that has an add-in."""

    excel = "excel"
    libreoffice = "libreoffice"
