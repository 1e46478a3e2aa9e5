"""The cladding sheet against two measured faces, beside Sandia's model and Kordun's. Neither face is steel.

Give the folder of records as the argument; the default is ../shared/data.
"""

import sys
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from pvlib import temperature

import solarfuncs as sf
from solarfuncs.reports.run import make_report
from tests.conftest import SHARED


class MeasuredFace(NamedTuple):
    title: str
    file: str
    settings: dict


OPEN_SHEET = MeasuredFace(
    "Glass photovoltaic modules on an open rack, Albuquerque",
    "open-sheet-albuquerque.csv",
    {"latitude": 35.05, "tilt": 35, "azimuth": 0, "back": "open"},
)
WALL = MeasuredFace(
    "Render on an insulated west wall, Holzkirchen",
    "west-wall-holzkirchen.csv",
    {"latitude": 47.874, "longitude": 11.728, "utc_offset": 1, "altitude": 680}
    | {"tilt": 90, "azimuth": 90, "back": "insulated", "absorptance": 0.23},
)


def compare(face, data, folder, light, absorptance, others):
    """Print each model's errors, and how often the face was above the air by more than Kordun's worst case."""
    settings = face.settings
    tilt = settings["tilt"]
    computed = {
        "cladding": make_report("cladding", [folder / face.file], settings).results["temperatures"],
        **others,
        "STEEL_TEMP, measured light": sf.steel_temp(
            light, data.temp_air, data.wind, absorptance, 0.9, tilt, settings["back"]
        ),
        "Air plus Kordun's ΔT, measured light": data.temp_air + sf.delta_t_steel(light, absorptance),
    }
    print(f"\n{face.title}: {len(data):,} rows. Computed less measured, K.")
    print(f"{'':40}{'RMSE':>7}{'mean':>7}{'peaks':>7}")
    for name, values in computed.items():
        model = pd.Series(list(values), data.index)
        error = model - data.temp_surface
        peaks = model.resample("D").max() - data.temp_surface.resample("D").max()
        print(f"{name:40}{(error**2).mean() ** 0.5:7.2f}{error.mean():+7.2f}{peaks.mean():+7.2f}")
        if name == "cladding":
            monthly = peaks.resample("MS").mean().dropna()
            print("    its peaks by month:", ", ".join(f"{month:%b} {value:+.1f}" for month, value in monthly.items()))
    beam = sf.peak_beam(settings["latitude"], tilt, settings["azimuth"])
    worst = sf.delta_t_steel(beam, pd.Series(absorptance).mean())
    rise = data.temp_surface - data.temp_air
    above = data.index[rise > worst]
    hours = len(above) * data.index.diff().median() / pd.Timedelta(hours=1)
    print(
        f"Kordun's yearly worst case, {worst:.1f} K at the mean absorptance, was exceeded for {hours:.0f} h on "
        f"{above.normalize().nunique()} days. The largest measured rise is {rise.max():.1f} K."
    )


def main(folder):
    def read(name):
        return pd.read_csv(folder / name, index_col=0, parse_dates=True)

    data = read(OPEN_SHEET.file)
    rack = temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"]["open_rack_glass_polymer"]
    sandia = temperature.sapm_module(data.irradiance, data.temp_air, data.wind, rack["a"], rack["b"])
    compare(OPEN_SHEET, data, folder, data.irradiance, data.absorptance, {"Sandia's model for such modules": sandia})
    light = read("west-wall-holzkirchen-radiation.csv").light_on_wall.clip(lower=0)
    compare(WALL, read(WALL.file), folder, light, WALL.settings["absorptance"], {})


if __name__ == "__main__":
    main((Path(sys.argv[1]) if len(sys.argv) > 1 else SHARED / "data") / "measured")
