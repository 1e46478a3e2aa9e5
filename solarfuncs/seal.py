"""A mark at the end of a workbook or PDF, by which we know our own untouched output and the files written beside it.

It is a zip's comment or a PDF's last comment. A program that saves the file drops it, or changes what it vouches for.
"""

import base64
import hashlib
import json
import zlib
from collections.abc import Mapping

_START = b"\n%solarfuncs "
_ZIP_END = b"PK\x05\x06"
_ZIP_END_SIZE = 22
# LibreOffice cannot open a workbook whose comment passes 512 bytes.
_LONGEST_ZIP_COMMENT = 500
_LONGEST_RECORD = 1_000_000


def digest(content: bytes) -> str:
    """A short fingerprint of a file's content."""
    return hashlib.sha256(content).hexdigest()[:32]


def sealed(content: bytes, beside: Mapping[str, bytes]) -> bytes:
    """The content with the mark, if it is a zip or a PDF. `beside` has the other files of the run, by name."""
    is_zip = content[-_ZIP_END_SIZE:].startswith(_ZIP_END)
    if not is_zip and not content.startswith(b"%PDF"):
        return content
    own = digest(content)
    others = {name: digest(other) for name, other in beside.items()}
    mark = _mark(own, others)
    if not is_zip:
        return content + mark
    # A side file that is not listed is taken for the user's, and so is kept.
    while len(mark) > _LONGEST_ZIP_COMMENT:
        others.popitem()
        mark = _mark(own, others)
    return content[:-2] + len(mark).to_bytes(2, "little") + mark


def _mark(own: str, beside: Mapping[str, str]) -> bytes:
    return _START + base64.b85encode(zlib.compress(json.dumps({"own": own, "beside": beside}).encode(), 9)) + b"\n"


def read_seal(content: bytes) -> dict[str, str] | None:
    """The digests of the files written beside this one, by name; None if it is not our own untouched output."""
    body, _, mark = content.rpartition(_START)
    if not body:
        return None
    try:
        record = json.loads(zlib.decompressobj().decompress(base64.b85decode(mark.strip()), _LONGEST_RECORD))
        original = body if body.startswith(b"%PDF") else body[:-2] + b"\0\0"
        return dict(record["beside"]) if record["own"] == digest(original) else None
    except (ValueError, LookupError, TypeError, zlib.error):
        return None
