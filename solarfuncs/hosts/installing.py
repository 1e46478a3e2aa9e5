"""`install` and `uninstall`: which hosts, and what to tell the user."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import check_output, write_atomically
from solarfuncs.hosts import Host, excel, libreoffice, oxt, xlam
from solarfuncs.hosts.interpreter import examine

_SUFFIXES = {".xlam": Host.excel, ".oxt": Host.libreoffice}


def install(host: Host | None, python: str | None = None, profile: Path | None = None) -> Iterator[str]:
    """Install for one host, or for each that this machine can have."""
    hosts = [host] if host else _present()
    if not hosts:
        raise InputError(f"LibreOffice was not found, and {excel.WITHOUT_PYTHON}")
    if python:
        # Not resolved: a virtual environment's interpreter is a link, and only the link finds its packages.
        python = str(Path(python).absolute())
        examine(python)
    if Host.excel in hosts:
        path = excel.install(python or excel.this_python())
        yield f"Installed {path}. Restart Excel and choose Self-check on the Solar tab."
    if Host.libreoffice in hosts:
        libreoffice.Extensions(profile).install(python or sys.executable)
        whom = " for every user, as root has no extensions of its own" if libreoffice.is_root() else ""
        yield f"Installed the LibreOffice extension{whom}. Restart Calc and choose Self-check in the Solar menu."
        if warning := libreoffice.path_warning():
            yield f"Warning: {warning} {libreoffice.PATH_FIX}"


def uninstall(host: Host | None, profile: Path | None = None) -> Iterator[str]:
    """Remove the add-in from one host or from both, yielding lines for the user."""
    if host is not Host.libreoffice:
        yield f"Removed {excel.addin_path()}." if excel.uninstall() else "The Excel add-in is not installed."
    if host is not Host.excel:
        removed = office.find() is not None and libreoffice.Extensions(profile).uninstall()
        yield "Removed the LibreOffice extension." if removed else "The LibreOffice extension is not installed."


def write_addin(host: Host | None, output: Path, python: str | None = None) -> Iterator[str]:
    """Build an add-in as a file, for any machine, and install nothing."""
    by_suffix = _SUFFIXES.get(output.suffix.lower())
    if by_suffix is None or by_suffix is not (host or by_suffix):
        raise InputError(f"cannot write {output}: the name must end in .xlam for Excel or .oxt for LibreOffice")
    check_output(output)
    for_excel = by_suffix is Host.excel
    # The path may be one of another platform. A relative one would start from whichever folder a workbook is in.
    if python is not None and not re.match(r"[A-Za-z]:[\\/]|\\\\|/" + r"|%\w+%" * for_excel, python):
        raise InputError(f'--python "{python}" must be the full path of the interpreter')
    target = python or (excel.this_python() if for_excel else sys.executable)
    write_atomically(output, xlam.build(target.replace("/", "\\")) if for_excel else oxt.build(target))
    yield f"Wrote {output}, which calculates with {target}" + f" and xlwings {xlam.xlwings_version()}" * for_excel + "."
    if for_excel and not python and not excel.runs_udfs():
        yield "For use on Windows, build it with --python and the path of pythonw.exe on that machine."


def _present() -> list[Host]:
    return [Host.excel] * excel.runs_udfs() + [Host.libreoffice] * (office.find() is not None)
