"""Building the LibreOffice extension."""

import json
from collections.abc import Iterable
from xml.sax.saxutils import escape, quoteattr

from solarfuncs import addin
from solarfuncs.catalogue.calling_workbook import WHY
from solarfuncs.hosts import actions
from solarfuncs.hosts.offered import CATEGORY, Argument, Offered, fingerprint, offered
from solarfuncs.version import __version__
from solarfuncs.xlsx.package import zipped

IDENTIFIER = "org.solarfuncs"
# LibreOffice 7.4 saves a call in an .xlsx file as ORG.SOLARFUNCS.FUNCTIONS.SOLAR_DECL, so this name is for ever.
FUNCTIONS_SERVICE = "org.solarfuncs.Functions"
COMMANDS_SERVICE = "org.solarfuncs.Commands"
RECORD_LABEL = "Solar heating of structures. Built for"
_SPREADSHEET = "com.sun.star.sheet.SpreadsheetDocument"
_MENU = {
    "report": "Run this sheet's report...",
    "report-with-files": "Run with input files...",
    "why": "Why this error?",
    "re-enter": "Re-enter formulas",
    "help": "Function help",
    "self-check": "Self-check",
}


def build(python: str) -> bytes:
    """The .oxt file of an add-in that calculates with the interpreter at this path."""
    source = addin.FOLDER / "libreoffice"
    parts = {path.relative_to(source).as_posix(): path.read_text("utf-8") for path in sorted(source.rglob("*.py"))}
    typed = {
        "functions.idl": ("uno-typelibrary;type=RDB", _interface()),
        "solarfuncs.components": ("uno-components", _components()),
        "CalcAddIns.xcu": ("configuration-data", _functions()),
        "Jobs.xcu": ("configuration-data", _jobs()),
        "Addons.xcu": ("configuration-data", _menu()),
    }
    parts |= {name: text for name, (_, text) in typed.items()}
    parts["META-INF/manifest.xml"] = _manifest({name: kind for name, (kind, _) in typed.items()})
    parts["description.xml"] = _description()
    # unopkg lists this text, which is how `doctor` learns what an installed extension was built for.
    parts["description.txt"] = f"{RECORD_LABEL} {json.dumps({'python': python, 'functions': fingerprint()})}"
    parts["pythonpath/solarfuncs_calc/settings.json"] = json.dumps(_settings(python), indent=1)
    return zipped({name: text.encode() for name, text in parts.items()})


def _settings(python: str) -> dict[str, object]:
    return {
        "python": python,
        "functions_service": FUNCTIONS_SERVICE,
        "commands_service": COMMANDS_SERVICE,
        "why": WHY,
        "functions": {
            name: {"depends_on_book": f.depends_on_book, "spills": f.spills} for name, f in offered().items()
        },
    }


def _interface() -> str:
    # Calc fills an XPropertySet argument with the document and hides it. Numbered names cannot be IDL keywords.
    methods = "".join(
        f"  {'sequence< sequence< any > >' if function.spills else 'any'} {function.name}("
        "[in] com::sun::star::beans::XPropertySet document"
        + "".join(f", [in] any argument{n:02}" for n in range(len(function.arguments)))
        + ");\n"
        for function in offered().values()
    )
    return f"module org {{ module solarfuncs {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _components() -> str:
    return (
        '<components xmlns="http://openoffice.org/2010/uno-components">'
        '<component loader="com.sun.star.loader.Python" uri="component.py">'
        f'<implementation name="{FUNCTIONS_SERVICE}"><service name="com.sun.star.sheet.AddIn"/></implementation>'
        f'<implementation name="{COMMANDS_SERVICE}"><service name="{COMMANDS_SERVICE}"/></implementation>'
        "</component></components>"
    )


def _manifest(kinds: dict[str, str]) -> str:
    entries = "".join(
        f'<m:file-entry m:full-path="{name}" m:media-type="application/vnd.sun.star.{kind}"/>'
        for name, kind in kinds.items()
    )
    return f'<m:manifest xmlns:m="http://openoffice.org/2001/manifest">{entries}</m:manifest>'


def _description() -> str:
    return (
        '<description xmlns="http://openoffice.org/extensions/description/2006" '
        'xmlns:xlink="http://www.w3.org/1999/xlink">'
        f'<identifier value="{IDENTIFIER}"/><version value="{__version__}"/>'
        '<display-name><name lang="en">solarfuncs</name></display-name>'
        '<extension-description><src xlink:href="description.txt" lang="en"/></extension-description></description>'
    )


def _configuration(name: str, *nodes: str) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?><oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">{"".join(nodes)}</oor:component-data>'
    )


def _group(name: str, children: Iterable[str], operation: str = "modify") -> str:
    return f'<node oor:name={quoteattr(name)} oor:op="{operation}">{"".join(children)}</node>'


def _entry(name: str, *children: str) -> str:
    return _group(name, children, "replace")


def _value(name: str, text: str) -> str:
    return f'<prop oor:name="{name}"><value>{escape(text)}</value></prop>'


def _wording(name: str, text: str) -> str:
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>'


def _functions() -> str:
    functions = _group("AddInFunctions", map(_function, offered().values()))
    return _configuration("CalcAddIns", _group("AddInInfo", [_entry(FUNCTIONS_SERVICE, functions)]))


def _function(function: Offered) -> str:
    arguments = (
        _entry(f"argument{n:02}", _wording("DisplayName", argument.name), _wording("Description", _help(argument)))
        for n, argument in enumerate(function.arguments)
    )
    return _entry(
        function.name,
        _wording("DisplayName", function.name),
        _wording("Description", function.summary),
        _value("Category", "Add-In"),
        _wording("CompatibilityName", function.name),
        _group("Parameters", arguments),
    )


def _help(argument: Argument) -> str:
    # The Function Wizard calls every argument optional that may be a number, text or a range, as all of ours may.
    return f"Required. {argument.help}" if argument.required else argument.help


def _jobs() -> str:
    job = _entry(IDENTIFIER, _value("Service", COMMANDS_SERVICE), _value("Context", _SPREADSHEET))
    event = _group("OnLoadFinished", [_group("JobList", [_entry(IDENTIFIER)])], "fuse")
    return _configuration("Jobs", _group("Jobs", [job]), _group("Events", [event]))


def _menu() -> str:
    def items(labels: dict[str, str], first: int) -> Iterable[str]:
        for n, (command, label) in enumerate(labels.items(), first):
            url = f"service:{COMMANDS_SERVICE}?{command}"
            yield _entry(f"m{n:02}", _value("URL", url), _wording("Title", label), _value("Context", _SPREADSHEET))

    templates = {f"template={stem}": label for stem, label in actions.templates().items()}
    new_sheet = _entry("m00", _wording("Title", "New sheet"), _group("Submenu", items(templates, 0)))
    reports = {f"from-files={name}": f"{label}..." for name, label in actions.reports().items()}
    from_files = _entry("m01", _wording("Title", "New sheet from files"), _group("Submenu", items(reports, 0)))
    submenu = _group("Submenu", [new_sheet, from_files, *items(_MENU, 2)])
    menu = _entry(IDENTIFIER, _wording("Title", CATEGORY), _value("Context", _SPREADSHEET), submenu)
    return _configuration("Addons", _group("AddonUI", [_group("OfficeMenuBar", [menu])]))
