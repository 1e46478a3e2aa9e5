"""Thirty years from a daily file against thirty years from an hourly one, as whole commands, with their memory."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

from solarfuncs.weather import read_hourly, sample_weather
from tests.benchmarks.timing import show

YEARS = 30
PLACE = ["latitude=36.1", "longitude=-79.95", "utc_offset=-5"]


def write_records(folder):
    """Greensboro's year again and again, as hours, and as days. Half the days have sunshine in place of radiation."""
    year = read_hourly(sample_weather()).records[["temp_air", "wind", "ghi"]]
    times = pd.date_range("1991-01-01 00:30", f"{1990 + YEARS}-12-31 23:30", freq="h")
    rows = 24 * (times.day_of_year.to_numpy().clip(max=365) - 1) + times.hour
    hours = year.iloc[rows].set_axis(times)
    hours.to_csv(folder / "hours.csv", index_label="time")
    by_day = hours.resample("D")
    days = pd.DataFrame(
        {"temp_min": by_day.temp_air.min(), "temp_max": by_day.temp_air.max(), "wind": by_day.wind.mean()}
    )
    days["sunshine"] = (hours.ghi > 300).resample("D").sum()
    days["global"] = (0.0036 * by_day.ghi.sum()).where(days.index.year > 1990 + YEARS // 2)
    days.round(2).to_csv(folder / "days.csv", index_label="date")


def cost(folder, report, file, *settings):
    """CPU seconds and peak megabytes of one command."""
    flags = [word for setting in (*PLACE, *settings) for word in ("--set", setting)]
    command = [sys.executable, "-m", "solarfuncs", "report", report, str(folder / file), *flags]
    process = subprocess.Popen(
        [*command, "-o", str(folder / f"{report}-{Path(file).stem}.xlsx")], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{report} failed on {file}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    if not hasattr(os, "wait4"):
        return print("The memory of a command is not measured on Windows.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_records(folder)
        for report, settings in (("climate", ()), ("girder", ("whole_record=true",))):
            hourly, hourly_memory = cost(folder, report, "hours.csv")
            daily, memory = cost(folder, report, "days.csv", *settings)
            detail = f"{daily:.1f} s, {hourly:.1f} s"
            show(f"{report}, {YEARS} years: daily file / hourly file", daily / hourly, at_most=1.5, detail=detail)
            show(
                f"{report}, peak memory from days",
                memory,
                at_most=1000,
                unit="MB",
                detail=f"{hourly_memory:.0f} MB from hours",
            )


if __name__ == "__main__":
    main()
