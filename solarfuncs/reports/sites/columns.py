"""The `sites` sheet's live columns: what each place borrows, and its radiation at noon."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Day
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import item_at, numbers_in, position
from solarfuncs.radiation import design_day
from solarfuncs.radiation.angstrom import angstrom_page
from solarfuncs.radiation.daily import longest_sunshine, share_of_day
from solarfuncs.radiation.hourly import day_of_shares, extraterrestrial_irradiance, hourly_fraction
from solarfuncs.radiation.stations import nearest_station, site_distance
from solarfuncs.reports.design_day.hours import beam_transmittance
from solarfuncs.reports.sites.table import Row
from solarfuncs.sun.daylight import day_length
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.seasons import summer_solstice
from solarfuncs.sun.time import solar_decl
from solarfuncs.workbook.blocks import SheetTable
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.text import text


class Defaults(NamedTuple):
    """The cells that stand in where the table of places says nothing."""

    day: Values
    sunshine: Values
    a: Values
    b: Values
    climate: Values


class PlaceTable:
    """A table with a row for each row of the places, which is empty where they are."""

    def __init__(self, table: SheetTable, places: dict[str, Input]) -> None:
        self.table = table
        self.places = places
        self.column("Place", places["name"])

    def column(self, header: str, formula: Values, digits: int = 2) -> Ref:
        filled = where(self.places["name"] == "", "", formula)
        return self.table.column(
            header, known_to_be(formula.quantity, filled) if formula.quantity else filled, digits, width=13
        )


def add_borrowing(page: Page, table: PlaceTable, rows: list[Row], defaults: Defaults) -> dict[str, Ref]:
    """The columns for each place's day, sunshine, a and b: its own, or those of the nearest station."""
    places = table.places
    latitude = table.places["latitude"]
    day = given_or(defaults.day, summer_solstice(latitude))
    day = table.column("Day n", known_to_be(Day, day), 0)
    _refuse_impossible(rows, day.value)
    _warn_of_long_sunshine(page, table, day)
    declination = table.column("δ, °", solar_decl(day))
    length = table.column("Daylight S₀, h", day_length(latitude, declination))
    moved = np.sum(table.column("Changed since the run", where(_has_moved(places), 1, 0), 0))
    unmoved = page.step(None, "Places added or moved", moved, equation="since the lenders were found", digits=0) == 0
    sun = _borrow(table, "Sunshine", {"sunshine": given_or(defaults.sunshine, length)}, unmoved)
    sunshine = where(places["sunshine"] == "", np.minimum(sun.pop("sunshine"), length), places["sunshine"])
    used = {"day": day, "declination": declination, "day_length": length, "sunshine": table.column("S, h", sunshine)}
    pair = _borrow(table, "a and b", {"a": defaults.a, "b": defaults.b}, unmoved)
    used |= {key: table.column(key, pair.pop(key), 3) for key in "ab"}
    return used | {f"sunshine_{k}": v for k, v in sun.items()} | {f"coefficients_{k}": v for k, v in pair.items()}


def _refuse_impossible(rows: list[Row], days: np.ndarray) -> None:
    for row, day in zip(rows, days, strict=False):
        if row["sunshine"] is not None and row["sunshine"] > (longest := longest_sunshine(row["latitude"], day)):
            raise InputError(
                f"{row['where']}: sunshine = {row['sunshine']:g} is longer than the day of {longest:.1f} h"
            )
        if row["a"] is not None and row["a"] + row["b"] > 1:
            raise InputError(f"{row['where']}: a + b is above 1, more than reaches the top of the atmosphere")


def _warn_of_long_sunshine(page: Page, table: PlaceTable, day: Ref) -> None:
    """A day or a sunshine that is typed in later leaves the place with no results, and the sheet must say why."""
    places = table.places
    sunshine = places["sunshine"]
    is_too_long = where(sunshine == "", False, sunshine > longest_sunshine(places["latitude"], day))
    too_long = table.column("Sunshine longer than the day", where(is_too_long, 1, 0), 0)
    first = item_at(places["name"], position(1, too_long))
    message = text("No results for {}: its sunshine is longer than this day. Change the day or the sunshine.", first)
    page.top.warning(np.sum(too_long) > 0, message)


def _has_moved(places: dict[str, Input]) -> Values:
    """The nearest stations are found once. They hold while no place moves, and none gains or loses a record."""
    moved = (places["latitude"] != places["latitude"].value) | (places["longitude"] != places["longitude"].value)
    for cells in (places["sunshine"], places["a"], places["b"]):
        moved = moved | (where(cells == "", 0, 1) != (cells.value != "").astype(float))
    return moved


def _borrow(table: PlaceTable, title: str, fallbacks: dict[str, Values], unmoved: Values) -> dict[str, Values]:
    """Each place's own values of the columns in `fallbacks`, or the nearest station's, with its name and distance."""
    places = table.places
    own = places[next(iter(fallbacks))]
    names = places["name"]
    here = (places["latitude"], places["longitude"])
    stations = own.value != ""
    if not stations.any():
        # A record typed in later makes a station, which the other places have not been matched to.
        values = {key: given_or(places[key], where(np.sum(own) > 0, np.nan, other)) for key, other in fallbacks.items()}
        return {"from": table.column(f"{title} from", where(own == "", "default", names))} | values
    coordinates = [numbers_in(cells.value) for cells in here]
    borrowers = ~stations & (names.value != "")
    rows = np.arange(1.0, stations.size + 1)
    nearest = nearest_station(*(x[borrowers] for x in coordinates), *(x[stations] for x in coordinates))
    rows[borrowers] = rows[stations][nearest.astype(int) - 1]
    row = table.column(f"{title} row", where(unmoved, rows, np.nan), 0)
    source = table.column(f"{title} from", where(own == "", item_at(names, row), names))
    distance = site_distance.equation(*here, *(item_at(cells, row) for cells in here))
    values = {key: where(places[key] == "", item_at(places[key], row), places[key]) for key in fallbacks}
    return {"from": source, "distance": table.column("Distance, km", where(own == "", distance, 0), 0)} | values


def add_noon(table: PlaceTable, used: dict[str, Ref], climate: Values) -> dict[str, Ref]:
    """The columns for each place's daily total, and its global, beam and diffuse at noon."""
    latitude = table.places["latitude"]
    altitude = table.places["altitude"]
    day = used["day"]
    declination = used["declination"]
    fraction = table.column("s = S / S₀", share_of_day(used["sunshine"], used["day_length"]), 3)
    total = table.column("H, MJ/m²", angstrom_page(latitude, day, used["sunshine"], used["a"], used["b"]))
    share = table.column("Share r", hourly_fraction(latitude, declination, 0), 4)
    shares = table.column("Its sum ∫r", day_of_shares(latitude, declination), 4)
    global_ = table.column("Global, W/m²", design_day.spread(total, share, shares), 1)
    zenith = table.column("cos λ", cos_zenith(latitude, declination, 0), 4)
    outside = table.column("G₀, W/m²", extraterrestrial_irradiance(day, zenith), 1)
    transmittance = table.column("τb", beam_transmittance(zenith, altitude, climate), 3)
    split = table.column("Split", design_day.choose_split(False, fraction, altitude))
    hottel = design_day.hottel_beam(global_, outside, transmittance)
    beam = table.column(
        "Beam, W/m²", where(split == "hottel", hottel, design_day.erbs_beam(global_, outside, zenith)), 1
    )
    diffuse = table.column("Diffuse, W/m²", global_ - beam, 1)
    return {"daily_global": total, "global": global_, "beam": beam, "diffuse": diffuse, "split": split}
