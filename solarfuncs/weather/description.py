"""What a sheet says about its weather, so that a checker can judge it."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from solarfuncs.catalogue.notes import Note
from solarfuncs.weather.extremes import YEAR, whole_years
from solarfuncs.weather.forcing import SiteWeather

# The topic of these notes.
WEATHER = "weather"


def years_of(weather: SiteWeather) -> float:
    """The length of the weather in years. A record that falls a few days short of a whole year counts as one."""
    rows = len(weather.times)
    return round(max(rows * weather.interval / YEAR, whole_years(rows, weather.interval)), 2)


def year_names(weather: SiteWeather, years: Iterable[int]) -> list[str]:
    """Such as 1995, or 1995/96 where the record does not start in January. `years` are counted from 0."""
    first = weather.times[0] + pd.Timedelta(days=7)
    numbers = [first.year + year for year in years]
    return [f"{n}" if first.month == 1 else f"{n}/{(n + 1) % 100:02}" for n in numbers]


def years_left_out_notes(weather: SiteWeather, what: str, years: Iterable[int]) -> list[Note]:
    """A note that lists the `years_left_out` of a fit, if there are any."""
    names = ", ".join(year_names(weather, years))
    text = f"Left out of the fit of {what}, for gaps in its season: {names}."
    return [Note(text, topic=WEATHER)] if names else []


def describe(weather: SiteWeather) -> list[Note]:
    """Source, years, range of air, mean wind, sky, horizon and the columns' units. `weather.notes` has the rest."""
    facts = facts_of(weather)
    wind = "no wind recorded" if facts["mean_wind"] is None else f"mean wind {facts['mean_wind']:.1f} m/s"
    lines = [
        f"Weather: {_source(weather)}",
        f"Air {facts['air_min']:.1f} to {facts['air_max']:.1f} °C; {wind}. Long-wave from the sky: {weather.sky}.",
    ]
    if horizon := weather.series.horizon:
        lines.append(
            f"Horizon: {horizon.label}, up to {horizon.elevations.max():.0f}° high. It hides the beam while the sun is "
            f"behind it, and {1 - horizon.sky_share():.0%} of a level face's sky."
        )
    if weather.record and weather.record.hourly.columns:
        columns = weather.record.hourly.columns
        lines.append(f"Read as: {'; '.join(f'{name} from {text}' for name, text in columns.items())}.")
    if facts["filled_hours"]:
        lines.append(
            f"{facts['filled_hours']:,} hours were filled. No extreme is taken from them, or from the time for "
            "which the structure remembers them."
        )
    return [Note(line, topic=WEATHER) for line in lines]


def facts_of(weather: SiteWeather) -> dict[str, Any]:
    """The figures of the description, for a report's JSON."""
    series = weather.series
    air = series.air[series.reported][~weather.left_out(0, "temp_air")]
    has_wind = weather.record is None or "wind" in weather.record.hourly.records
    return {
        "source": "a design day" if weather.is_design_day else weather.source,
        "years": years_of(weather),
        "air_min": round(float(air.min()), 2),
        "air_max": round(float(air.max()), 2),
        "mean_wind": round(float(series.wind[series.reported].mean()), 2) if has_wind else None,
        "sky": weather.sky,
        "horizon": series.horizon.label if series.horizon else None,
        "from_days": weather.from_days,
        "filled_hours": round(float(weather.left_out(0).sum()) * weather.interval / 3600),
    }


def site_text(weather: SiteWeather) -> str:
    """Such as 52.10° N, 5.18° E."""
    site = weather.known_site
    (latitude,) = site.require("latitude")
    east = "longitude not given" if site.longitude is None else f"{abs(site.longitude):.2f}° {'EW'[site.longitude < 0]}"
    return f"{abs(latitude):.2f}° {'NS'[latitude < 0]}, {east}"


def _source(weather: SiteWeather) -> str:
    site = weather.known_site
    times = weather.times
    if site.knows("longitude"):
        place = f"at latitude {site.latitude:g}°, longitude {site.longitude:g}°, on the clock UTC{site.utc_offset:+g}"
    else:
        place = f"at latitude {site.latitude:g}°, on mean solar time"
    if weather.is_design_day:
        return f"a design day, {times[0].day} {times[0]:%B}, {place}."
    years = years_of(weather)
    days = len(times) * weather.interval / 86_400
    length = f"{years:.3g} years" if years > 1 else "one year" if years == 1 else f"{days:.3g} days"
    if weather.typical:
        span = "a typical year" if years >= 1 else f"{length} of a typical year"
    else:
        span = f"{times[0]:%Y-%m-%d} to {times[-1]:%Y-%m-%d}, {length}"
    rows = "daily records" if weather.from_days else f"a row every {weather.interval / 60:g} min"
    return f"{weather.source}, {f'{site.name}, ' if site.name else ''}{place}; {span}; {rows}."
