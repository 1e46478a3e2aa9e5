"""How the cost of reading hours grows with their number: python -m tests.benchmarks.growth_of_reading

Each layout is read with 3 and with 30 years. The peer is pandas reading the same rows and their times, with no checks.
Times are CPU seconds. Memory is the peak that tracemalloc sees, in a run of its own.
"""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from solarfuncs.weather import read_weather

ISO = "%Y-%m-%d %H:%M:%S"
PLACE = "Latitude (decimal degrees):\t47.5\nLongitude (decimal degrees):\t0.0\nElevation (m):\t420\n"
# The lines above the rows, and the spelling of the time.
LAYOUTS = {
    "own table": ("time,ghi,temp_air,wind\n", "%d.%m.%Y %H:%M"),
    "Open-Meteo": (
        "latitude,longitude,elevation,utc_offset_seconds\n47.5,0,420,0\n\n"
        "time,shortwave_radiation (W/m²),temperature_2m (°C),wind_speed_10m (km/h)\n",
        "%Y-%m-%dT%H:%M",
    ),
    "PVGIS": (
        f"{PLACE}Radiation database:\tPVGIS-SARAH3\n\n\n"
        "Slope: 0 deg. \nAzimuth: 0 deg. \ntime,G(i),T2m,WS10m,H_sun,Int\n",
        "%Y%m%d:%H%M",
    ),
    "Campbell": ("TOA5,Pier\nTIMESTAMP,SlrW_Avg,AirTC_Avg,WS_ms_Avg\nTS,W/m^2,Deg C,m/s\n,Avg,Avg,Avg\n", ISO),
}


def write(path: Path, top: str, spelling: str, years: int) -> None:
    days = pd.date_range("1991-01-01", periods=365 * years)
    clocks = pd.date_range("1991-01-01", periods=24, freq="h")
    cut = spelling.index("%H")
    times = [day + clock for day in days.strftime(spelling[:cut]) for clock in list(clocks.strftime(spelling[cut:]))]
    random = np.random.default_rng(1)
    wave = -np.cos(np.arange(len(times)) * np.pi / 12)
    columns = [
        times,
        np.maximum(0, 700 * wave),
        10 + 5 * wave + random.random(len(times)),
        5 * random.random(len(times)),
    ]
    columns += [0, 0] if "H_sun" in top else []
    rows = pd.DataFrame(dict(enumerate(columns))).round(1).to_csv(index=False, header=False, lineterminator="\n")
    path.write_text(top + rows, "utf-8")


def peer(path: Path, top: str, spelling: str) -> None:
    pd.to_datetime(pd.read_csv(path, skiprows=top.count("\n"), header=None)[0], format=spelling)


def seconds(action: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    print("layout       3 years  30 years  growth  to pandas  MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hours.csv"
        for name, (top, spelling) in LAYOUTS.items():
            write(path, top, spelling, 3)
            short = seconds(partial(read_weather, path), 3)
            write(path, top, spelling, 30)
            long = seconds(partial(read_weather, path), 1)
            plain = seconds(partial(peer, path, top, spelling), 1)
            tracemalloc.start()
            read_weather(path)
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            print(f"{name:12} {short:7.2f} {long:9.2f} {long / short:7.1f} {long / plain:10.1f} {peak:4.0f}")


if __name__ == "__main__":
    main()
