"""Bytes to text, in the encodings that Japanese Windows and Excel write."""

import codecs
from contextlib import suppress

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text

_ENCODINGS = ["utf_8", "utf_16", "cp932", "euc_jp", "iso2022_jp"]
_UNDECODABLE = Text(
    "文字コードを判別できません。UTF-8 または Shift_JIS のテキストとして保存し直してください。",
    "The text's encoding is not recognised. Save the file again as UTF-8 or Shift_JIS text.",
)
_NOT_TEXT = Text(
    "テキストにない文字（NUL）を含んでいます。UTF-8 のテキストとして保存し直してください。",
    "There is a NUL character, which text does not have. Save the file again as UTF-8 text.",
)
_LINE = Text("{file} {line}行目", "{file}, line {line}")


def line_place(file: str, line: int) -> Text:
    return _LINE.format(file=file, line=line)


def decode(data: bytes, file: str) -> str:
    """The text, with any line ending as a line feed and no marks at either end."""
    return decode_with_encoding(data, file)[0]


def decode_with_encoding(data: bytes, file: str) -> tuple[str, str]:
    """Also the codec that writes the file back as it was."""
    text, codec = _detected(data, file)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(Problem(_NOT_TEXT, place=line_place(file, line)))
    return _unfenced(text), codec


def _detected(data: bytes, file: str) -> tuple[str, str]:
    # By its looks alone, UTF-8 whose only sign is a ▲ or a □ would be taken for cp932.
    if b"\x1b" not in data or not data.isascii():  # ISO-2022-JP is ASCII with escapes
        with suppress(UnicodeDecodeError):
            return data.decode(), "utf_8_sig" if data.startswith(codecs.BOM_UTF8) else "utf_8"
    from charset_normalizer import from_bytes  # slow to import

    match = from_bytes(data, cp_isolation=_ENCODINGS, threshold=1.0).best()
    if match is None:
        raise InputError(Problem(_UNDECODABLE, place=file))
    return str(match), match.encoding


def _unfenced(text: str) -> str:
    """Without the code fence that comes along when text is copied from a web page."""
    if text.startswith("```") and text.rstrip().endswith("\n```"):
        return text[text.index("\n") : text.rindex("```")]
    return text
