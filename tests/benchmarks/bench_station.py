"""The `station` report and the daily reader, against what pandas and openpyxl need for the same rows."""

import tempfile
import time
from pathlib import Path

import openpyxl
import pandas as pd

from solarfuncs.reports.run import write_report
from solarfuncs.weather import Site, read_daily
from tests.benchmarks.timing import paired, show
from tests.weather.made import LATITUDE, made_days


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = {years: folder / f"{years}.csv" for years in (4, 40, 57, 400)}
        for years, file in files.items():
            made_days(years, first_year=1790 if years > 100 else 1960).to_csv(file)

        def report(years):
            write_report("station", [files[years]], {"latitude": LATITUDE}, folder / "station.xlsx")

        report(40)
        written = openpyxl.load_workbook(folder / "station.xlsx", read_only=True)["Days"].max_column

        def read_and_write():
            table = pd.read_csv(files[40], parse_dates=["date"])
            table.iloc[:, :written].to_excel(folder / "peer.xlsx", index=False, engine="openpyxl")

        ours, peer = paired(lambda: report(40), read_and_write, clock=time.process_time)
        show("station, 40 years / pandas and openpyxl", ours / peer, at_most=3, detail=f"{ours:.2f} s, {peer:.2f} s")
        for few, many, repeats in ((4, 40, 3), (40, 400, 1)):
            large, small = paired(lambda n=many: report(n), lambda n=few: report(n), repeats, time.process_time)
            show(
                f"station, {many} years / {few} years",
                large / small,
                at_most=12,
                detail=f"{large:.2f} s, {small:.2f} s",
            )
        ours, peer = paired(
            lambda: read_daily(files[57], site=Site(latitude=LATITUDE)),
            lambda: pd.read_csv(files[57]),
            41,
            time.process_time,
        )
        show(
            "read_daily with quality control, 57 years / read_csv",
            ours / peer,
            detail=f"{1e3 * ours:.0f} ms, {1e3 * peer:.0f} ms",
        )


if __name__ == "__main__":
    main()
