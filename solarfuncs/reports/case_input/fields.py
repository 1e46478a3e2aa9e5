"""The input cell that stands for each key of a case."""

from typing import Any

from solarfuncs.section.case.keys import KEYS, Key
from solarfuncs.section.case.quantities import CaseSpelling, PolygonList

_BARE_TABLES = ("site", "section", "member", "bridge", "material", "surface", "weather")
_OWN_NAMES = {
    "material.name": "material",
    "material.absorptance": "material_absorptance",
    "section.name": "profile",
    "section.file": "dxf_file",
    "section.layer": "dxf_layer",
    "section.unit": "dxf_unit",
}


def cell_name(key: Key) -> str:
    """The key without its table, wherever that is unambiguous."""
    return _OWN_NAMES.get(key.path, key.name if key.table in _BARE_TABLES else f"{key.table}_{key.name}")


# Polygons have a page of their own.
FIELDS = {cell_name(key): key for key in KEYS.values() if not isinstance(key.quantity, PolygonList)}


def from_cell(key: Key, cell: Any) -> Any:
    """A filled cell's value as a case takes it."""
    return key.quantity.from_cell(cell, cell_name(key)) if isinstance(key.quantity, CaseSpelling) else cell


def to_cell(key: Key, value: Any) -> Any:
    """A case's value as its cell holds it."""
    if value is not None and isinstance(key.quantity, CaseSpelling):
        return key.quantity.to_cell(value, key.path)
    return value
