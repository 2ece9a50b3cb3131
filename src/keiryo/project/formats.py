"""The formats in which a project can be written, and which of them a user has asked for."""

from pathlib import Path

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text, join

ZIP_SIGNATURE = b"PK\x03\x04"
OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"


class Format(Choice):
    YAML = "yaml", "YAML", "yml"
    XLSX = "xlsx", "Excel ブック", "excel", "workbook"
    JSON = "json", "JSON"
    CSV = "csv", "CSV"


_UNKNOWN = Text(
    "形式「{given}」では書き出せません。{known} のいずれかにしてください。",
    "Cannot write the format '{given}'. Use one of {known}.",
)
_DISAGREES = Text(
    "拡張子が形式 {form} と一致しません。", "The suffix does not agree with the format {form}."
)


def find_format(name: str) -> Format:
    try:
        return Format(name.removeprefix("."))
    except ValueError:
        raise InputError(_UNKNOWN.format(given=name[:40], known=join(Format))) from None


def target(path: Path | None, asked: str | None, stem: str, usual: Format) -> tuple[Path, Format]:
    """The file to write and its format. A folder, or no path, takes a file named `stem`."""
    form = find_format(asked) if asked else usual
    if path is None or path.is_dir():
        return (path or Path()) / f"{stem}.{form}", form
    if not path.suffix:
        return path.with_suffix(f".{form}"), form
    if asked and find_format(path.suffix) is not form:
        raise InputError(Problem(_DISAGREES.format(form=form), place=str(path)))
    return path, find_format(path.suffix)
