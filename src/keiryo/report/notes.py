"""The designer's notes: what to give and to confirm before signing, and advice.

They are not handed in, so they speak in the program's voice and name the project's keys.
"""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from keiryo.calc.check import Check, Status
from keiryo.calc.clause import Constant
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.files import write_file
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures
from keiryo.calc.text import TERMS, Language, Text, Words, join
from keiryo.design import Results, wants
from keiryo.report.chapters.cover import PROGRAM, recorded_date
from keiryo.report.chapters.readings import overridden
from keiryo.report.document import (
    Block,
    Bullets,
    Cell,
    Chapter,
    Column,
    Document,
    Facts,
    Inline,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.formats.output import Output
from keiryo.report.formats.runs import verbatim
from keiryo.report.parts import CLAUSE, ITEM, SUBJECT, VERDICT
from keiryo.report.reliance import Reliance, reliance
from keiryo.report.selection import some_of
from keiryo.report.write import check_document_path, render_document

TITLE = Text("設計者向けの注記", "Notes for the Designer")
SUFFIXES = (".pdf", ".html", ".htm")

_MOST_ROWS = 500
_KEY = Text("キー", "Key")
_UNKNOWN_SUFFIX = Text(
    "注記の拡張子は {known} のいずれかにしてください。",
    "End the name of the notes with one of {known}.",
).format(known=join(SUFFIXES))
_PURPOSE = Text(
    "計算書に記名する前に確認してください。この注記は申請図書ではありません。"
    "プログラムが拠った条文の写しは現行の条文との一致が保証されたものではないため、"
    "適用時点の法令と照合してください。",
    "Read these before you sign the report; they are not part of it. The copies of the law behind "
    "the program are not certified current texts, so compare them with the law in force.",
)
_LEFT_OUT = Text(
    "ほか {count} 行は省略しました。すべては --json で出力できます。",
    "{count} more rows are left out; --json gives them all.",
)
_ASSUMED = Text(
    "入力がないため、最も不利な場合として計算しました。当てはまらなければ入力してください。",
    "These are not given, so they are taken at their worst. Give those that are otherwise.",
)
_TO_CONFIRM = Text(
    "結果は、制定された条文で確認できていない次の規定・解釈に基づきます。"
    "この設計に採用してよいか確認してください。",
    "The results rest on these rules and readings, which are not confirmed in an enacted text. "
    "Confirm that each suits this design.",
)
_CONSTANTS = Text(
    "プロジェクトファイルの `overrides` にキーと値を書くと変更できます。網掛けは変更した値です。",
    "The project's `overrides` replaces a constant by its key. A shaded value is yours.",
)


def check_notes_path(path: Path, inputs: Iterable[Path] = (), *, force: bool = False) -> str:
    """Its suffix, if the notes may be written there."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(Problem(_UNKNOWN_SUFFIX, place=str(path)))
    return check_document_path(path, inputs, force=force)


def render_notes(results: Results, suffix: str, language: Language = "ja") -> Output:
    with verbatim(results.source.name, results.source.data):
        return render_document(build_notes(results), suffix, language)


def write_notes(
    results: Results, path: Path, language: Language = "ja", *, force: bool = False
) -> list[Text]:
    inputs = results.source.files
    output = render_notes(results, check_notes_path(path, inputs, force=force), language)
    write_file(path, output.data, inputs=inputs)
    return list(output.warnings)


def build_notes(results: Results) -> Document:
    used, project = reliance(results.outcomes, results.constants), results.project
    sections = {
        Text("入力が必要な項目", "What to give"): _wanted(results),
        Text("NG・未検定の理由と対処", "Why a check is open, and what to do"): _open(
            results.checks
        ),
        Text("警告と助言", "Warnings and advice"): _notices(results),
        Text("安全側に仮定した条件", "Facts taken on the safe side"): _assumed(results),
        Text("確認する規定・解釈", "Readings to confirm"): _readings(used),
        Text("定数とその出典", "Constants and their sources"): _constants(used, results),
    }
    facts: list[tuple[Inline, Inline]] = [
        (Text("入力", "Input"), results.source.name or None),
        (TERMS["総合判定"], results.status.label),
    ]
    blocks: list[Block] = [Facts(facts, 2), Paragraph(_PURPOSE)]
    blocks += [Subsection(title, own) for title, part in sections.items() if (own := list(part))]
    chapter = Chapter(project.title or TITLE, blocks)
    return Document(TITLE, [chapter], date=recorded_date(project.date), footer=PROGRAM)


def _wanted(results: Results) -> Iterator[Block]:
    rows: list[list[Inline]] = [
        [want.spelling, some_of(want.owners(results.source.data)), want.meaning]
        for want in wants(results.checks)
    ]
    meaning = Column(Text("内容", "Meaning"), width=8)
    return _table([Column(_KEY, width=6), Column(SUBJECT, width=3), meaning], rows)


def _open(checks: Sequence[Check]) -> Iterator[Block]:
    found = (c for c in checks if c.note and c.status in (Status.NG, Status.UNCHECKED))
    rows: list[list[Inline]] = [
        [status, rule.label, some_of(list(dict.fromkeys(c.subject for c in own))), note]
        for (status, rule, note), own in grouped(found, lambda c: (c.shown, c.rule, c.note)).items()
    ]
    columns = {VERDICT: 1.5, ITEM: 4, SUBJECT: 3, Text("理由と対処", "Why, and what to do"): 9}
    return _table([Column(title, width=width) for title, width in columns.items()], rows)


def _notices(results: Results) -> Iterator[Block]:
    told: list[Inline] = [
        (each.message, ("　[", some_of(each.subjects), "]") if each.subjects else "")
        for each in results.notices
    ]
    if told:
        yield from (Bullets(told[:_MOST_ROWS]), *_left_out(len(told)))


def _assumed(results: Results) -> Iterator[Block]:
    rows: list[list[Inline]] = [
        [fact.label, fact.key, fact.meaning, some_of(names)]
        for fact, names in results.assumed.items()
    ]
    columns = map(Column, (TERMS["項目"], _KEY, Text("採用した条件", "Taken as"), SUBJECT))
    return _table(list(columns), rows, _ASSUMED)


def _readings(used: Reliance) -> Iterator[Block]:
    clauses = used.to_confirm
    rows: list[tuple[Inline, ...]] = [((c.topic, "\n", c), c.taken, c.why) for c in clauses]
    columns = [
        Column(Text("事項と根拠", "Subject and clause"), width=4),
        Column(Text("採用した内容", "What is taken"), width=7),
        Column(Text("理由・確認すること", "Why, and what to confirm"), width=4),
    ]
    yield from _table(columns, rows, _TO_CONFIRM)
    if bases := dict.fromkeys(clause.basis for clause in clauses):
        yield Facts([(basis.label, basis.meaning) for basis in bases])


def _constants(used: Reliance, results: Results) -> Iterator[Block]:
    overrides = results.project.overrides

    def row(constant: Constant) -> list[Cell | Inline]:
        value = figures(overrides.get(constant.key, constant), 8)
        return [
            (constant.label, "\n", constant.key),
            Cell(figures(constant, 8), align="right"),
            Cell(value, align="right", marked=constant.key in overrides),
            constant.unit,
            (constant.clause.topic, "\n", constant.clause),
        ]

    constants = {each.key: each for each in (*overridden(overrides), *used.constants)}
    columns = [
        Column(Text("定数とキー", "Constant and key"), width=8),
        Column(Text("既定値", "Default"), width=1.5),
        Column(Text("採用値", "Used"), width=1.5),
        Column(TERMS["単位"], width=1.7),
        Column(CLAUSE, width=6),
    ]
    return _table(columns, list(map(row, constants.values())), _CONSTANTS)


def _table(
    columns: Sequence[Column], rows: Sequence[Sequence[Cell | Inline]], lead: Words = ""
) -> Iterator[Block]:
    """Nothing, if there are no rows."""
    if rows:
        yield from [Paragraph(lead)] * bool(lead)
        yield from (Table(columns, rows[:_MOST_ROWS]), *_left_out(len(rows)))


def _left_out(count: int) -> list[Block]:
    rest = count - _MOST_ROWS
    return [Paragraph(_LEFT_OUT.format(count=rest), small=True)] * (rest > 0)
