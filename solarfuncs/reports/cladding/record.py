"""The face through the weather of `cladding`: reading it, and the rows for its extremes."""

from typing import Any, NamedTuple

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Text
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.mechanics.roof_movement import FaceTemperature
from solarfuncs.reports.cladding.inputs import BuildUp, has_only_face_light
from solarfuncs.reports.weather_input.extreme_rows import ExtremeRows
from solarfuncs.reports.weather_input.rows import SheetWeather, weather_block, weather_inputs
from solarfuncs.reports.weather_input.source import WEATHER_FILE, WeatherSource, write_paths
from solarfuncs.weather.description import years_left_out_notes
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.weather.faces.temperatures import ThinFace
from solarfuncs.weather.faces.through_record import FaceRun, run_in_measured_light, run_in_weather
from solarfuncs.weather.forcing import SiteWeather, time_text
from solarfuncs.weather.hourly import join_hourly
from solarfuncs.weather.records import COORDINATES, Hourly, Site
from solarfuncs.weather.shade_air import shifted_estimate
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Stored, known_to_be

_DATE = Text("A date, such as 2015-04-02, with a time if wanted")


class GivenWeather(NamedTuple):
    """`on_face` is a record that has light only on the face itself, and then the `sheet` has no weather."""

    sheet: SheetWeather
    on_face: Hourly | None
    label: str


class Recorded(NamedTuple):
    """A run through the weather, and the cells that it goes stale with."""

    run: FaceRun
    weather: SiteWeather | None
    cells: list[Values]

    @property
    def is_typical(self) -> bool:
        """Whether the year's number means nothing."""
        return self.weather is not None and self.weather.typical

    def stored(self, value: Any) -> Stored:
        """A result of the run, for a cell."""
        return Stored(value, self.cells)


class FaceRange(NamedTuple):
    """The face's highest and lowest temperature, and the highest with half the wind."""

    highest: Values
    lowest: Values
    half_wind: Values


def record_inputs(book: Book, page: Page, source: WeatherSource | None) -> GivenWeather:
    """The rows of the weather. Light that was measured on the face needs neither a sky model nor the sun's place."""
    if source is None or not has_only_face_light(source):
        return GivenWeather(weather_inputs(book, page, source), None, source.label if source else "")
    write_paths(book, WEATHER_FILE, source.paths)
    sheet = weather_inputs(book, page, None)
    page.input("altitude", "Altitude", COORDINATES["altitude"], None, source="not needed")
    place = {key: book.inputs[key] for key in ("longitude", "utc_offset", "altitude")}
    start = page.input("start", "Use the record from", _DATE, None, source="its first row")
    end = page.input("end", "    to", _DATE, None, source="its last row")
    site = Site(**{key: value_of(cell) for key, cell in place.items() if value_of(cell) != ""})
    record = join_hourly(source.files.at(site), source.sensors).between(start.value or None, end.value or None)
    return GivenWeather(sheet._replace(cells=[*sheet.cells, start, end, book.inputs["wind"]]), record, source.label)


def run_record(given: GivenWeather, build_up: BuildUp) -> Recorded | None:
    """The face's temperature in each row of the weather, if there is any."""
    face = build_up.face
    cooling = build_up.cooling
    cells = [face.tilt, face.azimuth, face.absorptance, cooling.emissivity, cooling.back]
    thin = ThinFace(*map(value_of, cells))
    weather = given.sheet.weather
    if weather is not None:
        run = run_in_weather(weather, thin, value_of(build_up.albedo))
    elif given.on_face is not None:
        run = run_in_measured_light(given.on_face, thin, value_of(cooling.wind))
    else:
        return None
    return Recorded(run, weather, [*cells, build_up.albedo, *given.sheet.cells])


def record_steps(page: Page, recorded: Recorded) -> tuple[FaceRange, dict[str, Any]]:
    """The rows for the record's extremes. Gives the 50-year values where there are some, and the JSON's entries."""
    page.heading("Through the weather, row by row")
    run = recorded.run
    times = run.rows.index if recorded.weather is None else recorded.weather.times

    rows = ExtremeRows(page, lambda value: known_to_be(FaceTemperature, recorded.stored(value)), "°C")
    highest, lowest = (
        rows.add(f"{name} in the record", extreme, time_text(times[extreme.row], is_typical=recorded.is_typical), calm)
        for name, extreme, calm in zip(("Highest", "Lowest"), run.extremes, run.half_wind, strict=True)
    )
    named = dict(zip(("temp_max", "temp_min"), run.extremes, strict=True))
    fifty_year: dict[str, Any] = {}
    for key, extreme in named.items():
        if fit := extreme.fit:
            fifty_year |= {key: fit.value, f"{key}_interval": [fit.low, fit.high]}
    results: dict[str, Any] = {"recorded": {key: extreme.value for key, extreme in named.items()}}
    results["fifty_year"] = fifty_year or None
    results["estimated"] = None
    if recorded.weather is not None and not fifty_year:
        estimates = [
            shifted_estimate(recorded.weather, extreme.value, sign)
            for extreme, sign in zip(run.extremes, (1, -1), strict=True)
        ]
        for key, name, value in zip(named, ("highest", "lowest"), estimates, strict=True):
            if value is not None:
                how = f"the record's, moved as far as the {RETURN_PERIOD}-year air is"
                rows.step(f"Estimate of the {RETURN_PERIOD}-year {name}", value, how, "For comparison only")
                results["estimated"] = (results["estimated"] or {}) | {key: value}
    return FaceRange(highest.design, lowest.design, highest.half_wind), results


def describe_record(page: Page, given: GivenWeather, recorded: Recorded) -> dict[str, Any]:
    """The block that says what the weather was, and the same for the JSON."""
    run = recorded.run
    notes = [*run.notes]
    if weather := recorded.weather:
        for name, extreme in zip(("highest", "lowest"), run.extremes, strict=True):
            if extreme.fit:
                notes += years_left_out_notes(weather, f"the {name} temperature", extreme.fit.years_left_out)
        return weather_block(page, weather, notes)
    rows = run.rows
    air = rows["temp_air"]
    page.heading("What the weather was")
    summary = (
        f"{given.label}: {len(rows):,} rows from {rows.index[0]:%Y-%m-%d} to {rows.index[-1]:%Y-%m-%d}. The air is "
        f"from {air.min():.1f} to {air.max():.1f} °C, and the mean wind {rows['wind'].mean():.1f} m/s."
    )
    page.notes([summary, *notes, *(given.on_face.notes if given.on_face else ())])
    return {"source": given.label, "air_min": air.min(), "air_max": air.max(), "mean_wind": rows["wind"].mean()}
