"""The terminal's view of the results: what governs each subject, failures first."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.console import Console
from rich.padding import Padding
from rich.text import Text as Styled

from keiryo.calc.check import Status, gravity
from keiryo.calc.notation import ratio_text
from keiryo.calc.notice import Notice
from keiryo.calc.text import TERMS, Language, Text, Words, join, say
from keiryo.cli.common import WARNING, console
from keiryo.design import Headline, Results, Verdict, Want, wants
from keiryo.design.members import MembersOutcome
from keiryo.report.reliance import reliance

_MOST_ROWS = 60
_MOST_SUBJECTS = 8
_MOST_WANTS = 30
_STYLES = {
    Status.OK: "green",
    Status.NG: "bold red",
    Status.UNCHECKED: "yellow",
    Status.WAIVED: "dim",
    Status.ELSEWHERE: "dim",
}
_HEADINGS = (
    TERMS["判定"],
    TERMS["検定比"],
    TERMS["符号"],
    TERMS["断面"],
    TERMS["検定"],
    TERMS["ケース"],
    TERMS["備考"],
)
_RATIO, _SECTION, _CHECK, _NOTE = 1, 3, 4, 6
_NARROWEST_CHECK = 16
_GAP = "  "
_VERDICTS = {
    Verdict.OK: (Text("すべての検定を満たしています。", "Every check passes."), Status.OK),
    Verdict.NG: (Text("満たさない検定があります。", "Some checks fail."), Status.NG),
    Verdict.INCOMPLETE: (
        Text(
            "NG はありませんが、未検定の項目があります。", "Nothing fails, but not all was checked."
        ),
        Status.UNCHECKED,
    ),
}
_OMITTED = Text(
    "ほか {count} 行（うち NG {ng}、未検定 {unchecked}）。"
    "すべては --json か --report で出力できます。",
    "{count} more rows ({ng} NG, {unchecked} unchecked); --json and --report give them all.",
)
_TO_GIVE = Text("検定を終えるには、次を入力してください。", "To complete the check, give:")
_TO_CONFIRM = Text(
    "設計者が確認する規定・解釈が {count} 件あります。--notes notes.pdf で一覧を出力できます。",
    "Readings for the designer to confirm: {count}. --notes notes.pdf lists them.",
)
_OTHERS = Text("ほか {count}", "{count} more")
_IMPORTANT = Text("重要: ", "Important: ")


def print_summary(results: Results, language: Language, *, all_cases: bool = False) -> None:
    out = console()
    if all_cases:
        shown, omitted = [*map(Headline, sorted(results.checks, key=gravity, reverse=True))], []
    else:
        rows = results.headlines
        shown, omitted = rows[:_MOST_ROWS], rows[_MOST_ROWS:]
    if results.project.title:
        out.print(results.project.title, style="bold")
    _print_rows(out, shown, _sections(results), language)
    if omitted:
        left = Counter(line.check.status for line in omitted)
        text = _OMITTED.format(
            count=len(omitted), ng=left[Status.NG], unchecked=left[Status.UNCHECKED]
        )
        out.print(say(text, language))
    for notice in results.notices:
        _print_notice(out, notice, language)
    _print_wants(out, results, language)
    if count := len(reliance(results.outcomes).to_confirm):
        out.print(say(_TO_CONFIRM.format(count=count), language), soft_wrap=True)
    counts = Counter(check.shown for check in results.checks)
    tally = join(status.label + f" {counts[status]}" for status in Status if counts[status])
    sentence, status = _VERDICTS[results.status]
    line = results.status.label + ": " + sentence + " (" + tally + ")"
    out.print(say(line, language), style=f"bold {_STYLES[status]}", soft_wrap=True)


def _print_wants(out: Console, results: Results, language: Language) -> None:
    found = wants(results.checks)
    lines = [_want_text(want, results) for want in found[:_MOST_WANTS]]
    lines += [_OTHERS.format(count=len(found) - _MOST_WANTS)] * (len(found) > _MOST_WANTS)
    if lines:
        out.print(say(_TO_GIVE, language), style="bold yellow")
    for line in lines:
        out.print(say("  " + line, language), soft_wrap=True)


def _want_text(want: Want, results: Results) -> Text:
    """The key, whose it is, what it means and what it takes."""
    text = want.spelling + _among(want.owners(results.source.data))
    return text + ": " + want.meaning if want.meaning else text


def _sections(results: Results) -> dict[int, str]:
    """The section behind each member's checks, by the check's identity."""
    found: dict[int, str] = {}
    for outcome in results.outcomes:
        parts = (inner for inner in outcome.walk() if isinstance(inner, MembersOutcome))
        members = [checked for part in parts for checked in part.members]
        named = {checked.member.id: checked.batch.section.name for checked in members}
        sags = (check for check in outcome.checks if check.check == "deflection")
        found |= {id(check): named.get(check.subject, "") for check in sags}
        found |= {id(check): m.batch.section.name for m in members for check in m.checks}
    return found


def _print_rows(
    out: Console, lines: list[Headline], sections: dict[int, str], language: Language
) -> None:
    rows: list[tuple[Words, ...]] = [
        (
            line.check.label,
            ratio_text(line.check.ratio),
            line.subject,
            sections.get(id(line.check), ""),
            line.check.rule.label,
            line.check.case or "",
            line.check.note,
        )
        for line in lines
    ]
    header, *body = ([say(cell, language) for cell in row] for row in (_HEADINGS, *rows))
    widths = _fitting_widths(header, body, out.width)
    indent = widths.get(0, 0) + widths.get(_RATIO, 0) + 2 * len(_GAP)

    def print_row(row: list[str], verdict: str, rest: str = "") -> None:
        cells = [
            Styled(row[i], verdict if i <= _RATIO else rest).wrap(
                out, width, justify="right" if i == _RATIO else "left"
            )
            for i, width in widths.items()
        ]
        for parts in zip_longest(*cells):
            text = Styled(_GAP).join(
                part or Styled(" " * width)
                for part, width in zip(parts, widths.values(), strict=True)
            )
            text.rstrip()
            out.print(text, soft_wrap=True)

    print_row(header, "bold", "bold")
    out.print("─" * min(_span(widths), out.width))
    for line, row in zip(lines, body, strict=True):
        print_row(row, _STYLES[line.check.status])
        if row[_NOTE] and _NOTE not in widths:
            out.print(Padding.indent(row[_NOTE], indent))
    out.print()


def _fitting_widths(header: list[str], body: list[list[str]], room: int) -> dict[int, int]:
    """By column. To fit, notes go under their rows, then sections are left out, then the checks'
    titles wrap. A name is never folded."""
    widths = {
        i: max(map(cell_len, column))
        for i, column in enumerate(zip(header, *body, strict=True))
        if any(column[1:])
    }
    for spare in (_NOTE, _SECTION):
        if _span(widths) > room:
            widths.pop(spare, None)
    if _CHECK in widths and (excess := _span(widths) - room) > 0:
        widths[_CHECK] = max(widths[_CHECK] - excess, _NARROWEST_CHECK)
    return widths


def _span(widths: dict[int, int]) -> int:
    return sum(widths.values()) + len(_GAP) * (len(widths) - 1)


def _print_notice(out: Console, notice: Notice, language: Language) -> None:
    """English is wrapped between words on a terminal; Japanese may break anywhere."""
    out.print(
        say(notice_text(notice), language),
        style="bold yellow" if notice.prominent else None,
        soft_wrap=language == "ja" or not out.is_terminal,
    )


def notice_text(notice: Notice) -> Text:
    return (_IMPORTANT if notice.prominent else WARNING) + notice.message + _among(notice.subjects)


def _among(subjects: Sequence[str]) -> Text:
    names: list[Words] = list(subjects[:_MOST_SUBJECTS])
    if len(subjects) > _MOST_SUBJECTS:
        names.append(_OTHERS.format(count=len(subjects) - _MOST_SUBJECTS))
    return " [" + join(names) + "]" if names else Text("", "")
