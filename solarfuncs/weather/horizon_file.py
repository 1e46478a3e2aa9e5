"""Reading a horizon: a table of bearing and elevation, or either of PVGIS's horizon files."""

import codecs
import json
import re
from pathlib import Path

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.sun.horizon import Horizon
from solarfuncs.tables.headers import Field
from solarfuncs.tables.reader import read_table
from solarfuncs.tables.sources import decode, open_sources
from solarfuncs.tables.units import DEGREES

_FIELDS = {
    "bearing": Field(("compass bearing", "compass"), DEGREES),
    "elevation": Field(("horizon elevation", "horizon", "height", "horizon height", "angle", "altitude"), DEGREES),
}
_NUMBER = r"[-+]?\d+(?:\.\d*)?"
# From a summit the sea's horizon dips by up to 3°. No light comes from there.
_LOWEST = -10
_FEWEST_LISTED = 4


def read_horizon(path: Path | str) -> Horizon:
    """The horizon in a file. A table's bearings are clockwise from north; PVGIS counts from south."""
    path = Path(path)
    try:
        bearings, elevations = _pvgis_points(path) or _table_points(path)
        _check(path.name, bearings, elevations)
    except InputError as error:
        raise InputError(f"horizon: {error}", about="horizon") from None
    if (np.diff(bearings) <= 0).all():
        bearings = bearings[::-1]
        elevations = elevations[::-1]
    # Two rows at one bearing are the upright edge of a building, so their order is kept. 360 is just west of north.
    bearings = bearings + 1e-9 * (np.arange(len(bearings)) - len(bearings) * (bearings == 360))
    return Horizon(bearings, np.maximum(elevations, 0), path.name)


def _pvgis_points(path: Path) -> tuple[Floats, Floats] | None:
    source = open_sources(path)[0]
    if source.is_workbook:
        return None
    if b'"H_hor"' in source.content and source.content.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"{"):
        try:
            profile = json.loads(source.content)["outputs"]["horizon_profile"]
            points = np.array([(point["A"], point["H_hor"]) for point in profile], float).reshape(-1, 2)
        except (ValueError, KeyError, TypeError):
            raise InputError(f"{path.name} is not a whole PVGIS horizon: download it again") from None
        return points[:, 0] + 180, points[:, 1]
    text = decode(source, known_words=lambda text: 0)
    if header := re.search(r'^"?A"?[\s,;]+"?H_hor\b', text, re.M):
        # Saved again by a spreadsheet, the file may have semicolons or tabs, and decimal commas.
        body = text[header.end() :] if "," in header[0] else text[header.end() :].replace(",", ".")
        rows = re.findall(rf'^ *"?({_NUMBER})[ \t,;"]+({_NUMBER})', body, re.M)
        points = np.array(rows, float).reshape(-1, 2)
        return points[:, 0] + 180, points[:, 1]
    # The file that a user gives to PVGIS: heights alone, evenly spaced clockwise from north.
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) >= _FEWEST_LISTED and all(re.fullmatch(_NUMBER, line) for line in lines):
        return np.arange(len(lines)) * 360 / len(lines), np.array(lines, float)
    return None


def _table_points(path: Path) -> tuple[Floats, Floats]:
    table = read_table(path, _FIELDS, required=_FIELDS, takes_overrides=False)
    bearings = table.numbers("bearing")
    elevations = table.numbers("elevation")
    for name, values in (("bearing", bearings), ("elevation", elevations)):
        if np.isnan(values).any():
            raise InputError(f"{table.where(int(np.isnan(values).argmax()), name)} is blank")
    return bearings, elevations


def _check(label: str, bearings: Floats, elevations: Floats) -> None:
    if not len(bearings):
        raise InputError(f"{label} has no rows")
    if (wrong := (bearings < 0) | (bearings > 360)).any():
        raise InputError(f"{label} has a bearing of {bearings[wrong][0]:g}. Allowed: 0 to 360°, clockwise from north")
    if (wrong := (elevations < _LOWEST) | (elevations > 90)).any():
        raise InputError(
            f"{label} has an elevation of {elevations[wrong][0]:g} at bearing {bearings[wrong][0]:g}. "
            "It is the angle above level, up to 90°"
        )
