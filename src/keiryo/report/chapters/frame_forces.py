"""The report's force diagrams, reactions and deformed shapes of a frame."""

from collections.abc import Sequence

import numpy as np

from keiryo.analysis.frame import TO_FILE_UNITS, Analysis, Factors, diagrams, stands_alone
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.frame.check import FrameOutcome
from keiryo.frame.model import Floats
from keiryo.frame.solver import Response
from keiryo.report.document import (
    Block,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.frame import forces, views
from keiryo.report.figures.frame.layout import figures_of, paired
from keiryo.report.parts import CASE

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


def shown_states(analysis: Analysis) -> tuple[list[str], Response]:
    """The first long-term combination, then each case outside it that can act alone."""
    long_term = [each for each in analysis.combinations if each.term is Term.LONG][:1]
    states: dict[str, Factors] = {each.name: each.factors for each in long_term}
    used = {case for each in analysis.combinations for case in each.factors}
    for case in analysis.cases:
        if case in used and not any(case in each.factors for each in long_term):
            own = [each for each in analysis.combinations if case in each.factors][:1]
            alone = stands_alone(analysis, case)
            states |= {case: {case: 1.0}} if alone else {each.name: each.factors for each in own}
    return list(states), analysis.respond(list(states.values()))


def force_blocks(outcome: FrameOutcome) -> list[Block]:
    analysis, structure = outcome.analysis, outcome.analysis.structure
    names, response = shown_states(analysis)
    drawn = diagrams(analysis, response)
    shown = views.elevations(structure)
    seen = np.concatenate([np.empty(0, np.intp), *(view.members for view in shown)])
    rest = (view.without(seen) for view in views.plans(structure))
    shown += [view for view in rest if len(view.members)]
    shown = shown or [views.whole(structure)]
    blocks: list[Block] = [Paragraph(_KEY)]
    blocks += [Paragraph(_SLACK)] * bool(len(analysis.solution.solver.braces))
    for state, name in enumerate(names):
        sizes = [forces.greatest(drawn, state, view) for view in shown]
        acting = (
            v for v, size in zip(shown, sizes, strict=True) if size > _NEGLIGIBLE * max(sizes)
        )
        drawings = ((view.name, forces.force_diagram(drawn, state, view)) for view in acting)
        title = _DIAGRAM.format(case=name.replace("{", "{{").replace("}", "}}"))
        figures = figures_of(drawings, title)
        blocks += [Subsection(name, figures)] if len(shown) > 1 and figures else figures
    return blocks


def deformed_blocks(outcome: FrameOutcome) -> list[Block]:
    """Under the first state, and under the one that moves most along each horizontal axis."""
    if not outcome.analysis.structure.members:
        return []
    names, response = shown_states(outcome.analysis)
    sways = np.abs(response.displacements[:, :, :2]).max(axis=1)
    states = sorted({0, *sways.argmax(axis=0).tolist()})
    drawn = diagrams(outcome.analysis, response.only(states))
    title = Text("変形図　{case}", "Deformed shape, {case}")
    return paired(
        Figure(forces.deformed(drawn, row), title.format(case=names[state]))
        for row, state in enumerate(states)
    )


def reaction_blocks(outcome: FrameOutcome) -> list[Block]:
    analysis, structure = outcome.analysis, outcome.analysis.structure
    names, response = shown_states(analysis)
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
    reactions = analysis.response.reactions[:, supports] * TO_FILE_UNITS
    columns, cells = [Column(_SUPPORT)], []
    for term in Term:
        if own := [i for i, each in enumerate(analysis.combinations) if each.term is term]:
            vertical = reactions[own, :, 2]
            lateral, turning = (
                np.linalg.norm(reactions[own, :, i : i + 2], axis=2) for i in (0, 3)
            )
            for title, unit, values in (
                (Text("FZ 最大", "Most FZ"), "kN", vertical.max(axis=0)),
                (Text("FZ 最小", "Least FZ"), "kN", vertical.min(axis=0)),
                (Text("水平力", "Shear"), "kN", lateral.max(axis=0)),
                (Text("曲げ", "Moment"), "kN·m", turning.max(axis=0)),
            ):
                if unit == "kN" or values.max() >= 0.005:
                    columns.append(Column(title, unit, group=term.label))
                    cells.append(values)
    rows: list[list[Inline]] = [
        [name, *map(_rounded, values)]
        for name, values in zip(analysis.structure.supports, np.transpose(cells), strict=True)
    ]
    return Table(columns, rows, Text("組合せ後の最大と最小", "Extremes over the combinations"))


def _balance_table(analysis: Analysis, names: Sequence[str], response: Response) -> Table:
    solution = analysis.solution
    loads = solution.applied.T.reshape(len(analysis.cases), -1, 6)[:, :, :3].sum(axis=1)
    loads[:, :2] += solution.loads.floors[:, :, :2].sum(axis=1)
    sums = np.hstack([response.factors @ loads, response.reactions[:, :, :3].sum(axis=1)]) / 1e3
    groups = Text("荷重の合計", "Sum of the loads"), Text("反力の合計", "Sum of the reactions")
    columns = [Column(axis, "kN", group=group) for group in groups for axis in "XYZ"]
    rows: list[list[Inline]] = [
        [n, *map(_rounded, row)] for n, row in zip(names, sums, strict=True)
    ]
    return Table([Column(CASE), *columns], rows, Text("力のつり合い", "Equilibrium"))


def _rounded(value: float) -> Number:
    return Number(0.0 if abs(value) < 0.005 else float(value), 2)
