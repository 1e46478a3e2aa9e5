"""The arguments that several functions share. Each alias carries its help, unit and range."""

from typing import Annotated

from solarfuncs.catalogue.calendar import ClockOffset, DayOfYear, RecordDate
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import Values

COMPASS_POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
_SPELLED = {"N": "north", "E": "east", "S": "south", "W": "west"}
_BEARINGS = {
    word: 22.5 * n
    for n, point in enumerate(COMPASS_POINTS)
    for word in (point.lower(), "".join(_SPELLED[letter] for letter in point))
}
_AZIMUTHS = {word: 180 - (360 - bearing) % 360 for word, bearing in _BEARINGS.items()}
_A_FRACTION = "It is a fraction, not a percentage."

Day = Annotated[Values, DayOfYear("Day of the year, or a date")]
Dates = Annotated[Values, RecordDate("Dates of the records", whole=True)]
Latitude = Annotated[Values, Number("Latitude, north positive", "°", -90, 90, hemispheres="ns")]
Longitude = Annotated[Values, Number("Longitude, east positive", "°", -180, 180, hemispheres="ew")]
UtcOffset = Annotated[Values, ClockOffset("Hours that the clock is ahead of UTC, summer time included", "h", -12, 14)]
Altitude = Annotated[Values, Number("Height above sea level", "m", -500, 9000)]
Declination = Annotated[Values, Number("Declination of the sun, north positive", "°", -23.5, 23.5)]
HourAngle = Annotated[Values, Number("Hour angle: 0 at solar noon, negative in the morning", "°", -180, 180)]
Tilt = Annotated[Values, Number("Tilt of the surface: 0 faces up, 90 is a wall, 180 faces down", "°", 0, 180)]
Azimuth = Annotated[
    Values,
    Number(
        'Way the surface faces, from south, west positive; or text such as "SW"',
        "°",
        -180,
        180,
        words=_AZIMUTHS,
        hint="Azimuth is measured from south, west positive; put a compass bearing through FROM_COMPASS.",
    ),
]
Bearing = Annotated[Values, Number("Compass bearing, clockwise from north", "°", 0, 360, words=_BEARINGS)]
CosZenith = Annotated[Values, Number("Cosine of the zenith angle, negative at night", "", -1, 1, slack=1e-9)]
Gamma = Annotated[
    Values,
    Number("Clearness γ: 0.8 to 0.9 in a moderate climate, 1 in a desert or at altitude", "", 0, 1, hint=_A_FRACTION),
]
Absorptance = Annotated[Values, Number("Solar absorptance ρ of the surface", "", 0, 1, hint=_A_FRACTION)]
Emissivity = Annotated[Values, Number("Long-wave emissivity of the surface", "", 0, 1, hint=_A_FRACTION)]
Albedo = Annotated[Values, Number("Share of the light that the ground reflects", "", 0, 1, hint=_A_FRACTION)]
Irradiance = Annotated[Values, Number("Irradiance on the surface", "W/m²", 0, 2000)]
DailyIrradiation = Annotated[Values, Number("Irradiation in a day", "MJ/m²", 0, 50)]
Sunshine = Annotated[Values, Number("Hours of bright sunshine in the day", "h", 0, 24)]
Hours = Annotated[Values, Number("Duration", "h", 0, 24, slack=1e-9)]
AirTemperature = Annotated[Values, Number("Air temperature in the shade", "°C", -90, 60)]
Wind = Annotated[Values, Number("Wind speed", "m/s", 0, 75)]
