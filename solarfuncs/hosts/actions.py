"""What the Excel ribbon and the LibreOffice menu ask of Python. Each action takes and returns text."""

import html
import os
import secrets
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from solarfuncs import addin
from solarfuncs.catalogue import reference
from solarfuncs.catalogue.errors import InputError, shown
from solarfuncs.catalogue.function import CATALOGUE
from solarfuncs.files import write_atomically
from solarfuncs.hosts.interpreter import run_python
from solarfuncs.hosts.offered import calls_in, named_in

ADDIN_SUFFIX = "-addin"
# The last is the lock file of a template that someone has open.
_NOT_SHEETS = ("self-check", "lambda-library", "~$")
_COPY = "solarfuncs-copy-"


def templates() -> dict[str, str]:
    """The calc sheets to offer: a label by file stem. Those with add-in formulas come first."""
    stems = sorted(path.stem for path in addin.TEMPLATES.glob("*.xlsx") if not path.name.startswith(_NOT_SHEETS))
    twins = [stem.removesuffix(ADDIN_SUFFIX) for stem in stems if stem.endswith(ADDIN_SUFFIX)]
    labels = {name: name.replace("-", " ").capitalize() for name in stems if not name.endswith(ADDIN_SUFFIX)}
    return {name + ADDIN_SUFFIX * (name in twins): label for name, label in labels.items()} | {
        name: f"{labels[name]} (plain formulas)" for name in twins if name in labels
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


def _place_for_copy(folder: str, name: str) -> str:
    """Where to save the workbook as it stands: beside itself if possible, since it names its files from there."""
    writable = Path(folder).is_absolute() and os.access(folder, os.W_OK)
    suffix = ".xlsm" if name.lower().endswith(".xlsm") else ".xlsx"
    return str(Path(folder if writable else tempfile.gettempdir(), f"{_COPY}{secrets.token_hex(6)}{suffix}"))


def _report(copy: str, output: str, original: str) -> str:
    """Run the report on the copy and delete that. A process of its own gives its memory back."""
    source, target = Path(copy).absolute(), Path(output).absolute()
    try:
        if target.exists() and Path(original).is_file() and target.samefile(original):
            raise InputError("choose another name for the result: this workbook is the report's input")
        formulas = "addin" if calls_in(source) else "plain"
        finished = run_python(
            sys.executable, "-m", "solarfuncs", "report", source, "--formulas", formulas, "-o", target
        )
    finally:
        if source.name.startswith(_COPY):
            source.unlink(missing_ok=True)
    if finished.returncode:
        message = finished.stderr.strip().removeprefix("Error: ").replace(str(source), source.name)
        raise InputError(message.replace(source.name, "this workbook")[-900:])
    return str(target)


_ACTIONS: dict[str, Callable[..., str]] = {
    "template": _template,
    "self-check": _self_check,
    "help": _help_page,
    "place-for-copy": _place_for_copy,
    "report": _report,
}


def perform(action: str, *arguments: str) -> str:
    """The path of the file that the spreadsheet program is to open or write."""
    return _ACTIONS[action](*arguments)
