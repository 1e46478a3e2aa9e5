"""`solarfuncs recalc` on 10,000 calls, against LibreOffice opening, calculating and saving their plain twin.

Also on a load table that is searched by 15,000 formulas.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from solarfuncs import office
from tests.benchmarks.timing import paired, show
from tests.workbook.made import new_book, recalculated, saved
from tests.workbooks import cells, load

ROWS = 2000
CALLS = (
    "SOLAR_DECL(A{0})",
    "HOUR_ANGLE(B{0})",
    "COS_THETA(latitude,D{0},E{0},C{0},15)",
    "DIRECT_BEAM(latitude,D{0},E{0},C{0},15)",
    "DELTA_T_STEEL(G{0},0.6)",
)
TABLE_ROWS = 10_000
SEARCHES = 5000
LOOKUPS = (
    "VLOOKUP(A{0},T!$A:$D,4,FALSE)",
    "INDEX(T!$D$1:$D${1},MATCH(C{0},T!$C$1:$C${1}))",
    'SUMIFS(T!$D:$D,T!$B:$B,B{0},T!$C:$C,">"&C{0})',
)


def schedule():
    contents = {"J1": 50.5}
    for row in range(1, ROWS + 1):
        inputs = (1 + row * 0.18, 4 + row * 0.0079, row % 91)
        row_cells = (*inputs, *(f"={call.format(row)}" for call in CALLS))
        contents |= {f"{column}{row}": content for column, content in zip("ABCDEFGH", row_cells, strict=True)}
    return saved(new_book(contents, {"latitude": "S!$J$1"}))


def load_table():
    contents = {}
    for row in range(1, TABLE_ROWS + 1):
        contents |= {f"T!A{row}": f"M{row}", f"T!B{row}": f"LC{row % 40}", f"T!C{row}": row / 2, f"T!D{row}": row % 97}
    for row in range(1, SEARCHES + 1):
        inputs = (f"M{1 + row * 7919 % TABLE_ROWS}", f"LC{row % 40}", 1 + row * 0.83)
        row_cells = (*inputs, *(f"={search.format(row, TABLE_ROWS)}" for search in LOOKUPS))
        contents |= {f"{column}{row}": content for column, content in zip("ABCDEF", row_cells, strict=True)}
    return saved(new_book(contents))


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "calls.xlsx").write_bytes(schedule())
        (folder / "table.xlsx").write_bytes(load_table())
        # Saving with openpyxl drops the stored values, so LibreOffice has to calculate every cell.
        load(recalculated(schedule(), portable=True)[0].workbook).save(folder / "plain.xlsx")
        convert = office.headless(folder / "profile", "--convert-to", "xlsx", "--outdir", str(folder / "peer"))

        def peer(book):
            office.run([*convert, str(folder / book)])

        def ours(book):
            command = [sys.executable, "-m", "solarfuncs", "recalc", folder / book, "-o", folder / "ours.xlsx"]
            subprocess.run(command, check=True, capture_output=True)

        peer("plain.xlsx")  # The first run makes the profile.
        calls = ROWS * len(CALLS)
        for book, twin, label, most in (
            ("calls.xlsx", "plain.xlsx", f"{calls:,} calls / LibreOffice on the plain twin", 1),
            ("plain.xlsx", "plain.xlsx", f"{calls:,} plain formulas / LibreOffice on the plain twin", None),
            ("table.xlsx", "table.xlsx", f"{SEARCHES * len(LOOKUPS):,} look-ups and SUMIFS / LibreOffice", None),
        ):
            ours_time, peer_time = paired(partial(ours, book), partial(peer, twin), repeats=3)
            found, expected = (cells(folder / path, values=True) for path in ("ours.xlsx", f"peer/{twin}"))
            assert all(found[cell] == value or abs(found[cell] - value) < 1e-9 for cell, value in expected.items())
            detail = f"{ours_time:.2f} s against {peer_time:.2f} s"
            show(f"recalc of {label}", ours_time / peer_time, at_most=most, detail=detail)


if __name__ == "__main__":
    main()
