"""The cylinder by shell theory: the stored solution, its charts, and the files for other programs."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.mechanics.shell_model import ShellModel
from solarfuncs.mechanics.shells import THIN_RADII, Shell, ShellField, is_thick_walled, solve_shell
from solarfuncs.reports.cylinder.tube import Tube, TubeShape
from solarfuncs.reports.cylinder.wall import WallCells
from solarfuncs.reports.steel.coverage import number_or_none
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored

_SOURCE = "Sanders' shell theory"


class ShellResults(NamedTuple):
    """`values` are by their keys in the JSON, in MPa and m. `files` are by format."""

    values: dict[str, Ref]
    charts: tuple[Chart, Chart]
    files: dict[str, Path]


def why_no_shell(shape: TubeShape) -> list[tuple[Values, str]]:
    """The conditions under which the wall is not solved as a shell, each with its reason."""
    is_thick = is_thick_walled(shape.diameter, shape.thickness)
    return [
        (~shape.has_wall, "no thickness is entered"),
        (shape.is_tapered, "the shell theory here is for one diameter"),
        (is_thick, f"shell theory needs a radius of {THIN_RADII} thicknesses"),
    ]


def add_shell(book: Book, page: Page, tube: Tube, cells: WallCells, rise: Ref) -> ShellResults | None:
    """Solve the shell, if the inputs allow it. The solution is stored for 1 K, and is scaled by live formulas."""
    shape = tube.shape
    if number_or_none(rise) is None or any(value_of(holds) for holds, _ in why_no_shell(shape)):
        return None
    radius = (shape.diameter - shape.thickness) / 2
    described = [radius, shape.thickness, shape.height, cells.top, cells.base, tube.conduction.at_base]
    shell = Shell(*map(value_of, described))
    field = solve_shell(shell)
    depends_on = [*described, shape.top_diameter]

    page.heading("Stresses and movements in the sun, with no load factor. Tension is positive")
    strain = page.step(None, "Free strain", tube.alpha * rise, symbol="ε_T", equation="α_T · ΔT₀", digits="0.000E+00")
    stress = page.step(
        None, "Its stress if held", tube.elastic_modulus * strain, symbol="σ_T", equation="E · ε_T", unit="MPa"
    )
    stresses = {
        "axial_compression": ("Largest axial compression", field.axial.min()),
        "axial_tension": ("Largest axial tension", field.axial.max()),
        "hoop_compression": ("Hoop compression at the ends", field.hoop.min()),
        "surface_stress": ("Von Mises, with bending", field.surface.max()),
    }
    movements = {
        "top_outwards": ("Top edge, furthest outwards", field.radial[-1].max()),
        "top_inwards": ("Top edge, furthest inwards", field.radial[-1].min()),
        "top_sway": ("Top as a whole, from the sun", field.bow),
        "out_of_round": ("Top edge, out of round", field.out_of_round),
    }
    values = {}
    for entries, scale, symbol, unit, digits in (
        (stresses, stress, "σ_T", "MPa", 2),
        (movements, strain, "ε_T", "m", 4),
    ):
        for key, (description, factor) in entries.items():
            values[key] = page.step(
                key, description, Stored(float(factor), depends_on) * scale, equation=f"{factor:.4g} · {symbol}",
                unit=unit, source=_SOURCE, digits=digits,
            )  # fmt: skip
    charts = _charts(book, field, depends_on, stress, strain)
    return ShellResults(values, charts, _attach(book, shell, tube, rise))


def _charts(book: Book, field: ShellField, depends_on: list[Values], stress: Ref, strain: Ref) -> tuple[Chart, Chart]:
    page = book.table_page("Shell", "The shell round half its girth. The other half is the same")
    page.leave_out_of_print()
    table = page.table()
    shown = slice(None, None, 2)
    angles = table.column("Angle from the sun ψ, °", field.angles[shown], 0)

    def scaled(name: str, values: np.ndarray, scale: Values, unit: str) -> Ref:
        factors = table.column(f"{name}, factor", Stored(values[shown], depends_on), 4)
        return table.column(f"{name}, {unit}", factors * scale)

    middle = len(field.levels) // 2
    axial = {
        "Base": scaled("Axial at the base", field.axial[0], stress, "MPa"),
        "Mid-height": scaled("Axial at mid-height", field.axial[middle], stress, "MPa"),
    }
    radial = {
        "Top": scaled("Outwards at the top", field.radial[-1], 1000 * strain, "mm"),
        "Mid-height": scaled("Outwards at mid-height", field.radial[middle], 1000 * strain, "mm"),
    }
    across = "Angle from the sun, °"
    return (
        Chart("line", "Axial stress round the wall", angles, axial, across, "MPa, tension +", (0, 180, 45)),
        Chart("line", "Movement of the wall", angles, radial, across, "mm, outwards +", (0, 180, 45)),
    )


def _attach(book: Book, shell: Shell, tube: Tube, rise: Ref) -> dict[str, Path]:
    if book.output is None:
        return {}
    model = ShellModel(shell, value_of(rise))
    deck = book.output.with_name(f"{book.output.stem}-shell.inp")
    table = book.output.with_name(f"{book.output.stem}-temperatures.csv")
    book.attachments[deck] = model.deck(value_of(tube.elastic_modulus), value_of(tube.alpha)).encode()
    book.attachments[table] = model.table().encode()
    return {"calculix": deck, "table": table}
