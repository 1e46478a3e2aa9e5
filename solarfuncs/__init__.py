"""Solar heating of structures. Every spreadsheet function is here under its name in lower case."""

from typing import Any

from solarfuncs.catalogue.errors import InputError as InputError
from solarfuncs.catalogue.function import CATALOGUE as CATALOGUE
from solarfuncs.catalogue.function import Function as Function
from solarfuncs.moved import keep_old_paths_working
from solarfuncs.version import __version__ as __version__

keep_old_paths_working()


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return ["CATALOGUE", "Function", "InputError", *map(str.lower, CATALOGUE)]
    if name.islower() and not name.startswith("_") and name.upper() in CATALOGUE:
        return globals().setdefault(name, CATALOGUE[name.upper()])
    raise AttributeError(f"module 'solarfuncs' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__getattr__("__all__")})
