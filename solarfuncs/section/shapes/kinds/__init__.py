"""The kinds of section that are given by dimensions. Every module in this folder is loaded, so a new one is found."""

import importlib
import pkgutil

from solarfuncs.section.shapes.declaration import SECTION_KINDS

__all__ = ["SECTION_KINDS"]

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
