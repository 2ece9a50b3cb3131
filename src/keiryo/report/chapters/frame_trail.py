"""Where the forces of a frame's member come from: its loads and its forces, case by case."""

from collections.abc import Iterator

import numpy as np

from keiryo.calc.check import governing
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text, Words
from keiryo.calc.units import KN, KN_M
from keiryo.design.frame import FrameOutcome, MemberTrail, member_trail
from keiryo.design.members import CheckedMember
from keiryo.frame.model import MX, MY, QX, Floats, N, Q, T
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, See, Table
from keiryo.report.parts import CASE

_CAPTION = Text("{member} の荷重とケース別の応力", "Loads and forces of {member}, by case")
_SOLVED = Text("同 解析値", "as solved")
_SECTIONS = Text("始端", "Start"), Text("中間", "Inner"), Text("終端", "End")
_INNER = Text("中間は始端から {x:.0f} mm。", "The inner section is {x:.0f} mm from its start. ")
_FROM = Text("荷重の内訳は", "For the make-up of its loads, see ")
_END = Text(" による。", ". ")
_NOT_ADDITIVE = Text(
    "解析値は組合せを一度に解いた値で、P-Δ 効果と引張専用材の緩みを含む。",
    "The solved row takes the combination as one state, with P-Δ and slack braces.",
)
KEY = Text(
    "ケース別の表の w は部材に直接載る線荷重の平均（自重を含む）、P は集中荷重の和で、添字の軸の"
    "負の向きを正とする。N は圧縮を正とする。網掛けの行は決定する組合せで、他の組合せも同様に"
    "各ケースの和による。",
    "In a table by case, w is the mean line load on the member itself, with its weight, and P the "
    "sum of its point loads; both are positive against the axis of their subscript. Compression is "
    "positive. The shaded row sums the governing combination; the others are summed likewise.",
)
FORCES = (
    ("N", N, "kN", KN),
    ("Mx", MX, "kN·m", KN_M),
    ("Q", Q, "kN", KN),
    ("My", MY, "kN·m", KN_M),
    ("Qx", QX, "kN", KN),
    ("T", T, "kN·m", KN_M),
)
_LEAST = 0.005
"""kN, kN·m or kN/m: less would print as zero."""


def origin_blocks(outcome: FrameOutcome, source: See, checked: CheckedMember) -> list[Block]:
    """For the combinations of its table of forces. `source` tells what its loads are made of."""
    member = checked.member
    cases = [case.name for case in member.forces.cases]
    judged = [check for check in checked.checks if check.case in cases]
    if not judged or not outcome.combination(first := governing(judged).case or "").factors:
        return []
    trail = member_trail(outcome, member.id, list(dict.fromkeys([first, *cases])))
    gaps = np.abs(trail.solved - trail.summed).max(axis=0)
    differs = any(gaps[index] > 3 * _LEAST * size for _, index, _, size in FORCES)
    totals: list[Words] = [first, *[_SOLVED] * differs]
    every = np.array([*trail.forces, trail.summed, trail.solved])[: len(trail.terms) + len(totals)]
    loads, forces = list(_load_columns(trail, len(totals))), list(_force_columns(every))
    if not forces:
        return []
    columns, cells = zip(*loads, *forces, strict=True)
    names = [*trail.terms, *(Cell(name, marked=True) for name in totals)]
    rows: list[list[Cell | Inline]] = [list(row) for row in zip(names, *cells, strict=True)]
    has_inner = any(column.title == _SECTIONS[1] for column in columns)
    remark: list[Inline] = [_INNER.format(x=trail.inner)] * has_inner
    remark += [*(loads_in(source) if loads else ()), *[_NOT_ADDITIVE] * differs]
    table = Table([Column(CASE), *columns], rows, _CAPTION.format(member=member.id))
    return [table, Paragraph(tuple(remark), small=True)] if remark else [table]


def loads_in(source: See) -> tuple[Inline, ...]:
    return _FROM, source, _END


def _load_columns(trail: MemberTrail, blank: int) -> Iterator[tuple[Column, list[Inline]]]:
    for index, axis in enumerate("yx"):
        w, peak, P = trail.w[:, index], trail.w_peak[:, index], trail.P[:, index] / KN
        varies = np.abs(peak - w).max() >= _LEAST
        for name, unit, values, wanted in (
            (f"w_{axis}", "kN/m", w, True),
            (f"w_{axis}_max", "kN/m", peak, varies),
            (f"P_{axis}", "kN", P, True),
        ):
            if wanted and np.abs(values).max() >= _LEAST:
                yield Column(symbol(name), unit), [*map(rounded, values), *[""] * blank]


def _force_columns(forces: Floats) -> Iterator[tuple[Column, list[Inline]]]:
    """A force that is the same all along has one column; only a moment has the inner section."""
    for name, index, unit, size in FORCES:
        values = forces[..., index] / size
        if np.abs(values).max() < _LEAST:
            continue
        if np.ptp(values, axis=1).max() < _LEAST:
            yield Column(symbol(name), unit), list(map(rounded, values[:, 0]))
            continue
        is_curved = np.abs(values[:, 1] - values[:, ::2].mean(axis=1)).max() >= _LEAST
        for at in (0, 1, 2) if size == KN_M and is_curved else (0, 2):
            if np.abs(values[:, at]).max() >= _LEAST:
                column = Column(_SECTIONS[at], group=f"{name} ({unit})")
                yield column, list(map(rounded, values[:, at]))


def rounded(value: float) -> Number:
    """To two places, and never −0.00."""
    return Number(0.0 if abs(value) < _LEAST else float(value), 2)
