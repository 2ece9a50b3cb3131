"""Prints documents and drawings in the format that a file's suffix names.

A format's libraries are imported only when it is used. Each writer returns its warnings. It
never replaces one of `inputs`, and only with `force` a file that Keiryo did not write.
"""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.files import check_target, write_file
from keiryo.calc.text import Language, Text, join
from keiryo.report.document import Document
from keiryo.report.figures.drawing import Drawing
from keiryo.report.formats.output import Output
from keiryo.report.formats.runs import verbatim
from keiryo.report.provenance import is_own

if TYPE_CHECKING:
    from keiryo.design import Results
    from keiryo.model import BuildingModel
    from keiryo.project.load import Source

DOCUMENT_SUFFIXES = (".pdf", ".html", ".htm", ".xlsx")
DRAWING_SUFFIXES = (".svg", ".png", ".pdf")
DRAWING_SET_SUFFIXES = (".dxf", ".pdf")

_UNKNOWN_SUFFIX = Text(
    "出力形式を決められません。拡張子を {known} のいずれかにしてください。",
    "Cannot tell the format. End the name with one of {known}.",
)
_NOT_OWN = Text(
    "同名のファイルがありますが、Keiryo が出力したままの計算書や図ではないため上書きしません。"
    "別の名前を指定するか、上書きするなら --force を付けてください。",
    "The file exists and is not a report or drawing as Keiryo wrote it, so it is kept. "
    "Choose another name, or give --force to replace it.",
)


def check_document_path(path: Path, inputs: Iterable[Path] = (), *, force: bool = False) -> str:
    """Its suffix, if a document may be written there. Call it before long work too."""
    return _checked(path, DOCUMENT_SUFFIXES, inputs, force)


def check_drawing_path(path: Path, inputs: Iterable[Path] = (), *, force: bool = False) -> str:
    return _checked(path, DRAWING_SUFFIXES, inputs, force)


def _checked(path: Path, known: Sequence[str], inputs: Iterable[Path], force: bool) -> str:
    if path.suffix.lower() not in known:
        raise InputError(Problem(_UNKNOWN_SUFFIX.format(known=join(known)), place=str(path)))
    check_target(path, inputs=inputs)
    if not force and path.is_file() and path.stat().st_size and not is_own(path):
        raise InputError(Problem(_NOT_OWN, place=str(path)))
    return path.suffix.lower()


def render(results: "Results", suffix: str, language: Language = "ja") -> Output:
    """The report of a checked project: the bytes of its file, and any warnings."""
    from keiryo.report.build import build_report

    with verbatim(results.source.name, results.source.data):
        return render_document(build_report(results), suffix, language)


def write_report(
    results: "Results", path: Path, language: Language = "ja", *, force: bool = False
) -> list[Text]:
    inputs = results.source.files
    suffix = check_document_path(path, inputs, force=force)
    return _written(render(results, suffix, language), path, inputs)


def render_document(document: Document, suffix: str, language: Language) -> Output:
    match suffix.lower():
        case ".pdf":
            from keiryo.report.formats.pdf import pdf

            return pdf(document, language)
        case ".html" | ".htm":
            from keiryo.report.formats.html import html

            return html(document, language)
        case ".xlsx":
            from keiryo.report.formats.xlsx import xlsx

            return xlsx(document, language)
    raise InputError(_UNKNOWN_SUFFIX.format(known=join(DOCUMENT_SUFFIXES)))


def write_drawing(
    drawing: Drawing,
    path: Path,
    language: Language,
    *,
    inputs: Sequence[Path] = (),
    force: bool = False,
) -> list[Text]:
    suffix = check_drawing_path(path, inputs, force=force)
    if suffix == ".svg":
        return _written(Output(drawing.svg(language).encode()), path, inputs)
    from keiryo.report.formats.pdf import picture

    return _written(picture(drawing, language, "png" if suffix == ".png" else "pdf"), path, inputs)


def write_drawing_set(
    source: "Source", model: "BuildingModel", path: Path, language: Language, *, force: bool = False
) -> list[Text]:
    """The plans and elevations of a building, finished or not."""
    from keiryo.report.drawing_set import cad_rows, drawing_document

    if _checked(path, DRAWING_SET_SUFFIXES, source.files, force) == ".dxf":
        from keiryo.report.formats.dxf import dxf

        return _written(dxf(cad_rows(model), language), path, source.files)
    with verbatim(source.name, source.data):
        output = render_document(drawing_document(source, model), ".pdf", language)
    return _written(output, path, source.files)


def _written(output: Output, path: Path, inputs: Iterable[Path]) -> list[Text]:
    write_file(path, output.data, inputs=inputs)
    return list(output.warnings)
