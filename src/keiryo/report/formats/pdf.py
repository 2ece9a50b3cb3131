"""PDF/A through Typst, with the packaged fonts alone, so that every machine prints alike."""

import datetime
import re
from dataclasses import replace
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Literal

import typst
from fontTools.ttLib import TTFont

from keiryo.calc.text import Language, Text, join_first
from keiryo.report.document import (
    Document,
)
from keiryo.report.figures.drawing import Drawing
from keiryo.report.formats.output import Output, midnight
from keiryo.report.formats.typst_pages import typst_source
from keiryo.report.formats.typst_text import literal
from keiryo.report.provenance import PROGRAM, marked_png

_GETA = "〓"
"""The printer's sign for a missing character."""
_FALLBACK = frozenset("⁰⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉ᵀ")
"""The Japanese fonts lack these, and a font built into Typst has them."""
_INVISIBLE = re.compile("[\n\u200b-\u200d\u2060\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_MISSING = Text(
    "フォントにない文字 {characters} を「〓」に置き換えました。"
    "HTML と xlsx ではそのまま出力されます。",
    "The font lacks {characters}, printed as 〓. HTML and xlsx keep such characters.",
)
_LISTED = 10
_PNG_PPI = 200


def pdf(document: Document, language: Language) -> Output:
    return _compile(typst_source(document, language), "pdf", document.date)


def picture(drawing: Drawing, language: Language, kind: Literal["pdf", "png"]) -> Output:
    """One drawing on a page of its own size."""
    source = (
        f"#set document(keywords: {literal(PROGRAM)})\n"
        "#set page(width: auto, height: auto, margin: 3mm)\n"
        f'#image(bytes({literal(drawing.svg(language))}), format: "svg")'
    )
    output = _compile(source, kind, None)
    return replace(output, data=marked_png(output.data)) if kind == "png" else output


def _compile(source: str, kind: Literal["pdf", "png"], date: datetime.date | None) -> Output:
    unknown = set(source) - _repertoire()
    missing = sorted(character for character in unknown if not _INVISIBLE.match(character))
    if missing:
        source = source.translate(dict.fromkeys(map(ord, missing), _GETA))
    fonts = typst.Fonts(include_system_fonts=False, font_paths=[_font_folder()])
    data = typst.Compiler(source.encode(), font_paths=fonts).compile(
        format=kind, ppi=_PNG_PPI, pdf_standards="a-2b", timestamp=midnight(date), pdf_tags=False
    )
    assert isinstance(data, bytes)
    return Output(data, (_missing_warning(missing),) if missing else ())


def _missing_warning(missing: list[str]) -> Text:
    names = [f"{character} (U+{ord(character):04X})" for character in missing]
    return _MISSING.format(characters=join_first(names, _LISTED))


def _font_folder() -> Path:
    return Path(str(files("pylopdf_fonts_jp")))


@cache
def _repertoire() -> frozenset[str]:
    """What can be printed. Typst takes a character from another font if one font lacks it."""
    characters = set(_FALLBACK)
    for path in _font_folder().glob("*.otf"):
        with TTFont(path, lazy=True) as font:
            # Naming the glyphs from the outlines would take most of a second.
            font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
            characters.update(map(chr, font.getBestCmap()))
    return frozenset(characters)
