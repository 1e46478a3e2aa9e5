"""The whole `cladding` command on thirty years of hours, against `climate` on the same file."""

import os
import tempfile
from pathlib import Path

from tests.benchmarks.bench_climate import YEARS, cost, write_records
from tests.benchmarks.timing import show


def main():
    if not hasattr(os, "wait4"):
        return print("The memory of a command is not measured on Windows.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_records(folder)
        climate, _ = cost(folder, "climate", "hours.csv")
        seconds, memory = cost(folder, "cladding", "hours.csv")
    show(f"cladding / climate, {YEARS} years", seconds / climate, at_most=3, detail=f"{seconds:.1f} s, {climate:.1f} s")
    show("cladding, peak memory", memory, at_most=1000, unit="MB")


if __name__ == "__main__":
    main()
