"""The checks of a stud building's walls and fixings: a table of all, and the worst in full."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from keiryo.calc.check import Check, Rule, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.building import BuildingOutcome, Uplift
from keiryo.report.chapters.building.common import kilo
from keiryo.report.chapters.building.trails import Origins
from keiryo.report.document import (
    Block,
    Cell,
    Column,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    named_working,
    verdict_cells,
    verdict_table,
)
from keiryo.report.selection import governing_cases
from keiryo.report.twins import join_twins
from keiryo.rules import shear_walls as law
from keiryo.rules.foundations import anchors

_WALLS = Text("耐力壁とたて枠の引抜き", "Shear walls, and the pull on studs")
_HOLD_DOWNS, _BOLTS = TERMS["ホールダウン"], TERMS["アンカーボルト"]
_UPLIFT_KEY = Text(
    "引抜き力は T = Nv1 + Nv2 − NG − NL（0 以上）である。Nv1 はその階の耐力壁の転倒による引抜き力"
    " Q h / L、Nv2 は上階の耐力壁の転倒による引抜き力、NG は固定荷重による押さえ、NL は積載荷重・"
    "積雪荷重・屋根の風圧力などの鉛直力（下向きが正）である。直交する壁、垂れ壁および腰壁の"
    "曲げ戻しによる押さえは見込まない。",
    "The pull is T = Nv1 + Nv2 − NG − NL, and no less than 0. Nv1 is Q h / L from the walls of "
    "its own storey and Nv2 the overturning of those above; NG is the dead load that holds it "
    "down, and NL the other vertical loads (live, snow, wind on the roof; downwards positive). "
    "Cross walls and the walls over and under openings give no restraint.",
)
_WORST = Text("{rule}：最も厳しい {name} の計算を示す。", "{rule}: the worst is {name}.")
_SHOWN_IN = {"N": ("kN", KN), "N·mm": ("kN·m", KN_M)}
_UPLIFT = "Nv1", "Nv2", "NG", "NL"
_MOST_COLUMNS = 13


class _Columns(NamedTuple):
    """Those of one rule, and each subject's cells in them."""

    heads: Sequence[Column]
    cells: Mapping[str, Sequence[Cell | Inline]]
    checks: Sequence[Check]


def wall_sections(outcome: BuildingOutcome, origins: Origins) -> Iterator[Subsection]:
    posts = {post.id for layout in outcome.model.layouts for post in layout.posts}

    def title(check: Check) -> Text:
        if check.rule is anchors.FITS:
            return check.rule.label
        if check.subject in posts or check.rule is anchors.OF_HOLD_DOWN:
            return _HOLD_DOWNS
        return _WALLS if check.check in (law.WALL_SHEAR.name, law.STUD_UPLIFT.name) else _BOLTS

    storeys = reversed(list(outcome.strength.walls.values()))
    kinds = grouped((check for checks in storeys for check in checks), title)
    for name in (_WALLS, _HOLD_DOWNS, _BOLTS, anchors.FITS.label):
        if name in kinds:
            key = [Paragraph(_UPLIFT_KEY, small=True)] * (name is _HOLD_DOWNS)
            yield Subsection(name, [*key, *rule_blocks(kinds[name], origins)])


def rule_blocks(checks: Iterable[Check], origins: Origins) -> list[Block]:
    """A row a part with its rules side by side, each in its governing case."""
    subjects = grouped(checks, lambda check: check.subject).values()
    rows = [check for own in subjects for check in governing_cases(own)]
    rules = grouped((check for check in rows if check.working), lambda check: check.rule)
    columns = [_columns(rule, own, origins) for rule, own in rules.items()]
    blocks: list[Block] = list(map(_table, _fitting(columns)))
    if others := [check for check in rows if not check.working]:
        blocks.append(verdict_table(others))
    for rule, own in rules.items():
        worst = governing(own)
        blocks.append(Paragraph(_WORST.format(rule=rule.label, name=worst.subject)))
        blocks += [*origins.of_check(worst), named_working(worst)]
    return blocks


def _fitting(rules: Sequence[_Columns]) -> list[list[_Columns]]:
    tables: list[list[_Columns]] = []
    for rule in rules:
        if not tables or sum(len(own.heads) for own in (*tables[-1], rule)) > _MOST_COLUMNS:
            tables.append([])
        tables[-1].append(rule)
    return tables


def _table(rules: Sequence[_Columns]) -> Table:
    subjects = grouped((check for rule in rules for check in rule.checks), lambda c: c.subject)
    rows: list[list[Cell | Inline]] = [
        [
            subject,
            *(cell for own in rules for cell in own.cells.get(subject, [None] * len(own.heads))),
            verdict_cells(governing(checks))[1],
        ]
        for subject, checks in subjects.items()
    ]
    heads = (head for rule in rules for head in rule.heads)
    return Table([SUBJECT, *heads, VERDICT], join_twins(rows))


def _columns(rule: Rule, checks: Sequence[Check], origins: Origins) -> _Columns:
    units = _units(checks)
    has_cases, uplifts = (
        any(check.case for check in checks),
        list(map(origins.trails.uplift, checks)),
    )
    heads = [Column(CASE)] * has_cases
    heads += (Column(symbol(name), "kN") for name in _UPLIFT if any(uplifts))
    heads += (Column(symbol(name), unit) for name, (unit, _) in units.items())

    def cells(check: Check, uplift: Uplift | None) -> Iterator[Cell | Inline]:
        yield from [check.case] * has_cases
        yield from map(kilo, uplift or ())
        for name, (unit, size) in units.items():
            value = check.values.get(name)
            yield None if value is None else Number(value / size, _decimals(name, unit))
        yield verdict_cells(check)[0]

    rows = {c.subject: list(cells(c, own)) for c, own in zip(checks, uplifts, strict=True)}
    return _Columns(
        [replace(own, group=rule.label) for own in (*heads, Column(RATIO))], rows, checks
    )


def _units(checks: Sequence[Check]) -> dict[str, tuple[str, float]]:
    """That in which each value is shown, and its size."""
    units: dict[str, str] = {}
    for check in checks:
        if check.values.keys() - units.keys():
            known = {step.name: step.unit for step in check.steps()}
            units |= {name: known.get(name, "mm") for name in check.values}
    return {name: _SHOWN_IN.get(unit, (unit, 1.0)) for name, unit in units.items()}


def _decimals(name: str, unit: str) -> int | None:
    return 2 if unit.startswith("kN") or name.startswith("delta") else None
