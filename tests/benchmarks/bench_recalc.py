"""`solarfuncs recalc` on 10,000 calls, against LibreOffice opening, calculating and saving their plain twin."""

import subprocess
import sys
import tempfile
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


def schedule():
    contents = {"J1": 50.5}
    for row in range(1, ROWS + 1):
        inputs = (1 + row * 0.18, 4 + row * 0.0079, row % 91)
        row_cells = (*inputs, *(f"={call.format(row)}" for call in CALLS))
        contents |= {f"{column}{row}": content for column, content in zip("ABCDEFGH", row_cells, strict=True)}
    return saved(new_book(contents, {"latitude": "S!$J$1"}))


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "calls.xlsx").write_bytes(schedule())
        # Saving with openpyxl drops the stored values, so LibreOffice has to calculate every cell.
        load(recalculated(schedule(), portable=True)[0].workbook).save(folder / "plain.xlsx")
        convert = office.headless(folder / "profile", "--convert-to", "xlsx", "--outdir", str(folder / "peer"))

        def peer():
            office.run([*convert, str(folder / "plain.xlsx")])

        def ours(book):
            command = [sys.executable, "-m", "solarfuncs", "recalc", folder / book, "-o", folder / "ours.xlsx"]
            subprocess.run(command, check=True, capture_output=True)

        peer()  # The first run makes the profile.
        for book, label, most in (("calls.xlsx", "calls", 1), ("plain.xlsx", "plain formulas", None)):
            ours_time, peer_time = paired(lambda book=book: ours(book), peer, repeats=3)
            found, expected = (cells(folder / path, values=True) for path in ("ours.xlsx", "peer/plain.xlsx"))
            assert max(abs(found[cell] - value) for cell, value in expected.items()) < 1e-9
            show(
                f"recalc of {ROWS * len(CALLS):,} {label} / LibreOffice on the plain twin",
                ours_time / peer_time,
                at_most=most,
                detail=f"{ours_time:.2f} s against {peer_time:.2f} s",
            )


if __name__ == "__main__":
    main()
