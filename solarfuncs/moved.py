"""Import paths of earlier releases, which lead to where their contents are now."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from solarfuncs.catalogue.function import CATALOGUE

# From the released path to the present one, both under `solarfuncs`. A catalogue function is found by its name, so
# it needs no entry of its own when it moves again.
# A module that was split leads to all its parts. Names that the manual never showed may have changed on the way.
MOVED_MODULES: dict[str, str | tuple[str, ...]] = {
    "catalogue.book": "catalogue.calling_workbook",
    "direct.climate": "direct.normals",
    "section.aashto_jtg": "codes.aashto.gradient",
    "section.body": "section.solver.body",
    "section.climate": "section.case_weather",
    "section.code_shapes": "codes.vertical_profiles",
    "section.elements": "section.solver.elements",
    "section.en1991_linear": "codes.en1991.bridge_linear",
    "section.en1991_profiles": "codes.en1991.bridge_profiles",
    "section.exposure": "section.solver.exposure",
    "section.geometry": ("section.shapes.geometry", "section.case.building"),
    "section.heat": "section.solver.equation",
    "section.keys": "section.case.keys",
    "section.marching": "section.solver.marching",
    "section.materials": "heat.materials",
    "section.mesh": "section.solver.mesh",
    "section.profile": "mechanics.strain_split",
    "section.reduction": "section.solver.reduction",
    "section.responses": "section.solver.responses",
    "section.return_values": "weather.extremes",
    "section.sight": "section.shapes.sight",
    "section.typed_profile": "mechanics.typed_profile",
    "section.values": ("section.case.values", "section.case.quantities"),
    "steel": "heat",
    "steel.absorptance": "heat.finishes",
    "steel.code_tables": "codes.arguments",
    "steel.consequences": ("mechanics.bars", "mechanics.plates", "mechanics.tubes"),
    "steel.dbn": "codes.dbn.actions",
    "steel.en1991": "codes.en1991.buildings",
    "steel.governing": "sun.governing",
    "steel.heat_balance": "heat.steady_balance",
    "steel.increment": "heat.increment",
    "steel.sp20": "codes.sp20.actions",
    "steel.surface_exchange": "heat.surface_exchange",
    "weather.bodies": "tables.bodies",
    "weather.clocks": "tables.clocks",
    "weather.dates": "tables.dates",
    "weather.gaps": "weather.cleaning.gaps",
    "weather.grids": "tables.grids",
    "weather.headers": "tables.headers",
    "weather.irradiance": "weather.cleaning.irradiance",
    "weather.numbers": "tables.numbers",
    "weather.places": "weather.formats.places",
    "weather.pressure": "weather.cleaning.pressure",
    "weather.providers": "weather.formats.providers",
    "weather.pvlib_files": "weather.formats.pvlib_files",
    "weather.quality": "weather.cleaning.quality",
    "weather.series": ("weather.formats.series", "weather.formats.file_series"),
    "weather.sheet_formats": "tables.sheet_formats",
    "weather.sources": "tables.sources",
    "weather.station_list": "weather.stations.station_list",
    "weather.table_reader": "tables.reader",
    "weather.tables": "tables.table",
    "weather.units": "tables.units",
    "weather.workbooks": "tables.workbooks",
    "weather.wrong_units": "weather.formats.wrong_units",
    "workbook.areas": "xlsx.areas",
    "workbook.cached": "xlsx.cached",
    "workbook.formats": "xlsx.formats",
    "workbook.lambda_library": "hosts.lambda_library",
    "workbook.lambdas": "hosts.lambdas",
    "workbook.package": "xlsx.package",
    "workbook.recalc": "recalc",
    "workbook.recalc.book": "recalc.formula_book",
    "workbook.recalc.builtin": "recalc.builtin",
    "workbook.recalc.callbacks": "recalc.callbacks",
    "workbook.recalc.engine": "recalc.engine",
    "workbook.recalc.failures": "recalc.failures",
    "workbook.recalc.operands": "recalc.operands",
    "workbook.recalc.pieces": "recalc.pieces",
    "workbook.recalc.plain": "recalc.plain",
    "workbook.recalc.portable": "recalc.portable",
    "workbook.recalc.run": "recalc.run",
    "workbook.recalc.settings": "recalc.settings",
    "workbook.recalc.stored": "recalc.stored",
    "workbook.recalc.syntax": "recalc.syntax",
    "workbook.recalc.tables": "recalc.tables",
    "workbook.recalc.translate": "recalc.translate",
    "workbook.recalc.validation": "recalc.validation",
    "workbook.sheet_xml": "xlsx.sheet_xml",
}


class _MovedModuleImporter:
    """Python asks this for a module that no file provides."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, old_path = name.partition(".")
        if package != "solarfuncs" or old_path not in MOVED_MODULES:
            return None
        is_package = any(other.startswith(f"{old_path}.") for other in MOVED_MODULES)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """None asks for an ordinary, empty module."""

    def exec_module(self, module: ModuleType) -> None:
        old_path = module.__name__.removeprefix("solarfuncs.")
        moved_to = MOVED_MODULES[old_path]
        paths = (moved_to,) if isinstance(moved_to, str) else moved_to
        parts = [importlib.import_module(f"solarfuncs.{path}") for path in paths]

        def look_up(name: str) -> Any:
            # `from solarfuncs.steel import absorptance` meant the module, though a function has that name too.
            if f"{old_path}.{name}" in MOVED_MODULES:
                return importlib.import_module(f"{module.__name__}.{name}")
            if name == "__all__":
                return [public for part in parts for public in vars(part) if not public.startswith("_")]
            if name.startswith("__"):
                raise AttributeError(name)
            present = next((part for part in parts if hasattr(part, name)), parts[0])
            if not hasattr(present, name) and name.islower() and name.upper() in CATALOGUE:
                return CATALOGUE[name.upper()]
            return getattr(present, name)

        vars(module)["__getattr__"] = look_up


def keep_old_paths_working() -> None:
    """Let Python import the released paths. The package calls this once."""
    sys.meta_path.append(_MovedModuleImporter())
