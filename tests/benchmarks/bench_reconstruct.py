"""`solarfuncs reconstruct` on generated stations of the paper's size, against pandas reading the same files.

The whole command is timed, from the start of Python to the saved workbook. The full size needs 1.8 GB of disk.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd

from solarfuncs.direct.estimators import GRNN
from solarfuncs.direct.fitting import fit_model
from solarfuncs.direct.model import KINDS
from solarfuncs.direct.model_file import encode_model
from tests.benchmarks.timing import paired, show
from tests.direct.networks import generated_set, write_network

STATIONS, YEARS = 839, 57


def save_model(path, name):
    data = generated_set(stations=16, years=3)
    path.write_bytes(encode_model(fit_model(name, data.days, data.inputs)))


def measure(folder, count, repeats):
    """Seconds to reconstruct the first `count` stations, and for pandas to read their files."""
    listed, part, output = pd.read_csv(folder / "stations.csv").head(count), folder / "part.csv", folder / "out"
    listed.to_csv(part, index=False)
    runs = iter(range(repeats))

    def reconstruct():
        command = ["reconstruct", part, "--model", folder / "model.json", "-o", output / str(next(runs))]
        subprocess.run([sys.executable, "-m", "solarfuncs", *command], check=True, capture_output=True)

    def read():
        for name in listed.file:
            pd.read_csv(folder / name)

    times = paired(reconstruct, read, repeats)
    shutil.rmtree(output)
    return times


def show_memory():
    if sys.platform == "win32":
        return
    import resource

    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)
    processes = os.cpu_count() + 1
    detail = f"{processes} processes × the largest, {largest:.2f} GB"
    show("reconstruct: upper bound on memory", processes * largest, at_most=2, unit="GB", detail=detail)


def show_grnn_memory(rows=30_000):
    x = np.random.default_rng(0).random((rows, 6))
    model = GRNN().fit(x[:100], x[:100, 0])
    tracemalloc.start()
    model.fit(x, x.sum(axis=1)).predict(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    detail = f"a matrix of pairs would take {8 * rows**2 / 1e6:,.0f} MB"
    show(f"GRNN: memory to fit and predict {rows:,} rows", peak / 1e6, unit="MB", detail=detail)


def main(arguments=()):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stations", type=int, default=STATIONS)
    parser.add_argument("--model", choices=KINDS, default="clearness")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args(arguments)
    count, tenth = options.stations, max(1, round(options.stations / 10))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_network(folder, count, YEARS)
        save_model(folder / "model.json", options.model)
        small, _ = measure(folder, tenth, options.repeats)
        ours, pandas = measure(folder, count, options.repeats)
    label = f"reconstruct: {count} stations × {YEARS} years, over pandas.read_csv"
    target = 4 if count >= STATIONS else None
    show(label, ours / pandas, at_most=target, detail=f"{ours:.1f} s and {pandas:.1f} s")
    detail = f"{small:.1f} s for {tenth}; each further station {1000 * (ours - small) / max(1, count - tenth):.0f} ms"
    show("reconstruct: time over that for a tenth of the stations", ours / small, at_most=11, detail=detail)
    show_memory()
    show_grnn_memory()


if __name__ == "__main__":
    main(sys.argv[1:])
