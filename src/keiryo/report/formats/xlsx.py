"""A workbook: a sheet for each chapter, and every check as a row to filter."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from math import isfinite
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from keiryo.calc.check import Check, Status
from keiryo.calc.notation import figures, plain, ratio_text, symbol
from keiryo.calc.text import TERMS, Language, Text, Words
from keiryo.report.document import (
    Block,
    Bullets,
    Calculation,
    Document,
    Facts,
    Inline,
    Note,
    Number,
    Paragraph,
    Ratio,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.formats.grid import Slot, grid
from keiryo.report.formats.outline import TABLE, Outline
from keiryo.report.formats.output import Output, midnight
from keiryo.report.formats.runs import as_text
from keiryo.report.formats.worksheet import Look, SheetCell, Worksheet
from keiryo.report.parts import CASE, CLAUSE, ITEM, RATIO, REMARK, SUBJECT, VERDICT

Rows = Iterator[Sequence[SheetCell | None]]

_CHECKS = Text("検定一覧", "Checks")
_CHECK_COLUMNS = (
    *(SUBJECT, ITEM, CASE, RATIO, VERDICT, CLAUSE),
    Text("根拠の区分", "Basis"),
    Text("識別名", "Name"),
    Text("検定比（丸めなし）", "Exact ratio"),
    REMARK,
)
_STEP_COLUMNS = (
    TERMS["項目"],
    TERMS["記号"],
    Text("式", "Formula"),
    Text("数値の代入", "With the numbers"),
    Text("結果", "Result"),
    TERMS["単位"],
    CLAUSE,
    Text("条件・備考", "Conditions and remarks"),
)
_LOOKS: dict[Status, Look] = {Status.NG: "alert", Status.UNCHECKED: "caution"}
_ONLY_FIGURES = Text(
    "図は PDF・HTML の計算書に示す。", "The figures are in the PDF and HTML reports."
)
_MOST_ROWS = 1_000_000
"""A little under what a worksheet can hold."""
_NOT_IN_NAMES = re.compile(r"[\[\]:*?/\\'\n]")


def xlsx(document: Document, language: Language) -> Output:
    writer = _XlsxWriter(
        language, Outline(document.cover is not None or len(document.chapters) > 1)
    )
    sheets = [writer.chapter(c.title or document.title, c.blocks) for c in document.chapters]
    sheets = sheets or [writer.chapter(document.title, ())]
    if document.cover or sheets[0].rows[0] != [writer.entry(document.title, "title")]:
        sheets[0].rows[:0] = writer.front(document)
    if document.checks:
        sheets.insert(1, writer.checks(document.checks))
    workbook = Workbook(write_only=True)
    for sheet in [sheet.spread() for sheet in sheets]:
        for start in range(0, len(sheet.rows), _MOST_ROWS):
            header = sheet.rows[:1] if start and sheet.filtered else []
            replace(sheet, rows=header + sheet.rows[start : start + _MOST_ROWS]).write(workbook)
    workbook.properties.creator = None
    workbook.properties.title = as_text(document.title, language)
    moment = midnight(document.date).replace(tzinfo=None)
    workbook.properties.created = workbook.properties.modified = moment
    return Output(packed(workbook))


def packed(workbook: Workbook) -> bytes:
    """Without the times that openpyxl and zip would record, so that the bytes repeat."""
    loose, tight = BytesIO(), BytesIO()
    ExcelWriter(workbook, ZipFile(loose, "w")).save()
    with ZipFile(loose) as source, ZipFile(tight, "w") as target:
        for name in source.namelist():
            member = ZipInfo(name)
            member.create_system = 0
            target.writestr(member, source.read(name), ZIP_DEFLATED)
    return tight.getvalue()


@dataclass(frozen=True, slots=True)
class _XlsxWriter:
    language: Language
    outline: Outline

    def entry(self, content: Inline, look: Look = "cell") -> SheetCell:
        match content:
            case int() | float():
                return self.entry(Number(content), look)
            case Ratio(int() | float() as value) if 0 <= value < 1e4:
                # Excel's own rounding would show 1.004 as 1.00.
                return SheetCell(float(ratio_text(value)), look, "right", "0.00")
            case Number(int() | float() as value, decimals, unit) if isfinite(value):
                places = len(figures(value).partition(".")[2]) if decimals is None else decimals
                shown = f"{0:.{places}f}" + (f'" {unit}"' if unit else "")
                return SheetCell(float(value), look, "right", shown)
            case Status():
                return SheetCell(
                    as_text(content, self.language), _LOOKS.get(content, look), "center"
                )
        return SheetCell(as_text(content, self.language), look)

    def front(self, document: Document) -> Rows:
        yield [self.entry(document.title, "title")]
        if cover := document.cover:
            yield [self.entry(cover.subject, "heading")]
            yield from self._block(Facts([*cover.facts, *cover.signatory, *cover.provenance]), 1)
        yield []

    def chapter(self, title: Words, blocks: Sequence[Block]) -> Worksheet:
        heading = self._heading(1, title)
        name = _NOT_IN_NAMES.sub(" ", heading)[:28].strip() or "Sheet"
        return Worksheet(name, [[SheetCell(heading, "title")], *self._blocks(blocks, 2)])

    def checks(self, checks: Sequence[Check]) -> Worksheet:
        header = [self.entry(title, "header") for title in _CHECK_COLUMNS]
        return Worksheet(as_text(_CHECKS, self.language), [header, *map(self._check, checks)], True)

    def _check(self, check: Check) -> list[SheetCell]:
        ratio = ("", "") if check.ratio is None else (Ratio(check.ratio), Number(check.ratio, 4))
        cells: list[Inline] = [check.subject, check.rule.label, check.case or "", ratio[0]]
        cells += [check.shown, check.clause, check.basis.label, check.check, ratio[1], check.note]
        return [self.entry(cell) for cell in cells]

    def _heading(self, level: int, title: Words) -> str:
        number = self.outline.heading(level)
        return as_text((number, " " if number else "", title), self.language)

    def _blocks(self, blocks: Sequence[Block], level: int) -> Rows:
        for block in blocks:
            yield from self._block(block, level)

    def _block(self, block: Block, level: int) -> Rows:
        """Figures are left out."""
        match block:
            case Subsection(title, blocks):
                yield from ([], [SheetCell(self._heading(level, title), "heading")])
                rows = list(self._blocks(blocks, level + 1))
                yield from rows or [[self.entry(_ONLY_FIGURES, "text")]]
            case SideBySide(columns):
                yield from self._blocks([inner for column in columns for inner in column], level)
            case Paragraph(content):
                yield [self.entry(content, "text")]
            case Bullets(items):
                yield from ([self.entry(("・", item), "text")] for item in items)
            case Note(content, title):
                yield [self.entry((title, "\n" if title else "", content), "note")]
            case Facts(items):
                for name, value in items:
                    wide = replace(self.entry(value), align="left", columns=3)
                    yield [self.entry(name, "header"), wide, None, None]
            case Table():
                yield from self._table(block)
            case Calculation():
                yield from self._calculation(block)

    def _table(self, table: Table) -> Rows:
        placed = grid(table, self.language)

        def row(slots: Sequence[Slot], look: Look) -> list[SheetCell | None]:
            entries: list[SheetCell | None] = [None] * len(placed.columns)
            for slot in slots:
                entry = self.entry(slot.content, slot.fill or look)
                spans = replace(entry, align=slot.align, columns=slot.columns, rows=slot.rows)
                entries[slot.column] = spans
            return entries

        yield []
        if table.caption:
            yield [self.entry(self.outline.caption(TABLE, table.caption), "heading")]
        yield from (row(slots, "header") for slots in placed.header)
        yield from (row(slots, "cell") for slots in placed.body)

    def _calculation(self, block: Calculation) -> Rows:
        yield []
        if block.title:
            yield [self.entry((block.title, "　", block.clause or ""), "heading")]
        if block.steps:
            yield [self.entry(title, "header") for title in _STEP_COLUMNS]
        for step in block.steps:
            conditions = ", ".join(map(plain, step.conditions))
            cells: list[Inline] = [step.label, "" if step.is_ratio else symbol(step.name)]
            cells += [step.symbols or "", step.numbers or ""]
            cells += [Ratio(step.value) if step.is_ratio else step.value, step.unit]
            cells += [
                step.clause or "",
                (conditions, "　" * bool(conditions and step.note), step.note),
            ]
            yield [self.entry(cell) for cell in cells]
        if block.status:
            yield [self.entry(VERDICT, "header"), self.entry(block.status)]
        if block.note:
            yield [self.entry(block.note, "text")]
