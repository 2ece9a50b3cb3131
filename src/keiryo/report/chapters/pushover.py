"""The chapter on the pushover and the ultimate strength that follows from it."""

from collections.abc import Iterator
from math import isfinite, nan

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text
from keiryo.design.pushover import Behaviour, PlasticStrength, PushoverOutcome, Ultimate
from keiryo.project.blocks.storeys import Part
from keiryo.report.chapters.p_delta import p_delta_sections
from keiryo.report.chapters.storeys import storey_blocks
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures import pushover as figures
from keiryo.report.figures.frame.layout import figures_of
from keiryo.report.figures.frame.views import elevations
from keiryo.report.parts import SUBJECT, verdict_table, working
from keiryo.report.rows import in_rows
from keiryo.report.selection import some_of

TITLE = Text("保有水平耐力（増分解析）", "Ultimate lateral strength, by pushover")

_DIRECTION = Text("加力方向", "Direction")
_CURVES = Text("層せん断力と層間変形角　{direction}", "Storey shear and drift, {direction}")
_CURVE_KEY = Text(
    "○ は保有水平耐力、細い水平線は必要保有水平耐力。層間変形角は各階の平面内の最大値。",
    "A ring is Qu and a thin level line Qun. The drift angle is the greatest in the storey's plan.",
)
_HINGES = Text("ヒンジ図　{direction}　{{names}}", "Hinges, {direction}, {{names}}")
_HINGE_KEY = Text(
    "● 塑性ヒンジ、▲ 引張降伏、▼ 筋かいの座屈、■ 壁の降伏、× 脆性破壊。数値は降伏したときの荷重の"
    "保有水平耐力に対する百分率。白抜きは保有水平耐力の後、層間変形角 1/30 までに生じるもので、"
    "部材種別の判定にはこれも用いる。",
    "● hinge, ▲ yield in tension, ▼ a brace buckles, ■ a wall yields, × brittle failure. A number "
    "is the load at that moment, as a percentage of Qu. Hollow signs form after Qu, up to a drift "
    "of 1/30; they count towards the ranks too.",
)
_BREAK = Text("{direction}　{subject}　{check}", "{direction}, {subject}: {check}")


def chapters(outcome: PushoverOutcome) -> list[Chapter]:
    method: list[Block] = [Paragraph((clause.taken, " ", clause)) for clause in outcome.clauses]
    blocks: list[Block] = [
        Subsection(
            Text("解析の方法と部材の耐力", "Method and strengths"), [*method, *_strengths(outcome)]
        ),
        Subsection(Text("荷重と変形", "Load and deformation"), list(_results(outcome))),
        Subsection(Text("ヒンジ図", "Hinges"), list(_hinges(outcome))),
        Subsection(
            Text("必要保有水平耐力との比較", "Required and ultimate strength"),
            [*storey_blocks(outcome.storeys), *_unknown(outcome)],
        ),
        *p_delta_sections(outcome.p_delta),
    ]
    return [Chapter(TITLE, blocks)]


def _unknown(outcome: PushoverOutcome) -> list[Block]:
    caption = Text("保有水平耐力時に検定できない部分", "Parts that cannot be checked at Qu")
    return [verdict_table(outcome.unknown, caption)] if outcome.unknown else []


def _strengths(outcome: PushoverOutcome) -> Iterator[Block]:
    pusher = outcome.pusher
    frame = pusher.analysis.structure.framework

    def likeness(index: int) -> tuple[str | None, str, Part, Behaviour]:
        member, strength = frame.members[index], pusher.strengths[index]
        return member.mark, member.design.section, strength.part, strength.behaviour

    rows: list[list[Inline]] = []
    for (mark, section, part, behaviour), own in grouped(
        range(len(frame.members)), likeness
    ).items():
        name = mark or some_of([frame.members[index].id for index in own])
        rows.append(
            [
                name,
                section,
                part.label,
                behaviour.label,
                *_least([pusher.strengths[i] for i in own]),
            ]
        )
    if rows:
        units = {"Mpx": "kN·m", "Mpy": "kN·m", "Nt": "kN", "Nc": "kN", "Qy": "kN"}
        columns: list[Column | Inline] = [
            SUBJECT,
            Text("断面", "Section"),
            Text("部位", "Kind"),
            Text("挙動", "Behaviour"),
        ]
        columns += [Column(symbol(name), unit) for name, unit in units.items()]
        yield Table(
            columns,
            rows,
            Text("部材の耐力（同じ符号では最小値）", "Strengths, the least of each mark"),
        )

    def curve(index: int) -> str:
        return "  ".join(f"({d:.1f}, {Q / 1e3:.1f})" for d, Q in pusher.skeletons[index])

    if alike := grouped(range(len(frame.walls)), curve):
        listed: list[list[Inline]] = [
            [some_of([frame.walls[index].id for index in own]), points]
            for points, own in alike.items()
        ]
        titles = [
            Text("壁", "Walls"),
            Text("（変形 mm, せん断力 kN）", "(displacement mm, shear kN)"),
        ]
        yield Table(titles, listed, Text("壁の骨格曲線", "Skeleton curves"))


def _least(strengths: list[PlasticStrength]) -> Iterator[Inline]:
    is_brace = strengths[0].behaviour is Behaviour.BRACE
    for name, unit in (("Mpx", 1e6), ("Mpy", 1e6), ("Nt", 1e3), ("Nc", 1e3), ("Qy", 1e3)):
        value = min(getattr(strength, name) for strength in strengths) / unit
        yield Number(value, 1) if isfinite(value) and not (is_brace and name[0] == "M") else None


def _results(outcome: PushoverOutcome) -> Iterator[Block]:
    columns: list[Column | Inline] = [
        _DIRECTION,
        Text("保有水平耐力を決めた事象", "What decides Qu"),
        Text("階", "Storey"),
        Column(symbol("Qu"), "kN"),
        Column(Text("重心の変位", "Displacement"), "mm"),
        Column(Text("最大層間変形角", "Greatest drift"), align="right"),
    ]
    yield Table(columns, [row for each in outcome.pushes.values() for row in _rows(each)])
    required = {
        (str(result.storey.direction), result.storey.id): result.sheet.value("Qun")
        for result in outcome.storeys.storeys
        if "Qun" in result.sheet
    }
    ids = [storey.template.id for storey in outcome.pusher.model.storeys]
    yield from in_rows(
        Figure(
            figures.shear_and_drift(
                each, [required.get((name, i), nan) for i in ids], outcome.drift_limit
            ),
            _CURVES.format(direction=name),
        )
        for name, each in outcome.pushes.items()
    )
    yield Paragraph(_CURVE_KEY, small=True)
    broken = [
        (name, each.ending.check) for name, each in outcome.pushes.items() if each.ending.check
    ]
    for rule, own in grouped(broken, lambda pair: pair[1].rule).items():
        name, check = own[0]
        yield working(check, _BREAK.format(direction=name, subject=check.subject, check=rule.label))


def _rows(ultimate: Ultimate) -> Iterator[list[Cell | Inline]]:
    push, storeys = ultimate.push, ultimate.push.pusher.model.storeys
    shears, moved, angles = ultimate.shears, ultimate.displacements, ultimate.drift_angles
    head: list[Cell | Inline] = [
        Cell(text, rows=len(storeys)) for text in (push.direction, ultimate.ending.reason)
    ]
    for index in reversed(range(len(storeys))):
        angle = f"1/{1 / angles[index]:.0f}" if angles[index] > 1e-6 else None
        yield [
            *head,
            storeys[index].template.id,
            Number(shears[index] / 1e3, 1),
            Number(moved[index], 1),
            angle,
        ]
        head = []


def _hinges(outcome: PushoverOutcome) -> Iterator[Block]:
    yield Paragraph(_HINGE_KEY)
    views = elevations(outcome.pusher.analysis.structure)
    for name, each in outcome.pushes.items():
        along = (view for view in views if view.basis[0, "XY".index(name[0])])
        drawings = ((view.name, figures.hinges(each, view)) for view in along)
        yield from figures_of(drawings, _HINGES.format(direction=name))
