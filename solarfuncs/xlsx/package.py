"""The parts of an .xlsx or .xlsm file: read with limits, changed one by one, and zipped again."""

import io
import posixpath
import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.parsers import expat
from xml.sax.saxutils import escape

from solarfuncs.catalogue.calling_workbook import OFFSET_1904
from solarfuncs.catalogue.errors import InputError

MOST_BYTES = 200_000_000
MOST_UNPACKED_BYTES = 500_000_000
MOST_PARTS = 20_000

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
CONTENT_TYPES = "[Content_Types].xml"

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_SAVE_AS = "save it as an Excel workbook (.xlsx or .xlsm)"


@dataclass(frozen=True)
class Relationship:
    """`kind` is the last word of the type, such as "worksheet". `target` is a part's name, or an outside address."""

    kind: str
    target: str
    external: bool


class Package:
    """`parts` holds each part's bytes by its name in the zip. `label` names the workbook in messages."""

    def __init__(self, content: bytes, label: str = "the workbook") -> None:
        self.label = label
        self.parts = _unzip(content, label)
        if "content.xml" in self.parts and "mimetype" in self.parts:
            raise InputError(f"{label} is an OpenDocument file: {_SAVE_AS}")
        self.workbook = next(iter(self.related("", "officeDocument")), "")
        if self.workbook.endswith(".bin"):
            raise InputError(f"{label} is a binary workbook (.xlsb): {_SAVE_AS}")
        root = self.tree(self.workbook).tag if self.workbook else ""
        if root.startswith("{http://purl.oclc.org/ooxml/spreadsheetml"):
            raise InputError(f"{label} is in the Strict Open XML format: {_SAVE_AS}")
        if root != f"{{{MAIN}}}workbook" or CONTENT_TYPES not in self.parts:
            raise InputError(f"{label} is not an Excel workbook")

    @property
    def extension(self) -> str:
        """The one that Excel needs for a workbook of this kind."""
        kinds = {
            "sheet.macroEnabled": ".xlsm",
            "template.macroEnabled": ".xltm",
            "addin.macroEnabled": ".xlam",
            "spreadsheetml.template": ".xltx",
        }
        return next((end for kind, end in kinds.items() if f"{kind}.main" in self.text(CONTENT_TYPES)), ".xlsx")

    @property
    def date_offset(self) -> int:
        """The days to add to the workbook's serial numbers."""
        return OFFSET_1904 * (self.options("workbookPr").get("date1904") in ("1", "true"))

    def options(self, tag: str) -> dict[str, str]:
        element = self.tree(self.workbook).find(f"{{{MAIN}}}{tag}")
        return {} if element is None else element.attrib

    def damaged(self, cause: str) -> InputError:
        return InputError(f"{self.label} is damaged: {cause}")

    def _checked(self, part: str) -> bytes:
        """The bytes of a part that is well-formed XML and defines no entities."""

        def refuse_doctype(*_: object) -> None:
            raise self.damaged(f"{part} has a document type declaration, which no workbook needs")

        if part not in self.parts:
            raise self.damaged(f"{part} is missing")
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartDoctypeDeclHandler = refuse_doctype
        try:
            parser.Parse(self.parts[part], True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise self.damaged(f"{part}: {error}") from None
        return self.parts[part]

    def tree(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._checked(part))

    def text(self, part: str) -> str:
        """A part's XML for editing as text: no declaration, comments or CDATA, and no prefix on its own elements."""
        content = self._checked(part)
        declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", content)
        encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else declared and declared[1].decode()
        text = content.decode(encoding or "utf-8-sig", "replace")
        text = re.sub(r"<!\[CDATA\[(.*?)]]>|<!--.*?-->|<\?.*?\?>", lambda m: escape(m[1] or ""), text, flags=re.S)
        if prefix := re.match(r"\s*<([\w.-]+):", text):
            text = text.replace(f"<{prefix[1]}:", "<").replace(f"</{prefix[1]}:", "</")
            if not re.match(r"[^>]*\sxmlns=", text):
                text = re.sub(rf"\sxmlns:{re.escape(prefix[1])}=(\S+?[\"'])", r" xmlns=\1\g<0>", text, count=1)
        return text.strip()

    def write(self, part: str, text: str) -> None:
        self.parts[part] = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + text.encode()

    def relationships(self, part: str) -> dict[str, Relationship]:
        """What a part refers to, by id. The part "" is the package itself."""
        if _relationships_of(part) not in self.parts:
            return {}
        found = {}
        for entry in self.tree(_relationships_of(part)):
            target = entry.get("Target", "")
            external = entry.get("TargetMode") == "External"
            if not external:
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")
                target = self._stored_name(target)
            found[entry.get("Id", "")] = Relationship(entry.get("Type", "").rpartition("/")[2], target, external)
        return found

    def _stored_name(self, part: str) -> str:
        if part in self.parts:
            return part
        return next((name for name in self.parts if unquote(name).lower() == unquote(part).lower()), part)

    def related(self, part: str, kind: str) -> list[str]:
        return [link.target for link in self.relationships(part).values() if link.kind == kind and not link.external]

    def sheets(self) -> dict[str, Relationship]:
        """Every tab by its name, in order. Chart sheets are among them."""
        links = self.relationships(self.workbook)
        tabs = self.tree(self.workbook).iterfind(f"{{{MAIN}}}sheets/{{{MAIN}}}sheet")
        try:
            return {tab.attrib["name"]: links[tab.attrib[f"{{{RELATIONSHIPS}}}id"]] for tab in tabs}
        except KeyError:
            raise self.damaged("it lists a sheet that it does not hold") from None

    def worksheets(self) -> dict[str, str]:
        """The part of each sheet that has cells, by the sheet's name."""
        return {name: link.target for name, link in self.sheets().items() if link.kind == "worksheet"}

    def add(self, part: str, text: str, content_type: str, kind: str) -> str:
        """Add a part that the workbook refers to, and give the id of that reference."""
        self.write(part, text)
        self._append(CONTENT_TYPES, f'<Override PartName="/{part}" ContentType="{content_type}"/>')
        taken = self.relationships(self.workbook)
        key = next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        link = f'<Relationship Id="{key}" Type="{RELATIONSHIPS}/{kind}" Target="/{part}"/>'
        self._append(_relationships_of(self.workbook), link)
        return key

    def remove(self, part: str) -> None:
        """Remove a part that the workbook refers to, with its content type and its own relationships."""
        keys = [key for key, link in self.relationships(self.workbook).items() if link.target == part]
        for key in keys:
            self._drop(_relationships_of(self.workbook), "Relationship", "Id", key)
        for name in (part, _relationships_of(part)):
            self._drop(CONTENT_TYPES, "Override", "PartName", f"/{name}")
            self.parts.pop(name, None)

    def _append(self, part: str, element: str) -> None:
        head, closing, tail = self.text(part).rpartition("</")
        self.write(part, head + element + closing + tail)

    def _drop(self, part: str, tag: str, attribute: str, value: str) -> None:
        pattern = rf"<{tag}\b[^>]*\b{attribute}=[\"']{re.escape(value)}[\"'][^>]*>(\s*</{tag}>)?"
        self.write(part, re.sub(pattern, "", self.text(part)))

    def restore_line_ends(self, part: str) -> None:
        """On Windows, openpyxl without lxml adds a carriage return to each line break in a cell."""
        self.parts[part] = self.parts[part].replace(b"\r\n", b"\n")

    def to_bytes(self) -> bytes:
        return zipped(self.parts)


def zipped(parts: dict[str, bytes], *, compress: bool = True) -> bytes:
    """The file that holds the parts. The same parts always give the same bytes."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name in sorted(parts, key=lambda name: name != CONTENT_TYPES):
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, parts[name], zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED, 3)
    return stream.getvalue()


def read_package(path: Path) -> Package:
    """Open a workbook file, or say why it cannot be read."""
    if path.is_dir():
        raise InputError(f"{path} is a folder, not a workbook")
    try:
        with path.open("rb") as stream:
            content = stream.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"there is no file {path}") from None
    except PermissionError:
        raise InputError(f"cannot read {path}: it is locked by another program, or you may not read it") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"{path} is larger than the limit of {MOST_BYTES // 10**6} MB")
    if path.name.startswith(("~$", ".~lock.")) and not content.startswith(b"PK"):
        raise InputError(f"{path} is the lock file of an open workbook: give the workbook itself")
    return Package(content, str(path))


def _relationships_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _unzip(content: bytes, label: str) -> dict[str, bytes]:
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(f"{label} is encrypted: open it with its password and save a copy without one")
        raise InputError(f"{label} is in the old Excel 97-2003 format (.xls): {_SAVE_AS}")
    if not content.startswith(b"PK"):
        raise InputError(f"{label} is not an Excel workbook (.xlsx or .xlsm)" if content else f"{label} is empty")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if any(entry.flag_bits & 1 for entry in entries):
                raise InputError(f"{label} is encrypted: save a copy without a password")
            if len(entries) > MOST_PARTS or sum(entry.file_size for entry in entries) > MOST_UNPACKED_BYTES:
                raise InputError(
                    f"{label} unpacks to more than the limit of {MOST_UNPACKED_BYTES // 10**6} MB "
                    f"or {MOST_PARTS:,} parts"
                )
            if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
                raise InputError(f"{label} is packed in a way that Excel does not read")
            # Asking for the declared size keeps an entry that understates it from unpacking any further.
            return {e.filename.replace("\\", "/"): archive.open(e).read(e.file_size + 1) for e in entries}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError) as error:
        raise InputError(f"{label} is damaged or incomplete: {error}") from None
