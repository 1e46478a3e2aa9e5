"""One call for a station's files, whether they hold hours or days."""

from collections.abc import Mapping, Sequence

from solarfuncs.weather.daily import join_daily
from solarfuncs.weather.formats.series import Paths, StationFiles, read_station_files
from solarfuncs.weather.hourly import join_hourly
from solarfuncs.weather.records import Daily, Hourly, Site


def read_weather(
    paths: Paths,
    *,
    site: Site | None = None,
    columns: Mapping[str, str] | None = None,
    extra: Sequence[str] = (),
    stamps: str | None = None,
) -> Hourly | Daily:
    """Read the files of one station once. The arguments are those of `read_hourly`.

    The records are hourly unless a file has a row a day; then any hourly files are reduced to days and joined to it.
    """
    return records_of(read_station_files(paths, site or Site(), columns or {}, extra), extra, stamps)


def records_of(files: StationFiles, extra: Sequence[str] = (), stamps: str | None = None) -> Hourly | Daily:
    """The checked records of files that have been read already."""
    return join_daily(files, stamps) if files.is_daily else join_hourly(files, extra, stamps)
