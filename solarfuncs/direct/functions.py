"""Daily direct irradiation in a sheet: Yang's model, and a model saved by the `direct` report."""

import functools
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np

from solarfuncs.catalogue.arguments import AirTemperature, Altitude, DailyIrradiation, Day, Latitude, Sunshine
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Choice, File, Number
from solarfuncs.direct.models.yang import all_sky_direct
from solarfuncs.radiation.daily import check_sunshine
from solarfuncs.radiation.standard_atmosphere import yang_pressure

if TYPE_CHECKING:
    from solarfuncs.direct.model import DirectModel

EXAMPLE_MODEL = Path(__file__).with_name("example.model.json")
# Weather moves the pressure at a station by less than this share of the standard atmosphere's.
PRESSURE_SWING = 0.08

Humidity = Annotated[
    Values, Number("Mean relative humidity of the day", "%", 1, 100, above_low=True, hint="Write 65 for 65 %.")
]
Pressure = Annotated[Values, Number("Mean air pressure at the station, not at sea level", "hPa", 300, 1100)]
Turbidity = Annotated[Values, Number("Ångström's turbidity β: 0.02 in very clean air, 0.2 in a hazy city", "", 0, 0.5)]
ModelFile = Annotated[
    Values, File('Model file saved by the direct report, or "example" to try it out', words=("example",))
]
Extrapolate = Annotated[
    Values, Choice("Whether to answer for inputs outside the range that the model learned", options=("no", "yes"))
]


@function(source="Yang, Koike and Ye 2006", closed_form=False, group="direct")
def yang_direct(
    latitude: Latitude,
    day: Day,
    sunshine: Sunshine,
    altitude: Altitude = None,
    temp_air: AirTemperature = None,
    humidity: Humidity = None,
    pressure: Pressure = None,
    turbidity: Turbidity = None,
) -> DailyIrradiation:
    """Daily direct irradiation on the horizontal by Yang's hybrid model, which needs no training, MJ/m².

    H = min(S / N, 1) · ∫ I₀ · sin h · max(0, τoz · τw · τg · τr · τa − 0.013) dt

    N is the time for which the clear beam exceeds 120 W/m². Left out, altitude is 0, temperature and pressure are
    the standard atmosphere's, humidity is 70 %, and turbidity is typical of the latitude and altitude. It runs high
    on partly cloudy days.

    >>> round(yang_direct(39.8, 172, 10, 31, 25, 60, 1002), 1)
    17.4
    """
    _check_weather(latitude, day, sunshine, altitude, pressure)
    return all_sky_direct(latitude, day, sunshine, altitude, temp_air, humidity, pressure, turbidity)


@function(source="The model file's own record", closed_form=False, group="direct")
def direct_estimate(
    model: ModelFile,
    latitude: Latitude,
    day: Day,
    sunshine: Sunshine,
    altitude: Altitude = None,
    temp_air: AirTemperature = None,
    humidity: Humidity = None,
    pressure: Pressure = None,
    extrapolate: Extrapolate = "no",
) -> DailyIrradiation:
    """Daily direct irradiation on the horizontal from a model saved by the direct report, MJ/m².

    0 ≤ H ≤ H₀

    Give every input that the model learned from; it ignores the others. An input outside its training range is an
    error unless `extrapolate` is "yes". The "example" model learned from generated data, and is not for design.

    >>> round(direct_estimate("example", 39.8, 172, 10, 31, 25, 60, 1002), 1)
    16.6
    """
    _check_weather(latitude, day, sunshine, altitude, pressure)
    given = {"latitude": latitude, "day": day, "sunshine": sunshine, "altitude": altitude}
    given |= {"temp_air": temp_air, "humidity": humidity, "pressure": pressure}
    paths, is_strict, *columns = np.broadcast_arrays(np.atleast_1d(model), extrapolate == "no", *given.values())
    days = dict(zip(given, columns, strict=True))
    estimates = np.empty(len(paths))
    for path in dict.fromkeys(paths.tolist()):
        saved = _saved_model(path)
        rows = paths == path
        for name, is_outside in saved.outside(days).items():
            if np.ndim(given[name]) == 0:
                refuse(rows & np.isnan(days[name]), f"the model needs {name}; its inputs are {', '.join(saved.inputs)}")
            low, high = saved.ranges[name]
            cause = (
                f'is outside the {low:g} to {high:g} that the model learned from. Set extrapolate to "yes" to go on.'
            )
            refuse(rows & is_strict & is_outside, f"{name} = {{:g}} {cause}", days[name])
        estimates[rows] = saved.estimate({name: values[rows] for name, values in days.items()})
    return estimates if len(estimates) > 1 else estimates[0]


def _check_weather(latitude: Values, day: Values, sunshine: Values, altitude: Values, pressure: Values) -> None:
    check_sunshine(latitude, day, sunshine)
    usual = yang_pressure(altitude)
    message = "pressure = {:g} does not suit an altitude of {:g} m, where it is about {:.0f} hPa. Is it at sea level?"
    refuse(abs(pressure / usual - 1) > PRESSURE_SWING, message, pressure, altitude, usual)


def _saved_model(text: str) -> "DirectModel":
    """Read once for a column of cells, and again when the file changes."""
    text = text.strip().strip('"')  # Windows copies a path with quotes round it.
    path = EXAMPLE_MODEL if text.lower() == "example" else Path(text)
    try:
        path = path.expanduser().absolute()
        status = path.stat()
    except (OSError, ValueError, RuntimeError):
        return _read(path, ())
    return _read(path, (status.st_mtime_ns, status.st_size, status.st_ino))


@functools.lru_cache(maxsize=16)
def _read(path: Path, stamp: tuple[int, ...]) -> "DirectModel":
    from solarfuncs.direct.model_file import load_model

    return load_model(path)
