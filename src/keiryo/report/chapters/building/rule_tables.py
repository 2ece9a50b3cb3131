"""One rule on many parts of a building, as a table and one working."""

from collections.abc import Mapping, Sequence

from keiryo.calc.check import Check, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.report.chapters.building.common import PLACE
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, Table
from keiryo.report.parts import CASE, RATIO, SUBJECT, VERDICT, verdict_cells, verdict_table, working
from keiryo.report.selection import governing_cases

_WORST = Text("最も厳しい {name} の計算を示す。", "The working of the worst, {name}, follows.")
_SHOWN_IN = {"N": ("kN", KN), "N·mm": ("kN·m", KN_M)}


def rule_blocks(checks: Sequence[Check], where: Mapping[str, str]) -> list[Block]:
    """A row a subject in its governing case. `where` gives its place on the grid."""
    subjects = grouped(checks, lambda check: check.subject).values()
    rows = [check for own in subjects for check in governing_cases(own)]
    worked = [check for check in rows if check.working]
    blocks: list[Block] = []
    if worked:
        worst = governing(worked)
        blocks += [
            _value_table(worked, where),
            Paragraph(_WORST.format(name=worst.subject)),
            working(worst, f"{worst.subject}　" + worst.rule.label),
        ]
    if others := [check for check in rows if not check.working]:
        blocks.append(verdict_table(others))
    return blocks


def _value_table(checks: Sequence[Check], where: Mapping[str, str]) -> Table:
    units: dict[str, str] = {}
    for check in checks:
        if check.values.keys() - units.keys():
            known = {step.name: step.unit for step in check.steps()}
            units |= {name: known.get(name, "mm") for name in check.values}
    shown = {name: _SHOWN_IN.get(unit, (unit, 1.0)) for name, unit in units.items()}

    def row(check: Check) -> list[Cell | Inline]:
        values = check.values
        numbers = (
            None
            if (value := values.get(name)) is None
            else Number(value / size, _decimals(name, unit))
            for name, (unit, size) in shown.items()
        )
        return [
            check.subject,
            where.get(check.subject),
            check.case,
            *numbers,
            *verdict_cells(check),
        ]

    columns: list[Column | Inline] = [SUBJECT, PLACE, CASE]
    columns += [Column(symbol(name), unit) for name, (unit, _) in shown.items()]
    return Table([*columns, RATIO, VERDICT], list(map(row, checks)))


def _decimals(name: str, unit: str) -> int | None:
    return 2 if unit.startswith("kN") or name.startswith("delta") else None
