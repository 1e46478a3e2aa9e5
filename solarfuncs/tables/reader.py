"""The one reader of tables: CSV, TSV, XLSX, XLS or ODS, as people save them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.bodies import read_body
from solarfuncs.tables.grids import HEAD_ROWS, SPACES, Grid, candidate_grids, head, holds_nothing
from solarfuncs.tables.headers import BY_PATTERN, Field, Layout, Match, plain, split_unit
from solarfuncs.tables.numbers import BLANKS
from solarfuncs.tables.sources import Source, open_sources
from solarfuncs.tables.stated_units import PLACE_FIELDS, read_units_beside, with_cell_units
from solarfuncs.tables.table import UNREAD_TABLES, Column, Table, cell_text
from solarfuncs.tables.units import find_unit, labels

_LONGEST_PREAMBLE_TABLE = 14  # PVGIS lists twelve months above its hours
_NO_VALUES = BLANKS | {"-999", "-9999"}
_HEMISPHERES = {"latitude": "NS", "longitude": "EW"}


def read_table(
    path: Path | str,
    fields: Mapping[str, Field],
    *,
    required: Iterable[str] = (),
    columns: Mapping[str, str] | None = None,
    takes_overrides: bool = True,
) -> Table:
    """Read the columns that `fields` describes. `columns` names headers that would not be recognised."""
    sources = open_sources(Path(path))
    if len(sources) > 1:
        raise InputError(f"{Path(path).name} holds {len(sources)} tables: unpack it and give one")
    layouts = [Layout(fields, takes_overrides=takes_overrides)]
    check_overrides(columns or {}, fields)
    table = find_table(grids_of(sources[0], layouts), layouts, columns or {})
    table.require(*required)
    require_overrides([table], columns or {})
    return table


def check_overrides(columns: Mapping[str, str], fields: Iterable[str]) -> None:
    """Refuse `column.X` where X is not a field."""
    for name in columns:
        if name not in fields:
            raise InputError(
                f"column.{name} is not a column that can be named. These are: {', '.join(fields)}",
                about=f"column.{name}",
            )


def require_overrides(tables: Sequence[Table], columns: Mapping[str, str]) -> None:
    """Refuse `column.X=NAME` where no table has that name."""
    for name, header in columns.items():
        if not any(name in table and _names(header, table.columns[name].header) for table in tables):
            found = ", ".join(f"'{known}'" for known in tables[0].headers if known)
            raise InputError(
                f"column.{name}: {tables[0].label} has no column '{header}'. Its columns are {found}",
                about=f"column.{name}",
            )


def grids_of(source: Source, layouts: Sequence[Layout]) -> list[Grid]:
    """The ways to see a source as rows and columns."""

    def known_words(text: str) -> int:
        cells = [cell for cell in re.split(r'[,;\t|\n"]', text) if not cell.isascii()][:200]
        headers = [split_unit(cell)[0].strip() for cell in cells]
        # Another code page's word can fall apart into punctuation and one Greek letter, such as ε.
        names = [plain(header) for header in headers if len(plain(header)) > 1 or len(header) == 1]
        return sum(any(name in layout.names for layout in layouts) for name in names if not name.isascii())

    return candidate_grids(source, known_words)


class _Header(NamedTuple):
    score: int
    grid: Grid
    line: int
    names: list[str]
    layout: Layout


def find_table(grids: Sequence[Grid], layouts: Sequence[Layout], columns: Mapping[str, str]) -> Table:
    """The table under the row that names most fields. The first layout that applies to a row is used."""
    found = [_best_header(grid, layouts, columns) for grid in grids if grid.delimiter != SPACES]
    if max((header.score for header in found), default=0) < 2:
        spaced = [_best_header(grid, layouts, columns) for grid in grids if grid.delimiter == SPACES]
        found += [header for header in spaced if header.score >= 2 or not found]
    if not found:
        raise InputError("the workbook has no visible sheet")
    best = max(
        found, key=lambda header: (header.score, len(header.names)) if header.grid.delimiter else (header.score,)
    )
    table = _read_under(best, columns)
    alike = [other.grid.label for other in found if other is not best and best.score and other.names == best.names]
    if alike and not best.grid.delimiter:
        table.notes.append(Note(f"Only {table.label} was read, not {'; '.join(alike)}.", topic=UNREAD_TABLES))
    return table


def _best_header(grid: Grid, layouts: Sequence[Layout], columns: Mapping[str, str]) -> _Header:
    best = _Header(0, grid, 1, [], layouts[-1])
    rows_of_numbers = 0
    try:
        for line, cells in head(grid):
            words = [cell for cell in cells if isinstance(cell, str) and re.match(r"\W*[^\W\d]", cell)]
            rows_of_numbers += best.score >= 2 and 2 * len(words) < len(cells)
            if rows_of_numbers > _LONGEST_PREAMBLE_TABLE:
                break
            if len(words) < min(2, best.score + 1):
                continue
            names = [cell_text(cell).lstrip("# ") for cell in cells]
            layout = next((layout for layout in layouts if layout.applies_to(names)), layouts[-1])
            fields = {match.field for _, match in _matches(names, layout, columns)}
            # Labels of the place may stand above a dated table that has fewer known columns than they are.
            is_title = bool(layout.keys) and fields.isdisjoint(layout.keys)
            score = len(fields.difference(PLACE_FIELDS) if is_title else fields)
            if (score, score or len(words)) > (best.score, best.score or sum(map(bool, best.names))):
                best = _Header(score, grid, line, names, layout)
    except InputError:
        pass  # a wrong delimiter may not parse; with the right one, reading the body reports the fault
    return best


def _names(override: str, header: str) -> bool:
    """Whether `column.X=override` means this header. Either may carry a unit."""
    name = split_unit(override)[0]
    if plain(override) == plain(header) or plain(name) == plain(header):
        return bool(plain(header)) or override.strip() == header
    return plain(name) == plain(split_unit(header)[0])


def _matches(names: Sequence[str], layout: Layout, columns: Mapping[str, str]) -> list[tuple[int, Match]]:
    found = []
    for position, header in enumerate(names):
        known = layout.match(header) if header else None
        named = [name for name, override in columns.items() if header and _names(override, header)]
        for name in named:
            is_whole = plain(columns[name]) == plain(header)
            unit = (not is_whole and split_unit(columns[name])[1]) or (known.unit if known else split_unit(header)[1])
            rank = -1 - is_whole - (plain(split_unit(columns[name])[0]) == plain(header))
            found.append((position, Match(name, rank - is_whole, unit, known.assumed if known else "")))
        if known and not named:
            found.append((position, known))
    return found


def _read_under(header: _Header, columns: Mapping[str, str]) -> Table:
    grid = header.grid
    layout = header.layout
    matched = {match.field for _, match in _matches(header.names, layout, columns)}
    if layout.keys and matched and not matched.intersection(layout.keys) and not header.names[0]:
        header = header._replace(names=[layout.keys[0], *header.names[1:]])  # dates often stand under an empty corner
    below, first_line = _sub_headers(header, columns)
    # A repeated name is told apart by what stands under it, as in Japanese files.
    names = [
        f"{split_unit(name)[0]} {under}" if under and header.names.count(name) > 1 else name
        for name, under in zip(header.names, below, strict=True)
    ]
    matches = _matches(names, layout, columns)
    chosen = _choose(names, matches, f"{grid.label}, {grid.row_word} {header.line}")
    table = Table(grid.label, layout, {}, np.array([], int), names, grid.lines_before(header.line), grid.delimiter)
    if not chosen:
        return table
    keys = [chosen[name][0] for name in layout.keys if name in chosen]
    sides = _hemisphere_columns(header.names, chosen)
    spares = _spares(matches, chosen, layout)
    wanted = {*(position for position, _ in (*chosen.values(), *spares)), *sides.values()}
    body = read_body(grid, first_line, header.names, wanted, keys)
    for position, match in spares:
        first, best = chosen[match.field]
        if _is_empty(body.columns[first]) and not _is_empty(body.columns[position]):
            chosen[match.field] = (position, match)
        elif best.rank == match.rank:
            override = f'add --set column.{match.field}="{names[position]}"'
            remedy = override if layout.takes_overrides else "delete the other"
            doubt = f"'{names[first]}' was read as {match.field}. If '{names[position]}' is the right column, {remedy}."
            body.notes.append(warning(doubt, about=match.field))
    for name, (position, match) in chosen.items():
        remark = match.unit or (below[position].strip("()[] ") if names[position] == header.names[position] else "")
        column = Column(names[position], body.columns[position], remark=remark, units=layout.fields[name].units)
        column = _with_unit(column, remark or match.assumed.replace("legend", ""), name, grid.label, layout)
        if name in sides:
            column = _with_hemispheres(column, body.columns[sides[name]], _HEMISPHERES[name], grid.label)
        elif column.units and header.names[position + 1 : position + 2] == [""] and below[position + 1]:
            column = column._replace(
                fault=f"{grid.label}: '{column.header}' stands over two columns, '{below[position]}' and "
                f"'{below[position + 1]}'. Give {name} in one column"
            )
        table.columns[name] = with_cell_units(column)
    headers = ["" if position in sides.values() else name for position, name in enumerate(names)]
    footer = [line for line in grid.lines_after(int(body.lines[-1])) if line.strip(" \t,;")][:HEAD_ROWS]
    table = replace(table, headers=headers, lines=body.lines, row_word=grid.row_word, notes=body.notes, footer=footer)
    if not layout.signatures:
        read_units_beside(table)
    return table


def _spares(
    matches: list[tuple[int, Match]], chosen: Mapping[str, tuple[int, Match]], layout: Layout
) -> list[tuple[int, Match]]:
    """Further columns of a measured field, best first, unless the user named its column."""
    return [
        (position, match)
        for position, match in sorted(matches, key=lambda found: found[1].rank)
        if layout.fields[match.field].units and position != chosen[match.field][0] and chosen[match.field][1].rank >= 0
    ]


def _is_empty(cells: NDArray[Any]) -> bool:
    return all(holds_nothing(cell) or cell_text(cell).lower() in _NO_VALUES for cell in cells)


def _hemisphere_columns(names: Sequence[str], chosen: Mapping[str, tuple[int, Match]]) -> dict[str, int]:
    """The position of a column such as "N/S" that stands after a coordinate."""
    after = {name: chosen[name][0] + 1 for name in _HEMISPHERES if name in chosen}
    pattern = r"(lat(itude)?|long?(itude)?)?(ns|ew|hem(isphere)?)|(lat|long?)(itude)?dir(ection)?|"
    return {name: n for name, n in after.items() if n < len(names) and re.fullmatch(pattern, plain(names[n]))}


def _with_hemispheres(column: Column, beside: NDArray[Any], letters: str, label: str) -> Column:
    sides = [cell_text(cell) for cell in beside]
    if odd := next((side for side in sides if not re.fullmatch(f"([{letters}](orth|outh|ast|est)?)?", side, re.I)), ""):
        return column._replace(
            fault=f"{label}: '{odd[:30]}' stands beside '{column.header}', and is not {' or '.join(letters)}. "
            "Give degrees in one column, as 26.75 or 26°45′, and a name to any other column"
        )
    cells = [f"{cell_text(cell)} {side[0]}" if side else cell for cell, side in zip(column.cells, sides, strict=True)]
    return column._replace(cells=np.array(cells, object))


def _sub_headers(header: _Header, columns: Mapping[str, str]) -> tuple[list[str], int]:
    """What stands under each name in rows of units or sub-titles, and the line on which the data starts."""
    below = [""] * len(header.names)
    is_sub_header = _sub_header_test(header, columns)
    for line, cells in head(header.grid):
        if line <= header.line:
            continue
        texts = [cell_text(cell) for cell in cells]
        if any(texts) and not is_sub_header(texts):
            return below, line
        for position, text in enumerate(texts[: len(below)]):
            if text.strip("-–=: "):
                below[position] = f"{below[position]} {text}".strip()
    return [""] * len(below), header.line + 1


def _sub_header_test(header: _Header, columns: Mapping[str, str]) -> Callable[[list[str]], bool]:
    matches = _matches(header.names, header.layout, columns)
    keys = [position for position, match in matches if match.field in header.layout.keys]
    measured = {position: header.layout.fields[match.field].units for position, match in matches}

    def test(texts: list[str]) -> bool:
        filled = {position: texts[position] for position in measured if position < len(texts) and texts[position]}
        if any(re.fullmatch(r"[-+]?[\d.,]+", text) for position, text in filled.items() if position not in keys):
            return False
        if any(header.names.count(header.names[position]) > 1 and text.isalpha() for position, text in filled.items()):
            return True
        if keys:
            return not any(re.search(r"\d\d", filled.get(key, "")) for key in keys)
        return all(not text.strip("-=: ") for text in texts) or any(
            find_unit(text.strip("()[] "), measured[position] or {}) and text.upper() not in ("N", "E", "S", "W", "-")
            for position, text in filled.items()
        )

    return test


def _choose(names: Sequence[str], matches: list[tuple[int, Match]], place: str) -> dict[str, tuple[int, Match]]:
    chosen: dict[str, tuple[int, Match]] = {}
    for position, match in sorted(matches, key=lambda found: found[1].rank):
        first, best = chosen.setdefault(match.field, (position, match))
        if first != position and best.rank == match.rank < BY_PATTERN:
            raise InputError(
                f"{place}: both '{names[first]}' (column {first + 1}) and '{names[position]}' (column {position + 1}) "
                f"could be {match.field}: rename or delete one"
            )
    return chosen


def _with_unit(column: Column, stated: str, name: str, label: str, layout: Layout) -> Column:
    if not column.units or not stated.strip("-– "):
        return column
    if unit := find_unit(stated, column.units):
        return column._replace(unit=unit)
    return column._replace(
        fault=f"{label}, column '{column.header}': '{stated}' is not a known unit of {name}. Put one of "
        f"{labels(column.units)} in the header{layout.or_override(name, f'{column.header} (UNIT)')}"
    )
