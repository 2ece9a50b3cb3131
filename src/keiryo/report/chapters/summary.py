"""The first chapter: the verdict, and everything that stands in the way of an OK."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from keiryo.calc.check import Check, Status
from keiryo.calc.grouping import grouped
from keiryo.calc.notice import Notice
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design import Results, Verdict
from keiryo.report.chapters.readings import OVERRIDDEN, READINGS, overridden
from keiryo.report.document import (
    Block,
    Bullets,
    Cell,
    Chapter,
    Column,
    Inline,
    Note,
    Paragraph,
    Ratio,
    See,
    Subsection,
    Table,
)
from keiryo.report.parts import CLAUSE, ITEM, SUBJECT, verdict_table
from keiryo.report.reliance import Reliance
from keiryo.report.selection import some_of
from keiryo.report.voice import remark, stated
from keiryo.rules.foundations.beams import FOUNDATION
from keiryo.rules.routes import BUILDING

_MOST_PASSES = 60
_MOST_ROWS = 500

_MEANINGS = {
    Verdict.OK: Text(
        "本計算書で検定した項目は、すべて規定を満足する。",
        "Every check in this report is satisfied.",
    ),
    Verdict.NG: Text(
        "規定を満足しない項目（NG）がある。設計の見直しが必要である。",
        "Some checks fail (NG). The design must be revised.",
    ),
    Verdict.INCOMPLETE: Text(
        "NG はないが、適用される規定のうち検定できていない項目がある。安全の確認は完了していない。",
        "Nothing fails, but some rules that apply could not be checked. Safety is not yet shown.",
    ),
}
_MARKS = {Verdict.OK: Status.OK, Verdict.NG: Status.NG, Verdict.INCOMPLETE: Status.UNCHECKED}
_NOTHING_CHECKED = Text("検定した項目はない。", "Nothing was checked.")
_RATIOS = Text(
    "符号ごとに最も厳しい検定と、すべての NG を示す。(+n) は、同じ符号で検定比がそれ以下のもの、"
    "または同じ理由で未検定のものの数である。検定比は小数第3位以下を切り上げ、"
    "1.00 以下を OK とする。寸法などの仕様規定の比は、最大検定比に含めない。",
    "The governing check of each mark, and every check that fails. (+n) counts others of the mark "
    "with no greater ratio, or unchecked for the same reason. Ratios are rounded up; 1.00 or less "
    "is OK. The greatest ratio leaves out prescriptive limits, such as sizes.",
)
_LEFT_OUT = Text(
    "ほか {count} 件は省略した。Excel 形式の計算書の「検定一覧」にすべての検定がある。",
    "{count} more are left out. The sheet Checks of the xlsx report lists every check.",
)
_UNCHECKED = Text(
    "次の規定は適用されるが、検定できていない。", "These rules apply but could not be checked."
)
_ASSUMED = Text("安全側に仮定した条件：", "Facts taken on the safe side: ")
_ELSEWHERE = Text("別途検討とした項目：", "Checked outside this report: ")
_TAKEN_AS = Text("{label}〔{meaning}〕", "{label}: {meaning}")
_RESTS_ON = Text(
    "この判定は、制定された条文で確認できていない規定・解釈を含む。その内容は ",
    "The verdict rests in part on rules not confirmed in an enacted text; see ",
)
_STATED_THERE = Text(" に示す。", ".")
_NO_FOUNDATION = Text(
    "基礎と地盤は本計算書に含まない（{status}）。",
    "The foundation and the ground are not in this report ({status}).",
)
_SOME_FOOTINGS = Text(
    "{columns} の下の基礎は本計算書に含まない（{status}）。",
    "The foundation under {columns} is not in this report ({status}).",
)
_CONCERNING = Text("（対象：{subjects}）", " (Concerns {subjects}.)")


def summary_chapter(results: Results, used: Reliance) -> Chapter:
    return Chapter(Text("検定結果の概要", "Summary"), list(_sections(results, used)))


def _sections(results: Results, used: Reliance) -> Iterator[Block]:
    yield from _verdict(results)
    yield from _left_out_below(results)
    if changed := overridden(results.project.overrides):
        names = join(constant.label for constant in changed)
        yield Note((names, "　", See(OVERRIDDEN)), OVERRIDDEN)
    yield from (Note(_told(n), Text("注意", "Note")) for n in results.notices if n.prominent)
    if results.checks:
        yield from _ratios(results)
    if used.to_confirm:
        yield Paragraph((_RESTS_ON, See(READINGS), _STATED_THERE), small=True)
    if results.assumed:
        yield _assumed(results)
    if left := [check for check in results.checks if check.shown is Status.ELSEWHERE]:
        yield _elsewhere(left)
    if warnings := [_told(notice) for notice in results.notices if not notice.prominent]:
        yield from (Bullets(warnings[:_MOST_ROWS]), *_left_out(len(warnings) - _MOST_ROWS))
    if unchecked := [check for check in results.checks if check.status is Status.UNCHECKED]:
        blocks = [Paragraph(_UNCHECKED), *_reasons(unchecked)]
        yield Subsection(Text("未検定の項目", "What is unchecked"), blocks)
    if results.project.remarks:
        yield Subsection(Text("特記事項", "Remarks"), [Paragraph(results.project.remarks)])


def _verdict(results: Results) -> list[Block]:
    if not results.checks:
        return [Paragraph(_NOTHING_CHECKED)]
    counts = Counter(check.shown for check in results.checks)
    ratios = [c.ratio for c in results.checks if c.ratio is not None and not c.rule.detailing]
    titles = [TERMS["総合判定"], Text("最大検定比", "Greatest ratio")]
    columns = [Column(title, align="center", width=3) for title in titles]
    group = Text("検定項目の数", "Number of checks")
    columns += [Column(status.label, align="center", width=2, group=group) for status in Status]
    row: list[Cell | Inline] = [
        Cell(_MARKS[results.status], results.status is Verdict.NG),
        Ratio(max(ratios, default=None)),
        *(counts[status] for status in Status),
    ]
    return [Paragraph(_MEANINGS[results.status]), Table(columns, [row])]


def _left_out_below(results: Results) -> Iterator[Block]:
    """A reader takes a building's verdict to cover its foundation, unless told otherwise."""
    left = (check for check in results.checks if check.rule is FOUNDATION)
    for status, checks in grouped(left, lambda check: check.shown).items():
        names = [check.subject for check in checks if check.subject != BUILDING]
        said = _SOME_FOOTINGS if names else _NO_FOUNDATION
        yield Paragraph(said.format(columns=some_of(names), status=status.label))


def _ratios(results: Results) -> list[Block]:
    rows = [replace(line.check, subject=line.subject) for line in results.headlines]
    # A later section gives the reasons for what is unchecked.
    rows = [replace(row, note="") if row.status is Status.UNCHECKED else row for row in rows]
    troubles = sum(check.status in (Status.NG, Status.UNCHECKED) for check in rows)
    shown = min(max(troubles, _MOST_PASSES), _MOST_ROWS)
    table = verdict_table(rows[:shown], Text("検定比の一覧", "Governing ratios"))
    return [table, Paragraph(_RATIOS, small=True), *_left_out(len(rows) - shown)]


def _reasons(unchecked: Sequence[Check]) -> list[Block]:
    rows: list[list[Inline]] = [
        [
            rule.label,
            rule.clause,
            some_of(list(dict.fromkeys(c.subject for c in own))),
            remark(own[0]),
        ]
        for (rule, _), own in grouped(unchecked, lambda c: (c.rule, c.note)).items()
    ]
    table = Table([ITEM, CLAUSE, SUBJECT, Text("理由", "Reason")], rows[:_MOST_ROWS])
    return [table, *_left_out(len(rows) - _MOST_ROWS)]


def _elsewhere(checks: Sequence[Check]) -> Paragraph:
    said = (
        rule.label + _concerning(list(dict.fromkeys(check.subject for check in own)))
        for rule, own in grouped(checks, lambda check: check.rule).items()
    )
    return Paragraph(_ELSEWHERE + join(said, Text("、", "; ")) + Text("。", "."), small=True)


def _assumed(results: Results) -> Paragraph:
    alike = grouped(results.assumed, lambda fact: tuple(results.assumed[fact]))
    said = (
        join(_TAKEN_AS.format(label=f.label, meaning=f.meaning) for f in facts) + _concerning(names)
        for names, facts in alike.items()
    )
    return Paragraph(_ASSUMED + join(said, Text("。", "; ")) + Text("。", "."), small=True)


def _left_out(count: int) -> list[Block]:
    return [Paragraph(_LEFT_OUT.format(count=count), small=True)] if count > 0 else []


def _told(notice: Notice) -> Inline:
    return stated(notice.message), _concerning(notice.subjects)


def _concerning(subjects: Sequence[str]) -> Words:
    return _CONCERNING.format(subjects=some_of(subjects)) if subjects else ""
