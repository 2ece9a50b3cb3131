"""The forces in a frame as a whole: its diagrams, its P-Δ and its reactions."""

from collections.abc import Callable, Iterator, Sequence
from math import isfinite

import numpy as np

from keiryo.analysis.frame import TO_FILE_UNITS, Analysis, diagrams
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text, Words, join
from keiryo.design.frame import FrameOutcome
from keiryo.frame.model import Floats
from keiryo.frame.second_order import RUNS_AWAY
from keiryo.report.chapters.frame_trail import rounded
from keiryo.report.document import Block, Cell, Column, Figure, Inline, Number, Paragraph, Table
from keiryo.report.figures.frame import forces, views
from keiryo.report.parts import CASE
from keiryo.report.rows import in_rows
from keiryo.report.twins import join_twins
from keiryo.rules import frames

_KEY = Text(
    "青は曲げモーメント（kN·m）で、引張側に、ケースごとに一つの縮尺で描く。黒は部材の符号、"
    "( ) 内にせん断力の最大値、軸力（kN、C は圧縮、T は引張）である。軸組図は面内の、伏図は軸組図に"
    "ない部材の鉛直面内の応力を示す。",
    "Moments (blue, kN·m) are drawn on the tension side, to one scale in each case. In black are "
    "the member's mark, its greatest shear in brackets, and its compression C or tension T (kN). "
    "An elevation shows the forces in its plane, and a plan the vertical bending of the members in "
    "no elevation. ",
)
_CHOSEN = Text(
    "最初のケースは形の異なる構面ごとに、他のケースは各符号の応力が最大となる構面を示し、"
    "ごく小さい応力は省く。",
    "The first case shows one view of each shape, and the others those in which a mark has its "
    "greatest force. Forces that are next to nothing are left out. ",
)
_SLACK = Text(
    "引張専用の部材があるため、検定には組合せごとに解き直した応力を用いる。",
    "With tension-only members, each combination is solved anew for the checks.",
)
_DIAGRAM = Text("応力図　{case}　{names}", "Forces, {case}, {names}")

_NO_GROWTH = Text("どの組合せでも増分は 2 % 未満である。", "It is under 2 % in every combination.")
_GROWTH = Text(
    "P-Δ 効果を含む組合せは {count} 通りで、架構全体の水平変位の増大率は {case} で最大となる：",
    "{count} combinations have P-Δ. The sway of the frame as a whole grows most under {case}: ",
)
_UNSETTLED = Text("収束しない組合せ", "Combinations that do not settle")

_REACTION_KEY = Text(
    "支点が架構に及ぼす力を全体座標で示す（kN、kN·m）。FZ が負の支点は引抜きを受ける。",
    "What each support puts on the frame, in global axes (kN, kN·m). A negative FZ is uplift.",
)
REACTIONS = Text("支点反力", "Reactions by case")
_GOES_ON = Text("（続き）", " (continued)")
_SUPPORT = Text("支点", "Support")
_COMPONENTS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
_MOST_ACROSS = 17
_EXTREMES = {
    Text("FZ 最大", "Most FZ"): "kN",
    Text("FZ 最小", "Least FZ"): "kN",
    Text("水平力", "Shear"): "kN",
    Text("曲げ", "Moment"): "kN·m",
}


def force_blocks(
    outcome: FrameOutcome, remark: Words = "", levels: views.Lines | None = None
) -> list[Block]:
    analysis = outcome.analysis
    names, response = analysis.typical_states()
    shown = views.for_forces(analysis.structure, levels)
    figures = [
        Figure(drawing, _DIAGRAM.format(case=names[state], names=join(view.name for view in own)))
        for state, own, drawing in forces.force_diagrams(diagrams(analysis, response), shown)
    ]
    key: list[Inline] = [_KEY, *[_CHOSEN] * (len(shown) > 1), remark]
    key += [_SLACK] * bool(len(analysis.solution.solver.braces))
    return [Paragraph(tuple(key), small=True), *in_rows(figures)]


def p_delta_blocks(outcome: FrameOutcome) -> list[Block]:
    """The combination that sways most, and any that does not settle."""
    if not outcome.lengths.chords.angles.shape[0]:
        return []
    method, sheet = (frames.P_DELTA.taken, " ", frames.P_DELTA, "\n"), outcome.p_delta
    names = [each.name for each in outcome.analysis.combinations]
    factors = {row: f for row in range(len(names)) if isfinite(f := sheet.value("alpha_cr", row))}
    if not factors:
        return [Paragraph((*method, _NO_GROWTH), small=True)]
    critical = symbol("alpha_cr")
    if unsettled := [row for row, factor in factors.items() if factor <= RUNS_AWAY]:
        rows: list[list[Inline]] = [[names[row], Number(factors[row], 2)] for row in unsettled]
        return [Paragraph(method[:-1], small=True), Table([CASE, critical], rows, _UNSETTLED)]
    row = min(factors, key=factors.__getitem__)
    growth = Number(sheet.value("B", row), 3), "（", critical, " = ", Number(factors[row], 2), "）"
    told = _GROWTH.format(count=len(factors), case=names[row])
    return [Paragraph((*method, told, *growth), small=True)]


def reaction_blocks(
    drawn: Analysis, whole: Analysis, name: Callable[[str], str] = lambda node: node
) -> list[Block]:
    """By case for the states that are `drawn`, and their extremes over the `whole`."""
    structure, (cases, response) = drawn.structure, drawn.typical_states()
    nodes = [structure.nodes[support] for support in structure.supports]
    names = list(map(name, structure.supports))
    return [
        Paragraph(_REACTION_KEY, small=True),
        *_reaction_tables(names, cases, response.reactions[:, nodes] * TO_FILE_UNITS),
        _envelope_table(whole, names, nodes),
    ]


def _reaction_tables(
    supports: Sequence[str], cases: Sequence[str], reactions: Floats
) -> Iterator[Table]:
    """A row a support, with the components that act in each case."""
    parts: list[list[tuple[int, int]]] = [[]]
    for state, sizes in enumerate(np.abs(reactions).max(axis=1)):
        acting = [(state, k) for k in range(6) if sizes[k] >= 0.005]
        if len(parts[-1]) + len(acting) > _MOST_ACROSS:
            parts.append([])
        parts[-1] += acting
    for number, part in enumerate(filter(None, parts)):
        columns = [Column(_COMPONENTS[k], group=cases[state]) for state, k in part]
        rows: list[list[Cell | Inline]] = [
            [name, *(rounded(reactions[state, index, k]) for state, k in part)]
            for index, name in enumerate(supports)
        ]
        caption = REACTIONS + _GOES_ON if number else REACTIONS
        yield Table([Column(_SUPPORT), *columns], join_twins(rows), caption)


def _envelope_table(analysis: Analysis, names: Sequence[str], nodes: list[int]) -> Table:
    columns, cells = [Column(_SUPPORT)], []
    for term, extremes in analysis.extreme_reactions().items():
        shown = extremes[:, nodes] * TO_FILE_UNITS[:4, None]
        for (title, unit), values in zip(_EXTREMES.items(), shown, strict=True):
            if unit == "kN" or values.max() >= 0.005:
                columns.append(Column(title, unit, group=term.label))
                cells.append(values)
    rows: list[list[Cell | Inline]] = [
        [name, *map(rounded, own)] for name, own in zip(names, np.transpose(cells), strict=True)
    ]
    caption = Text("すべての組合せの最大と最小", "Extremes over all combinations")
    return Table(columns, join_twins(rows), caption)


def balance_table(analysis: Analysis) -> Table:
    names, response = analysis.typical_states()
    sums = np.hstack(analysis.balance(response)) / 1e3
    groups = Text("荷重の合計", "Sum of the loads"), Text("反力の合計", "Sum of the reactions")
    columns = [Column(axis, "kN", group=group) for group in groups for axis in "XYZ"]
    rows: list[list[Inline]] = [[n, *map(rounded, row)] for n, row in zip(names, sums, strict=True)]
    return Table([Column(CASE), *columns], rows, Text("力のつり合い", "Equilibrium"))
