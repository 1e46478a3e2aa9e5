"""`doctor`: each known way for an add-in to fail, checked on this machine, with its fix."""

import os
import re
import sys
import textwrap
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solarfuncs import office
from solarfuncs.catalogue.errors import InputError
from solarfuncs.hosts import excel, xlam
from solarfuncs.hosts.interpreter import examine, try_server
from solarfuncs.hosts.libreoffice import PATH_FIX, Extensions, path_warning
from solarfuncs.hosts.offered import calls_in
from solarfuncs.hosts.registry import DEFENDER_RULES, enforced_defender_rules, office_setting

OK = "ok"
NOTE = "note"
PROBLEM = "PROBLEM"
# What users of xlwings report for one call through COM, on top of the function's own time.
COM_SECONDS = 0.004
SLOW_SECONDS = 2

_INSTALLED = "the add-in is installed"
_WITHOUT_ADDIN = (
    "use the calc sheets with plain formulas or the LAMBDA library, which need no macros. "
    "To get them, run: solarfuncs templates -o FOLDER"
)
_APRIL_DECLINATION = 4.414
_SECURITY = r"Microsoft\Office\16.0\Excel\Security"
_TRUST_CENTER = "In Excel: File > Options > Trust Center > Trust Center Settings"
# A registry key under Software or Software\Policies, its value, and what a setting of 1 means.
_BLOCKING_SETTINGS = (
    (r"Microsoft\Office\16.0\Common", "VBAOff", "VBA is switched off", "Ask your administrator to allow VBA."),
    (_SECURITY, "DisableAllAddins", "all add-ins are disabled", f"{_TRUST_CENTER} > Add-ins."),
    (
        _SECURITY,
        "RequireAddinSig",
        "add-ins must be signed",
        f"Have {xlam.FILE_NAME} signed. Or {_TRUST_CENTER} > Add-ins.",
    ),
    (
        rf"{_SECURITY}\Trusted Locations",
        "AllLocationsDisabled",
        "macros in XLSTART are not trusted",
        f"{_TRUST_CENTER} > Trusted Locations.",
    ),
)


@dataclass(frozen=True)
class Finding:
    """One thing that was examined, and how to put it right if it is wrong."""

    status: str
    text: str
    fix: str = ""

    def __str__(self) -> str:
        lines = [(f"  {self.status:<8}", self.text), *[(" " * 10, f"Fix: {self.fix}")] * bool(self.fix)]
        return "\n".join(
            textwrap.fill(
                text,
                110,
                initial_indent=start,
                subsequent_indent=" " * 10,
                break_long_words=False,
                break_on_hyphens=False,
            )
            for start, text in lines
        )


def diagnose(workbook: Path | None = None, profile: Path | None = None) -> dict[str, list[Finding]]:
    """The findings for each spreadsheet program, and for the workbook if one is given."""
    calls = calls_in(workbook) if workbook else 0
    findings = {"Excel": list(_excel()), "LibreOffice": list(_libreoffice(Extensions(profile)))}
    if workbook:
        findings[str(workbook)] = list(_workbook(calls, any(_works(host) for host in findings.values())))
    return findings


def _works(findings: list[Finding]) -> bool:
    return any(f.text.startswith(_INSTALLED) for f in findings) and all(f.status != PROBLEM for f in findings)


def _check(passed: object, good: str, bad: str, fix: str) -> Finding:
    return Finding(OK, good) if passed else Finding(PROBLEM, bad, fix)


def _excel() -> Iterator[Finding]:
    if not excel.runs_udfs():
        yield Finding(NOTE, excel.WITHOUT_PYTHON)
        return
    yield from _excel_settings()
    yield from _defender()
    path = excel.addin_path()
    again = "Close Excel and run: solarfuncs install excel"
    record = xlam.record_of(path)
    if record is None:
        yield Finding(PROBLEM, f"{path} is {'damaged' if path.exists() else 'missing'}, so cells show #NAME?", again)
        return
    yield Finding(OK, f"{_INSTALLED}: {path}")
    python = os.path.expandvars(record["python"])
    found = yield from _interpreter(python, record, again, "pythoncom")
    if found:
        yield _check(
            found["xlwings"] == record["xlwings"],
            f"it was built for the installed xlwings, {record['xlwings']}",
            f"it was built for xlwings {record['xlwings']}, and Python has {found['xlwings']}",
            again,
        )
        dlls = _dlls(Path(python), found["xlwings"])
        yield dlls
        if dlls.status == OK and sys.platform == "win32":
            yield _server(python, found["xlwings"])
    yield Finding(NOTE, "Solar > Self-check confirms the results, and that bad input gives real errors and not text")


def _excel_settings() -> Iterator[Finding]:
    packages = Path(os.environ.get("LOCALAPPDATA", ""), "Packages")
    yield _check(
        not any(packages.glob("Microsoft.Office.Desktop*")),
        "Excel is not the Microsoft Store build",
        "Office is the Microsoft Store build, which cannot start Python's COM server",
        "Install Office from your Microsoft 365 account page instead, or use plain formulas.",
    )
    blocking = [
        Finding(PROBLEM, cause, fix) for key, name, cause, fix in _BLOCKING_SETTINGS if office_setting(key, name) == 1
    ]
    yield from blocking or [Finding(OK, "no setting blocks macros in add-ins")]


def _defender() -> Iterator[Finding]:
    enforced = enforced_defender_rules()
    for rule in enforced:
        yield Finding(
            PROBLEM,
            f'Microsoft Defender enforces the rule "{DEFENDER_RULES[rule]}" ({rule}), which stops the add-in in Excel',
            f"Ask your administrator for an exception. Until then, {_WITHOUT_ADDIN}",
        )
    if not enforced:
        rules = " and ".join(f'"{name}"' for name in DEFENDER_RULES.values())
        yield Finding(
            NOTE,
            f"Microsoft Defender's rules {rules} would stop the add-in. Neither is set as far as you may read its "
            f"settings. If Windows Security reports one all the same, {_WITHOUT_ADDIN}",
        )


def _server(python: str, version: str) -> Finding:
    fix = f"See whether your antivirus has stopped {Path(python).name}. Until it works, {_WITHOUT_ADDIN}"
    try:
        found = try_server(python, version)
    except InputError as error:
        return Finding(PROBLEM, str(error), fix)
    answer = found["declination"]
    return _check(
        isinstance(answer, float) and abs(answer - _APRIL_DECLINATION) < 0.001,
        f"the server starts through xlwings' DLL and COM: the first answer took {found['first_seconds']:.1f} s, "
        f"and the next {1000 * found['seconds']:.1f} ms",
        f"the server gives {answer} for SOLAR_DECL(92), which is {_APRIL_DECLINATION}",
        fix,
    )


def _dlls(python: Path, version: str) -> Finding:
    # Excel's own bitness chooses the DLL, whatever Python's is.
    names = [f"xlwings{bits}-{version}.dll" for bits in (64, 32)]
    missing = [name for name in names if not any((folder / name).is_file() for folder in python.parents[:2])]
    return _check(
        not missing,
        "xlwings' DLLs for 64-bit and 32-bit Excel are there",
        f"missing from {python.parent} and the folder above it: {', '.join(missing)}",
        f"Install xlwings=={version} again, in a virtual environment, and look in your antivirus' quarantine.",
    )


def _interpreter(
    python: str, record: dict[str, Any], again: str, *modules: str
) -> Generator[Finding, None, dict[str, Any]]:
    """Start the add-in's Python as the add-in does, which shows what its hidden console would."""
    try:
        found = examine(python, *modules)
    except InputError as error:
        yield Finding(
            PROBLEM, str(error), f"Install solarfuncs with its dependencies in a Python that will stay. {again}"
        )
        return {}
    yield Finding(OK, f"{python} runs the functions, in {1000 * found['seconds']:.2g} ms a call")
    yield _check(
        found["functions"] == record["functions"],
        "the add-in has that Python's functions and arguments",
        "the functions have changed since the add-in was built, so it lacks the new ones and their new arguments",
        again,
    )
    return found


def _libreoffice(extensions: Extensions) -> Iterator[Finding]:
    soffice = office.find()
    again = "Close LibreOffice and run: solarfuncs install libreoffice"
    if soffice is None:
        yield Finding(NOTE, f"not found. If it is installed, set {office.LOCATION_VARIABLE} to its soffice program.")
        return
    try:
        yield _version(office.run([str(soffice), "--version"])[1])
        record = extensions.record()
    except InputError as error:
        yield Finding(PROBLEM, str(error))
        return
    if record is None:
        # Someone who has the Excel add-in may keep LibreOffice for other work.
        status = NOTE if excel.addin_path().is_file() else PROBLEM
        yield Finding(status, "the extension is not installed, so cells show #NAME?", again)
    elif record["enabled"] and "python" in record:
        yield Finding(OK, f"{_INSTALLED} and enabled")
        yield from _interpreter(record["python"], record, again, "solarfuncs.addin.worker")
    else:
        yield Finding(PROBLEM, "the extension is disabled or damaged, so cells show #NAME?", again)
    if warning := path_warning():
        yield Finding(NOTE, warning, PATH_FIX)


def _version(output: str) -> Finding:
    found = re.search(r"(\d+)\.(\d+)[\d.]*", output)
    if not found or (int(found[1]), int(found[2])) < (7, 4):
        return Finding(
            PROBLEM, f"version {found[0] if found else 'unknown'} is not supported", "Install LibreOffice 7.4 or later."
        )
    if (int(found[1]), int(found[2])) >= (25, 2):
        return Finding(OK, f"version {found[0]}")
    return Finding(
        NOTE,
        f"version {found[0]} may save calls in .xlsx files as ORG.SOLARFUNCS.FUNCTIONS.NAME. "
        "In Excel, Solar > Re-enter formulas repairs them.",
    )


def _workbook(calls: int, has_addin: bool) -> Iterator[Finding]:
    if not calls:
        yield Finding(OK, "it calls no solar function, so it needs no add-in")
        return
    yield _check(
        has_addin,
        f"{calls:,} formulas call solar functions. If they show #NAME?, choose Solar > Re-enter formulas.",
        f"{calls:,} formulas call solar functions, and no add-in works here",
        "Mend the add-in as above, or make a copy that needs none: solarfuncs recalc BOOK --portable -o COPY.xlsx",
    )
    if calls * COM_SECONDS > SLOW_SECONDS:
        yield Finding(
            NOTE,
            f"at {1000 * COM_SECONDS:g} ms a call, Excel takes about {calls * COM_SECONDS:.0f} s to calculate them all",
            "Give each function a whole column in one call, as in =SOLAR_DECL(A2:A366), or use plain formulas.",
        )
