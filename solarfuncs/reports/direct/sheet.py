"""The first page: the inputs, the scores and the saved model. Also the report's results."""

import re
from pathlib import Path
from typing import Annotated, Any

from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import is_warning
from solarfuncs.catalogue.quantities import Choice, Number, Text
from solarfuncs.direct.comparison import Comparison, Impact, as_record, compare, deciding_splits, mean_impact, ranking
from solarfuncs.direct.example import PROVIDER, example_stations
from solarfuncs.direct.inputs import INPUTS
from solarfuncs.direct.model import KINDS, TRANSFER_CAUTION
from solarfuncs.direct.model_file import encode_model
from solarfuncs.direct.splits import LEAST_TRAINING_DAYS, SPLITS
from solarfuncs.direct.training import TrainingSet, read_list, read_station, training_set
from solarfuncs.files import check_output
from solarfuncs.reports.direct.pages import DirectPages
from solarfuncs.reports.progress import tracked
from solarfuncs.weather import Daily
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

MODEL_SUFFIX = ".model.json"

Inputs = Annotated[Values, Text("Inputs to use beside sunshine and the day, such as: altitude, humidity")]
Tune = Annotated[
    Values, Choice("Whether to search each model's settings, on training days alone", options=("no", "yes"))
]
Save = Annotated[Values, Choice("The model to save", options=("best", *KINDS))]
Seed = Annotated[
    Values, Number("Seed of the random split and of the models' random starts", "", 0, 999_999, integer=True)
]

_EXAMPLE = (
    "EXAMPLE: generated stations that describe no real place. For your own: solarfuncs report direct STATION_LIST"
)
_WHY_NOT = {
    "years": "Unseen years are not scored: no station has about two years of records.",
    "stations": f"Unseen stations are not scored, which takes two stations, one with {LEAST_TRAINING_DAYS} days. "
    "Nothing shows how the model does elsewhere.",
}
_ASSUMPTIONS = (
    "Direct irradiation is the day's beam on a horizontal surface. Every estimate is kept between 0 and H₀. MBE is "
    "estimate minus record, and R² is the square of R.",
    "A random split puts neighbouring days on both sides and flatters every model. The best model has the least mean "
    "RMSE on unseen years and unseen stations, and is then fitted to all days.",
    TRANSFER_CAUTION,
)


def build(book: Book) -> dict[str, Any]:
    """Lay out the sheet, and give its results for JSON."""
    page = book.page("Models", "Daily direct irradiation from routine weather", "Seven models, scored on unseen days")
    page.heading("Inputs")
    wanted = page.input("inputs", "Weather inputs to use", Inputs, None, source="else all in common")
    tune = page.input("tune", "Tune the models", Tune, "no", source="yes is slow")
    save = page.input("save", "Model to save", Save, "best", source="by its scores")
    seed = page.input("seed", "Random seed", Seed, 0, source="arbitrary")
    files = book.files()
    columns = book.column_names()
    book.inputs_done()
    chosen = _chosen_inputs(wanted.value)
    data = training_set(_stations(book, files, columns), chosen)
    model_file = (book.output or Path("direct")).with_suffix(MODEL_SUFFIX)
    if book.output:
        for path in (book.output, model_file):
            check_output(path, book.read_paths)

    comparison = compare(
        data,
        seed=int(seed.value),
        tune=tune.value == "yes",
        save=None if save.value == "best" else save.value,
        track=lambda jobs: tracked(jobs, "Fitting", len(jobs), transient=True),
    )
    if book.output:
        book.attachments[model_file] = encode_model(comparison.saved)
    impacts = mean_impact(comparison.saved, data.days)
    pages = DirectPages(book, comparison, [wanted, tune, save, seed])
    _top(page, pages, model_file)
    _scores(page, pages)
    _saved_model(page, pages, impacts, model_file)
    page.assumptions((*_ASSUMPTIONS, *_notes(comparison)))
    pages.add()
    return _results(comparison, impacts) | {"model_file": model_file if book.output else None}


def _chosen_inputs(listed: str) -> list[str] | None:
    names = re.findall(r"[^\s,;]+", listed.lower())
    for name in names:
        if name not in INPUTS:
            raise InputError(f'inputs: "{name}" is not known.{suggestion(name, INPUTS)} Allowed: {", ".join(INPUTS)}.')
    return names or None


def _stations(book: Book, files: tuple[Path, ...], columns: dict[str, str]) -> list[Daily]:
    if not files:
        return example_stations()
    if len(files) > 1:
        raise InputError(f"the direct report reads one station list, and {len(files)} files were given")
    stations, columns = read_list(files[0], columns)
    read = []
    for station in stations:
        book.read_paths += station.files
        try:
            read.append(read_station(station, columns))
        except InputError as error:
            raise InputError(f"station {station.site.name} ({files[0]}, line {station.line}): {error}") from None
    return read


def _top(page: Page, pages: DirectPages, model_file: Path) -> None:
    comparison = pages.comparison
    top = page.top
    data = comparison.data
    best = ranking(comparison.scores)[0]
    saved = comparison.saved
    used = saved.training["stations"]
    top.warning(PROVIDER in saved.training["providers"], _EXAMPLE)
    for split in deciding_splits(comparison.scores):
        label = f"RMSE of {saved.name}, {SPLITS[split].title.lower()}"
        top.answer(label, pages.stored(comparison.scores[split][saved.name].rmse), "MJ/m²")
    kept = "It" if saved.name == best else f"As asked, {saved.name}"
    top.note(pages.stored(f"Best model: {KINDS[best].title} ({best}). {kept} is saved as {model_file.name}."))
    stations = f"{len(used)} station{'s' * (len(used) > 1)}"
    top.note(pages.stored(f"{len(data.days):,} days at {stations}. Inputs: {', '.join(data.inputs)}."))
    for caution in _cautions(comparison):
        top.warning(True, caution)


def _cautions(comparison: Comparison) -> list[str]:
    uses = comparison.data.stations
    cautions = []
    modelled = [use.daily for use in uses if use.days_used and use.daily.modelled and use.daily.provider != PROVIDER]
    if modelled:
        cautions.append(
            f"The radiation is modelled, not measured, at {len(modelled)} of {sum(not u.left_out for u in uses)} "
            "stations: their scores do not show the error against measurements."
        )
    if left_out := sum(bool(use.left_out) for use in uses):
        cautions.append(f"Stations left out: {left_out} of {len(uses)}. The Stations page says why.")
    if warned := sum(any(is_warning(note) for note in use.daily.notes) for use in uses):
        cautions.append(f"Stations whose files gave a warning: {warned}. See the Stations page.")
    if twins := comparison.data.twins():
        cautions.append(
            f"{' and '.join(twins[0])} have the same place or the same records, which flatters the scores on unseen "
            "stations. Give all files of one station the same name in the list."
        )
    if list(comparison.scores) == ["random"]:
        cautions.append("Only a random split was possible, and it flatters every model. Add a year or a station.")
    elif "stations" not in comparison.scores:
        cautions.append(_WHY_NOT["stations"])
    elif (scored := comparison.scores["stations"][comparison.saved.name].points) < len(comparison.data.days):
        cautions.append(f"The scores on unseen stations rest on {scored:,} days: the main station cannot be held out.")
    if "stations" not in comparison.scores and not KINDS[comparison.saved.name].physical:
        cautions.append(
            f"{comparison.saved.name} knows only this station's sun. For other places use --set save=clearness."
        )
    return cautions


def _notes(comparison: Comparison) -> list[str]:
    return [*comparison.data.notes, *(why for split, why in _WHY_NOT.items() if split not in comparison.scores)]


def _scores(page: Page, pages: DirectPages) -> None:
    scores = pages.comparison.scores
    names = ranking(scores)
    errors = {}
    for split in reversed(scores):
        page.heading(f"{SPLITS[split].title}: errors in MJ/m² a day")
        table = page.table()
        table.column("Model", [KINDS[name].title for name in names], span=4)
        labels = table.column("Name", names, span=2)
        errors[SPLITS[split].title] = pages.statistics(table, [scores[split][name] for name in names])
    page.figures(Chart("bar", "Error of each model", labels, errors, "Model", "RMSE (MJ/m² a day)", y_range=(0, None)))


def _saved_model(page: Page, pages: DirectPages, impacts: list[Impact], model_file: Path) -> None:
    model = pages.comparison.saved
    page.heading(f"The saved model, {model.name}: inputs ranked by mean impact value")
    table = page.table()
    table.column("Input", [INPUTS[impact.input][0] for impact in impacts], span=3)
    table.column("Unit", [INPUTS[impact.input][1] for impact in impacts])
    for header, end in (("Learned from", 0), ("Learned to", 1)):
        table.column(header, pages.stored([model.ranges[impact.input][end] for impact in impacts]), 1, span=2)
    table.column("Mean impact", pages.stored([impact.mean for impact in impacts]), 3, span=2)
    table.column("Mean size", pages.stored([impact.mean_absolute for impact in impacts]), 3, span=2)
    page.note(
        "The impact is the estimate with an input at +10 % less that at −10 %, in MJ/m² a day. Its size ignores the "
        "sign. A tenth of the pressure is far more than weather ever changes it."
    )
    arguments = ", ".join(name if name in model.inputs else "" for name in INPUTS).rstrip(", ")
    page.note(f'In a workbook beside the model file: DIRECT_ESTIMATE("{model_file.name}", {arguments}).')
    if settings := model.training["settings"]:
        listed = ", ".join(f"{name} {'automatic' if value is None else value}" for name, value in settings.items())
        page.note(pages.stored(f"Settings: {listed}."))


def _station_results(data: TrainingSet) -> list[dict[str, Any]]:
    return [
        {
            "name": daily.site.name,
            "provider": daily.provider,
            "modelled": daily.modelled,
            "days_read": len(daily.records),
            "days_used": days_used,
            "values_flagged": len(daily.flagged),
            "left_out": left_out or None,
            "notes": daily.notes,
        }
        for daily, days_used, left_out in data.stations
    ]


def _results(comparison: Comparison, impacts: list[Impact]) -> dict[str, Any]:
    data = comparison.data
    scores = comparison.scores

    def grouped(groups: Any) -> dict[str, Any]:
        return {
            split: {
                name: {group: as_record(score) for group, score in comparison.scores_by(groups, split, name).items()}
                for name in by_model
            }
            for split, by_model in scores.items()
        }

    return {
        "scores": {split: {name: as_record(s) for name, s in by_model.items()} for split, by_model in scores.items()},
        "best": ranking(scores)[0],
        "saved": comparison.saved.name,
        "inputs": data.inputs,
        "ranges": comparison.saved.ranges,
        "days_used": len(data.days),
        "impact": [impact._asdict() for impact in impacts],
        "by_station": grouped(data.days.station),
        "by_month": grouped(data.days.date.dt.month),
        "stations": _station_results(data),
        "notes": list(dict.fromkeys([*_cautions(comparison), *_notes(comparison)])),
    }
