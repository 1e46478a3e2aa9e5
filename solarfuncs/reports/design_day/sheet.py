"""The `design-day` calc sheet: from sunshine hours or a day's totals to hourly radiation on any surface."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Albedo, Tilt
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.notes import is_warning
from solarfuncs.catalogue.symbolic import item_at, position, value_of
from solarfuncs.radiation.clear_sky import HOTTEL_HIGHEST, Climate
from solarfuncs.radiation.curves import VARIANTS
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR, longest_sunshine, share_of_day
from solarfuncs.radiation.design_day import SPLITS, choose_split, clean_air_beam, design_day
from solarfuncs.radiation.gaussian import gauss_curve
from solarfuncs.radiation.hourly import HourlyModel
from solarfuncs.reports.design_day.horizon import add_horizon
from solarfuncs.reports.design_day.hours import (
    NOON,
    TIME_AXIS,
    WHOLE_DAY,
    Hours,
    TheDay,
    add_clear_skies,
    add_hours,
    add_surface_hours,
)
from solarfuncs.reports.design_day.inputs import DayPlace, DayWeather, place_inputs, sunshine_inputs
from solarfuncs.reports.design_day.scores import add_comparison
from solarfuncs.reports.steel.orientation import direction_inputs, facing_text
from solarfuncs.reports.weather_input.rows import horizon_input
from solarfuncs.sun.daylight import day_length, extraterrestrial
from solarfuncs.sun.horizon import Horizon
from solarfuncs.sun.time import solar_decl
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored, given_or
from solarfuncs.workbook.text import first_that_holds, text

_ASSUMPTIONS = (
    "The day is smooth and even about solar noon: broken cloud gives higher short peaks than this. Nothing but a "
    "given horizon shades the surface, and the sky is evenly bright. In a deep valley a cloudless day records under "
    "80 % sunshine and would pass for a dull one: give the horizon with its file, or its totals, or sun all day. "
    "Typed sunshine and totals are those of an open site.",
    "Values are instantaneous, at whole solar hours, and are scaled so that the 24 add up to the day's total. The "
    "default a and b are not fitted to this site: the station sheet fits them.",
    "Hottel's sky is hazy, with 23 km visibility. In clean air the beam can be 100 W/m² higher and the diffuse as much "
    "lower, which matters on a surface that faces the sun: give the day's direct total where it is known.",
)
_HOURLY_EQUATIONS = (
    "r is the published share of the hour (Xue et al. 2018, eq. 3 and 4). G = (H / 0.0036) · r / Σr. "
    "G₀ = 1367 · (1 + 0.033 cos(360° · n / 365)) · cos λ. τb = a₀ + a₁ · exp(−k / cos λ) (Hottel 1976).",
    "Hottel's beam = τb · G₀, at most G. Erbs's beam = G · (1 − f(G / G₀)), at most that of dry clean air. With a "
    "direct total, Hottel's beam is moved toward 0 or toward G until it adds up. Gd = G − Gb.",
)


def build(book: Book) -> dict[str, Any]:
    """Lay out the sheet, and give its results for JSON."""
    page = book.page("Design day", "Radiation on a design day", "Xue et al. 2018; Erbs et al. 1982; Guo 2017")
    page.heading("Inputs")
    place = place_inputs(book, page)
    weather = sunshine_inputs(page, place.measured)
    model = page.input("model", "Course of the day", HourlyModel, "collares-pereira", source="Xue's choice")
    climate = page.input("climate", "Hottel's climate correction", Climate, "none")
    tilt = page.input("tilt", "Tilt: 0 flat, 90 a wall", Tilt, 90, symbol="β", source="example")
    azimuth = direction_inputs(page, 90, "example")
    albedo = page.input("albedo", "Ground reflectance", Albedo, 0.2, source="grass")
    horizon, horizon_cell = horizon_input(book, page)

    page.heading("The day")
    day = _add_day_steps(page, place, weather, model, climate, horizon)
    hours_page = book.page("Hours", "On the horizontal, hour by hour")
    hours, gaussian = _add_horizontal(hours_page, day)
    skyline = None
    sky_left = None
    if horizon:
        is_measured = False
        if place.measured:
            is_measured = (book.inputs["global"] == "") & (weather.global_ != "")
        skyline, hours = add_horizon(book, horizon, horizon_cell, day, hours, (tilt, azimuth), is_measured)
        sky_left = skyline.face_share / np.maximum(skyline.level_share, 1e-9)
    surface_page = book.table_page("Surface", "On the surface, hour by hour")
    surface = add_surface_hours(surface_page, day, hours, tilt, azimuth, albedo, sky_left)
    clear_sky = _add_clear_sky_page(book, day, hours)
    totals = _add_totals(hours_page, hours, surface["total"])
    hours_page.assumptions(_ASSUMPTIONS)
    peak = _add_answer(page, day, hours, surface, text("{} and is tilted {:.0f}°", facing_text(azimuth), tilt))
    if horizon:
        page.top.note(f"These are behind the horizon of {horizon.label}: see the Horizon page.")
    _add_charts(page, hours, surface, gaussian["curve"])
    results = {
        "hours": hours.time.value,
        "global": hours.global_.value,
        "beam": hours.beam.value,
        "diffuse": hours.diffuse.value,
        "day": day.day.value,
        "daily_global": day.total,
        **totals,
        "split": day.split.value,
        "surface": {**surface, "peak": peak, "faces": facing_text(azimuth)},
        "gaussian": gaussian,
        "clear_sky": clear_sky if day.altitude.value <= HOTTEL_HIGHEST else clear_sky | {"hottel": None},
    }
    if not place.measured:
        return results
    chosen_by = [book.inputs[key] for key in ("latitude", "longitude", "utc_offset", "day")]
    results |= add_comparison(book, day, hours, place.measured, chosen_by, skyline)
    score = results["scores"]["global"]["design_day"]["rmse"]
    page.top.note(
        text(f"Against the records of {place.measured.date:%Y-%m-%d}, global has an RMSE of {{:.0f}} W/m².", score)
    )
    for note in place.measured.notes:
        page.top.warning(is_warning(note), note)
    return results


def _refuse_bad_day(place: DayPlace, weather: DayWeather) -> None:
    """The method's own checks, for their messages. The sheet repeats them as formulas."""
    given: dict[str, Any] = {
        key: None if value == "" else value
        for key, value in zip(DayWeather._fields, map(value_of, weather), strict=True)
    }
    latitude, altitude, day = (float(value_of(cell)) for cell in place[:3])
    if given["sunshine"] is None and given["global_"] is None:
        given["sunshine"] = day_length(latitude, solar_decl(day))
    design_day(latitude, day, altitude, **given)


def _add_day_steps(
    page: Page, place: DayPlace, weather: DayWeather, model: Values, climate: Values, horizon: Horizon | None
) -> TheDay:
    _refuse_bad_day(place, weather)
    latitude = place.latitude
    altitude = place.altitude
    if place.measured:
        latitude = page.step("latitude_used", "Latitude", latitude, symbol="φ", digits=3)
        altitude = page.step("altitude_used", "Altitude", altitude, digits=0)
    day = page.step("day_number", "Day of the year", place.day, symbol="n", digits=0)
    declination = page.step(
        "declination", "Declination", solar_decl(day), symbol="δ", equation="23.45 · sin(360° · (284 + n) / 365)"
    )
    length = page.step(None, "Daylight", day_length(latitude, declination), symbol="S₀", equation="2 ωs / 15")
    outside = page.step(
        None, "Outside the atmosphere", extraterrestrial(latitude, day), symbol="H₀", equation="the day's sum of G₀"
    )
    unknown = (weather.sunshine == "") & (weather.global_ != "")
    sunshine = where(weather.sunshine == "", where(unknown, "not given", length), weather.sunshine)
    sunshine = page.step("sunshine_used", "Sunshine", sunshine, symbol="S", unit="h")
    possible = length
    if horizon and place.measured:
        visible = horizon.hours_of_sun(value_of(latitude), value_of(declination))
        visible = Stored(visible, [page.form.inputs["horizon"], latitude, declination])
        possible = page.step(
            None, "Sunshine possible at the recorder", where(page.form.inputs["sunshine"] == "", visible, length),
            symbol="S_h", equation="the hours above the horizon; S₀ for typed sunshine", unit="h",
        )  # fmt: skip
    fraction = page.step(
        "sunshine_fraction", "Share of the daylight", where(unknown, "not given", share_of_day(sunshine, possible)),
        symbol="s", equation=f"S / {'S₀' if possible is length else 'S_h'}, at most 1", digits=3,
    )  # fmt: skip
    by_sunshine = weather.global_ == ""
    total = page.step(
        "daily_global", "Global in the day",
        where(by_sunshine, outside * VARIANTS["linear"].at(fraction, (weather.a, weather.b)), weather.global_),
        symbol="H", equation=where(by_sunshine, "H₀ · (a + b · s)", "as given or measured"), unit="MJ/m²",
        source=where(by_sunshine, "Xue et al. 2018, eq. 2", ""),
    )  # fmt: skip
    split = choose_split(weather.direct != "", where(unknown, 0, fraction), altitude)
    rule = "totals if Hb is given; hottel if s ≥ 0.8, up to 2500 m; else erbs"
    split = page.step("split", "Split into beam and diffuse", split, equation=rule)
    direct = given_or(weather.direct, 0)
    require = page.form.require
    too_long = where(weather.sunshine == "", False, weather.sunshine > longest_sunshine(latitude, day))
    require(~too_long, "sunshine is longer than the day")
    require(total <= outside, "the day's global is more than reaches the top of the atmosphere")
    require(direct <= total, "direct is above global")
    return TheDay(latitude, day, declination, altitude, total, direct, split, model, climate)


def _add_horizontal(page: Page, day: TheDay) -> tuple[Hours, dict[str, Values]]:
    for equations in _HOURLY_EQUATIONS:
        page.note(equations)
    table = page.table()
    hours = add_hours(table, day, range(24))
    page.heading("The Gaussian day with the same peak and total: a · exp(−b · (t − 12)²)")
    a = page.step("gauss_a", "Peak", hours.global_[NOON], symbol="a", equation="G at noon", unit="W/m²", digits=1)
    b = page.step(
        "gauss_b", "Steepness", np.pi * (MJ_PER_WATT_HOUR * a / np.maximum(day.total, 1e-12)) ** 2,
        symbol="b", equation="π · (0.0036 · a / H)²", unit="1/h²", source="Guo 2017, eq. 9", digits=5,
    )  # fmt: skip
    curve = table.column("Gauss, W/m²", gauss_curve.equation(hours.time, a, b, NOON), 1)
    return hours, {"a": a, "b": b, "t0": NOON, "curve": curve}


def _add_clear_sky_page(book: Book, day: TheDay, hours: Hours) -> dict[str, Any]:
    page = book.table_page("Clear sky", "A cloudless sky on the same date, for comparison")
    page.note(
        "W/m² on the horizontal. Hottel: beam = τb · G₀, diffuse = (0.2710 − 0.2939 τb) · G₀ (Xue et al. 2018, eq. 5 "
        "and 6). ASHRAE: Gn = A · exp(−B / cos λ), beam = Gn · cos λ, diffuse = C · Gn, at sea level."
    )
    page.warning(day.altitude > HOTTEL_HIGHEST, "Hottel's columns are for 2500 m, his limit, and are too low here.")
    table = page.table()
    table.column("Solar time t, h", hours.time, 0)
    models = add_clear_skies(table, day, hours)
    series = {"Design day": hours.global_, "Hottel": models["hottel"]["global"], "ASHRAE": models["ashrae"]["global"]}
    page.top.figures(Chart("line", "Global on the horizontal", hours.time, series, TIME_AXIS, "W/m²", WHOLE_DAY, (0,)))
    return models


def _add_totals(page: Page, hours: Hours, on_surface: Ref) -> dict[str, Ref]:
    page.heading("Totals")
    columns = (
        ("daily_beam", "Beam in the day", hours.beam, "Gb"),
        ("daily_diffuse", "Diffuse in the day", hours.diffuse, "Gd"),
        ("daily_surface", "On the surface in the day", on_surface, "(beam + sky + ground)"),
    )
    return {
        key: page.step(key, title, MJ_PER_WATT_HOUR * np.sum(column), equation=f"0.0036 · Σ {terms}", unit="MJ/m²")
        for key, title, column, terms in columns
    }


def _add_answer(page: Page, day: TheDay, hours: Hours, surface: dict[str, Ref], facing: Values) -> Values:
    top = page.top
    peak = np.max(surface["total"])
    top.answer("Global on the horizontal at noon", hours.global_[NOON], "W/m²", 0)
    top.answer("Most on the surface at a whole hour", peak, "W/m²", 0)
    when = where(
        peak > 0, text(", with most at {}:00 solar time", item_at(hours.time, position(peak, surface["total"]))), ""
    )
    top.note(text("The surface {}{}.", facing, when))
    top.note(pick(day.split, SPLITS))
    cautions = (
        (day.total <= 0, "No radiation reaches the ground on this day."),
        (
            (day.split == "totals") & (hours.beam[NOON] > clean_air_beam(hours.cos_zenith[NOON])),
            "The beam is stronger than dry clean air lets through: check that direct is on the horizontal.",
        ),
        (
            (day.split == "hottel") & (hours.diffuse[NOON] < 0.05 * hours.global_[NOON]),
            "Hottel's beam leaves next to no diffuse at noon: the day's global is low for a clear day at this site.",
        ),
    )
    top.warning(True, first_that_holds(cautions))
    return peak


def _add_charts(page: Page, hours: Hours, surface: dict[str, Ref], gaussian: Ref) -> None:
    horizontal = {"Global": hours.global_, "Beam": hours.beam, "Diffuse": hours.diffuse, "Gaussian": gaussian}
    tilted = {name.capitalize(): column for name, column in surface.items()}
    page.top.figures(
        Chart("line", "On the horizontal", hours.time, horizontal, TIME_AXIS, "W/m²", WHOLE_DAY, (0,)),
        Chart("line", "On the surface", hours.time, tilted, TIME_AXIS, "W/m²", WHOLE_DAY, (0,)),
        height=215,
    )
