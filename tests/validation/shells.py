"""The shell theory against CalculiX (`ccx` on the PATH), run on the model that the `cylinder` sheet exports.

python -m tests.validation.shells
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np

from solarfuncs.mechanics.shell_model import ShellModel
from solarfuncs.mechanics.shells import Shell, solve_shell

MODULUS = 210_000
ALPHA = 1.2e-5
RISE = 42
SHELLS = {
    "squat": Shell(12, 0.004, 20, "open", "pinned"),
    "middling": Shell(3, 0.006, 18, "round", "fixed"),
    "tall": Shell(0.5, 0.01, 40, "round", "pinned", conduction=0.07),
    "squat, round": Shell(12, 0.004, 20, "round", "pinned"),
    "middling, open": Shell(3, 0.006, 18, "open", "fixed"),
}


def by_theory(shell):
    """MPa and mm."""
    field = solve_shell(shell)
    stress = MODULUS * ALPHA * RISE
    top = 1000 * ALPHA * RISE * field.radial[-1]
    return _extremes(stress * field.axial, stress * field.hoop, top)


def by_calculix(deck, folder):
    """The same from an input file. A stress is the mean through the wall at an integration point."""
    (folder / "job.inp").write_text(deck)
    subprocess.run(["ccx", "job"], cwd=folder, check=True, capture_output=True)
    rows = [row for line in (folder / "job.dat").read_text().splitlines() if (row := line.split()) and row[0].isdigit()]
    moved = np.array([row[:3] for row in rows if len(row) < 8], float)
    # In an element's own axes, x is round the wall and y is up. Points 5 to 8 lie outside points 1 to 4.
    stresses = np.array([row[2:4] for row in rows if len(row) >= 8], float).reshape(-1, 2, 4, 2).mean(axis=1)
    listed = deck.split("*NODE,NSET=NALL\n")[1].split("*")[0].splitlines()
    places = {int(number): (x, y) for number, x, y, _ in np.loadtxt(listed, delimiter=",")}
    outwards = np.array([places[int(number)] for number in moved[:, 0]])
    top = 1000 * (moved[:, 1:] * outwards).sum(axis=1) / np.hypot(*outwards.T)
    return _extremes(stresses[..., 1], stresses[..., 0], top)


def _extremes(axial, hoop, top):
    return {
        "axial_compression": axial.min(),
        "axial_tension": axial.max(),
        "hoop_compression": hoop.min(),
        "top_outwards": top.max(),
        "top_inwards": top.min(),
    }


def main():
    for name, shell in SHELLS.items():
        with tempfile.TemporaryDirectory() as folder:
            theirs = by_calculix(ShellModel(shell, RISE).deck(MODULUS, ALPHA), Path(folder))
        print(name, shell)
        for key, ours in by_theory(shell).items():
            print(f"  {key:18} {ours:8.2f}   CalculiX {theirs[key]:8.2f}")


if __name__ == "__main__":
    main()
