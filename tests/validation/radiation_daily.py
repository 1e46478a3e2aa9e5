"""The daily models on real stations: the De Bilt table, and the gain over Ångström–Page on unseen years.

Give the folder of records as the argument; the default is ../shared/data.
"""

import sys
from pathlib import Path

from solarfuncs.radiation.ranking import compare_models
from solarfuncs.weather import Site, read_daily
from tests.conftest import SHARED

STATIONS = {
    "De Bilt": ("knmi/etmgeg_260.txt", 52.1),
    "Hoogeveen": ("knmi/etmgeg_279.txt", 52.75),
    "Mannheim": ("dwd/produkt_*.txt", 49.509),
    "Genève": ("meteoswiss/nbcn-daily_GVE_*.csv", 46.248),
    "Payerne": ("meteoswiss/nbcn-daily_PAY_*.csv", 46.812),
    "Locarno": ("meteoswiss/nbcn-daily_OTL_*.csv", 46.172),
    "Dublin": ("met_eireann/dly532.csv", 53.428),
    "Hong Kong": ("hko/daily_KP_all_merged.csv", 22.312),
    "Tokyo": ("jma/tokyo-*.csv", 35.69),
    "Seoul": ("kma/*.csv", 37.571),
}
DE_BILT_MODELS = ("angstrom_given", "angstrom_monthly", "angstrom", "cubic", "johnson_woodward", "seasonal")


def read_station(folder, name):
    pattern, latitude = STATIONS[name]
    return latitude, read_daily(sorted(folder.glob(pattern)), site=Site(latitude=latitude)).records


def compare(latitude, records):
    return compare_models(latitude, records.index.to_numpy(), dict(records.items()))


def main(folder=SHARED / "data"):
    results = compare(*read_station(folder, "De Bilt")).results
    print("| model | coefficients | RMSE on unseen years, MJ/m² |\n|---|---|---|")
    for result in map(results.get, DE_BILT_MODELS):
        values = result.coefficients.values()
        shown = ", ".join(f"{value:.3f}" for value in values) if len(values) < 5 else f"{len(values)} terms"
        print(f"| {result.title} | {shown} | {result.score.rmse:.2f} |")

    print("\n| station | days | Ångström–Page | chosen | gain | sunshine alone | and no drift |\n" + "|---" * 7 + "|")
    for name in STATIONS:
        latitude, records = read_station(folder, name)
        full, alone = compare(latitude, records), compare(latitude, records[["sunshine", "global"]])
        steady = 1 - alone.results["extended"].score.rmse / alone.results["angstrom"].score.rmse
        errors = f"{full.results['angstrom'].score.rmse:.2f} | {full.selection.rmse:.2f}"
        gains = " | ".join(f"{100 * gain:.0f} %" for gain in (full.gain, alone.gain, steady))
        print(f"| {name} | {full.selection.points:,} | {errors} | {gains} |")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
