"""The catalogue of declared functions. It imports the packages that declare them when it is first asked."""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import TypeVar

Entry = TypeVar("Entry")

# Each package, and the heading that its functions stand under.
GROUPS = {
    "sun": "Sun and sheet steel",
    "steel": "Design checks",
    "radiation": "Radiation",
    "section": "Bridge sections",
    "direct": "Direct irradiation",
}
# These packages hold heavy modules too, and declare their spreadsheet functions in functions.py alone.
_DECLARED_IN_ONE_MODULE = ("section", "direct")


@cache
def _import_declarations(package: str) -> None:
    for module in pkgutil.iter_modules([str(Path(__file__).parents[1] / package)]):
        if package not in _DECLARED_IN_ONE_MODULE or module.name == "functions":
            importlib.import_module(f"solarfuncs.{package}.{module.name}")


class Catalogue(Mapping[str, Entry]):
    """Functions by their spreadsheet names, in alphabetical order."""

    def __init__(self) -> None:
        self._declared: dict[str, Entry] = {}

    def add(self, name: str, function: Entry) -> None:
        self._declared[name] = function

    def __getitem__(self, name: str) -> Entry:
        for package in GROUPS:
            if name in self._declared:
                break
            _import_declarations(package)
        return self._declared[name]

    def __iter__(self) -> Iterator[str]:
        for package in GROUPS:
            _import_declarations(package)
        return iter(sorted(self._declared))

    def __len__(self) -> int:
        return sum(1 for _ in self)
