"""A case's weather, as the forcing that the solver takes."""

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import warning
from solarfuncs.radiation.design_day import DesignDay, design_day
from solarfuncs.section.case.reading import Case
from solarfuncs.sun.horizon import Horizon
from solarfuncs.weather import Daily, Hourly, Site
from solarfuncs.weather.forcing import SiteWeather, design_day_weather
from solarfuncs.weather.formats.series import StationFiles, read_station_files
from solarfuncs.weather.horizon_file import read_horizon
from solarfuncs.weather.reading import records_of
from solarfuncs.weather.recorded import GIVEN_WIND, LONGEST_INTERVAL, site_weather

# A day, less the hours that a change of time zone may cut from a file's first.
SHORTEST_RECORD = 20 * 3600


def load_climate(case: Case, files: StationFiles | None = None) -> SiteWeather:
    """The case's weather: its file if it names one, and otherwise its design day. `files` saves reading it again."""
    site = Site(**{name: case[f"site.{name}"] for name in ("latitude", "longitude", "altitude", "utc_offset")})
    if case["weather.file"]:
        sensors = list(case.sensors)
        files = files or read_station_files(case.weather_files, site, case["weather.columns"] or {}, sensors)
        record = records_of(files.at(site), sensors, case["weather.stamps"])
        if isinstance(record, Daily) and not case["weather.whole_record"]:
            raise InputError(
                f"{case.weather_files[0].name} has one row a day. Set weather.whole_record = true to run every day of "
                "it. The girder sheet can also take one design day from it",
                about="weather.whole_record",
            )
        return from_record(case, record)
    return design_day_weather(
        _radiation_of(case, site),
        site,
        case["weather.date"],
        temp_min=case["weather.temp_min"],
        temp_max=case["weather.temp_max"],
        temp_dew=case["weather.temp_dew"],
        wind=case["weather.wind"] or 0,
        longest_interval=case["section.time_step"],
        horizon=_horizon_of(case),
    )


def from_record(case: Case, record: Hourly | Daily) -> SiteWeather:
    """The part of a record between weather.start and weather.end, with its gaps filled."""
    for name in ("latitude",) if isinstance(record, Daily) else ("latitude", "longitude", "utc_offset"):
        if not record.site.knows(name):
            raise InputError(f"site.{name} is missing, and the weather file does not give it", about=f"site.{name}")
    if isinstance(record, Hourly):
        _require_a_day(len(record.records), record.step.total_seconds())
    try:
        weather = site_weather(
            record,
            sky=case["weather.sky"],
            horizon=_horizon_of(case),
            start=case["weather.start"],
            end=case["weather.end"],
            wind=case["weather.wind"],
            needs_wind=case["surface.convection"] is None,
            needs_cavity=case["cavity.model"] == "measured",
            sensors=list(case.sensors),
            label=", ".join(path.name for path in case.weather_files),
        )
    except InputError as error:
        if error.about == "start":
            raise InputError(f"weather.start and weather.end: {error}", about="weather.start") from None
        raise
    _require_a_day(len(weather.series.air), weather.series.interval)
    if case["weather.wind"] is not None and not any(getattr(n, "topic", None) == GIVEN_WIND for n in weather.notes):
        text = "weather.wind is not used, because the record has its own. To scale that, set weather.wind_factor."
        weather.notes.append(warning(text, about="weather.wind"))
    return weather


def _require_a_day(rows: int, interval: float) -> None:
    if interval > LONGEST_INTERVAL or rows * interval < SHORTEST_RECORD:
        raise InputError(
            f"weather.file has {rows} rows {interval / 3600:g} h apart, and a section needs a whole day or "
            f"more at intervals of {LONGEST_INTERVAL / 3600:g} h or less",
            about="weather.file",
        )


def _horizon_of(case: Case) -> Horizon | None:
    path = case.file("weather.horizon")
    return read_horizon(path) if path else None


def _radiation_of(case: Case, site: Site) -> DesignDay:
    try:
        return design_day(
            site.latitude,
            case["weather.date"].timetuple().tm_yday,
            site.altitude or 0,
            sunshine=case["weather.sunshine"],
            a=case["weather.a"],
            b=case["weather.b"],
            global_=case["weather.global"],
            direct=case["weather.direct"],
        )
    except InputError as error:
        # An error about one argument begins with its name, which becomes the case's key.
        if error.about in ("sunshine", "a", "b", "global", "direct"):
            raise type(error)(f"weather.{error}", about=f"weather.{error.about}") from None
        raise type(error)(f"weather: {error}", about="weather") from None
