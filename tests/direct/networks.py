"""Station lists for tests, benchmarks and validation: generated ones, and those of the public records."""

import csv

from solarfuncs.direct.example import generated_days
from solarfuncs.direct.training import training_set
from solarfuncs.weather import Daily, Site, read_daily

WEATHER = ["sunshine", "temp_air", "humidity", "pressure"]
MANNHEIM = {"dwd/produkt_st_tag_19790101_20220831_05906.txt": Site("Mannheim", 49.509, 8.554, 96)}
SWISS = {
    "meteoswiss/ogd-smn_int_h_recent.csv": Site("Interlaken", 46.672, 7.870, 578, 1),
    "meteoswiss/ogd-smn_zer_h_recent.csv": Site("Zermatt", 46.029, 7.752, 1638, 1),
    "meteoswiss/ogd-smn_beh_h_recent.csv": Site("Passo del Bernina", 46.409, 10.020, 2260, 1),
}


def typical_years(shared):
    return {path: Site() for path in sorted((shared / "data" / "epw").glob("*.epw"))}


def public_set(shared, sites):
    return training_set([read_daily(shared / "data" / path, site=site) for path, site in sites.items()])


def generated_site(index):
    """Places spread evenly over the latitudes and longitudes of the paper's network."""
    north, east, up = ((index + 1) * step % 1 for step in (0.7549, 0.5698, 0.4142))
    return Site(f"S{index:03}", round(18 + 34 * north, 2), round(76 + 56 * east, 2), round(4000 * up**3))


def generated_records(stations, years, every=1):
    sites = map(generated_site, range(stations))
    return [Daily(generated_days(site, 2001, years, n)[::every], site, "test") for n, site in enumerate(sites)]


def generated_set(stations, years, every=1):
    return training_set(generated_records(stations, years, every))


def write_network(folder, count, years, columns=WEATHER, first_year=1960, every=1):
    """A station list and its files. Returns the list's path."""
    folder.mkdir(exist_ok=True)
    rows = []
    for index in range(count):
        site = generated_site(index)
        generated_days(site, first_year, years, index)[::every][columns].to_csv(folder / f"{site.name}.csv")
        zone = "North" if site.latitude > 35 else "South"
        rows.append([site.name, site.latitude, site.longitude, site.altitude, f"{site.name}.csv", zone])
    return write_list(folder, rows)


def write_list(folder, rows):
    with (folder / "stations.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([["name", "latitude", "longitude", "altitude", "file", "zone"], *rows])
    return folder / "stations.csv"
