"""Redraws the sketches in this folder, and rewrites the table of keys in girder.md, from the product itself.

uv run python docs/reports/girder/generate.py
"""

from pathlib import Path

from solarfuncs.catalogue.quantities import Choice, Number, Quantity
from solarfuncs.reports.case_input import examples
from solarfuncs.reports.case_input.fields import cell_name
from solarfuncs.reports.case_input.sketches import sketch
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.keys import KEYS, KINDS, Key
from solarfuncs.section.case.quantities import CaseDate, PolygonList, YesOrNo
from solarfuncs.section.case.reading import case_from_dict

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


def allowed(quantity: Quantity) -> str:
    if isinstance(quantity, YesOrNo):
        return "true, false"
    if isinstance(quantity, Choice):
        return ", ".join(quantity.options)
    return quantity.allowed if isinstance(quantity, Number) and not isinstance(quantity, CaseDate) else ""


def row(key: Key) -> str:
    default = key.otherwise if key.default is None else str(key.default).lower().removesuffix(".0")
    if key.required_for:
        only = [kind for kind in key.kinds if kind not in key.required_for]
        default = f"required; for {', '.join(only)}: {default}" if only else "required"
    kinds = "" if key.kinds == KINDS else f" ({', '.join(key.kinds)})"
    name = "" if isinstance(key.quantity, PolygonList) or cell_name(key) == key.name else f" (`{cell_name(key)}`)"
    return f"| `{key.path}`{name} | {key.help}{kinds} | {allowed(key.quantity)} | {default} |"


def main() -> None:
    # A drawing has no example, and no dimensions to name.
    for kind in (kind for kind in KINDS if kind != "dxf"):
        (FOLDER / f"{kind}.png").write_bytes(draw(kind))
    page = FOLDER.with_suffix(".md")
    before, _, after = page.read_text(encoding="utf-8").split(MARK)
    rows = [row(key) for key in KEYS.values() if key.table not in LIKE_MATERIAL or key.name in ("name", "thickness")]
    table = "\n".join(["", "| key (cell) | meaning (kinds) | allowed | if left out |", "|---|---|---|---|", *rows, ""])
    page.write_text(MARK.join([before, table, after]), encoding="utf-8")


if __name__ == "__main__":
    main()
