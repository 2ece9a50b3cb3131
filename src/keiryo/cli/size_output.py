"""What ``keiryo size`` prints, and the project that it writes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from rich import box
from rich.table import Table

from keiryo.calc.check import Check, Status
from keiryo.calc.decode import decode
from keiryo.calc.files import check_target, read_file, write_file
from keiryo.calc.notation import ratio_text
from keiryo.calc.text import TERMS, Language, Text, Words, join, say
from keiryo.cli.common import console
from keiryo.cli.summary import notice_text, print_summary
from keiryo.design import Verdict
from keiryo.design.sizing import NO_FAMILY, Choice, FoundationChoice, Sizing
from keiryo.project import export, limits
from keiryo.project.formats import Format, target
from keiryo.project.model import Project
from keiryo.project.shapes import record_of
from keiryo.project.yaml_update import updated_yaml

_Row = TypeVar("_Row", bound=Choice | FoundationChoice)

_MOST_ROWS = 100
_HEADINGS = (
    TERMS["符号"],
    Text("変更前", "Before"),
    Text("変更後", "After"),
    Text("kg 前", "kg before"),
    Text("kg 後", "kg after"),
    TERMS["検定比"],
    TERMS["決定項目"],
)
_OF_FOUNDATIONS = (
    Text("基礎の符号", "Part"),
    *_HEADINGS[1:3],
    Text("m³ 前→後", "m³"),
    Text("鉄筋 kg", "Bars kg"),
    *_HEADINGS[5:],
)
_FOUNDATION_TOTAL = Text(
    "基礎: コンクリート {a:,.2f} m³ → {b:,.2f} m³、鉄筋 {c:,.0f} kg → {d:,.0f} kg",
    "Foundation: concrete {a:,.2f} m³ -> {b:,.2f} m³, bars {c:,.0f} kg -> {d:,.0f} kg",
)
_SAME = Text("（同じ）", "(same)")
_TOTAL = Text(
    "重量: {before:,.1f} kg → {after:,.1f} kg（{change:+.1%}）",
    "Weight: {before:,.1f} kg -> {after:,.1f} kg ({change:+.1%})",
)
_OPTIONS = Text(
    "在庫の断面は `--stock`、系列は `--family` で指定します。",
    "`--stock` names the sections in stock, and `--family` a family.",
)
_SETTLED = Text("{count} 回の解析で収束しました。", "Settled in {count} analyses.")
_OVERALL = Text(
    "部材以外の最大の検定比: {ratio}（{check}、{subject}）",
    "Greatest ratio besides the members': {ratio} ({check}, {subject})",
)
_OMITTED = Text("ほか {count} 符号（--json ですべて出力）", "{count} more; --json gives them all.")
_PASSES = Text("OK: すべての検定を満たしています。", "OK: Every check passes.")
_ELSEWHERE = Text(
    "元のプロジェクトが参照するファイルを、新しいプロジェクトから同じ相対パスに置いてください。",
    "Put the files that the project names at the same relative paths from the new project.",
)
_REWRITTEN = Text(
    "元の書式とコメントを保てないため、内容だけを書き出しました。",
    "The input's layout and comments could not be kept, so only its content was written.",
)
_SUFFIXES = {
    Format.XLSX: (".xlsx", ".xlsm", ".xltx", ".xls"),
    Format.CSV: (".csv", ".tsv", ".txt", ".tab"),
    Format.JSON: (".json",),
}


def print_sizing(sizing: Sizing, language: Language) -> None:
    out = console()
    if sizing.choices:
        _print_table(_HEADINGS, sizing.choices, _row, language)
    if sizing.foundations:
        _print_table(_OF_FOUNDATIONS, sizing.foundations, _foundation_row, language)
    before, after = sizing.masses
    reasons = [c.mark.name + ": " + c.reason for c in sizing.choices if c.reason]
    reasons += [c.name + ": " + c.reason for c in sizing.foundations if c.reason]
    omitted = sum(max(len(own) - _MOST_ROWS, 0) for own in (sizing.choices, sizing.foundations))
    total = _TOTAL.format(before=before, after=after, change=after / before - 1 if before else 0)
    lines: list[Words] = [
        *[_OMITTED.format(count=omitted)] * bool(omitted),
        *reasons[:_MOST_ROWS],
        *map(notice_text, sizing.notices),
        *[_OPTIONS]
        * any(choice.by_gauge or choice.reason is NO_FAMILY for choice in sizing.choices),
        *[_SETTLED.format(count=sizing.analyses)] * (bool(sizing.searches) and sizing.settled),
        *(_overall(check) for search in sizing.searches if (check := search.trial.tightest)),
        *[total] * bool(sizing.choices),
        *[_foundation_total(sizing)] * any(sizing.concrete),
    ]
    for line in lines:
        out.print(say(line, language), soft_wrap=True)
    if sizing.results.status is Verdict.OK:
        for notice in (notice for notice in sizing.results.notices if notice.prominent):
            out.print(say(notice_text(notice), language), style="bold yellow", soft_wrap=True)
        out.print(say(_PASSES, language), style="bold green")
    else:
        print_summary(sizing.results, language)


def _print_table(
    headings: Sequence[Text],
    choices: Sequence[_Row],
    cells: Callable[[_Row], list[Words]],
    language: Language,
) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        justify = index in (3, 4, 5)
        table.add_column(
            say(heading, language), justify="right" if justify else "left", overflow="fold"
        )
    for choice in choices[:_MOST_ROWS]:
        style = "bold red" if choice.governing.status is Status.NG else ""
        row = [*cells(choice), *_verdict(choice.governing)]
        table.add_row(*(say(cell, language) for cell in row), style=style)
    console().print(table)


def _overall(check: Check) -> Text:
    """Drift and the like may be why a mark with a low ratio of its own is no lighter."""
    ratio = ratio_text(check.ratio or 0)
    return _OVERALL.format(ratio=ratio, check=check.rule.label, subject=check.subject)


def _row(choice: Choice) -> list[Words]:
    return [
        choice.mark.name,
        choice.before.section.name,
        choice.after.section.name if choice.is_changed else _SAME,
        *(f"{mass:,.1f}" for mass in choice.masses),
    ]


def _foundation_row(choice: FoundationChoice) -> list[Words]:
    before, after = choice.before, choice.after
    return [
        choice.name,
        join(before.words, "\n"),
        join(after.words, "\n") if choice.is_changed else _SAME,
        f"{before.concrete:,.2f}\n→ {after.concrete:,.2f}" * bool(after.concrete),
        f"{before.bars:,.1f}\n→ {after.bars:,.1f}" * bool(after.bars),
    ]


def _verdict(check: Check) -> list[Words]:
    return [check.label if check.ratio is None else ratio_text(check.ratio), check.rule.label]


def _foundation_total(sizing: Sizing) -> Text:
    (a, b), (c, d) = sizing.concrete, sizing.bars
    return _FOUNDATION_TOTAL.format(a=a, b=b, c=c, d=d)


@dataclass(frozen=True, slots=True)
class Destination:
    original: Path
    path: Path
    form: Format
    inputs: Sequence[Path]
    force: bool

    @staticmethod
    def of(
        original: Path, output: Path | None, inputs: Sequence[Path], force: bool
    ) -> "Destination":
        """Refuses a path that cannot be written, before the work begins."""
        stem = f"{original.stem}-sized"
        path, form = target(output or original.parent, None, stem, _format_of(original))
        check_target(path, inputs=inputs, overwrite=force)
        return Destination(original, path, form, inputs, force)

    def write(self, sizing: Sizing, language: Language) -> list[Text]:
        """Returns any warnings."""
        is_alike = self.form is _format_of(self.original)
        edited = self._edited(sizing, language) if is_alike else None
        content = edited or self._afresh(sizing, language)
        write_file(self.path, content, inputs=self.inputs, overwrite=self.force)
        project = sizing.source.project
        refers = sizing.source.files[1:] or any(own.dxf for own in project.sections.values())
        is_moved = bool(refers) and not self.path.parent.samefile(self.original.parent)
        is_rewritten = is_alike and edited is None and self.form is not Format.JSON
        return [_ELSEWHERE] * is_moved + [_REWRITTEN] * is_rewritten

    def _edited(self, sizing: Sizing, language: Language) -> bytes | None:
        content, name = read_file(self.original, limits.FILE_BYTES), self.original.name
        if self.form is Format.YAML:
            data = export.as_plain(sizing.source.data)
            text = updated_yaml(decode(content, name), data, record_of(Project))
            newline = "\r\n" if b"\r\n" in content else "\n"
            return None if text is None else text.replace("\n", newline).encode()
        if self.form is Format.JSON:
            return None
        # openpyxl is slow to import.
        from keiryo.project.cell_update import with_cells_changed
        from keiryo.project.workbook_update import updated_workbook

        if self.form is Format.XLSX and any(own.is_changed for own in sizing.foundations):
            # Its sizes are numbers in their column's unit, and new bars may have no cell yet.
            return updated_workbook(content, export.as_plain(sizing.source.data), language)
        return with_cells_changed(content, name, {k: str(v) for k, v in sizing.changes.items()})

    def _afresh(self, sizing: Sizing, language: Language) -> bytes:
        data, project = dict(sizing.source.data), sizing.source.project
        if project.forces_from and not project.forces_from.file:
            # Its forces were on a sheet of the workbook, which is not carried over.
            data["members"] = project.members
            del data["forces_from"]
        if self.form is Format.XLSX:
            return export.to_workbook(data, language)
        if self.form is Format.CSV:
            return export.to_csv(data, language)
        return export.to_json(data) if self.form is Format.JSON else export.to_yaml(data)


def _format_of(path: Path) -> Format:
    found = (form for form, suffixes in _SUFFIXES.items() if path.suffix.lower() in suffixes)
    return next(found, Format.YAML)
