"""Kordun's beam against the largest recorded beams, and his peaks against SP 20.13330's S_max.

Give the folder of records as the argument; the default is ../shared/data.
"""

import sys
from pathlib import Path

import numpy as np

import solarfuncs as sf
from solarfuncs.sun.beam import LAST_FITTED_AIR_MASS, clear_beam
from solarfuncs.sun.geometry import sun_direction, surface_normal
from solarfuncs.weather import Site, read_hourly
from solarfuncs.weather.cleaning.irradiance import closure, sun_positions
from tests.conftest import SHARED

RECORDS = {
    "Lyngby, July 2018": ("dtu/dtu_2018_07.csv", Site(latitude=55.791, longitude=12.525, altitude=50, utc_offset=0)),
    "Alamosa, 1 January 2016": ("surfrad/*.dat", Site()),
    "Interlaken, 2025": ("meteoswiss/ogd-smn_int_*", Site(latitude=46.672, longitude=7.87, altitude=578)),
    "Zermatt, 2025": ("meteoswiss/ogd-smn_zer_*", Site(latitude=46.029, longitude=7.752, altitude=1638)),
    "Bernina, 2025": ("meteoswiss/ogd-smn_beh_*", Site(latitude=46.409, longitude=10.02, altitude=2260)),
    "Kyiv": ("epw/UKR_*", Site()),
    "Piedmont": ("pvgis/*.csv", Site()),
    "Greensboro": ("tmy3/723170TYA.CSV", Site()),
    "Barrow": ("tmy3/700260TYA.CSV", Site()),
    "Fuzhou": ("epw/*Fuzhou*", Site()),
    "Lhasa": ("epw/*Lhasa*", Site()),
}
# Tilt and azimuth: horizontal, and the south, west and east walls.
FACES = np.array([(0, 0), (90, 0), (90, 90), (90, -90)]).T
JULY = (182, 212)


def recorded_beam(hourly):
    """The normal beam as recorded, with no cap, in the range of air masses that Kordun's transparency was fitted to."""
    sun = sun_positions(hourly.records.index, hourly.site)
    records = hourly.records
    fit = closure(records, sun.cos_zenith.to_numpy())
    is_own = "dni" in records and (fit is None or fit.holds)
    beam = records.dni if is_own else (records.ghi - records.dhi) / sun.cos_zenith
    usable = beam.notna() & (sf.air_mass(sun.cos_zenith.clip(0)) <= LAST_FITTED_AIR_MASS)
    return sun[usable].assign(beam=beam[usable]), "DNI" if is_own else "global − diffuse"


def compare(hourly):
    """The largest beam and its share of J, the share of rows above 0.85 J, and each face's peak over Kordun's."""
    rows, source = recorded_beam(hourly)
    latitude = hourly.site.latitude
    share = (rows.beam / clear_beam(rows.cos_zenith)).to_numpy()
    beams = np.array(sun_direction(latitude, rows.declination, rows.hour_angle)) * rows.beam.to_numpy()
    peaks = (np.array(surface_normal(*FACES)).T @ beams).max(axis=1)
    return (
        source,
        rows.beam.max(),
        share[rows.beam.argmax()],
        np.mean(share > 0.85),
        peaks / sf.peak_beam(latitude, *FACES),
    )


def print_records(folder):
    print("| records | altitude, m | beam from | largest beam, W/m² | its share of J | daylight above 0.85 J |", end="")
    print(" flat | south | west | east |\n" + "|---" * 10 + "|")
    for name, (pattern, site) in RECORDS.items():
        hourly = read_hourly(next(folder.glob(pattern)), site=site)
        source, largest, share, above, faces = compare(hourly)
        label = f"{name}, modelled" if hourly.modelled else name
        cells = [label, f"{hourly.site.altitude:.0f}", source, f"{largest:.0f}", f"{share:.2f}", f"{above:.1%}"]
        print("|", " | ".join([*cells, *(f"{ratio:.2f}" for ratio in faces)]), "|")


def print_sp20():
    print("| latitude | flat | south | east or west | north | south, whole year |\n" + "|---" * 6 + "|")
    tilts, azimuths = [0, 90, 90, 90], [0, 0, 90, 180]
    for latitude in range(38, 69, 10):
        ours = [*sf.peak_beam(latitude, tilts, azimuths, 0.85, *JULY), sf.peak_beam(latitude, 90, 0)]
        code = sf.sp20_smax(latitude, [*tilts, 90], [*azimuths, 0])
        print(f"| {latitude}° |", " | ".join(f"{j:.0f} / {s:.0f}" for j, s in zip(ours, code, strict=True)), "|")


def print_heat_balance():
    print("| back | calm | 1 m/s | 3 m/s | 5 m/s |\n" + "|---" * 5 + "|")
    beam = sf.direct_beam(50.5, sf.solar_decl(92), 30, 30, 15)
    for back in ("open", "insulated"):
        rises = sf.steel_temp(beam, 30, [0, 1, 3, 5], 0.6, 0.9, 30, back) - 30
        print(f"| {back} |", " | ".join(f"{rise:.1f}" for rise in rises), "|")


def main(folder=SHARED / "data"):
    print_records(folder)
    print()
    print_sp20()
    print()
    print_heat_balance()


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
