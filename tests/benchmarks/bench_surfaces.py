"""The `surfaces` command on thirty years of hours: a hundred faces against one, and one face against reading."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from solarfuncs.weather import Site, read_hourly, sample_weather
from solarfuncs.weather.faces.temperatures import FaceWeather, ThinFace
from solarfuncs.weather.recorded import site_weather
from tests.benchmarks.timing import paired, show

SITE = {"latitude": 36.1, "longitude": -79.95, "utc_offset": -5}


def write_thirty_years(path):
    """The sample year again and again, with each day's air moved at random."""
    year = read_hourly(sample_weather()).records[["temp_air", "temp_dew", "wind", "ghi", "dhi"]]
    times = pd.date_range("1991-01-01 00:30", "2020-12-31 23:30", freq="h", name="time")
    records = year.iloc[np.minimum(times.day_of_year - 1, 364) * 24 + times.hour].set_index(times)
    shifts = np.random.default_rng(1).normal(0, 1.5, len(times) // 24).repeat(24)
    records[["temp_air", "temp_dew"]] += shifts[:, None]
    records.round(1).to_csv(path)


def command(folder, faces):
    """CPU seconds and peak megabytes of the whole command."""
    random = np.random.default_rng(2)
    schedule = {"tilt": random.integers(0, 91, faces), "bearing": random.integers(0, 360, faces)}
    pd.DataFrame(schedule).to_csv(folder / "faces.csv", index=False)
    settings = [f"--set={name}={value}" for name, value in SITE.items()]
    words = [sys.executable, "-m", "solarfuncs", "report", "surfaces", "faces.csv", "hours.csv", *settings]
    process = subprocess.Popen([*words, "-o", f"{faces}.xlsx"], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError("the command failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_thirty_years(folder / "hours.csv")

        def read():
            return read_hourly(folder / "hours.csv", site=Site(**SITE))

        weather = site_weather(read())

        def one_face():
            faces = FaceWeather(weather)
            return faces.extremes(faces.temperatures(ThinFace(30, 15, 0.6)))

        ours, reading = paired(one_face, read, repeats=3, clock=time.process_time)
        detail = f"{ours:.2f} s against {reading:.2f} s"
        show("One face on thirty years, over reading them", ours / reading, at_most=1, detail=detail)
        one, _ = command(folder, 1)
        hundred, megabytes = command(folder, 100)
        detail = f"{hundred:.1f} s against {one:.1f} s"
        show("The surfaces command on thirty years, 100 faces over 1", hundred / one, at_most=5, detail=detail)
        show("Its peak memory", megabytes, at_most=1000, unit="MB")


if __name__ == "__main__":
    main()
