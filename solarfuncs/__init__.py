"""Solar heating of structures."""

from solarfuncs.catalogue.errors import InputError
from solarfuncs.version import __version__

__all__ = ["InputError", "__version__"]
