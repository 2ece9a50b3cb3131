"""One self-contained HTML page: no script, and nothing fetched."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape
from importlib.resources import files
from typing import assert_never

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
from keiryo.calc.text import Language, Words
from keiryo.report.document import (
    Block,
    Bullets,
    Calculation,
    Cover,
    Document,
    Earlier,
    Facts,
    Figure,
    Inline,
    Note,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.formats.equations import asides, bound, label, lines, sides
from keiryo.report.formats.grid import Slot, grid
from keiryo.report.formats.outline import (
    CONTENTS,
    FIGURE,
    NOWHERE,
    SEAL,
    TABLE,
    Outline,
    Place,
    Places,
    contents_of,
    places_of,
)
from keiryo.report.formats.output import Output
from keiryo.report.formats.repeats import blocks_without_repeats, without_repeats
from keiryo.report.formats.runs import TextRun, as_text, runs
from keiryo.report.lettering import ems

_TABLE_EMS = 61.0
_FORMULA_EMS = 32.0
_SIGNS = {"≤": "≦", "≥": "≧"}


def html(document: Document, language: Language) -> Output:
    document = without_repeats(document)
    writer = _HtmlWriter(language, Outline(document.is_numbered), places_of(document))
    chapters = "\n".join(writer.section(c.title, c.blocks, 1) for c in document.chapters)
    cover, title = document.cover, writer.inline(document.title)
    front = writer.cover(title, cover) if cover else f"<h1>{title}</h1>"
    if form := document.certificate:
        front += replace(writer, outline=Outline(numbered=False)).section(
            form.title, form.blocks, 1
        )
    if cover:
        front += writer.contents(contents_of(document))
    name = (cover.subject, "　", document.title) if cover else document.title
    page = f"""<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(as_text(name, language))}</title>
<style>
{stylesheet()}</style>
</head>
<body class="{"landscape" if document.landscape else "portrait"}">
{front}
{chapters}
<footer>{writer.inline(document.footer)}</footer>
</body>
</html>
"""
    return Output(page.encode())


def fragment(blocks: Sequence[Block], language: Language) -> str:
    """Unnumbered blocks for another page, to be styled by `stylesheet`."""
    writer = _HtmlWriter(language, Outline(numbered=False), NOWHERE)
    return writer.section("", blocks_without_repeats(blocks), 1)


def stylesheet() -> str:
    return files(__package__).joinpath("report.css").read_text(encoding="utf-8")


@dataclass(frozen=True, slots=True)
class _HtmlWriter:
    language: Language
    outline: Outline
    places: Places

    def inline(self, content: Inline) -> str:
        return _markup(runs(content, self.language, self.places))

    def cover(self, title: str, cover: Cover) -> str:
        return (
            f'<header class="cover"><h1>{title}</h1><p>{self.inline(cover.subject)}</p>'
            f"{self._facts(Facts(cover.facts))}"
            f'<div class="signatory">{self._facts(Facts(cover.signatory))}'
            f'<div class="seal">{self.inline(SEAL)}</div></div>'
            f'<div class="provenance">{self._facts(Facts(cover.provenance))}</div></header>\n'
        )

    def contents(self, places: Sequence[Place]) -> str:
        entries = (
            f'<li class="level-{p.level}"><a href="#{p.anchor}">{self.inline(p.heading)}</a></li>'
            for p in places
        )
        return f"<nav><h2>{self.inline(CONTENTS)}</h2><ol>{''.join(entries)}</ol></nav>"

    def section(self, title: Words, blocks: Sequence[Block], level: int) -> str:
        place, tag = self.outline.heading(level, title), f"h{min(level + 1, 6)}"
        heading = f"<{tag}{_id(place)}>{self.inline(place.heading)}</{tag}>" if title else ""
        return f"<section>{heading}\n{self._blocks(blocks, level + 1)}</section>"

    def _blocks(self, blocks: Sequence[Block], level: int) -> str:
        return "\n".join(self._block(block, level) for block in blocks)

    def _block(self, block: Block, level: int) -> str:
        match block:
            case Subsection(title, blocks):
                return self.section(title, blocks, level)
            case Paragraph(content, small):
                return ('<p class="remark">' if small else "<p>") + f"{self.inline(content)}</p>"
            case Bullets(items):
                return f"<ul>{''.join(f'<li>{self.inline(item)}</li>' for item in items)}</ul>"
            case Note(content, title):
                return f"<aside><strong>{self.inline(title)}</strong>{self.inline(content)}</aside>"
            case Facts():
                return self._facts(block)
            case Table():
                return self._table(block)
            case Calculation():
                return self._calculation(block, *self.outline.calculation(level))
            case Figure(drawing, caption):
                place = self.outline.caption(FIGURE, caption)
                text = f"<figcaption>{self.inline(place.heading)}</figcaption>"
                return f"<figure{_id(place)}>{drawing.svg(self.language)}{text}</figure>"
            case SideBySide(columns, widths):
                shares = " ".join(f"minmax(0,{w:g}fr)" for w in widths or [1] * len(columns))
                body = "".join(f"<div>{self._blocks(blocks, level)}</div>" for blocks in columns)
                return f'<div class="beside" style="grid-template-columns:{shares}">{body}</div>'
        assert_never(block)

    def _facts(self, facts: Facts) -> str:
        pairs = [f"<th>{self.inline(a)}</th><td>{self.inline(b)}</td>" for a, b in facts.items]
        starts = range(0, len(pairs), facts.columns)
        rows = "".join(f"<tr>{''.join(pairs[i : i + facts.columns])}</tr>" for i in starts)
        return f'<div class="table"><table class="facts">{rows}</table></div>'

    def _table(self, table: Table) -> str:
        placed = grid(table, self.language, self.places)
        place = self.outline.caption(TABLE, table.caption)
        caption = f"<caption>{self.inline(place.heading)}</caption>" if place.heading else ""
        return (
            f'<div class="table"{_id(place)}><table>{caption}'
            f"{_columns(placed.widths(_TABLE_EMS))}<thead>{_rows(placed.header, 'th')}</thead>"
            f"<tbody>{_rows(placed.body, 'td')}</tbody></table></div>"
        )

    def _calculation(self, block: Calculation, index: int, place: Place) -> str:
        judged = bool(block.status and block.steps and block.steps[-1].is_ratio)
        verdict = f'<td class="verdict">{self.inline(block.status)}</td>'
        rows = []
        for number, step in enumerate(block.steps):
            status = block.status if judged and step is block.steps[-1] else None
            clause = f'<td class="clause">{self.inline(step.clause or "")}</td>'
            line = self._step(step, status, block.recalled.get(number))
            anchor = _id(self.places.get(Earlier(index, number)))
            rows.append(
                f"<td{anchor}>{self.inline(label(step))}</td><td>{line}</td>"
                + (verdict if status else clause)
            )
        if block.status and not judged:
            rows.append(f'<td colspan="2">{self.inline(block.note)}</td>{verdict}')
        elif block.note:
            rows.append(f'<td colspan="3">{self.inline(block.note)}</td>')
        head = (
            f'<thead><tr><th colspan="2">{self.inline(block.title)}</th>'
            f'<th class="clause">{self.inline(block.clause or "")}</th></tr></thead>'
        )
        return (
            f'<div class="table"{_id(place)}><table class="calculation">{_columns([21, 60, 19])}'
            f"{head if block.title else ''}<tbody>"
            + "\n".join(f"<tr>{row}</tr>" for row in rows)
            + "</tbody></table></div>"
        )

    def _step(self, step: Step, status: Status | None, earlier: Earlier | None) -> str:
        tail = bound(step, status)
        rows = lines(sides(step), _FORMULA_EMS, ems(tail) + 0.5)
        code = '<br><span class="more"></span>'.join(mathml(row, display=True) for row in rows)
        code += f' <span class="unit">{escape(tail)}</span>' if tail else ""
        remarks = asides(step, earlier)
        return code + "".join(f" <small>{self.inline(remark)}</small>" for remark in remarks)


def _id(place: Place | None) -> str:
    return f' id="{place.anchor}"' if place and place.anchor else ""


def _markup(parts: Sequence[TextRun | Math]) -> str:
    return "".join(_run(part) if isinstance(part, TextRun) else mathml(part) for part in parts)


def _run(run: TextRun) -> str:
    text = escape(run.text).replace("\n", "<br>")
    if run.anchor:
        return f'<a href="#{run.anchor}">{text}</a>'
    return f'<span class="{run.style}">{text}</span>' if run.style else text


def _columns(widths: Sequence[float]) -> str:
    columns = "".join(f'<col style="width:{width / sum(widths):.1%}">' for width in widths)
    return f"<colgroup>{columns}</colgroup>"


def _rows(rows: Sequence[Sequence[Slot]], tag: str) -> str:
    return "\n".join(f"<tr>{''.join(_cell(slot, tag) for slot in row)}</tr>" for row in rows)


def _cell(slot: Slot, tag: str) -> str:
    classes = " ".join([slot.align] * (slot.align != "left") + ([slot.fill] if slot.fill else []))
    attributes = f' class="{classes}"' if classes else ""
    attributes += f' colspan="{slot.columns}"' * (slot.columns > 1)
    attributes += f' rowspan="{slot.rows}"' * (slot.rows > 1)
    return f"<{tag}{attributes}>{_markup(slot.runs)}</{tag}>"


def mathml(node: Math, *, display: bool = False) -> str:
    """With `display`, fractions are full size."""
    return ('<math displaystyle="true">' if display else "<math>") + _element(node) + "</math>"


def _element(node: Math) -> str:
    match node:
        case Symbol(base, subscript):
            name = f"<mi>{escape(base)}</mi>"
            return f"<msub>{name}<mtext>{escape(subscript)}</mtext></msub>" if subscript else name
        case Numeral(text):
            return f"<mn>{escape(text)}</mn>"
        case Operator(text):
            sign = escape(_SIGNS.get(text, text))
            return f"<mo>{sign}</mo>" if sign else '<mspace width="0.17em"></mspace>'
        case Word(text):
            return f"<mtext>{escape(text)}</mtext>"
        case MathRow(items):
            return f"<mrow>{''.join(map(_element, items))}</mrow>"
        case Group(content, opening, closing):
            return _element(MathRow((Operator(opening), content, Operator(closing))))
        case Fraction(numerator, denominator):
            return f"<mfrac>{_element(numerator)}{_element(denominator)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_element(base)}{_element(exponent)}</msup>"
        case Root(content):
            return f"<msqrt>{_element(content)}</msqrt>"
    assert_never(node)
