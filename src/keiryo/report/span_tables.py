"""The document of `keiryo table`: conditions, each table with its curves, and what they rest on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import nan
from string import ascii_uppercase

from keiryo.analysis.loads import dead_load, live_load
from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures
from keiryo.calc.text import Language, Text, join
from keiryo.design.tables import Kind, Quantity, Row, Tables, lengths_that_follow
from keiryo.design.tables import Table as Values
from keiryo.project.blocks.members import STITCHES
from keiryo.report.chapters.cover import PROGRAM
from keiryo.report.chapters.loads import dead_table, live_table, site_facts
from keiryo.report.chapters.readings import readings_chapter
from keiryo.report.document import (
    Block,
    Bullets,
    Cell,
    Chapter,
    Column,
    Document,
    Facts,
    Figure,
    Inline,
    Note,
    Number,
    Table,
)
from keiryo.report.figures.chart import ChartAxis, Series, chart
from keiryo.report.figures.style import SERIES
from keiryo.report.formats.output import Output
from keiryo.report.formats.runs import verbatim
from keiryo.report.given import given_facts
from keiryo.report.parts import CLAUSE, ITEM, side_by_side
from keiryo.report.reliance import reliance
from keiryo.report.selection import some_of
from keiryo.report.voice import remark
from keiryo.report.write import render_document
from keiryo.rules.loads.deflection import DEFAULT_LIMIT
from keiryo.rules.purlins import FIXING, SHEET_SCREWS

_TITLES = {
    Kind.LOAD: Text("許容荷重表", "Table of allowable loads"),
    Kind.SPAN: Text("許容スパン表", "Table of allowable spans"),
    Kind.SITE: Text("許容スパン表", "Table of allowable spans"),
    Kind.COLUMN: Text("許容圧縮力表", "Table of allowable compression"),
}
_LETTERS = {
    "bending_x": "M",
    "deflection": "D",
    "shear": "Q",
    "web_crippling": "R",
    "bending_shear": "W",
    "compression": "N",
    "combined": "C",
    "flexural_torsional": "T",
    "slenderness": "L",
}
"""The usual checks keep their letter from one table to the next."""
_UNBOUNDED = "+"
_BY = Text("決定", "by")
_MOST_COLUMNS = 11
_EVERY = (
    Text(
        "表の値は、すべての検定を満たすことを確かめた最大の値（切捨て）である。記号は、それより"
        "大きくできない理由となる検定を示す。— は満たす値がないことを表す。",
        "Each value is the greatest, rounded down, that was found to pass every check. Its letter "
        "names the check that keeps it from being greater. A dash means that no value passes.",
    ),
)
_BEAMS = (
    Text(
        "荷重は全スパンに等しく載る強軸方向の等分布荷重で、部材の自重を含む。吹上げは自重を"
        "差し引いた正味の荷重である。支点と仕上げ材の接合は別に確かめる。",
        "The load is even over all spans, bends the section about x, and includes its own weight; "
        "uplift is the net load. Fixings are to be checked apart.",
    ),
)
_COLUMNS = (
    Text(
        "中心圧縮を受ける柱とし、x 軸・y 軸まわりとねじりの座屈長さは等しい。",
        "A column under a central load, with one buckling length about x, about y and in twist.",
    ),
)
_NOT_CONDITIONS = (
    *("id", "section", "material", "span", "spans", "spacing", "fixings_elsewhere", "sheathing"),
    *("buckling", "sag_rods", "deflection_limit", "pressure", "suction"),
)
_OF_PLAIN_BEAM = ("slope", "self_weight", "snow", "role")


def letters(tables: Tables) -> dict[str, str]:
    """A letter for each check that governs a cell, by the check's name."""
    spare = iter([*(c for c in ascii_uppercase if c not in _LETTERS.values()), *"abcdefghijk"])
    return {name: _LETTERS.get(name) or next(spare) for name in governing_checks(tables)}


def governing_checks(tables: Tables) -> dict[str, list[Check]]:
    cells = (cell for table in tables.tables for row in table.rows for cell in row.cells)
    return grouped((cell.governing for cell in cells if cell.governing), lambda c: c.rule.name)


def letter_of(check: Check | None, known: Mapping[str, str]) -> str:
    return known[check.rule.name] if check else _UNBOUNDED


def render_tables(tables: Tables, suffix: str, language: Language) -> Output:
    with verbatim(tables.context.source.data):
        output = render_document(_document(tables), suffix, language)
    if suffix != ".xlsx":
        return output
    from keiryo.report.span_charts import with_charts  # openpyxl is slow to import

    return replace(output, data=with_charts(output.data, tables.tables, language))


def _document(tables: Tables) -> Document:
    known = letters(tables)
    overrides = tables.context.project.overrides
    chapters = [
        Chapter(Text("条件", "Conditions"), _conditions(tables, known)),
        *(Chapter(t.condition, [*_values(t, known), *_curves(t)]) for t in tables.tables),
        readings_chapter(reliance(tables.outcomes, tables.context.constants.values()), overrides),
    ]
    material = tables.context.material(tables.model.material).name
    title = _TITLES[tables.kind] + Text("　", ": ") + material
    return Document(title, chapters, footer=PROGRAM, landscape=True)


def _conditions(tables: Tables, known: Mapping[str, str]) -> list[Block]:
    model, site = tables.model, tables.context.project.site
    blocks: list[Block] = [
        Note((notice.message, *(" [", some_of(notice.subjects), "]") * bool(notice.subjects)))
        for notice in tables.notices
    ]
    blocks.append(Facts(conditions_of(tables), 3))
    if tables.kind is Kind.SITE:
        blocks += [site_facts(site)] if site else []
        fixings = ((SHEET_SCREWS.label, model.screws), (FIXING.label, model.fixing))
        for label, given in fixings:
            blocks += (
                [Facts([(label, given.type.label), *given_facts(given, ("type",))], 3)]
                if given
                else []
            )
        blocks.append(dead_table({model.id: dead_load(model.dead)}))
        blocks += [] if model.live is None else [live_table({model.id: live_load(model.live)})]
    remarks = {Kind.SITE: (), Kind.COLUMN: _COLUMNS}.get(tables.kind, _BEAMS)
    return [*blocks, Bullets([*_EVERY, *remarks]), _legend(tables, known)]


def conditions_of(tables: Tables) -> list[tuple[Inline, Inline]]:
    model, context = tables.model, tables.context
    facts: list[tuple[Inline, Inline]] = [
        (Text("材料", "Material"), context.material(model.material).name),
        (Text("面材", "Sheathing"), model.sheathing.label),
        (Text("座屈計算", "Buckling by"), model.buckling.label),
    ]
    hidden = [*_NOT_CONDITIONS, *_OF_PLAIN_BEAM * (tables.kind is not Kind.SITE)]
    if not any(row.section.section.built_up for row in tables.tables[0].rows):
        hidden += STITCHES
    hidden += ["bearing_length"] * model.web_stiffener
    hidden += lengths_that_follow(model)
    if tables.kind is Kind.COLUMN:
        return facts + given_facts(model, [*hidden, "bearing_length", "web_stiffener"])
    spans, limit = len(model.lengths), model.deflection_limit or context.value(DEFAULT_LIMIT)
    support = Text(f"{spans} スパン連続", f"{spans} continuous spans")
    facts += [
        (Text("支持条件", "Supports"), support if spans > 1 else Text("単純ばり", "A simple span")),
        (Text("スパンごとのつなぎ材", "Sag rods in a span"), str(model.sag_rods)),
    ]
    if model.live is None or model.deflection_limit:
        facts.append((Text("たわみ制限", "Deflection limit"), f"1/{figures(1 / limit)}"))
    return facts + given_facts(model, hidden)


def _legend(tables: Tables, known: Mapping[str, str]) -> Table:
    rows: list[list[Inline]] = []
    for name, checks in governing_checks(tables).items():
        clauses = dict.fromkeys(check.rule.clause for check in checks)
        cited = tuple(part for clause in clauses for part in ("\n", clause))[1:]
        reasons = dict.fromkeys(remark(c) for c in checks if c.ratio is None and c.note)
        rows.append(
            [known[name], checks[0].rule.label, cited, join(reasons, " ") if reasons else None]
        )
    cells = (cell for table in tables.tables for row in table.rows for cell in row.cells)
    if any(cell.governing is None for cell in cells):
        rows.append([_UNBOUNDED, Text("探索範囲の上限", "The greatest value tried"), None, None])
    columns = [Text("記号", "Letter"), ITEM, CLAUSE, Text("備考", "Remarks")]
    return Table(columns, rows, Text("決定項目の記号", "Letters of the governing checks"))


def _values(table: Values, known: Mapping[str, str]) -> list[Block]:
    """A wide table is cut into parts that fit the page."""
    caption = join((table.found.title, table.given.title), Text("　横軸：", " by "))
    parts: list[Block] = []
    for start in range(0, len(table.columns), _MOST_COLUMNS):
        part = slice(start, start + _MOST_COLUMNS)
        columns = [Column(Text("断面", "Section")), Column(Text("質量", "Mass"), "kg/m")]
        for value in table.columns[part]:
            group = figures(value, 6)
            columns.append(Column(table.found.unit, align="right", group=group))
            columns.append(Column(_BY, align="center", group=group))
        parts.append(
            Table(columns, [_row(r, part, table.found, known) for r in table.rows], caption)
        )
    return parts


def _row(row: Row, part: slice, found: Quantity, known: Mapping[str, str]) -> list[Cell | Inline]:
    cells: list[Cell | Inline] = [row.section.section.name, Number(row.section.mass, 2)]
    for cell in row.cells[part]:
        cells += [Number(cell.value, found.decimals), letter_of(cell.governing, known)]
    return cells


def _curves(table: Values) -> list[Block]:
    """As many sections to a chart as there are pens."""
    return side_by_side([_chart(table, group) for group in table.curves(len(SERIES))])


def _chart(table: Values, rows: Sequence[Row]) -> Figure:
    series = [
        Series(
            table.columns, [c.value or nan for c in row.cells], row.section.section.name, dots=True
        )
        for row in rows
    ]
    x, y = ChartAxis(table.given.title), ChartAxis(table.found.title, low=0)
    return Figure(chart(x, y, series, width=124, height=66))
