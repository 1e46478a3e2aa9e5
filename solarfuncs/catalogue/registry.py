"""The catalogue of declared functions. It imports the packages that declare them when it is first asked."""

import importlib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import TypeVar

Entry = TypeVar("Entry")

# The headings of the reference, by the `group` that a function declares.
GROUPS = {
    "sun": "Sun and sheet steel",
    "steel": "Design checks",
    "radiation": "Radiation",
    "section": "Bridge sections",
    "direct": "Direct irradiation",
}
# Every module of these packages is imported to find its functions, so none may load anything heavier than NumPy.
_LIGHT_PACKAGES = ("sun", "heat", "mechanics", "codes", "radiation")
# These packages hold heavy modules too, and declare their spreadsheet functions in functions.py alone.
# Where that file exists, it and the package's __init__.py may load nothing heavier than NumPy.
_HEAVY_PACKAGES = ("weather", "section", "direct", "frame")
_PACKAGES = _LIGHT_PACKAGES + _HEAVY_PACKAGES
_ROOT = Path(__file__).parents[1]


def heading_of(group: str) -> str:
    """The heading under which the reference lists the functions of a group."""
    if group not in GROUPS:
        raise ValueError(
            f'group="{group}" is not known. Use one of {", ".join(GROUPS)}, or add it to GROUPS in {__name__}'
        )
    return GROUPS[group]


@cache
def _import_declarations(package: str) -> None:
    pattern = "**/[!_]*.py" if package in _LIGHT_PACKAGES else "functions.py"
    for file in sorted((_ROOT / package).glob(pattern)):
        importlib.import_module(".".join(("solarfuncs", *file.relative_to(_ROOT).with_suffix("").parts)))


class Catalogue(Mapping[str, Entry]):
    """Functions by their spreadsheet names, in alphabetical order."""

    def __init__(self) -> None:
        self._declared: dict[str, Entry] = {}
        self._origins: dict[str, str] = {}

    def add(self, name: str, function: Entry, origin: str) -> None:
        """`origin` is the file and line of the declaration. A module that is imported again may repeat its own."""
        if self._origins.setdefault(name, origin) != origin:
            raise ValueError(f"two functions are called {name}: at {self._origins[name]} and at {origin}")
        self._declared[name] = function

    def __getitem__(self, name: str) -> Entry:
        for package in _PACKAGES:
            if name in self._declared:
                break
            _import_declarations(package)
        return self._declared[name]

    def __iter__(self) -> Iterator[str]:
        for package in _PACKAGES:
            _import_declarations(package)
        return iter(sorted(self._declared))

    def __len__(self) -> int:
        return sum(1 for _ in self)
