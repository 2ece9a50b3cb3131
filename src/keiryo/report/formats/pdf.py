"""PDF/A through Typst, with the packaged fonts alone, so that every machine prints alike.

A document becomes Typst code, which calls the functions of report.typ. All text is a string
literal, so none of it is markup.
"""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Literal, assert_never

import typst
from fontTools.ttLib import TTFont

from keiryo.calc.check import Status
from keiryo.calc.notation import (
    Fraction,
    Group,
    Math,
    MathRow,
    Numeral,
    Operator,
    Power,
    Root,
    Symbol,
    Word,
)
from keiryo.calc.sheet import Step
from keiryo.calc.text import Language, Text, Words, join_first
from keiryo.report.document import (
    Block,
    Bullets,
    Calculation,
    Cover,
    Document,
    Facts,
    Figure,
    Inline,
    Note,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.drawing import Drawing
from keiryo.report.formats.equations import INDENT, asides, bound, label, lines, sides
from keiryo.report.formats.grid import PADDING, Slot, grid
from keiryo.report.formats.outline import CONTENTS, FIGURE, SEAL, TABLE, Outline
from keiryo.report.formats.output import Output, midnight
from keiryo.report.formats.runs import TextRun, as_text, runs, runs_ems
from keiryo.report.lettering import ems, printable
from keiryo.report.provenance import PROGRAM, marked_png

_POINT = 25.4 / 72
# These repeat report.typ: widths in mm and type sizes in points.
_PORTRAIT, _LANDSCAPE, _GUTTER = 174.0, 261.0, 5.0
_BODY, _TABLE, _FORMULA = 9.0, 8.0, 8.85
_SHORT_TABLE = 14
"""A table of so few lines is not split between pages."""
_CLOSING_ROWS = 3
_BLOCKS_A_RUN = 20
"""Typst lays out the runs between page breaks on all cores, so a long chapter is broken up."""
_DECIMAL = re.compile(r"−?[0-9]+(\.[0-9]+)?")
_UNBROKEN = re.compile(r"[!-~]{8,}")
_ZERO_WIDTH_SPACE = "\u200b"
_SIGNS = {"": "thin", "≤": "≦", "≥": "≧", "·": "dot.op"}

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
    return _compile(_typst_source(document, language), "pdf", document.date)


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


def _typst_source(document: Document, language: Language) -> str:
    writer = _TypstWriter(language, Outline(document.is_numbered))
    style = files(__package__).joinpath("report.typ").read_text(encoding="utf-8")
    return style + "".join(f"\n#{line}" for line in writer.document(document))


@dataclass(frozen=True, slots=True)
class _TypstWriter:
    """Each method gives Typst expressions. `width` is the room in mm."""

    language: Language
    outline: Outline

    def document(self, document: Document) -> Iterator[str]:
        cover, title = document.cover, self._string(document.title)
        width = _LANDSCAPE if document.landscape else _PORTRAIT
        subject = self._string((cover.subject, "　", document.title)) if cover else title
        yield (
            f'show: report.with(title: {subject}, lang: "{self.language}", '
            f"landscape: {_flag(document.landscape)}, footer: {self._inline(document.footer)})"
        )
        if cover:
            yield self._cover(title, cover)
            yield f'set page(header: running({subject}, ""))'
            yield f"contents({self._inline(CONTENTS)})"
        else:
            yield f"banner({title})"
        for chapter in document.chapters:
            heading = self._heading(1, chapter.title)
            if cover:
                yield "pagebreak(weak: true)"
                yield f"set page(header: running({subject}, {heading}))"
            if chapter.title:
                yield f"heading(level: 1, {heading})"
            for start in range(0, len(chapter.blocks), _BLOCKS_A_RUN):
                if start and isinstance(chapter.blocks[start], Subsection):
                    yield "pagebreak(weak: true)"
                yield from self._blocks(chapter.blocks[start : start + _BLOCKS_A_RUN], width, 2)

    def _cover(self, title: str, cover: Cover) -> str:
        def cells(pairs: Sequence[tuple[Inline, Inline]], room: float) -> str:
            return _array([self._inline(part, room) for pair in pairs for part in pair])

        return (
            f"cover({title}, {self._inline(cover.subject, 22)}, {cells(cover.facts, 27)}, "
            f"{cells(cover.signatory, 19)}, {self._inline(SEAL)}, {cells(cover.provenance, 44)})"
        )

    def _blocks(self, blocks: Sequence[Block], width: float, level: int) -> Iterator[str]:
        for block in blocks:
            if isinstance(block, Subsection):
                yield f"heading(level: {level}, {self._heading(level, block.title)})"
                yield from self._blocks(block.blocks, width, level + 1)
            elif isinstance(block, SideBySide):
                yield self._beside(block, width, level)
            else:
                yield self._block(block, width)

    def _block(
        self, block: Paragraph | Bullets | Note | Facts | Table | Calculation | Figure, width: float
    ) -> str:
        room = width / (_BODY * _POINT) - 2
        match block:
            case Paragraph(content, small):
                return f"{'remark' if small else 'par'}({self._inline(content, room)})"
            case Bullets(items):
                return f"list({','.join(self._inline(item, room) for item in items)})"
            case Note(content, title):
                return f"note({self._inline(title, room)}, {self._inline(content, room)})"
            case Facts():
                return self._facts(block, width)
            case Table():
                return self._table(block, width)
            case Calculation():
                return self._calculation(block, width)
            case Figure(drawing, caption):
                title = self._inline(self.outline.caption(FIGURE, caption), room)
                return f"picture({literal(drawing.svg(self.language))}, {title})"
        assert_never(block)

    def _beside(self, block: SideBySide, width: float, level: int) -> str:
        shares = block.widths or [1.0] * len(block.columns)
        unit = (width - _GUTTER * (len(shares) - 1)) / sum(shares)
        columns = (
            "{" + ";".join(self._blocks(blocks, share * unit, level)) + "}"
            for blocks, share in zip(block.columns, shares, strict=True)
        )
        return f"beside({_fractions(shares)}, {','.join(columns)})"

    def _facts(self, facts: Facts, width: float) -> str:
        if not facts.items:
            return "none"
        pair = width / (_TABLE * _POINT) / facts.columns
        longest = max(runs_ems(runs(name, self.language)) for name, _ in facts.items)
        names = min(max(longest + PADDING + 0.5, 0.25 * pair), 0.55 * pair)
        items = [*facts.items, *[("", "")] * (-len(facts.items) % facts.columns)]
        cells = ",".join(
            f"name({self._inline(name, names)}),{self._inline(value, pair - names - PADDING)}"
            for name, value in items
        )
        widths = _fractions([names, pair - names] * facts.columns)
        whole = _flag(len(items) <= _SHORT_TABLE * facts.columns)
        return f'tabular("", {_TABLE}pt, {widths}, (left,), (0em,), {whole}, {cells})'

    def _table(self, table: Table, width: float) -> str:
        placed = grid(table, self.language)
        room = width / (_TABLE * _POINT)
        widths = placed.widths(room)
        aligns = ["left"] * len(widths)
        for slot in placed.body[0] if placed.body else ():
            aligns[slot.column] = slot.align

        def cell(slot: Slot, function: str) -> str:
            body = inline(slot.runs, sum(widths[slot.column :][: slot.columns]) - PADDING)
            options = f",colspan:{slot.columns}" * (slot.columns > 1)
            options += f",rowspan:{slot.rows}" * (slot.rows > 1) + f",fill:{slot.fill}" * bool(
                slot.fill
            )
            if function == "c" and slot.align != aligns[slot.column]:
                options += f",align:{slot.align}+horizon"
            return f"{function}({body}{options})" if options or function != "c" else body

        header = ",".join(cell(slot, "head") for row in placed.header for slot in row)
        body = ",".join(cell(slot, "c") for row in placed.body for slot in row)
        title = self._inline(self.outline.caption(TABLE, table.caption), room)
        size = _TABLE * min(1, room / sum(widths))
        whole = _flag(len(placed.body) <= _SHORT_TABLE and placed.lines(widths) <= _SHORT_TABLE)
        indents = _array([f"{indent:.2f}em" for indent in placed.indents(widths)])
        return (
            f"tabular({title}, {size:.2f}pt, {_fractions(widths)}, {_array(aligns)}, {indents}, "
            f"{whole}, table.header({header}), {body})"
        )

    def _calculation(self, block: Calculation, width: float) -> str:
        widths = [0.21 * width, 0.61 * width, 0.18 * width]
        room = (widths[1] - 3) / (_FORMULA * _POINT)
        note = self._inline(block.note, room)
        judged = bool(block.status and block.steps and block.steps[-1].is_ratio)
        rows = []
        for step in block.steps:
            status = block.status if judged and step is block.steps[-1] else None
            right = f"verdict({self._inline(status)})" if status else self._clause(step)
            term = f"term({self._inline(label(step), 12)})"
            rows.append(f"{term},{self._step(step, status, room)},{right}")
        if block.status and not judged:
            rows.append(f"grid.cell(colspan:2,{note}),verdict({self._inline(block.status)})")
        elif block.note:
            rows.append(f"grid.cell(colspan:3,term({note}))")
        title, clause = self._inline(block.title, room), self._inline(block.clause or "")
        split = len(rows) - _CLOSING_ROWS if len(rows) >= 2 * _CLOSING_ROWS else 0
        opening, closing = ",".join(rows[:split]), _array(rows[split:])
        return f"calculation({_fractions(widths)}, {title}, {clause}, {closing}, {opening})"

    def _clause(self, step: Step) -> str:
        return f"cited({self._inline(step.clause)})" if step.clause else '""'

    def _step(self, step: Step, status: Status | None, room: float) -> str:
        tail = bound(step, status)
        code = _equation(lines(sides(step), room, ems(tail) + 0.5))
        if tail:
            code += "+" + literal(f" {tail}")
        code += "".join(f"+aside({self._inline(aside, room)})" for aside in asides(step))
        return f"formula({code})"

    def _heading(self, level: int, title: Words) -> str:
        number = self.outline.heading(level)
        return self._string((number, "　" if number else "", title))

    def _string(self, content: Inline) -> str:
        return literal(as_text(content, self.language).replace("\n", " "))

    def _inline(self, content: Inline, room: float = 50) -> str:
        return inline(runs(content, self.language), room)


def _flag(value: bool) -> str:
    return "true" if value else "false"


def _array(items: Sequence[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def _fractions(shares: Sequence[float]) -> str:
    return _array([f"{share:.2f}fr" for share in shares])


def literal(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def inline(parts: Sequence[TextRun | Math], room: float) -> str:
    """An expression for the runs, which can wrap within `room` ems."""
    return "+".join(_part(part, room) for part in parts) or '""'


def _equation(rows: Sequence[Math]) -> str:
    """Lines of mathematics with full-size fractions, all but the first indented."""
    return f"+more({INDENT}em)+".join(f"$display({_math(row)})$" for row in rows)


def _part(part: TextRun | Math, room: float) -> str:
    if not isinstance(part, TextRun):
        return "+linebreak()+".join(f"${_math(row)}$" for row in lines([part], max(room, 12)))
    text = part.text
    if ems(text) > room:
        text = _UNBROKEN.sub(lambda word: _breakable(word[0], room), text)
    return f"{part.style}({literal(text)})" if part.style else literal(text)


def _breakable(word: str, room: float) -> str:
    """Typst lets a word that is wider than its cell run over the next."""
    longest = max(map(ems, re.split("(?<=[-/])(?=[A-Za-z])", word)))
    return _ZERO_WIDTH_SPACE.join(word) if longest > 1.05 * room else word


def _math(node: Math) -> str:
    match node:
        case Symbol(base, subscript):
            return _token(base) + (f"_{literal(printable(subscript))}" if subscript else "")
        case Numeral(text):
            return text if _DECIMAL.fullmatch(text) else _token(text)
        case Operator(text):
            return _SIGNS.get(text) or _token(text)
        case Word(text):
            return f"op({literal(printable(text))})" if text.isalpha() else _token(text)
        case MathRow(items):
            return " ".join(map(_math, items))
        case Group(content, opening, closing):
            return f"lr({_token(opening)}{_math(content)}{_token(closing)})"
        case Fraction(numerator, denominator):
            return f"frac({_math(numerator)},{_math(denominator)})"
        case Power(base, exponent):
            return f"attach({_math(base)},tr:{_math(exponent)})"
        case Root(content):
            return f"sqrt({_math(content)})"
    assert_never(node)


def _token(text: str) -> str:
    """One character keeps its mathematical class and italics; more are upright text."""
    text = printable(text)
    if len(text) != 1 or text.isspace():
        return literal(text)
    return text if text.isalnum() else f"\\{text}"
