"""The four core functions, with their checks, against the same chain from pvlib's analytical functions."""

import subprocess
import sys

import numpy as np
from pvlib import irradiance, solarposition

import solarfuncs
from tests.benchmarks.timing import paired, show

CALLS = 2000


def ours(day, solar_time, latitude, tilt, azimuth):
    omega = solarfuncs.hour_angle(solar_time)
    beam = solarfuncs.direct_beam(latitude, solarfuncs.solar_decl(day), omega, tilt, azimuth)
    return solarfuncs.delta_t_steel(beam, 0.6)


def with_pvlib(day, solar_time, latitude, tilt, azimuth):
    declination = solarposition.declination_cooper69(day)
    latitude, omega = np.radians(latitude), np.radians(15 * (solar_time - 12))
    zenith = solarposition.solar_zenith_analytical(latitude, omega, declination)
    sun_azimuth = solarposition.solar_azimuth_analytical(latitude, omega, declination, zenith)
    cos_theta = irradiance.aoi_projection(tilt, azimuth + 180, np.degrees(zenith), np.degrees(sun_azimuth))
    cos_zenith = np.cos(zenith)
    mass = (np.sqrt((6378.1 * cos_zenith) ** 2 + 2 * 6378.1 * 10 + 100) - 6378.1 * cos_zenith) / 10
    beam = 0.85 * 1370 * ((4.616 + 0.972 * mass) / (5.166 + mass)) ** mass * cos_theta
    return 0.05 * 0.6 * 0.7 * np.where((cos_zenith > 0) & (cos_theta > 0), beam, 0)


def importing(module):
    return lambda: subprocess.run([sys.executable, "-c", f"import {module}"], check=True)


def main():
    rng, n = np.random.default_rng(1), 1_000_000
    points = (rng.integers(1, 366, n), *(rng.uniform(*span, n) for span in ((0, 24), (-89, 89), (0, 180), (-180, 180))))
    assert np.allclose(ours(*points), with_pvlib(*points), atol=0.01)
    mine, peer = paired(lambda: ours(*points), lambda: with_pvlib(*points), repeats=7)
    show("Chain on a million points: speed over pvlib", peer / mine, at_least=2, detail=f"{mine * 1e3:.0f} ms")

    def repeated(chain):
        return lambda: [chain(92, 14.0, 50.5, 30.0, 15.0) for _ in range(CALLS)]

    mine, peer = paired(repeated(ours), repeated(with_pvlib), repeats=15)
    show("Chain for one point: speed over pvlib", peer / mine, at_least=3, detail=f"{mine / CALLS * 1e6:.1f} µs")
    mine, peer = paired(importing("solarfuncs"), importing("numpy"), repeats=15)
    show("import solarfuncs: time over import numpy", mine / peer, at_most=2, detail=f"{mine * 1e3:.0f} ms")


if __name__ == "__main__":
    main()
