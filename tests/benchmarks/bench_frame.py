"""A frame of 1,000 members against one of 20, with the same 20 sections, as whole commands; and a year on the 1,000."""

import os
import tempfile
from pathlib import Path

import numpy as np

from solarfuncs.weather import sample_weather
from tests.benchmarks.timing import command_cost, show

SECTIONS = [
    *(f"{family} {size}" for family in ("HEB", "IPE", "HEA") for size in (200, 300, 400, 500)),
    *("CHS 114.3x5", "CHS 219.1x8", "CHS 323.9x10", "RHS 200x100x6", "SHS 150x8", "UPN 200", "UPE 300", "L 100x100x10"),
]


def write_model(path, count):
    """Members 6 m long, in random places, directions and rotations."""
    random = np.random.default_rng(1)
    rows = ["name,x1,y1,z1,x2,y2,z2,section,rotation"]
    for n in range(count):
        start = random.uniform((0, 0, 6), (60, 40, 20))
        direction = random.normal(size=3)
        ends = ",".join(f"{value:.3f}" for value in (*start, *(start + 6 * direction / np.linalg.norm(direction))))
        rows.append(f"M{n + 1},{ends},{SECTIONS[n % 20]},{random.uniform(0, 360):.0f}")
    path.write_text("\n".join(rows))
    return path


def main():
    if not hasattr(os, "wait4"):
        return print("The memory of a command is not measured on Windows.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tower = folder / "obstacles.csv"
        tower.write_text("name,x_min,x_max,y_min,y_max,z_min,z_max\nTower,10,40,-30,-10,0,45\n")

        def cost(count, *more):
            model = write_model(folder / f"{count}.csv", count)
            return command_cost("report", "frame", model, tower, *more, "-o", folder / f"{count}.xlsx")

        few, _ = cost(20)
        many, memory = cost(1000)
        show(
            "1,000 members over 20, on a design day", many / few, at_most=5, detail=f"{many:.1f} s, {few:.1f} s of CPU"
        )
        show("Peak memory of the 1,000", memory, at_most=1000, unit="MB")
        year, memory = cost(1000, sample_weather())
        show("A year of hours on the 1,000", year, unit="s", detail=f"of CPU, in {memory:.0f} MB")


if __name__ == "__main__":
    main()
