"""A document as Typst code, which calls the functions of report.typ."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.resources import files
from math import ceil, inf
from typing import assert_never

from keiryo.calc.text import Language, Words
from keiryo.report.document import (
    Block,
    Bullets,
    Calculation,
    Chapter,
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
    walk,
)
from keiryo.report.formats.grid import PADDING, Slot, TableGrid, grid
from keiryo.report.formats.outline import (
    CONTENTS,
    FIGURE,
    SEAL,
    TABLE,
    Outline,
    Place,
    Places,
    contents_of,
    places_of,
)
from keiryo.report.formats.repeats import without_repeats
from keiryo.report.formats.runs import as_text, runs, runs_ems
from keiryo.report.formats.typst_steps import StepSetter
from keiryo.report.formats.typst_text import (
    POINT,
    anchored,
    array,
    flag,
    fractions,
    inline,
    literal,
)
from keiryo.report.rows import GUTTER, PAGE

# These repeat report.typ: widths in mm and type sizes in points.
_LANDSCAPE = 261.0
_BODY, _TABLE = 8.5, 7.5
_SHORT_TABLE = 8
"""A table of so few lines is not split between pages."""
_TALL_ROW = 15
"""A row of more lines may be split between pages."""
_ROWS_A_PAGE = 56
_BLOCKS_A_RUN = 150
"""Typst lays out the runs between page breaks on all cores, so some twenty pages make a run."""


def typst_source(document: Document, language: Language) -> str:
    document = without_repeats(document)
    writer = _TypstWriter(language, Outline(document.is_numbered), places_of(document))
    style = files(__package__).joinpath("report.typ").read_text(encoding="utf-8")
    return style + "".join(f"\n#{line}" for line in writer.document(document))


@dataclass(frozen=True, slots=True)
class _TypstWriter:
    """Each method gives Typst expressions. `width` is the room in mm."""

    language: Language
    outline: Outline
    places: Places

    def document(self, document: Document) -> Iterator[str]:
        cover, title = document.cover, self._string(document.title)
        width = _LANDSCAPE if document.landscape else PAGE
        subject = self._string((cover.subject, "　", document.title)) if cover else title
        yield (
            f'show: report.with(title: {subject}, lang: "{self.language}", '
            f"landscape: {flag(document.landscape)}, footer: {self._inline(document.footer)})"
        )
        if cover:
            yield self._cover(title, cover)
        if form := document.certificate:
            blocks = replace(self, outline=Outline(numbered=False))._blocks(form.blocks, width, 2)
            yield f"form({self._inline(form.title)}, {{{';'.join(blocks)}}})"
        if cover:
            yield f"set page(header: running({subject}))"
            depth = 2 if _is_long(document.chapters) else 1
            yield self._contents([own for own in contents_of(document) if own.level <= depth])
        else:
            yield f"banner({title})"
        yield from self._chapters(document.chapters, width)

    def _chapters(self, chapters: Sequence[Chapter], width: float) -> Iterator[str]:
        """They run on. A new page starts only at a heading, and only in a long document."""
        in_run, longest = 0, _BLOCKS_A_RUN if _is_long(chapters) else inf
        for chapter in chapters:
            place = self.outline.heading(1, chapter.title)
            if in_run > longest / 2:
                in_run = 0
                yield "pagebreak(weak: true)"
            if chapter.title:
                yield self._heading(place)
            elif place.anchor:
                yield anchored("metadata(none)", place)
            for index, block in enumerate(chapter.blocks):
                if index and in_run > longest and isinstance(block, Subsection):
                    in_run = 0
                    yield "pagebreak(weak: true)"
                in_run += sum(1 for _ in walk([block]))
                yield from self._blocks([block], width, 2)

    def _cover(self, title: str, cover: Cover) -> str:
        def cells(pairs: Sequence[tuple[Inline, Inline]], room: float) -> str:
            return array([self._inline(part, room) for pair in pairs for part in pair])

        return (
            f"cover({title}, {self._inline(cover.subject, 22)}, {cells(cover.facts, 27)}, "
            f"{cells(cover.signatory, 19)}, {self._inline(SEAL)}, {cells(cover.provenance, 44)})"
        )

    def _contents(self, places: Sequence[Place]) -> str:
        entries = [f"entry(<{p.anchor}>,{p.level},{self._inline(p.heading, 24)})" for p in places]
        half = ceil(len(entries) / 2)
        return f"contents({self._inline(CONTENTS)},{array(entries[:half])},{array(entries[half:])})"

    def _blocks(self, blocks: Sequence[Block], width: float, level: int) -> Iterator[str]:
        room = width / (_BODY * POINT) - 2
        for block in blocks:
            match block:
                case Subsection(title, inner):
                    yield self._heading(self.outline.heading(level, title))
                    yield from self._blocks(inner, width, level + 1)
                case SideBySide():
                    yield self._beside(block, width, level)
                case Paragraph(content, small):
                    yield f"{'remark' if small else 'par'}({self._inline(content, room)})"
                case Bullets(items):
                    yield f"list({','.join(self._inline(item, room) for item in items)})"
                case Note(content, title):
                    yield f"note({self._inline(title, room)}, {self._inline(content, room)})"
                case Facts():
                    yield self._facts(block, width)
                case Table():
                    yield from self._table(block, width)
                case Calculation():
                    index, place = self.outline.calculation(level)
                    setter = StepSetter(self.language, self.places, width, index)
                    yield anchored(setter.calculation(block), place)
                case Figure(drawing, caption):
                    place = self.outline.caption(FIGURE, caption)
                    svg, title = drawing.svg(self.language), self._inline(place.heading, room)
                    yield anchored(f"picture({literal(svg)}, {title})", place)
                case _:
                    assert_never(block)

    def _beside(self, block: SideBySide, width: float, level: int) -> str:
        shares = block.widths or [1.0] * len(block.columns)
        unit = (width - GUTTER * (len(shares) - 1)) / sum(shares)
        columns = (
            "{" + ";".join(self._blocks(blocks, share * unit, level)) + "}"
            for blocks, share in zip(block.columns, shares, strict=True)
        )
        return f"beside({fractions(shares)}, {','.join(columns)})"

    def _facts(self, facts: Facts, width: float) -> str:
        if not facts.items:
            return "none"
        pair = width / (_TABLE * POINT) / facts.columns
        longest = max(runs_ems(runs(name, self.language)) for name, _ in facts.items)
        names = min(max(longest + PADDING + 0.5, 0.2 * pair), 0.55 * pair)
        items = [*facts.items, *[("", "")] * (-len(facts.items) % facts.columns)]
        cells = ",".join(
            f"name({self._inline(name, names)}),{self._inline(value, pair - names - PADDING)}"
            for name, value in items
        )
        widths = fractions([names, pair - names] * facts.columns)
        splits = literal("nothing" if len(items) <= _SHORT_TABLE * facts.columns else "rows")
        return f"tabular({_TABLE}pt, {widths}, auto, (left,), (0em,), {splits}, {cells})"

    def _table(self, table: Table, width: float) -> Iterator[str]:
        room, gutter = width / (_TABLE * POINT), GUTTER / (_TABLE * POINT)
        place = self.outline.caption(TABLE, table.caption)
        if place.heading:
            yield anchored(f"table-title({self._inline(place.heading, room)})", place)
        folds = grid(table, self.language, self.places).folded(room, gutter, _ROWS_A_PAGE)
        share = (room + gutter) / len(folds[0]) - gutter
        for parts in folds:
            tables = ",".join(_tabular(part, share) for part in parts)
            across = fractions([1] * len(folds[0]))
            yield f"beside({across}, {tables})" if folds[0][1:] else tables

    def _heading(self, place: Place) -> str:
        return anchored(f"heading(level: {place.level}, {self._string(place.heading)})", place)

    def _string(self, content: Words | tuple[Words, ...]) -> str:
        return literal(as_text(content, self.language).replace("\n", " "))

    def _inline(self, content: Inline, room: float = 50) -> str:
        return inline(runs(content, self.language, self.places), room)


def _is_long(chapters: Sequence[Chapter]) -> bool:
    return sum(1 for _ in walk(chapters)) > 2 * _BLOCKS_A_RUN


def _tabular(placed: TableGrid, room: float) -> str:
    widths = placed.widths(room)
    aligns = ["left"] * len(widths)
    for slot in placed.body[0] if placed.body else ():
        aligns[slot.column] = slot.align

    def cell(slot: Slot, function: str) -> str:
        body = inline(slot.runs, slot.room(widths))
        options = f",colspan:{slot.columns}" * (slot.columns > 1)
        options += f",rowspan:{slot.rows}" * (slot.rows > 1)
        options += f",fill:{slot.fill}" * bool(slot.fill)
        if function == "c" and slot.align != aligns[slot.column]:
            options += f",align:{slot.align}+horizon"
        return f"{function}({body}{options})" if options or function != "c" else body

    header = ",".join(cell(slot, "head") for row in placed.header for slot in row)
    body = ",".join(cell(slot, "c") for row in placed.body for slot in row)
    size = _TABLE * min(1, room / sum(widths))
    # Typst lays a cell out twice unless it is told the height of its row.
    heights = array([*["auto"] * len(placed.header), "flat"]) if placed.is_flat(widths) else "auto"
    lines = placed.lines(widths)
    splits = "rows" if placed.spans_rows or max(lines, default=0) > _TALL_ROW else "table"
    splits = literal("nothing" if sum(lines) <= _SHORT_TABLE else splits)
    indents = array([f"{indent:.2f}em" for indent in placed.indents(widths)])
    return (
        f"tabular({size:.2f}pt, {fractions(widths)}, {heights}, {array(aligns)}, {indents}, "
        f"{splits}, table.header({header}), {body})"
    )
