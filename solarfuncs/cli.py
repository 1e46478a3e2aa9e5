"""Flags in, files and messages out. Each command imports what it needs, so that the others start quickly."""

import io
import sys
from typing import Annotated

import typer

from solarfuncs.catalogue import reference
from solarfuncs.catalogue.errors import InputError
from solarfuncs.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Set an input by its name. May be repeated.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the results as one JSON object.")]


def parse_settings(assignments: list[str] | None) -> dict[str, str]:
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


@app.command()
def functions(
    name: Annotated[str | None, typer.Argument(help="A function, such as DIRECT_BEAM.")] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print the whole reference as Markdown.")] = False,
) -> None:
    """List the spreadsheet functions, or explain one."""
    print(reference.markdown() if markdown else reference.help_text(name) if name else reference.listing())


def main() -> None:
    # Redirected output on Windows has a code page that lacks Greek letters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="solarfuncs")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
