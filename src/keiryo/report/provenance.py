"""Tells the reports and drawings that Keiryo wrote, which it may replace, from all other files.

One that has since been saved by another program may hold someone's notes or signature, and so
counts as another file.
"""

import hashlib
import io
import re
import struct
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

PROGRAM = "Keiryo"

_FOOTER = rf"{PROGRAM} ?\d+\.\d"
_HTML_END = re.compile(rf"<footer>{_FOOTER}.*</footer>\n</body>\n</html>\n\Z".encode())
_SVG_START = re.compile(rb'<svg xmlns="[^"]+" width="[\d.]+mm" [^>]+ stroke-linejoin="round">')
_NEVER_SAVED_AGAIN = re.compile(
    rb"</dc:title><dcterms:created[^>]*>([\d-]+T00:00:00Z)<[^>]+><dcterms:modified[^>]*>\1<"
)
_ZIP_EPOCH = (1980, 1, 1, 0, 0, 0)
_PNG_TEXT = b"tEXtSoftware\0" + PROGRAM.encode()
_PNG_MARK = (
    struct.pack(">I", len(_PNG_TEXT) - 4) + _PNG_TEXT + struct.pack(">I", zlib.crc32(_PNG_TEXT))
)
_PNG_HEADER = 33


def marked_png(data: bytes) -> bytes:
    return data[:_PNG_HEADER] + _PNG_MARK + data[_PNG_HEADER:]


def marked_dxf(data: bytes) -> bytes:
    """Under a comment with its digest, which no longer holds once anything is drawn on it."""
    return f"999\r\n{PROGRAM} {hashlib.sha256(data).hexdigest()}\r\n".encode() + data


def is_own(path: Path) -> bool:
    with suppress(Exception):  # the libraries fail in many ways on a file that is not ours
        return _TESTS[path.suffix.lower()](path.read_bytes())
    return False


def _is_own_pdf(data: bytes) -> bool:
    """A comment or a signature is appended, with a second end of file."""
    if b"<xmp:CreatorTool>Typst" not in data or data.count(b"%%EOF") != 1:
        return False
    from pypdf import PdfReader

    pdf = PdfReader(io.BytesIO(data))
    if pdf.metadata is None or pdf.metadata.producer:
        return False
    is_drawing = pdf.metadata.keywords == PROGRAM
    return is_drawing or bool(re.search(_FOOTER, pdf.pages[-1].extract_text()))


def _is_own_workbook(data: bytes) -> bool:
    """A report records a title and a day, and no time. A project's workbook has neither."""
    with zipfile.ZipFile(io.BytesIO(data)) as book, book.open("docProps/core.xml") as properties:
        is_timeless = all(part.date_time == _ZIP_EPOCH for part in book.infolist())
        return is_timeless and bool(_NEVER_SAVED_AGAIN.search(properties.read(100_000)))


def _is_own_page(data: bytes) -> bool:
    return bool(_HTML_END.search(data[-1000:]))


_TESTS: dict[str, Callable[[bytes], bool]] = {
    ".pdf": _is_own_pdf,
    ".xlsx": _is_own_workbook,
    ".html": _is_own_page,
    ".htm": _is_own_page,
    ".svg": lambda data: bool(_SVG_START.match(data)),
    ".dxf": lambda data: data == marked_dxf(data.split(b"\r\n", 2)[2]),
    ".png": lambda data: data.startswith(_PNG_MARK, _PNG_HEADER),
}
