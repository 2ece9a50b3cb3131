"""Ready pieces of a chapter: the working of checks, and tables of verdicts."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from keiryo.calc.check import Check, Status
from keiryo.calc.notation import Fraction, Numeral, symbol
from keiryo.calc.sheet import Sheet, Step
from keiryo.calc.text import GAP, TERMS, Text, Words
from keiryo.report.document import (
    Block,
    Calculation,
    Cell,
    Column,
    Inline,
    Number,
    Ratio,
    SideBySide,
    Table,
)
from keiryo.report.voice import remark

SUBJECT = TERMS["符号"]
ITEM = Text("検定項目", "Check")
CASE = TERMS["荷重ケース"]
CLAUSE = Text("根拠", "Clause")
RATIO = TERMS["検定比"]
VERDICT = TERMS["判定"]
REMARK = TERMS["備考"]

_IN_CASE = Text("　［{case}］", "  [{case}]")


def working(check: Check, title: Words | None = None) -> Calculation:
    """One check in full: its steps, ratio and verdict, or the reason that it has none."""
    heading = check.rule.label if title is None else title
    if check.case:
        heading += _IN_CASE.format(case=check.case)
    return Calculation(check.steps(), heading, check.rule.clause, check.shown, remark(check))


def named_working(check: Check) -> Calculation:
    """With its subject in the heading."""
    return working(check, check.subject + GAP + check.rule.label)


def lengths_of(sheet: Sheet, row: int, names: Iterable[str]) -> Inline:
    """Such as "lkx = 2700, lky = 900 mm"."""
    named = ((", ", symbol(name), f" = {sheet.value(name, row):.0f}") for name in names)
    return (*[part for parts in named for part in parts][1:], " mm")


def workings(
    checks: Iterable[Check], shown: Iterable[Step] = (), *, named: bool = False
) -> list[Calculation]:
    """The checks of one subject in full, but for the lines that are `shown` in a table.

    If `named`, each heading starts with the subject, so that a page can be read on its own.
    """
    tabulated = {step.name: step for step in shown}
    calculations = []
    for check in checks:
        whole = named_working(check) if named else working(check)
        fresh = [step for step in whole.steps[:-1] if tabulated.get(step.name) != step]
        calculations.append(replace(whole, steps=[*fresh, *whole.steps[-1:]]))
    return calculations


def calculation(sheet: Sheet, *names: str, row: int = 0, title: Words = "") -> Calculation:
    """The lines of one row that `names` rest on, with no verdict; all lines by default."""
    return Calculation(sheet.steps(*names, row=row), title)


def verdict_cells(check: Check) -> list[Cell | Inline]:
    """The cells for the columns RATIO and VERDICT, shaded if the check fails."""
    failed = check.status is Status.NG
    return [Cell(Ratio(check.ratio), failed), Cell(check.shown, failed)]


def verdict_table(checks: Iterable[Check], caption: Words = "", *, subjects: bool = True) -> Table:
    """A row a check, in the order given. Columns that would be empty are left out."""
    checks = list(checks)
    columns: list[Inline] = [SUBJECT, ITEM, CASE, CLAUSE, RATIO, VERDICT, REMARK]
    rows: list[list[Cell | Inline]] = [
        [c.subject, c.rule.label, c.case, c.rule.clause, *verdict_cells(c), remark(c)]
        for c in checks
    ]
    has_cases, has_notes = any(c.case for c in checks), any(c.note for c in checks)
    return _keeping(
        [subjects, True, has_cases, True, True, True, has_notes], columns, rows, caption
    )


def detailing_table(
    checks: Iterable[Check], caption: Words = "", *, subjects: bool = False
) -> Table:
    """Prescriptive rules, a row each: the value, its limit and the verdict."""
    checks = list(checks)
    columns: list[Column | Inline] = [
        SUBJECT,
        TERMS["仕様規定"],
        CLAUSE,
        Column(Text("設計値と制限値", "Value and limit"), align="center"),
        VERDICT,
        REMARK,
    ]
    rows: list[list[Cell | Inline]] = [
        [c.subject, c.rule.label, c.rule.clause, _comparison(c), verdict_cells(c)[1], remark(c)]
        for c in checks
    ]
    has_notes = any(check.note for check in checks)
    return _keeping([subjects, True, True, True, True, has_notes], columns, rows, caption)


def _comparison(check: Check) -> Inline:
    """The value against its bound where the ratio is one over the other; else that against 1."""
    if check.ratio is None:
        return None
    steps = {step.name: step for step in check.steps()}
    passed = check.status is Status.OK
    for name, step in steps.items():
        for suffix, signs in (("_min", "<≧"), ("_max", ">≦")):
            if bound := steps.get(name + suffix):
                limit = Number(bound.value, unit=bound.unit)
                return Number(step.value), f" {signs[passed]} ", limit
    match steps.get(check.working.name if check.working else ""):
        case Step(numbers=Fraction(Numeral(value), Numeral(most))):
            return f"{value} {'>≦'[passed]} {most}"
    return Ratio(check.ratio), f" {'>≦'[passed]} 1.00"


def side_by_side(blocks: Sequence[Block], across: int = 2) -> list[Block]:
    """In rows of so many. A short last row keeps the widths of the others."""
    cells: list[list[Block]] = [[block] for block in blocks] + [[]] * (-len(blocks) % across)
    return [SideBySide(cells[start : start + across]) for start in range(0, len(cells), across)]


def filled_table(
    columns: Sequence[Column], rows: Sequence[Sequence[Cell | Inline]], caption: Words
) -> Table:
    """Without the columns that hold nothing."""
    filled = [any(row[index] is not None for row in rows) for index in range(len(columns))]
    return _keeping(filled, columns, rows, caption)


def _keeping(
    wanted: Sequence[bool],
    columns: Sequence[Column | Inline],
    rows: Sequence[Sequence[Cell | Inline]],
    caption: Words,
) -> Table:
    kept = [index for index, keep in enumerate(wanted) if keep]
    return Table([columns[i] for i in kept], [[row[i] for i in kept] for row in rows], caption)
