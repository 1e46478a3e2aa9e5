"""Whole `solarfuncs report` commands beside those of commit 9cfd8cd: CPU time and peak memory.

    python -m tests.benchmarks.bench_reports [CHECKOUT_OF_9cfd8cd] [girder] [surfaces] [sites]

Without a checkout, one is made with git.
"""

import compileall
import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pvlib

from tests.benchmarks.timing import show

RELEASE = "9cfd8cd"
HERE = Path(__file__).parents[2]
CASES = ("girder", "surfaces", "sites")
YEAR = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(checkout, arguments, folder):
    output = Path(tempfile.mkdtemp(dir=folder)) / "out.xlsx"
    command = [sys.executable, "-m", "solarfuncs", "report", *map(str, arguments), "-o", str(output)]
    process = subprocess.Popen(command, cwd=checkout, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise subprocess.CalledProcessError(status, command)
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def unpacked_release(folder):
    archive = subprocess.run(["git", "archive", RELEASE], cwd=HERE, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "release", filter="data")
    return folder / "release"


def random_table(path, count, **ranges):
    random = np.random.default_rng(1)
    columns = [random.uniform(*limits, count).round(2) for limits in ranges.values()]
    rows = (",".join([f"No {n}", *map(str, row)]) for n, row in enumerate(zip(*columns, strict=True)))
    path.write_text("\n".join([",".join(["name", *ranges]), *rows]))
    return path


def main(arguments):
    cases = [case for case in CASES if case in arguments] or CASES
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        release = next((Path(word) for word in arguments if word not in CASES), None) or unpacked_release(folder)
        # As in an installed copy. Otherwise the first command would pay for compiling the package.
        for checkout in (HERE, release):
            compileall.compile_dir(checkout / "solarfuncs", quiet=1)

        def compare(label, command, time, memory=None):
            ours, theirs = (cost_of(checkout, command, folder) for checkout in (HERE, release))
            detail = f"{ours.seconds:.1f} s, {theirs.seconds:.1f} s"
            show(f"{label} / the release: time", ours.seconds / theirs.seconds, at_most=time, detail=detail)
            detail = f"{ours.megabytes:.0f} MB, {theirs.megabytes:.0f} MB"
            show(f"{label} / the release: memory", ours.megabytes / theirs.megabytes, at_most=memory, detail=detail)

        if "girder" in cases:
            compare("girder, a year", ["girder", YEAR], time=0.6)
        if "surfaces" in cases:
            schedule = random_table(folder / "surfaces.csv", 2000, tilt=(0, 120), azimuth=(-180, 180))
            compare("2,000 surfaces", ["surfaces", schedule], time=0.4, memory=0.5)
        if "sites" in cases:
            ranges = {"latitude": (20, 50), "longitude": (75, 130), "altitude": (0, 3000), "sunshine": (4, 12)}
            ours = cost_of(HERE, ["sites", random_table(folder / "sites.csv", 20_000, **ranges)], folder)
            show("20,000 sites", ours.seconds, unit="s", detail=f"{ours.megabytes:.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1:])
