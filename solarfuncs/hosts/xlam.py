"""Building the Excel add-in, on any platform, inside the empty add-in file that the installed xlwings provides."""

import importlib.metadata
import json
import re
import struct
import tempfile
import zipfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

from pyopenvba import ExcelFile
from pyopenvba.cfb import CFB
from pyopenvba.vba import VBAModuleKind, compress, decompress, parse_vba_project

from solarfuncs import addin
from solarfuncs.catalogue.errors import InputError
from solarfuncs.hosts import actions, vba
from solarfuncs.hosts.offered import fingerprint
from solarfuncs.xlsx.package import Package

FILE_NAME = "solarfuncs.xlam"
RECORD_FORMAT = 1
_SOURCES = addin.FOLDER / "excel"
_VBA = (".bas", ".cls")
_PROPERTIES = "docProps/core.xml"
_RIBBON = "customUI/customUI.xml"
_RELATIONSHIPS = "_rels/.rels"
_MACROS = "xl/vbaProject.bin"
_PROJECT = b"SolarFuncs"
_PROJECT_NAME_RECORD = 4  # [MS-OVBA] 2.3.4.2.1.6
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"


def xlwings_version() -> str:
    """The version of xlwings that this Python has."""
    return importlib.metadata.version("xlwings")


def build(python: str, **more_to_record: Any) -> bytes:
    """The .xlam file of an add-in that calculates with the interpreter at this Windows path."""
    # Found without importing xlwings, which on Windows starts COM.
    empty = Path(str(importlib.metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")))
    if not empty.is_file():
        raise _unfamiliar(f"it has no {empty.name}")
    with tempfile.TemporaryDirectory() as folder:
        with ExcelFile(empty) as book:
            _replace_modules(book, python)
            book.save(Path(folder, FILE_NAME))
        package = Package(Path(folder, FILE_NAME).read_bytes())
    if _RIBBON not in package.parts:
        raise _unfamiliar("its empty add-in has no ribbon")
    record = {"format": RECORD_FORMAT, "python": python, "xlwings": xlwings_version(), "functions": fingerprint()}
    # The window must be able to show while the help is registered. The path is where xlwings' file was saved.
    unwanted = r' visibility="hidden"|<mc:AlternateContent.*?</mc:AlternateContent>'
    package.write(package.workbook, re.sub(unwanted, "", package.text(package.workbook)))
    package.write(_RIBBON, _ribbon())
    # The ribbon's relationship and its namespace must be of one year, and ours is 2006.
    relationships = package.text(_RELATIONSHIPS).replace("/2007/relationships/ui/", "/2006/relationships/ui/")
    package.write(_RELATIONSHIPS, relationships)
    package.parts[_MACROS] = _renamed(package.parts[_MACROS])
    package.write(_PROPERTIES, _properties(record | more_to_record))
    return package.to_bytes()


def record_of(path: Path) -> dict[str, Any] | None:
    """What an add-in file was built for, or None when it is damaged or not ours."""
    try:
        with zipfile.ZipFile(path) as archive:
            properties = ElementTree.fromstring(archive.read(_PROPERTIES))
        record = json.loads(properties.findtext(f"{{{_DUBLIN_CORE}}}identifier") or "")
    except (OSError, KeyError, ValueError, zipfile.BadZipFile, ElementTree.ParseError):
        return None
    return record if isinstance(record, dict) and record.get("format") == RECORD_FORMAT else None


def _replace_modules(book: ExcelFile, python: str) -> None:
    sources = {path.name: path.read_text("ascii") for path in sorted(_SOURCES.iterdir()) if path.suffix in _VBA}
    sources["XlwingsServer.cls"] = _server(sources["XlwingsServer.cls"], book.get_module("xlwings"))
    sources |= {"SolarFunctions.bas": vba.functions_module(), "SolarCatalogue.bas": vba.catalogue_module(python)}
    project = book.vba_project()
    for name in book.module_names():
        if not re.fullmatch(r"ThisWorkbook|Sheet\d+", name):
            project.delete_module(name)
    for file, source in sources.items():
        name = Path(file).stem
        kind = VBAModuleKind.standard if file.endswith(".bas") else VBAModuleKind.other
        if name == "ThisWorkbook":
            book.set_module(name, source.replace("\n", "\r\n"))
        else:
            project.add_module(name, source.replace("\n", "\r\n"), kind=kind)


def _server(ours: str, theirs: str) -> str:
    """Our class for the installed xlwings, once that is seen to start its server in the same way."""
    ours = ours.replace("{version}", xlwings_version())
    for relied_on in [*re.findall(r"Declare PtrSafe Function XLPyDLL.*", ours), "xlwings.serve('$(CLSID)')"]:
        if relied_on not in theirs:
            raise _unfamiliar("it starts Python in a new way")
    licence = re.search(r"^'xlwings is distributed.*?(?=^[^'])", theirs.replace("\r", ""), re.MULTILINE | re.DOTALL)
    return f"{ours}\n' This file is built on xlwings' empty add-in.\n{licence[0] if licence else ''}"


def _unfamiliar(cause: str) -> InputError:
    return InputError(f"cannot build for xlwings {xlwings_version()}: {cause}. Upgrade solarfuncs, or use 0.37.8.")


def _ribbon() -> str:
    def buttons(kind: str, labels: dict[str, str]) -> str:
        return "".join(
            f'<button id="{kind}{n}" label={quoteattr(label)} tag={quoteattr(tag)} onAction="SolarButton"/>'
            for n, (tag, label) in enumerate(labels.items())
        )

    ribbon = (_SOURCES / "ribbon.xml").read_text("utf-8")
    ribbon = ribbon.replace("{templates}", buttons("solarNew", actions.templates()))
    return ribbon.replace("{reports}", buttons("solarFromFiles", actions.reports()))


def _renamed(project: bytes) -> bytes:
    """The VBA project under our name, which it holds twice. With xlwings' name it could clash with another add-in."""
    container = CFB.from_bytes(project)
    old = parse_vba_project(container).name.encode()

    def record(name: bytes) -> bytes:
        return struct.pack("<HI", _PROJECT_NAME_RECORD, len(name)) + name

    directory = decompress(container.get_stream_in_storage("VBA", "dir"))
    container.write_stream_in_storage("VBA", "dir", compress(directory.replace(record(old), record(_PROJECT), 1)))
    text = container.get_stream("PROJECT")
    container.write_stream("PROJECT", text.replace(b'Name="%s"' % old, b'Name="%s"' % _PROJECT))
    return container.to_bytes()


def _properties(record: dict[str, Any]) -> str:
    return (
        '<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
        f'xmlns:dc="{_DUBLIN_CORE}"><dc:title>solarfuncs</dc:title><dc:creator>solarfuncs</dc:creator>'
        "<dc:description>Solar heating of structures</dc:description>"
        f"<dc:identifier>{escape(json.dumps(record))}</dc:identifier></cp:coreProperties>"
    )
