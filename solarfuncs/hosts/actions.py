"""What the Excel ribbon and the LibreOffice menu ask of Python. Each action takes and returns text."""

import contextlib
import html
import itertools
import re
import secrets
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from solarfuncs import addin
from solarfuncs.catalogue import reference
from solarfuncs.catalogue.errors import InputError, shown
from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.files import write_atomically
from solarfuncs.hosts.offered import named_in
from solarfuncs.hosts.report_job import JobState, ReportJob, place_for_copy
from solarfuncs.hosts.synced import local_folder, local_path

ADDIN_SUFFIX = "-addin"
# ~$ starts the lock file of a template that someone has open, and -kept- marks the copy of one that was replaced.
_NOT_SHEETS = re.compile(r"^(self-check|lambda-library|~\$)|-kept-\d")
_RUN_NUMBER = re.compile(r"-run(\d{1,3})$")
# A name alone would send the designer of a metal roof to Roof, which is the published example.
PURPOSES = {
    "cladding": "metal roofs, their clips, and sandwich panels",
    "climate": "design air temperatures from a weather file",
    "code-checks": "a metal element by the design codes",
    "cylinder": "a silo, tank, chimney or mast",
    "design-day": "a day's sun on a surface, hour by hour",
    "direct": "a model of daily direct radiation",
    "frame": "load cases for a structural model",
    "girder": "a bridge deck and its bearings",
    "member": "a beam, column, pipe, rail or pier",
    "roof": "one surface at one moment, by Kordun's method",
    "sites": "radiation at many stations",
    "station": "radiation from a station's sunshine record",
    "surfaces": "a schedule of a building's faces",
}
_JOBS: dict[str, ReportJob] = {}


def templates() -> dict[str, str]:
    """The calc sheets to offer: a label by file stem. Those with add-in formulas come first."""
    stems = sorted(path.stem for path in addin.TEMPLATES.glob("*.xlsx") if not _NOT_SHEETS.search(path.name))
    twins = [stem.removesuffix(ADDIN_SUFFIX) for stem in stems if stem.endswith(ADDIN_SUFFIX)]
    labels = {name: name.replace("-", " ").capitalize() for name in stems if not name.endswith(ADDIN_SUFFIX)}
    explained = {name: f"{label}: {PURPOSES[name]}" if name in PURPOSES else label for name, label in labels.items()}
    return {name + ADDIN_SUFFIX * (name in twins): label for name, label in explained.items()} | {
        name: f"{labels[name]} (plain formulas)" for name in twins if name in labels
    }


def reports() -> dict[str, str]:
    """The reports that have a calc sheet: a label by name."""
    return {
        stem.removesuffix(ADDIN_SUFFIX): label for stem, label in templates().items() if stem.endswith(ADDIN_SUFFIX)
    }


def _template(stem: str) -> str:
    if stem not in templates():
        raise InputError(f"there is no template {shown(stem)}: run solarfuncs install again")
    return str(addin.TEMPLATES / f"{stem}.xlsx")


def _temporary(name: str, content: bytes) -> str:
    path = Path(tempfile.mkdtemp(prefix="solarfuncs-"), name)
    write_atomically(path, content)
    return str(path)


def _self_check() -> str:
    from solarfuncs.hosts import selfcheck

    return _temporary("self-check.xlsx", selfcheck.workbook())


def _help_page(formula: str) -> str:
    """The reference as a web page, with the functions of the formula first."""
    groups = {"In this cell": [CATALOGUE[name] for name in named_in(formula)]} | reference.by_group()
    page = ['<!doctype html><meta charset="utf-8"><title>Solar functions</title>']
    page += ["<style>body{font-family:sans-serif;max-width:60em;margin:auto}pre{white-space:pre-wrap}</style>"]
    page += ["<h1>Solar functions</h1>"]
    for group, functions in groups.items():
        page += [f"<h2>{html.escape(group)}</h2>"] * bool(functions)
        page += [
            f"<details{' open' * (group == 'In this cell')}><summary><b>{f.name}</b> {html.escape(f.summary)}</summary>"
            f"<pre>{html.escape(reference.help_text(f.name))}</pre></details>"
            for f in functions
        ]
    return _temporary("solar-functions.html", "\n".join(page).encode())


def _name_for_result(folder: str, name: str) -> str:
    """What to offer as the result's name: the workbook's own with the next free number, so that no run is lost."""
    if not folder:
        return "report.xlsx"
    stem = Path(name).stem
    names = (f"{_RUN_NUMBER.sub('', stem)}-run{run}.xlsx" for run in itertools.count(_run_of(stem) + 1))
    home = Path(local_folder(f"{folder}/{name}" if "://" in folder else folder))
    return next(name for name in names if not (home / name).exists())


def _run_of(stem: str) -> int:
    numbered = _RUN_NUMBER.search(stem)
    return int(numbered[1]) if numbered else 1


def _question_before_saving(output: str) -> str:
    path = local_path(output)
    return f"{path.name} exists already. Replace it?" if path.exists() else ""


def _start_report(source: str, output: str, original: str, files: str) -> str:
    """Start a report on `files`, one on each line, and give the name by which to ask about it."""
    name = secrets.token_hex(6)
    _JOBS[name] = ReportJob(source, output, original, files.splitlines())
    return name


@contextlib.contextmanager
def _job(name: str) -> Iterator[ReportJob]:
    """The job of that name, which is ended by any failure."""
    if name not in _JOBS:
        raise InputError("Python was restarted while the report ran. Please run it again.")
    try:
        yield _JOBS[name]
    except BaseException:
        _stop_report(name)
        raise


def _report_state(name: str) -> str:
    """On a line each: the state, the result's path, and what to tell the user."""
    with _job(name) as job:
        state, text = job.state()
    if state is JobState.done:
        _stop_report(name)
    return f"{state}\n{job.output}\n{text}"


def _supply_files(name: str, files: str) -> str:
    with _job(name) as job:
        if not files:
            question = job.state()[1]
            raise InputError(
                f"The report was not run. {question} Run it again and choose that, or put it beside the workbook."
            )
        job.supply(files.splitlines())
    return ""


def _stop_report(name: str) -> str:
    if job := _JOBS.pop(name, None):
        job.close()
    return ""


def _report(copy: str, output: str, original: str) -> str:
    """Run a report to its end, as the add-ins of version 0.1 ask."""
    with contextlib.closing(ReportJob(copy, output, original)) as job:
        while (state := job.state()[0]) is JobState.running:
            job.wait()
        if state is JobState.needs_files:
            raise InputError(job.failure)
        return str(job.output)


_ACTIONS: dict[str, Callable[..., str]] = {
    "template": _template,
    "self-check": _self_check,
    "help": _help_page,
    "name-for-result": _name_for_result,
    "question-before-saving": _question_before_saving,
    "place-for-copy": place_for_copy,
    "start-report": _start_report,
    "report-state": _report_state,
    "supply-files": _supply_files,
    "stop-report": _stop_report,
    "report": _report,
}


def perform(action: str, *arguments: str) -> str:
    """The action's answer: for most, the path of the file that the spreadsheet program is to open or write."""
    return _ACTIONS[action](*arguments)
