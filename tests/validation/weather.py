"""Whether each hourly file, as read, is centred on solar noon and closes.

Give the folder of records as the argument; the default is ../shared/data.
"""

import sys
from pathlib import Path

from solarfuncs.weather import Site, read_hourly
from solarfuncs.weather.cleaning.irradiance import closure, noon_offset, sun_positions
from tests.conftest import SHARED

PATTERNS = ("dtu/*", "surfrad/*", "meteoswiss/*_h_*", "tmy3/*", "pvgis/*", "epw/*")
LYNGBY = Site("Lyngby", 55.791, 12.525)


def main():
    data = Path(sys.argv[1]) if sys.argv[1:] else SHARED / "data"
    print("| place | provider | rows | centre after solar noon, min | DNI · cos λ / (global − diffuse) |")
    print("|---|---|--:|--:|--:|")
    for file in (file for pattern in PATTERNS for file in sorted(data.glob(pattern))):
        hourly = read_hourly(file, site=LYNGBY if file.parent.name == "dtu" else None)
        records = hourly.records
        sun = sun_positions(records.index, hourly.site)
        offset = noon_offset(records.ghi.to_numpy(), sun.hour_angle.to_numpy(), records.index)
        fit = closure(records, sun.cos_zenith.to_numpy())
        name = hourly.site.name or "Piedmont"
        cells = (
            name.split()[0].title() if name.isupper() else name,
            hourly.provider,
            f"{len(records):,}",
            "" if offset is None else f"{offset:+.0f}",
            f"{fit.ratio:.2f}" if fit else "",
        )
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
