"""The chapters on a frame. Other chapters may place its parts as they see fit."""

from collections.abc import Sequence
from dataclasses import replace
from math import isfinite

import numpy as np

from keiryo.analysis.frame import (
    TO_FILE_UNITS,
    Analysis,
    SwayColumn,
    diagrams,
)
from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text, Words
from keiryo.design.frame import FrameOutcome
from keiryo.design.members import CheckedMember
from keiryo.frame.model import Floats
from keiryo.frame.second_order import RUNS_AWAY
from keiryo.frame.solver import Response
from keiryo.report.chapters import members
from keiryo.report.chapters.frame_input import MEMBER, load_blocks, model_blocks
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
from keiryo.report.figures.frame import drawings, views
from keiryo.report.figures.frame.layout import figures_of, paired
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
from keiryo.rules import frames

_RATIOS = Text("検定比図　{names}", "Ratios, {names}")
_RATIO_KEY = Text(
    "数値は各部材の応力の検定比の最大値。青 0.5 以下、緑 0.8 以下、橙 1.0 以下、赤 NG、"
    "灰色と「?」は未検定。",
    "Each member's greatest stress ratio: blue up to 0.5, green to 0.8, amber to 1.0, red NG; "
    "grey or '?' is unchecked.",
)
_SWAY_KEY = Text(
    "lk = π√(EI/(αcr·P))。P は鉛直荷重による軸力、αcr は層の弾性座屈荷重係数。同じ符号では lk/h が"
    "最大の柱を示す。架構の座屈モードや入力値がより長いときは、部材の検定にはその値を用いる。"
    "荷重で横移動しない柱は、入力値が短くてもそれによる。",
    "lk = π√(EI/(αcr·P)), where P is the thrust under the weight and αcr the storey's elastic "
    "buckling factor. Of one mark, the greatest lk/h is shown. The member's check takes a "
    "longer one from the frame's buckling modes or the input; a shorter one in the input counts "
    "only where the loads do not make the column sway.",
)
_ROWS_SHOWN = Text(
    "応力の表には、いずれかの検定を決定した組合せと位置だけを示す。",
    "A table of forces lists only the combinations and sections that govern some check.",
)
_NO_GROWTH = Text("どの組合せでも増分は 2 % 未満である。", "It is under 2 % in every combination.")
_AS_A_WHOLE = Text(
    "増大率は架構全体の値である。部材角の小さい柱では、増分の割合がこれより大きいことがある。",
    "The growth is that of the frame as a whole. A column that drifts little may grow by more.",
)
_BUCKLES = Text("収束しない", "does not settle")
_WORST_OF_MARK = Text("同じ符号では最も厳しい部材を示す。", "Of one mark, the worst is shown.")

_NEGLIGIBLE = 0.02
"""Of a case's greatest force. A view that has no more is not drawn."""
_CASES_ACROSS = 10
_COMPONENTS = ("FX", "FY", "FZ", "MX", "MY", "MZ")

_KEY = Text(
    "曲げモーメント（青、kN·m）は引張側に描く。( ) はせん断力の最大値、"
    "C は圧縮、T は引張の軸力（kN）。"
    "軸組図は面内の、伏図は軸組図にない部材の鉛直面内の応力を示す。"
    "応力がごく小さい構面は省略する。",
    "Moments (blue, kN·m) are drawn on the tension side. In brackets is the greatest shear; C is "
    "compression and T tension (kN). An elevation shows the forces in its plane, and a plan the "
    "vertical bending of the members in no elevation. Views with next to no force are left out.",
)
_SLACK = Text(
    "引張専用の部材があるため、検定には組合せごとに解き直した応力を用いる。ケース単独の図の和とは"
    "一致しないことがある。",
    "With tension-only members each combination is solved anew, so the forces that are checked "
    "may differ from the sum of these diagrams.",
)
_DIAGRAM = Text("応力図　{case}　{{names}}", "Forces, {case}, {{names}}")
_REACTION_KEY = Text(
    "支点が架構に及ぼす力を全体座標で示す。FZ が負の支点は引抜きを受ける。",
    "What each support puts on the frame, in global axes. A negative FZ is uplift.",
)
_BALANCE = Text(
    "各節点の力のつり合いの残差は、すべての組合せで最大荷重の {share:.0e} 以下である。",
    "In every combination the nodes balance to within {share:.0e} of the greatest load.",
)
_SUPPORT = Text("支点", "Support")
_EXTREMES = {
    Text("FZ 最大", "Most FZ"): "kN",
    Text("FZ 最小", "Least FZ"): "kN",
    Text("水平力", "Shear"): "kN",
    Text("曲げ", "Moment"): "kN·m",
}


def chapters(outcome: FrameOutcome) -> list[Chapter]:
    def sections(*parts: tuple[Words, list[Block]]) -> list[Block]:
        return [Subsection(title, blocks) for title, blocks in parts if blocks]

    analysis = sections(
        (Text("解析モデル", "Model"), model_blocks(outcome)),
        (Text("荷重", "Loads"), load_blocks(outcome)),
        (Text("応力図", "Force diagrams"), force_blocks(outcome)),
        (frames.P_DELTA.topic, p_delta_blocks(outcome)),
        (Text("支点反力", "Reactions"), reaction_blocks(outcome)),
    )
    checks = sections(
        (Text("モデルと荷重の確認", "The model and its loads"), input_blocks(outcome)),
        (Text("座屈長さ", "Buckling lengths"), length_blocks(outcome)),
        (Text("検定比図", "Ratio diagrams"), ratio_blocks(outcome)),
        (Text("変形とたわみ", "Deformation and deflection"), deflection_blocks(outcome)),
        (Text("壁、支点、層の検定", "Walls, supports and storeys"), other_blocks(outcome)),
    )
    found = (
        Chapter(Text("架構の応力解析", "Analysis of the frame"), analysis),
        Chapter(Text("架構の検定", "Checks of the frame"), checks),
        Chapter(Text("架構の部材の検定", "Members of the frame"), member_blocks(outcome)),
    )
    return [chapter for chapter in found if chapter.blocks]


def input_blocks(outcome: FrameOutcome) -> list[Block]:
    alike = grouped(outcome.inputs, lambda c: (c.rule, c.shown, c.note)).values()
    rows = [
        replace(first, subject=f"{first.subject} (+{len(more)})") if more else first
        for first, *more in alike
    ]
    return [verdict_table(rows)] if rows else []


def p_delta_blocks(outcome: FrameOutcome) -> list[Block]:
    if not outcome.lengths.chords.angles.shape[0]:
        return []
    sheet, blocks = outcome.p_delta, [Paragraph((frames.P_DELTA.taken, " ", frames.P_DELTA))]
    rows: list[list[Inline]] = [
        [
            each.name,
            Number(factor, 2),
            Number(sheet.value("B", row), 3) if factor > RUNS_AWAY else _BUCKLES,
        ]
        for row, each in enumerate(outcome.analysis.combinations)
        if isfinite(factor := sheet.value("alpha_cr", row))
    ]
    if not rows:
        return [*blocks, Paragraph(_NO_GROWTH)]
    columns: list[Column | Inline] = [CASE, Column(symbol("alpha_cr")), frames.sway_growth.label]
    table = Table(columns, rows, Text("P-Δ 効果を含む組合せ", "Combinations with P-Δ"))
    return [*blocks, table, Paragraph(_AS_A_WHOLE, small=True)]


def member_blocks(outcome: FrameOutcome) -> list[Block]:
    blocks: list[Block] = []
    if checked := outcome.members.members:
        brief = replace(outcome.members, members=list(map(_with_governing_rows, checked)))
        blocks = [
            Paragraph((frames.PAIRING.taken, " ", _ROWS_SHOWN)),
            *members.member_blocks(brief),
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


def ratio_blocks(outcome: FrameOutcome) -> list[Block]:
    structure = outcome.analysis.structure
    by_subject = grouped([*outcome.members.checks, *outcome.walls], lambda check: check.subject)
    if not by_subject:
        return []
    deciding = {subject: governing(checks) for subject, checks in by_subject.items()}
    shown = [*views.elevations(structure), *views.plans(structure)] or [views.whole(structure)]
    named = ((view.name, drawings.ratios(structure, view, deciding)) for view in shown)
    return [Paragraph(_RATIO_KEY), *figures_of(named, _RATIOS)]


def length_blocks(outcome: FrameOutcome) -> list[Block]:
    if not outcome.members.members:
        return []
    blocks: list[Block] = [Paragraph((frames.BRACED_LENGTH.taken, " ", frames.BRACED_LENGTH))]
    structure, lengths = outcome.analysis.structure, outcome.lengths
    given = structure.framework.members

    def mark(sway: SwayColumn) -> tuple[str, int]:
        return given[sway.member].mark or given[sway.member].id, sway.span.planes[0]

    restraining = (
        s for s in lengths.columns if not s.leans and structure.profiles[s.member].section
    )
    rows: list[list[Inline]] = []
    for (name, plane), alike in grouped(restraining, mark).items():
        sway = max(alike, key=lambda sway: sway.length_factor)
        loaded = sway.factor < 1e6
        weight = (sway.P / 1e3, sway.stress, sway.EI / 1e9, sway.factor)
        rows.append(
            [
                name,
                "xy"[plane],
                sway.combination.name,
                Number(sway.span.length, 0),
                *(Number(value) if loaded else None for value in weight),
                Number(sway.lk, 0),
                Number(sway.length_factor, 2),
            ]
        )
    if rows:
        units = {
            "h": "mm",
            "P": "kN",
            "sigma_N": "N/mm²",
            "EI": "kN·m²",
            "alpha_cr": "",
            "lk": "mm",
        }
        columns: list[Column | Inline] = [SUBJECT, Column(Text("軸", "Axis"), align="center"), CASE]
        columns += [
            *(Column(name if name == "EI" else symbol(name), unit) for name, unit in units.items()),
            "lk/h",
        ]
        blocks += [
            Paragraph((frames.SWAY.taken, " ", frames.SWAY)),
            Table(columns, rows, Text("横移動する柱", "Columns that sway")),
            Paragraph(_SWAY_KEY, small=True),
        ]
    return blocks


def deflection_blocks(outcome: FrameOutcome) -> list[Block]:
    structure = outcome.analysis.structure
    blocks = _deformed_blocks(outcome)
    if not outcome.deflections:
        return blocks

    def mark(check: Check) -> str:
        return structure.framework.members[structure.members[check.subject]].mark or check.subject

    rows: list[list[Cell | Inline]] = []
    for name, checks in grouped(outcome.deflections, mark).items():
        check = governing(checks)
        delta, most, span = (check.values[key] for key in ("delta", "delta_max", "l"))
        share = f"1/{span / delta:.0f}" if span and delta and span < 1e5 * delta else None
        sizes = Number(span, 0), Number(delta, 2), Cell(share, align="right"), Number(most, 2)
        rows.append([name, check.subject, check.case, *sizes, *verdict_cells(check), check.note])
    columns: list[Column | Inline] = [
        SUBJECT,
        MEMBER,
        CASE,
        Column(Text("スパン", "Span"), "mm"),
        Column(Text("たわみ", "Deflection"), "mm"),
        Text("スパン比", "Over span"),
        Column(Text("許容値", "Allowed"), "mm"),
        RATIO,
        VERDICT,
        Text("備考", "Remarks"),
    ]
    table = Table(columns, rows, Text("たわみ", "Deflection"))
    return [*blocks, table, Paragraph(_WORST_OF_MARK, small=True), *_worst(outcome.deflections)]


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


def force_blocks(outcome: FrameOutcome) -> list[Block]:
    analysis, structure = outcome.analysis, outcome.analysis.structure
    names, response = analysis.typical_states()
    drawn = diagrams(analysis, response)
    shown = views.elevations(structure)
    seen = np.concatenate([np.empty(0, np.intp), *(view.members for view in shown)])
    rest = (view.without(seen) for view in views.plans(structure))
    shown += [view for view in rest if len(view.members)]
    shown = shown or [views.whole(structure)]
    blocks: list[Block] = [Paragraph(_KEY)]
    blocks += [Paragraph(_SLACK)] * bool(len(analysis.solution.solver.braces))
    for state, name in enumerate(names):
        sizes = [drawings.greatest(drawn, state, view) for view in shown]
        acting = (
            v for v, size in zip(shown, sizes, strict=True) if size > _NEGLIGIBLE * max(sizes)
        )
        named = ((view.name, drawings.force_diagram(drawn, state, view)) for view in acting)
        title = _DIAGRAM.format(case=name.replace("{", "{{").replace("}", "}}"))
        figures = figures_of(named, title)
        blocks += [Subsection(name, figures)] if len(shown) > 1 and figures else figures
    return blocks


def _deformed_blocks(outcome: FrameOutcome) -> list[Block]:
    """Under the first state, and under the one that moves most along each horizontal axis."""
    if not outcome.analysis.structure.members:
        return []
    names, response = outcome.analysis.typical_states()
    sways = np.abs(response.displacements[:, :, :2]).max(axis=1)
    states = sorted({0, *sways.argmax(axis=0).tolist()})
    drawn = diagrams(outcome.analysis, response.only(states))
    title = Text("変形図　{case}", "Deformed shape, {case}")
    return paired(
        Figure(drawings.deformed(drawn, row), title.format(case=names[state]))
        for row, state in enumerate(states)
    )


def reaction_blocks(outcome: FrameOutcome) -> list[Block]:
    analysis, structure = outcome.analysis, outcome.analysis.structure
    names, response = analysis.typical_states()
    supports = [structure.nodes[name] for name in structure.supports]
    reactions = response.reactions[:, supports] * TO_FILE_UNITS
    blocks: list[Block] = [Paragraph(_REACTION_KEY)]
    for start in range(0, len(names), _CASES_ACROSS):
        own = slice(start, start + _CASES_ACROSS)
        blocks.append(_reaction_table(list(structure.supports), names[own], reactions[own]))
    share = max(float(analysis.response.imbalance.max()), 1e-12)
    return [
        *blocks,
        _envelope_table(analysis, supports),
        _balance_table(analysis, names, response),
        Paragraph(_BALANCE.format(share=10 ** np.ceil(np.log10(share))), small=True),
    ]


def _reaction_table(supports: Sequence[str], cases: Sequence[str], reactions: Floats) -> Table:
    """A row for each case or for each component that acts, whichever is shorter."""
    caption = Text("支点反力（kN、kN·m）", "Reactions (kN, kN·m)")
    acting = np.flatnonzero(np.abs(reactions).max(axis=(0, 1)) >= 0.005).tolist() or [2]
    if len(cases) < len(acting):
        by_case: list[list[Inline]] = [
            [name, case, *map(_rounded, reactions[state, index, acting])]
            for index, name in enumerate(supports)
            for state, case in enumerate(cases)
        ]
        return Table([_SUPPORT, CASE, *(_COMPONENTS[k] for k in acting)], by_case, caption)
    rows: list[list[Inline]] = [
        [name, _COMPONENTS[k], *(_rounded(value) for value in reactions[:, index, k])]
        for index, name in enumerate(supports)
        for k in range(6)
        if k == 2 or np.abs(reactions[:, index, k]).max() >= 0.005
    ]
    columns: list[Inline] = [_SUPPORT, Text("成分", "Component"), *cases]
    return Table(columns, rows, caption)


def _envelope_table(analysis: Analysis, supports: list[int]) -> Table:
    columns, cells = [Column(_SUPPORT)], []
    for term, extremes in analysis.extreme_reactions().items():
        shown = extremes[:, supports] * TO_FILE_UNITS[:4, None]
        for (title, unit), values in zip(_EXTREMES.items(), shown, strict=True):
            if unit == "kN" or values.max() >= 0.005:
                columns.append(Column(title, unit, group=term.label))
                cells.append(values)
    rows: list[list[Inline]] = [
        [name, *map(_rounded, values)]
        for name, values in zip(analysis.structure.supports, np.transpose(cells), strict=True)
    ]
    return Table(columns, rows, Text("組合せ後の最大と最小", "Extremes over the combinations"))


def _balance_table(analysis: Analysis, names: Sequence[str], response: Response) -> Table:
    sums = np.hstack(analysis.balance(response)) / 1e3
    groups = Text("荷重の合計", "Sum of the loads"), Text("反力の合計", "Sum of the reactions")
    columns = [Column(axis, "kN", group=group) for group in groups for axis in "XYZ"]
    rows: list[list[Inline]] = [
        [n, *map(_rounded, row)] for n, row in zip(names, sums, strict=True)
    ]
    return Table([Column(CASE), *columns], rows, Text("力のつり合い", "Equilibrium"))


def _rounded(value: float) -> Number:
    return Number(0.0 if abs(value) < 0.005 else float(value), 2)
