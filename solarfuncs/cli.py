"""Flags in, files and messages out. Each command imports what it needs, so that the others start quickly."""

import atexit
import errno
import gc
import io
import json
import os
import re
import sys
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, TextIO

import typer

from solarfuncs.catalogue import reference
from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import Kept
from solarfuncs.hosts import Host
from solarfuncs.reports import REPORTS
from solarfuncs.version import __version__

# Plain help, since the boxed kind shows a flag such as --json as if it took a value.
app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Set an input by its name. May be repeated.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the results as one JSON object.")]


def parse_settings(assignments: list[str] | None) -> dict[str, str]:
    """The values of the --set flags, by name."""
    settings: dict[str, str] = {}
    for assignment in assignments or []:
        name, equals, value = (part.strip() for part in assignment.partition("="))
        if not name or not equals:
            raise InputError(f'--set "{assignment}" is not of the form name=value')
        if settings.setdefault(name, value) != value:
            raise InputError(f"--set gives {name} twice, as {settings[name]} and as {value}")
    return settings


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"solarfuncs {__version__}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Solar heating of structures: spreadsheet functions, calc sheets and reports."""


class Formulas(StrEnum):
    """Whether a sheet's cells hold plain formulas or calls of the add-in."""

    plain = "plain"
    addin = "addin"


@app.command()
def report(
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME] [INPUT]...", help=f"A report ({', '.join(REPORTS)}), then its input files."),
    ] = None,
    assignments: SetOption = None,
    vary: Annotated[
        list[str] | None,
        typer.Option("--vary", metavar="NAME=A,B,C", help="Compare several values of an input. May be repeated."),
    ] = None,
    formulas: Annotated[
        Formulas, typer.Option(help="plain opens anywhere; addin calls our functions.")
    ] = Formulas.plain,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", help="An .xlsx or .pdf file. Default: NAME.xlsx")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Write a calc sheet and print its results. With no arguments, the Kiev roof."""
    from solarfuncs.reports.run import write_report

    words = words or []
    named = bool(words) and (words[0] in REPORTS or not (Path(words[0]).suffix or Path(words[0]).exists()))
    files = [file for word in words[named:] for file in _matching(word)]
    settings = parse_settings(assignments)
    if vary:
        settings["vary"] = "; ".join(filter(None, [settings.get("vary"), *vary]))
    outcome = write_report(words[0] if named else None, files, settings, output, addin=formulas is Formulas.addin)
    if as_json:
        written = {"output": str(outcome.book.output), "kept": _new_paths(outcome.kept)}
        print(json.dumps(outcome.results | written, indent=2))
    else:
        _say(*outcome.printout, *outcome.kept, f"Wrote {outcome.book.output}")


def _new_paths(kept: Iterable[Kept]) -> list[str]:
    return [str(file.new_path) for file in kept]


def _say(*lines: object, file: TextIO | None = None) -> None:
    """Print lines that may hold users' names. A control character is spelled out, or the terminal would obey it."""
    for line in map(str, lines):
        print(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", line), file=file)


def _matching(pattern: str) -> list[Path]:
    """Windows' shells leave * and ? to the program."""
    path = Path(pattern)
    return [path] if path.exists() else sorted(path.parent.glob(path.name or "*")) or [path]


@app.command(short_help="Estimate daily direct irradiation for a network of stations.")
def reconstruct(
    stations: Annotated[Path, typer.Argument(metavar="STATIONS", help="A station list.")],
    model: Annotated[Path, typer.Option("--model", help="A model file saved by the direct report.")],
    output: Annotated[Path, typer.Option("-o", "--output", help="The folder to write to. A run into it resumes.")],
    assignments: SetOption = None,
    outline: Annotated[Path | None, typer.Option(help="A GeoJSON file of borders to draw on the maps.")] = None,
    workers: Annotated[int | None, typer.Option(min=1, help="Processes to use. Default: one for each core.")] = None,
    as_json: JsonOption = False,
) -> None:
    """Estimate daily direct irradiation at every station of a list, with means, trends and maps."""
    from solarfuncs.reports.reconstruct import write_reconstruction

    outcome = write_reconstruction(stations, model, output, parse_settings(assignments), outline, workers)
    results = outcome.results
    for failure in results["failed"]:
        _say(f"Skipped {failure['name']}: {failure['error']}", file=sys.stderr)
    if as_json:
        print(json.dumps(results, indent=2))
    else:
        _say(*outcome.printout, f"Wrote {results['output']}")


@app.command(short_help="Store fresh values in a copy of a workbook.")
def recalc(
    book: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook. It is never changed.")],
    output: Annotated[Path, typer.Option("-o", "--output", help="The copy to write: a workbook, or a .pdf file.")],
    assignments: SetOption = None,
    portable: Annotated[
        bool, typer.Option("--portable", help="Replace our functions, so that the copy needs no add-in.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Store fresh values in a copy of a workbook, with no spreadsheet program, and list the cells that fail."""
    from solarfuncs.recalc.run import write_recalculated

    outcome = write_recalculated(book, parse_settings(assignments), output, portable=portable)
    if as_json:
        print(json.dumps(outcome.results | {"output": str(output), "kept": _new_paths(outcome.kept)}, indent=2))
    else:
        _say(*outcome.printout, f"Wrote {output}")


@app.command(short_help="Write every calc sheet with its defaults.")
def templates(
    output: Annotated[Path, typer.Option("-o", "--output", help="The folder; it is made if need be.")],
    replace: Annotated[bool, typer.Option("--replace", help="Replace templates; edited ones are kept.")] = False,
) -> None:
    """Write every calc sheet with its defaults, the LAMBDA library and the add-in's self-check."""
    from solarfuncs.templates import BUILDERS, write_templates

    _say(*write_templates(output, replace=replace), f"Wrote {len(BUILDERS)} workbooks to {output}")


@app.command()
def functions(
    name: Annotated[str | None, typer.Argument(help="A function, such as DIRECT_BEAM.")] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print the whole reference as Markdown.")] = False,
) -> None:
    """List the spreadsheet functions, or explain one."""
    print(reference.markdown() if markdown else reference.help_text(name) if name else reference.listing())


HostArgument = Annotated[Host | None, typer.Argument(help="Default: each one that this machine can have.")]
ProfileOption = Annotated[Path | None, typer.Option(help="A LibreOffice profile folder other than your usual one.")]


@app.command(short_help="Add the functions to Excel or LibreOffice.")
def install(
    host: HostArgument = None,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", help="Write the add-in to an .xlam or .oxt file; install nothing.")
    ] = None,
    python: Annotated[str | None, typer.Option(help="The interpreter that calculates. Default: this one.")] = None,
    profile: ProfileOption = None,
) -> None:
    """Add the functions to Excel for Windows or to LibreOffice Calc."""
    from solarfuncs.hosts import installing

    for line in installing.write_addin(host, output, python) if output else installing.install(host, python, profile):
        print(line)


@app.command()
def uninstall(host: HostArgument = None, profile: ProfileOption = None) -> None:
    """Remove what install added."""
    from solarfuncs.hosts import installing

    for line in installing.uninstall(host, profile):
        print(line)


@app.command()
def doctor(
    book: Annotated[Path | None, typer.Argument(help="A workbook to check as well.")] = None,
    profile: ProfileOption = None,
) -> None:
    """Check the add-ins, and print the fix for each fault. Exits with status 1 if there is one."""
    from solarfuncs.hosts.doctor import PROBLEM, diagnose

    sections = diagnose(book, profile)
    for title, findings in sections.items():
        print(title, *findings, sep="\n")
    raise typer.Exit(any(finding.status == PROBLEM for findings in sections.values() for finding in findings))


def main() -> None:
    """The `solarfuncs` command."""
    # Redirected output on Windows has a code page that lacks Greek letters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_ours_to_choose = not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if is_ours_to_choose else None, errors="replace")
    # A report makes millions of objects and almost no cycles, so frequent collections only cost time.
    gc.set_threshold(1_000_000, 20, 100)
    atexit.register(gc.freeze)
    try:
        app(prog_name="solarfuncs")
    except InputError as error:
        _say(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        # Where lxml is installed, openpyxl's temporary files fail with an error of its own.
        if not isinstance(error, OSError) and not (
            type(error).__name__ == "SerialisationError" and "IO_" in str(error)
        ):
            raise
        # The half-written file would fail again as Python exits.
        sys.unraisablehook = lambda _: None
        _say(f"Error: {_explained(error)}", file=sys.stderr)
        sys.exit(2)


def _explained(error: Exception) -> str:
    """What the operating system refused, and for which file."""
    cause = getattr(error, "strerror", None) or str(error)
    if not isinstance(error, OSError) or (error.errno in (errno.ENOSPC, errno.EFBIG) and not error.filename):
        return f"cannot write a temporary file ({cause}). Free some space in the system's temporary folder"
    return f"{error.filename}: {cause}" if error.filename else cause
