"""From a path to bytes and text: size limits, archives and encodings."""

import codecs
import gzip
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from solarfuncs.catalogue.errors import InputError

MAX_FILE_BYTES = 300_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_ROWS = 3_000_000
MAX_COLUMNS = 2_000
MAX_LINE_LETTERS = 100_000
MAX_SHEET_CELLS = 30_000_000

ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, UnicodeError)
_ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".dat", ".epw"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1251", "cp949", "cp932", "gb18030", "cp950", "cp1250", "cp1253", "cp866")
_ALPHABETS = {"cp1251": "[А-яЁёІіЇїЄєҐґ]+", "cp866": "[А-яЁёЇїЄє]+", "cp1253": "[Ά-ώ]+"}


@dataclass(frozen=True)
class Source:
    """A file, or one member of a zip archive."""

    label: str
    content: bytes
    folder: Path
    is_workbook: bool = False


def open_sources(path: Path) -> list[Source]:
    """The file itself or, for a zip archive as providers send it, the tables inside."""
    content = _read_bytes(path)
    if content.startswith(_GZIP):
        content = _gunzip(path, content)
    if not content.startswith(_ZIP):
        return [Source(path.name, content, path.parent, is_workbook=content.startswith(_OLD_EXCEL))]
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _unpack(archive, path, content)
    except ARCHIVE_ERRORS as error:
        raise InputError(f"{path.name} is damaged, cut short or protected by a password: {error}") from error


def _read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise InputError(f"{path} is a folder: name the files in it")
    try:
        with path.open("rb") as stream:
            too_large = path.stat().st_size > MAX_FILE_BYTES
            content = b"" if too_large else _up_to(stream.read, MAX_FILE_BYTES)
    except FileNotFoundError as error:
        raise InputError(f"{path} does not exist") from error
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from error
    if too_large:
        raise InputError(f"{path.name} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB: split it")
    if not content or content.isspace():
        raise InputError(f"{path.name} is empty")
    return content


def _up_to(read: Callable[[int], bytes], limit: int) -> bytes:
    """In pieces, because one read sets memory aside for all that it is asked for."""
    pieces = []
    while limit > 0 and (piece := read(min(limit, 1_000_000))):
        pieces.append(piece)
        limit -= len(piece)
    return b"".join(pieces)


def _gunzip(path: Path, packed: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
            content = _up_to(stream.read, MAX_UNPACKED_BYTES + 1)
    except ARCHIVE_ERRORS as error:
        raise InputError(f"{path.name} is damaged or cut short: {error}") from error
    if len(content) > MAX_UNPACKED_BYTES:
        raise InputError(f"{path.name} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
    return content


def _unpack(archive: zipfile.ZipFile, path: Path, content: bytes) -> list[Source]:
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(f"{path.name} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
    names = archive.namelist()
    if "[Content_Types].xml" in names or "content.xml" in names:
        return [Source(path.name, content, path.parent, is_workbook=True)]
    tables = [n for n in names if PurePosixPath(n).suffix.lower() in _TABLE_SUFFIXES and not n.startswith("__MACOSX")]
    if not tables:
        raise InputError(f"{path.name} is an archive with no CSV, TXT or EPW file in it")
    return [Source(f"{path.name}/{name}", archive.read(name), path.parent) for name in sorted(tables)]


def decode(source: Source, known_words: Callable[[str], int]) -> str:
    """The text, with plain line ends. `known_words` counts the column names that a trial decoding shows."""
    text = _decode(source.content, known_words).lstrip("\ufeff")
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text or "\x1a" in text:
        text = text.replace("\0", "").rstrip("\x1a\n")
    start = text[:2000].lstrip()
    if start.startswith("%PDF") or len(re.findall(r"[\x01-\x08\x0e-\x19]", start)) > 3:
        raise InputError(f"{source.label} is not a table: give a CSV, TSV, XLSX, XLS or ODS file")
    if start.startswith(("<", "{")):
        raise InputError(f"{source.label} holds HTML, XML or JSON, not a table: download or save it as CSV")
    return text


def _decode(content: bytes, known_words: Callable[[str], int]) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    start = content[:400]
    if start.count(0) > len(start) // 4:
        return content.decode("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be", "replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode(_code_page(content, known_words), errors="replace")


def _code_page(content: bytes, known_words: Callable[[str], int]) -> str:
    """The legacy encoding that shows most known column names or, among equals, the most natural words."""
    sample = b"\n".join([line for line in content[:200_000].splitlines() if not line.isascii()][:50])
    trials = {page: sample.decode(page, errors="replace") for page in _CODE_PAGES}
    return max(trials, key=lambda page: (known_words(trials[page]), _naturalness(trials[page], page)))


def _naturalness(text: str, page: str) -> float:
    """The share of non-ASCII characters that stand in words which the code page's languages could have."""
    words = [word for word in re.findall(r"[A-Za-z\x80-\U0010ffff]+", text) if not word.isascii()]
    natural = sum(len(word) for word in words if _is_natural(word, page))
    return natural / max(1, sum(map(len, words)))


def _is_natural(word: str, page: str) -> bool:
    letters = re.sub("[°µ№–—‘’“”«»\xa0℃㎡（）]|[²³](?![a-z]{2})", "", word)
    foreign = re.sub("[A-Za-z]", "", letters)
    if not foreign:
        return True
    if page in ("cp1252", "cp1250"):
        return letters.isalpha() and (len(foreign) <= 0.6 * len(letters) or len(letters) == 1)
    if page in _ALPHABETS:
        one_case = letters[1:].islower() or letters.isupper() or len(letters) == 1
        return one_case and re.fullmatch(_ALPHABETS[page], letters) is not None
    # The first bytes that each East Asian standard gives to its everyday characters.
    standard, first, last = {
        "cp949": ("euc_kr", 0xB0, 0xC8),
        "cp932": ("euc_jp", 0xA1, 0xCF),
        "gb18030": ("gb2312", 0xB0, 0xD7),
        "cp950": ("big5", 0xA4, 0xC6),
    }[page]
    return all(first <= letter.encode(standard, errors="replace")[0] <= last for letter in foreign)
