"""The tables that the user types into: members, sections to use in place of the model's, and obstacles."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.catalogue.quantities import Quantity, Text
from solarfuncs.frame.member_table import MEMBER_KINDS, NEEDED, Columns, model_of
from solarfuncs.frame.model import FrameModel
from solarfuncs.frame.obstacles import LIMITS, OBSTACLE_KINDS, Obstacle, obstacles_of
from solarfuncs.frame.sections import fault_of, with_choice
from solarfuncs.tables.table import cell_text
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.inputs import input_name
from solarfuncs.workbook.page import Page

_SPARE_ROWS = 3
_EXAMPLE = (
    ("West post", 0, 0, 0, 0, 0, 4, "RHS 200x100x6"),
    ("East post", 6, 0, 0, 6, 0, 4, "RHS 200x100x6"),
    ("Beam", 0, 0, 4, 6, 0, 4, "RHS 200x100x6"),
    ("Prop", 0, 3, 0, 0, 0, 4, "RHS 200x100x6"),
)
_WORDS = Text("A name")
_WIDTHS = {"name": 15, "section": 17, "absorptance": 12}


def members_on_sheet(book: Book, page: Page, cells: list[Values]) -> FrameModel:
    """The table of members for a sheet that names no model: as the user left it, or else an example."""
    example = [[*row, *[None] * (len(MEMBER_KINDS) - len(row))] for row in _EXAMPLE]
    rows = _saved_rows(book, [f"member_{name}" for name in MEMBER_KINDS]) or example
    page.heading("Members. Type or paste your own, in metres with Z up, and insert rows as needed")
    model = model_of(_columns(MEMBER_KINDS, rows), "the Model page", _row_of("Members"))
    _add_table(page, "member", MEMBER_KINDS, NEEDED, rows, cells)
    if rows == example:
        text = "this is a made-up frame. Name your own in model_file, or type its members on the Model page."
        model.notes.append(warning(text, about="model_file"))
    return model


def obstacles_on_sheet(book: Book, page: Page, cells: list[Values]) -> list[Obstacle]:
    """The table of obstacles, which adds to those of a file."""
    rows = _saved_rows(book, [f"obstacle_{name}" for name in OBSTACLE_KINDS])
    page.heading("Obstacles: boxes in the model's axes, in metres. A bearing turns one about its middle")
    obstacles = obstacles_of(_columns(OBSTACLE_KINDS, rows), _row_of("Obstacles"))
    _add_table(page, "obstacle", OBSTACLE_KINDS, LIMITS, rows, cells)
    return obstacles


def list_obstacles(page: Page, obstacles: list[Obstacle], label: str) -> None:
    """Show a file's obstacles as they were read."""
    if obstacles:
        page.heading(f"Obstacles in {label}")
        table = page.table()
        table.column("name", [obstacle.name for obstacle in obstacles], width=_WIDTHS["name"])
        for place, name in enumerate(LIMITS):
            limits = [float(obstacle.limits.flat[place]) for obstacle in obstacles]
            table.column(name.replace("_", " "), limits, width=9)
        table.column("bearing", [obstacle.bearing for obstacle in obstacles], 1, width=9)


def choose_sections(book: Book, page: Page, model: FrameModel, cells: list[Values]) -> None:
    """List the model's sections, and put in their place those of the saved sheet and of --set section.NAME=."""
    keys = ("section_names", "section_profiles", "section_materials")
    saved = {cell_text(name): list(map(cell_text, choice)) for name, *choice in _saved_rows(book, keys)}
    choices = {name: list(saved.get(cell_text(name), ("", ""))) for name in model.sections}
    for column, prefix in enumerate(("section.", "material.")):
        for given, value in book.answers.with_prefix(prefix).items():
            names = [name for name in choices if input_name(name) == given]
            if not names:
                raise InputError(f"{prefix}{given}: the model has no such section.{suggestion(given.upper(), choices)}")
            for name in names:
                choices[name][column] = cell_text(value)
    for name, choice in choices.items():
        model.sections[name] = with_choice(model, name, *choice)
    if changed := [f"{name} as {' '.join(filter(None, choice))}" for name, choice in choices.items() if any(choice)]:
        model.notes.append(Note(f"The Sections page takes {'; '.join(changed)}."))
    page.heading("To change a section, or to give one that is not known, type a profile or a material beside it")
    table = page.table()
    columns = (list(choices), *zip(*choices.values(), strict=True))
    for key, header, values in zip(keys, ("In the model", "Profile", "Material"), columns, strict=True):
        cells.append(table.input(key, header, _WORDS, values, optional=True, width=20))
    used = [
        f"NOT KNOWN: {fault_of(each).split('. ')[0]}"
        if fault_of(each) or each.material is None
        else f"{each.description}, {each.material.name}"
        for each in model.sections.values()
    ]
    table.column("Solved as", used, width=50)


def mark_indoors(model: FrameModel, written: str) -> None:
    """Take out of the sun the members that the `indoor` cell names, by name or layer. A * stands for any letters."""
    for entry in filter(None, map(str.strip, written.split(";"))):
        pattern = re.compile(".*".join(map(re.escape, re.split(r"\*+", entry))), re.I)
        named = [n for n, each in enumerate(model.members) if any(map(pattern.fullmatch, (each.name, each.layer)))]
        if not named:
            known = [name for member in model.members for name in (member.name, member.layer)]
            raise InputError(
                f'indoor has "{entry}", which is no member or layer.{suggestion(entry, known)}', about="indoor"
            )
        for n in named:
            model.members[n] = replace(model.members[n], is_exposed=False)


def _saved_rows(book: Book, keys: Sequence[str]) -> list[list[Any]]:
    return book.saved.rows(keys) if book.saved and keys[0] in book.saved else []


def _row_of(title: str) -> Callable[[int], str]:
    return lambda row: f"the Model page, {title}, row {row + 1} of the table"


def _columns(kinds: Mapping[str, Quantity], rows: list[list[Any]]) -> Columns:
    return dict(zip_longest(kinds, zip(*rows, strict=True), fillvalue=()))  # type: ignore[arg-type]


def _add_table(
    page: Page,
    prefix: str,
    kinds: Mapping[str, Quantity],
    needed: Sequence[str],
    rows: list[list[Any]],
    cells: list[Values],
) -> None:
    table = page.table()
    for name, values in _columns(kinds, [*rows, *[[None] * len(kinds)] * _SPARE_ROWS]).items():
        optional = name not in needed
        cells.append(
            table.input(f"{prefix}_{name}", name, kinds[name], values, optional=optional, width=_WIDTHS.get(name, 9))
        )
