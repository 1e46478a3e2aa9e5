"""Building, installing and diagnosing the add-ins."""

from enum import StrEnum


class Host(StrEnum):
    excel = "excel"
    libreoffice = "libreoffice"
