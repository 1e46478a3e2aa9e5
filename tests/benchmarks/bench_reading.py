"""How the cost of reading hours grows with their number: python -m tests.benchmarks.bench_reading

Each layout is read with 3 and with 30 years. The peer is pandas reading the same rows and their times, with no checks.
Times are CPU seconds. Memory is the peak that tracemalloc sees, in a run of its own.
"""

import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from solarfuncs.weather import read_weather
from tests.benchmarks.timing import paired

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


def main() -> None:
    print("layout       3 years  30 years  growth  to pandas  MB")
    with tempfile.TemporaryDirectory() as folder:
        short_path, path = Path(folder) / "3 years.csv", Path(folder) / "30 years.csv"
        for name, (top, spelling) in LAYOUTS.items():
            write(short_path, top, spelling, 3)
            write(path, top, spelling, 30)
            read_long = partial(read_weather, path)
            long, short = paired(read_long, partial(read_weather, short_path), clock=time.process_time)
            ours, plain = paired(read_long, partial(peer, path, top, spelling), clock=time.process_time)
            tracemalloc.start()
            read_weather(path)
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            print(f"{name:12} {short:7.2f} {long:9.2f} {long / short:7.1f} {ours / plain:10.1f} {peak:4.0f}")


if __name__ == "__main__":
    main()
