"""Solar heating of structures. Every spreadsheet function is here under its name in lower case."""

import importlib
import pkgutil
from pathlib import Path
from typing import TYPE_CHECKING

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import CATALOGUE, GROUPS, Function
from solarfuncs.version import __version__

# These packages hold heavy modules too, and declare their spreadsheet functions in functions.py alone.
_DECLARED_IN_ONE_MODULE = ("section", "direct")

for _package in GROUPS:
    for _module in pkgutil.iter_modules([str(Path(__file__).with_name(_package))]):
        if _package not in _DECLARED_IN_ONE_MODULE or _module.name == "functions":
            importlib.import_module(f"solarfuncs.{_package}.{_module.name}")

globals().update({name.lower(): function for name, function in CATALOGUE.items()})
__all__ = ["CATALOGUE", "Function", "InputError", "__version__"]
__all__ += [name.lower() for name in CATALOGUE]

if TYPE_CHECKING:

    def __getattr__(name: str) -> Function: ...
