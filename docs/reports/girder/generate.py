"""Redraws the sketches in this folder, and rewrites the table of keys in girder.md, from the product itself.

uv run python docs/reports/girder/generate.py
"""

from pathlib import Path

from solarfuncs.reports.girder import examples
from solarfuncs.reports.girder.fields import cell_name, cell_quantity
from solarfuncs.reports.girder.sketches import sketch
from solarfuncs.section.case import case_from_dict
from solarfuncs.section.geometry import build_section
from solarfuncs.section.keys import KEYS, KINDS, Key

FOLDER = Path(__file__).parent
MARK = "<!-- keys -->"
# So that the sketches show the optional dimensions too.
EXTRAS = {"box": {"cells": 2, "inner_web_thickness": 0.3}}
# These have the keys of [material].
LIKE_MATERIAL = ("steel", "overlay")


def draw(kind: str) -> bytes:
    tables = examples.example_weather() | examples.example_section(kind)
    tables["section"] |= EXTRAS.get(kind, {})
    case = case_from_dict(tables)
    return sketch(case, build_section(case))


def row(key: Key) -> str:
    default = key.otherwise if key.default is None else str(key.default).lower().removesuffix(".0")
    if key.required_for:
        only = [kind for kind in key.kinds if kind not in key.required_for]
        default = f"required; for {', '.join(only)}: {default}" if only else "required"
    allowed = {"number": cell_quantity(key).allowed, "choice": ", ".join(key.choices), "flag": "true, false"}
    kinds = "" if key.kinds == KINDS else f" ({', '.join(key.kinds)})"
    name = "" if key.form == "polygons" or cell_name(key) == key.name else f" (`{cell_name(key)}`)"
    form = "number" if key.form == "count" else key.form
    return f"| `{key.path}`{name} | {key.help}{kinds} | {allowed.get(form, '')} | {default} |"


def main() -> None:
    for kind in KINDS:
        (FOLDER / f"{kind}.png").write_bytes(draw(kind))
    page = FOLDER.with_suffix(".md")
    before, _, after = page.read_text(encoding="utf-8").split(MARK)
    rows = [row(key) for key in KEYS.values() if key.table not in LIKE_MATERIAL or key.name in ("name", "thickness")]
    table = "\n".join(["", "| key (cell) | meaning (kinds) | allowed | if left out |", "|---|---|---|---|", *rows, ""])
    page.write_text(MARK.join([before, table, after]), encoding="utf-8")


if __name__ == "__main__":
    main()
