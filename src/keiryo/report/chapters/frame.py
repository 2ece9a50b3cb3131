"""The chapters on a frame. Other chapters may place its parts as they see fit."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from keiryo.analysis.frame import (
    SwayColumn,
    diagrams,
)
from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.names import compound
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import KN
from keiryo.design.frame import FrameOutcome, SagTrail, sag_trails, usage_by_term
from keiryo.design.members import CheckedMember
from keiryo.report.chapters import frame_trail, members
from keiryo.report.chapters.frame_forces import (
    balance_table,
    force_blocks,
    p_delta_blocks,
    reaction_blocks,
)
from keiryo.report.chapters.frame_input import LOADS, MEMBER, load_blocks, model_blocks
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    See,
    Subsection,
)
from keiryo.report.figures.frame import drawings, views
from keiryo.report.parts import (
    CASE,
    RATIO,
    REMARK,
    SUBJECT,
    VERDICT,
    filled_table,
    named_working,
    verdict_cells,
    verdict_table,
)
from keiryo.report.rows import in_rows
from keiryo.report.selection import governing_cases
from keiryo.report.voice import remark
from keiryo.rules import frames

_RATIOS = Text("検定比図　{term}　{names}", "Ratios, {term}, {names}")
_RATIO_KEY = Text(
    "各部材の符号と、応力の検定比の最大値を示す。同じ形の構面は、その最大値を一つの図に示す。"
    "青 0.5 以下、緑 0.8 以下、橙 1.0 以下、赤 NG、"
    "灰色と「?」は未検定。",
    "Each member's mark and greatest stress ratio; views of one shape share a figure, with their "
    "greatest. Blue is up to 0.5, green to 0.8, amber to 1.0, red NG; grey or '?' is unchecked.",
)
_SWAY_KEY = Text(
    "l1 = π√(EI/(αcr·P)) で、P は鉛直荷重による軸力、αcr は層の弾性座屈荷重係数である。{light}"
    "lk は h 以上とする。同じ符号では lk/h が"
    "最大の柱を示す。架構の座屈モードや入力値がより長いときは、部材の検定にはその値を用いる。"
    "荷重で横移動しない柱は、入力値が短くてもそれによる。",
    "l1 = π√(EI/(αcr·P)), where P is the thrust under the weight and αcr the storey's elastic "
    "buckling factor. {light}lk is at least h. "
    "Of one mark, the greatest lk/h is shown. The member's check takes a "
    "longer one from the frame's buckling modes or the input; a shorter one in the input counts "
    "only where the loads do not make the column sway.",
)
_LIGHT_KEY = Text(
    "P が P5 = 5 N/mm² × A に満たない柱は、P5 で求めた l2 と全柱が同時に座屈するときの l3 から、"
    "lk = min(l1, max(l2, l3)) とする。",
    "Where P is under P5 = 5 N/mm² × A, lk = min(l1, max(l2, l3)): l2 is found with P5, and l3 if "
    "all the columns buckled together. ",
)
_ROWS_SHOWN = Text(
    "応力の表には、いずれかの検定を決定した組合せと位置だけを示す。",
    "A table of forces lists only the combinations and sections that govern some check.",
)
_WORST_OF_MARK = Text(
    "同じ符号では最も厳しい部材を示す。たわみは支点を結ぶ線（片持ちでは元端）から測った架構の解析値"
    "で、x はその始端からの位置である。",
    "Of one mark, the worst is shown. The deflection is that of the frame's analysis, from the "
    "line between the supports or from a cantilever's root; x is its place on the member. ",
)
_SECOND_ORDER = Text("P-Δ 等", "P-Δ and slack")


def chapters(outcome: FrameOutcome) -> list[Chapter]:
    def sections(*parts: tuple[Words, list[Block]]) -> list[Block]:
        return [Subsection(title, blocks) for title, blocks in parts if blocks]

    analysis = sections(
        (Text("解析モデル", "Model"), model_blocks(outcome)),
        (LOADS, load_blocks(outcome)),
        (Text("応力図", "Force diagrams"), force_blocks(outcome)),
        (frames.P_DELTA.topic, p_delta_blocks(outcome)),
        (
            Text("支点反力", "Reactions"),
            [*reaction_blocks(outcome.analysis, outcome.analysis), balance_table(outcome.analysis)],
        ),
    )
    checks = sections(
        (Text("モデルと荷重の確認", "The model and its loads"), input_blocks(outcome)),
        (Text("座屈長さ", "Buckling lengths"), length_blocks(outcome)),
        (Text("検定比図", "Ratio diagrams"), ratio_blocks(outcome)),
        (
            Text("変形とたわみ", "Deformation and deflection"),
            deflection_blocks(outcome, See(LOADS)),
        ),
        (Text("壁、支点、層の検定", "Walls, supports and storeys"), other_blocks(outcome)),
    )
    found = (
        Chapter(Text("架構の応力解析", "Analysis of the frame"), analysis),
        Chapter(Text("架構の検定", "Checks of the frame"), checks),
        Chapter(
            Text("架構の部材の検定", "Members of the frame"), member_blocks(outcome, See(LOADS))
        ),
    )
    return [chapter for chapter in found if chapter.blocks]


def input_blocks(outcome: FrameOutcome) -> list[Block]:
    alike = grouped(outcome.inputs, lambda c: (c.rule, c.shown, c.note)).values()
    rows = [
        replace(first, subject=compound(first.subject, f" (+{len(more)})")) if more else first
        for first, *more in alike
    ]
    return [verdict_table(rows)] if rows else []


def member_blocks(outcome: FrameOutcome, source: See) -> list[Block]:
    """`source` points to the make-up of the loads on the members."""
    blocks: list[Block] = []
    if checked := outcome.members.members:
        brief = replace(outcome.members, members=list(map(_with_governing_rows, checked)))
        blocks = [
            Paragraph((frames.PAIRING.taken, " ", _ROWS_SHOWN, frame_trail.KEY), small=True),
            *members.member_blocks(brief, partial(frame_trail.origin_blocks, outcome, source)),
        ]
    if outcome.unchecked:
        title = Text("検定していない部材", "Members that are not checked")
        alike = grouped(outcome.unchecked, lambda c: (outcome.marks[c.subject], c.note)).items()
        folded = [replace(own[0], subject=f"{mark} (×{len(own)})") for (mark, _), own in alike]
        blocks.append(Subsection(title, [verdict_table(folded)]))
    return blocks


def _with_governing_rows(checked: CheckedMember) -> CheckedMember:
    forces, rows = checked.member.forces, set()
    for check in governing_cases(checked.checks):
        if check.case and check.working and check.working.sheet is checked.batch.sheet:
            rows.add(check.working.row - checked.first_row)
        elif check.working:  # it fails either way, and is worked with the favourable facts
            rows.update(row for row, each in enumerate(forces.cases) if each.name == check.case)
    return replace(checked, member=replace(checked.member, forces=forces.rows(sorted(rows))))


def ratio_blocks(outcome: FrameOutcome, levels: views.Lines | None = None) -> list[Block]:
    structure = outcome.analysis.structure
    shown = views.covering(structure, levels)
    figures = [
        Figure(
            drawings.ratios(structure, alike, usage),
            _RATIOS.format(term=term.label, names=join(view.name for view in alike)),
        )
        for term, usage in usage_by_term(outcome).items()
        for alike in shown
        if usage
    ]
    return [Paragraph(_RATIO_KEY, small=True), *in_rows(figures)] if figures else []


def length_blocks(outcome: FrameOutcome) -> list[Block]:
    if not outcome.members.members:
        return []
    blocks: list[Block] = [
        Paragraph((frames.BRACED_LENGTH.taken, " ", frames.BRACED_LENGTH), small=True)
    ]
    structure, lengths = outcome.analysis.structure, outcome.lengths
    given = structure.framework.members

    def mark(sway: SwayColumn) -> tuple[str, int]:
        return given[sway.member].mark or given[sway.member].id, sway.span.planes[0]

    restraining = (
        s for s in lengths.columns if not s.leans and structure.profiles[s.member].section
    )
    longest = {
        key: max(alike, key=lambda sway: sway.length_factor)
        for key, alike in grouped(restraining, mark).items()
    }
    if longest:
        rows = [[name, "xy"[plane], *_sway_row(sway)] for (name, plane), sway in longest.items()]
        columns = [Column(SUBJECT), Column(Text("軸", "Axis"), align="center"), Column(CASE)]
        columns += [Column(symbol("h"), "mm"), Column("EI", "kN·m²"), Column(symbol("alpha_cr"))]
        columns += (Column(symbol(name), "kN") for name in ("P", "P5"))
        columns += [*(Column(symbol(n), "mm") for n in ("l1", "l2", "l3", "lk")), Column("lk/h")]
        light = _LIGHT_KEY if any(sway.K_0 for sway in longest.values()) else ""
        blocks += [
            Paragraph((frames.SWAY.taken, " ", frames.SWAY), small=True),
            filled_table(columns, rows, Text("横移動する柱", "Columns that sway")),
            Paragraph(_SWAY_KEY.format(light=light), small=True),
        ]
    return blocks


def _sway_row(sway: SwayColumn) -> list[Inline]:
    """Without a weight, only the length at which all buckle together means anything."""
    loaded, light = sway.factor < 1e6, bool(sway.K_0)
    l1, l2, l3 = sway.candidates
    return [
        sway.combination.name,
        Number(sway.span.length, 0),
        *(Number(value) if loaded else None for value in (sway.EI / 1e9, sway.factor, sway.P / KN)),
        Number(frames.LIGHT_THRUST * sway.A / KN) if loaded and light else None,
        Number(l1, 0) if loaded and l1 < 1e3 * sway.lk else None,
        Number(l2, 0) if loaded and light else None,
        Number(l3, 0) if light else None,
        Number(sway.lk, 0),
        Number(sway.length_factor, 2),
    ]


def deflection_blocks(outcome: FrameOutcome, source: See) -> list[Block]:
    """`source` points to the make-up of the loads on the members."""
    structure = outcome.analysis.structure
    blocks = _deformed_blocks(outcome)
    if not outcome.deflections:
        return blocks

    def mark(check: Check) -> str:
        return structure.framework.members[structure.members[check.subject]].mark or check.subject

    worst = {name: governing(own) for name, own in grouped(outcome.deflections, mark).items()}
    solved = [
        check for check in worst.values() if check.case and outcome.combination(check.case).factors
    ]
    trails = dict(zip(solved, sag_trails(outcome, solved), strict=True))
    rows = [[name, *_deflection_row(check, trails.get(check))] for name, check in worst.items()]
    columns = [
        *map(Column, (SUBJECT, MEMBER, CASE)),
        Column(Text("スパン", "Span"), "mm"),
        Column(symbol("x"), "mm"),
        Column(Text("ケース別の内訳", "By case"), "mm"),
        Column(Text("たわみ", "Deflection"), "mm"),
        Column(Text("スパン比", "Over span"), align="right"),
        Column(Text("許容値", "Allowed"), "mm"),
        *map(Column, (RATIO, VERDICT, REMARK)),
    ]
    table = filled_table(columns, rows, Text("たわみ", "Deflection"))
    key = _WORST_OF_MARK, *frame_trail.loads_in(source)
    return [*blocks, table, Paragraph(key, small=True), *_worst(outcome.deflections)]


def _deflection_row(check: Check, trail: SagTrail | None) -> list[Cell | Inline]:
    delta, most, span = (check.values[key] for key in ("delta", "delta_max", "l"))
    return [
        check.subject,
        check.case,
        Number(span, 0),
        Number(trail.x, 0) if trail else None,
        _shares(trail) if trail and len(trail.terms) > 1 else None,
        Number(delta, 2),
        f"1/{span / delta:.0f}" if span and delta and span < 1e5 * delta else None,
        Number(most, 2),
        *verdict_cells(check),
        remark(check) or None,
    ]


def _shares(trail: SagTrail) -> Inline:
    parts: list[tuple[Words, float]] = list(zip(trail.terms, trail.shares, strict=True))
    parts += [(_SECOND_ORDER, trail.rest)] * bool(abs(trail.rest) >= 0.005)
    lines = (("\n", name, ": ", frame_trail.rounded(share)) for name, share in parts)
    return tuple(part for line in lines for part in line)[1:]


def other_blocks(outcome: FrameOutcome) -> list[Block]:
    """Walls, uplift, sway buckling and drift."""
    blocks: list[Block] = []
    for checks in (outcome.walls, outcome.uplifts, outcome.stability):
        by_subject = grouped(checks, lambda check: check.subject).values()
        if deciding := [check for own in by_subject for check in governing_cases(own)]:
            blocks += [verdict_table(deciding)] * (len(deciding) > 1) + _worst(deciding)
    return blocks


def _worst(checks: Sequence[Check]) -> list[Block]:
    """The working of the governing check of each rule."""
    worst = (governing(own) for own in grouped(checks, lambda check: check.rule).values())
    return [named_working(check) for check in worst if check.status is not Status.WAIVED]


def _deformed_blocks(outcome: FrameOutcome) -> list[Block]:
    """Under the first state, and under the one that moves most along each horizontal axis."""
    if not outcome.analysis.structure.members:
        return []
    names, response = outcome.analysis.typical_states()
    sways = np.abs(response.displacements[:, :, :2]).max(axis=1)
    states = sorted({0, *sways.argmax(axis=0).tolist()})
    drawn = diagrams(outcome.analysis, response.only(states))
    title = Text("変形図　{case}", "Deformed shape, {case}")
    return in_rows(
        Figure(drawings.deformed(drawn, row), title.format(case=names[state]))
        for row, state in enumerate(states)
    )
